// Clearing quotients: what a fact becomes, and that the checker follows.
#include "algebra/bench.h"
#include "modules/support/fractions.h"

// Clears the last hypothesis alone, after the cheap passes if `with_signs`.
static Cleared clear_last(Bench *bench, bool with_signs) {
  if (with_signs)
    schedule_saturate(&bench->schedule, PASS_DEDUCE, BUDGET_UNLIMITED);
  StepList facts = {0};
  VEC_ADD(&bench->board.scratch, facts, bench_fact(bench, bench->claim.hypotheses.count - 1));
  return fractions_clear(&bench->schedule.context, &bench->ring, facts);
}

static void a_fact_is_multiplied_by_no_more_than_it_needs(void **state) {
  (void)state;
  static const struct {
    const char *problem, *poly;
    Relation relation;
  } ROWS[] = {
      {"b > 0, x/b + y/b > 1 => false", "x + y - b", REL_GT},
      {"b < 0, x/b >= 1 => false", "b - x", REL_GE},
      {"b != 0, x/b > 1 => false", "x*b - b^2", REL_GT},
      {"a > 0, b > 0, 1/(a*b) + 1/(a^2) > 1 => false", "a + b - a^2*b", REL_GT},
      {"a*b > 0, 1/(a*b) > x => false", "1 - a*b*x", REL_GT},
      {"b > 0, (1/b)^2 > x => false", "1 - b^2*x", REL_GT},
      {"b > 0, 1/(1 + 1/b) > x => false", "b - x*b - x", REL_GT},
      {"x/b > 1 => false", "x/b - 1", REL_GT},
      {"b >= 0, x/b > 1 => false", "x/b - 1", REL_GT},
      {"x/0 > 1 => false", "x/0 - 1", REL_GT},
  };
  for (size_t i = 0; i < COUNT_OF(ROWS); i++) {
    Bench bench;
    bench_init(&bench, ROWS[i].problem);
    Cleared cleared = clear_last(&bench, true);
    assert_int_equal(cleared.knowns.count, 1);
    Known known = cleared.knowns.items[0];
    Poly expected = bench_poly(&bench, ROWS[i].poly);
    Q ratio =
        q_div(bench.ring.arena, known.poly.items[0].coefficient, expected.items[0].coefficient);
    assert_int_equal(known.relation, ROWS[i].relation);
    assert_true(q_sign(ratio) > 0);
    assert_true(poly_equal(known.poly, poly_scale(&bench.ring, ratio, expected)));
    bench_clear(&bench);
  }
}

static void a_fact_that_clears_to_a_false_one_is_a_checked_contradiction(void **state) {
  (void)state;
  static const char *const PROBLEMS[] = {
      "a != 0, b != 0, 1/a + 1/b != (a + b)/(a*b) => false",
      "x > 0, 1/x - 1/(x + 1) > 1/(x*(x + 1)) => false",
      "x < -1, 1/(1 + 1/x) != x/(2x + 2) + x/(2x + 2) => false",
  };
  for (size_t i = 0; i < COUNT_OF(PROBLEMS); i++) {
    Bench bench;
    bench_init(&bench, PROBLEMS[i]);
    const Step *contradiction = clear_last(&bench, true).contradiction;
    bench_expect_valid(&bench, contradiction);
    bench_clear(&bench);
  }
}

static void a_sign_that_is_evident_needs_no_module(void **state) {
  (void)state;
  Bench bench;
  bench_init(&bench, "y < 0, (x^2 - y)/(x^2 + 1 - y) + 1/(x^2 + 1 - y) < 1 => false");
  bench_expect_valid(&bench, clear_last(&bench, false).contradiction);
  bench_clear(&bench);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_fact_is_multiplied_by_no_more_than_it_needs),
      cmocka_unit_test(a_fact_that_clears_to_a_false_one_is_a_checked_contradiction),
      cmocka_unit_test(a_sign_that_is_evident_needs_no_module),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
