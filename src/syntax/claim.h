// The reader of claims (docs/claims.md): `0 < x < y, u < v => 2u + x^2 < 2v + y^2`.
//
// Whatever a read returns lives in the Syntax. A read that fails fills in the error, and leaves the
// Syntax and the scope as they were. Bad input never stops the budget; lack of memory does.
#ifndef POLYA_SYNTAX_CLAIM_H
#define POLYA_SYNTAX_CLAIM_H

#include "syntax/read_error.h"
#include "syntax/scope.h"

// Text to read, which need not be terminated, and the number of its first line.
typedef struct {
  const char *bytes;
  size_t length;
  uint32_t line;
} Source;

Source source_of(const char *string); // at line 1

// Fills in an error about the source's start.
void source_refuse(ReadError *error, Source source, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// An undeclared name that is close to a built-in's, such as `Exp` or `sqr`.
typedef struct {
  Position position;
  const char *name, *builtin;
  bool is_function;
} Hint;

// The hypotheses imply the goal, for all values of the symbols.
typedef struct {
  ExprList hypotheses;
  const Expr *goal;
  SymbolList symbols; // the free ones, in order of first appearance
  VEC(Hint) hints;
  bool raises_e;    // a variable `e` has an exponent that is no numeral
  const char *text; // the source on one line, without comments
  uint32_t line;    // where it starts
} Claim;

// Appends a line for each name that may not mean what the writer thinks.
void claim_write_hints(Text *out, const Claim *claim);

// Reads one claim, in a scope of its own. Binders are numbered from 1 again.
bool claim_read(Syntax *syntax, Source source, Claim *claim, ReadError *error);

// These read against a scope, and add new names to it unless it is closed. A name that was in
// the scope hides a built-in. The numbering of binders goes on.
//
// A whole claim. Its `symbols` are those that it added to the scope.
bool claim_read_in(Syntax *syntax, Scope *scope, Source source, Claim *claim, ReadError *error);
// Formulas and declarations between commas; there may be no formula. `a, b => c` is one formula.
bool claim_read_hypotheses(Syntax *syntax, Scope *scope, Source source, ExprList *hypotheses,
                           ReadError *error);
// One formula (commas mean `and`), or one numeric term. Null on an error.
const Expr *claim_read_formula(Syntax *syntax, Scope *scope, Source source, ReadError *error);
const Expr *claim_read_term(Syntax *syntax, Scope *scope, Source source, ReadError *error);

// Cuts a file into claims as its bytes arrive. The fields are private.
typedef struct {
  Text buffer;
  size_t start, scanned; // offsets of the claim under way, and of the first line not yet looked at
  size_t searched;       // no line ends between `scanned` and this offset
  uint32_t start_line, line;
  uint32_t open_brackets;
  bool in_claim, after_operand, in_binders, after_return, ended;
} ClaimSplitter;

void claim_splitter_init(ClaimSplitter *splitter, Heap *heap);
void claim_splitter_clear(ClaimSplitter *splitter);
void claim_splitter_feed(ClaimSplitter *splitter, const char *bytes, size_t length);
void claim_splitter_end(ClaimSplitter *splitter); // no more bytes will come

// The next whole claim, valid until the next feed. False if there is none yet (or, after the end,
// none left).
bool claim_splitter_next(ClaimSplitter *splitter, Source *claim);

// The line on which the claim that is not yet whole starts.
uint32_t claim_splitter_line(const ClaimSplitter *splitter);

#endif
