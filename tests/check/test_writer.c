// The walk and the certificate writer, on proofs that are built by hand.
#include <string.h>

#include "check/check.h"
#include "proof/certificate.h"
#include "proof/walk.h"
#include "testing.h"

typedef struct {
  Workspace workspace;
  Arena scratch;
  Trail trail;
  Syntax syntax;
  Terms terms;
  Steps steps;
  const char *problem;
  Claim claim;
  Text certificate;
} Bench;

static void bench_init(Bench *bench, const char *problem) {
  *bench = (Bench){.problem = problem};
  workspace_init(&bench->workspace);
  Heap *heap = &bench->workspace.heap;
  arena_init(&bench->scratch, heap);
  bench->trail.heap = heap;
  syntax_init(&bench->syntax, heap);
  terms_init(&bench->terms, &bench->workspace.arena, &bench->scratch, &bench->trail);
  bench->steps.terms = &bench->terms;
  text_init(&bench->certificate, heap);
  ReadError error;
  assert_true(claim_read(&bench->syntax, source_of(problem), &bench->claim, &error));
}

static Literal formula(Bench *bench, uint32_t index) {
  return term_canonize(&bench->terms, bench->claim.hypotheses.items[index]);
}

static Step *hypothesis(Bench *bench, uint32_t index) {
  Literal literal = formula(bench, index);
  Step *step = step_clause(&bench->steps, RULE_HYPOTHESIS, &literal, 1, NULL, 0);
  step->index = index;
  return step;
}

static Step *contradiction(Bench *bench, Rule rule, const Step *a, const Step *b) {
  return step_fact(&bench->steps, rule, NULL, (const Step *[]){a, b}, 2, NULL);
}

static Step *order(Bench *bench, const Step *premise, Comparison conclusion, Relation relation) {
  conclusion.relation = relation;
  return step_fact(&bench->steps, RULE_ORDER, &conclusion, &premise, 1, NULL);
}

static Step *discharge(Bench *bench, const Step *conflict, const Step *assumption,
                       Literal assumed) {
  Literal negation = literal_not(assumed);
  Step *step = step_clause(&bench->steps, RULE_DISCHARGE, &negation, 1,
                           (const Step *[]){conflict, assumption}, 2);
  step->conditional = false;
  return step;
}

static Verdict write_and_check(Bench *bench, const Step *last) {
  certificate_begin(&bench->certificate);
  certificate_add_proof(&bench->certificate, (Proof){&bench->terms, last}, 1);
  certificate_end(&bench->certificate);
  Verdict verdict;
  check_certificate(&bench->scratch, source_of(bench->problem),
                    source_of(text_string(&bench->certificate)), &verdict);
  assert_string_equal(verdict.reason, "");
  return verdict;
}

static void trims_a_deep_proof_and_finds_its_core(void **state) {
  (void)state;
  Bench bench;
  bench_init(&bench, "x > 0, y > 0, x < 0 => false");
  const Step *negative = hypothesis(&bench, 2), *last = hypothesis(&bench, 0);
  hypothesis(&bench, 1);
  Comparison positive = literal_comparison(formula(&bench, 0));
  enum { DEPTH = 100000 };
  for (int i = 0; i < DEPTH; i++)
    last = order(&bench, last, positive, positive.relation);
  last = contradiction(&bench, RULE_ORDER, last, negative);

  Walk walk = walk_proof(&bench.scratch, (Proof){&bench.terms, last});
  assert_int_equal(walk.lines.count, DEPTH + 3);
  assert_int_equal(walk.hypotheses.count, 2);
  assert_int_equal(walk.hypotheses.items[0], 0);
  assert_int_equal(walk.hypotheses.items[1], 2);

  assert_int_equal(write_and_check(&bench, last).kind, VERDICT_VALID);
  assert_string_equal(text_string(&bench.certificate),
                      "polya-certificate 1\ngoal 1\nt1 = symbol \"x\" real\n"
                      "1: t1 < 0 by hypothesis 3\n2: t1 > 0 by hypothesis 1\n"
                      "3: false from 2 1 by order\nqed\nend\n");
  workspace_clear(&bench.workspace);
}

static void repeats_a_conditional_step_in_each_block_that_needs_it(void **state) {
  (void)state;
  Bench bench;
  bench_init(&bench, "x > 0, x < 0 => false");
  Literal literal = formula(&bench, 0);
  Comparison positive = literal_comparison(literal);
  Step *decision = step_fact(&bench.steps, RULE_DECISION, &positive, NULL, 0, NULL);
  decision->conditional = true;
  const Step *weaker = order(&bench, decision, positive, REL_GE);
  const Step *conflict = contradiction(&bench, RULE_ORDER, weaker, hypothesis(&bench, 1));
  const Step *first = discharge(&bench, conflict, decision, literal);
  const Step *second = discharge(&bench, conflict, weaker, literal_not(formula(&bench, 1)));
  const Step *all[] = {second, first, hypothesis(&bench, 0)};
  const Step *last = step_clause(&bench.steps, RULE_RESOLUTION, NULL, 0, all, 3);
  assert_int_equal(write_and_check(&bench, last).kind, VERDICT_VALID);
  assert_non_null(strstr(text_string(&bench.certificate),
                         "1: t1 < 0 by hypothesis 2\n"
                         "block\n  2: t1 > 0 by assumption\n  3: t1 >= 0 from 2 by order\n"
                         "  4: false from 3 1 by order\n5: t1 <= 0 from 4 by discharge\n"
                         "block\n  6: t1 >= 0 by assumption\n"
                         "  7: false from 6 1 by order\n8: t1 < 0 from 7 by discharge\n"));
  workspace_clear(&bench.workspace);
}

static void writes_every_kind_of_term_as_the_checker_reads_it(void **state) {
  (void)state;
  static const char *const claims[] = {
      "(y - x)^3 * (-3x)^100001 / (1 - y) > tan(x)^(-2/3) + x^y + x^0 + pi => false",
      "int n, div(n, 3) + mod(7, n) + floor(x) + ceil(x/2) <= abs(y - 2x) => false",
      "min(2x, -4y, 6) != max(0, x) + exp(log(x)) + arctan(f(x, -y)) => false",
      "bool p, ((p <=> x >= y) or (if p then x = 1 else true)) => false",
      "(if x > y then x else 2) < 0 => false",
      "(forall a b. exists c. a < c => f(c) > b - x) => false",
  };
  for (size_t i = 0; i < COUNT_OF(claims); i++) {
    Bench bench;
    bench_init(&bench, claims[i]);
    const Step *given = hypothesis(&bench, 0);
    Literal negation = literal_not(given->literals[0]);
    Step *external = step_clause(&bench.steps, RULE_EXTERNAL, &negation, 1, NULL, 0);
    external->name = "a \"b\"\\\n\xc3\xa9";
    Verdict verdict =
        write_and_check(&bench, contradiction(&bench, RULE_RESOLUTION, given, external));
    assert_int_equal(verdict.kind, VERDICT_ASSUMING);
    assert_string_equal(verdict.externals.items[0].name, external->name);
    workspace_clear(&bench.workspace);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(trims_a_deep_proof_and_finds_its_core),
      cmocka_unit_test(repeats_a_conditional_step_in_each_block_that_needs_it),
      cmocka_unit_test(writes_every_kind_of_term_as_the_checker_reads_it),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
