#include "modules/axioms/values.h"

#include "modules/support/parts.h"

static void add_value(Terms *terms, ScaledList *values, Sort sort, Scaled value) {
  for (int up = 0; up <= 1; up++) {
    Scaled fitted =
        sort == SORT_INT ? term_apply1(terms, up ? TERM_CEIL : TERM_FLOOR, value) : value;
    uint32_t place = 0;
    while (place < values->count && !scaled_equal(values->items[place], fitted))
      place++;
    if (place == values->count)
      VEC_ADD(terms->scratch, *values, fitted);
  }
}

void values_add_zero(Terms *terms, ScaledList *values, const Term *variable, Scaled difference) {
  ScaledList rest = {0};
  Q slope = Q_ZERO;
  for (uint32_t i = 0; i < summand_count(difference); i++) {
    Scaled summand = summand_at(terms, difference, i);
    if (summand.term == variable)
      slope = summand.scalar;
    else if (summand.term->has_bound)
      return;
    else
      VEC_ADD(terms->scratch, rest, summand);
  }
  if (!q_is_zero(slope))
    add_value(terms, values, variable->sort,
              term_scale(terms, q_div(terms->scratch, Q_MINUS_ONE, slope),
                         term_sum(terms, rest.items, rest.count)));
}

void values_add_guesses(Context *context, ScaledList *values, Sort sort) {
  Board *board = context->board;
  Terms *terms = &board->terms;
  uint32_t bounds = values->count;
  for (uint32_t i = 0; i < bounds; i++) {
    for (uint32_t j = 0; j < i; j++)
      add_value(terms, values, sort,
                term_scale(terms, q_inverse(terms->scratch, q_small(2)),
                           term_add(terms, values->items[i], values->items[j])));
    add_value(terms, values, sort, term_add(terms, values->items[i], scaled(terms->one)));
    add_value(terms, values, sort, term_subtract(terms, values->items[i], scaled(terms->one)));
  }
  uint32_t limit = values->count + context->effort.relatives;
  for (uint32_t i = 0;
       i < board->names.count && values->count < limit && context->effort.new_terms >= 2; i++) {
    const Named *named = board->names.items[i];
    bool plain = term_is_variable(named->term) || named->term->op == TERM_WITNESS;
    board_spend(board, 1);
    if (plain && named->generation == 0 &&
        (named->term->sort == sort || named->term->sort == SORT_INT))
      add_value(terms, values, sort, scaled(named->term));
  }
}
