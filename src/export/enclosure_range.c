// Rounding and the algebraic operations, as coq/Ranges.v has them.
#include "export/enclosure_range.h"

enum { LONGEST_END = 20000 }; // in binary digits

#define END_NONE ((End){0})

// ---- Fractions ----

typedef struct {
  int64_t numerator, denominator; // the whole parts of their binary logarithms
  bool is_dyadic;
} Magnitude;

static Magnitude magnitude_of(Q q) {
  QView view;
  mpq_srcptr exact = q_view(&view, q);
  return (Magnitude){(int64_t)mpz_sizeinbase(mpq_numref(exact), 2) - 1,
                     (int64_t)mpz_sizeinbase(mpq_denref(exact), 2) - 1,
                     mpz_popcount(mpq_denref(exact)) == 1};
}

static bool is_short(const Reckoner *reckoner, Magnitude size) {
  return size.numerator + size.denominator < 2 * reckoner->bits;
}

static Q power_of_two(Arena *arena, int64_t exponent) {
  return q_power(arena, q_small(2), q_from_int(arena, exponent));
}

// The assistant's numbers are lists of digits. Reducing a fraction costs it several products.
static void charge(Reckoner *reckoner, Magnitude size) {
  uint64_t digits =
      (uint64_t)(size.numerator < 2 * reckoner->bits ? size.numerator : 2 * reckoner->bits);
  uint64_t length = (uint64_t)(size.numerator + size.denominator);
  reckoner->work += (1 + length / 32 + digits * digits / 1024) * (size.is_dyadic ? 1 : 3);
  budget_spend(reckoner->arena->heap->budget, 10);
  if (length > LONGEST_END)
    reckoner_give_up(reckoner);
}

static End end_rounded(Reckoner *reckoner, Q q) {
  Arena *arena = reckoner->arena;
  Magnitude size = magnitude_of(q);
  charge(reckoner, size);
  if (reckoner_is_exhausted(reckoner))
    return END_NONE;
  int64_t excess = size.numerator + 1 - reckoner->bits;
  if (size.is_dyadic ? excess <= 0 : is_short(reckoner, size))
    return end_at(q);
  Q unit = power_of_two(arena, excess - size.denominator);
  return end_at(q_mul(arena, q_ceil(arena, q_div(arena, q, unit)), unit));
}

// ---- Ends ----

static bool is_nonpositive(End end) {
  return end.exists && q_sign(end.value) <= 0;
}

static bool is_negative(End end) {
  return end.exists && q_sign(end.value) < 0;
}

End end_max(End a, End b) {
  return !a.exists || !b.exists ? END_NONE : q_compare(a.value, b.value) <= 0 ? b : a;
}

static End end_min(End a, End b) {
  return !a.exists ? b : !b.exists || q_compare(a.value, b.value) <= 0 ? a : b;
}

static End end_add(Reckoner *reckoner, End a, End b) {
  return a.exists && b.exists ? end_rounded(reckoner, q_add(reckoner->arena, a.value, b.value))
                              : END_NONE;
}

static End end_mul(Reckoner *reckoner, End a, End b) {
  if (is_nonpositive(a) || is_nonpositive(b))
    return end_at(Q_ZERO);
  return a.exists && b.exists ? end_rounded(reckoner, q_mul(reckoner->arena, a.value, b.value))
                              : END_NONE;
}

static End end_opposed(Reckoner *reckoner, End a, End b) {
  return end_rounded(reckoner, q_neg(reckoner->arena, q_mul(reckoner->arena, a.value, b.value)));
}

// ---- Intervals ----

Interval interval_point(Reckoner *reckoner, Q value) {
  return (Interval){end_at(q_neg(reckoner->arena, value)), end_at(value), false};
}

Interval interval_whole(Reckoner *reckoner, int64_t value) {
  return interval_point(reckoner, q_from_int(reckoner->arena, value));
}

bool interval_is_nonnegative(Interval r) {
  return is_nonpositive(r.below);
}

bool interval_is_nonpositive(Interval r) {
  return is_nonpositive(r.above);
}

bool interval_is_nonzero(Interval r) {
  return r.flag || is_negative(r.below) || is_negative(r.above);
}

bool interval_is_positive(Interval r) {
  return interval_is_nonnegative(r) && interval_is_nonzero(r);
}

static bool have_one_sign(Interval r, Interval s) {
  return (interval_is_nonnegative(r) && interval_is_nonnegative(s)) ||
         (interval_is_nonpositive(r) && interval_is_nonpositive(s));
}

bool interval_is_empty(Reckoner *reckoner, Interval r) {
  return (r.flag && interval_is_nonnegative(r) && interval_is_nonpositive(r)) ||
         (r.below.exists && r.above.exists &&
          q_compare(q_neg(reckoner->arena, r.below.value), r.above.value) > 0);
}

Interval interval_flagged(bool flag, Interval r) {
  return (Interval){r.below, r.above, flag || r.flag};
}

Interval interval_opp(Interval r) {
  return (Interval){r.above, r.below, r.flag};
}

Interval interval_meet(Interval r, Interval s) {
  return (Interval){end_min(r.below, s.below), end_min(r.above, s.above), r.flag || s.flag};
}

Interval interval_right(Interval r) {
  return interval_meet((Interval){.below = end_at(Q_ZERO)}, r);
}

Interval interval_hull(Interval r, Interval s) {
  return (Interval){end_max(r.below, s.below), end_max(r.above, s.above),
                    have_one_sign(r, s) && interval_is_nonzero(r) && interval_is_nonzero(s)};
}

Interval interval_max(Interval r, Interval s) {
  return (Interval){end_min(r.below, s.below), end_max(r.above, s.above),
                    interval_is_nonzero(r) && interval_is_nonzero(s)};
}

Interval interval_abs(Interval r) {
  return interval_flagged(interval_is_nonzero(r), interval_right(interval_max(r, interval_opp(r))));
}

Interval interval_add(Reckoner *reckoner, Interval r, Interval s) {
  return (Interval){end_add(reckoner, r.below, s.below), end_add(reckoner, r.above, s.above),
                    have_one_sign(r, s) && (interval_is_nonzero(r) || interval_is_nonzero(s))};
}

static End end_of_product(Reckoner *reckoner, Interval r, Interval s) {
  if (interval_is_nonnegative(r) && interval_is_nonpositive(s))
    return end_opposed(reckoner, r.below, s.above);
  if (interval_is_nonpositive(r) && interval_is_nonnegative(s))
    return end_opposed(reckoner, r.above, s.below);
  return end_max(end_mul(reckoner, r.above, s.above), end_mul(reckoner, r.below, s.below));
}

Interval interval_mul(Reckoner *reckoner, Interval r, Interval s) {
  return (Interval){end_of_product(reckoner, interval_opp(r), s), end_of_product(reckoner, r, s),
                    interval_is_nonzero(r) && interval_is_nonzero(s)};
}

static End reach(Reckoner *reckoner, OnRight *function, Interval r, int64_t index) {
  return end_max(end_at(Q_ZERO), function(reckoner, interval_right(r), index).above);
}

Interval interval_odd(Reckoner *reckoner, OnRight *function, Interval r, int64_t index) {
  Interval image;
  if (interval_is_nonnegative(r))
    image = function(reckoner, r, index);
  else if (interval_is_nonpositive(r))
    image = interval_opp(function(reckoner, interval_opp(r), index));
  else
    image = (Interval){reach(reckoner, function, interval_opp(r), index),
                       reach(reckoner, function, r, index), false};
  return interval_flagged(interval_is_nonzero(r), image);
}

Interval interval_by_ends(Reckoner *reckoner, AtPoint *function, Interval r, int64_t index) {
  Interval image = INTERVAL_ANY;
  if (r.below.exists)
    image.below = function(reckoner, q_neg(reckoner->arena, r.below.value), index).below;
  if (r.above.exists)
    image.above = function(reckoner, r.above.value, index).above;
  return image;
}

// ---- Powers, inverses and roots ----

static Interval repeat(Reckoner *reckoner, Interval r, int64_t count) {
  Interval product = interval_point(reckoner, Q_ONE);
  for (int64_t i = 0; i < count && !reckoner_is_exhausted(reckoner); i++)
    product = interval_mul(reckoner, r, product);
  return product;
}

Interval interval_pow(Reckoner *reckoner, Interval r, int64_t exponent) {
  return exponent % 2 ? interval_odd(reckoner, repeat, r, exponent)
                      : repeat(reckoner, interval_abs(r), exponent);
}

static Interval inverse_right(Reckoner *reckoner, Interval r, int64_t index) {
  (void)index;
  Arena *arena = reckoner->arena;
  if (!interval_is_nonzero(r))
    return INTERVAL_ANY;
  Interval image = {.below = end_at(Q_ZERO)};
  if (r.above.exists && q_sign(r.above.value) > 0)
    image.below = end_rounded(reckoner, q_neg(arena, q_inverse(arena, r.above.value)));
  if (is_negative(r.below))
    image.above = end_rounded(reckoner, q_neg(arena, q_inverse(arena, r.below.value)));
  return image;
}

Interval interval_inv(Reckoner *reckoner, Interval r) {
  return interval_is_nonzero(r) ? interval_odd(reckoner, inverse_right, r, 0) : INTERVAL_ANY;
}

// Newton's method, from above, for a positive integer.
static Q whole_root(Arena *arena, Q number, int64_t index) {
  Q less = q_from_int(arena, index - 1);
  Q root = power_of_two(arena, magnitude_of(number).numerator / index + 1);
  for (;;) {
    Q share = q_floor(arena, q_div(arena, number, q_power(arena, root, less)));
    Q sum = q_add(arena, q_mul(arena, less, root), share);
    Q next = q_floor(arena, q_div(arena, sum, q_from_int(arena, index)));
    if (q_compare(next, root) >= 0)
      return root;
    root = next;
  }
}

static Interval root_at_point(Reckoner *reckoner, Q point, int64_t index) {
  Arena *arena = reckoner->arena;
  if (q_sign(point) <= 0)
    return interval_point(reckoner, Q_ZERO);
  int64_t bits = reckoner->bits, steps = index == 2 ? 10 : bits;
  reckoner->work += (uint64_t)(steps * index * index * (1 + bits * bits / 1024) / 2);
  Magnitude size = magnitude_of(point);
  charge(reckoner, size);
  if (reckoner_is_exhausted(reckoner))
    return INTERVAL_ANY;
  Q root;
  if (is_short(reckoner, size) && q_exact_root(arena, point, q_from_int(arena, index), &root))
    return interval_point(reckoner, root);
  int64_t gap = size.denominator - size.numerator;
  int64_t shift = bits + gap / index - (gap % index < 0);
  root = whole_root(arena, q_floor(arena, q_mul(arena, point, power_of_two(arena, index * shift))),
                    index);
  Q unit = power_of_two(arena, -shift);
  return (Interval){end_at(q_neg(arena, q_mul(arena, root, unit))),
                    end_at(q_mul(arena, q_add(arena, root, Q_ONE), unit)), false};
}

static Interval root_right(Reckoner *reckoner, Interval r, int64_t index) {
  return interval_right(interval_by_ends(reckoner, root_at_point, r, index));
}

Interval interval_root(Reckoner *reckoner, Interval r, int64_t index) {
  return index % 2 || interval_is_nonnegative(r) ? interval_odd(reckoner, root_right, r, index)
                                                 : INTERVAL_ANY;
}
