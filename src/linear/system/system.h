// What the Fourier-Motzkin and the geometric engine share: all but the solving of inequalities.
//
// Definitions are expanded as they come, so rows mention only undefined variables. Variables that
// rows connect are a component. A check solves the components that changed: it substitutes their
// equations, and gives the inequalities that are left to the solver. What the solver makes of a
// component is kept, in the cache, until that changes again.
#ifndef POLYA_LINEAR_SYSTEM_SYSTEM_H
#define POLYA_LINEAR_SYSTEM_SYSTEM_H

#include "linear/system/row.h"
#include "linear/system/wedge.h"

// A large system goes to fresh memory, which takes longer to get than its numbers to compute.
enum { FREE_BYTES = 1 << 24, FRESH_BYTES_PER_TICK = 4 };

typedef VEC(Row *) Rows;

typedef struct {
  VEC(uint32_t) columns; // the variables that no equation gives
  Rows inequalities;     // over those; none is without a variable
  void *solved;          // the solver's
  uint32_t piece;        // its place among the pieces of a query, if the piece there agrees
} Component;

// The parts of one or two forms that lie in one component. With no component, they are multiples of
// one variable that nothing constrains.
typedef struct {
  Component *component;
  Form x, y;
} Piece;

// The map from a solution to the point offset + (x, y) of the plane; and the two forms in pieces.
typedef struct {
  Direction offset;
  Form x, y;
  VEC(Piece) pieces;
} Projection;

typedef struct System System;

typedef struct {
  // Sets the values of the columns; or returns false, and adds rows whose sum is false.
  bool (*solve)(System *system, Component *component, Summands *conflict);
  // Adds rows whose sum is the best lower bound of a form over the columns, if it has one.
  bool (*minimum)(System *system, Component *component, Form form, Summands *proof);
  // The inward normals of the half-planes that `project` is to give, and their number.
  uint32_t (*normals)(System *system, const Projection *projection, Direction normals[2]);
  bool reads_shares; // if not, rows have none
} Solver;

typedef struct Occurrence {
  uint32_t item;
  const struct Occurrence *older;
} Occurrence;

typedef struct {
  bool defined;
  bool listed; // among the changed; this outlasts the variable, as the list's entry does
  Form expansion;
  const Occurrence *occurrences;
  uint64_t visit;       // the last search for a component that reached it
  Component *component; // null if it occurs in no constraint
  Row *equation;        // that gives it in terms of columns and of variables of a higher rank
  uint32_t rank;        // among its component's equations, or else among the columns
  Q value;
  Q sum; // 0 except while a form is expanded
} Unknown;

typedef struct {
  Row *constraint; // null for a variable
  uint64_t visit;
  ArenaMark mark;
} Statement;

struct System {
  Engine engine;
  const Solver *solver;
  Heap *heap;
  VEC(Statement) statements;
  VEC(Unknown) unknowns; // the first `variables` exist
  uint32_t variables;
  VEC(uint32_t) changed; // each component that must be solved anew has a variable here
  uint32_t absurd;       // the first false constraint without variables, or UINT32_MAX
  uint64_t visits;
  size_t needed_cache; // its size when it was last filled from nothing
  size_t paid_bytes;   // the most that cache and scratch held since, or FREE_BYTES
  Arena stack, cache;
  Arena scratch; // emptied at the end of each question
};

void system_init(System *system, Heap *heap, const Solver *solver);

// The form over undefined variables, ordered.
Form system_expand(System *system, Arena *arena, Form form);

// The row with its components' equations substituted.
Row *system_reduce(System *system, Arena *arena, Row *row);

void system_list_changed(System *system, uint32_t variable);

// Empties the scratch arena, and rebuilds the cache if it has grown much. After a true check.
void system_tidy(System *system);

// The methods that have files of their own.
bool system_check(Engine *engine, Arena *out, Consequence *conflict);
Value system_value(Engine *engine, uint32_t variable);
bool system_minimum(Engine *engine, Arena *out, Form form, const Q *floor, Consequence *bound);
uint32_t system_project(Engine *engine, Arena *out, uint32_t x, uint32_t y, HalfPlane planes[2]);

// The value of a form over undefined variables.
Q system_evaluate(System *system, Arena *arena, Form form);

static inline Unknown *system_unknown(const System *system, uint32_t variable) {
  return &system->unknowns.items[variable];
}

static inline size_t system_bytes_in(const Arena *arena) {
  return arena->chunk ? arena->size - (size_t)(arena->end - arena->next) : 0;
}

// Also pays for the memory that was taken since the last call.
static inline void system_spend(System *system, uint64_t ticks) {
  size_t bytes = system_bytes_in(&system->cache) + system_bytes_in(&system->scratch);
  if (bytes > system->paid_bytes) {
    ticks += (bytes - system->paid_bytes) / FRESH_BYTES_PER_TICK;
    system->paid_bytes = bytes;
  }
  budget_spend(system->heap->budget, ticks);
}

#endif
