// The minimum module (paper, section 6.4). A minimum is a lower bound of its arguments, the
// greatest one, and equal to one of them. A maximum is the same with the order reversed: `side` is
// 1 for a minimum and -1 for a maximum, the side of it on which its arguments lie.
#include "modules/module.h"
#include "modules/support/changes.h"

enum { FEW_ARGUMENTS = 4, MANY_ARGUMENTS = 16 };

typedef struct {
  uint32_t next_name;
  Changes changes[PASS_COUNT];
} Minima;

static int side_of(const Term *extremum) {
  return extremum->op == TERM_MIN ? 1 : -1;
}

static const Term *detail_of(Terms *terms, const Term *extremum, Scaled bound) {
  return term_tuple(terms, (Scaled[]){scaled(extremum), bound}, 2);
}

static const Clause *add_clause(Context *context, const Term *extremum, Scaled bound,
                                const Literal *literals, uint32_t count) {
  Clause *clause = board_clause(context->board, RULE_EXTREMUM, literals, count);
  if (clause)
    clause->step->detail = detail_of(context->terms, extremum, bound);
  return clause;
}

static void introduce(Context *context, const Term *extremum) {
  Terms *terms = context->terms;
  int side = side_of(extremum);
  Literal *reached = ARENA_ARRAY(terms->scratch, Literal, extremum->count);
  for (uint32_t i = 0; i < extremum->count; i++) {
    Literal beyond =
        term_compare(terms, extremum->args[i], relation_towards(side, false), scaled(extremum));
    add_clause(context, extremum, extremum->args[i], &beyond, 1);
    reached[i] =
        term_compare(terms, extremum->args[i], relation_towards(-side, false), scaled(extremum));
  }
  // If min < a_i for all i, then min < min.
  context_add_cases(context,
                    add_clause(context, extremum, scaled(extremum), reached, extremum->count));
}

static void propagate(Context *context, void *state) {
  Minima *module = state;
  Board *board = context->board;
  FOR_NEW (i, board, scope, module->next_name, board->names.count) {
    const Term *term = board->names.items[i]->term;
    if (term->op == TERM_MIN || term->op == TERM_MAX)
      introduce(context, term);
  }
}

// u <= a_i for all i  ==>  u <= min(a...), and the same with <. The board knows the weak premises.
static void conclude(Context *context, const Term *extremum, Scaled bound) {
  Board *board = context->board;
  Terms *terms = context->terms;
  int side = side_of(extremum);
  bool strict = true;
  for (uint32_t i = 0; i < extremum->count && strict; i++)
    strict = board_knows(board, extremum->args[i], relation_towards(side, true), bound);
  Relation relation = relation_towards(side, strict);
  Comparison conclusion = comparison_of(terms, scaled(extremum), relation, bound);
  if (!board_wants(board, conclusion, context->effort.patience))
    return;
  ScaledList literals = {0};
  StepList premises = {0};
  for (uint32_t i = 0; i < extremum->count; i++) {
    Comparison premise = comparison_of(terms, extremum->args[i], relation, bound);
    if (!board_implies(board, premise))
      return;
    if (premise.left == terms->one)
      continue;
    VEC_ADD(terms->scratch, literals, literal_not(literal_of(terms, premise)));
    VEC_ADD(terms->scratch, premises, board_derive(board, premise));
  }
  VEC_ADD(terms->scratch, literals, literal_of(terms, conclusion));
  Step *rule = step_clause(&board->steps, RULE_EXTREMUM, literals.items, literals.count, NULL, 0);
  rule->detail = detail_of(terms, extremum, bound);
  VEC_ADD(terms->scratch, premises, rule);
  board_offer(
      board,
      step_fact(&board->steps, RULE_RESOLUTION, &conclusion, premises.items, premises.count, NULL),
      ORIGIN_OTHER, context->effort.patience);
}

static RangeEnd tighter(RangeEnd a, RangeEnd b, int direction) {
  return !a.finite || (b.finite && q_compare(b.value, a.value) == direction) ? b : a;
}

// Finds the multiples of `term` that bound every argument, from the ranges of their coefficients.
static void bound_by(Context *context, const Term *extremum, const Term *term) {
  Board *board = context->board;
  RangeEnd low = {0}, high = {0};
  for (uint32_t i = 0; i < extremum->count; i++) {
    Range range = board_range(board, extremum->args[i], side_of(extremum), term);
    low = tighter(low, range.low, 1);
    high = tighter(high, range.high, -1);
    if (range.empty || (low.finite && high.finite && q_compare(low.value, high.value) > 0))
      return;
  }
  if (low.finite)
    conclude(context, extremum, term_scale(context->terms, low.value, scaled(term)));
  if (high.finite)
    conclude(context, extremum, term_scale(context->terms, high.value, scaled(term)));
}

static void compare_with(Context *context, const Term *extremum, const Term *term) {
  Board *board = context->board;
  if (context_first_time(context, RULE_TAG(RULE_EXTREMUM), scaled(extremum), scaled(term)))
    for (uint32_t i = 0; i < extremum->count; i++)
      board_demand(board, extremum->args[i].term, term, DEMAND_NEEDED);
  ArenaMark mark = arena_mark(&board->scratch);
  bound_by(context, extremum, term);
  arena_release(&board->scratch, mark);
}

static bool is_argument(Board *board, const Term *extremum, const Term *term) {
  for (const Use *use = board_named(board, term)->uses; use; use = use->next)
    if (use->parent == extremum)
      return true;
  return false;
}

static void compare_as_asked(Context *context, const Named *named) {
  const Term *extremum = named->term;
  compare_with(context, extremum, context->terms->one);
  for (const Pair *pair = named->pairs; pair; pair = pair_next(pair, extremum)) {
    const Term *other = pair_other(pair, extremum);
    board_spend(context->board, 2);
    // Two long lists would otherwise ask about each other's every argument.
    bool is_asked =
        pair->atoms || (pair->demand && (extremum->count < MANY_ARGUMENTS || other->count));
    if (is_asked &&
        (extremum->count <= FEW_ARGUMENTS || !is_argument(context->board, extremum, other)))
      compare_with(context, extremum, other);
  }
}

// Any term that bounds all the arguments is compared with the last of them, which is no number.
static void compare_with_all(Context *context, const Named *named) {
  const Term *extremum = named->term, *last = extremum->args[extremum->count - 1].term;
  for (const Pair *pair = board_named(context->board, last)->pairs; pair;
       pair = pair_next(pair, last))
    if (pair->cone && pair_other(pair, last) != extremum)
      bound_by(context, extremum, pair_other(pair, last));
}

static void visit_all(Context *context, Minima *module, Pass pass) {
  Changed changed = changes_take(context->board, &module->changes[pass], 1);
  for (uint32_t i = 0; i < changed.count && !context->board->conflict; i++)
    if (changed.items[i]->term->op == TERM_MIN || changed.items[i]->term->op == TERM_MAX)
      (pass == PASS_DEDUCE ? compare_as_asked : compare_with_all)(context, changed.items[i]);
}

static void deduce(Context *context, void *state) {
  visit_all(context, state, PASS_DEDUCE);
}

static void explore(Context *context, void *state) {
  visit_all(context, state, PASS_EXPLORE);
}

const Module MINIMUM_MODULE = {
    .kind = MODULE_MINIMUM,
    .wakes_on = OP_BIT(TERM_MIN) | OP_BIT(TERM_MAX),
    .state_size = sizeof(Minima),
    .passes = {propagate, deduce, explore},
};
