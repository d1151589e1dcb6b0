// What a step concludes, in one form whether it was made as a fact or as a clause of one literal.
// So the writers of proofs can tell when a step only says again what another did.
#ifndef POLYA_PROOF_STATEMENT_H
#define POLYA_PROOF_STATEMENT_H

#include "proof/step.h"

// A comparison, if fact.left is not null; else a clause, which is never just one comparison.
typedef struct {
  Comparison fact;
  const Literal *literals;
  uint32_t literal_count;
} Statement;

// A comparison or one other literal.
static inline bool statement_is_unit(const Statement *statement) {
  return statement->fact.left || statement->literal_count == 1;
}

Statement statement_of(const Step *step);
Statement statement_not(Arena *arena, Statement unit);
bool statement_same_unit(Statement a, Statement b); // false unless both are units
uint32_t statement_hash(Statement unit);

#endif
