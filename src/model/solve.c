// The exact solution of one equation for one variable. The variable becomes an unknown in a small
// interval, so that the equation's two sides give a function of it. Its zero is found in closed
// form if there is a simple one; else the unknown is pinned to it.
#include <math.h>
#include <stdlib.h>

#include "base/numeric/approximate.h"
#include "model/settle.h"

void settle_assign(Model *model, Variable *variable, const Real *value) {
  variable->exact = value;
  if (variable->symbol)
    model_meaning(model, variable->symbol)->value = value;
}

const Real *settle_gap(Model *model, const Expr *comparison) {
  model_start(model);
  model->is_open = true;
  const Real *left = model_evaluate(model, comparison->args[0]);
  const Real *gap = real_sub(&model->reals, left, model_evaluate(model, comparison->args[1]));
  model_clear_tables(model);
  return gap;
}

static const Real *divide(Reals *reals, const Real *x, const Real *y) {
  return real_test(reals, y, REL_NE) == TRUTH_TRUE ? real_mul(reals, x, real_power(reals, y, -1))
                                                   : NULL;
}

// The solution of t^degree = x that has the sign of `side`, if there are two.
static const Real *root_on_side(Reals *reals, const Real *x, int64_t degree, int side) {
  int sign;
  if (degree == 1)
    return x;
  if (degree > INT32_MAX || !real_sign(reals, x, &sign) || (sign < 0 && degree % 2 == 0))
    return NULL;
  if (sign == 0)
    return real_small(reals, 0);
  const Real *root = real_root(reals, real_scale(reals, q_small(sign), x), (uint32_t)degree);
  return real_scale(reals, q_small(degree % 2 ? sign : side), root);
}

// The one atom of `gap` that depends on the unknown, with its highest exponent. No atom if there
// are several, or if it divides.
static Factor varying_atom(const Real *gap, const Atom *unknown, bool *has_lower_powers) {
  Factor found = {0};
  *has_lower_powers = false;
  for (uint32_t i = 0; i < gap->count; i++)
    for (uint32_t j = 0; j < gap->terms[i].count; j++) {
      Factor factor = gap->terms[i].factors[j];
      if (factor.atom->unknown != unknown->id)
        continue;
      if ((found.atom && found.atom != factor.atom) || factor.exponent < 0)
        return (Factor){0};
      *has_lower_powers |= found.atom && factor.exponent != found.exponent;
      found = factor.exponent > found.exponent ? factor : found;
    }
  return found;
}

// The value of the atom at the zero of `gap`, as a pure power or by completing the square.
static const Real *solve_for_atom(Reals *reals, const Real *gap, Factor top, bool is_quadratic) {
  const Real *leading = real_coefficient(reals, gap, top.atom, top.exponent);
  const Real *constant = divide(reals, real_coefficient(reals, gap, top.atom, 0), leading);
  const Real *centre = real_small(reals, 0);
  if (is_quadratic)
    centre = real_scale(reals, q_fraction(&reals->arena, -1, 2),
                        divide(reals, real_coefficient(reals, gap, top.atom, 1), leading));
  const Real *offset = real_sub(reals, real_of_atom(reals, top.atom), centre);
  int side = top.exponent > 1 && real_test(reals, offset, REL_LT) == TRUTH_TRUE ? -1 : 1;
  const Real *power = real_sub(reals, real_mul(reals, centre, centre), constant);
  return real_add(reals, centre, root_on_side(reals, power, top.exponent, side));
}

// The argument at which the atom has this value.
static const Real *invert(Reals *reals, const Atom *atom, const Real *value) {
  if (atom->kind == ATOM_GROUP)
    return value;
  if (atom->kind == ATOM_ROOT)
    return real_power(reals, value, atom->index);
  if (atom->op == EXPR_EXP && real_test(reals, value, REL_GT) == TRUTH_TRUE)
    return real_log(reals, value);
  return atom->op == EXPR_LOG ? real_exp(reals, value) : NULL;
}

static const Real *closed_form(Reals *reals, const Real *gap, const Atom *unknown) {
  while ((gap = real_numerator(reals, gap))) {
    bool has_lower_powers;
    Factor top = varying_atom(gap, unknown, &has_lower_powers);
    if (!top.atom || (has_lower_powers && top.exponent > 2))
      break;
    const Real *value = solve_for_atom(reals, gap, top, has_lower_powers);
    if (top.atom == unknown)
      return value;
    gap = real_sub(reals, top.atom->argument, invert(reals, top.atom, value));
  }
  return NULL;
}

static bool is_continuous(const Real *a, const Atom *unknown) {
  for (uint32_t i = 0; i < a->count; i++)
    for (uint32_t j = 0; j < a->terms[i].count; j++) {
      const Atom *atom = a->terms[i].factors[j].atom;
      if (atom->unknown == unknown->id && atom != unknown &&
          (atom->op == EXPR_FLOOR || !is_continuous(atom->argument, unknown)))
        return false;
    }
  return true;
}

static Relation signs_at(Reals *reals, const Real *gap, Atom *unknown, const Q *point) {
  const Q *low = unknown->low, *high = unknown->high;
  unknown->low = unknown->high = point;
  reals->generation++;
  Relation signs = enclosure_signs(real_enclose(reals, gap, REAL_FIRST_BITS));
  unknown->low = low;
  unknown->high = high;
  reals->generation++;
  return signs;
}

static bool changes_sign(Reals *reals, const Real *gap, Atom *unknown) {
  Relation below = signs_at(reals, gap, unknown, unknown->low);
  Relation above = signs_at(reals, gap, unknown, unknown->high);
  return (below == REL_LT && above == REL_GT) || (below == REL_GT && above == REL_LT);
}

// Every atom of `gap` was made inside its domain for the whole interval. So, floors aside, `gap`
// is continuous there, and if its signs at the ends are opposite it has a least zero between them.
static const Real *pin(Reals *reals, const Real *gap, Atom *unknown) {
  gap = real_numerator(reals, gap);
  if (!gap || unknown->is_integer || !is_continuous(gap, unknown) ||
      !changes_sign(reals, gap, unknown))
    return NULL;
  unknown->vanishing = gap;
  VEC_ADD(&reals->arena, reals->zeros, gap);
  return real_of_atom(reals, unknown);
}

// A zero at which a polynomial touches the axis. It is a zero of a divisor, which crosses there.
static const Real *touching_zero(Reals *reals, const Real *gap, Atom *unknown) {
  gap = unknown->is_integer ? NULL : real_numerator(reals, gap);
  const Real *slope = gap ? real_derivative(reals, gap, unknown) : NULL;
  if (!slope || !changes_sign(reals, slope, unknown))
    return NULL;
  const Real *part = real_squarefree(reals, gap, unknown);
  if (!part || !changes_sign(reals, part, unknown))
    return NULL;
  const Real *value = closed_form(reals, part, unknown);
  return value ? value : pin(reals, part, unknown);
}

// The interval is a few units of the value's thirteenth digit.
Atom *settle_open(Model *model, Variable *variable) {
  Arena *arena = &model->reals.arena;
  double x = variable->node->value;
  Atom *unknown = real_new_unknown(&model->reals, variable->sort != SORT_REAL);
  Q unit = q_power(arena, q_small(10), q_from_int(arena, approximate_decade(x) - 12));
  Q units = q_floor(arena, q_div(arena, approximate_rational(arena, x), unit));
  Q *ends = ARENA_ARRAY(arena, Q, 2);
  ends[0] = q_mul(arena, q_sub(arena, units, Q_ONE), unit);
  ends[1] = q_mul(arena, q_add(arena, units, q_small(2)), unit);
  unknown->low = &ends[0];
  unknown->high = &ends[1];
  settle_assign(model, variable, real_of_atom(&model->reals, unknown));
  return unknown;
}

const Real *settle_close(Model *model, const Expr *comparison, Atom *unknown) {
  const Real *gap = settle_gap(model, comparison);
  if (!gap || gap->unknown != unknown->id)
    return NULL;
  const Real *value = closed_form(&model->reals, gap, unknown);
  if (!value) {
    value = pin(&model->reals, gap, unknown);
    return value ? value : touching_zero(&model->reals, gap, unknown);
  }
  return value->unknown != unknown->id && (!unknown->is_integer || real_is_integer(value)) ? value
                                                                                           : NULL;
}

const Real *settle_solve(Model *model, const Expr *comparison, Variable *variable) {
  const Real *before = variable->exact;
  const Real *value = settle_close(model, comparison, settle_open(model, variable));
  settle_assign(model, variable, before);
  return value;
}
