#include "modules/support/combination/monomials.h"

static uint32_t *slot_of(const Monomials *set, const Exponents *exponents) {
  uint32_t slot = exponents_hash(exponents) & (set->slot_count - 1);
  while (set->slots[slot] &&
         exponents_compare(&set->list.items[set->slots[slot] - 1], exponents) != 0)
    slot = (slot + 1) & (set->slot_count - 1);
  return &set->slots[slot];
}

bool monomials_have(const Monomials *set, const Exponents *exponents) {
  return set->slot_count && *slot_of(set, exponents);
}

uint32_t monomials_number(Arena *arena, Monomials *set, const Exponents *exponents) {
  budget_spend(arena->heap->budget, 3);
  if (2 * set->list.count >= set->slot_count) {
    set->slot_count = set->slot_count ? 4 * set->slot_count : 32;
    set->slots = ARENA_ARRAY(arena, uint32_t, set->slot_count);
    for (uint32_t i = 0; i < set->list.count; i++)
      *slot_of(set, &set->list.items[i]) = i + 1;
  }
  uint32_t *slot = slot_of(set, exponents);
  if (!*slot) {
    VEC_ADD(arena, set->list, *exponents);
    *slot = set->list.count;
  }
  return *slot - 1;
}
