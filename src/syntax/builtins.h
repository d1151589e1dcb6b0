// The built-in names of both languages, and how each is written with the operations of expr.h.
#ifndef POLYA_SYNTAX_BUILTINS_H
#define POLYA_SYNTAX_BUILTINS_H

#include "syntax/characters.h"

typedef enum { IN_CLAIMS = 1, IN_SCRIPTS = 2, IN_BOTH = 3 } Language;

typedef struct Builtin Builtin;

const Builtin *builtin_find(Span name, Language language); // or null
bool builtin_is_constant(const Builtin *builtin);

// The built-in function of claims that the name is a likely misspelling of, or null.
const char *builtin_resembling(Span name);

// As expr_make. `scratch` is left as it was.
const Expr *builtin_apply(Syntax *syntax, Arena *scratch, Position position, const Builtin *builtin,
                          const Expr *const *args, uint32_t count, const char **fault);

#endif
