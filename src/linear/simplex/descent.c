#include "linear/simplex/descent.h"

enum { TOLERATED_REENTRIES = 30 };

// How far a nonbasic variable can go.
typedef struct {
  bool endless, arrives;
  Value change;
  Use blocker; // the row that stops it; `basic` is NOWHERE if none does
} Stride;

// Strides that do not move may form a cycle, which Bland's rule (the least variable first) cannot.
static bool follows_bland(const Descent *descent) {
  return descent->reentries > TOLERATED_REENTRIES;
}

static int way_of(const Descent *descent, Cell cell) {
  return descent->side * q_sign(cell.coefficient);
}

// The bound at which this row would stop its variable from going that way, or null.
static inline const Item *bound_ahead(const Descent *descent, Use use, int way) {
  const Variable *owner = simplex_variable(descent->simplex, use.basic);
  if (use.basic == descent->objective || !variable_is_bounded(owner))
    return NULL;
  if (descent->spares_long_rows && owner->row.count > LONG_ROW && !follows_bland(descent))
    return NULL;
  int side = way * q_sign(owner->row.items[use.in_row].coefficient);
  const Item *bound = simplex_bound(descent->simplex, owner, side);
  bool passed =
      bound && owner->in_changed != NOWHERE && value_compare(owner->value, bound->limit) == side;
  return passed ? NULL : bound;
}

static bool some_row_blocks(const Descent *descent, const Variable *nonbasic, int way) {
  uint32_t passed = 0;
  while (passed < nonbasic->column.count &&
         !bound_ahead(descent, nonbasic->column.items[passed], way))
    passed++;
  simplex_spend(descent->simplex, passed / 2);
  return passed < nonbasic->column.count;
}

// Of two rows that block equally soon, the shorter fills in less.
static bool is_better_blocker(const Descent *descent, uint32_t basic, uint32_t rival) {
  if (rival == NOWHERE)
    return false;
  if (follows_bland(descent))
    return basic < rival;
  return simplex_variable(descent->simplex, basic)->row.count <
         simplex_variable(descent->simplex, rival)->row.count;
}

// As far as the target and the variable's own bound allow.
static Stride unblocked_stride(const Descent *descent, Cell cell) {
  Simplex *simplex = descent->simplex;
  const Variable *nonbasic = simplex_variable(simplex, cell.variable);
  int way = way_of(descent, cell);
  const Item *own = simplex_bound(simplex, nonbasic, way);
  Stride stride = {.endless = !own, .blocker.basic = NOWHERE};
  if (own)
    stride.change = simplex_gap(simplex, nonbasic, own);
  if (descent->target) {
    Value gap =
        simplex_gap(simplex, simplex_variable(simplex, descent->objective), descent->target);
    Value needed = value_div(&simplex->tableau.numbers, gap, cell.coefficient);
    if (!own || value_compare(needed, stride.change) != way)
      stride = (Stride){.arrives = true, .change = needed, .blocker.basic = NOWHERE};
  }
  return stride;
}

static Stride longest_stride(const Descent *descent, Cell cell) {
  Simplex *simplex = descent->simplex;
  const Variable *nonbasic = simplex_variable(simplex, cell.variable);
  int way = way_of(descent, cell);
  Stride stride = unblocked_stride(descent, cell);
  simplex_spend(simplex, 4 + 2 * (uint64_t)nonbasic->column.count);
  for (uint32_t i = 0; i < nonbasic->column.count; i++) {
    Use use = nonbasic->column.items[i];
    const Item *bound = bound_ahead(descent, use, way);
    if (!bound)
      continue;
    const Variable *owner = simplex_variable(simplex, use.basic);
    if (!stride.endless && value_is_zero(stride.change) &&
        value_compare(owner->value, bound->limit) != 0)
      continue;
    Value change = value_div(&simplex->tableau.numbers, simplex_gap(simplex, owner, bound),
                             owner->row.items[use.in_row].coefficient);
    int order = stride.endless ? -1 : way * value_compare(change, stride.change);
    if (order < 0 || (order == 0 && is_better_blocker(descent, use.basic, stride.blocker.basic)))
      stride = (Stride){.change = change, .blocker = use};
  }
  return stride;
}

// An excursion does not stop at the floor, as it may not be able to vouch for a point on its way.
static bool escapes(Descent *descent, Cell cell, Q change) {
  Simplex *simplex = descent->simplex;
  if (!descent->floor || excursion_is_on(&simplex->excursion))
    return false;
  Q now = simplex_variable(simplex, descent->objective)->value.standard;
  Q after = plus_multiple(&simplex->tableau.numbers, now, cell.coefficient, change);
  descent->escape = (Escape){cell.variable, change, false};
  return q_compare(after, *descent->floor) < 0;
}

static Progress take_stride(Descent *descent, Cell cell, Stride stride) {
  Simplex *simplex = descent->simplex;
  if (escapes(descent, cell, stride.change.standard))
    return DESCENT_ESCAPED;
  if (!value_is_zero(stride.change))
    descent->reentries = 0;
  else if (!follows_bland(descent))
    descent->reentries += excursion_has_entered(&simplex->excursion, cell.variable) ? 1 : -1;
  tableau_move(&simplex->tableau, cell.variable, stride.change);
  if (stride.blocker.basic != NOWHERE)
    excursion_pivot(&simplex->excursion, stride.blocker, descent->objective);
  return stride.arrives ? DESCENT_ARRIVED : DESCENT_GOING;
}

// Does what a variable that can help allows without a pivot, and says whether it has more to give.
static Progress try_without_pivot(Descent *descent, Cell cell, bool *wants_pivot) {
  const Variable *nonbasic = simplex_variable(descent->simplex, cell.variable);
  int way = way_of(descent, cell);
  *wants_pivot = true;
  if (!descent->target && !simplex_bound(descent->simplex, nonbasic, way)) {
    descent->escape = (Escape){cell.variable, q_small(way), true};
    return some_row_blocks(descent, nonbasic, way) ? DESCENT_GOING : DESCENT_ESCAPED;
  }
  if (follows_bland(descent))
    return DESCENT_GOING;
  Stride stride = longest_stride(descent, cell);
  *wants_pivot = stride.blocker.basic != NOWHERE;
  return *wants_pivot ? DESCENT_GOING : take_stride(descent, cell, stride);
}

// Chooses the variable to enter the basis: the one with the shortest column. A long objective is
// not searched afresh for each pivot; it gives the next that will do.
static Progress survey(Descent *descent, Cell *entering) {
  Simplex *simplex = descent->simplex;
  const Variable *objective = simplex_variable(simplex, descent->objective);
  bool bland = follows_bland(descent), hasty = objective->row.count > LONG_ROW && !bland;
  uint64_t least = UINT64_MAX;
  for (uint32_t seen = 0; seen < objective->row.count; seen++, descent->cursor++) {
    if (descent->cursor >= objective->row.count)
      descent->cursor = 0;
    Cell cell = objective->row.items[descent->cursor];
    const Variable *candidate = simplex_variable(simplex, cell.variable);
    simplex_spend(simplex, 1);
    if (!simplex_can_move(simplex, candidate, way_of(descent, cell)))
      continue;
    bool wants_pivot;
    Progress progress = try_without_pivot(descent, cell, &wants_pivot);
    if (progress != DESCENT_GOING)
      return progress;
    uint64_t cost = (bland ? 0 : (uint64_t)candidate->column.count << 32) | cell.variable;
    if (wants_pivot && cost < least) {
      least = cost;
      *entering = cell;
      if (hasty)
        break;
    }
  }
  return least == UINT64_MAX ? DESCENT_STUCK : DESCENT_GOING;
}

Progress descend(Descent *descent) {
  Progress progress = DESCENT_GOING;
  while (progress == DESCENT_GOING) {
    simplex_tidy(descent->simplex);
    Cell entering = {0};
    progress = survey(descent, &entering);
    if (progress == DESCENT_GOING)
      progress = take_stride(descent, entering, longest_stride(descent, entering));
  }
  return progress;
}
