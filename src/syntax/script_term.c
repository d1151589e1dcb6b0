// Sorts and terms. Each open bracket of a term is a frame, whose finished parts wait on the stack
// of values; so nesting costs heap, not the C stack.
#include "syntax/builtins.h"
#include "syntax/numeral.h"
#include "syntax/script_parser.h"

typedef enum {
  FRAME_APPLY,
  FRAME_BINDINGS, // of a `let`
  FRAME_LET_BODY,
  FRAME_QUANTIFIER,
  FRAME_ANNOTATION,
} FrameKind;

typedef struct LetName {
  Item name;
  const struct LetName *earlier;
} LetName;

typedef struct TermFrame {
  FrameKind kind;
  Item head;
  Position position;       // of the bracket
  uint32_t values, locals; // how many there were before it
  const LetName *names;
} TermFrame;

Sort script_sort(ScriptReader *reader) {
  Item item = reader->item;
  if (item.kind == ITEM_CLOSE)
    script_expected(reader, "a sort");
  Span written = script_skip_value(reader);
  Span name = item.kind == ITEM_OPEN ? written : item_name(item);
  const Sort *defined = bindings_find(&reader->sorts, name, 0);
  if (defined)
    return *defined;
  if (span_is(name, "Real"))
    return SORT_REAL;
  if (span_is(name, "Int"))
    return SORT_INT;
  if (span_is(name, "Bool"))
    return SORT_BOOL;
  script_fail(reader, item, "the sort `%.*s` is not supported; the sorts are Real, Int and Bool",
              QUOTED(written.bytes, written.length));
}

void script_check_new(ScriptReader *reader, Item name) {
  Span text = item_name(name);
  if (scope_find(&reader->scope, text.bytes, text.length) ||
      bindings_find(&reader->definitions, text, 0))
    script_fail(reader, name, "`%.*s` is already declared", SHOWN_ITEM(name));
}

// `first` is the number of the first binding of the same list.
static void bind(ScriptReader *reader, Item name, const Expr *meaning, uint32_t first) {
  if (bindings_find(&reader->locals, item_name(name), first))
    script_fail(reader, name, "`%.*s` is bound twice", SHOWN_ITEM(name));
  bindings_push(reader->heap, &reader->locals, item_name(name), meaning);
}

ExprList script_variables(ScriptReader *reader, bool quantified) {
  ExprList variables = {0};
  uint32_t first = reader->locals.count;
  script_expect(reader, ITEM_OPEN, "a list of variables");
  while (!script_accept(reader, ITEM_CLOSE)) {
    script_expect(reader, ITEM_OPEN, "a variable with its sort, as in `(x Real)`");
    Item item = script_expect_name(reader);
    Span name = item_name(item);
    Sort sort = script_sort(reader);
    script_expect(reader, ITEM_CLOSE, "`)`");
    const Symbol *symbol =
        quantified ? syntax_bind(reader->syntax, name.bytes, name.length, sort)
                   : syntax_declare(reader->syntax, name.bytes, name.length, sort, 0, NULL);
    VEC_ADD(&reader->scratch, variables, expr_variable(reader->syntax, item.position, symbol));
    bind(reader, item, VEC_LAST(variables), first);
  }
  return variables;
}

static _Noreturn void fail_unknown(ScriptReader *reader, Item item, bool applied) {
  const char *similar = applied ? builtin_resembling(item_name(item)) : NULL;
  if (similar && builtin_find((Span){similar, strlen(similar)}, IN_SCRIPTS))
    script_fail(reader, item, "`%.*s` is not declared; did you mean `%s`?", SHOWN_ITEM(item),
                similar);
  if (item.text.bytes[0] == '#')
    script_fail(reader, item, "bit-vectors are not supported");
  if (is_digit((unsigned char)item.text.bytes[0]) && !applied)
    script_fail(
        reader, item, "`%.*s` is not a numeral%s", SHOWN_ITEM(item),
        memchr(item.text.bytes, ',', item.text.length) ? "; use a point, not a decimal comma" : "");
  script_fail(reader, item, "`%.*s` is not declared", SHOWN_ITEM(item));
}

// Null if the word is no numeral. It may have a minus sign, as real files do.
static const Expr *numeral(ScriptReader *reader, Item item) {
  static const char MINUS_SIGN[] = "−";
  const char *at = item.text.bytes, *end = at + item.text.length;
  if (*at == '-')
    at++;
  else if (item.text.length > strlen(MINUS_SIGN) && memcmp(at, MINUS_SIGN, strlen(MINUS_SIGN)) == 0)
    at += strlen(MINUS_SIGN);
  Span digits = {at, (size_t)(end - at)};
  if (digits.length == 0 || numeral_length(at, end) != digits.length)
    return NULL;
  const Expr *number = numeral_read(reader->syntax, &reader->scratch, item.position, digits);
  if (!number)
    script_fail(reader, item, NUMERAL_TOO_LONG);
  const char *fault = NULL;
  return at == item.text.bytes
             ? number
             : expr_make(reader->syntax, item.position, EXPR_NEG, &number, 1, &fault);
}

// The script's own names come before the built-ins. Null if the name means nothing.
static const Expr *apply(ScriptReader *reader, Item head, Position position,
                         const Expr *const *args, uint32_t count) {
  Span name = item_name(head);
  const Expr *result = bindings_find(&reader->locals, name, 0);
  if (result && count > 0)
    script_fail(reader, head, "`%.*s` is a variable here, not a function", SHOWN_ITEM(head));
  if (result)
    return result;

  const char *fault = NULL;
  const Symbol *symbol = scope_find(&reader->scope, name.bytes, name.length);
  const Definition *definition = symbol ? NULL : bindings_find(&reader->definitions, name, 0);
  const Builtin *builtin = symbol || definition ? NULL : builtin_find(name, IN_SCRIPTS);
  if (symbol)
    result = expr_apply(reader->syntax, position, symbol, args, count, &fault);
  else if (definition)
    result = expander_apply(&reader->expander, reader->syntax, &reader->scratch, definition, args,
                            count, &fault);
  else if (builtin)
    result =
        builtin_apply(reader->syntax, &reader->scratch, position, builtin, args, count, &fault);
  if (fault)
    script_fail(reader, head, "`%.*s`: %s", SHOWN_ITEM(head), fault);
  return result;
}

static const Expr *atom(ScriptReader *reader) {
  Item item = reader->item;
  if (item.kind == ITEM_STRING)
    script_fail(reader, item, "strings are not supported");
  if ((item.kind != ITEM_WORD && item.kind != ITEM_QUOTED) || span_is(item.text, "and") ||
      span_is(item.text, "or"))
    script_expected(reader, "a term");
  // `-1` and `.5` are legal names, so a declaration of one comes first.
  const Expr *result = NULL;
  if (!is_digit((unsigned char)item.text.bytes[0]))
    result = apply(reader, item, item.position, NULL, 0);
  if (!result)
    result = numeral(reader, item);
  if (!result)
    fail_unknown(reader, item, false);
  script_advance(reader);
  return result;
}

static void open_binding(ScriptReader *reader, TermFrame *frame) {
  script_expect(reader, ITEM_OPEN, "a binding, as in `(x 1)`");
  LetName name = {script_expect_name(reader), frame->names};
  frame->names = arena_copy(&reader->scratch, &name, sizeof name);
}

// All the terms were read before any name is bound, so `let` binds in parallel.
static void next_binding(ScriptReader *reader, TermFrame *frame) {
  if (!script_accept(reader, ITEM_CLOSE)) {
    open_binding(reader, frame);
    return;
  }
  for (const LetName *name = frame->names; name; name = name->earlier)
    bind(reader, name->name, VEC_POP(reader->values), frame->locals);
  frame->kind = FRAME_LET_BODY;
}

static void open_frame(ScriptReader *reader) {
  if (reader->frames.count >= SCRIPT_MAX_NESTING)
    script_fail(reader, reader->item, "the term is nested more than %d deep", SCRIPT_MAX_NESTING);
  TermFrame frame = {.position = reader->item.position,
                     .values = reader->values.count,
                     .locals = reader->locals.count};
  script_advance(reader);
  Item head = frame.head = reader->item;
  if (head.kind == ITEM_OPEN || span_is(head.text, "_") || span_is(head.text, "as") ||
      span_is(head.text, "match"))
    script_fail(reader, head,
                "expected the name of a function; `_`, `as` and `match` are not supported");
  if (head.kind != ITEM_QUOTED && head.kind != ITEM_WORD)
    script_expected(reader, "the name of a function");
  script_advance(reader);
  if (span_is(head.text, "let")) {
    frame.kind = FRAME_BINDINGS;
    script_expect(reader, ITEM_OPEN, "a list of bindings");
    next_binding(reader, &frame);
  } else if (span_is(head.text, "forall") || span_is(head.text, "exists")) {
    frame.kind = FRAME_QUANTIFIER;
    ExprList variables = script_variables(reader, true);
    for (uint32_t i = 0; i < variables.count; i++)
      VEC_PUSH(reader->heap, reader->values, variables.items[i]);
    reader->open_binders++;
  } else if (span_is(head.text, "!")) {
    frame.kind = FRAME_ANNOTATION;
  }
  VEC_PUSH(reader->heap, reader->frames, frame);
}

// Under a binder the term may have no meaning outside it, so there the name is ignored.
static void give_name(ScriptReader *reader, const Expr *term) {
  Item item = script_expect_name(reader);
  if (reader->open_binders > 0)
    return;
  script_check_new(reader, item);
  Span name = item_name(item);
  reader->named = term;
  reader->name = arena_string(&reader->syntax->arena, name.bytes, name.length);
  script_define(reader, definition_new(reader->syntax, &reader->scratch, reader->name,
                                       (ExprList){0}, term->sort, term));
}

static void read_attributes(ScriptReader *reader, const Expr *term) {
  while (reader->item.kind != ITEM_CLOSE) {
    Item keyword = script_expect(reader, ITEM_KEYWORD, "an attribute, such as `:named`");
    if (span_is(keyword.text, ":named"))
      give_name(reader, term);
    else if (reader->item.kind != ITEM_KEYWORD && reader->item.kind != ITEM_CLOSE)
      script_skip_value(reader);
  }
}

static const Expr *frame_value(ScriptReader *reader, const TermFrame *frame) {
  uint32_t count = reader->values.count - frame->values;
  const Expr *const *parts = reader->values.items + frame->values;
  const Expr *result = NULL;
  const char *fault = NULL;
  switch (frame->kind) {
  case FRAME_APPLY:
    result = apply(reader, frame->head, frame->position, parts, count);
    if (!result)
      fail_unknown(reader, frame->head, true);
    return result;
  case FRAME_QUANTIFIER:
    reader->open_binders--;
    result = expr_make(reader->syntax, frame->position,
                       span_is(frame->head.text, "forall") ? EXPR_FORALL : EXPR_EXISTS, parts,
                       count, &fault);
    if (!result)
      script_fail(reader, frame->head, "`%.*s`: %s", SHOWN_ITEM(frame->head), fault);
    return result;
  case FRAME_ANNOTATION: read_attributes(reader, parts[0]); return parts[0];
  default: return parts[0];
  }
}

static const Expr *close_frame(ScriptReader *reader) {
  TermFrame frame = VEC_POP(reader->frames);
  const Expr *result = frame_value(reader, &frame);
  script_expect(reader, ITEM_CLOSE, "`)`");
  reader->values.count = frame.values;
  bindings_truncate(reader->heap, &reader->locals, frame.locals);
  return result;
}

// Gives the innermost frame a part. Returns the frame's value if that completes it, else null.
static const Expr *add_part(ScriptReader *reader, const Expr *part) {
  VEC_PUSH(reader->heap, reader->values, part);
  TermFrame *frame = &VEC_LAST(reader->frames);
  if (frame->kind == FRAME_BINDINGS) {
    script_expect(reader, ITEM_CLOSE, "`)`");
    next_binding(reader, frame);
    return NULL;
  }
  return frame->kind == FRAME_APPLY ? NULL : close_frame(reader);
}

const Expr *script_term(ScriptReader *reader) {
  VEC_RESERVE(reader->heap, reader->values, 1);
  for (;;) {
    const Expr *done = NULL;
    if (reader->item.kind == ITEM_OPEN)
      open_frame(reader);
    else if (reader->item.kind == ITEM_CLOSE && reader->frames.count > 0 &&
             VEC_LAST(reader->frames).kind == FRAME_APPLY)
      done = close_frame(reader);
    else
      done = atom(reader);
    while (done && reader->frames.count > 0)
      done = add_part(reader, done);
    if (done)
      return done;
  }
}
