// Counterexamples that the search finds only from the prover's hints.
#include <string.h>

#include "polya.h"
#include "testing.h"

// Each polynomial is a square, so no walk sees it change its sign.
static void a_zero_of_even_order_refutes_a_strict_claim(void **state) {
  (void)state;
  static const struct {
    const char *claim, *value;
  } CASES[] = {
      {"x^4 - 4x^2 + 4 > 0", "sqrt(2)"},
      {"x^6 - 2x^4 - 2x^3 + x^2 + 2x + 1 > 0", "x = least_zero(t -> -1 - t + t^3, "},
  };
  for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
    polya_solver *solver = polya_new();
    assert_int_equal(polya_prove_text(solver, CASES[i].claim), POLYA_FALSE);
    const char *text = polya_counterexample(solver);
    assert_non_null(strstr(text, CASES[i].value));
    assert_non_null(strstr(text, " = 0\n"));
    polya_free(solver);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(a_zero_of_even_order_refutes_a_strict_claim)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
