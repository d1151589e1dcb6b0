#include "base/trail.h"

void trail_undo(Trail *trail, uint32_t count) {
  while (trail->entries.count > count) {
    TrailEntry entry = VEC_POP(trail->entries);
    if (entry.size == 0)
      entry.undo(entry.owner, entry.item);
    else if (entry.size == 8)
      memcpy(entry.owner, &entry.bytes, 8);
    else if (entry.size == 4)
      memcpy(entry.owner, &entry.bytes, 4);
    else
      memcpy(entry.owner, &entry.bytes, 1);
  }
}
