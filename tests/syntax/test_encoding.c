// Files in other encodings become the same UTF-8, however their bytes arrive.
#include "fixture.h"
#include "syntax/encoding.h"

#define BYTES(literal)                                                                             \
  { literal, sizeof(literal) - 1 }
#define MARK "\xEF\xBB\xBF"
#define DAMAGE "\xED\xB0\x80"

typedef struct {
  Span file;
  const char *text;
} Row;

static void assert_decoded(Fixture *fixture, Row row, size_t size) {
  Decoder decoder;
  decoder_init(&decoder, fixture->out.heap);
  text_truncate(&fixture->out, 0);
  for (size_t at = 0; at < row.file.length; at += size) {
    size_t left = row.file.length - at;
    Span piece = {row.file.bytes + at, left < size ? left : size};
    Span text = decoder_feed(&decoder, piece, false);
    text_append(&fixture->out, text.bytes, text.length);
  }
  Span rest = decoder_feed(&decoder, (Span){"", 0}, true);
  text_append(&fixture->out, rest.bytes, rest.length);
  assert_int_equal(fixture->out.length, strlen(row.text));
  assert_string_equal(text_string(&fixture->out), row.text);
  decoder_clear(&decoder);
}

static void assert_rows(Fixture *fixture, const Row *rows, size_t count) {
  for (size_t i = 0; i < count; i++) {
    for (size_t size = 1; size <= 9; size++)
      assert_decoded(fixture, rows[i], size);
    Heap heap;
    heap_init(&heap, &fixture->space.budget);
    assert_true(span_is(decode_file(&heap, rows[i].file), rows[i].text));
    heap_clear(&heap);
  }
}

static void a_byte_order_mark_gives_the_encoding(void **state) {
  static const Row ROWS[] = {
      {BYTES("\xFF\xFEx\0\x64\x22\xB1\x03\n\0"), MARK "x≤α\n"},
      {BYTES("\xFE\xFF\0x\x22\x64\x03\xB1\0\n"), MARK "x≤α\n"},
      {BYTES("\xFF\xFE\x35\xD8\x65\xDC"), MARK "𝑥"},
      {BYTES("\xFF\xFE\0\0x\0\0\0\x65\xD4\x01\0"), MARK "x𝑥"},
      {BYTES("\0\0\xFE\xFF\0\0\0x"), MARK "x"},
      {BYTES("\xFF\xFE"), MARK},
  };
  assert_rows(*state, ROWS, COUNT_OF(ROWS));
}

static void utf16_is_known_by_its_first_characters(void **state) {
  static const Row ROWS[] = {
      {BYTES("x\0>\0y\0"), "x>y"},     {BYTES("\0x\0>\0y"), "x>y"}, {BYTES("\0\x22x\0"), "∀x"},
      {BYTES("\0\x22 \0"), "∀ "},      {BYTES("\x22\0\0 "), "∀ "},  {BYTES("\xB1\x03>\0"), "α>"},
      {BYTES("\r\0\n\0(\0"), "\r\n("}, {BYTES("\0#\0 "), "# "},
  };
  assert_rows(*state, ROWS, COUNT_OF(ROWS));
}

static void other_text_is_unchanged(void **state) {
  static const char *const TEXTS[] = {"",  "x", "x ", "x >", "x > y", "    x", "#\xE9\xFF\xFE",
                                      MARK};
  for (size_t i = 0; i < COUNT_OF(TEXTS); i++)
    assert_rows(*state, &(Row){{TEXTS[i], strlen(TEXTS[i])}, TEXTS[i]}, 1);
}

static void damage_is_marked_where_it_is(void **state) {
  static const Row ROWS[] = {
      {BYTES("x\0y\0z"), "xy" DAMAGE},
      {BYTES("x\0y\0\x35\xD8"), "xy" DAMAGE},
      {BYTES("x\0y\0\0\xDCz\0"), "xy" DAMAGE "z"},
      {BYTES("x\0y\0\0\xD8\n\0"), "xy\xED\xA0\x80\n"},
      {BYTES("\xFF\xFE\0\0\0\0\x11\0"), MARK DAMAGE},
  };
  assert_rows(*state, ROWS, COUNT_OF(ROWS));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(a_byte_order_mark_gives_the_encoding),
      TEST(utf16_is_known_by_its_first_characters),
      TEST(other_text_is_unchanged),
      TEST(damage_is_marked_where_it_is),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
