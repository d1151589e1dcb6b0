// The weak form of an instance of strict monotonicity, which would otherwise take a split:
//
//     s < t  ==>  f(s) < f(t)        and so, by congruence,        s <= t  ==>  f(s) <= f(t)
#ifndef POLYA_MODULES_AXIOMS_TIES_H
#define POLYA_MODULES_AXIOMS_TIES_H

#include "modules/module.h"

// An instance: if the axiom holds, then either the weak comparison does or the strict one.
typedef struct {
  const Step *instance;
  const Term *axiom;
  Literal of_arguments, of_values;
} Tie;

typedef VEC(Tie) Ties;

// Lists the instance, on the scope trail, if it has that form.
void ties_note(Board *board, Ties *ties, const Term *axiom, const Step *instance);
void ties_deduce(Board *board, const Ties *ties);

#endif
