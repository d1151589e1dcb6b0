// What a conflict teaches, and how long that lasts.
#include "board/bench.h"
#include "search/learn.h"

// From `not p or q` and `not p or not q`, the case p is a conflict.
static void refute_a_case(Board *board, Learner *learner, Literal p, Literal q) {
  board_clause(board, RULE_EXTERNAL, (Literal[]){literal_not(p), q}, 2);
  board_clause(board, RULE_EXTERNAL, (Literal[]){literal_not(p), literal_not(q)}, 2);
  board_decide(board, p);
  assert_false(board_propagate(board));
  learn_from_conflict(board, learner);
  assert_true(board_propagate(board));
}

static void a_pop_takes_back_all_that_a_conflict_taught(void **state) {
  Bench *bench = *state;
  Board *board = &bench->board;
  Learner learner = {0};
  Literal p = scaled(bench->propositions[0]), q = scaled(bench->propositions[1]);
  for (int question = 0; question < 2; question++) {
    board_push(board);
    refute_a_case(board, &learner, p, q);
    assert_int_equal(board_value(board, p), -1);
    assert_true(board_atom(board, p.term)->activity == 1);
    board_pop(board);
    assert_int_equal(board_value(board, p), 0);
    assert_true(board_atom(board, p.term)->activity == 0);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(a_pop_takes_back_all_that_a_conflict_taught)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
