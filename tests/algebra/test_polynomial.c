// Each operation on polynomials against evaluation at random points, and the ring's limits.
#include "algebra/bench.h"

enum { TRIALS = 200, VARIABLES = 3 };

static void start(Bench *bench) {
  bench_init(bench, "x + exp(y) + z > 0 => false");
  bench_poly(bench, "x + exp(y) + z");
}

static Poly any_poly(Bench *bench) {
  return bench_random_poly(bench, VARIABLES, 3, random_below(&bench->random, 6));
}

static void pick_point(Bench *bench, Q point[VARIABLES]) {
  for (int k = 0; k < VARIABLES; k++)
    point[k] = q_fraction(bench->ring.arena, random_between(&bench->random, -50, 50), 7);
}

// Also checks the order of the monomials.
static Q value(Ring *ring, Poly p, const Q *point) {
  for (uint32_t i = 0; i < p.count; i++) {
    assert_false(q_is_zero(p.items[i].coefficient));
    assert_true(i == 0 || exponents_compare(&p.items[i - 1].exponents, &p.items[i].exponents) > 0);
  }
  assert_false(ring->overflowed);
  return poly_evaluate(ring, p, point);
}

static void arithmetic_commutes_with_evaluation(void **state) {
  (void)state;
  Bench bench;
  start(&bench);
  Ring *ring = &bench.ring;
  Arena *arena = ring->arena;
  for (int trial = 0; trial < TRIALS; trial++) {
    Q point[VARIABLES];
    pick_point(&bench, point);
    Poly p = any_poly(&bench), q = any_poly(&bench);
    Q a = value(ring, p, point), b = value(ring, q, point);
    assert_true(q_equal(value(ring, poly_add(ring, p, q), point), q_add(arena, a, b)));
    assert_true(q_equal(value(ring, poly_subtract(ring, p, q), point), q_sub(arena, a, b)));
    assert_true(q_equal(value(ring, poly_multiply(ring, p, q), point), q_mul(arena, a, b)));
    assert_true(q_equal(value(ring, poly_scale(ring, b, p), point), q_mul(arena, a, b)));
    assert_true(
        q_equal(value(ring, poly_power(ring, p, 3), point), q_mul(arena, a, q_mul(arena, a, a))));
  }
  bench_clear(&bench);
}

static void division_and_derivatives_obey_their_laws(void **state) {
  (void)state;
  Bench bench;
  start(&bench);
  Ring *ring = &bench.ring;
  for (int trial = 0; trial < TRIALS; trial++) {
    Poly p = any_poly(&bench), q = any_poly(&bench), product = poly_multiply(ring, p, q), times;
    assert_true(poly_equal(poly_derivative(ring, product, 0),
                           poly_add(ring, poly_multiply(ring, poly_derivative(ring, p, 0), q),
                                    poly_multiply(ring, p, poly_derivative(ring, q, 0)))));
    if (q.count == 0)
      continue;
    assert_int_equal(poly_divide(ring, product, q, &times).count, 0);
    assert_true(poly_equal(times, p));
    Poly remainder = poly_divide(ring, p, q, &times);
    assert_true(poly_equal(p, poly_add(ring, poly_multiply(ring, times, q), remainder)));
  }
  bench_clear(&bench);
}

static void a_polynomial_survives_being_a_term(void **state) {
  (void)state;
  Bench bench;
  start(&bench);
  Ring *ring = &bench.ring;
  for (int trial = 0; trial < TRIALS; trial++) {
    Poly p = any_poly(&bench), q = any_poly(&bench);
    Scaled product = term_multiply(ring->terms, poly_term(ring, p), poly_term(ring, q));
    assert_true(poly_equal(poly_of(ring, product), poly_multiply(ring, p, q)));
  }
  bench_clear(&bench);
}

static void a_high_power_of_a_sum_stays_whole(void **state) {
  (void)state;
  Bench bench;
  start(&bench);
  assert_int_equal(bench_poly(&bench, "(u + v + w)^19").count, 1);
  assert_int_equal(bench_poly(&bench, "(u + v)^16").count, 17);
  assert_int_equal(poly_degree(bench_poly(&bench, "u^256")), 1);
  assert_false(bench.ring.overflowed);
  bench_clear(&bench);
}

static void passing_a_limit_gives_zero_and_says_so(void **state) {
  (void)state;
  Bench bench;
  start(&bench);
  bench.ring.max_size = 10;
  static const char *const TERMS[] = {"(u + v)^10", "u^200 * v^100"};
  for (size_t i = 0; i < COUNT_OF(TERMS); i++) {
    bench.ring.overflowed = false;
    assert_int_equal(bench_poly(&bench, TERMS[i]).count, 0);
    assert_true(bench.ring.overflowed);
  }
  bench_clear(&bench);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(arithmetic_commutes_with_evaluation),
      cmocka_unit_test(division_and_derivatives_obey_their_laws),
      cmocka_unit_test(a_polynomial_survives_being_a_term),
      cmocka_unit_test(a_high_power_of_a_sum_stays_whole),
      cmocka_unit_test(passing_a_limit_gives_zero_and_says_so),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
