// The steps that a proof needs, in an order fit for its writers: every line comes after the lines
// that it cites, and the last one is the contradiction.
//
// A RULE_DISCHARGE is a block: its assumptions, then the conditional steps that lead from them to a
// contradiction, then the discharge itself. The unconditional steps that a block needs come before
// it, so blocks do not nest. An unconditional step has one line; a conditional one has a line in
// each block that needs it.
#ifndef POLYA_PROOF_WALK_H
#define POLYA_PROOF_WALK_H

#include "proof/step.h"

typedef enum {
  LINE_STEP,       // outside any block; a RULE_DISCHARGE ends the block before it
  LINE_ASSUMPTION, // the step's conclusion is assumed, whatever its rule; it cites nothing
  LINE_IN_BLOCK,   // a conditional step
} LineKind;

typedef struct {
  LineKind kind;
  const Step *step;
  const uint32_t *premises; // for each of the step's premises, the index of its line
} WalkLine;

typedef struct {
  VEC(WalkLine) lines;
  VEC(uint32_t) hypotheses; // the numbers of those that are used, rising: the unsat core
} Walk;

// The walk lives in the arena. This does not recurse, and may stop the budget.
Walk walk_proof(Arena *arena, Proof proof);

#endif
