// What both readers know about text: UTF-8, blanks, line ends and positions. Any bytes are allowed.
#ifndef POLYA_SYNTAX_CHARACTERS_H
#define POLYA_SYNTAX_CHARACTERS_H

#include <string.h>

#include "syntax/expr.h"

// Bytes that need not be terminated.
typedef struct {
  const char *bytes;
  size_t length;
} Span;

static inline bool span_is(Span span, const char *string) {
  size_t i = 0;
  while (i < span.length && string[i] && span.bytes[i] == string[i])
    i++;
  return i == span.length && !string[i];
}

static inline bool span_equal(Span a, Span b) {
  return a.length == b.length && memcmp(a.bytes, b.bytes, a.length) == 0;
}

// A byte that is no part of valid UTF-8 is one character, with this code.
enum { CHARACTER_INVALID = 0x110000 };

typedef struct {
  uint32_t code, size;
} Character;

Character character_beyond_ascii(const char *at, const char *end);

// at < end.
static inline Character character_at(const char *at, const char *end) {
  unsigned char first = (unsigned char)*at;
  return first < 0x80 ? (Character){first, 1} : character_beyond_ascii(at, end);
}

static inline bool is_digit(uint32_t code) {
  return code >= '0' && code <= '9';
}

static inline bool is_ascii_letter(uint32_t code) {
  return (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z');
}

static inline bool is_line_end(uint32_t code) {
  return code == '\n' || code == '\r';
}

static inline bool is_control(uint32_t code) {
  return code < ' ' || (code >= 0x7F && code < 0xA0);
}

// The byte-order mark is one of these.
static inline bool is_zero_width(uint32_t code) {
  return (code >= 0x200B && code <= 0x200F) || code == 0x2060 || code == 0xFEFF;
}

static inline bool is_blank(uint32_t code) {
  if (code < 0x80)
    return code == ' ' || (code >= '\t' && code <= '\r');
  return code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F || code == 0x205F ||
         code == 0x3000 || is_zero_width(code);
}

// The first byte from `at` on that is neither blank nor in a comment, which `comment` starts.
const char *skip_blanks(const char *at, const char *end, char comment);

// The position of an offset that only moves forward. LF, CRLF and a bare CR each end a line.
typedef struct {
  size_t offset;
  Position position;
  bool after_return;
} Locator;

Position locate(Locator *locator, const char *input, size_t offset);

#endif
