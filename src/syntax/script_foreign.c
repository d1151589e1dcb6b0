// How what lies outside arithmetic is written inside it.
//
// Each foreign sort U has a function `sort|:U` on the reals, its carrier, whose range stands for
// the values of U. Every term of that sort is the carrier on a raw term, bound variables included,
// so a quantifier ranges over U alone, however few values it has. Operations become uninterpreted
// functions, one for each signature.
//
// A script with a model has an elementarily equivalent one that keeps the reals and in which no
// sort is larger (Löwenheim and Skolem). Each sort then embeds in the reals, and with the carriers
// as retractions onto the images that is a model of the translation.
//
// An invented name has a `|`, which no script can write. What follows the first one tells the kinds
// apart: `(domain) range` for an operation, a sort for a part of a datatype, and else a colon.
#include "syntax/script_parser.h"

// A deeper term is given a name, which leaves room for the operation or definition around it.
enum { CUT_DEPTH = EXPR_MAX_DEPTH - 1000 };

static const Expr *checked(ScriptReader *reader, const Expr *result, const char *fault) {
  if (!result)
    script_refuse(reader, fault);
  return result;
}

const Expr *foreign_make(ScriptReader *reader, ExprOp op, const Expr *const *args, uint32_t count) {
  const char *fault = NULL;
  const Expr *result = expr_make(reader->syntax, reader->head.position, op, args, count, &fault);
  return checked(reader, result, fault);
}

static const Expr *apply(ScriptReader *reader, const Symbol *symbol, const Expr *const *args) {
  const char *fault = NULL;
  const Expr *result =
      expr_apply(reader->syntax, reader->head.position, symbol, args, symbol->arity, &fault);
  return checked(reader, result, fault);
}

const Expr *foreign_binary(ScriptReader *reader, ExprOp op, const Expr *a, const Expr *b) {
  return foreign_make(reader, op, (const Expr *[]){a, b}, 2);
}

const Expr *foreign_equal(ScriptReader *reader, const Expr *a, const Expr *b) {
  return foreign_binary(reader, a->sort == SORT_BOOL ? EXPR_IFF : EXPR_EQ, a, b);
}

const Expr *foreign_integer(ScriptReader *reader, uint32_t value) {
  return expr_number(reader->syntax, reader->head.position, q_from_int(&reader->scratch, value),
                     SORT_INT);
}

const Expr *foreign_wrap(ScriptReader *reader, const Type *type, const Expr *raw) {
  return type->carrier ? apply(reader, type->carrier, &raw) : raw;
}

const Expr *foreign_raw(Typed term) {
  return term.type->carrier ? term.expr->args[0] : term.expr;
}

const Expr *foreign_ite(ScriptReader *reader, const Expr *condition, Typed a, Typed b) {
  const Expr *args[] = {condition, foreign_raw(a), foreign_raw(b)};
  return foreign_wrap(reader, a.type, foreign_make(reader, EXPR_ITE, args, 3));
}

Symbol *foreign_declare(ScriptReader *reader, Span name, Signature signature) {
  Sort *domain = ARENA_ARRAY(&reader->scratch, Sort, signature.arity);
  for (uint32_t i = 0; i < signature.arity; i++)
    domain[i] = signature.domain[i]->sort;
  return syntax_declare(reader->syntax, name.bytes, name.length, signature.range->sort,
                        signature.arity, domain);
}

const Symbol *foreign_invent(ScriptReader *reader, const Origin *origin, uint8_t marks) {
  Span name = {reader->spelling.bytes, reader->spelling.length};
  const Symbol *known = bindings_find(&reader->inventions, name, 0);
  if (known)
    return known;
  Arena *arena = &reader->syntax->arena;
  Origin *kept = arena_copy(arena, origin, sizeof *origin);
  kept->signature.domain =
      arena_copy(arena, origin->signature.domain, origin->signature.arity * sizeof(Type *));
  Symbol *symbol = foreign_declare(reader, name, origin->signature);
  symbol->origin = kept;
  symbol->marks = (uint8_t)(marks | (origin->kind == FACT_NONE ? 0 : MARK_FACTS));
  bindings_push(reader->heap, &reader->inventions, (Span){symbol->name, name.length}, symbol);
  return symbol;
}

Typed foreign_call(ScriptReader *reader, const Symbol *symbol, const Type *range,
                   const Expr *const *args) {
  return (Typed){foreign_wrap(reader, range, apply(reader, symbol, args)), range};
}

Typed foreign_operation(ScriptReader *reader, const char *name, const Origin *origin,
                        const Expr *const *args) {
  Signature signature = origin->signature;
  Text *spelling = &reader->spelling;
  text_truncate(spelling, 0);
  text_format(spelling, "%s|(", name);
  for (uint32_t i = 0; i < signature.arity; i++)
    text_format(spelling, "%s%s", i > 0 ? " " : "", signature.domain[i]->name);
  text_format(spelling, ") %s", signature.range->name);
  return foreign_call(reader, foreign_invent(reader, origin, MARK_FOREIGN), signature.range, args);
}

static void spell_new_part(ScriptReader *reader) {
  text_truncate(&reader->spelling, 0);
  text_format(&reader->spelling, "part|:%u", reader->inventions.count + 1);
}

// Whatever the term was, it was some function of the variables that are bound around it.
Typed foreign_leave_out(ScriptReader *reader, const Type *type) {
  uint32_t count = reader->variables.count;
  reader->expander.size += count;
  if (reader->expander.size > EXPAND_MAX_SIZE)
    script_fail(reader, reader->head, "this command expands to more than %d parts",
                EXPAND_MAX_SIZE);
  const Type **domain = ARENA_ARRAY(&reader->scratch, const Type *, count);
  for (uint32_t i = 0; i < count; i++)
    domain[i] = type_native(reader->variables.items[i]->sort);
  spell_new_part(reader);
  const Symbol *symbol =
      foreign_invent(reader, &(Origin){.signature = {domain, count, type}}, MARK_FOREIGN);
  return foreign_call(reader, symbol, type, reader->variables.items);
}

// A constant, whose fact is its definition.
static const Expr *name_closed_part(ScriptReader *reader, const Expr *part) {
  spell_new_part(reader);
  Origin origin = {.signature = {.range = type_native(part->sort)}, .kind = FACT_GIVEN};
  const Symbol *symbol = foreign_invent(reader, &origin, part->marks & MARK_FOREIGN);
  const Expr *name = apply(reader, symbol, NULL);
  ((Origin *)symbol->origin)->fact = foreign_equal(reader, name, part);
  return name;
}

// One more variable of the innermost quantifier: `forall x. p(t)` is `forall x v. v = t => p(v)`.
static const Expr *name_open_part(ScriptReader *reader, const Expr *part) {
  const Symbol *symbol = syntax_bind(reader->syntax, "part", strlen("part"), part->sort);
  const Expr *name = expr_variable(reader->syntax, part->position, symbol);
  VEC_PUSH(reader->heap, reader->guards, foreign_equal(reader, name, part));
  return name;
}

Typed foreign_cut(ScriptReader *reader, Typed term) {
  if (term.expr->depth <= CUT_DEPTH || reader->narrow)
    return term;
  script_beyond_arithmetic(reader);
  if (reader->binder == BINDER_FUNCTION)
    return foreign_leave_out(reader, term.type);
  const Expr *part = foreign_raw(term);
  const Expr *name =
      reader->binder == BINDER_NONE ? name_closed_part(reader, part) : name_open_part(reader, part);
  return (Typed){foreign_wrap(reader, term.type, name), term.type};
}
