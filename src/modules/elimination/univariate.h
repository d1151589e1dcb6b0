// Decides comparisons that are polynomial in one variable, by exact root isolation.
//
// The polynomials are written over a basis of squarefree, coprime factors. The line is cut at
// rational points until, on each piece, some comparison fails whatever the sign of one factor, or
// a solution shows. Steps are made only once all the pieces are refuted.
#ifndef POLYA_MODULES_ELIMINATION_UNIVARIATE_H
#define POLYA_MODULES_ELIMINATION_UNIVARIATE_H

#include "proof/identity.h"

typedef struct {
  const Step *contradiction;
  bool satisfiable; // over the reals; neither this nor a contradiction if the work ran out
  Q sample;         // if satisfiable: a solution, or a number near one that is a root
} Verdict;

// Takes those of the Knowns in which no other variable occurs, and ignores the rest. They need
// steps: to prove a comparison, assume its negation (known_assume) and refute that (known_refute).
// Gives up once the budget's work reaches the limit. Leaves `overflowed` as it was.
Verdict univariate_decide(Steps *steps, Ring *ring, Knowns knowns, uint32_t variable,
                          uint64_t work_limit);

#endif
