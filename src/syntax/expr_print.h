// Printing a name alone. Expressions are printed by expr_print (expr.h).
#ifndef POLYA_SYNTAX_EXPR_PRINT_H
#define POLYA_SYNTAX_EXPR_PRINT_H

#include "base/text.h"

// Appends the name as a claim spells it: in quotes, with escapes, unless it is plain.
void name_print(Text *out, const char *name);

#endif
