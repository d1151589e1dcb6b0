// The simplex engine (Dutertre and de Moura, "A fast linear-arithmetic solver for DPLL(T)").
//
// Definitions are rows of a tableau. A constraint is a bound on one variable, which is a new row if
// the constraint has several. Nonbasic variables are always within their bounds, and a basic one
// that is not is listed as changed. A side is 1 for up and for upper bounds, and -1 for down.
#ifndef POLYA_LINEAR_SIMPLEX_SIMPLEX_H
#define POLYA_LINEAR_SIMPLEX_SIMPLEX_H

#include "linear/simplex/tableau.h"

// An item of the stack. A constraint says that scale * (variable - limit) is >= 0, or = 0; a strict
// one has a limit that is infinitesimally further in.
typedef struct {
  uint32_t variable;
  bool owns_variable;
  uint32_t old_lower, old_upper; // the variable's bounds before this item
  Value limit;
  Q scale;
  const void *reason;
} Item;

typedef struct {
  Engine engine;
  Tableau tableau;
  VEC(Item) items;
  // The first item that contradicts an earlier bound, or NOWHERE; that bound, and its side.
  uint32_t clash, clash_with;
  int clash_side;
  uint32_t checks;
  size_t kept_bytes; // the size of the numbers after they were last compacted
  Counters *counters;
} Simplex;

Engine *simplex_new(Heap *heap, Counters *counters);

// The methods that have files of their own.
bool simplex_check(Engine *engine, Arena *out, Consequence *conflict);
bool simplex_minimum(Engine *engine, Arena *out, Form form, const Q *floor, Consequence *bound);
uint32_t simplex_project(Engine *engine, Arena *out, uint32_t x, uint32_t y, HalfPlane planes[2]);

// Where a form falls below a floor: at the present point if `variable` is NOWHERE; else once that
// nonbasic variable has changed by `change`, or, if `endless`, as it goes on that way.
typedef struct {
  uint32_t variable;
  Q change;
  bool endless;
} Escape;

// As `minimum`, but says why it returns false. The floor must not be a number of the tableau's.
bool simplex_descend(Simplex *simplex, Arena *out, Form form, const Q *floor, Consequence *bound,
                     Escape *escape);

void simplex_pivot(Simplex *simplex, Use at);

// Frees the garbage among the numbers if there is much. No number of the tableau's may be held.
void simplex_tidy(Simplex *simplex);

// Why a basic variable can go no further to this side, when none of its row's variables can help:
// -side * basic + constant >= 0. With `own_bound`, its bound on the other side is added to that.
Consequence simplex_explain_row(Simplex *simplex, Arena *out, uint32_t basic, int side,
                                bool own_bound);
Consequence simplex_explain_clash(Simplex *simplex, Arena *out);

static inline Variable *simplex_variable(const Simplex *simplex, uint32_t variable) {
  return tableau_variable(&simplex->tableau, variable);
}

// Null if there is none.
static inline const Item *simplex_bound(const Simplex *simplex, const Variable *variable,
                                        int side) {
  uint32_t item = side > 0 ? variable->upper : variable->lower;
  return item == NOWHERE ? NULL : &simplex->items.items[item];
}

// The side on which this value is beyond the variable's bounds, or 0.
static inline int simplex_excess(const Simplex *simplex, const Variable *variable, Value value) {
  const Item *items = simplex->items.items;
  if (variable->lower != NOWHERE && value_compare(value, items[variable->lower].limit) < 0)
    return -1;
  return variable->upper != NOWHERE && value_compare(value, items[variable->upper].limit) > 0;
}

static inline bool simplex_can_move(const Simplex *simplex, const Variable *variable, int side) {
  const Item *bound = simplex_bound(simplex, variable, side);
  return !bound || value_compare(variable->value, bound->limit) != 0;
}

// From the variable's value to its bound.
static inline Value simplex_gap(Simplex *simplex, const Variable *variable, const Item *bound) {
  return value_sub(&simplex->tableau.numbers, bound->limit, variable->value);
}

static inline void simplex_spend(Simplex *simplex, uint64_t ticks) {
  budget_spend(simplex->tableau.heap->budget, ticks);
}

#endif
