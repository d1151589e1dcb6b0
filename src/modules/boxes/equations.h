// Equations that fix a variable: y^n = t, or y * s = t for a sum s, with y nowhere else. A curve
// cannot be covered by boxes near a tight point, but a function of one variable fewer can.
#ifndef POLYA_MODULES_BOXES_EQUATIONS_H
#define POLYA_MODULES_BOXES_EQUATIONS_H

#include "modules/module.h"

const Term *equation_variable(Comparison comparison); // null if it is no such equation

// Adds the lemma by which the variable is a root or a quotient, if it is such an equation.
void equation_solve(Context *context, Comparison comparison);

#endif
