// Clausification. A formula is its own name: one that is nested in a clause stays an atom there,
// and is opened into clauses only when, and with the sign with which, it gets a value. So nothing
// blows up, and the terms of a case that is never entered are never named.
#ifndef POLYA_SEARCH_CLAUSIFY_H
#define POLYA_SEARCH_CLAUSIFY_H

#include "modules/module.h"

typedef struct {
  uint32_t next_assignment, next_name;
  Paged openings; // by term id: what opening it gave, when false and when true
  // The clauses that the current case must satisfy. The search splits on these first.
  VEC(const Clause *) goals;
} Clausifier;

void clausify_hypothesis(Board *board, Clausifier *clausifier, Literal formula, uint32_t number);

// Opens the formulas that have got values, Skolemises, and adds the cases of each named `ite`.
void clausify_pending(Context *context, Clausifier *clausifier);

#endif
