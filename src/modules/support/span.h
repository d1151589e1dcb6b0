// Intervals whose ends are known bounds of a ring variable, and the sign that a polynomial in that
// variable keeps on one: by its Bernstein form, or by its Taylor form if an end is missing.
#ifndef POLYA_MODULES_SUPPORT_SPAN_H
#define POLYA_MODULES_SUPPORT_SPAN_H

#include "modules/support/dense.h"
#include "proof/identity.h"

typedef struct {
  bool finite, strict;
  Q value;
  const Known *known; // a positive multiple of the distance from this end; null in a mere search
} SpanEnd;

// If both ends are finite, the lower is below the upper.
typedef struct {
  SpanEnd lower, upper;
} Span;

// By the tightest of the linear inequalities in this variable alone. An upper bound that leaves no
// interior is left out.
Span span_of(Ring *ring, Knowns knowns, uint32_t variable);

// A short number well inside; for an unbounded or very wide span, one that halves its magnitudes.
Q span_middle(Arena *arena, Span span);

// The part at or below the point if side < 0, else the part above it.
Span span_part(Span span, Q point, int side);

// Assumes variable <= point, as a case.
Known span_assume_below(Steps *steps, Ring *ring, uint32_t variable, Q point);

// The signs that p may have. `crosses` tells that it has exactly one root, and that inside.
Relation span_signs(Arena *arena, Span span, Dense p, bool *crosses);

// Derives p RELATION 0, which is what span_signs gave. False if the ring overflows.
bool span_derive(Steps *steps, Ring *ring, Span span, Dense p, uint32_t variable, Relation relation,
                 Known *known);

#endif
