#include "modules/multiplicative/logarithms.h"

static const uint8_t SMALL_PRIMES[SMALL_PRIME_COUNT] = {
    2,  3,  5,  7,  11, 13, 17, 19, 23, 29,  31,  37,  41,  43,  47, 53,
    59, 61, 67, 71, 73, 79, 83, 89, 97, 101, 103, 107, 109, 113, 127};

void logarithms_reset(Logarithms *logarithms, Heap *heap, uint32_t precision) {
  if (logarithms->arena.heap)
    arena_clear(&logarithms->arena);
  *logarithms = (Logarithms){.precision = precision};
  arena_init(&logarithms->arena, heap);
}

// Divides out `divisor` as often as it goes, and returns how often.
static int64_t divide_out(Arena *scratch, Q *integer, Q divisor) {
  int64_t times = 0, word, word_divisor;
  if (q_to_int(*integer, &word) && q_to_int(divisor, &word_divisor)) {
    for (; word % word_divisor == 0; times++)
      word /= word_divisor;
    *integer = times ? q_from_int(scratch, word) : *integer;
    return times;
  }
  QView first, second;
  mpz_ptr rest = mpq_numref(heap_register(scratch->heap, 1));
  times = (int64_t)mpz_remove(rest, mpq_numref(q_view(&first, *integer)),
                              mpq_numref(q_view(&second, divisor)));
  *integer = times ? q_from_mpz(scratch, rest) : *integer;
  return times;
}

static void add_member(Logarithms *logarithms, Q integer) {
  Arena *arena = &logarithms->arena;
  Power member = {q_keep(arena, integer), scaled_log2(arena, integer, logarithms->precision)};
  VEC_ADD(arena, logarithms->base, member);
}

// Replaces the member by a coprime base for it and the factor that it shares with a new number.
static void split_member(Logarithms *logarithms, Arena *scratch, uint32_t place, Q factor) {
  Power both[] = {{logarithms->base.items[place].base, Q_ONE}, {factor, Q_ONE}};
  Powers pieces = powers_reduce(scratch, both, 2);
  logarithms->base.items[place] = VEC_LAST(logarithms->base);
  logarithms->base.count--;
  for (uint32_t i = 0; i < pieces.count; i++)
    add_member(logarithms, pieces.items[i].base);
  logarithms->changed = true;
}

typedef VEC(Share) Sum;

static void add_share(Arena *scratch, Sum *sum, Q stand_in, int64_t times) {
  if (times)
    VEC_ADD(scratch, *sum, (Share){stand_in, q_from_int(scratch, times)});
}

static void add_integer(Logarithms *logarithms, Arena *scratch, Sum *sum, int sign, Q integer) {
  for (uint32_t i = 0; i < SMALL_PRIME_COUNT && !q_is_one(integer); i++) {
    Q prime = q_small(SMALL_PRIMES[i]);
    int64_t times = divide_out(scratch, &integer, prime);
    budget_spend(scratch->heap->budget, 1 + q_bits(integer) / 32);
    if (times && q_is_zero(logarithms->of_prime[i]))
      logarithms->of_prime[i] = scaled_log2(&logarithms->arena, prime, logarithms->precision);
    add_share(scratch, sum, logarithms->of_prime[i], sign * times);
  }
  for (uint32_t i = 0; !q_is_one(integer);) {
    budget_spend(scratch->heap->budget, 6);
    if (i == logarithms->base.count)
      add_member(logarithms, integer);
    Power member = logarithms->base.items[i];
    add_share(scratch, sum, member.exponent, sign * divide_out(scratch, &integer, member.base));
    Q common = q_gcd(scratch, integer, member.base);
    if (q_is_one(common))
      i++;
    else
      split_member(logarithms, scratch, i, common);
  }
}

Shares logarithms_shares(Logarithms *logarithms, Arena *scratch, int sign, Q constant) {
  Sum sum = {0};
  add_integer(logarithms, scratch, &sum, sign, q_abs(scratch, q_numerator(scratch, constant)));
  add_integer(logarithms, scratch, &sum, -sign, q_denominator(scratch, constant));
  return (Shares){sum.items, sum.count};
}
