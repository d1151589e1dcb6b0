// The built-in functions module (paper, section 6.6): a few listed lemmas for each function, added
// for each of its applications. tan is not here: its canonical form is sin / cos.
#include "modules/support/lemma.h"
#include "modules/support/relatives.h"

typedef struct {
  uint32_t next_name;
  Relatives relatives;
} Builtins;

static const struct {
  TermOp op;
  Lemma lemma; // its variables are the application's arguments
} FACTS[] = {
    {TERM_SIN, LEMMA_SIN_AT_MOST_ONE}, {TERM_SIN, LEMMA_SIN_AT_LEAST},
    {TERM_COS, LEMMA_COS_AT_MOST_ONE}, {TERM_COS, LEMMA_COS_AT_LEAST},
    {TERM_PI, LEMMA_PI_ABOVE},         {TERM_PI, LEMMA_PI_BELOW},
    {TERM_FLOOR, LEMMA_FLOOR_AT_MOST}, {TERM_FLOOR, LEMMA_FLOOR_ABOVE},
    {TERM_CEIL, LEMMA_CEIL_AT_LEAST},  {TERM_CEIL, LEMMA_CEIL_BELOW},
    {TERM_INT_DIV, LEMMA_DIV_MOD},     {TERM_MOD, LEMMA_MOD_NONNEGATIVE},
    {TERM_MOD, LEMMA_MOD_BELOW},
};

static void introduce(Context *context, const Term *term) {
  for (size_t i = 0; i < COUNT_OF(FACTS); i++)
    if (FACTS[i].op == term->op)
      context_add_cases(context, lemma_add(context, FACTS[i].lemma, term->args));
  if (term->op == TERM_MOD)
    board_name(context->board, term_intern(context->terms, TERM_INT_DIV, NULL, term->args, 2));
}

static void propagate(Context *context, void *state) {
  Builtins *builtins = state;
  Board *board = context->board;
  FOR_NEW (i, board, scope, builtins->next_name, board->names.count)
    introduce(context, board->names.items[i]->term);
}

static void add_monotonicity(Context *context, const Term *a, const Term *b) {
  lemma_add_both(context, a->op == TERM_FLOOR ? LEMMA_FLOOR_MONOTONE : LEMMA_CEIL_MONOTONE,
                 a->args[0], b->args[0]);
}

static void deduce(Context *context, void *state) {
  Builtins *builtins = state;
  relatives_visit(context, &builtins->relatives, OP_BIT(TERM_FLOOR) | OP_BIT(TERM_CEIL),
                  LEMMA_FLOOR_MONOTONE, add_monotonicity);
}

const Module BUILTINS_MODULE = {
    .kind = MODULE_BUILTINS,
    .wakes_on = OP_BIT(TERM_SIN) | OP_BIT(TERM_COS) | OP_BIT(TERM_PI) | OP_BIT(TERM_FLOOR) |
                OP_BIT(TERM_CEIL) | OP_BIT(TERM_INT_DIV) | OP_BIT(TERM_MOD),
    .state_size = sizeof(Builtins),
    .passes = {propagate, deduce},
};
