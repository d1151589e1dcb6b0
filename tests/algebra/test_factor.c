// Factoring: what it finds, and that it never changes the polynomial.
#include "algebra/bench.h"
#include "modules/algebra/algebra.h"

static void each_kind_of_factor_is_found(void **state) {
  (void)state;
  static const char *const PRODUCTS[] = {
      "3x^2*y*(x + z)",  "(x - y)*(x + y)",           "(2x - 3y + 1)^2",
      "(x - 1)*(y - 1)", "(x + y - z)*(x + y + z)",   "(x - y)*(x + y)*(x^2 + y^2)",
      "x^2 + y^2",       "(x + 2z)*(x^2 + x*z + z^2)"};
  Bench bench;
  bench_init(&bench, "x + y + z > 0 => false");
  Poly divisor = bench_poly(&bench, "x + 2z");
  for (size_t i = 0; i < COUNT_OF(PRODUCTS); i++) {
    Scaled found = factor_term(&bench.ring, bench_poly(&bench, PRODUCTS[i]), &divisor, 1);
    assert_true(scaled_equal(found, bench_term(&bench, PRODUCTS[i])));
  }
  bench_clear(&bench);
}

static void the_factors_multiply_out_to_the_polynomial(void **state) {
  (void)state;
  Bench bench;
  bench_init(&bench, "x + y + z > 0 => false");
  Ring *ring = &bench.ring;
  bench_poly(&bench, "x + y + z");
  for (int trial = 0; trial < 300; trial++) {
    Poly a = bench_random_poly(&bench, 3, 2, 3), b = bench_random_poly(&bench, 3, 2, 2);
    Poly poly = trial % 2 ? poly_multiply(ring, a, b)
                          : poly_subtract(ring, poly_power(ring, a, 2), poly_power(ring, b, 2));
    assert_true(poly_equal(poly_of(ring, factor_term(ring, poly, &a, trial % 3 == 0)), poly));
  }
  bench_clear(&bench);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_kind_of_factor_is_found),
      cmocka_unit_test(the_factors_multiply_out_to_the_polynomial),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
