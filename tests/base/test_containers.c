// Tables, trails, vectors and text, each against a plain model.
#include "base/relation.h"
#include "base/table.h"
#include "base/text.h"
#include "base/trail.h"
#include "testing.h"

static bool is_same(const void *item, const void *key) {
  return item == key;
}

// Few hashes, next to the table's end, make long runs that wrap round.
static void a_table_holds_what_was_inserted_and_not_removed(void **state) {
  (void)state;
  enum { KEYS = 200 };
  for (uint32_t hashes = 1; hashes < 1000; hashes *= 4) {
    Workspace memory;
    workspace_init(&memory);
    Random random = {hashes};
    Table table = {0};
    bool present[KEYS] = {0};
    uint32_t count = 0;
    for (int round = 0; round < 10000; round++) {
      uint32_t key = random_below(&random, KEYS), hash = key % hashes - 3;
      assert_ptr_equal(table_find(&table, hash, is_same, &present[key]),
                       present[key] ? &present[key] : NULL);
      if (present[key])
        table_remove(&table, hash, &present[key]);
      else
        table_insert(&memory.heap, &table, hash, &present[key]);
      present[key] = !present[key];
      count = present[key] ? count + 1 : count - 1;
      assert_int_equal(table.count, count);
    }
    table_clear(&memory.heap, &table);
    assert_int_equal(memory.budget.memory, 0);
  }
}

typedef struct {
  uint64_t wide;
  uint32_t narrow, calls;
  uint8_t byte, neighbour;
  VEC(uint32_t) list;
} Fields;

static void undo_call(void *owner, void *item) {
  assert_ptr_equal(item, &((Fields *)owner)->calls);
  ((Fields *)owner)->calls--;
}

static void change_a_field(Trail *trail, Fields *fields, Random *random) {
  uint64_t value = random_next(random);
  switch (random_below(random, 6)) {
  case 0: TRAIL_SET(trail, fields->wide, value); break;
  case 1: TRAIL_SET(trail, fields->narrow, (uint32_t)value); break;
  case 2: TRAIL_SET(trail, fields->byte, (uint8_t)value); break;
  case 3: TRAIL_SET(trail, fields->neighbour, (uint8_t)value); break;
  case 4: TRAIL_PUSH(trail, fields->list, (uint32_t)value); break;
  default: fields->calls++; trail_call(trail, undo_call, fields, &fields->calls);
  }
}

static void a_trail_restores_any_earlier_state(void **state) {
  (void)state;
  enum { DEPTH = 100 };
  Workspace memory;
  workspace_init(&memory);
  Random random = {0};
  Trail trail = {.heap = &memory.heap};
  Fields fields = {0}, earlier[DEPTH];
  for (int round = 0; round < 300; round++) {
    while (trail.entries.count < DEPTH) {
      earlier[trail.entries.count] = fields;
      change_a_field(&trail, &fields, &random);
    }
    uint32_t count = random_below(&random, DEPTH);
    trail_undo(&trail, count);
    Fields expected = earlier[count];
    assert_true(fields.wide == expected.wide && fields.narrow == expected.narrow);
    assert_true(fields.byte == expected.byte && fields.neighbour == expected.neighbour);
    assert_true(fields.calls == expected.calls && fields.list.count == expected.list.count);
  }
  workspace_clear(&memory);
}

static void vectors_keep_their_items_as_they_grow(void **state) {
  (void)state;
  Workspace memory;
  workspace_init(&memory);
  VEC(uint32_t) in_heap = {0}, in_arena = {0};
  for (uint32_t i = 0; i < 5000; i++) {
    VEC_PUSH(&memory.heap, in_heap, i);
    VEC_ADD(&memory.arena, in_arena, i);
  }
  for (uint32_t i = 5000; i-- > 0;) {
    assert_int_equal(VEC_POP(in_heap), i);
    assert_int_equal(VEC_POP(in_arena), i);
  }
  workspace_clear(&memory);
}

static void paged_items_start_as_zero_and_never_move(void **state) {
  (void)state;
  enum { ITEMS = 3000 };
  Workspace memory;
  workspace_init(&memory);
  Random random = {0};
  Paged paged = {0};
  uint64_t *places[ITEMS] = {0};
  for (int round = 0; round < 2 * ITEMS; round++) {
    uint32_t index = random_below(&random, ITEMS);
    uint64_t *item = PAGED_AT(&memory.heap, paged, uint64_t, index);
    assert_true(places[index] ? item == places[index] && *item == index : *item == 0);
    places[index] = item;
    *item = index;
  }
  workspace_clear(&memory);
}

static void formatted_text_of_any_length_is_whole(void **state) {
  (void)state;
  Workspace memory;
  workspace_init(&memory);
  Text text;
  text_init(&text, &memory.heap);
  assert_string_equal(text_string(&text), "");
  text_put(&text, "x");
  for (int width = 1; width < 400; width++) {
    text_format(&text, "%*d", width, 7);
    assert_int_equal(strlen(text_string(&text)), 1 + width);
    assert_int_equal(text.bytes[text.length - 1], '7');
    text_truncate(&text, 1);
  }
  assert_string_equal(text_string(&text), "x");
  workspace_clear(&memory);
}

static void a_product_of_relations_holds_the_products_of_their_signs(void **state) {
  (void)state;
  for (Relation x = REL_NEVER; x <= REL_ANY; x++) {
    for (Relation y = REL_NEVER; y <= REL_ANY; y++) {
      Relation expected = REL_NEVER;
      for (int a = -1; a <= 1; a++)
        for (int b = -1; b <= 1; b++)
          if (x & relation_of_sign(a) && y & relation_of_sign(b))
            expected |= relation_of_sign(a * b);
      assert_int_equal(relation_product(x, y), expected);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_table_holds_what_was_inserted_and_not_removed),
      cmocka_unit_test(a_trail_restores_any_earlier_state),
      cmocka_unit_test(vectors_keep_their_items_as_they_grow),
      cmocka_unit_test(paged_items_start_as_zero_and_never_move),
      cmocka_unit_test(formatted_text_of_any_length_is_whole),
      cmocka_unit_test(a_product_of_relations_holds_the_products_of_their_signs),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
