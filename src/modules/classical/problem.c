// The choice of a part for a denial, and the derivations that the parts share. A derivation that
// needs a sign proves it by the same means, to a bounded depth.
#include "modules/classical/problem.h"

#include "modules/classical/centre.h"

enum { MAX_DEPTH = 8, MAX_ROOTS = 6, MAX_EXACT_ROOTS = 3 };

Summand *problem_cite(Problem *problem, Summands *summands, Poly cofactor, const Known *a,
                      const Known *b) {
  const Known *factors[] = {a, b};
  for (size_t i = 0; i < COUNT_OF(factors); i++) {
    if (factors[i] && poly_is_constant(factors[i]->poly)) {
      cofactor = poly_multiply(problem->ring, cofactor, factors[i]->poly);
      factors[i] = NULL;
    }
  }
  return summands_add(problem->ring, summands, cofactor, factors[0], factors[1]);
}

// A comparison of numbers is of use only if it is false.
static bool derive_number(Problem *problem, Poly p, Relation relation, Summands summands,
                          Known *known) {
  const Step *contradiction = identity_step(problem->steps, problem->ring, NULL, summands);
  if (contradiction)
    *known = (Known){p, relation, contradiction, Q_ONE};
  return contradiction != NULL;
}

bool problem_derive(Problem *problem, Poly p, Relation relation, Summands summands,
                    const Known *equation, Known *known) {
  Ring *ring = problem->ring;
  if (equation) {
    Poly rest = p, cofactor;
    for (uint32_t i = 0; i < summands.count; i++)
      rest = poly_subtract(ring, rest, summand_value(ring, &summands.items[i]));
    if (poly_divide(ring, rest, equation->poly, &cofactor).count)
      return false;
    Known *sign = equation->relation == REL_EQ ? NULL : ARENA_NEW(ring->arena, Known);
    if (sign && !problem_prove(problem, cofactor, REL_GE, sign))
      return false;
    problem_cite(problem, &summands, sign ? poly_constant(ring, Q_ONE) : cofactor, equation, sign);
  }
  if (ring->overflowed)
    return false;
  return poly_is_constant(p) ? derive_number(problem, p, relation, summands, known)
                             : identity_derive(problem->steps, ring, p, relation, summands, known);
}

// Whether p has the sign because each of its monomials has, and if so the summands that show it.
static bool is_evident(Problem *problem, Poly p, Relation relation, Summands *summands) {
  Ring *ring = problem->ring;
  bool is_strict = false;
  for (uint32_t i = 0; i < p.count; i++) {
    const Monomial *monomial = &p.items[i];
    Summand *summand =
        summands_add(ring, summands, poly_constant(ring, monomial->coefficient), NULL, NULL);
    bool positive = true;
    for (uint32_t k = 0; k < ring->variable_count; k++) {
      const Known *sign = problem->signs[k];
      if (!monomial->exponents.of[k])
        continue;
      if (!problem_is_nonnegative(problem, k))
        return false;
      positive &= sign->relation == REL_GT;
      VEC_ADD(ring->arena, summand->powers, (KnownPower){sign, monomial->exponents.of[k]});
    }
    if (q_sign(monomial->coefficient) < 0)
      return false;
    is_strict |= positive;
  }
  return is_strict || relation == REL_GE;
}

bool problem_prove(Problem *problem, Poly p, Relation relation, Known *known) {
  Ring *ring = problem->ring;
  if (poly_is_constant(p)) {
    *known = (Known){p, relation, NULL, Q_ONE};
    return relation & relation_of_sign(q_sign(poly_constant_term(p)));
  }
  Summands summands = {0};
  if (is_evident(problem, p, relation, &summands))
    return identity_derive(problem->steps, ring, p, relation, summands, known);
  *known = known_assume(problem->steps, ring, p, relation_not(relation));
  const Step *contradiction = problem_refute(problem, *known);
  return contradiction && known_refute(problem->steps, ring, known, contradiction);
}

// m >= 0, m*p > 0  ==>  p > 0;    m > 0, m*p >= 0  ==>  p >= 0
bool problem_cancel(Problem *problem, Known *known) {
  Ring *ring = problem->ring;
  Summands summands = {0};
  Known denied = {0};
  Summand *product = summands_add_scaled(ring, &summands, 1, &denied);
  Monomial common = {.coefficient = Q_ONE};
  for (uint32_t k = 0; k < ring->variable_count; k++) {
    if (!problem_is_nonnegative(problem, k) ||
        (known->relation != REL_GT && problem->signs[k]->relation != REL_GT))
      continue;
    uint8_t least = RING_MAX_DEGREE;
    for (uint32_t i = 0; i < known->poly.count && least; i++)
      least = known->poly.items[i].exponents.of[k] < least ? known->poly.items[i].exponents.of[k]
                                                           : least;
    common.exponents.of[k] = least;
    common.exponents.degree += least;
    VEC_ADD(ring->arena, product->powers, (KnownPower){problem->signs[k], least});
  }
  if (common.exponents.degree == 0 || known->poly.count < 2)
    return true;
  Monomial *items = arena_copy(ring->arena, known->poly.items, known->poly.count * sizeof *items);
  for (uint32_t i = 0; i < known->poly.count; i++)
    exponents_divide(&known->poly.items[i].exponents, &common.exponents, &items[i].exponents);
  summands_add_scaled(ring, &summands, 1, known);
  return known_conclude(problem->steps, ring, (Poly){items, known->poly.count}, known->relation,
                        summands, &denied, known);
}

const Known *problem_centre(Problem *problem, uint64_t variables, Q *value) {
  const Known *best = NULL;
  for (uint32_t i = 0; i < problem->facts.count; i++) {
    const Known *fact = &problem->facts.items[i];
    Q zero;
    if (poly_variables(fact->poly) != variables || poly_is_homogeneous(fact->poly) ||
        (best && (best->relation == REL_EQ ||
                  (fact->relation != REL_EQ && fact->poly.count >= best->poly.count))) ||
        !centre_on_diagonal(problem->ring, fact->poly, &zero))
      continue;
    best = fact;
    *value = zero;
  }
  return best;
}

// The roots in the denial, the outermost first.
static uint32_t find_roots(Problem *problem, Poly p, Unit *roots) {
  Ring *ring = problem->ring;
  uint64_t variables = poly_variables(p);
  uint32_t count = 0;
  for (uint32_t k = 0; k < ring->variable_count && count < MAX_ROOTS; k++) {
    Unit root;
    if (!has_variable(variables, k) || !unit_of_root(problem, k, &root))
      continue;
    uint32_t place = count++;
    for (; place && ring->variables[roots[place - 1].variable]->id < ring->variables[k]->id;
         place--)
      roots[place] = roots[place - 1];
    roots[place] = root;
  }
  return count;
}

static const Step *refute(Problem *problem, Known denial) {
  if (poly_is_constant(denial.poly))
    return step_is_contradiction(denial.step) ? denial.step : NULL;
  Unit roots[MAX_ROOTS];
  uint32_t count = find_roots(problem, denial.poly, roots);
  if (count == 0)
    return constraints_refute(problem, denial);
  const Step *contradiction =
      count < MAX_EXACT_ROOTS ? unit_refute(problem, &roots[0], denial) : NULL;
  if (!contradiction && count > 1)
    contradiction = roots_refute(problem, roots, count, denial);
  if (!contradiction && count == MAX_EXACT_ROOTS)
    contradiction = unit_refute(problem, &roots[0], denial);
  return contradiction;
}

const Step *problem_refute(Problem *problem, Known denial) {
  if (problem->depth == MAX_DEPTH || !problem_has_time(problem) || problem->ring->overflowed)
    return NULL;
  ArenaMark mark = arena_mark(problem->ring->arena);
  Knowns sides = problem->sides;
  problem->sides.capacity = sides.count;
  problem->depth++;
  const Step *contradiction = refute(problem, denial);
  problem->depth--;
  problem->sides = sides;
  problem->ring->overflowed = false;
  arena_release(problem->ring->arena, mark);
  return contradiction;
}
