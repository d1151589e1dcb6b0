// What is offered to the search for a combination at one degree: the Knowns, their products
// (McCormick's bounds are those of two bounds), squares times these, and multiples of equations.
#include "modules/algebra/algebra.h"
#include "modules/support/combination/combination.h"

enum {
  MAX_FACTORS = 48,     // Knowns that are multiplied
  MAX_OFFERED = 120000, // monomials, which bounds the memory
  MAX_CANDIDATES = 220, // for the basis of the squares, before pruning
  MAX_BASIS = 56,
  MAX_SMALL_BASIS = 15, // of squares that have a multiplier
  MAX_FAMILIES = 48,
  FEW_VARIABLES = 6,
};

typedef struct {
  Summand summand;
  Poly value;
  uint32_t last; // its last factor; a longer product goes on from there, so each is made once
} Product;

typedef VEC(Product) Products;
typedef VEC(Exponents) Basis;

typedef struct {
  Ring *ring;
  Knowns knowns;
  uint32_t degree;
  Combination combination;
  uint64_t work_limit, size_limit; // for the part that is being offered
  Products products;               // the shorter first
  Monomials *cofactors;            // by Known: the multiples of an equation that were offered
} Offers;

static bool has_room(const Offers *offers) {
  return work_is_left(offers->ring->arena->heap, offers->work_limit) &&
         offers->combination.size < offers->size_limit;
}

// Gives the next part this many sixteenths of the time that is left, and of the memory.
static void allow(Offers *offers, uint64_t work_limit, uint32_t sixteenths) {
  offers->work_limit = work_share(offers->ring->arena->heap, work_limit, sixteenths, 16);
  offers->size_limit = offers->combination.size + (uint64_t)MAX_OFFERED / 12 * sixteenths;
}

static Summand extended(Ring *ring, Summand summand, KnownPower power) {
  uint32_t count = summand.powers.count;
  KnownPower *powers = ARENA_ARRAY(ring->arena, KnownPower, count + 1);
  for (uint32_t i = 0; i < count; i++)
    powers[i] = summand.powers.items[i];
  if (count > 0 && powers[count - 1].known == power.known)
    powers[count - 1].exponent += power.exponent;
  else
    powers[count++] = power;
  summand.powers.items = powers;
  summand.powers.count = summand.powers.capacity = count;
  return summand;
}

static void offer_knowns(Offers *offers) {
  Ring *ring = offers->ring;
  Summand one = {.cofactor = poly_constant(ring, Q_ONE)};
  for (uint32_t i = 0; i < offers->knowns.count; i++) {
    const Known *known = &offers->knowns.items[i];
    uint32_t exponent = known->relation == REL_NE ? 2 : 1;
    if (exponent == 2 && 2 * poly_degree(known->poly) > offers->degree)
      continue;
    Product product = {extended(ring, one, (KnownPower){known, exponent}),
                       poly_power(ring, known->poly, exponent), offers->products.count};
    combination_offer(&offers->combination, product.summand, product.value);
    if (known->relation != REL_EQ && offers->products.count < MAX_FACTORS)
      VEC_ADD(ring->arena, offers->products, product);
  }
}

static void offer_products(Offers *offers, bool only_pairs) {
  Ring *ring = offers->ring;
  uint32_t factors = offers->products.count;
  for (uint32_t next = 0; next < offers->products.count && has_room(offers); next++) {
    Product start = offers->products.items[next];
    budget_spend(ring->arena->heap->budget, 1 + factors / 4);
    for (uint32_t i = start.last; i < factors && has_room(offers); i++) {
      Product factor = offers->products.items[i];
      if (poly_degree(start.value) + poly_degree(factor.value) > offers->degree)
        continue;
      Product product = {extended(ring, start.summand, factor.summand.powers.items[0]),
                         poly_multiply(ring, start.value, factor.value), i};
      combination_offer(&offers->combination, product.summand, product.value);
      if (!only_pairs && product.value.count && poly_degree(product.value) < offers->degree)
        VEC_ADD(ring->arena, offers->products, product);
    }
  }
}

static void offer_completed_squares(Offers *offers) {
  Ring *ring = offers->ring;
  Polys squares = {0};
  for (uint32_t i = 0; i < offers->knowns.count && has_room(offers); i++)
    if (poly_degree(offers->knowns.items[i].poly) > 1)
      quadratic_squares(ring, offers->knowns.items[i].poly, &squares);
  for (uint32_t i = 0; i < squares.count && has_room(offers); i++) {
    Summand summand = {.cofactor = poly_constant(ring, Q_ONE), .square = squares.items[i]};
    if (summand.square.count > 1 && 2 * poly_degree(summand.square) <= offers->degree)
      combination_offer(&offers->combination, summand, summand_value(ring, &summand));
  }
}

// The multiples of the equation that have this monomial.
static void offer_multiples_at(Offers *offers, uint32_t place, Exponents monomial) {
  Ring *ring = offers->ring;
  const Known *equation = &offers->knowns.items[place];
  budget_spend(ring->arena->heap->budget, 1 + equation->poly.count);
  for (uint32_t k = 0; k < equation->poly.count; k++) {
    Monomial cofactor = {.coefficient = Q_ONE};
    if (!exponents_divide(&monomial, &equation->poly.items[k].exponents, &cofactor.exponents) ||
        cofactor.exponents.degree == 0 ||
        cofactor.exponents.degree + poly_degree(equation->poly) > offers->degree ||
        monomials_have(&offers->cofactors[place], &cofactor.exponents))
      continue;
    monomials_number(ring->arena, &offers->cofactors[place], &cofactor.exponents);
    Summand summand = extended(ring, (Summand){.cofactor = poly_monomial(ring, cofactor)},
                               (KnownPower){equation, 1});
    combination_offer(&offers->combination, summand,
                      poly_multiply(ring, summand.cofactor, equation->poly));
  }
}

// Only a multiple that shares a monomial with what was offered can cancel anything.
static void offer_multiples(Offers *offers) {
  const Monomials *monomials = &offers->combination.monomials;
  for (uint32_t next = 0; next < monomials->list.count && has_room(offers); next++)
    for (uint32_t i = 0; i < offers->knowns.count; i++)
      if (offers->knowns.items[i].relation == REL_EQ)
        offer_multiples_at(offers, i, monomials->list.items[next]);
}

// All the variables if they are few, else those that are multiplied.
static uint64_t variables_of_squares(Knowns knowns) {
  uint64_t all = 0, multiplied = 0;
  for (uint32_t i = 0; i < knowns.count; i++) {
    Poly poly = knowns.items[i].poly;
    all |= poly_variables(poly);
    while (poly.count && poly.items[poly.count - 1].exponents.degree < 2)
      poly.count--;
    multiplied |= poly_variables(poly);
  }
  return __builtin_popcountll(all) <= FEW_VARIABLES ? all : multiplied;
}

// The monomials up to this degree, the lower first; but only of the degrees that fit whole.
static Basis basis_of(Ring *ring, uint64_t variables, uint32_t degree, uint32_t limit) {
  Basis basis = {0};
  VEC_ADD(ring->arena, basis, (Exponents){0});
  for (uint32_t start = 0; basis.items[basis.count - 1].degree < degree && variables;) {
    uint32_t end = basis.count;
    for (uint32_t i = start; i < end && basis.count <= limit; i++) {
      for (uint32_t k = 0; k < ring->variable_count; k++) {
        Exponents next = basis.items[i];
        next.degree++;
        next.of[k]++;
        if (variables >> k & 1)
          VEC_ADD(ring->arena, basis, next);
        if (next.of[k] > 1)
          break;
      }
    }
    budget_spend(ring->arena->heap->budget, 2 * (uint64_t)basis.count);
    if (basis.count > limit) {
      basis.count = end;
      break;
    }
    start = end;
  }
  return basis;
}

// Whether the square of a member is the product of two others.
static bool is_midpoint(Basis basis, const Monomials *members, const Exponents *square) {
  for (uint32_t i = 0; i < basis.count; i++) {
    Exponents other;
    if (exponents_divide(square, &basis.items[i], &other) &&
        exponents_compare(&other, &basis.items[i]) != 0 && monomials_have(members, &other))
      return true;
  }
  return false;
}

// A member whose square nothing else could cancel has no part in any square.
static Basis pruned(Offers *offers, Basis basis) {
  Arena *arena = offers->ring->arena;
  for (uint32_t before = 0; before != basis.count;) {
    Monomials members = {0};
    Basis kept = {0};
    before = basis.count;
    budget_spend(arena->heap->budget, (uint64_t)before * before / 2);
    for (uint32_t i = 0; i < basis.count; i++)
      monomials_number(arena, &members, &basis.items[i]);
    for (uint32_t i = 0; i < basis.count; i++) {
      Exponents square = exponents_add(basis.items[i], &basis.items[i]);
      if (monomials_have(&offers->combination.monomials, &square) ||
          is_midpoint(basis, &members, &square))
        VEC_ADD(arena, kept, basis.items[i]);
    }
    basis = kept;
  }
  return basis;
}

static void offer_multiplied_squares(Offers *offers, uint64_t variables) {
  for (uint32_t i = 0; i < offers->products.count && has_room(offers) &&
                       offers->combination.families.count < MAX_FAMILIES;
       i++) {
    const Product *product = &offers->products.items[i];
    if (poly_degree(product->value) + 2 > offers->degree)
      continue;
    Basis basis = basis_of(offers->ring, variables,
                           (offers->degree - poly_degree(product->value)) / 2, MAX_SMALL_BASIS);
    if (basis.count > 1)
      combination_offer_squares(&offers->combination, product->summand, product->value, basis.items,
                                basis.count);
  }
}

static void offer_plain_squares(Offers *offers, uint64_t variables) {
  Basis basis =
      pruned(offers, basis_of(offers->ring, variables, offers->degree / 2, MAX_CANDIDATES));
  Poly one = poly_constant(offers->ring, Q_ONE);
  combination_offer_squares(&offers->combination, (Summand){.cofactor = one}, one, basis.items,
                            basis.count < MAX_BASIS ? basis.count : MAX_BASIS);
}

const Step *products_refute(Board *board, Ring *ring, Knowns knowns, Plan plan, uint64_t work_limit,
                            bool *was_cut_short) {
  Offers offers = {.ring = ring,
                   .knowns = knowns,
                   .degree = plan.degree,
                   .combination = combination_make(board, ring, knowns),
                   .cofactors = ARENA_ARRAY(ring->arena, Monomials, knowns.count)};
  uint64_t variables = variables_of_squares(knowns);
  offer_knowns(&offers);
  allow(&offers, work_limit, 1);
  offer_completed_squares(&offers);
  allow(&offers, work_limit, 6);
  offer_products(&offers, plan.only_pairs);
  *was_cut_short = !has_room(&offers);
  if (!plan.only_pairs) {
    allow(&offers, work_limit, 1);
    offer_multiplied_squares(&offers, variables);
    allow(&offers, work_limit, 2);
    offer_multiples(&offers);
    offer_plain_squares(&offers, variables);
  }
  allow(&offers, work_limit, 2);
  offer_multiples(&offers);
  return combination_refute(&offers.combination, work_limit);
}
