// Datatypes: their declarations, and their constructors, selectors and testers as functions. A
// tester compares a term's tag, an integer, with the index of a constructor.
#include "syntax/script_parser.h"

typedef VEC(Family *) FamilyList;

// `(name (selector Sort) ...)`, or a name alone.
static const Function *read_constructor(ScriptReader *reader, const Type *type, uint32_t index) {
  bool bracketed = script_accept(reader, ITEM_OPEN);
  Item name = script_expect_name(reader);
  Variables fields = {0};
  if (bracketed)
    fields = script_sorted_names(reader, "a selector with its sort, as in `(first Real)`");
  Signature signature = {fields.types.items, fields.types.count, type};
  Function *constructor = declare_function(reader, name, FUNCTION_CONSTRUCTOR, signature);
  constructor->index = index;
  constructor->selectors = ARENA_ARRAY(&reader->syntax->arena, const Function *, signature.arity);
  for (uint32_t i = 0; i < signature.arity; i++) {
    Function *selector = declare_function(reader, fields.names.items[i], FUNCTION_SELECTOR,
                                          (Signature){&type, 1, signature.domain[i]});
    selector->constructor = constructor;
    selector->index = i;
    constructor->selectors[i] = selector;
  }
  return constructor;
}

// Up to and including the bracket that closes them.
static void read_constructors(ScriptReader *reader, Family *family, TypeList parameters) {
  const Type *type = type_make(reader, family, parameters.items, parameters.count);
  VEC(const Function *) constructors = {0};
  do {
    const Function *constructor = read_constructor(reader, type, constructors.count);
    VEC_ADD(&reader->scratch, constructors, constructor);
  } while (!script_accept(reader, ITEM_CLOSE));
  family->constructor_count = constructors.count;
  family->constructors = arena_copy(&reader->syntax->arena, constructors.items,
                                    constructors.count * sizeof(Function *));
}

// `(constructor ...)` or `(par (X ...) (constructor ...))`.
static void read_body(ScriptReader *reader, Family *family, bool arity_is_known) {
  Item opening = script_expect(reader, ITEM_OPEN, "a list of constructors");
  bool parametric = span_is(reader->item.text, "par");
  TypeList parameters = {0};
  if (parametric) {
    script_advance(reader);
    parameters = sort_read_parameters(reader);
    script_expect(reader, ITEM_OPEN, "a list of constructors");
  }
  if (arity_is_known && family->arity != parameters.count)
    script_fail(reader, opening, "this datatype has %u parameters, but its arity is %u",
                parameters.count, family->arity);
  family->arity = parameters.count;
  read_constructors(reader, family, parameters);
  if (parametric)
    script_expect(reader, ITEM_CLOSE, "`)`");
  bindings_truncate(reader->heap, &reader->sort_locals, 0);
}

void datatype_declare(ScriptReader *reader) {
  script_beyond_arithmetic(reader);
  read_body(reader, sort_read_new_name(reader, FAMILY_DATATYPE), false);
}

// A place in the command to read again from.
typedef struct {
  Item item, previous;
  Locator locator;
} Bookmark;

static Bookmark bookmark(const ScriptReader *reader) {
  return (Bookmark){reader->item, reader->previous, reader->framer.locator};
}

static void return_to(ScriptReader *reader, Bookmark place) {
  reader->item = place.item;
  reader->previous = place.previous;
  reader->framer.locator = place.locator;
}

// As before SMT-LIB 2.6: `(X ...) ((Name constructor ...) ...)`, where a name needs no arguments.
static void read_older_form(ScriptReader *reader) {
  TypeList parameters = sort_read_parameters(reader);
  script_expect(reader, ITEM_OPEN, "a list of datatypes");
  Bookmark start = bookmark(reader);
  FamilyList families = {0};
  while (script_accept(reader, ITEM_OPEN)) {
    Family *family = sort_read_new_name(reader, FAMILY_DATATYPE);
    family->arity = parameters.count;
    VEC_ADD(&reader->scratch, families, family);
    bindings_push(reader->heap, &reader->sort_locals, item_name(reader->previous),
                  type_make(reader, family, parameters.items, parameters.count));
    while (!script_accept(reader, ITEM_CLOSE))
      script_skip_value(reader);
  }
  return_to(reader, start);
  for (uint32_t i = 0; i < families.count; i++) {
    script_advance(reader);
    script_advance(reader);
    read_constructors(reader, families.items[i], parameters);
  }
  script_expect(reader, ITEM_CLOSE, "a datatype or `)`");
}

void datatype_declare_several(ScriptReader *reader) {
  script_beyond_arithmetic(reader);
  Bookmark start = bookmark(reader);
  script_expect(reader, ITEM_OPEN, "a list of sorts with their arities");
  if (reader->item.kind != ITEM_OPEN) {
    return_to(reader, start);
    read_older_form(reader);
    return;
  }
  FamilyList families = {0};
  while (!script_accept(reader, ITEM_CLOSE)) {
    script_expect(reader, ITEM_OPEN, "a sort with its arity, as in `(List 1)`");
    Family *family = sort_read_new_name(reader, FAMILY_DATATYPE);
    family->arity = script_index(reader, script_expect(reader, ITEM_WORD, "an arity"));
    script_expect(reader, ITEM_CLOSE, "`)`");
    VEC_ADD(&reader->scratch, families, family);
  }
  script_expect(reader, ITEM_OPEN, "a list of datatypes");
  for (uint32_t i = 0; i < families.count; i++)
    read_body(reader, families.items[i], true);
  script_expect(reader, ITEM_CLOSE, "`)`");
}

const Function *datatype_constructor(ScriptReader *reader, Span name) {
  const Function *function = bindings_find(&reader->functions, name, 0);
  return function && function->kind == FUNCTION_CONSTRUCTOR ? function : NULL;
}

// The signature of a constructor or a selector, for this instance of its datatype.
static Signature signature_in(ScriptReader *reader, const Function *function, const Type *type) {
  Signature general = function->signature;
  if (type->count == 0)
    return general;
  const Type **domain = ARENA_ARRAY(&reader->scratch, const Type *, general.arity);
  for (uint32_t i = 0; i < general.arity; i++)
    domain[i] = type_substitute(reader, general.domain[i], type->args);
  return (Signature){domain, general.arity, type_substitute(reader, general.range, type->args)};
}

static const Symbol *instance(ScriptReader *reader, const Function *function, const Type *type,
                              FactKind fact) {
  Origin origin = {signature_in(reader, function, type), fact, NULL, function};
  text_truncate(&reader->spelling, 0);
  text_format(&reader->spelling, "%s|%s", function->name, type->name);
  return foreign_invent(reader, &origin, MARK_FOREIGN);
}

Typed datatype_construct(ScriptReader *reader, const Function *constructor, const Type *type,
                         const Expr *const *args) {
  return foreign_call(reader, instance(reader, constructor, type, FACT_CONSTRUCTOR), type, args);
}

const Symbol *datatype_selector(ScriptReader *reader, const Function *selector, const Type *type) {
  return instance(reader, selector, type, FACT_NONE);
}

static void check_member(ScriptReader *reader, const Function *constructor, Typed term) {
  const Family *family = constructor->signature.range->family;
  if (term.type->family != family)
    script_fail(reader, reader->head,
                "`%.*s`: expected a term of the datatype %.48s, found one of sort %s",
                SHOWN_ITEM(reader->head), family->name, term.type->name);
}

Typed datatype_select(ScriptReader *reader, const Function *selector, Typed term) {
  check_member(reader, selector->constructor, term);
  const Symbol *symbol = datatype_selector(reader, selector, term.type);
  return foreign_call(reader, symbol, symbol->origin->signature.range, &term.expr);
}

const Expr *datatype_tag(ScriptReader *reader, Typed term) {
  Origin origin = {.signature = {&term.type, 1, type_native(SORT_INT)}, .kind = FACT_TAG};
  return foreign_operation(reader, "tag", &origin, &term.expr).expr;
}

const Expr *datatype_test(ScriptReader *reader, const Function *constructor, Typed term) {
  check_member(reader, constructor, term);
  const Expr *tag = datatype_tag(reader, term);
  return foreign_equal(reader, tag, foreign_integer(reader, constructor->index));
}

// The instance of a constructor's datatype that its arguments call for.
static const Type *inferred(ScriptReader *reader, Signature signature, Arguments args) {
  const Type *general = signature.range;
  const Type **parameters = ARENA_ARRAY(&reader->scratch, const Type *, general->count);
  for (uint32_t i = 0; i < args.count && i < signature.arity; i++)
    type_infer(reader, signature.domain[i], args.types[i], parameters);
  for (uint32_t i = 0; i < general->count; i++)
    if (!parameters[i])
      script_fail(reader, reader->head, "the sort of `%.*s` is ambiguous; write `(as %.*s SORT)`",
                  SHOWN_ITEM(reader->head), SHOWN_ITEM(reader->head));
  return type_substitute(reader, general, parameters);
}

Typed datatype_apply(ScriptReader *reader, const Function *function, const Type *type,
                     Arguments args) {
  if (function->kind == FUNCTION_SELECTOR) {
    if (args.count != 1)
      script_refuse(reader, "expected one argument");
    return datatype_select(reader, function, (Typed){args.exprs[0], args.types[0]});
  }
  if (type)
    check_member(reader, function, (Typed){NULL, type});
  else
    type = inferred(reader, function->signature, args);
  script_check_arguments(reader, signature_in(reader, function, type), args);
  return datatype_construct(reader, function, type, args.exprs);
}
