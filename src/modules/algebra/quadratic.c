// Completing squares:  a*x^2 + b*x + c = a*(x + b/2a)^2 + c - b^2/4a.  On a quadratic form this is
// the exact LDL^T decomposition, which decides whether the form can be positive.
#include "modules/algebra/algebra.h"

enum { MAX_DISCRIMINANT_SIZE = 12 };

// Takes one square out of the polynomial. False if no variable allows it.
static bool complete_square(Ring *ring, Poly *poly, Q *weight, Poly *square) {
  uint64_t variables = poly_variables(*poly);
  for (uint32_t k = 0; k < ring->variable_count; k++) {
    uint32_t degree = variables >> k & 1 ? poly_degree_in(*poly, k) : 0;
    Poly lead = degree == 2 ? poly_coefficient(ring, *poly, k, 2) : (Poly){0};
    if (lead.count == 0 || !poly_is_constant(lead))
      continue;
    *weight = poly_constant_term(lead);
    Q half = q_inverse(ring->arena, q_add(ring->arena, *weight, *weight));
    *square = poly_scale(ring, half, poly_derivative(ring, *poly, k));
    Poly power = poly_power(ring, *square, 2);
    *poly = poly_add_scaled(ring, *poly, q_neg(ring->arena, *weight), power);
    return power.count > 0;
  }
  return false;
}

// c - a*u^2 - b*v^2 - ... <= c, for a, b, ... > 0. An equation may be taken either way round.
const Step *quadratic_refute(Steps *steps, Ring *ring, const Known *known) {
  if (poly_degree(known->poly) != 2 || known->relation == REL_NE)
    return NULL;
  Summands summands = {0};
  Poly rest = known->poly, square;
  Q weight;
  int side = known->relation == REL_EQ ? 0 : 1;
  while (complete_square(ring, &rest, &weight, &square)) {
    side = side ? side : -q_sign(weight);
    if (q_sign(weight) == side)
      return NULL;
    Poly size = poly_constant(ring, q_abs(ring->arena, weight));
    summands_add(ring, &summands, size, NULL, NULL)->square = square;
  }
  summands_add_scaled(ring, &summands, side, known);
  return poly_is_constant(rest) ? identity_step(steps, ring, NULL, summands) : NULL;
}

void quadratic_squares(Ring *ring, Poly poly, Polys *squares) {
  uint64_t variables = poly_variables(poly);
  // 4a * (a*x^2 + b*x + c) = (2a*x + b)^2 - (b^2 - 4ac), and 2a*x + b is the derivative.
  for (uint32_t k = 0; k < ring->variable_count && poly.count <= MAX_DISCRIMINANT_SIZE; k++)
    if (variables >> k & 1 && poly_degree_in(poly, k) == 2)
      VEC_ADD(ring->arena, *squares, poly_derivative(ring, poly, k));
  Poly square;
  Q weight;
  while (complete_square(ring, &poly, &weight, &square))
    VEC_ADD(ring->arena, *squares, square);
}
