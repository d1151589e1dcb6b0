// Feasibility: basic variables that are out of bounds are repaired one by one, until none is left
// or a row shows that one cannot be.
//
// A repair moves nonbasic variables where that breaks no other row, and otherwise pivots on the
// shortest column. Once variables keep coming back, Bland's rule takes over, which cannot cycle.
#include "linear/simplex/simplex.h"

enum { SHORT_COLUMN = 12, TOLERATED_RETURNS = 30 };

// The next basic variable that is out of bounds, or NOWHERE. By Bland's rule, the least.
static uint32_t next_violated(Simplex *simplex, bool bland) {
  Tableau *tableau = &simplex->tableau;
  uint32_t least = NOWHERE;
  for (uint32_t i = tableau->changed.count; i-- > 0;) {
    uint32_t index = tableau->changed.items[i];
    const Variable *variable = simplex_variable(simplex, index);
    simplex_spend(simplex, 1);
    if (simplex_excess(simplex, variable, variable->value) == 0)
      tableau_unlist_changed(tableau, index);
    else if (!bland)
      return index;
    else if (index < least)
      least = index;
  }
  return least;
}

// The cell of a variable that can move the row to this side, or NOWHERE.
static uint32_t choose_entering(Simplex *simplex, const Variable *owner, int side, bool bland) {
  uint32_t best = NOWHERE;
  uint64_t best_cost = UINT64_MAX;
  simplex_spend(simplex, 1 + (uint64_t)owner->row.count);
  for (uint32_t i = 0; i < owner->row.count; i++) {
    Cell cell = owner->row.items[i];
    const Variable *candidate = simplex_variable(simplex, cell.variable);
    int way = side * q_sign(cell.coefficient);
    // A variable with no bound ahead will not have to leave the basis again.
    uint64_t fill =
        2 * (uint64_t)candidate->column.count + !!simplex_bound(simplex, candidate, way);
    uint64_t cost = (bland ? 0 : fill << 32) | cell.variable;
    if (cost < best_cost && simplex_can_move(simplex, candidate, way)) {
      best = i;
      best_cost = cost;
    }
  }
  return best;
}

// Whether the change leaves within bounds every row that is now.
static bool is_harmless(Simplex *simplex, const Variable *nonbasic, Value change) {
  for (uint32_t i = 0; i < nonbasic->column.count; i++) {
    Use use = nonbasic->column.items[i];
    const Variable *owner = simplex_variable(simplex, use.basic);
    if ((owner->lower == NOWHERE && owner->upper == NOWHERE) ||
        simplex_excess(simplex, owner, owner->value))
      continue;
    simplex_spend(simplex, 3);
    Value after = value_plus_multiple(&simplex->tableau.numbers, owner->value,
                                      owner->row.items[use.in_row].coefficient, change);
    if (simplex_excess(simplex, owner, after))
      return false;
  }
  return true;
}

// The change of the cell's variable that brings the row to the bound that it is short of.
static Value needed_change(Simplex *simplex, const Variable *owner, int side, Cell cell) {
  Value gap = simplex_gap(simplex, owner, simplex_bound(simplex, owner, -side));
  return value_div(&simplex->tableau.numbers, gap, cell.coefficient);
}

// Makes the harmless moves, each as far as is needed or to its own bound. True if they suffice.
static bool repair_by_moves(Simplex *simplex, const Variable *owner, int side) {
  for (uint32_t i = 0; i < owner->row.count; i++) {
    Cell cell = owner->row.items[i];
    const Variable *candidate = simplex_variable(simplex, cell.variable);
    int way = side * q_sign(cell.coefficient);
    if (candidate->column.count > SHORT_COLUMN || !simplex_can_move(simplex, candidate, way))
      continue;
    simplex_spend(simplex, 4);
    Value change = needed_change(simplex, owner, side, cell);
    const Item *bound = simplex_bound(simplex, candidate, way);
    Value room = bound ? simplex_gap(simplex, candidate, bound) : change;
    bool suffices = value_compare(change, room) != way;
    if (!is_harmless(simplex, candidate, suffices ? change : room))
      continue;
    tableau_move(&simplex->tableau, cell.variable, suffices ? change : room);
    if (suffices)
      return true;
  }
  return false;
}

static void repair_by_pivot(Simplex *simplex, Use at, int side) {
  Cell cell = *tableau_cell(&simplex->tableau, at);
  Value change = needed_change(simplex, simplex_variable(simplex, at.basic), side, cell);
  tableau_move(&simplex->tableau, cell.variable, change);
  simplex_pivot(simplex, at);
  tableau_list_changed(&simplex->tableau, cell.variable);
}

bool simplex_check(Engine *engine, Arena *out, Consequence *conflict) {
  Simplex *simplex = (Simplex *)engine;
  if (simplex->clash != NOWHERE) {
    *conflict = simplex_explain_clash(simplex, out);
    return false;
  }
  simplex->checks++;
  int64_t patience = TOLERATED_RETURNS;
  for (;;) {
    simplex_tidy(simplex);
    bool bland = patience <= 0;
    uint32_t basic = next_violated(simplex, bland);
    if (basic == NOWHERE)
      return true;
    Variable *owner = simplex_variable(simplex, basic);
    int side = -simplex_excess(simplex, owner, owner->value);
    if (!bland && repair_by_moves(simplex, owner, side))
      continue;
    uint32_t in_row = choose_entering(simplex, owner, side, bland);
    if (in_row == NOWHERE) {
      *conflict = simplex_explain_row(simplex, out, basic, side, true);
      return false;
    }
    if (!bland)
      patience += owner->last_left == simplex->checks ? -1 : 1;
    owner->last_left = simplex->checks;
    repair_by_pivot(simplex, (Use){basic, in_row}, side);
  }
}
