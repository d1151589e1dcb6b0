// The commands that declare and define functions.
#include "syntax/script_parser.h"

Function *declare_function(ScriptReader *reader, Item name, FunctionKind kind,
                           Signature signature) {
  script_check_new(reader, name);
  Arena *arena = &reader->syntax->arena;
  signature.domain = arena_copy(arena, signature.domain, signature.arity * sizeof(Type *));
  Function *function = ARENA_NEW(arena, Function);
  *function =
      (Function){.kind = kind, .name = script_keep_name(reader, name), .signature = signature};
  bindings_push(reader->heap, &reader->functions, (Span){function->name, item_name(name).length},
                function);
  return function;
}

static void declare(ScriptReader *reader, Item name, TypeList domain) {
  Signature signature = {domain.items, domain.count, sort_read(reader)};
  bool foreign = type_is_foreign(signature.range);
  for (uint32_t i = 0; i < domain.count; i++)
    foreign |= type_is_foreign(domain.items[i]);
  const Symbol *symbol = foreign_declare(reader, item_name(name), signature);
  if (foreign) {
    declare_function(reader, name, FUNCTION_DECLARED, signature)->symbol = symbol;
  } else {
    script_check_new(reader, name);
    scope_add(&reader->scope, symbol);
  }
}

void declare_const(ScriptReader *reader) {
  declare(reader, script_expect_name(reader), (TypeList){0});
}

void declare_fun(ScriptReader *reader) {
  Item name = script_expect_name(reader);
  script_expect(reader, ITEM_OPEN, "a list of sorts, such as `()`");
  TypeList domain = {0};
  while (!script_accept(reader, ITEM_CLOSE)) {
    const Type *type = sort_read(reader);
    VEC_ADD(&reader->scratch, domain, type);
  }
  declare(reader, name, domain);
}

// What a definition says before its body.
typedef struct {
  Item name;
  Variables parameters;
  Signature signature;
} Heading;

static Heading read_heading(ScriptReader *reader, bool has_parameters) {
  Heading heading = {.name = script_expect_name(reader)};
  if (has_parameters)
    heading.parameters = script_variables(reader);
  TypeList domain = heading.parameters.types;
  heading.signature = (Signature){domain.items, domain.count, sort_read(reader)};
  return heading;
}

static const Expr *read_body(ScriptReader *reader, Signature signature) {
  Item start = reader->item;
  reader->binder = signature.arity > 0 ? BINDER_FUNCTION : BINDER_NONE;
  Typed body = script_term(reader);
  script_check_type(reader, start, signature.range, body);
  return body.expr;
}

static const Function *add_definition(ScriptReader *reader, const Heading *heading,
                                      ExprList parameters, const Expr *body) {
  Function *function =
      declare_function(reader, heading->name, FUNCTION_DEFINED, heading->signature);
  function->definition = definition_new(reader->syntax, &reader->scratch, function->name,
                                        parameters, heading->signature.range->sort, body);
  return function;
}

static void define(ScriptReader *reader, Heading heading) {
  ExprList parameters = script_bind(reader, &heading.parameters, false);
  add_definition(reader, &heading, parameters, read_body(reader, heading.signature));
}

void define_const(ScriptReader *reader) {
  define(reader, read_heading(reader, false));
}

void define_fun(ScriptReader *reader) {
  define(reader, read_heading(reader, true));
}

void define_label(ScriptReader *reader, Item name, Typed term) {
  Heading heading = {.name = name, .signature = {.range = term.type}};
  reader->name = add_definition(reader, &heading, (ExprList){0}, term.expr)->name;
  reader->named = term.expr;
  if (term.expr->sort == SORT_BOOL)
    VEC_PUSH(reader->heap, reader->labels, (CommandTerm){term.expr, reader->name});
}

// A recursive function is a declared one, whose fact is that it equals its body everywhere.
typedef struct {
  Heading heading;
  const Symbol *symbol;
  Origin *origin;
} Recursion;

static Recursion declare_recursive(ScriptReader *reader) {
  script_beyond_arithmetic(reader);
  Heading heading = read_heading(reader, true);
  Function *function = declare_function(reader, heading.name, FUNCTION_DECLARED, heading.signature);
  Origin *origin = ARENA_NEW(&reader->syntax->arena, Origin);
  *origin = (Origin){.signature = function->signature, .kind = FACT_GIVEN};
  Symbol *symbol = foreign_declare(reader, item_name(heading.name), heading.signature);
  symbol->origin = origin;
  symbol->marks = MARK_FOREIGN | MARK_FACTS;
  function->symbol = symbol;
  reader->recursions++;
  return (Recursion){heading, symbol, origin};
}

static void define_recursive(ScriptReader *reader, const Recursion *recursion) {
  Signature signature = recursion->heading.signature;
  ExprList parts = script_bind(reader, &recursion->heading.parameters, true);
  const Expr *body = read_body(reader, signature);
  bindings_truncate(reader->heap, &reader->locals, 0);
  reader->variables.count = 0;

  reader->head = recursion->heading.name;
  const Expr **args = ARENA_ARRAY(&reader->scratch, const Expr *, signature.arity);
  for (uint32_t i = 0; i < signature.arity; i++)
    args[i] = foreign_wrap(reader, signature.domain[i], parts.items[i]);
  Typed call = foreign_call(reader, recursion->symbol, signature.range, args);
  const Expr *equation = foreign_equal(reader, call.expr, body);
  VEC_ADD(&reader->scratch, parts, equation);
  recursion->origin->fact =
      parts.count == 1 ? equation : foreign_make(reader, EXPR_FORALL, parts.items, parts.count);
}

void define_fun_rec(ScriptReader *reader) {
  Recursion recursion = declare_recursive(reader);
  define_recursive(reader, &recursion);
}

void define_funs_rec(ScriptReader *reader) {
  script_beyond_arithmetic(reader);
  VEC(Recursion) recursions = {0};
  script_expect(reader, ITEM_OPEN, "a list of functions");
  while (!script_accept(reader, ITEM_CLOSE)) {
    script_expect(reader, ITEM_OPEN, "a function, as in `(f ((n Int)) Int)`");
    Recursion recursion = declare_recursive(reader);
    VEC_ADD(&reader->scratch, recursions, recursion);
    script_expect(reader, ITEM_CLOSE, "`)`");
  }
  script_expect(reader, ITEM_OPEN, "a list of bodies");
  for (uint32_t i = 0; i < recursions.count; i++)
    define_recursive(reader, &recursions.items[i]);
  script_expect(reader, ITEM_CLOSE, "`)`");
}
