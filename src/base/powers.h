// Products of rational powers of positive rationals, such as 2^(1/2) * 3^-1000000000: the constants
// of multiplicative reasoning. They are compared exactly, without being multiplied out.
#ifndef POLYA_BASE_POWERS_H
#define POLYA_BASE_POWERS_H

#include "base/rational.h"
#include "base/vector.h"

typedef struct {
  Q base; // positive
  Q exponent;
} Power;

typedef VEC(Power) Powers;

// The same product over pairwise coprime integers above 1, with no exponent 0. It is found by gcds
// alone, and is empty exactly if the product is 1.
Powers powers_reduce(Arena *arena, const Power *powers, uint32_t count);

// -1, 0 or 1, as the product is below 1, is 1 or is above 1.
int powers_compare_with_one(Arena *arena, const Power *powers, uint32_t count);

// A rational that is at least the product (direction > 0) or at most the product: the product
// itself if that is rational, else a short number close to it. False if it would be longer than
// `max_bits` bits.
bool powers_bound(Arena *arena, const Power *powers, uint32_t count, int direction,
                  uint64_t max_bits, Q *bound);

// The integer r with r <= 2^precision * log2(integer) < r + 2. integer >= 1.
Q scaled_log2(Arena *arena, Q integer, uint32_t precision);

#endif
