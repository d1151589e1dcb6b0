// The reader of SMT-LIB 2.6 scripts (docs/smtlib.md), command by command as their bytes arrive.
//
// It keeps the declarations, definitions and sort names through push, pop and reset; assertions are
// the caller's to keep. A command that is an error changes nothing, and reading goes on after it.
// Bad input never stops the budget. Lack of memory does, and the reader must then be thrown away.
//
// Definitions and `let`s are expanded, with sharing. Each bound variable belongs to exactly one
// quantifier node, and binders are numbered through the whole script, across `reset` too.
//
// Other theories are translated into arithmetic (script_foreign.c). If the script has a model, so
// has its translation; the converse holds where no formula has MARK_FOREIGN.
#ifndef POLYA_SYNTAX_SCRIPT_H
#define POLYA_SYNTAX_SCRIPT_H

#include "syntax/read_error.h"
#include "syntax/scope.h"

typedef enum {
  COMMAND_ASSERT,             // `expr`, and `name` if the whole formula is :named
  COMMAND_CHECK_SAT,          //
  COMMAND_CHECK_SAT_ASSUMING, // `terms`, which are formulas
  COMMAND_PUSH,               // `levels`, which may be 0
  COMMAND_POP,                // `levels`, never more than were pushed
  COMMAND_DECLARE,            // of anything, with a definition or without; there is nothing to do
  COMMAND_GET_MODEL,
  COMMAND_GET_VALUE,      // `terms`
  COMMAND_GET_ASSIGNMENT, // `terms`: the :named formulas, each with its name as its text
  COMMAND_GET_ASSERTIONS, // `terms`: the live assertions
  COMMAND_GET_PROOF,
  COMMAND_GET_UNSAT_CORE,
  COMMAND_GET_UNSAT_ASSUMPTIONS,
  COMMAND_GET_INFO,   // `name`: the keyword with its colon
  COMMAND_GET_OPTION, // likewise
  COMMAND_SET_INFO,   // `name` likewise, and `value` as written (quotes included; "" if none)
  COMMAND_SET_OPTION, // likewise. The reader acts on :global-declarations and :produce-assertions
  COMMAND_SET_LOGIC,  // `value`
  COMMAND_ECHO,       // `value`: the string as written, quotes included
  COMMAND_RESET,
  COMMAND_RESET_ASSERTIONS, // pops every level; declarations go too, unless they are global
  COMMAND_EXIT,
  COMMAND_UNSUPPORTED, // a query that cannot be answered, and that asserts nothing
  COMMAND_ERROR,       // `error`, and `name`: the command's, or null if it has none
} CommandKind;

typedef struct {
  const Expr *expr;
  const char *text; // as written, on one line
} CommandTerm;

// Expressions and symbols live in the Syntax, and so does an assertion's name. What was made in a
// scope is released by the call of script_next after the one that ends the scope. The rest is valid
// until the next call.
typedef struct {
  CommandKind kind;
  Position position;
  const Expr *expr;
  const char *name, *value;
  VEC(CommandTerm) terms;
  uint32_t levels;
  uint32_t builtins; // how many of its words stand for numbers, or for arithmetic or logic
  const ReadError *error;
} Command;

typedef struct ScriptReader ScriptReader;

// The reader takes its memory from the heap of `syntax`.
ScriptReader *script_new(Syntax *syntax);
void script_free(ScriptReader *reader);

// Makes an error of all that goes beyond arithmetic, for certificates that count that way.
void script_read_narrowly(ScriptReader *reader);
bool script_is_narrow(const ScriptReader *reader); // whether that would have changed nothing so far

// Whether a recursive definition is live. It is an assertion too, which a model may not satisfy.
bool script_has_recursion(const ScriptReader *reader);

void script_feed(ScriptReader *reader, const char *bytes, size_t length);
void script_end(ScriptReader *reader); // no more bytes will come

// The next command, as soon as its closing bracket was fed. False if there is none yet (or, after
// the end, none left).
bool script_next(ScriptReader *reader, Command *command);

// The live declared symbols over Real, Int and Bool, to list and to look up. The scope is closed,
// so it can be given to claim_read_term; the caller must not change it.
Scope *script_scope(ScriptReader *reader);

#endif
