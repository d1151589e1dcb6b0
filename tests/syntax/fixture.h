// A Syntax and a Text for each test, and a check that the test gave all memory back.
#ifndef POLYA_TESTS_SYNTAX_FIXTURE_H
#define POLYA_TESTS_SYNTAX_FIXTURE_H

#include <stdlib.h>
#include <string.h>

#include "syntax/expr.h"
#include "testing.h"

typedef struct {
  Workspace space;
  Syntax syntax;
  Text in, out;
} Fixture;

static inline int fixture_open(void **state) {
  Fixture *fixture = *state = malloc(sizeof *fixture);
  workspace_init(&fixture->space);
  syntax_init(&fixture->syntax, &fixture->space.heap);
  text_init(&fixture->in, &fixture->space.heap);
  text_init(&fixture->out, &fixture->space.heap);
  return 0;
}

static inline int fixture_close(void **state) {
  Fixture *fixture = *state;
  syntax_clear(&fixture->syntax);
  text_clear(&fixture->in);
  text_clear(&fixture->out);
  arena_clear(&fixture->space.arena);
  bool leaked = fixture->space.budget.memory != 0;
  workspace_clear(&fixture->space);
  free(fixture);
  return leaked ? -1 : 0;
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, fixture_open, fixture_close)

static inline void repeat(Text *text, const char *piece, int times) {
  for (int i = 0; i < times; i++)
    text_put(text, piece);
}

static inline void assert_contains(const char *text, const char *part) {
  if (!strstr(text, part))
    fail_msg("`%.400s` lacks `%s`", text, part);
}

#endif
