// The inverse tangent: its range, signs, monotonicity and identities.
#include "modules/trig/trig.h"

static const Lemma OF_EACH[] = {LEMMA_ARCTAN_BELOW,    LEMMA_ARCTAN_ABOVE,
                                LEMMA_ARCTAN_POSITIVE, LEMMA_ARCTAN_NONNEGATIVE,
                                LEMMA_ARCTAN_NEGATIVE, LEMMA_ARCTAN_NONPOSITIVE};

// Whether the input compares it with a multiple of pi.
static bool meets_pi(Context *context, const Term *application) {
  const Term *pi = trig_pi(context->terms, Q_ONE).term;
  const Pair *pair = board_find_pair(context->board, application, pi);
  for (const Atom *atom = pair ? pair->atoms : NULL; atom; atom = atom->next_of_pair)
    if (atom->term->source)
      return true;
  return false;
}

void arctan_introduce(Context *context, const Term *application) {
  Terms *terms = context->terms;
  Scaled argument = application->args[0];
  const Term *inner = argument.term;
  for (size_t i = 0; i < COUNT_OF(OF_EACH); i++)
    lemma_add1(context, OF_EACH[i], argument);
  if (q_sign(argument.scalar) < 0 &&
      (scaled_is_number(argument) || context->board->builtin_families[TERM_ARCTAN].count > 1))
    lemma_add1(context, LEMMA_ARCTAN_ODD, term_scale(terms, Q_MINUS_ONE, argument));
  if (scaled_equal(argument, scaled(terms->one)) || meets_pi(context, application)) {
    lemma_add_once(context, LEMMA_ARCTAN_OF_ONE, &argument);
    if (!scaled_is_number(argument) && board_scaled_sign(context->board, argument) & REL_LT)
      board_name(context->board,
                 term_apply1(terms, TERM_ARCTAN, term_number(terms, Q_MINUS_ONE)).term);
  }
  if (inner->op == TERM_QUOTIENT && inner->args[0].term->op == TERM_SIN)
    lemma_add(context, LEMMA_ARCTAN_OF_TAN, inner->args[0].term->args);
}

void arctan_compare(Context *context, const Term *a, const Term *b) {
  Scaled x = a->args[0], y = b->args[0];
  lemma_add_both(context, LEMMA_ARCTAN_INCREASING, x, y);
  lemma_add_both(context, LEMMA_ARCTAN_MONOTONE, x, y);
  if (!a->source || !b->source)
    return;
  if (scaled_is_number(x) && scaled_is_number(y)) {
    lemma_add2(context, LEMMA_ARCTAN_OF_INVERSE, x, y);
    lemma_add2(context, LEMMA_ARCTAN_SUM, x, y);
    return;
  }
  lemma_add2(context, LEMMA_ARCTAN_LIPSCHITZ, x, y);
  context_add_cases(context, lemma_add2(context, LEMMA_ARCTAN_LIPSCHITZ, y, x));
  if (x.term->op == TERM_QUOTIENT || y.term->op == TERM_QUOTIENT)
    lemma_add2(context, LEMMA_ARCTAN_OF_INVERSE, x, y);
}
