// The order of arguments in a canonical sum, product, min or max: by term, then by scalar.
#ifndef POLYA_TERM_ORDER_H
#define POLYA_TERM_ORDER_H

#include "term/term.h"

void scaled_sort(Scaled *items, uint32_t count);

// Sorts the list, adds up the scalars of each term, and drops those that come to 0.
void scaled_collect(Terms *terms, ScaledList *list);

// Divides the scalars, which are not all 0, by sign * their gcd, and returns that divisor.
Q scaled_make_coprime(Terms *terms, ScaledList list, int sign);

#endif
