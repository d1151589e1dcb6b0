// The parts of a problem that are worth a search of their own, so that a hypothesis that has
// nothing to do with the goal cannot cost its proof. A contradiction in any part is one of the
// whole.
//
// The hypotheses are taken apart at their conjunctions. Those that share no symbol, directly or
// through others, are in different parts. And if the part of the goal (the last conjunct) is large,
// those nearest to the goal are a part too. A conjunct with no symbol is in every part.
#ifndef POLYA_SEARCH_PARTS_H
#define POLYA_SEARCH_PARTS_H

#include "syntax/expr.h"

typedef struct {
  const Expr *formula;
  uint32_t hypothesis; // the number of the one that it follows from
} Conjunct;

typedef VEC(Conjunct) Part;

typedef struct {
  VEC(Part) list;    // the goal's first; none is the whole problem
  bool is_connected; // if not, they cover the whole
} Parts;

// They live, with some expressions of their own, until the heap is cleared.
Parts parts_of(Heap *heap, ExprList hypotheses);

#endif
