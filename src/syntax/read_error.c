#include "syntax/read_error.h"

#include <stdio.h>

#include "syntax/encoding.h"

// The window on a long line, in bytes on each side of the place.
enum { BYTES_BEFORE = 60, BYTES_AFTER = 40, WHOLE_LINE = 120 };

// Copies text so that it is safe to show, never making it longer. Returns the characters written.
static uint32_t copy_printable(char **out, const char *at, const char *end) {
  uint32_t count = 0;
  while (at < end) {
    Character next = character_at(at, end);
    if (!is_zero_width(next.code)) {
      count++;
      if (is_blank(next.code)) {
        *(*out)++ = ' ';
      } else if (is_control(next.code) || next.code == CHARACTER_INVALID) {
        *(*out)++ = '?';
      } else {
        memcpy(*out, at, next.size);
        *out += next.size;
      }
    }
    at += next.size;
  }
  **out = '\0';
  return count;
}

static uint32_t copy_ellipsis(char **out) {
  static const char DOTS[] = "...";
  return copy_printable(out, DOTS, DOTS + strlen(DOTS));
}

static bool continues_character(char byte) {
  return ((unsigned char)byte & 0xC0) == 0x80;
}

static void set_excerpt(ReadError *error, const char *input, size_t length, size_t offset) {
  size_t start = offset, end = offset;
  while (start > 0 && offset - start <= WHOLE_LINE && !is_line_end((unsigned char)input[start - 1]))
    start--;
  while (end < length && end - offset <= WHOLE_LINE && !is_line_end((unsigned char)input[end]))
    end++;
  bool long_line = end - start > WHOLE_LINE;
  char *out = error->excerpt;
  error->caret = 0;
  if (long_line && offset - start > BYTES_BEFORE) {
    start = offset - BYTES_BEFORE;
    while (start < offset && continues_character(input[start]))
      start++;
    error->caret = copy_ellipsis(&out);
  }
  error->caret += copy_printable(&out, input + start, input + offset);
  bool cut = long_line && end - offset > BYTES_AFTER;
  if (cut) {
    end = offset + BYTES_AFTER;
    while (end > offset && continues_character(input[end]))
      end--;
  }
  copy_printable(&out, input + offset, input + end);
  if (cut)
    copy_ellipsis(&out);
}

void read_error_set(ReadError *error, const char *input, size_t length, size_t offset,
                    Position position, const char *format, va_list arguments) {
  char message[sizeof error->message];
  vsnprintf(message, sizeof message, format, arguments);
  if (is_damaged_character(input + offset, input + length))
    snprintf(message, sizeof message,
             "this is half of a UTF-16 character; the file is damaged or cut short");
  char *out = error->message;
  copy_printable(&out, message, message + strlen(message));
  error->position = position;
  set_excerpt(error, input, length, offset);
}

void read_error_render(Text *out, const ReadError *error) {
  text_format(out, "line %u, column %u: %s\n  %s\n  %*s^\n", error->position.line,
              error->position.column, error->message, error->excerpt, (int)error->caret, "");
}
