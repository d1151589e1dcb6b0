// Every wrong call is an error code, and leaves a solver that still works.
#include "support.h"

#define assert_fails(solver, call, code)                                                           \
  do {                                                                                             \
    assert_false(call);                                                                            \
    assert_int_equal(polya_error(solver), POLYA_ERROR_##code);                                     \
    assert_true(*polya_error_message(solver));                                                     \
  } while (0)

static void formulas_on_two_lines_are_not_joined(void **state) {
  (void)state;
  polya_solver *solver = polya_new();
  const char *const texts[] = {"x > 1\ny > 0", "x > 1 # why\r\n-y > 0", "a > 0, x > 1\n2 > y"};
  for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
    assert_int_equal(polya_assume_text(solver, texts[i]), POLYA_ERROR_SYNTAX);
    assert_int_equal(polya_error_line(solver), 2);
    assert_fails(solver, polya_parse_formula(solver, texts[i]), SYNTAX);
  }
  assert_null(polya_symbol_name(solver, 0));
  assert_int_equal(polya_assume_text(solver, "x\n- y > 0\nand y >\n1,\nz > 0\n"), POLYA_OK);
  assert_int_equal(polya_prove_text(solver, "x + z > 1"), POLYA_PROVED);
  polya_free(solver);
}

static void a_proof_that_coq_cannot_take_keeps_its_answer(void **state) {
  (void)state;
  polya_solver *solver = polya_new();
  assert_fails(solver, polya_coq(solver), STATE);
  assert_int_equal(polya_assume_text(solver, "0 < x < y"), POLYA_OK);
  assert_int_equal(polya_prove_text(solver, "x^9999 < y^9999"), POLYA_PROVED);
  assert_fails(solver, polya_coq(solver), EXPORT);
  assert_non_null(polya_explanation(solver));
  assert_int_equal(polya_prove_text(solver, "x^9 < y^9"), POLYA_PROVED);
  assert_contains(polya_coq(solver), "forall (x y : R),\n  0 < x < y ->\n  x ^ 9 < y ^ 9.\n");
  assert_fails(solver, polya_verify_to_coq(solver, "x > 0", 5, "qed", 3), ARGUMENT);
  assert_fails(solver, polya_verify_to_coq(solver, NULL, 0, NULL, 0), ARGUMENT);
  assert_false(polya_coq(NULL) || polya_verify_to_coq(NULL, "", 0, "", 0));
  polya_free(solver);
}

static void a_null_solver_is_refused_everywhere(void **state) {
  (void)state;
  polya_free(NULL);
  polya_cancel(NULL);
  polya_resume(NULL);
  const polya_status statuses[] = {polya_error(NULL),
                                   polya_set_option(NULL, "check", "true"),
                                   polya_assume(NULL, 1, NULL),
                                   polya_assume_text(NULL, "x > 0"),
                                   polya_add_term(NULL, 1),
                                   polya_push(NULL),
                                   polya_pop(NULL),
                                   polya_reset(NULL),
                                   polya_run_start(NULL, NULL, 0, record, NULL),
                                   polya_run_add_term(NULL, "x"),
                                   polya_run_feed(NULL, "x", 1)};
  for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++)
    assert_int_equal(statuses[i], POLYA_ERROR_ARGUMENT);
  assert_false(polya_declare(NULL, "x", POLYA_REAL, 0, NULL) || polya_fraction(NULL, 1, 2) ||
               polya_make(NULL, POLYA_OP_PI, 0, NULL) || polya_parse_term(NULL, "x") ||
               polya_parse_formula(NULL, "x > 0") || polya_term_text(NULL, 1) ||
               polya_symbol_name(NULL, 0));
  assert_false(polya_prove(NULL, 1) || polya_prove_text(NULL, "1 > 0") || polya_check(NULL) ||
               polya_certificate(NULL) || polya_explanation(NULL) || polya_core(NULL, 0, NULL) ||
               polya_counterexample(NULL) || polya_value(NULL, 1) || polya_unknown_reason(NULL) ||
               polya_unknown_text(NULL) || polya_counter(NULL, 0, NULL));
  const char *report = NULL;
  assert_int_equal(polya_verify(NULL, "", 0, "", 0, &report), POLYA_NO_VERDICT);
  assert_contains(report, "null");
  assert_false(polya_run_wants_input(NULL) || polya_error_line(NULL) || polya_error_column(NULL));
  assert_int_equal(polya_run_finish(NULL), 3);
}

static void null_and_senseless_arguments_are_refused(void **state) {
  polya_solver *solver = *state;
  assert_fails(solver, polya_prove(solver, POLYA_NO_TERM), ARGUMENT);
  assert_fails(solver, polya_declare(solver, NULL, POLYA_REAL, 0, NULL), ARGUMENT);
  assert_fails(solver, polya_declare(solver, "", POLYA_REAL, 0, NULL), ARGUMENT);
  assert_fails(solver, polya_declare(solver, "x", (polya_sort)3, 0, NULL), ARGUMENT);
  assert_fails(solver, polya_declare(solver, "f", POLYA_REAL, SIZE_MAX, NULL), ARGUMENT);
  assert_fails(solver, polya_fraction(solver, 1, 0), ARGUMENT);
  assert_fails(solver, polya_make(solver, (polya_op)-1, 0, NULL), ARGUMENT);
  assert_fails(solver, polya_make(solver, POLYA_OP_ADD, 2, NULL), ARGUMENT);
  assert_fails(solver, polya_parse_term(solver, NULL), ARGUMENT);
  assert_fails(solver, polya_prove_text(solver, NULL), ARGUMENT);
  assert_fails(solver, polya_verify(solver, NULL, 0, NULL, 0, NULL), ARGUMENT);
  assert_int_equal(polya_assume_text(solver, NULL), POLYA_ERROR_ARGUMENT);
  assert_int_equal(polya_run_start(solver, NULL, 0, NULL, NULL), POLYA_ERROR_ARGUMENT);
  assert_int_equal(polya_run_start(solver, NULL, 1U << 30, record, NULL), POLYA_ERROR_ARGUMENT);
  assert_null(polya_symbol_name(solver, 0));
}

static void ill_sorted_terms_are_refused(void **state) {
  polya_solver *solver = *state;
  polya_term x = polya_declare(solver, "x", POLYA_REAL, 0, NULL);
  polya_term p = polya_declare(solver, "p", POLYA_BOOL, 0, NULL);
  polya_term f = polya_declare(solver, "f", POLYA_REAL, 1, (polya_sort[]){POLYA_INT});
  assert_fails(solver, polya_declare(solver, "x", POLYA_INT, 0, NULL), SORT);
  assert_fails(solver, polya_declare(solver, "f", POLYA_REAL, 1, NULL), SORT);
  assert_fails(solver, MAKE(solver, ADD, x, p), SORT);
  assert_fails(solver, MAKE(solver, ADD, x, f), SORT);
  assert_fails(solver, MAKE(solver, APPLY, x, x), SORT);
  assert_fails(solver, MAKE(solver, APPLY, f, x), SORT);
  assert_fails(solver, MAKE(solver, APPLY, f), SORT);
  assert_fails(solver, MAKE(solver, FORALL, MAKE(solver, NEG, x), p), SORT);
  assert_fails(solver, MAKE(solver, FORALL, x, x), SORT);
  assert_fails(solver, polya_prove(solver, x), SORT);
  assert_int_equal(polya_assume(solver, x, NULL), POLYA_ERROR_SORT);
  assert_int_equal(polya_add_term(solver, p), POLYA_ERROR_SORT);
  for (int op = POLYA_OP_ADD; op <= POLYA_OP_APPLY; op++)
    if (op != POLYA_OP_AND && op != POLYA_OP_OR)
      assert_fails(solver, polya_make(solver, (polya_op)op, 0, NULL), SORT);
}

static void nesting_has_a_limit(void **state) {
  polya_solver *solver = *state;
  polya_term term = polya_declare(solver, "x", POLYA_REAL, 0, NULL);
  for (int depth = 0; depth < 20000; depth++)
    term = MAKE(solver, NEG, term);
  assert_int_equal(term, POLYA_NO_TERM);
  assert_contains(polya_error_message(solver), "deep");
}

static void the_first_error_of_nested_calls_is_kept(void **state) {
  polya_solver *solver = *state;
  polya_term bad = polya_parse_term(solver, "1 +\n2 * )");
  assert_int_equal(polya_assume(solver, MAKE(solver, LT, bad, polya_fraction(solver, 1, 1)), NULL),
                   POLYA_ERROR_SYNTAX);
  assert_int_equal(polya_error_line(solver), 2);
  assert_int_equal(polya_error_column(solver), 5);
}

static void bad_text_assumes_and_declares_nothing(void **state) {
  polya_solver *solver = *state;
  assert_int_equal(polya_assume_text(solver, "x < 0, x > 0, y <"), POLYA_ERROR_SYNTAX);
  assert_null(polya_symbol_name(solver, 0));
  assert_int_equal(polya_check(solver), POLYA_SAT);
}

static void stale_and_foreign_terms_are_refused(void **state) {
  polya_solver *solver = *state, *other = checking_solver();
  polya_term outer = polya_parse_formula(solver, "1 > 0");
  assert_ok(polya_push(solver));
  polya_term inner = polya_parse_formula(solver, "2 > 0");
  assert_ok(polya_pop(solver));
  assert_true(polya_parse_formula(solver, "3 > 0"));
  assert_fails(solver, polya_prove(solver, inner), ARGUMENT);
  assert_fails(solver, polya_prove(solver, polya_parse_formula(other, "4 > 0")), ARGUMENT);
  assert_fails(solver, polya_prove(solver, UINT64_MAX), ARGUMENT);
  assert_int_equal(polya_prove(solver, outer), POLYA_PROVED);
  assert_ok(polya_reset(solver));
  assert_true(polya_parse_formula(solver, "5 > 0"));
  assert_fails(solver, polya_prove(solver, outer), ARGUMENT);
  polya_free(other);
}

static void results_need_their_answer(void **state) {
  polya_solver *solver = *state;
  assert_fails(solver, polya_certificate(solver), STATE);
  assert_int_equal(polya_prove_text(solver, "x > 1 => x > 0"), POLYA_PROVED);
  assert_fails(solver, polya_counterexample(solver), STATE);
  assert_fails(solver, polya_unknown_text(solver), STATE);
  assert_int_equal(polya_pop(solver), POLYA_ERROR_STATE);
  assert_non_null(polya_certificate(solver));
  assert_ok(polya_assume_text(solver, "x > 5"));
  assert_fails(solver, polya_explanation(solver), STATE);
}

static void bad_options_are_refused(void **state) {
  static const char *const cases[][2] = {
      {"speed", "1"},       {"timeout", ""},          {"timeout", "-1"},
      {"timeout", "1s"},    {"timeout", "."},         {"timeout", "1e"},
      {"timeout", "nan"},   {"timeout", "0,5"},       {"engine", "simple"},
      {"modules", ""},      {"modules", "additive,"}, {"split-depth", "4294967296"},
      {"split-depth", "x"}, {"check", "yes"},         {"check", NULL},
      {NULL, "true"}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
    assert_int_equal(polya_set_option(*state, cases[i][0], cases[i][1]), POLYA_ERROR_ARGUMENT);
}

static int call_back_in(void *solver, polya_channel channel, const char *bytes, size_t length) {
  (void)channel, (void)bytes, (void)length;
  assert_int_equal(polya_run_feed(solver, "1 > 0\n", 6), POLYA_ERROR_STATE);
  assert_int_equal(polya_reset(solver), POLYA_ERROR_STATE);
  assert_int_equal(polya_run_finish(solver), 3);
  return 0;
}

static void a_run_admits_only_its_own_calls(void **state) {
  polya_solver *solver = *state;
  assert_int_equal(polya_run_feed(solver, "x", 1), POLYA_ERROR_STATE);
  assert_ok(polya_run_start(solver, NULL, 0, call_back_in, solver));
  assert_int_equal(polya_run_start(solver, NULL, 0, record, NULL), POLYA_ERROR_STATE);
  assert_int_equal(polya_run_feed(solver, NULL, 1), POLYA_ERROR_ARGUMENT);
  assert_fails(solver, polya_check(solver), STATE);
  assert_ok(polya_run_feed(solver, "1 > 0\n", 6));
  assert_int_equal(polya_run_finish(solver), 0);

  // The fixture frees the solver in the middle of this one.
  assert_ok(polya_run_start(solver, NULL, 0, call_back_in, solver));
  assert_ok(polya_run_feed(solver, "(check-sat)(push", 16));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(formulas_on_two_lines_are_not_joined),
      cmocka_unit_test(a_proof_that_coq_cannot_take_keeps_its_answer),
      cmocka_unit_test(a_null_solver_is_refused_everywhere),
      SOLVER_TEST(null_and_senseless_arguments_are_refused),
      SOLVER_TEST(ill_sorted_terms_are_refused),
      SOLVER_TEST(nesting_has_a_limit),
      SOLVER_TEST(the_first_error_of_nested_calls_is_kept),
      SOLVER_TEST(bad_text_assumes_and_declares_nothing),
      SOLVER_TEST(stale_and_foreign_terms_are_refused),
      SOLVER_TEST(results_need_their_answer),
      SOLVER_TEST(bad_options_are_refused),
      SOLVER_TEST(a_run_admits_only_its_own_calls),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
