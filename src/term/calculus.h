// Functions of one variable, as terms in a bound variable of their own, and their derivatives.
//
// The rules are those that docs/certificates.md gives under `monotone`, to the letter: the checker
// must arrive at the same terms.
#ifndef POLYA_TERM_CALCULUS_H
#define POLYA_TERM_CALCULUS_H

#include "term/term.h"

// value RELATION 0, on the closed interval or only on the open one.
typedef struct {
  Scaled value;
  Relation relation;
  bool closed;
} Condition;

typedef VEC(Condition) Conditions;

Scaled calculus_variable(Terms *terms);

// Whether there is a rule for the derivative of this operation. Any other term is a "leaf".
bool calculus_has_rule(const Term *term);

// The number of the term's nodes down to its leaves, or some number above `limit`. The functions
// below walk a shared term at each of its uses, so they are for small terms.
uint32_t calculus_size(const Term *term, uint32_t limit);

// Puts the variable for the leaf, but not inside another leaf. `s` has no bound variable.
Scaled calculus_abstract(Terms *terms, Scaled s, const Term *leaf);
Scaled calculus_at(Terms *terms, Scaled function, Scaled point);

// Appends what makes the function continuous and differentiable, inner parts first.
Scaled calculus_derivative(Terms *terms, Scaled function, Conditions *conditions);

#endif
