#include "syntax/expr.h"

#include <assert.h>

void syntax_init(Syntax *syntax, Heap *heap) {
  *syntax = (Syntax){0};
  arena_init(&syntax->arena, heap);
}

void syntax_clear(Syntax *syntax) {
  arena_clear(&syntax->arena);
  syntax->expr_count = syntax->symbol_count = syntax->binder_count = 0;
}

SyntaxMark syntax_mark(const Syntax *syntax) {
  return (SyntaxMark){arena_mark(&syntax->arena), syntax->expr_count, syntax->symbol_count,
                      syntax->binder_count};
}

void syntax_release(Syntax *syntax, SyntaxMark mark) {
  arena_release(&syntax->arena, mark.arena);
  syntax->expr_count = mark.expr_count;
  syntax->symbol_count = mark.symbol_count;
  syntax->binder_count = mark.binder_count;
}

static uint32_t next_id(Syntax *syntax, uint32_t *count) {
  if (*count == UINT32_MAX)
    budget_stop(syntax->arena.heap->budget, STOP_TOO_LARGE);
  return (*count)++;
}

static Symbol *new_symbol(Syntax *syntax, const char *name, size_t length, Sort sort) {
  Symbol *symbol = ARENA_NEW(&syntax->arena, Symbol);
  symbol->name = arena_string(&syntax->arena, name, length);
  symbol->sort = sort;
  symbol->id = next_id(syntax, &syntax->symbol_count);
  return symbol;
}

Symbol *syntax_declare(Syntax *syntax, const char *name, size_t length, Sort sort, uint32_t arity,
                       const Sort *domain) {
  const Sort *copy = arity ? arena_copy(&syntax->arena, domain, arity * sizeof(Sort)) : NULL;
  Symbol *symbol = new_symbol(syntax, name, length, sort);
  symbol->arity = arity;
  symbol->domain = copy;
  return symbol;
}

const Symbol *syntax_bind(Syntax *syntax, const char *name, size_t length, Sort sort) {
  Symbol *symbol = new_symbol(syntax, name, length, sort);
  symbol->binder = ++syntax->binder_count;
  return symbol;
}

static uint32_t depth_above(const Expr *const *args, uint32_t count) {
  uint32_t deepest = 0;
  for (uint32_t i = 0; i < count; i++)
    if (args[i]->depth > deepest)
      deepest = args[i]->depth;
  return deepest + 1;
}

static Expr *new_expr(Syntax *syntax, Position position, ExprOp op, Sort sort,
                      const Expr *const *args, uint32_t count) {
  Expr *expr = arena_alloc(&syntax->arena, sizeof(Expr) + count * sizeof(Expr *));
  expr->op = op;
  expr->sort = sort;
  expr->id = next_id(syntax, &syntax->expr_count);
  expr->depth = depth_above(args, count);
  expr->count = count;
  expr->position = position;
  for (uint32_t i = 0; i < count; i++) {
    expr->args[i] = args[i];
    expr->marks |= args[i]->marks;
  }
  return expr;
}

const Expr *expr_number(Syntax *syntax, Position position, Q value, Sort sort) {
  assert(sort == SORT_REAL || (sort == SORT_INT && q_is_integer(value)));
  Q kept = q_keep(&syntax->arena, value);
  Expr *expr = new_expr(syntax, position, EXPR_NUMBER, sort, NULL, 0);
  expr->value = kept;
  return expr;
}

static const char *count_fault(ExprOp op, uint32_t count) {
  switch (op) {
  case EXPR_NUMBER:
  case EXPR_APPLY: return "a number or a symbol is not an operation";
  case EXPR_PI:
  case EXPR_TRUE:
  case EXPR_FALSE: return count == 0 ? NULL : "expected no arguments";
  case EXPR_ADD:
  case EXPR_SUB:
  case EXPR_MUL:
  case EXPR_MIN:
  case EXPR_MAX: return count >= 2 ? NULL : "expected two or more arguments";
  case EXPR_AND:
  case EXPR_OR: return NULL;
  case EXPR_ITE: return count == 3 ? NULL : "expected three arguments";
  case EXPR_FORALL:
  case EXPR_EXISTS: return count >= 2 ? NULL : "expected bound variables and a formula";
  default: break;
  }
  if ((unsigned)op > EXPR_EXISTS)
    return "there is no such operation";
  if (op == EXPR_NOT || (op >= EXPR_NEG && op <= EXPR_ARCTAN))
    return count == 1 ? NULL : "expected one argument";
  return count == 2 ? NULL : "expected two arguments";
}

static uint32_t count_of_sort(Sort sort, const Expr *const *args, uint32_t count) {
  uint32_t found = 0;
  for (uint32_t i = 0; i < count; i++)
    found += args[i]->sort == sort;
  return found;
}

static const char *argument_fault(Sort expected, Sort found) {
  if (expected == found || (expected == SORT_REAL && found == SORT_INT))
    return NULL;
  if (expected == SORT_BOOL)
    return "expected a formula, found a number";
  return found == SORT_BOOL ? "expected a number, found a formula"
                            : "expected an integer, found a real number";
}

static const char *binder_fault(const Expr *const *variables, uint32_t count) {
  for (uint32_t i = 0; i < count; i++)
    if (variables[i]->op != EXPR_APPLY || variables[i]->symbol->binder == 0)
      return "expected a bound variable";
  return NULL;
}

static const char *sort_fault(ExprOp op, const Expr *const *args, uint32_t count) {
  const char *fault = NULL;
  if (op == EXPR_FORALL || op == EXPR_EXISTS) {
    fault = binder_fault(args, count - 1);
    return fault ? fault : argument_fault(SORT_BOOL, args[count - 1]->sort);
  }
  if (op == EXPR_ITE) {
    if (count_of_sort(SORT_BOOL, args + 1, 2) == 1)
      return "one branch is a formula and the other a number";
    return argument_fault(SORT_BOOL, args[0]->sort);
  }
  Sort expected = op >= EXPR_NOT ? SORT_BOOL : SORT_REAL;
  if (op == EXPR_INT_DIV || op == EXPR_MOD)
    expected = SORT_INT;
  for (uint32_t i = 0; i < count && !fault; i++)
    fault = argument_fault(expected, args[i]->sort);
  return fault;
}

static Sort widest(const Expr *const *args, uint32_t count) {
  return count_of_sort(SORT_INT, args, count) == count ? SORT_INT : SORT_REAL;
}

static Sort result_sort(ExprOp op, const Expr *const *args, uint32_t count) {
  switch (op) {
  case EXPR_TRUE:
  case EXPR_FALSE: return SORT_BOOL;
  case EXPR_ADD:
  case EXPR_SUB:
  case EXPR_MUL:
  case EXPR_MIN:
  case EXPR_MAX:
  case EXPR_NEG:
  case EXPR_ABS: return widest(args, count);
  case EXPR_INT_DIV:
  case EXPR_MOD:
  case EXPR_FLOOR:
  case EXPR_CEIL: return SORT_INT;
  case EXPR_POW: // not for the exponent 0, because 0^0 is any real number
    return args[1]->op == EXPR_NUMBER && q_sign(args[1]->value) > 0 ? widest(args, 2) : SORT_REAL;
  case EXPR_ITE: return args[1]->sort == SORT_BOOL ? SORT_BOOL : widest(args + 1, 2);
  default: return op >= EXPR_LT ? SORT_BOOL : SORT_REAL;
  }
}

static const char *depth_fault(const Expr *const *args, uint32_t count) {
  return depth_above(args, count) > EXPR_MAX_DEPTH ? "the expression is nested too deeply" : NULL;
}

const Expr *expr_make(Syntax *syntax, Position position, ExprOp op, const Expr *const *args,
                      uint32_t count, const char **fault) {
  const char *found = count_fault(op, count);
  if (!found)
    found = sort_fault(op, args, count);
  if (!found)
    found = depth_fault(args, count);
  if (!found)
    return new_expr(syntax, position, op, result_sort(op, args, count), args, count);
  *fault = found;
  return NULL;
}

const Expr *expr_apply(Syntax *syntax, Position position, const Symbol *symbol,
                       const Expr *const *args, uint32_t count, const char **fault) {
  const char *found = symbol_fault(symbol, args, count);
  if (!found)
    found = depth_fault(args, count);
  if (found) {
    *fault = found;
    return NULL;
  }
  Expr *expr = new_expr(syntax, position, EXPR_APPLY, symbol->sort, args, count);
  expr->symbol = symbol;
  expr->marks |= symbol->marks;
  return expr;
}

const char *symbol_fault(const Symbol *symbol, const Expr *const *args, uint32_t count) {
  if (count != symbol->arity)
    return count < symbol->arity ? "too few arguments" : "too many arguments";
  const char *fault = NULL;
  for (uint32_t i = 0; i < count && !fault; i++)
    fault = argument_fault(symbol->domain[i], args[i]->sort);
  return fault;
}

const Expr *expr_variable(Syntax *syntax, Position position, const Symbol *symbol) {
  assert(symbol->arity == 0);
  Expr *expr = new_expr(syntax, position, EXPR_APPLY, symbol->sort, NULL, 0);
  expr->symbol = symbol;
  expr->marks |= symbol->marks;
  return expr;
}
