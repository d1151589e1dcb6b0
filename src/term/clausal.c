#include "term/clausal.h"

ScaledList formula_conjuncts(Terms *terms, Literal formula) {
  Arena *scratch = terms->scratch;
  ScaledList conjuncts = {0}, waiting = {0};
  Table opened = {0}; // a shared conjunction is opened once
  VEC_ADD(scratch, waiting, formula);
  while (waiting.count) {
    Literal literal = VEC_POP(waiting);
    const Term *term = literal.term;
    budget_spend(scratch->heap->budget, 2);
    if (term->op != TERM_AND || !literal_is_positive(literal)) {
      VEC_ADD(scratch, conjuncts, literal);
    } else if (term == formula.term || table_add(scratch->heap, &opened, term->hash, term)) {
      for (uint32_t i = term->count; i-- > 0;)
        VEC_ADD(scratch, waiting, term->args[i]);
    }
  }
  table_clear(scratch->heap, &opened);
  return conjuncts;
}

ScaledList formula_disjuncts(Terms *terms, Literal formula) {
  ScaledList disjuncts = formula_conjuncts(terms, literal_not(formula));
  for (uint32_t i = 0; i < disjuncts.count; i++)
    disjuncts.items[i] = literal_not(disjuncts.items[i]);
  return disjuncts;
}
