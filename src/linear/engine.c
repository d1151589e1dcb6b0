#include "linear/engine.h"

#include "linear/simplex/simplex.h"

Engine *engine_new(Heap *heap, EngineKind kind, Counters *counters) {
  (void)kind;
  return simplex_new(heap, counters);
}
