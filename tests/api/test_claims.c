// Runs every claim of tests/claims/*.claims. A claim's last line ends in what is expected of it:
// `# proved`, `# false` or `# not proved`, which a colon and a remark may follow.
#include "support.h"

#include <glob.h>
#include <stdio.h>
#include <string.h>

#include "base/vector.h"

typedef struct {
  const char *comment;
  polya_answer answer, or_else;
} Expectation;

static const Expectation expectations[] = {{"# proved", POLYA_PROVED, POLYA_PROVED},
                                           {"# false", POLYA_FALSE, POLYA_FALSE},
                                           {"# not proved", POLYA_FALSE, POLYA_UNKNOWN}};

static const Expectation *expectation_of(const char *comment) {
  for (size_t i = 0; i < COUNT_OF(expectations); i++) {
    size_t length = strlen(expectations[i].comment);
    if (strncmp(comment, expectations[i].comment, length) == 0 && strchr(":\r\n", comment[length]))
      return &expectations[i];
  }
  return NULL;
}

// Null if the claim does as expected.
static const char *fault_of(polya_solver *solver, const char *claim, const Expectation *expected) {
  assert_ok(polya_reset(solver));
  polya_answer answer = polya_prove_text(solver, claim);
  if (answer == POLYA_NO_ANSWER)
    return polya_error_message(solver);
  if (polya_unknown_reason(solver) == POLYA_REASON_REJECTED)
    return polya_unknown_text(solver);
  if (answer != expected->answer && answer != expected->or_else)
    return answer == POLYA_PROVED  ? "it was proved"
           : answer == POLYA_FALSE ? polya_counterexample(solver)
                                   : polya_unknown_text(solver);
  const char *account = answer == POLYA_PROVED  ? polya_explanation(solver)
                        : answer == POLYA_FALSE ? polya_counterexample(solver)
                                                : polya_unknown_text(solver);
  return account ? NULL : polya_error_message(solver);
}

// Returns the number of faults.
static int run_file(polya_solver *solver, const char *path, FILE *file, int *claims) {
  char line[1 << 12], claim[1 << 14] = "";
  int faults = 0;
  for (int number = 1; fgets(line, sizeof line, file); number++) {
    assert_true(strlen(line) + 1 < sizeof line && strlen(claim) + strlen(line) < sizeof claim);
    const char *start = line + strspn(line, " \t\r\n"), *comment = strchr(line, '#');
    if (!*start || start == comment)
      continue;
    strncat(claim, line, sizeof claim - strlen(claim) - 1);
    const Expectation *expected = comment ? expectation_of(comment) : NULL;
    if (!expected)
      continue;
    const char *fault = fault_of(solver, claim, expected);
    if (fault)
      print_error("%s:%d: %s  %s\n", path, number, claim, fault);
    faults += fault != NULL;
    ++*claims;
    claim[0] = '\0';
  }
  if (claim[0])
    print_error("%s: the last claim has no expected answer\n", path);
  return faults + (claim[0] != '\0');
}

static void every_claim_gets_its_expected_answer(void **state) {
  glob_t paths;
  if (glob("tests/claims/*.claims", 0, NULL, &paths) != 0)
    fail_msg("there is no tests/claims/*.claims below the working directory");
  int faults = 0, claims = 0;
  for (size_t i = 0; i < paths.gl_pathc; i++) {
    FILE *file = fopen(paths.gl_pathv[i], "r");
    assert_non_null(file);
    faults += run_file(*state, paths.gl_pathv[i], file, &claims);
    fclose(file);
  }
  globfree(&paths);
  print_message("%d claims\n", claims);
  assert_true(claims > 0);
  assert_int_equal(faults, 0);
}

// The other modules of algebra would get to many of a module's claims first.
static void run_with_only(void **state, const char *path, const char *modules) {
  FILE *file = fopen(path, "r");
  assert_non_null(file);
  assert_ok(polya_set_option(*state, "modules", modules));
  int claims = 0, faults = run_file(*state, path, file, &claims);
  fclose(file);
  assert_true(claims > 0);
  assert_int_equal(faults, 0);
}

static void the_classical_module_needs_no_other_algebra(void **state) {
  run_with_only(state, "tests/claims/classical.claims",
                "additive,multiplicative,roots,exp,classical");
}

static void the_elimination_module_needs_no_other_algebra(void **state) {
  run_with_only(state, "tests/claims/elimination.claims",
                "additive,multiplicative,roots,builtins,elimination");
}

int main(void) {
  const struct CMUnitTest tests[] = {SOLVER_TEST(every_claim_gets_its_expected_answer),
                                     SOLVER_TEST(the_classical_module_needs_no_other_algebra),
                                     SOLVER_TEST(the_elimination_module_needs_no_other_algebra)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
