// The parts of the algebra module.
#ifndef POLYA_MODULES_ALGEBRA_ALGEBRA_H
#define POLYA_MODULES_ALGEBRA_ALGEBRA_H

#include "modules/support/fractions.h"

// On the blackboard

typedef struct {
  uint32_t next_name;
  Paged rows; // by the id of a monomial's term
} Identities;

// Asserts each linear relation that holds between the named terms once they are multiplied out.
void identities_find(Context *context, Identities *identities);

typedef struct {
  uint32_t next_name, next_pair;
} Forms;

// Names the factored and the expanded forms of the input's terms; identities_find then ties them.
void forms_name(Context *context, Forms *forms);

// The polynomial as a product, if it has a common factor, a factor among the divisors, or is a
// square or a difference of squares. Else its term.
Scaled factor_term(Ring *ring, Poly poly, const Poly *divisors, uint32_t count);

// Off the blackboard. Each of these returns the contradiction, or null.

// Substitutes, cancels and reduces. The Knowns that it leaves say the same, more simply.
const Step *simplify_knowns(Steps *steps, Ring *ring, Knowns *knowns, uint64_t work_limit);

// Reduces every Known by a part of a Groebner basis of the equations.
const Step *reduce_knowns(Steps *steps, Ring *ring, Knowns *knowns, uint64_t work_limit);

// By products of the Knowns and squares, of at most this degree.
const Step *products_refute(Board *board, Ring *ring, Knowns knowns, uint32_t degree,
                            uint64_t work_limit);

// By completing squares in one Known.
const Step *quadratic_refute(Steps *steps, Ring *ring, const Known *known);

// The squares that quadratic_refute completes, whatever their signs; and for a variable whose
// square has a coefficient that is no number, the square that leaves the discriminant.
typedef VEC(Poly) Polys;
void quadratic_squares(Ring *ring, Poly poly, Polys *squares);

#endif
