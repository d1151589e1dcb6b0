// Taylor coefficients, by the recurrences that the functions' differential equations give. An array
// holds u(h), u'(h), u''(h)/2, ... for one h, or for each h of an interval. The results have as
// many coefficients as the arguments, in the precision's arena. The caller sees to it that the
// function is smooth on the argument's first coefficient.
#ifndef POLYA_BASE_NUMERIC_SERIES_H
#define POLYA_BASE_NUMERIC_SERIES_H

#include "base/numeric/estimate.h"

typedef struct {
  Precision precision;
  uint32_t length;
} SeriesSize;

// u + scalar*v, where a null u is 0.
Estimate *series_add(SeriesSize size, const Estimate *u, Estimate scalar, const Estimate *v);
Estimate *series_multiply(SeriesSize size, const Estimate *u, const Estimate *v);
Estimate *series_divide(SeriesSize size, const Estimate *u, const Estimate *v);
Estimate *series_power(SeriesSize size, const Estimate *u, int64_t exponent); // exponent > 0
Estimate *series_root(SeriesSize size, const Estimate *u, uint32_t index);
Estimate *series_apply(SeriesSize size, Function function, const Estimate *u); // not floor

#endif
