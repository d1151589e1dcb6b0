// stopwatch SECONDS PROGRAM [ARGUMENT]...
//
// Times a whole process, from posix_spawn to wait4, and kills it at the limit. Prints its answer,
// its best time in seconds, and its peak memory in kilobytes.
#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier): the way to ask for wait4
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "timing.h"

extern char **environ;

typedef struct {
  const char *answer;
  double seconds;
  long kilobytes;
} Result;

static volatile sig_atomic_t child;

static void kill_child(int signal_number) {
  (void)signal_number;
  if (child > 0)
    kill(child, SIGKILL);
}

static _Noreturn void die(const char *what, int cause) {
  fprintf(stderr, "stopwatch: %s: %s\n", what, strerror(cause));
  exit(EXIT_FAILURE);
}

// A solver may go on after an error, but its answer is then to another problem.
static const char *read_answer(int output) {
  static const char *const answers[] = {"unsat", "sat", "unknown"};
  char text[4096];
  ssize_t length = read(output, text, sizeof text - 1);
  text[length > 0 ? length : 0] = 0;
  for (char *line = strtok(text, "\n"); line && line[0] != '('; line = strtok(NULL, "\n"))
    for (size_t i = 0; i < sizeof answers / sizeof *answers; i++)
      if (strcmp(line, answers[i]) == 0)
        return answers[i];
  return "error";
}

static pid_t spawn(char **command, int output, double *start) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO);
  pid_t process;
  *start = timing_now();
  int cause = posix_spawn(&process, command[0], &actions, NULL, command, environ);
  if (cause != 0)
    die(command[0], cause);
  posix_spawn_file_actions_destroy(&actions);
  return process;
}

static Result run(char **command, double limit) {
  int ends[2];
  if (pipe(ends) != 0 || fcntl(ends[0], F_SETFL, O_NONBLOCK) != 0)
    die("pipe", errno);
  double start;
  child = spawn(command, ends[1], &start);
  timing_alarm(limit);
  struct rusage usage;
  while (wait4(child, NULL, 0, &usage) < 0)
    if (errno != EINTR)
      die("wait4", errno);
  double seconds = timing_now() - start;
  child = 0;
  timing_alarm(0);
  Result result = {seconds < limit ? read_answer(ends[0]) : "timeout", seconds, usage.ru_maxrss};
  close(ends[0]);
  close(ends[1]);
  return result;
}

int main(int count, char **words) {
  double limit = count > 2 ? strtod(words[1], NULL) : 0;
  if (!(limit >= 1e-6 && limit < 1e6))
    die("usage: stopwatch SECONDS PROGRAM [ARGUMENT]...", EINVAL);
  sigaction(SIGALRM, &(struct sigaction){.sa_handler = kill_child}, NULL);
  Result best = run(words + 2, limit);
  double spent = best.seconds;
  for (int runs = 1; timing_repeats(runs, spent); runs++) {
    Result next = run(words + 2, limit);
    spent += next.seconds;
    best = next.seconds < best.seconds ? next : best;
  }
  printf("%s %.9f %ld\n", best.answer, best.seconds, best.kilobytes);
  return EXIT_SUCCESS;
}
