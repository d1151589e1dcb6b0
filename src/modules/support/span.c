#include "modules/support/span.h"

enum { WIDE_RATIO = 64 };

static bool is_bound(const Known *known, uint32_t variable) {
  return relation_side(known->relation) && poly_degree(known->poly) == 1 &&
         poly_variables(known->poly) == (uint64_t)1 << variable;
}

Span span_of(Ring *ring, Knowns knowns, uint32_t variable) {
  Span span = {0};
  for (uint32_t i = 0; i < knowns.count; i++) {
    const Known *known = &knowns.items[i];
    if (!is_bound(known, variable))
      continue;
    Q slope = known->poly.items[0].coefficient;
    Q value = q_neg(ring->arena, q_div(ring->arena, poly_constant_term(known->poly), slope));
    SpanEnd *end = q_sign(slope) > 0 ? &span.lower : &span.upper;
    int gain = end->finite ? q_sign(slope) * q_compare(value, end->value) : 1;
    if (gain > 0 || (gain == 0 && known->relation == REL_GT))
      *end = (SpanEnd){true, known->relation == REL_GT, value, known};
  }
  if (span.lower.finite && span.upper.finite && q_compare(span.lower.value, span.upper.value) >= 0)
    span.upper = (SpanEnd){0};
  return span;
}

// The multiple of the largest power of two that is in the middle half.
static Q short_middle(Arena *arena, Q low, Q high) {
  Q quarter = q_div(arena, q_sub(arena, high, low), q_small(4));
  Q step = q_round(arena, q_mul(arena, quarter, q_small(8)), 1, 1);
  low = q_add(arena, low, quarter);
  high = q_sub(arena, high, quarter);
  for (;; step = q_div(arena, step, q_small(2))) {
    Q point = q_mul(arena, q_ceil(arena, q_div(arena, low, step)), step);
    if (q_compare(point, high) < 0 && q_compare(point, low) > 0)
      return point;
    point = q_add(arena, point, step);
    if (q_compare(point, high) < 0)
      return point;
  }
}

// For a span that starts at low >= 0.
static Q middle_beyond(Arena *arena, Q low, bool bounded, Q high) {
  Q base = q_compare(low, Q_ONE) < 0 ? Q_ONE : q_round(arena, low, 1, 1);
  if (bounded && q_compare(high, q_mul(arena, base, q_small(WIDE_RATIO))) < 0)
    return short_middle(arena, low, high);
  if (q_compare(low, Q_ONE) < 0)
    return Q_ONE;
  uint64_t bits = bounded ? (q_bits(q_ceil(arena, high)) - q_bits(base)) / 2 : 1 + q_bits(base) / 2;
  return q_mul(arena, base, q_power(arena, q_small(2), q_from_int(arena, (int64_t)bits)));
}

Q span_middle(Arena *arena, Span span) {
  if (span.lower.finite && q_sign(span.lower.value) >= 0)
    return middle_beyond(arena, span.lower.value, span.upper.finite, span.upper.value);
  if (span.upper.finite && q_sign(span.upper.value) <= 0)
    return q_neg(arena, middle_beyond(arena, q_neg(arena, span.upper.value), span.lower.finite,
                                      q_neg(arena, span.lower.value)));
  return Q_ZERO;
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

// A polynomial as a function of t, which is 0 at the near end and 1 at the far one, if there is
// one.
typedef struct {
  SpanEnd near, far;
  Q width, scale;
  Dense shifted; // scale times the polynomial
} View;

static View view_of(Arena *arena, Span span, Dense p) {
  bool from_above = !span.lower.finite ||
                    (span.upper.finite &&
                     q_compare(q_abs(arena, span.upper.value), q_abs(arena, span.lower.value)) < 0);
  View view = {.near = from_above ? span.upper : span.lower,
               .far = from_above ? span.lower : span.upper};
  view.width = view.far.finite ? q_sub(arena, view.far.value, view.near.value)
                               : q_small(from_above ? -1 : 1);
  view.shifted = dense_shift(arena, p, view.near.value, view.width, &view.scale);
  return view;
}

// Of the sum of b_k * t^k * (1 - t)^(degree - k), or of b_k * t^k if there is no far end.
static Relation form_signs(const View *view, const Q *b, int degree) {
  Relation signs = REL_EQ;
  bool has_zero = false;
  for (int k = 0; k <= degree; k++) {
    bool strict =
        (k == 0 || view->near.strict) && (k == degree || !view->far.finite || view->far.strict);
    signs = relation_sum(
        signs, relation_product(relation_of_sign(q_sign(b[k])), strict ? REL_GT : REL_GE));
    has_zero |= q_is_zero(b[k]);
  }
  return view->far.finite && !has_zero && signs != REL_ANY ? signs & REL_NE : signs;
}

Relation span_signs(Arena *arena, Span span, Dense p, bool *crosses) {
  *crosses = p.degree == 1;
  if (!span.lower.finite && !span.upper.finite)
    return REL_ANY;
  ArenaMark mark = arena_mark(arena);
  View view = view_of(arena, span, p);
  const Q *b =
      view.far.finite ? dense_bernstein(arena, view.shifted.of, p.degree) : view.shifted.of;
  int changes = 0, last = 0;
  for (int k = 0; k <= p.degree; k++) {
    changes += q_sign(b[k]) * last < 0;
    last = q_is_zero(b[k]) ? last : q_sign(b[k]);
  }
  *crosses = changes == 1 && !q_is_zero(b[0]) && !q_is_zero(b[p.degree]);
  Relation signs = form_signs(&view, b, p.degree);
  arena_release(arena, mark);
  return signs;
}

// Appends weight * t^rising * (1 - t)^falling, in the scale of the polynomial itself.
static void add_product(Ring *ring, const View *view, Summands *summands, Q weight, int rising,
                        int falling) {
  Arena *arena = ring->arena;
  if (q_is_zero(weight))
    return;
  Summand *summand = summands_add(ring, summands, (Poly){0}, NULL, NULL);
  KnownPower powers[] = {{view->near.known, (uint32_t)rising},
                         {view->far.known, (uint32_t)falling}};
  Q divisor = view->scale;
  for (size_t i = 0; i < COUNT_OF(powers); i++) {
    if (!powers[i].exponent)
      continue;
    Q unit = q_abs(arena, q_mul(arena, powers[i].known->poly.items[0].coefficient, view->width));
    divisor = q_mul(arena, divisor, q_power(arena, unit, q_small((int)powers[i].exponent)));
    VEC_ADD(arena, summand->powers, powers[i]);
  }
  summand->cofactor = poly_constant(ring, q_div(arena, weight, divisor));
}

// Takes the largest constant out of a Bernstein form that leaves no coefficient negative.
static void take_out_margin(Arena *arena, Q *b, int degree) {
  Q *one = ARENA_ARRAY(arena, Q, degree + 1), margin = b[0];
  one[0] = Q_ONE;
  one = dense_bernstein(arena, one, degree);
  for (int k = 1; k <= degree; k++)
    if (q_compare(q_mul(arena, margin, one[k]), b[k]) > 0)
      margin = q_div(arena, b[k], one[k]);
  margin = q_compare(margin, Q_ONE) >= 0 ? q_floor(arena, margin) : margin;
  for (int k = 0; k <= degree; k++)
    b[k] = q_sub(arena, b[k], q_mul(arena, margin, one[k]));
}

// A Bernstein form is costly to multiply out, so only the lowest powers get one, as few as will do.
// A higher one is dropped if it helps, and else bounded by t^k <= t^(k - 1).
static Summands bounded_form(Ring *ring, const View *view, Relation wanted) {
  Arena *arena = ring->arena;
  int top = view->shifted.degree, degree = 0;
  Q *carried = arena_copy(arena, view->shifted.of, (size_t)(top + 1) * sizeof(Q)), *b;
  for (int k = top; k > 0; k--)
    if (q_sign(carried[k]) < 0)
      carried[k - 1] = q_add(arena, carried[k - 1], carried[k]);
  for (;; degree = degree + 1 + degree / 2 < top ? degree + 1 + degree / 2 : top) {
    b = arena_copy(arena, view->shifted.of, (size_t)(degree + 1) * sizeof(Q));
    b[degree] = carried[degree];
    b = dense_bernstein(arena, b, degree);
    if (degree == top || relation_implies(form_signs(view, b, degree), wanted))
      break;
  }
  take_out_margin(arena, b, degree);
  Summands summands = {0};
  for (int k = 0; k <= degree; k++)
    add_product(ring, view, &summands, b[k], k, degree - k);
  for (int k = degree + 1; k <= top; k++) {
    bool hurts = q_sign(carried[k]) < 0;
    add_product(ring, view, &summands, q_abs(arena, carried[k]), k - hurts, hurts);
  }
  return summands;
}

bool span_derive(Steps *steps, Ring *ring, Span span, Dense p, uint32_t variable, Relation relation,
                 Known *known) {
  Arena *arena = ring->arena;
  int side = relation_side(relation);
  Poly poly = dense_poly(ring, p, variable);
  Known denial;
  Comparison conclusion = known_suppose(ring, poly, relation, known);
  ArenaMark mark = arena_mark(arena);
  known_suppose(ring, poly, relation_not(relation), &denial);
  View view = view_of(arena, span, p);
  for (int k = 0; k <= p.degree; k++)
    view.shifted.of[k] = q_signed(arena, side, view.shifted.of[k]);
  Summands summands = view.far.finite ? bounded_form(ring, &view, known->relation) : (Summands){0};
  for (int k = 1; k <= p.degree && !view.far.finite; k++)
    add_product(ring, &view, &summands, view.shifted.of[k], k, 0);
  summands_add(ring, &summands, poly_constant(ring, Q_ONE), &denial, NULL);
  known->step = identity_step(steps, ring, &conclusion, summands);
  arena_release(arena, mark);
  return known->step != NULL;
}
