// Names that a writer likely meant for a built-in, though they are free symbols: `Exp`, `sqr`,
// `Pi`, and functions such as `arcsin` that other systems have. Only ASCII letters and digits are
// ever taken for one, so the advice is plain text.
#ifndef POLYA_SYNTAX_MISSPELLING_H
#define POLYA_SYNTAX_MISSPELLING_H

#include "base/text.h"
#include "syntax/characters.h"

// What to write for a function or variable of this name, or null if nothing suggests itself.
const char *misspelling_meaning(Span name, bool is_function);

// Appends a line of advice, if there is any.
void misspelling_advise(Text *out, const char *name, bool is_function);

#endif
