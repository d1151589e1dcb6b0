// Integers, as reals whose bounds are rounded: for an integer n,  n > c  ==>  n >= floor(c) + 1.
// A comparison of two integer terms bounds their difference, which is rounded in the same way.
#include "modules/module.h"

typedef struct {
  uint32_t next_fact;
} Integers;

static Q constant_part(Scaled s, Arena *scratch) {
  if (s.term->op == TERM_SUM && scaled_is_number(s.term->args[0]))
    return q_mul(scratch, s.scalar, s.term->args[0].scalar);
  return scaled_is_number(s) ? s.scalar : Q_ZERO;
}

// The same comparison with all its terms on the left, as coprime integer multiples.
static Comparison isolate(Terms *terms, Comparison comparison) {
  Scaled difference =
      term_subtract(terms, scaled(comparison.left), (Scaled){comparison.scalar, comparison.right});
  Scaled constant = term_number(terms, constant_part(difference, terms->scratch));
  return comparison_of(terms, term_subtract(terms, difference, constant), comparison.relation,
                       term_scale(terms, Q_MINUS_ONE, constant));
}

static void round_fact(Board *board, const Fact *fact) {
  Comparison bound = fact->step->comparison;
  if (bound.left->sort != SORT_INT || bound.right->sort != SORT_INT || bound.relation == REL_NE)
    return;
  // A derived comparison of a pair has an arbitrary coefficient, and would only breed new sums.
  bool of_atom = fact->step->assignment || fact->step->rule == RULE_ORDER;
  if (bound.right->op != TERM_ONE && !of_atom)
    return;
  if (bound.right->op != TERM_ONE || bound.left->op == TERM_SUM)
    bound = isolate(&board->terms, bound);
  if (bound.left->op == TERM_ONE ||
      (q_is_integer(bound.scalar) && !relation_is_strict(bound.relation)))
    return;
  int side = relation_side(bound.relation);
  if (side != 0) {
    Q beyond = (side > 0 ? q_floor : q_ceil)(&board->scratch, bound.scalar);
    bound.scalar = q_add(&board->scratch, beyond, q_small(side));
    bound.relation = relation_towards(side, false);
    board_name(board, bound.left);
  }
  board_assert(board,
               step_fact(&board->steps, RULE_INTEGER, side ? &bound : NULL, &fact->step, 1, NULL),
               ORIGIN_OTHER);
}

static void propagate(Context *context, void *state) {
  Integers *integers = state;
  Board *board = context->board;
  FOR_NEW (i, board, branch, integers->next_fact, board->facts.count)
    round_fact(board, board->facts.items[i]);
}

const Module INTEGERS_MODULE = {
    .kind = MODULE_INTEGERS,
    .state_size = sizeof(Integers),
    .passes = {propagate},
};
