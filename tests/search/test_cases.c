// Splitting, learning and backjumping, against brute force on random clauses.
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "base/relation.h"
#include "polya.h"
#include "testing.h"

enum { WIDTH = 3, MAX_CLAUSES = 100 };

// A proposition, or a comparison of two real variables.
typedef struct {
  int left, right;
  Relation relation; // for a proposition, REL_GT if it is positive and else REL_EQ
} Member;

typedef struct {
  bool compares;
  int variables, values; // n reals can be put in any order with n values
  Member clauses[MAX_CLAUSES][WIDTH];
  int count;
} Problem;

static bool satisfies(const Problem *problem, const int *values) {
  for (int i = 0; i < problem->count; i++) {
    bool holds = false;
    for (int k = 0; k < WIDTH && !holds; k++) {
      Member member = problem->clauses[i][k];
      int difference = values[member.left] - (problem->compares ? values[member.right] : 0);
      holds = member.relation & relation_of_sign(difference);
    }
    if (!holds)
      return false;
  }
  return true;
}

static bool is_satisfiable(const Problem *problem) {
  int values[32] = {0};
  while (!satisfies(problem, values)) {
    int place = 0;
    for (; place < problem->variables && ++values[place] == problem->values; place++)
      values[place] = 0;
    if (place == problem->variables)
      return false;
  }
  return true;
}

static void assume_clause(polya_solver *solver, Problem *problem, Random *random) {
  static const char *const SIGNS[] = {[REL_LT] = "<", [REL_EQ] = "=",  [REL_LE] = "<=",
                                      [REL_GT] = ">", [REL_NE] = "!=", [REL_GE] = ">="};
  char text[200] = "false";
  for (int k = 0; k < WIDTH; k++) {
    Member *member = &problem->clauses[problem->count][k];
    member->left = random_between(random, 0, problem->variables - 1);
    member->right = random_between(random, 0, problem->variables - 1);
    member->relation = problem->compares         ? (Relation)random_between(random, REL_LT, REL_GE)
                       : random_below(random, 2) ? REL_GT
                                                 : REL_EQ;
    size_t used = strlen(text);
    if (problem->compares)
      snprintf(text + used, sizeof text - used, " or x%d %s x%d", member->left,
               SIGNS[member->relation], member->right);
    else
      snprintf(text + used, sizeof text - used, " or %sp%d",
               member->relation == REL_EQ ? "not " : "", member->left);
  }
  problem->count++;
  assert_int_equal(polya_assume_text(solver, text), POLYA_OK);
}

// Clauses come in scopes of a few each, and the answer is compared on the way up and down.
static void compare_with_brute_force(Problem problem, int scopes, int clauses_a_scope, int rounds) {
  int contradictions = 0, models = 0;
  for (int round = 0; round < rounds; round++) {
    Random random = {(uint64_t)round};
    polya_solver *solver = polya_new();
    assert_int_equal(polya_set_option(solver, "check", "true"), POLYA_OK);
    assert_int_equal(polya_assume_text(solver, "bool p0 p1 p2 p3 p4 p5 p6 p7 p8 p9 p10 p11"),
                     POLYA_OK);
    for (int move = 0; move < 2 * scopes; move++) {
      assert_int_equal(move < scopes ? polya_push(solver) : polya_pop(solver), POLYA_OK);
      for (int i = 0; i < clauses_a_scope && move < scopes; i++)
        assume_clause(solver, &problem, &random);
      problem.count -= move < scopes ? 0 : clauses_a_scope;
      bool satisfiable = is_satisfiable(&problem);
      assert_int_equal(polya_check(solver), satisfiable ? POLYA_FALSE : POLYA_PROVED);
      ++*(satisfiable ? &models : &contradictions);
    }
    polya_free(solver);
  }
  assert_true(contradictions >= rounds / 2 && models >= rounds / 2);
}

static void propositional_clauses_agree_with_brute_force(void **state) {
  (void)state;
  compare_with_brute_force((Problem){.variables = 12, .values = 2}, 3, 22, 40);
}

static void clauses_of_comparisons_agree_with_brute_force(void **state) {
  (void)state;
  compare_with_brute_force((Problem){.compares = true, .variables = 5, .values = 5}, 3, 22, 20);
}

static void a_bound_that_only_creeps_ends_by_itself(void **state) {
  (void)state;
  polya_solver *solver = polya_new();
  assert_int_equal(polya_set_option(solver, "modules", "additive,multiplicative"), POLYA_OK);
  polya_answer answer = polya_prove_text(solver, "x^2 + 2x + 1 >= 0");
  assert_true(answer == POLYA_PROVED || polya_unknown_reason(solver) == POLYA_REASON_INCOMPLETE);
  polya_free(solver);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(propositional_clauses_agree_with_brute_force),
      cmocka_unit_test(clauses_of_comparisons_agree_with_brute_force),
      cmocka_unit_test(a_bound_that_only_creeps_ends_by_itself),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
