// Growing arrays. A zeroed one is empty. One that lives long grows in a heap with VEC_PUSH; a
// temporary grows in an arena with VEC_ADD and goes with the arena's release.
#ifndef POLYA_BASE_VECTOR_H
#define POLYA_BASE_VECTOR_H

#include "base/memory.h"

#define VEC(Type)                                                                                  \
  struct {                                                                                         \
    Type *items;                                                                                   \
    uint32_t count, capacity;                                                                      \
  }

void *vector_grow(Heap *heap, void *items, uint32_t *capacity, size_t needed, size_t item_size);
void *vector_grow_in(Arena *arena, void *items, uint32_t *capacity, size_t item_size);

#define VEC_RESERVE(heap, vector, needed)                                                          \
  ((needed) > (vector).capacity                                                                    \
       ? (void)((vector).items = vector_grow(heap, (vector).items, &(vector).capacity, needed,     \
                                             sizeof *(vector).items))                              \
       : (void)0)

// The item must not itself change the vector.
#define VEC_PUSH(heap, vector, ...)                                                                \
  (VEC_RESERVE(heap, vector, (size_t)(vector).count + 1),                                          \
   (vector).items[(vector).count] = (__VA_ARGS__), (void)(vector).count++)

#define VEC_ADD(arena, vector, ...)                                                                \
  ((vector).count == (vector).capacity                                                             \
       ? (void)((vector).items = vector_grow_in(arena, (vector).items, &(vector).capacity,         \
                                                sizeof *(vector).items))                           \
       : (void)0,                                                                                  \
   (vector).items[(vector).count] = (__VA_ARGS__), (void)(vector).count++)

#define VEC_LAST(vector) ((vector).items[(vector).count - 1])
#define VEC_POP(vector) ((vector).items[--(vector).count])
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

// An array without end, zero wherever it was not written, whose items never move. It holds what a
// component knows about each term or expression, by id, where the trail can point at it.
typedef struct {
  VEC(char *) pages;
} Paged;

enum { PAGED_ITEMS = 32 };

void *paged_extend(Heap *heap, Paged *paged, uint32_t index, size_t item_size);
void paged_clear(Heap *heap, Paged *paged); // frees the pages; it is all zero again

static inline void *paged_item(Heap *heap, Paged *paged, uint32_t index, size_t item_size) {
  uint32_t page = index / PAGED_ITEMS;
  if (page < paged->pages.count && paged->pages.items[page])
    return paged->pages.items[page] + index % PAGED_ITEMS * item_size;
  return paged_extend(heap, paged, index, item_size);
}

#define PAGED_AT(heap, paged, Type, index) ((Type *)paged_item(heap, &(paged), index, sizeof(Type)))

#endif
