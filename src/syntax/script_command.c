// The commands. Whatever cannot be taken back (push, pop, reset, options) is done only after the
// whole command has been read.
#include "syntax/script_parser.h"

static const char *temporary(ScriptReader *reader, Span text) {
  return arena_string(&reader->scratch, text.bytes, text.length);
}

static const Expr *formula(ScriptReader *reader) {
  Item start = reader->item;
  Typed term = script_term(reader);
  if (type_is_foreign(term.type))
    script_fail(reader, start, "expected a formula, found a term of sort %s", term.type->name);
  if (term.expr->sort != SORT_BOOL)
    script_fail(reader, start, "expected a formula, found a number");
  return term.expr;
}

static const char *text_since(ScriptReader *reader, const char *start) {
  return script_one_line(reader, (Span){start, (size_t)(reader->item.text.bytes - start)});
}

static void read_assert(ScriptReader *reader, Command *command) {
  const char *start = reader->item.text.bytes;
  const Expr *expr = formula(reader);
  command->name = expr == reader->named ? reader->name : NULL;
  command->expr = facts_conjoin(reader, expr);
  if (reader->keeps_texts)
    command->value = text_since(reader, start);
}

static void read_terms(ScriptReader *reader, Command *command) {
  uint32_t visited = reader->visited.count;
  script_expect(reader, ITEM_OPEN, "a list of terms");
  while (!script_accept(reader, ITEM_CLOSE)) {
    const char *start = reader->item.text.bytes;
    CommandTerm term = {command->kind == COMMAND_GET_VALUE ? script_term(reader).expr
                                                           : facts_conjoin(reader, formula(reader)),
                        NULL};
    term.text = text_since(reader, start);
    VEC_ADD(&reader->scratch, command->terms, term);
  }
  facts_forget(reader, visited);
}

static void list_labels(ScriptReader *reader, Command *command) {
  command->terms.items = reader->labels.items;
  command->terms.count = reader->labels.count;
}

static void list_assertions(ScriptReader *reader, Command *command) {
  bool known = reader->keeps_texts;
  for (uint32_t i = 0; known && i < reader->texts.count; i++)
    known = reader->texts.items[i].text != NULL;
  command->kind = known ? COMMAND_GET_ASSERTIONS : COMMAND_UNSUPPORTED;
  command->terms.items = reader->texts.items;
  command->terms.count = known ? reader->texts.count : 0;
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

static void read_keyword(ScriptReader *reader, Command *command) {
  command->name = temporary(reader, script_expect(reader, ITEM_KEYWORD, "a keyword").text);
}

static bool sets(const Command *command, const char *option) {
  return command->kind == COMMAND_SET_OPTION && strcmp(command->name, option) == 0;
}

static void read_attribute(ScriptReader *reader, Command *command) {
  read_keyword(reader, command);
  Item value = reader->item;
  if (sets(command, ":global-declarations") && !span_is(value.text, "true") &&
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

// clang-format off
static const struct {
  char name[24];
  CommandKind kind;
  void (*read)(ScriptReader *reader, Command *command);
} COMMANDS[] = {
  {"assert",                COMMAND_ASSERT,                read_assert},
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
  {"get-assertions",        COMMAND_GET_ASSERTIONS,        list_assertions},
  {"get-assignment",        COMMAND_GET_ASSIGNMENT,        list_labels},
};

static const struct {
  char name[24];
  void (*read)(ScriptReader *reader);
} DECLARATIONS[] = {
  {"declare-fun",       declare_fun},
  {"declare-const",     declare_const},
  {"define-fun",        define_fun},
  {"define-const",      define_const},
  {"define-sort",       sort_define},
  {"declare-sort",      sort_declare},
  {"declare-datatype",  datatype_declare},
  {"declare-datatypes", datatype_declare_several},
  {"define-fun-rec",    define_fun_rec},
  {"define-funs-rec",   define_funs_rec},
};
// clang-format on

static void go_back(ScriptReader *reader, Extent extent, Asserted asserted) {
  facts_forget(reader, asserted.visited);
  reader->texts.count = asserted.texts;
  if (reader->global_declarations)
    return;
  script_shrink(reader, extent);
  reader->garbage = extent.syntax;
  reader->has_garbage = true;
}

static void push(ScriptReader *reader, uint32_t count) {
  Asserted asserted = {reader->visited.count, reader->texts.count};
  if (count > 0)
    VEC_PUSH(reader->heap, reader->pushed, (Levels){script_extent(reader), asserted, count});
  reader->level += count;
}

static void pop(ScriptReader *reader, uint32_t count) {
  reader->level -= count;
  while (count > 0) {
    Levels *top = &VEC_LAST(reader->pushed);
    uint32_t taken = count < top->count ? count : top->count;
    go_back(reader, top->extent, top->asserted);
    count -= taken;
    top->count -= taken;
    reader->pushed.count -= top->count == 0;
  }
}

static void reset_assertions(ScriptReader *reader) {
  pop(reader, reader->level);
  go_back(reader, reader->start, (Asserted){0});
}

static void keep_text(ScriptReader *reader, const Command *command) {
  const char *text = command->value;
  if (text)
    text = arena_string(&reader->syntax->arena, text, strlen(text));
  VEC_PUSH(reader->heap, reader->texts, (CommandTerm){command->expr, text});
}

static void take_effect(ScriptReader *reader, const Command *command) {
  if (command->kind == COMMAND_ASSERT) {
    keep_text(reader, command);
  } else if (command->kind == COMMAND_PUSH) {
    push(reader, command->levels);
  } else if (command->kind == COMMAND_POP) {
    pop(reader, command->levels);
  } else if (command->kind == COMMAND_RESET) {
    reader->global_declarations = reader->keeps_texts = false;
    reset_assertions(reader);
  } else if (command->kind == COMMAND_RESET_ASSERTIONS) {
    reset_assertions(reader);
  } else if (sets(command, ":global-declarations")) {
    reader->global_declarations = strcmp(command->value, "true") == 0;
  } else if (sets(command, ":produce-assertions") || sets(command, ":interactive-mode")) {
    reader->keeps_texts = strcmp(command->value, "true") == 0;
  }
}

static void read_arguments(ScriptReader *reader, Item head, Command *command) {
  for (size_t i = 0; i < COUNT_OF(COMMANDS); i++)
    if (span_is(head.text, COMMANDS[i].name)) {
      command->kind = COMMANDS[i].kind;
      COMMANDS[i].read(reader, command);
      return;
    }
  for (size_t i = 0; i < COUNT_OF(DECLARATIONS); i++)
    if (span_is(head.text, DECLARATIONS[i].name)) {
      command->kind = COMMAND_DECLARE;
      DECLARATIONS[i].read(reader);
      return;
    }
  script_fail(reader, head, "`%.*s` is not a command", SHOWN_ITEM(head));
}

void script_command(ScriptReader *reader, Command *command) {
  read_arguments(reader, script_expect(reader, ITEM_WORD, "the name of a command"), command);
  script_expect(reader, ITEM_CLOSE, "`)`");
  take_effect(reader, command);
}
