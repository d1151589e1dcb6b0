// The elementary functions and their derivatives, as coq/Series.v has them. An argument is brought
// near a center, where Taylor's series is summed.
#include "export/enclosure_range.h"

// How often an argument may be reduced.
enum { EXP_HALVINGS = 16, LOG_ROOTS = 24, ATAN_HALVINGS = 8, WAVE_HALVINGS = 64 };

enum { FARTHEST_EXPONENT = 4096, WAVE_STRETCH = 3, WIDEST_WAVE = 7 };

static Interval around(int size) {
  return (Interval){end_at(q_small(size)), end_at(q_small(size)), false};
}

static Interval twice(Reckoner *reckoner, Interval r) {
  return interval_mul(reckoner, interval_whole(reckoner, 2), r);
}

Interval interval_half(Reckoner *reckoner, Interval r) {
  return interval_mul(reckoner, interval_point(reckoner, q_fraction(reckoner->arena, 1, 2)), r);
}

static Interval one_more(Reckoner *reckoner, Interval r) {
  return interval_add(reckoner, interval_whole(reckoner, 1), r);
}

Interval coefficients_range(Reckoner *reckoner, Interval span, Coefficients coefficients) {
  Interval total = interval_whole(reckoner, 0);
  for (uint32_t k = coefficients.count; k-- > 0;)
    total = interval_add(reckoner, coefficients.items[k], interval_mul(reckoner, span, total));
  return total;
}

// ---- Derivatives ----

static Derivatives with_value(Reckoner *reckoner, Smooth function, int64_t index, Interval r,
                              Interval value) {
  Derivatives derivatives = {function, index, r, value, INTERVAL_ANY};
  if (function == SMOOTH_ATAN)
    derivatives.helper = interval_inv(reckoner, one_more(reckoner, interval_pow(reckoner, r, 2)));
  else if (function != SMOOTH_EXP)
    derivatives.helper = interval_inv(reckoner, r);
  return derivatives;
}

static Derivatives wave_of(Interval sine, Interval cosine) {
  return (Derivatives){.function = SMOOTH_WAVE, .value = sine, .helper = cosine};
}

// a(a - 1)...(a - order + 1)
static Interval falling_product(Reckoner *reckoner, Q a, uint32_t order) {
  Arena *arena = reckoner->arena;
  Q product = Q_ONE;
  for (uint32_t k = 0; k < order; k++)
    product = q_mul(arena, product, q_sub(arena, a, q_from_int(arena, k)));
  return interval_point(reckoner, product);
}

static Interval of_power(Reckoner *reckoner, Q exponent, Interval value, Interval inverse,
                         uint32_t order) {
  return interval_mul(reckoner, falling_product(reckoner, exponent, order),
                      interval_mul(reckoner, value, interval_pow(reckoner, inverse, order)));
}

// (order - 1)! times the imaginary part of (-1/(t + i))^order
static Interval of_atan(Reckoner *reckoner, Interval t, Interval weight, uint32_t order) {
  Interval real = interval_whole(reckoner, 1), imaginary = interval_whole(reckoner, 0);
  for (uint32_t k = 0; k < order; k++) {
    Interval first = interval_add(reckoner, interval_mul(reckoner, real, t), imaginary);
    Interval second =
        interval_add(reckoner, real, interval_opp(interval_mul(reckoner, imaginary, t)));
    real = interval_mul(reckoner, weight, interval_opp(first));
    imaginary = interval_mul(reckoner, weight, second);
  }
  Q less = q_from_int(reckoner->arena, order - 1);
  return interval_mul(reckoner, falling_product(reckoner, less, order - 1), imaginary);
}

static Interval of_wave(const Derivatives *wave, int64_t order) {
  Interval size = order % 2 ? wave->helper : wave->value;
  return order % 4 < 2 ? size : interval_opp(size);
}

Interval derivatives_at(Reckoner *reckoner, const Derivatives *derivatives, uint32_t order) {
  Interval value = derivatives->value, helper = derivatives->helper;
  switch (derivatives->function) {
  case SMOOTH_INVERSE: return of_power(reckoner, Q_MINUS_ONE, value, helper, order);
  case SMOOTH_ROOT:
    return of_power(reckoner, q_fraction(reckoner->arena, 1, derivatives->index), value, helper,
                    order);
  case SMOOTH_LOG:
    return order ? of_power(reckoner, Q_MINUS_ONE, helper, helper, order - 1) : value;
  case SMOOTH_ATAN: return order ? of_atan(reckoner, derivatives->argument, helper, order) : value;
  case SMOOTH_WAVE: return of_wave(derivatives, derivatives->index + order);
  default: return value;
  }
}

Coefficients derivatives_series(Reckoner *reckoner, const Derivatives *center,
                                const Derivatives *way, uint32_t degree) {
  Arena *arena = reckoner->arena;
  Interval *items = ARENA_ARRAY(arena, Interval, degree + 1);
  Q scale = Q_ONE;
  for (uint32_t k = 0; k <= degree && !reckoner_is_exhausted(reckoner); k++) {
    items[k] = interval_mul(reckoner, interval_point(reckoner, scale),
                            derivatives_at(reckoner, k < degree ? center : way, k));
    scale = q_div(arena, scale, q_from_int(arena, k + 1));
  }
  return (Coefficients){items, degree + 1};
}

// ---- Near a center ----

static bool is_near(Reckoner *reckoner, Interval offset) {
  End size = interval_abs(offset).above;
  return size.exists && q_compare(size.value, q_fraction(reckoner->arena, 1, 16)) <= 0;
}

static Interval near_series(Reckoner *reckoner, Derivatives center, Derivatives way,
                            Interval offset) {
  uint32_t degree = (uint32_t)(reckoner->bits / 4 + 1);
  return coefficients_range(reckoner, offset, derivatives_series(reckoner, &center, &way, degree));
}

// For log or atan, which is 0 at the center.
static Interval near_zero_of(Reckoner *reckoner, Smooth function, int64_t center, Interval r,
                             Interval offset) {
  Interval point = interval_whole(reckoner, center);
  return near_series(
      reckoner, with_value(reckoner, function, 0, point, interval_whole(reckoner, 0)),
      with_value(reckoner, function, 0, interval_hull(point, r), INTERVAL_ANY), offset);
}

// ---- exp, log and atan ----

static Interval exp_by_halves(Reckoner *reckoner, Interval r, int fuel) {
  if (is_near(reckoner, r))
    return near_series(reckoner,
                       (Derivatives){.function = SMOOTH_EXP, .value = interval_whole(reckoner, 1)},
                       (Derivatives){.function = SMOOTH_EXP, .value = around(3)}, r);
  if (!fuel)
    return INTERVAL_ANY;
  Interval root = exp_by_halves(reckoner, interval_half(reckoner, r), fuel - 1);
  return interval_mul(reckoner, root, root);
}

static Interval exp_at(Reckoner *reckoner, Q point, int64_t fuel) {
  return exp_by_halves(reckoner, interval_point(reckoner, point), (int)fuel);
}

Interval interval_exp(Reckoner *reckoner, Interval r) {
  End far = end_at(q_from_int(reckoner->arena, -FARTHEST_EXPONENT));
  Interval wider = {end_max(r.below, far), end_max(r.above, far), false};
  return interval_flagged(true,
                          interval_right(interval_by_ends(reckoner, exp_at, wider, EXP_HALVINGS)));
}

static Interval log_by_roots(Reckoner *reckoner, Interval r, int fuel) {
  Interval offset = interval_add(reckoner, r, interval_whole(reckoner, -1));
  if (is_near(reckoner, offset))
    return near_zero_of(reckoner, SMOOTH_LOG, 1, r, offset);
  return fuel ? twice(reckoner, log_by_roots(reckoner, interval_root(reckoner, r, 2), fuel - 1))
              : INTERVAL_ANY;
}

static Interval log_at(Reckoner *reckoner, Q point, int64_t fuel) {
  return q_sign(point) > 0 ? log_by_roots(reckoner, interval_point(reckoner, point), (int)fuel)
                           : INTERVAL_ANY;
}

Interval interval_log(Reckoner *reckoner, Interval r) {
  return interval_is_positive(r) ? interval_by_ends(reckoner, log_at, r, LOG_ROOTS) : INTERVAL_ANY;
}

static Interval atan_by_halves(Reckoner *reckoner, Interval r, int fuel) {
  if (is_near(reckoner, r))
    return near_zero_of(reckoner, SMOOTH_ATAN, 0, r, r);
  if (!fuel)
    return INTERVAL_ANY;
  Interval secant = interval_root(reckoner, one_more(reckoner, interval_pow(reckoner, r, 2)), 2);
  Interval smaller = interval_mul(reckoner, r, interval_inv(reckoner, one_more(reckoner, secant)));
  return twice(reckoner, atan_by_halves(reckoner, smaller, fuel - 1));
}

static Interval atan_at(Reckoner *reckoner, Q point, int64_t fuel) {
  return atan_by_halves(reckoner, interval_point(reckoner, point), (int)fuel);
}

Interval interval_pi(Reckoner *reckoner) {
  return interval_mul(reckoner, interval_whole(reckoner, 4),
                      atan_at(reckoner, Q_ONE, ATAN_HALVINGS));
}

static Interval atan_right(Reckoner *reckoner, Interval r, int64_t fuel) {
  Interval image = interval_right(interval_by_ends(reckoner, atan_at, r, fuel));
  if (!r.above.exists)
    image.above = interval_half(reckoner, interval_pi(reckoner)).above;
  return image;
}

// ---- sin and cos ----

static Derivatives wave_within_one(Interval sine, Interval cosine) {
  return wave_of(interval_meet(around(1), sine), interval_meet(around(1), cosine));
}

static Derivatives wave_by_halves(Reckoner *reckoner, Interval r, int fuel) {
  Derivatives any = wave_of(around(1), around(1));
  if (is_near(reckoner, r)) {
    Derivatives center = wave_of(interval_whole(reckoner, 0), interval_whole(reckoner, 1));
    Interval sine = near_series(reckoner, center, any, r);
    center.index = any.index = 1;
    return wave_of(sine, near_series(reckoner, center, any, r));
  }
  if (!fuel)
    return any;
  Derivatives half = wave_by_halves(reckoner, interval_half(reckoner, r), fuel - 1);
  Interval loss = twice(reckoner, interval_mul(reckoner, half.value, half.value));
  return wave_within_one(twice(reckoner, interval_mul(reckoner, half.value, half.helper)),
                         one_more(reckoner, interval_opp(loss)));
}

static Derivatives wave_at(Reckoner *reckoner, Q point) {
  return wave_by_halves(reckoner, interval_point(reckoner, point), WAVE_HALVINGS);
}

// Within less than a half turn, a wave has a crest only if it rises at first and falls at last.
static End crest(const Derivatives *first, const Derivatives *last, int order) {
  bool has_none = interval_is_nonpositive(of_wave(first, order + 1)) ||
                  interval_is_nonnegative(of_wave(last, order + 1));
  return has_none ? end_max(of_wave(first, order).above, of_wave(last, order).above) : (End){0};
}

static Derivatives wave_between(Reckoner *reckoner, Q low, Q high) {
  Q middle = q_add(reckoner->arena, low, q_small(WAVE_STRETCH));
  bool is_last = q_compare(high, middle) <= 0;
  Derivatives first = wave_at(reckoner, low);
  Derivatives last = q_compare(high, low) <= 0 ? first : wave_at(reckoner, is_last ? high : middle);
  Interval sine = {crest(&first, &last, 2), crest(&first, &last, 0), false};
  Interval cosine = {crest(&first, &last, 3), crest(&first, &last, 1), false};
  if (is_last)
    return wave_of(sine, cosine);
  Derivatives rest = wave_between(reckoner, middle, high);
  return wave_of(interval_hull(sine, rest.value), interval_hull(cosine, rest.helper));
}

static Derivatives wave_over(Reckoner *reckoner, Interval r) {
  Arena *arena = reckoner->arena;
  if (!r.below.exists || !r.above.exists ||
      q_compare(q_add(arena, r.below.value, r.above.value), q_small(WIDEST_WAVE)) > 0)
    return wave_of(around(1), around(1));
  Derivatives wave = wave_between(reckoner, q_neg(arena, r.below.value), r.above.value);
  wave.value.flag = wave.helper.flag = false;
  return wave_within_one(wave.value, wave.helper);
}

Derivatives derivatives_over(Reckoner *reckoner, Smooth function, int64_t index, Interval r) {
  Interval value;
  switch (function) {
  case SMOOTH_INVERSE: value = interval_inv(reckoner, r); break;
  case SMOOTH_ROOT: value = interval_root(reckoner, r, index); break;
  case SMOOTH_EXP: value = interval_exp(reckoner, r); break;
  case SMOOTH_LOG: value = interval_log(reckoner, r); break;
  case SMOOTH_ATAN: value = interval_odd(reckoner, atan_right, r, ATAN_HALVINGS); break;
  default: {
    Derivatives wave = wave_over(reckoner, r);
    wave.index = index;
    return wave;
  }
  }
  return with_value(reckoner, function, index, r, value);
}
