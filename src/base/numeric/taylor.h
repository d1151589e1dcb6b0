// Taylor forms in one parameter h, which ranges over an interval that contains 0.
//
// A form says that a quantity is h^valuation * U(h). Its `box` encloses the Taylor coefficients of
// U at every point of the interval, and its `center` those at 0; so U is its Taylor polynomial plus
// Lagrange's remainder. A form of length 1 claims no smoothness: it only encloses U.
//
// The valuation is 0 unless the form is one-sided, which means that h > 0. Then a coefficient that
// is exactly 0 can be divided out, so that sin(h)/h is smooth and the sign of sin(h) - h shows. And
// with x = 1/h, a negative valuation is a rate of growth.
#ifndef POLYA_BASE_NUMERIC_TAYLOR_H
#define POLYA_BASE_NUMERIC_TAYLOR_H

#include "base/numeric/series.h"

typedef struct {
  Precision precision;
  uint32_t length; // of a form that has lost nothing
  bool one_sided;
  Estimate h; // the interval, with 0
} Expansion;

// A length of 0 is no form: nothing is known. Every function here takes and may return that.
typedef struct {
  int32_t valuation;
  uint32_t length;
  const Estimate *center, *box;
} Taylor;

Taylor taylor_constant(const Expansion *expansion, Estimate value);   // which does not depend on h
Taylor taylor_enclosed(const Expansion *expansion, Estimate range);   // which may
Taylor taylor_monomial(const Expansion *expansion, int32_t exponent); // 1, or any if one-sided

Taylor taylor_add(const Expansion *expansion, Taylor u, Taylor v);
Taylor taylor_scale(const Expansion *expansion, Estimate scalar, Taylor u);
Taylor taylor_multiply(const Expansion *expansion, Taylor u, Taylor v);
Taylor taylor_power(const Expansion *expansion, Taylor u, int64_t exponent); // exponent > 0

// These give no form unless the argument is within the domain throughout, and the result is smooth
// or has a known rate of growth.
Taylor taylor_divide(const Expansion *expansion, Taylor u, Taylor v);
Taylor taylor_root(const Expansion *expansion, Taylor u, uint32_t index);
Taylor taylor_abs(const Expansion *expansion, Taylor u);
Taylor taylor_apply(const Expansion *expansion, Function function, Taylor u);

// The range of the quantity, and the signs that it may have.
Estimate taylor_range(const Expansion *expansion, Taylor u, Relation *signs);

// The range of the quantity less its value at 0, for a valuation of 0 and a length above 1.
Estimate taylor_variation(const Expansion *expansion, Taylor u);

#endif
