// Dividing work. A limit is the value of the budget's work at which a procedure should give up.
#ifndef POLYA_MODULES_SUPPORT_WORK_H
#define POLYA_MODULES_SUPPORT_WORK_H

#include "base/memory.h"

static inline uint64_t work_done(const Heap *heap) {
  return heap->budget->work;
}

static inline bool work_is_left(const Heap *heap, uint64_t limit) {
  return work_done(heap) < limit;
}

// The limit that allows `taken` of `parts` equal parts of what is left.
static inline uint64_t work_share(const Heap *heap, uint64_t limit, uint32_t taken,
                                  uint32_t parts) {
  uint64_t done = work_done(heap);
  return done < limit ? done + (limit - done) / parts * taken : done;
}

#endif
