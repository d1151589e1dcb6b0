// The inside of the claim reader: a recursive descent of bounded depth, in which an error jumps
// straight back to claim.c. claim_formula.c reads from lists down to comparisons, claim_term.c from
// sums down to brackets, and claim_name.c whatever has a name.
#ifndef POLYA_SYNTAX_CLAIM_PARSER_H
#define POLYA_SYNTAX_CLAIM_PARSER_H

#include "syntax/bindings.h"
#include "syntax/claim.h"
#include "syntax/claim_lexer.h"

enum { CLAIM_MAX_NESTING = 1000 };

// What the innermost bracket allows and has seen.
typedef struct {
  bool commas;      // a comma joins formulas here, and does not end an argument
  bool in_bars;     // a bar may close
  bool after_comma; // the formula under way follows a comma, in a list with no `=>` so far
} Context;

typedef struct {
  Syntax *syntax;
  Scope *scope;
  Heap *heap;
  Arena scratch;
  Source source;
  const char *end;
  Token token, previous;
  Locator locator; // at `token`
  Context context;
  uint32_t nesting;
  uint32_t first_symbol;        // symbols from this id on were made by this read
  Bindings bound;               // names of bound variables, each with its BoundVariable
  bool bar_before_factor;       // this side of a comparison has had a product like `|x|y`
  VEC(Token) exponent_numerals; // those like `2e-3`, which a variable `e` would make ambiguous
  VEC(Hint) hints;
  uint64_t numeral_bits; // of all numerals so far
  bool raises_e;
  ReadError *error;
  jmp_buf escape;
} Parser;

typedef struct {
  const Symbol *symbol;
  const char *last_use; // or null
} BoundVariable;

// Where something starts.
typedef struct {
  const char *at;
  Position position;
} Place;

// Formulas between commas and arrows. Those after the last arrow are the conclusions.
typedef struct {
  ExprList formulas;
  uint32_t hypothesis_count;
  const char *last_comma; // between two formulas, or null
} Sequent;

// claim_parser.c

void parser_advance(Parser *parser);
bool parser_accept(Parser *parser, TokenKind kind);
Token parser_peek(const Parser *parser); // the token after the current one
Place parser_place(const Parser *parser);
Span parser_since(const Parser *parser, const char *start); // up to the last token passed
Span parser_next_factor(const Parser *parser); // roughly, from the current token on; for messages
void parser_enter(Parser *parser);             // one more level of nesting
void parser_leave(Parser *parser);
void parser_close(Parser *parser, Place opening, TokenKind closing, const char *spelling);
const Expr *parser_make(Parser *parser, Place place, ExprOp op, const Expr *const *args,
                        uint32_t count);
const Expr *parser_join(Parser *parser, Place place, ExprOp op, ExprList parts); // or the only one
const Expr *parser_need_number(Parser *parser, Place place, const Expr *expr);
const Expr *parser_need_formula(Parser *parser, Place place, const Expr *expr);
bool parser_at_decimal_comma(const Parser *parser); // between two digits

// Fails if the current token is a comma that can only be a part of a numeral, as in `1,000`.
void parser_refuse_comma_in_numeral(Parser *parser, bool numbers_may_follow);

_Noreturn void parser_fail(Parser *parser, const char *at, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
_Noreturn void parser_expected(Parser *parser, const char *what);
_Noreturn void parser_fail_decimal_comma(Parser *parser, const char *comma);

#define SHOWN(span) QUOTED((span).bytes, (span).length)

// claim_invisible.c

void parser_drop_zero_width(Parser *parser); // from the source, before its first token is read

// claim_formula.c. A `formula` may turn out to be a term.

Sequent parse_sequent(Parser *parser, bool top_level);
const Expr *sequent_conclusion(Parser *parser, Place place, Sequent sequent);
const Expr *sequent_formula(Parser *parser, Place place, Sequent sequent);
const Expr *parse_formula(Parser *parser, Context context);
const Expr *parse_conditional(Parser *parser);

// claim_term.c

const Expr *parse_sum(Parser *parser);
const Expr *parse_bare_argument(Parser *parser); // of the function just passed, as in `log x`
void check_exponent_numerals(Parser *parser);

// claim_name.c

const Expr *parse_name(Parser *parser);
const Expr *apply_builtin_named(Parser *parser, Place place, const char *name, const Expr *arg);
bool names_builtin_function(const Parser *parser, Token token);
bool at_sort(const Parser *parser);
void parse_declaration(Parser *parser);
ExprList parse_binders(Parser *parser); // binds them, and passes the dot

#endif
