// For the rule `enclosure`, steps that it accepts and steps that it rejects.
#include "steps.h"

static void intervals_decide_constants(void **state) {
  (void)state;
  static const Row rows[] = {
      {"", "t8 = exp 1", "t8 < 68/25 by enclosure t8 68/25 64 0", ACCEPTED},
      {"", "t8 = pi", "t8 > 314159265358979323846/100000000000000000000 by enclosure t8 0 128 0",
       ACCEPTED},
      {"", "t8 = log 1", "t8 = 0 by enclosure t8 0 64 0", ACCEPTED},
      {"", "t8 = pow -2 1/3", "t8 < -5/4 by enclosure t8 0 64 0", ACCEPTED},
      {"", "t8 = exp 1", "t8 < 27/10 by enclosure t8 27/10 64 0", "leaves room"},
      {"", "t8 = exp 1", "t8 <= 2718281828459045/1000000000000000 by enclosure t8 0 128 0",
       "leaves room"},
      {"", "t8 = pi", "t8 > 314159265358979323846/100000000000000000000 by enclosure t8 0 32 0",
       "leaves room"},
      {"", "t8 = exp 1", "t8 < 3 by enclosure t8 3 1 0", "whole number"},
      {"", "t8 = exp 1", "t8 < 3 by enclosure t8 3 64 99", "whole number"},
      {"", "", "false by enclosure t6 0 64 0", "formula"},
  };
  EXPECT_ROWS(rows);
}

static void nothing_is_known_outside_a_domain(void **state) {
  (void)state;
  static const Row rows[] = {
      {"t1 > 0; t1 <= 1", "t8 = log t1", "t8 <= 0 by enclosure t8 0 64 0", ACCEPTED},
      {"t1 >= 0; t1 <= 1", "t8 = log t1", "t8 <= 0 by enclosure t8 0 64 0", "leaves room"},
      {"t1 > 0; t1 <= 1", "t8 = quotient 1 t1", "t8 >= 1 by enclosure t8 1 64 0", ACCEPTED},
      {"t1 >= 0; t1 <= 1", "t8 = quotient 1 t1", "t8 >= 1 by enclosure t8 1 64 0", "leaves room"},
      {"t1 = 0", "t8 = quotient t1 t2", "t8 = 0 by enclosure t8 0 64 0", "leaves room"},
      {"t1 >= 0", "t8 = pow t1 1/2", "t8 >= 0 by enclosure t8 0 64 0", ACCEPTED},
      {"t1 >= -1", "t8 = pow t1 1/2", "t8 >= 0 by enclosure t8 0 64 0", "leaves room"},
      {"t1 > 0", "t8 = pow t1 t2", "t8 > 0 by enclosure t8 0 64 0", ACCEPTED},
      {"t1 >= 0", "t8 = pow t1 t2", "t8 >= 0 by enclosure t8 0 64 0", "leaves room"},
      {"t1 >= 0; t1 <= 1", "t8 = floor t1", "t8 <= 1 by enclosure t8 1 64 0", "leaves room"},
  };
  EXPECT_ROWS(rows);
}

static void only_a_given_equation_replaces_a_term(void **state) {
  (void)state;
  static const Row rows[] = {
      {"t2 = t8", "t8 = exp t1", "t2 > 0 by enclosure ( t2 t8 ) t2 0 64 0", ACCEPTED},
      {"t2 <= t8", "t8 = exp t1", "t2 > 0 by enclosure ( t2 t8 ) t2 0 64 0", "no given equates"},
      {"t2 = -t8", "t8 = exp t1", "t2 > 0 by enclosure ( t2 t8 ) t2 0 64 0", "no given equates"},
      {"t2 = -t8", "t8 = exp t1", "t2 > 0 by enclosure ( -t2 t8 ) t2 0 64 0", "no given equates"},
      {"t2 = t8", "t8 = sin t2", "t2 > 0 by enclosure ( t2 t8 ) t2 0 64 0", "deep"},
  };
  EXPECT_ROWS(rows);
}

#define SINE "t8 = sin t1"

static void taylor_forms_see_cancellation(void **state) {
  (void)state;
  static const Row rows[] = {
      {"t1 >= 1/2; t1 <= 1", SINE, "t8 < t1 by enclosure t8 t1 64 0", "leaves room"},
      {"t1 >= 3/4; t1 <= 1", SINE, "t8 < t1 by enclosure t8 t1 64 3 t1 7/8 0 0", ACCEPTED},
      {"t1 >= -1; t1 <= 1", SINE, "t8 <= t1 by enclosure t8 t1 64 8 t1 0 0 0", "leaves room"},
      {"t1 >= -1; t1 <= -3/4", SINE, "t8 < t1 by enclosure t8 t1 64 3 t1 7/8 0 0", "leaves room"},
      {"t1 >= 3/4; t1 <= 1", SINE, "t8 < t1 by enclosure t8 t1 64 3 t8 7/8 0 0", "not a leaf"},
      {"t1 >= 3/4; t1 <= 1", SINE, "t8 < t1 by enclosure t8 t1 64 3 t2 7/8 0 0", "not a leaf"},
      // A bound on a subterm holds at the point, and not on the way there from the center.
      {"t1 >= 2; t1 <= 3; t8 >= 1", "t8 = abs t1; t9 = add t8 t1",
       "t9 = 0 by enclosure t9 0 64 2 t1 -5 0 0", "leaves room"},
  };
  EXPECT_ROWS(rows);
}

static void one_sided_forms_divide_out_zeros(void **state) {
  (void)state;
  static const Row rows[] = {
      {"t1 > 0; t1 <= 1", SINE, "t8 < t1 by enclosure t8 t1 64 5 t1 0 1 1", ACCEPTED},
      {"t1 < 0; t1 >= -1", SINE, "t8 > t1 by enclosure t8 t1 64 5 t1 0 -1 1", ACCEPTED},
      {"t1 >= 0; t1 <= 1", SINE, "t8 < t1 by enclosure t8 t1 64 5 t1 0 1 1", "leaves room"},
      {"t1 > -1; t1 <= 1", SINE, "t8 <= t1 by enclosure t8 t1 64 5 t1 0 1 1", "leaves room"},
      {"t1 < 0; t1 >= -1", SINE, "t8 < t1 by enclosure t8 t1 64 5 t1 0 1 1", "leaves room"},
      {"t1 > 0; t1 <= 1", SINE, "t8 < 999/1000*t1 by enclosure t8 999/1000*t1 64 5 t1 0 1 1",
       "leaves room"},
      {"t1 > 0; t1 <= 1", SINE "; t9 = quotient t8 t1", "t9 < 1 by enclosure t9 1 64 5 t1 0 1 1",
       ACCEPTED},
      {"t1 >= 20", "t8 = exp t1; t9 = mul t1^3", "t8 > t9 by enclosure t8 t9 64 5 t1 0 1 -1",
       ACCEPTED},
      {"t1 >= 2", "t8 = exp t1; t9 = mul t1^3", "t8 > t9 by enclosure t8 t9 64 5 t1 0 1 -1",
       "leaves room"},
      {"t1 >= 100", "t8 = log t1; t9 = pow t1 1/2", "t8 < t9 by enclosure t8 t9 64 3 t1 0 1 -2",
       ACCEPTED},
      {"t1 >= 100", "t8 = log t1", "t8 < 1000 by enclosure t8 1000 64 3 t1 0 1 -2", "leaves room"},
      {"t1 > 0; t1 <= 1", SINE, "t8 < t1 by enclosure t8 t1 64 5 t1 0 1 0", "stretch 0"},
  };
  EXPECT_ROWS(rows);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(intervals_decide_constants),
      cmocka_unit_test(nothing_is_known_outside_a_domain),
      cmocka_unit_test(only_a_given_equation_replaces_a_term),
      cmocka_unit_test(taylor_forms_see_cancellation),
      cmocka_unit_test(one_sided_forms_divide_out_zeros),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
