// polya through its library. The setting is the timeout.
#include <string.h>

#include "inside.h"
#include "polya.h"

static polya_solver *solver;

static int note_answer(void *context, polya_channel channel, const char *bytes, size_t length) {
  static const char *const answers[] = {"unsat", "sat", "unknown"};
  const char **answer = context;
  for (size_t i = 0; channel == POLYA_CHANNEL_ANSWERS && i < sizeof answers / sizeof *answers; i++)
    if (length == strlen(answers[i]) + 1 && memcmp(bytes, answers[i], length - 1) == 0)
      *answer = answers[i];
  return 0;
}

const char *inside_solve(const char *script, const char *setting) {
  const char *answer = "error";
  solver = polya_new();
  if (polya_set_option(solver, "timeout", setting) != POLYA_OK)
    return answer;
  polya_run_start(solver, NULL, 0, note_answer, &answer);
  polya_run_feed(solver, script, strlen(script));
  return polya_run_finish(solver) == 0 ? answer : "error";
}

void inside_release(void) {
  polya_free(solver);
}
