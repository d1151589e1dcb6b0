// Sums of roots. Each root r of index n is bounded by AM-GM against a guess s, from above by
// (r^n / s^(n-1) + (n-1) * s) / n, or from below by the same for 1/r. Both are exact where r = s.
// The guess is right where all the variables are equal, and leans from their mean towards the
// root's tangent there. Cauchy-Schwarz and Hölder's inequality are sums of such bounds.
#include "modules/classical/centre.h"
#include "modules/classical/problem.h"

typedef struct {
  int leaning;    // in quarters
  bool is_direct; // the guess is itself the bound, which is then proved like any other goal
} Plan;

static const Plan PLANS[] = {{4, true},  {0, false}, {4, false}, {2, false}, {-2, false},
                             {6, false}, {1, false}, {3, false}, {-1, false}};

typedef struct {
  Poly above, below;
} Fraction;

// Where all the variables are equal.
typedef struct {
  Q point[RING_MAX_VARIABLES];
  uint64_t variables;
  Poly mean; // of the variables, scaled to be 1 there
} Centre;

// A root near the centre.
typedef struct {
  const Unit *root;
  Q power;     // the value of what is under it, or 0 if that is not positive
  Q growth;    // its degree along the diagonal
  Poly across; // the slope of its logarithm, less the part along the diagonal
} Shape;

// The slope of the logarithm, as a linear form.
static Poly relative_slope(Ring *ring, const Centre *centre, Poly p, Q value) {
  Poly slope = {0};
  for (uint32_t k = 0; k < ring->variable_count; k++)
    if (has_variable(centre->variables, k))
      slope = poly_add_scaled(ring, slope,
                              poly_evaluate(ring, poly_derivative(ring, p, k), centre->point),
                              poly_variable(ring, k, 1));
  return poly_scale(ring, q_inverse(ring->arena, value), slope);
}

static Shape shape_of(Ring *ring, const Centre *centre, const Unit *root) {
  Q high = poly_evaluate(ring, root->high, centre->point),
    low = poly_evaluate(ring, root->low, centre->point);
  if (q_sign(high) <= 0 || q_sign(low) <= 0)
    return (Shape){.root = root};
  Poly slope = poly_scale(ring, q_fraction(ring->arena, 1, root->index),
                          poly_subtract(ring, relative_slope(ring, centre, root->high, high),
                                        relative_slope(ring, centre, root->low, low)));
  Q growth = poly_evaluate(ring, slope, centre->point);
  return (Shape){root, q_div(ring->arena, high, low), growth,
                 poly_add_scaled(ring, slope, q_neg(ring->arena, growth), centre->mean)};
}

// The guess is a number, which takes a symmetric root as a factor if it would be irrational.
// Returns false if none will do. `degree` is the growth that is left to make up.
static bool find_scale(Ring *ring, const Shape *shapes, uint32_t count, const Shape *shape,
                       Poly *scale, Q *degree) {
  Q index = q_small((int)shape->root->index), value;
  for (uint32_t i = 0; i < count; i++) {
    const Shape *other = &shapes[i];
    *degree = q_sub(ring->arena, shape->growth, other->growth);
    if (other->across.count || q_is_zero(other->power) ||
        other->root->index != shape->root->index ||
        (q_exact_root(ring->arena, shape->power, index, &value) &&
         (q_is_integer(shape->growth) || !q_is_integer(*degree))) ||
        !q_exact_root(ring->arena, q_div(ring->arena, shape->power, other->power), index, &value))
      continue;
    *scale = poly_scale(ring, value, poly_variable(ring, other->root->variable, 1));
    return true;
  }
  *degree = shape->growth;
  bool is_rational = q_exact_root(ring->arena, shape->power, index, &value);
  *scale = poly_constant(ring, is_rational ? value : Q_ONE);
  return is_rational;
}

// scale * mean^(degree - 1) * (mean + leaning * across)
static bool make_guess(Ring *ring, const Centre *centre, Poly scale, Q growth, Poly tilt,
                       Fraction *guess) {
  int64_t degree;
  if (!q_to_int(q_ceil(ring->arena, growth), &degree) || degree < -2 || degree > 4)
    return false;
  if (tilt.count) {
    scale = poly_multiply(ring, scale, poly_add(ring, centre->mean, tilt));
    degree--;
  }
  *guess = (Fraction){
      poly_multiply(ring, scale, poly_power(ring, centre->mean, degree > 0 ? (uint32_t)degree : 0)),
      poly_power(ring, centre->mean, degree < 0 ? (uint32_t)-degree : 0)};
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

static Poly gap_of(Ring *ring, const Unit *root, Fraction bound, int side) {
  Poly scaled_root = poly_multiply(ring, bound.below, poly_variable(ring, root->variable, 1));
  return poly_scale(ring, q_small(side), poly_subtract(ring, bound.above, scaled_root));
}

// The gap is low * (x - y)^2 times a sum of monomials in x and y.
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
  problem_cite(problem, &summands, poly_constant(ring, Q_ONE), &weight, NULL)->square =
      poly_subtract(ring, x, guess.above);
  return problem_derive(problem, gap_of(ring, root, bound, side), REL_GE, summands, &root->fact,
                        known);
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
static bool replace_root(Problem *problem, const Unit *root, Fraction guess, bool is_direct,
                         Known *denial) {
  Ring *ring = problem->ring;
  Poly a = poly_coefficient(ring, denial->poly, root->variable, 0),
       one = poly_constant(ring, Q_ONE),
       b = poly_coefficient(ring, denial->poly, root->variable, 1);
  bool by_slope = common_sign(b) != 0;
  int side = by_slope ? common_sign(b) : -common_sign(a);
  if (!side || a.count + b.count != denial->poly.count || !problem->signs[root->variable])
    return false;
  Fraction bound = is_direct ? guess : bound_of(ring, root, guess, side);
  Known gap, size, multiplier, denied;
  if (!problem_prove(problem, by_slope ? bound.below : bound.above, REL_GT, &multiplier) ||
      !problem_prove(problem, poly_scale(ring, q_small(by_slope ? side : -side), by_slope ? b : a),
                     REL_GE, &size) ||
      !(is_direct ? problem_prove(problem, gap_of(ring, root, bound, side), REL_GE, &gap)
                  : prove_bound(problem, root, guess, bound, side, &gap)))
    return false;
  Poly p = poly_add(ring, poly_multiply(ring, a, bound.below), poly_multiply(ring, b, bound.above));

  Summands summands = {0};
  problem_cite(problem, &summands, one, denial, &multiplier);
  problem_cite(problem, &summands, one, &gap, &size);
  summands_add(ring, &summands, one, &denied, by_slope ? NULL : problem->signs[root->variable]);
  return !poly_is_constant(p) &&
         known_conclude(problem->steps, ring, p, denial->relation, summands, &denied, denial);
}

// The variables are those under the roots. A constraint on just these tells their common value.
static bool find_centre(Problem *problem, const Unit *roots, uint32_t count, Centre *centre) {
  Ring *ring = problem->ring;
  Q value = Q_ONE;
  for (uint32_t i = 0; i < count; i++)
    centre->variables |= poly_variables(roots[i].high) | poly_variables(roots[i].low);
  problem_centre(problem, centre->variables, &value);
  for (uint32_t k = 0; k < ring->variable_count; k++)
    centre->point[k] = value;
  centre->mean = centre_mean(ring, centre->variables, value);
  return centre->mean.count > 0;
}

// A symmetric root is left to be removed exactly. One for which no guess is right at the centre is
// compared with 1, which has no tangent to lean to.
static const Step *refute_leaning(Problem *problem, const Centre *centre, const Shape *shapes,
                                  uint32_t count, Plan plan, Known denial) {
  Ring *ring = problem->ring;
  Q leaning = q_fraction(ring->arena, plan.leaning, 4);
  uint32_t replaced = 0;
  for (uint32_t i = 0; i < count; i++) {
    Fraction guess;
    Poly scale;
    Q degree;
    if (!shapes[i].across.count)
      continue;
    if ((!find_scale(ring, shapes, count, &shapes[i], &scale, &degree) && !q_is_zero(leaning)) ||
        !make_guess(ring, centre, scale, degree, poly_scale(ring, leaning, shapes[i].across),
                    &guess) ||
        !problem_has_time(problem) ||
        !replace_root(problem, shapes[i].root, guess, plan.is_direct, &denial))
      return NULL;
    replaced++;
  }
  return replaced ? problem_refute(problem, denial) : NULL;
}

const Step *roots_refute(Problem *problem, const Unit *roots, uint32_t count, Known denial) {
  Ring *ring = problem->ring;
  Centre centre = {0};
  if (!find_centre(problem, roots, count, &centre))
    return NULL;
  Shape *shapes = ARENA_ARRAY(ring->arena, Shape, count);
  for (uint32_t i = 0; i < count; i++)
    shapes[i] = shape_of(ring, &centre, &roots[i]);
  const Step *contradiction = NULL;
  for (size_t i = 0; i < COUNT_OF(PLANS) && !contradiction && problem_has_time(problem); i++) {
    ArenaMark mark = arena_mark(ring->arena);
    contradiction = refute_leaning(problem, &centre, shapes, count, PLANS[i], denial);
    ring->overflowed = false;
    arena_release(ring->arena, mark);
  }
  return contradiction;
}
