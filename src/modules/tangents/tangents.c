// The tangents module: bounds of exp, log and the trigonometric functions by lines and by
// polynomials and fractions of low degree, for the arithmetic and algebra modules to use. Each is
// tight at a point: 0 or 1, or the argument of another application.
//
// Every bound lengthens the search of those modules, so lines come first, and the rest wait for a
// round of guesses. Only the input's applications, and those that define its powers, get any.
#include "modules/support/relatives.h"
#include "modules/tangents/chords.h"

enum { MAX_FAMILY = 6 }; // for the bounds that are not linear, and for chords

typedef struct {
  uint32_t next_name;
  Relatives relatives;
  Postponements postponed;
} Tangents;

// A strict bound comes before its weak form, which the blackboard then does not record.
static const struct {
  TermOp op;
  uint32_t new_terms; // the least effort at which it is used
  Lemma lemma;
} BOUNDS[] = {
    {TERM_EXP, 1, LEMMA_EXP_TANGENT_STRICT},
    {TERM_EXP, 1, LEMMA_EXP_TANGENT},
    {TERM_EXP, 2, LEMMA_EXP_RECIPROCAL_STRICT},
    {TERM_EXP, 2, LEMMA_EXP_RECIPROCAL},
    {TERM_EXP, 2, LEMMA_EXP_QUADRATIC_BELOW},
    {TERM_EXP, 2, LEMMA_EXP_QUADRATIC_ABOVE},
    {TERM_EXP, 2, LEMMA_EXP_CUBIC},
    {TERM_LOG, 1, LEMMA_LOG_TANGENT_STRICT},
    {TERM_LOG, 1, LEMMA_LOG_TANGENT},
    {TERM_LOG, 2, LEMMA_LOG_RECIPROCAL_STRICT},
    {TERM_LOG, 2, LEMMA_LOG_RECIPROCAL},
    {TERM_LOG, 2, LEMMA_LOG_MIDPOINT_BELOW},
    {TERM_LOG, 2, LEMMA_LOG_MIDPOINT_ABOVE},
    {TERM_LOG, 2, LEMMA_LOG_TRAPEZOID_ABOVE},
    {TERM_LOG, 2, LEMMA_LOG_TRAPEZOID_BELOW},
    {TERM_SIN, 1, LEMMA_SIN_BELOW_ANGLE},
    {TERM_SIN, 1, LEMMA_SIN_ABOVE_ANGLE},
    {TERM_SIN, 1, LEMMA_SIN_AT_MOST_ANGLE},
    {TERM_SIN, 1, LEMMA_SIN_AT_LEAST_ANGLE},
    {TERM_SIN, 2, LEMMA_SIN_CUBIC_BELOW},
    {TERM_SIN, 2, LEMMA_SIN_CUBIC_ABOVE},
    {TERM_SIN, 2, LEMMA_SIN_CHORD},
    {TERM_COS, 2, LEMMA_COS_QUADRATIC},
    {TERM_COS, 2, LEMMA_COS_QUARTIC},
    {TERM_ARCTAN, 1, LEMMA_ARCTAN_BELOW_SLOPE},
    {TERM_ARCTAN, 1, LEMMA_ARCTAN_ABOVE_SLOPE},
    {TERM_ARCTAN, 2, LEMMA_ARCTAN_RATIONAL_BELOW},
    {TERM_ARCTAN, 2, LEMMA_ARCTAN_RATIONAL_ABOVE},
};

enum {
  FUNCTIONS = OP_BIT(TERM_EXP) | OP_BIT(TERM_LOG) | OP_BIT(TERM_SIN) | OP_BIT(TERM_COS) |
              OP_BIT(TERM_ARCTAN),
};

static bool is_base(Board *board, Scaled s) {
  for (const Use *use = board_named(board, s.term)->uses; use; use = use->next) {
    board_spend(board, 1);
    if (use->parent->op == TERM_POWER && use->parent->source &&
        scaled_equal(use->parent->args[0], s))
      return true;
  }
  return false;
}

// Whether it is the input's, or in the exp(y*log(x)) of one of its powers.
static bool is_wanted(Board *board, const Term *application) {
  if (application->source || (application->op == TERM_LOG && is_base(board, application->args[0])))
    return true;
  for (const Pair *pair = board_named(board, application)->pairs; pair;
       pair = pair_next(pair, application)) {
    const Term *other = pair_other(pair, application);
    board_spend(board, 1);
    for (const Atom *atom = pair->atoms; atom; atom = atom->next_of_pair)
      if (other->op == TERM_POWER && other->source && atom->term->op == TERM_EQUAL)
        return true;
  }
  return false;
}

static uint32_t wanted_count(Board *board, TermOp op) {
  uint32_t count = 0;
  for (const Named *named = board->builtin_families[op].newest; named && count <= MAX_FAMILY;
       named = named->older_relative) {
    board_spend(board, 1);
    count += named->term->source && !scaled_is_number(named->term->args[0]);
  }
  return count;
}

// exp(x) >= y * (1 + x - log(y)), the tangent whose slope is the argument of a logarithm.
static void add_slopes(Context *context, Tangents *module, const Term *exponential) {
  for (const Named *named = context->board->builtin_families[TERM_LOG].newest; named;
       named = named->older_relative)
    if (named->term->source && !scaled_is_number(named->term->args[0]))
      lemma_postpone(context, &module->postponed, LEMMA_EXP_SLOPE,
                     (Scaled[]){exponential->args[0], named->term->args[0], scaled(named->term)});
}

static void introduce(Context *context, Tangents *module, const Term *application) {
  Board *board = context->board;
  Terms *terms = context->terms;
  TermOp op = application->op;
  bool is_few = wanted_count(board, op) <= MAX_FAMILY;
  uint32_t new_terms = is_few ? context->effort.new_terms : 1;
  for (size_t i = 0; i < COUNT_OF(BOUNDS); i++)
    if (BOUNDS[i].op == op && BOUNDS[i].new_terms <= new_terms)
      lemma_postpone(context, &module->postponed, BOUNDS[i].lemma, application->args);
  if (is_few && (op == TERM_EXP || op == TERM_LOG || op == TERM_SIN))
    chords_add(context, &module->postponed, application);
  if (new_terms < 2)
    return;
  if (op == TERM_EXP && wanted_count(board, TERM_LOG) <= MAX_FAMILY)
    add_slopes(context, module, application);
  Scaled contact = term_number(terms, op == TERM_LOG ? Q_ONE : Q_ZERO);
  context_add_split(context, term_compare(terms, application->args[0], REL_GT, contact));
  context_add_split(context, term_compare(terms, application->args[0], REL_LT, contact));
}

static void examine(Context *context, Tangents *module, const Term *term) {
  if (FUNCTIONS & OP_BIT(term->op) && !scaled_is_number(term->args[0]) &&
      is_wanted(context->board, term))
    introduce(context, module, term);
  if (term->op == TERM_QUOTIENT && term->args[0].term->op == TERM_SIN &&
      term->args[1].term->op == TERM_COS) {
    lemma_postpone(context, &module->postponed, LEMMA_TAN_ABOVE_ANGLE, term->args[0].term->args);
    lemma_postpone(context, &module->postponed, LEMMA_TAN_BELOW_ANGLE, term->args[0].term->args);
  }
}

// The tangent at each of the two, for the other. It has a product, so it waits for a round with
// procedures unless the problem has products of its own.
static void add_tangents(Context *context, const Term *a, const Term *b) {
  bool is_exp = a->op == TERM_EXP;
  if (!a->source || !b->source || (scaled_is_number(a->args[0]) && scaled_is_number(b->args[0])) ||
      wanted_count(context->board, a->op) > (context->effort.new_terms >= 2 ? MAX_FAMILY : 2))
    return;
  lemma_add_both(context, is_exp ? LEMMA_EXP_TANGENT_AT_STRICT : LEMMA_LOG_TANGENT_AT_STRICT,
                 a->args[0], b->args[0]);
  lemma_add_both(context, is_exp ? LEMMA_EXP_TANGENT_AT : LEMMA_LOG_TANGENT_AT, a->args[0],
                 b->args[0]);
}

static void explore(Context *context, void *state) {
  Tangents *module = state;
  Board *board = context->board;
  if (!context_may_enlarge(context))
    return;
  FOR_NEW (i, board, scope, module->next_name, board->names.count)
    examine(context, module, board->names.items[i]->term);
  if (context->effort.work || board->ops & OPS_NONLINEAR)
    relatives_visit(context, &module->relatives, OP_BIT(TERM_EXP) | OP_BIT(TERM_LOG),
                    LEMMA_EXP_TANGENT_AT, add_tangents);
  lemma_release(context, &module->postponed);
}

const Module TANGENTS_MODULE = {
    .kind = MODULE_TANGENTS,
    .wakes_on = FUNCTIONS,
    .state_size = sizeof(Tangents),
    .passes = {[PASS_EXPLORE] = explore},
};
