// Conflict analysis. The contradiction is traced back through the steps to atoms, until one atom
// of the latest decision level is left. Their negations are learned as a clause, and the search
// jumps back to where that clause forces something, over every split that had no part in it.
#ifndef POLYA_SEARCH_LEARN_H
#define POLYA_SEARCH_LEARN_H

#include "board/board.h"

typedef struct {
  VEC(uint64_t) marks; // by serial: the last analysis that reached the step
  uint64_t analysis;
  double bump; // what a conflict adds to the activity of its atoms; it grows, so that old ones fade
} Learner;

// The board has a conditional conflict. Afterwards it is at an earlier level, with none. The
// activities that it gives to atoms go with the scope, so they steer no later round or question.
void learn_from_conflict(Board *board, Learner *learner);

#endif
