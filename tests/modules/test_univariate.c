// The decision in one variable, against products of factors whose roots are known.
#include "testing.h"

#include "board/board.h"
#include "modules/elimination/univariate.h"

enum { TRIALS = 400, MAX_KNOWNS = 4, MAX_SQUARE = 8 };

typedef struct {
  Workspace workspace;
  Counters counters;
  Board board;
  Ring ring;
} Fixture;

static void fixture_init(Fixture *fixture) {
  *fixture = (Fixture){0};
  workspace_init(&fixture->workspace);
  board_init(&fixture->board, &fixture->workspace.heap, &fixture->counters);
  Terms *terms = &fixture->board.terms;
  fixture->ring = ring_make(terms, 1000);
  ring_variable(&fixture->ring, term_intern(terms, TERM_PI, NULL, NULL, 0));
}

// x^degree - constant
static Poly binomial(Ring *ring, uint32_t degree, Q constant) {
  return poly_subtract(ring, poly_variable(ring, 0, degree), poly_constant(ring, constant));
}

// Each point is sign(n) * sqrt(|n|) / 2. Every root is at an even n, so these meet every cell.
enum { LAST_POINT = 4 * MAX_SQUARE + 1, POINTS = 2 * LAST_POINT + 1 };

static int sign_of(int value) {
  return (value > 0) - (value < 0);
}

// Multiplies by x - r or by x^2 - s, and the signs at the points likewise.
static Poly times_random_factor(Ring *ring, Random *random, Poly p, int *signs) {
  bool linear = random_below(random, 2);
  int number = linear ? random_between(random, -2, 2) : random_between(random, -2, MAX_SQUARE);
  for (int n = -LAST_POINT; n <= LAST_POINT; n++)
    signs[n + LAST_POINT] *=
        sign_of(linear ? n - 4 * number * number * sign_of(number) : n * sign_of(n) - 4 * number);
  return poly_multiply(ring, p, binomial(ring, linear ? 1 : 2, q_small(number)));
}

static Known random_known(Fixture *fixture, Random *random, bool *holds) {
  int signs[POINTS];
  for (int i = 0; i < POINTS; i++)
    signs[i] = 1;
  Poly p = poly_constant(&fixture->ring, q_small(random_between(random, 1, 5)));
  for (int factors = random_between(random, 1, 5); factors > 0; factors--)
    p = times_random_factor(&fixture->ring, random, p, signs);
  Relation relation = (Relation)random_between(random, REL_LT, REL_GE);
  for (int i = 0; i < POINTS; i++)
    holds[i] = holds[i] && relation & relation_of_sign(signs[i]);
  return known_assume(&fixture->board.steps, &fixture->ring, p, relation);
}

static void agrees_with_the_signs_at_known_roots(void **state) {
  (void)state;
  Random random = {1};
  int refuted = 0;
  for (int trial = 0; trial < TRIALS; trial++) {
    Fixture fixture;
    fixture_init(&fixture);
    bool holds[POINTS], satisfiable = false;
    memset(holds, 1, sizeof holds);
    Known items[MAX_KNOWNS];
    Knowns knowns = {items, 1 + random_below(&random, MAX_KNOWNS), MAX_KNOWNS};
    for (uint32_t i = 0; i < knowns.count; i++)
      items[i] = random_known(&fixture, &random, holds);
    for (int i = 0; i < POINTS; i++)
      satisfiable |= holds[i];
    Verdict verdict =
        univariate_decide(&fixture.board.steps, &fixture.ring, knowns, 0, BUDGET_UNLIMITED);
    assert_int_equal(verdict.satisfiable, satisfiable);
    assert_int_equal(verdict.contradiction != NULL, !satisfiable);
    refuted += !satisfiable;
    workspace_clear(&fixture.workspace);
  }
  assert_in_range(refuted, TRIALS / 10, TRIALS - TRIALS / 10);
}

// (x^15 - 2)^2 + offset <= 0
static Verdict decide_near_tangent(Fixture *fixture, int offset) {
  Ring *ring = &fixture->ring;
  Q tiny = q_power(ring->arena, q_small(10), q_small(-20));
  Poly p = poly_add_scaled(ring, poly_power(ring, binomial(ring, 15, q_small(2)), 2),
                           q_small(offset), poly_constant(ring, tiny));
  Known known = known_assume(&fixture->board.steps, ring, p, REL_LE);
  return univariate_decide(&fixture->board.steps, ring, (Knowns){&known, 1, 1}, 0,
                           BUDGET_UNLIMITED);
}

static void tells_a_sliver_from_a_near_miss(void **state) {
  (void)state;
  Fixture fixture;
  fixture_init(&fixture);
  assert_non_null(decide_near_tangent(&fixture, 1).contradiction);
  for (int offset = -1; offset <= 0; offset++) {
    Verdict verdict = decide_near_tangent(&fixture, offset);
    assert_true(verdict.satisfiable);
    double error = q_to_double(verdict.sample) - 1.0472941228206267;
    assert_true(error > -1e-9 && error < 1e-9);
  }
  workspace_clear(&fixture.workspace);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(agrees_with_the_signs_at_known_roots),
      cmocka_unit_test(tells_a_sliver_from_a_near_miss),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
