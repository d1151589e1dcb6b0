// Products of powers against direct multiplication, and beyond where that can go.
#include "base/powers.h"
#include "testing.h"

// Every random exponent is a multiple of 1 / COMMON.
enum { ROUNDS = 1500, COMMON = 6, MOST_POWERS = 5 };

static int set_up(void **state) {
  Workspace *memory = *state = test_malloc(sizeof *memory);
  workspace_init(memory);
  return 0;
}

static int tear_down(void **state) {
  workspace_clear(*state);
  test_free(*state);
  return 0;
}

static Arena *arena_of(void **state) {
  return &((Workspace *)*state)->arena;
}

static Powers random_powers(Arena *arena, Random *random) {
  Powers powers = {0};
  int largest = random_below(random, 2) ? 9 : 1000;
  for (uint32_t left = random_below(random, MOST_POWERS + 1); left > 0; left--) {
    int above = random_between(random, 1, largest), below = random_between(random, 1, largest);
    int times = random_between(random, -12, 12), index = random_between(random, 1, 3);
    VEC_ADD(arena, powers,
            (Power){q_fraction(arena, above, below), q_fraction(arena, times, index)});
  }
  return powers;
}

// The product to the power COMMON.
static Q multiplied(Arena *arena, Powers powers) {
  Q product = Q_ONE;
  for (uint32_t i = 0; i < powers.count; i++) {
    Q times = q_mul(arena, powers.items[i].exponent, q_small(COMMON));
    product = q_mul(arena, product, q_power(arena, powers.items[i].base, times));
  }
  return product;
}

static int compare(Arena *arena, Powers powers) {
  return powers_compare_with_one(arena, powers.items, powers.count);
}

static void reducing_keeps_the_product_and_leaves_coprime_bases(void **state) {
  Arena *arena = arena_of(state);
  for (uint64_t seed = 0; seed < ROUNDS; seed++) {
    Powers powers = random_powers(arena, &(Random){seed});
    Powers reduced = powers_reduce(arena, powers.items, powers.count);
    assert_true(q_equal(multiplied(arena, reduced), multiplied(arena, powers)));
    for (uint32_t i = 0; i < reduced.count; i++) {
      Power power = reduced.items[i];
      assert_true(q_is_integer(power.base) && q_compare(power.base, Q_ONE) > 0);
      assert_false(q_is_zero(power.exponent));
      for (uint32_t j = 0; j < i; j++)
        assert_true(q_is_one(q_gcd(arena, power.base, reduced.items[j].base)));
    }
  }
}

static void a_huge_common_exponent_does_not_change_the_comparison(void **state) {
  Arena *arena = arena_of(state);
  Q huge = q_power(arena, q_small(10), q_small(40));
  for (uint64_t seed = 0; seed < ROUNDS; seed++) {
    Powers powers = random_powers(arena, &(Random){seed});
    int expected = q_compare(multiplied(arena, powers), Q_ONE);
    assert_int_equal(compare(arena, powers), expected);
    for (uint32_t i = 0; i < powers.count; i++)
      powers.items[i].exponent = q_mul(arena, powers.items[i].exponent, huge);
    assert_int_equal(compare(arena, powers), expected);
  }
}

static void ties_and_near_ties_are_told_apart(void **state) {
  Arena *arena = arena_of(state);
  Q tiny = q_power(arena, q_small(2), q_small(-200));
  for (uint64_t seed = 0; seed < ROUNDS / 10; seed++) {
    Powers powers = random_powers(arena, &(Random){seed});
    Q product = multiplied(arena, powers);
    VEC_ADD(arena, powers, (Power){product, q_fraction(arena, -1, COMMON)});
    assert_int_equal(compare(arena, powers), 0);
    for (int side = -1; side <= 1; side += 2) {
      VEC_LAST(powers).base =
          q_mul(arena, product, q_add(arena, Q_ONE, q_signed(arena, side, tiny)));
      assert_int_equal(compare(arena, powers), -side);
    }
  }
}

// The convergents of log2(3) fall on either side of it in turn.
static void powers_of_two_and_three_that_nearly_meet_are_ordered(void **state) {
  static const int quotients[] = {1, 1, 2, 2, 3, 1, 5, 2, 23, 2, 2, 1, 1, 55, 1, 4, 3, 1, 1, 15};
  Arena *arena = arena_of(state);
  int64_t twos[2] = {1, 1}, threes[2] = {0, 1};
  for (uint32_t i = 0; i < COUNT_OF(quotients); i++) {
    twos[i % 2] += quotients[i] * twos[1 - i % 2];
    threes[i % 2] += quotients[i] * threes[1 - i % 2];
    Power powers[] = {{q_small(2), q_from_int(arena, twos[i % 2])},
                      {q_small(3), q_from_int(arena, -threes[i % 2])}};
    assert_int_equal(powers_compare_with_one(arena, powers, 2), i % 2 ? -1 : 1);
  }
}

static void bounds_are_close_and_on_the_safe_side(void **state) {
  Arena *arena = arena_of(state);
  Q tolerance = q_fraction(arena, 1, 100000);
  for (uint64_t seed = 0; seed < ROUNDS; seed++) {
    Powers powers = random_powers(arena, &(Random){seed});
    Q product = multiplied(arena, powers), bound, root;
    bool rational = q_exact_root(arena, product, q_small(COMMON), &root);
    for (int direction = -1; direction <= 1; direction += 2) {
      assert_true(powers_bound(arena, powers.items, powers.count, direction, 4096, &bound));
      Q ratio = q_div(arena, q_power(arena, bound, q_small(COMMON)), product);
      assert_true(q_sign(bound) > 0);
      assert_int_equal(q_compare(ratio, Q_ONE), rational ? 0 : direction);
      assert_true(q_compare(q_abs(arena, q_sub(arena, ratio, Q_ONE)), tolerance) < 0);
    }
  }
}

static void a_bound_is_refused_only_if_it_is_too_long(void **state) {
  Arena *arena = arena_of(state);
  Q billion = q_from_int(arena, 1000000000), bound;
  assert_false(powers_bound(arena, &(Power){q_small(3), billion}, 1, 1, 4096, &bound));
  Power near_e = {q_fraction(arena, 1000000001, 1000000000), billion};
  assert_true(powers_bound(arena, &near_e, 1, 1, 4096, &bound));
  assert_true(q_to_double(bound) > 2.71828182 && q_to_double(bound) < 2.718283);
}

// 2^r <= n^(2^precision) < 2^(r + 2)
static void a_scaled_logarithm_is_within_two_units(void **state) {
  Arena *arena = arena_of(state);
  Random random = {0};
  for (int round = 0; round < ROUNDS; round++) {
    Q integer = q_power(arena, q_small(2), q_small(random_between(&random, 2, 80)));
    int offset = round % 2 ? random_between(&random, -3, 3) : random_between(&random, 0, 1 << 30);
    integer = q_add(arena, integer, q_from_int(arena, offset));
    uint32_t precision = random_below(&random, 9);
    int64_t logarithm = 0;
    assert_true(q_to_int(scaled_log2(arena, integer, precision), &logarithm));
    int64_t exact = (int64_t)q_bits(q_power(arena, integer, q_from_int(arena, 1 << precision))) - 1;
    assert_true(exact == logarithm || exact == logarithm + 1);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(reducing_keeps_the_product_and_leaves_coprime_bases),
      cmocka_unit_test(a_huge_common_exponent_does_not_change_the_comparison),
      cmocka_unit_test(ties_and_near_ties_are_told_apart),
      cmocka_unit_test(powers_of_two_and_three_that_nearly_meet_are_ordered),
      cmocka_unit_test(bounds_are_close_and_on_the_safe_side),
      cmocka_unit_test(a_bound_is_refused_only_if_it_is_too_long),
      cmocka_unit_test(a_scaled_logarithm_is_within_two_units),
  };
  return cmocka_run_group_tests(tests, set_up, tear_down);
}
