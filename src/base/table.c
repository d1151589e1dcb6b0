#include "base/table.h"

#include <assert.h>

void *table_find(const Table *table, uint32_t hash, TableMatch *match, const void *key) {
  if (table->count == 0)
    return NULL;
  uint32_t mask = table->capacity - 1;
  for (uint32_t i = hash & mask; table->slots[i].item; i = (i + 1) & mask)
    if (table->slots[i].hash == hash && match(table->slots[i].item, key))
      return table->slots[i].item;
  return NULL;
}

static void place(Table *table, TableSlot slot) {
  uint32_t mask = table->capacity - 1, i = slot.hash & mask;
  while (table->slots[i].item)
    i = (i + 1) & mask;
  table->slots[i] = slot;
  table->count++;
}

static void grow(Heap *heap, Table *table) {
  if (table->capacity > UINT32_MAX / 4)
    budget_stop(heap->budget, STOP_MEMORY);
  Table larger = {.capacity = table->capacity ? 2 * table->capacity : 64};
  larger.slots = heap_alloc(heap, larger.capacity * sizeof(TableSlot));
  for (uint32_t i = 0; i < table->capacity; i++)
    if (table->slots[i].item)
      place(&larger, table->slots[i]);
  heap_free(heap, table->slots);
  *table = larger;
}

void table_insert(Heap *heap, Table *table, uint32_t hash, void *item) {
  assert(item);
  if (table->count >= table->capacity / 2)
    grow(heap, table);
  place(table, (TableSlot){item, hash});
}

void table_remove(Table *table, uint32_t hash, const void *item) {
  uint32_t mask = table->capacity - 1, hole = hash & mask;
  while (table->slots[hole].item != item) {
    assert(table->slots[hole].item);
    hole = (hole + 1) & mask;
  }
  // Later items of the run move back into the hole if their probe passed over it.
  for (uint32_t i = (hole + 1) & mask; table->slots[i].item; i = (i + 1) & mask) {
    if (((i - table->slots[i].hash) & mask) >= ((i - hole) & mask)) {
      table->slots[hole] = table->slots[i];
      hole = i;
    }
  }
  table->slots[hole].item = NULL;
  table->count--;
}

void table_clear(Heap *heap, Table *table) {
  heap_free(heap, table->slots);
  *table = (Table){0};
}

static bool is_key(const void *item, const void *key) {
  return item == key;
}

bool table_has(const Table *table, uint32_t hash, const void *item) {
  return table_find(table, hash, is_key, item) != NULL;
}

bool table_add(Heap *heap, Table *table, uint32_t hash, const void *item) {
  if (table_has(table, hash, item))
    return false;
  table_insert(heap, table, hash, (void *)item);
  return true;
}

uint32_t hash_bytes(const void *bytes, size_t length) {
  uint64_t hash = 0xCBF29CE484222325U;
  for (size_t i = 0; i < length; i++)
    hash = (hash ^ ((const unsigned char *)bytes)[i]) * 0x100000001B3U;
  return hash_mix(0, hash);
}
