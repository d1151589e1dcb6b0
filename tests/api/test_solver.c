// Terms, scopes, questions and results.
#include "support.h"

#include <stdio.h>
#include <string.h>

static polya_term real(polya_solver *solver, const char *name) {
  return polya_declare(solver, name, POLYA_REAL, 0, NULL);
}

static void built_and_parsed_terms_share_their_symbols(void **state) {
  polya_solver *solver = *state;
  polya_term x = real(solver, "x"), half = polya_fraction(solver, -1, -2);
  assert_ok(polya_assume(solver, MAKE(solver, LT, x, half), NULL));
  assert_int_equal(polya_prove_text(solver, "2x < 1"), POLYA_PROVED);
  assert_int_equal(polya_prove(solver, polya_parse_formula(solver, "3x < 1")), POLYA_FALSE);
  assert_string_equal(polya_symbol_name(solver, 0), "x");
  assert_null(polya_symbol_name(solver, 1));
}

static void each_operator_is_the_one_that_its_text_means(void **state) {
  static const struct {
    polya_op op;
    const char *arguments; // x and y are numbers, p and q formulas
    const char *text;
  } cases[] = {{POLYA_OP_PI, "", "pi"},
               {POLYA_OP_TRUE, "", "true"},
               {POLYA_OP_FALSE, "", "false"},
               {POLYA_OP_ADD, "xy", "x + y"},
               {POLYA_OP_SUB, "xy", "x - y"},
               {POLYA_OP_MUL, "xy", "x*y"},
               {POLYA_OP_MIN, "xy", "min(x, y)"},
               {POLYA_OP_MAX, "xy", "max(x, y)"},
               {POLYA_OP_DIV, "xy", "x/y"},
               {POLYA_OP_POW, "xy", "x^y"},
               {POLYA_OP_INT_DIV, "xy", "div(x, y)"},
               {POLYA_OP_MOD, "xy", "mod(x, y)"},
               {POLYA_OP_NEG, "x", "-x"},
               {POLYA_OP_ABS, "x", "|x|"},
               {POLYA_OP_SQRT, "x", "sqrt(x)"},
               {POLYA_OP_FLOOR, "x", "floor(x)"},
               {POLYA_OP_CEIL, "x", "ceil(x)"},
               {POLYA_OP_EXP, "x", "exp(x)"},
               {POLYA_OP_LOG, "x", "log(x)"},
               {POLYA_OP_SIN, "x", "sin(x)"},
               {POLYA_OP_COS, "x", "cos(x)"},
               {POLYA_OP_TAN, "x", "tan(x)"},
               {POLYA_OP_ARCTAN, "x", "arctan(x)"},
               {POLYA_OP_LT, "xy", "x < y"},
               {POLYA_OP_LE, "xy", "x <= y"},
               {POLYA_OP_GT, "xy", "x > y"},
               {POLYA_OP_GE, "xy", "x >= y"},
               {POLYA_OP_EQ, "xy", "x = y"},
               {POLYA_OP_NE, "xy", "x != y"},
               {POLYA_OP_NOT, "p", "not p"},
               {POLYA_OP_AND, "pq", "p and q"},
               {POLYA_OP_OR, "pq", "p or q"},
               {POLYA_OP_IMPLIES, "pq", "p => q"},
               {POLYA_OP_IFF, "pq", "p <=> q"},
               {POLYA_OP_ITE, "pxy", "ite(p, x, y)"},
               {POLYA_OP_FORALL, "xp", "forall int x. p"},
               {POLYA_OP_EXISTS, "xp", "exists int x. p"}};
  polya_solver *solver = *state;
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    polya_term arguments[3];
    size_t count = strlen(cases[i].arguments);
    for (size_t k = 0; k < count; k++) {
      char name[] = {cases[i].arguments[k], '\0'};
      arguments[k] = polya_declare(solver, name, name[0] < 'x' ? POLYA_BOOL : POLYA_INT, 0, NULL);
    }
    polya_term built = polya_make(solver, cases[i].op, count, arguments);
    polya_term parsed = polya_parse_term(solver, cases[i].text);
    parsed = parsed ? parsed : polya_parse_formula(solver, cases[i].text);
    if (!built || !parsed)
      fail_msg("%s: %s", cases[i].text, polya_error_message(solver));
    char text[64];
    snprintf(text, sizeof text, "%s", polya_term_text(solver, built));
    assert_string_equal(text, polya_term_text(solver, parsed));
  }
}

static void fractions_are_exact_at_the_ends_of_their_range(void **state) {
  polya_solver *solver = *state;
  assert_string_equal(polya_term_text(solver, polya_fraction(solver, INT64_MIN, -1)),
                      "9223372036854775808");
}

static void a_quantifier_binds_its_variables_in_its_body_only(void **state) {
  polya_solver *solver = *state;
  polya_term x = real(solver, "x"), y = real(solver, "y");
  polya_term f = polya_declare(solver, "f", POLYA_REAL, 1, NULL);
  polya_term step = MAKE(solver, IMPLIES, MAKE(solver, LE, x, y),
                         MAKE(solver, LE, MAKE(solver, APPLY, f, x), MAKE(solver, APPLY, f, y)));
  assert_ok(polya_assume(solver, step, NULL));
  assert_int_equal(polya_prove_text(solver, "a < b => f(a) <= f(b)"), POLYA_FALSE);
  assert_ok(polya_assume(solver, MAKE(solver, FORALL, x, MAKE(solver, FORALL, y, step)), NULL));
  assert_int_equal(polya_prove_text(solver, "a < b => f(a) <= f(b)"), POLYA_PROVED);
  assert_int_not_equal(polya_prove_text(solver, "f(x) <= f(y)"), POLYA_PROVED);
}

static void a_counterexample_omits_a_variable_that_is_only_bound(void **state) {
  polya_solver *solver = *state;
  polya_term x = real(solver, "x"), y = real(solver, "y");
  assert_ok(polya_assume(solver, MAKE(solver, EXISTS, x, MAKE(solver, LT, y, x)), NULL));
  assert_int_equal(polya_prove_text(solver, "y != 3"), POLYA_FALSE);
  assert_non_null(strstr(polya_counterexample(solver), "y = 3"));
  assert_null(strstr(polya_counterexample(solver), "x = "));
  assert_int_equal(polya_prove_text(solver, "x != 2"), POLYA_FALSE);
  assert_non_null(strstr(polya_counterexample(solver), "x = 2"));
}

static void one_existential_under_two_universals_has_separate_witnesses(void **state) {
  polya_solver *solver = *state;
  polya_term x = real(solver, "x"), y = real(solver, "y");
  polya_term some = MAKE(solver, EXISTS, y, MAKE(solver, EQ, y, x));
  assert_ok(polya_assume(solver, some, NULL));
  assert_ok(polya_assume(solver, MAKE(solver, FORALL, x, some), NULL));
  assert_int_not_equal(polya_check(solver), POLYA_UNSAT);
}

static void a_question_leaves_the_assumptions_alone(void **state) {
  polya_solver *solver = *state;
  assert_ok(polya_assume_text(solver, "0 < x"));
  assert_int_equal(polya_prove_text(solver, "x < 0 => false"), POLYA_PROVED);
  assert_int_equal(polya_check(solver), POLYA_SAT);
  assert_int_equal(polya_prove_text(solver, "x > 1"), POLYA_FALSE);
  assert_int_equal(polya_prove_text(solver, "x <= 1"), POLYA_FALSE);
}

static void pop_takes_back_assumptions_and_symbols(void **state) {
  polya_solver *solver = *state;
  assert_ok(polya_assume_text(solver, "0 < x"));
  for (int round = 0; round < 3; round++) {
    assert_ok(polya_push(solver));
    assert_ok(polya_assume_text(solver, "int n, x < n"));
    assert_int_equal(polya_prove_text(solver, "n >= 1"), POLYA_PROVED);
    assert_ok(polya_push(solver));
    assert_ok(polya_assume_text(solver, "n < 1"));
    assert_int_equal(polya_check(solver), POLYA_UNSAT);
    assert_ok(polya_pop(solver));
    assert_int_equal(polya_check(solver), POLYA_SAT);
    assert_ok(polya_pop(solver));
    assert_null(polya_symbol_name(solver, 1));

    assert_ok(polya_push(solver));
    assert_int_equal(polya_prove_text(solver, "x < n => n >= 1"), POLYA_FALSE);
    assert_ok(polya_pop(solver));
  }
  assert_int_equal(polya_prove_text(solver, "x^3 > 0"), POLYA_PROVED);
  assert_ok(polya_reset(solver));
  assert_int_equal(polya_prove_text(solver, "x^3 > 0"), POLYA_FALSE);
}

// Bounds on one variable, with a plain stack of the strongest so far as the oracle.
static void random_pushes_and_pops_agree_with_a_plain_stack(void **state) {
  enum { DEPTH = 6, RANGE = 1000 };
  polya_solver *solver = *state;
  polya_term x = real(solver, "x");
  Random random = {7};
  int64_t least[DEPTH + 1] = {-1};
  for (int step = 0, depth = 0; step < 600; step++) {
    int64_t bound = (int64_t)random_below(&random, RANGE);
    polya_term above = MAKE(solver, GE, x, polya_fraction(solver, bound, 1));
    uint64_t choice = random_below(&random, 5);
    if (choice == 0 && depth < DEPTH) {
      assert_ok(polya_push(solver));
      least[depth + 1] = least[depth];
      depth++;
    } else if (choice == 1 && depth > 0) {
      assert_ok(polya_pop(solver));
      depth--;
    } else if (choice == 2 && depth > 0) {
      assert_ok(polya_assume(solver, above, NULL));
      least[depth] = bound > least[depth] ? bound : least[depth];
    } else {
      assert_int_equal(polya_prove(solver, above),
                       least[depth] >= bound ? POLYA_PROVED : POLYA_FALSE);
    }
  }
}

static void the_core_lists_what_the_proof_uses(void **state) {
  polya_solver *solver = *state;
  assert_ok(polya_assume(solver, polya_parse_formula(solver, "a < b"), "first"));
  assert_ok(polya_assume(solver, polya_parse_formula(solver, "u < v"), "idle"));
  assert_int_equal(polya_prove_text(solver, "b < c => a < c"), POLYA_PROVED);
  size_t position;
  assert_string_equal(polya_core(solver, 0, &position), "first");
  assert_int_equal(position, 0);
  assert_string_equal(polya_core(solver, 1, &position), "b < c");
  assert_int_equal(position, 2);
  assert_null(polya_core(solver, 2, NULL));
  assert_contains(polya_explanation(solver), "first");
}

static polya_verdict verify(polya_solver *solver, const char *problem, const char *certificate,
                            size_t length) {
  return polya_verify(solver, problem, strlen(problem), certificate, length, NULL);
}

static void a_certificate_is_valid_for_its_own_claim_only(void **state) {
  polya_solver *solver = *state;
  const char *claim = "0 < x < y => x^2 < y^2";
  assert_int_equal(polya_prove_text(solver, claim), POLYA_PROVED);
  const char *proof = polya_certificate(solver);
  size_t length = strlen(proof);
  assert_int_equal(verify(solver, claim, proof, length), POLYA_VALID);
  assert_int_equal(verify(solver, claim, proof, length / 2), POLYA_INVALID);
  assert_int_equal(verify(solver, "x < y => x^2 < y^2", proof, length), POLYA_INVALID);
  assert_int_equal(verify(solver, "0 < x < y => x^2 < y^2\n1 < 0", proof, length),
                   POLYA_VALID_IN_PART);
  assert_int_equal(verify(solver, "0 < < x", proof, length), POLYA_NO_VERDICT);
  assert_int_equal(polya_error(solver), POLYA_ERROR_SYNTAX);
}

static void values_are_exact_and_cover_later_terms(void **state) {
  polya_solver *solver = *state;
  assert_int_equal(polya_prove_text(solver, "2x = -7, f(x) = 3 => x > 0"), POLYA_FALSE);
  assert_string_equal(polya_value(solver, real(solver, "x")), "-7/2");
  assert_string_equal(polya_value(solver, polya_parse_term(solver, "f(x) + 4x^2")), "52");
  assert_string_equal(polya_value(solver, polya_parse_formula(solver, "x < 0")), "true");
  assert_contains(polya_value(solver, polya_declare(solver, "f", POLYA_REAL, 1, NULL)), "3");
  assert_contains(polya_counterexample(solver), "x = -7/2");
}

static void options_take_effect_on_a_solver_that_has_searched(void **state) {
  polya_solver *solver = *state;
  assert_ok(polya_assume_text(solver, "x < y"));
  assert_int_equal(polya_prove_text(solver, "exp(x) < exp(y)"), POLYA_PROVED);
  assert_int_equal(polya_unknown_reason(solver), POLYA_REASON_NONE);
  assert_ok(polya_set_option(solver, "modules", "additive,multiplicative"));
  assert_ok(polya_set_option(solver, "timeout", "0.05"));
  assert_int_equal(polya_prove_text(solver, "exp(x) < exp(y)"), POLYA_UNKNOWN);
  assert_int_not_equal(polya_unknown_reason(solver), POLYA_REASON_NONE);
  assert_ok(polya_set_option(solver, "modules", "all"));
  assert_ok(polya_set_option(solver, "timeout", "0"));
  assert_int_equal(polya_prove_text(solver, "exp(x) < exp(y)"), POLYA_PROVED);
}

static void counters_describe_the_latest_question(void **state) {
  polya_solver *solver = *state;
  uint64_t work[2];
  for (int i = 0; i < 2; i++) {
    assert_ok(polya_reset(solver));
    assert_int_equal(polya_prove_text(solver, "0 < x < y => x^2 < y^2"), POLYA_PROVED);
    assert_string_equal(polya_counter(solver, 0, &work[i]), "work");
  }
  assert_true(work[0] > 0);
  assert_int_equal(work[0], work[1]);
  assert_null(polya_counter(solver, 10000, NULL));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      SOLVER_TEST(built_and_parsed_terms_share_their_symbols),
      SOLVER_TEST(each_operator_is_the_one_that_its_text_means),
      SOLVER_TEST(fractions_are_exact_at_the_ends_of_their_range),
      SOLVER_TEST(a_quantifier_binds_its_variables_in_its_body_only),
      SOLVER_TEST(a_counterexample_omits_a_variable_that_is_only_bound),
      SOLVER_TEST(one_existential_under_two_universals_has_separate_witnesses),
      SOLVER_TEST(a_question_leaves_the_assumptions_alone),
      SOLVER_TEST(pop_takes_back_assumptions_and_symbols),
      SOLVER_TEST(random_pushes_and_pops_agree_with_a_plain_stack),
      SOLVER_TEST(the_core_lists_what_the_proof_uses),
      SOLVER_TEST(a_certificate_is_valid_for_its_own_claim_only),
      SOLVER_TEST(values_are_exact_and_cover_later_terms),
      SOLVER_TEST(options_take_effect_on_a_solver_that_has_searched),
      SOLVER_TEST(counters_describe_the_latest_question),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
