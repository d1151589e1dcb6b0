// A host whose address space is really used up. GMP and MPFR end the process if they cannot
// allocate, so the claims here have numbers that are large enough to make them try.
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmocka.h>

#include "polya.h"

enum { ADDRESS_SPACE = 96 << 20, MOST_SPARED = 24 << 20 };

typedef struct Hoard {
  struct Hoard *next;
} Hoard;

// Takes all the memory that there is, but for `spared` bytes.
static Hoard *hoard_all_but(size_t spared) {
  void *volatile spare = malloc(spared);
  Hoard *hoard = NULL;
  for (size_t size = ADDRESS_SPACE; size >= sizeof *hoard; size /= 2)
    for (Hoard *block; (block = malloc(size)) != NULL; hoard = block)
      block->next = hoard;
  free(spare);
  return hoard;
}

static void release(Hoard *hoard) {
  for (Hoard *next; hoard; hoard = next) {
    next = hoard->next;
    free(hoard);
  }
}

static bool answers_or_runs_out(polya_solver *solver, const char *claim, polya_answer expected) {
  polya_answer answer = polya_prove_text(solver, claim);
  if (answer == POLYA_UNKNOWN)
    return polya_unknown_reason(solver) == POLYA_REASON_MEMORY;
  if (answer == expected &&
      (answer == POLYA_PROVED ? polya_certificate(solver) : polya_counterexample(solver)))
    return true;
  return (answer == expected || answer == POLYA_NO_ANSWER) &&
         polya_error(solver) == POLYA_ERROR_LIMIT;
}

static bool lives_with(size_t spared) {
  polya_solver *solver = polya_new();
  if (setrlimit(RLIMIT_AS, &(struct rlimit){ADDRESS_SPACE, ADDRESS_SPACE}) != 0 ||
      polya_assume_text(solver, "a > 1") != POLYA_OK)
    return false;
  Hoard *hoard = hoard_all_but(spared);
  bool right = answers_or_runs_out(solver, "x > 1e30000 => a * x > 1e29999", POLYA_PROVED) &&
               answers_or_runs_out(solver, "exp(1) + pi < 5.86", POLYA_PROVED) &&
               answers_or_runs_out(solver, "x^2 != 2", POLYA_FALSE);
  release(hoard);
  right = right && polya_prove_text(solver, "a > 0") == POLYA_PROVED;
  polya_free(solver);
  return right;
}

static void the_host_outlives_its_memory_and_loses_no_assumption(void **state) {
  (void)state;
  for (size_t spared = 16; spared < MOST_SPARED; spared += spared / 4) {
    pid_t child = fork();
    if (child == 0)
      _exit(!lives_with(spared));
    int status;
    assert_int_equal(waitpid(child, &status, 0), child);
    if (status != 0)
      fail_msg("status %d with %zu bytes to spare", status, spared);
  }
}

static void the_option_limits_every_call(void **state) {
  (void)state;
  polya_solver *solver = polya_new();
  assert_int_equal(polya_set_option(solver, "memory", "16M"), POLYA_OK);
  assert_int_equal(polya_assume_text(solver, "a > 1"), POLYA_OK);
  assert_int_equal(polya_push(solver), POLYA_OK);
  for (int made = 0; polya_fraction(solver, made, 1) != POLYA_NO_TERM; made++)
    assert_in_range(made, 0, 1 << 20);
  assert_int_equal(polya_error(solver), POLYA_ERROR_LIMIT);
  assert_int_equal(polya_pop(solver), POLYA_OK);
  assert_int_equal(polya_prove_text(solver, "a > 0"), POLYA_PROVED);
  polya_free(solver);
}

static void a_limit_in_the_checker_ends_the_answer(void **state) {
  (void)state;
  polya_solver *solver = polya_new();
  assert_int_equal(polya_set_option(solver, "timeout", "1e-30"), POLYA_OK);
  assert_int_equal(polya_check(solver), POLYA_UNKNOWN);
  assert_int_equal(polya_verify(solver, "true", 4, "end", 3, NULL), POLYA_NO_VERDICT);
  assert_int_equal(polya_error(solver), POLYA_ERROR_LIMIT);
  assert_null(polya_unknown_text(solver));
  polya_free(solver);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_host_outlives_its_memory_and_loses_no_assumption),
      cmocka_unit_test(the_option_limits_every_call),
      cmocka_unit_test(a_limit_in_the_checker_ends_the_answer)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
