// Every operation on rationals against GMP, on numbers near the edges of a word.
#include "base/rational.h"
#include "base/text.h"
#include "testing.h"

enum { ROUNDS = 20000 };

// Two random numbers, each as GMP has it and as a Q.
typedef struct {
  Workspace memory;
  Arena *arena;
  Random random;
  mpq_t x, y, expected;
  Q a, b;
} Sample;

static void random_magnitude(Random *random, mpz_ptr result) {
  static const unsigned exponents[] = {4, 7, 8, 31, 32, 62, 63, 64, 65, 127, 128};
  switch (random_below(random, 6)) {
  case 0: mpz_set_ui(result, 3); break;
  case 1: mpz_set_ui(result, Q_WORD_MAX / (1 + random_below(random, 3))); break;
  case 2: mpz_ui_pow_ui(result, 2, exponents[random_below(random, 11)]); break;
  case 3: mpz_set_ui(result, 3 + (random_next(random) >> (1 + random_below(random, 63)))); break;
  case 4:
    mpz_set_ui(result, Q_WORD_MAX);
    mpz_sqrt(result, result);
    break;
  default: mpz_ui_pow_ui(result, 6, 1 + random_below(random, 30)); return;
  }
  mpz_add_ui(result, result, random_below(random, 5));
  mpz_sub_ui(result, result, 2);
}

static void random_rational(Random *random, mpq_ptr result) {
  mpq_set_ui(result, 0, 1);
  if (random_below(random, 20) == 0)
    return;
  random_magnitude(random, mpq_numref(result));
  if (random_below(random, 2))
    random_magnitude(random, mpq_denref(result));
  mpq_canonicalize(result);
  if (random_below(random, 2))
    mpq_neg(result, result);
}

static void for_samples(void (*property)(Sample *)) {
  Sample sample = {.arena = &sample.memory.arena};
  workspace_init(&sample.memory);
  mpq_inits(sample.x, sample.y, sample.expected, NULL);
  for (int round = 0; round < ROUNDS; round++) {
    random_rational(&sample.random, sample.x);
    random_rational(&sample.random, sample.y);
    if (round % 16 == 0)
      mpq_abs(sample.y, sample.x);
    sample.a = q_from_mpq(sample.arena, sample.x);
    sample.b = q_from_mpq(sample.arena, sample.y);
    property(&sample);
    arena_release(sample.arena, (ArenaMark){0});
  }
  mpq_clears(sample.x, sample.y, sample.expected, NULL);
  workspace_clear(&sample.memory);
}

static bool fits_word(mpz_srcptr integer) {
  return mpz_cmpabs_ui(integer, Q_WORD_MAX) <= 0;
}

// The value, and its one representation.
static void assert_is(Q actual, mpq_srcptr expected) {
  QView view;
  assert_true(mpq_equal(q_view(&view, actual), expected));
  assert_int_equal(q_is_big(actual),
                   !fits_word(mpq_numref(expected)) || !fits_word(mpq_denref(expected)));
}

static void arithmetic(Sample *s) {
  mpq_add(s->expected, s->x, s->y);
  assert_is(q_add(s->arena, s->a, s->b), s->expected);
  mpq_sub(s->expected, s->x, s->y);
  assert_is(q_sub(s->arena, s->a, s->b), s->expected);
  mpq_mul(s->expected, s->x, s->y);
  assert_is(q_mul(s->arena, s->a, s->b), s->expected);
  mpq_neg(s->expected, s->x);
  assert_is(q_neg(s->arena, s->a), s->expected);
  assert_is(q_signed(s->arena, -1, s->a), s->expected);
  mpq_abs(s->expected, s->x);
  assert_is(q_abs(s->arena, s->a), s->expected);
  if (mpq_sgn(s->y) == 0)
    return;
  mpq_div(s->expected, s->x, s->y);
  assert_is(q_div(s->arena, s->a, s->b), s->expected);
  mpq_inv(s->expected, s->y);
  assert_is(q_inverse(s->arena, s->b), s->expected);
}

static void comparisons(Sample *s) {
  int order = mpq_cmp(s->x, s->y);
  assert_int_equal(q_compare(s->a, s->b), (order > 0) - (order < 0));
  assert_int_equal(q_equal(s->a, s->b), order == 0);
  assert_int_equal(q_sign(s->a), mpq_sgn(s->x));
  assert_int_equal(q_is_zero(s->a), mpq_sgn(s->x) == 0);
  assert_int_equal(q_is_one(s->a), mpq_cmp_ui(s->x, 1, 1) == 0);
  Q again = q_sub(s->arena, q_add(s->arena, s->a, s->b), s->b);
  assert_true(q_equal(again, s->a));
  assert_int_equal(q_hash(again), q_hash(s->a));
}

static void integer_parts(Sample *s) {
  mpz_srcptr above = mpq_numref(s->x), below = mpq_denref(s->x);
  mpq_set_z(s->expected, below);
  assert_is(q_denominator(s->arena, s->a), s->expected);
  mpq_set_z(s->expected, above);
  assert_is(q_numerator(s->arena, s->a), s->expected);
  assert_int_equal(q_is_even(q_numerator(s->arena, s->a)), mpz_even_p(above));
  mpz_fdiv_q(mpq_numref(s->expected), above, below);
  assert_is(q_floor(s->arena, s->a), s->expected);
  mpz_cdiv_q(mpq_numref(s->expected), above, below);
  assert_is(q_ceil(s->arena, s->a), s->expected);
  bool whole = mpz_cmp_ui(below, 1) == 0;
  assert_int_equal(q_is_integer(s->a), whole);
  int64_t value = 0;
  assert_int_equal(q_to_int(s->a, &value), whole && mpz_cmpabs_ui(above, INT64_MAX) <= 0);
  assert_true(!q_to_int(s->a, &value) || mpz_cmp_si(above, value) == 0);
  size_t longer = mpz_sizeinbase(mpz_cmpabs(above, below) > 0 ? above : below, 2);
  assert_int_equal(q_bits(s->a), longer);
}

static void common_divisors(Sample *s) {
  mpz_gcd(mpq_numref(s->expected), mpq_numref(s->x), mpq_numref(s->y));
  mpz_lcm(mpq_denref(s->expected), mpq_denref(s->x), mpq_denref(s->y));
  Q common = q_gcd(s->arena, s->a, s->b);
  assert_is(common, s->expected);
  if (!q_is_zero(common))
    assert_true(
        q_is_one(q_gcd(s->arena, q_div(s->arena, s->a, common), q_div(s->arena, s->b, common))));
}

static void powers_and_roots(Sample *s) {
  int times = random_between(&s->random, 1, 6);
  mpq_set_ui(s->expected, 1, 1);
  for (int i = 0; i < times; i++)
    mpq_mul(s->expected, s->expected, s->x);
  Q power = q_power(s->arena, s->a, q_small(times)), root;
  assert_is(power, s->expected);
  assert_true(q_power_fits(s->a, q_small(-times), (uint64_t)times * q_bits(s->a)));
  assert_true(q_exact_root(s->arena, power, q_small(times), &root));
  assert_true(q_equal(root, times % 2 ? s->a : q_abs(s->arena, s->a)));
  if (q_is_zero(s->a))
    return;
  assert_int_equal(q_exact_root(s->arena, q_add(s->arena, power, power), q_small(times), &root),
                   times == 1);
  assert_int_equal(q_exact_root(s->arena, q_neg(s->arena, power), q_small(times), &root),
                   times % 2);
  mpq_inv(s->expected, s->expected);
  assert_is(q_power(s->arena, s->a, q_small(-times)), s->expected);
  assert_true(q_is_one(q_power(s->arena, s->a, Q_ZERO)));
}

static size_t significant_bits(Q dyadic) {
  QView view;
  mpq_srcptr exact = q_view(&view, dyadic);
  assert_int_equal(mpz_popcount(mpq_denref(exact)), 1);
  return mpz_sizeinbase(mpq_numref(exact), 2) - mpz_scan1(mpq_numref(exact), 0);
}

static void rounding(Sample *s) {
  if (q_is_zero(s->a))
    return;
  int bits = random_between(&s->random, 1, 70);
  Q below = q_round(s->arena, s->a, bits, -1), above = q_round(s->arena, s->a, bits, 1);
  assert_true(q_compare(below, s->a) <= 0 && q_compare(s->a, above) <= 0);
  assert_true(significant_bits(below) <= (size_t)bits && significant_bits(above) <= (size_t)bits);
  Q middle = q_div(s->arena, q_add(s->arena, below, above), q_small(2));
  assert_true(q_equal(below, above) || significant_bits(middle) == (size_t)bits + 1);
  assert_true(q_equal(q_round(s->arena, below, bits, 1), below));
  double ratio = q_to_double(s->a) / mpq_get_d(s->x);
  assert_true(ratio > 1 - 1e-14 && ratio < 1 + 1e-14);
}

static void conversions(Sample *s) {
  char digits[256];
  Text text;
  text_init(&text, &s->memory.heap);
  text_rational(&text, s->a);
  assert_string_equal(text_string(&text), mpq_get_str(digits, 10, s->x));
  text_clear(&text);
  mpq_set_z(s->expected, mpq_denref(s->x));
  assert_is(q_from_mpz(s->arena, mpq_denref(s->x)), s->expected);
  size_t length = (size_t)gmp_snprintf(digits, sizeof digits, "0%Zd", mpq_denref(s->x));
  assert_is(q_from_digits(s->arena, digits, length), s->expected);
  if (!mpz_fits_slong_p(mpq_numref(s->x)) || !mpz_fits_slong_p(mpq_numref(s->y)) || q_is_zero(s->b))
    return;
  mpq_set_z(s->expected, mpq_numref(s->x));
  assert_is(q_from_int(s->arena, mpz_get_si(mpq_numref(s->x))), s->expected);
  mpq_set_den(s->expected, mpq_numref(s->y));
  mpq_canonicalize(s->expected);
  assert_is(q_fraction(s->arena, mpz_get_si(mpq_numref(s->x)), mpz_get_si(mpq_numref(s->y))),
            s->expected);
}

static void keeping(Sample *s) {
  Arena brief;
  arena_init(&brief, &s->memory.heap);
  Q kept = q_keep(s->arena, q_from_mpq(&brief, s->x));
  arena_clear(&brief);
  assert_is(kept, s->x);
}

#define PROPERTY(name, property)                                                                   \
  static void name(void **state) {                                                                 \
    (void)state;                                                                                   \
    for_samples(property);                                                                         \
  }

PROPERTY(arithmetic_agrees_with_gmp, arithmetic)
PROPERTY(comparisons_agree_with_gmp, comparisons)
PROPERTY(integer_parts_agree_with_gmp, integer_parts)
PROPERTY(a_gcd_leaves_coprime_integers, common_divisors)
PROPERTY(roots_undo_powers, powers_and_roots)
PROPERTY(rounding_gives_the_neighbours, rounding)
PROPERTY(conversions_agree_with_gmp, conversions)
PROPERTY(a_kept_number_outlives_its_arena, keeping)

static void square_for_ever(void *arena) {
  for (Q x = q_small(3);;)
    x = q_mul(arena, x, x);
}

static void raise_to_a_huge_power(void *arena) {
  q_power(arena, q_small(3), q_from_int(arena, INT64_MIN));
}

static void a_huge_result_is_a_stop(void **state) {
  (void)state;
  Workspace memory;
  workspace_init(&memory);
  assert_int_equal(budget_guard(&memory.budget, square_for_ever, &memory.arena), STOP_TOO_LARGE);
  assert_int_equal(budget_guard(&memory.budget, raise_to_a_huge_power, &memory.arena),
                   STOP_TOO_LARGE);
  Q odd = q_from_digits(&memory.arena, "100000000000000000000000000001", 30);
  assert_true(q_equal(q_power(&memory.arena, Q_MINUS_ONE, odd), Q_MINUS_ONE));
  assert_false(q_power_fits(q_small(2), odd, Q_MAX_BITS));
  workspace_clear(&memory);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(arithmetic_agrees_with_gmp),
      cmocka_unit_test(comparisons_agree_with_gmp),
      cmocka_unit_test(integer_parts_agree_with_gmp),
      cmocka_unit_test(a_gcd_leaves_coprime_integers),
      cmocka_unit_test(roots_undo_powers),
      cmocka_unit_test(rounding_gives_the_neighbours),
      cmocka_unit_test(conversions_agree_with_gmp),
      cmocka_unit_test(a_kept_number_outlives_its_arena),
      cmocka_unit_test(a_huge_result_is_a_stop),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
