#include "base/numeric/estimate.h"

enum { MAX_EXACT_BITS = 600 };

const Enclosure *estimate_enclosure(Precision precision, Estimate x) {
  return x.enclosure ? x.enclosure : enclosure_between(precision, &x.exact, &x.exact);
}

static Estimate if_short(Precision precision, Q value) {
  budget_spend(precision.arena->heap->budget, 3);
  Estimate exact = estimate_exact(value);
  return q_is_big(value) && q_bits(value) > MAX_EXACT_BITS
             ? estimate_of(estimate_enclosure(precision, exact))
             : exact;
}

Estimate estimate_between(Precision precision, const Q *low, const Q *high) {
  if (low && high && q_equal(*low, *high))
    return estimate_exact(*low);
  return estimate_of(enclosure_between(precision, low, high));
}

Estimate estimate_add(Precision precision, Estimate x, Estimate y) {
  if (estimate_is_zero(x) || estimate_is_zero(y))
    return estimate_is_zero(x) ? y : x;
  if (!x.enclosure && !y.enclosure)
    return if_short(precision, q_add(precision.arena, x.exact, y.exact));
  return estimate_of(
      enclosure_add(precision, estimate_enclosure(precision, x), estimate_enclosure(precision, y)));
}

Estimate estimate_negate(Precision precision, Estimate x) {
  return x.enclosure ? estimate_of(enclosure_negate(precision, x.enclosure))
                     : estimate_exact(q_neg(precision.arena, x.exact));
}

Estimate estimate_multiply(Precision precision, Estimate x, Estimate y) {
  if (x.enclosure && !y.enclosure)
    return estimate_multiply(precision, y, x);
  if (!x.enclosure && q_bits(x.exact) == 1)
    return q_is_zero(x.exact) ? x : q_is_one(x.exact) ? y : estimate_negate(precision, y);
  if (!y.enclosure)
    return if_short(precision, q_mul(precision.arena, x.exact, y.exact));
  return estimate_of(enclosure_mul(precision, estimate_enclosure(precision, x), y.enclosure));
}

Estimate estimate_scale(Precision precision, int64_t numerator, int64_t denominator, Estimate x) {
  return estimate_multiply(precision,
                           estimate_exact(q_fraction(precision.arena, numerator, denominator)), x);
}

Estimate estimate_inverse(Precision precision, Estimate x) {
  if (!x.enclosure && !q_is_zero(x.exact))
    return estimate_exact(q_inverse(precision.arena, x.exact));
  return estimate_of(enclosure_inverse(precision, estimate_enclosure(precision, x)));
}

Estimate estimate_power(Precision precision, Estimate x, int64_t exponent) {
  if (exponent <= 1)
    return exponent ? x : estimate_exact(Q_ONE);
  Q times = q_from_int(precision.arena, exponent);
  if (!x.enclosure && q_power_fits(x.exact, times, MAX_EXACT_BITS))
    return estimate_exact(q_power(precision.arena, x.exact, times));
  return estimate_of(enclosure_power(precision, estimate_enclosure(precision, x), exponent));
}

Estimate estimate_root(Precision precision, Estimate x, uint32_t index) {
  Q root;
  if (!x.enclosure &&
      q_exact_root(precision.arena, x.exact, q_from_int(precision.arena, index), &root))
    return estimate_exact(root);
  Relation signs = estimate_signs(x);
  if (index == 1 || (signs == REL_LT && index % 2 == 0))
    return x;
  Estimate above = {0};
  if (signs != REL_LT)
    above = estimate_of(enclosure_root(precision, estimate_enclosure(precision, x), index));
  if (index % 2 == 0 || !(signs & REL_LT))
    return above;
  Estimate below = estimate_of(enclosure_root(
      precision, estimate_enclosure(precision, estimate_negate(precision, x)), index));
  below = estimate_negate(precision, below);
  return signs == REL_LT ? below : estimate_hull(precision, below, above);
}

Estimate estimate_apply(Precision precision, Function function, Estimate x) {
  if (function == FUNCTION_LOG ? !x.enclosure && q_is_one(x.exact) : estimate_is_zero(x))
    return estimate_exact(function == FUNCTION_EXP || function == FUNCTION_COS ? Q_ONE : Q_ZERO);
  if (function == FUNCTION_LOG && !(estimate_signs(x) & REL_GT))
    return estimate_between(precision, NULL, NULL);
  return estimate_of(enclosure_apply(precision, function, estimate_enclosure(precision, x)));
}

// Takes the lower end from whichever has it on `low_side`, and the upper end likewise.
static const Enclosure *pick_ends(Precision precision, Estimate x, Estimate y, int low_side,
                                  int high_side) {
  const Enclosure *a = estimate_enclosure(precision, x), *b = estimate_enclosure(precision, y);
  const Enclosure *low = enclosure_compare_ends(a, b, -1) == -low_side ? b : a;
  const Enclosure *high = enclosure_compare_ends(a, b, 1) == -high_side ? b : a;
  return low == high ? low : enclosure_join(precision, low, high);
}

Estimate estimate_extremum(Precision precision, Estimate x, Estimate y, int side) {
  if (!x.enclosure && !y.enclosure)
    return q_compare(x.exact, y.exact) == side ? x : y;
  return estimate_of(pick_ends(precision, x, y, side, side));
}

Estimate estimate_hull(Precision precision, Estimate x, Estimate y) {
  return estimate_of(pick_ends(precision, x, y, -1, 1));
}

Estimate estimate_beyond(Precision precision, Estimate x, int side) {
  const Enclosure *ends = estimate_enclosure(precision, x);
  return estimate_of(enclosure_join(precision, side > 0 ? ends : NULL, side > 0 ? NULL : ends));
}

bool estimate_meet(Precision precision, Estimate *x, Estimate y) {
  if (!x->enclosure && !y.enclosure)
    return q_equal(x->exact, y.exact);
  const Enclosure *common = pick_ends(precision, *x, y, 1, -1);
  if (common && x->enclosure)
    *x = y.enclosure ? estimate_of(common) : y;
  return common != NULL;
}
