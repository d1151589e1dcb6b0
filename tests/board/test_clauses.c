// Unit propagation on watched literals, against the plain fixed point.
#include "bench.h"

enum { MAX_CLAUSES = 24 };

// Sets of propositions: those that occur, or are, positive and negative.
typedef struct {
  uint32_t positive, negative;
} Signs;

typedef struct {
  Signs clauses[MAX_CLAUSES], decisions[PROPOSITIONS + 1]; // decisions so far, by level
  uint32_t clause_count;
} Problem;

// False on a conflict.
static bool close_under_units(const Problem *problem, Signs *values) {
  for (int pass = 0; pass <= PROPOSITIONS; pass++) {
    for (uint32_t i = 0; i < problem->clause_count; i++) {
      Signs clause = problem->clauses[i];
      Signs open = {clause.positive & ~values->negative, clause.negative & ~values->positive};
      int count = __builtin_popcount(open.positive | open.negative);
      if (count == 0)
        return false;
      if (count == 1)
        *values = (Signs){values->positive | open.positive, values->negative | open.negative};
    }
  }
  return true;
}

static Literal random_literal(Bench *bench, uint32_t which, Signs *signs) {
  bool positive = random_below(&bench->random, 2);
  *(positive ? &signs->positive : &signs->negative) |= 1U << which;
  return literal_signed(scaled(bench->propositions[which]), positive);
}

static void add_clause(Bench *bench, Problem *problem) {
  Literal literals[4];
  Signs clause = {0, 0};
  uint32_t count = 0;
  for (size_t i = 0; i < COUNT_OF(literals); i++) {
    uint32_t which = random_below(&bench->random, PROPOSITIONS);
    if (!((clause.positive | clause.negative) >> which & 1))
      literals[count++] = random_literal(bench, which, &clause);
  }
  problem->clauses[problem->clause_count++] = clause;
  assert_non_null(board_clause(&bench->board, RULE_EXTERNAL, literals, count));
}

static bool propagate_and_compare(Bench *bench, const Problem *problem) {
  Signs values = problem->decisions[bench->board.levels.count];
  bool consistent = board_propagate(&bench->board);
  assert_int_equal(consistent, close_under_units(problem, &values));
  for (int i = 0; i < PROPOSITIONS && consistent; i++)
    assert_int_equal(board_value(&bench->board, scaled(bench->propositions[i])),
                     (int)(values.positive >> i & 1) - (int)(values.negative >> i & 1));
  return consistent;
}

static void propagation_finds_every_unit_through_decisions_and_backjumps(void **state) {
  Bench *bench = *state;
  Board *board = &bench->board;
  for (int round = 0; round < 300; round++) {
    Problem problem = {0};
    board_push(board);
    for (int move = 0; move < 120; move++) {
      bool consistent = propagate_and_compare(bench, &problem);
      uint32_t level = board->levels.count, which = random_below(&bench->random, PROPOSITIONS);
      if (!consistent || move % 16 == 15) {
        board_backjump(board, random_below(&bench->random, level));
      } else if (move % 3 == 0 && problem.clause_count < MAX_CLAUSES) {
        add_clause(bench, &problem);
      } else if (!board_value(board, scaled(bench->propositions[which]))) {
        problem.decisions[level + 1] = problem.decisions[level];
        board_decide(board, random_literal(bench, which, &problem.decisions[level + 1]));
      }
    }
    board_pop(board);
    assert_int_equal(board->clauses.count + board->assignments.count + board->steps.count, 0);
  }
}

static void a_clause_and_a_comparison_inform_each_other(void **state) {
  Bench *bench = *state;
  Board *board = &bench->board;
  Scaled s = scaled(bench->s), t = scaled(bench->t), zero = term_number(&board->terms, Q_ZERO);
  Literal either[] = {term_compare(&board->terms, s, REL_EQ, t),
                      term_compare(&board->terms, t, REL_LT, zero)};
  Literal less = term_compare(&board->terms, s, REL_LT, t);
  board_clause(board, RULE_EXTERNAL, either, 2);
  board_clause(board, RULE_EXTERNAL, &less, 1);
  assert_true(board_propagate(board));
  assert_int_equal(board_value(board, either[0]), -1);
  assert_int_equal(board_sign(board, bench->s), REL_LT);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(propagation_finds_every_unit_through_decisions_and_backjumps),
      TEST(a_clause_and_a_comparison_inform_each_other),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
