#include "proof/explain.h"

#include "proof/walk.h"

void explain_proof(Text *out, Heap *heap, Proof proof, const Premise *premises, uint32_t count) {
  Arena arena;
  arena_init(&arena, heap);
  Walk walk = walk_proof(&arena, proof);
  for (uint32_t i = 0; i < walk.hypotheses.count && walk.hypotheses.items[i] < count; i++) {
    const Premise *premise = &premises[walk.hypotheses.items[i]];
    text_put(out, premise->is_goal ? "Refuted the negation of " : "Used ");
    expr_print(out, premise->formula);
    text_put(out, "\n");
  }
  arena_clear(&arena);
}
