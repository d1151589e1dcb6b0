// The soundness fuzzer (docs/testing.md). Problem number n depends on n alone, so
// `--seed n --count 1` repeats it. The exit status is 0 if no problem showed a fault.
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "trial.h"

static const char USAGE[] =
    "usage: polya_fuzz [--seed N] [--count N] [--engine NAME] [--timeout SECONDS] [--faults N]\n"
    "                  [--no-check] [--no-z3] [--print]\n";

static const char *const FAULT_NAMES[FAULT_COUNT] = {
    [FAULT_WRONG_UNSAT] = "wrong unsat",
    [FAULT_WRONG_SAT] = "wrong sat",
    [FAULT_WRONG_VALUE] = "wrong value",
    [FAULT_DISAGREEMENT] = "z3 disagrees",
    [FAULT_REJECTED] = "proof rejected by the checker",
    [FAULT_ERROR] = "error",
};

// A smaller problem must not seem to lose its fault just because the machine was busy.
static const char SHRINKING_TIMEOUT[] = "0.03";

typedef struct {
  uint64_t seed, count, most_faults;
  bool prints;
} Plan;

typedef struct {
  uint64_t problems, planted, compared, faults;
  uint64_t answers[ANSWER_ERROR + 1], kinds[FAULT_COUNT];
} Tally;

static bool read_number(const char *text, uint64_t *number) {
  char *end;
  *number = strtoull(text, &end, 10);
  return *text >= '0' && *text <= '9' && !*end;
}

static bool read_valued_option(const char *name, const char *value, Plan *plan, Bench *bench) {
  if (strcmp(name, "--engine") == 0)
    bench->engine = value;
  else if (strcmp(name, "--timeout") == 0)
    bench->timeout = value;
  else
    return (strcmp(name, "--seed") == 0 && read_number(value, &plan->seed)) ||
           (strcmp(name, "--count") == 0 && read_number(value, &plan->count)) ||
           (strcmp(name, "--faults") == 0 && read_number(value, &plan->most_faults));
  return true;
}

static bool read_options(char **arguments, Plan *plan, Bench *bench) {
  for (; *arguments; arguments++) {
    if (strcmp(*arguments, "--no-check") == 0)
      bench->checks = false;
    else if (strcmp(*arguments, "--no-z3") == 0)
      bench->peer.is_absent = true;
    else if (strcmp(*arguments, "--print") == 0)
      plan->prints = true;
    else if (arguments[1] && read_valued_option(arguments[0], arguments[1], plan, bench))
      arguments++;
    else
      return false;
  }
  return true;
}

static void report(Bench *bench, Problem *problem, Fault fault, uint64_t seed) {
  const char *timeout = bench->timeout;
  if (strtod(timeout, NULL) < strtod(SHRINKING_TIMEOUT, NULL))
    bench->timeout = SHRINKING_TIMEOUT;
  shrink(bench, problem, fault);
  trial_run(bench, problem);
  bench->timeout = timeout;
  printf("; FAULT: %s (seed %" PRIu64 ", engine %s)\n%s", FAULT_NAMES[fault], seed, bench->engine,
         bench->script);
  for (char *line = strtok(bench->response, "\n"); line; line = strtok(NULL, "\n"))
    printf("; polya: %s\n", line);
  puts("(reset)");
}

static void try_problem(Bench *bench, Problem *problem, uint64_t seed, Tally *tally) {
  Fault fault = trial_run(bench, problem);
  tally->problems++;
  tally->planted += !problem->is_query && problem_expectation(problem) == EXPECT_SAT;
  tally->compared += bench->was_compared;
  tally->answers[bench->answer]++;
  tally->kinds[fault]++;
  if (fault != FAULT_NONE) {
    tally->faults++;
    report(bench, problem, fault, seed);
  }
}

static void print_tally(const Tally *tally) {
  printf("; %" PRIu64 " problems (%" PRIu64 " planted): %" PRIu64 " sat, %" PRIu64
         " unsat, %" PRIu64 " unknown; %" PRIu64 " compared with z3; %" PRIu64 " faults\n",
         tally->problems, tally->planted, tally->answers[ANSWER_SAT], tally->answers[ANSWER_UNSAT],
         tally->answers[ANSWER_UNKNOWN], tally->compared, tally->faults);
  for (int fault = FAULT_NONE + 1; fault < FAULT_COUNT; fault++)
    if (tally->kinds[fault])
      printf(";   %s: %" PRIu64 "\n", FAULT_NAMES[fault], tally->kinds[fault]);
}

int main(int count, char **arguments) {
  static Bench bench = {.engine = "simplex", .timeout = "0.003", .checks = true};
  Plan plan = {.seed = 1, .count = 1000, .most_faults = 5};
  if (count < 1 || !read_options(arguments + 1, &plan, &bench)) {
    fputs(USAGE, stderr);
    return 3;
  }
  setvbuf(stdout, NULL, _IOLBF, 0);
  trial_watch(&bench);
  Problem *problem = problem_new();
  Tally tally = {0};
  for (uint64_t i = 0; i < plan.count && tally.faults < plan.most_faults; i++) {
    problem_generate(problem, plan.seed + i);
    if (plan.prints) {
      problem_write(problem, stdout);
      puts("(reset)");
    } else {
      try_problem(&bench, problem, plan.seed + i, &tally);
    }
  }
  if (!plan.prints)
    print_tally(&tally);
  problem_free(problem);
  trial_finish(&bench);
  return tally.faults > 0;
}
