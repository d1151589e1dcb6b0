// The simplex engine (Dutertre and de Moura, "A fast linear-arithmetic solver for DPLL(T)").
//
// Definitions are rows of a tableau. A constraint is a bound on one variable, which is a new row if
// the constraint has several. Nonbasic variables are always within their bounds, and a basic one
// that is not is listed as changed. A side is 1 for up and for upper bounds, and -1 for down.
#ifndef POLYA_LINEAR_SIMPLEX_SIMPLEX_H
#define POLYA_LINEAR_SIMPLEX_SIMPLEX_H

#include "linear/plane.h"
#include "linear/simplex/excursion.h"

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
  Excursion excursion;
  size_t kept_bytes; // the size of the numbers after they were last compacted
  bool was_tidied;   // since the last check
} Simplex;

Engine *simplex_new(Heap *heap, Counters *counters);

// The methods that have files of their own.
bool simplex_check(Engine *engine, Arena *out, Consequence *conflict);
bool simplex_minimum(Engine *engine, Arena *out, Form form, const Q *floor, Consequence *bound);
uint32_t simplex_project(Engine *engine, Arena *out, uint32_t x, uint32_t y, HalfPlane planes[2]);

// As `check`, when no bounds clash.
bool simplex_solve(Simplex *simplex, Arena *out, Consequence *conflict);

// Two variables, and the direction of a point or ray of the solutions in their plane.
typedef struct {
  uint32_t x, y;
  Direction seen;
} Watch;

// As `minimum`, with no number of the tableau's among the arguments. If the result is false and
// there is a watch, that shows where the form is below the floor.
bool simplex_bound_below(Simplex *simplex, Arena *out, Form form, const Q *floor,
                         Consequence *bound, Watch *watch);

// Restores the invariant for a variable whose bounds, value or place in the basis changed.
void simplex_settle(Simplex *simplex, uint32_t index);

// Ends an excursion. Returns whether every variable was then within its bounds; only those that
// were not stay listed.
bool simplex_end_question(Simplex *simplex);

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

// The side on which the variable is beyond its bounds, or 0.
static inline int simplex_excess(const Simplex *simplex, const Variable *variable) {
  const Item *lower = simplex_bound(simplex, variable, -1),
             *upper = simplex_bound(simplex, variable, 1);
  if (lower && value_compare(variable->value, lower->limit) < 0)
    return -1;
  return upper && value_compare(variable->value, upper->limit) > 0;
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
