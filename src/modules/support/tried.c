#include "modules/support/tried.h"

uint64_t facts_fingerprint(Board *board, StepList facts) {
  uint64_t total = 0;
  board_spend(board, 2 * (uint64_t)facts.count);
  for (uint32_t i = 0; i < facts.count; i++) {
    Comparison fact = facts.items[i]->comparison;
    uint32_t hash = comparison_hash(fact);
    total += (uint64_t)hash_mix(hash, fact.relation) << 20 | hash_mix(fact.relation, hash);
  }
  return total;
}

bool tried_has(Board *board, const Tried *tried, uint64_t fingerprint) {
  board_spend(board, tried->count / 16);
  for (uint32_t i = 0; i < tried->count; i++)
    if (tried->items[i] == fingerprint)
      return true;
  return false;
}

bool tried_add(Board *board, Tried *tried, uint64_t fingerprint) {
  if (tried_has(board, tried, fingerprint))
    return false;
  TRAIL_PUSH(&board->scope, *tried, fingerprint);
  return true;
}
