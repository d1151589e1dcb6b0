// The tokens of the language of claims. Any bytes make tokens, if only TOKEN_UNKNOWN.
#ifndef POLYA_SYNTAX_CLAIM_LEXER_H
#define POLYA_SYNTAX_CLAIM_LEXER_H

#include "syntax/characters.h"

typedef enum {
  TOKEN_END,
  TOKEN_UNKNOWN,
  TOKEN_NUMBER,
  TOKEN_NAME,
  TOKEN_QUOTED_NAME,
  TOKEN_PI,
  TOKEN_SUPERSCRIPT,
  TOKEN_BAR,
  TOKEN_CLOSE,
  TOKEN_CLOSE_FLOOR,
  TOKEN_CLOSE_CEIL,
  TOKEN_DOT, // or a colon
  // Something has to follow each of these.
  TOKEN_OPEN,
  TOKEN_OPEN_FLOOR,
  TOKEN_OPEN_CEIL,
  TOKEN_SQUARE_ROOT,
  TOKEN_CUBE_ROOT,
  TOKEN_NOT,
  TOKEN_FORALL,
  TOKEN_EXISTS,
  TOKEN_IF,
  TOKEN_BOOL,
  TOKEN_INT,
  TOKEN_REAL,
  // These also follow an operand.
  TOKEN_PLUS,
  TOKEN_MINUS,
  TOKEN_TIMES,
  TOKEN_SLASH,
  TOKEN_DIV,
  TOKEN_MOD,
  TOKEN_POWER,
  TOKEN_LT, // in the order of EXPR_LT to EXPR_NE
  TOKEN_LE,
  TOKEN_GT,
  TOKEN_GE,
  TOKEN_EQ,
  TOKEN_NE,
  TOKEN_AND,
  TOKEN_XOR,
  TOKEN_OR,
  TOKEN_IFF,
  TOKEN_IMPLIES,
  TOKEN_COMMA,
  TOKEN_THEN,
  TOKEN_ELSE,
} TokenKind;

typedef struct {
  TokenKind kind;
  bool spaced; // whether a visible blank comes before it
  Span text;
} Token;

// The first token from `at` on.
Token claim_token(const char *at, const char *end);

static inline const char *token_end(Token token) {
  return token.text.bytes + token.text.length;
}

// Whether the token is the first bar of `||` between blanks, which outside |...| means `or`.
bool token_starts_double_bar(Token token, const char *end);

// The digit or sign that a superscript character stands for, or 0.
char superscript_meaning(uint32_t code);

#endif
