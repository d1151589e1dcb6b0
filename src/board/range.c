// Ranges of coefficients (paper, section 2.3). The c for which s >= c*t is known form an interval,
// whose ends can only be 0, the slope of one of the pair's facts, or that of a corner of the box of
// bounds. So those few are tried.
#include "board/scaled_range.h"

typedef VEC(Q) Numbers;

static Numbers candidates(Board *board, Scaled s, const Term *t) {
  Arena *scratch = &board->scratch;
  Numbers slopes = {0};
  VEC_ADD(scratch, slopes, Q_ZERO);
  const Pair *pair = s.term == t ? NULL : board_find_pair(board, s.term, t);
  if (s.term == t)
    VEC_ADD(scratch, slopes, Q_ONE);
  for (uint32_t i = 0; pair && pair->cone && i < pair->cone->count; i++) {
    Q slope = pair->cone->facts[i]->step->comparison.scalar;
    VEC_ADD(scratch, slopes, pair->left == s.term ? slope : q_inverse(scratch, slope));
  }
  for (int corner = 0; corner < 4 && s.term != t; corner++) {
    const Fact *above = named_bound(board_named(board, s.term), corner & 1 ? 1 : -1);
    const Fact *below = named_bound(board_named(board, t), corner & 2 ? 1 : -1);
    Q height = above ? above->step->comparison.scalar : scaled_is_number(s) ? Q_ONE : Q_ZERO;
    Q width = below ? below->step->comparison.scalar : t->op == TERM_ONE ? Q_ONE : Q_ZERO;
    if (!q_is_zero(height) && !q_is_zero(width))
      VEC_ADD(scratch, slopes, q_div(scratch, height, width));
  }
  for (uint32_t i = 0; i < slopes.count; i++)
    slopes.items[i] = q_mul(scratch, slopes.items[i], s.scalar);
  return slopes;
}

static bool known_at(Board *board, Scaled s, int side, bool strict, Q coefficient, const Term *t) {
  return board_knows(board, s, relation_towards(side, strict),
                     term_scale(&board->terms, coefficient, scaled(t)));
}

Range board_range(Board *board, Scaled s, int side, const Term *t) {
  Range range = {.empty = true};
  Numbers slopes = candidates(board, s, t);
  for (uint32_t i = 0; i < slopes.count; i++) {
    Q slope = slopes.items[i];
    bool lowest = range.empty || q_compare(slope, range.low.value) < 0;
    bool highest = range.empty || q_compare(slope, range.high.value) > 0;
    if (!(lowest || highest) || !known_at(board, s, side, false, slope, t))
      continue;
    RangeEnd end = {true, known_at(board, s, side, true, slope, t), slope};
    range.empty = false;
    range.low = lowest ? end : range.low;
    range.high = highest ? end : range.high;
  }
  if (range.empty)
    return range;

  // s >= c*t, t >= 0  ==>  s >= d*t for every d below c
  Relation sign = relation_times(board_sign(board, t), side);
  if (relation_implies(sign, REL_GE))
    range.low = (RangeEnd){0};
  if (relation_implies(sign, REL_LE))
    range.high = (RangeEnd){0};
  Q inside = range_inner_point(&board->scratch, range);
  range.strict_inside =
      range.low.strict || range.high.strict || known_at(board, s, side, true, inside, t);
  return range;
}
