// Scripts that go beyond arithmetic. Every proof is checked, and then checked against the text.
#include <stdio.h>
#include <string.h>

#include "support.h"

#define U "(declare-sort U 0)(declare-const u U)(declare-const w U)(declare-fun f (U) Real)"
#define X "(declare-const x Real)(declare-const i Int)(declare-const j Int)"
#define ARRAYS X "(declare-const a (Array Int Real))(declare-const b (Array Int Real))"
#define LIST                                                                                       \
  X "(declare-datatypes ((List 1)) ((par (T) ((nil) (cons (head T) (tail (List T)))))))"           \
    "(declare-const l (List Real))"
#define ENUM "(declare-datatype E ((red) (green)))(declare-const e E)"
#define BITS "(declare-const p (_ BitVec 8))(declare-const q (_ BitVec 8))"

static const char *answers(polya_solver *solver, const char *script, Transcript *transcript) {
  *transcript = (Transcript){0};
  run_text(solver, script, 64, POLYA_RUN_CERTIFICATE, transcript);
  const char *certificate = transcript->channels[POLYA_CHANNEL_CERTIFICATE];
  if (*certificate) {
    polya_verdict verdict =
        polya_verify(solver, script, strlen(script), certificate, strlen(certificate), NULL);
    if (verdict != POLYA_VALID && verdict != POLYA_VALID_IN_PART)
      fail_msg("the certificate is not valid for %s", script);
  }
  return transcript->channels[POLYA_CHANNEL_ANSWERS];
}

static void assert_answers(polya_solver *solver, const char *script, const char *expected) {
  Transcript transcript;
  const char *found = answers(solver, script, &transcript);
  if (strcmp(found, expected) != 0)
    fail_msg("%s gives %s", script, found);
}

static void assert_each_checks_as(polya_solver *solver, const char *const *scripts,
                                  const char *expected) {
  for (; *scripts; scripts++) {
    char script[2000];
    snprintf(script, sizeof script, "%s(check-sat)", *scripts);
    assert_answers(solver, script, expected);
  }
}

static void arithmetic_is_proved_among_other_theories(void **state) {
  static const char *const SCRIPTS[] = {
      U "(assert (= u w))(assert (> (f u) (f w)))",
      U "(assert (forall ((v U)) (! (> (f v) 1) :pattern ((f v)))))(assert (< (* (f u) (f w)) 1))",
      U X "(define-fun g ((v U) (c Bool)) U (ite c v u))(assert (> (f (g w true)) (f w)))",
      U "(declare-sort P 2)(define-sort Q (T) (P T Int))(declare-const p (Q U))"
        "(declare-fun g ((P U Int)) Int)(assert (< 0 (g p) 1))",
      ARRAYS "(assert (< (select (store a i (* x x)) i) 0))",
      ARRAYS "(assert (= b (store a i x)))(assert (< i j))(assert (> (select b j) (select a j)))",
      ARRAYS "(assert (= a ((as const (Array Int Real)) 2)))(assert (< (select a i) 1))",
      ARRAYS "(assert (= a (lambda ((k Int)) (* x k))))(assert (< (exp (select a i)) 0))",
      X "(declare-const m (Array Int Int Real))(assert (> (select (store m i j x) i j) x))",
      LIST "(assert (= l (cons (exp x) (as nil (List Real)))))(assert (< (head l) 0))",
      LIST "(assert (= l (cons (to_real i) l)))(assert ((_ is nil) l))",
      LIST "(assert (is-cons l))(assert (is-nil l))",
      LIST "(assert (< (match l ((nil 0) ((cons y rest) (* y y)))) 0))",
      X "(declare-datatypes (T) ((Tree leaf (node (value T) (kids Forest)))"
        "(Forest none (more (first Tree) (others Forest)))))"
        "(assert (> (value (node x (as none (Forest Real)))) x))",
      ENUM "(assert (distinct e red green))",
      BITS "(assert (= p (bvadd q #x01)))(assert (> (bv2nat p) (bv2nat (bvadd q #x01))))",
      BITS "(assert (> (bv2nat (concat ((_ extract 3 0) p) #b1 (_ bv2 3))) 255))",
      "(declare-const s String)(assert (< (str.len (str.++ s \"a|\"\"b\")) 0))",
      "(declare-const s (Seq Int))(assert (< 0 (seq.nth (seq.++ s (seq.unit 1)) 0) 1))",
      "(declare-const d Float64)(assert (fp.lt d (_ +oo 11 53)))"
      "(assert (< (abs (fp.to_real (fp.add RNE d ((_ to_fp 11 53) RTZ 0.5)))) 0))",
      "(define-fun-rec g ((n Int)) Int (ite (<= n 0) 1 (* n (g (- n 1)))))(assert (> (g 0) 1))",
      "(define-funs-rec ((g ((n Int)) Int) (h () Int)) ((+ n h) 2))(assert (> (g 0) 2))",
      X "(assert ((_ divisible 4) i))(assert (implies true (iff true (< 0 (as i Int) 4))))",
      NULL};
  assert_each_checks_as(*state, SCRIPTS, "unsat\n");
}

// Each has a model, and most would have none if its sort were taken for the reals.
static void small_sorts_are_not_refuted_and_nothing_foreign_is_sat(void **state) {
  static const char *const SCRIPTS[] = {
      U "(assert (forall ((a U) (b U)) (= a b)))",
      U "(assert (forall ((a U)) (or (= a u) (= a w))))",
      "(assert (forall ((a (_ BitVec 1))) (or (= a #b0) (= a #b1))))",
      ENUM "(assert (forall ((a E)) (or (= a e) (= a red))))",
      "(declare-sort String 0)(declare-const s String)(assert (forall ((t String)) (= s t)))"
      "(assert (distinct \"a\" \"b\"))",
      BITS "(assert (distinct ((_ extract 1 1) p) ((_ extract 0 0) p)))",
      "(assert (forall ((y Real)) (= (select (lambda ((k Int)) y) 0) y)))",
      "(define-fun g ((y Real)) Real (select (lambda ((k Int)) y) 0))(assert (< (g 1) (g 2)))",
      ARRAYS "(declare-fun |select (Array Int Real)| (Int) Real)(assert (> (select a 0) 0))",
      "(define-fun-rec g ((n Int)) Int n)",
      NULL};
  assert_ok(polya_set_option(*state, "timeout", "0.05"));
  assert_each_checks_as(*state, SCRIPTS, "unknown\n");
}

static void sat_is_back_when_the_foreign_assertion_is_gone(void **state) {
  assert_answers(*state,
                 U X "(assert (= x 2))(push)(assert (> (f u) x))(check-sat)"
                     "(get-info :reason-unknown)(pop)(check-sat)(get-value (x))"
                     "(check-sat-assuming ((= u w)))(check-sat)",
                 "unknown\n(:reason-unknown (incomplete \"what lies outside arithmetic was treated "
                 "as uninterpreted or left out\"))\nsat\n((x 2.0))\nunknown\nsat\n");
}

static void facts_are_stated_again_after_their_assertion_is_gone(void **state) {
#define WRONG "(> (select (store a i x) i) x)"
  assert_answers(*state,
                 "(set-option :global-declarations true)" ARRAYS "(push)(define-const p Bool " WRONG
                 ")(assert p)(check-sat)(pop)(check-sat-assuming (p))(push)(assert p)(check-sat)"
                 "(reset-assertions)(assert p)(check-sat)(reset)" ARRAYS "(assert " WRONG
                 ")(check-sat)",
                 "unsat\nunsat\nunsat\nunsat\nunsat\n");
}

static void what_is_ill_sorted_or_undeclared_is_an_error(void **state) {
  static const char *const ROWS[][2] = {
      {U "(assert (< u w))", "argument 1 cannot be of sort U"},
      {U "(assert (= u 1))", "expected argument 2 to be of sort U, found Int"},
      {U "(assert (> (f 1.0) 0))", "to be of sort U, found Real"},
      {U "(assert (= u (ite true 1 u)))", "to be of sort Int, found U"},
      {U "(assert u)", "expected a formula, found a term of sort U"},
      {U "(define-const c Real u)", "expected a term of sort Real, found one of sort U"},
      {U "(declare-const c (U Int))", "takes 0 arguments"},
      {"(push)(declare-sort U 0)(pop)(declare-const u U)", "the sort `U` is not declared"},
      {ARRAYS "(assert (> (select a x) 0))", "to be of sort Int, found Real"},
      {BITS "(assert (= p (bvadd q #b1)))", "arguments of these sorts"},
      {BITS "(assert (= #b1 ((_ extract 8 8) p)))", "no such bits"},
      {BITS "(assert (bvfoo p))", "`bvfoo` is not declared"},
      {LIST "(assert (= l nil))", "ambiguous"},
      {LIST "(assert (match l ((nil true))))", "no case for `cons`"},
      {LIST ENUM "(assert (is-red l))", "expected a term of the datatype E"},
      {"(declare-datatype D ((c (s Int) (s Int))))(declare-const d D)", "`D` is not declared"},
  };
  for (size_t i = 0; i < sizeof ROWS / sizeof *ROWS; i++) {
    Transcript transcript;
    assert_contains(answers(*state, ROWS[i][0], &transcript), ROWS[i][1]);
  }
}

static void assertions_and_named_formulas_can_be_listed(void **state) {
  Transcript transcript;
  assert_contains(answers(*state,
                          "(set-option :produce-assertions true)" X
                          "(assert (or (! (> x  1) :named |a b|) (! (< x x) :named c)))"
                          "(push)(assert false)(pop)(assert (< x 5))"
                          "(check-sat)(get-assignment)(get-assertions)",
                          &transcript),
                  "sat\n((|a b| true) (c false))\n"
                  "((or (! (> x 1) :named |a b|) (! (< x x) :named c)) (< x 5))\n");
}

static polya_verdict verdict_on(polya_solver *solver, const char *script, const char *certificate) {
  return polya_verify(solver, script, strlen(script), certificate, strlen(certificate), NULL);
}

// Release 0.1 wrote this. Its goal, its hypotheses and its bound variable all have other numbers
// now.
static void a_certificate_that_skipped_other_theories_is_still_valid(void **state) {
  const char *script = "(declare-sort U 0)\n"
                       "(declare-const u U)\n"
                       "(declare-fun f (Real) Real)\n"
                       "(declare-const x Real)\n"
                       "(assert (forall ((v U)) (= v u)))\n"
                       "(check-sat-assuming ((= u u)))\n"
                       "(assert (forall ((y Real)) (> (f y) y)))\n"
                       "(assert (< (f x) x))\n"
                       "(check-sat)\n";
  const char *certificate = "polya-certificate 1\n"
                            "goal 1\n"
                            "t1 = bound 1 real\n"
                            "t2 = symbol \"f\" real t1\n"
                            "t3 = less t1 t2\n"
                            "t4 = forall t1 t3\n"
                            "t5 = symbol \"x\" real\n"
                            "t6 = symbol \"f\" real t5\n"
                            "1: t4 by hypothesis 1\n"
                            "2: t6 < t5 by hypothesis 2\n"
                            "3: ~t4 or t6 > t5 by instance t4 t5\n"
                            "4: t6 > t5 from 1 3 by resolution\n"
                            "5: t6 <= t5 from 2 by order\n"
                            "6: false from 5 4 by order\n"
                            "qed\n"
                            "end\n";
  const char *report;
  assert_int_equal(
      polya_verify(*state, script, strlen(script), certificate, strlen(certificate), &report),
      POLYA_VALID_IN_PART);
  assert_string_equal(report, "valid\n  but only for 1 of the problem's 2 goals: 2\n");
}

#define FALSE_HYPOTHESIS "polya-certificate 1\ngoal 1\n1: false by hypothesis 1\nqed\nend\n"

static void but_not_if_it_took_a_skipped_name_for_something_else(void **state) {
  static const char *const SCRIPTS[] = {
      "(define-fun-rec abs ((y Real)) Real y)(assert (< (abs (- 1)) 0))(check-sat)",
      "(define-fun-rec -1 () Real 5.0)(assert (> -1 0))(check-sat)",
      U "(declare-fun abs (U) Real)(assert (< (abs 1) 0))(check-sat)",
      U "(define-fun u () Real 1)(assert (< u 0))(check-sat)"};
  for (size_t i = 0; i < sizeof SCRIPTS / sizeof *SCRIPTS; i++)
    if (verdict_on(*state, SCRIPTS[i], FALSE_HYPOTHESIS) != POLYA_INVALID)
      fail_msg("the certificate is accepted for %s", SCRIPTS[i]);
}

static void goals_after_such_a_name_still_count(void **state) {
#define FIRST_GOAL U "(push)(assert (= u w))(assert (< (abs 1) 0))(check-sat)(pop)"
  assert_int_equal(verdict_on(*state, FIRST_GOAL, FALSE_HYPOTHESIS), POLYA_VALID);
  assert_int_equal(verdict_on(*state,
                              FIRST_GOAL "(declare-const pi U)(assert (= pi pi))(check-sat)",
                              FALSE_HYPOTHESIS),
                   POLYA_VALID_IN_PART);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      SOLVER_TEST(arithmetic_is_proved_among_other_theories),
      SOLVER_TEST(small_sorts_are_not_refuted_and_nothing_foreign_is_sat),
      SOLVER_TEST(sat_is_back_when_the_foreign_assertion_is_gone),
      SOLVER_TEST(facts_are_stated_again_after_their_assertion_is_gone),
      SOLVER_TEST(what_is_ill_sorted_or_undeclared_is_an_error),
      SOLVER_TEST(assertions_and_named_formulas_can_be_listed),
      SOLVER_TEST(a_certificate_that_skipped_other_theories_is_still_valid),
      SOLVER_TEST(but_not_if_it_took_a_skipped_name_for_something_else),
      SOLVER_TEST(goals_after_such_a_name_still_count),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
