// The inside of the script reader. script_frame.c finds where a command ends; only then is it
// parsed, by script_command.c and script_term.c, and an error jumps straight back to script.c.
// Only sorts are read by recursion.
#ifndef POLYA_SYNTAX_SCRIPT_PARSER_H
#define POLYA_SYNTAX_SCRIPT_PARSER_H

#include "syntax/bindings.h"
#include "syntax/script.h"
#include "syntax/script_expand.h"
#include "syntax/script_frame.h"
#include "syntax/script_sort.h"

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

// The name of a function: `f`, `(_ extract 7 0)`, or either inside `(as ... SORT)`.
typedef struct {
  Item name;
  VEC(Item) indices;
  const Type *type; // or null
} Identifier;

// A term, with the sort that the script gives it. Its expression may be an Int where that is Real.
typedef struct {
  const Expr *expr;
  const Type *type;
} Typed;

typedef struct {
  const Expr *const *exprs;
  const Type *const *types;
  uint32_t count;
} Arguments;

// Variables as a list such as `((x Real) (n Int))` gives them.
typedef struct {
  VEC(Item) names;
  TypeList types;
} Variables;

typedef enum {
  FUNCTION_DECLARED,
  FUNCTION_DEFINED,
  FUNCTION_CONSTRUCTOR,
  FUNCTION_SELECTOR,
} FunctionKind;

// What a name means, unless it is a declared symbol over Real, Int and Bool.
typedef struct Function {
  FunctionKind kind;
  const char *name;
  Signature signature;
  const Symbol *symbol;               // of a declared one
  const Definition *definition;       // of a defined one
  const struct Function *constructor; // of a selector
  const struct Function **selectors;  // of a constructor
  uint32_t index; // among the datatype's constructors, or among the constructor's selectors
} Function;

typedef enum {
  FACT_NONE,
  FACT_GIVEN, // `fact`
  FACT_NATURAL,
  FACT_STORE,
  FACT_CONSTANT_ARRAY,
  FACT_CONSTRUCTOR, // of `constructor`
  FACT_TAG,
} FactKind;

// What an invented symbol stands for, as far as script_facts.c needs to know.
typedef struct Origin {
  Signature signature;
  FactKind kind;
  const Expr *fact;
  const Function *constructor;
} Origin;

// How much was declared and defined at some moment.
typedef struct {
  uint32_t symbols, functions, families, types, inventions, labels, recursions;
  SyntaxMark syntax;
} Extent;

// How much was asserted.
typedef struct {
  uint32_t visited, texts;
} Asserted;

// `count` levels that were pushed with nothing declared between them.
typedef struct {
  Extent extent;
  Asserted asserted;
  uint32_t count;
} Levels;

// What binds the innermost variables around the current item.
typedef enum { BINDER_NONE, BINDER_QUANTIFIER, BINDER_FUNCTION } Binder;

struct ScriptReader {
  Syntax *syntax;
  Heap *heap;
  Framer framer;
  bool narrow, widened; // see script_beyond_arithmetic

  Scope scope;
  Bindings functions;      // each with its Function
  Bindings families;       // each with its Family
  Bindings types;          // each with its Type
  Bindings inventions;     // each with its Symbol
  VEC(CommandTerm) labels; // the :named formulas
  uint32_t recursions;
  Extent start;
  VEC(Levels) pushed;
  uint32_t level;
  bool global_declarations;
  bool has_garbage; // the Syntax is to be released to `garbage`
  SyntaxMark garbage;

  // The expressions and symbols whose facts the live assertions state.
  VEC(const void *) visited;
  Table visited_set;
  VEC(CommandTerm) texts; // for each live assertion; the text is null if it was not kept
  bool keeps_texts;

  // The command under way.
  Arena scratch;
  Text spelling; // of the sort or the invention that is being looked up
  const char *end;
  Item item, previous;
  Item head; // what a fault in building a term is reported at
  Span command_name;
  Bindings locals;      // each with its Typed
  Bindings sort_locals; // each with its Type
  Binder binder;
  ExprList variables; // all that are bound around the current item
  ExprList guards;    // `variable = part` for each deep part of the open quantifiers
  uint32_t builtins, sort_steps;
  uint64_t numeral_bits;
  const Expr *named; // the last formula that was given a name
  const char *name;
  Expander expander;
  VEC(struct TermFrame) frames;
  ExprList values;
  TypeList value_types;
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
const char *script_keep_name(ScriptReader *reader, Item item); // a copy, in the Syntax
uint32_t script_index(ScriptReader *reader, Item item);        // a numeral of at most nine digits
const char *script_one_line(ScriptReader *reader, Span text);

_Noreturn void script_fail(ScriptReader *reader, Item item, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
_Noreturn void script_expected(ScriptReader *reader, const char *what);
_Noreturn void script_refuse(ScriptReader *reader, const char *fault); // at `head`, and naming it

#define SHOWN_ITEM(item) QUOTED((item).text.bytes, (item).text.length)

// Everything that the narrow reading refuses calls this first.
void script_beyond_arithmetic(ScriptReader *reader);

// script_term.c

Typed script_term(ScriptReader *reader);
Variables script_sorted_names(ScriptReader *reader, const char *what); // up to a closing bracket
Variables script_variables(ScriptReader *reader);
// Binds the names, as bound variables or as a function's parameters. The variables that it returns
// are the first expressions that it makes.
ExprList script_bind(ScriptReader *reader, const Variables *variables, bool quantified);

// script_apply.c

void script_check_new(ScriptReader *reader, Item name);
bool script_is_declared(ScriptReader *reader, Span name);
bool typed_fits(const Type *expected, Typed found); // an Int fits where a Real is expected
void script_check_type(ScriptReader *reader, Item item, const Type *expected, Typed found);
void script_check_arguments(ScriptReader *reader, Signature signature, Arguments args);
Identifier script_identifier(ScriptReader *reader); // after its `(`, at `_` or `as`
Typed script_apply(ScriptReader *reader, const Identifier *head, Position position, Arguments args);
Typed script_atom(ScriptReader *reader);
const Expr *script_numeral(ScriptReader *reader, Item item); // null if it is none

// script_foreign.c. A fault is an error at `head`.

const Expr *foreign_make(ScriptReader *reader, ExprOp op, const Expr *const *args, uint32_t count);
const Expr *foreign_binary(ScriptReader *reader, ExprOp op, const Expr *a, const Expr *b);
const Expr *foreign_equal(ScriptReader *reader, const Expr *a, const Expr *b);
const Expr *foreign_integer(ScriptReader *reader, uint32_t value);
const Expr *foreign_ite(ScriptReader *reader, const Expr *condition, Typed a, Typed b);
const Expr *foreign_wrap(ScriptReader *reader, const Type *type, const Expr *raw);
const Expr *foreign_raw(Typed term);
Symbol *foreign_declare(ScriptReader *reader, Span name, Signature signature);
// The invention that `spelling` names. The origin is copied.
const Symbol *foreign_invent(ScriptReader *reader, const Origin *origin, uint8_t marks);
Typed foreign_call(ScriptReader *reader, const Symbol *symbol, const Type *range,
                   const Expr *const *args);
// Applies the operation of this name and signature.
Typed foreign_operation(ScriptReader *reader, const char *name, const Origin *origin,
                        const Expr *const *args);
Typed foreign_leave_out(ScriptReader *reader, const Type *type);
Typed foreign_cut(ScriptReader *reader, Typed term); // the term, or a name for it if it is deep

// script_theory.c. The expression is null if no theory has the name.

Typed theory_apply(ScriptReader *reader, const Identifier *head, Arguments args);
Typed theory_string(ScriptReader *reader, Item literal);
Typed theory_select(ScriptReader *reader, const Type *array, const Expr *const *args);

// script_datatype.c

void datatype_declare(ScriptReader *reader);
void datatype_declare_several(ScriptReader *reader);
const Function *datatype_constructor(ScriptReader *reader, Span name); // or null
Typed datatype_apply(ScriptReader *reader, const Function *function, const Type *type,
                     Arguments args); // `type` is that of `as`, or null
Typed datatype_construct(ScriptReader *reader, const Function *constructor, const Type *type,
                         const Expr *const *args);
const Symbol *datatype_selector(ScriptReader *reader, const Function *selector, const Type *type);
Typed datatype_select(ScriptReader *reader, const Function *selector, Typed term);
const Expr *datatype_tag(ScriptReader *reader, Typed term); // the index of its constructor
const Expr *datatype_test(ScriptReader *reader, const Function *constructor, Typed term);

// script_facts.c

// The formula, with the facts about its symbols that the live assertions do not state yet.
const Expr *facts_conjoin(ScriptReader *reader, const Expr *formula);
void facts_forget(ScriptReader *reader, uint32_t visited);

// script_declare.c

void declare_const(ScriptReader *reader);
void declare_fun(ScriptReader *reader);
void define_const(ScriptReader *reader);
void define_fun(ScriptReader *reader);
void define_fun_rec(ScriptReader *reader);
void define_funs_rec(ScriptReader *reader);
void define_label(ScriptReader *reader, Item name, Typed term);
// Checks that the name is new. The signature is copied, and the caller fills in the rest.
Function *declare_function(ScriptReader *reader, Item name, FunctionKind kind, Signature signature);

// script_command.c

void script_command(ScriptReader *reader, Command *command);

// script.c

Extent script_extent(const ScriptReader *reader);
void script_shrink(ScriptReader *reader, Extent extent); // leaves the Syntax as it is

#endif
