// Local search on the circuit. A move changes one variable, and then *follows* the equations: each
// one that this broke is solved again for another variable.
#ifndef POLYA_MODEL_WALK_H
#define POLYA_MODEL_WALK_H

#include "base/random.h"
#include "model/circuit.h"

typedef struct {
  Circuit *circuit;
  Random random;
  uint64_t deadline; // the value of the budget's work at which a step is cut short
  uint32_t stamp;    // on the variables that the move in hand has changed
} Walk;

// With the same style, the same move gives the same point.
typedef struct {
  uint32_t salt;     // picks the variables that equations are solved for
  bool follows_ties; // whether weak comparisons and equations inside formulas are followed too
} Style;

static inline bool walk_is_late(const Walk *walk) {
  return walk->circuit->heap->budget->work >= walk->deadline;
}

// follow.c
void walk_move(Walk *walk, Variable *variable, double value, Style style); // does not commit

// repair.c

// Makes the best move that it finds for one violated goal. If none helps, that goal gains weight,
// and this returns false.
bool walk_step(Walk *walk);

// newton.c: tries to mend the goal, and all that the uncommitted changes break, by moving several
// variables. Does not commit, and does not undo what it did if it fails.
bool walk_newton(Walk *walk, Node *goal, bool keeps_simple);

// simplify.c: moves the variables to simple values, without violating another goal.
void walk_simplify(Walk *walk);

// restart.c

typedef enum { START_HINTS, START_SMALL, START_RANDOM } Start;

// `variant` picks the shapes of functions.
void walk_restart(Walk *walk, Start start, uint32_t variant);
double walk_random_value(Walk *walk, const Variable *variable);

#endif
