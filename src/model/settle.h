// From a floating-point point to exact values. Rounding gives rationals. The comparisons that tie
// are then solved exactly, each for a variable of its own, and a strict one gets a nudge.
#ifndef POLYA_MODEL_SETTLE_H
#define POLYA_MODEL_SETTLE_H

#include "model/circuit.h"

// settle.c. The verdict is model_verify's, on what is left in `model`.
Verdict settle_point(Circuit *circuit, Model *model, const Expr *const *hypotheses, uint32_t count);

// solve.c

void settle_assign(Model *model, Variable *variable, const Real *value);

// The left side less the right, with functions as their cells propose.
const Real *settle_gap(Model *model, const Expr *comparison);

// A value of the variable, near its floating-point one, that makes the two sides equal; or null.
const Real *settle_solve(Model *model, const Expr *comparison, Variable *variable);

#endif
