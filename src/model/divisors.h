// Numbers that are polynomials in one unknown, with rational coefficients. At a zero of even order
// such a polynomial keeps its sign, so the zero has to be pinned by the squarefree part.
#ifndef POLYA_MODEL_DIVISORS_H
#define POLYA_MODEL_DIVISORS_H

#include "model/real.h"

// Both are null unless `a` is such a polynomial, of a degree that is neither trivial nor huge.
const Real *divisors_derivative(Reals *reals, const Real *a, Atom *unknown);
const Real *divisors_squarefree(Reals *reals, const Real *a, Atom *unknown); // it divides `a`

// Whether both are such polynomials in the same unknown, and the divisor divides `a`.
bool divisors_divide(Reals *reals, const Real *a, const Real *divisor);

#endif
