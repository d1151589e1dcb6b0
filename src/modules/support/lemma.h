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

#endif
