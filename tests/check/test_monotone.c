// Steps by the mean value theorem that the checker accepts, and their neighbours that it rejects.
#include "steps.h"

#define LACKS_CONDITION "lacks a condition"
#define LACKS_PART "lacks the order of the ends"

// t8 is the variable. x < t8 is t9, t8 < y is t10, t8 < x is t11, and y < t8 is t12.
#define ENDS                                                                                       \
  "t8 = bound 1 real; t9 = less t1 t8; t10 = less t8 t2; t11 = less t8 t1; t12 = less t2 t8;"

// t13 is the function, t14 and t15 are its values at x and y, and t16 is its derivative. t19 says
// that this is positive between x and y, and t22 that it is not negative.
#define SLOPE(function, at_x, at_y, slope)                                                         \
  ENDS "t13 = " function "; t14 = " at_x "; t15 = " at_y "; t16 = " slope ";"                      \
       "t17 = less 0 t16; t18 = and t9 t10 ~t17; t19 = forall t8 ~t18;"                            \
       "t20 = less t16 0; t21 = and t9 t10 t20; t22 = forall t8 ~t21"
#define UNARY(op, slope) SLOPE(op " t8", op " t1", op " t2", slope)

// t25 says that `failure` holds nowhere from x to y, and t27 that it holds nowhere between them.
#define NEVER(failure, sign)                                                                       \
  "; t23 = " failure "; t24 = and ~t11 ~t12 " sign "t23; t25 = forall t8 ~t24;"                    \
  "t26 = and t9 t10 " sign "t23; t27 = forall t8 ~t26"

#define STRICT "t1 >= t2 or ~t19 or t14 < t15 by monotone t8 t13 t1 t2"

static void the_sign_of_the_derivative_orders_the_ends(void **state) {
  (void)state;
  static const Row rows[] = {
      {"", UNARY("sin", "cos t8"), STRICT, ACCEPTED},
      {"", UNARY("exp", "exp t8"), STRICT, ACCEPTED},
      {"", UNARY("sin", "cos t8"), "t1 > t2 or ~t22 or t14 <= t15 by monotone t8 t13 t1 t2",
       ACCEPTED},
      {"", SLOPE("mul t3 t8^3", "mul t3 t1^3", "mul t3 t2^3", "mul 3 t3 t8^2"), STRICT, ACCEPTED},
      {"", UNARY("cos", "sin t8"), STRICT, LACKS_PART},
      {"", UNARY("sin", "cos t8"), "t1 >= t2 or ~t22 or t14 < t15 by monotone t8 t13 t1 t2",
       LACKS_PART},
      {"", UNARY("sin", "cos t8"), "t1 > t2 or ~t19 or t14 < t15 by monotone t8 t13 t1 t2",
       LACKS_PART},
      {"", UNARY("sin", "cos t8"), "t1 >= t2 or ~t19 or t14 > t15 by monotone t8 t13 t1 t2",
       LACKS_PART},
      {"", UNARY("sin", "cos t8"), "~t19 or t14 < t15 by monotone t8 t13 t1 t2", LACKS_PART},
      {"", UNARY("sin", "cos t8"), "t1 >= t2 or t14 < t15 by monotone t8 t13 t1 t2", LACKS_PART},
  };
  EXPECT_ROWS(rows);
}

#define LOGARITHM UNARY("log", "quotient 1 t8") NEVER("less 0 t8", "~")
#define BY_PARAMETER                                                                               \
  SLOPE("quotient t8 t3", "quotient t1 t3", "quotient t2 t3", "quotient 1 t3")                     \
  NEVER("equal t3 0", "")
#define POWER_OF_Z                                                                                 \
  ENDS "t13 = pow t3 t8; t14 = pow t3 t1; t15 = pow t3 t2; t16 = log t3; t17 = mul t13 t16;"       \
       "t18 = less 0 t17; t19 = and t9 t10 ~t18; t20 = forall t8 ~t19;"                            \
       "t21 = less 0 t3; t22 = and ~t11 ~t12 ~t21; t23 = forall t8 ~t22"
#define SQUARE_ROOT                                                                                \
  SLOPE("pow t8 1/2", "pow t1 1/2", "pow t2 1/2", "quotient 1 2*t13")                              \
  NEVER("equal t8 0", "") "; t28 = less t8 0; t29 = and ~t11 ~t12 t28; t30 = forall t8 ~t29"

static void each_part_must_be_continuous_and_differentiable(void **state) {
  (void)state;
  static const Row rows[] = {
      {"", LOGARITHM, "~t25 or " STRICT, ACCEPTED},
      {"", LOGARITHM, "~t27 or " STRICT, LACKS_CONDITION},
      {"", LOGARITHM, STRICT, LACKS_CONDITION},
      {"", BY_PARAMETER, "~t25 or " STRICT, ACCEPTED},
      {"", BY_PARAMETER, "~t27 or " STRICT, LACKS_CONDITION},
      {"", SQUARE_ROOT, "~t27 or ~t30 or " STRICT, ACCEPTED},
      {"", SQUARE_ROOT, "~t27 or " STRICT, LACKS_CONDITION},
      {"", SQUARE_ROOT, "~t30 or " STRICT, LACKS_CONDITION},
      {"", POWER_OF_Z, "~t23 or t1 >= t2 or ~t20 or t14 < t15 by monotone t8 t13 t1 t2", ACCEPTED},
      {"", POWER_OF_Z, "t1 >= t2 or ~t20 or t14 < t15 by monotone t8 t13 t1 t2", LACKS_CONDITION},
  };
  EXPECT_ROWS(rows);
}

static void the_function_is_smooth_in_one_real_variable(void **state) {
  (void)state;
  static const Row rows[] = {
      {"", UNARY("abs", "add 1"), STRICT, "has no derivative"},
      {"", UNARY("floor", "add 1"), STRICT, "has no derivative"},
      {"", UNARY("symbol \"f\" real", "add 1"), STRICT, "has no derivative"},
      {"", "t8 = bound 1 int", "false by monotone t8 t8 0 1", "not a real bound variable"},
      {"", "t8 = bound 1 real", "false by monotone -t8 t8 0 1", "not a real bound variable"},
      {"", "", "false by monotone t1 t1 0 1", "not a real bound variable"},
      {"", ENDS "t13 = bound 2 real", "false by monotone t8 t13 0 1", "of the first alone"},
      {"", ENDS "t13 = exp t8", "false by monotone t8 t9 0 1", "of the first alone"},
      {"", ENDS "t13 = exp t8", "false by monotone t8 t13 t8 1", "no bound variable is free"},
  };
  EXPECT_ROWS(rows);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_sign_of_the_derivative_orders_the_ends),
      cmocka_unit_test(each_part_must_be_continuous_and_differentiable),
      cmocka_unit_test(the_function_is_smooth_in_one_real_variable),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
