// Convexity and concavity. An argument m is the mean z*a + (1 - z)*b of two others if a - b divides
// m - b as a polynomial; whether the weight z lies between 0 and 1 is left to the other modules.
#include "modules/tangents/tangents.h"
#include "term/polynomial.h"

enum { MAX_ENDS = 5, MAX_SIZE = 24 };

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

// The lemma writes the mean in its own way, and its value there is that of the application.
static void add_mean(Context *context, Postponements *postponed, const Term *application,
                     const Scaled values[3]) {
  Lemma lemma = application->op == TERM_EXP   ? LEMMA_EXP_CONVEX
                : application->op == TERM_LOG ? LEMMA_LOG_CONCAVE
                                              : LEMMA_SIN_CONCAVE;
  lemma_postpone(context, postponed, lemma, values);
}

void chords_add(Context *context, Postponements *postponed, const Term *application) {
  ScaledList ends = possible_ends(context, application);
  Scaled argument = application->args[0];
  for (uint32_t i = 0; i < ends.count; i++) {
    for (uint32_t k = i + 1; k < ends.count; k++) {
      Scaled a = ends.items[i], b = ends.items[k], weight;
      if (weight_of(context->terms, argument, a, b, &weight)) {
        add_mean(context, postponed, application, (Scaled[]){a, b, weight});
      } else if (context->effort.new_terms >= 2 && application->op != TERM_SIN) {
        Lemma lemma = application->op == TERM_EXP ? LEMMA_EXP_CHORD : LEMMA_LOG_CHORD;
        lemma_postpone(context, postponed, lemma, (Scaled[]){argument, a, b});
        lemma_postpone(context, postponed, lemma, (Scaled[]){argument, b, a});
      }
    }
  }
}
