// cmocka with the headers that it needs, and the memory that most tests want.
#ifndef POLYA_TESTS_TESTING_H
#define POLYA_TESTS_TESTING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/memory.h"
#include "base/random.h"

typedef struct {
  Budget budget;
  Heap heap;
  Arena arena;
} Workspace;

static inline void workspace_init(Workspace *workspace) {
  budget_init(&workspace->budget);
  heap_init(&workspace->heap, &workspace->budget);
  arena_init(&workspace->arena, &workspace->heap);
}

static inline void workspace_clear(Workspace *workspace) {
  heap_clear(&workspace->heap);
}

#endif
