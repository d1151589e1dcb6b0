// A hash set of pointers, by open addressing. A zeroed one is empty. The caller hashes and
// compares, and nothing iterates over a table, so no answer depends on a hash.
#ifndef POLYA_BASE_TABLE_H
#define POLYA_BASE_TABLE_H

#include "base/memory.h"

typedef struct {
  void *item;
  uint32_t hash;
} TableSlot;

typedef struct {
  TableSlot *slots;
  uint32_t count, capacity;
} Table;

typedef bool TableMatch(const void *item, const void *key);

// The item with this hash for which match(item, key) holds, or null.
void *table_find(const Table *table, uint32_t hash, TableMatch *match, const void *key);
void table_insert(Heap *heap, Table *table, uint32_t hash, void *item);
void table_remove(Table *table, uint32_t hash, const void *item); // the item must be there
void table_clear(Heap *heap, Table *table);

// For a table of items that are known by their addresses. table_add is false if it was there.
bool table_has(const Table *table, uint32_t hash, const void *item);
bool table_add(Heap *heap, Table *table, uint32_t hash, const void *item);

static inline uint32_t hash_mix(uint32_t hash, uint64_t value) {
  uint64_t mixed = (value ^ ((uint64_t)hash << 29) ^ hash) * 0x9E3779B97F4A7C15U;
  return (uint32_t)((mixed ^ (mixed >> 29)) * 0xBF58476D1CE4E5B9U >> 32);
}

uint32_t hash_bytes(const void *bytes, size_t length);

#endif
