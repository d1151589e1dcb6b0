// Bounds through the C interface.
#include <stdio.h>

#include "support.h"

static void an_interval_has_its_strictness(void **state) {
  polya_solver *solver = *state;
  polya_range range;
  assert_ok(polya_assume_text(solver, "1 < x <= 2, 3 <= y <= 7"));
  assert_int_equal(polya_bounds(solver, polya_parse_term(solver, "x*y/4"), &range), POLYA_BOUNDED);
  assert_string_equal(range.low, "3/4");
  assert_string_equal(range.high, "7/2");
  assert_true(range.low_strict && !range.high_strict && !range.empty);
  assert_int_equal(polya_unknown_reason(solver), POLYA_REASON_NONE);
  assert_int_equal(polya_check(solver), POLYA_SAT);
}

static void two_terms_have_two_ranges(void **state) {
  polya_solver *solver = *state;
  polya_range at_most, at_least;
  assert_ok(polya_assume_text(solver, "x >= 2y, x > -y"));
  assert_int_equal(polya_compare(solver, polya_parse_term(solver, "x"),
                                 polya_parse_term(solver, "y"), &at_most, &at_least),
                   POLYA_BOUNDED);
  assert_true(at_most.empty);
  assert_string_equal(at_least.low, "-1");
  assert_string_equal(at_least.high, "2");
  assert_true(at_least.low_strict && !at_least.high_strict && at_least.strict_inside);
}

static void products_over_random_boxes_reach_their_corners(void **state) {
  polya_solver *solver = *state;
  uint32_t seed = 7;
  for (int trial = 0; trial < 25; trial++) {
    int ends[4], low = 1000, high = -1000;
    for (int i = 0; i < 4; i++) {
      seed = seed * 1664525U + 1013904223U;
      ends[i] = (int)(seed >> 16) % 9 + (i % 2 ? ends[i - 1] : -6);
    }
    for (int i = 0; i < 4; i++) {
      int corner = ends[i / 2] * ends[2 + i % 2];
      low = corner < low ? corner : low;
      high = corner > high ? corner : high;
    }
    char text[100];
    polya_range range;
    snprintf(text, sizeof text, "%d <= x <= %d, %d <= y <= %d", ends[0], ends[1], ends[2], ends[3]);
    assert_ok(polya_reset(solver));
    assert_ok(polya_assume_text(solver, text));
    assert_int_equal(polya_bounds(solver, polya_parse_term(solver, "x*y"), &range), POLYA_BOUNDED);
    snprintf(text, sizeof text, "%d", low);
    assert_string_equal(range.low, text);
    snprintf(text, sizeof text, "%d", high);
    assert_string_equal(range.high, text);
    assert_false(range.low_strict || range.high_strict);
  }
}

static void a_limit_is_told_and_loses_no_assumption(void **state) {
  polya_solver *solver = *state;
  polya_range range;
  assert_ok(polya_assume_text(solver, "x > 1"));
  polya_term x = polya_parse_term(solver, "x");
  polya_cancel(solver);
  assert_int_equal(polya_bounds(solver, x, &range), POLYA_NO_BOUND);
  assert_int_equal(polya_unknown_reason(solver), POLYA_REASON_CANCELLED);
  polya_resume(solver);
  assert_int_equal(polya_bounds(solver, x, &range), POLYA_BOUNDED);
  assert_string_equal(range.low, "1");
  assert_null(range.high);
  assert_ok(polya_assume_text(solver, "x < 0"));
  assert_int_equal(polya_bounds(solver, x, &range), POLYA_CONTRADICTORY);
  assert_true(range.empty);
}

static void misuse_is_an_error(void **state) {
  polya_solver *solver = *state;
  polya_range range;
  assert_int_equal(polya_bounds(solver, polya_parse_formula(solver, "x > 0"), &range),
                   POLYA_NO_FINDING);
  assert_int_equal(polya_error(solver), POLYA_ERROR_SORT);
  assert_int_equal(polya_bounds(solver, polya_parse_term(solver, "x"), NULL), POLYA_NO_FINDING);
  assert_int_equal(polya_bounds(solver, POLYA_NO_TERM, &range), POLYA_NO_FINDING);
  assert_int_equal(polya_bounds(NULL, 1, &range), POLYA_NO_FINDING);
  assert_int_equal(polya_run_bounds(solver, "", "x", NULL), POLYA_ERROR_STATE);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      SOLVER_TEST(an_interval_has_its_strictness),
      SOLVER_TEST(two_terms_have_two_ranges),
      SOLVER_TEST(products_over_random_boxes_reach_their_corners),
      SOLVER_TEST(a_limit_is_told_and_loses_no_assumption),
      SOLVER_TEST(misuse_is_an_error),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
