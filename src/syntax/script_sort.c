#include "syntax/script_parser.h"

#include <assert.h>

// A longer name is replaced, because sorts that double would double their names.
enum { MAX_NAME = 100 };

static const Family NATIVE = {.name = "", .kind = FAMILY_NATIVE};

static const Type NATIVES[] = {
    [SORT_BOOL] = {.family = &NATIVE, .name = "Bool", .sort = SORT_BOOL},
    [SORT_INT] = {.family = &NATIVE, .name = "Int", .sort = SORT_INT},
    [SORT_REAL] = {.family = &NATIVE, .name = "Real", .sort = SORT_REAL},
};

static const Family THEORIES[] = {
    {.name = "'", .kind = FAMILY_PARAMETER, .index_count = 1},
    {.name = "Array", .kind = FAMILY_ARRAY, .arity = 2},
    {.name = "BitVec", .kind = FAMILY_BIT_VECTOR, .index_count = 1},
    {.name = "FloatingPoint", .kind = FAMILY_FLOAT, .index_count = 2},
    {.name = "RoundingMode", .kind = FAMILY_ROUNDING_MODE},
    {.name = "String", .kind = FAMILY_STRING},
    {.name = "RegLan", .kind = FAMILY_LANGUAGE},
    {.name = "Seq", .kind = FAMILY_SEQUENCE, .arity = 1},
    {.name = "Set", .kind = FAMILY_SET, .arity = 1},
};

static const struct {
  char name[9];
  uint32_t exponent, significand;
} FLOATS[] = {{"Float16", 5, 11}, {"Float32", 8, 24}, {"Float64", 11, 53}, {"Float128", 15, 113}};

const Type *type_native(Sort sort) {
  return &NATIVES[sort];
}

static const Type *native_named(Span name) {
  for (size_t i = COUNT_OF(NATIVES); i-- > 0;)
    if (span_is(name, NATIVES[i].name))
      return &NATIVES[i];
  return NULL;
}

static const Family *theory_named(Span name) {
  for (size_t i = 0; i < COUNT_OF(THEORIES); i++)
    if (THEORIES[i].kind != FAMILY_PARAMETER && span_is(name, THEORIES[i].name))
      return &THEORIES[i];
  return NULL;
}

static const Family *theory_of_kind(FamilyKind kind) {
  const Family *family = THEORIES;
  while (family->kind != kind)
    family++;
  return family;
}

static void spell(Text *out, const Type *type) {
  const Family *family = type->family;
  text_truncate(out, 0);
  text_put(out, family->index_count > 0 ? "(_ " : type->count > 0 ? "(" : "");
  text_put(out, family->name);
  for (uint32_t i = 0; i < family->index_count; i++)
    text_format(out, " %u", type->indices[i]);
  for (uint32_t i = 0; i < type->count; i++)
    text_format(out, " %s", type->args[i]->name);
  if (family->index_count > 0 || type->count > 0)
    text_put(out, ")");
}

static const Type *intern(ScriptReader *reader, Type wanted) {
  Text *spelling = &reader->spelling;
  spell(spelling, &wanted);
  Span key = {spelling->bytes, spelling->length};
  const Type *known = bindings_find(&reader->types, key, 0);
  if (known)
    return known;

  Arena *arena = &reader->syntax->arena;
  Type *type = arena_copy(arena, &wanted, sizeof wanted);
  type->sort = SORT_REAL;
  type->args = arena_copy(arena, wanted.args, wanted.count * sizeof(Type *));
  type->has_parameters = type_is(type, FAMILY_PARAMETER);
  for (uint32_t i = 0; i < type->count; i++) {
    type->has_parameters |= type->args[i]->has_parameters;
    if (type->args[i]->depth >= type->depth)
      type->depth = type->args[i]->depth + 1;
  }
  if (type->depth > SORT_MAX_DEPTH)
    script_fail(reader, reader->previous, "a sort is nested more than %d deep", SORT_MAX_DEPTH);
  type->name = key.bytes = arena_string(arena, key.bytes, key.length);
  bindings_push(reader->heap, &reader->types, key, type);
  if (key.length > MAX_NAME) {
    text_truncate(spelling, 0);
    text_format(spelling, "{%u}", reader->types.count);
    type->name = arena_string(arena, spelling->bytes, spelling->length);
  }
  if (type->has_parameters)
    return type;
  const Type *real = type_native(SORT_REAL);
  text_truncate(spelling, 0);
  text_format(spelling, "sort|:%s", type->name);
  type->carrier = foreign_invent(reader, &(Origin){.signature = {&real, 1, real}}, MARK_FOREIGN);
  return type;
}

const Type *type_make(ScriptReader *reader, const Family *family, const Type *const *args,
                      uint32_t count) {
  return intern(reader, (Type){.family = family, .args = args, .count = count});
}

const Type *type_of_theory(ScriptReader *reader, FamilyKind kind, const Type *const *args,
                           uint32_t count) {
  return type_make(reader, theory_of_kind(kind), args, count);
}

const Type *type_indexed(ScriptReader *reader, FamilyKind kind, uint64_t first, uint64_t second) {
  if (first > SORT_MAX_INDEX || second > SORT_MAX_INDEX)
    script_fail(reader, reader->previous, "a width is more than %d", SORT_MAX_INDEX);
  if (kind == FAMILY_BIT_VECTOR && first == 0)
    script_fail(reader, reader->previous, "a bit-vector has at least one bit");
  if (kind == FAMILY_FLOAT && (first < 2 || second < 2))
    script_fail(reader, reader->previous, "each part of a float has at least two bits");
  return intern(reader, (Type){.family = theory_of_kind(kind),
                               .indices = {(uint32_t)first, (uint32_t)second}});
}

static void spend(ScriptReader *reader, const Type *type) {
  reader->sort_steps += 1 + type->count;
  if (reader->sort_steps > SORT_MAX_STEPS)
    script_fail(reader, reader->previous, "the sorts in this command expand to more than %d parts",
                SORT_MAX_STEPS);
}

const Type *type_substitute(ScriptReader *reader, const Type *type, const Type *const *args) {
  if (!type->has_parameters)
    return type;
  assert(args);
  if (type_is(type, FAMILY_PARAMETER))
    return args[type->indices[0]];
  spend(reader, type);
  ArenaMark mark = arena_mark(&reader->scratch);
  const Type **parts = ARENA_ARRAY(&reader->scratch, const Type *, type->count);
  for (uint32_t i = 0; i < type->count; i++)
    parts[i] = type_substitute(reader, type->args[i], args);
  const Type *result = type_make(reader, type->family, parts, type->count);
  arena_release(&reader->scratch, mark);
  return result;
}

// An Int may stand for a Real, so Real wins.
void type_infer(ScriptReader *reader, const Type *pattern, const Type *type, const Type **args) {
  if (type_is(pattern, FAMILY_PARAMETER)) {
    const Type **arg = &args[pattern->indices[0]];
    if (!*arg || (*arg == type_native(SORT_INT) && type == type_native(SORT_REAL)))
      *arg = type;
  } else if (pattern->has_parameters && pattern->family == type->family &&
             pattern->count == type->count) {
    spend(reader, pattern);
    for (uint32_t i = 0; i < pattern->count; i++)
      type_infer(reader, pattern->args[i], type->args[i], args);
  }
}

static const Type *read_indexed(ScriptReader *reader) {
  Item name = script_expect_name(reader);
  const Family *family = theory_named(item_name(name));
  if (!family || family->index_count == 0)
    script_fail(reader, name, "`%.*s` is not a sort with indices", SHOWN_ITEM(name));
  uint32_t indices[2] = {0};
  for (uint32_t i = 0; i < family->index_count; i++)
    indices[i] = script_index(reader, script_expect(reader, ITEM_WORD, "a width"));
  const Type *type = type_indexed(reader, family->kind, indices[0], indices[1]);
  script_expect(reader, ITEM_CLOSE, "`)`");
  return type;
}

// The script's own sorts come before those of the theories.
static const Type *apply(ScriptReader *reader, Item item, TypeList args) {
  Span name = item_name(item);
  const Family *family = bindings_find(&reader->families, name, 0);
  if (!family) {
    script_beyond_arithmetic(reader);
    for (size_t i = 0; i < COUNT_OF(FLOATS) && args.count == 0; i++)
      if (span_is(name, FLOATS[i].name))
        return type_indexed(reader, FAMILY_FLOAT, FLOATS[i].exponent, FLOATS[i].significand);
    if (span_is(name, "RegEx") && args.count == 1 && type_is(args.items[0], FAMILY_STRING))
      return type_of_theory(reader, FAMILY_LANGUAGE, NULL, 0);
    family = theory_named(name);
  }
  if (!family && native_named(name))
    script_fail(reader, item, "the sort `%.*s` takes no arguments", SHOWN_ITEM(item));
  if (!family || family->index_count > 0)
    script_fail(reader, item, "the sort `%.*s` is not declared", SHOWN_ITEM(item));
  // An array may have several indices.
  if (args.count < family->arity || (args.count > family->arity && family->kind != FAMILY_ARRAY))
    script_fail(reader, item, "the sort `%.*s` takes %u argument%s", SHOWN_ITEM(item),
                family->arity, family->arity == 1 ? "" : "s");
  return family->kind == FAMILY_DEFINED ? type_substitute(reader, family->body, args.items)
                                        : type_make(reader, family, args.items, args.count);
}

static const Type *read(ScriptReader *reader, uint32_t depth) {
  if (reader->item.kind == ITEM_WORD || reader->item.kind == ITEM_QUOTED) {
    Item item = script_expect_name(reader);
    const Type *type = bindings_find(&reader->sort_locals, item_name(item), 0);
    if (!type)
      type = native_named(item_name(item));
    return type ? type : apply(reader, item, (TypeList){0});
  }
  Item opening = script_expect(reader, ITEM_OPEN, "a sort");
  script_beyond_arithmetic(reader);
  if (depth >= SORT_MAX_DEPTH)
    script_fail(reader, opening, "a sort is nested more than %d deep", SORT_MAX_DEPTH);
  Item head = script_expect_name(reader);
  if (span_is(head.text, "_"))
    return read_indexed(reader);
  // Why3 puts brackets around a name without arguments.
  TypeList args = {0};
  while (!script_accept(reader, ITEM_CLOSE)) {
    const Type *arg = read(reader, depth + 1);
    VEC_ADD(&reader->scratch, args, arg);
  }
  return apply(reader, head, args);
}

const Type *sort_read(ScriptReader *reader) {
  return read(reader, 0);
}

TypeList sort_read_parameters(ScriptReader *reader) {
  TypeList parameters = {0};
  script_expect(reader, ITEM_OPEN, "a list of parameters, such as `()`");
  while (!script_accept(reader, ITEM_CLOSE)) {
    script_beyond_arithmetic(reader);
    Item name = script_expect_name(reader);
    if (bindings_find(&reader->sort_locals, item_name(name), 0))
      script_fail(reader, name, "`%.*s` is bound twice", SHOWN_ITEM(name));
    const Type *parameter = type_indexed(reader, FAMILY_PARAMETER, parameters.count, 0);
    bindings_push(reader->heap, &reader->sort_locals, item_name(name), parameter);
    VEC_ADD(&reader->scratch, parameters, parameter);
  }
  return parameters;
}

static Item read_unused_name(ScriptReader *reader) {
  Item item = script_expect_name(reader);
  if (bindings_find(&reader->families, item_name(item), 0) || native_named(item_name(item)))
    script_fail(reader, item, "the sort `%.*s` is already defined", SHOWN_ITEM(item));
  return item;
}

// Bars tell a script's own `String` from the theory's.
static Family *add_family(ScriptReader *reader, Item item, FamilyKind kind) {
  const char *name = script_keep_name(reader, item);
  Text *spelling = &reader->spelling;
  text_truncate(spelling, 0);
  if (theory_named(item_name(item)))
    text_format(spelling, "|%s|", name);
  else
    text_smtlib_name(spelling, name);
  Arena *arena = &reader->syntax->arena;
  Family *family = ARENA_NEW(arena, Family);
  family->name = arena_string(arena, spelling->bytes, spelling->length);
  family->kind = kind;
  bindings_push(reader->heap, &reader->families, (Span){name, strlen(name)}, family);
  return family;
}

Family *sort_read_new_name(ScriptReader *reader, FamilyKind kind) {
  return add_family(reader, read_unused_name(reader), kind);
}

void sort_declare(ScriptReader *reader) {
  script_beyond_arithmetic(reader);
  Family *family = sort_read_new_name(reader, FAMILY_DECLARED);
  if (reader->item.kind != ITEM_CLOSE)
    family->arity = script_index(reader, script_expect(reader, ITEM_WORD, "an arity"));
}

void sort_define(ScriptReader *reader) {
  Item name = read_unused_name(reader);
  uint32_t arity = sort_read_parameters(reader).count;
  const Type *body = sort_read(reader);
  Family *family = add_family(reader, name, FAMILY_DEFINED);
  family->arity = arity;
  family->body = body;
}
