// Dense homogeneous polynomials in a few coordinates, each of which stands for something that is at
// least 0. A form whose coefficients are all at least 0 is then so too.
#ifndef POLYA_MODULES_CLASSICAL_FORM_H
#define POLYA_MODULES_CLASSICAL_FORM_H

#include "term/polynomial.h"

enum { MAX_COORDINATES = 10, MAX_LATTICE = 4000 };

static inline bool poly_is_homogeneous(Poly p) {
  return p.count == 0 || p.items[p.count - 1].exponents.degree == poly_degree(p);
}

static inline bool has_variable(uint64_t variables, uint32_t variable) {
  return variables >> variable & 1;
}

typedef struct {
  uint8_t of[MAX_COORDINATES];
} Degrees;

// Coordinate k is variables[k]. If the dimension is one more, the last is the 1 that makes up the
// degrees.
typedef struct {
  uint32_t variables[MAX_COORDINATES], count, dimension;
} Coordinates;

// The monomials of one degree. For the degree 1, monomial i is coordinate i.
typedef struct {
  uint32_t dimension, degree, size;
  Degrees *monomials;
  uint32_t *counts; // at d * dimension + k: the monomials of a degree below d in k coordinates
} Lattice;

typedef struct {
  const Lattice *lattice;
  Q *of; // by place in the lattice
} Homogeneous;

// weight * (ratio^2 * high - 2 * ratio * middle + low), for places of which the middle one is the
// geometric mean of the others: a monomial times the square of a binomial.
typedef struct {
  uint32_t high, middle, low;
  Q weight, ratio;
} Mean;

typedef VEC(Mean) Means;

const Lattice *lattice_new(Arena *arena, uint32_t dimension, uint32_t degree); // null if too large
uint32_t lattice_place(const Lattice *lattice, const Degrees *powers);
uint32_t lattice_corner(const Lattice *lattice, uint32_t coordinate);

// The place of middle^2 / high, if that is a monomial.
bool lattice_reflect(const Lattice *lattice, uint32_t high, uint32_t middle, uint32_t *low);

// high = common * ends[0]^2 and low = common * ends[1]^2. Returns the degree of either end.
uint32_t lattice_halve(const Lattice *lattice, uint32_t high, uint32_t low, Degrees *common,
                       Degrees ends[2]);

bool coordinates_of(Poly p, bool with_one, Coordinates *coordinates); // false for too many

Homogeneous form_of(Arena *arena, const Lattice *lattice, Poly p, const Coordinates *coordinates);
Homogeneous form_copy(Arena *arena, Homogeneous form);
uint32_t form_count(Homogeneous form, int sign); // of the coefficients with this sign

// These work in place. The first puts u_i + ratio * u_j for u_i, and the second -u_i.
void form_shift(Arena *arena, Homogeneous form, uint32_t i, uint32_t j, Q ratio);
void form_reflect(Arena *arena, Homogeneous form, uint32_t i);
void form_subtract(Arena *arena, Homogeneous form, Mean mean);

#endif
