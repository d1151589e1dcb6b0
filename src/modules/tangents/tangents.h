// The parts of the tangents module.
#ifndef POLYA_MODULES_TANGENTS_TANGENTS_H
#define POLYA_MODULES_TANGENTS_TANGENTS_H

#include "modules/support/lemma.h"

// If the application's argument is a weighted mean of two others of its function, says how its
// value compares with the mean of theirs (chords.c).
void chords_add(Context *context, Postponements *postponed, const Term *application);

#endif
