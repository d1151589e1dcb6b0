// Dense polynomials in one variable with integer coefficients, for searches on the real line. They
// are immutable, and live in the arena that is given.
#ifndef POLYA_MODULES_ELIMINATION_DENSE_H
#define POLYA_MODULES_ELIMINATION_DENSE_H

#include "term/polynomial.h"

typedef struct {
  Q *of;      // by exponent; the last is not 0
  int degree; // -1 for 0
} Dense;

typedef VEC(Dense) Denses;

// The positive multiple of p, in which no other variable occurs, with coprime coefficients.
Dense dense_of(Ring *ring, Poly p, uint32_t variable);
Poly dense_poly(Ring *ring, Dense p, uint32_t variable);

int dense_sign_at(Arena *arena, Dense p, Q point);

// scale * p(origin + width*t), for a positive scale that makes the coefficients integers.
Dense dense_shift(Arena *arena, Dense p, Q origin, Q width, Q *scale);

// The b_k for which the sum of coefficients[k] * t^k is the sum of b_k * t^k * (1 - t)^(degree -
// k).
Q *dense_bernstein(Arena *arena, const Q *coefficients, int degree);

// False if the divisor, whose coefficients are coprime, does not divide p.
bool dense_divide(Arena *arena, Dense p, Dense divisor, Dense *quotient);

// Refines the basis, so that p and all that was added before are numbers times products of its
// members. These are squarefree and pairwise coprime, unless a gcd was too large to find.
void dense_basis_add(Arena *arena, Denses *basis, Dense p);

#endif
