// The search for bounds (docs/bounds.md): the ranges of c with s <= c*t and with s >= c*t.
//
// The blackboard of a case that stayed open proposes a coefficient, and the ordinary search tries
// to prove it. If that fails, the case in which it failed proposes a weaker one. Then the gap
// between what was proved and what was not is narrowed. A proposal decides nothing: the ranges hold
// only what was proved, and what lies between two such coefficients. That is so at every moment, so
// the caller may use them after a stop.
#ifndef POLYA_SEARCH_BOUNDS_H
#define POLYA_SEARCH_BOUNDS_H

#include "board/scaled_range.h"

typedef enum {
  ASK_CONTRADICTION, // nothing but the hypotheses
  ASK_SIGN,          // t RELATION 0
  ASK_COMPARISON,    // s RELATION coefficient*t
} AskKind;

typedef struct {
  AskKind kind;
  Relation relation;
  Q coefficient;
  uint64_t work; // for this attempt
} Ask;

typedef struct {
  bool proved;
  bool cut_short; // more work might prove it
  Range seen[2];  // if it is not proved: the ranges in a case that stayed open
} Reply;

enum { AT_MOST, AT_LEAST }; // the two ranges, in order

typedef struct {
  Arena *arena; // for all numbers, those of replies included
  Reply (*attempt)(void *state, Ask ask);
  void *state;
  bool t_is_one;
  // The results.
  bool contradictory;
  Range ranges[2];
} Bounds;

// Goes on, with more work for each attempt, until none is cut short or the budget stops it.
void bounds_search(Bounds *bounds);

#endif
