// Each cell gets a range by interval arithmetic, which may use the given bounds since it speaks of
// the one point in question. A cell that depends on the axis also gets a Taylor form, which speaks
// of the whole way from the center to that point, and so uses no bounds but those of leaves.
#include "base/numeric/tape.h"

#include <math.h>

typedef struct {
  Estimate range;
  Relation signs;
  bool varies; // with the axis
  Taylor form;
} Result;

typedef struct {
  Precision precision;
  Tape tape;
  const Method *method;
  uint32_t axis; // the earlier ones stand at their centers; axis_count for no expansion
  Expansion expansion;
  Result *results;
  bool impossible, is_defined;
} Pass;

uint32_t tape_add(Arena *arena, Tape *tape, CellOp op, uint32_t first, uint32_t second, Q number) {
  VEC_ADD(arena, *tape,
          (Cell){.op = op, .first = first, .second = second, .number = number, .signs = REL_ANY});
  return tape->count - 1;
}

bool tape_bound(Cell *cell, int side, Q value, bool strict) {
  CellBound *bound = &cell->bounds[side < 0];
  int gain = bound->exists ? side * q_compare(value, bound->value) : 1;
  if (gain < 0 || (gain == 0 && bound->strict >= strict))
    return false;
  *bound = (CellBound){.exists = true, .strict = strict, .value = value};
  return true;
}

static int64_t exponent_of(const Cell *cell) {
  int64_t exponent = 1;
  q_to_int(cell->number, &exponent);
  return exponent;
}

// Interval arithmetic

static Result known(Estimate range, Relation signs) {
  return (Result){.range = range, .signs = signs & estimate_signs(range)};
}

static Result unspecified(Pass *pass) {
  pass->is_defined = false;
  return known(estimate_between(pass->precision, NULL, NULL), REL_ANY);
}

static Result enclose_function(Pass *pass, Function function, const Result *a) {
  if (function == FUNCTION_LOG && a->signs != REL_GT)
    return unspecified(pass);
  Relation signs = function == FUNCTION_EXP      ? REL_GT
                   : function == FUNCTION_ARCTAN ? a->signs
                                                 : REL_ANY;
  return known(estimate_apply(pass->precision, function, a->range), signs);
}

static Result enclose_real_power(Pass *pass, const Result *base, const Result *exponent) {
  Precision precision = pass->precision;
  if (base->signs != REL_GT)
    return unspecified(pass);
  Estimate logarithm = estimate_apply(precision, FUNCTION_LOG, base->range);
  return known(estimate_apply(precision, FUNCTION_EXP,
                              estimate_multiply(precision, exponent->range, logarithm)),
               REL_GT);
}

static Result enclose_abs(Precision precision, const Result *a) {
  Estimate either = estimate_extremum(precision, a->range, estimate_negate(precision, a->range), 1);
  return known(estimate_extremum(precision, either, (Estimate){0}, 1),
               relation_power(a->signs, true));
}

static Result enclose(Pass *pass, const Cell *cell) {
  Precision precision = pass->precision;
  const Result *a = &pass->results[cell->first], *b = &pass->results[cell->second];
  Estimate number = estimate_exact(cell->number);
  Relation number_sign = estimate_signs(number);
  switch (cell->op) {
  case CELL_NUMBER: return known(number, REL_ANY);
  case CELL_PI: return known(estimate_of(enclosure_pi(precision)), REL_GT);
  case CELL_LEAF: return known(estimate_between(precision, NULL, NULL), REL_ANY);
  case CELL_SUM:
    return known(estimate_add(precision, a->range, estimate_multiply(precision, number, b->range)),
                 relation_sum(a->signs, relation_product(number_sign, b->signs)));
  case CELL_SCALE:
    return known(estimate_multiply(precision, number, a->range),
                 relation_product(number_sign, a->signs));
  case CELL_PRODUCT:
    return known(estimate_multiply(precision, a->range, b->range),
                 relation_product(a->signs, b->signs));
  case CELL_QUOTIENT:
    if (b->signs & REL_EQ)
      return unspecified(pass);
    return known(estimate_multiply(precision, a->range, estimate_inverse(precision, b->range)),
                 relation_product(a->signs, b->signs));
  case CELL_POWER:
    return known(estimate_power(precision, a->range, exponent_of(cell)),
                 relation_power(a->signs, q_is_even(cell->number)));
  case CELL_ROOT:
    if (q_is_even(cell->number) && a->signs & REL_LT)
      return unspecified(pass);
    return known(estimate_root(precision, a->range, (uint32_t)exponent_of(cell)), a->signs);
  case CELL_REAL_POWER: return enclose_real_power(pass, a, b);
  case CELL_ABS: return enclose_abs(precision, a);
  case CELL_MIN:
  case CELL_MAX:
    return known(estimate_extremum(precision, a->range, b->range, cell->op == CELL_MAX ? 1 : -1),
                 a->signs | b->signs);
  case CELL_FUNCTION: return enclose_function(pass, cell->function, a);
  }
  return unspecified(pass);
}

static void narrow(Pass *pass, Result *result, Estimate range, Relation signs) {
  Precision precision = pass->precision;
  pass->impossible |= !estimate_meet(precision, &result->range, range);
  result->signs &= signs & estimate_signs(result->range);
  pass->impossible |= result->signs == REL_NEVER;
  if (pass->impossible || result->signs == REL_EQ)
    result->range = (Estimate){0};
  else if (relation_side(result->signs) && estimate_signs(result->range) == REL_ANY)
    estimate_meet(precision, &result->range,
                  estimate_beyond(precision, (Estimate){0}, relation_side(result->signs)));
}

static void apply_bound(Pass *pass, CellBound *bound, int side, Result *result) {
  Precision precision = pass->precision;
  Estimate value = estimate_exact(bound->value);
  Relation wanted = relation_towards(side, bound->strict);
  Relation room = q_is_zero(bound->value)
                      ? result->signs
                      : estimate_signs(estimate_add(precision, result->range,
                                                    estimate_negate(precision, value)));
  if (relation_implies(room, wanted))
    return;
  bound->narrowed = true;
  pass->impossible |= !(room & wanted);
  narrow(pass, result, estimate_beyond(precision, value, side),
         relation_sum(estimate_signs(value), wanted));
}

static void apply_givens(Pass *pass, Cell *cell, Result *result) {
  CellBound *lower = &cell->bounds[0], *upper = &cell->bounds[1];
  for (int i = 0; i < 2 && !pass->impossible; i++)
    if (cell->bounds[i].exists)
      apply_bound(pass, &cell->bounds[i], i ? -1 : 1, result);
  if (lower->exists && upper->exists && q_equal(lower->value, upper->value) &&
      cell->op == CELL_LEAF)
    result->range = estimate_exact(lower->value);
  if (!relation_implies(result->signs, cell->signs)) {
    cell->signs_narrowed = true;
    narrow(pass, result, result->range, cell->signs);
  }
}

// Taylor forms

static Taylor form_of(Pass *pass, uint32_t place) {
  const Result *result = &pass->results[place];
  return result->varies ? result->form : taylor_constant(&pass->expansion, result->range);
}

// min(u, v) = (u + v - |u - v|)/2, which is smooth where one of them is the smaller throughout.
static Taylor expand_extremum(const Expansion *expansion, Taylor u, Taylor v, int side) {
  Relation order;
  taylor_range(expansion,
               taylor_add(expansion, u, taylor_scale(expansion, estimate_exact(Q_MINUS_ONE), v)),
               &order);
  bool throughout = u.length > 1 && v.length > 1 && relation_side(order) != 0;
  return !throughout ? (Taylor){0} : relation_side(order) == side ? u : v;
}

static Taylor expand(Pass *pass, const Cell *cell) {
  const Expansion *expansion = &pass->expansion;
  Estimate number = estimate_exact(cell->number);
  Taylor u = form_of(pass, cell->first);
  switch (cell->op) {
  case CELL_SUM:
    return taylor_add(expansion, u, taylor_scale(expansion, number, form_of(pass, cell->second)));
  case CELL_SCALE: return taylor_scale(expansion, number, u);
  case CELL_PRODUCT: return taylor_multiply(expansion, u, form_of(pass, cell->second));
  case CELL_QUOTIENT: return taylor_divide(expansion, u, form_of(pass, cell->second));
  case CELL_POWER: return taylor_power(expansion, u, exponent_of(cell));
  case CELL_ROOT: return taylor_root(expansion, u, (uint32_t)exponent_of(cell));
  case CELL_REAL_POWER:
    u = taylor_multiply(expansion, form_of(pass, cell->second),
                        taylor_apply(expansion, FUNCTION_LOG, u));
    return taylor_apply(expansion, FUNCTION_EXP, u);
  case CELL_ABS: return taylor_abs(expansion, u);
  case CELL_MIN:
  case CELL_MAX:
    return expand_extremum(expansion, u, form_of(pass, cell->second),
                           cell->op == CELL_MAX ? 1 : -1);
  case CELL_FUNCTION: return taylor_apply(expansion, cell->function, u);
  default: return (Taylor){0};
  }
}

// Sets up the parameter for the leaf, whose range is known. False if its bounds do not allow it.
static bool begin_expansion(Pass *pass, const Cell *leaf, Result *result) {
  Precision precision = pass->precision;
  Axis axis = pass->method->axes[pass->axis];
  Estimate center = estimate_exact(axis.center);
  Estimate offset = estimate_add(precision, result->range, estimate_negate(precision, center));
  if (axis.side) {
    CellBound near = leaf->bounds[axis.side < 0];
    int gap = near.exists ? axis.side * q_compare(near.value, axis.center) : -1;
    if (gap < 0 || (gap == 0 && !near.strict))
      return false;
    offset = estimate_extremum(precision, estimate_scale(precision, axis.side, 1, offset),
                               (Estimate){0}, 1);
    offset = axis.stretch < 0 ? estimate_inverse(precision, offset) : offset;
    offset = estimate_extremum(precision, offset, (Estimate){0}, 1);
    offset = estimate_root(precision, offset,
                           (uint32_t)(axis.stretch < 0 ? -axis.stretch : axis.stretch));
  }
  Expansion *expansion = &pass->expansion;
  *expansion = (Expansion){precision, pass->method->order + 1, axis.side != 0,
                           estimate_hull(precision, offset, (Estimate){0})};
  result->form = taylor_scale(expansion, estimate_exact(q_small(axis.side < 0 ? -1 : 1)),
                              taylor_monomial(expansion, axis.side ? axis.stretch : 1));
  if (!q_is_zero(axis.center))
    result->form = taylor_add(expansion, taylor_constant(expansion, center), result->form);
  return true;
}

static uint32_t operand_count(CellOp op) {
  if (op == CELL_NUMBER || op == CELL_PI || op == CELL_LEAF)
    return 0;
  return op == CELL_SCALE || op == CELL_POWER || op == CELL_ROOT || op == CELL_ABS ||
                 op == CELL_FUNCTION
             ? 1
             : 2;
}

static void narrow_by_form(Pass *pass, Result *result) {
  Relation signs;
  if (result->varies && result->form.length) {
    Estimate range = taylor_range(&pass->expansion, result->form, &signs);
    narrow(pass, result, range, signs);
  }
}

static void evaluate_leaf(Pass *pass, uint32_t place) {
  Result *result = &pass->results[place];
  Cell *cell = &pass->tape.items[place];
  for (uint32_t i = 0; i < pass->axis && pass->axis <= pass->method->axis_count; i++) {
    if (pass->method->axes[i].leaf == place) {
      *result = known(estimate_exact(pass->method->axes[i].center), REL_ANY);
      return;
    }
  }
  *result = enclose(pass, cell);
  apply_givens(pass, cell, result);
  if (pass->axis < pass->method->axis_count && pass->method->axes[pass->axis].leaf == place &&
      !pass->impossible)
    result->varies = begin_expansion(pass, cell, result);
}

static void evaluate_cell(Pass *pass, uint32_t place) {
  Cell *cell = &pass->tape.items[place];
  Result *result = &pass->results[place], *a = &pass->results[cell->first],
         *b = &pass->results[cell->second];
  uint32_t count = operand_count(cell->op);
  bool varies = (count > 0 && a->varies) || (count > 1 && b->varies);
  Taylor form = varies ? expand(pass, cell) : (Taylor){0};
  // Without a smooth form the range is all there is, so the operands' should be the best.
  for (uint32_t i = 0; i < count && varies && form.length <= 1; i++)
    narrow_by_form(pass, i ? b : a);
  if (pass->impossible)
    return;
  if (form.length > 1 && form.valuation == 0 && cell->op >= CELL_ROOT && !pass->expansion.one_sided)
    *result = known(form.box[0], REL_ANY);
  else
    *result = enclose(pass, cell);
  result->varies = varies;
  result->form = form;
  if (place + 1 == pass->tape.count || form.length == 1)
    narrow_by_form(pass, result);
  if (pass->axis == 0 && !pass->impossible)
    apply_givens(pass, cell, result);
  if (varies && !form.length)
    result->form = taylor_enclosed(&pass->expansion, result->range);
}

static double width_of(Precision precision, Estimate x) {
  const Enclosure *ends = estimate_enclosure(precision, x);
  return enclosure_end_roughly(ends, 1) - enclosure_end_roughly(ends, -1);
}

// f(x, y) = f(center, y) + its variation in x, and the first of these is expanded in y in turn.
// With a leaf moved to its center, the bounds that are given for other cells no longer hold.
static Result evaluate_from(Precision precision, Tape tape, const Method *method, uint32_t axis,
                            Enclosed *enclosed) {
  Pass pass = {
      .precision = precision, .tape = tape, .method = method, .axis = axis, .is_defined = true};
  pass.results = ARENA_ARRAY(precision.arena, Result, tape.count);
  for (uint32_t i = 0; i < tape.count && !pass.impossible; i++) {
    budget_spend(precision.arena->heap->budget, 8);
    (tape.items[i].op == CELL_LEAF ? evaluate_leaf : evaluate_cell)(&pass, i);
  }
  Result *last = &pass.results[tape.count - 1];
  enclosed->is_defined = axis ? enclosed->is_defined : pass.is_defined;
  if (!pass.impossible && last->varies && last->form.length > 1 && !pass.expansion.one_sided) {
    Estimate variation = taylor_variation(&pass.expansion, last->form);
    enclosed->spreads[axis] = width_of(precision, variation);
    if (axis + 1 < method->axis_count) {
      Result rest = evaluate_from(precision, tape, method, axis + 1, enclosed);
      if (rest.signs != REL_NEVER)
        narrow(&pass, last, estimate_add(precision, rest.range, variation), REL_ANY);
    }
  }
  last->signs = pass.impossible ? REL_NEVER : last->signs;
  return *last;
}

Enclosed tape_evaluate(Arena *arena, Tape tape, const Method *method) {
  Enclosed enclosed = {0};
  for (uint32_t i = 0; i < TAPE_MAX_AXES; i++)
    enclosed.spreads[i] = INFINITY;
  Result last = evaluate_from((Precision){arena, method->bits}, tape, method, 0, &enclosed);
  enclosed.signs = last.signs;
  enclosed.range = last.range;
  return enclosed;
}
