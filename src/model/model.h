// Counterexamples: the search for values that make all the hypotheses true, and what can be asked
// of such values. This layer sees the input as it was read, and nothing of the prover but hints.
// A model is returned only after every hypothesis was evaluated on it, exactly or with enclosures.
#ifndef POLYA_MODEL_MODEL_H
#define POLYA_MODEL_MODEL_H

#include "base/counters.h"
#include "syntax/expr.h"

typedef struct Model Model;
typedef struct ModelSearch ModelSearch;

// What the prover knows of a free variable, in a case that it could not close.
typedef struct {
  const Symbol *variable;
  Q value; // at a point that satisfies the linear facts; 0 or 1 for a Bool
  bool has_lower, has_upper;
  Q lower, upper;
} Hint;

// The search, and any model that it finds, live until the heap is cleared. The array is copied.
ModelSearch *model_search_new(Heap *heap, const Expr *const *hypotheses, uint32_t count,
                              Counters *counters);

// Goes on searching for about `ticks` more work. Null if it found nothing. A model that rests on an
// unspecified value is held back, for model_search_fallback.
Model *model_search_run(ModelSearch *search, const Hint *hints, uint32_t count, uint64_t ticks);
Model *model_search_fallback(ModelSearch *search);

#endif
