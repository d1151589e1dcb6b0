// Modules that users write.
#include <stdio.h>
#include <string.h>

#include "support.h"

// f(x) has the sign of x. The assertions are true only with the answers before them.
static int keeps_sign(void *state, polya_board *board) {
  (void)state;
  polya_board_name(board, 0, "x");
  if (polya_board_knows(board, "x > 0"))
    polya_board_assert(board, "f(x) > 0");
  else if (polya_board_knows(board, "x < 0"))
    polya_board_assert(board, "f(x) < 0");
  return 0;
}

// f is the identity, but the module says so only through numbers.
static int copies_bounds(void *state, polya_board *board) {
  (void)state;
  polya_range range;
  char fact[200];
  polya_board_name(board, 0, "x");
  if (polya_board_bounds(board, "x", &range) == POLYA_OK && range.low) {
    snprintf(fact, sizeof fact, "f(x) %s %s", range.low_strict ? ">" : ">=", range.low);
    polya_board_assert(board, fact);
  }
  return 0;
}

// g(x, y) is x/y for y > 0.
static int copies_ratio(void *state, polya_board *board) {
  (void)state;
  polya_range at_most, at_least;
  char fact[200];
  polya_board_name(board, 0, "x, y");
  polya_board_compare(board, "x", "y", &at_most, &at_least);
  if (polya_board_knows(board, "y > 0") && !at_most.empty && at_most.low) {
    snprintf(fact, sizeof fact, "g(x, y) <= %s", at_most.low);
    polya_board_assert(board, fact);
  }
  return 0;
}

static int asserts(void *formula, polya_board *board) {
  polya_board_name(board, 0, "x");
  polya_board_assert(board, formula);
  return 0;
}

static void an_answer_is_a_condition_of_what_is_asserted(void **state) {
  polya_solver *solver = *state;
  assert_ok(polya_add_module(solver, "f", 1, keeps_sign, NULL));
  assert_int_equal(polya_prove_text(solver, "a > 1 or a < -1 => f(a) != 0"), POLYA_PROVED);
  assert_int_equal(polya_prove_text(solver, "a > 1 or a < -1 => f(a) > 0"), POLYA_UNKNOWN);
  assert_int_equal(polya_prove_text(solver, "a > 1 or a < -1 => f(a) < 0"), POLYA_UNKNOWN);
}

static void a_bound_is_a_condition_too(void **state) {
  polya_solver *solver = *state;
  assert_ok(polya_add_module(solver, "f", 1, copies_bounds, NULL));
  assert_int_equal(polya_prove_text(solver, "a > 1000 or a > 1 => f(2a) > 2"), POLYA_PROVED);
  assert_int_equal(polya_prove_text(solver, "a > 1000 or a = 1 => f(a) > 4"), POLYA_UNKNOWN);
  assert_int_equal(polya_prove_text(solver, "a = 1 or a > 1000 => f(a) > 4"), POLYA_UNKNOWN);
}

static void a_range_is_a_condition_too(void **state) {
  polya_solver *solver = *state;
  assert_ok(polya_add_module(solver, "g", 2, copies_ratio, NULL));
  assert_int_equal(polya_prove_text(solver, "b > 0, a <= 6b => g(a, 2b) <= 3"), POLYA_PROVED);
  assert_int_equal(polya_prove_text(solver, "b > 0, a = b or a = 5b => g(a, b) < 3"),
                   POLYA_UNKNOWN);
  assert_int_equal(polya_prove_text(solver, "b > 0, a = 5b or a = b => g(a, b) < 3"),
                   POLYA_UNKNOWN);
}

static void a_problem_that_uses_the_function_is_never_false(void **state) {
  polya_solver *solver = *state;
  assert_ok(polya_add_module(solver, "f", 1, keeps_sign, NULL));
  assert_int_equal(polya_prove_text(solver, "f(a) > 0"), POLYA_UNKNOWN);
  assert_int_equal(polya_prove_text(solver, "(forall x. f(x) >= x) => a > 0"), POLYA_UNKNOWN);
  assert_int_equal(polya_prove_text(solver, "h(a) > 0"), POLYA_FALSE);
}

static void the_checker_lists_what_it_takes_on_trust(void **state) {
  polya_solver *solver = *state;
  const char *claim = "a > 1 => f(a) > 0", *report;
  assert_ok(polya_add_module(solver, "f", 1, keeps_sign, NULL));
  assert_int_equal(polya_prove_text(solver, claim), POLYA_PROVED);
  assert_contains(polya_explanation(solver), "module f");
  const char *certificate = polya_certificate(solver);
  assert_contains(certificate, "external \"f\"");
  assert_int_equal(
      polya_verify(solver, claim, strlen(claim), certificate, strlen(certificate), &report),
      POLYA_VALID_ASSUMING);
  assert_contains(report, "unconfirmed\n");
  assert_contains(report, "module `f`");
}

static void a_module_outlasts_a_reset_and_serves_scripts(void **state) {
  polya_solver *solver = *state;
  static Transcript transcript;
  assert_ok(polya_add_module(solver, "f", 1, keeps_sign, NULL));
  run_text(solver,
           "(declare-fun f (Real) Real) (assert (< (f 2) 1)) (check-sat)"
           "(assert (< (f 3) 0)) (check-sat)",
           7, 0, &transcript);
  assert_string_equal(transcript.channels[POLYA_CHANNEL_ANSWERS], "unknown\nunsat\n");
}

static int suggests(void *state, polya_board *board) {
  keeps_sign(state, board);
  polya_board_split(board, "x > 0");
  polya_board_split(board, "x < 0");
  polya_board_add_term(board, "f(-x)");
  if (polya_board_knows(board, "0 <= x <= 0"))
    polya_board_assert(board, "f(x) = 0");
  return 0;
}

static void a_suggested_split_is_made(void **state) {
  polya_solver *solver = *state;
  const char *claim = "f(a) > 0 => f(-a) < 0";
  assert_ok(polya_add_module(solver, "f", 1, suggests, NULL));
  assert_int_equal(polya_prove_text(solver, claim), POLYA_PROVED);
  assert_ok(polya_set_option(solver, "split-depth", "0"));
  assert_int_equal(polya_prove_text(solver, claim), POLYA_UNKNOWN);
}

static void a_module_that_keeps_making_terms_comes_to_an_end(void **state) {
  polya_solver *solver = *state;
  assert_ok(polya_add_module(solver, "f", 1, asserts, "f(x) < f(x + 1)"));
  assert_int_equal(polya_prove_text(solver, "f(a) < f(a + 2)"), POLYA_PROVED);
  assert_int_equal(polya_prove_text(solver, "f(a) < 0"), POLYA_UNKNOWN);
}

static void a_bad_assertion_stops_the_search_with_its_error(void **state) {
  (void)state;
  static char *const formulas[] = {"f(x) >", "f(z) > 0", "forall y. f(y) > x", "f(x, x) > 0", NULL};
  for (size_t i = 0; i < sizeof formulas / sizeof *formulas; i++) {
    polya_solver *solver = checking_solver();
    assert_ok(polya_add_module(solver, "f", 1, asserts, formulas[i]));
    assert_int_equal(polya_prove_text(solver, "f(a) > 0"), POLYA_UNKNOWN);
    assert_int_equal(polya_unknown_reason(solver), POLYA_REASON_MODULE);
    assert_contains(polya_unknown_text(solver), "the module `f` failed");
    assert_int_equal(polya_prove_text(solver, "a < a + 1"), POLYA_PROVED);
    polya_free(solver);
  }
}

typedef struct {
  polya_solver *solver;
  polya_status reentry, last;
  int entered, left;
} Visit;

static int runs_into_a_stop(void *state, polya_board *board) {
  Visit *visit = state;
  visit->entered++;
  visit->reentry = polya_push(visit->solver);
  polya_cancel(visit->solver);
  do
    visit->last = polya_board_add_term(board, "f(1)");
  while (visit->last == POLYA_OK);
  visit->left += !polya_board_knows(board, "0 < 1");
  return 0;
}

static void a_stop_waits_for_the_callback_to_return(void **state) {
  Visit visit = {.solver = *state};
  assert_ok(polya_add_module(visit.solver, "f", 1, runs_into_a_stop, &visit));
  assert_int_equal(polya_prove_text(visit.solver, "f(a) > 0"), POLYA_UNKNOWN);
  assert_int_equal(polya_unknown_reason(visit.solver), POLYA_REASON_CANCELLED);
  assert_int_equal(visit.reentry, POLYA_ERROR_STATE);
  assert_int_equal(visit.last, POLYA_ERROR_CANCELLED);
  assert_int_equal(visit.entered, 1);
  assert_int_equal(visit.left, 1);
}

static void a_module_needs_a_function_of_its_own(void **state) {
  polya_solver *solver = *state;
  assert_ok(polya_add_module(solver, "f", 1, keeps_sign, NULL));
  assert_int_equal(polya_add_module(solver, "f", 1, keeps_sign, NULL), POLYA_ERROR_ARGUMENT);
  assert_int_equal(polya_add_module(solver, "exp", 1, keeps_sign, NULL), POLYA_ERROR_ARGUMENT);
  assert_int_equal(polya_add_module(solver, "g", 0, keeps_sign, NULL), POLYA_ERROR_ARGUMENT);
  assert_int_equal(polya_add_module(solver, "g", 1, NULL, NULL), POLYA_ERROR_ARGUMENT);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      SOLVER_TEST(an_answer_is_a_condition_of_what_is_asserted),
      SOLVER_TEST(a_bound_is_a_condition_too),
      SOLVER_TEST(a_range_is_a_condition_too),
      SOLVER_TEST(a_problem_that_uses_the_function_is_never_false),
      SOLVER_TEST(the_checker_lists_what_it_takes_on_trust),
      SOLVER_TEST(a_module_outlasts_a_reset_and_serves_scripts),
      SOLVER_TEST(a_suggested_split_is_made),
      SOLVER_TEST(a_module_that_keeps_making_terms_comes_to_an_end),
      cmocka_unit_test(a_bad_assertion_stops_the_search_with_its_error),
      SOLVER_TEST(a_stop_waits_for_the_callback_to_return),
      SOLVER_TEST(a_module_needs_a_function_of_its_own),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
