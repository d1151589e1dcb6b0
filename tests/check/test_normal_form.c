// What the checker's normal form identifies, and what it must keep apart.
#include "steps.h"

// The negation of a claim gives `false` at once exactly if the claim's normal form is truth.
#define SAME(claim)                                                                                \
  { claim, "", "false by hypothesis 1", ACCEPTED }
#define APART(claim)                                                                               \
  { claim, "", "false by hypothesis 1", "does not give this clause" }

static void identifies_what_is_always_equal(void **state) {
  (void)state;
  static const Row rows[] = {
      SAME("x + (y - 2x) + 3 = 3 - (x - y)"),
      SAME("(2x + 4y) * z = 2 * (z * (2y + x))"),
      SAME("(x - y)^2 = (y - x)^2"),
      SAME("(x - y)^3 = -((y - x)^3)"),
      SAME("(2 * x * y^2)^3 = 8 * y^6 * x^3"),
      SAME("0 * (x/0) = 0"),
      SAME("x/4 = 0.25x"),
      SAME("x^(-2) = 1/x^2"),
      SAME("x^(3/2) = sqrt(x)^3"),
      SAME("(-8)^(2/3) = 4"),
      SAME("(9/4)^(-1/2) = 2/3"),
      SAME("0^(1/2) + 5^0 = 1"),
      SAME("(-2x)^100001 = -(2^100001) * x^100001"),
      SAME("x^(10^30) * x = x^(10^30 + 1)"),
      SAME("tan(x) = sin(x)/cos(x)"),
      SAME("abs(2y - 2x) = 2 * abs(x - y)"),
      SAME("min(2x, 4y, 2x) = 2 * min(2y, x)"),
      SAME("max(x, x) + max(-1, 3, 2) + min(1, -2) = x + 1"),
      SAME("int n, floor(2n + 1) + ceil(n^2) = 2n + 1 + n^2"),
      SAME("floor(-1/2) + 10 * ceil(1/2) = 9"),
      SAME("div(-7, 2) = -4 and mod(-7, 2) = 1 and div(-7, -2) = 4 and mod(7, -2) = 1"),
      SAME("(if x < y then 1 else 2) = (if 2y - 2x > 0 then 1 else 2)"),
  };
  EXPECT_ROWS(rows);
}

static void keeps_apart_what_an_unspecified_value_separates(void **state) {
  (void)state;
  static const Row rows[] = {
      APART("0/y = 0"),          APART("0/0 = 0"),
      APART("x/x = 1"),          APART("(2x)/y = 2 * (x/y)"),
      APART("x/(2y) = (x/y)/2"), APART("x * x^(-1) = 1"),
      APART("x^0 = 1"),          APART("0^0 = 1"),
      APART("0^x = 0"),          APART("0^(-1) = 0"),
      APART("sqrt(x)^2 = x"),    APART("sqrt(4x) = 2 * sqrt(x)"),
      APART("sqrt(-4) = -2"),    APART("(x^2)^(1/2) = x"),
      APART("exp(log(x)) = x"),  APART("div(1, 0) = 0"),
      APART("mod(1, 0) = 1"),
  };
  EXPECT_ROWS(rows);
}

static void keeps_apart_what_differs(void **state) {
  (void)state;
  static const Row rows[] = {
      APART("(x - y)^3 = (y - x)^3"),
      APART("(-2x)^100001 = (2x)^100001"),
      APART("(2x)^100000 = (3x)^100000"),
      APART("min(-x, -y) = -min(x, y)"),
      APART("min(x, y) = max(x, y)"),
      APART("min(x, 2x) = x"),
      APART("abs(-x) = -abs(x)"),
      APART("floor(2x) = 2 * floor(x)"),
      APART("int n, floor(n/2) = n/2"),
      APART("int n, floor(2^n) = 2^n"),
      APART("f(2x) = 2 * f(x)"),
      APART("f(x, y) = f(y, x)"),
      APART("(if x < y then 1 else 2) = (if x <= y then 1 else 2)"),
  };
  EXPECT_ROWS(rows);
}

static void rejects_terms_that_are_ill_formed(void **state) {
  (void)state;
  static const Row rows[] = {
      {"", "t8 = add t1 t6", "0 = 0 by order", "wrong sort"},
      {"", "t8 = and t1", "0 = 0 by order", "wrong sort"},
      {"", "t8 = exp", "0 = 0 by order", "wrong number"},
      {"", "t8 = min", "0 = 0 by order", "wrong number"},
      {"", "t8 = bound 1 real t1", "0 = 0 by order", "wrong number"},
      {"", "t8 = bound 1 real; t9 = bound 1 int", "0 = 0 by order", "another sort"},
      {"", "t8 = symbol \"x\" int", "0 = 0 by order", "another sort"},
      {"", "t8 = bound 1 real; t9 = forall t8 t1", "0 = 0 by order", "not a formula"},
      {"", "t8 = bound 1 real; t9 = forall 2*t8 t6", "0 = 0 by order", "not a bound variable"},
      {"", "t8 = exp t8", "0 = 0 by order", "an earlier line"},
      {"", "t8 = exp t0", "0 = 0 by order", "an earlier line"},
      {"", "t8 = exp t4294967297", "0 = 0 by order", "an earlier line"},
      {"", "t9 = exp t1", "0 = 0 by order", "term `t8`"},
      {"", "t8 = exp ~t1", "0 = 0 by order", "expected a formula"},
      {"", "t8 = and 2*t6", "0 = 0 by order", "expected a numeric term"},
      {"", "t8 = add t1^2", "0 = 0 by order", "a number or a term"},
      {"", "t8 = gamma t1", "0 = 0 by order", "an operation"},
      {"", "t8 = bound 1 real", "t8 = t8 by order", "no bound variable is free"},
  };
  EXPECT_ROWS(rows);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(identifies_what_is_always_equal),
      cmocka_unit_test(keeps_apart_what_an_unspecified_value_separates),
      cmocka_unit_test(keeps_apart_what_differs),
      cmocka_unit_test(rejects_terms_that_are_ill_formed),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
