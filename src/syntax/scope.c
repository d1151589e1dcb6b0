#include "syntax/scope.h"

#include "syntax/characters.h"

// The first few symbols are searched in order, so that a short claim builds no table.
enum { UNHASHED = 8 };

static bool has_name(const void *symbol, const void *name) {
  return span_is(*(const Span *)name, ((const Symbol *)symbol)->name);
}

static uint32_t hash_of(const Symbol *symbol) {
  return hash_bytes(symbol->name, strlen(symbol->name));
}

void scope_init(Scope *scope, Heap *heap) {
  *scope = (Scope){.heap = heap};
}

void scope_clear(Scope *scope) {
  heap_free(scope->heap, scope->symbols.items);
  scope->symbols = (SymbolList){0};
  table_clear(scope->heap, &scope->table);
}

const Symbol *scope_find(const Scope *scope, const char *name, size_t length) {
  Span key = {name, length};
  for (uint32_t i = 0; i < scope->symbols.count && i < UNHASHED; i++)
    if (has_name(scope->symbols.items[i], &key))
      return scope->symbols.items[i];
  if (scope->table.count == 0)
    return NULL;
  return table_find(&scope->table, hash_bytes(name, length), has_name, &key);
}

void scope_add(Scope *scope, const Symbol *symbol) {
  // Whichever allocation fails, the list and the table still agree.
  VEC_RESERVE(scope->heap, scope->symbols, (size_t)scope->symbols.count + 1);
  if (scope->symbols.count >= UNHASHED)
    table_insert(scope->heap, &scope->table, hash_of(symbol), (void *)symbol);
  scope->symbols.items[scope->symbols.count++] = symbol;
}

void scope_truncate(Scope *scope, uint32_t count) {
  while (scope->symbols.count > count) {
    const Symbol *symbol = VEC_POP(scope->symbols);
    if (scope->symbols.count >= UNHASHED)
      table_remove(&scope->table, hash_of(symbol), symbol);
  }
}
