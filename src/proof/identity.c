#include "proof/identity.h"

#include "proof/cases.h"

static bool known_of_comparison(Ring *ring, Comparison comparison, const Step *step, Known *known) {
  bool earlier = ring->overflowed;
  ring->overflowed = false;
  int side = relation_orientation(comparison.relation);
  Poly left = poly_of(ring, (Scaled){q_small(side), comparison.left});
  Poly poly = poly_add_scaled(ring, left, q_signed(ring->arena, -side, comparison.scalar),
                              poly_of(ring, scaled(comparison.right)));
  *known = (Known){poly, relation_times(comparison.relation, side), step, q_small(side)};
  bool fits = !ring->overflowed;
  ring->overflowed = earlier;
  return fits;
}

bool known_of(Ring *ring, const Step *fact, Known *known) {
  return known_of_comparison(ring, fact->comparison, fact, known);
}

bool known_by_denying(Ring *ring, Comparison conclusion, Known *known) {
  return known_of_comparison(ring, comparison_not(conclusion), NULL, known);
}

Comparison known_suppose(Ring *ring, Poly poly, Relation relation, Known *known) {
  Terms *terms = ring->terms;
  int side = relation_orientation(relation);
  Q constant = poly_constant_term(poly);
  Scaled left = poly_is_constant(poly)
                    ? scaled(terms->one)
                    : poly_term(ring, (Poly){poly.items, poly.count - !q_is_zero(constant)});
  Q right = q_sub(ring->arena, poly_is_constant(poly) ? Q_ONE : Q_ZERO, constant);
  *known = (Known){poly_scale(ring, q_small(side), poly), relation_times(relation, side), NULL,
                   q_signed(ring->arena, side, left.scalar)};
  return (Comparison){left.term, relation_times(relation, q_sign(left.scalar)),
                      q_div(ring->arena, right, left.scalar), terms->one};
}

Known known_assume(Steps *steps, Ring *ring, Poly poly, Relation relation) {
  Known known;
  Comparison comparison = known_suppose(ring, poly, relation, &known);
  known.step = cases_assume(steps, comparison);
  return known;
}

bool known_refute(Steps *steps, Ring *ring, Known *assumed, const Step *contradiction) {
  const Step *negation = cases_refute(steps, assumed->step, contradiction);
  if (negation == contradiction)
    return false;
  Relation relation = relation_not(assumed->relation);
  int side = relation_orientation(relation);
  *assumed = (Known){poly_scale(ring, q_small(side), assumed->poly), relation_times(relation, side),
                     negation, q_signed(ring->arena, side, assumed->multiple)};
  return true;
}

Summand *summands_add(Ring *ring, Summands *summands, Poly cofactor, const Known *a,
                      const Known *b) {
  Summand summand = {.cofactor = cofactor};
  if (a)
    VEC_ADD(ring->arena, summand.powers, (KnownPower){a, 1});
  if (b)
    VEC_ADD(ring->arena, summand.powers, (KnownPower){b, 1});
  VEC_ADD(ring->arena, *summands, summand);
  return &VEC_LAST(*summands);
}

// The powers of one Known's polynomial, from the first, as far as they were needed.
typedef struct {
  const Known *known;
  VEC(Poly) powers;
} Ladder;

typedef VEC(Ladder) Ladders;

static Poly power_of_known(Ring *ring, Ladders *ladders, KnownPower power) {
  if (power.exponent < 2 || power.exponent > RING_MAX_DEGREE)
    return poly_power(ring, power.known->poly, power.exponent);
  uint32_t place = 0;
  while (place < ladders->count && ladders->items[place].known != power.known)
    place++;
  if (place == ladders->count)
    VEC_ADD(ring->arena, *ladders, (Ladder){.known = power.known});
  Ladder *ladder = &ladders->items[place];
  while (ladder->powers.count < power.exponent) {
    Poly next = ladder->powers.count
                    ? poly_multiply(ring, VEC_LAST(ladder->powers), power.known->poly)
                    : power.known->poly;
    VEC_ADD(ring->arena, ladder->powers, next);
  }
  return ladder->powers.items[power.exponent - 1];
}

static Poly value_by_ladders(Ring *ring, Ladders *ladders, const Summand *summand) {
  Poly value =
      summand->square.count ? poly_power(ring, summand->square, 2) : poly_constant(ring, Q_ONE);
  for (uint32_t i = 0; i < summand->powers.count; i++)
    value = poly_multiply(ring, value, power_of_known(ring, ladders, summand->powers.items[i]));
  return poly_multiply(ring, value, summand->cofactor);
}

Poly summand_value(Ring *ring, const Summand *summand) {
  return value_by_ladders(ring, &(Ladders){0}, summand);
}

Relation summand_signs(const Summand *summand) {
  Relation signs = poly_is_constant(summand->cofactor)
                       ? relation_of_sign(q_sign(poly_constant_term(summand->cofactor)))
                       : REL_ANY;
  if (!poly_is_constant(summand->square))
    signs = relation_product(signs, REL_GE);
  for (uint32_t i = 0; i < summand->powers.count; i++) {
    KnownPower power = summand->powers.items[i];
    if (power.exponent)
      signs =
          relation_product(signs, relation_power(power.known->relation, power.exponent % 2 == 0));
  }
  return signs;
}

// A sum of many polynomials, in an arena of its own so that each can be released once it is added.
typedef struct {
  Arena arena;
  Table monomials;
  Q constant;
  uint32_t others; // how many of the coefficients but the constant are not 0
} Total;

static bool has_exponents(const void *monomial, const void *exponents) {
  return exponents_compare(&((const Monomial *)monomial)->exponents, exponents) == 0;
}

static void total_add(Total *total, const Monomial *monomial) {
  Arena *arena = &total->arena;
  if (monomial->exponents.degree == 0) {
    total->constant = q_keep(arena, q_add(arena, total->constant, monomial->coefficient));
    return;
  }
  uint32_t hash = exponents_hash(&monomial->exponents);
  Monomial *sum = table_find(&total->monomials, hash, has_exponents, &monomial->exponents);
  if (!sum) {
    sum = arena_copy(arena, &(Monomial){Q_ZERO, monomial->exponents}, sizeof *sum);
    table_insert(arena->heap, &total->monomials, hash, sum);
  }
  total->others -= !q_is_zero(sum->coefficient);
  sum->coefficient = q_is_zero(sum->coefficient)
                         ? q_keep(arena, monomial->coefficient)
                         : q_add(arena, sum->coefficient, monomial->coefficient);
  total->others += !q_is_zero(sum->coefficient);
}

static bool is_impossible(Ring *ring, Summands summands) {
  bool earlier = ring->overflowed;
  ring->overflowed = false;
  Total total = {0};
  arena_init(&total.arena, ring->arena->heap);
  Relation signs = REL_EQ;
  Ladders ladders = {0};
  for (uint32_t i = 0; i < summands.count; i++) {
    const Summand *summand = &summands.items[i];
    // The ladders must outlive the mark.
    for (uint32_t k = 0; k < summand->powers.count; k++)
      power_of_known(ring, &ladders, summand->powers.items[k]);
    ArenaMark mark = arena_mark(ring->arena);
    Poly value = value_by_ladders(ring, &ladders, summand);
    budget_spend(ring->arena->heap->budget, 3 * (uint64_t)value.count);
    for (uint32_t k = 0; k < value.count; k++)
      total_add(&total, &value.items[k]);
    arena_release(ring->arena, mark);
    signs = relation_sum(signs, summand_signs(summand));
  }
  bool impossible =
      !ring->overflowed && !total.others && !(signs & relation_of_sign(q_sign(total.constant)));
  table_clear(ring->arena->heap, &total.monomials);
  arena_clear(&total.arena);
  ring->overflowed = earlier;
  return impossible;
}

// The step's number among the givens, from 1. The denial of the conclusion is the last.
static uint32_t given_number(StepList premises, const Step *step) {
  uint32_t place = 0;
  while (place < premises.count && premises.items[place] != step)
    place++;
  return place + 1;
}

static Scaled summand_detail(Ring *ring, const Summand *summand, StepList premises) {
  Terms *terms = ring->terms;
  ScaledList items = {0};
  VEC_ADD(ring->arena, items, poly_term(ring, summand->cofactor));
  VEC_ADD(ring->arena, items,
          summand->square.count ? poly_term(ring, summand->square) : scaled(terms->one));
  for (uint32_t i = 0; i < summand->powers.count; i++) {
    KnownPower power = summand->powers.items[i];
    if (!power.exponent)
      continue;
    Q exponent = q_from_int(ring->arena, power.exponent);
    items.items[0] =
        term_scale(terms, q_power(ring->arena, power.known->multiple, exponent), items.items[0]);
    VEC_ADD(ring->arena, items,
            term_number(terms, q_from_int(ring->arena, given_number(premises, power.known->step))));
    VEC_ADD(ring->arena, items, term_number(terms, exponent));
  }
  return scaled(term_tuple(terms, items.items, items.count));
}

const Step *identity_step(Steps *steps, Ring *ring, const Comparison *conclusion,
                          Summands summands) {
  if (!is_impossible(ring, summands))
    return NULL;
  StepList premises = {0};
  for (uint32_t i = 0; i < summands.count; i++) {
    for (uint32_t k = 0; summands.items[i].cofactor.count && k < summands.items[i].powers.count;
         k++) {
      KnownPower power = summands.items[i].powers.items[k];
      if (!power.known->step && !conclusion)
        return NULL;
      if (power.exponent && power.known->step &&
          given_number(premises, power.known->step) > premises.count)
        VEC_ADD(ring->arena, premises, power.known->step);
    }
  }
  ScaledList details = {0};
  for (uint32_t i = 0; i < summands.count; i++)
    if (summands.items[i].cofactor.count)
      VEC_ADD(ring->arena, details, summand_detail(ring, &summands.items[i], premises));
  Step *step = step_fact(steps, RULE_POLYNOMIAL, conclusion, premises.items, premises.count, NULL);
  step->detail = term_tuple(ring->terms, details.items, details.count);
  return step;
}

bool identity_derive(Steps *steps, Ring *ring, Poly goal, Relation relation, Summands summands,
                     Known *known) {
  Known derived, denial;
  Comparison conclusion = known_suppose(ring, goal, relation, &derived);
  known_suppose(ring, goal, relation_not(relation), &denial);
  // The denial's polynomial is the goal's negative, unless the goal is to be at most 0 or is no
  // inequality.
  Summands all = {arena_copy(ring->arena, summands.items, summands.count * sizeof(Summand)),
                  summands.count, summands.count};
  summands_add(ring, &all, poly_constant(ring, relation_side(relation) > 0 ? Q_ONE : Q_MINUS_ONE),
               &denial, NULL);
  derived.step = identity_step(steps, ring, &conclusion, all);
  if (derived.step)
    *known = derived;
  return derived.step != NULL;
}

const Step *identity_equate(Steps *steps, Ring *ring, Scaled a, Scaled b) {
  Comparison equation = comparison_of(ring->terms, a, REL_EQ, b);
  Known denial;
  Summands summands = {0};
  if (equation.left->op == TERM_ONE || !known_by_denying(ring, equation, &denial))
    return NULL;
  summands_add(ring, &summands, poly_constant(ring, Q_ONE), &denial, NULL);
  return identity_step(steps, ring, &equation, summands);
}
