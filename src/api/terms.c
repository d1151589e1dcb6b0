// Terms as the user of the library sees them. A polya_term is a slot in the solver's table of
// handles, with that slot's stamp in its upper half, so that a stale one is noticed.
#include "api/solver.h"

#include <string.h>

const Handle *handle_find(polya_solver *solver, polya_term term) {
  uint32_t slot = (uint32_t)term - 1;
  if (slot < solver->handles.count && solver->handles.items[slot].stamp == term >> 32)
    return &solver->handles.items[slot];
  if (term != POLYA_NO_TERM)
    solver_fail(solver, POLYA_ERROR_ARGUMENT, "the term was popped, or is not this solver's");
  else if (solver->error.code == POLYA_OK)
    solver_fail(solver, POLYA_ERROR_ARGUMENT, "the term is POLYA_NO_TERM");
  return NULL;
}

const Expr *handle_expr(polya_solver *solver, polya_term term) {
  const Handle *handle = handle_find(solver, term);
  if (handle && handle->function)
    solver_fail(solver, POLYA_ERROR_SORT, "the function `%.100s` needs its arguments",
                handle->function->name);
  return handle ? handle->expr : NULL;
}

const Expr *handle_formula(polya_solver *solver, polya_term term) {
  const Expr *expr = handle_expr(solver, term);
  if (!expr || expr->sort == SORT_BOOL)
    return expr;
  solver_fail(solver, POLYA_ERROR_SORT, "expected a formula, found a number");
  return NULL;
}

// A public function that makes a term. `make` returns an empty handle after recording an error.
typedef struct {
  Handle (*make)(polya_solver *solver, const void *request);
  const void *request;
  polya_term term;
} Making;

static polya_status make_handle(polya_solver *solver, void *arguments) {
  Making *making = arguments;
  Handle handle = making->make(solver, making->request);
  if (!handle.expr && !handle.function)
    return solver->error.code;
  handle.stamp = solver->stamp;
  VEC_PUSH(&solver->heap, solver->handles, handle);
  making->term = (polya_term)handle.stamp << 32 | solver->handles.count;
  return POLYA_OK;
}

static polya_term new_term(polya_solver *solver, Handle (*make)(polya_solver *, const void *),
                           const void *request) {
  Making making = {make, request, POLYA_NO_TERM};
  solver_enter(solver, make_handle, &making);
  return making.term;
}

static Handle refuse(polya_solver *solver, polya_status code, const char *message) {
  solver_fail(solver, code, "%s", message);
  return (Handle){0};
}

static Handle made(polya_solver *solver, const Expr *expr, const char *fault) {
  return expr ? (Handle){.expr = expr} : refuse(solver, POLYA_ERROR_SORT, fault);
}

enum { MAX_ARGUMENTS = 1 << 28 };

typedef struct {
  const char *name;
  polya_sort sort;
  size_t arity;
  const polya_sort *domain;
} Declaration;

static bool convert_sort(polya_sort sort, Sort *converted) {
  *converted = sort == POLYA_REAL ? SORT_REAL : sort == POLYA_INT ? SORT_INT : SORT_BOOL;
  return sort == POLYA_REAL || sort == POLYA_INT || sort == POLYA_BOOL;
}

static Handle declare(polya_solver *solver, const void *request) {
  const Declaration *declaration = request;
  if (!declaration->name || !*declaration->name)
    return refuse(solver, POLYA_ERROR_ARGUMENT, "a symbol needs a name");
  if (declaration->arity > MAX_ARGUMENTS)
    return refuse(solver, POLYA_ERROR_ARGUMENT, "too many arguments");
  uint32_t arity = (uint32_t)declaration->arity;
  Sort sort, *domain = heap_alloc(&solver->scratch, arity * sizeof *domain);
  bool known = convert_sort(declaration->sort, &sort);
  for (uint32_t i = 0; known && i < arity; i++)
    known = convert_sort(declaration->domain ? declaration->domain[i] : POLYA_REAL, &domain[i]);
  if (!known)
    return refuse(solver, POLYA_ERROR_ARGUMENT, "there is no such sort");

  size_t length = strlen(declaration->name);
  const Symbol *symbol = scope_find(&solver->scope, declaration->name, length);
  if (!symbol) {
    symbol = syntax_declare(&solver->syntax, declaration->name, length, sort, arity, domain);
    scope_add(&solver->scope, symbol);
  } else if (symbol->sort != sort || symbol->arity != arity ||
             (arity > 0 && memcmp(symbol->domain, domain, arity * sizeof *domain) != 0)) {
    solver_fail(solver, POLYA_ERROR_SORT, "`%.100s` is already declared with other sorts",
                symbol->name);
    return (Handle){0};
  }
  if (arity > 0)
    return (Handle){.function = symbol};
  return (Handle){.expr = expr_variable(&solver->syntax, (Position){0}, symbol)};
}

polya_term polya_declare(polya_solver *solver, const char *name, polya_sort sort, size_t arity,
                         const polya_sort *domain) {
  return new_term(solver, declare, &(Declaration){name, sort, arity, domain});
}

const char *polya_symbol_name(polya_solver *solver, size_t index) {
  if (solver_admit(solver) != POLYA_OK || index >= solver->scope.symbols.count)
    return NULL;
  return solver->scope.symbols.items[index]->name;
}

static Handle make_fraction(polya_solver *solver, const void *request) {
  const int64_t *parts = request;
  if (parts[1] == 0)
    return refuse(solver, POLYA_ERROR_ARGUMENT, "the denominator is 0");
  Q value = q_fraction(&solver->syntax.arena, parts[0], parts[1]);
  Sort sort = q_is_integer(value) ? SORT_INT : SORT_REAL;
  return (Handle){.expr = expr_number(&solver->syntax, (Position){0}, value, sort)};
}

polya_term polya_fraction(polya_solver *solver, int64_t numerator, int64_t denominator) {
  return new_term(solver, make_fraction, (int64_t[]){numerator, denominator});
}

#define SAME(name) [POLYA_OP_##name] = EXPR_##name
static const ExprOp operators[] = {
    SAME(PI),     SAME(TRUE),   SAME(FALSE), SAME(ADD),     SAME(SUB),     SAME(MUL), SAME(MIN),
    SAME(MAX),    SAME(DIV),    SAME(POW),   SAME(INT_DIV), SAME(MOD),     SAME(NEG), SAME(ABS),
    SAME(SQRT),   SAME(FLOOR),  SAME(CEIL),  SAME(EXP),     SAME(LOG),     SAME(SIN), SAME(COS),
    SAME(TAN),    SAME(ARCTAN), SAME(LT),    SAME(LE),      SAME(GT),      SAME(GE),  SAME(EQ),
    SAME(NE),     SAME(NOT),    SAME(AND),   SAME(OR),      SAME(IMPLIES), SAME(IFF), SAME(ITE),
    SAME(FORALL), SAME(EXISTS), SAME(APPLY)};
#undef SAME

typedef struct {
  polya_op op;
  size_t count;
  const polya_term *arguments;
} Operation;

// Null after an error.
static const Expr **find_arguments(polya_solver *solver, const polya_term *terms, uint32_t count) {
  const Expr **args = heap_alloc(&solver->scratch, count * sizeof *args);
  for (uint32_t i = 0; i < count; i++) {
    args[i] = handle_expr(solver, terms[i]);
    if (!args[i])
      return NULL;
  }
  return args;
}

static Handle make_application(polya_solver *solver, const polya_term *terms, uint32_t count) {
  const Handle *head = count > 0 ? handle_find(solver, terms[0]) : NULL;
  if (count > 0 && !head)
    return (Handle){0};
  if (!head || !head->function)
    return refuse(solver, POLYA_ERROR_SORT, "POLYA_OP_APPLY takes a function symbol first");
  const Expr **args = find_arguments(solver, terms + 1, count - 1);
  if (!args)
    return (Handle){0};
  const char *fault = NULL;
  const Expr *expr =
      expr_apply(&solver->syntax, (Position){0}, head->function, args, count - 1, &fault);
  return made(solver, expr, fault);
}

static Handle make_operation(polya_solver *solver, const void *request) {
  const Operation *operation = request;
  if ((size_t)operation->op >= COUNT_OF(operators))
    return refuse(solver, POLYA_ERROR_ARGUMENT, "there is no such operator");
  if (operation->count > MAX_ARGUMENTS || (operation->count > 0 && !operation->arguments))
    return refuse(solver, POLYA_ERROR_ARGUMENT, "the arguments are null, or too many");
  uint32_t count = (uint32_t)operation->count;
  ExprOp op = operators[operation->op];
  if (op == EXPR_APPLY)
    return make_application(solver, operation->arguments, count);
  const Expr **args = find_arguments(solver, operation->arguments, count);
  if (!args)
    return (Handle){0};
  const char *fault = NULL;
  const Expr *expr =
      op == EXPR_FORALL || op == EXPR_EXISTS
          ? bind_variables(&solver->syntax, &solver->scratch, op, args, count, &fault)
          : expr_make(&solver->syntax, (Position){0}, op, args, count, &fault);
  return made(solver, expr, fault);
}

polya_term polya_make(polya_solver *solver, polya_op op, size_t count,
                      const polya_term *arguments) {
  return new_term(solver, make_operation, &(Operation){op, count, arguments});
}

typedef struct {
  const Expr *(*read)(Syntax *syntax, Scope *scope, Source source, ReadError *error);
  const char *text;
} Parsing;

static Handle parse(polya_solver *solver, const void *request) {
  const Parsing *parsing = request;
  if (!parsing->text)
    return refuse(solver, POLYA_ERROR_ARGUMENT, "the text is null");
  ReadError error;
  const Expr *expr =
      parsing->read(&solver->syntax, &solver->scope, source_of(parsing->text), &error);
  if (!expr)
    solver_fail_reading(solver, &error);
  return (Handle){.expr = expr};
}

polya_term polya_parse_term(polya_solver *solver, const char *text) {
  return new_term(solver, parse, &(Parsing){claim_read_term, text});
}

polya_term polya_parse_formula(polya_solver *solver, const char *text) {
  return new_term(solver, parse, &(Parsing){claim_read_formula, text});
}

static polya_status write_term(polya_solver *solver, void *term) {
  const Handle *handle = handle_find(solver, *(polya_term *)term);
  if (!handle)
    return solver->error.code;
  text_truncate(&solver->reply, 0);
  if (handle->function)
    text_put(&solver->reply, handle->function->name);
  else
    expr_print(&solver->reply, handle->expr);
  return POLYA_OK;
}

const char *polya_term_text(polya_solver *solver, polya_term term) {
  return solver_enter(solver, write_term, &term) == POLYA_OK ? text_string(&solver->reply) : NULL;
}
