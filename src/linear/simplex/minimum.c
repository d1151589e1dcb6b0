// The primal simplex method: from a solution, down along edges until the objective can fall no
// further. The objective is a row of the tableau for the time of the call.
//
// A step that does not move may be part of a cycle, so a run of them brings in Bland's rule.
#include "linear/simplex/simplex.h"

enum { TOLERATED_STALLS = 30 };

// How far a nonbasic variable can go.
typedef struct {
  bool endless;
  Value change;
  Use blocker; // the row that stops it; `basic` is NOWHERE if its own bound does
} Step;

typedef struct {
  Simplex *simplex;
  uint32_t objective;
  const Q *floor;
  uint32_t stalls;
  Escape *escape;
} Descent;

static const Item *bound_ahead(const Simplex *simplex, Use use, int way) {
  int side = way * q_sign(tableau_cell(&simplex->tableau, use)->coefficient);
  return simplex_bound(simplex, simplex_variable(simplex, use.basic), side);
}

static bool some_row_blocks(const Simplex *simplex, const Variable *nonbasic, int way) {
  for (uint32_t i = 0; i < nonbasic->column.count; i++)
    if (bound_ahead(simplex, nonbasic->column.items[i], way))
      return true;
  return false;
}

// Of two rows that block equally soon, the shorter fills in less.
static bool is_better_blocker(const Simplex *simplex, uint32_t basic, uint32_t rival, bool bland) {
  if (rival == NOWHERE)
    return false;
  if (bland)
    return basic < rival;
  return simplex_variable(simplex, basic)->row.count < simplex_variable(simplex, rival)->row.count;
}

static Step longest_step(Simplex *simplex, const Variable *nonbasic, int way, bool bland) {
  const Item *own = simplex_bound(simplex, nonbasic, way);
  Step step = {.endless = !own, .blocker.basic = NOWHERE};
  if (own)
    step.change = simplex_gap(simplex, nonbasic, own);
  simplex_spend(simplex, 2 + 2 * (uint64_t)nonbasic->column.count);
  for (uint32_t i = 0; i < nonbasic->column.count; i++) {
    Use use = nonbasic->column.items[i];
    const Item *bound = bound_ahead(simplex, use, way);
    if (!bound)
      continue;
    const Variable *owner = simplex_variable(simplex, use.basic);
    if (!step.endless && value_is_zero(step.change) &&
        value_compare(owner->value, bound->limit) != 0)
      continue;
    Value change = value_div(&simplex->tableau.numbers, simplex_gap(simplex, owner, bound),
                             owner->row.items[use.in_row].coefficient);
    int order = step.endless ? -1 : way * value_compare(change, step.change);
    if (order < 0 ||
        (order == 0 && is_better_blocker(simplex, use.basic, step.blocker.basic, bland)))
      step = (Step){false, change, use};
  }
  return step;
}

// Whether the objective is below the floor after this change of the cell's variable.
static bool escapes(Descent *descent, Cell cell, Q change) {
  if (!descent->floor)
    return false;
  Simplex *simplex = descent->simplex;
  Q now = simplex_variable(simplex, descent->objective)->value.standard;
  Q after = plus_multiple(&simplex->tableau.numbers, now, cell.coefficient, change);
  *descent->escape = (Escape){cell.variable, change, false};
  return q_compare(after, *descent->floor) < 0;
}

typedef enum { GOING, OPTIMAL, ESCAPED } Progress;

// Looks at each variable that would lower the objective: it may be free to fall for ever, or to
// move to its own bound without a pivot. Of the others, chooses the one to enter the basis.
static Progress survey(Descent *descent, bool bland, Cell *entering) {
  Simplex *simplex = descent->simplex;
  const Variable *objective = simplex_variable(simplex, descent->objective);
  uint64_t best_cost = UINT64_MAX;
  simplex_spend(simplex, 1 + (uint64_t)objective->row.count);
  for (uint32_t i = 0; i < objective->row.count; i++) {
    Cell cell = objective->row.items[i];
    const Variable *candidate = simplex_variable(simplex, cell.variable);
    int way = -q_sign(cell.coefficient);
    if (!simplex_can_move(simplex, candidate, way))
      continue;
    bool bounded = simplex_bound(simplex, candidate, way) != NULL;
    if (!bounded && !some_row_blocks(simplex, candidate, way)) {
      *descent->escape = (Escape){cell.variable, q_small(way), true};
      return ESCAPED;
    }
    if (bounded && !bland) {
      Step step = longest_step(simplex, candidate, way, false);
      if (escapes(descent, cell, step.change.standard))
        return ESCAPED;
      if (step.blocker.basic == NOWHERE) {
        tableau_move(&simplex->tableau, cell.variable, step.change);
        continue;
      }
    }
    uint64_t cost = (bland ? 0 : (uint64_t)candidate->column.count << 32) | cell.variable;
    if (cost < best_cost) {
      best_cost = cost;
      *entering = cell;
    }
  }
  return best_cost == UINT64_MAX ? OPTIMAL : GOING;
}

static Progress advance(Descent *descent) {
  Simplex *simplex = descent->simplex;
  simplex_tidy(simplex);
  bool bland = descent->stalls > TOLERATED_STALLS;
  Cell cell = {0};
  Progress progress = survey(descent, bland, &cell);
  if (progress != GOING)
    return progress;
  const Variable *entering = simplex_variable(simplex, cell.variable);
  Step step = longest_step(simplex, entering, -q_sign(cell.coefficient), bland);
  if (escapes(descent, cell, step.change.standard))
    return ESCAPED;
  descent->stalls = value_is_zero(step.change) ? descent->stalls + 1 : 0;
  tableau_move(&simplex->tableau, cell.variable, step.change);
  if (step.blocker.basic != NOWHERE)
    simplex_pivot(simplex, step.blocker);
  return GOING;
}

static bool starts_below(Simplex *simplex, Form form, Q floor) {
  Q sum = Q_ZERO;
  simplex_spend(simplex, 1 + (uint64_t)form.count);
  for (uint32_t i = 0; i < form.count; i++)
    sum = plus_multiple(&simplex->tableau.numbers, sum, form.entries[i].coefficient,
                        simplex_variable(simplex, form.entries[i].variable)->value.standard);
  return q_compare(sum, floor) < 0;
}

bool simplex_descend(Simplex *simplex, Arena *out, Form form, const Q *floor, Consequence *bound,
                     Escape *escape) {
  if (floor && starts_below(simplex, form, *floor)) {
    *escape = (Escape){.variable = NOWHERE};
    return false;
  }
  Descent descent = {simplex, tableau_add_row(&simplex->tableau, form), floor, 0, escape};
  Progress progress = GOING;
  while (progress == GOING)
    progress = advance(&descent);
  if (progress == OPTIMAL)
    *bound = simplex_explain_row(simplex, out, descent.objective, -1, false);
  tableau_remove_last(&simplex->tableau);
  return progress == OPTIMAL;
}

bool simplex_minimum(Engine *engine, Arena *out, Form form, const Q *floor, Consequence *bound) {
  Simplex *simplex = (Simplex *)engine;
  Q kept = floor ? q_keep(out, *floor) : Q_ZERO;
  Escape escape;
  bool found = simplex_descend(simplex, out, form, floor ? &kept : NULL, bound, &escape);
  simplex_tidy(simplex);
  return found;
}
