// A blackboard with a claim's hypotheses on it, a ring, and the checker.
#ifndef POLYA_TESTS_ALGEBRA_BENCH_H
#define POLYA_TESTS_ALGEBRA_BENCH_H

#include "proof/identity.h"
#include "search/schedule.h"
#include "syntax/claim.h"
#include "testing.h"

typedef struct {
  Workspace workspace;
  Counters counters;
  Syntax syntax;
  Scope scope;
  Board board;
  Schedule schedule;
  Ring ring;
  Random random;
  const char *problem;
  Claim claim;
} Bench;

// The hypotheses are clausified, and no module has run. The claim's goal should be `false`.
void bench_init(Bench *bench, const char *problem);
void bench_clear(Bench *bench);

Scaled bench_term(Bench *bench, const char *text);
Poly bench_poly(Bench *bench, const char *text);
const Step *bench_fact(Bench *bench, uint32_t hypothesis); // which is a comparison; from 0
Known bench_known(Bench *bench, uint32_t hypothesis);

// In the ring's first `variables` variables, with small coefficients.
Poly bench_random_poly(Bench *bench, uint32_t variables, uint32_t degree, uint32_t size);

void bench_expect_valid(Bench *bench, const Step *contradiction);

#endif
