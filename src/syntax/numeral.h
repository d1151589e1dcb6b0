// Numerals of both languages: `12`, `0.5`, `.5`, `0.` and `1e-3`. Each is read exactly.
#ifndef POLYA_SYNTAX_NUMERAL_H
#define POLYA_SYNTAX_NUMERAL_H

#include "syntax/characters.h"

// The length of the numeral that starts at `at`, or 0.
size_t numeral_length(const char *at, const char *end);

// The numeral that is the whole span, or null and a fault if it passes a limit. `bits` adds up the
// sizes of the numerals of one claim or command. `scratch` is left as it was.
const Expr *numeral_read(Syntax *syntax, Arena *scratch, Position position, Span numeral,
                         uint64_t *bits, const char **fault);

#endif
