// The free symbols that names stand for, in order of declaration. No two have the same name.
#ifndef POLYA_SYNTAX_SCOPE_H
#define POLYA_SYNTAX_SCOPE_H

#include "base/table.h"
#include "syntax/expr.h"

typedef VEC(const Symbol *) SymbolList;

typedef struct {
  Heap *heap;
  SymbolList symbols;
  Table table;
  bool closed; // whether the claim reader refuses a new name instead of adding it
} Scope;

void scope_init(Scope *scope, Heap *heap); // open and empty; allocates nothing
void scope_clear(Scope *scope);

const Symbol *scope_find(const Scope *scope, const char *name, size_t length); // or null
void scope_add(Scope *scope, const Symbol *symbol); // its name must be new
void scope_truncate(Scope *scope, uint32_t count);  // forgets all but the first `count`

#endif
