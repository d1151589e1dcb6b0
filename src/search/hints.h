// What a case that stayed open can tell: where to look for a counterexample, and what a person
// could add to the hypotheses.
#ifndef POLYA_SEARCH_HINTS_H
#define POLYA_SEARCH_HINTS_H

#include "model/model.h"
#include "modules/module.h"

typedef VEC(ModelHint) Hints;

// In the scratch arena. The cheap passes have run to their end.
Hints hints_for_model(Context *context);

// A line for each operation that may be outside its domain, and for factors of unknown sign. The
// board has no decision.
void hints_for_person(Board *board, Text *text);

#endif
