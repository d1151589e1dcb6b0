// Steps by a ring identity and arguments by cases: what is made, the checker accepts, and what is
// wrong is not made.
#include <stdio.h>

#include "algebra/bench.h"
#include "proof/cases.h"

static Summands product_of(Ring *ring, Q scalar, const Known *a, const Known *b) {
  Summands summands = {0};
  summands_add(ring, &summands, poly_constant(ring, scalar), a, b);
  return summands;
}

// a - b, or a + b, whichever is a number.
static const Step *clash(Bench *bench, const Known *a, const Known *b) {
  Ring *ring = &bench->ring;
  Q scalar = poly_is_constant(poly_add(ring, a->poly, b->poly)) ? Q_ONE : Q_MINUS_ONE;
  for (int side = 1; side >= -1; side -= 2) {
    Summands summands = product_of(ring, q_small(side), a, NULL);
    summands_add(ring, &summands, poly_constant(ring, q_signed(ring->arena, side, scalar)), b,
                 NULL);
    const Step *step = identity_step(&bench->board.steps, ring, NULL, summands);
    if (step)
      return step;
  }
  return NULL;
}

static void a_product_has_exactly_the_signs_of_its_factors(void **state) {
  (void)state;
  static const char *const SIGNS[] = {"", "<", "=", "<=", ">", "!=", ">="};
  for (uint32_t choice = 0; choice < 6 * 6 * 6; choice++) {
    Relation first = 1 + choice % 6, second = 1 + choice / 6 % 6, whole = 1 + choice / 36;
    char problem[100];
    snprintf(problem, sizeof problem,
             "2x - 1 %s 0, y - 3z %s 0, 2x*y - 6x*z - y + 3z %s 0 => false", SIGNS[first],
             SIGNS[second], SIGNS[whole]);
    Bench bench;
    bench_init(&bench, problem);
    Ring *ring = &bench.ring;
    Known a = bench_known(&bench, 0), b = bench_known(&bench, 1), c = bench_known(&bench, 2), made;
    Poly product = poly_multiply(ring, a.poly, b.poly);
    Q scalar = q_abs(ring->arena,
                     q_div(ring->arena, c.poly.items[0].coefficient, product.items[0].coefficient));
    assert_true(identity_derive(&bench.board.steps, ring, poly_scale(ring, scalar, product),
                                relation_product(a.relation, b.relation) == REL_ANY
                                    ? REL_GT
                                    : relation_product(a.relation, b.relation),
                                product_of(ring, scalar, &a, &b),
                                &made) == (relation_product(a.relation, b.relation) != REL_ANY));
    const Step *step =
        relation_product(a.relation, b.relation) == REL_ANY ? NULL : clash(&bench, &made, &c);
    assert_int_equal(step != NULL, !(relation_product(first, second) & whole));
    if (step)
      bench_expect_valid(&bench, step);
    bench_clear(&bench);
  }
}

// g + the sum of a square, a product and a multiple of an equation is 0, and g > 0 is assumed.
static void random_identities_are_made_and_their_mutants_are_not(void **state) {
  (void)state;
  for (uint64_t seed = 0; seed < 60; seed++) {
    Bench bench;
    bench_init(&bench, "x >= 2y, 3z < 1, x*y = z + 1, u > 0, -u^3 > 0 => false");
    bench.random.state = seed;
    Ring *ring = &bench.ring;
    Steps *steps = &bench.board.steps;
    Known a = bench_known(&bench, 0), b = bench_known(&bench, 1), zero = bench_known(&bench, 2);
    Summands summands = product_of(ring, q_small(3), &a, &b);
    summands_add(ring, &summands, bench_random_poly(&bench, 3, 2, 3), &zero, NULL);
    summands_add(ring, &summands, poly_constant(ring, Q_ONE), NULL, NULL)->square =
        poly_add(ring, poly_variable(ring, 0, 3), bench_random_poly(&bench, 3, 2, 3));
    Poly total = {0};
    for (uint32_t i = 0; i < summands.count; i++)
      total = poly_add(ring, total, summand_value(ring, &summands.items[i]));
    Known made;
    Poly more = poly_add(ring, total, poly_variable(ring, 0, 1)),
         less = poly_subtract(ring, total, poly_constant(ring, Q_ONE));
    assert_false(identity_derive(steps, ring, total, REL_GT, summands, &made));
    assert_false(identity_derive(steps, ring, more, REL_GE, summands, &made));
    assert_false(identity_derive(steps, ring, less, REL_GE, summands, &made));
    assert_true(identity_derive(steps, ring, total, REL_GE, summands, &made));
    // The checker sees the step as a premise that is not needed.
    Known positive = bench_known(&bench, 3), negative = bench_known(&bench, 4);
    Summands last = product_of(ring, Q_ONE, &negative, NULL);
    Summand *cube = summands_add(ring, &last, poly_constant(ring, Q_ONE), NULL, NULL);
    VEC_ADD(ring->arena, cube->powers, (KnownPower){&positive, 3});
    const Step *end = identity_step(steps, ring, NULL, last);
    assert_non_null(end);
    bench_expect_valid(
        &bench, step_clause(steps, RULE_RESOLUTION, NULL, 0, (const Step *[]){made.step, end}, 2));
    bench_clear(&bench);
  }
}

static void terms_are_equated_only_if_they_multiply_out_alike(void **state) {
  (void)state;
  Bench bench;
  bench_init(&bench, "2(x + 1)^2 - 2 != 2x*(x + 2) => false");
  Steps *steps = &bench.board.steps;
  Scaled square = bench_term(&bench, "(x + 1)^2 - 1");
  assert_null(identity_equate(steps, &bench.ring, square, square));
  assert_null(identity_equate(steps, &bench.ring, square, bench_term(&bench, "x*(x + 3)")));
  const Step *premises[] = {
      identity_equate(steps, &bench.ring, square, bench_term(&bench, "x*(x + 2)")),
      bench_fact(&bench, 0)};
  assert_non_null(premises[0]);
  bench_expect_valid(&bench, step_fact(steps, RULE_ORDER, NULL, premises, 2, NULL));
  bench_clear(&bench);
}

// Refutes a*b < 0 from the two signs, or from their negatives.
static const Step *refute_product(Bench *bench, const Known *a, const Known *b, const Known *goal) {
  Summands summands = product_of(&bench->ring, Q_ONE, a, b);
  summands_add(&bench->ring, &summands, poly_constant(&bench->ring, Q_ONE), goal, NULL);
  return identity_step(&bench->board.steps, &bench->ring, NULL, summands);
}

static void nested_cases_are_closed_in_turn(void **state) {
  (void)state;
  Bench bench;
  bench_init(&bench, "(x - y)^2 < 0 => false");
  Ring *ring = &bench.ring;
  Steps *steps = &bench.board.steps;
  Known goal = bench_known(&bench, 0), below;
  Poly difference = bench_poly(&bench, "x - y");
  Known outer = known_assume(steps, ring, difference, REL_GE),
        inner = known_assume(steps, ring, difference, REL_GT),
        unused = known_assume(steps, ring, bench_poly(&bench, "x"), REL_EQ);
  const Step *first = refute_product(&bench, &outer, &inner, &goal);
  assert_ptr_equal(cases_refute(steps, unused.step, first), first);
  Known at_most;
  assert_true(known_of(ring, cases_refute(steps, inner.step, first), &at_most));
  assert_true(at_most.step->conditional);
  const Step *second = refute_product(&bench, &at_most, &at_most, &goal);
  assert_true(known_of(ring, cases_refute(steps, outer.step, second), &below));
  assert_false(below.step->conditional);
  assert_int_equal(below.relation, REL_GT);
  bench_expect_valid(&bench, refute_product(&bench, &below, &below, &goal));
  bench_clear(&bench);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_product_has_exactly_the_signs_of_its_factors),
      cmocka_unit_test(random_identities_are_made_and_their_mutants_are_not),
      cmocka_unit_test(terms_are_equated_only_if_they_multiply_out_alike),
      cmocka_unit_test(nested_cases_are_closed_in_turn),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
