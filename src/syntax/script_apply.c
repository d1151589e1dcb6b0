// What a name means, and its application to arguments. A script's own names come first, then those
// of arithmetic and logic, then those of other theories.
#include "syntax/builtins.h"
#include "syntax/numeral.h"
#include "syntax/script_parser.h"

bool script_is_declared(ScriptReader *reader, Span name) {
  return scope_find(&reader->scope, name.bytes, name.length) ||
         bindings_find(&reader->functions, name, 0);
}

void script_check_new(ScriptReader *reader, Item name) {
  if (script_is_declared(reader, item_name(name)))
    script_fail(reader, name, "`%.*s` is already declared", SHOWN_ITEM(name));
}

bool typed_fits(const Type *expected, Typed found) {
  if (type_is_foreign(expected) || type_is_foreign(found.type))
    return expected == found.type;
  Sort sort = found.expr->sort;
  return sort == expected->sort || (sort == SORT_INT && expected->sort == SORT_REAL);
}

void script_check_type(ScriptReader *reader, Item item, const Type *expected, Typed found) {
  if (!typed_fits(expected, found))
    script_fail(reader, item, "expected a term of sort %s, found one of sort %s", expected->name,
                found.type->name);
}

static Typed argument(Arguments args, uint32_t i) {
  return (Typed){args.exprs[i], args.types[i]};
}

static void check_argument(ScriptReader *reader, const Type *expected, Arguments args, uint32_t i) {
  if (!typed_fits(expected, argument(args, i)))
    script_fail(reader, reader->head, "`%.*s`: expected argument %u to be of sort %s, found %s",
                SHOWN_ITEM(reader->head), i + 1, expected->name, args.types[i]->name);
}

void script_check_arguments(ScriptReader *reader, Signature signature, Arguments args) {
  if (args.count != signature.arity)
    script_refuse(reader,
                  args.count < signature.arity ? "too few arguments" : "too many arguments");
  for (uint32_t i = 0; i < args.count; i++)
    check_argument(reader, signature.domain[i], args, i);
}

// The position of the first argument that is foreign, or else their count.
static uint32_t first_foreign(Arguments args) {
  uint32_t i = 0;
  while (i < args.count && !type_is_foreign(args.types[i]))
    i++;
  return i;
}

static void check_native(ScriptReader *reader, Arguments args) {
  uint32_t i = first_foreign(args);
  if (i < args.count)
    script_fail(reader, reader->head, "`%.*s`: argument %u cannot be of sort %s",
                SHOWN_ITEM(reader->head), i + 1, args.types[i]->name);
}

static Typed apply_symbol(ScriptReader *reader, const Symbol *symbol, Position position,
                          Arguments args) {
  check_native(reader, args);
  const char *fault = NULL;
  const Expr *expr = expr_apply(reader->syntax, position, symbol, args.exprs, args.count, &fault);
  if (!expr)
    script_refuse(reader, fault);
  return (Typed){expr, type_native(symbol->sort)};
}

// A definition's parameters stand for raw terms.
static Typed expand(ScriptReader *reader, const Function *function, Arguments args) {
  const Expr *const *given = args.exprs;
  if (first_foreign(args) < args.count) {
    const Expr **raw = ARENA_ARRAY(&reader->scratch, const Expr *, args.count);
    for (uint32_t i = 0; i < args.count; i++)
      raw[i] = foreign_raw(argument(args, i));
    given = raw;
  }
  const char *fault = NULL;
  const Expr *expr = expander_apply(&reader->expander, reader->syntax, &reader->scratch,
                                    function->definition, given, args.count, &fault);
  if (!expr)
    script_refuse(reader, fault);
  return (Typed){expr, function->signature.range};
}

static Typed apply_function(ScriptReader *reader, const Function *function, const Type *type,
                            Arguments args) {
  if (function->kind == FUNCTION_CONSTRUCTOR || function->kind == FUNCTION_SELECTOR)
    return datatype_apply(reader, function, type, args);
  script_check_arguments(reader, function->signature, args);
  if (function->kind == FUNCTION_DEFINED)
    return expand(reader, function, args);
  return foreign_call(reader, function->symbol, function->signature.range, args.exprs);
}

// An expression of integers is a Real to the script if it says so, and a sort may be inferred from
// that.
static const Type *native_type(Span name, const Expr *result, Arguments args) {
  if (result->sort != SORT_INT)
    return type_native(result->sort);
  bool is_real = span_is(name, "to_real");
  if (result->op != EXPR_FLOOR && result->op != EXPR_CEIL)
    for (uint32_t i = 0; i < args.count; i++)
      is_real |= args.types[i] == type_native(SORT_REAL);
  return type_native(is_real ? SORT_REAL : SORT_INT);
}

static Typed apply_builtin(ScriptReader *reader, const Builtin *builtin, Position position,
                           Arguments args) {
  Span name = item_name(reader->head);
  reader->builtins++;
  uint32_t foreign = first_foreign(args);
  if (foreign < args.count && span_is(name, "ite") && args.count == 3) {
    check_argument(reader, type_native(SORT_BOOL), args, 0);
    check_argument(reader, args.types[1], args, 2);
    return (Typed){foreign_ite(reader, args.exprs[0], argument(args, 1), argument(args, 2)),
                   args.types[1]};
  }
  if (foreign < args.count && (span_is(name, "=") || span_is(name, "distinct")))
    for (uint32_t i = 0; i < args.count; i++)
      check_argument(reader, args.types[foreign], args, i);
  else if (foreign < args.count)
    check_native(reader, args);
  const char *fault = NULL;
  const Expr *expr = builtin_apply(reader->syntax, &reader->scratch, position, builtin, args.exprs,
                                   args.count, &fault);
  if (!expr)
    script_refuse(reader, fault);
  return (Typed){expr, native_type(name, expr, args)};
}

// The length of the minus sign that the text starts with, however it is typeset; or 0.
static size_t minus_length(ScriptReader *reader, Span text) {
  static const char SIGNS[][4] = {"-", "−", "–", "‐", "‑", "‒", "—", "﹣", "－"};
  enum { NARROW_SIGNS = 2 };
  if (text.length == 0 || ((unsigned char)text.bytes[0] < 0x80 && text.bytes[0] != '-'))
    return 0;
  for (size_t i = 0; i < COUNT_OF(SIGNS); i++) {
    size_t length = strlen(SIGNS[i]);
    if (text.length < length || memcmp(text.bytes, SIGNS[i], length) != 0)
      continue;
    if (i >= NARROW_SIGNS)
      script_beyond_arithmetic(reader);
    return length;
  }
  return 0;
}

// The expression is null if the name is neither the script's nor one of arithmetic or logic.
static Typed apply_name(ScriptReader *reader, const Identifier *head, Position position,
                        Arguments args) {
  Span name = item_name(head->name);
  const Typed *local = bindings_find(&reader->locals, name, 0);
  if (local && args.count > 0)
    script_fail(reader, head->name, "`%.*s` is a variable here, not a function",
                SHOWN_ITEM(head->name));
  if (local)
    return *local;
  const Symbol *symbol = scope_find(&reader->scope, name.bytes, name.length);
  if (symbol)
    return apply_symbol(reader, symbol, position, args);
  const Function *function = bindings_find(&reader->functions, name, 0);
  if (function)
    return apply_function(reader, function, head->type, args);
  bool is_minus = name.length > 1 && minus_length(reader, name) == name.length;
  const Builtin *builtin = builtin_find(is_minus ? (Span){"-", 1} : name, IN_SCRIPTS);
  return builtin ? apply_builtin(reader, builtin, position, args) : (Typed){0};
}

static _Noreturn void fail_unknown(ScriptReader *reader, Item item, bool applied) {
  const char *similar = applied ? builtin_resembling(item_name(item)) : NULL;
  if (similar && builtin_find((Span){similar, strlen(similar)}, IN_SCRIPTS))
    script_fail(reader, item, "`%.*s` is not declared; did you mean `%s`?", SHOWN_ITEM(item),
                similar);
  if (is_digit((unsigned char)item.text.bytes[0]) && !applied)
    script_fail(
        reader, item, "`%.*s` is not a numeral%s", SHOWN_ITEM(item),
        memchr(item.text.bytes, ',', item.text.length) ? "; use a point, not a decimal comma" : "");
  script_fail(reader, item, "`%.*s` is not declared", SHOWN_ITEM(item));
}

Typed script_apply(ScriptReader *reader, const Identifier *head, Position position,
                   Arguments args) {
  reader->head = head->name;
  Typed result = head->indices.count == 0 ? apply_name(reader, head, position, args) : (Typed){0};
  if (!result.expr)
    result = theory_apply(reader, head, args);
  if (!result.expr && head->indices.count > 0)
    script_fail(reader, head->name, "`%.*s` is not a function with indices",
                SHOWN_ITEM(head->name));
  if (!result.expr)
    fail_unknown(reader, head->name, true);
  if (head->type) {
    script_check_type(reader, head->name, head->type, result);
    result.type = head->type;
  }
  return result;
}

// After `(_`.
static Identifier read_indexed(ScriptReader *reader) {
  Identifier identifier = {.name = script_expect_name(reader)};
  do {
    if (!script_accept(reader, ITEM_QUOTED))
      script_expect(reader, ITEM_WORD, "an index");
    VEC_ADD(&reader->scratch, identifier.indices, reader->previous);
  } while (!script_accept(reader, ITEM_CLOSE));
  return identifier;
}

static bool accept_word(ScriptReader *reader, const char *word) {
  return span_is(reader->item.text, word) && script_accept(reader, ITEM_WORD);
}

Identifier script_identifier(ScriptReader *reader) {
  script_beyond_arithmetic(reader);
  if (accept_word(reader, "_"))
    return read_indexed(reader);
  if (!accept_word(reader, "as"))
    script_fail(reader, reader->previous, "expected the name of a function, found `(`");
  Identifier identifier = {0};
  if (!script_accept(reader, ITEM_OPEN))
    identifier.name = script_expect_name(reader);
  else if (accept_word(reader, "_"))
    identifier = read_indexed(reader);
  else
    script_expected(reader, "`_`");
  identifier.type = sort_read(reader);
  script_expect(reader, ITEM_CLOSE, "`)`");
  return identifier;
}

// It may have a minus sign, as real files do.
const Expr *script_numeral(ScriptReader *reader, Item item) {
  const char *at = item.text.bytes + minus_length(reader, item.text);
  const char *end = item.text.bytes + item.text.length;
  Span digits = {at, (size_t)(end - at)};
  if (digits.length == 0 || numeral_length(at, end) != digits.length)
    return NULL;
  const char *fault = NULL;
  const Expr *number = numeral_read(reader->syntax, &reader->scratch, item.position, digits,
                                    &reader->numeral_bits, &fault);
  if (!number)
    script_fail(reader, item, "%s", fault);
  return at == item.text.bytes
             ? number
             : expr_make(reader->syntax, item.position, EXPR_NEG, &number, 1, &fault);
}

// `-1` and `.5` are legal names, so a declaration of one comes first.
static Typed word(ScriptReader *reader, Item item) {
  Identifier head = {.name = item};
  Typed result = {0};
  if (!is_digit((unsigned char)item.text.bytes[0]))
    result = apply_name(reader, &head, item.position, (Arguments){0});
  if (result.expr)
    return result;
  const Expr *number = script_numeral(reader, item);
  reader->builtins += number != NULL;
  if (number)
    return (Typed){number, type_native(number->sort)};
  result = theory_apply(reader, &head, (Arguments){0});
  if (!result.expr)
    fail_unknown(reader, item, false);
  return result;
}

Typed script_atom(ScriptReader *reader) {
  Item item = reader->head = reader->item;
  if ((item.kind != ITEM_WORD && item.kind != ITEM_QUOTED && item.kind != ITEM_STRING) ||
      span_is(item.text, "and") || span_is(item.text, "or"))
    script_expected(reader, "a term");
  Typed result = item.kind == ITEM_STRING ? theory_string(reader, item) : word(reader, item);
  script_advance(reader);
  return result;
}
