// Numerals of both languages: `12`, `0.5`, `.5`, `0.` and `1e-3`. Each is read exactly.
#ifndef POLYA_SYNTAX_NUMERAL_H
#define POLYA_SYNTAX_NUMERAL_H

#include "syntax/characters.h"

// The limit on the digits of a numeral, and on the magnitude of its exponent.
#define NUMERAL_MAX_DIGITS 100000
#define NUMERAL_TOO_LONG "a numeral has at most 100000 digits, and an exponent of at most 100000"

// The length of the numeral that starts at `at`, or 0.
size_t numeral_length(const char *at, const char *end);

// The numeral that is the whole span, or null if it passes the limit. `scratch` is left as it was.
const Expr *numeral_read(Syntax *syntax, Arena *scratch, Position position, Span numeral);

#endif
