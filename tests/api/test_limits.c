// Deadlines, cancellation, threads and memory. The last looks inside the solver, to set a small
// limit and to read how much is held.
#include "support.h"

#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "api/solver.h"

static const char easy[] = "0 < x < y, u < v => 2u + exp(x^2) < 2v + exp(y^2)";

static void a_timeout_loses_no_assumption(void **state) {
  polya_solver *solver = *state;
  assert_ok(polya_assume_text(solver, "a > 1"));
  assert_ok(polya_push(solver));
  assume_pigeons(solver);
  assert_ok(polya_set_option(solver, "timeout", "2e-2"));
  assert_int_equal(polya_check(solver), POLYA_UNKNOWN);
  assert_int_equal(polya_unknown_reason(solver), POLYA_REASON_TIMEOUT);
  assert_contains(polya_unknown_text(solver), "time limit");
  assert_ok(polya_set_option(solver, "timeout", "0"));
  assert_int_equal(polya_prove_text(solver, "not (sits_0_0 and sits_1_0)"), POLYA_PROVED);
  assert_ok(polya_pop(solver));
  assert_int_equal(polya_prove_text(solver, "a^2 > a"), POLYA_PROVED);
  assert_int_equal(polya_check(solver), POLYA_SAT);
}

static void *cancel_soon(void *solver) {
  nanosleep(&(struct timespec){.tv_nsec = 50000000}, NULL);
  polya_cancel(solver);
  return NULL;
}

static void another_thread_can_cancel_a_search(void **state) {
  polya_solver *solver = *state;
  assume_pigeons(solver);
  assert_ok(polya_set_option(solver, "timeout", "600"));
  pthread_t thread;
  assert_int_equal(pthread_create(&thread, NULL, cancel_soon, solver), 0);
  polya_answer answer = polya_check(solver);
  pthread_join(thread, NULL);
  assert_int_equal(answer, POLYA_UNKNOWN);
  assert_int_equal(polya_unknown_reason(solver), POLYA_REASON_CANCELLED);
}

static void a_cancellation_between_calls_holds_until_resumed(void **state) {
  polya_solver *solver = *state;
  polya_cancel(solver);
  assert_ok(polya_assume_text(solver, "x > 1"));
  for (int i = 0; i < 2; i++) {
    assert_int_equal(polya_prove_text(solver, "x > 0"), POLYA_UNKNOWN);
    assert_int_equal(polya_unknown_reason(solver), POLYA_REASON_CANCELLED);
  }
  assert_int_equal(polya_verify(solver, "", 0, "", 0, NULL), POLYA_NO_VERDICT);
  assert_int_equal(polya_error(solver), POLYA_ERROR_CANCELLED);
  polya_resume(solver);
  assert_int_equal(polya_prove_text(solver, "x > 0"), POLYA_PROVED);
}

// Returns the solver if it proves the claim in the same way each time. cmocka is not thread-safe.
static void *prove_repeatedly(void *solver) {
  char first[1 << 14] = "";
  for (int i = 0; i < 30; i++) {
    if (polya_reset(solver) != POLYA_OK || polya_prove_text(solver, easy) != POLYA_PROVED)
      return NULL;
    if (i == 0)
      snprintf(first, sizeof first, "%s", polya_certificate(solver));
    if (strcmp(first, polya_certificate(solver)) != 0)
      return NULL;
  }
  return solver;
}

static void solvers_on_several_threads_are_independent(void **state) {
  enum { THREADS = 3 };
  polya_solver *solvers[THREADS];
  pthread_t threads[THREADS];
  polya_cancel(*state);
  for (int i = 0; i < THREADS; i++) {
    solvers[i] = checking_solver();
    assert_int_equal(pthread_create(&threads[i], NULL, prove_repeatedly, solvers[i]), 0);
  }
  void *results[THREADS];
  for (int i = 0; i < THREADS; i++)
    pthread_join(threads[i], &results[i]);
  for (int i = 0; i < THREADS; i++) {
    assert_non_null(results[i]);
    assert_string_equal(polya_certificate(solvers[i]), polya_certificate(solvers[0]));
  }
  for (int i = 0; i < THREADS; i++)
    polya_free(solvers[i]);
}

// True if the memory was enough.
static bool answers_or_runs_out(polya_solver *solver, const char *claim, polya_answer expected) {
  polya_answer answer = polya_prove_text(solver, claim);
  if (answer == POLYA_UNKNOWN) {
    assert_int_equal(polya_unknown_reason(solver), POLYA_REASON_MEMORY);
    return false;
  }
  if (answer == expected &&
      (answer == POLYA_PROVED ? polya_explanation(solver) : polya_counterexample(solver)))
    return true;
  assert_true(answer == expected || answer == POLYA_NO_ANSWER);
  assert_int_equal(polya_error(solver), POLYA_ERROR_LIMIT);
  return false;
}

static void lack_of_memory_at_any_point_loses_no_assumption(void **state) {
  polya_solver *solver = *state;
  bool enough = false;
  for (size_t allowance = 0; !enough; allowance += 300 + allowance / 100) {
    assert_ok(polya_assume_text(solver, "a > 1"));
    solver->budget.memory_limit = solver->budget.memory + allowance;
    enough = answers_or_runs_out(solver, easy, POLYA_PROVED);
    enough &= answers_or_runs_out(solver, "x^2 > a => x > 0", POLYA_FALSE);
    solver->budget.memory_limit = SOLVER_MEMORY_LIMIT;
    assert_int_equal(polya_prove_text(solver, "a > 0"), POLYA_PROVED);
    assert_int_equal(polya_check(solver), POLYA_SAT);
    assert_ok(polya_reset(solver));
    assert_int_equal(solver->budget.memory, 0);
  }
}

static void lack_of_memory_in_a_run_is_never_a_wrong_answer(void **state) {
  static const char script[] = "(declare-const x Real)(assert (> x 1))(push)(assert (< x 0))"
                               "(check-sat)(get-unsat-core)(pop)(push)(get-info :name)";
  polya_solver *solver = *state;
  Transcript transcript;
  const char *answers = transcript.channels[POLYA_CHANNEL_ANSWERS];
  int status = 3;
  for (size_t limit = 0; status != 0; limit += 300 + limit / 100) {
    memset(&transcript, 0, sizeof transcript);
    solver->budget.memory_limit = limit;
    if (polya_run_start(solver, NULL, 0, record, &transcript) != POLYA_OK)
      continue;
    polya_run_feed(solver, script, strlen(script));
    status = polya_run_finish(solver);
    assert_true(strncmp(answers, "sat", 3) != 0);
    assert_int_equal(solver->budget.memory, 0);
  }
  assert_string_equal(answers, "unsat\n()\n(:name \"polya\")\n");
}

static void memory_is_flat_over_many_scopes(void **state) {
  polya_solver *solver = *state;
  assert_ok(polya_assume_text(solver, "a > 1"));
  size_t early = 0;
  for (int i = 0; i < 300; i++) {
    assert_ok(polya_push(solver));
    assert_int_equal(polya_prove_text(solver, easy), POLYA_PROVED);
    assert_ok(polya_pop(solver));
    early = i == 10 ? solver->budget.memory : early;
  }
  assert_in_range(solver->budget.memory, 0, early);
}

static int discard(void *context, polya_channel channel, const char *bytes, size_t length) {
  (void)context, (void)channel, (void)bytes, (void)length;
  return 0;
}

static void memory_is_flat_over_many_claims(void **state) {
  static const char claims[] = "x > 1 => x^2 > x\nx > 0\nx < ) 1\n";
  polya_solver *solver = *state;
  assert_ok(polya_run_start(solver, NULL, POLYA_RUN_CERTIFICATE, discard, NULL));
  size_t early = 0;
  for (int i = 0; i < 300; i++) {
    assert_ok(polya_run_feed(solver, claims, strlen(claims)));
    early = i == 100 ? solver->budget.memory : early;
  }
  assert_in_range(solver->budget.memory, 0, early);
  assert_int_equal(polya_run_finish(solver), 3);
}

static void a_long_feed_needs_no_more_memory_than_its_claims(void **state) {
  enum { LINE = 1 << 10, LENGTH = 1 << 22 };
  static char file[LENGTH];
  memset(file, '#', LENGTH);
  for (size_t i = 0; i < LENGTH; i += LINE)
    file[i] = '\n';
  static const char claim[] = "\n1 > 0";
  memcpy(file + LENGTH - strlen(claim), claim, sizeof claim - 1);
  polya_solver *solver = *state;
  assert_ok(polya_set_option(solver, "memory", "1M"));
  assert_ok(polya_run_start(solver, NULL, 0, discard, NULL));
  assert_int_equal(solver->budget.memory_limit, 1 << 20);
  assert_ok(polya_run_feed(solver, file, LENGTH));
  assert_int_equal(polya_run_finish(solver), 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      SOLVER_TEST(a_timeout_loses_no_assumption),
      SOLVER_TEST(another_thread_can_cancel_a_search),
      SOLVER_TEST(a_cancellation_between_calls_holds_until_resumed),
      SOLVER_TEST(solvers_on_several_threads_are_independent),
      SOLVER_TEST(lack_of_memory_at_any_point_loses_no_assumption),
      SOLVER_TEST(lack_of_memory_in_a_run_is_never_a_wrong_answer),
      SOLVER_TEST(memory_is_flat_over_many_scopes),
      SOLVER_TEST(memory_is_flat_over_many_claims),
      SOLVER_TEST(a_long_feed_needs_no_more_memory_than_its_claims),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
