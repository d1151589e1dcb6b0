#include "base/numeric/series.h"

#include <assert.h>

static Estimate *new_series(SeriesSize size) {
  budget_spend(size.precision.arena->heap->budget, 2 + size.length);
  return ARENA_ARRAY(size.precision.arena, Estimate, size.length);
}

// The sum of u[j] * v[k - j] for j from `first` to `last`.
static Estimate convolve(Precision precision, const Estimate *u, const Estimate *v, uint32_t k,
                         uint32_t first, uint32_t last) {
  Estimate total = {0};
  for (uint32_t j = first; j <= last; j++)
    if (!estimate_is_zero(u[j]) && !estimate_is_zero(v[k - j]))
      total = estimate_add(precision, total, estimate_multiply(precision, u[j], v[k - j]));
  return total;
}

// The coefficients of h*u'(h).
static Estimate *slopes_of(SeriesSize size, const Estimate *u) {
  Estimate *slopes = new_series(size);
  for (uint32_t k = 1; k < size.length; k++)
    slopes[k] = estimate_scale(size.precision, k, 1, u[k]);
  return slopes;
}

Estimate *series_add(SeriesSize size, const Estimate *u, Estimate scalar, const Estimate *v) {
  Estimate *w = new_series(size);
  for (uint32_t k = 0; k < size.length; k++)
    w[k] = estimate_add(size.precision, u ? u[k] : (Estimate){0},
                        estimate_multiply(size.precision, scalar, v[k]));
  return w;
}

Estimate *series_multiply(SeriesSize size, const Estimate *u, const Estimate *v) {
  Estimate *w = new_series(size);
  for (uint32_t k = 0; k < size.length; k++)
    w[k] = convolve(size.precision, u, v, k, 0, k);
  return w;
}

// w*v = u
Estimate *series_divide(SeriesSize size, const Estimate *u, const Estimate *v) {
  Precision precision = size.precision;
  Estimate *w = new_series(size), inverse = estimate_inverse(precision, v[0]);
  for (uint32_t k = 0; k < size.length; k++) {
    Estimate known = estimate_negate(precision, convolve(precision, v, w, k, 1, k));
    w[k] = estimate_multiply(precision, estimate_add(precision, u[k], known), inverse);
  }
  return w;
}

Estimate *series_power(SeriesSize size, const Estimate *u, int64_t exponent) {
  assert(exponent > 0);
  if (exponent == 1)
    return series_add(size, NULL, estimate_exact(Q_ONE), u);
  const Estimate *half = series_power(size, u, exponent / 2);
  Estimate *w = series_multiply(size, half, half);
  w = exponent % 2 ? series_multiply(size, w, u) : w;
  w[0] = estimate_power(size.precision, u[0], exponent);
  return w;
}

// n*u*w' = u'*w
Estimate *series_root(SeriesSize size, const Estimate *u, uint32_t index) {
  Precision precision = size.precision;
  Estimate *w = new_series(size), *w_slopes = new_series(size), *slopes = slopes_of(size, u);
  Estimate inverse = estimate_inverse(precision, u[0]);
  w[0] = estimate_root(precision, u[0], index);
  for (uint32_t k = 1; k < size.length; k++) {
    Estimate right = estimate_scale(precision, 1, index, convolve(precision, slopes, w, k, 1, k));
    Estimate known = estimate_negate(precision, convolve(precision, u, w_slopes, k, 1, k - 1));
    w_slopes[k] = estimate_multiply(precision, estimate_add(precision, right, known), inverse);
    w[k] = estimate_scale(precision, 1, k, w_slopes[k]);
  }
  return w;
}

// sin' = u'*cos and cos' = -u'*sin
static Estimate *wave(SeriesSize size, Function function, const Estimate *u,
                      const Estimate *slopes) {
  Precision precision = size.precision;
  Estimate *sine = new_series(size), *cosine = new_series(size);
  if (size.length > 1 || function == FUNCTION_SIN)
    sine[0] = estimate_apply(precision, FUNCTION_SIN, u[0]);
  if (size.length > 1 || function == FUNCTION_COS)
    cosine[0] = estimate_apply(precision, FUNCTION_COS, u[0]);
  for (uint32_t k = 1; k < size.length; k++) {
    sine[k] = estimate_scale(precision, 1, k, convolve(precision, slopes, cosine, k, 1, k));
    cosine[k] = estimate_scale(precision, -1, k, convolve(precision, slopes, sine, k, 1, k));
  }
  return function == FUNCTION_SIN ? sine : cosine;
}

// exp' = u'*exp, log' = u'/u and arctan' = u'/(1 + u^2)
Estimate *series_apply(SeriesSize size, Function function, const Estimate *u) {
  assert(function != FUNCTION_FLOOR);
  Precision precision = size.precision;
  Estimate *slopes = slopes_of(size, u), *w = new_series(size);
  if (function == FUNCTION_SIN || function == FUNCTION_COS)
    return wave(size, function, u, slopes);
  w[0] = estimate_apply(precision, function, u[0]);
  if (function == FUNCTION_ARCTAN) {
    Estimate *below = series_power(size, u, 2);
    below[0] = estimate_add(precision, below[0], estimate_exact(Q_ONE));
    slopes = series_divide(size, slopes, below);
  } else if (function == FUNCTION_LOG) {
    slopes = series_divide(size, slopes, u);
  }
  for (uint32_t k = 1; k < size.length; k++)
    w[k] = estimate_scale(precision, 1, k,
                          function == FUNCTION_EXP ? convolve(precision, slopes, w, k, 1, k)
                                                   : slopes[k]);
  return w;
}
