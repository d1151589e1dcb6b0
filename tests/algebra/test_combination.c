// The search for a combination: nonnegative least squares against its optimality conditions, and
// planted refutations against the checker.
#include <math.h>
#include <stdio.h>

#include "algebra/bench.h"
#include "modules/support/combination/combination.h"

enum { ROWS = 8, RAYS = 14 };

static Ray random_ray(Arena *arena, Random *random, uint32_t id) {
  Cell *cells = ARENA_ARRAY(arena, Cell, ROWS);
  double squares = 0;
  for (uint32_t row = 0; row < ROWS; row++) {
    cells[row] = (Cell){row, row == id % ROWS ? 1 : random_between(random, -2, 2)};
    squares += cells[row].value * cells[row].value;
  }
  for (uint32_t row = 0; row < ROWS; row++)
    cells[row].value /= sqrt(squares);
  return (Ray){cells, ROWS, id, id == 0};
}

static double pull(const Ray *ray, const Nearest *nearest) {
  double dot = ray_dot(ray, nearest->residual);
  return ray->is_line ? fabs(dot) : dot;
}

static void the_nearest_point_is_in_the_cone_and_no_ray_improves_it(void **state) {
  (void)state;
  Workspace workspace;
  workspace_init(&workspace);
  Random random = {3};
  for (int trial = 0; trial < 300; trial++) {
    Ray rays[RAYS];
    for (uint32_t i = 0; i < RAYS; i++)
      rays[i] = random_ray(&workspace.arena, &random, i);
    Nearest nearest = nearest_make(&workspace.arena, ROWS);
    for (uint32_t i = 0; i < 100 * RAYS; i++)
      if (pull(&rays[i % RAYS], &nearest) > 1e-7)
        assert_true(nearest_take(&nearest, rays[i % RAYS]));
    for (uint32_t i = 0; i < RAYS; i++)
      assert_true(pull(&rays[i], &nearest) <= 1e-7);
    for (uint32_t i = 0; i < nearest.count; i++) {
      assert_true(nearest.rays[i].is_line || nearest.weights[i] >= 0);
      assert_true(fabs(ray_dot(&nearest.rays[i], nearest.residual)) < 1e-9);
    }
  }
  workspace_clear(&workspace);
}

// Offers each hypothesis, each product of two, and the squares of linear forms.
static const Step *refute_by_pairs(Bench *bench) {
  Ring *ring = &bench->ring;
  Knowns knowns = {0};
  for (uint32_t i = 0; i < bench->claim.hypotheses.count; i++)
    VEC_ADD(ring->arena, knowns, bench_known(bench, i));
  Combination combination = combination_make(&bench->board, ring, knowns);
  Poly one = poly_constant(ring, Q_ONE);
  Summands summands = {0};
  for (uint32_t i = 0; i < knowns.count; i++)
    for (uint32_t j = 0; j <= i; j++)
      summands_add(ring, &summands, one, &knowns.items[i], j < i ? &knowns.items[j] : NULL);
  for (uint32_t i = 0; i < summands.count; i++)
    combination_offer(&combination, summands.items[i], summand_value(ring, &summands.items[i]));
  Exponents *basis = ARENA_ARRAY(ring->arena, Exponents, ring->variable_count + 1);
  for (uint32_t k = 0; k < ring->variable_count; k++)
    basis[k].degree = basis[k].of[k] = 1;
  combination_offer_squares(&combination, (Summand){.cofactor = one}, one, basis,
                            ring->variable_count + 1);
  return combination_refute(&combination, bench->workspace.budget.work + 3000000);
}

// The goal is a square and a product that both vanish at x = a, y = b, so it is tight.
static void a_planted_tight_combination_is_found_and_a_false_one_is_not(void **state) {
  (void)state;
  Random random = {5};
  for (int trial = 0; trial < 40; trial++) {
    int a = random_between(&random, -2, 2), b = random_between(&random, -2, 2),
        slope = random_between(&random, 1, 3), weight = random_between(&random, 1, 9);
    bool is_true = trial % 2;
    char problem[200];
    snprintf(
        problem, sizeof problem,
        "x >= %d, y <= %d, (x - (%d) + %d*(y - (%d)))^2 + %d*(x - (%d))*(%d - y) %s 0 => false", a,
        b, a, slope, b, weight, a, b, is_true ? "<" : "<=");
    Bench bench;
    bench_init(&bench, problem);
    const Step *contradiction = refute_by_pairs(&bench);
    if (is_true)
      bench_expect_valid(&bench, contradiction);
    else
      assert_null(contradiction);
    bench_clear(&bench);
  }
}

static void a_margin_that_floating_point_cannot_see_is_decided_exactly(void **state) {
  (void)state;
  Bench bench;
  bench_init(&bench, "x <= 1, y <= 1, x + y - x*y >= 1 + 10^-30 => false");
  bench_expect_valid(&bench, refute_by_pairs(&bench));
  bench_clear(&bench);
  bench_init(&bench, "x <= 1, y <= 1, x + y - x*y > 1 - 10^-30 => false");
  assert_null(refute_by_pairs(&bench));
  bench_clear(&bench);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_nearest_point_is_in_the_cone_and_no_ray_improves_it),
      cmocka_unit_test(a_planted_tight_combination_is_found_and_a_false_one_is_not),
      cmocka_unit_test(a_margin_that_floating_point_cannot_see_is_decided_exactly),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
