// Factors that keep a variable's degree high, or that taking out a variable has brought in.
#include "modules/elimination/dense.h"
#include "modules/elimination/project.h"

static bool differ_only_in(const Monomial *a, const Monomial *b, uint32_t variable) {
  Exponents moved = a->exponents;
  moved.degree = (uint8_t)(moved.degree - moved.of[variable] + b->exponents.of[variable]);
  moved.of[variable] = b->exponents.of[variable];
  return exponents_compare(&moved, &b->exponents) == 0;
}

// The polynomial in the variable by which p has the rest of this monomial. Marks what it takes.
static Dense coefficient_beside(Ring *ring, Poly p, uint32_t first, uint32_t variable,
                                bool *taken) {
  VEC(Monomial) found = {0};
  budget_spend(ring->arena->heap->budget, p.count - first);
  for (uint32_t i = first; i < p.count; i++) {
    if (!differ_only_in(&p.items[i], &p.items[first], variable))
      continue;
    Monomial monomial = {.coefficient = p.items[i].coefficient};
    monomial.exponents.degree = monomial.exponents.of[variable] = p.items[i].exponents.of[variable];
    VEC_ADD(ring->arena, found, monomial);
    taken[i] = true;
  }
  return dense_of(ring, (Poly){found.items, found.count}, variable);
}

// The largest factor in this variable alone; a constant if there is none.
static Poly content_in(Ring *ring, Poly p, uint32_t variable) {
  bool *taken = ARENA_ARRAY(ring->arena, bool, p.count);
  Dense content = coefficient_beside(ring, p, 0, variable, taken), parts[3];
  for (uint32_t i = 1; i < p.count && content.degree > 0; i++) {
    if (taken[i])
      continue;
    if (!dense_common_factor(ring->arena, content, coefficient_beside(ring, p, i, variable, taken),
                             parts))
      return (Poly){0};
    content = parts[0];
  }
  return dense_poly(ring, content, variable);
}

// A division that is bound to fail nearly always shows it at the first or the last monomial.
static bool divides(Ring *ring, Poly divisor, Poly p) {
  Exponents ratio;
  Poly quotient;
  return poly_degree(divisor) < poly_degree(p) &&
         exponents_divide(&p.items[0].exponents, &divisor.items[0].exponents, &ratio) &&
         exponents_divide(&p.items[p.count - 1].exponents,
                          &divisor.items[divisor.count - 1].exponents, &ratio) &&
         !(poly_variables(divisor) & ~poly_variables(p)) &&
         poly_divide(ring, p, divisor, &quotient).count == 0;
}

static Poly known_factor(Ring *ring, Knowns knowns, Poly p) {
  for (uint32_t i = 0; i < knowns.count; i++)
    if (divides(ring, knowns.items[i].poly, p))
      return knowns.items[i].poly;
  return (Poly){0};
}

// A constant if none is found.
static Poly find_factor(const System *system, Poly p) {
  Ring *ring = system->ring;
  uint64_t variables = poly_variables(p);
  if (!(variables & (variables - 1)) || poly_degree(p) < 2)
    return (Poly){0};
  Poly factor = known_factor(ring, system->knowns, p);
  if (poly_is_constant(factor))
    factor = known_factor(ring, system->implied, p);
  for (; variables && poly_is_constant(factor); variables &= variables - 1)
    factor = content_in(ring, p, (uint32_t)__builtin_ctzll(variables));
  return factor;
}

// g > 0, g*r RELATION 0  ==>  r RELATION 0;   g = 0  ==>  g*r = 0, and the Known says no more.
static void add_cancelled(System *next, Known known, Sign factor) {
  Ring *ring = next->ring;
  Poly rest;
  poly_divide(ring, known.poly, factor.magnitude, &rest);
  if (factor.signs == REL_EQ) {
    Summands summands = {0};
    summands_add_scaled(ring, &summands, 1, &known);
    summands_add(ring, &summands, poly_scale(ring, Q_MINUS_ONE, rest), factor.known, NULL);
    system_derive(next, summands);
  } else if (known_cancel(next->steps, ring, &known, (KnownPower){factor.known, 1}, rest)) {
    system_add(next, known);
  } else {
    next->relaxed = true;
  }
}

Question system_cancel_factors(System *system) {
  Question question = {0};
  for (uint32_t place = 0; place < system->knowns.count && !system->contradiction;) {
    const Known *known = &system->knowns.items[place++];
    Poly factor = find_factor(system, known->poly);
    Sign sign;
    if (poly_is_constant(factor) || !system_settle(system, factor, &sign, &question))
      continue;
    System next = system_emptied(system);
    for (uint32_t i = 0; i < system->knowns.count; i++) {
      if (i + 1 == place)
        add_cancelled(&next, *known, sign);
      else
        system_add(&next, system->knowns.items[i]);
    }
    *system = next;
    place = 0;
    question = (Question){0};
  }
  return question;
}
