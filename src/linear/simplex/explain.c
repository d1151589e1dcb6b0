// Farkas combinations, read off a row of the tableau or off two bounds that clash.
#include "linear/simplex/simplex.h"

#include <assert.h>

// Adds multiple * (variable - limit), which the bound keeps from being negative.
static void add_bound(Simplex *simplex, Arena *out, Consequence *sum, Weighted *parts,
                      const Item *bound, Q multiple) {
  assert(bound);
  Arena *numbers = &simplex->tableau.numbers;
  Q weight = q_is_one(bound->scale) ? multiple : q_div(numbers, multiple, bound->scale);
  parts[sum->count++] = (Weighted){bound->reason, q_keep(out, weight)};
  sum->constant =
      plus_multiple(numbers, sum->constant, q_neg(numbers, multiple), bound->limit.standard);
  sum->strict |= !q_is_zero(bound->limit.infinitesimal);
}

Consequence simplex_explain_row(Simplex *simplex, Arena *out, uint32_t basic, int side,
                                bool own_bound) {
  const Variable *owner = simplex_variable(simplex, basic);
  simplex_spend(simplex, 2 + 2 * (uint64_t)owner->row.count);
  Weighted *parts = ARENA_ARRAY(out, Weighted, owner->row.count + own_bound);
  Consequence sum = {.parts = parts};
  if (own_bound)
    add_bound(simplex, out, &sum, parts, simplex_bound(simplex, owner, -side), q_small(side));
  for (uint32_t i = 0; i < owner->row.count; i++) {
    Cell cell = owner->row.items[i];
    const Variable *stuck = simplex_variable(simplex, cell.variable);
    add_bound(simplex, out, &sum, parts,
              simplex_bound(simplex, stuck, side * q_sign(cell.coefficient)),
              q_signed(&simplex->tableau.numbers, -side, cell.coefficient));
  }
  sum.constant = q_keep(out, sum.constant);
  return sum;
}

Consequence simplex_explain_clash(Simplex *simplex, Arena *out) {
  const Item *items = simplex->items.items;
  Weighted *parts = ARENA_ARRAY(out, Weighted, 2);
  Consequence sum = {.parts = parts};
  add_bound(simplex, out, &sum, parts, &items[simplex->clash_with], q_small(-simplex->clash_side));
  add_bound(simplex, out, &sum, parts, &items[simplex->clash], q_small(simplex->clash_side));
  sum.constant = q_keep(out, sum.constant);
  return sum;
}
