#include "modules/elimination/span.h"

#include "modules/support/middle.h"

bool known_is_bound(const Known *known) {
  Poly p = known->poly;
  return relation_side(known->relation) && poly_degree(p) == 1 &&
         (p.count == 1 || p.items[1].exponents.degree == 0);
}

Span span_of(Ring *ring, Knowns knowns, uint32_t variable) {
  Span span = {0};
  for (uint32_t i = 0; i < knowns.count; i++) {
    const Known *known = &knowns.items[i];
    if (!known_is_bound(known) || !known->poly.items[0].exponents.of[variable])
      continue;
    Q slope = known->poly.items[0].coefficient;
    Q value = q_neg(ring->arena, q_div(ring->arena, poly_constant_term(known->poly), slope));
    SpanEnd *end = q_sign(slope) > 0 ? &span.lower : &span.upper;
    int gain = end->finite ? q_sign(slope) * q_compare(value, end->value) : 1;
    if (gain > 0 || (gain == 0 && known->relation == REL_GT))
      *end = (SpanEnd){true, known->relation == REL_GT, value, known};
  }
  if (span.lower.finite && span.upper.finite && q_compare(span.lower.value, span.upper.value) >= 0)
    span = (Span){.lower = span.lower, .is_thin = true};
  return span;
}

Q span_middle(Arena *arena, Span span) {
  return interval_middle(arena, span.lower.finite ? &span.lower.value : NULL,
                         span.upper.finite ? &span.upper.value : NULL);
}

Span span_part(Span span, Q point, int side) {
  *(side < 0 ? &span.upper : &span.lower) = (SpanEnd){true, side > 0, point, NULL};
  return span;
}

Known span_assume_below(Steps *steps, Ring *ring, uint32_t variable, Q point) {
  Poly excess = poly_subtract(ring, poly_variable(ring, variable, 1), poly_constant(ring, point));
  return known_assume(steps, ring, poly_scale(ring, q_denominator(ring->arena, point), excess),
                      REL_LE);
}

Anchor span_anchor(Arena *arena, Span span) {
  bool from_above = !span.lower.finite ||
                    (span.upper.finite &&
                     q_compare(q_abs(arena, span.upper.value), q_abs(arena, span.lower.value)) < 0);
  Anchor anchor = {.near = from_above ? span.upper : span.lower,
                   .far = from_above ? span.lower : span.upper};
  anchor.width = anchor.far.finite ? q_sub(arena, anchor.far.value, anchor.near.value)
                                   : q_small(from_above ? -1 : 1);
  return anchor;
}

Relation span_signs(Arena *arena, Span span, Dense p, bool *crosses) {
  *crosses = false;
  if (!span.lower.finite && !span.upper.finite)
    return REL_ANY;
  ArenaMark mark = arena_mark(arena);
  Anchor anchor = span_anchor(arena, span);
  Q scale, *b = dense_shift(arena, p, anchor.near.value, anchor.width, &scale).of;
  if (anchor.far.finite)
    b = dense_bernstein(arena, b, p.degree);
  Relation signs = REL_EQ;
  int changes = 0, last = 0;
  bool has_margin = true;
  for (int k = 0; k <= p.degree; k++) {
    int sign = q_sign(b[k]);
    Relation basis = anchor_is_positive(&anchor, k, p.degree) ? REL_GT : REL_GE;
    signs = relation_sum(signs, relation_product(relation_of_sign(sign), basis));
    has_margin &= sign != 0;
    changes += sign * last < 0;
    last = sign ? sign : last;
  }
  *crosses = changes == 1 && !q_is_zero(b[0]) && !q_is_zero(b[p.degree]);
  arena_release(arena, mark);
  return has_margin && signs != REL_ANY ? signs & REL_NE : signs;
}
