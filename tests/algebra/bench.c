#include "algebra/bench.h"

#include "check/check.h"
#include "proof/certificate.h"

void bench_init(Bench *bench, const char *problem) {
  *bench = (Bench){.problem = problem, .random = {1}};
  workspace_init(&bench->workspace);
  Heap *heap = &bench->workspace.heap;
  Options options = options_default();
  ReadError error;
  syntax_init(&bench->syntax, heap);
  scope_init(&bench->scope, heap);
  board_init(&bench->board, heap, &bench->counters);
  schedule_init(&bench->schedule, &bench->board, &options);
  bench->schedule.context.work_limit = BUDGET_UNLIMITED;
  bench->schedule.context.effort = (Effort){.patience = 3};
  bench->ring = ring_make(&bench->board.terms, 2000);
  assert_true(
      claim_read_in(&bench->syntax, &bench->scope, source_of(problem), &bench->claim, &error));
  for (uint32_t i = 0; i < bench->claim.hypotheses.count; i++)
    clausify_hypothesis(&bench->board, &bench->schedule.clausifier,
                        term_canonize(&bench->board.terms, bench->claim.hypotheses.items[i]), i);
  board_propagate(&bench->board);
}

void bench_clear(Bench *bench) {
  workspace_clear(&bench->workspace);
}

Scaled bench_term(Bench *bench, const char *text) {
  ReadError error;
  const Expr *expr = claim_read_term(&bench->syntax, &bench->scope, source_of(text), &error);
  assert_non_null(expr);
  return term_canonize(&bench->board.terms, expr);
}

Poly bench_poly(Bench *bench, const char *text) {
  return poly_of(&bench->ring, bench_term(bench, text));
}

const Step *bench_fact(Bench *bench, uint32_t hypothesis) {
  Board *board = &bench->board;
  Literal literal = term_canonize(&board->terms, bench->claim.hypotheses.items[hypothesis]);
  assert_int_equal(board_value(board, literal), 1);
  return board->assignments.items[board_atom(board, literal.term)->assignment].step;
}

Known bench_known(Bench *bench, uint32_t hypothesis) {
  Known known;
  assert_true(known_of(&bench->ring, bench_fact(bench, hypothesis), &known));
  return known;
}

Poly bench_random_poly(Bench *bench, uint32_t variables, uint32_t degree, uint32_t size) {
  Arena *arena = bench->ring.arena;
  Monomial *monomials = ARENA_ARRAY(arena, Monomial, size);
  for (uint32_t i = 0; i < size; i++) {
    int numerator = random_between(&bench->random, -20, 20);
    monomials[i].coefficient = q_fraction(arena, numerator, random_between(&bench->random, 1, 3));
    monomials[i].exponents.degree = (uint8_t)random_below(&bench->random, degree + 1);
    for (uint32_t k = 0; k < monomials[i].exponents.degree; k++)
      monomials[i].exponents.of[random_below(&bench->random, variables)]++;
  }
  return poly_collect(&bench->ring, monomials, size);
}

void bench_expect_valid(Bench *bench, const Step *contradiction) {
  assert_non_null(contradiction);
  assert_true(step_is_contradiction(contradiction));
  assert_false(contradiction->conditional);
  Text certificate;
  text_init(&certificate, &bench->workspace.heap);
  certificate_begin(&certificate);
  certificate_add_proof(&certificate, (Proof){&bench->board.terms, contradiction}, 1);
  certificate_end(&certificate);
  Verdict verdict;
  check_certificate(&bench->workspace.arena, source_of(bench->problem),
                    source_of(text_string(&certificate)), &verdict);
  assert_string_equal(verdict.reason, "");
}
