// Integers, as reals whose bounds are rounded: for an integer n,  n > c  ==>  n >= floor(c) + 1.
// A comparison of two integer terms bounds their difference, which is rounded in the same way.
// Beyond that, the module splits: where the linear facts leave room only for fractions, on what a
// quotient should be, and on the values of a factor that has only a few.
#include "modules/integers/branch.h"
#include "modules/support/parts.h"

typedef struct {
  uint32_t next_fact, next_name;
  uint32_t branches;  // on the way to this case
  const Term *branch; // the last of them
} Integers;

static Q constant_part(Scaled s, Arena *scratch) {
  if (s.term->op == TERM_SUM && scaled_is_number(s.term->args[0]))
    return q_mul(scratch, s.scalar, s.term->args[0].scalar);
  return scaled_is_number(s) ? s.scalar : Q_ZERO;
}

// The same comparison with all its terms on the left, as coprime integer multiples.
static Comparison isolate(Terms *terms, Comparison comparison) {
  Scaled difference = comparison_difference(terms, comparison);
  Scaled constant = term_number(terms, constant_part(difference, terms->scratch));
  return comparison_of(terms, term_subtract(terms, difference, constant), comparison.relation,
                       term_scale(terms, Q_MINUS_ONE, constant));
}

static void round_fact(Board *board, const Fact *fact) {
  Comparison bound = fact->step->comparison;
  if (bound.left->sort != SORT_INT || bound.right->sort != SORT_INT || bound.relation == REL_NE)
    return;
  // A derived comparison of a pair with an arbitrary coefficient would only breed new sums.
  bool is_plain = fact->step->assignment || fact->step->rule == RULE_ORDER;
  is_plain |= q_bits(bound.scalar) == 1 && relation_is_strict(bound.relation);
  if (bound.right->op != TERM_ONE && !is_plain)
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

// The factor with the fewest values, if there are few enough to try them all, and its middle one.
static bool find_narrow_factor(Context *context, Scaled *factor, Q *middle) {
  Board *board = context->board;
  Arena *scratch = &board->scratch;
  Q narrowest = q_from_int(scratch, 2 * (int64_t)context->effort.instances);
  factor->term = NULL;
  for (uint32_t i = 0; i < board->names.count; i++) {
    const Named *named = board->names.items[i];
    if (!named->in_product || named->term->sort != SORT_INT || named->term->op == TERM_PRODUCT ||
        !named->lower || !named->upper)
      continue;
    Q lower = named->lower->step->comparison.scalar;
    Q width = q_sub(scratch, named->upper->step->comparison.scalar, lower);
    if (q_compare(width, Q_ONE) < 0 || q_compare(width, narrowest) >= 0)
      continue;
    narrowest = width;
    *factor = scaled(named->term);
    *middle = q_add(scratch, lower, q_div(scratch, width, q_small(2)));
  }
  return factor->term != NULL;
}

static void explore(Context *context, void *state) {
  Integers *integers = state;
  Board *board = context->board;
  FOR_NEW (i, board, scope, integers->next_name, board->names.count)
    if (board->names.items[i]->term->op == TERM_INT_DIV)
      suggest_quotients(context, board->names.items[i]);
  // The point is the additive module's only until something is added.
  bool waiting = integers->branch && !board_value(board, scaled(integers->branch));
  if (waiting || board->next_demand < board->demands.count ||
      integers->branches >= context->effort.instances)
    return;
  Scaled combination;
  Q value;
  if (!(context->additive && find_fractional(context, &combination, &value)) &&
      !find_narrow_factor(context, &combination, &value))
    return;
  Literal below = term_compare(context->terms, combination, REL_LE,
                               term_number(context->terms, q_floor(&board->scratch, value)));
  if (board_value(board, below))
    return;
  TRAIL_SET(&board->branch, integers->branch, below.term);
  TRAIL_SET(&board->branch, integers->branches, integers->branches + 1);
  board_add_atom(board, below.term);
  TRAIL_PUSH(&board->branch, context->branches, below);
}

const Module INTEGERS_MODULE = {
    .kind = MODULE_INTEGERS,
    .state_size = sizeof(Integers),
    .passes = {[PASS_PROPAGATE] = propagate, [PASS_EXPLORE] = explore},
};
