// inside_SOLVER SECONDS FILE SETTING
//
// Times a library from text to answer, in a process that has already solved another problem. Prints
// the answer and the best time in seconds. The limit does not rely on the library: SIGALRM ends
// the process.
#include "inside.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#include "timing.h"

static const char warm_up[] = "(set-logic QF_NRA)(declare-const x Real)(assert (< (* x x) 0.0))"
                              "(check-sat)";

static char *read_file(const char *path) {
  FILE *file = fopen(path, "rb");
  if (!file)
    return NULL;
  long size = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
  char *text = size >= 0 && fseek(file, 0, SEEK_SET) == 0 ? calloc((size_t)size + 1, 1) : NULL;
  if (text && fread(text, 1, (size_t)size, file) != (size_t)size) {
    free(text);
    text = NULL;
  }
  fclose(file);
  return text;
}

static double run(const char *script, const char *setting, double limit, const char **answer) {
  timing_alarm(limit);
  double start = timing_now();
  *answer = inside_solve(script, setting);
  double seconds = timing_now() - start;
  timing_alarm(0);
  inside_release();
  return seconds;
}

int main(int count, char **words) {
  enum { WARM_UP_SECONDS = 10 };
  double limit = count == 4 ? strtod(words[1], NULL) : 0;
  char *script = limit >= 1e-6 && limit < 1e6 ? read_file(words[2]) : NULL;
  if (!script) {
    fputs("usage: inside_SOLVER SECONDS FILE SETTING\n", stderr);
    return EXIT_FAILURE;
  }
  signal(SIGALRM, SIG_DFL);
  const char *answer, *best_answer;
  run(warm_up, words[3], WARM_UP_SECONDS, &answer);
  double best = run(script, words[3], limit, &best_answer), spent = best;
  for (int runs = 1; timing_repeats(runs, spent); runs++) {
    double seconds = run(script, words[3], limit, &answer);
    spent += seconds;
    if (seconds < best) {
      best = seconds;
      best_answer = answer;
    }
  }
  printf("%s %.9f\n", best_answer, best);
  free(script);
  return EXIT_SUCCESS;
}
