// The search for a contradiction by cases (paper, sections 7.3 and 8).
//
// The cases that the hypotheses themselves have (disjunctions and disequalities) are entered with
// only the cheap passes in between. Then the modules saturate the case, and if it stays open it is
// split as they suggest. Each split only adds to what is known, so once a case stays open with
// nothing left to split on, no other order would close it, and the round is over.
#ifndef POLYA_SEARCH_SPLIT_H
#define POLYA_SEARCH_SPLIT_H

#include "search/learn.h"
#include "search/schedule.h"

typedef enum {
  SPLIT_NONE,  // only those of the hypotheses themselves
  SPLIT_CASES, // also those of lemmas and axioms: abs, min, a denominator's being 0
  SPLIT_ALL,   // also all that the modules suggest: the signs of factors
} Splits;

typedef struct {
  Pass last_pass;
  Splits splits;
  uint32_t depth, breadth; // of the suggested splits
  uint64_t work_limit;     // the budget's work at which to give up
} SplitLimits;

typedef struct {
  Learner learner;
  uint32_t next_goal, next_disequality, next_case; // all before these are settled
  uint32_t depth;
} Splitter;

// The unconditional contradiction; or null, with the board left in a case that stayed open.
const Step *split_search(Schedule *schedule, Splitter *splitter, SplitLimits limits);

// Likewise on a board without decisions, under these assumptions, which are comparisons. The result
// is an unconditional clause of the negations of some of them, or null.
const Step *split_search_assuming(Schedule *schedule, Splitter *splitter, SplitLimits limits,
                                  ScaledList assumptions);

#endif
