// A group's facts as polynomials, with quotients cleared. Each is multiplied by as little of each
// denominator as it needs, by a step of its own, so what comes out can be cited like any fact.
//
// A quotient is cleared once its denominator is known not to be 0; if the sign is unknown, an
// inequality is multiplied by the square. Any other quotient stays, as a variable of the ring. The
// search splits on such a denominator, so a module meets the group again in each case.
#ifndef POLYA_MODULES_SUPPORT_FRACTIONS_H
#define POLYA_MODULES_SUPPORT_FRACTIONS_H

#include "modules/support/groups.h"
#include "modules/support/knowns.h"

typedef struct {
  Knowns knowns;             // in the facts' order; none is constant, and no two are the same
  Knowns denominators;       // the signs that were used, cleared too; they follow from the facts
  const Step *contradiction; // if a fact came to a false comparison of numbers
} Cleared;

// A fact that does not fit the ring is left out, and `overflowed` stays as it was. The ring keeps a
// variable for each cleared quotient, so use poly_variables to see which occur.
Cleared fractions_clear(Context *context, Ring *ring, StepList facts);

// What the board knows of the term's sign, or what is evident from the signs of its monomials. The
// Known's polynomial is the term's, or its negative. Returns the term's signs: REL_ANY for no
// Known.
Relation fractions_sign(Context *context, Ring *ring, const Term *term, Known *known);

// y != 0  ==>  (x/y) * y = x, where `nonzero` is about a multiple of y. Null if it does not fit.
const Step *fractions_define(Context *context, Ring *ring, const Term *quotient,
                             const Known *nonzero);

#endif
