// The nth root module (paper, section 6.2). A root is tied to its power, and the multiplicative
// module does the rest. Of an even root of a negative number nothing is known, not even its sign.
#include "modules/support/lemma.h"

typedef struct {
  uint32_t next_name;
} Roots;

static void propagate(Context *context, void *state) {
  Roots *roots = state;
  Board *board = context->board;
  FOR_NEW (i, board, scope, roots->next_name, board->names.count) {
    const Term *term = board->names.items[i]->term;
    if (term->op != TERM_ROOT)
      continue;
    Q index = term->args[1].scalar;
    if (q_is_even(index)) {
      lemma_add(context, LEMMA_ROOT_NONNEGATIVE, term->args);
      context_add_cases(context, lemma_add(context, LEMMA_ROOT_POWER, term->args));
    } else {
      Q half = q_floor(&board->scratch, q_div(&board->scratch, index, q_small(2)));
      lemma_add2(context, LEMMA_ODD_ROOT_POWER, term->args[0], term_number(context->terms, half));
    }
  }
}

const Module ROOTS_MODULE = {
    .kind = MODULE_ROOTS,
    .wakes_on = OP_BIT(TERM_ROOT),
    .state_size = sizeof(Roots),
    .passes = {propagate},
};
