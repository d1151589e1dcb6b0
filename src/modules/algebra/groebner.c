// A bounded part of Buchberger's algorithm, in the graded lexicographic order. Each member of the
// basis is a Known with a step of its own, so no cofactor is carried further than one reduction.
#include "modules/algebra/algebra.h"

enum { MAX_BASIS = 40, MAX_MEMBER_SIZE = 60, EXTRA_DEGREE = 2, MAX_BITS = 256 };

typedef struct {
  Steps *steps;
  Ring *ring;
  uint64_t work_limit;
  Knowns basis;
  const Step *contradiction;
} Groebner;

static bool goes_on(const Groebner *groebner) {
  return !groebner->contradiction &&
         work_is_left(groebner->ring->arena->heap, groebner->work_limit);
}

static bool is_reducible(Ring *ring, Poly poly, Poly divisor) {
  Exponents ignored;
  budget_spend(ring->arena->heap->budget, 1 + poly.count / 2);
  for (uint32_t i = 0; i < poly.count; i++)
    if (exponents_divide(&poly.items[i].exponents, &divisor.items[0].exponents, &ignored))
      return true;
  return false;
}

// The remainder. What was taken away is appended to the summands.
static Poly reduce(Groebner *groebner, Poly poly, Summands *summands) {
  Ring *ring = groebner->ring;
  Poly *cofactors = ARENA_ARRAY(ring->arena, Poly, groebner->basis.count);
  for (bool changed = true; changed && goes_on(groebner);) {
    changed = false;
    for (uint32_t i = 0; i < groebner->basis.count; i++) {
      Poly quotient;
      if (!is_reducible(ring, poly, groebner->basis.items[i].poly))
        continue;
      poly = poly_divide(ring, poly, groebner->basis.items[i].poly, &quotient);
      cofactors[i] = poly_subtract(ring, cofactors[i], quotient);
      changed = true;
    }
  }
  for (uint32_t i = 0; i < groebner->basis.count; i++)
    if (cofactors[i].count)
      summands_add(ring, summands, cofactors[i], &groebner->basis.items[i], NULL);
  return poly;
}

// e = 0, p RELATION 0  ==>  p - q*e RELATION 0
static void add_reduced(Groebner *groebner, const Known *known, Knowns *out) {
  Ring *ring = groebner->ring;
  Summands summands = {0};
  summands_add_scaled(ring, &summands, 1, known);
  Poly rest = reduce(groebner, known->poly, &summands);
  if (summands.count == 1 || !knowns_derive(groebner->steps, ring, out, rest, known->relation,
                                            summands, &groebner->contradiction))
    knowns_add(groebner->steps, ring, out, *known);
}

// The least common multiple of the two highest monomials.
static Exponents common_multiple(Poly a, Poly b, uint32_t *degree) {
  Exponents multiple = a.items[0].exponents;
  *degree = 0;
  for (uint32_t k = 0; k < RING_MAX_VARIABLES; k++) {
    if (b.items[0].exponents.of[k] > multiple.of[k])
      multiple.of[k] = b.items[0].exponents.of[k];
    *degree += multiple.of[k];
  }
  multiple.degree = (uint8_t)*degree;
  return multiple;
}

// a = 0, b = 0  ==>  m*a - n*b = 0, for the monomials m and n that cancel the highest ones. If
// those are coprime, the result reduces to 0.
static void add_pair(Groebner *groebner, const Known *pair[2], uint32_t max_degree) {
  Ring *ring = groebner->ring;
  uint32_t degree;
  Exponents multiple = common_multiple(pair[0]->poly, pair[1]->poly, &degree);
  budget_spend(ring->arena->heap->budget, 4);
  if (degree > max_degree || degree == poly_degree(pair[0]->poly) + poly_degree(pair[1]->poly))
    return;
  Summands summands = {0};
  Poly difference = {0};
  for (int i = 0; i < 2; i++) {
    const Monomial *lead = pair[i]->poly.items;
    Monomial cofactor = {q_div(ring->arena, q_small(i ? -1 : 1), lead->coefficient), {0}};
    exponents_divide(&multiple, &lead->exponents, &cofactor.exponents);
    Summand *summand = summands_add(ring, &summands, poly_monomial(ring, cofactor), pair[i], NULL);
    difference = poly_add(ring, difference, summand_value(ring, summand));
  }
  Poly rest = reduce(groebner, difference, &summands);
  if (rest.count > 0 && rest.count <= MAX_MEMBER_SIZE &&
      q_bits(rest.items[0].coefficient) <= MAX_BITS)
    knowns_derive(groebner->steps, ring, &groebner->basis, rest, REL_EQ, summands,
                  &groebner->contradiction);
}

static void complete(Groebner *groebner, uint32_t max_degree) {
  Knowns *basis = &groebner->basis;
  for (uint32_t i = 1; i < basis->count; i++)
    for (uint32_t j = 0; j < i && basis->count < MAX_BASIS && goes_on(groebner); j++)
      add_pair(groebner, (const Known *[]){&basis->items[i], &basis->items[j]}, max_degree);
}

static Knowns reduced_others(Groebner *groebner, Knowns knowns) {
  Knowns out = {0};
  for (uint32_t i = 0; i < knowns.count && !groebner->contradiction; i++)
    if (knowns.items[i].relation != REL_EQ)
      add_reduced(groebner, &knowns.items[i], &out);
  return out;
}

const Step *reduce_knowns(Steps *steps, Ring *ring, Knowns *knowns, uint64_t work_limit) {
  Groebner groebner = {.steps = steps, .ring = ring, .work_limit = work_limit};
  uint32_t degree = 0;
  for (uint32_t i = 0; i < knowns->count && !groebner.contradiction; i++) {
    const Known *known = &knowns->items[i];
    degree = poly_degree(known->poly) > degree ? poly_degree(known->poly) : degree;
    if (known->relation == REL_EQ)
      add_reduced(&groebner, known, &groebner.basis);
  }
  if (groebner.basis.count == 0)
    return groebner.contradiction;
  Knowns others = reduced_others(&groebner, *knowns);
  groebner.work_limit = work_share(ring->arena->heap, work_limit, 1, 2);
  complete(&groebner, degree + EXTRA_DEGREE < RING_MAX_DEGREE ? degree + EXTRA_DEGREE : degree);
  groebner.work_limit = work_limit;
  *knowns = reduced_others(&groebner, others);
  for (uint32_t i = 0; i < groebner.basis.count; i++)
    VEC_ADD(ring->arena, *knowns, groebner.basis.items[i]);
  return groebner.contradiction;
}
