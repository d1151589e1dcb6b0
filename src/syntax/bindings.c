#include "syntax/bindings.h"

typedef struct Binding {
  Span name;
  const void *meaning;
  struct Binding *hidden;
  uint32_t hash, index;
} Binding;

static bool has_name(const void *binding, const void *name) {
  return span_equal(((const Binding *)binding)->name, *(const Span *)name);
}

void bindings_clear(Heap *heap, Bindings *bindings) {
  for (uint32_t i = 0; i < bindings->stack.pages.count; i++)
    heap_free(heap, bindings->stack.pages.items[i]);
  heap_free(heap, bindings->stack.pages.items);
  table_clear(heap, &bindings->visible);
  *bindings = (Bindings){0};
}

void bindings_push(Heap *heap, Bindings *bindings, Span name, const void *meaning) {
  uint32_t hash = hash_bytes(name.bytes, name.length);
  Binding *hidden = table_find(&bindings->visible, hash, has_name, &name);
  Binding *binding = PAGED_AT(heap, bindings->stack, Binding, bindings->count);
  *binding = (Binding){name, meaning, hidden, hash, bindings->count++};
  if (hidden)
    table_remove(&bindings->visible, hash, hidden);
  table_insert(heap, &bindings->visible, hash, binding);
}

void bindings_truncate(Heap *heap, Bindings *bindings, uint32_t count) {
  while (bindings->count > count) {
    const Binding *binding = PAGED_AT(heap, bindings->stack, Binding, --bindings->count);
    table_remove(&bindings->visible, binding->hash, binding);
    if (binding->hidden)
      table_insert(heap, &bindings->visible, binding->hash, binding->hidden);
  }
}

const void *bindings_find(const Bindings *bindings, Span name, uint32_t first) {
  if (bindings->count <= first)
    return NULL;
  const Binding *binding =
      table_find(&bindings->visible, hash_bytes(name.bytes, name.length), has_name, &name);
  return binding && binding->index >= first ? binding->meaning : NULL;
}
