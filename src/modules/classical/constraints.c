// A denial without roots, and the constraints on its variables. An equation between two degrees
// makes it homogeneous; one that is linear in a variable removes that; and any other is added to it
// with a Lagrange multiplier.
#include "modules/classical/centre.h"
#include "modules/classical/problem.h"

enum { MAX_CONSTRAINTS = 3, MAX_ORDERED = 4 };

// How fast the multiplier grows with the mean of the variables, in halves.
static const int GROWTHS[] = {0, 2, 4, 1, -1, 6};

typedef const Step *Method(Problem *problem, const Known *constraint, Known denial);

static const Step *refute_freely(Problem *problem, Known denial) {
  if (!problem_cancel(problem, &denial))
    return NULL;
  int dimension =
      __builtin_popcountll(poly_variables(denial.poly)) + !poly_is_homogeneous(denial.poly);
  const Step *contradiction = dimension > MAX_ORDERED ? weights_refute(problem, denial) : NULL;
  return contradiction ? contradiction : cone_refute(problem, denial);
}

static const Step *homogenise(Problem *problem, const Known *constraint, Known denial) {
  Unit unit;
  return !poly_is_homogeneous(denial.poly) && unit_of_constraint(problem, constraint, &unit)
             ? unit_refute(problem, &unit, denial)
             : NULL;
}

// The sign of the variable that is removed stays, as that of its value.
static const Step *eliminate(Problem *problem, const Known *constraint, Known denial) {
  Ring *ring = problem->ring;
  for (uint32_t k = ring->variable_count; k-- > 0 && constraint->relation == REL_EQ;) {
    Unit unit;
    if (!poly_degree_in(denial.poly, k) || !unit_of_variable(problem, constraint, k, &unit))
      continue;
    Known sign = problem->signs[k] ? *problem->signs[k] : (Known){0};
    if (sign.step && unit.high.count > 1 && unit_replace(problem, &unit, &sign))
      VEC_ADD(ring->arena, problem->sides, sign);
    if (!unit_replace(problem, &unit, &denial))
      return NULL;
    return poly_is_constant(denial.poly) ? problem_refute(problem, denial)
                                         : refute_freely(problem, denial);
  }
  return NULL;
}

// The slope along the diagonal, at a point of it.
static Q growth_at(Ring *ring, Poly p, Q value) {
  Q total = Q_ZERO;
  for (uint32_t i = 0; i < p.count; i++) {
    Q degree = q_small(p.items[i].exponents.degree);
    total = q_add(ring->arena, total,
                  q_mul(ring->arena, q_mul(ring->arena, degree, p.items[i].coefficient),
                        q_power(ring->arena, value, degree)));
  }
  return total;
}

// The multiplier is the one that makes the sum stationary where the constraint meets the diagonal.
static const Step *add_multiple(Problem *problem, const Known *constraint, Known denial) {
  Ring *ring = problem->ring;
  Arena *arena = ring->arena;
  Q centre;
  if (poly_degree(constraint->poly) < 2 || !centre_on_diagonal(ring, constraint->poly, &centre) ||
      q_is_zero(growth_at(ring, constraint->poly, centre)))
    return NULL;
  Q multiplier = q_div(arena, q_neg(arena, growth_at(ring, denial.poly, centre)),
                       growth_at(ring, constraint->poly, centre));
  Poly one = poly_constant(ring, Q_ONE),
       excess =
           poly_subtract(ring, centre_mean(ring, poly_variables(constraint->poly), centre), one);
  const Step *contradiction = NULL;
  for (size_t i = 0; i < COUNT_OF(GROWTHS) && !contradiction && !q_is_zero(multiplier) &&
                     problem_has_time(problem);
       i++) {
    Poly factor = poly_scale(ring, multiplier,
                             poly_add_scaled(ring, one, q_fraction(arena, GROWTHS[i], 2), excess));
    Poly sum = poly_add(ring, denial.poly, poly_multiply(ring, factor, constraint->poly));
    Summands summands = {0};
    Known derived;
    problem_cite(problem, &summands, one, &denial, NULL);
    if (!poly_is_constant(sum) &&
        problem_derive(problem, sum, denial.relation, summands, constraint, &derived))
      contradiction = refute_freely(problem, derived);
  }
  return contradiction;
}

// An equation must have all of the denial's variables, or no others; an inequality just those.
static bool binds(const Ring *ring, const Known *fact, const Known *denial) {
  uint64_t own = poly_variables(fact->poly), variables = poly_variables(denial->poly);
  for (uint32_t k = 0; k < ring->variable_count; k++)
    if (has_variable(own & ~variables, k) && ring->variables[k]->op == TERM_ROOT)
      return false;
  if (fact->step == denial->step || fact->relation == REL_NE || fact->poly.count < 2)
    return false;
  return fact->relation == REL_EQ ? !(variables & ~own) || !(own & ~variables) : own == variables;
}

static const Step *try_each(Problem *problem, Method *method, Relation relation, Known denial) {
  const Step *contradiction = NULL;
  uint32_t tried = 0;
  for (uint32_t i = 0; i < problem->facts.count && tried < MAX_CONSTRAINTS && !contradiction &&
                       problem_has_time(problem);
       i++) {
    const Known *fact = &problem->facts.items[i];
    if ((fact->relation == REL_EQ) != (relation == REL_EQ) ||
        !binds(problem->ring, fact, &denial) || problem->in_use[i])
      continue;
    tried++;
    Knowns sides = problem->sides;
    problem->in_use[i] = true;
    contradiction = method(problem, fact, denial);
    problem->in_use[i] = false;
    problem->sides = sides;
    problem->ring->overflowed = false;
  }
  return contradiction;
}

// Whether a product's constraint leaves the denial's degrees apart, so that homogenising would take
// a power of it.
static bool is_awkward(const Known *constraint, const Known *denial) {
  if (constraint->poly.count != 2)
    return false;
  uint32_t index = poly_degree(constraint->poly) - constraint->poly.items[1].exponents.degree;
  for (uint32_t i = 0; i < denial->poly.count && index; i++)
    if ((poly_degree(denial->poly) - denial->poly.items[i].exponents.degree) % index)
      return true;
  return false;
}

static const Step *eliminate_early(Problem *problem, const Known *constraint, Known denial) {
  return is_awkward(constraint, &denial) ? eliminate(problem, constraint, denial) : NULL;
}

static const Step *eliminate_late(Problem *problem, const Known *constraint, Known denial) {
  return is_awkward(constraint, &denial) ? NULL : eliminate(problem, constraint, denial);
}

const Step *constraints_refute(Problem *problem, Known denial) {
  static const struct {
    Method *method;
    Relation relation;
    bool is_late; // it is tried only after the denial alone has been
  } ATTEMPTS[] = {
      {eliminate_early, REL_EQ, false}, {homogenise, REL_EQ, false},
      {eliminate_late, REL_EQ, true},   {homogenise, REL_GE, true},
      {add_multiple, REL_EQ, true},     {add_multiple, REL_GE, true},
  };
  // A constraint would only bring more variables into a denial that has so few.
  bool is_small = __builtin_popcountll(poly_variables(denial.poly)) <= 2, tried_alone = false;
  const Step *contradiction = NULL;
  for (size_t i = 0; i < COUNT_OF(ATTEMPTS) && !contradiction && problem_has_time(problem); i++) {
    if (!tried_alone && (is_small || ATTEMPTS[i].is_late)) {
      contradiction = refute_freely(problem, denial);
      tried_alone = true;
    }
    if (!contradiction)
      contradiction = try_each(problem, ATTEMPTS[i].method, ATTEMPTS[i].relation, denial);
  }
  return contradiction;
}
