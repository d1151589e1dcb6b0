// The inside of the script reader. script_frame.c finds where a command ends; only then is it
// parsed, by script_command.c and script_term.c, and an error jumps straight back to script.c.
// Nothing here recurses.
#ifndef POLYA_SYNTAX_SCRIPT_PARSER_H
#define POLYA_SYNTAX_SCRIPT_PARSER_H

#include "syntax/bindings.h"
#include "syntax/script.h"
#include "syntax/script_expand.h"
#include "syntax/script_frame.h"

enum { SCRIPT_MAX_NESTING = 200000, SCRIPT_MAX_LEVELS = 1000000 };

typedef enum {
  ITEM_END, // of the command
  ITEM_OPEN,
  ITEM_CLOSE,
  ITEM_WORD, // a simple symbol or a numeral
  ITEM_QUOTED,
  ITEM_KEYWORD,
  ITEM_STRING,
} ItemKind;

// A token.
typedef struct {
  ItemKind kind;
  Span text;
  Position position;
} Item;

// How much was declared and defined at some moment.
typedef struct {
  uint32_t symbols, definitions, sorts;
} Extent;

// `count` levels that were pushed with nothing declared between them.
typedef struct {
  Extent extent;
  uint32_t count;
} Levels;

struct ScriptReader {
  Syntax *syntax;
  Heap *heap;
  Framer framer;

  Scope scope;
  Bindings definitions; // each with its Definition
  Bindings sorts;       // each with its Sort
  VEC(Levels) pushed;
  uint32_t level;
  bool global_declarations;

  // The command under way.
  Arena scratch;
  const char *end;
  Item item, previous;
  Span command_name;
  Bindings locals;       // each with its Expr
  uint32_t open_binders; // quantifiers and definitions with parameters around the current item
  const Expr *named;     // the last formula that was given a name
  const char *name;
  Expander expander;
  VEC(struct TermFrame) frames;
  ExprList values;
  ReadError error;
  jmp_buf escape;
};

// script_item.c

void script_advance(ScriptReader *reader);
bool script_accept(ScriptReader *reader, ItemKind kind);
Item script_expect(ScriptReader *reader, ItemKind kind, const char *what);
Item script_expect_name(ScriptReader *reader);
Span script_skip_value(ScriptReader *reader); // one item, or a bracket with all that is in it
Span item_name(Item item);                    // without its bars
const char *script_one_line(ScriptReader *reader, Span text);

_Noreturn void script_fail(ScriptReader *reader, Item item, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
_Noreturn void script_expected(ScriptReader *reader, const char *what);

#define SHOWN_ITEM(item) QUOTED((item).text.bytes, (item).text.length)

// script_term.c

const Expr *script_term(ScriptReader *reader);
Sort script_sort(ScriptReader *reader);
void script_check_new(ScriptReader *reader, Item name);
// Reads `((x Real) ...)` and binds the names, as bound variables or as a definition's parameters.
ExprList script_variables(ScriptReader *reader, bool quantified);

// script_command.c

void script_command(ScriptReader *reader, Command *command);

// script.c

Extent script_extent(const ScriptReader *reader);
void script_shrink(ScriptReader *reader, Extent extent);
void script_define(ScriptReader *reader, const Definition *definition);

#endif
