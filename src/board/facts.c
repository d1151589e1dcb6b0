// Recording a comparison, and its interactions with the others on its pair (paper, section 2.2):
//   one that the board implies is dropped, and those that it makes redundant are forgotten;
//   s <= c*t and s >= c*t become an equation, and s <= c*t and s != c*t become s < c*t;
//   the cone of a pair, with one term's sign, may give the other's.
#include "board/internal.h"

// A sign is narrowed only as far as board_derive can show in one go: x >= 0 with x != 0 waits for
// the strict bound that follows from them.
static Relation sign_from(Board *board, const Term *term) {
  static const Relation STRONGEST_FIRST[] = {REL_GT, REL_LT, REL_EQ, REL_GE, REL_LE, REL_NE};
  for (size_t i = 0; i < COUNT_OF(STRONGEST_FIRST); i++)
    if (board_implies(board, (Comparison){term, STRONGEST_FIRST[i], Q_ZERO, board->terms.one}))
      return STRONGEST_FIRST[i];
  return REL_ANY;
}

static void record_bound(Board *board, Fact *fact) {
  Comparison bound = fact->step->comparison;
  Named *named = board_named(board, bound.left);
  if (relation_implies(bound.relation, REL_GE))
    TRAIL_SET(&board->branch, named->lower, fact);
  if (relation_implies(bound.relation, REL_LE))
    TRAIL_SET(&board->branch, named->upper, fact);
  if (board_strict_sign(board, bound.left))
    return;
  Relation sign = sign_from(board, bound.left);
  fact->changes_sign = sign != named->sign;
  if (fact->changes_sign)
    TRAIL_SET(&board->branch, named->sign, sign);
}

static bool is_redundant(Board *board, const Pair *pair, const Fact *const *others, uint32_t count,
                         Comparison comparison) {
  if (comparison.relation != REL_EQ)
    return cone_implies(board, pair, others, count, comparison);
  return board_sign(board, pair->left) == REL_EQ && board_sign(board, pair->right) == REL_EQ;
}

static void record_in_cone(Board *board, const Fact *fact) {
  Pair *pair = fact->pair;
  uint32_t old = pair->cone ? pair->cone->count : 0;
  Cone *cone = arena_alloc(&board->kept, sizeof(Cone) + (old + 1) * sizeof(Fact *));
  cone->facts[cone->count++] = fact;
  for (uint32_t i = 0; i < old; i++)
    cone->facts[cone->count++] = pair->cone->facts[i];
  for (uint32_t i = old; i > 0; i--) {
    const Fact *doubtful = cone->facts[i];
    cone->facts[i] = cone->facts[--cone->count];
    if (!is_redundant(board, pair, cone->facts, cone->count, doubtful->step->comparison))
      cone->facts[cone->count++] = doubtful;
  }
  TRAIL_SET(&board->branch, pair->cone, cone);
}

static void record(Board *board, const Step *step, Origin origin) {
  Comparison comparison = step->comparison;
  Pair *pair = board_pair(board, comparison.left, comparison.right);
  Fact *fact = ARENA_NEW(&board->kept, Fact);
  *fact = (Fact){.step = step, .origin = origin, .position = board->facts.count, .pair = pair};
  TRAIL_PUSH(&board->branch, board->facts, fact);
  board->counters->facts++;
  board_spend(board, 10);
  if (comparison.relation == REL_NE) {
    fact->next_disequality = pair->disequalities;
    TRAIL_SET(&board->branch, pair->disequalities, fact);
  }
  if (comparison.right->op == TERM_ONE)
    record_bound(board, fact);
  else if (comparison.relation != REL_NE)
    record_in_cone(board, fact);
}

// If the board implies the fact's negation, records the conflict.
static bool contradicts(Board *board, const Step *step) {
  Comparison negation = comparison_not(step->comparison);
  if (!board_implies(board, negation))
    return false;
  const Step *premises[] = {board_derive(board, negation), step};
  board_set_conflict(board, step_fact(&board->steps, RULE_ORDER, NULL, premises, 2, NULL));
  return true;
}

void board_assert(Board *board, const Step *step, Origin origin) {
  if (step_is_contradiction(step))
    board_set_conflict(board, step);
  if (!board->conflict && !board_implies(board, step->comparison) && !contradicts(board, step))
    record(board, step, origin);
}

// s <= c*t, s >= c*t  ==>  s = c*t
static void close_to_equation(Board *board, const Pair *pair, Comparison weak) {
  if (weak.relation != REL_LE && weak.relation != REL_GE)
    return;
  weak.relation = REL_EQ;
  if (!board->conflict && board_implies(board, weak) &&
      !pair_find_equation(board, pair, weak.scalar))
    record(board, board_derive(board, weak), ORIGIN_LINEAR);
}

// s <= c*t, s != c*t  ==>  s < c*t
static void sharpen_by_disequalities(Board *board, const Pair *pair) {
  for (const Fact *fact = pair->disequalities; fact; fact = fact->next_disequality) {
    for (int side = -1; side <= 1; side += 2) {
      Comparison weak = fact->step->comparison, strict = weak;
      weak.relation = relation_towards(side, false);
      strict.relation = relation_towards(side, true);
      if (board_implies(board, weak) && !board_implies(board, strict)) {
        const Step *premises[] = {board_derive(board, weak), fact->step};
        board_assert(board, step_fact(&board->steps, RULE_ORDER, &strict, premises, 2, NULL),
                     ORIGIN_OTHER);
      }
    }
  }
}

static void derive_signs(Board *board, const Pair *pair) {
  for (int i = 0; i < 4 && pair->cone && !board->conflict; i++) {
    const Step *sign =
        cone_derive_sign(board, pair, i < 2 ? pair->left : pair->right, i % 2 ? -1 : 1);
    if (sign)
      board_assert(board, sign, ORIGIN_LINEAR);
  }
}

static void revisit(Board *board, const Pair *pair, bool signs_too) {
  if (signs_too)
    derive_signs(board, pair);
  sharpen_by_disequalities(board, pair);
  atoms_evaluate(board, pair);
}

void facts_propagate(Board *board, const Fact *fact) {
  const Pair *pair = fact->pair;
  close_to_equation(board, pair, fact->step->comparison);
  revisit(board, pair, true);
  if (pair->right->op != TERM_ONE)
    return;
  for (const Pair *other = board_named(board, pair->left)->pairs; other;
       other = pair_next(other, pair->left)) {
    board_spend(board, 1);
    revisit(board, other, fact->changes_sign);
  }
}
