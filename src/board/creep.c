// Bounds that only creep (paper, section 7.3). From x^2 + 2x + 1 < 0, the additive and the
// multiplicative module improve each other's bounds for ever. So within one case a side of a pair
// is improved only a few times, unless the new bound settles something; and a number that has grown
// long is rounded outward.
#include "board/internal.h"

enum { LONG_BITS = 24, ROUNDED_BITS = 14 };

static uint32_t depth_of(const Board *board) {
  return board->scopes.count + board->levels.count;
}

static uint32_t improvements(const Board *board, const Pair *pair, int side) {
  return pair && pair->creep[side > 0].depth == depth_of(board) ? pair->creep[side > 0].count : 0;
}

// Whether the inequality gives a comparison with the coefficient `landmark` that is not yet known.
static bool reaches(Board *board, Comparison inequality, Q landmark) {
  int side = relation_side(inequality.relation), order = q_compare(inequality.scalar, landmark);
  if (order != 0 && order * side * board_strict_sign(board, inequality.right) <= 0)
    return false;
  Relation relation = order ? relation_towards(side, true) : inequality.relation;
  return !board_knows(board, scaled(inequality.left), relation,
                      term_scale(&board->terms, landmark, scaled(inequality.right)));
}

// Whether it meets the opposite bound, or passes 0, 1, -1 or the coefficient of an open atom. Each
// of these can happen only a few times.
static bool settles_something(Board *board, const Pair *pair, Comparison inequality) {
  Comparison opposite = inequality;
  opposite.relation = relation_towards(-relation_side(inequality.relation), false);
  if (board_implies(board, opposite))
    return true;
  for (int landmark = -1; landmark <= 1; landmark++)
    if (reaches(board, inequality, q_small(landmark)))
      return true;
  for (const Atom *atom = pair ? pair->atoms : NULL; atom; atom = atom->next_of_pair)
    if (!atom->value && reaches(board, inequality, atom->term->args[1].scalar))
      return true;
  return false;
}

bool board_wants(Board *board, Comparison comparison, uint32_t patience) {
  if (board->conflict || board_implies(board, comparison))
    return false;
  const Pair *pair = board_find_pair(board, comparison.left, comparison.right);
  return improvements(board, pair, relation_side(comparison.relation)) < patience ||
         settles_something(board, pair, comparison);
}

// s >= c*t, t > 0, d < c  ==>  s > d*t, and likewise for the other sides and signs.
static const Step *rounded_outward(Board *board, const Step *step, int bits) {
  Arena *scratch = &board->scratch;
  Comparison exact = step->comparison, loose = exact;
  int side = relation_side(exact.relation), sign = board_strict_sign(board, exact.right);
  if (sign == 0)
    return step;
  loose.scalar = q_round(scratch, exact.scalar, bits, -side * sign);
  loose.relation = relation_towards(side, true);
  if (q_equal(loose.scalar, exact.scalar))
    return step;
  if (exact.right->op == TERM_ONE)
    return step_fact(&board->steps, RULE_LINEAR, &loose, &step, 1,
                     (Q[]){q_small(side), q_small(-side)});
  const Step *premises[] = {step, board_derive_sign(board, exact.right)};
  Q weights[] = {q_small(side), q_signed(scratch, side, q_sub(scratch, exact.scalar, loose.scalar)),
                 q_small(-side)};
  return step_fact(&board->steps, RULE_LINEAR, &loose, premises, 2, weights);
}

void board_offer(Board *board, const Step *step, Origin origin, uint32_t patience) {
  Comparison comparison = step->comparison;
  Pair *pair = board_pair(board, comparison.left, comparison.right);
  int side = relation_side(comparison.relation);
  uint32_t count = improvements(board, pair, side);
  TRAIL_SET(&board->branch, pair->creep[side > 0].count, count + 1);
  TRAIL_SET(&board->branch, pair->creep[side > 0].depth, depth_of(board));
  // The first bounds are kept exact, as a tight proof may need them; more so with more patience.
  if (count > patience / 4 && q_bits(comparison.scalar) > LONG_BITS &&
      !settles_something(board, pair, comparison))
    step = rounded_outward(board, step, ROUNDED_BITS);
  board_assert(board, step, origin);
}
