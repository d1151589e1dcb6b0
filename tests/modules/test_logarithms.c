// The stand-ins for the logarithms of constants.
#include "modules/multiplicative/logarithms.h"
#include "testing.h"

enum { PRECISION = 30 };

// L(|constant|) as one number.
static Q logarithms_of(Logarithms *logarithms, Arena *scratch, Q constant) {
  return shares_total(scratch, logarithms_shares(logarithms, scratch, 1, constant));
}

// Most of these primes are too large to be in the base from the start.
static Q random_constant(Random *random, Arena *arena) {
  static const int PRIMES[] = {2, 3, 127, 131, 137, 139, 65537, 1000003, 2147483647};
  Q constant = random_below(random, 2) ? Q_ONE : Q_MINUS_ONE;
  for (int i = 0; i < 4; i++) {
    Q prime = q_from_int(arena, PRIMES[random_below(random, COUNT_OF(PRIMES))]);
    constant =
        q_mul(arena, constant, q_power(arena, prime, q_small(random_between(random, -2, 3))));
  }
  return constant;
}

static void stand_ins_are_additive_and_change_only_when_they_say_so(void **state) {
  (void)state;
  Workspace space;
  workspace_init(&space);
  Arena *arena = &space.arena;
  Random random = {1};
  Logarithms logarithms = {0};
  int splits = 0;
  for (int round = 0; round < 300; round++) {
    if (round % 5 == 0)
      logarithms_reset(&logarithms, &space.heap, PRECISION);
    Q a = random_constant(&random, arena), b = random_constant(&random, arena), of[3];
    Q constants[] = {q_mul(arena, a, b), a, b};
    do {
      logarithms.changed = false;
      for (int i = 0; i < 3; i++)
        of[i] = logarithms_of(&logarithms, arena, constants[i]);
      splits += logarithms.changed;
    } while (logarithms.changed);
    assert_true(q_equal(of[0], q_add(arena, of[1], of[2])));
    assert_int_equal(q_sign(of[1]), q_compare(q_abs(arena, a), Q_ONE));
  }
  assert_true(splits > 20);
  workspace_clear(&space);
}

static void a_stand_in_is_near_the_scaled_logarithm(void **state) {
  (void)state;
  Workspace space;
  workspace_init(&space);
  Logarithms logarithms = {0};
  logarithms_reset(&logarithms, &space.heap, PRECISION);
  Q stand_in = logarithms_of(&logarithms, &space.arena, q_fraction(&space.arena, -1000, 131));
  double error = q_to_double(stand_in) / (1 << PRECISION) - 2.932361283124637;
  assert_true(-1e-7 < error && error < 1e-7);
  workspace_clear(&space);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(stand_ins_are_additive_and_change_only_when_they_say_so),
      cmocka_unit_test(a_stand_in_is_near_the_scaled_logarithm),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
