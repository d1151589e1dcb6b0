// Making Knowns simpler without losing anything: an equation that gives a variable's value is
// substituted, a factor of known sign is cancelled, and what cannot matter is dropped.
#include "modules/algebra/algebra.h"

enum { MAX_PASSES = 4, MAX_GROWN_SIZE = 200, MAX_DIVISOR_SIZE = 8 };

// The variable's coefficient if it occurs in one monomial only, and alone; else 0.
static Q lone_coefficient(Poly poly, uint32_t variable) {
  Q coefficient = Q_ZERO;
  for (uint32_t i = 0; i < poly.count; i++) {
    if (poly.items[i].exponents.of[variable] == 0)
      continue;
    if (poly.items[i].exponents.degree > 1)
      return Q_ZERO;
    coefficient = poly.items[i].coefficient;
  }
  return coefficient;
}

// Substitution

typedef struct {
  uint32_t equation, variable;
  uint64_t cost; // 0 for none
} Definition;

// Roughly how many monomials the substitution makes; 0 if it would raise the highest degree.
static uint64_t substitution_cost(Knowns knowns, uint32_t equation, uint32_t variable) {
  Poly definition = knowns.items[equation].poly;
  uint32_t highest = 2, highest_after = 0;
  uint64_t cost = 1;
  for (uint32_t i = 0; i < knowns.count; i++) {
    Poly poly = knowns.items[i].poly;
    highest = poly_degree(poly) > highest ? poly_degree(poly) : highest;
    for (uint32_t j = 0; j < poly.count && i != equation; j++) {
      const Exponents *exponents = &poly.items[j].exponents;
      uint32_t power = exponents->of[variable];
      uint32_t degree = exponents->degree + power * (poly_degree(definition) - 1);
      uint64_t size = power > 0;
      for (uint32_t k = 1; k <= power && size < MAX_GROWN_SIZE; k++)
        size = size * (definition.count + k - 2) / k;
      cost += size;
      highest_after = degree > highest_after ? degree : highest_after;
    }
  }
  return highest_after > highest + 1 || cost > MAX_GROWN_SIZE ? 0 : cost;
}

static Definition cheapest_definition(Ring *ring, Knowns knowns) {
  Definition best = {0};
  uint64_t size = 0;
  for (uint32_t i = 0; i < knowns.count; i++)
    size += knowns.items[i].poly.count;
  for (uint32_t i = 0; i < knowns.count; i++) {
    const Known *known = &knowns.items[i];
    uint64_t variables = known->relation == REL_EQ ? poly_variables(known->poly) : 0;
    for (uint32_t k = 0; k < ring->variable_count; k++) {
      if (!(variables >> k & 1) || q_is_zero(lone_coefficient(known->poly, k)))
        continue;
      budget_spend(ring->arena->heap->budget, 1 + size / 2);
      uint64_t cost = substitution_cost(knowns, i, k) * poly_degree(known->poly);
      if (cost && (!best.cost || cost < best.cost))
        best = (Definition){i, k, cost};
    }
  }
  return best;
}

// Horner's rule, which also gives the quotient by (variable - value).
static Poly substituted(Ring *ring, Poly poly, uint32_t variable, Poly value, Poly *quotient) {
  Poly result = {0};
  *quotient = (Poly){0};
  for (uint32_t exponent = poly_degree_in(poly, variable) + 1; exponent-- > 0;) {
    *quotient = poly_add(ring, *quotient,
                         poly_multiply(ring, result, poly_variable(ring, variable, exponent)));
    result = poly_add(ring, poly_multiply(ring, result, value),
                      poly_coefficient(ring, poly, variable, exponent));
  }
  return result;
}

// x = u, p(x) RELATION 0  ==>  p(u) RELATION 0, since x - u divides p(x) - p(u).
static const Step *substitute(Steps *steps, Ring *ring, Knowns *knowns, Definition definition) {
  const Known *equation = &knowns->items[definition.equation];
  Q scale = q_div(ring->arena, Q_MINUS_ONE, lone_coefficient(equation->poly, definition.variable));
  Poly value =
      poly_add_scaled(ring, poly_variable(ring, definition.variable, 1), scale, equation->poly);
  Knowns out = {0};
  const Step *contradiction = NULL;
  for (uint32_t i = 0; i < knowns->count && !contradiction; i++) {
    const Known *known = &knowns->items[i];
    if (poly_degree_in(known->poly, definition.variable) == 0) {
      knowns_add(steps, ring, &out, *known);
    } else if (known != equation) {
      Poly quotient, result = substituted(ring, known->poly, definition.variable, value, &quotient);
      Summands summands = {0};
      summands_add_scaled(ring, &summands, 1, known);
      summands_add(ring, &summands, poly_scale(ring, scale, quotient), equation, NULL);
      knowns_derive(steps, ring, &out, result, known->relation, summands, &contradiction);
    }
  }
  *knowns = out;
  return contradiction;
}

// Cancelling

// A factor of unknown sign is cancelled from an inequality only as a square.
static bool cancel(Steps *steps, Ring *ring, Known *known, const Known *factor) {
  uint32_t exponent = factor->relation == REL_NE && relation_side(known->relation) ? 2 : 1;
  Exponents ignored;
  budget_spend(ring->arena->heap->budget, 2);
  if (poly_degree(known->poly) <= exponent * poly_degree(factor->poly) ||
      !exponents_divide(&known->poly.items[0].exponents, &factor->poly.items[0].exponents,
                        &ignored) ||
      !exponents_divide(&VEC_LAST(known->poly).exponents, &VEC_LAST(factor->poly).exponents,
                        &ignored))
    return false;
  Poly rest = known->poly;
  for (uint32_t i = 0; i < exponent; i++)
    if (poly_divide(ring, rest, factor->poly, &rest).count > 0 || rest.count == 0)
      return false;
  return known_cancel(steps, ring, known, (KnownPower){factor, exponent}, rest);
}

static bool cancel_factors(Steps *steps, Ring *ring, Knowns knowns, uint64_t work_limit) {
  bool changed = false;
  for (uint32_t i = 0; i < knowns.count && work_is_left(ring->arena->heap, work_limit); i++) {
    const Known *factor = &knowns.items[i];
    if (!relation_is_strict(factor->relation) || factor->poly.count > MAX_DIVISOR_SIZE)
      continue;
    for (uint32_t j = 0; j < knowns.count; j++)
      while (cancel(steps, ring, &knowns.items[j], factor))
        changed = true;
  }
  return changed;
}

// p >= 0, -p >= 0  ==>  p = 0
static bool close_equations(Steps *steps, Ring *ring, Knowns knowns) {
  bool changed = false;
  budget_spend(ring->arena->heap->budget, (uint64_t)knowns.count * knowns.count / 4);
  for (uint32_t i = 0; i < knowns.count; i++) {
    for (uint32_t j = 0; j < i && knowns.items[i].relation == REL_GE; j++) {
      Known *a = &knowns.items[j], *b = &knowns.items[i];
      if (a->relation != REL_GE || a->poly.count != b->poly.count ||
          exponents_compare(&a->poly.items[0].exponents, &b->poly.items[0].exponents) != 0)
        continue;
      Q ratio = q_div(ring->arena, a->poly.items[0].coefficient, b->poly.items[0].coefficient);
      if (q_sign(ratio) > 0 || !poly_equal(a->poly, poly_scale(ring, ratio, b->poly)))
        continue;
      // The denial is a disequality, whose square is positive:  a^2 + a*(-a) = 0.
      Comparison equation = a->step->comparison;
      equation.relation = REL_EQ;
      Known denial;
      if (!known_by_denying(ring, equation, &denial))
        continue;
      Summands summands = {0};
      Summand *square = summands_add_scaled(ring, &summands, 1, NULL);
      VEC_ADD(ring->arena, square->powers, (KnownPower){&denial, 2});
      summands_add(ring, &summands, poly_constant(ring, q_neg(ring->arena, ratio)), a, b);
      const Step *step = identity_step(steps, ring, &equation, summands);
      changed |= step && known_of(ring, step, a);
    }
  }
  return changed;
}

// Dropping

// Whether moving the variable far enough in one direction satisfies every Known that has it.
static bool is_free(Knowns knowns, const uint64_t *variables, uint32_t variable) {
  int side = 0;
  for (uint32_t i = 0; i < knowns.count; i++) {
    if (!(variables[i] >> variable & 1))
      continue;
    const Known *known = &knowns.items[i];
    int sign = q_sign(lone_coefficient(known->poly, variable));
    if (sign == 0 || known->relation == REL_EQ || (known->relation != REL_NE && sign == -side))
      return false;
    side = known->relation == REL_NE ? side : sign;
  }
  return true;
}

static bool drop_free(Ring *ring, Knowns *knowns) {
  uint64_t *variables = ARENA_ARRAY(ring->arena, uint64_t, knowns->count), free_variables = 0;
  budget_spend(ring->arena->heap->budget, (uint64_t)knowns->count * (8 + ring->variable_count / 4));
  for (uint32_t i = 0; i < knowns->count; i++)
    variables[i] = poly_variables(knowns->items[i].poly);
  for (uint32_t k = 0; k < ring->variable_count; k++)
    free_variables |= (uint64_t)is_free(*knowns, variables, k) << k;
  uint32_t before = knowns->count;
  knowns->count = 0;
  for (uint32_t i = 0; i < before; i++)
    if (!(variables[i] & free_variables))
      knowns->items[knowns->count++] = knowns->items[i];
  return knowns->count < before;
}

const Step *simplify_knowns(Steps *steps, Ring *ring, Knowns *knowns, uint64_t work_limit) {
  for (int pass = 0; pass < MAX_PASSES; pass++) {
    while (drop_free(ring, knowns) && work_is_left(ring->arena->heap, work_limit))
      continue;
    bool changed = cancel_factors(steps, ring, *knowns, work_limit);
    changed |= close_equations(steps, ring, *knowns);
    for (Definition definition = cheapest_definition(ring, *knowns);
         definition.cost && work_is_left(ring->arena->heap, work_limit);
         definition = cheapest_definition(ring, *knowns)) {
      const Step *contradiction = substitute(steps, ring, knowns, definition);
      if (contradiction)
        return contradiction;
      changed = true;
    }
    if (!changed || !work_is_left(ring->arena->heap, work_limit))
      break;
  }
  return NULL;
}
