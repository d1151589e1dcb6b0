#include "base/trail.h"

#include <assert.h>

// These are handed the saved bytes in place of an item.
static void saved_1(void *field, void *bytes) {
  memcpy(field, bytes, 1);
}

static void saved_4(void *field, void *bytes) {
  memcpy(field, bytes, 4);
}

static void saved_8(void *field, void *bytes) {
  memcpy(field, bytes, 8);
}

void trail_save(Trail *trail, void *field, size_t size) {
  TrailEntry entry = {.owner = field};
  if (size == 8) {
    entry.undo = saved_8;
    memcpy(&entry.bytes, field, 8);
  } else if (size == 4) {
    entry.undo = saved_4;
    memcpy(&entry.bytes, field, 4);
  } else {
    assert(size == 1);
    entry.undo = saved_1;
    memcpy(&entry.bytes, field, 1);
  }
  VEC_PUSH(trail->heap, trail->entries, entry);
}

void trail_undo(Trail *trail, uint32_t count) {
  while (trail->entries.count > count) {
    TrailEntry entry = VEC_POP(trail->entries);
    bool saved = entry.undo == saved_1 || entry.undo == saved_4 || entry.undo == saved_8;
    entry.undo(entry.owner, saved ? &entry.bytes : entry.item);
  }
}
