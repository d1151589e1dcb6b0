// Where an inequality is likely to be an equation. Splits, tangents and ratios go through there.
#ifndef POLYA_MODULES_CLASSICAL_CENTRE_H
#define POLYA_MODULES_CLASSICAL_CENTRE_H

#include "modules/classical/form.h"

// A short number s > 0 for which p is 0 where all its variables are s; false if there is none.
bool centre_on_diagonal(Ring *ring, Poly p, Q *value);

// Sets each of the ring's variables to a short positive number: on the diagonal if p is 0 there,
// else at a maximum of p that is 0, if a descent in floating point finds one; else to 1.
void centre_find(Ring *ring, Poly p, Q point[RING_MAX_VARIABLES]);

// The mean of the variables, scaled to be 1 where each has the value.
Poly centre_mean(Ring *ring, uint64_t variables, Q value);

#endif
