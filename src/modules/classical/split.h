// Where to split a cone on which a form still has negative coefficients.
#ifndef POLYA_MODULES_CLASSICAL_SPLIT_H
#define POLYA_MODULES_CLASSICAL_SPLIT_H

#include "modules/classical/form.h"

// u_i against ratio * u_j; or against 0, if i = j.
typedef struct {
  uint32_t i, j;
  Q ratio;
} Split;

// How often each pair was compared on the way to a cone, so that none is neglected for ever.
typedef struct {
  uint8_t uses[MAX_COORDINATES][MAX_COORDINATES];
} History;

// The form has two or more coordinates. In the result, i < j.
Split split_choose(Arena *arena, Homogeneous form, const History *history);

#endif
