#include "modules/elimination/system.h"

#include "modules/elimination/bernstein.h"
#include "modules/elimination/univariate.h"

enum { SETTLE_WORK = 40000, MAX_KNOWNS = 64 };

System system_copy(const System *system) {
  System copy = system_emptied(system);
  copy.knowns = knowns_copy(system->ring->arena, system->knowns);
  return copy;
}

System system_emptied(const System *system) {
  System copy = *system;
  copy.knowns = (Knowns){0};
  copy.implied = knowns_copy(system->ring->arena, system->implied);
  return copy;
}

void summand_times(Ring *ring, Summand *summand, Sign sign, uint32_t exponent) {
  if (sign.known)
    VEC_ADD(ring->arena, summand->powers, (KnownPower){sign.known, exponent});
  else
    summand->cofactor =
        poly_multiply(ring, summand->cofactor, poly_power(ring, sign.magnitude, exponent));
}

// A polynomial as ratio * a Known's + offset, and the signs that this leaves it.
typedef struct {
  Q ratio, offset;
  Relation signs;
} Parallel;

static bool is_parallel(Ring *ring, Poly poly, const Known *known, Parallel *parallel) {
  Arena *arena = ring->arena;
  Poly other = known->poly;
  uint32_t count = poly.count - !q_is_zero(poly_constant_term(poly));
  budget_spend(arena->heap->budget, 2);
  if (count != other.count - !q_is_zero(poly_constant_term(other)))
    return false;
  for (uint32_t i = 0; i < count; i++)
    if (exponents_compare(&poly.items[i].exponents, &other.items[i].exponents) != 0)
      return false;
  Q ratio = q_div(arena, poly.items[0].coefficient, other.items[0].coefficient);
  for (uint32_t i = 1; i < count; i++)
    if (!q_equal(poly.items[i].coefficient, q_mul(arena, ratio, other.items[i].coefficient)))
      return false;
  Q offset = q_sub(arena, poly_constant_term(poly), q_mul(arena, ratio, poly_constant_term(other)));
  *parallel = (Parallel){ratio, offset,
                         relation_sum(relation_times(known->relation, q_sign(ratio)),
                                      relation_of_sign(q_sign(offset)))};
  return true;
}

// For multiples of one polynomial p.  p >= 0, p <= 0  ==>  p = 0;    p >= 0, p != 0  ==>  p > 0
static bool merge(System *system, const Known *a, const Known *b, Known *merged) {
  Ring *ring = system->ring;
  const Known *weak = a->relation == REL_GE ? a : b, *other = weak == a ? b : a;
  Q ratio = q_div(ring->arena, weak->poly.items[0].coefficient, other->poly.items[0].coefficient);
  Relation relation = other->relation == REL_NE ? REL_GT : REL_EQ;
  Known denial;
  const Known *opposite = relation == REL_GT ? &denial : other;
  const Known *nonzero = relation == REL_GT ? other : &denial;
  Q weight = relation == REL_GT ? q_mul(ring->arena, ratio, ratio)
                                : q_neg(ring->arena, q_inverse(ring->arena, ratio));
  Summands summands = {0};
  summands_add(ring, &summands, poly_constant(ring, Q_ONE), weak, opposite);
  summands_add(ring, &summands, poly_constant(ring, weight), nonzero, nonzero);
  return known_conclude(system->steps, ring, weak->poly, relation, summands, &denial, merged);
}

static void remove_known(Knowns *knowns, uint32_t place) {
  knowns->count--;
  memmove(&knowns->items[place], &knowns->items[place + 1],
          (knowns->count - place) * sizeof(Known));
}

void system_add(System *system, Known known) {
  Ring *ring = system->ring;
  if (system->contradiction)
    return;
  if (poly_is_constant(known.poly)) {
    system->contradiction = known_contradiction(system->steps, ring, &known);
    return;
  }
  for (uint32_t i = system->knowns.count; i-- > 0;) {
    const Known *old = &system->knowns.items[i];
    Parallel forth, back;
    Known merged;
    if (!is_parallel(ring, known.poly, old, &forth) || !is_parallel(ring, old->poly, &known, &back))
      continue;
    if (relation_implies(forth.signs, known.relation))
      return;
    if (!(forth.signs & known.relation)) {
      Summands summands = {0};
      summands_add_scaled(ring, &summands, 1, &known);
      summands_add(ring, &summands, poly_constant(ring, q_neg(ring->arena, forth.ratio)), old,
                   NULL);
      system->contradiction = identity_step(system->steps, ring, NULL, summands);
      return;
    }
    if (relation_implies(back.signs, old->relation)) {
      remove_known(&system->knowns, i);
    } else if (q_is_zero(forth.offset) && merge(system, &known, old, &merged)) {
      remove_known(&system->knowns, i);
      system_add(system, merged);
      return;
    }
  }
  system->relaxed |= system->knowns.count >= MAX_KNOWNS;
  if (system->knowns.count < MAX_KNOWNS)
    VEC_ADD(ring->arena, system->knowns, known);
}

void system_derive(System *system, Summands summands) {
  Ring *ring = system->ring;
  if (system->contradiction)
    return;
  Poly sum = {0};
  Relation signs = REL_EQ;
  ring->overflowed = false;
  for (uint32_t i = 0; i < summands.count; i++) {
    sum = poly_add(ring, sum, summand_value(ring, &summands.items[i]));
    signs = relation_sum(signs, summand_signs(&summands.items[i]));
  }
  if (ring->overflowed || signs == REL_ANY) {
    system->relaxed = true;
    return;
  }
  if (poly_is_constant(sum)) {
    if (!(signs & relation_of_sign(q_sign(poly_constant_term(sum)))))
      system->contradiction = identity_step(system->steps, ring, NULL, summands);
    return;
  }
  Q content = Q_ZERO;
  for (uint32_t i = 0; i < sum.count; i++)
    content = q_gcd(ring->arena, content, sum.items[i].coefficient);
  Q scale = q_inverse(ring->arena, content);
  for (uint32_t i = 0; i < summands.count; i++)
    summands.items[i].cofactor = poly_scale(ring, scale, summands.items[i].cofactor);
  Known derived;
  if (identity_derive(system->steps, ring, poly_scale(ring, scale, sum), signs, summands, &derived))
    system_add(system, derived);
  else
    system->relaxed = true;
}

// Improves on the sign by any Known that is parallel to the polynomial.
static void look_up(System *system, Knowns knowns, Poly poly, Sign *sign) {
  Ring *ring = system->ring;
  for (uint32_t i = 0; i < knowns.count; i++) {
    Parallel parallel;
    Known found = knowns.items[i];
    if (!is_parallel(ring, poly, &found, &parallel) ||
        relation_implies(sign->signs, parallel.signs))
      continue;
    Q ratio = q_signed(ring->arena, relation_side(parallel.signs) < 0 ? -1 : 1, parallel.ratio);
    Summands summands = {0};
    summands_add(ring, &summands, poly_constant(ring, parallel.ratio), &knowns.items[i], NULL);
    if (q_is_zero(parallel.offset))
      found = known_scaled(ring, ratio, found);
    else if (!identity_derive(system->steps, ring, poly, parallel.signs, summands, &found))
      continue;
    *sign = (Sign){parallel.signs, found.poly, arena_copy(ring->arena, &found, sizeof found)};
  }
}

Sign system_sign(System *system, Poly poly) {
  if (poly_is_constant(poly)) {
    int sign = q_sign(poly_constant_term(poly));
    return (Sign){relation_of_sign(sign), poly_scale(system->ring, q_small(sign), poly), NULL};
  }
  Sign sign = {REL_ANY, poly, NULL};
  look_up(system, system->knowns, poly, &sign);
  look_up(system, system->implied, poly, &sign);
  return sign;
}

// Tries to rule the signs out by the Knowns that have no other variables.
static bool rule_out(System *system, Poly poly, Relation signs) {
  Ring *ring = system->ring;
  uint64_t variables = poly_variables(poly);
  uint64_t limit = ring->arena->heap->budget->work + SETTLE_WORK;
  Known assumed = known_assume(system->steps, ring, poly, signs);
  Knowns knowns = {0};
  VEC_ADD(ring->arena, knowns, assumed);
  for (uint32_t i = 0; i < system->knowns.count; i++)
    if (!(poly_variables(system->knowns.items[i].poly) & ~variables))
      VEC_ADD(ring->arena, knowns, system->knowns.items[i]);
  const Step *contradiction =
      variables & (variables - 1)
          ? bernstein_refute(system->steps, ring, knowns, limit).contradiction
          : univariate_decide(system->steps, ring, knowns, (uint32_t)__builtin_ctzll(variables),
                              limit)
                .contradiction;
  if (!contradiction)
    return false;
  if (known_refute(system->steps, ring, &assumed, contradiction))
    VEC_ADD(ring->arena, system->implied, assumed);
  else
    system->contradiction = contradiction;
  return true;
}

bool system_settle(System *system, Poly poly, Sign *sign, Question *question) {
  *sign = system_sign(system, poly);
  if (sign->signs == REL_ANY && poly_degree(poly) + poly.count > 2 &&
      (rule_out(system, poly, REL_LE) || rule_out(system, poly, REL_GE)))
    *sign = system_sign(system, poly);
  if (sign->signs == REL_GT || sign->signs == REL_LT || sign->signs == REL_EQ)
    return true;
  *question = (Question){poly, sign->signs & REL_GT ? REL_GT : REL_LT};
  return false;
}
