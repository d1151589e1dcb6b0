// Feasibility: the rows that are out of bounds are repaired one by one, each without breaking a row
// that is within them, until none is left or one is stuck.
#include "linear/simplex/descent.h"

static bool repair(Simplex *simplex, uint32_t basic, bool spares_long_rows, Arena *out,
                   Consequence *conflict) {
  const Variable *owner = simplex_variable(simplex, basic);
  int excess = simplex_excess(simplex, owner);
  simplex_spend(simplex, 1);
  if (excess != 0) {
    Descent descent = {.simplex = simplex,
                       .objective = basic,
                       .side = -excess,
                       .target = simplex_bound(simplex, owner, excess),
                       .spares_long_rows = spares_long_rows};
    if (descend(&descent) == DESCENT_STUCK) {
      *conflict = simplex_explain_row(simplex, out, basic, -excess, true);
      return false;
    }
  }
  tableau_unlist_changed(&simplex->tableau, basic);
  return true;
}

// A pivot on a long row makes others long. So the short rows go first, in one pass, and heed only
// each other.
static bool repair_all(Simplex *simplex, Arena *out, Consequence *conflict) {
  const Tableau *tableau = &simplex->tableau;
  for (uint32_t i = tableau->changed.count; i-- > 0;) {
    uint32_t basic = i < tableau->changed.count ? tableau->changed.items[i] : NOWHERE;
    if (basic != NOWHERE && simplex_variable(simplex, basic)->row.count <= LONG_ROW &&
        !repair(simplex, basic, true, out, conflict))
      return false;
  }
  while (tableau->changed.count)
    if (!repair(simplex, VEC_LAST(tableau->changed), false, out, conflict))
      return false;
  return true;
}

// A variable that no bound holds keeps what earlier moves made of it, and that can grow for ever.
static void forget_long_values(Simplex *simplex) {
  Tableau *tableau = &simplex->tableau;
  for (uint32_t i = 0; i < tableau->variables.count; i++) {
    const Variable *variable = simplex_variable(simplex, i);
    Value value = variable->value;
    if (variable->basic || !(q_is_big(value.standard) || q_is_big(value.infinitesimal)) ||
        !simplex_can_move(simplex, variable, 1) || !simplex_can_move(simplex, variable, -1))
      continue;
    tableau_move(tableau, i, value_sub(&tableau->numbers, (Value){0}, value));
    simplex_settle(simplex, i);
  }
}

bool simplex_solve(Simplex *simplex, Arena *out, Consequence *conflict) {
  for (bool bold = true; simplex->tableau.changed.count; bold = false) {
    excursion_begin(&simplex->excursion, bold);
    bool repaired = repair_all(simplex, out, conflict);
    simplex_end_question(simplex);
    if (!repaired)
      return false;
  }
  return true;
}

bool simplex_check(Engine *engine, Arena *out, Consequence *conflict) {
  Simplex *simplex = (Simplex *)engine;
  if (simplex->clash != NOWHERE) {
    *conflict = simplex_explain_clash(simplex, out);
    return false;
  }
  if (simplex->was_tidied)
    forget_long_values(simplex);
  simplex->was_tidied = false;
  return simplex_solve(simplex, out, conflict);
}
