// Convexity and concavity. An argument m is the mean z*a + (1 - z)*b of two others if a - b divides
// m - b as a polynomial; whether the weight z lies between 0 and 1 is left to the other modules.
#ifndef POLYA_MODULES_TANGENTS_CHORDS_H
#define POLYA_MODULES_TANGENTS_CHORDS_H

#include "modules/support/lemma.h"

// If the application's argument is a weighted mean of two others of its function, says how its
// value compares with the mean of theirs.
void chords_add(Context *context, Postponements *postponed, const Term *application);

#endif
