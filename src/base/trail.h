// A trail records how to take changes back, latest first. It points at what it restores, so that
// must not move: it lives in a long-lived struct, an arena or a Paged array. One place in memory
// is always changed through the same trail.
#ifndef POLYA_BASE_TRAIL_H
#define POLYA_BASE_TRAIL_H

#include <assert.h>
#include <string.h>

#include "base/vector.h"

typedef void TrailUndo(void *owner, void *item);

// A call to make, or the old value of the field at `owner`.
typedef struct {
  void *owner;
  union {
    void *item;
    uint64_t bytes;
  };
  TrailUndo *undo;
  size_t size; // of the field; 0 for a call
} TrailEntry;

typedef struct {
  Heap *heap;
  VEC(TrailEntry) entries;
} Trail;

// Undoes entries until `count` are left.
void trail_undo(Trail *trail, uint32_t count);

// Arranges for undo(owner, item) to be called.
static inline void trail_call(Trail *trail, TrailUndo *undo, void *owner, void *item) {
  VEC_PUSH(trail->heap, trail->entries, (TrailEntry){owner, {item}, undo, 0});
}

// Remembers the value of a field of 1, 4 or 8 bytes.
static inline void trail_save(Trail *trail, void *field, size_t size) {
  assert(size == 1 || size == 4 || size == 8);
  uint64_t bytes = 0;
  memcpy(&bytes, field, size);
  VEC_PUSH(trail->heap, trail->entries, (TrailEntry){field, {.bytes = bytes}, NULL, size});
}

#define TRAIL_SET(trail, field, value)                                                             \
  (trail_save(trail, &(field), sizeof(field)), (field) = (value))

#define TRAIL_PUSH(trail, vector, ...)                                                             \
  (trail_save(trail, &(vector).count, sizeof(uint32_t)),                                           \
   VEC_PUSH((trail)->heap, vector, __VA_ARGS__))

#endif
