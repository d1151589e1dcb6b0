// Where to split an interval. Inequalities are tight at short numbers, so a split goes through the
// shortest that is near enough to the middle; that also keeps the certificate's numbers short.
#include "modules/boxes/box.h"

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

Q box_middle(Arena *arena, const End ends[2]) {
  bool has_negative = !ends[0].finite || q_sign(ends[0].value) < 0;
  bool has_positive = !ends[1].finite || q_sign(ends[1].value) > 0;
  if (has_negative == has_positive)
    return Q_ZERO;
  if (ends[0].finite && ends[1].finite && q_equal(ends[0].value, ends[1].value))
    return ends[0].value;
  int sign = has_positive ? 1 : -1;
  Q near = q_abs(arena, ends[has_negative].value), far = q_abs(arena, ends[has_positive].value);
  return q_signed(arena, sign,
                  middle_of_positive(arena, near, ends[has_positive].finite ? &far : NULL));
}
