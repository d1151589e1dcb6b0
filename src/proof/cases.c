#include "proof/cases.h"

#include <assert.h>

const Step *cases_assume(Steps *steps, Comparison comparison) {
  return step_fact(steps, RULE_DECISION, &comparison, NULL, 0, NULL);
}

const Step *cases_assume_literal(Steps *steps, Literal literal) {
  return step_clause(steps, RULE_DECISION, &literal, 1, NULL, 0);
}

static uint32_t step_hash(const Step *step) {
  return hash_mix(0, step->serial);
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
      *uses_assumption |= premise == assumption;
      if (!premise->conditional || premise == assumption ||
          !table_add(scratch->heap, &seen, step_hash(premise), premise))
        continue;
      StepList *list = premise->serial < assumption->serial ? &frontier : &waiting;
      VEC_ADD(scratch, *list, premise);
    }
  }
  table_clear(scratch->heap, &seen);
  return frontier;
}

static Literal negation_of(Terms *terms, const Step *step) {
  return literal_not(step_is_fact(step) ? literal_of(terms, step->comparison) : step->literals[0]);
}

// `premises` has the contradiction, then the assumptions.
static const Step *discharge(Steps *steps, StepList premises) {
  ScaledList literals = {0};
  for (uint32_t i = 1; i < premises.count; i++)
    VEC_ADD(steps->terms->scratch, literals, negation_of(steps->terms, premises.items[i]));
  return step_clause(steps, RULE_DISCHARGE, literals.items, literals.count, premises.items,
                     premises.count);
}

const Step *cases_refute(Steps *steps, const Step *assumption, const Step *contradiction) {
  assert(step_is_contradiction(contradiction) && assumption->rule == RULE_DECISION);
  Terms *terms = steps->terms;
  bool uses_assumption = false;
  StepList premises = find_frontier(terms->scratch, assumption, contradiction, &uses_assumption);
  if (!uses_assumption)
    return contradiction;
  VEC_ADD(terms->scratch, premises, assumption);
  VEC_LAST(premises) = discharge(steps, premises);
  if (!step_is_fact(assumption))
    return step_clause(steps, RULE_RESOLUTION, (Literal[]){negation_of(terms, assumption)}, 1,
                       premises.items + 1, premises.count - 1);
  Comparison negation = comparison_not(assumption->comparison);
  return step_fact(steps, RULE_RESOLUTION, &negation, premises.items + 1, premises.count - 1, NULL);
}

const Step *cases_discharge(Steps *steps, StepList assumptions, const Step *contradiction) {
  Arena *scratch = steps->terms->scratch;
  StepList reached = {0}, premises = {0};
  Table seen = {0};
  VEC_ADD(scratch, reached, contradiction);
  for (uint32_t next = 0; next < reached.count; next++) {
    const Step *step = reached.items[next];
    budget_spend(scratch->heap->budget, 2 + 2 * (uint64_t)step->premise_count);
    for (uint32_t i = 0; i < step->premise_count; i++) {
      const Step *premise = step->premises[i];
      if (premise->conditional && table_add(scratch->heap, &seen, step_hash(premise), premise))
        VEC_ADD(scratch, reached, premise);
    }
  }
  VEC_ADD(scratch, premises, contradiction);
  for (uint32_t i = 0; i < assumptions.count; i++)
    if (table_has(&seen, step_hash(assumptions.items[i]), assumptions.items[i]))
      VEC_ADD(scratch, premises, assumptions.items[i]);
  table_clear(scratch->heap, &seen);
  return premises.count > 1 ? discharge(steps, premises) : contradiction;
}
