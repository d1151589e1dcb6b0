// Stand-ins for the logarithms of constants, so that an engine over the rationals can search the
// multiplicative system. They only guide: every result is recomputed from the constants themselves.
//
// The stand-in of c is near 2^precision * log2(c), and is exactly additive: L(a*b) = L(a) + L(b).
// So a tie between products of constants is a tie for the engine, and strictness is decided right.
// For that, L is chosen on a coprime base: the small primes, and whatever the gcds leave of the
// rest.
#ifndef POLYA_MODULES_MULTIPLICATIVE_LOGARITHMS_H
#define POLYA_MODULES_MULTIPLICATIVE_LOGARITHMS_H

#include "base/powers.h"
#include "linear/engine.h"

enum { SMALL_PRIME_COUNT = 31 };

typedef struct {
  Arena arena;
  uint32_t precision;
  Q of_prime[SMALL_PRIME_COUNT]; // 0 until needed
  Powers base;                   // each member with its stand-in as the `exponent`
  bool changed;                  // a member was split, so earlier stand-ins no longer fit
} Logarithms;

// Forgets the base. The first call may be on zeroed memory.
void logarithms_reset(Logarithms *logarithms, Heap *heap, uint32_t precision);

// sign * L(|constant|), for a constant other than 0. The parameters are the members' stand-ins.
Shares logarithms_shares(Logarithms *logarithms, Arena *scratch, int sign, Q constant);

#endif
