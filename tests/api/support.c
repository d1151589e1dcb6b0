#include "support.h"

#include <stdio.h>
#include <string.h>

polya_solver *checking_solver(void) {
  polya_solver *solver = polya_new();
  assert_non_null(solver);
  assert_ok(polya_set_option(solver, "check", "true"));
  return solver;
}

int make_solver(void **state) {
  *state = checking_solver();
  return 0;
}

int free_solver(void **state) {
  polya_free(*state);
  return 0;
}

void assert_contains(const char *text, const char *part) {
  if (!text || !strstr(text, part))
    fail_msg("expected \"%s\" in \"%s\"", part, text ? text : "(null)");
}

void assume_pigeons(polya_solver *solver) {
  enum { HOLES = 19, PIGEONS = HOLES + 1 };
  polya_term sits[PIGEONS][HOLES];
  for (int pigeon = 0; pigeon < PIGEONS; pigeon++) {
    for (int hole = 0; hole < HOLES; hole++) {
      char name[32];
      snprintf(name, sizeof name, "sits_%d_%d", pigeon, hole);
      polya_term here = sits[pigeon][hole] = polya_declare(solver, name, POLYA_BOOL, 0, NULL);
      for (int other = 0; other < pigeon; other++)
        assert_ok(polya_assume(
            solver, MAKE(solver, NOT, MAKE(solver, AND, here, sits[other][hole])), NULL));
    }
    assert_ok(polya_assume(solver, polya_make(solver, POLYA_OP_OR, HOLES, sits[pigeon]), NULL));
  }
}

int record(void *transcript, polya_channel channel, const char *bytes, size_t length) {
  Transcript *all = transcript;
  char *text = all->channels[channel];
  size_t used = strlen(text);
  assert_true(used + length < sizeof all->channels[channel]);
  memcpy(text + used, bytes, length);
  text[used + length] = '\0';
  return 0;
}

int run_text(polya_solver *solver, const char *input, size_t piece, unsigned flags,
             Transcript *transcript) {
  memset(transcript, 0, sizeof *transcript);
  assert_ok(polya_run_start(solver, NULL, flags, record, transcript));
  for (size_t done = 0, length = strlen(input); done < length; done += piece)
    assert_ok(polya_run_feed(solver, input + done, length - done < piece ? length - done : piece));
  return polya_run_finish(solver);
}
