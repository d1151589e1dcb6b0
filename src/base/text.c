#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { LONG_TEXT = 1 << 20 };

void text_init(Text *text, Heap *heap) {
  *text = (Text){.heap = heap};
}

void text_clear(Text *text) {
  heap_free(text->heap, text->bytes);
  text_init(text, text->heap);
}

void text_truncate(Text *text, size_t length) {
  if (length < text->length) {
    text->length = length;
    text->bytes[length] = '\0';
  }
}

// Where `length` more bytes and a terminator can be written.
static char *room(Text *text, size_t length) {
  size_t needed = text->length + length + 1;
  if (needed > text->capacity) {
    // Spare room counts against the limit on memory, so a long text keeps less of it.
    size_t capacity = needed + (needed < LONG_TEXT ? needed + 64 : needed / 4);
    text->bytes = heap_resize(text->heap, text->bytes, capacity);
    text->capacity = capacity;
  }
  return text->bytes + text->length;
}

void text_reserve(Text *text, size_t length) {
  *room(text, length) = '\0';
}

void text_append(Text *text, const char *bytes, size_t length) {
  char *end = room(text, length);
  if (length)
    memcpy(end, bytes, length);
  end[length] = '\0';
  text->length += length;
}

void text_put(Text *text, const char *string) {
  text_append(text, string, strlen(string));
}

void text_format(Text *text, const char *format, ...) {
  char brief[128];
  va_list arguments;
  va_start(arguments, format);
  int written = vsnprintf(brief, sizeof brief, format, arguments);
  va_end(arguments);
  size_t length = written < 0 ? 0 : (size_t)written;
  if (length < sizeof brief) {
    text_append(text, brief, length);
    return;
  }
  char *end = room(text, length);
  va_start(arguments, format);
  vsnprintf(end, length + 1, format, arguments);
  va_end(arguments);
  text->length += length;
}

void text_rational(Text *text, Q value) {
  QView view;
  mpq_srcptr exact = q_view(&view, value);
  size_t digits = mpz_sizeinbase(mpq_numref(exact), 10) + mpz_sizeinbase(mpq_denref(exact), 10);
  text->length += strlen(mpq_get_str(room(text, digits + 2), 10, exact));
}

void text_smtlib_name(Text *text, const char *name) {
  static const char simple[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
                               "~!@$%^&*_-+=<>.?/";
  static const char *const reserved[] = {"",       "_",      "!",     "as", "let",
                                         "exists", "forall", "match", "par"};
  bool needs_bars = name[strspn(name, simple)] || (*name >= '0' && *name <= '9');
  for (size_t i = 0; i < sizeof reserved / sizeof *reserved; i++)
    needs_bars |= strcmp(name, reserved[i]) == 0;
  text_format(text, needs_bars ? "|%s|" : "%s", name);
}
