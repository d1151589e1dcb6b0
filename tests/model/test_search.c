// The search for counterexamples, and what it says of them.
#include <string.h>

#include "support.h"

enum { PLENTY = 5000000, LITTLE = 150000 };

static void expect_refuted(const char *const *claims, size_t count, bool is_ordinary) {
  for (size_t i = 0; i < count; i++) {
    Fixture fixture;
    fixture_init(&fixture);
    Model *model = fixture_refute(&fixture, claims[i], is_ordinary ? PLENTY : 2 * LITTLE);
    if (!model || model_write_caveat(model, &fixture.text) == is_ordinary)
      fail_msg("%s: %s", claims[i], model ? fixture_description(&fixture, model) : "not refuted");
    for (uint32_t j = 0; j < fixture.hypotheses.count; j++)
      assert_string_equal(
          fixture_value(&fixture, model, fixture.hypotheses.items[j], NOTATION_CLAIM), "true");
    fixture_clear(&fixture);
  }
}

static void false_claims_are_refuted(void **state) {
  (void)state;
  static const char *const claims[] = {
      "1 > 2",
      "x < y => x^2 < y^2",
      "exp(x) > 1 + x",
      "x != 0, y != 0, x < y => 1/y < 1/x",
      "0 < x < y < 3 => sin(x) < sin(y)",
      "floor(2*x) = 2*floor(x)",
      "x > 0, u < v => x^u < x^v",
      "y = 0 or x/y > 1 => x > y",
      "3.1415926 < p < 3.1415927, 0 < x < p/2 - 10^-7 => x < 1.5707961",
      "x > 1, x^1000000000 < 3 => x < 0",
      "x > 1 => x^1000000000 > 3^1000000000",
      "0 < x < 1 => x^1000 < 1 - 10^-30",
      "x > 0, y > 0, x^2 < 2*y^2 => x < 1.4142135623730950488 * y",
      "int a, int b, a*b = 391, a > 1, b > 1 => a = b",
      "int n, n < 0 => mod(n, 3) <= 0",
      "bool p, bool q, (p or q), (p => x > 1), (q => x < -1) => x^2 > 4",
      "ite(x > 0, x, -2*x) = 6 => x = 6",
      "f(a) = f(b) => a = b",
      "f(x) < f(y), y < 1 => f(f(x)) = 0",
      "f(exp(1)) = f(sqrt(2))",
  };
  expect_refuted(claims, COUNT_OF(claims), true);
}

static void equations_are_solved_exactly(void **state) {
  (void)state;
  static const char *const claims[] = {
      "x^2 = 2 => x > 0",
      "x^2 + x = 1 => x < 0",
      "s^2 + c^2 = 1, 0.9 < s < 0.91 => c < 0",
      "a^3 = x, b^3 = x + 1, c^3 = x - 1, x > 1.4 => a > b",
      "exp(x) = 2 => x > 1",
      "x^5 + x = 1 => x > 1",
      "x * exp(x) = 1 => x > 1",
      "cos(x) = 0, 0 < x < 2 => x > 1.6",
      "x + y + z = 1.1, x - y + 2*z = 3.3, 5*x + y - 3*z = 0.7 => x > 5",
      "x^2 + y^2 = 3, x*y = 1.2 => x < 0",
      "exp(x) + y = 3, x - y^3 = 1 => x < 0",
      "x = 2^62 + 1, y = 4*x => y <= 0",
      "int n, n = 10^20 + 1 => mod(n, 2) = 0 or n < 0",
  };
  expect_refuted(claims, COUNT_OF(claims), true);
}

// Simple values give f the same argument twice, which the first point that was found does not.
static void a_point_is_kept_if_simplifying_spoils_it(void **state) {
  (void)state;
  static const char *const claims[] = {
      "f(x0^2) > 1 + f(x1^2), f(x1^2) > 1 + f(x2^2), f(x2^2) > 1 + f(x3^2), "
      "f(x3^2) > 1 + f(x4^2), f(x4^2) > 1 + f(x5^2), f(x5^2) > 1 + f(x6^2), "
      "f(x6^2) > 1 + f(x7^2), f(x7^2) > 1 + f(x8^2), f(x8^2) > 1 + f(x9^2), "
      "f(x9^2) > 1 + f(x10^2), f(x10^2) > 1 + f(x11^2) => f(x0^2) < 0"};
  expect_refuted(claims, COUNT_OF(claims), true);
}

static void axioms_get_total_interpretations(void **state) {
  (void)state;
  static const char *const claims[] = {
      "(forall x y. x <= y => f(x) <= f(y)), a < b => f(a) < f(b)",
      "(forall x y. x < y => f(x) < f(y)), a < b => f(a) + 1 < f(b)",
      "(forall x. x > 0 => f(x) > 0), a >= 0 => f(a) > 0",
      "(forall x. f(x) >= x), f(0) = 3, f(1) = 1 => f(2) > 7",
      "(forall int n. f(n) > 0) => f(1/2) >= 0",
      "(forall x y. f(x + y) = f(x) * f(y)), f(1) > 1 => f(2) < 1",
      "(forall x. x >= 1 => x^2 >= a) => a < 1/2",
      "(exists y. y^2 = x and y > 3) => x > 10",
      "x > 0 => (forall y. y > 0 => x*y > y)",
  };
  expect_refuted(claims, COUNT_OF(claims), true);
}

static void unspecified_values_are_a_last_resort(void **state) {
  (void)state;
  static const char *const claims[] = {
      "x/x = 1",
      "(2*x)/y = 2*(x/y)",
      "sqrt(x) >= 0",
      "exp(log(x)) = x",
      "tan(x) * cos(x) = sin(x)",
      "x^0 = 1",
      "1/(x - 7/3)^2 > 0",
      "int n, int m, m >= 0 => mod(n, m) >= 0",
  };
  expect_refuted(claims, COUNT_OF(claims), false);
}

static void true_claims_are_never_refuted(void **state) {
  (void)state;
  static const char *const claims[] = {
      "x^2 + y^2 >= 2*x*y",
      "exp(x) >= 1 + x",
      "sin(x)^2 + cos(x)^2 = 1",
      "x^2 = 2 => x^4 = 4",
      "x > 0, y > 0 => log(x*y) = log(x) + log(y)",
      "x*exp(x) = 1, y*exp(y) = 1 => x = y",
      "x > 0, y > 0, x^2 < 2*y^2 => x < 1.41421356237309504881 * y",
      "int n => 2*n != 1",
      "int n => n^2 != 2",
      "floor(x) != 1/2",
      "x + floor(x) != 3/2",
      "x != 0 => 1/x != 0",
      "x = y => x/0 = y/0",
      "x/(y - y) = x/0",
      "tan(x) = sin(x)/cos(x)",
      "x^-2 = 1/x^2",
      "sqrt(x) = x^(1/2)",
      "x^(3/2) = sqrt(x)^3",
      "f(log(6)) = f(log(2) + log(3))",
      "x = y => f(x) = f(y)",
      "int n => div(n, 0) != 1/2",
      "(forall x. f(x) > 0) => f(a) > 0",
      "(forall x. f(x) < f(x + 1)) => f(0) < f(1000)",
      "(forall x. x^2 != a) => a < 0",
      "(forall x. x/x = 1) => 0/0 = 1",
      "exists y. y^3 + y = x",
      "exists int n. n > x",
  };
  for (size_t i = 0; i < COUNT_OF(claims); i++) {
    Fixture fixture;
    fixture_init(&fixture);
    Model *model = fixture_refute(&fixture, claims[i], LITTLE);
    if (model)
      fail_msg("%s:\n%s", claims[i], fixture_description(&fixture, model));
    fixture_clear(&fixture);
  }
}

static void a_description_gives_values_sides_and_caveat(void **state) {
  (void)state;
  static const char *const rows[][2] = {
      {"x = -1, y = 1/2 => x^2 < y^2",
       "  x = -1, y = 1/2\n  x^2 < y^2 fails: x^2 = 1 and y^2 = 1/4\n"},
      {"x^2 = 2, x > 0 => x > 0 and x + 1 > 3",
       "  x = sqrt(2) (about 1.414213562)\n"
       "  x + 1 > 3 fails: x + 1 = 1 + sqrt(2) (about 2.414213562)\n"},
      {"f(1) = 3 => f(1) < 2", "  f(1) = 3, otherwise f(x) = 0\n  f(1) < 2 fails: f(1) = 3\n"},
      {"x/x = 1", "  x = 0\n  x/x = 1 fails: x/x = 0\n"
                  "  note: this takes 0/0 = 0, which is unspecified; missing: x != 0\n"},
      {"x = -2, log(x) = 1, sqrt(x) = 3 => false",
       "  x = -2\n  note: this takes log(-2) = 1, sqrt(-2) = 3, which are unspecified; "
       "missing: x > 0, x >= 0\n"},
  };
  for (size_t i = 0; i < COUNT_OF(rows); i++) {
    Fixture fixture;
    fixture_init(&fixture);
    Model *model = fixture_refute(&fixture, rows[i][0], LITTLE);
    assert_non_null(model);
    assert_string_equal(fixture_description(&fixture, model), rows[i][1]);
    fixture_clear(&fixture);
  }
}

static void definitions_follow_smtlib(void **state) {
  (void)state;
  Fixture fixture;
  fixture_init(&fixture);
  Model *model = fixture_refute(
      &fixture, "int n, bool p, n = -2, p, x = 1/3, g(n, x) = 5, (forall t. f(t) = t) => false",
      PLENTY);
  assert_non_null(model);
  fixture_term(&fixture, "later");
  for (uint32_t i = 0; i < fixture.scope.symbols.count; i++) {
    model_write_definition(model, fixture.scope.symbols.items[i], &fixture.text);
    text_put(&fixture.text, "\n");
  }
  assert_string_equal(text_string(&fixture.text),
                      "(define-fun n () Int (- 2))\n"
                      "(define-fun p () Bool true)\n"
                      "(define-fun x () Real (/ 1.0 3.0))\n"
                      "(define-fun g ((x1 Real) (x2 Real)) Real "
                      "(ite (and (= x1 (- 2.0)) (= x2 (/ 1.0 3.0))) 5.0 0.0))\n"
                      "(define-fun f ((x Real)) Real x)\n"
                      "(define-fun later () Real 0.0)\n");
  fixture_clear(&fixture);
}

static void a_hint_is_tried_first(void **state) {
  (void)state;
  Fixture fixture;
  fixture_init(&fixture);
  fixture_pose(&fixture, "int n, mod(n, 1009) = 5, mod(n, 1013) = 7 => false");

  int64_t n = 5;
  while (n % 1013 != 7)
    n += 1009;
  ModelHint hint = {fixture.claim.symbols.items[0],
                    .value = q_from_int(&fixture.workspace.arena, n)};
  assert_non_null(model_search_run(fixture.search, &hint, 1, 100));
  fixture_clear(&fixture);
}

static uint64_t work_to_refute_sum(int count) {
  Fixture fixture;
  fixture_init(&fixture);
  Text *claim = &fixture.text;
  for (int i = 0; i < count; i++)
    text_format(claim, "0 < x%d < y%d, ", i, i);
  text_put(claim, "true => 0");
  for (int i = 0; i < count; i++)
    text_format(claim, " + x%d*y%d", i, i);
  text_put(claim, " < 1");
  assert_non_null(fixture_refute(&fixture, text_string(claim), 20 * (uint64_t)PLENTY));
  uint64_t work = fixture.workspace.budget.work;
  fixture_clear(&fixture);
  return work;
}

static void work_grows_almost_linearly(void **state) {
  (void)state;
  assert_true(work_to_refute_sum(1000) < 25 * work_to_refute_sum(100));
}

static void refute_and_describe(void *state) {
  Fixture *fixture = state;
  Model *model = model_search_run(fixture->search, NULL, 0, PLENTY);
  assert_non_null(model);
  fixture_description(fixture, model);
}

// The sanitizers see whatever a stop strands.
static void a_stop_at_any_time_leaks_nothing(void **state) {
  (void)state;
  Stop stop = STOP_EFFORT;
  for (size_t allowance = 0; stop != STOP_NONE; allowance += 600) {
    Fixture fixture;
    fixture_init(&fixture);
    Budget *budget = &fixture.workspace.budget;
    fixture_pose(&fixture, "x * exp(x) = pi, f(sin(x)) > log(x) => x^(1/3) > 2");
    budget->memory_limit = budget->memory + allowance;
    stop = budget_guard(budget, refute_and_describe, &fixture);
    assert_true(stop == STOP_NONE || stop == STOP_MEMORY);
    fixture_clear(&fixture);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(false_claims_are_refuted),
      cmocka_unit_test(equations_are_solved_exactly),
      cmocka_unit_test(a_point_is_kept_if_simplifying_spoils_it),
      cmocka_unit_test(axioms_get_total_interpretations),
      cmocka_unit_test(unspecified_values_are_a_last_resort),
      cmocka_unit_test(true_claims_are_never_refuted),
      cmocka_unit_test(a_description_gives_values_sides_and_caveat),
      cmocka_unit_test(definitions_follow_smtlib),
      cmocka_unit_test(a_hint_is_tried_first),
      cmocka_unit_test(work_grows_almost_linearly),
      cmocka_unit_test(a_stop_at_any_time_leaks_nothing),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
