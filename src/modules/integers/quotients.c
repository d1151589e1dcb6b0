// div and mod by a variable. If x = k*y + r as polynomials, then div(x, y) is likely to be k, or to
// differ from it by a known amount; but y*(div(x, y) - k) is small only because the difference is
// an integer. Splitting on its sign lets the rounding see that. Two quotients by one divisor are
// compared in the same way.
#include "modules/integers/branch.h"
#include "term/polynomial.h"

enum { MAX_SIZE = 64 };

// Splits on `quotient` against the polynomial quotient of dividend by divisor, and one less.
static void split_at_quotient(Context *context, Scaled quotient, Scaled dividend, Scaled divisor) {
  Terms *terms = context->terms;
  Ring ring = ring_make(terms, MAX_SIZE);
  Poly above = poly_of(&ring, dividend), below = poly_of(&ring, divisor), times = {0};
  if (ring.overflowed || poly_is_constant(below))
    return;
  poly_divide(&ring, above, below, &times);
  Scaled expected = poly_term(&ring, times);
  if (ring.overflowed || !scaled_is_integer(expected))
    return;
  context_add_split(context, term_compare(terms, quotient, REL_GT, expected));
  context_add_split(context, term_compare(terms, quotient, REL_LT, expected));
}

void suggest_quotients(Context *context, const Named *quotient) {
  Terms *terms = context->terms;
  const Scaled *args = quotient->term->args;
  split_at_quotient(context, scaled(quotient->term), args[0], args[1]);
  const Named *older = quotient->older_relative;
  for (uint32_t seen = 0; older && seen < context->effort.relatives;
       older = older->older_relative, seen++)
    if (scaled_equal(older->term->args[1], args[1]))
      split_at_quotient(context, term_subtract(terms, scaled(quotient->term), scaled(older->term)),
                        term_subtract(terms, args[0], older->term->args[0]), args[1]);
}
