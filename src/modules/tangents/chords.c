#include "modules/tangents/chords.h"

#include "term/polynomial.h"

enum { MAX_ENDS = 5, MAX_SIZE = 24, MAX_END_BITS = 10 };

static bool weight_of(Terms *terms, Scaled mean, Scaled a, Scaled b, Scaled *weight) {
  Ring ring = ring_make(terms, MAX_SIZE);
  Poly start = poly_of(&ring, b), quotient;
  Poly span = poly_subtract(&ring, poly_of(&ring, a), start);
  Poly part = poly_subtract(&ring, poly_of(&ring, mean), start);
  if (ring.overflowed || poly_is_constant(span) ||
      poly_divide(&ring, part, span, &quotient).count || ring.overflowed || !quotient.count)
    return false;
  *weight = poly_term(&ring, quotient);
  return true;
}

// The arguments of the input's other applications, and the point where the value is rational.
static ScaledList possible_ends(Context *context, const Term *application) {
  Terms *terms = context->terms;
  ScaledList ends = {0};
  for (const Named *named = board_family(context->board, application)->newest;
       named && ends.count < MAX_ENDS; named = named->older_relative)
    if (named->term->source && named->term != application)
      VEC_ADD(terms->scratch, ends, named->term->args[0]);
  VEC_ADD(terms->scratch, ends, term_number(terms, application->op == TERM_LOG ? Q_ONE : Q_ZERO));
  return ends;
}

// Between the constant bounds of the argument, if they are short.
static void add_secant(Context *context, Postponements *postponed, const Term *application,
                       Lemma chord) {
  Terms *terms = context->terms;
  Scaled argument = application->args[0], values[3] = {argument};
  const Named *named = board_named(context->board, argument.term);
  for (int end = 1; end <= 2; end++) {
    const Fact *bound = named_bound(named, (end == 1 ? 1 : -1) * q_sign(argument.scalar));
    if (!bound || q_bits(bound->step->comparison.scalar) > MAX_END_BITS)
      return;
    values[end] =
        term_number(terms, q_mul(terms->scratch, argument.scalar, bound->step->comparison.scalar));
  }
  lemma_postpone(context, postponed, chord, values);
}

void chords_add(Context *context, Postponements *postponed, const Term *application) {
  TermOp op = application->op;
  Lemma of_mean = op == TERM_EXP   ? LEMMA_EXP_CONVEX
                  : op == TERM_LOG ? LEMMA_LOG_CONCAVE
                                   : LEMMA_SIN_CONCAVE;
  Lemma chord = op == TERM_EXP ? LEMMA_EXP_CHORD : LEMMA_LOG_CHORD;
  bool guesses = context->effort.new_terms >= 2 && op != TERM_SIN;
  ScaledList ends = possible_ends(context, application);
  Scaled argument = application->args[0];
  for (uint32_t i = 0; i < ends.count; i++) {
    for (uint32_t k = i + 1; k < ends.count; k++) {
      Scaled a = ends.items[i], b = ends.items[k], weight;
      if (weight_of(context->terms, argument, a, b, &weight)) {
        lemma_postpone(context, postponed, of_mean, (Scaled[]){a, b, weight});
      } else if (guesses) {
        lemma_postpone(context, postponed, chord, (Scaled[]){argument, a, b});
        lemma_postpone(context, postponed, chord, (Scaled[]){argument, b, a});
      }
    }
  }
  if (guesses)
    add_secant(context, postponed, application, chord);
}
