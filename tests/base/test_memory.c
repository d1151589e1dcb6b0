// Heaps, arenas and the budget: what is handed out stays whole, and each limit ends in its stop.
#include <string.h>

#include "testing.h"

enum { PIECES = 64, ROUNDS = 4000 };

typedef struct {
  unsigned char *bytes;
  size_t size;
  ArenaMark mark;
} Piece;

static void assert_filled(const unsigned char *bytes, size_t size, uint32_t with) {
  size_t same = 0;
  while (same < size && bytes[same] == with)
    same++;
  assert_int_equal(same, size);
}

static size_t random_size(Random *random) {
  return random_below(random, 1U << random_below(random, 15));
}

static void a_heap_keeps_its_blocks_and_counts_their_bytes(void **state) {
  (void)state;
  Workspace memory;
  workspace_init(&memory);
  Random random = {0};
  Piece pieces[PIECES] = {0};
  size_t held = 0;
  for (int round = 0; round < ROUNDS; round++) {
    uint32_t index = random_below(&random, PIECES);
    Piece *piece = &pieces[index];
    size_t size = round % 3 ? random_size(&random) : 0;
    if (size == 0) {
      heap_free(&memory.heap, piece->bytes);
      piece->bytes = NULL;
    } else {
      piece->bytes = heap_resize(&memory.heap, piece->bytes, size);
      assert_filled(piece->bytes, size < piece->size ? size : piece->size, index);
      memset(piece->bytes, (int)index, size);
    }
    held += size - piece->size;
    piece->size = size;
    assert_in_range(memory.budget.memory, held, held + (size_t)64 * PIECES);
  }
  workspace_clear(&memory);
  assert_int_equal(memory.budget.memory, 0);
}

static void an_arena_keeps_what_is_older_than_the_mark(void **state) {
  (void)state;
  Workspace memory;
  workspace_init(&memory);
  Random random = {0};
  Piece pieces[PIECES];
  for (uint32_t round = 0, count = 0; round < ROUNDS / 20; round++) {
    for (; count < PIECES; count++) {
      Piece *piece = &pieces[count];
      *piece = (Piece){.size = random_size(&random), .mark = arena_mark(&memory.arena)};
      piece->bytes = arena_alloc(&memory.arena, piece->size);
      assert_int_equal((uintptr_t)piece->bytes % 8, 0);
      assert_filled(piece->bytes, piece->size, 0);
      memset(piece->bytes, (int)count + 1, piece->size);
    }
    for (uint32_t i = 0; i < PIECES; i++)
      assert_filled(pieces[i].bytes, pieces[i].size, i + 1);
    count = random_below(&random, PIECES);
    arena_release(&memory.arena, pieces[count].mark);
  }
  assert_string_equal(arena_string(&memory.arena, "abc", 2), "ab");
  arena_clear(&memory.arena);
  assert_int_equal(memory.budget.memory, 0);
}

static void allocate_for_ever(void *arena) {
  for (;;)
    arena_alloc(arena, 1000);
}

static void allocate_everything(void *arena) {
  arena_alloc(arena, SIZE_MAX - 3);
}

static void the_memory_limit_is_never_passed(void **state) {
  (void)state;
  for (size_t limit = 1; limit < 10000000; limit *= 5) {
    Workspace memory;
    workspace_init(&memory);
    assert_int_equal(budget_guard(&memory.budget, allocate_everything, &memory.arena), STOP_MEMORY);
    memory.budget.memory_limit = limit;
    assert_int_equal(budget_guard(&memory.budget, allocate_for_ever, &memory.arena), STOP_MEMORY);
    assert_true(memory.budget.memory <= limit);
    workspace_clear(&memory);
    assert_int_equal(memory.budget.memory, 0);
  }
}

static void spend_for_ever(void *budget) {
  for (;;)
    budget_spend(budget, 7);
}

static void spend_a_little(void *budget) {
  budget_spend(budget, 100000);
}

static void effort_stops_at_the_limit(void **state) {
  (void)state;
  Budget budget;
  budget_init(&budget);
  for (uint64_t ticks = 0; ticks < 1000000; ticks = 3 * ticks + 1) {
    uint64_t limit = budget.work + ticks;
    budget_arm(&budget, ticks, 0);
    assert_int_equal(budget_guard(&budget, spend_for_ever, &budget), STOP_EFFORT);
    assert_in_range(budget.work, limit, limit + 10000);
  }
  budget_disarm(&budget);
  assert_int_equal(budget_guard(&budget, spend_a_little, &budget), STOP_NONE);
}

static void a_deadline_or_a_cancellation_stops_unlimited_effort(void **state) {
  (void)state;
  Budget budget;
  budget_init(&budget);
  budget_arm(&budget, BUDGET_UNLIMITED, 1e-3);
  assert_int_equal(budget_guard(&budget, spend_for_ever, &budget), STOP_TIMEOUT);
  budget_arm(&budget, BUDGET_UNLIMITED, 0);
  assert_int_equal(budget_guard(&budget, spend_a_little, &budget), STOP_NONE);
  atomic_store(&budget.cancelled, true);
  assert_int_equal(budget_guard(&budget, spend_for_ever, &budget), STOP_CANCELLED);
}

static void stop_twice(void *budget) {
  assert_int_equal(budget_guard(budget, spend_for_ever, budget), STOP_EFFORT);
  budget_stop(budget, STOP_TOO_LARGE);
}

static void a_stop_goes_to_the_innermost_guard(void **state) {
  (void)state;
  Budget budget;
  budget_init(&budget);
  budget_arm(&budget, 100, 0);
  assert_int_equal(budget_guard(&budget, stop_twice, &budget), STOP_TOO_LARGE);
  assert_null(budget.escape);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_heap_keeps_its_blocks_and_counts_their_bytes),
      cmocka_unit_test(an_arena_keeps_what_is_older_than_the_mark),
      cmocka_unit_test(the_memory_limit_is_never_passed),
      cmocka_unit_test(effort_stops_at_the_limit),
      cmocka_unit_test(a_deadline_or_a_cancellation_stops_unlimited_effort),
      cmocka_unit_test(a_stop_goes_to_the_innermost_guard),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
