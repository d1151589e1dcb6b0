// The parts of the trigonometry module.
#ifndef POLYA_MODULES_TRIG_TRIG_H
#define POLYA_MODULES_TRIG_TRIG_H

#include "modules/support/lemma.h"

// For an application of sin or cos (angles.c)

// Ties it to an application whose angle is reduced: by symmetry, by whole quarter turns, or to its
// exact value. False if its own angle is reduced already.
bool angle_reduce(Context *context, const Term *application);

// Applies the addition formula, if other applications have the parts of its angle.
void angle_split(Context *context, const Term *application);

// Names the function at each usual multiple of pi that the blackboard compares its angle with.
void angle_name_landmarks(Context *context, const Term *application);

// For applications of arctan (arctan.c)

void arctan_introduce(Context *context, const Term *application);
void arctan_compare(Context *context, const Term *a, const Term *b);

static inline Scaled trig_pi(Terms *terms, Q multiple) {
  return term_scale(terms, multiple, scaled(term_intern(terms, TERM_PI, NULL, NULL, 0)));
}

#endif
