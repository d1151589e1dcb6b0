#include "proof/step.h"

static Step *step_new(Steps *steps, Rule rule, const Step *const *premises, uint32_t count) {
  Arena *kept = steps->terms->kept;
  budget_spend(kept->heap->budget, 6 + (uint64_t)count);
  Step *step = ARENA_NEW(kept, Step);
  step->rule = rule;
  step->serial = steps->count++;
  step->premise_count = count;
  step->premises = arena_copy(kept, premises, count * sizeof *premises);
  step->conditional = rule == RULE_DECISION;
  for (uint32_t i = 0; i < count && rule != RULE_DISCHARGE; i++)
    step->conditional |= premises[i]->conditional;
  return step;
}

Step *step_fact(Steps *steps, Rule rule, const Comparison *conclusion, const Step *const *premises,
                uint32_t count, const Q *weights) {
  Arena *kept = steps->terms->kept;
  Step *step = step_new(steps, rule, premises, count);
  if (conclusion) {
    step->comparison = *conclusion;
    step->comparison.scalar = q_keep(kept, conclusion->scalar);
  }
  if (weights) {
    uint32_t givens = count + (conclusion != NULL);
    Q *copies = ARENA_ARRAY(kept, Q, givens);
    for (uint32_t i = 0; i < givens; i++)
      copies[i] = q_keep(kept, weights[i]);
    step->weights = copies;
  }
  return step;
}

Step *step_clause(Steps *steps, Rule rule, const Literal *literals, uint32_t literal_count,
                  const Step *const *premises, uint32_t count) {
  Step *step = step_new(steps, rule, premises, count);
  step->literal_count = literal_count;
  step->literals = arena_copy(steps->terms->kept, literals, literal_count * sizeof *literals);
  return step;
}
