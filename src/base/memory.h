// Heaps and arenas. No allocation returns null: one that fails stops the budget (budget.h).
//
// A heap owns every block taken from it, so heap_clear frees a whole structure whatever state it
// was left in. An arena hands out pieces of a heap in order, and takes them back by marks:
//
//     ArenaMark mark = arena_mark(scratch);
//     ... any temporaries, numbers included ...
//     arena_release(scratch, mark);
#ifndef POLYA_BASE_MEMORY_H
#define POLYA_BASE_MEMORY_H

#include <gmp.h>

#include "base/budget.h"

typedef struct Heap {
  Budget *budget;
  struct Block *blocks;
  // GMP computes into these and results are copied out, so that a stop never strands its memory.
  bool has_registers;
  mpq_t registers[2];
} Heap;

void heap_init(Heap *heap, Budget *budget);
void heap_clear(Heap *heap);               // the heap may be used again afterwards
void *heap_alloc(Heap *heap, size_t size); // zeroed
void *heap_resize(Heap *heap, void *old,
                  size_t size);            // `old` may be null; new bytes are not zeroed
void heap_free(Heap *heap, void *pointer); // `pointer` may be null
mpq_ptr heap_register(Heap *heap, int which);

// GMP and MPFR end the process if they cannot allocate, and their allocator belongs to the host. So
// this stops the budget unless malloc has room for what they may need. Heaps see to it as they
// grow; call it where the host may have taken memory since.
//
// The test takes longer than many a proof, so there is none until memory_use_gmp, which comes
// before any use of those libraries.
void memory_require_headroom(Budget *budget);
void memory_use_gmp(Budget *budget);

typedef struct Arena {
  Heap *heap;
  struct Chunk *chunk, *spare;
  char *next, *end;
  size_t size; // bytes in the chunks in use
} Arena;

typedef struct {
  struct Chunk *chunk;
  char *next;
} ArenaMark;

void arena_init(Arena *arena, Heap *heap);
void arena_clear(Arena *arena);               // the arena may be used again afterwards
void *arena_alloc(Arena *arena, size_t size); // zeroed, aligned to 8 bytes
void *arena_copy(Arena *arena, const void *source, size_t size);
char *arena_string(Arena *arena, const char *text, size_t length); // adds the terminator
void arena_release(Arena *arena, ArenaMark mark);

static inline ArenaMark arena_mark(const Arena *arena) {
  return (ArenaMark){arena->chunk, arena->next};
}

#define ARENA_NEW(arena, Type) ((Type *)arena_alloc(arena, sizeof(Type)))
#define ARENA_ARRAY(arena, Type, count) ((Type *)arena_alloc(arena, sizeof(Type) * (size_t)(count)))

#endif
