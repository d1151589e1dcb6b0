// Branch and bound: the comparisons of a group, a box for its few variables, and the tree of splits
// that refutes every piece of it. The tree is found first, and steps are made only if it closes.
#ifndef POLYA_MODULES_BOXES_BOX_H
#define POLYA_MODULES_BOXES_BOX_H

#include "modules/support/tape.h"

enum { MAX_VARIABLES = 5, MAX_CONSTRAINTS = 16 };

#define NO_CELL UINT32_MAX

typedef struct {
  const Step *fact;
  TermTape tape; // with the board's bounds
  TermTape bare; // with none, for a point that need not satisfy them
  uint32_t cells[MAX_VARIABLES];
  uint32_t variable_count; // of those that are not NO_CELL
  int stretch;             // a common multiple of the indices of its roots
} Constraint;

typedef struct {
  bool finite, strict;
  bool special;  // some comparison is tight or undefined there, so no plain form will do near it
  uint8_t tries; // how often a one-sided form has failed at it
  Q value;
  const Step *step;
} End;

typedef struct {
  End ends[MAX_VARIABLES][2]; // lower, upper
  uint32_t live;              // a bit for each constraint that may fail somewhere in it
  uint32_t depth, bits;
  uint8_t splits[MAX_VARIABLES];
} Box;

typedef struct Piece {
  // A split: the first child has the variable strictly on `side` of the point.
  const struct Piece *children[2];
  uint32_t variable;
  int side;
  Q point;
  // Or a leaf:
  const Constraint *constraint;
  const Method *method;
  StepList premises; // the board's facts that it used
} Piece;

typedef struct {
  Context *context;
  Arena *work; // released after each evaluation
  uint64_t work_limit;
  uint32_t variable_count, constraint_count;
  const Term *variables[MAX_VARIABLES];
  Constraint constraints[MAX_CONSTRAINTS];
  uint32_t ties; // points at which no precision told
  bool has_sample;
  Q sample[MAX_VARIABLES]; // at which every comparison holds
} Problem;

// The tree, in the scratch arena; or null if some piece stays open or the work runs out.
const Piece *boxes_search(Problem *problem, Box box);

#endif
