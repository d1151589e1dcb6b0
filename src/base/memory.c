#include "base/memory.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

// GCC and Clang announce AddressSanitizer in different ways.
#if defined(__SANITIZE_ADDRESS__)
#define SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define SANITIZED
#endif
#endif

// Under AddressSanitizer, what an arena has not handed out cannot be touched, and a gap follows
// each piece, so that an overrun does not land in the next one.
#ifdef SANITIZED
#include <sanitizer/asan_interface.h>
enum { GAP = 16 };
#define FORBID(start, size) ASAN_POISON_MEMORY_REGION(start, size)
#define ALLOW(start, size) ASAN_UNPOISON_MEMORY_REGION(start, size)
#else
enum { GAP = 0 };
#define FORBID(start, size) ((void)0)
#define ALLOW(start, size) ((void)0)
#endif

typedef struct Block {
  _Alignas(max_align_t) struct Block *previous;
  struct Block *next;
  size_t size;
} Block;

typedef struct Chunk {
  struct Chunk *older;
  size_t size;
  char bytes[];
} Chunk;

enum { SMALLEST_CHUNK = 4000, LARGEST_CHUNK = 1 << 20 };

// No number has over 2^20 bits, so this is several times what any operation on them takes. It is
// asked for again each time that the heaps have grown by a step.
enum { HEADROOM = 8 << 20, GROWTH_STEP = 1 << 20 };

// A sanitizer's malloc never fails, and takes time in proportion to the size.
static void require_room(Budget *budget, size_t size) {
#if defined(SANITIZED) || defined(__SANITIZE_THREAD__)
  (void)budget;
  (void)size;
#else
  void *volatile room = malloc(size); // volatile, or the compiler would leave out both calls
  if (!room)
    budget_stop(budget, STOP_MEMORY);
  free(room);
#endif
}

void memory_require_headroom(Budget *budget) {
  if (budget->uses_gmp)
    require_room(budget, HEADROOM);
}

void memory_use_gmp(Budget *budget) {
  if (!budget->uses_gmp)
    require_room(budget, HEADROOM);
  budget->uses_gmp = true;
}

void heap_init(Heap *heap, Budget *budget) {
  *heap = (Heap){.budget = budget};
}

void heap_clear(Heap *heap) {
  for (Block *block = heap->blocks, *next; block; block = next) {
    next = block->next;
    heap->budget->memory -= block->size;
    free(block);
  }
  if (heap->has_registers)
    mpq_clears(heap->registers[0], heap->registers[1], NULL);
  heap_init(heap, heap->budget);
}

static void point_neighbours_at(Heap *heap, Block *block) {
  *(block->previous ? &block->previous->next : &heap->blocks) = block;
  if (block->next)
    block->next->previous = block;
}

void *heap_resize(Heap *heap, void *old, size_t size) {
  Budget *budget = heap->budget;
  Block *before = old ? (Block *)old - 1 : NULL;
  size_t others = budget->memory - (before ? before->size : 0);
  if (size > SIZE_MAX / 2 || others + size + sizeof(Block) > budget->memory_limit)
    budget_stop(budget, STOP_MEMORY);
  size_t total = others + size + sizeof(Block);
  if (budget->uses_gmp && total / GROWTH_STEP > budget->memory / GROWTH_STEP)
    require_room(budget, total - budget->memory + HEADROOM);
  Block *block = realloc(before, sizeof(Block) + size);
  if (!block)
    budget_stop(budget, STOP_MEMORY);
  if (!old) {
    block->previous = NULL;
    block->next = heap->blocks;
  }
  block->size = sizeof(Block) + size;
  budget->memory = total;
  point_neighbours_at(heap, block);
  return block + 1;
}

void *heap_alloc(Heap *heap, size_t size) {
  return memset(heap_resize(heap, NULL, size), 0, size);
}

void heap_free(Heap *heap, void *pointer) {
  if (!pointer)
    return;
  Block *block = (Block *)pointer - 1;
  *(block->previous ? &block->previous->next : &heap->blocks) = block->next;
  if (block->next)
    block->next->previous = block->previous;
  heap->budget->memory -= block->size;
  free(block);
}

mpq_ptr heap_register(Heap *heap, int which) {
  if (!heap->has_registers) {
    memory_use_gmp(heap->budget);
    mpq_inits(heap->registers[0], heap->registers[1], NULL);
    heap->has_registers = true;
  }
  return heap->registers[which];
}

void arena_init(Arena *arena, Heap *heap) {
  *arena = (Arena){.heap = heap};
}

void arena_clear(Arena *arena) {
  arena_release(arena, (ArenaMark){0});
  heap_free(arena->heap, arena->spare);
  arena->spare = NULL;
}

static void add_chunk(Arena *arena, size_t needed) {
  Chunk *chunk = arena->spare;
  if (chunk && chunk->size >= needed) {
    arena->spare = NULL;
  } else {
    size_t size = arena->size < SMALLEST_CHUNK ? SMALLEST_CHUNK : arena->size;
    size = size > LARGEST_CHUNK ? LARGEST_CHUNK : size;
    size = size < needed ? needed : size;
    chunk = heap_resize(arena->heap, NULL, sizeof(Chunk) + size);
    chunk->size = size;
    FORBID(chunk->bytes, size);
  }
  chunk->older = arena->chunk;
  arena->chunk = chunk;
  arena->next = chunk->bytes;
  arena->end = chunk->bytes + chunk->size;
  arena->size += chunk->size;
}

static void *take(Arena *arena, size_t size) {
  if (size > SIZE_MAX / 4)
    budget_stop(arena->heap->budget, STOP_MEMORY);
  size_t padded = (size + GAP + 7) & ~(size_t)7;
  if (!arena->chunk || (size_t)(arena->end - arena->next) < padded)
    add_chunk(arena, padded);
  char *piece = arena->next;
  arena->next += padded;
  ALLOW(piece, size);
  return piece;
}

void *arena_alloc(Arena *arena, size_t size) {
  return memset(take(arena, size), 0, size);
}

void *arena_copy(Arena *arena, const void *source, size_t size) {
  void *copy = take(arena, size);
  return size ? memcpy(copy, source, size) : copy;
}

char *arena_string(Arena *arena, const char *text, size_t length) {
  char *copy = arena_alloc(arena, length + 1);
  return length ? memcpy(copy, text, length) : copy;
}

// The largest chunk is held back, so that a loop that fills and releases soon stops calling malloc.
static void drop_chunk(Arena *arena) {
  Chunk *chunk = arena->chunk;
  assert(chunk);
  FORBID(chunk->bytes, (size_t)(arena->next - chunk->bytes));
  arena->chunk = chunk->older;
  arena->size -= chunk->size;
  arena->next = arena->end = chunk->older ? chunk->older->bytes + chunk->older->size : NULL;
  bool is_largest = !arena->spare || chunk->size > arena->spare->size;
  heap_free(arena->heap, is_largest ? arena->spare : chunk);
  if (is_largest)
    arena->spare = chunk;
}

void arena_release(Arena *arena, ArenaMark mark) {
  while (arena->chunk != mark.chunk)
    drop_chunk(arena);
  if (mark.chunk)
    FORBID(mark.next, (size_t)(arena->next - mark.next));
  arena->next = mark.next;
}
