// The search for a refutation by linear programming over monomials. The caller offers products of
// Knowns, multiples of equations and families of squares; the search looks for weights with which
// some of them add up to an impossible constant.
//
// It keeps a point, a value for each monomial, and takes only what that point violates. Floating
// point picks the few products that matter, and the exact simplex finds their weights.
#ifndef POLYA_MODULES_SUPPORT_COMBINATION_COMBINATION_H
#define POLYA_MODULES_SUPPORT_COMBINATION_COMBINATION_H

#include "board/board.h"
#include "modules/support/combination/monomials.h"
#include "modules/support/combination/nearest.h"
#include "proof/identity.h"

typedef struct {
  Summand summand;
  Poly value;
  Ray ray;        // row 0 counts strict summands, and row i + 1 is monomial i
  double scale;   // what the value was multiplied by to make the ray
  bool is_barred; // from the floating-point search
  // If it is a square from a family: which one, and its coefficients in that one's basis.
  uint32_t family;
  const int *coefficients;
} Column;

// The multiplier times any square of a combination of the basis.
typedef struct {
  Column multiplier;
  const Exponents *basis;
  uint32_t size;
  const uint32_t *rows; // of basis[i] * basis[j] * each monomial of the multiplier, for j <= i
  uint32_t id;
  // If not null, only combinations of these `rank` combinations of the basis are squared.
  const int *span;
  uint32_t rank;
} SquareFamily;

typedef VEC(SquareFamily) SquareFamilies;

enum { FAMILY_MAX_SIZE = 64 };

// All of it is in the ring's arena.
typedef struct {
  Board *board;
  Ring *ring;
  int magnitudes[RING_MAX_VARIABLES]; // a variable's likely size, as a power of 2
  bool has_long_numbers;
  Monomials monomials;
  VEC(Column) columns;
  SquareFamilies families;
  uint64_t size; // the monomials of all that was offered, counted with repeats
} Combination;

// The Knowns are not offered: they only tell how large each variable is likely to be.
Combination combination_make(Board *board, Ring *ring, Knowns knowns);

// `value` is the summand's. The summand is known to be at least 0, or to be 0.
void combination_offer(Combination *combination, Summand summand, Poly value);

// Likewise for a multiplier that has no square of its own.
void combination_offer_squares(Combination *combination, Summand multiplier, Poly value,
                               const Exponents *basis, uint32_t size);

// The contradiction, or null. It gives up soon after the budget's work passes the limit, and
// gives the families of squares, which may never run out, only half of its time.
const Step *combination_refute(Combination *combination, uint64_t work_limit);

// Within the folder

// The power of 2 that a monomial's coefficient is scaled by.
int combination_magnitude(const Combination *combination, const Exponents *exponents);

// Offers squares of the family that the residual points along, with integer coefficients up to
// `resolution`; for 0, squares of one monomial or of the sum or difference of two (squares.c).
void combination_cut(Combination *combination, const SquareFamily *family, const Nearest *nearest,
                     int resolution);

// The families, cut down to the squares that the search is tending to: what weighs less than
// `threshold` times the heaviest is taken for noise (faces.c).
SquareFamilies combination_face(Combination *combination, const Nearest *nearest, double threshold);

// Exactly, from the active rays and for some rounds from what the simplex's point violates
// (exact.c).
const Step *combination_confirm(Combination *combination, const Nearest *nearest,
                                uint64_t work_limit);

#endif
