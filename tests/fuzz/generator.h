// What the two halves of the generator share: terms.c makes the terms of a problem, and generate.c
// says things about them that are true at the planted point, and only just.
#ifndef POLYA_FUZZ_GENERATOR_H
#define POLYA_FUZZ_GENERATOR_H

#include "base/random.h"
#include "problem.h"

enum { NO_TERM = -1, MOST_POOLED = 40 };

typedef struct {
  int first, second;
} Pair;

typedef struct {
  Problem *problem;
  Random random;
  uint64_t operators;    // a bit for each Op that this problem may use
  int pool[MOST_POOLED]; // the numeric terms that later ones are made of
  int pool_count;
  Pair pairs[MOST_POOLED]; // terms that a prover is likely to compare
  int pair_count;
} Generator;

static inline bool one_in(Generator *generator, uint32_t count) {
  return random_below(&generator->random, count) == 0;
}

static inline bool may_use(const Generator *generator, Op op) {
  return generator->operators >> op & 1;
}

static inline const Value *value_of(const Generator *generator, int term) {
  return &generator->problem->terms[term].value;
}

// terms.c. Each gives NO_TERM if it is given that, or if the result has no value or no room.

int make_form(Generator *generator, Form form);
int make(Generator *generator, Op op, int first,
         int second); // `second` counts only if it is needed
int make_rational(Generator *generator, mpq_srcptr value);
int make_fraction(Generator *generator, long numerator, unsigned long denominator);
int pick_term(Generator *generator);
void make_terms(Generator *generator);

// generate.c: a comparison that holds, if the terms can be compared.
int make_comparison(Generator *generator, int first, int second);

#endif
