// Points that satisfy some facts as far as floating point can tell, and the values of terms there.
// They only choose which proof to try. A term's leaves (term/calculus.h) count as independent.
#ifndef POLYA_MODULES_DERIVATIVES_SAMPLES_H
#define POLYA_MODULES_DERIVATIVES_SAMPLES_H

#include "board/board.h"

enum { MAX_LEAVES = 6, MAX_SAMPLES = 32 };

// The value is NaN outside the domain. The error is infinite if nothing is known.
typedef struct {
  double value, error;
} Approximation;

typedef struct {
  double leaves[MAX_LEAVES];
  Approximation variable; // for calculus_variable
} Sample;

typedef struct {
  Board *board;
  uint32_t leaf_count, count;
  const Term *leaves[MAX_LEAVES];
  Sample items[MAX_SAMPLES];
} Samples;

// False, with nothing added, if the comparison is large or has too many new leaves.
bool samples_add_leaves(Samples *samples, Comparison comparison);

// Draws points within the board's bounds. The facts' leaves must have been added.
void samples_draw(Samples *samples, StepList facts);

Approximation samples_value(const Samples *samples, const Sample *sample, Scaled s);

// The signs that it may have: REL_NEVER outside the domain.
Relation approximation_signs(Approximation x);

#endif
