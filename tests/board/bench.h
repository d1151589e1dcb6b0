// A blackboard with two named variables s and t, where s comes after t, and a few propositions.
#ifndef POLYA_TESTS_BOARD_BENCH_H
#define POLYA_TESTS_BOARD_BENCH_H

#include <stdlib.h>

#include "board/board.h"
#include "testing.h"

enum { PROPOSITIONS = 8 };

typedef struct {
  Workspace space;
  Counters counters;
  Syntax syntax;
  Board board;
  Random random;
  const Term *s, *t, *propositions[PROPOSITIONS];
} Bench;

static inline const Term *bench_variable(Bench *bench, Sort sort) {
  const Symbol *symbol = syntax_declare(&bench->syntax, "v", 1, sort, 0, NULL);
  const Term *term = term_intern(&bench->board.terms, TERM_APPLY, symbol, NULL, 0);
  return board_name(&bench->board, term)->term;
}

static inline int bench_open(void **state) {
  Bench *bench = *state = calloc(1, sizeof *bench);
  workspace_init(&bench->space);
  syntax_init(&bench->syntax, &bench->space.heap);
  board_init(&bench->board, &bench->space.heap, &bench->counters);
  bench->t = bench_variable(bench, SORT_REAL);
  bench->s = bench_variable(bench, SORT_REAL);
  for (int i = 0; i < PROPOSITIONS; i++) {
    bench->propositions[i] = bench_variable(bench, SORT_BOOL);
    board_add_atom(&bench->board, bench->propositions[i]);
  }
  return 0;
}

static inline int bench_close(void **state) {
  workspace_clear(&((Bench *)*state)->space);
  free(*state);
  return 0;
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, bench_open, bench_close)

#endif
