#include "base/table.h"
#include "fixture.h"
#include "syntax/claim.h"
#include "syntax/expr_print.h"

typedef struct {
  Syntax *syntax;
  Random random;
  Scope scope;
} Generator;

static const Expr *random_leaf(Generator *generator, bool formula) {
  const char *fault = NULL;
  Position nowhere = {0};
  if (formula)
    return expr_make(generator->syntax, nowhere, EXPR_TRUE, NULL, 0, &fault);
  uint32_t choice = random_below(&generator->random, generator->scope.symbols.count + 3);
  if (choice < generator->scope.symbols.count)
    return expr_variable(generator->syntax, nowhere, generator->scope.symbols.items[choice]);
  Q value = q_fraction(&generator->syntax->arena, random_below(&generator->random, 999),
                       choice % 2 ? 1 : 400);
  return expr_number(generator->syntax, nowhere, value, SORT_REAL);
}

static const Expr *random_expr(Generator *generator, bool formula, int depth) {
  while (depth > 0 && random_below(&generator->random, 8) > 0) {
    ExprOp op = (ExprOp)random_between(&generator->random, formula ? EXPR_LT : EXPR_ADD,
                                       formula ? EXPR_IFF : EXPR_SQRT);
    if (op == EXPR_INT_DIV || op == EXPR_MOD)
      continue;
    uint32_t count = op == EXPR_NOT || (op >= EXPR_NEG && op < EXPR_LT) ? 1 : 2;
    count += op <= EXPR_MAX && random_below(&generator->random, 2);
    const Expr *args[3];
    for (uint32_t i = 0; i < count; i++)
      args[i] = random_expr(generator, op >= EXPR_NOT, depth - 1);
    const char *fault = NULL;
    return expr_make(generator->syntax, (Position){0}, op, args, count, &fault);
  }
  return random_leaf(generator, formula);
}

// A value that respects the laws of rings and the associativity of `and` and `or`, and no others.
static uint32_t fingerprint(const Expr *expr) {
  if (expr->op == EXPR_NUMBER || expr->op == EXPR_APPLY)
    return expr->op == EXPR_NUMBER ? q_hash(expr->value) : hash_mix(1, expr->symbol->id);
  uint32_t value = expr->count ? fingerprint(expr->args[0]) : 1;
  for (uint32_t i = 1; i < expr->count; i++) {
    uint32_t next = fingerprint(expr->args[i]);
    switch (expr->op) {
    case EXPR_ADD:
    case EXPR_AND: value += next; break;
    case EXPR_SUB: value -= next; break;
    case EXPR_MUL: value *= next; break;
    case EXPR_OR: value ^= next; break;
    default: value = hash_mix(value, next);
    }
  }
  if (expr->op == EXPR_NEG)
    return -value;
  bool lawful =
      expr->op == EXPR_AND || expr->op == EXPR_OR || (expr->op >= EXPR_ADD && expr->op <= EXPR_MUL);
  return lawful ? value : hash_mix(value, expr->op);
}

static void what_is_printed_reads_back_with_the_same_meaning(void **state) {
  static const char *const NAMES[] = {"x", "e", "e1", "_a", "β", "a b", "and", "\"\\\n\xFF", ""};
  Fixture *fixture = *state;
  Generator generator = {.syntax = &fixture->syntax, .random = {3}};
  scope_init(&generator.scope, &fixture->space.heap);
  for (size_t i = 0; i < COUNT_OF(NAMES); i++)
    scope_add(&generator.scope,
              syntax_declare(generator.syntax, NAMES[i], strlen(NAMES[i]), SORT_REAL, 0, NULL));
  for (int round = 0; round < 10000; round++) {
    const Expr *expr = random_expr(&generator, true, 5);
    text_truncate(&fixture->out, 0);
    expr_print(&fixture->out, expr);
    ReadError error = {0};
    const Expr *back = claim_read_formula(generator.syntax, &generator.scope,
                                          source_of(fixture->out.bytes), &error);
    if (!back || fingerprint(back) != fingerprint(expr))
      fail_msg("%s: %s", fixture->out.bytes, error.message);
  }
  scope_clear(&generator.scope);
}

static void signed_and_fractional_numbers_get_brackets(void **state) {
  Fixture *fixture = *state;
  Syntax *syntax = &fixture->syntax;
  const Expr *args[] = {
      expr_number(syntax, (Position){0}, q_fraction(&syntax->arena, -1, 40), SORT_REAL),
      expr_number(syntax, (Position){0}, q_fraction(&syntax->arena, 1, 3), SORT_REAL)};
  const char *fault = NULL;
  expr_print(&fixture->out, expr_make(syntax, (Position){0}, EXPR_POW, args, 2, &fault));
  assert_string_equal(fixture->out.bytes, "(-0.025)^(1/3)");
}

static void a_name_alone_is_spelt_as_in_a_claim(void **state) {
  static const char *const ROWS[][2] = {
      {"α₁'", "α₁'"}, {"max", "\"max\""}, {"a\"\\\n\xFF|", "\"a\\\"\\\\\\x0A\\xFF|\""}};
  Fixture *fixture = *state;
  for (size_t i = 0; i < COUNT_OF(ROWS); i++) {
    text_truncate(&fixture->out, 0);
    name_print(&fixture->out, ROWS[i][0]);
    assert_string_equal(text_string(&fixture->out), ROWS[i][1]);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(a_name_alone_is_spelt_as_in_a_claim),
      TEST(what_is_printed_reads_back_with_the_same_meaning),
      TEST(signed_and_fractional_numbers_get_brackets),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
