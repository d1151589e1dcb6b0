// Terms multiplied out into polynomials, and polynomials as terms.
#include <assert.h>

#include "term/polynomial.h"

enum { MAX_NESTING = 400, MAX_VISITS = 1 << 14 }; // a shared term is expanded at each of its uses

typedef struct {
  Ring *ring;
  uint32_t nesting, visits;
} Expansion;

static Poly expand(Expansion *expansion, const Term *term);

uint32_t ring_variable(Ring *ring, const Term *term) {
  for (uint32_t i = 0; i < ring->variable_count && term; i++)
    if (ring->variables[i] == term)
      return i;
  if (ring->variable_count == RING_MAX_VARIABLES) {
    ring->overflowed = true;
    return 0;
  }
  ring->variables[ring->variable_count] = term;
  return ring->variable_count++;
}

static Poly expand_factor(Expansion *expansion, Scaled factor) {
  Ring *ring = expansion->ring;
  int64_t exponent;
  bool is_sum = factor.term->op == TERM_SUM;
  if (factor.term->op == TERM_SCALAR || !q_to_int(factor.scalar, &exponent) ||
      exponent > (is_sum ? RING_MAX_EXPANDED : RING_MAX_DEGREE))
    return poly_variable(ring,
                         ring_variable(ring, term_power(ring->terms, scaled(factor.term),
                                                        term_number(ring->terms, factor.scalar))
                                                 .term),
                         1);
  if (!is_sum)
    return poly_variable(ring, ring_variable(ring, factor.term), (uint32_t)exponent);
  return poly_power(ring, expand(expansion, factor.term), (uint32_t)exponent);
}

static Poly expand_sum(Expansion *expansion, const Term *sum) {
  Ring *ring = expansion->ring;
  VEC(Monomial) monomials = {0};
  for (uint32_t i = 0; i < sum->count && !ring->overflowed; i++) {
    Poly part = poly_scale(ring, sum->args[i].scalar, expand(expansion, sum->args[i].term));
    for (uint32_t k = 0; k < part.count; k++)
      VEC_ADD(ring->arena, monomials, part.items[k]);
  }
  return poly_collect(ring, monomials.items, monomials.count);
}

static Poly expand(Expansion *expansion, const Term *term) {
  Ring *ring = expansion->ring;
  budget_spend(ring->arena->heap->budget, 4);
  if (term->op == TERM_ONE || term->op == TERM_SCALAR)
    return poly_constant(ring, term->count ? term->args[0].scalar : Q_ONE);
  if (term->op != TERM_SUM && term->op != TERM_PRODUCT)
    return poly_variable(ring, ring_variable(ring, term), 1);
  ring->overflowed |= ++expansion->nesting > MAX_NESTING ||
                      (term->op == TERM_SUM && ++expansion->visits > MAX_VISITS);
  Poly result = term->op == TERM_SUM ? expand_sum(expansion, term) : poly_constant(ring, Q_ONE);
  for (uint32_t i = 0; term->op == TERM_PRODUCT && i < term->count && !ring->overflowed; i++)
    result = poly_multiply(ring, result, expand_factor(expansion, term->args[i]));
  expansion->nesting--;
  return result;
}

Poly poly_of(Ring *ring, Scaled s) {
  bool earlier = ring->overflowed;
  ring->overflowed = false;
  Poly result = poly_scale(ring, s.scalar, expand(&(Expansion){.ring = ring}, s.term));
  result = ring->overflowed ? (Poly){0} : result;
  ring->overflowed |= earlier;
  return result;
}

Scaled poly_term(Ring *ring, Poly p) {
  Terms *terms = ring->terms;
  Scaled *summands = ARENA_ARRAY(terms->scratch, Scaled, p.count);
  for (uint32_t i = 0; i < p.count; i++) {
    Scaled factors[RING_MAX_VARIABLES + 1] = {term_number(terms, p.items[i].coefficient)};
    uint32_t count = 1;
    for (uint32_t k = 0; k < ring->variable_count; k++) {
      uint8_t exponent = p.items[i].exponents.of[k];
      assert(!exponent || ring->variables[k]);
      if (exponent)
        factors[count++] =
            term_power(terms, scaled(ring->variables[k]), term_number(terms, q_small(exponent)));
    }
    summands[i] = term_product(terms, factors, count);
  }
  return term_sum(terms, summands, p.count);
}
