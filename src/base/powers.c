#include "base/powers.h"

#include <assert.h>

#include "base/numeric/approximate.h"

enum { GUARD_BITS = 8, ROOT_BITS = 24, DIRECT_BITS = 512 };

// Squaring a number in [1, 2) shifts the next binary digit of its logarithm into view. Cutting the
// squares short only lowers the result, and by less than one unit in all, given the guard bits.
Q scaled_log2(Arena *arena, Q integer, uint32_t precision) {
  assert(q_is_integer(integer) && q_sign(integer) > 0);
  uint64_t width = (uint64_t)precision + GUARD_BITS, whole = q_bits(integer) - 1;
  budget_spend(arena->heap->budget, precision * (3 + width * width / 40000));
  QView view;
  mpq_ptr pair = heap_register(arena->heap, 1);
  mpz_ptr mantissa = mpq_numref(pair), digits = mpq_denref(pair);
  mpz_mul_2exp(mantissa, mpq_numref(q_view(&view, integer)), width);
  mpz_fdiv_q_2exp(mantissa, mantissa, whole);
  mpz_set_ui(digits, whole);
  mpz_mul_2exp(digits, digits, precision);
  for (uint32_t place = precision; place-- > 0;) {
    mpz_mul(mantissa, mantissa, mantissa);
    int carried = mpz_tstbit(mantissa, 2 * width + 1);
    if (carried)
      mpz_setbit(digits, place);
    mpz_fdiv_q_2exp(mantissa, mantissa, width + (uint64_t)carried);
  }
  return q_from_mpz(arena, digits);
}

// Divides `base` by `divisor` as often as it goes, and returns how often.
static Q remove_factor(Arena *arena, Q *base, Q divisor) {
  QView first, second;
  mpz_ptr rest = mpq_numref(heap_register(arena->heap, 1));
  uint64_t times =
      mpz_remove(rest, mpq_numref(q_view(&first, *base)), mpq_numref(q_view(&second, divisor)));
  *base = q_from_mpz(arena, rest);
  return q_from_int(arena, (int64_t)times);
}

// Adds `next` to `coprime`, or takes a member out and leaves the pieces of both in `waiting`.
static void absorb(Arena *arena, Powers *coprime, Powers *waiting, Power next) {
  budget_spend(arena->heap->budget, 1 + 4 * (uint64_t)coprime->count);
  for (uint32_t i = 0; i < coprime->count; i++) {
    Power member = coprime->items[i];
    Q common = q_gcd(arena, member.base, next.base);
    if (q_is_one(common))
      continue;
    coprime->items[i] = VEC_LAST(*coprime);
    coprime->count--;
    Q from_member = q_mul(arena, remove_factor(arena, &member.base, common), member.exponent);
    Q from_next = q_mul(arena, remove_factor(arena, &next.base, common), next.exponent);
    VEC_ADD(arena, *waiting, member);
    VEC_ADD(arena, *waiting, next);
    VEC_ADD(arena, *waiting, (Power){common, q_add(arena, from_member, from_next)});
    return;
  }
  VEC_ADD(arena, *coprime, next);
}

Powers powers_reduce(Arena *arena, const Power *powers, uint32_t count) {
  Powers coprime = {0}, waiting = {0};
  for (uint32_t i = 0; i < count; i++) {
    Power power = powers[i];
    assert(q_sign(power.base) > 0);
    if (q_is_one(power.base))
      continue;
    VEC_ADD(arena, waiting, (Power){q_numerator(arena, power.base), power.exponent});
    VEC_ADD(arena, waiting,
            (Power){q_denominator(arena, power.base), q_neg(arena, power.exponent)});
    while (waiting.count) {
      Power next = VEC_POP(waiting);
      if (!q_is_one(next.base) && !q_is_zero(next.exponent))
        absorb(arena, &coprime, &waiting, next);
    }
  }
  return coprime;
}

// 2^precision * log2 of a reduced product lies between `lower` and `upper`.
static void enclose_log2(Arena *arena, Powers reduced, uint32_t precision, Q *lower, Q *upper) {
  *lower = *upper = Q_ZERO;
  for (uint32_t i = 0; i < reduced.count; i++) {
    Q exponent = reduced.items[i].exponent;
    Q part = q_mul(arena, exponent, scaled_log2(arena, reduced.items[i].base, precision));
    *lower = q_add(arena, *lower, part);
    *upper = q_add(arena, *upper, part);
    Q *side = q_sign(exponent) > 0 ? upper : lower;
    *side = q_add(arena, *side, q_add(arena, exponent, exponent));
  }
}

// A product of powers of coprime integers is rational only if each power is.
static bool multiply_out(Arena *arena, Powers reduced, uint64_t max_bits, Q *product) {
  *product = Q_ONE;
  for (uint32_t i = 0; i < reduced.count; i++) {
    Q exponent = reduced.items[i].exponent, times = q_numerator(arena, exponent);
    Q root = reduced.items[i].base;
    if (!q_is_integer(exponent) &&
        !q_exact_root(arena, root, q_denominator(arena, exponent), &root))
      return false;
    if (!q_power_fits(root, times, max_bits))
      return false;
    *product = q_mul(arena, *product, q_power(arena, root, times));
    if (q_bits(*product) > max_bits)
      return false;
  }
  return true;
}

int powers_compare_with_one(Arena *arena, const Power *powers, uint32_t count) {
  Powers reduced = powers_reduce(arena, powers, count);
  Q lower, upper;
  if (multiply_out(arena, reduced, DIRECT_BITS, &lower))
    return q_compare(lower, Q_ONE);
  // The product is not 1, so some precision tells.
  for (uint32_t precision = 48; precision < 1 << 16; precision *= 2) {
    enclose_log2(arena, reduced, precision, &lower, &upper);
    if (q_sign(lower) > 0 || q_sign(upper) < 0)
      return q_sign(lower);
  }
  budget_stop(arena->heap->budget, STOP_TOO_LARGE);
}

// Guesses a bound from the logarithm, and confirms it exactly.
static bool approximate(Arena *arena, Powers reduced, int direction, uint64_t max_bits, Q *bound) {
  uint32_t precision = ROOT_BITS + 16;
  for (uint32_t i = 0; i < reduced.count; i++) {
    uint64_t needed = ROOT_BITS + 16 + q_bits(q_floor(arena, reduced.items[i].exponent));
    if (needed > DIRECT_BITS)
      return false;
    precision = needed > precision ? (uint32_t)needed : precision;
  }
  Q lower, upper;
  enclose_log2(arena, reduced, precision, &lower, &upper);
  Q logarithm = q_div(arena, lower, q_power(arena, q_small(2), q_from_int(arena, precision)));
  Q whole = q_floor(arena, logarithm), shift = q_sub(arena, whole, q_small(ROOT_BITS));
  if (!q_power_fits(q_small(2), shift, max_bits))
    return false;
  double mantissa =
      approximate_exp(q_to_double(q_sub(arena, logarithm, whole)) * approximate_log(2)) *
      (1 << ROOT_BITS);
  Q digits = q_from_int(arena, (int64_t)mantissa + (direction > 0 ? 2 : -1));
  *bound = q_mul(arena, digits, q_power(arena, q_small(2), shift));
  VEC_ADD(arena, reduced, (Power){*bound, Q_MINUS_ONE});
  return powers_compare_with_one(arena, reduced.items, reduced.count) != direction;
}

bool powers_bound(Arena *arena, const Power *powers, uint32_t count, int direction,
                  uint64_t max_bits, Q *bound) {
  assert(direction == 1 || direction == -1);
  Powers reduced = powers_reduce(arena, powers, count);
  return multiply_out(arena, reduced, max_bits, bound) ||
         approximate(arena, reduced, direction, max_bits, bound);
}
