// What is proved stays proved when 30 hypotheses about 20 other variables are added, the names are
// changed and the order is shuffled. The claims are a sample of those in tests/claims.
#include "support.h"

#include <ctype.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "base/vector.h"

enum { OTHER_VARIABLES = 20, OTHER_HYPOTHESES = 30, ONE_IN = 4, QUICK_WORK = 3000000 };

typedef struct {
  Workspace workspace;
  Random random;
  int point[OTHER_VARIABLES]; // where the added hypotheses hold, so that they prove nothing
  VEC(const char *) declarations, formulas;
} Problem;

static const char *kept(Problem *problem, Text *text) {
  const char *copy = arena_string(&problem->workspace.arena, text_string(text), text->length);
  text_clear(text);
  return copy;
}

// A comparison of a quadratic, true at the point if `holds`.
static void put_comparison(Problem *problem, Text *text, bool holds) {
  int value = 0;
  for (int count = random_between(&problem->random, 2, 3); count > 0; count--) {
    int coefficient = random_between(&problem->random, 1, 3);
    uint32_t a = random_below(&problem->random, OTHER_VARIABLES);
    uint32_t b = random_below(&problem->random, OTHER_VARIABLES);
    bool product = random_below(&problem->random, 2);
    text_format(text, "%d*other%u", coefficient, a);
    if (product)
      text_format(text, "*other%u", b);
    text_put(text, count > 1 ? " + " : "");
    value += coefficient * problem->point[a] * (product ? problem->point[b] : 1);
  }
  int gap = random_between(&problem->random, 1, 5) * (holds ? 1 : -1);
  bool below = random_below(&problem->random, 2);
  text_format(text, " %s %d", below ? "<" : ">=", below ? value + gap : value - gap);
}

static void add_other_hypotheses(Problem *problem) {
  for (int i = 0; i < OTHER_VARIABLES; i++)
    problem->point[i] = random_between(&problem->random, -4, 4);
  for (int i = 0; i < OTHER_HYPOTHESES; i++) {
    Text text;
    text_init(&text, &problem->workspace.heap);
    if (i % 3 == 0) {
      put_comparison(problem, &text, false);
      text_put(&text, " or ");
    }
    put_comparison(problem, &text, true);
    VEC_ADD(&problem->workspace.arena, problem->formulas, kept(problem, &text));
  }
}

// Every name of one letter gets a new one. The e of 1e-3 is no name.
static void put_renamed(Text *text, const char *start, const char *end) {
  for (const char *at = start; at < end; at++) {
    bool continues = at > start && (isalpha((unsigned char)at[-1]) || at[-1] == '_' ||
                                    (*at == 'e' && isdigit((unsigned char)at[-1])));
    if (islower((unsigned char)*at) && !continues && !isalnum((unsigned char)at[1]) && at[1] != '_')
      text_format(text, "%c_new", 'z' - (*at - 'a'));
    else
      text_append(text, at, 1);
  }
}

static void add_piece(Problem *problem, const char *start, const char *end, bool is_goal) {
  Text text;
  text_init(&text, &problem->workspace.heap);
  start += strspn(start, " ");
  text_put(&text, is_goal ? "not (" : "");
  put_renamed(&text, start, end);
  text_put(&text, is_goal ? ")" : "");
  if (strncmp(start, "int ", 4) == 0 || strncmp(start, "bool ", 5) == 0 ||
      strncmp(start, "real ", 5) == 0)
    VEC_ADD(&problem->workspace.arena, problem->declarations, kept(problem, &text));
  else
    VEC_ADD(&problem->workspace.arena, problem->formulas, kept(problem, &text));
}

// False unless the claim is plainly `hypothesis, ... => goal`, or a goal alone.
static bool add_claim(Problem *problem, const char *claim) {
  const char *start = claim, *at = claim;
  int depth = 0;
  bool in_goal = false;
  for (; *at; at++) {
    depth += (*at == '(') - (*at == ')');
    bool arrow = at[0] == '=' && at[1] == '>';
    if (depth == 0 && (strncmp(at, "forall", 6) == 0 || strncmp(at, "exists", 6) == 0 || *at < 0))
      return false;
    if (depth > 0 || !(arrow || *at == ','))
      continue;
    if (in_goal || (arrow && at[-1] == '<'))
      return false;
    add_piece(problem, start, at, false);
    start = at + 1 + arrow;
    in_goal = arrow;
  }
  add_piece(problem, start, at, true);
  return in_goal || start == claim;
}

static polya_answer answer_shuffled(polya_solver *solver, Problem *problem) {
  assert_ok(polya_reset(solver));
  for (uint32_t i = 0; i < problem->declarations.count; i++)
    assert_ok(polya_assume_text(solver, problem->declarations.items[i]));
  while (problem->formulas.count) {
    const char **next =
        &problem->formulas.items[random_below(&problem->random, problem->formulas.count)];
    if (polya_assume_text(solver, *next) != POLYA_OK)
      fail_msg("%s: %s", *next, polya_error_message(solver));
    *next = VEC_POP(problem->formulas);
  }
  return polya_check(solver);
}

static bool is_proved_quickly(polya_solver *solver, const char *claim) {
  assert_ok(polya_reset(solver));
  uint64_t work = 0;
  const char *name = "";
  bool proved = polya_prove_text(solver, claim) == POLYA_PROVED;
  for (size_t i = 0; name && strcmp(name, "work") != 0; i++)
    name = polya_counter(solver, i, &work);
  assert_non_null(name);
  return proved && work < QUICK_WORK;
}

typedef struct {
  Random random;
  int tried, proved;
} Tally;

static void try_claim(polya_solver *solver, Tally *tally, const char *claim) {
  Problem problem = {.random = {random_next(&tally->random)}};
  workspace_init(&problem.workspace);
  if (add_claim(&problem, claim) && is_proved_quickly(solver, claim)) {
    add_other_hypotheses(&problem);
    bool proved = answer_shuffled(solver, &problem) == POLYA_UNSAT;
    if (!proved)
      print_message("lost: %s\n", claim);
    tally->tried++;
    tally->proved += proved;
  }
  workspace_clear(&problem.workspace);
}

static void unrelated_hypotheses_names_and_order_lose_no_proofs(void **state) {
  Tally tally = {.random = {7}};
  glob_t paths;
  assert_int_equal(glob("tests/claims/*.claims", 0, NULL, &paths), 0);
  for (size_t i = 0; i < paths.gl_pathc; i++) {
    FILE *file = fopen(paths.gl_pathv[i], "r");
    assert_non_null(file);
    bool continued = false;
    for (char line[1 << 12]; fgets(line, sizeof line, file);) {
      char *comment = strstr(line, "# proved");
      bool is_whole = !continued;
      continued = !strchr(line, '#') && line[0] != '\n';
      if (!comment || comment == line || !is_whole || random_below(&tally.random, ONE_IN))
        continue;
      *comment = '\0';
      try_claim(*state, &tally, line);
    }
    fclose(file);
  }
  globfree(&paths);
  print_message("%d of %d\n", tally.proved, tally.tried);
  assert_true(tally.tried >= 25);
  assert_true(100 * tally.proved >= 98 * tally.tried);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      SOLVER_TEST(unrelated_hypotheses_names_and_order_lose_no_proofs)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
