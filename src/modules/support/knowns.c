#include "modules/support/knowns.h"

Summand *summands_add_scaled(Ring *ring, Summands *summands, int scalar, const Known *known) {
  return summands_add(ring, summands, poly_constant(ring, q_small(scalar)), known, NULL);
}

Known known_scaled(Ring *ring, Q scalar, Known known) {
  known.poly = poly_scale(ring, scalar, known.poly);
  known.multiple = q_mul(ring->arena, scalar, known.multiple);
  return known;
}

const Step *known_contradiction(Steps *steps, Ring *ring, const Known *known) {
  Summands alone = {0};
  summands_add_scaled(ring, &alone, 1, known);
  return identity_step(steps, ring, NULL, alone);
}

bool known_conclude(Steps *steps, Ring *ring, Poly p, Relation relation, Summands summands,
                    Known *denial, Known *known) {
  Known derived;
  Comparison conclusion = known_suppose(ring, p, relation, &derived);
  known_suppose(ring, p, relation_not(relation), denial);
  derived.step = identity_step(steps, ring, &conclusion, summands);
  if (derived.step)
    *known = derived;
  return derived.step != NULL;
}

bool known_cancel(Steps *steps, Ring *ring, Known *known, KnownPower factor, Poly rest) {
  Known denial;
  Summands summands = {0};
  summands_add_scaled(ring, &summands, 1, known);
  Summand *product =
      summands_add_scaled(ring, &summands, relation_side(known->relation) ? 1 : -1, &denial);
  VEC_ADD(ring->arena, product->powers, factor);
  return known_conclude(steps, ring, rest, known->relation, summands, &denial, known);
}

Knowns knowns_copy(Arena *arena, Knowns knowns) {
  budget_spend(arena->heap->budget, 1 + knowns.count);
  return (Knowns){arena_copy(arena, knowns.items, knowns.count * sizeof(Known)), knowns.count,
                  knowns.count};
}

static bool is_multiple(Ring *ring, const Known *a, const Known *b) {
  if (a->poly.count != b->poly.count ||
      exponents_compare(&a->poly.items[0].exponents, &b->poly.items[0].exponents) != 0)
    return false;
  Q ratio = q_div(ring->arena, a->poly.items[0].coefficient, b->poly.items[0].coefficient);
  return (q_sign(ratio) > 0 || (!relation_side(a->relation) && !relation_side(b->relation))) &&
         poly_equal(a->poly, poly_scale(ring, ratio, b->poly));
}

const Step *knowns_add(Steps *steps, Ring *ring, Knowns *knowns, Known known) {
  if (poly_is_constant(known.poly))
    return known_contradiction(steps, ring, &known);
  budget_spend(ring->arena->heap->budget, knowns->count);
  for (uint32_t i = 0; i < knowns->count; i++) {
    Known *old = &knowns->items[i];
    bool is_stronger = relation_implies(known.relation, old->relation),
         is_weaker = relation_implies(old->relation, known.relation);
    if ((is_stronger || is_weaker) && is_multiple(ring, old, &known)) {
      *old = is_weaker ? *old : known;
      return NULL;
    }
  }
  VEC_ADD(ring->arena, *knowns, known);
  return NULL;
}

bool knowns_derive(Steps *steps, Ring *ring, Knowns *knowns, Poly poly, Relation relation,
                   Summands summands, const Step **contradiction) {
  Known derived;
  if (!poly_is_constant(poly)) {
    if (!identity_derive(steps, ring, poly, relation, summands, &derived))
      return false;
    knowns_add(steps, ring, knowns, derived);
    return true;
  }
  if (relation & relation_of_sign(q_sign(poly_constant_term(poly))))
    return true;
  const Step *step = identity_step(steps, ring, NULL, summands);
  *contradiction = step ? step : *contradiction;
  return step != NULL;
}
