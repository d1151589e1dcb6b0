// Standard output and standard error. Nothing is buffered, so a client on a pipe sees each response
// at once.
#include "cli.h"

#include <errno.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static atomic_bool has_status_line;

void complain(const char *format, ...) {
  status_line_erase();
  va_list arguments;
  va_start(arguments, format);
  fputs("polya: ", stderr);
  vfprintf(stderr, format, arguments);
  fputs("\n", stderr);
  va_end(arguments);
}

bool write_all(int output, const char *bytes, size_t length) {
  while (length > 0) {
    ssize_t written = write(output, bytes, length);
    if (written < 0 && errno != EINTR)
      return false;
    if (written > 0) {
      bytes += written;
      length -= (size_t)written;
    }
  }
  return true;
}

bool print_bytes(const char *bytes, size_t length) {
  if (write_all(STDOUT_FILENO, bytes, length))
    return true;
  complain("cannot write to standard output: %s", strerror(errno));
  return false;
}

bool print(const char *string) {
  return print_bytes(string, strlen(string));
}

void print_diagnostic(const char *bytes, size_t length) {
  status_line_erase();
  write_all(STDERR_FILENO, bytes, length); // a failure here has nowhere to be reported
}

// The cursor stays at the margin, so what another program prints starts where it should.
void status_line_show(const char *text) {
  fprintf(stderr, "\033[K%s\r", text);
  has_status_line = true;
}

void status_line_erase(void) {
  if (atomic_exchange(&has_status_line, false))
    fputs("\033[K", stderr);
}
