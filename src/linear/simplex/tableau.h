// The sparse tableau: linear equations in solved form, and one point that satisfies them.
//
// A variable is basic, and has a row that gives it as a sum of nonbasic variables; or nonbasic, and
// has a column that lists the rows in which it occurs. A cell and its entry in the column point at
// each other, so either is removed in constant time. No cell holds 0. The tableau obeys no bounds;
// it only lists as `changed` the bounded rows whose values it changed.
#ifndef POLYA_LINEAR_SIMPLEX_TABLEAU_H
#define POLYA_LINEAR_SIMPLEX_TABLEAU_H

#include "base/vector.h"
#include "linear/simplex/value.h"

#define NOWHERE UINT32_MAX

typedef struct {
  uint32_t variable;
  uint32_t in_column; // the position of this cell's Use
  Q coefficient;
} Cell;

typedef struct {
  uint32_t basic;
  uint32_t in_row; // the position of the cell
} Use;

typedef struct {
  VEC(Cell) row;
  VEC(Use) column;
  Value value;
  bool basic;
  uint32_t in_changed;   // its position in `changed`, or NOWHERE
  uint32_t hint;         // its position in the row being added to, if the cell there agrees
  uint32_t lower, upper; // the positions on the engine's stack of its best bounds, or NOWHERE
  uint64_t last_entered; // the last question in which it entered the basis
} Variable;

enum { SIZE_CLASSES = 36, LONG_ROW = 32 };

typedef struct {
  Heap *heap;
  Counters *counters;
  VEC(Variable) variables;
  VEC(uint32_t) changed;
  size_t cells;
  Arena numbers; // every big number, and the garbage of computing them
  Arena storage; // rows and columns, in blocks whose sizes are powers of two
  void *free_blocks[SIZE_CLASSES];
} Tableau;

void tableau_init(Tableau *tableau, Heap *heap, Counters *counters);

// Each adds a variable after the others, without bounds.
uint32_t tableau_add_variable(Tableau *tableau);
uint32_t tableau_add_row(Tableau *tableau, Form form);

void tableau_clear_row(Tableau *tableau, uint32_t variable);

// Removes the last variable, and its row if it is basic. Its column must be empty.
void tableau_remove_last(Tableau *tableau);

// Adds `change` to a nonbasic variable, and keeps the equations true.
void tableau_move(Tableau *tableau, uint32_t nonbasic, Value change);

// Exchanges the basic variable with the variable of one of its cells. No value changes.
void tableau_pivot(Tableau *tableau, Use at);

// A sleeping row is in no column, so nothing changes it or its value. When it wakes, its variables
// must be nonbasic again.
void tableau_sleep(Tableau *tableau, uint32_t basic);
void tableau_wake(Tableau *tableau, uint32_t basic);

// The position of a variable's cell in a row, or NOWHERE.
uint32_t tableau_find(const Tableau *tableau, uint32_t basic, uint32_t nonbasic);

// How fast `variable` grows with a nonbasic variable.
Q tableau_rate(const Tableau *tableau, uint32_t variable, uint32_t nonbasic);

void tableau_list_changed(Tableau *tableau, uint32_t variable);
void tableau_unlist_changed(Tableau *tableau, uint32_t variable);

// Copies the live numbers into another arena.
void tableau_keep_numbers(Tableau *tableau, Arena *arena);

static inline Variable *tableau_variable(const Tableau *tableau, uint32_t variable) {
  return &tableau->variables.items[variable];
}

static inline bool variable_is_bounded(const Variable *variable) {
  return variable->lower != NOWHERE || variable->upper != NOWHERE;
}

static inline Cell *tableau_cell(const Tableau *tableau, Use use) {
  return &tableau_variable(tableau, use.basic)->row.items[use.in_row];
}

#endif
