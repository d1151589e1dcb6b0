// A question about bounds: each attempt of search/bounds.h is an ordinary question to the prover,
// in a frame of its own, and under the `check` option its proof goes through the checker.
#ifndef POLYA_API_BOUNDS_H
#define POLYA_API_BOUNDS_H

#include "api/solver.h"
#include "search/bounds.h"

typedef struct {
  polya_finding finding;
  polya_range ranges[2]; // for one term, the first is its interval
} Findings;

// `t` is null for one term. The strings last as long as the answer, which has the reason and the
// cause if the search was cut short.
Findings bounds_find(polya_solver *solver, const Expr *s, const Expr *t);

#endif
