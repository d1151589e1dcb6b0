// Quantifying over free variables. Each bound variable must belong to exactly one quantifier node,
// so every quantifier that is copied gets fresh ones.
#include "api/solver.h"

#include <string.h>

typedef struct {
  Syntax *syntax;
  Heap *heap;
  Arena arena;
  Paged copies;       // by expression
  Paged replacements; // by symbol
  const char **fault;
} Binding;

static const Expr **replacement_of(Binding *binding, const Symbol *symbol) {
  return PAGED_AT(binding->heap, binding->replacements, const Expr *, symbol->id);
}

static const Expr *copy(Binding *binding, const Expr *expr);

static const Expr *quantify(Binding *binding, ExprOp op, const Expr *const *args, uint32_t count) {
  const Expr **fresh = ARENA_ARRAY(&binding->arena, const Expr *, count);
  for (uint32_t i = 0; i + 1 < count; i++) {
    const Symbol *old = args[i]->symbol;
    const Symbol *bound = syntax_bind(binding->syntax, old->name, strlen(old->name), old->sort);
    fresh[i] = expr_variable(binding->syntax, (Position){0}, bound);
    *replacement_of(binding, old) = fresh[i];
  }
  fresh[count - 1] = copy(binding, args[count - 1]);
  if (!fresh[count - 1])
    return NULL;
  return expr_make(binding->syntax, (Position){0}, op, fresh, count, binding->fault);
}

static const Expr *copy_operation(Binding *binding, const Expr *expr) {
  const Expr **args = ARENA_ARRAY(&binding->arena, const Expr *, expr->count);
  bool changed = false;
  for (uint32_t i = 0; i < expr->count; i++) {
    args[i] = copy(binding, expr->args[i]);
    if (!args[i])
      return NULL;
    changed |= args[i] != expr->args[i];
  }
  if (!changed)
    return expr;
  if (expr->op == EXPR_APPLY)
    return expr_apply(binding->syntax, expr->position, expr->symbol, args, expr->count,
                      binding->fault);
  return expr_make(binding->syntax, expr->position, expr->op, args, expr->count, binding->fault);
}

static bool is_variable(const Expr *expr) {
  return expr->op == EXPR_APPLY && expr->count == 0;
}

static const Expr *copy(Binding *binding, const Expr *expr) {
  if (is_variable(expr)) {
    const Expr *replacement = *replacement_of(binding, expr->symbol);
    return replacement ? replacement : expr;
  }
  const Expr **known = PAGED_AT(binding->heap, binding->copies, const Expr *, expr->id);
  if (!*known)
    *known = expr->op == EXPR_FORALL || expr->op == EXPR_EXISTS
                 ? quantify(binding, expr->op, expr->args, expr->count)
                 : copy_operation(binding, expr);
  return *known;
}

const Expr *bind_variables(Syntax *syntax, Heap *scratch, ExprOp op, const Expr *const *args,
                           uint32_t count, const char **fault) {
  *fault = "a quantifier takes one or more variables, then a formula";
  if (count < 2)
    return NULL;
  for (uint32_t i = 0; i + 1 < count; i++)
    if (!is_variable(args[i]))
      return NULL;
  Binding binding = {.syntax = syntax, .heap = scratch, .fault = fault};
  arena_init(&binding.arena, scratch);
  return quantify(&binding, op, args, count);
}

enum { OCCURS_FREE = 1, OCCURS_BOUND = 2 };

static uint8_t *occurrences_of(Heap *heap, Paged *occurrences, const Symbol *symbol) {
  return PAGED_AT(heap, *occurrences, uint8_t, symbol->id);
}

// A bound variable counts for the symbol of its name.
static Paged find_occurrences(Heap *heap, const Scope *scope, ExprList formulas) {
  Paged occurrences = {0}, seen = {0};
  ExprList waiting = {0};
  for (uint32_t i = 0; i < formulas.count; i++)
    VEC_PUSH(heap, waiting, formulas.items[i]);
  while (waiting.count > 0) {
    const Expr *expr = VEC_POP(waiting);
    bool *is_seen = PAGED_AT(heap, seen, bool, expr->id);
    if (*is_seen)
      continue;
    *is_seen = true;
    for (uint32_t i = 0; i < expr->count; i++)
      VEC_PUSH(heap, waiting, expr->args[i]);
    const Symbol *symbol = is_variable(expr)
                               ? scope_find(scope, expr->symbol->name, strlen(expr->symbol->name))
                               : NULL;
    if (symbol && symbol->arity == 0)
      *occurrences_of(heap, &occurrences, symbol) |=
          symbol == expr->symbol ? OCCURS_FREE : OCCURS_BOUND;
  }
  return occurrences;
}

SymbolList bind_remaining_symbols(Heap *scratch, const Scope *scope, ExprList formulas) {
  Paged occurrences = find_occurrences(scratch, scope, formulas);
  SymbolList symbols = {0};
  for (uint32_t i = 0; i < scope->symbols.count; i++)
    if (*occurrences_of(scratch, &occurrences, scope->symbols.items[i]) != OCCURS_BOUND)
      VEC_PUSH(scratch, symbols, scope->symbols.items[i]);
  return symbols;
}
