#include "proof/cases.h"

#include <assert.h>

const Step *cases_assume(Steps *steps, Comparison comparison) {
  return step_fact(steps, RULE_DECISION, &comparison, NULL, 0, NULL);
}

static bool same(const void *item, const void *key) {
  return item == key;
}

// The contradiction, then the conditional steps from before the assumption that it rests on.
static StepList find_frontier(Arena *scratch, const Step *assumption, const Step *contradiction,
                              bool *uses_assumption) {
  StepList frontier = {0}, waiting = {0};
  Table seen = {0};
  VEC_ADD(scratch, frontier, contradiction);
  VEC_ADD(scratch, waiting, contradiction);
  while (waiting.count) {
    const Step *step = VEC_POP(waiting);
    assert(step->rule != RULE_DECISION);
    budget_spend(scratch->heap->budget, 2 + 2 * (uint64_t)step->premise_count);
    for (uint32_t i = 0; i < step->premise_count; i++) {
      const Step *premise = step->premises[i];
      uint32_t hash = hash_mix(0, premise->serial);
      *uses_assumption |= premise == assumption;
      if (!premise->conditional || premise == assumption || table_find(&seen, hash, same, premise))
        continue;
      table_insert(scratch->heap, &seen, hash, (void *)premise);
      StepList *list = premise->serial < assumption->serial ? &frontier : &waiting;
      VEC_ADD(scratch, *list, premise);
    }
  }
  table_clear(scratch->heap, &seen);
  return frontier;
}

const Step *cases_refute(Steps *steps, const Step *assumption, const Step *contradiction) {
  assert(step_is_contradiction(contradiction) && assumption->rule == RULE_DECISION);
  Terms *terms = steps->terms;
  bool uses_assumption = false;
  StepList premises = find_frontier(terms->scratch, assumption, contradiction, &uses_assumption);
  if (!uses_assumption)
    return contradiction;
  VEC_ADD(terms->scratch, premises, assumption);
  ScaledList literals = {0};
  for (uint32_t i = 1; i < premises.count; i++) {
    const Step *step = premises.items[i];
    VEC_ADD(
        terms->scratch, literals,
        literal_not(step_is_fact(step) ? literal_of(terms, step->comparison) : step->literals[0]));
  }
  VEC_LAST(premises) = step_clause(steps, RULE_DISCHARGE, literals.items, literals.count,
                                   premises.items, premises.count);
  Comparison negation = comparison_not(assumption->comparison);
  return step_fact(steps, RULE_RESOLUTION, &negation, premises.items + 1, premises.count - 1, NULL);
}
