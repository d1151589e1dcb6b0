// Floating point for guiding a search. The C library's elementary functions differ between
// machines in their last bits; these use only operations that IEEE 754 fixes, so the search does
// not. They are good to a few units in the last place.
#ifndef POLYA_BASE_NUMERIC_APPROXIMATE_H
#define POLYA_BASE_NUMERIC_APPROXIMATE_H

#include "base/rational.h"

#define APPROXIMATE_PI 3.14159265358979323846
#define APPROXIMATE_EPSILON 0x1p-52
#define APPROXIMATE_HUGE 1e300 // larger magnitudes are cut down to this

double approximate_exp(double x);
double approximate_log(double x); // x > 0
double approximate_sin(double x);
double approximate_cos(double x);
double approximate_arctan(double x);
double approximate_whole_power(double x, double count); // an integer count >= 0

// The greatest k with 10^k <= |x|, give or take one; 0 for 0.
int approximate_decade(double x);

// direction > 0: the least multiple of 10^k above x. direction < 0: the greatest below. 0: the
// nearest.
double approximate_round(double x, int k, int direction);

// The first convergent of x's continued fraction that is within `tolerance` * |x| of it. False if
// there is none with moderate terms.
bool approximate_fraction(double x, double tolerance, double *numerator, double *denominator);

// Whether x is a short fraction or has few decimal digits, and so is likely to be meant exactly.
bool approximate_is_simple(double x);

// A simple rational within rounding error of x.
Q approximate_rational(Arena *arena, double x);

#endif
