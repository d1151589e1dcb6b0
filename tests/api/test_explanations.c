// Explanations: their wording for typical proofs, and that no line claims more than it cites.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support.h"

enum { MAX_LINES = 200, MAX_CLAIM = 1 << 13 };

static const char *explain(polya_solver *solver, const char *claim) {
  assert_ok(polya_reset(solver));
  if (polya_prove_text(solver, claim) != POLYA_PROVED)
    fail_msg("not proved: %s", claim);
  const char *explanation = polya_explanation(solver);
  assert_non_null(explanation);
  return explanation;
}

static size_t count_lines(const char *text) {
  size_t count = 0;
  for (; *text; text++)
    count += *text == '\n';
  return count;
}

static void a_short_proof_is_laid_out_in_columns(void **state) {
  assert_string_equal(explain(*state, "a < b, z > 0, b < c => a < c"),
                      "(1) a < b   hypothesis 1\n"
                      "(2) b < c   hypothesis 3\n"
                      "(3) a < c   from (1) and (2)\n"
                      "Uses hypotheses 1 and 3.\n"
                      "Not needed: hypothesis 2, z > 0\n");
}

static void the_opening_example_is_short_and_direct(void **state) {
  const char *text =
      explain(*state, "0 < x < y, u < v => 2u + exp(1 + x + x^4) < 2v + exp(1 + y + y^4)");
  assert_in_range(count_lines(text), 6, 12);
  assert_contains(text, ") x^4 < y^4 ");
  assert_contains(text, "exp is increasing");
  assert_contains(text, ") 2u + exp(1 + x + x^4) < 2v + exp(1 + y + y^4) ");
  assert_null(strstr(text, "Contradiction"));
}

static void each_kind_of_step_has_its_words(void **state) {
  static const char *const CASES[][2] = {
      {"|x + y| <= |x| + |y|", "by the triangle inequality\nUses no hypothesis."},
      {"(forall x y. x <= y => f(x) <= f(y)), a < b => f(a) <= f(b)",
       "by (1) at x = a, y = b, with (2)"},
      {"f(a) > 1 => exists x. f(x) > 0", "taking x = a"},
      {"x > 0, y < z => x*y < x*z", "from (2) by multiplying; signs from (1)"},
      {"x > 0, y < 0 => x*y < 0", "by the signs in (1) and (2)"},
      {"x^2 >= 0", "an even power is nonnegative"},
      {"x = y => f(x) = f(y)", "equal arguments give equal values, with (1)"},
      {"int n, n > 0 => n >= 1", "these are integers"},
      {"min(x, y) <= x", "by the definition of min"},
      {"1 < 2", "(1) 1 < 2   by simplifying"},
      {"1 > 2 => y > 3", "by simplifying hypothesis 1"},
      {"x > 0, x < 0 => y > 3", "The hypotheses contradict each other"},
      {"y > x, 0.25 < x => y > 0", "(2) 0.25 < x"},
  };
  for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++)
    assert_contains(explain(*state, CASES[i][0]), CASES[i][1]);
}

static void cases_are_indented_and_closed(void **state) {
  const char *text = explain(*state, "min(x, y) + max(x, y) = x + y");
  assert_contains(text, "Suppose that the goal fails.");
  assert_contains(text, " Case ");
  assert_contains(text, "      Contradiction");
  assert_contains(text, " is impossible\n");
  assert_contains(text, "So the goal holds.");
}

static void a_witness_is_introduced_under_a_name_of_its_own(void **state) {
  const char *text = explain(*state, "(exists x. f(x) > 1), (forall y. f(y) < x) => x > 1");
  assert_contains(text, "Choose x_1 as in (1).");
  assert_contains(text, "by the choice of x_1");
}

static void a_quotient_is_not_multiplied_back(void **state) {
  const char *text = explain(*state, "0 < x < 1 => 1/(1 - x) > 1/(1 - x^2)");
  assert_null(strstr(text, "definition of division"));
  assert_null(strstr(text, ")*("));
}

static void a_huge_shared_term_is_cut_short(void **state) {
  polya_solver *solver = *state;
  polya_term term = polya_declare(solver, "x", POLYA_REAL, 0, NULL);
  for (int i = 0; i < 60; i++)
    term = MAKE(solver, ADD, MAKE(solver, SIN, term), MAKE(solver, COS, term));
  assert_int_equal(polya_prove(solver, MAKE(solver, GE, MAKE(solver, ABS, term), term)),
                   POLYA_PROVED);
  const char *text = polya_explanation(solver);
  assert_contains(text, "...");
  assert_in_range(strlen(text), 1, 20000);
}

// Reading an explanation back

typedef struct {
  const char *declarations;
  char *statements[MAX_LINES]; // by number
  polya_solver *judge;
  unsigned confirmed;
} Reader;

static void append(char *claim, const char *format, const char *text) {
  size_t length = strlen(claim);
  assert_in_range(snprintf(claim + length, MAX_CLAIM - length, format, text), 0,
                  MAX_CLAIM - length - 1);
}

static void judge_line(Reader *reader, const char *statement, const char *reason) {
  char claim[MAX_CLAIM] = "";
  append(claim, "%strue", reader->declarations);
  for (const char *at = strstr(reason, " ("); at; at = strstr(at + 1, " (")) {
    char *end;
    unsigned long number = strtoul(at + 2, &end, 10);
    if (*end != ')' || end == at + 2)
      continue;
    assert_in_range(number, 1, MAX_LINES - 1);
    assert_non_null(reader->statements[number]);
    append(claim, ", (%s)", reader->statements[number]);
  }
  append(claim, " => (%s)", strcmp(statement, "Contradiction") == 0 ? "false" : statement);
  assert_ok(polya_reset(reader->judge));
  polya_answer answer = polya_prove_text(reader->judge, claim);
  if (answer != POLYA_PROVED && answer != POLYA_UNKNOWN)
    fail_msg("a line does not follow from what it cites: %s", claim);
  reader->confirmed += answer == POLYA_PROVED;
}

static bool starts_with(const char *text, const char *start) {
  return strncmp(text, start, strlen(start)) == 0;
}

static void read_line(Reader *reader, char *line) {
  unsigned long number = *line == '(' ? strtoul(line + 1, &line, 10) : 0;
  assert_in_range(number, 0, MAX_LINES - 1);
  char *statement = line + strspn(line, ") "), *reason = strstr(statement, "   ");
  if (!reason) { // an assumption of a case, or a sentence
    statement[strcspn(statement, ":")] = '\0';
    reader->statements[number] = number ? strchr(statement, ' ') + 1 : NULL;
    return;
  }
  *reason++ = '\0';
  if (starts_with(statement, "So "))
    statement += strlen("So ");
  else if (!strstr(reason, "hypothesis") && !strstr(reason, "denied") && !strstr(reason, "choice"))
    judge_line(reader, statement, reason);
  reader->statements[number] = statement;
}

static void every_line_follows_from_what_it_cites(void **state) {
  static const char *const CLAIMS[][2] = {
      {"", "0 < x < y, u < v => 2u + exp(1 + x + x^4) < 2v + exp(1 + y + y^4)"},
      {"", "0 < u < v < 1, 2 <= x <= y => 2u^2*x < v*y^2"},
      {"", "0 < x < 1 => 1/(1 - x) > 1/(1 - x^2)"},
      {"", "0 < x < y => (1 + x^2)/(2 + exp(y)) < (2 + y^2)/(1 + exp(x))"},
      {"", "n >= 0, n < (K/2)*x, C > 0, 0 < d < 1 => (1 + d/(3(C + 3)))*n < K*x"},
      {"", "(forall x. f(x) <= 2), u < v, w > 0 => u + w*(f(x) - 1) < v + w"},
      {"", "x > 0, x*y*z < 0, x*w > 0 => w > y*z"},
      {"", "|x| < 3, |y| < 2, w <= 0 => |x + 2y + z|*exp(w) < 7 + |z|"},
      {"", "|x| < 1, |y| < 1 => |x*y| < 1"},
      {"", "|x - y| >= |x| - |y|"},
      {"", "min(x, y) + max(x, y) = x + y"},
      {"", "ite(x > 0, x, -x) >= 0"},
      {"", "0 <= x <= y => sqrt(x) <= sqrt(y)"},
      {"", "x > 1 => log(x)/x > 0"},
      {"", "a < b < 0 => 1/b < 1/a"},
      {"", "x < 0, 2y > 3x, 3 - 2z > 0 => (3 - 2z)*(3x - 2y)/(-x) < 0"},
      {"", "x > 0 or x < -1 => x^2 > 0"},
      {"", "x > 0, y > 0 => x*y > 0 and x + y > 0"},
      {"", "(x > 0 or y > 0), (x < 0 or z > 0), (y < 0 or z > 1) => z > 0"},
      {"", "a > 0 => forall x. x > a => x > 0"},
      {"", "c < 1, |f(p) - f(q)| <= c*|p - q|, f(p) = p, f(q) = q => p = q"},
      {"int n, ", "n > 0 => n^2 >= n"},
      {"int m n, ", "m < n, m > 0 => 2m + 2 <= 2n"},
  };
  unsigned confirmed = 0;
  for (size_t i = 0; i < sizeof CLAIMS / sizeof *CLAIMS; i++) {
    char claim[MAX_CLAIM] = "", text[MAX_CLAIM] = "";
    append(claim, "%s", CLAIMS[i][0]);
    append(claim, "%s", CLAIMS[i][1]);
    append(text, "%s", explain(*state, claim));
    Reader reader = {.declarations = CLAIMS[i][0], .judge = *state};
    for (char *line = text, *end; (end = strchr(line, '\n')) != NULL; line = end + 1) {
      *end = '\0';
      read_line(&reader, line);
    }
    confirmed += reader.confirmed;
  }
  assert_true(confirmed >= 60);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      SOLVER_TEST(a_short_proof_is_laid_out_in_columns),
      SOLVER_TEST(the_opening_example_is_short_and_direct),
      SOLVER_TEST(each_kind_of_step_has_its_words),
      SOLVER_TEST(cases_are_indented_and_closed),
      SOLVER_TEST(a_witness_is_introduced_under_a_name_of_its_own),
      SOLVER_TEST(a_quotient_is_not_multiplied_back),
      SOLVER_TEST(a_huge_shared_term_is_cut_short),
      SOLVER_TEST(every_line_follows_from_what_it_cites),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
