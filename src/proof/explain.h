// A proof as a person would write it (docs/explanations.md).
#ifndef POLYA_PROOF_EXPLAIN_H
#define POLYA_PROOF_EXPLAIN_H

#include "proof/step.h"

// Premise i is the proof's hypothesis number i. Of a goal, the negation was assumed.
typedef struct {
  const Expr *formula;
  const char *name; // or null
  bool is_goal;
} Premise;

// Appends whole lines to `out`. This works in `heap`, and may stop the budget.
void explain_proof(Text *out, Heap *heap, Proof proof, const Premise *premises, uint32_t count);

#endif
