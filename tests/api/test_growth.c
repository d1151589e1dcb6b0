// Growth, in counted work: ten times the size may cost twenty times as much, and a goal on top of a
// large context costs about what it does alone.
#include "support.h"

#include <string.h>

#include "base/text.h"
#include "base/vector.h"

static uint64_t work_of(const polya_solver *solver) {
  uint64_t work = 0;
  const char *name = "";
  for (size_t i = 0; name && strcmp(name, "work") != 0; i++)
    name = polya_counter(solver, i, &work);
  assert_non_null(name);
  return work;
}

// In a pattern, # is the index and @ the next one.
static void repeat(Text *text, const char *pattern, const char *between, int count) {
  for (int i = 0; i < count; i++) {
    text_put(text, i ? between : "");
    for (const char *at = pattern; *at; at++)
      if (*at == '#' || *at == '@')
        text_format(text, "%d", i + (*at == '@'));
      else
        text_append(text, at, 1);
  }
}

// hypotheses => before LEFT... middle RIGHT... after
typedef struct {
  const char *hypothesis, *before, *left, *middle, *right, *after, *between;
} Family;

static const Family FAMILIES[] = {
    {"0 < x# < y#", "", "(1 + x#)", " < ", "(1 + y#)", "", " * "},
    {"0 < x# < y#", "", "exp(x#^2)", " < ", "exp(y#^2)", "", " + "},
    {"0 < x# < y#", "max(", "x#", ") < max(", "y#", ")", ", "},
    {"x# != 7", "abs(", "x#", ") <= ", "abs(x#)", "", " + "},
    {"x# * y# < 1 + x@^2, 0 < a < b", "a * exp(a) < b * exp(b)", "", "", "", "", ""},
};

static uint64_t work_at_size(polya_solver *solver, const Family *family, int size) {
  Workspace workspace;
  workspace_init(&workspace);
  Text claim;
  text_init(&claim, &workspace.heap);
  repeat(&claim, family->hypothesis, ", ", size);
  text_format(&claim, " => %s", family->before);
  repeat(&claim, family->left, family->between, size);
  text_put(&claim, family->middle);
  repeat(&claim, family->right, family->between, size);
  text_put(&claim, family->after);
  assert_ok(polya_reset(solver));
  if (polya_prove_text(solver, text_string(&claim)) != POLYA_PROVED)
    fail_msg("%s %s at size %d", family->hypothesis, family->left, size);
  workspace_clear(&workspace);
  return work_of(solver);
}

static void work_grows_nearly_linearly(void **state) {
  for (size_t i = 0; i < COUNT_OF(FAMILIES); i++) {
    uint64_t small = work_at_size(*state, &FAMILIES[i], 80);
    assert_in_range(work_at_size(*state, &FAMILIES[i], 800), small, 20 * small);
  }
}

static void a_goal_pays_only_for_itself_in_a_large_context(void **state) {
  static const char *const goals[] = {"a * exp(a) < b * exp(b)", "x3 < y3 => a * x3 < a * y3",
                                      "|x7 + a| <= |x7| + b", "min(a, x1)^3 < b^3"};
  polya_solver *solver = *state;
  Workspace workspace;
  workspace_init(&workspace);
  uint64_t work[2][COUNT_OF(goals)];
  for (int large = 0; large < 2; large++) {
    Text context;
    text_init(&context, &workspace.heap);
    repeat(&context, "x# * y# < 1 + |z# - x#|, 0 < z# < exp(w#), max(w#, x#) > 1", ", ",
           large ? 1000 : 10);
    assert_ok(polya_reset(solver));
    assert_ok(polya_assume_text(solver, text_string(&context)));
    assert_ok(polya_assume_text(solver, "0 < a < b, x1 > 0"));
    assert_int_equal(polya_prove_text(solver, "b > 0"), POLYA_PROVED);
    for (size_t i = 0; i < COUNT_OF(goals); i++) {
      assert_int_equal(polya_prove_text(solver, goals[i]), POLYA_PROVED);
      work[large][i] = work_of(solver);
    }
  }
  for (size_t i = 0; i < COUNT_OF(goals); i++)
    assert_in_range(work[1][i], 1, 3 * work[0][i]);
  workspace_clear(&workspace);
}

int main(void) {
  const struct CMUnitTest tests[] = {SOLVER_TEST(work_grows_nearly_linearly),
                                     SOLVER_TEST(a_goal_pays_only_for_itself_in_a_large_context)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
