#include "base/numeric/taylor.h"

enum { MAX_VALUATION = 1000 };

static SeriesSize size_of(const Expansion *expansion, uint32_t length) {
  return (SeriesSize){expansion->precision, length};
}

static uint32_t shorter(Taylor u, Taylor v) {
  return u.length < v.length ? u.length : v.length;
}

static Taylor make(int64_t valuation, uint32_t length, const Estimate *center,
                   const Estimate *box) {
  if (valuation > MAX_VALUATION || valuation < -MAX_VALUATION)
    return (Taylor){0};
  return (Taylor){(int32_t)valuation, length, length == 1 ? box : center, box};
}

Taylor taylor_constant(const Expansion *expansion, Estimate value) {
  Estimate *series = ARENA_ARRAY(expansion->precision.arena, Estimate, expansion->length);
  series[0] = value;
  return make(0, expansion->length, series, series);
}

static Taylor enclosed(const Expansion *expansion, int64_t valuation, Estimate range) {
  return make(valuation, 1, NULL, arena_copy(expansion->precision.arena, &range, sizeof range));
}

Taylor taylor_enclosed(const Expansion *expansion, Estimate range) {
  return enclosed(expansion, 0, range);
}

// Moves `count` powers of h from the valuation into U.
static Taylor lower(const Expansion *expansion, Taylor u, int32_t count) {
  if (count == 0)
    return u;
  Arena *arena = expansion->precision.arena;
  Estimate *center = ARENA_ARRAY(arena, Estimate, u.length),
           *line = ARENA_ARRAY(arena, Estimate, u.length + 1);
  for (uint32_t k = (uint32_t)count; k < u.length; k++)
    center[k] = u.center[k - (uint32_t)count];
  line[0] = expansion->h;
  line[1] = estimate_exact(Q_ONE);
  SeriesSize size = size_of(expansion, u.length);
  return make(u.valuation - count, u.length, center,
              series_multiply(size, series_power(size, line, count), u.box));
}

// If U(0) = 0, then U(h)/h is the mean of U' over [0, h]. So its kth coefficient anywhere is a
// weighted mean of U's next one, and the same box encloses it.
static Taylor strip(const Expansion *expansion, Taylor u) {
  while (expansion->one_sided && u.length > 1 && estimate_is_zero(u.center[0]))
    u = make(u.valuation + 1, u.length - 1, u.center + 1, u.box + 1);
  return u;
}

Taylor taylor_monomial(const Expansion *expansion, int32_t exponent) {
  Taylor one = taylor_constant(expansion, estimate_exact(Q_ONE));
  one.valuation = exponent;
  return expansion->one_sided ? one : lower(expansion, one, exponent);
}

// The sum over k >= 1 of U's coefficients times h^k, the last being the remainder's. Neither way of
// adding them up is always the tighter.
Estimate taylor_variation(const Expansion *expansion, Taylor u) {
  Precision precision = expansion->precision;
  Estimate nested = {0}, flat = {0}, power = estimate_exact(Q_ONE);
  Estimate square = estimate_power(precision, expansion->h, 2), even = power;
  for (uint32_t k = u.length - 1; k > 0; k--)
    nested = estimate_multiply(
        precision, expansion->h,
        estimate_add(precision, nested, k + 1 == u.length ? u.box[k] : u.center[k]));
  for (uint32_t k = 1; k < u.length && !expansion->one_sided; k++) {
    even = k % 2 ? even : estimate_multiply(precision, even, square);
    power = k % 2 ? estimate_multiply(precision, even, expansion->h) : even;
    flat = estimate_add(
        precision, flat,
        estimate_multiply(precision, power, k + 1 == u.length ? u.box[k] : u.center[k]));
  }
  if (!expansion->one_sided)
    estimate_meet(precision, &nested, flat);
  return nested;
}

// The same form, stripped, with the range of U as narrow as its Taylor polynomial makes it.
static Taylor tighten(const Expansion *expansion, Taylor u) {
  u = strip(expansion, u);
  if (u.length <= 1)
    return u;
  Estimate *box = arena_copy(expansion->precision.arena, u.box, u.length * sizeof *box);
  estimate_meet(expansion->precision, &box[0],
                estimate_add(expansion->precision, u.center[0], taylor_variation(expansion, u)));
  u.box = box;
  return u;
}

static Estimate power_of_h(const Expansion *expansion, int32_t exponent) {
  Estimate power =
      estimate_power(expansion->precision, expansion->h, exponent < 0 ? -exponent : exponent);
  return exponent < 0 ? estimate_inverse(expansion->precision, power) : power;
}

Estimate taylor_range(const Expansion *expansion, Taylor u, Relation *signs) {
  u = tighten(expansion, u);
  *signs = u.length ? estimate_signs(u.box[0]) : REL_ANY;
  if (!u.length)
    return estimate_between(expansion->precision, NULL, NULL);
  return estimate_multiply(expansion->precision, power_of_h(expansion, u.valuation), u.box[0]);
}

Taylor taylor_add(const Expansion *expansion, Taylor u, Taylor v) {
  uint32_t length = shorter(u, v);
  if (!length)
    return (Taylor){0};
  if (u.valuation > v.valuation)
    return taylor_add(expansion, v, u);
  // Cutting a form short keeps only its box, so its Taylor polynomial is used first.
  if (length == 1 && (u.length > 1 || v.length > 1)) {
    u = tighten(expansion, u);
    v = tighten(expansion, v);
    return taylor_add(expansion, make(u.valuation, u.length > 0, NULL, u.box),
                      make(v.valuation, v.length > 0, NULL, v.box));
  }
  v.length = length;
  v = lower(expansion, v, v.valuation - u.valuation);
  SeriesSize size = size_of(expansion, length);
  Estimate one = estimate_exact(Q_ONE);
  return make(u.valuation, length, series_add(size, u.center, one, v.center),
              series_add(size, u.box, one, v.box));
}

Taylor taylor_scale(const Expansion *expansion, Estimate scalar, Taylor u) {
  if (!u.length || (!scalar.enclosure && q_is_one(scalar.exact)))
    return u;
  SeriesSize size = size_of(expansion, u.length);
  return make(u.valuation, u.length, series_add(size, NULL, scalar, u.center),
              series_add(size, NULL, scalar, u.box));
}

Taylor taylor_multiply(const Expansion *expansion, Taylor u, Taylor v) {
  if (shorter(u, v) == 1) {
    u = tighten(expansion, u);
    v = tighten(expansion, v);
  }
  SeriesSize size = size_of(expansion, shorter(u, v));
  if (!size.length)
    return (Taylor){0};
  return make(u.valuation + v.valuation, size.length, series_multiply(size, u.center, v.center),
              series_multiply(size, u.box, v.box));
}

Taylor taylor_power(const Expansion *expansion, Taylor u, int64_t exponent) {
  if (exponent == 1 || !u.length)
    return u;
  u = tighten(expansion, u);
  if (!u.length || (u.valuation && exponent > MAX_VALUATION))
    return (Taylor){0};
  SeriesSize size = size_of(expansion, u.length);
  return make(u.valuation * exponent, u.length, series_power(size, u.center, exponent),
              series_power(size, u.box, exponent));
}

// 1 or -1 if U has that sign throughout, else 0. The form is tight.
static int sign_of(Taylor u) {
  Relation signs = u.length ? estimate_signs(u.box[0]) | estimate_signs(u.center[0]) : REL_ANY;
  return signs == REL_GT ? 1 : signs == REL_LT ? -1 : 0;
}

Taylor taylor_divide(const Expansion *expansion, Taylor u, Taylor v) {
  u = tighten(expansion, u);
  v = tighten(expansion, v);
  SeriesSize size = size_of(expansion, shorter(u, v));
  if (!size.length || !sign_of(v))
    return (Taylor){0};
  return make(u.valuation - v.valuation, size.length, series_divide(size, u.center, v.center),
              series_divide(size, u.box, v.box));
}

Taylor taylor_root(const Expansion *expansion, Taylor u, uint32_t index) {
  u = tighten(expansion, u);
  if (!sign_of(u) || (sign_of(u) < 0 && index % 2 == 0) || u.valuation % (int64_t)index != 0)
    return (Taylor){0};
  SeriesSize size = size_of(expansion, u.length);
  return make(u.valuation / (int64_t)index, u.length, series_root(size, u.center, index),
              series_root(size, u.box, index));
}

Taylor taylor_abs(const Expansion *expansion, Taylor u) {
  Precision precision = expansion->precision;
  u = tighten(expansion, u);
  if (!u.length || sign_of(u))
    return taylor_scale(expansion, estimate_exact(q_small(sign_of(u) < 0 ? -1 : 1)), u);
  Estimate either = estimate_extremum(precision, u.box[0], estimate_negate(precision, u.box[0]), 1);
  return enclosed(expansion, u.valuation, estimate_extremum(precision, either, (Estimate){0}, 1));
}

static Taylor apply_smooth(const Expansion *expansion, Function function, Taylor u) {
  SeriesSize size = size_of(expansion, u.length);
  const Estimate *center = u.length > 1 ? series_apply(size, function, u.center) : NULL;
  return make(0, u.length, center, series_apply(size, function, u.box));
}

// log(h^v * U) = log U + v * (h log h)/h, and h log h falls from 0 as long as h <= 1/e.
static Taylor logarithm(const Expansion *expansion, Taylor u) {
  Precision precision = expansion->precision;
  int32_t valuation = u.valuation;
  u.valuation = 0;
  if (sign_of(u) <= 0)
    return (Taylor){0};
  if (valuation == 0)
    return apply_smooth(expansion, FUNCTION_LOG, u);
  Q width;
  if (!enclosure_end(precision.arena, estimate_enclosure(precision, expansion->h), 1, &width) ||
      q_sign(width) <= 0 || q_compare(width, q_fraction(precision.arena, 1, 3)) > 0)
    return (Taylor){0};
  Estimate least =
      estimate_multiply(precision, estimate_exact(width),
                        estimate_apply(precision, FUNCTION_LOG, estimate_exact(width)));
  Taylor growth = enclosed(
      expansion, -1,
      estimate_scale(precision, valuation, 1, estimate_hull(precision, least, (Estimate){0})));
  return taylor_add(expansion, growth, apply_smooth(expansion, FUNCTION_LOG, u));
}

// exp(t)/t^k rises from t = k on. So for t >= a >= k, exp(t) >= t^k * exp(a)/a^k, and exp(-t) is at
// most the inverse of that.
static Taylor growing_exp(const Expansion *expansion, Taylor u) {
  Precision precision = expansion->precision;
  int sign = sign_of(u);
  Estimate size = estimate_scale(precision, sign, 1, u.box[0]);
  Estimate range = estimate_multiply(precision, power_of_h(expansion, u.valuation), size);
  Q least;
  int64_t k = expansion->length;
  if (!sign || !enclosure_end(precision.arena, estimate_enclosure(precision, range), -1, &least) ||
      q_compare(least, Q_ONE) < 0)
    return (Taylor){0};
  if (q_compare(least, q_from_int(precision.arena, k)) < 0)
    q_to_int(q_floor(precision.arena, least), &k);
  Estimate a = estimate_exact(least);
  Estimate ratio = estimate_multiply(precision, estimate_apply(precision, FUNCTION_EXP, a),
                                     estimate_inverse(precision, estimate_power(precision, a, k)));
  Estimate above = estimate_multiply(precision, estimate_power(precision, size, k),
                                     estimate_beyond(precision, ratio, 1));
  return enclosed(expansion, sign * k * u.valuation,
                  sign > 0 ? above : estimate_inverse(precision, above));
}

// arctan t = sign(t) * pi/2 - arctan(1/t)
static Taylor growing_arctan(const Expansion *expansion, Taylor u) {
  Precision precision = expansion->precision;
  if (!sign_of(u))
    return (Taylor){0};
  Taylor inverse =
      taylor_divide(expansion, taylor_constant(expansion, estimate_exact(Q_MINUS_ONE)), u);
  Estimate limit = estimate_scale(precision, sign_of(u), 2, estimate_of(enclosure_pi(precision)));
  return taylor_add(expansion, taylor_constant(expansion, limit),
                    taylor_apply(expansion, FUNCTION_ARCTAN, inverse));
}

Taylor taylor_apply(const Expansion *expansion, Function function, Taylor u) {
  Taylor tight = tighten(expansion, u);
  if (!tight.length)
    return tight;
  if (function == FUNCTION_LOG)
    return logarithm(expansion, tight);
  if (tight.valuation >= 0) {
    u = u.valuation >= 0 && u.length > tight.length ? u : tight;
    return apply_smooth(expansion, function, lower(expansion, u, u.valuation));
  }
  if (function == FUNCTION_EXP || function == FUNCTION_ARCTAN)
    return (function == FUNCTION_EXP ? growing_exp : growing_arctan)(expansion, tight);
  return (Taylor){0};
}
