// Whole certificates: their frame, blocks, goals, and the checker's limits.
#include <stdio.h>
#include <string.h>

#include "check/check.h"
#include "testing.h"

#define HEADER "polya-certificate 1\n"
#define X_AND_Y "t1 = symbol \"x\" real\nt2 = symbol \"y\" real\n"

// A proof that x < y and y < x cannot both hold, for these two hypotheses of this goal.
#define CYCLE(goal, first, second)                                                                 \
  "goal " goal "\n" X_AND_Y "1: t1 < t2 by hypothesis " first "\n2: t2 < t1 by hypothesis " second \
  "\n3: false from 1 2 by order\nqed\n"

static const char CLAIM[] = "x > 1 or x < -1, y >= 0 => x^2 + y > 1";

// Certificates of version 1 must stay valid, so this text never changes.
static const char BY_CASES[] = HEADER "goal 1\n" X_AND_Y "t3 = mul t1^2\n"
                                      "t4 = add t2 t3\n"
                                      "1: t1 > 1 or t1 < -1 by hypothesis 1\n"
                                      "2: t2 >= 0 by hypothesis 2\n"
                                      "3: t4 <= 1 by hypothesis 3\n"
                                      "4: t3 <= 1 from 2 3 by linear 1 -1 1\n"
                                      "block\n"
                                      "  5: t1 > 1 by assumption\n"
                                      "  6: t1 > 0 from 5 by linear 1 -1\n"
                                      "  7: false from 6 5 4 by multiply 0 2 -1\n"
                                      "8: t1 <= 1 from 7 by discharge\n"
                                      "9: t1 < -1 from 8 1 by resolution\n"
                                      "10: t1 < 0 from 9 by linear -1 1\n"
                                      "11: false from 10 9 4 by multiply 0 2 -1\n"
                                      "qed\n"
                                      "end\n";

static int set_up(void **state) {
  Workspace *workspace = test_malloc(sizeof *workspace);
  workspace_init(workspace);
  *state = workspace;
  return 0;
}

static int tear_down(void **state) {
  workspace_clear(*state);
  test_free(*state);
  return 0;
}

static Verdict check(Workspace *workspace, const char *problem, const char *certificate) {
  Verdict verdict;
  check_certificate(&workspace->arena, source_of(problem), source_of(certificate), &verdict);
  return verdict;
}

static void expect_valid(Workspace *workspace, const char *problem, const char *certificate) {
  Verdict verdict = check(workspace, problem, certificate);
  assert_string_equal(verdict.reason, "");
  assert_int_equal(verdict.kind, VERDICT_VALID);
}

static Verdict expect_invalid(Workspace *workspace, const char *problem, const char *certificate,
                              const char *reason) {
  Verdict verdict = check(workspace, problem, certificate);
  assert_int_equal(verdict.kind, VERDICT_INVALID);
  assert_int_equal(verdict.proved.count, 0);
  if (!strstr(verdict.reason, reason))
    fail_msg("line %u: %s", verdict.line, verdict.reason);
  return verdict;
}

static Text new_text(Workspace *workspace, const char *start) {
  Text text;
  text_init(&text, &workspace->heap);
  text_put(&text, start);
  return text;
}

static const char *altered(Workspace *workspace, const char *old, const char *new) {
  const char *at = strstr(BY_CASES, old);
  assert_non_null(at);
  Text text = new_text(workspace, "");
  text_format(&text, "%.*s%s%s", (int)(at - BY_CASES), BY_CASES, new, at + strlen(old));
  return text_string(&text);
}

static void accepts_a_proof_by_cases(void **state) {
  expect_valid(*state, CLAIM, BY_CASES);
  expect_valid(*state, CLAIM, altered(*state, "qed\n", "\t# a comment\r\n\r\nqed # too\r\n"));
}

static void the_manual_shows_that_proof(void **state) {
  (void)state;
  static char page[1 << 15];
  FILE *file = fopen("docs/certificates.md", "r");
  assert_non_null(file);
  page[fread(page, 1, sizeof page - 1, file)] = '\0';
  fclose(file);
  assert_non_null(strstr(page, CLAIM));
  assert_non_null(strstr(page, BY_CASES));
}

static void rejects_every_cut(void **state) {
  Workspace *workspace = *state;
  for (size_t length = 0; length < strlen(BY_CASES) - 1; length++) {
    Source cut = {arena_copy(&workspace->arena, BY_CASES, length), length, 1};
    Verdict verdict;
    check_certificate(&workspace->arena, source_of(CLAIM), cut, &verdict);
    assert_int_equal(verdict.kind, VERDICT_INVALID);
  }
}

static void rejects_each_dropped_or_swapped_line(void **state) {
  for (const char *line = BY_CASES; *line;) {
    const char *second = strchr(line, '\n') + 1,
               *rest = *second ? strchr(second, '\n') + 1 : second;
    int before = (int)(line - BY_CASES);
    Text dropped = new_text(*state, ""), swapped = new_text(*state, "");
    text_format(&dropped, "%.*s%s", before, BY_CASES, second);
    text_format(&swapped, "%.*s%.*s%.*s%s", before, BY_CASES, (int)(rest - second), second,
                (int)(second - line), line, rest);
    expect_invalid(*state, CLAIM, text_string(&dropped), "");
    // A term and a step that does not use it may come in either order.
    if (*second && strncmp(line, "t4", 2) != 0)
      expect_invalid(*state, CLAIM, text_string(&swapped), "");
    line = second;
  }
}

static void names_the_line_and_step_that_fail(void **state) {
  Verdict verdict = expect_invalid(*state, CLAIM, altered(*state, "4: t3 <= 1", "4: t3 < 1"),
                                   "linear: the weighted sum is no contradiction");
  assert_int_equal(verdict.line, 10);
  assert_int_equal(verdict.goal, 1);
  assert_int_equal(verdict.step, 4);
  assert_int_equal(verdict.stop, STOP_NONE);
}

static void rejects_a_proof_of_another_problem(void **state) {
  expect_invalid(*state, "x >= 1 or x < -1, y >= 0 => x^2 + y > 1", BY_CASES, "hypothesis");
  expect_invalid(*state, "x > 1 or x < -1, y >= 0 => x^3 + y > 1", BY_CASES, "hypothesis");
  expect_invalid(*state, "x > 1 or x < -1, z >= 0 => x^2 + y > 1", BY_CASES, "hypothesis");
  expect_invalid(*state, "", BY_CASES, "no goal 1");
}

static void keeps_assumptions_inside_their_block(void **state) {
  static const char *const changes[][3] = {
      {"11: false from 10 9 4", "11: false from 6 5 4", "block that has ended"},
      {"from 8 1 by", "from 7 by", "block that has ended"},
      {"from 8 1 by", "from 9 by", "not an earlier step"},
      {"8: t1 <= 1", "8: t1 < 1", "lacks the negation of an assumption"},
      {"8: t1 <= 1", "8: false", "lacks the negation of an assumption"},
      {"from 5 by linear 1 -1", "by assumption", "lacks the negation of an assumption"},
      {"from 7 by discharge", "from 6 by discharge", "must be `false`"},
      {"from 7 by discharge", "by discharge", "must be `false`"},
      {"from 7 by discharge", "from 7 by resolution", "still open"},
      {"block\n", "", "inside a block"},
      {"block\n", "block\nblock\n", "still open"},
      {"5: t1 > 1 by", "5: false by", "one literal"},
      {"5: t1 > 1 by", "5: t1 > 1 or t2 > 0 by", "one literal"},
      {"qed", "12: false from 11 by discharge\nqed", "no block is open"},
  };
  for (size_t i = 0; i < COUNT_OF(changes); i++)
    expect_invalid(*state, CLAIM, altered(*state, changes[i][0], changes[i][1]), changes[i][2]);
}

static void blocks_may_nest(void **state) {
  expect_valid(*state, "x < y, y < x => false",
               HEADER "goal 1\n" X_AND_Y "block\n1: t1 < t2 by assumption\n"
                      "block\n2: t2 < t1 by assumption\n3: false from 1 2 by order\n"
                      "4: t2 >= t1 from 3 by discharge\n5: t2 < t1 by hypothesis 2\n"
                      "6: false from 4 5 by resolution\n7: t1 >= t2 from 6 by discharge\n"
                      "8: t1 < t2 by hypothesis 1\n9: false from 7 8 by order\nqed\nend");
}

static void requires_a_frame_and_a_finished_proof(void **state) {
  expect_invalid(*state, CLAIM, "", "`polya-certificate`");
  expect_invalid(*state, CLAIM, HEADER "end\n", "no proof");
  expect_invalid(*state, CLAIM, HEADER "goal 1\nqed\nend\n", "last step");
  expect_invalid(*state, CLAIM, HEADER "goal 1\n1: 0 = 0 by order\nqed\nend\n", "last step");
  expect_invalid(*state, CLAIM, altered(*state, "certificate 1", "certificate 2"), "version 1");
  expect_invalid(*state, CLAIM, altered(*state, "end\n", "end\nend\n"), "nothing after");
  expect_invalid(*state, CLAIM, altered(*state, "\"x\"", "\"\xc3\xa9\""), "printable ASCII");
}

static void lists_external_steps(void **state) {
  Verdict verdict = check(*state, CLAIM, altered(*state, "hypothesis 2", "external \"my\\x20f\""));
  assert_int_equal(verdict.kind, VERDICT_ASSUMING);
  assert_int_equal(verdict.externals.count, 1);
  assert_string_equal(verdict.externals.items[0].name, "my f");
  assert_int_equal(verdict.externals.items[0].step, 2);
}

static void counts_claims_whether_they_are_readable_or_not(void **state) {
  static const char claims[] = "x < y => x <= y\n# none\n1 < $ 2\nz > 0, x < y,\n y < x => false\n"
                               "x > 0\n";
  Verdict verdict = check(*state, claims, HEADER CYCLE("1", "1", "2") CYCLE("3", "2", "3") "end");
  assert_int_equal(verdict.kind, VERDICT_VALID);
  assert_int_equal(verdict.goal_count, 4);
  assert_int_equal(verdict.proved.count, 2);
  assert_int_equal(verdict.proved.items[1], 3);

  verdict = check(*state, claims, HEADER CYCLE("2", "1", "2") "end");
  assert_int_equal(verdict.kind, VERDICT_UNREADABLE);
  assert_int_equal(verdict.error.position.line, 3);

  expect_invalid(*state, claims, HEADER CYCLE("5", "1", "2") "end", "no goal 5");
  expect_invalid(*state, claims, HEADER CYCLE("1", "1", "2") CYCLE("1", "1", "2") "end", "after");
  expect_invalid(*state, claims,
                 HEADER CYCLE("1", "1", "2") "goal 4\n1: false from 3 by resolution\nqed\nend",
                 "not an earlier step");
}

#define DECLARATIONS "(declare-const x Real) (declare-const y Real)"

static void takes_only_the_live_assertions_of_a_script(void **state) {
  static const char script[] = DECLARATIONS "(assert (< x y)) (assert (< x nothing))"
                                            "(push 2) (assert (< y x)) (check-sat)"
                                            "(pop 1) (check-sat) (check-sat-assuming (nothing))"
                                            "(check-sat-assuming ((< y x))) (check-sat)"
                                            "(assert (< y x)) (check-sat)"
                                            "(reset)" DECLARATIONS "(assert (< y x)) (check-sat)"
                                            "(assert (< x y)) (exit) (check-sat)";
  expect_valid(*state, script,
               HEADER CYCLE("1", "1", "2") CYCLE("3", "1", "2") CYCLE("5", "1", "2") "end");
  expect_invalid(*state, script, HEADER CYCLE("2", "1", "2") "end", "only 1 hypotheses");
  expect_invalid(*state, script, HEADER CYCLE("4", "1", "2") "end", "only 1 hypotheses");
  expect_invalid(*state, script, HEADER CYCLE("6", "1", "2") "end", "hypothesis");
  assert_int_not_equal(check(*state, script, HEADER CYCLE("7", "2", "1") "end").kind,
                       VERDICT_VALID);
}

// Certificates cite these numbers, so the reader must go on counting in this way.
static void bound_variables_keep_their_numbers(void **state) {
  expect_valid(*state,
               "(define-fun above ((k Real)) Bool (forall ((x Real)) (> x k)))"
               "(push) (assert (forall ((x Real) (y Real)) (> x y))) (pop)"
               "(assert (forall ((x Real)) nothing)) (assert (and (above 1) (above 1)))"
               "(get-value ((exists ((x Real)) (> x 0)))) (assert (above 0)) (check-sat)",
               HEADER "goal 1\nt1 = bound 6 real\nt2 = less 0 t1\nt3 = forall t1 t2\n"
                      "1: t3 by hypothesis 2\n2: ~t3 by instance t3 0\n"
                      "3: false from 1 2 by resolution\nqed\nend");
}

static void refutes_given_expressions_and_never_merges_their_symbols(void **state) {
  Workspace *workspace = *state;
  Syntax syntax;
  syntax_init(&syntax, &workspace->heap);
  Claim first, second;
  ReadError error;
  assert_true(claim_read(&syntax, source_of("x < y, y < x => false"), &first, &error));
  assert_true(claim_read(&syntax, source_of("y < x"), &second, &error));
  Source certificate = source_of(HEADER CYCLE("9", "1", "2") "end");
  Verdict verdict;
  check_refutation(&workspace->arena, first.hypotheses.items, 2, certificate, &verdict);
  assert_int_equal(verdict.kind, VERDICT_VALID);
  const Expr *mixed[] = {first.hypotheses.items[0], second.goal};
  check_refutation(&workspace->arena, mixed, 2, certificate, &verdict);
  assert_int_equal(verdict.kind, VERDICT_INVALID);
  assert_non_null(strstr(verdict.reason, "same name"));
}

static void a_number_that_explodes_is_invalid(void **state) {
  Text text = new_text(*state, HEADER "goal 1\nt1 = add 3\n");
  for (int i = 2; i < 40; i++)
    text_format(&text, "t%d = mul t%d t%d\n", i, i - 1, i - 1);
  assert_int_equal(expect_invalid(*state, CLAIM, text_string(&text), "too large").stop,
                   STOP_TOO_LARGE);
}

static void depth_is_limited_and_sharing_costs_nothing(void **state) {
  for (int depth = 1000; depth <= 50000; depth *= 50) {
    Text connectives = new_text(*state, HEADER "goal 1\nt1 = symbol \"p\" bool\n");
    Text functions = new_text(*state, HEADER "goal 1\nt1 = bound 1 bool\n");
    for (int i = 2; i <= depth; i++) {
      text_format(&connectives, "t%d = iff t%d t%d\n", i, i - 1, i - 1);
      text_format(&functions, "t%d = symbol \"f\" bool t%d t%d\n", i, i - 1, i - 1);
    }
    text_format(&connectives, "1: t%d by tautology\n", depth);
    text_format(&functions, "t%d = forall t1 t%d\nt%d = and\n1: ~t%d by instance t%d t%d\n",
                depth + 1, depth, depth + 2, depth + 1, depth + 1, depth + 2);
    expect_invalid(*state, CLAIM, text_string(&connectives), depth > 1000 ? "deeply" : "tautology");
    expect_invalid(*state, CLAIM, text_string(&functions), depth > 1000 ? "deeply" : "instance");
  }
}

static void a_polynomial_that_is_too_deep_is_invalid(void **state) {
  enum { DEPTH = 30001 };
  Text text = new_text(*state, HEADER "goal 1\nt1 = symbol \"x\" real\n");
  for (int i = 2; i <= DEPTH; i++)
    text_format(&text, i % 2 ? "t%d = mul t1 t%d\n" : "t%d = add 1 t%d\n", i, i - 1);
  text_format(&text, "1: false by polynomial ( t%d 1 )\n", DEPTH);
  expect_invalid(*state, CLAIM, text_string(&text), "deeply");
}

static void reads_the_deepest_hypothesis(void **state) {
  Text script = new_text(*state, DECLARATIONS "(assert ");
  int depth = EXPR_MAX_DEPTH - 10;
  for (int i = 0; i < depth; i++)
    text_put(&script, "(and true ");
  text_put(&script, "(< x y)");
  for (int i = 0; i < depth; i++)
    text_put(&script, ")");
  text_put(&script, ") (assert (< y x)) (check-sat)");
  expect_valid(*state, text_string(&script), HEADER CYCLE("1", "1", "2") "end");
}

static void a_spent_budget_is_invalid_and_leaks_nothing(void **state) {
  Workspace *workspace = *state;
  budget_arm(&workspace->budget, 0, 0);
  assert_int_equal(expect_invalid(workspace, CLAIM, BY_CASES, "work").stop, STOP_EFFORT);
  budget_disarm(&workspace->budget);
  Verdict verdict = {.kind = VERDICT_INVALID};
  for (size_t limit = 0; verdict.kind != VERDICT_VALID; limit += 64) {
    assert_int_equal(workspace->budget.memory, 0);
    workspace->budget.memory_limit = limit;
    verdict = check(workspace, CLAIM, BY_CASES);
    assert_true(verdict.kind == VERDICT_VALID || verdict.stop == STOP_MEMORY);
    arena_clear(&workspace->arena);
  }
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

// The work of checking that x0 < x1 < ... < xn gives each of its links, from either end.
static uint64_t work_on_chain(Workspace *workspace, int links, bool backwards) {
  Text claim, proof;
  text_init(&claim, &workspace->heap);
  text_init(&proof, &workspace->heap);
  text_put(&proof, HEADER "goal 1\n");
  for (int i = 0; i <= links; i++) {
    text_format(&claim, "x%d%s", i, i < links ? " < " : " => true");
    text_format(&proof, "t%d = symbol \"x%d\" real\n", i + 1, i);
  }
  for (int i = 1; i <= links; i++) {
    int link = backwards ? links + 1 - i : i;
    text_format(&proof, "%d: t%d < t%d by hypothesis 1\n", i, link, link + 1);
  }
  text_format(&proof, "%d: false by hypothesis 2\nqed\nend\n", links + 1);
  uint64_t before = workspace->budget.work;
  expect_valid(workspace, text_string(&claim), text_string(&proof));
  return workspace->budget.work - before;
}

static void the_parts_of_a_long_conjunction_cost_linear_work(void **state) {
  for (int backwards = 0; backwards < 2; backwards++) {
    uint64_t small = work_on_chain(*state, 200, backwards);
    assert_in_range(work_on_chain(*state, 2000, backwards), small + 1, 15 * small);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(accepts_a_proof_by_cases),
      TEST(the_manual_shows_that_proof),
      TEST(rejects_every_cut),
      TEST(rejects_each_dropped_or_swapped_line),
      TEST(names_the_line_and_step_that_fail),
      TEST(rejects_a_proof_of_another_problem),
      TEST(keeps_assumptions_inside_their_block),
      TEST(blocks_may_nest),
      TEST(requires_a_frame_and_a_finished_proof),
      TEST(lists_external_steps),
      TEST(counts_claims_whether_they_are_readable_or_not),
      TEST(takes_only_the_live_assertions_of_a_script),
      TEST(bound_variables_keep_their_numbers),
      TEST(refutes_given_expressions_and_never_merges_their_symbols),
      TEST(a_number_that_explodes_is_invalid),
      TEST(depth_is_limited_and_sharing_costs_nothing),
      TEST(a_polynomial_that_is_too_deep_is_invalid),
      TEST(the_parts_of_a_long_conjunction_cost_linear_work),
      TEST(reads_the_deepest_hypothesis),
      TEST(a_spent_budget_is_invalid_and_leaks_nothing),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
