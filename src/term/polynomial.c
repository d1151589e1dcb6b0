#include "term/polynomial.h"

#include <assert.h>
#include <stdlib.h>

enum { MAX_COEFFICIENT_BITS = 1 << 15, MAX_PRODUCTS = 1 << 22 };

static void spend(Ring *ring, uint64_t ticks) {
  budget_spend(ring->arena->heap->budget, ticks);
}

static Poly overflow(Ring *ring) {
  ring->overflowed = true;
  return (Poly){0};
}

static Poly finish(Ring *ring, const Monomial *items, uint32_t count) {
  for (uint32_t i = 0; i < count; i++)
    if (q_is_big(items[i].coefficient) && q_bits(items[i].coefficient) > MAX_COEFFICIENT_BITS)
      return overflow(ring);
  return count > ring->max_size ? overflow(ring) : (Poly){items, count};
}

Poly poly_monomial(Ring *ring, Monomial monomial) {
  return q_is_zero(monomial.coefficient)
             ? (Poly){0}
             : finish(ring, arena_copy(ring->arena, &monomial, sizeof monomial), 1);
}

Poly poly_constant(Ring *ring, Q value) {
  return poly_monomial(ring, (Monomial){.coefficient = value});
}

Poly poly_variable(Ring *ring, uint32_t variable, uint32_t exponent) {
  assert(variable < RING_MAX_VARIABLES);
  if (exponent > RING_MAX_DEGREE)
    return overflow(ring);
  Monomial monomial = {.coefficient = Q_ONE, .exponents.degree = (uint8_t)exponent};
  monomial.exponents.of[variable] = (uint8_t)exponent;
  return poly_monomial(ring, monomial);
}

static int higher_first(const void *a, const void *b) {
  return exponents_compare(&((const Monomial *)b)->exponents, &((const Monomial *)a)->exponents);
}

Poly poly_collect(Ring *ring, Monomial *monomials, uint32_t count) {
  if (count == 0)
    return (Poly){0};
  spend(ring, (uint64_t)count * (uint64_t)(2 * (33 - __builtin_clz(count))));
  qsort(monomials, count, sizeof *monomials, higher_first);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < count;) {
    Monomial total = monomials[i++];
    for (; i < count && higher_first(&total, &monomials[i]) == 0; i++)
      total.coefficient = q_add(ring->arena, total.coefficient, monomials[i].coefficient);
    if (!q_is_zero(total.coefficient))
      monomials[kept++] = total;
  }
  return finish(ring, monomials, kept);
}

Exponents exponents_add(Exponents a, const Exponents *b) {
  uint8_t *bytes = (uint8_t *)&a;
  for (size_t i = 0; i < sizeof a; i++)
    bytes[i] = (uint8_t)(bytes[i] + ((const uint8_t *)b)[i]);
  return a;
}

// Multiplying by a monomial keeps the order.
static Poly times_monomial(Ring *ring, Poly p, const Monomial *factor) {
  spend(ring, 2 + 2 * (uint64_t)p.count);
  Monomial *items = arena_copy(ring->arena, p.items, p.count * sizeof *items);
  for (uint32_t i = 0; i < p.count; i++)
    items[i] = (Monomial){q_mul(ring->arena, items[i].coefficient, factor->coefficient),
                          exponents_add(items[i].exponents, &factor->exponents)};
  return finish(ring, items, p.count);
}

Poly poly_scale(Ring *ring, Q scalar, Poly p) {
  if (q_is_zero(scalar) || q_is_one(scalar))
    return q_is_one(scalar) ? p : (Poly){0};
  return times_monomial(ring, p, &(Monomial){.coefficient = scalar});
}

Poly poly_add_scaled(Ring *ring, Poly p, Q scalar, Poly q) {
  if (q.count == 0 || q_is_zero(scalar))
    return p;
  spend(ring, 2 + 2 * ((uint64_t)p.count + q.count));
  Monomial *items = ARENA_ARRAY(ring->arena, Monomial, (size_t)p.count + q.count);
  uint32_t count = 0;
  for (uint32_t i = 0, j = 0; i < p.count || j < q.count;) {
    int order = i == p.count ? 1 : j == q.count ? -1 : higher_first(&p.items[i], &q.items[j]);
    Monomial next = order <= 0 ? p.items[i++] : (Monomial){Q_ZERO, q.items[j].exponents};
    if (order >= 0)
      next.coefficient = q_add(ring->arena, next.coefficient,
                               q_mul(ring->arena, scalar, q.items[j++].coefficient));
    if (!q_is_zero(next.coefficient))
      items[count++] = next;
  }
  return finish(ring, items, count);
}

uint32_t exponents_hash(const Exponents *exponents) {
  uint64_t words[sizeof *exponents / 8], mixed = 0;
  memcpy(words, exponents, sizeof words);
  for (size_t i = 0; i < COUNT_OF(words); i++)
    mixed = (mixed << 3 | mixed >> 61) * 0x9E3779B97F4A7C15U + words[i];
  return hash_mix(0, mixed);
}

// Like monomials are gathered in a hash table of places, so only the result is sorted.
static Poly multiply_out(Ring *ring, Poly p, Poly q) {
  uint64_t products = (uint64_t)p.count * q.count;
  uint32_t most = products < ring->max_size ? (uint32_t)products : ring->max_size, slots = 8;
  while (slots < 2 * most)
    slots *= 2;
  uint32_t *places = ARENA_ARRAY(ring->arena, uint32_t, slots);
  VEC(Monomial) found = {0};
  for (uint32_t i = 0; i < p.count; i++) {
    spend(ring, 4 * (uint64_t)q.count);
    for (uint32_t j = 0; j < q.count; j++) {
      Monomial next = {q_mul(ring->arena, p.items[i].coefficient, q.items[j].coefficient),
                       exponents_add(p.items[i].exponents, &q.items[j].exponents)};
      uint32_t slot = exponents_hash(&next.exponents) & (slots - 1);
      while (places[slot] && higher_first(&found.items[places[slot] - 1], &next) != 0)
        slot = (slot + 1) & (slots - 1);
      if (places[slot]) {
        Q *total = &found.items[places[slot] - 1].coefficient;
        *total = q_add(ring->arena, *total, next.coefficient);
      } else if (found.count == most) {
        return overflow(ring);
      } else {
        VEC_ADD(ring->arena, found, next);
        places[slot] = found.count;
      }
    }
  }
  return poly_collect(ring, found.items, found.count);
}

Poly poly_multiply(Ring *ring, Poly p, Poly q) {
  if (p.count == 0 || q.count == 0)
    return (Poly){0};
  if (poly_degree(p) + poly_degree(q) > RING_MAX_DEGREE ||
      (uint64_t)p.count * q.count > MAX_PRODUCTS)
    return overflow(ring);
  if (p.count == 1 || q.count == 1)
    return p.count == 1 ? times_monomial(ring, q, p.items) : times_monomial(ring, p, q.items);
  return multiply_out(ring, p, q);
}

Poly poly_power(Ring *ring, Poly p, uint32_t exponent) {
  if (exponent > RING_MAX_DEGREE)
    return overflow(ring);
  Poly power = exponent ? p : poly_constant(ring, Q_ONE);
  for (uint32_t i = 1; i < exponent && power.count; i++)
    power = poly_multiply(ring, power, p);
  return power;
}

bool poly_equal(Poly p, Poly q) {
  for (uint32_t i = 0; i < p.count && p.count == q.count; i++)
    if (higher_first(&p.items[i], &q.items[i]) != 0 ||
        !q_equal(p.items[i].coefficient, q.items[i].coefficient))
      return false;
  return p.count == q.count;
}

uint64_t poly_variables(Poly p) {
  uint8_t any[RING_MAX_VARIABLES] = {0};
  for (uint32_t i = 0; i < p.count; i++)
    for (uint32_t k = 0; k < RING_MAX_VARIABLES; k++)
      any[k] |= p.items[i].exponents.of[k];
  uint64_t variables = 0;
  for (uint32_t k = 0; k < RING_MAX_VARIABLES; k++)
    variables |= (uint64_t)(any[k] != 0) << k;
  return variables;
}

uint32_t poly_degree_in(Poly p, uint32_t variable) {
  uint32_t degree = 0;
  for (uint32_t i = 0; i < p.count; i++)
    degree =
        p.items[i].exponents.of[variable] > degree ? p.items[i].exponents.of[variable] : degree;
  return degree;
}

static Monomial lowered(Monomial monomial, uint32_t variable, uint32_t by) {
  monomial.exponents.of[variable] = (uint8_t)(monomial.exponents.of[variable] - by);
  monomial.exponents.degree = (uint8_t)(monomial.exponents.degree - by);
  return monomial;
}

Poly poly_coefficient(Ring *ring, Poly p, uint32_t variable, uint32_t exponent) {
  VEC(Monomial) found = {0};
  spend(ring, 1 + p.count / 2);
  for (uint32_t i = 0; i < p.count; i++)
    if (p.items[i].exponents.of[variable] == exponent)
      VEC_ADD(ring->arena, found, lowered(p.items[i], variable, exponent));
  return (Poly){found.items, found.count};
}

Poly poly_derivative(Ring *ring, Poly p, uint32_t variable) {
  VEC(Monomial) found = {0};
  spend(ring, 1 + p.count);
  for (uint32_t i = 0; i < p.count; i++) {
    Monomial monomial = p.items[i];
    monomial.coefficient =
        q_mul(ring->arena, monomial.coefficient, q_small(monomial.exponents.of[variable]));
    if (monomial.exponents.of[variable])
      VEC_ADD(ring->arena, found, lowered(monomial, variable, 1));
  }
  return (Poly){found.items, found.count};
}

Q poly_evaluate(Ring *ring, Poly p, const Q *point) {
  Q total = Q_ZERO;
  for (uint32_t i = 0; i < p.count; i++) {
    const Monomial *monomial = &p.items[i];
    Q value = monomial->coefficient;
    spend(ring, 4 + 2 * (uint64_t)monomial->exponents.degree);
    for (uint32_t k = 0; k < ring->variable_count; k++)
      for (uint32_t times = 0; times < monomial->exponents.of[k]; times++)
        value = q_mul(ring->arena, value, point[k]);
    total = q_add(ring->arena, total, value);
  }
  return total;
}

bool exponents_divide(const Exponents *a, const Exponents *b, Exponents *quotient) {
  if (a->degree < b->degree)
    return false;
  for (uint32_t k = 0; k < RING_MAX_VARIABLES; k++) {
    if (a->of[k] < b->of[k])
      return false;
    quotient->of[k] = (uint8_t)(a->of[k] - b->of[k]);
  }
  quotient->degree = (uint8_t)(a->degree - b->degree);
  return true;
}

static bool divide_monomial(Ring *ring, const Monomial *a, const Monomial *b, Monomial *quotient) {
  if (!exponents_divide(&a->exponents, &b->exponents, &quotient->exponents))
    return false;
  quotient->coefficient = q_div(ring->arena, a->coefficient, b->coefficient);
  return true;
}

Poly poly_divide(Ring *ring, Poly p, Poly divisor, Poly *quotient) {
  assert(divisor.count > 0);
  VEC(Monomial) times = {0}, remainder = {0};
  while (p.count && times.count <= ring->max_size) {
    Monomial next;
    spend(ring, 2);
    if (divide_monomial(ring, p.items, divisor.items, &next)) {
      VEC_ADD(ring->arena, times, next);
      Poly multiple = times_monomial(ring, divisor, &next);
      p = multiple.count ? poly_subtract(ring, p, multiple) : multiple;
    } else {
      VEC_ADD(ring->arena, remainder, p.items[0]);
      p = (Poly){p.items + 1, p.count - 1};
    }
  }
  *quotient = finish(ring, times.items, times.count);
  return finish(ring, remainder.items, remainder.count);
}
