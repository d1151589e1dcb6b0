#include "evaluate.h"

#include "testing.h"

enum { MAX_ARGUMENTS = 64, FIRST_SYMBOL_TAG = 100 };

// One of a few small numbers, so that zeros and ties are common.
static Q arbitrary(Point point, uint32_t tag, const Q *args, uint32_t count, bool integer) {
  uint32_t hash = hash_mix(point.seed, tag);
  for (uint32_t i = 0; i < count; i++)
    hash = hash_mix(hash, q_hash(args[i]));
  return q_fraction(point.arena, (int)(hash % 7) - 3, integer ? 1 : 1 + hash / 7 % 2);
}

static Q truth(bool holds) {
  return holds ? Q_ONE : Q_MINUS_ONE;
}

static Q quotient(Point point, Q a, Q b) {
  return q_is_zero(b) ? arbitrary(point, EXPR_DIV, &a, 1, false) : q_div(point.arena, a, b);
}

static Q power(Point point, Q base, Q exponent) {
  Arena *arena = point.arena;
  if (q_is_zero(exponent))
    return q_is_zero(base) ? arbitrary(point, EXPR_POW, NULL, 0, false) : Q_ONE;
  if (q_sign(exponent) < 0)
    return quotient(point, Q_ONE, power(point, base, q_neg(arena, exponent)));
  Q root, index = q_denominator(arena, exponent);
  if (!q_exact_root(arena, base, index, &root))
    root = arbitrary(point, EXPR_SQRT, (Q[]){base, index}, 2, false);
  return q_power(arena, root, q_numerator(arena, exponent));
}

static Q euclid(Point point, ExprOp op, Q a, Q b) {
  Arena *arena = point.arena;
  if (q_is_zero(b))
    return arbitrary(point, op, &a, 1, true);
  Q size = q_abs(arena, b);
  Q remainder = q_sub(arena, a, q_mul(arena, size, q_floor(arena, q_div(arena, a, size))));
  return op == EXPR_MOD ? remainder : q_div(arena, q_sub(arena, a, remainder), b);
}

static Q binary(Point point, ExprOp op, Q a, Q b) {
  int order = q_compare(a, b);
  switch (op) {
  case EXPR_ADD: return q_add(point.arena, a, b);
  case EXPR_SUB: return q_sub(point.arena, a, b);
  case EXPR_MUL:
  case EXPR_IFF: return q_mul(point.arena, a, b);
  case EXPR_MIN:
  case EXPR_AND: return order < 0 ? a : b;
  case EXPR_MAX:
  case EXPR_OR: return order > 0 ? a : b;
  case EXPR_IMPLIES: return truth(order <= 0);
  case EXPR_DIV: return quotient(point, a, b);
  case EXPR_POW: return power(point, a, b);
  case EXPR_INT_DIV:
  case EXPR_MOD: return euclid(point, op, a, b);
  case EXPR_LT: return truth(order < 0);
  case EXPR_LE: return truth(order <= 0);
  case EXPR_GT: return truth(order > 0);
  case EXPR_GE: return truth(order >= 0);
  case EXPR_EQ: return truth(order == 0);
  default: assert_int_equal(op, EXPR_NE); return truth(order != 0);
  }
}

static Q operate(Point point, ExprOp op, const Symbol *symbol, const Q *args, uint32_t count) {
  Arena *arena = point.arena;
  switch (op) {
  case EXPR_TRUE: return Q_ONE;
  case EXPR_APPLY:
    return arbitrary(point, FIRST_SYMBOL_TAG + symbol->id, args, count, symbol->sort == SORT_INT);
  case EXPR_NEG:
  case EXPR_NOT: return q_neg(arena, args[0]);
  case EXPR_ABS: return q_abs(arena, args[0]);
  case EXPR_FLOOR: return q_floor(arena, args[0]);
  case EXPR_CEIL: return q_ceil(arena, args[0]);
  case EXPR_SQRT: return power(point, args[0], q_fraction(arena, 1, 2));
  case EXPR_EXP:
  case EXPR_LOG:
  case EXPR_SIN:
  case EXPR_COS: return arbitrary(point, op, args, 1, false);
  case EXPR_TAN:
    return quotient(point, operate(point, EXPR_SIN, NULL, args, 1),
                    operate(point, EXPR_COS, NULL, args, 1));
  case EXPR_ITE: return q_is_one(args[0]) ? args[1] : args[2];
  default: break;
  }
  Q result = args[0];
  for (uint32_t i = 1; i < count; i++)
    result = binary(point, op, result, args[i]);
  return result;
}

Q evaluate_expr(Point point, const Expr *expr) {
  if (expr->op == EXPR_NUMBER)
    return expr->value;
  Q args[MAX_ARGUMENTS] = {0};
  assert_true(expr->count <= MAX_ARGUMENTS);
  for (uint32_t i = 0; i < expr->count; i++)
    args[i] = evaluate_expr(point, expr->args[i]);
  return operate(point, expr->op, expr->op == EXPR_APPLY ? expr->symbol : NULL, args, expr->count);
}

static Q evaluate_term(Point point, const Term *term) {
  static const ExprOp OPS[TERM_TUPLE] = {
      [TERM_SUM] = EXPR_ADD,     [TERM_PRODUCT] = EXPR_MUL,     [TERM_SCALAR] = EXPR_ADD,
      [TERM_APPLY] = EXPR_APPLY, [TERM_ITE] = EXPR_ITE,         [TERM_QUOTIENT] = EXPR_DIV,
      [TERM_POWER] = EXPR_POW,   [TERM_INT_DIV] = EXPR_INT_DIV, [TERM_MOD] = EXPR_MOD,
      [TERM_ABS] = EXPR_ABS,     [TERM_MIN] = EXPR_MIN,         [TERM_MAX] = EXPR_MAX,
      [TERM_FLOOR] = EXPR_FLOOR, [TERM_CEIL] = EXPR_CEIL,       [TERM_EXP] = EXPR_EXP,
      [TERM_LOG] = EXPR_LOG,     [TERM_SIN] = EXPR_SIN,         [TERM_COS] = EXPR_COS,
      [TERM_TRUE] = EXPR_TRUE,   [TERM_LESS] = EXPR_LT,         [TERM_GREATER] = EXPR_GT,
      [TERM_EQUAL] = EXPR_EQ,    [TERM_AND] = EXPR_AND,         [TERM_IFF] = EXPR_IFF};
  if (term->op == TERM_ONE)
    return Q_ONE;
  Q args[MAX_ARGUMENTS] = {0};
  assert_true(term->count <= MAX_ARGUMENTS);
  for (uint32_t i = 0; i < term->count; i++)
    args[i] = term->op == TERM_PRODUCT
                  ? power(point, evaluate_term(point, term->args[i].term), term->args[i].scalar)
                  : evaluate_scaled(point, term->args[i]);
  if (term->op == TERM_ROOT)
    return power(point, args[0], q_inverse(point.arena, args[1]));
  return operate(point, OPS[term->op], term->symbol, args, term->count);
}

Q evaluate_scaled(Point point, Scaled s) {
  Q value = evaluate_term(point, s.term);
  assert_true(s.term->sort != SORT_INT || q_is_integer(value));
  return q_mul(point.arena, s.scalar, value);
}
