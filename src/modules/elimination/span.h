// Intervals whose ends are known bounds of a ring variable, and the sign that a polynomial in that
// variable keeps on one: by its Bernstein form, or by its Taylor form if an end is missing.
#ifndef POLYA_MODULES_ELIMINATION_SPAN_H
#define POLYA_MODULES_ELIMINATION_SPAN_H

#include "modules/elimination/dense.h"
#include "proof/identity.h"

typedef struct {
  bool finite, strict;
  Q value;
  const Known *known; // a positive multiple of the distance from this end; null in a mere search
} SpanEnd;

// If both ends are finite, the lower is below the upper.
typedef struct {
  SpanEnd lower, upper;
  bool is_thin; // an upper bound was left out, since it leaves no interior
} Span;

bool known_is_bound(const Known *known); // a linear inequality in one variable

// By the tightest of the variable's bounds.
Span span_of(Ring *ring, Knowns knowns, uint32_t variable);

Q span_middle(Arena *arena, Span span); // a short number well inside

// The part at or below the point if side < 0, else the part above it.
Span span_part(Span span, Q point, int side);

// Assumes variable <= point, as a case.
Known span_assume_below(Steps *steps, Ring *ring, uint32_t variable, Q point);

// The variable as near + width*t, where t runs from 0 to 1, or without end if there is no far end.
// The basis of degree n is then t^k * (1 - t)^(n - k), or else t^k.
typedef struct {
  SpanEnd near, far;
  Q width;
} Anchor;

Anchor span_anchor(Arena *arena, Span span); // at the end nearer to 0; one end must be finite

// Whether member k of the basis is positive throughout.
static inline bool anchor_is_positive(const Anchor *anchor, int k, int degree) {
  return (k == 0 || anchor->near.strict) &&
         (k == degree || !anchor->far.finite || anchor->far.strict);
}

// The signs that p may have. `crosses` tells that it has exactly one root, and that inside.
Relation span_signs(Arena *arena, Span span, Dense p, bool *crosses);

#endif
