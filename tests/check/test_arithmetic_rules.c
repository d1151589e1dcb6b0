// For each rule on comparisons, steps that it accepts and steps that it rejects.
#include "steps.h"

static void order_compares_one_difference(void **state) {
  (void)state;
  static const Row rows[] = {
      {"t1 < t2", "", "t1 <= t2 by order", ACCEPTED},
      {"t1 < t2", "", "-2*t2 < -2*t1 by order", ACCEPTED},
      {"t1 <= t2; t2 != t1", "", "t1 < t2 by order", ACCEPTED},
      {"t1 <= t2; t1 >= t2", "", "t2 = t1 by order", ACCEPTED},
      {"t1 < 0; t1 >= 0", "", "false by order", ACCEPTED},
      {"", "", "t1 < 0 or t1 = 0 or t1 > 0 by order", ACCEPTED},
      {"2 < 1", "", "false by order", ACCEPTED},
      {"3 = 3; t1 < 0", "", "t1 != 0 by order", ACCEPTED},
      {"t1 <= t2", "", "t1 < t2 by order", "some signs fit"},
      {"t1 < t2", "", "-1*t1 < -1*t2 by order", "some signs fit"},
      {"t1 < t2", "", "t1 < 2*t2 by order", "some signs fit"},
      {"t1 < 0; t2 > 0", "", "false by order", "some signs fit"},
      {"1 < 2; 0 = 0", "", "false by order", "some signs fit"},
      {"", "", "false by order", "some signs fit"},
      {"t1 < 0 or t2 < 0", "", "t1 <= 0 by order", "not one comparison"},
      {"t6", "", "t6 by order", "written as comparisons"},
  };
  EXPECT_ROWS(rows);
}

static void linear_adds_weighted_differences(void **state) {
  (void)state;
  static const Row rows[] = {
      {"t1 < t2; t2 <= t3", "", "t1 < t3 by linear -1 -1 1", ACCEPTED},
      {"t1 <= t2; t2 <= t3", "", "t1 <= t3 by linear -1 -1 1", ACCEPTED},
      {"t1 > 1; t2 = 2*t1", "t8 = add t1 t2", "t8 > 3 by linear 3/2 1/2 -1/2", ACCEPTED},
      {"t1 = 1; t1 = 2", "", "false by linear 1 -1", ACCEPTED},
      {"t1 = 1; t1 = 2", "", "false by linear -1 1", ACCEPTED},
      {"t1 > 2; t2 != 0; 5 = 5", "", "t1 > 1 by linear 1 0 -7 -1", ACCEPTED},
      {"t1 <= t2; t2 <= t3", "", "t1 < t3 by linear -1 -1 1", "no contradiction"},
      {"t1 >= 0; t2 > 0", "", "t1 > 0 by linear 1 0 -1", "no contradiction"},
      {"t1 > 0", "", "false by linear 0", "no contradiction"},
      {"t1 > 1", "", "t1 > 2 by linear 1 -1", "no contradiction"},
      {"t1 > 1; t1 = 2", "", "false by linear 1 -1", "no contradiction"},
      {"t1 < t2; t2 < t3", "", "t1 > t3 by linear 1 1 -1", "wrong sign"},
      {"t1 = 1", "", "t1 = 2 by linear 1 -1", "wrong sign"},
      {"t1 < t2; t2 < t3", "", "t1 < 2*t3 by linear -1 -1 1", "not a number"},
      {"t1 > 1", "", "t1 > 0 by linear 1", "expected a number"},
      {"t1 > 1", "", "t1 > 0 by linear 1 -1 1", "expected the end of the line"},
      {"t1 > 1", "", "t1 > 0 by linear 1/0 -1", "denominator"},
  };
  EXPECT_ROWS(rows);
}

#define SQUARES "t8 = mul t1^2; t9 = mul t2^2"

static void multiply_adds_weighted_logarithms(void **state) {
  (void)state;
  static const Row rows[] = {
      {"t1 > 0; t2 > 0; t1 < t2", SQUARES, "t8 < t9 by multiply 0 0 -2 1", ACCEPTED},
      {"t1 < 0; t2 < 0; t1 < t2", SQUARES, "t8 > t9 by multiply 0 0 2 -1", ACCEPTED},
      {"t1 > 0; t2 < 0; t1 < -1*t2", SQUARES, "t8 < t9 by multiply 0 0 -2 1", ACCEPTED},
      {"t1 > 0; t8 <= 2", SQUARES, "t1 < 1415/1000 by multiply 0 -1/2 1", ACCEPTED},
      {"t1 > 0; t8 <= 4", SQUARES, "t1 <= 2 by multiply 0 -1 2", ACCEPTED},
      {"t1 > 0; t1 >= 1/2; 2 = 2", "t8 = mul 2^100000 t1^100000",
       "t8 >= 1 by multiply 0 100000 -100000 -1", ACCEPTED},
      {"t1 > 0; t8 <= 2", SQUARES, "t1 < 1414/1000 by multiply 0 -1/2 1", "no contradiction"},
      {"t1 > 0; t8 <= 4", SQUARES, "t1 < 2 by multiply 0 -1 2", "no contradiction"},
      {"t1 > 0; t1 >= 49/100", "t8 = mul 2^100000 t1^100000", "t8 >= 1 by multiply 0 100000 -1",
       "no contradiction"},
      {"t1 > 0", "", "false by multiply 0", "no contradiction"},
      {"t1 < t2", SQUARES, "t8 < t9 by multiply -2 1", "one strict sign"},
      {"t1 >= 0; t2 > 0; t1 < t2", SQUARES, "t8 < t9 by multiply 0 0 -2 1", "one strict sign"},
      {"t1 < 0; t2 > 0; t1 < t2", SQUARES, "t8 < t9 by multiply 0 0 -2 1", "one strict sign"},
      {"t1 > 0", "", "false by multiply 1", "one strict sign"},
      {"t1 < 0; t2 < 0; t1 < t2", SQUARES, "t8 < t9 by multiply 0 0 -2 1", "wrong sign"},
      {"t1 > 0; t2 > 0; t1 < t2", SQUARES, "t8 < t9 by multiply 0 0 -1 1", "does not cancel"},
      // log(x + y) is not log x + log y.
      {"t1 > 0; t2 > 0; t8 > 0; t1 > 1; t2 > 1", "t8 = add t1 t2",
       "t8 > 1 by multiply 0 0 0 1 1 -1", "does not cancel"},
  };
  EXPECT_ROWS(rows);
}

static void sign_multiplies_the_signs_of_factors(void **state) {
  (void)state;
  static const Row rows[] = {
      {"t1 > 0; t2 < 0", "t8 = mul t1 t2", "t8 < 0 by sign t8", ACCEPTED},
      {"t8 > 0; t2 <= 0", "t8 = mul t1 t2", "t1 < 0 by sign t8", ACCEPTED},
      {"t1 = 0", "t8 = mul t1 t2", "t8 = 0 by sign t8", ACCEPTED},
      {"", "t8 = mul t1^2 t2^4", "t8 >= 0 by sign t8", ACCEPTED},
      {"t1 != 0", "t8 = mul t1^2", "t8 > 0 by sign t8", ACCEPTED},
      {"t8 < 0", "t8 = add t2 -t1; t9 = mul t8^3", "t9 < 0 by sign t9", ACCEPTED},
      {"t1 < 0; 2 > 0", "t8 = mul 2^99999 t1^99999", "t8 < 0 by sign t8", ACCEPTED},
      {"", "t8 = mul t1^2", "t8 > 0 by sign t8", "some signs fit"},
      {"", "t8 = mul t1^3", "t8 >= 0 by sign t8", "some signs fit"},
      {"t1 > 0", "t8 = mul t1 t2", "t8 >= 0 by sign t8", "some signs fit"},
      {"t1 >= 0; t2 > 0", "t8 = mul t1 t2", "t8 > 0 by sign t8", "some signs fit"},
      {"t8 > 0", "t8 = mul t1^2", "t1 > 0 by sign t8", "some signs fit"},
      {"t1 > 0; t2 > 0", "t8 = quotient t1 t2", "t8 > 0 by sign t8", "some signs fit"},
      {"", "t8 = pow t1 1/2", "t8 >= 0 by sign t8", "some signs fit"},
      {"", "", "false by sign 0", "some signs fit"},
      {"", "", "false by sign t6", "a formula stands"},
  };
  EXPECT_ROWS(rows);
}

#define TIMES_Z "t8 = mul t1 t3; t9 = mul t2 t3"

static void scale_multiplies_both_sides(void **state) {
  (void)state;
  static const Row rows[] = {
      {"t3 > 0; t1 < 2*t2", TIMES_Z, "t8 < 2*t9 by scale", ACCEPTED},
      {"t3 < 0; t1 < 2*t2", TIMES_Z, "t9 < 1/2*t8 by scale", ACCEPTED},
      {"t3 >= 0; t1 < t2", TIMES_Z, "t8 <= t9 by scale", ACCEPTED},
      {"t3 != 0; t1 != 1", TIMES_Z, "t8 != t3 by scale", ACCEPTED},
      {"t3 >= 0; t1 < t2", TIMES_Z, "t8 < t9 by scale", "some signs fit"},
      {"t3 < 0; t1 < t2", TIMES_Z, "t8 < t9 by scale", "some signs fit"},
      {"t3 > 0; t1 < t2", TIMES_Z, "t8 < 2*t9 by scale", "some signs fit"},
      {"t3 > -1; t1 < t2", TIMES_Z, "t8 < t9 by scale", "some signs fit"},
      {"t1 < t2", TIMES_Z, "t8 < t9 by scale", "two premises"},
  };
  EXPECT_ROWS(rows);
}

static void cancel_divides_both_sides(void **state) {
  (void)state;
  static const Row rows[] = {
      {"t3 > 0; t8 <= t9", TIMES_Z, "t1 <= t2 by cancel", ACCEPTED},
      {"t3 <= 0; t8 < t9", TIMES_Z, "t1 > t2 by cancel", ACCEPTED},
      {"t3 != 0; t3 = 3*t8", TIMES_Z, "t1 = 1/3 by cancel", ACCEPTED},
      {"t3 >= 0; t8 <= t9", TIMES_Z, "t1 <= t2 by cancel", "some signs fit"},
      {"t3 != 0; t8 < t9", TIMES_Z, "t1 < t2 by cancel", "some signs fit"},
      {"t2 > 0; t8 < t9", TIMES_Z, "t1 < t2 by cancel", "some signs fit"},
      {"t3 > 0; t8 < t9", TIMES_Z, "false by cancel", "two premises"},
  };
  EXPECT_ROWS(rows);
}

static void integer_rounds_a_bound(void **state) {
  (void)state;
  static const Row rows[] = {
      {"t4 > 0", "", "t4 >= 1 by integer", ACCEPTED},
      {"t4 <= -1/2", "", "t4 <= -1 by integer", ACCEPTED},
      {"t4 < t5", "t8 = add t5 -t4", "t8 >= 1 by integer", ACCEPTED},
      {"t8 > 0", "t8 = add 2*t4 4*t5 1; t9 = add t4 2*t5", "t9 >= 0 by integer", ACCEPTED},
      {"t4 = 1/2", "", "false by integer", ACCEPTED},
      {"t8 > 0", "t8 = floor t1", "t8 >= 1 by integer", ACCEPTED},
      {"t8 > 0", "t8 = mul t4 t5^2", "t8 >= 1 by integer", ACCEPTED},
      {"t4 >= 0", "", "t4 >= 1 by integer", "an integer fits"},
      {"t4 > 0", "", "t4 > 1 by integer", "an integer fits"},
      {"t4 = 2", "", "false by integer", "an integer fits"},
      {"t4 != 1/2", "", "false by integer", "an integer fits"},
      {"t8 > 0", "t8 = add t4 1/2*t5", "t8 >= 1 by integer", "an integer fits"},
      {"t1 > 0", "", "t1 >= 1 by integer", "one integer"},
      {"t4 > 0", "", "t5 >= 1 by integer", "one integer"},
      {"t8 > 0", "t8 = quotient t4 t5", "t8 >= 1 by integer", "one integer"},
      {"t8 > 0", "t8 = pow t4 t5", "t8 >= 1 by integer", "one integer"},
      {"t8 > 0", "t8 = ite t6 t4 1/2", "t8 >= 1 by integer", "one integer"},
      {"t8 > 0", "t8 = min t4 t1", "t8 >= 1 by integer", "one integer"},
      {"t8 > 0", "t8 = mul 1/2^99999 t4", "t8 >= 1 by integer", "one integer"},
  };
  EXPECT_ROWS(rows);
}

// t12 is x^2 - 2xy + y^2, and t13 is x - y.
#define SQUARE SQUARES "; t10 = mul t1 t2; t11 = add t8 t9; t12 = add t11 -2*t10; t13 = add t1 -t2"

static void polynomial_multiplies_out_an_identity(void **state) {
  (void)state;
  static const Row rows[] = {
      {"", SQUARE, "t12 >= 0 by polynomial ( 1 t13 ) ( -1 1 1 1 )", ACCEPTED},
      {"t1 != t2", SQUARE, "t12 > 0 by polynomial ( 1 1 1 2 ) ( -1 1 2 1 )", ACCEPTED},
      {"t1 = t2", SQUARE, "t8 <= t10 by polynomial ( -t1 1 1 1 ) ( 1 1 2 1 )", ACCEPTED},
      {"t1 > 0; t1 > t2", SQUARE, "t8 > t10 by polynomial ( 1 1 1 1 2 1 ) ( -1 1 3 1 )", ACCEPTED},
      {"", SQUARE, "t12 > 0 by polynomial ( 1 t13 ) ( -1 1 1 1 )", "may add up"},
      {"", SQUARE, "t12 <= 0 by polynomial ( -1 t13 ) ( 1 1 1 1 )", "may add up"},
      {"t1 >= t2", SQUARE, "t8 <= t10 by polynomial ( -t1 1 1 1 ) ( 1 1 2 1 )", "may add up"},
      {"t1 >= 0; t1 > t2", SQUARE, "t8 > t10 by polynomial ( 1 1 1 1 2 1 ) ( -1 1 3 1 )",
       "may add up"},
      {"t1 != 0", "t8 = mul t1^3", "t8 > 0 by polynomial ( 1 1 1 3 ) ( -1 1 2 1 )", "may add up"},
      {"t1 > 0", "", "false by polynomial ( 1 0 1 1 )", "may add up"},
      {"", "", "false by polynomial", "may add up"},
      {"", SQUARE, "t11 >= 3*t10 by polynomial ( 1 t13 ) ( -1 1 1 1 )", "not add up to a number"},
      {"t1 > 0", "", "false by polynomial ( 1 1 2 1 )", "cites no given"},
      {"t1 > 0", "", "false by polynomial ( 1 1 1 0 )", "from 1 on"},
      {"t1 > 0", "", "false by polynomial ( 1 1 1 1", "from 1 on"},
  };
  EXPECT_ROWS(rows);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(order_compares_one_difference),
      cmocka_unit_test(linear_adds_weighted_differences),
      cmocka_unit_test(multiply_adds_weighted_logarithms),
      cmocka_unit_test(sign_multiplies_the_signs_of_factors),
      cmocka_unit_test(scale_multiplies_both_sides),
      cmocka_unit_test(cancel_divides_both_sides),
      cmocka_unit_test(integer_rounds_a_bound),
      cmocka_unit_test(polynomial_multiplies_out_an_identity),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
