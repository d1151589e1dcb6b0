// Canonical forms of random expressions.
#include <stdlib.h>

#include "evaluate.h"
#include "testing.h"

typedef struct {
  Workspace space; // its arena is the scratch
  Arena kept;
  Trail scope;
  Terms terms;
  Syntax syntax;
  Random random;
  const Expr *reals[3], *integers[2];
  const Symbol *function;
} Bench;

static const Position NOWHERE = {0, 0};

static const Expr *variable(Bench *bench, const char *name, Sort sort) {
  return expr_variable(&bench->syntax, NOWHERE,
                       syntax_declare(&bench->syntax, name, 1, sort, 0, NULL));
}

static int open_bench(void **state) {
  Bench *bench = *state = calloc(1, sizeof *bench);
  workspace_init(&bench->space);
  arena_init(&bench->kept, &bench->space.heap);
  bench->scope.heap = &bench->space.heap;
  terms_init(&bench->terms, &bench->kept, &bench->space.arena, &bench->scope);
  syntax_init(&bench->syntax, &bench->space.heap);
  for (size_t i = 0; i < COUNT_OF(bench->reals); i++)
    bench->reals[i] = variable(bench, &"xyz"[i], SORT_REAL);
  for (size_t i = 0; i < COUNT_OF(bench->integers); i++)
    bench->integers[i] = variable(bench, &"mn"[i], SORT_INT);
  bench->function = syntax_declare(&bench->syntax, "f", 1, SORT_REAL, 1, (Sort[]){SORT_REAL});
  return 0;
}

static int close_bench(void **state) {
  workspace_clear(&((Bench *)*state)->space);
  free(*state);
  return 0;
}

static const Expr *make(Bench *bench, ExprOp op, const Expr *const *args, uint32_t count) {
  const char *fault = NULL;
  const Expr *expr = op == EXPR_APPLY
                         ? expr_apply(&bench->syntax, NOWHERE, bench->function, args, 1, &fault)
                         : expr_make(&bench->syntax, NOWHERE, op, args, count, &fault);
  assert_non_null(expr);
  return expr;
}

static const Expr *make2(Bench *bench, ExprOp op, const Expr *a, const Expr *b) {
  return make(bench, op, (const Expr *[]){a, b}, 2);
}

static const Expr *number(Bench *bench, int numerator, int denominator) {
  return expr_number(&bench->syntax, NOWHERE,
                     q_fraction(&bench->syntax.arena, numerator, denominator),
                     denominator == 1 ? SORT_INT : SORT_REAL);
}

#define PICK(bench, choices) (choices)[random_below(&(bench)->random, COUNT_OF(choices))]

static const Expr *small_number(Bench *bench, int largest_denominator) {
  int numerator = random_between(&bench->random, -3, 4);
  return number(bench, numerator, random_between(&bench->random, 1, largest_denominator));
}

static const Expr *random_integer(Bench *bench, int depth) {
  static const ExprOp OPS[] = {EXPR_ADD, EXPR_MUL, EXPR_INT_DIV, EXPR_MOD};
  if (depth == 0)
    return random_below(&bench->random, 2) ? small_number(bench, 1) : PICK(bench, bench->integers);
  const Expr *first = random_integer(bench, depth - 1), *second = random_integer(bench, 0);
  return make2(bench, PICK(bench, OPS), first, second);
}

static const Expr *random_formula(Bench *bench, int depth);

static const Expr *random_term(Bench *bench, int depth) {
  static const ExprOp UNARY[] = {EXPR_NEG, EXPR_ABS, EXPR_SQRT, EXPR_FLOOR, EXPR_CEIL,
                                 EXPR_EXP, EXPR_LOG, EXPR_TAN,  EXPR_APPLY};
  static const ExprOp VARIADIC[] = {EXPR_ADD, EXPR_SUB, EXPR_MUL, EXPR_MUL, EXPR_MIN, EXPR_MAX};
  uint32_t kind = random_below(&bench->random, depth > 0 ? 14 : 4);
  if (kind < 2)
    return PICK(bench, bench->reals);
  if (kind < 4)
    return kind == 2 ? small_number(bench, 3) : random_integer(bench, depth % 3);
  const Expr *args[3];
  for (size_t i = 0; i < COUNT_OF(args); i++)
    args[i] = random_term(bench, depth - 1);
  switch (kind) {
  case 4:
  case 5: return make(bench, PICK(bench, UNARY), args, 1);
  case 6: return make(bench, EXPR_DIV, args, 2);
  case 7: return make2(bench, EXPR_POW, args[0], small_number(bench, 3));
  case 8: return make2(bench, EXPR_POW, args[0], PICK(bench, bench->integers));
  case 9: args[0] = random_formula(bench, depth - 1); return make(bench, EXPR_ITE, args, 3);
  default: {
    ExprOp op = PICK(bench, VARIADIC);
    return make(bench, op, args, 2 + random_below(&bench->random, 2));
  }
  }
}

static const Expr *random_formula(Bench *bench, int depth) {
  static const ExprOp RELATIONS[] = {EXPR_LT, EXPR_LE, EXPR_GT, EXPR_GE, EXPR_EQ, EXPR_NE};
  static const ExprOp CONNECTIVES[] = {EXPR_NOT, EXPR_AND, EXPR_OR, EXPR_IMPLIES, EXPR_IFF};
  bool compound = depth > 0 && random_below(&bench->random, 3) == 0;
  const Expr *args[2];
  for (size_t i = 0; i < COUNT_OF(args); i++)
    args[i] = compound ? random_formula(bench, depth - 1) : random_term(bench, depth);
  ExprOp op = compound ? PICK(bench, CONNECTIVES) : PICK(bench, RELATIONS);
  return make(bench, op, args, op == EXPR_NOT ? 1 : 2);
}

static void assert_same_values(Bench *bench, const Expr *expr, Scaled s) {
  for (uint32_t seed = 0; seed < 8; seed++) {
    ArenaMark mark = arena_mark(&bench->space.arena);
    Point point = {&bench->space.arena, hash_mix(expr->id, seed)};
    if (!q_equal(evaluate_expr(point, expr), evaluate_scaled(point, s))) {
      Text text;
      text_init(&text, &bench->space.heap);
      expr_print(&text, expr);
      fail_msg("the canonical form of %s has another value", text_string(&text));
    }
    arena_release(&bench->space.arena, mark);
  }
}

static void a_canonical_form_has_the_value_of_its_expression(void **state) {
  Bench *bench = *state;
  for (int round = 0; round < 3000; round++) {
    const Expr *expr = round % 4 ? random_term(bench, 1 + round % 3) : random_formula(bench, 2);
    assert_same_values(bench, expr, term_canonize(&bench->terms, expr));
  }
}

static void an_enormous_power_of_a_scalar_keeps_its_value(void **state) {
  Bench *bench = *state;
  for (int exponent = 9000; exponent <= 9001; exponent++) {
    const Expr *base = make2(bench, EXPR_MUL, number(bench, -3, 2), bench->reals[0]);
    const Expr *power = make2(bench, EXPR_POW, base, number(bench, exponent, 1));
    Scaled canonical = term_canonize(&bench->terms, power);
    assert_int_equal(q_bits(canonical.scalar), 1);
    assert_same_values(bench, power, canonical);
  }
}

// The parts in a random order, and with random brackets.
static const Expr *rearranged(Bench *bench, ExprOp op, const Expr *const *parts, uint32_t count) {
  const Expr **left = arena_copy(&bench->space.arena, parts, count * sizeof *parts);
  for (; count > 1; count--) {
    uint32_t place = random_below(&bench->random, count);
    const Expr *taken = left[place];
    left[place] = left[count - 1];
    place = random_below(&bench->random, count - 1);
    left[place] = make2(bench, op, taken, left[place]);
  }
  return left[0];
}

static void rearranged_sums_and_products_have_one_canonical_form(void **state) {
  Bench *bench = *state;
  for (int round = 0; round < 600; round++) {
    const Expr *parts[5];
    for (size_t i = 0; i < COUNT_OF(parts); i++)
      parts[i] = random_term(bench, round % 3);
    ExprOp op = round % 2 ? EXPR_ADD : EXPR_MUL;
    Scaled flat = term_canonize(&bench->terms, make(bench, op, parts, COUNT_OF(parts)));
    const Expr *other = rearranged(bench, op, parts, COUNT_OF(parts));
    assert_true(scaled_equal(flat, term_canonize(&bench->terms, other)));
  }
}

static void substitution_commutes_with_canonisation(void **state) {
  Bench *bench = *state;
  const Expr *plain = bench->reals[0];
  const Expr *bound =
      expr_variable(&bench->syntax, NOWHERE, syntax_bind(&bench->syntax, "v", 1, SORT_REAL));
  Scaled variable = term_canonize(&bench->terms, bound);
  for (int round = 0; round < 1500; round++) {
    bench->reals[0] = plain;
    const Expr *value = random_term(bench, round % 2);
    Scaled instances[2];
    Random before = bench->random;
    for (int i = 0; i < 2; i++) {
      bench->random = before;
      bench->reals[0] = i ? value : bound;
      instances[i] =
          term_canonize(&bench->terms, (round % 3 ? random_term : random_formula)(bench, 2));
    }
    Scaled canonical = term_canonize(&bench->terms, value);
    assert_true(scaled_equal(term_substitute(&bench->terms, instances[0], &variable, &canonical, 1),
                             instances[1]));
  }
}

static uint64_t work_of_power(Bench *bench, const Expr *base, int exponent) {
  const Expr *power = make2(bench, EXPR_POW, base, number(bench, exponent, 1));
  term_canonize(&bench->terms, base);
  uint64_t before = bench->space.budget.work;
  term_canonize(&bench->terms, power);
  return bench->space.budget.work - before;
}

static void an_exponent_of_a_billion_costs_what_one_of_three_does(void **state) {
  Bench *bench = *state;
  const Expr *base = make(bench, EXPR_MUL, bench->reals, COUNT_OF(bench->reals));
  // The allowance is for numbers that have left the machine word, and for one more factor.
  assert_in_range(work_of_power(bench, base, 1000000000), 1, work_of_power(bench, base, 3) + 200);
  base = make2(bench, EXPR_MUL, number(bench, 2, 1), base);
  assert_in_range(work_of_power(bench, base, 1000000000), 1, work_of_power(bench, base, 3) + 200);
}

static void undoing_the_scope_forgets_its_terms(void **state) {
  Bench *bench = *state;
  const Expr *older = random_term(bench, 3), *newer = make2(bench, EXPR_DIV, older, older);
  Scaled canonical = term_canonize(&bench->terms, older);
  uint32_t terms = bench->terms.count, entries = bench->scope.entries.count;
  for (int round = 0; round < 50; round++) {
    ArenaMark mark = arena_mark(&bench->kept);
    term_canonize(&bench->terms, random_formula(bench, 3));
    assert_same_values(bench, newer, term_canonize(&bench->terms, newer));
    trail_undo(&bench->scope, entries);
    arena_release(&bench->kept, mark);
    assert_int_equal(bench->terms.count, terms);
    assert_int_equal(bench->terms.table.count, terms);
    assert_true(scaled_equal(canonical, term_canonize(&bench->terms, older)));
  }
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, open_bench, close_bench)

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(a_canonical_form_has_the_value_of_its_expression),
      TEST(an_enormous_power_of_a_scalar_keeps_its_value),
      TEST(rearranged_sums_and_products_have_one_canonical_form),
      TEST(substitution_commutes_with_canonisation),
      TEST(an_exponent_of_a_billion_costs_what_one_of_three_does),
      TEST(undoing_the_scope_forgets_its_terms),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
