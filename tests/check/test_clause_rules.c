// For each rule that concludes a clause, steps that it accepts and steps that it rejects. Blocks
// are in test_certificates.c.
#include "steps.h"

#define NOT_GIVEN "does not give this clause"
#define LACKS_CONDITION "lacks the negation of a condition"
#define LACKS_CONCLUSION "lacks the rule's conclusion"

static void hypothesis_cites_the_problem(void **state) {
  (void)state;
  static const Row rows[] = {
      {"x < y, y < z => x < z", "", "t2 < t3 by hypothesis 2", ACCEPTED},
      {"x < y, y < z => x < z", "", "t1 >= t3 by hypothesis 3", ACCEPTED},
      {"x < y < z => false", "", "t3 > t2 or t6 by hypothesis 1", ACCEPTED},
      {"x < 0 or y < 0 => false", "", "t2 < 0 or t1 < 0 by hypothesis 1", ACCEPTED},
      {"x < 0 or 1 < 0 => false", "", "t1 < 0 by hypothesis 1", ACCEPTED},
      {"x < 0 and y < 0", "", "t1 >= 0 or t2 >= 0 by hypothesis 1", ACCEPTED},
      {"x < 0 and y < 0", "t8 = less t1 0; t9 = less t2 0; t10 = and t8 t9", "~t10 by hypothesis 1",
       ACCEPTED},
      {"x + x = 2x", "", "false by hypothesis 1", ACCEPTED},
      {"int n, n > 0 => false", "", "t4 > 0 by hypothesis 1", ACCEPTED},
      {"x < y, y < z => x < z", "", "t2 < t3 by hypothesis 1", NOT_GIVEN},
      {"x < y, y < z => x < z", "", "t1 < t3 by hypothesis 3", NOT_GIVEN},
      {"x <= y => false", "", "t1 < t2 by hypothesis 1", NOT_GIVEN},
      {"x < 0 or y < 0 => false", "", "t1 < 0 by hypothesis 1", NOT_GIVEN},
      {"x < 0 and y < 0", "", "t1 >= 0 by hypothesis 1", NOT_GIVEN},
      {"x < y => false", "", "false by hypothesis 3", "only 2 hypotheses"},
      {"x < y => false", "", "false by hypothesis 0", "from 1 on"},
      {"n > 0 => false", "", "t4 > 0 by hypothesis 1", "another sort or arity"},
      {"x(y) > 0 => false", "", "t1 > 0 by hypothesis 1", "another sort or arity"},
      {"(forall x. x^2 >= 0) => false", "t8 = mul t1^2", "t8 >= 0 by hypothesis 1", NOT_GIVEN},
      {"(forall x. x > 0) => false", "t8 = bound 1 real; t9 = less 0 t8; t10 = forall t8 t9",
       "t10 by hypothesis 1", ACCEPTED},
      {"exists x. x > 0", "t8 = bound 1 real; t9 = less 0 t8; t10 = forall t8 ~t9",
       "t10 by hypothesis 1", ACCEPTED},
      {"(exists x. x > 0) => false", "t8 = bound 1 real; t9 = less 0 t8; t10 = forall t8 t9",
       "t10 by hypothesis 1", NOT_GIVEN},
  };
  EXPECT_ROWS(rows);
}

static void tautology_unfolds_a_connective(void **state) {
  (void)state;
  static const Row rows[] = {
      {"", "t8 = and t6 ~t7", "~t8 or ~t7 by tautology", ACCEPTED},
      {"", "t8 = and t6 ~t7", "t8 or ~t6 or t7 by tautology", ACCEPTED},
      {"", "t8 = iff t6 t7", "~t8 or ~t6 or t7 by tautology", ACCEPTED},
      {"", "t8 = iff t6 t7", "t8 or t6 or t7 by tautology", ACCEPTED},
      {"", "t8 = less t1 0; t9 = ite t8 t6 t7", "~t9 or t1 < 0 or t7 by tautology", ACCEPTED},
      {"", "t8 = less t1 0; t9 = ite t8 t6 t7", "~t9 or t6 or t7 by tautology", ACCEPTED},
      {"", "", "t1 < t2 or 2*t2 <= 2*t1 by tautology", ACCEPTED},
      {"", "t8 = and t6 ~t7", "~t8 or t7 by tautology", "no literal follows"},
      {"", "t8 = and t6 ~t7", "t8 or ~t6 by tautology", "no literal follows"},
      {"", "t8 = iff t6 t7", "t8 or t6 or ~t7 by tautology", "no literal follows"},
      {"", "t8 = less t1 0; t9 = ite t8 t6 t7", "~t9 or t1 < 0 or t6 by tautology",
       "no literal follows"},
      {"", "t8 = and", "~t8 by tautology", "no literal follows"},
      {"", "", "t1 < t2 or t2 < t1 by tautology", "no literal follows"},
      {"", "", "false by tautology", "no literal follows"},
      {"t6", "", "t6 by tautology", "takes no premises"},
  };
  EXPECT_ROWS(rows);
}

#define POSITIVE(sort) "t8 = bound 1 " sort "; t9 = less 0 t8; t10 = forall t8 t9"
// t12 is: forall a. not forall b. a = b
#define ANOTHER                                                                                    \
  "t8 = bound 1 real; t9 = bound 2 real; t10 = equal t8 t9; t11 = forall t9 t10;"                  \
  "t12 = forall t8 ~t11"

static void instance_puts_closed_values_for_variables(void **state) {
  (void)state;
  static const Row rows[] = {
      {"", POSITIVE("real"), "~t10 or t1 > 0 by instance t10 t1", ACCEPTED},
      {"", POSITIVE("real"), "~t10 by instance t10 -1/2", ACCEPTED},
      {"", POSITIVE("int"), "~t10 or t4 < 0 by instance t10 -3*t4", ACCEPTED},
      {"", "t8 = bound 1 bool; t9 = forall t8 t8", "~t9 or ~t6 by instance t9 ~t6", ACCEPTED},
      {"", ANOTHER "; t13 = equal t1 t9; t14 = forall t9 t13", "~t12 or ~t14 by instance t12 t1",
       ACCEPTED},
      {"", "t8 = bound 1 real; t9 = mul t8^2; t10 = less t9 4; t11 = forall t8 t10",
       "~t11 by instance t11 -2", ACCEPTED},
      {"", POSITIVE("real"), "t1 > 0 by instance t10 t1", "lacks the negation"},
      {"", POSITIVE("real"), "t10 or t1 > 0 by instance t10 t1", "lacks the negation"},
      {"", POSITIVE("real"), "~t10 or t2 > 0 by instance t10 t1", NOT_GIVEN},
      {"", POSITIVE("int"), "~t10 or t1 > 0 by instance t10 t1", "variable's sort"},
      {"", POSITIVE("int"), "~t10 or t4 > 0 by instance t10 1/2*t4", "variable's sort"},
      {"", POSITIVE("real"), "~t10 by instance t10 t6", "variable's sort"},
      {"", POSITIVE("real"), "~t10 by instance t10", "expected a number or a term"},
      {"", POSITIVE("real"), "~t10 by instance t10 0 0", "expected the end of the line"},
      {"", "", "~t6 by instance t6", "not a `forall`"},
      // Capture: a := b would give `not forall b. b = b`.
      {"", ANOTHER, "~t12 by instance t12 t9", "no bound variable is free"},
      {"", ANOTHER, "~t11 by instance t11 0", "no bound variable is free"},
      // Shadowing: the inner quantifier has its own a.
      {"", POSITIVE("real") "; t11 = forall t8 ~t10", "~t11 by instance t11 1", NOT_GIVEN},
      {"", ANOTHER "; t13 = forall t9 t8 ~t11", "~t13 by instance t13 0 0", "outer `forall`"},
  };
  EXPECT_ROWS(rows);
}

#define ORDERED                                                                                    \
  "t8 = bound 1 real; t9 = bound 2 int; t10 = less t8 t9; t11 = forall t8 t9 t10;"                 \
  "t12 = witness t11 1; t13 = witness t11 2"

static void witness_names_a_counterexample(void **state) {
  (void)state;
  static const Row rows[] = {
      {"", ORDERED, "t11 or t12 >= t13 by witness t11", ACCEPTED},
      {"t13 > 0", ORDERED, "t13 >= 1 by integer", ACCEPTED},
      {"t12 > 0", ORDERED, "t12 >= 1 by integer", "one integer"},
      {"", ORDERED, "t11 or t13 >= t12 by witness t11", NOT_GIVEN},
      {"", ORDERED, "t11 or t1 >= t4 by witness t11", NOT_GIVEN},
      {"", ORDERED, "~t11 or t12 >= t13 by witness t11", "lacks the `forall`"},
      {"", ORDERED "; t14 = forall t8 t9 ~t10", "t14 or t12 < t13 by witness t14", NOT_GIVEN},
      {"", ORDERED "; t14 = witness t11 3", "t6 by witness t11", "`witness` takes"},
      {"", ORDERED "; t14 = witness t11 0", "t6 by witness t11", "`witness` takes"},
      {"", ORDERED "; t14 = witness ~t11 1", "t6 by witness t11", "`witness` takes"},
      {"", ANOTHER "; t13 = witness t11 1", "t6 by witness t12", "`witness` takes"},
      {"", "t8 = forall t1 t6", "t6 by witness t8", "not a bound variable"},
  };
  EXPECT_ROWS(rows);
}

#define QUOTIENT "t8 = quotient t1 t2; t9 = mul t8 t2"

static void lemma_keeps_its_conditions(void **state) {
  (void)state;
  static const Row rows[] = {
      {"", "t8 = exp -2*t1", "t8 > 0 by lemma exp-positive -2*t1", ACCEPTED},
      {"", QUOTIENT, "t2 = 0 or t9 = t1 by lemma quotient t1 t2", ACCEPTED},
      {"", "t8 = pow t1 1/2; t9 = mul t8^2", "t1 < 0 or t9 = t1 by lemma root-power t1 2",
       ACCEPTED},
      {"", "t8 = pow t1 1/3; t9 = mul t8^3", "t9 = t1 by lemma odd-root-power t1 1", ACCEPTED},
      {"", "t8 = mod t4 3", "t8 < 3 by lemma mod-below t4 3", ACCEPTED},
      {"", "t8 = pi", "t8 > 314159/100000 by lemma pi-above", ACCEPTED},
      {"", "t8 = exp t1", "t8 > 0 by lemma exp-positive t2", LACKS_CONCLUSION},
      {"", "t8 = exp t1", "t8 > 1 by lemma exp-above-one t1", LACKS_CONDITION},
      {"", "t8 = exp t1", "t1 < 0 or t8 > 1 by lemma exp-above-one t1", LACKS_CONDITION},
      {"", QUOTIENT, "t9 = t1 by lemma quotient t1 t2", LACKS_CONDITION},
      {"", "", "false by lemma quotient 1 0", LACKS_CONDITION},
      {"", "t8 = pow 0 0", "t8 = 1 by lemma power-zero 0", LACKS_CONDITION},
      {"", "t8 = pow t1 1/2; t9 = mul t8^2", "t9 = t1 by lemma odd-root-power t1 1/2", "sort"},
      {"", "t8 = mod t1 3", "t8 < 3 by lemma mod-below t1 3", "sort"},
      {"", "", "false by lemma trust-me", "the name of a lemma"},
  };
  EXPECT_ROWS(rows);
}

static void choice_follows_the_condition(void **state) {
  (void)state;
  static const Row rows[] = {
      {"", "t8 = ite t6 t1 2", "~t6 or t8 = t1 by choice t8", ACCEPTED},
      {"", "t8 = ite t6 t1 2", "t6 or t8 = 2 by choice t8", ACCEPTED},
      {"", "t8 = less 0 1; t9 = ite ~t8 t1 t2", "t9 = t2 by choice t9", ACCEPTED},
      {"", "t8 = ite t6 t1 2", "t6 or t8 = t1 by choice t8", LACKS_CONCLUSION},
      {"", "t8 = ite t6 t1 2", "t8 = t1 by choice t8", LACKS_CONDITION},
      {"", "", "t1 = 0 by choice t1", "not an `ite`"},
      {"", "t8 = ite t1 t1 2", "t6 by choice t8", "`ite` takes"},
      {"", "t8 = ite t6 t7 2", "t6 by choice t8", "`ite` takes"},
  };
  EXPECT_ROWS(rows);
}

#define F_AND_F "t8 = symbol \"f\" real t1 t3; t9 = symbol \"f\" real 2*t2 t3"

static void congruence_needs_equal_arguments(void **state) {
  (void)state;
  static const Row rows[] = {
      {"", F_AND_F, "t1 != 2*t2 or t8 = t9 by congruence t8 t9", ACCEPTED},
      {"", "t8 = quotient t1 t2; t9 = quotient t1 0", "t2 != 0 or t8 = t9 by congruence t8 t9",
       ACCEPTED},
      {"", "t8 = symbol \"r\" bool t6; t9 = symbol \"r\" bool t7; t10 = iff t6 t7; t11 = iff t8 t9",
       "~t10 or t11 by congruence t8 t9", ACCEPTED},
      {"", F_AND_F, "t8 = t9 by congruence t8 t9", LACKS_CONDITION},
      {"", F_AND_F, "t1 != t2 or t8 = t9 by congruence t8 t9", LACKS_CONDITION},
      {"", F_AND_F, "t1 != 2*t2 or t8 = 2*t9 by congruence t8 t9", LACKS_CONCLUSION},
      {"", "t8 = quotient 1 0; t9 = quotient 2 0", "t8 = t9 by congruence t8 t9", LACKS_CONDITION},
      {"", "", "t1 = t2 by congruence t1 t2", "one function"},
      {"", "t8 = exp t1; t9 = log t1", "t8 = t9 by congruence t8 t9", "one function"},
      {"", "t8 = min t1 t2; t9 = min t1 t2 t3", "t8 = t9 by congruence t8 t9", "one function"},
      {"", ORDERED "; t14 = forall t8 t9 ~t10; t15 = witness t14 1; t16 = iff t11 t14",
       "~t16 or t12 = t15 by congruence t12 t15", "one function"},
      {"", "t8 = symbol \"f\" real t1; t9 = symbol \"f\" real t6", "t8 = t9 by congruence t8 t9",
       "wrong sort"},
      // mod(x, 3) is an integer, so mod(1/2, 3) must not be 1/2.
      {"", "t8 = mod t1 3; t9 = mod 1/2 3", "t1 != 1/2 or t8 = 1/2 by congruence t8 t9",
       LACKS_CONCLUSION},
  };
  EXPECT_ROWS(rows);
}

#define NONE_OF_THREE "none of the rule's three"

static void extremum_is_the_best_bound(void **state) {
  (void)state;
  static const Row rows[] = {
      {"", "t8 = min t1 2*t2", "t8 <= 2*t2 by extremum t8 2*t2", ACCEPTED},
      {"", "t8 = max t1 2*t2", "t8 >= t1 by extremum t8 t1", ACCEPTED},
      {"", "t8 = min t1 t2", "t3 > t1 or t3 > t2 or t3 <= t8 by extremum t8 t3", ACCEPTED},
      {"", "t8 = min t1 t2", "t1 > t2 or t1 <= t8 by extremum t8 t1", ACCEPTED},
      {"", "t8 = max t1 0", "t1 >= 1 or t8 < 1 by extremum t8 1", ACCEPTED},
      {"", "t8 = min t1 2*t2", "t8 <= t2 by extremum t8 t2", NONE_OF_THREE},
      {"", "t8 = min t1 t2", "t8 < t1 by extremum t8 t1", NONE_OF_THREE},
      {"", "t8 = max t1 t2", "t8 <= t1 by extremum t8 t1", NONE_OF_THREE},
      {"", "t8 = min t1 t2", "t3 > t1 or t3 <= t8 by extremum t8 t3", NONE_OF_THREE},
      {"", "t8 = min t1 t2", "t3 > t1 or t3 >= t2 or t3 < t8 by extremum t8 t3", NONE_OF_THREE},
      {"", "t8 = add t1 t2", "t8 <= t1 by extremum t8 t1", "not a `min` or a `max`"},
  };
  EXPECT_ROWS(rows);
}

#define EXPS "t8 = exp t1; t9 = exp t2; t10 = add t1 2*t2; t11 = exp t10; t12 = mul t8 t9^2"

static void exp_turns_sums_into_products(void **state) {
  (void)state;
  static const Row rows[] = {
      {"", EXPS, "t11 = t12 by exp-of-sum t10 1 t1 -1 t2 -2", ACCEPTED},
      {"", "t8 = exp 0", "t8 = 1 by exp-of-sum 0 1", ACCEPTED},
      {"", "t8 = exp t1; t9 = exp -t1; t10 = mul t8 t9", "t10 = 1 by exp-of-sum t1 1 -t1 1",
       ACCEPTED},
      {"", EXPS, "t11 = t8 by exp-of-sum t10 1 t1 -1", "add up to 0"},
      {"", EXPS, "t11 = t8 by exp-of-sum t10 1 t1 -1 t2 -2", LACKS_CONCLUSION},
      {"", EXPS, "t11 = t12 by exp-of-sum t10 1/2 t1 -1/2 t2 -1", "not an integer"},
      {"", "", "false by exp-of-sum", LACKS_CONCLUSION},
  };
  EXPECT_ROWS(rows);
}

#define LOGS "t8 = log t1; t9 = log t2; t10 = mul t1 t2^2; t11 = log t10; t12 = add t8 2*t9"

static void log_splits_over_positive_factors(void **state) {
  (void)state;
  static const Row rows[] = {
      {"", LOGS, "t1 <= 0 or t2 <= 0 or t11 = t12 by log-of-product t1 1 t2 2", ACCEPTED},
      {"", "t8 = log 1", "t8 = 0 by log-of-product", ACCEPTED},
      {"", "t8 = log 8; t9 = log 2", "t8 = 3*t9 by log-of-product 2 3", ACCEPTED},
      {"", LOGS, "t1 <= 0 or t2 = 0 or t11 = t12 by log-of-product t1 1 t2 2", LACKS_CONDITION},
      {"", LOGS, "t1 <= 0 or t2 < 0 or t11 = t12 by log-of-product t1 1 t2 2", LACKS_CONDITION},
      {"", LOGS, "t1 <= 0 or t2 <= 0 or t11 = t12 by log-of-product t1 1 t2 1", LACKS_CONCLUSION},
      {"", "t8 = log 4; t9 = log -2", "t8 = 2*t9 by log-of-product -2 2", LACKS_CONDITION},
  };
  EXPECT_ROWS(rows);
}

static void resolution_propagates_units_in_order(void **state) {
  (void)state;
  static const Row rows[] = {
      {"t6; ~t6 or t7", "", "t7 by resolution", ACCEPTED},
      {"t6 or t7; ~t6 or t1 > 0", "", "t7 or t1 > 0 by resolution", ACCEPTED},
      {"t1 < t2; -2*t1 <= -2*t2", "", "false by resolution", ACCEPTED},
      {"t6 or t6 or 1 < 0; ~t6", "", "false by resolution", ACCEPTED},
      {"false", "", "t6 by resolution", ACCEPTED},
      {"t6; t6 or t7", "", "t7 or ~t7 by resolution", ACCEPTED},
      {"t6; t6 or t7", "", "t7 by resolution", "no premise false"},
      {"t6 or t7; ~t6 or ~t7", "", "false by resolution", "no premise false"},
      {"~t6 or t7; t6; ~t7", "", "false by resolution", "no premise false"},
      {"t1 <= t2; t1 >= t2", "", "false by resolution", "no premise false"},
      {"0 < 1", "", "false by resolution", "no premise false"},
      {"", "", "false by resolution", "no premise false"},
  };
  EXPECT_ROWS(rows);
}

static void external_needs_a_name(void **state) {
  (void)state;
  static const Row rows[] = {
      {"", "", "t1 > 0 by external \"a\\x20\\xff\"", ACCEPTED},
      {"", "", "t1 > 0 by external", "a string"},
      {"", "", "t1 > 0 by external \"open", "a string"},
      {"", "", "t1 > 0 by external \"\\x00\"", "a string"},
      {"", "", "t1 > 0 by external \"\\n\"", "a string"},
      {"", "", "t1 > 0 by external \"\\x4", "hexadecimal"},
      {"", "", "t1 > 0 by oracle", "expected a rule"},
  };
  EXPECT_ROWS(rows);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(hypothesis_cites_the_problem),
      cmocka_unit_test(tautology_unfolds_a_connective),
      cmocka_unit_test(instance_puts_closed_values_for_variables),
      cmocka_unit_test(witness_names_a_counterexample),
      cmocka_unit_test(lemma_keeps_its_conditions),
      cmocka_unit_test(choice_follows_the_condition),
      cmocka_unit_test(congruence_needs_equal_arguments),
      cmocka_unit_test(extremum_is_the_best_bound),
      cmocka_unit_test(exp_turns_sums_into_products),
      cmocka_unit_test(log_splits_over_positive_factors),
      cmocka_unit_test(resolution_propagates_units_in_order),
      cmocka_unit_test(external_needs_a_name),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
