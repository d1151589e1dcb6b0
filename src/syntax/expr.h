// Expressions as the user wrote them: sorted, with positions, and not simplified in any way. They
// are immutable and may be shared (`let`, `define-fun`), so a walk remembers its results by id.
// Both the prover and the checker start from these. docs/claims.md gives each operation's meaning.
#ifndef POLYA_SYNTAX_EXPR_H
#define POLYA_SYNTAX_EXPR_H

#include "base/text.h"
#include "base/vector.h"

// An Int may stand wherever a Real is expected, so there is no conversion node.
typedef enum { SORT_BOOL, SORT_INT, SORT_REAL } Sort;

// No expression is nested deeper, so a walk may recurse if its frames are small.
enum { EXPR_MAX_DEPTH = 12000 };

// Both count from 1, the column in characters. Zeros for what was not read from text.
typedef struct {
  uint32_t line, column;
} Position;

// What a symbol that a reader invented passes on to every expression that it occurs in.
enum {
  MARK_FOREIGN = 1, // it stands for something outside arithmetic, so a model of it means nothing
  MARK_FACTS = 2,   // the reader knows a fact about it
};

// A user's variable or function, a variable bound by a quantifier, or a reader's invention.
typedef struct Symbol {
  const char *name;
  uint32_t id; // dense, among the symbols of one Syntax
  uint32_t
      binder; // 0 if free; n for the nth variable that a quantifier binds in the problem's text
  Sort sort;  // of its value
  uint32_t arity;
  const Sort *domain;
  const struct Origin *origin; // the script reader's record of an invention; else null
  uint8_t marks;
} Symbol;

typedef enum {
  EXPR_NUMBER, // `value`; an Int if it is an integer and was not written as a decimal
  EXPR_PI,
  EXPR_TRUE,
  EXPR_FALSE,
  EXPR_APPLY, // `symbol` on its arguments, of which a variable has none
  // Two or more arguments. EXPR_SUB takes all the others from the first.
  EXPR_ADD,
  EXPR_SUB,
  EXPR_MUL,
  EXPR_MIN,
  EXPR_MAX,
  // Two arguments. root(n, x) is read as x^(1/n).
  EXPR_DIV,
  EXPR_POW,
  EXPR_INT_DIV, // Euclidean, on Ints
  EXPR_MOD,
  // One argument. Floor and ceiling are Ints.
  EXPR_NEG,
  EXPR_ABS,
  EXPR_SQRT,
  EXPR_FLOOR,
  EXPR_CEIL,
  EXPR_EXP,
  EXPR_LOG,
  EXPR_SIN,
  EXPR_COS,
  EXPR_TAN,
  EXPR_ARCTAN,
  // Two numbers. Chains and `distinct` are read as conjunctions of these.
  EXPR_LT,
  EXPR_LE,
  EXPR_GT,
  EXPR_GE,
  EXPR_EQ,
  EXPR_NE,
  // Formulas. `xor` is read as the negation of EXPR_IFF.
  EXPR_NOT,
  EXPR_AND,     // any number of arguments
  EXPR_OR,      // likewise
  EXPR_IMPLIES, // two
  EXPR_IFF,     // two
  EXPR_ITE,     // a condition, then two numbers or two formulas
  EXPR_FORALL,  // the bound variables (one or more, as EXPR_APPLY), then the body
  EXPR_EXISTS,
} ExprOp;

typedef struct Expr {
  ExprOp op;
  Sort sort;
  uint32_t id; // dense, among the expressions of one Syntax; above its arguments' ids
  uint32_t depth;
  uint32_t count;
  Position position;
  uint8_t marks; // of all the symbols in it
  union {
    Q value;
    const Symbol *symbol;
  };
  const struct Expr *args[];
} Expr;

typedef VEC(const Expr *) ExprList;

// The owner of expressions and symbols.
typedef struct Syntax {
  Arena arena;
  uint32_t expr_count, symbol_count, binder_count;
} Syntax;

void syntax_init(Syntax *syntax, Heap *heap);
void syntax_clear(Syntax *syntax);

// A release takes back every expression and symbol made since the mark.
typedef struct {
  ArenaMark arena;
  uint32_t expr_count, symbol_count, binder_count;
} SyntaxMark;

SyntaxMark syntax_mark(const Syntax *syntax);
void syntax_release(Syntax *syntax, SyntaxMark mark);

// Name and domain are copied. syntax_bind numbers the variable as the next binder.
Symbol *syntax_declare(Syntax *syntax, const char *name, size_t length, Sort sort, uint32_t arity,
                       const Sort *domain);
const Symbol *syntax_bind(Syntax *syntax, const char *name, size_t length, Sort sort);

const Expr *expr_number(Syntax *syntax, Position position, Q value, Sort sort);

// These check the count, the sorts and the depth. On a fault they return null, and point `fault`
// at a constant phrase that says what is wrong.
const Expr *expr_make(Syntax *syntax, Position position, ExprOp op, const Expr *const *args,
                      uint32_t count, const char **fault);
const Expr *expr_apply(Syntax *syntax, Position position, const Symbol *symbol,
                       const Expr *const *args, uint32_t count, const char **fault);

// What is wrong with these arguments for the symbol, or null.
const char *symbol_fault(const Symbol *symbol, const Expr *const *args, uint32_t count);

const Expr *expr_variable(Syntax *syntax, Position position, const Symbol *symbol); // of arity 0

// Printing stops, and ends in `...`, after about this many bytes or at this depth.
enum { EXPR_PRINT_MAX_BYTES = 1 << 16, EXPR_PRINT_MAX_DEPTH = 1000 };

// Appends the expression in the language of claims, with no more brackets than it needs.
void expr_print(Text *out, const Expr *expr);

#endif
