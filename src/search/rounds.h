// The rounds of the search. Each starts afresh with more effort than the last, or effort of another
// kind, so that an easy problem never pays for a hard one's machinery.
#ifndef POLYA_SEARCH_ROUNDS_H
#define POLYA_SEARCH_ROUNDS_H

#include "search/split.h"

typedef struct {
  Effort effort;
  Pass last_pass;
  Splits splits;
  uint64_t work;       // for the search for a proof; more if the problem is large
  uint64_t model_work; // for the search for a counterexample afterwards
} Round;

// The last is without limit, and is run only if one of the three before it was cut short.
extern const Round ROUNDS[];
extern const uint32_t ROUND_COUNT;

extern const Round SURVEY_ROUND; // for the bounds of a term

extern const Effort NESTED_EFFORT; // for a search inside a module, which sets the work of a call

// After this many rounds, a counterexample that rests on an unspecified value will do.
enum { ROUNDS_BEFORE_FALLBACK = 4 };

#endif
