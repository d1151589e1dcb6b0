#include "base/vector.h"

#include <string.h>

static uint32_t next_capacity(Heap *heap, uint32_t capacity, size_t needed) {
  if (needed > UINT32_MAX / 4)
    budget_stop(heap->budget, STOP_MEMORY);
  uint32_t doubled = capacity < 4 ? 8 : 2 * capacity;
  return doubled < needed ? (uint32_t)needed : doubled;
}

void *vector_grow(Heap *heap, void *items, uint32_t *capacity, size_t needed, size_t item_size) {
  uint32_t larger = next_capacity(heap, *capacity, needed);
  void *grown = heap_resize(heap, items, larger * item_size);
  *capacity = larger;
  return grown;
}

void *vector_grow_in(Arena *arena, void *items, uint32_t *capacity, size_t item_size) {
  uint32_t larger = next_capacity(arena->heap, *capacity, (size_t)*capacity + 1);
  void *grown = arena_alloc(arena, larger * item_size);
  if (items)
    memcpy(grown, items, *capacity * item_size);
  *capacity = larger;
  return grown;
}

void *paged_extend(Heap *heap, Paged *paged, uint32_t index, size_t item_size) {
  uint32_t page = index / PAGED_ITEMS;
  while (paged->pages.count <= page)
    VEC_PUSH(heap, paged->pages, NULL);
  paged->pages.items[page] = heap_alloc(heap, PAGED_ITEMS * item_size);
  return paged->pages.items[page] + index % PAGED_ITEMS * item_size;
}

void paged_clear(Heap *heap, Paged *paged) {
  for (uint32_t i = 0; i < paged->pages.count; i++)
    heap_free(heap, paged->pages.items[i]);
  heap_free(heap, (void *)paged->pages.items);
  *paged = (Paged){0};
}
