// A growing string. The library writes all its output into these, and never to a stream.
#ifndef POLYA_BASE_TEXT_H
#define POLYA_BASE_TEXT_H

#include "base/rational.h"

typedef struct {
  Heap *heap;
  char *bytes; // terminated, or null while nothing was written
  size_t length, capacity;
} Text;

void text_init(Text *text, Heap *heap);
void text_clear(Text *text); // frees the bytes; the text may be used again
void text_truncate(Text *text, size_t length);
void text_reserve(Text *text, size_t length); // so much more is then written without allocating
void text_append(Text *text, const char *bytes, size_t length);
void text_put(Text *text, const char *string);
void text_format(Text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
void text_rational(Text *text, Q value);             // as `-7` or `22/7`
void text_smtlib_name(Text *text, const char *name); // between bars if it needs them

static inline const char *text_string(const Text *text) {
  return text->bytes ? text->bytes : "";
}

#endif
