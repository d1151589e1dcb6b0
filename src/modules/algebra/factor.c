// Factoring, as far as it is cheap: a common monomial, given divisors, a square, a difference of
// two squares, and what is common to the coefficients of a variable that occurs linearly.
#include "modules/algebra/algebra.h"

enum { MAX_ROOT_SIZE = 8 };

static Poly common_monomial(Ring *ring, Poly poly) {
  Monomial common = {Q_ONE, poly.items[0].exponents};
  common.exponents.degree = 0;
  for (uint32_t k = 0; k < ring->variable_count; k++) {
    for (uint32_t i = 1; i < poly.count; i++)
      if (poly.items[i].exponents.of[k] < common.exponents.of[k])
        common.exponents.of[k] = poly.items[i].exponents.of[k];
    common.exponents.degree = (uint8_t)(common.exponents.degree + common.exponents.of[k]);
  }
  return poly_monomial(ring, common);
}

static bool monomial_root(Ring *ring, Monomial monomial, Monomial *root) {
  *root = (Monomial){.exponents.degree = monomial.exponents.degree / 2};
  for (uint32_t k = 0; k < ring->variable_count; k++) {
    if (monomial.exponents.of[k] % 2)
      return false;
    root->exponents.of[k] = monomial.exponents.of[k] / 2;
  }
  return q_exact_root(ring->arena, monomial.coefficient, q_small(2), &root->coefficient);
}

// The square root by long division, as far as it goes; `rest` is the polynomial less its square.
static Poly square_root(Ring *ring, Poly poly, Poly *rest) {
  Monomial first, next;
  *rest = poly;
  if (poly.count == 0 || !monomial_root(ring, poly.items[0], &first))
    return (Poly){0};
  Poly root = poly_monomial(ring, first);
  Q twice = q_add(ring->arena, first.coefficient, first.coefficient);
  for (int i = 0; i < MAX_ROOT_SIZE; i++) {
    *rest = poly_subtract(ring, poly, poly_power(ring, root, 2));
    if (rest->count == 0 ||
        !exponents_divide(&rest->items[0].exponents, &first.exponents, &next.exponents))
      break;
    next.coefficient = q_div(ring->arena, rest->items[0].coefficient, twice);
    root = poly_add(ring, root, poly_monomial(ring, next));
  }
  return root;
}

// a + b, if the polynomial is a multiple of a^2 - b^2, where b may be 0; else 0.
static Poly sum_of_roots(Ring *ring, Poly poly) {
  Poly rest, monic = poly_scale(ring, q_inverse(ring->arena, poly.items[0].coefficient), poly);
  Poly a = square_root(ring, monic, &rest);
  Poly b = square_root(ring, poly_scale(ring, Q_MINUS_ONE, rest), &rest);
  return a.count && rest.count == 0 ? poly_add(ring, a, b) : (Poly){0};
}

// False unless the divisor is a proper one.
static bool divides(Ring *ring, Poly divisor, Poly poly, Poly *quotient) {
  return !poly_is_constant(divisor) && poly_degree(divisor) < poly_degree(poly) &&
         poly_divide(ring, poly, divisor, quotient).count == 0 && quotient->count > 0;
}

// A proper divisor, or 0.
static Poly find_divisor(Ring *ring, Poly poly, const Poly *divisors, uint32_t count,
                         Poly *quotient) {
  Poly divisor = common_monomial(ring, poly);
  if (divides(ring, divisor, poly, quotient))
    return divisor;
  for (uint32_t i = 0; i < count; i++)
    if (divides(ring, divisors[i], poly, quotient))
      return divisors[i];
  divisor = sum_of_roots(ring, poly);
  if (divides(ring, divisor, poly, quotient))
    return divisor;
  for (uint32_t k = 0; k < ring->variable_count; k++) {
    if (poly_degree_in(poly, k) != 1)
      continue;
    Poly coefficient = poly_coefficient(ring, poly, k, 1);
    poly_divide(ring, coefficient, common_monomial(ring, coefficient), &divisor);
    if (divides(ring, divisor, poly, quotient))
      return divisor;
  }
  return (Poly){0};
}

Scaled factor_term(Ring *ring, Poly poly, const Poly *divisors, uint32_t count) {
  Poly quotient, divisor = {0};
  if (poly.count > 1 && poly_degree(poly) > 1)
    divisor = find_divisor(ring, poly, divisors, count, &quotient);
  if (divisor.count == 0)
    return poly_term(ring, poly);
  Scaled first = factor_term(ring, divisor, divisors, count);
  return term_multiply(ring->terms, first, factor_term(ring, quotient, divisors, count));
}
