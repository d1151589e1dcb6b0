#include "modules/classical/centre.h"

#include <math.h>

#include "base/numeric/approximate.h"

enum { DIAGONAL_HEIGHT = 8, MAX_DENOMINATOR = 24, MAX_SWEEPS = 80, MAX_BITS = 200 };

static const double SETTLED = 2e-4, NEAR = 6e-3, FAR = 6;

bool centre_on_diagonal(Ring *ring, Poly p, Q *value) {
  Arena *arena = ring->arena;
  Q *sums = ARENA_ARRAY(arena, Q, poly_degree(p) + 1);
  for (uint32_t i = 0; i < p.count; i++) {
    Q *sum = &sums[p.items[i].exponents.degree];
    *sum = q_add(arena, *sum, p.items[i].coefficient);
  }
  int height = poly_is_homogeneous(p) ? 1 : DIAGONAL_HEIGHT;
  for (int i = 0; i < height * height; i++) {
    Q total = Q_ZERO;
    *value = q_fraction(arena, 1 + i % height, 1 + i / height);
    budget_spend(arena->heap->budget, 4 * (uint64_t)poly_degree(p));
    for (uint32_t degree = poly_degree(p) + 1; degree-- > 0;)
      total = q_add(arena, q_mul(arena, total, *value), sums[degree]);
    if (q_is_zero(total))
      return true;
  }
  return false;
}

// One step of Newton's method on the logarithm of a variable, towards a minimum of the logarithm of
// the negative monomials over the positive ones. It keeps their values up to date.
static double descend(Poly p, double *values, uint32_t variable) {
  double moments[2][3] = {{0}}, slope = 0, curvature = 0;
  for (uint32_t i = 0; i < p.count; i++) {
    double exponent = p.items[i].exponents.of[variable], *moment = moments[values[i] > 0];
    moment[0] += values[i];
    moment[1] += values[i] * exponent;
    moment[2] += values[i] * exponent * exponent;
  }
  for (int side = 0; side < 2; side++) {
    double mean = moments[side][1] / moments[side][0], sign = side ? -1 : 1;
    slope += sign * mean;
    curvature += sign * (moments[side][2] / moments[side][0] - mean * mean);
  }
  double step = -slope / fmax(curvature, fabs(slope) + 1e-12), powers[RING_MAX_DEGREE + 1] = {1};
  double factor = approximate_exp(step);
  for (uint32_t k = 1; k <= poly_degree(p); k++)
    powers[k] = powers[k - 1] * factor;
  for (uint32_t i = 0; i < p.count; i++)
    values[i] *= powers[p.items[i].exponents.of[variable]];
  return step;
}

// False if it runs off towards 0 or infinity.
static bool find_maximum(Ring *ring, Poly p, double *logarithms) {
  double *values = ARENA_ARRAY(ring->arena, double, p.count), largest_step = 1;
  uint64_t variables = poly_variables(p);
  for (uint32_t i = 0; i < p.count; i++) {
    if (q_bits(p.items[i].coefficient) > MAX_BITS)
      return false;
    values[i] = q_to_double(p.items[i].coefficient);
  }
  for (uint32_t sweep = 0; sweep < MAX_SWEEPS && largest_step > SETTLED; sweep++) {
    largest_step = 0;
    for (uint32_t k = 0; k < ring->variable_count; k++) {
      if (!has_variable(variables, k))
        continue;
      budget_spend(ring->arena->heap->budget, 20 + p.count / 2);
      double step = descend(p, values, k);
      logarithms[k] += step;
      largest_step = fmax(largest_step, fabs(step));
      if (!(fabs(logarithms[k]) < FAR))
        return false;
    }
  }
  return true;
}

static bool round_to_short(Arena *arena, double value, Q *rounded) {
  for (int below = 1; below <= MAX_DENOMINATOR; below++) {
    double above = round(value * below);
    if (fabs(above - value * below) < NEAR * value * below) {
      *rounded = q_fraction(arena, (int64_t)above, below);
      return true;
    }
  }
  return false;
}

// A homogeneous polynomial's zero is scaled so that its least variable is 1.
static bool find_zero(Ring *ring, Poly p, Q *point) {
  double logarithms[RING_MAX_VARIABLES] = {0}, least = poly_is_homogeneous(p) ? FAR : 0;
  uint64_t variables = poly_variables(p);
  if (!find_maximum(ring, p, logarithms))
    return false;
  for (uint32_t k = 0; k < ring->variable_count && poly_is_homogeneous(p); k++)
    least = has_variable(variables, k) ? fmin(least, logarithms[k]) : least;
  for (uint32_t k = 0; k < ring->variable_count; k++)
    if (has_variable(variables, k) &&
        !round_to_short(ring->arena, approximate_exp(logarithms[k] - least), &point[k]))
      return false;
  return q_is_zero(poly_evaluate(ring, p, point));
}

void centre_find(Ring *ring, Poly p, Q point[RING_MAX_VARIABLES]) {
  Q value;
  if (!centre_on_diagonal(ring, p, &value)) {
    if (find_zero(ring, p, point))
      return;
    value = Q_ONE;
  }
  for (uint32_t k = 0; k < ring->variable_count; k++)
    point[k] = value;
}

Poly centre_mean(Ring *ring, uint64_t variables, Q value) {
  Poly mean = {0};
  Q total = q_mul(ring->arena, value, q_small(__builtin_popcountll(variables)));
  for (uint32_t k = 0; k < ring->variable_count; k++)
    if (has_variable(variables, k))
      mean = poly_add_scaled(ring, mean, q_inverse(ring->arena, total), poly_variable(ring, k, 1));
  return mean;
}
