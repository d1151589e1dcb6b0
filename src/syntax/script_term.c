// Terms. Each open bracket of a term is a frame, whose finished parts wait on the stack of values;
// so nesting costs heap, not the C stack.
#include "syntax/script_parser.h"

typedef enum {
  FRAME_APPLY,
  FRAME_BINDINGS, // of a `let`
  FRAME_LET_BODY,
  FRAME_QUANTIFIER,
  FRAME_LAMBDA,
  FRAME_ANNOTATION,
  FRAME_MATCH, // its values are the subject, then a condition and a term for each case
} FrameKind;

// The names of a `let` or the constructors of a `match`, the latest first.
typedef struct Link {
  Item name;
  const struct Link *earlier;
} Link;

typedef struct TermFrame {
  FrameKind kind;
  Binder binder; // around it
  Item head;
  const Identifier *identifier;               // if the head is more than a name
  Position position;                          // of the bracket
  uint32_t values, locals, variables, guards; // how many there were before it
  const Link *names;
  bool has_default; // a case of the `match` takes everything
} TermFrame;

static void push_value(ScriptReader *reader, Typed value) {
  VEC_PUSH(reader->heap, reader->values, value.expr);
  VEC_PUSH(reader->heap, reader->value_types, value.type);
}

static Typed value_at(const ScriptReader *reader, uint32_t index) {
  return (Typed){reader->values.items[index], reader->value_types.items[index]};
}

static void keep_values(ScriptReader *reader, uint32_t count) {
  reader->values.count = reader->value_types.count = count;
}

// `first` is the number of the first binding of the same list.
static void bind(ScriptReader *reader, Item name, Typed meaning, uint32_t first) {
  if (bindings_find(&reader->locals, item_name(name), first))
    script_fail(reader, name, "`%.*s` is bound twice", SHOWN_ITEM(name));
  bindings_push(reader->heap, &reader->locals, item_name(name),
                arena_copy(&reader->scratch, &meaning, sizeof meaning));
}

static void link_name(ScriptReader *reader, TermFrame *frame, Item name) {
  Link link = {name, frame->names};
  frame->names = arena_copy(&reader->scratch, &link, sizeof link);
}

Variables script_sorted_names(ScriptReader *reader, const char *what) {
  Variables variables = {0};
  while (!script_accept(reader, ITEM_CLOSE)) {
    script_expect(reader, ITEM_OPEN, what);
    Item name = script_expect_name(reader);
    const Type *type = sort_read(reader);
    script_expect(reader, ITEM_CLOSE, "`)`");
    VEC_ADD(&reader->scratch, variables.names, name);
    VEC_ADD(&reader->scratch, variables.types, type);
  }
  return variables;
}

Variables script_variables(ScriptReader *reader) {
  script_expect(reader, ITEM_OPEN, "a list of variables");
  return script_sorted_names(reader, "a variable with its sort, as in `(x Real)`");
}

ExprList script_bind(ScriptReader *reader, const Variables *variables, bool quantified) {
  ExprList raw = {0};
  for (uint32_t i = 0; i < variables->names.count; i++) {
    Item item = variables->names.items[i];
    Span name = item_name(item);
    Sort sort = variables->types.items[i]->sort;
    const Symbol *symbol =
        quantified ? syntax_bind(reader->syntax, name.bytes, name.length, sort)
                   : syntax_declare(reader->syntax, name.bytes, name.length, sort, 0, NULL);
    VEC_ADD(&reader->scratch, raw, expr_variable(reader->syntax, item.position, symbol));
    VEC_PUSH(reader->heap, reader->variables, VEC_LAST(raw));
  }
  uint32_t first = reader->locals.count;
  for (uint32_t i = 0; i < raw.count; i++) {
    const Type *type = variables->types.items[i];
    reader->head = variables->names.items[i];
    bind(reader, reader->head, (Typed){foreign_wrap(reader, type, raw.items[i]), type}, first);
  }
  return raw;
}

// All the terms were read before any name is bound, so `let` binds in parallel.
static void next_binding(ScriptReader *reader, TermFrame *frame) {
  if (!script_accept(reader, ITEM_CLOSE)) {
    script_expect(reader, ITEM_OPEN, "a binding, as in `(x 1)`");
    link_name(reader, frame, script_expect_name(reader));
    return;
  }
  uint32_t index = reader->values.count;
  for (const Link *link = frame->names; link; link = link->earlier)
    bind(reader, link->name, value_at(reader, --index), frame->locals);
  keep_values(reader, index);
  frame->kind = FRAME_LET_BODY;
}

// The variables of `(constructor x y)`, up to its closing bracket.
static void bind_fields(ScriptReader *reader, const TermFrame *frame, const Function *constructor) {
  for (uint32_t i = 0; i < constructor->signature.arity; i++) {
    Item name = script_expect_name(reader);
    Typed field =
        datatype_select(reader, constructor->selectors[i], value_at(reader, frame->values));
    if (!span_is(name.text, "_"))
      bind(reader, name, field, frame->locals);
  }
  script_expect(reader, ITEM_CLOSE, "`)`");
}

// Reads a pattern and binds its variables. Returns the condition for it to match.
static const Expr *read_pattern(ScriptReader *reader, TermFrame *frame) {
  Typed subject = value_at(reader, frame->values);
  bool bracketed = script_accept(reader, ITEM_OPEN);
  Item name = reader->head = script_expect_name(reader);
  const Function *constructor = datatype_constructor(reader, item_name(name));
  if (!bracketed && (!constructor || constructor->signature.arity > 0 ||
                     constructor->signature.range->family != subject.type->family)) {
    bind(reader, name, subject, frame->locals);
    frame->has_default = true;
    return foreign_make(reader, EXPR_TRUE, NULL, 0);
  }
  if (!constructor)
    script_fail(reader, name, "`%.*s` is not a constructor", SHOWN_ITEM(name));
  const Expr *condition = datatype_test(reader, constructor, subject);
  link_name(reader, frame, name);
  if (bracketed)
    bind_fields(reader, frame, constructor);
  return condition;
}

// After the subject or a case's term. False if no case is left.
static bool next_case(ScriptReader *reader, TermFrame *frame) {
  bool is_first = reader->values.count == frame->values + 1;
  if (is_first && !type_is(value_at(reader, frame->values).type, FAMILY_DATATYPE))
    script_fail(reader, frame->head, "`match`: expected a term of a datatype");
  script_expect(reader, is_first ? ITEM_OPEN : ITEM_CLOSE, is_first ? "a list of cases" : "`)`");
  bindings_truncate(reader->heap, &reader->locals, frame->locals);
  if (!is_first && script_accept(reader, ITEM_CLOSE))
    return false;
  script_expect(reader, ITEM_OPEN, "a case, as in `((cons x rest) x)`");
  push_value(reader, (Typed){read_pattern(reader, frame), type_native(SORT_BOOL)});
  return true;
}

static void check_exhaustive(ScriptReader *reader, const TermFrame *frame) {
  if (frame->has_default)
    return;
  const Family *family = value_at(reader, frame->values).type->family;
  bool *covered = ARENA_ARRAY(&reader->scratch, bool, family->constructor_count);
  for (const Link *link = frame->names; link; link = link->earlier)
    covered[datatype_constructor(reader, item_name(link->name))->index] = true;
  for (uint32_t i = 0; i < family->constructor_count; i++)
    if (!covered[i])
      script_fail(reader, frame->head, "`match`: there is no case for `%.48s`",
                  family->constructors[i]->name);
}

// Some case matches, so the last needs no condition.
static Typed match_value(ScriptReader *reader, const TermFrame *frame) {
  check_exhaustive(reader, frame);
  uint32_t index = reader->values.count - 1;
  Typed result = value_at(reader, index);
  while ((index -= 2) > frame->values) {
    Typed term = value_at(reader, index);
    if (term.type == type_native(SORT_REAL) && result.type == type_native(SORT_INT))
      result.type = term.type;
    script_check_type(reader, frame->head, result.type, term);
    result.expr = foreign_ite(reader, reader->values.items[index - 1], term, result);
  }
  return result;
}

static void open_binder(ScriptReader *reader, TermFrame *frame, FrameKind kind) {
  Variables variables = script_variables(reader);
  ExprList raw = script_bind(reader, &variables, kind == FRAME_QUANTIFIER);
  for (uint32_t i = 0; i < raw.count; i++)
    push_value(reader, (Typed){raw.items[i], variables.types.items[i]});
  frame->kind = kind;
  reader->binder = kind == FRAME_QUANTIFIER ? BINDER_QUANTIFIER : BINDER_FUNCTION;
}

// After a head that is one word.
static void open_special_form(ScriptReader *reader, TermFrame *frame) {
  Span word = frame->head.text;
  if (span_is(word, "let")) {
    frame->kind = FRAME_BINDINGS;
    script_expect(reader, ITEM_OPEN, "a list of bindings");
    next_binding(reader, frame);
  } else if (span_is(word, "forall") || span_is(word, "exists")) {
    open_binder(reader, frame, FRAME_QUANTIFIER);
  } else if (span_is(word, "!")) {
    frame->kind = FRAME_ANNOTATION;
  } else if (span_is(word, "match")) {
    script_beyond_arithmetic(reader);
    frame->kind = FRAME_MATCH;
  } else if (span_is(word, "lambda") && !script_is_declared(reader, word) &&
             !bindings_find(&reader->locals, word, 0)) {
    script_beyond_arithmetic(reader);
    open_binder(reader, frame, FRAME_LAMBDA);
  }
}

// Returns the term if the bracket is only an identifier, such as `(_ bv1 8)`.
static Typed open_frame(ScriptReader *reader) {
  if (reader->frames.count >= SCRIPT_MAX_NESTING)
    script_fail(reader, reader->item, "the term is nested more than %d deep", SCRIPT_MAX_NESTING);
  TermFrame frame = {.binder = reader->binder,
                     .position = reader->item.position,
                     .values = reader->values.count,
                     .locals = reader->locals.count,
                     .variables = reader->variables.count,
                     .guards = reader->guards.count};
  script_advance(reader);
  frame.head = reader->item;
  if (span_is(frame.head.text, "_") || span_is(frame.head.text, "as")) {
    Identifier identifier = script_identifier(reader);
    return script_apply(reader, &identifier, frame.position, (Arguments){0});
  }
  if (script_accept(reader, ITEM_OPEN)) {
    Identifier identifier = script_identifier(reader);
    frame.identifier = arena_copy(&reader->scratch, &identifier, sizeof identifier);
  } else if (!script_accept(reader, ITEM_QUOTED)) {
    script_expect(reader, ITEM_WORD, "the name of a function");
    open_special_form(reader, &frame);
  }
  VEC_PUSH(reader->heap, reader->frames, frame);
  return (Typed){0};
}

// Under a binder the term may have no meaning outside it, so there a name is ignored.
static void read_attributes(ScriptReader *reader, Typed term) {
  while (reader->item.kind != ITEM_CLOSE) {
    Item keyword = script_expect(reader, ITEM_KEYWORD, "an attribute, such as `:named`");
    if (span_is(keyword.text, ":named")) {
      Item name = script_expect_name(reader);
      if (reader->binder == BINDER_NONE)
        define_label(reader, name, term);
    } else if (reader->item.kind != ITEM_KEYWORD && reader->item.kind != ITEM_CLOSE) {
      script_skip_value(reader);
    }
  }
}

// The variables that name deep parts of the body (foreign_cut) are bound here too.
static Typed quantifier_value(ScriptReader *reader, const TermFrame *frame) {
  bool universal = span_is(frame->head.text, "forall");
  Typed body = value_at(reader, reader->values.count - 1);
  if (type_is_foreign(body.type))
    script_check_type(reader, frame->head, type_native(SORT_BOOL), body);
  if (reader->guards.count > frame->guards) {
    const Expr *const *guards = reader->guards.items + frame->guards;
    uint32_t count = reader->guards.count - frame->guards;
    keep_values(reader, reader->values.count - 1);
    for (uint32_t i = 0; i < count; i++)
      push_value(reader, (Typed){guards[i]->args[0], NULL});
    body.expr = foreign_binary(reader, universal ? EXPR_IMPLIES : EXPR_AND,
                               foreign_make(reader, EXPR_AND, guards, count), body.expr);
    push_value(reader, body);
    reader->guards.count = frame->guards;
  }
  const char *fault = NULL;
  body.expr =
      expr_make(reader->syntax, frame->position, universal ? EXPR_FORALL : EXPR_EXISTS,
                reader->values.items + frame->values, reader->values.count - frame->values, &fault);
  if (!body.expr)
    script_refuse(reader, fault);
  return body;
}

static Typed lambda_value(ScriptReader *reader, const TermFrame *frame, Arguments parts) {
  if (parts.count < 2)
    script_fail(reader, frame->head, "`lambda`: expected bound variables and a term");
  return foreign_leave_out(reader, type_of_theory(reader, FAMILY_ARRAY, parts.types, parts.count));
}

static Typed frame_value(ScriptReader *reader, const TermFrame *frame) {
  Arguments parts = {reader->values.items + frame->values,
                     reader->value_types.items + frame->values,
                     reader->values.count - frame->values};
  switch (frame->kind) {
  case FRAME_APPLY:
    return script_apply(reader,
                        frame->identifier ? frame->identifier : &(Identifier){.name = frame->head},
                        frame->position, parts);
  case FRAME_QUANTIFIER: return quantifier_value(reader, frame);
  case FRAME_LAMBDA: return lambda_value(reader, frame, parts);
  case FRAME_MATCH: return match_value(reader, frame);
  case FRAME_ANNOTATION: read_attributes(reader, value_at(reader, frame->values)); break;
  default: break;
  }
  return value_at(reader, frame->values);
}

static Typed close_frame(ScriptReader *reader) {
  TermFrame frame = VEC_POP(reader->frames);
  reader->head = frame.head;
  reader->binder = frame.binder;
  reader->variables.count = frame.variables;
  Typed result = frame_value(reader, &frame);
  script_expect(reader, ITEM_CLOSE, "`)`");
  keep_values(reader, frame.values);
  bindings_truncate(reader->heap, &reader->locals, frame.locals);
  return foreign_cut(reader, result);
}

// Gives the innermost frame a part. Returns the frame's value if that completes it.
static Typed add_part(ScriptReader *reader, Typed part) {
  push_value(reader, part);
  TermFrame *frame = &VEC_LAST(reader->frames);
  if (frame->kind == FRAME_BINDINGS) {
    script_expect(reader, ITEM_CLOSE, "`)`");
    next_binding(reader, frame);
    return (Typed){0};
  }
  if (frame->kind == FRAME_APPLY || (frame->kind == FRAME_MATCH && next_case(reader, frame)))
    return (Typed){0};
  return close_frame(reader);
}

Typed script_term(ScriptReader *reader) {
  VEC_RESERVE(reader->heap, reader->values, 1);
  VEC_RESERVE(reader->heap, reader->value_types, 1);
  for (;;) {
    Typed done;
    if (reader->item.kind == ITEM_OPEN)
      done = open_frame(reader);
    else if (reader->item.kind == ITEM_CLOSE && reader->frames.count > 0 &&
             VEC_LAST(reader->frames).kind == FRAME_APPLY)
      done = close_frame(reader);
    else
      done = script_atom(reader);
    while (done.expr && reader->frames.count > 0)
      done = add_part(reader, done);
    if (done.expr)
      return done;
  }
}
