// Polynomials, then the arithmetic of forms, then functions by their series or their rates of
// growth.
#include "export/enclosure_form.h"

enum { LARGEST_VALUATION = 1000 };

// ---- Polynomials ----

static Interval *new_terms(const Setting *setting, uint32_t count) {
  budget_spend(setting->reckoner->arena->heap->budget, count);
  return ARENA_ARRAY(setting->reckoner->arena, Interval, count);
}

static Coefficients terms_from(Coefficients terms, uint32_t first) {
  return (Coefficients){terms.items + first, terms.count - first};
}

static Coefficients terms_after(const Setting *setting, Interval first, uint32_t copies,
                                Coefficients rest) {
  Interval *items = new_terms(setting, copies + rest.count);
  for (uint32_t k = 0; k < copies + rest.count; k++)
    items[k] = k < copies ? first : rest.items[k - copies];
  return (Coefficients){items, copies + rest.count};
}

static Coefficients terms_single(const Setting *setting, Interval only) {
  return terms_after(setting, only, 1, (Coefficients){0});
}

static Coefficients terms_shift(const Setting *setting, int64_t places, Coefficients terms) {
  return terms_after(setting, interval_whole(setting->reckoner, 0), (uint32_t)places, terms);
}

static Interval terms_range(const Setting *setting, Coefficients terms) {
  return coefficients_range(setting->reckoner, setting->span, terms);
}

static Coefficients terms_cut(const Setting *setting, uint32_t degree, Coefficients terms) {
  if (terms.count <= degree)
    return terms;
  Interval *items = new_terms(setting, degree + 1);
  for (uint32_t k = 0; k < degree; k++)
    items[k] = terms.items[k];
  items[degree] = terms_range(setting, terms_from(terms, degree));
  return (Coefficients){items, degree + 1};
}

static Coefficients terms_add(const Setting *setting, Coefficients a, Coefficients b) {
  uint32_t count = a.count > b.count ? a.count : b.count;
  Interval *items = new_terms(setting, count);
  for (uint32_t k = 0; k < count; k++)
    items[k] = k >= a.count   ? b.items[k]
               : k >= b.count ? a.items[k]
                              : interval_add(setting->reckoner, a.items[k], b.items[k]);
  return (Coefficients){items, count};
}

static Coefficients terms_mul(const Setting *setting, uint32_t degree, Coefficients a,
                              Coefficients b) {
  if (a.count == 0)
    return a;
  if (degree == 0)
    return terms_single(
        setting, interval_mul(setting->reckoner, terms_range(setting, a), terms_range(setting, b)));
  b = terms_cut(setting, degree, b);
  Interval *scaled = new_terms(setting, b.count);
  for (uint32_t k = 0; k < b.count; k++)
    scaled[k] = interval_mul(setting->reckoner, a.items[0], b.items[k]);
  return terms_add(setting, (Coefficients){scaled, b.count},
                   terms_shift(setting, 1, terms_mul(setting, degree - 1, terms_from(a, 1), b)));
}

// The polynomial `outer` at h times `inner`.
static Coefficients terms_compose(const Setting *setting, uint32_t degree, Coefficients outer,
                                  Coefficients inner) {
  if (outer.count == 0)
    return outer;
  uint32_t less = degree ? degree - 1 : 0;
  Coefficients rest = terms_compose(setting, less, terms_from(outer, 1), inner);
  return terms_after(setting, outer.items[0], 1, terms_mul(setting, less, inner, rest));
}

// ---- Forms ----

static Interval span_power(const Setting *setting, int64_t exponent) {
  Reckoner *reckoner = setting->reckoner;
  return exponent >= 0 ? interval_pow(reckoner, setting->span, exponent)
                       : interval_pow(reckoner, interval_inv(reckoner, setting->span), -exponent);
}

Form form_plain(Interval range) {
  return (Form){.range = range};
}

Form form_narrowed(Interval range, Form a) {
  a.range = interval_meet(range, a.range);
  return a;
}

// Leading terms that are exactly 0 are divided out.
static Form formed(const Setting *setting, Interval range, int64_t valuation, Coefficients terms) {
  Reckoner *reckoner = setting->reckoner;
  while (terms.count && interval_is_nonnegative(terms.items[0]) &&
         interval_is_nonpositive(terms.items[0])) {
    terms = terms_from(terms, 1);
    valuation++;
  }
  if (valuation > LARGEST_VALUATION || valuation < -LARGEST_VALUATION)
    reckoner_give_up(reckoner);
  if (terms.count == 0 || reckoner_is_exhausted(reckoner))
    return form_plain(interval_meet(range, interval_whole(reckoner, 0)));
  Interval own =
      interval_mul(reckoner, span_power(setting, valuation), terms_range(setting, terms));
  return (Form){interval_meet(range, own), valuation, terms};
}

static Coefficients terms_of(const Setting *setting, Form a) {
  return a.terms.count ? a.terms : terms_single(setting, a.range);
}

Form form_monomial(const Setting *setting, int64_t valuation) {
  return (Form){span_power(setting, valuation), valuation,
                terms_single(setting, interval_whole(setting->reckoner, 1))};
}

// The number divided by its power of h.
static Form unit_of(const Setting *setting, Form a) {
  return formed(setting, INTERVAL_ANY, 0, terms_of(setting, a));
}

// h^valuation * unit, which is known to be in the range.
static Form raised(const Setting *setting, Interval range, int64_t valuation, Form unit) {
  return form_narrowed(range, form_mul(setting, form_monomial(setting, valuation), unit));
}

Form form_opp(const Setting *setting, Form a) {
  Interval *items = new_terms(setting, a.terms.count);
  for (uint32_t k = 0; k < a.terms.count; k++)
    items[k] = interval_opp(a.terms.items[k]);
  return (Form){interval_opp(a.range), a.valuation, {items, a.terms.count}};
}

static Coefficients aligned(const Setting *setting, Form a, int64_t valuation) {
  return terms_cut(setting, setting->degree,
                   terms_shift(setting, a.valuation - valuation, terms_of(setting, a)));
}

Form form_add(const Setting *setting, Form a, Form b) {
  Interval range = interval_add(setting->reckoner, a.range, b.range);
  if (!a.terms.count && !b.terms.count)
    return form_plain(range);
  int64_t least = a.valuation < b.valuation ? a.valuation : b.valuation;
  return formed(setting, range, least,
                terms_add(setting, aligned(setting, a, least), aligned(setting, b, least)));
}

Form form_mul(const Setting *setting, Form a, Form b) {
  Interval range = interval_mul(setting->reckoner, a.range, b.range);
  if (!a.terms.count && !b.terms.count)
    return form_plain(range);
  return formed(setting, range, a.valuation + b.valuation,
                terms_mul(setting, setting->degree, terms_of(setting, a), terms_of(setting, b)));
}

Form form_pow(const Setting *setting, Form a, int64_t exponent) {
  Interval range = interval_pow(setting->reckoner, a.range, exponent);
  if (!a.terms.count)
    return form_plain(range);
  Coefficients power = terms_single(setting, interval_whole(setting->reckoner, 1));
  for (int64_t i = 0; i < exponent && !reckoner_is_exhausted(setting->reckoner); i++)
    power = terms_mul(setting, setting->degree, a.terms, power);
  return formed(setting, range, exponent * a.valuation, power);
}

// ---- Functions ----

static bool is_smooth_on(Smooth function, Interval way) {
  if (function == SMOOTH_INVERSE || function == SMOOTH_ROOT)
    return interval_is_nonzero(way);
  return function != SMOOTH_LOG || interval_is_positive(way);
}

static Form smooth(const Setting *setting, Smooth function, int64_t index, Form a) {
  Reckoner *reckoner = setting->reckoner;
  bool has_center = a.terms.count && a.valuation >= 0;
  Coefficients terms = has_center ? terms_shift(setting, a.valuation, a.terms) : a.terms;
  if (!has_center || !is_smooth_on(function, interval_hull(terms.items[0], a.range))) {
    Derivatives over = derivatives_over(reckoner, function, index, a.range);
    return form_plain(derivatives_at(reckoner, &over, 0));
  }
  Derivatives center = derivatives_over(reckoner, function, index, terms.items[0]);
  Derivatives way =
      derivatives_over(reckoner, function, index, interval_hull(terms.items[0], a.range));
  Coefficients outer = derivatives_series(reckoner, &center, &way, setting->degree);
  return formed(setting, derivatives_at(reckoner, &way, 0), 0,
                terms_compose(setting, setting->degree, outer, terms_from(terms, 1)));
}

Form form_inv(const Setting *setting, Form a) {
  if (a.valuation == 0)
    return smooth(setting, SMOOTH_INVERSE, 0, a);
  return raised(setting, interval_inv(setting->reckoner, a.range), -a.valuation,
                smooth(setting, SMOOTH_INVERSE, 0, unit_of(setting, a)));
}

Form form_root(const Setting *setting, Form a, int64_t index) {
  if (a.valuation == 0)
    return smooth(setting, SMOOTH_ROOT, index, a);
  Interval range = interval_root(setting->reckoner, a.range, index);
  Form unit = unit_of(setting, a);
  int64_t valuation = a.valuation / index;
  if (a.valuation % index ||
      (index % 2 == 0 && !(interval_is_nonnegative(span_power(setting, valuation)) &&
                           interval_is_nonnegative(unit.range))))
    return form_plain(range);
  return raised(setting, range, valuation, smooth(setting, SMOOTH_ROOT, index, unit));
}

Form form_abs(const Setting *setting, Form a) {
  if (interval_is_nonnegative(a.range))
    return a;
  if (interval_is_nonpositive(a.range))
    return form_opp(setting, a);
  if (a.valuation == 0 || !interval_is_nonnegative(span_power(setting, a.valuation)))
    return form_plain(interval_abs(a.range));
  return raised(setting, interval_abs(a.range), a.valuation,
                form_plain(interval_abs(unit_of(setting, a).range)));
}

Form form_max(const Setting *setting, Form a, Form b) {
  Interval gap = form_add(setting, a, form_opp(setting, b)).range;
  return form_narrowed(interval_max(a.range, b.range), interval_is_nonnegative(gap) ? a
                                                       : interval_is_nonpositive(gap)
                                                           ? b
                                                           : form_plain(INTERVAL_ANY));
}

Form form_sin(const Setting *setting, Form a) {
  return smooth(setting, SMOOTH_WAVE, 0, a);
}

Form form_cos(const Setting *setting, Form a) {
  return smooth(setting, SMOOTH_WAVE, 1, a);
}

// t >= a >= k  ==>  exp t >= t^k * exp(a)/a^k
static Form rising_exp(const Setting *setting, Form t) {
  Reckoner *reckoner = setting->reckoner;
  Arena *arena = reckoner->arena;
  Q least = q_neg(arena, t.range.below.value);
  if (!t.range.below.exists || q_compare(least, Q_ONE) < 0)
    return form_plain(INTERVAL_ANY);
  int64_t k = setting->degree + 1;
  if (q_compare(least, q_from_int(arena, k)) < 0)
    q_to_int(q_floor(arena, least), &k);
  Interval a = interval_point(reckoner, least);
  Interval ratio = interval_mul(reckoner, interval_exp(reckoner, a),
                                interval_inv(reckoner, interval_pow(reckoner, a, k)));
  // A form of one term keeps its sign in a product with an unbounded range.
  Form coarse = raised(setting, INTERVAL_ANY, t.valuation, form_plain(unit_of(setting, t).range));
  return form_mul(setting, form_pow(setting, coarse, k),
                  form_plain((Interval){.below = ratio.below}));
}

Form form_exp(const Setting *setting, Form a) {
  if (a.valuation >= 0)
    return smooth(setting, SMOOTH_EXP, 0, a);
  return form_narrowed(interval_exp(setting->reckoner, a.range),
                       interval_is_nonnegative(a.range)
                           ? rising_exp(setting, a)
                           : form_inv(setting, rising_exp(setting, form_opp(setting, a))));
}

// log h = (h log h)/h, and h log h >= h(log w + 1) - w for any w > 0.
static Form span_log(const Setting *setting) {
  Reckoner *reckoner = setting->reckoner;
  Interval span = setting->span, logs = interval_log(reckoner, span), tangent = INTERVAL_ANY;
  if (span.above.exists) {
    Interval w = interval_point(reckoner, span.above.value);
    Interval slope = interval_add(reckoner, interval_log(reckoner, w), interval_whole(reckoner, 1));
    tangent.below =
        interval_add(reckoner, interval_mul(reckoner, span, slope), interval_opp(w)).below;
  }
  return formed(setting, logs, -1,
                terms_single(setting, interval_meet(interval_mul(reckoner, span, logs), tangent)));
}

Form form_log(const Setting *setting, Form a) {
  if (a.valuation == 0)
    return smooth(setting, SMOOTH_LOG, 0, a);
  Interval range = interval_log(setting->reckoner, a.range);
  Form unit = unit_of(setting, a);
  if (!interval_is_positive(setting->span) || !interval_is_positive(unit.range))
    return form_plain(range);
  Form growth = form_mul(setting, form_plain(interval_whole(setting->reckoner, a.valuation)),
                         span_log(setting));
  return form_narrowed(range, form_add(setting, growth, smooth(setting, SMOOTH_LOG, 0, unit)));
}

// t > 0  ==>  atan t = pi/2 - atan(1/t)
static Form far_atan(const Setting *setting, Form t) {
  Interval limit = interval_half(setting->reckoner, interval_pi(setting->reckoner));
  return form_add(setting, form_plain(limit),
                  form_opp(setting, smooth(setting, SMOOTH_ATAN, 0, form_inv(setting, t))));
}

Form form_atan(const Setting *setting, Form a) {
  if (a.valuation < 0 && interval_is_positive(a.range))
    return far_atan(setting, a);
  if (a.valuation < 0 && interval_is_positive(interval_opp(a.range)))
    return form_opp(setting, far_atan(setting, form_opp(setting, a)));
  return smooth(setting, SMOOTH_ATAN, 0, a);
}

Form form_rpow(const Setting *setting, Form a, Form b) {
  return interval_is_positive(a.range)
             ? form_exp(setting, form_mul(setting, b, form_log(setting, a)))
             : form_plain(INTERVAL_ANY);
}
