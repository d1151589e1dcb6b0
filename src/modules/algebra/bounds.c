// What the other modules found, for a refutation to use beside a group's facts.
#include "modules/algebra/algebra.h"
#include "modules/support/lemma.h"

enum { SHORT_BITS = 8, LONG_BITS = 80 };

// A long bound on an algebraic term has crept there, and says less than the facts behind it.
static void add_bounds(Board *board, const Term *term, StepList *facts) {
  const Named *named = board_named(board, term);
  bool is_algebraic = term_is_variable(term) || term->op == TERM_SUM || term->op == TERM_ROOT ||
                      term->op == TERM_QUOTIENT || term->op == TERM_ABS;
  for (int side = 1; side >= -1; side -= 2) {
    const Fact *bound = named_bound(named, side);
    if (bound && q_bits(bound->step->comparison.scalar) <= (is_algebraic ? SHORT_BITS : LONG_BITS))
      VEC_ADD(&board->scratch, *facts, bound->step);
    else if (bound && relation_side(named->sign) == side)
      VEC_ADD(&board->scratch, *facts, board_derive_sign(board, term));
  }
}

// |t|^2 = t^2, which often saves the split on the sign of t.
static void add_square_of_abs(Context *context, const Term *absolute, StepList *facts) {
  if (term_is_nonlinear(absolute->args[0].term))
    return;
  const Step *equation = lemma_conclude(context, LEMMA_ABS_SQUARED, absolute->args, (StepList){0});
  if (equation)
    VEC_ADD(&context->board->scratch, *facts, equation);
}

// The bounds of what the term is a polynomial in, and of the sums that it multiplies.
static void add_inner_bounds(Context *context, const Term *term, bool is_factor, bool *visited,
                             StepList *facts) {
  Board *board = context->board;
  const Named *named = board_named(board, term);
  if (term->op == TERM_ONE || !named->term || visited[named->position] ||
      facts->count >= 2 * MAX_FACTS)
    return;
  board_spend(board, 4);
  visited[named->position] = true;
  bool is_ring_operation = term->op == TERM_SUM || term->op == TERM_PRODUCT;
  if (!is_ring_operation || is_factor)
    add_bounds(board, term, facts);
  if (term->op == TERM_ABS)
    add_square_of_abs(context, term, facts);
  for (uint32_t i = 0; is_ring_operation && i < term->count; i++)
    add_inner_bounds(context, term->args[i].term, term->op == TERM_PRODUCT, visited, facts);
}

StepList facts_with_bounds(Context *context, StepList given) {
  Board *board = context->board;
  StepList facts = {0};
  bool *visited = ARENA_ARRAY(&board->scratch, bool, board->names.count);
  uint32_t count = given.count < MAX_FACTS ? given.count : MAX_FACTS;
  board_spend(board, board->names.count / 64);
  for (uint32_t i = 0; i < count; i++)
    VEC_ADD(&board->scratch, facts, given.items[i]);
  for (uint32_t i = 0; i < count; i++) {
    add_inner_bounds(context, given.items[i]->comparison.left, false, visited, &facts);
    add_inner_bounds(context, given.items[i]->comparison.right, false, visited, &facts);
  }
  return facts;
}
