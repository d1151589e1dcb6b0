// Bernstein forms on a box of known bounds: the sign of a polynomial there, as a ring identity
// (bernstein.c), and the search that cuts a box into parts on each of which some comparison fails
// (bernstein_search.c). The boxes module does the like for what is no polynomial, by enclosures.
//
// Both write a polynomial in the products of its variables' bases (span.h), which are nonnegative
// on the box, and look at the coefficients' signs. A variable needs a bound on one side only.
#ifndef POLYA_MODULES_ELIMINATION_BERNSTEIN_H
#define POLYA_MODULES_ELIMINATION_BERNSTEIN_H

#include "modules/elimination/span.h"

enum { BOX_MAX_AXES = 8, BOX_MAX_COEFFICIENTS = 4096 };

typedef struct {
  uint32_t variable;
  uint32_t degree; // of a basis to try if the polynomial's own degree will not do; or 0
  Span span;
} Axis;

typedef struct {
  uint32_t count;
  Axis axes[BOX_MAX_AXES];
} Box;

// Appends products of the bounds that add up to p less a constant, and so show p >= 0, or p > 0 if
// `strict`. False if the coefficients do not show that.
bool bernstein_summands(Ring *ring, const Box *box, Poly p, bool strict, Summands *summands);

// Derives p RELATION 0 from these, for one of the four inequalities.
bool bernstein_derive(Steps *steps, Ring *ring, const Box *box, Poly p, Relation relation,
                      Known *known);

typedef struct {
  const Step *contradiction;
  bool satisfiable; // as far as floating point can tell
  bool ran_out;
} BoxVerdict;

// Searches the box that the Knowns' own bounds give, which may be all of space. The other Knowns
// are taken in order, as far as they fit the limits above. They need steps. The search gives up
// when it and the proof that it expects would take the budget's work to the limit.
BoxVerdict bernstein_refute(Steps *steps, Ring *ring, Knowns knowns, uint64_t work_limit);

// Whether the bounds among the Knowns seem to imply the inequality. Nothing is proved.
bool bernstein_seems_to_imply(Ring *ring, Knowns knowns, const Known *known);

#endif
