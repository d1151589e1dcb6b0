// What the readers say about bad input. An error holds a copy of the line that it is about, so it
// outlives the input and needs no release. Its strings are valid UTF-8 without control characters.
#ifndef POLYA_SYNTAX_READ_ERROR_H
#define POLYA_SYNTAX_READ_ERROR_H

#include <stdarg.h>

#include "syntax/expr.h"

typedef struct {
  Position position;
  char message[320];
  char excerpt[352]; // the line, or a window on it with `...` at the cut ends
  uint32_t caret;    // how many characters of the excerpt come before the place
} ReadError;

// Appends three lines, each with its newline:
//
//     line 1, column 9: expected a term, found `<`
//       0 < x + < y
//               ^
void read_error_render(Text *out, const ReadError *error);

// For the readers: fills in an error about the byte at `offset` of the input.
void read_error_set(ReadError *error, const char *input, size_t length, size_t offset,
                    Position position, const char *format, va_list arguments)
    __attribute__((format(printf, 6, 0)));

// A piece of input for a message, as the two arguments of `%.*s`, and cut if it is long.
#define QUOTED(bytes, length) (int)((length) < 48 ? (length) : 48), (bytes)

#endif
