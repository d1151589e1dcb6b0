// The search's own elementary functions, against the C library's.
#include <math.h>

#include "testing.h"

#include "base/numeric/approximate.h"

static void assert_close(double ours, double theirs, double scale) {
  if (!(fabs(ours - theirs) <= 4 * APPROXIMATE_EPSILON * scale))
    fail_msg("%.17g is not %.17g", ours, theirs);
}

static void functions_are_good_to_a_few_units(void **state) {
  (void)state;
  Random random = {1};
  for (int i = 0; i < 20000; i++) {
    double x = random_between(&random, -1000000, 1000000) * 1e-6;
    x = ldexp(x, random_between(&random, -20, 9));
    assert_close(approximate_exp(x), exp(x), exp(x));
    assert_close(approximate_log(fabs(x) + 1e-9), log(fabs(x) + 1e-9), fabs(log(fabs(x) + 1e-9)));
    assert_close(approximate_sin(x), sin(x), fmin(1, fabs(x)));
    assert_close(approximate_cos(x), cos(x), 1);
    assert_close(approximate_arctan(x), atan(x), fabs(atan(x)));
  }
}

static void short_fractions_are_recovered(void **state) {
  (void)state;
  Workspace workspace;
  workspace_init(&workspace);
  Arena *arena = &workspace.arena;
  Random random = {2};
  for (int i = 0; i < 5000; i++) {
    int numerator = random_between(&random, -50000, 50000);
    int denominator = random_between(&random, 1, 50000);
    Q found = approximate_rational(arena, (double)numerator / denominator);
    assert_true(q_equal(found, q_fraction(arena, numerator, denominator)));
  }
  assert_true(
      q_equal(approximate_rational(arena, 1e-40), q_power(arena, q_small(10), q_small(-40))));
  assert_false(approximate_is_simple(sqrt(2)));
  workspace_clear(&workspace);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(functions_are_good_to_a_few_units),
      cmocka_unit_test(short_fractions_are_recovered),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
