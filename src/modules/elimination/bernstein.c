// 0 <= t <= 1  ==>  t^k * (1 - t)^(n - k) >= 0. So a polynomial is at least 0 on a box if its
// coefficients in the products of these are.
#include "modules/elimination/bernstein.h"
#include "modules/support/knowns.h"

// One variable's place in an array of coefficients.
typedef struct {
  Anchor anchor;
  uint32_t variable, stride;
  int degree;
} Dimension;

// scale * the polynomial, in powers of the anchors' t.
typedef struct {
  Ring *ring;
  Dimension dimensions[BOX_MAX_AXES];
  uint32_t count, size;
  Q *coefficients, scale;
} Form;

static int exponent_at(const Dimension *dimension, uint32_t place) {
  return (int)(place / dimension->stride % (uint32_t)(dimension->degree + 1));
}

static int capped(const Dimension *dimension, int cap) {
  return dimension->anchor.far.finite && cap < dimension->degree ? cap : dimension->degree;
}

// Copies the coefficients along one dimension. False if all are 0.
static bool gather(const Q *start, uint32_t stride, Dense line) {
  bool any = false;
  for (int k = 0; k <= line.degree; k++) {
    line.of[k] = start[(size_t)k * stride];
    any |= !q_is_zero(line.of[k]);
  }
  return any;
}

static void scatter(Q *start, uint32_t stride, const Q *line, int degree) {
  for (int k = 0; k <= degree; k++)
    start[(size_t)k * stride] = line[k];
}

static void shift(Form *form, const Dimension *dimension) {
  Arena *arena = form->ring->arena;
  Dense line = {ARENA_ARRAY(arena, Q, dimension->degree + 1), dimension->degree};
  Q scale = Q_ONE;
  for (uint32_t place = 0; place < form->size; place++) {
    Q *start = &form->coefficients[place];
    if (exponent_at(dimension, place) || !gather(start, dimension->stride, line))
      continue;
    Dense shifted =
        dense_shift(arena, line, dimension->anchor.near.value, dimension->anchor.width, &scale);
    scatter(start, dimension->stride, shifted.of, line.degree);
  }
  form->scale = q_mul(arena, form->scale, scale);
}

// False if a variable has no bound, or there would be too many coefficients.
static bool form_of(Ring *ring, const Box *box, Poly p, bool elevated, Form *form) {
  *form = (Form){.ring = ring, .size = 1, .scale = Q_ONE};
  uint64_t missing = poly_variables(p);
  for (uint32_t i = 0; i < box->count && form->size <= BOX_MAX_COEFFICIENTS; i++) {
    const Axis *axis = &box->axes[i];
    uint32_t degree = poly_degree_in(p, axis->variable);
    if (degree == 0 || (!axis->span.lower.finite && !axis->span.upper.finite))
      continue;
    degree = elevated && axis->degree > degree ? axis->degree : degree;
    missing &= ~((uint64_t)1 << axis->variable);
    form->dimensions[form->count++] =
        (Dimension){span_anchor(ring->arena, axis->span), axis->variable, form->size, (int)degree};
    form->size *= degree + 1;
  }
  if (missing || form->size > BOX_MAX_COEFFICIENTS)
    return false;
  form->coefficients = ARENA_ARRAY(ring->arena, Q, form->size);
  for (uint32_t i = 0; i < p.count; i++) {
    uint32_t place = 0;
    for (uint32_t k = 0; k < form->count; k++)
      place += form->dimensions[k].stride * p.items[i].exponents.of[form->dimensions[k].variable];
    form->coefficients[place] = p.items[i].coefficient;
  }
  for (uint32_t k = 0; k < form->count; k++)
    shift(form, &form->dimensions[k]);
  return true;
}

// From powers to the bases of the capped degrees, in place.
static void to_bases(const Form *form, Q *coefficients, int cap) {
  Arena *arena = form->ring->arena;
  for (uint32_t k = 0; k < form->count; k++) {
    const Dimension *dimension = &form->dimensions[k];
    Dense line = {ARENA_ARRAY(arena, Q, dimension->degree + 1), capped(dimension, cap)};
    for (uint32_t place = 0; place < form->size && dimension->anchor.far.finite; place++)
      if (!exponent_at(dimension, place) && gather(&coefficients[place], dimension->stride, line))
        scatter(&coefficients[place], dimension->stride,
                dense_bernstein(arena, line.of, line.degree), line.degree);
  }
}

// A dimension in which the place is beyond the cap, or null.
static const Dimension *beyond(const Form *form, uint32_t place, int cap) {
  for (uint32_t k = 0; k < form->count; k++)
    if (exponent_at(&form->dimensions[k], place) > capped(&form->dimensions[k], cap))
      return &form->dimensions[k];
  return NULL;
}

// The bases are costly to multiply out, so only the powers up to a cap are written in them. A
// higher power is dropped if it helps, and else bounded by t^k <= t^(k - 1).
typedef struct {
  int cap;
  Q *high; // beyond the cap: each power's coefficient, with what was carried down to it
  Q *low;  // in the bases
} Parts;

static Parts parts_of(const Form *form, int cap) {
  Arena *arena = form->ring->arena;
  budget_spend(arena->heap->budget, (uint64_t)form->size * (1 + form->count));
  Parts parts = {cap, arena_copy(arena, form->coefficients, form->size * sizeof(Q)),
                 ARENA_ARRAY(arena, Q, form->size)};
  for (uint32_t place = form->size; place-- > 0;) {
    const Dimension *over = beyond(form, place, cap);
    if (!over) {
      parts.low[place] = parts.high[place];
    } else if (q_sign(parts.high[place]) < 0) {
      Q *lower = &parts.high[place - over->stride];
      *lower = q_add(arena, *lower, parts.high[place]);
    }
  }
  to_bases(form, parts.low, cap);
  return parts;
}

// Takes out the largest constant that leaves no coefficient negative, and tells if it is positive.
static bool take_out_margin(const Form *form, Parts parts) {
  Arena *arena = form->ring->arena;
  Q *one = ARENA_ARRAY(arena, Q, form->size), margin = parts.low[0];
  one[0] = Q_ONE;
  to_bases(form, one, parts.cap);
  for (uint32_t place = 1; place < form->size; place++)
    if (q_compare(q_mul(arena, margin, one[place]), parts.low[place]) > 0)
      margin = q_div(arena, parts.low[place], one[place]);
  if (q_compare(margin, Q_ONE) > 0 && !q_equal(margin, parts.low[0]))
    margin = q_floor(arena, margin);
  for (uint32_t place = 0; place < form->size; place++)
    parts.low[place] = q_sub(arena, parts.low[place], q_mul(arena, margin, one[place]));
  return q_sign(margin) > 0;
}

static bool shows_sign(const Form *form, Parts parts, bool strict) {
  bool positive = false;
  for (uint32_t place = 0; place < form->size; place++) {
    int sign = q_sign(parts.low[place]);
    if (sign < 0)
      return false;
    for (uint32_t k = 0; k < form->count && sign; k++) {
      const Dimension *dimension = &form->dimensions[k];
      sign = anchor_is_positive(&dimension->anchor, exponent_at(dimension, place),
                                capped(dimension, parts.cap));
    }
    positive |= sign;
  }
  return take_out_margin(form, parts) || positive || !strict;
}

// Multiplies by a power of t or of 1 - t. Returns what that leaves to divide by.
static Q times_distance(Arena *arena, Summand *summand, const Anchor *anchor, const SpanEnd *end,
                        int exponent) {
  if (exponent == 0)
    return Q_ONE;
  VEC_ADD(arena, summand->powers, (KnownPower){end->known, (uint32_t)exponent});
  Q unit = q_abs(arena, q_mul(arena, end->known->poly.items[0].coefficient, anchor->width));
  return q_power(arena, unit, q_small(exponent));
}

static void add_summand(const Form *form, Parts parts, uint32_t place, Summands *summands) {
  Arena *arena = form->ring->arena;
  const Dimension *over = beyond(form, place, parts.cap);
  Q weight = over ? parts.high[place] : parts.low[place], divisor = form->scale;
  if (q_is_zero(weight))
    return;
  Summand *summand = summands_add(form->ring, summands, (Poly){0}, NULL, NULL);
  for (uint32_t k = 0; k < form->count; k++) {
    const Dimension *dimension = &form->dimensions[k];
    const Anchor *anchor = &dimension->anchor;
    int carried = dimension == over && q_sign(weight) < 0;
    int rising = exponent_at(dimension, place) - carried;
    int falling = over || !anchor->far.finite ? carried : capped(dimension, parts.cap) - rising;
    divisor = q_mul(arena, divisor, times_distance(arena, summand, anchor, &anchor->near, rising));
    divisor = q_mul(arena, divisor, times_distance(arena, summand, anchor, &anchor->far, falling));
  }
  summand->cofactor = poly_constant(form->ring, q_div(arena, q_abs(arena, weight), divisor));
}

// Tries the caps from this one up.
static bool add_summands(const Form *form, int cap, bool strict, Summands *summands) {
  int top = 0;
  for (uint32_t k = 0; k < form->count; k++)
    if (form->dimensions[k].anchor.far.finite && form->dimensions[k].degree > top)
      top = form->dimensions[k].degree;
  Parts parts = parts_of(form, cap);
  while (!shows_sign(form, parts, strict)) {
    if (parts.cap >= top)
      return false;
    parts = parts_of(form, parts.cap + 1 + parts.cap / 3);
  }
  for (uint32_t place = 0; place < form->size; place++)
    add_summand(form, parts, place, summands);
  return true;
}

bool bernstein_summands(Ring *ring, const Box *box, Poly p, bool strict, Summands *summands) {
  Form form;
  return (form_of(ring, box, p, false, &form) && add_summands(&form, 0, strict, summands)) ||
         (form_of(ring, box, p, true, &form) &&
          add_summands(&form, RING_MAX_DEGREE, strict, summands));
}

bool bernstein_derive(Steps *steps, Ring *ring, const Box *box, Poly p, Relation relation,
                      Known *known) {
  Comparison conclusion = known_suppose(ring, p, relation, known);
  ArenaMark mark = arena_mark(ring->arena);
  Known denial;
  known_suppose(ring, p, relation_not(relation), &denial);
  Summands summands = {0};
  summands_add_scaled(ring, &summands, 1, &denial);
  if (bernstein_summands(ring, box, known->poly, known->relation == REL_GT, &summands))
    known->step = identity_step(steps, ring, &conclusion, summands);
  arena_release(ring->arena, mark);
  return known->step != NULL;
}
