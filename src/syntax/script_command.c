// The commands. Whatever cannot be taken back (push, pop, reset, options) is done only after the
// whole command has been read.
#include "syntax/script_parser.h"

static const char *temporary(ScriptReader *reader, Span text) {
  return arena_string(&reader->scratch, text.bytes, text.length);
}

static const Expr *formula(ScriptReader *reader) {
  Item start = reader->item;
  const Expr *term = script_term(reader);
  if (term->sort != SORT_BOOL)
    script_fail(reader, start, "expected a formula, found a number");
  return term;
}

static void read_assert(ScriptReader *reader, Command *command) {
  command->expr = formula(reader);
  command->name = command->expr == reader->named ? reader->name : NULL;
}

static void read_terms(ScriptReader *reader, Command *command) {
  script_expect(reader, ITEM_OPEN, "a list of terms");
  while (!script_accept(reader, ITEM_CLOSE)) {
    const char *start = reader->item.text.bytes;
    const Expr *term = command->kind == COMMAND_GET_VALUE ? script_term(reader) : formula(reader);
    Span text = {start, (size_t)(reader->item.text.bytes - start)};
    CommandTerm entry = {term, script_one_line(reader, text)};
    VEC_ADD(&reader->scratch, command->terms, entry);
  }
}

static void read_levels(ScriptReader *reader, Command *command) {
  Item item = reader->item;
  uint64_t levels = 1;
  if (item.kind != ITEM_CLOSE) {
    levels = 0;
    for (size_t i = 0; i < item.text.length && levels <= UINT32_MAX; i++) {
      if (!is_digit((unsigned char)item.text.bytes[i]))
        script_expected(reader, "a number of levels");
      levels = 10 * levels + (uint64_t)(item.text.bytes[i] - '0');
    }
    script_advance(reader);
  }
  if (command->kind == COMMAND_POP && levels > reader->level)
    script_fail(reader, item, "cannot pop more levels than the %u pushed", reader->level);
  if (command->kind == COMMAND_PUSH && reader->level + levels > SCRIPT_MAX_LEVELS)
    script_fail(reader, item, "at most %d levels can be pushed", SCRIPT_MAX_LEVELS);
  command->levels = (uint32_t)levels;
}

static void declare(ScriptReader *reader, Command *command, Item item, uint32_t arity,
                    const Sort *domain) {
  Sort sort = script_sort(reader);
  script_check_new(reader, item);
  Span name = item_name(item);
  command->symbol = syntax_declare(reader->syntax, name.bytes, name.length, sort, arity, domain);
  scope_add(&reader->scope, command->symbol);
}

static void read_declare_const(ScriptReader *reader, Command *command) {
  declare(reader, command, script_expect_name(reader), 0, NULL);
}

static void read_declare_fun(ScriptReader *reader, Command *command) {
  Item name = script_expect_name(reader);
  script_expect(reader, ITEM_OPEN, "a list of sorts, such as `()`");
  VEC(Sort) domain = {0};
  while (!script_accept(reader, ITEM_CLOSE)) {
    Sort sort = script_sort(reader);
    VEC_ADD(&reader->scratch, domain, sort);
  }
  declare(reader, command, name, domain.count, domain.items);
}

static void define(ScriptReader *reader, Command *command, Item item, ExprList parameters) {
  static const char *const SORT_NAMES[] = {"Bool", "Int", "Real"};
  Sort sort = script_sort(reader);
  Item start = reader->item;
  reader->open_binders = parameters.count > 0;
  const Expr *body = script_term(reader);
  if (body->sort != sort && !(body->sort == SORT_INT && sort == SORT_REAL))
    script_fail(reader, start, "expected a term of sort %s, found one of sort %s", SORT_NAMES[sort],
                SORT_NAMES[body->sort]);
  script_check_new(reader, item);
  Span name = item_name(item);
  command->name = arena_string(&reader->syntax->arena, name.bytes, name.length);
  script_define(reader, definition_new(reader->syntax, &reader->scratch, command->name, parameters,
                                       sort, body));
}

static void read_define_const(ScriptReader *reader, Command *command) {
  define(reader, command, script_expect_name(reader), (ExprList){0});
}

static void read_define_fun(ScriptReader *reader, Command *command) {
  Item name = script_expect_name(reader);
  define(reader, command, name, script_variables(reader, false));
}

static void read_define_sort(ScriptReader *reader, Command *command) {
  static const Sort SORTS[] = {SORT_BOOL, SORT_INT, SORT_REAL};
  Item item = script_expect_name(reader);
  Span name = item_name(item);
  if (bindings_find(&reader->sorts, name, 0) || span_is(name, "Real") || span_is(name, "Int") ||
      span_is(name, "Bool"))
    script_fail(reader, item, "the sort `%.*s` is already defined", SHOWN_ITEM(item));
  script_expect(reader, ITEM_OPEN, "`()`");
  if (!script_accept(reader, ITEM_CLOSE))
    script_fail(reader, reader->item, "sorts with parameters are not supported");
  const Sort *sort = &SORTS[script_sort(reader)];
  command->name = name.bytes = arena_string(&reader->syntax->arena, name.bytes, name.length);
  bindings_push(reader->heap, &reader->sorts, name, sort);
}

static void read_keyword(ScriptReader *reader, Command *command) {
  command->name = temporary(reader, script_expect(reader, ITEM_KEYWORD, "a keyword").text);
}

static bool sets_global_declarations(const Command *command) {
  return command->kind == COMMAND_SET_OPTION && strcmp(command->name, ":global-declarations") == 0;
}

static void read_attribute(ScriptReader *reader, Command *command) {
  read_keyword(reader, command);
  Item value = reader->item;
  if (sets_global_declarations(command) && !span_is(value.text, "true") &&
      !span_is(value.text, "false"))
    script_expected(reader, "`true` or `false`");
  command->value = value.kind == ITEM_CLOSE ? "" : temporary(reader, script_skip_value(reader));
}

static void read_logic(ScriptReader *reader, Command *command) {
  command->value = temporary(reader, item_name(script_expect_name(reader)));
}

static void read_echo(ScriptReader *reader, Command *command) {
  command->value = temporary(reader, script_expect(reader, ITEM_STRING, "a string").text);
}

static void read_nothing(ScriptReader *reader, Command *command) {
  (void)reader;
  (void)command;
}

static void skip_arguments(ScriptReader *reader, Command *command) {
  command->name = temporary(reader, reader->previous.text);
  while (reader->item.kind != ITEM_CLOSE)
    script_skip_value(reader);
}

static void refuse(ScriptReader *reader, Command *command) {
  (void)command;
  script_fail(reader, reader->previous, "`%.*s` is not supported", SHOWN_ITEM(reader->previous));
}

// clang-format off
static const struct {
  char name[24];
  CommandKind kind;
  void (*read)(ScriptReader *reader, Command *command);
} COMMANDS[] = {
  {"assert",                COMMAND_ASSERT,                read_assert},
  {"declare-fun",           COMMAND_DECLARE,               read_declare_fun},
  {"declare-const",         COMMAND_DECLARE,               read_declare_const},
  {"define-fun",            COMMAND_DEFINE,                read_define_fun},
  {"define-const",          COMMAND_DEFINE,                read_define_const},
  {"define-sort",           COMMAND_DEFINE,                read_define_sort},
  {"set-info",              COMMAND_SET_INFO,              read_attribute},
  {"set-option",            COMMAND_SET_OPTION,            read_attribute},
  {"set-logic",             COMMAND_SET_LOGIC,             read_logic},
  {"check-sat",             COMMAND_CHECK_SAT,             read_nothing},
  {"check-sat-assuming",    COMMAND_CHECK_SAT_ASSUMING,    read_terms},
  {"push",                  COMMAND_PUSH,                  read_levels},
  {"pop",                   COMMAND_POP,                   read_levels},
  {"exit",                  COMMAND_EXIT,                  read_nothing},
  {"echo",                  COMMAND_ECHO,                  read_echo},
  {"reset",                 COMMAND_RESET,                 read_nothing},
  {"reset-assertions",      COMMAND_RESET_ASSERTIONS,      read_nothing},
  {"get-model",             COMMAND_GET_MODEL,             read_nothing},
  {"get-value",             COMMAND_GET_VALUE,             read_terms},
  {"get-proof",             COMMAND_GET_PROOF,             read_nothing},
  {"get-unsat-core",        COMMAND_GET_UNSAT_CORE,        read_nothing},
  {"get-unsat-assumptions", COMMAND_GET_UNSAT_ASSUMPTIONS, read_nothing},
  {"get-info",              COMMAND_GET_INFO,              read_keyword},
  {"get-option",            COMMAND_GET_OPTION,            read_keyword},
  {"get-assertions",        COMMAND_UNSUPPORTED,           skip_arguments},
  {"get-assignment",        COMMAND_UNSUPPORTED,           skip_arguments},
  {"declare-sort",          COMMAND_ERROR,                 refuse},
  {"declare-datatype",      COMMAND_ERROR,                 refuse},
  {"declare-datatypes",     COMMAND_ERROR,                 refuse},
  {"define-fun-rec",        COMMAND_ERROR,                 refuse},
  {"define-funs-rec",       COMMAND_ERROR,                 refuse},
};
// clang-format on

static void pop(ScriptReader *reader, uint32_t count) {
  reader->level -= count;
  while (count > 0) {
    Levels *top = &VEC_LAST(reader->pushed);
    uint32_t taken = count < top->count ? count : top->count;
    if (!reader->global_declarations)
      script_shrink(reader, top->extent);
    count -= taken;
    top->count -= taken;
    reader->pushed.count -= top->count == 0;
  }
}

static void take_effect(ScriptReader *reader, const Command *command) {
  if (command->kind == COMMAND_PUSH && command->levels > 0) {
    VEC_PUSH(reader->heap, reader->pushed, (Levels){script_extent(reader), command->levels});
    reader->level += command->levels;
  } else if (command->kind == COMMAND_POP) {
    pop(reader, command->levels);
  } else if (command->kind == COMMAND_RESET || command->kind == COMMAND_RESET_ASSERTIONS) {
    reader->global_declarations &= command->kind != COMMAND_RESET;
    pop(reader, reader->level);
    if (!reader->global_declarations)
      script_shrink(reader, (Extent){0});
  } else if (sets_global_declarations(command)) {
    reader->global_declarations = strcmp(command->value, "true") == 0;
  }
}

void script_command(ScriptReader *reader, Command *command) {
  Item head = script_expect(reader, ITEM_WORD, "the name of a command");
  size_t row = 0;
  while (row < COUNT_OF(COMMANDS) && !span_is(head.text, COMMANDS[row].name))
    row++;
  if (row == COUNT_OF(COMMANDS))
    script_fail(reader, head, "`%.*s` is not a command", SHOWN_ITEM(head));
  command->kind = COMMANDS[row].kind;
  COMMANDS[row].read(reader, command);
  script_expect(reader, ITEM_CLOSE, "`)`");
  take_effect(reader, command);
}
