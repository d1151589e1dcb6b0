// Removing a root, and homogenising by a constraint, which is removing the root 1 of
// low * 1^index = high. The denial is a polynomial in this unit. Whole multiples of the index are
// replaced; what is left is isolated and raised to the power, where the signs allow it.
#include "modules/classical/problem.h"

enum { MAX_INDEX = 8 };

static bool is_variable(const Unit *unit) {
  return unit->variable < RING_MAX_VARIABLES;
}

static uint32_t exponent_in(const Unit *unit, Poly p, uint32_t place) {
  const Exponents *exponents = &p.items[place].exponents;
  return is_variable(unit) ? exponents->of[unit->variable] : poly_degree(p) - exponents->degree;
}

static uint32_t highest_exponent(const Unit *unit, Poly p) {
  uint32_t highest = 0;
  for (uint32_t i = 0; i < p.count; i++)
    highest = exponent_in(unit, p, i) > highest ? exponent_in(unit, p, i) : highest;
  return highest;
}

// The monomials whose exponent of the unit, over `step` and modulo `modulus`, is `wanted`.
static Poly select_part(Ring *ring, const Unit *unit, Poly p, uint32_t step, uint32_t modulus,
                        uint32_t wanted) {
  VEC(Monomial) found = {0};
  budget_spend(ring->arena->heap->budget, p.count);
  for (uint32_t i = 0; i < p.count; i++)
    if (exponent_in(unit, p, i) / step % modulus == wanted)
      VEC_ADD(ring->arena, found, p.items[i]);
  return (Poly){found.items, found.count};
}

// Splits the fact into its part without the unit and that with its highest power, if that is all.
static bool read_unit(Ring *ring, const Known *fact, uint32_t variable, Unit *unit) {
  *unit = (Unit){.fact = *fact, .variable = variable};
  unit->index = highest_exponent(unit, fact->poly);
  if (unit->index == 0 || unit->index > MAX_INDEX)
    return false;
  unit->high = select_part(ring, unit, fact->poly, 1, UINT32_MAX, 0);
  unit->low = is_variable(unit) ? poly_coefficient(ring, fact->poly, variable, unit->index)
                                : select_part(ring, unit, fact->poly, 1, UINT32_MAX, unit->index);
  if (!unit->low.count || unit->high.count + unit->low.count != fact->poly.count)
    return false;
  Poly *negated = q_sign(unit->low.items[0].coefficient) < 0 ? &unit->low : &unit->high;
  *negated = poly_scale(ring, Q_MINUS_ONE, *negated);
  return true;
}

bool unit_of_root(Problem *problem, uint32_t variable, Unit *unit) {
  Ring *ring = problem->ring;
  const Term *root = ring->variables[variable];
  for (uint32_t i = 0; root->op == TERM_ROOT && i < problem->facts.count; i++) {
    const Known *fact = &problem->facts.items[i];
    uint64_t variables = fact->relation == REL_EQ ? poly_variables(fact->poly) : 0;
    bool is_outermost = has_variable(variables, variable);
    for (uint32_t k = 0; k < ring->variable_count && is_outermost; k++)
      is_outermost = !has_variable(variables, k) || ring->variables[k]->id <= root->id;
    if (is_outermost && read_unit(ring, fact, variable, unit) &&
        q_equal(q_small((int)unit->index), root->args[1].scalar))
      return true;
  }
  return false;
}

bool unit_of_constraint(Problem *problem, const Known *constraint, Unit *unit) {
  return constraint->relation != REL_NE &&
         read_unit(problem->ring, constraint, RING_MAX_VARIABLES, unit);
}

bool unit_of_variable(Problem *problem, const Known *equation, uint32_t variable, Unit *unit) {
  return read_unit(problem->ring, equation, variable, unit) && unit->index == 1;
}

// low > 0, low * u^n = high  ==>  low^k * p(u^n) = low^k * p(high/low), which has the sign of p.
// An inequality will do for the equation if what it is multiplied by is at least 0.
bool unit_replace(Problem *problem, const Unit *unit, Known *denial) {
  Ring *ring = problem->ring;
  uint32_t most = highest_exponent(unit, denial->poly) / unit->index;
  if (most == 0)
    return true;
  Known *multiplier = ARENA_NEW(ring->arena, Known);
  Poly result = {0}, lows = poly_constant(ring, Q_ONE);
  for (uint32_t times = most + 1; times-- > 0;) {
    Poly part = select_part(ring, unit, denial->poly, unit->index, UINT32_MAX, times);
    if (is_variable(unit))
      poly_divide(ring, part, poly_variable(ring, unit->variable, times * unit->index), &part);
    result =
        poly_add(ring, poly_multiply(ring, result, unit->high), poly_multiply(ring, part, lows));
    lows = times ? poly_multiply(ring, lows, unit->low) : lows;
  }
  if (ring->overflowed || !problem_prove(problem, lows, REL_GT, multiplier))
    return false;
  Summands summands = {0};
  Known earlier = *denial;
  problem_cite(problem, &summands, poly_constant(ring, Q_ONE), &earlier, multiplier);
  return problem_derive(problem, result, earlier.relation, summands, &unit->fact, denial);
}

static const Step *refute_replaced(Problem *problem, const Unit *unit, Known denial) {
  return unit_replace(problem, unit, &denial) && highest_exponent(unit, denial.poly) == 0
             ? problem_refute(problem, denial)
             : NULL;
}

// a + b > 0, b <= 0  ==>  a^n - (-b)^n > 0, as the sum of binomial(n, k) * (a + b)^k * (-b)^(n-k)
// over k > 0.
static bool raise_sides(Problem *problem, const Known *denial, const Known *minus_b, uint32_t index,
                        Known *raised) {
  Ring *ring = problem->ring;
  Summands summands = {0};
  Q binomial = Q_ONE;
  for (uint32_t k = 1; k <= index; k++) {
    binomial = q_mul(ring->arena, binomial, q_fraction(ring->arena, index + 1 - k, k));
    Summand *summand = summands_add(ring, &summands, poly_constant(ring, binomial), NULL, NULL);
    VEC_ADD(ring->arena, summand->powers, (KnownPower){denial, k});
    if (poly_is_constant(minus_b->poly))
      summand->cofactor = poly_scale(ring, binomial, poly_power(ring, minus_b->poly, index - k));
    else
      VEC_ADD(ring->arena, summand->powers, (KnownPower){minus_b, index - k});
  }
  Poly a = poly_add(ring, denial->poly, minus_b->poly);
  Poly p = poly_subtract(ring, poly_power(ring, a, index), poly_power(ring, minus_b->poly, index));
  return problem_derive(problem, p, denial->relation, summands, NULL, raised);
}

// a + b + c > 0, c <= 0  ==>  a^3 + b^3 + c^3 - 3abc > 0. With s the sum, that is
// s * ((s - 3c)^2 + 3 * (a - b)^2) / 4.
static bool take_norm(Problem *problem, const Known *denial, Poly a, Poly b, const Known *minus_c,
                      Known *norm) {
  Ring *ring = problem->ring;
  Poly s = denial->poly, one = poly_constant(ring, Q_ONE), total = {0};
  Summands summands = {0}, parts = {0};
  Known shifted;
  problem_cite(problem, &parts, one, denial, NULL);
  problem_cite(problem, &parts, poly_constant(ring, q_small(3)), minus_c, NULL);
  if (!problem_derive(problem, poly_add_scaled(ring, s, q_small(3), minus_c->poly),
                      denial->relation, parts, NULL, &shifted))
    return false;
  Summand *first = problem_cite(problem, &summands, one, denial, &shifted);
  VEC_LAST(first->powers).exponent = 2;
  if (!poly_equal(a, b))
    problem_cite(problem, &summands, poly_constant(ring, q_small(3)), denial, NULL)->square =
        poly_subtract(ring, a, b);
  for (uint32_t i = 0; i < summands.count; i++)
    total = poly_add(ring, total, summand_value(ring, &summands.items[i]));
  return problem_derive(problem, total, denial->relation, summands, NULL, norm);
}

// Whether raising to the power would cost more than is left.
static bool is_too_large(const Problem *problem, Poly p, uint32_t index) {
  uint64_t work = 10 * (uint64_t)p.count * p.count * (index - 1) * (index - 1);
  return !problem_can_spend(problem, work);
}

const Step *unit_refute(Problem *problem, const Unit *unit, Known denial) {
  Ring *ring = problem->ring;
  if (!unit_replace(problem, unit, &denial) || !problem_cancel(problem, &denial))
    return NULL;
  Poly parts[MAX_INDEX];
  uint32_t count = 0;
  for (uint32_t residue = 0; residue < unit->index; residue++) {
    parts[count] = select_part(ring, unit, denial.poly, 1, unit->index, residue);
    count += parts[count].count > 0;
  }
  if (highest_exponent(unit, denial.poly) == 0)
    return problem_refute(problem, denial);
  if ((count > 2 && unit->index != 3) || is_too_large(problem, denial.poly, unit->index))
    return NULL;
  for (uint32_t i = count; i < 3; i++)
    parts[i] = (Poly){0};
  for (uint32_t i = unit->index == 3 || count == 1 ? 3 : 2; i-- > 0;) {
    Known negative, raised;
    if (!problem_prove(problem, poly_scale(ring, Q_MINUS_ONE, parts[i]), REL_GE, &negative))
      continue;
    bool derived = unit->index == 3
                       ? take_norm(problem, &denial, parts[(i + 1) % 3], parts[(i + 2) % 3],
                                   &negative, &raised)
                       : raise_sides(problem, &denial, &negative, unit->index, &raised);
    return derived ? refute_replaced(problem, unit, raised) : NULL;
  }
  return NULL;
}
