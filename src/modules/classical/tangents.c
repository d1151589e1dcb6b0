// Sums of roots. Each root r of index n is bounded by AM-GM against a guess s, from above by
// (r^n / s^(n-1) + (n-1) * s) / n, or from below by the same for 1/r. Both are exact where r = s.
// The guess is right where all the variables are equal, and leans from their mean towards the
// root's tangent there. Cauchy-Schwarz and Hölder's inequality are sums of such bounds.
#include "modules/classical/problem.h"

// How far the guess leans, in quarters.
static const int LEANINGS[] = {0, 4, 2, -2, 6, 1, 3, -1};

typedef struct {
  Poly above, below;
} Fraction;

// Where all the variables are equal.
typedef struct {
  Q point[RING_MAX_VARIABLES];
  uint64_t variables;
  Poly mean; // of the variables, scaled to be 1 there
} Centre;

static Q slope_of_logarithm(Ring *ring, Poly p, uint32_t variable, const Q *point) {
  return q_div(ring->arena, poly_evaluate(ring, poly_derivative(ring, p, variable), point),
               poly_evaluate(ring, p, point));
}

// value * mean^(degree - 1) * (mean + leaning * the part of the slope that is across the diagonal),
// where the degree is the root's growth along the diagonal, rounded.
static bool guess_root(Problem *problem, const Centre *centre, const Unit *root, Q leaning,
                       Fraction *guess, bool *is_symmetric) {
  Ring *ring = problem->ring;
  Arena *arena = ring->arena;
  Q high = poly_evaluate(ring, root->high, centre->point), index = q_small((int)root->index), value,
    low = poly_evaluate(ring, root->low, centre->point);
  if (q_sign(high) <= 0 || q_sign(low) <= 0 ||
      !q_exact_root(arena, q_div(arena, high, low), index, &value))
    return false;
  Poly slope = {0};
  for (uint32_t k = 0; k < ring->variable_count; k++)
    if (has_variable(centre->variables, k))
      slope =
          poly_add_scaled(ring, slope,
                          q_div(arena,
                                q_sub(arena, slope_of_logarithm(ring, root->high, k, centre->point),
                                      slope_of_logarithm(ring, root->low, k, centre->point)),
                                index),
                          poly_variable(ring, k, 1));
  Q growth = poly_evaluate(ring, slope, centre->point);
  Poly across = poly_add_scaled(ring, slope, q_neg(arena, growth), centre->mean);
  int64_t degree;
  if (!q_to_int(q_ceil(arena, growth), &degree) || degree < -2 || degree > 4)
    return false;
  *is_symmetric = across.count == 0;
  Poly linear = poly_scale(ring, value, poly_add_scaled(ring, centre->mean, leaning, across));
  guess->above = poly_multiply(
      ring, linear, poly_power(ring, centre->mean, degree > 1 ? (uint32_t)degree - 1 : 0));
  guess->below = poly_power(ring, centre->mean, degree < 1 ? (uint32_t)(1 - degree) : 0);
  if (degree < 1 && (q_is_zero(leaning) || *is_symmetric))
    *guess =
        (Fraction){poly_constant(ring, value), poly_power(ring, centre->mean, (uint32_t)-degree)};
  return true;
}

// With x = below * r and y = above, so that low * x^n = high * below^n.
static Fraction bound_of(Ring *ring, const Unit *root, Fraction guess, int side) {
  uint32_t n = root->index;
  Q index = q_small((int)n), less = q_small((int)n - 1);
  Poly x_power = poly_multiply(ring, root->high, poly_power(ring, guess.below, n));
  Poly y_lower = poly_multiply(ring, root->low, poly_power(ring, guess.above, n - 1));
  Poly y_power = poly_multiply(ring, y_lower, guess.above);
  if (side > 0)
    return (Fraction){poly_add_scaled(ring, x_power, less, y_power),
                      poly_scale(ring, index, poly_multiply(ring, y_lower, guess.below))};
  return (Fraction){
      poly_scale(ring, index, poly_multiply(ring, x_power, guess.above)),
      poly_multiply(ring, poly_add_scaled(ring, y_power, less, x_power), guess.below)};
}

// side * (bound.above - bound.below * r) >= 0, which is low * (x - y)^2 times a sum of monomials in
// x and y.
static bool prove_bound(Problem *problem, const Unit *root, Fraction guess, Fraction bound,
                        int side, Known *known) {
  Ring *ring = problem->ring;
  Poly r = poly_variable(ring, root->variable, 1), x = poly_multiply(ring, guess.below, r),
       sum = {0};
  for (uint32_t k = 0; k + 2 <= root->index; k++) {
    Poly monomial = poly_multiply(ring, poly_power(ring, x, root->index - 2 - k),
                                  poly_power(ring, guess.above, k));
    sum = poly_add_scaled(ring, sum, q_small((int)(side > 0 ? k + 1 : root->index - 1 - k)),
                          monomial);
  }
  sum = poly_multiply(ring, poly_multiply(ring, sum, root->low),
                      side > 0 ? poly_constant(ring, Q_ONE) : x);
  Known weight;
  Summands summands = {0};
  if (!problem_prove(problem, sum, REL_GE, &weight))
    return false;
  problem_add(problem, &summands, poly_constant(ring, Q_ONE), &weight, NULL)->square =
      poly_subtract(ring, x, guess.above);
  Poly gap = poly_subtract(ring, bound.above, poly_multiply(ring, bound.below, r));
  return problem_derive(problem, poly_scale(ring, q_small(side), gap), REL_GE, summands,
                        &root->fact, known);
}

// The sign that all the coefficients have, or 0.
static int common_sign(Poly p) {
  int sign = p.count ? q_sign(p.items[0].coefficient) : 0;
  for (uint32_t i = 1; i < p.count; i++)
    sign = q_sign(p.items[i].coefficient) == sign ? sign : 0;
  return sign;
}

// In a + b*r > 0 an upper bound may stand for r if b >= 0, or if a <= 0; a lower one if b <= 0 or
// a >= 0. With the bound u/v, and the gap g between it and r:
//   a*v + b*u = v * (a + b*r) + |b| * g        r * (a*v + b*u) = u * (a + b*r) + |a| * g
static bool replace_root(Problem *problem, const Unit *root, Fraction guess, Known *denial) {
  Ring *ring = problem->ring;
  Poly a = poly_coefficient(ring, denial->poly, root->variable, 0),
       one = poly_constant(ring, Q_ONE),
       b = poly_coefficient(ring, denial->poly, root->variable, 1);
  bool by_slope = common_sign(b) != 0;
  int side = by_slope ? common_sign(b) : -common_sign(a);
  if (!side || a.count + b.count != denial->poly.count || !problem->signs[root->variable])
    return false;
  Fraction bound = bound_of(ring, root, guess, side);
  Known gap, size, multiplier, derived, denied;
  if (!problem_prove(problem, by_slope ? bound.below : bound.above, REL_GT, &multiplier) ||
      !problem_prove(problem, poly_scale(ring, q_small(by_slope ? side : -side), by_slope ? b : a),
                     REL_GE, &size) ||
      !prove_bound(problem, root, guess, bound, side, &gap))
    return false;
  Poly p = poly_add(ring, poly_multiply(ring, a, bound.below), poly_multiply(ring, b, bound.above));
  Comparison conclusion = known_suppose(ring, p, denial->relation, &derived);
  known_suppose(ring, p, relation_not(denial->relation), &denied);
  Summands summands = {0};
  problem_add(problem, &summands, one, denial, &multiplier);
  problem_add(problem, &summands, one, &gap, &size);
  summands_add(ring, &summands, one, &denied, by_slope ? NULL : problem->signs[root->variable]);
  derived.step = identity_step(problem->steps, ring, &conclusion, summands);
  *denial = derived;
  return derived.step != NULL;
}

// The variables are those under the roots. A constraint on just these tells their common value.
static bool find_centre(Problem *problem, const Unit *roots, uint32_t count, Centre *centre) {
  Ring *ring = problem->ring;
  Q value = Q_ONE;
  for (uint32_t i = 0; i < count; i++)
    centre->variables |= poly_variables(roots[i].high) | poly_variables(roots[i].low);
  for (uint32_t i = 0; i < problem->facts.count; i++)
    if (problem->facts.items[i].relation == REL_EQ &&
        poly_variables(problem->facts.items[i].poly) == centre->variables)
      value = problem_centre(problem, problem->facts.items[i].poly);
  for (uint32_t k = 0; k < ring->variable_count; k++) {
    centre->point[k] = value;
    if (has_variable(centre->variables, k))
      centre->mean = poly_add(ring, centre->mean, poly_variable(ring, k, 1));
  }
  if (centre->mean.count)
    centre->mean =
        poly_scale(ring, q_inverse(ring->arena, poly_evaluate(ring, centre->mean, centre->point)),
                   centre->mean);
  return centre->mean.count > 0;
}

// A root that is symmetric, or irrational at the centre, is left to be removed exactly.
static const Step *refute_leaning(Problem *problem, const Centre *centre, const Unit *roots,
                                  uint32_t count, Q leaning, Known denial) {
  uint32_t replaced = 0;
  for (uint32_t i = 0; i < count; i++) {
    Fraction guess;
    bool is_symmetric;
    if (!guess_root(problem, centre, &roots[i], leaning, &guess, &is_symmetric) || is_symmetric)
      continue;
    if (!problem_has_time(problem) || !replace_root(problem, &roots[i], guess, &denial))
      return NULL;
    replaced++;
  }
  return replaced ? problem_refute(problem, denial) : NULL;
}

const Step *tangents_refute(Problem *problem, const Unit *roots, uint32_t count, Known denial) {
  Ring *ring = problem->ring;
  Centre centre = {0};
  const Step *contradiction = NULL;
  if (!find_centre(problem, roots, count, &centre))
    return NULL;
  for (size_t i = 0; i < COUNT_OF(LEANINGS) && !contradiction && problem_has_time(problem); i++) {
    ArenaMark mark = arena_mark(ring->arena);
    contradiction = refute_leaning(problem, &centre, roots, count,
                                   q_fraction(ring->arena, LEANINGS[i], 4), denial);
    ring->overflowed = false;
    arena_release(ring->arena, mark);
  }
  return contradiction;
}
