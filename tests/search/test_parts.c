// The parts of a problem that get a search of their own.
#include "base/text.h"
#include "polya.h"
#include "testing.h"

enum { OTHERS = 12 };

static void hypotheses_that_barely_touch_the_goal_do_not_cost_its_proof(void **state) {
  (void)state;
  Workspace space;
  Text claim;
  workspace_init(&space);
  text_init(&claim, &space.heap);
  for (int i = 0; i < OTHERS; i++)
    text_format(&claim, "o%d*o%d + o%d*o%d < %d or o%d*o%d < -1, ", i, (i + 1) % OTHERS,
                (i + 3) % OTHERS, (i + 5) % OTHERS, i + 1, i, (i + 2) % OTHERS);
  text_put(&claim, "x*o1 + o2*o3 < w, 0 <= x <= pi/2 => pi*cos(x) >= pi - 2x");
  polya_solver *solver = polya_new();
  assert_int_equal(polya_set_option(solver, "check", "true"), POLYA_OK);
  assert_int_equal(polya_prove_text(solver, text_string(&claim)), POLYA_PROVED);
  polya_free(solver);
  workspace_clear(&space);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(hypotheses_that_barely_touch_the_goal_do_not_cost_its_proof)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
