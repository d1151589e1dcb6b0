// Values for a variable of an axiom that no trigger has given one. A list has each value once, and
// an integer variable gets the floor and the ceiling of a value in its place.
#ifndef POLYA_MODULES_AXIOMS_VALUES_H
#define POLYA_MODULES_AXIOMS_VALUES_H

#include "modules/module.h"

// Where the difference is 0, if it is linear in the variable and has no other.
void values_add_zero(Terms *terms, ScaledList *values, const Term *variable, Scaled difference);

// A strict guard fails at its own bound, but may hold between two bounds or beyond one. And the
// problem's own variables are always worth a try.
void values_add_guesses(Context *context, ScaledList *values, Sort sort);

#endif
