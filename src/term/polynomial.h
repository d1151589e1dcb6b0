// Sparse polynomials beside the unexpanded terms. A ring's variables are the terms that are not
// sums or products, in the order in which it met them; and powers that it leaves whole, which are
// those of a sum beyond RING_MAX_EXPANDED and any beyond RING_MAX_DEGREE.
//
// Polynomials are immutable, and live in the ring's arena. An operation whose result would pass a
// limit returns 0 and sets `overflowed`, which stays set until the caller clears it. Nothing rests
// on a caller's noticing: a step is made only after its identity is confirmed (proof/identity.h).
#ifndef POLYA_TERM_POLYNOMIAL_H
#define POLYA_TERM_POLYNOMIAL_H

#include "term/term.h"

// RING_MAX_EXPANDED is part of the certificate format.
enum { RING_MAX_VARIABLES = 47, RING_MAX_DEGREE = 255, RING_MAX_EXPANDED = 16 };

// The bytes compare as the graded lexicographic order.
typedef struct {
  uint8_t degree;
  uint8_t of[RING_MAX_VARIABLES];
} Exponents;

typedef struct {
  Q coefficient;
  Exponents exponents;
} Monomial;

// Highest monomial first, none with the coefficient 0. A zeroed one is 0.
typedef struct {
  const Monomial *items;
  uint32_t count;
} Poly;

// A variable's term may be null: it then serves in a search, but never in a step.
typedef struct {
  Terms *terms;
  Arena *arena;
  uint32_t max_size; // of a polynomial
  bool overflowed;
  uint32_t variable_count;
  const Term *variables[RING_MAX_VARIABLES];
} Ring;

// In the terms' scratch arena.
static inline Ring ring_make(Terms *terms, uint32_t max_size) {
  return (Ring){.terms = terms, .arena = terms->scratch, .max_size = max_size};
}

static inline int exponents_compare(const Exponents *a, const Exponents *b) {
  return memcmp(a, b, sizeof *a);
}

static inline bool poly_is_constant(Poly p) {
  return p.count == 0 || p.items[0].exponents.degree == 0;
}

static inline uint32_t poly_degree(Poly p) {
  return p.count ? p.items[0].exponents.degree : 0;
}

static inline Q poly_constant_term(Poly p) {
  return p.count && p.items[p.count - 1].exponents.degree == 0 ? p.items[p.count - 1].coefficient
                                                               : Q_ZERO;
}

// Arithmetic (polynomial.c)

Exponents exponents_add(Exponents a, const Exponents *b); // of degree at most RING_MAX_DEGREE
bool exponents_divide(const Exponents *a, const Exponents *b, Exponents *quotient);
uint32_t exponents_hash(const Exponents *exponents);

Poly poly_constant(Ring *ring, Q value);
Poly poly_monomial(Ring *ring, Monomial monomial);
Poly poly_variable(Ring *ring, uint32_t variable, uint32_t exponent);
Poly poly_collect(Ring *ring, Monomial *monomials, uint32_t count); // in any order; done in place
Poly poly_scale(Ring *ring, Q scalar, Poly p);
Poly poly_add_scaled(Ring *ring, Poly p, Q scalar, Poly q); // p + scalar*q
Poly poly_multiply(Ring *ring, Poly p, Poly q);
Poly poly_power(Ring *ring, Poly p, uint32_t exponent);
bool poly_equal(Poly p, Poly q);

static inline Poly poly_add(Ring *ring, Poly p, Poly q) {
  return poly_add_scaled(ring, p, Q_ONE, q);
}

static inline Poly poly_subtract(Ring *ring, Poly p, Poly q) {
  return poly_add_scaled(ring, p, Q_MINUS_ONE, q);
}

uint64_t poly_variables(Poly p); // a bit for each that occurs
uint32_t poly_degree_in(Poly p, uint32_t variable);
Poly poly_coefficient(Ring *ring, Poly p, uint32_t variable, uint32_t exponent);
Poly poly_derivative(Ring *ring, Poly p, uint32_t variable);
Q poly_evaluate(Ring *ring, Poly p, const Q *point);

// p = quotient*divisor + the result, of which the divisor's highest monomial divides no monomial.
Poly poly_divide(Ring *ring, Poly p, Poly divisor, Poly *quotient);

// To and from terms (expand.c)

uint32_t ring_variable(Ring *ring, const Term *term); // adds it if it is new; 0 on overflow
Poly poly_of(Ring *ring, Scaled s);
Scaled poly_term(Ring *ring, Poly p);

#endif
