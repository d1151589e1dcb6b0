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

Q shares_total(Arena *arena, Shares shares) {
  Q sum = Q_ZERO;
  for (uint32_t i = 0; i < shares.count; i++)
    sum = q_add(arena, sum, q_mul(arena, shares.items[i].multiple, shares.items[i].parameter));
  return sum;
}

void engine_constrain_with_parameters(Engine *engine, Arena *scratch, Form form, Shares constant,
                                      Relation relation, const void *reason) {
  engine->methods->constrain(engine, form, shares_total(scratch, constant), relation, reason);
  if (engine->methods->itemize)
    engine->methods->itemize(engine, constant);
}
