// Zeros of a function of one floating-point number.
#ifndef POLYA_MODEL_CURVE_H
#define POLYA_MODEL_CURVE_H

#include <stdbool.h>

typedef struct {
  double x, y;
} Sample;

// It is NaN where it has no value.
typedef struct {
  double (*at)(void *state, double x);
  void *state;
} Curve;

bool curve_solve(Curve curve, Sample start, double *zero);   // by secants
double curve_narrow(Curve curve, Sample left, Sample right); // from opposite signs

#endif
