#include "linear/engine.h"

#include "linear/fm/fm.h"
#include "linear/geometric/geometric.h"
#include "linear/simplex/simplex.h"

Engine *engine_new(Heap *heap, EngineKind kind, Counters *counters) {
  switch (kind) {
  case ENGINE_FM: return fm_new(heap);
  case ENGINE_GEOMETRIC: return geometric_new(heap);
  default: return simplex_new(heap, counters);
  }
}
