#include "board/scaled_range.h"

void scaled_range_demand(Board *board, Scaled s, Scaled t) {
  board_name(board, s.term);
  board_name(board, t.term);
  board_demand(board, s.term, board->terms.one, DEMAND_NEEDED);
  board_demand(board, t.term, board->terms.one, DEMAND_NEEDED);
  board_demand(board, s.term, t.term, DEMAND_NEEDED);
}

Range scaled_range(Board *board, Scaled s, int side, Scaled t) {
  if (q_is_zero(t.scalar)) {
    Relation sign = relation_times(board_scaled_sign(board, s), side);
    return (Range){.empty = !relation_implies(sign, REL_GE), .strict_inside = sign == REL_GT};
  }
  // s >= c*(k*t)  <=>  s/k >= c*t for k > 0, and s/k <= c*t for k < 0
  Scaled divided = term_scale(&board->terms, q_inverse(&board->scratch, t.scalar), s);
  return board_range(board, divided, side * q_sign(t.scalar), t.term);
}

Q range_inner_point(Arena *arena, Range range) {
  if (range.low.finite && range.high.finite)
    return q_div(arena, q_add(arena, range.low.value, range.high.value), q_small(2));
  if (range.low.finite)
    return q_add(arena, range.low.value, Q_ONE);
  return range.high.finite ? q_sub(arena, range.high.value, Q_ONE) : Q_ZERO;
}
