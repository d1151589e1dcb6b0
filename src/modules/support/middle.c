#include "modules/support/middle.h"

// Of the multiples of the largest power of two that has one in [low, high], the first.
static Q shortest_between(Arena *arena, Q low, Q high) {
  Q two = q_small(2), unit = q_round(arena, q_sub(arena, high, low), 1, -1);
  Q best = q_mul(arena, q_ceil(arena, q_div(arena, low, unit)), unit);
  while (!q_is_zero(best)) {
    unit = q_mul(arena, unit, two);
    Q coarser = q_mul(arena, q_ceil(arena, q_div(arena, low, unit)), unit);
    if (q_compare(coarser, high) > 0)
      break;
    best = coarser;
  }
  return best;
}

// For 0 <= near < far, where a null `far` is infinity. Over many orders of magnitude, the middle is
// geometric.
static Q middle_of_positive(Arena *arena, Q near, const Q *far) {
  Q four = q_small(4);
  if (q_compare(near, Q_ONE) < 0 && (!far || q_compare(*far, q_small(2)) > 0))
    return Q_ONE;
  if (!far || (q_sign(near) > 0 && q_compare(*far, q_mul(arena, near, q_small(16))) > 0))
    return q_round(
        arena, q_mul(arena, near, !far && q_compare(near, q_small(255)) > 0 ? near : four), 1, -1);
  Q margin = q_div(arena, q_sub(arena, *far, near), q_small(3));
  return shortest_between(arena, q_add(arena, near, margin), q_sub(arena, *far, margin));
}

Q interval_middle(Arena *arena, const Q *lower, const Q *upper) {
  bool has_negative = !lower || q_sign(*lower) < 0, has_positive = !upper || q_sign(*upper) > 0;
  if (has_negative == has_positive)
    return Q_ZERO;
  if (lower && upper && q_equal(*lower, *upper))
    return *lower;
  if (has_positive)
    return middle_of_positive(arena, *lower, upper);
  Q far = lower ? q_neg(arena, *lower) : Q_ZERO;
  return q_neg(arena, middle_of_positive(arena, q_neg(arena, *upper), lower ? &far : NULL));
}
