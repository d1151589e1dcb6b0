// From a floating-point point to exact values. Rounding gives rationals. The comparisons that tie
// are then solved exactly, each for a variable of its own, and a strict one gets a nudge.
#ifndef POLYA_MODEL_SETTLE_H
#define POLYA_MODEL_SETTLE_H

#include "model/circuit.h"

// settle.c. The verdict is model_verify's, on what is left in `model`. Another salt makes
// other choices of what to solve for.
Verdict settle_point(Circuit *circuit, Model *model, const Expr *const *hypotheses, uint32_t count,
                     uint32_t salt);

// ties.c

// A comparison that the goals rely on and that ties, and the variable that it is solved for.
typedef struct {
  Node *comparison;
  Variable *variable;
} Tie;

typedef struct {
  VEC(Tie) weak; // the last is solved first
  Nodes strict;
  // A cycle of ties is torn at one of them. Those after it are solved in terms of its variable.
  bool is_torn;
  uint32_t tear;
} Ties;

// Each variable has its rounded value. The lists are in the arena.
Ties ties_in_order(Circuit *circuit, Arena *arena, uint32_t salt);

// Place i of `count`, from a start that the salt picks.
static inline uint32_t rotated(uint32_t salt, uint32_t i, uint32_t count) {
  return (i + salt % count) % count;
}

// solve.c

void settle_assign(Model *model, Variable *variable, const Real *value);

// The left side less the right, with functions as their cells propose.
const Real *settle_gap(Model *model, const Expr *comparison);

// A value of the variable, near its floating-point one, that makes the two sides equal; or null.
const Real *settle_solve(Model *model, const Expr *comparison, Variable *variable);

// Its two halves. The first makes the variable an unknown, and other variables may be given values
// in terms of that before the second.
Atom *settle_open(Model *model, Variable *variable);
const Real *settle_close(Model *model, const Expr *comparison, Atom *unknown);

#endif
