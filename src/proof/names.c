#include "proof/names.h"

#include <stdio.h>
#include <string.h>

typedef struct {
  const char *text;
  uint32_t suffix; // the last that was tried on it
} Name;

void names_clear(Names *names) {
  table_clear(names->arena->heap, &names->taken);
  paged_clear(names->arena->heap, &names->visited);
}

static bool name_matches(const void *name, const void *text) {
  return strcmp(((const Name *)name)->text, text) == 0;
}

// If the name was taken already, returns its entry.
static Name *take(Names *names, const char *text) {
  uint32_t hash = hash_bytes(text, strlen(text));
  Name *name = table_find(&names->taken, hash, name_matches, text);
  if (!name)
    table_insert(names->arena->heap, &names->taken, hash,
                 arena_copy(names->arena, &(Name){text, 0}, sizeof(Name)));
  return name;
}

void names_reserve(Names *names, const Expr *formula) {
  bool *visited = PAGED_AT(names->arena->heap, names->visited, bool, formula->id);
  if (*visited)
    return;
  *visited = true;
  if (formula->op == EXPR_APPLY && !formula->symbol->binder)
    take(names, formula->symbol->name);
  for (uint32_t i = 0; i < formula->count; i++)
    names_reserve(names, formula->args[i]);
}

const char *names_fresh(Names *names, const char *wanted) {
  Name *taken = take(names, wanted);
  if (!taken)
    return wanted;
  size_t size = strlen(wanted) + sizeof "_4294967295";
  char *text = arena_alloc(names->arena, size);
  do
    (void)snprintf(text, size, "%s_%u", wanted, ++taken->suffix);
  while (take(names, text));
  return text;
}
