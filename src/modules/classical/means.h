// AM-GM: paying for a form's negative coefficients with its positive ones. An inequality of
// weighted means of monomials is a sum of those of two monomials each, which are squares.
#ifndef POLYA_MODULES_CLASSICAL_MEANS_H
#define POLYA_MODULES_CLASSICAL_MEANS_H

#include "modules/classical/form.h"

// Subtracts means from the form, in place, and lists them. True if no negative coefficient is left.
bool means_greedily(Arena *arena, Homogeneous form, Means *means);

#endif
