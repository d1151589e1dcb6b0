#include "search/hints.h"

#include "modules/support/mirror.h"

enum { MAX_ADVICE = 4 };

static ModelHint hint_of(Context *context, const Named *named) {
  Arena *scratch = context->terms->scratch;
  ModelHint hint = {
      .variable = named->term->symbol, .has_lower = named->lower, .has_upper = named->upper};
  if (named->lower)
    hint.lower = named->lower->step->comparison.scalar;
  if (named->upper)
    hint.upper = named->upper->step->comparison.scalar;
  if (named->term->sort == SORT_BOOL) {
    hint.value = q_small(board_value(context->board, scaled(named->term)) > 0);
  } else if (context->additive) {
    Value value = mirror_value(context->additive, scaled(named->term));
    hint.value = q_add(scratch, value.standard, q_div(scratch, value.infinitesimal, q_small(64)));
  }
  for (uint32_t i = 0; i < context->samples.count; i++)
    if (context->samples.items[i].term == named->term)
      hint.value = context->samples.items[i].scalar;
  return hint;
}

Hints hints_for_model(Context *context) {
  Board *board = context->board;
  Hints hints = {0};
  for (uint32_t i = 0; i < board->names.count; i++)
    if (term_is_variable(board->names.items[i]->term))
      VEC_ADD(&board->scratch, hints, hint_of(context, board->names.items[i]));
  return hints;
}

typedef struct {
  Board *board;
  Text *text;
  const Expr *said[MAX_ADVICE];
  uint32_t count;
} Advice;

// The expression is the user's own, and stands for a multiple of `term`.
static void advise(Advice *advice, const Term *term, const char *before, const Expr *expr,
                   const char *after) {
  for (uint32_t i = 0; i < advice->count; i++)
    if (advice->said[i] == term->source)
      return;
  if (advice->count == MAX_ADVICE)
    return;
  advice->said[advice->count++] = term->source;
  text_put(advice->text, before);
  expr_print(advice->text, expr);
  text_put(advice->text, after);
}

static void advise_on_domain(Advice *advice, const Term *term) {
  const Expr *source = term->source;
  bool divides = source->op == EXPR_DIV || source->op == EXPR_INT_DIV || source->op == EXPR_MOD;
  bool is_power = source->op == EXPR_SQRT || source->op == EXPR_POW;
  if (term->count == 0 || term->op == TERM_SUM || term->op == TERM_PRODUCT ||
      !q_is_one(term->source_scalar))
    return;
  Scaled argument = term->args[divides && term->count == 2];
  Relation sign = board_scaled_sign(advice->board, argument);
  if (divides && term->count == 2 && sign & REL_EQ)
    advise(advice, argument.term, "the denominator ", source->args[1],
           " is not known to be nonzero\n");
  else if (term->op == TERM_LOG && source->op == EXPR_LOG && sign != REL_GT)
    advise(advice, argument.term, "the argument of log, ", source->args[0],
           ", is not known to be positive\n");
  else if (term->op == TERM_ROOT && is_power && q_is_even(term->args[1].scalar) && sign & REL_LT)
    advise(advice, argument.term, "the argument of an even root, ", source->args[0],
           ", is not known to be nonnegative\n");
  else if (term->op == TERM_POWER && is_power && sign != REL_GT)
    advise(advice, argument.term, "the base of a power, ", source->args[0],
           ", is not known to be positive\n");
}

void hints_for_person(Board *board, Text *text) {
  Advice advice = {.board = board, .text = text};
  for (uint32_t i = 0; i < board->names.count; i++)
    if (board->names.items[i]->term->source)
      advise_on_domain(&advice, board->names.items[i]->term);
  for (uint32_t i = board->names.count; i-- > 0;) {
    const Named *named = board->names.items[i];
    const Term *term = named->term;
    if (named->in_product && term->source && term->op != TERM_PRODUCT &&
        term->op != TERM_QUOTIENT && (named->sign & REL_NE) == REL_NE)
      advise(&advice, term, "the sign of the factor ", term->source, " is not known\n");
  }
}
