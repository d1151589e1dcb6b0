// The evaluator, on closed terms and formulas, where every symbol and unspecified value is 0.
#include <string.h>

#include "support.h"

typedef struct {
  const char *text, *value;
} Row;

static void check_rows(const Row *rows, size_t count, bool are_formulas, Notation notation) {
  for (size_t i = 0; i < count; i++) {
    Fixture fixture;
    fixture_init(&fixture);
    const Expr *expr = (are_formulas ? fixture_formula : fixture_term)(&fixture, rows[i].text);
    const char *value = fixture_value(&fixture, model_new(&fixture.workspace.heap), expr, notation);
    if (strcmp(value, rows[i].value) != 0)
      fail_msg("%s is %s, not %s", rows[i].text, value, rows[i].value);
    fixture_clear(&fixture);
  }
}

static void operations_have_their_stated_meaning(void **state) {
  (void)state;
  static const Row rows[] = {
      {"0.1 + 0.2", "3/10"},
      {"div(-7, 2)", "-4"},
      {"div(7, -2)", "-3"},
      {"div(-7, -2)", "4"},
      {"mod(-7, 2)", "1"},
      {"mod(-7, -2)", "1"},
      {"floor(-1/2)", "-1"},
      {"ceil(-1/2)", "0"},
      {"(-8)^(1/3)", "-2"},
      {"(-8)^(2/3)", "4"},
      {"(-8)^(-1/3)", "-1/2"},
      {"(-8)^(2/6)", "-2"},
      {"(-3)^0", "1"},
      {"0^pi", "0"},
      {"(4/9)^(3/2)", "8/27"},
      {"min(3, 1, 2) - max(3, 5, 4)", "-4"},
      {"abs(1 - sqrt(2))", "-1 + sqrt(2)"},
      {"floor(1000 * pi)", "3141"},
      {"ceil(sqrt(2)^2)", "2"},
      {"sqrt(8/9)", "2 * sqrt(2)/3"},
      {"exp(2 * log(3))", "9"},
      {"log(exp(1/2))", "1/2"},
      {"sin(7 * pi / 6)", "-1/2"},
      {"cos(-pi/4)", "sqrt(2)/2"},
      {"tan(pi/3)", "sqrt(3)"},
      {"arctan(-1)", "-pi/4"},
      {"2^pi", "exp(pi * log(2))"},
      {"(2^(1/3))^4", "2 * 2^(1/3)"},
      {"(-1)^1000000001", "-1"},
      {"(-1)^(10^30)", "1"},
      {"(-2)^1000000001", "-2^1000000001"},
  };
  check_rows(rows, COUNT_OF(rows), false, NOTATION_CLAIM);
}

static void close_and_huge_numbers_are_compared(void **state) {
  (void)state;
  static const Row rows[] = {
      {"exp(1) > 2.718281828459045235", "true"},
      {"exp(10^-100) > 1 + 10^-100", "true"},
      {"sin(10^-50) >= 10^-50", "false"},
      {"3^1000000000 < 4^1000000000", "true"},
      {"3^1000000000 = 3^999999999 * 3^1", "?"},
      {"exp(-10^30) > 0", "true"},
      {"sin(3^1000000000) <= 1", "true"},
      {"1/(1 + sqrt(2)) = sqrt(2) - 1", "true"},
      {"(1 + 2^(1/3))^3 = 3 + 3 * 2^(1/3) + 3 * 2^(2/3)", "true"},
  };
  check_rows(rows, COUNT_OF(rows), true, NOTATION_CLAIM);
}

static void a_tie_that_is_not_seen_decides_nothing(void **state) {
  (void)state;
#define TIE "(log(6) - log(2) - log(3))"
  static const Row rows[] = {
      {TIE " = 0", "?"},
      {TIE " != 0", "?"},
      {TIE " > 0", "?"},
      {TIE " >= 0", "?"},
      {"1/" TIE " = 0", "?"},
      {"floor" TIE " = 0", "?"},
      {"log" TIE " < 0", "?"},
      {"(-8)^(1/3 + " TIE ") = 0", "?"},
      {"not " TIE " = 0", "?"},
      {TIE " = 0 or 1 < 2", "true"},
      {TIE " = 0 and 1 > 2", "false"},
      {TIE " = 0 => 1 < 2", "true"},
      {TIE " = 0 => 1 > 2", "?"},
      {"1 > 2 => " TIE " = 0", "true"},
  };
  check_rows(rows, COUNT_OF(rows), true, NOTATION_CLAIM);
}

static void quantifiers_are_decided_only_with_proof(void **state) {
  (void)state;
  static const Row rows[] = {
      {"forall x. x^2 >= 0", "true"},
      {"forall x. x^2 > 0", "false"},
      {"forall x. exp(x) > 0", "true"},
      {"forall x y. abs(x + y) <= abs(x) + abs(y)", "true"},
      {"forall x y. x < y => 2*x < x + y", "true"},
      {"forall x y. x > 0 and y < 0 => x*y < 0", "true"},
      {"forall x. x >= 2 => x^2 >= 4", "true"},
      {"forall x. x = 3 => x^2 = 9", "true"},
      {"forall x. floor(x) > x - 1", "true"},
      {"forall x. exists y. y > x", "true"},
      {"forall x y. x < y => (exists z. x < z and z < y)", "true"},
      {"forall int n. n > 0 => n >= 1", "true"},
      {"forall x. x > 0 => x >= 1", "false"},
      {"forall x. x/x = 1", "false"},
      {"exists x. x^2 < 0", "false"},
      {"exists int n. 2*n = 1", "false"},
      // These fail only at points that no simple witness hits.
      {"forall x. x != 12345", "?"},
      {"forall x. x^2 != 2", "?"},
      {"forall x. (x - 77)/(x - 77) = 1", "?"},
      {"forall x. x > 100 => x^2 > 10001", "?"},
      {"forall x. x > 100 => floor(x) = x", "?"},
      {"forall x y. x > 5 and y > x => x*y > 26", "?"},
      {"exists y. forall x. y > x", "false"},
  };
  check_rows(rows, COUNT_OF(rows), true, NOTATION_CLAIM);
}

static void values_are_written_in_smtlib(void **state) {
  (void)state;
  static const Row rows[] = {
      {"0.0", "0.0"},
      {"-3", "(- 3)"},
      {"-1/2", "(- (/ 1.0 2.0))"},
      {"1 + 2*sqrt(3)", "(+ 1.0 (* 2.0 (sqrt 3.0)))"},
      {"1/pi^2", "(/ 1.0 (^ real.pi 2))"},
      {"5^(1/3)", "(^ 5.0 (/ 1.0 3.0))"},
  };
  check_rows(rows, COUNT_OF(rows), false, NOTATION_SMTLIB);
}

static void decimals_have_ten_digits(void **state) {
  (void)state;
  static const Row rows[] = {
      {"0", "0"},
      {"-1/2", "-0.5"},
      {"1200", "1200"},
      {"sqrt(2)", "1.414213562"},
      {"1/30000", "0.00003333333333"},
      {"-10^-9", "-1e-9"},
      {"2^64", "1.844674407e19"},
      {"2^1000000000", "4.612976001e301029995"},
      {"exp(10^-60) - 1", "1e-60"},
      {TIE, "?"},
  };
  check_rows(rows, COUNT_OF(rows), false, NOTATION_DECIMAL);
}

// Each term in turn proposes a value of its own, from 2 up.
static void check_last_value(const char *const *terms, size_t count, const char *expected) {
  Fixture fixture;
  fixture_init(&fixture);
  Model *model = model_new(&fixture.workspace.heap);
  const Real **proposals = ARENA_ARRAY(&fixture.workspace.arena, const Real *, count);
  const Expr *term = NULL;
  model_start(model);
  model->is_open = true;
  for (size_t i = 0; i < count; i++) {
    term = fixture_term(&fixture, terms[i]);
    proposals[i] = real_small(&model->reals, (int)i + 2);
    model_evaluation(model, term)->proposal = &proposals[i];
    model_evaluate(model, term);
  }
  const char *value = fixture_value(&fixture, model, term, NOTATION_CLAIM);
  if (strcmp(value, expected) != 0)
    fail_msg("%s is %s after %s, not %s", terms[count - 1], value, terms[0], expected);
  fixture_clear(&fixture);
}

static void a_table_has_one_value_for_each_point(void **state) {
  (void)state;
  // The first term proposes 2, and the second 3.
  static const char *const rows[][3] = {
      {"1/0", "1/(2 - 2)", "2"},
      {"1/0", "2/0", "3"},
      {"1/0", "tan(pi/2)", "2"},
      {"1/0", "0^-5", "2"},
      {"1/0", "0^-pi", "2"},
      {"0/0", "0^0", "3"},
      {"1/0", "div(1, 0)", "3"},
      {"div(1, 0)", "mod(1, 0)", "3"},
      {"sqrt(-1)", "(-1)^(1/2)", "2"},
      {"sqrt(-1)", "(-1)^(3/2)", "8"},
      {"sqrt(-1)", "(-1)^(-1/2)", "1/2"},
      {"sqrt(-1)", "(-1)^(1/4)", "3"},
      {"log(-2)", "log(-sqrt(2)^2)", "2"},
      {"f(sqrt(2) - 1)", "f(1/(1 + sqrt(2)))", "2"},
      {"f(exp(1))", "f(2.718281828459045)", "3"},
      {"f(0)", "f" TIE, "?"},
      {"f" TIE, "f(0)", "?"},
      {TIE "/0", "0/0", "?"},
      {"g(1, " TIE ")", "g(2, 0)", "3"},
  };
  for (size_t i = 0; i < COUNT_OF(rows); i++)
    check_last_value(rows[i], 2, rows[i][2]);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(operations_have_their_stated_meaning),
      cmocka_unit_test(close_and_huge_numbers_are_compared),
      cmocka_unit_test(a_tie_that_is_not_seen_decides_nothing),
      cmocka_unit_test(quantifiers_are_decided_only_with_proof),
      cmocka_unit_test(values_are_written_in_smtlib),
      cmocka_unit_test(decimals_have_ten_digits),
      cmocka_unit_test(a_table_has_one_value_for_each_point),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
