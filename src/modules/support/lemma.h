// Instances of the listed lemmas (syntax/lemmas.h), as clauses on the blackboard.
#ifndef POLYA_MODULES_SUPPORT_LEMMA_H
#define POLYA_MODULES_SUPPORT_LEMMA_H

#include "modules/module.h"

// `values` has one for each of the lemma's variables. Null if the instance is plainly true.
const Clause *lemma_add(Context *context, Lemma lemma, const Scaled *values);

static inline const Clause *lemma_add1(Context *context, Lemma lemma, Scaled x) {
  return lemma_add(context, lemma, &x);
}

static inline const Clause *lemma_add2(Context *context, Lemma lemma, Scaled x, Scaled y) {
  return lemma_add(context, lemma, (Scaled[]){x, y});
}

// For a lemma in x and y, both ways round.
void lemma_add_both(Context *context, Lemma lemma, Scaled a, Scaled b);

// Null also if the instance has been added in this scope.
const Clause *lemma_add_once(Context *context, Lemma lemma, const Scaled *values);

// Instances that wait for their hypotheses, so that the terms of a conclusion are named only where
// it is of use. The list is on the scope trail.
typedef VEC(struct Postponed *) Postponements;

// Makes atoms of the hypotheses, which the other modules then try to settle.
void lemma_postpone(Context *context, Postponements *list, Lemma lemma, const Scaled *values);

// Adds those whose hypotheses hold in the current case, in the order that they were postponed.
void lemma_release(Context *context, const Postponements *list);

// The instance as a step that is not on the blackboard. Null if it is plainly true.
const Step *lemma_step(Context *context, Lemma lemma, const Scaled *values);

// The conclusion, a comparison, off the blackboard. The premises are the instance's hypotheses,
// less those about numbers. Null if the conclusion is about numbers too.
const Step *lemma_conclude(Context *context, Lemma lemma, const Scaled *values, StepList premises);

#endif
