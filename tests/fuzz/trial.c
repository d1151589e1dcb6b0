#include "trial.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "polya.h"

enum { HANG_SECONDS = 30, EXIT_CRASH = 2, EXIT_USAGE = 3 };

static const Bench *watched;

static void say(const char *text) {
  if (write(STDOUT_FILENO, text, strlen(text)) < 0)
    _exit(EXIT_CRASH);
}

static void show_script_and_exit(int signal_number) {
  say(signal_number == SIGALRM ? "; FAULT: a hang\n" : "; FAULT: a crash\n");
  say(watched->script ? watched->script : "");
  _exit(EXIT_CRASH);
}

// The sanitizers' hooks: by ending in abort(), they too have the script shown.
// NOLINTBEGIN(bugprone-reserved-identifier)
const char *__asan_default_options(void) {
  return "abort_on_error=1";
}

const char *__ubsan_default_options(void) {
  return "abort_on_error=1";
}
// NOLINTEND(bugprone-reserved-identifier)

void trial_watch(const Bench *bench) {
  watched = bench;
  struct sigaction action = {.sa_handler = show_script_and_exit};
  sigaction(SIGABRT, &action, NULL);
  sigaction(SIGALRM, &action, NULL);
#ifndef __SANITIZE_ADDRESS__
  sigaction(SIGSEGV, &action, NULL);
  sigaction(SIGFPE, &action, NULL);
#endif
}

static int take_response(void *context, polya_channel channel, const char *bytes, size_t length) {
  Bench *bench = context;
  size_t used = strlen(bench->response);
  (void)channel;
  snprintf(bench->response + used, sizeof bench->response - used, "%.*s", (int)length, bytes);
  return 0;
}

static void ask_polya(Bench *bench) {
  polya_solver *solver = polya_new();
  bench->response[0] = '\0';
  if (polya_set_option(solver, "engine", bench->engine) != POLYA_OK ||
      polya_set_option(solver, "timeout", bench->timeout) != POLYA_OK ||
      polya_set_option(solver, "check", bench->checks ? "true" : "false") != POLYA_OK ||
      polya_run_start(solver, NULL, 0, take_response, bench) != POLYA_OK) {
    fprintf(stderr, "polya_fuzz: %s\n", polya_error_message(solver));
    _exit(EXIT_USAGE);
  }
  alarm(HANG_SECONDS);
  polya_run_feed(solver, bench->script, strlen(bench->script));
  bench->answer = answer_named(bench->response);
  // Writing a model takes paths that finding it does not.
  const char *question = bench->answer == ANSWER_SAT       ? "(get-model)\n"
                         : bench->answer == ANSWER_UNKNOWN ? "(get-info :reason-unknown)\n"
                                                           : "";
  polya_run_feed(solver, question, strlen(question));
  polya_run_finish(solver);
  polya_free(solver);
  alarm(0);
}

static void write_script(Bench *bench, const Problem *problem) {
  size_t length;
  free(bench->script);
  bench->script = NULL;
  FILE *out = open_memstream(&bench->script, &length);
  if (!out)
    abort();
  problem_write(problem, out);
  fclose(out);
}

Fault trial_run(Bench *bench, const Problem *problem) {
  write_script(bench, problem);
  ask_polya(bench);
  bench->was_compared = false;
  Expectation expectation = problem_expectation(problem);
  if (strstr(bench->response, "rejected"))
    return FAULT_REJECTED;
  if (problem->is_query && strstr(bench->response, " false))\n"))
    return FAULT_WRONG_VALUE;
  if (bench->answer == ANSWER_ERROR)
    return FAULT_ERROR;
  if (bench->answer == ANSWER_UNSAT && expectation == EXPECT_SAT)
    return FAULT_WRONG_UNSAT;
  if (bench->answer == ANSWER_SAT && expectation == EXPECT_UNSAT)
    return FAULT_WRONG_SAT;
  if (bench->answer == ANSWER_UNKNOWN || !problem_is_polynomial(problem))
    return FAULT_NONE;
  Answer second = peer_ask(&bench->peer, bench->script);
  bench->was_compared = second == ANSWER_SAT || second == ANSWER_UNSAT;
  return bench->was_compared && second != bench->answer ? FAULT_DISAGREEMENT : FAULT_NONE;
}

void trial_finish(Bench *bench) {
  peer_stop(&bench->peer);
  free(bench->script);
  bench->script = NULL;
}
