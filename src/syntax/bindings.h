// A stack of names with their meanings, in which a later name hides an earlier one. A zeroed one is
// empty. Its memory is a heap's, and the bytes of a name must outlive the binding.
#ifndef POLYA_SYNTAX_BINDINGS_H
#define POLYA_SYNTAX_BINDINGS_H

#include "base/table.h"
#include "syntax/characters.h"

typedef struct {
  Paged stack;
  uint32_t count;
  Table visible;
} Bindings;

void bindings_clear(Heap *heap, Bindings *bindings);
void bindings_push(Heap *heap, Bindings *bindings, Span name, const void *meaning);
void bindings_truncate(Heap *heap, Bindings *bindings, uint32_t count);

// The name's meaning, or null if it has none among the bindings from number `first` on.
const void *bindings_find(const Bindings *bindings, Span name, uint32_t first);

#endif
