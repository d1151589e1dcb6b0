// Reading and writing. Nothing is buffered, so a client on a pipe sees each response at once.
#define _XOPEN_SOURCE 700 // NOLINT(bugprone-reserved-identifier): the way to ask for realpath
#include "cli.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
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

static bool write_all(int output, const char *bytes, size_t length) {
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

int input_open_quietly(const char *path) {
  return strcmp(path, "-") == 0 ? STDIN_FILENO : open(path, O_RDONLY);
}

int input_open(const char *path) {
  int input = input_open_quietly(path);
  if (input < 0) {
    bool like_a_claim = errno == ENOENT && strpbrk(path, "<>=");
    complain("cannot open %s: %s%s", path, strerror(errno),
             like_a_claim ? "\nIf that is a claim, write: polya prove 'CLAIM'" : "");
  }
  return input;
}

long input_read_quietly(int input, char *buffer, size_t size) {
  ssize_t length;
  do
    length = read(input, buffer, size);
  while (length < 0 && errno == EINTR);
  return length;
}

void input_complain(const char *path, int cause) {
  complain("cannot read %s: %s", strcmp(path, "-") == 0 ? "standard input" : path, strerror(cause));
}

long input_read(int input, const char *path, char *buffer, size_t size) {
  long length = input_read_quietly(input, buffer, size);
  if (length < 0)
    input_complain(path, errno);
  return length;
}

void input_close(int input) {
  if (input != STDIN_FILENO)
    close(input);
}

static bool buffer_reserve(Buffer *buffer, size_t more) {
  const size_t limit = (size_t)1 << 30;
  if (more <= buffer->capacity - buffer->length)
    return true;
  if (more > limit || buffer->length > limit - more) {
    complain("a problem or a certificate is longer than 1 GB");
    return false;
  }
  size_t capacity = buffer->length + buffer->length / 2 + more;
  capacity = capacity > limit ? limit : capacity;
  char *bytes = realloc(buffer->bytes, capacity);
  if (!bytes) {
    complain("memory ran out");
    return false;
  }
  buffer->bytes = bytes;
  buffer->capacity = capacity;
  return true;
}

bool buffer_append(Buffer *buffer, const char *bytes, size_t length) {
  if (length == 0)
    return true;
  if (!buffer_reserve(buffer, length))
    return false;
  memcpy(buffer->bytes + buffer->length, bytes, length);
  buffer->length += length;
  return true;
}

bool buffer_load(Buffer *buffer, const char *path, size_t memory) {
  enum { PIECE = 1 << 16 };
  int input = input_open(path);
  if (input < 0)
    return false;
  long length = 1;
  while (length > 0 && buffer_reserve(buffer, PIECE)) {
    length = input_read(input, path, buffer->bytes + buffer->length, PIECE);
    buffer->length += length > 0 ? (size_t)length : 0;
    if (buffer->length > memory) {
      complain("%s is larger than the memory that is allowed", path);
      break;
    }
  }
  input_close(input);
  return length == 0;
}

static bool is_open_as(const struct stat *file, int descriptor) {
  struct stat other;
  return fstat(descriptor, &other) == 0 && file->st_dev == other.st_dev &&
         file->st_ino == other.st_ino;
}

bool file_is_input(const char *path, int input) {
  struct stat file;
  return stat(path, &file) == 0 && S_ISREG(file.st_mode) && is_open_as(&file, input);
}

// Closes the output too. On failure, errno says why.
static bool write_and_close(int output, const char *bytes, size_t length) {
  if (output < 0)
    return false;
  if (write_all(output, bytes, length))
    return close(output) == 0;
  int cause = errno;
  close(output);
  errno = cause;
  return false;
}

static bool write_and_rename(const char *path, mode_t mode, const char *bytes, size_t length) {
  size_t size = strlen(path) + sizeof ".XXXXXX";
  char *temporary = malloc(size);
  if (!temporary)
    return false;
  snprintf(temporary, size, "%s.XXXXXX", path);
  int output = mkstemp(temporary);
  if (output >= 0)
    fchmod(output, mode); // some file systems have no modes, and that is no reason to fail
  bool done = write_and_close(output, bytes, length) && rename(temporary, path) == 0;
  int cause = errno;
  if (!done && output >= 0)
    unlink(temporary);
  free(temporary);
  errno = cause;
  return done;
}

static bool replace(const char *path, const char *bytes, size_t length) {
  if (strcmp(path, "-") == 0)
    return write_all(STDOUT_FILENO, bytes, length);
  struct stat file;
  if (stat(path, &file) != 0) {
    mode_t mask = umask(0);
    umask(mask);
    return write_and_rename(path, 0666 & ~mask, bytes, length);
  }
  // Renaming over a device, a pipe or our own output would replace it instead of writing to it.
  if (is_open_as(&file, STDOUT_FILENO))
    return write_all(STDOUT_FILENO, bytes, length);
  if (!S_ISREG(file.st_mode))
    return write_and_close(open(path, O_WRONLY), bytes, length);
  if (access(path, W_OK) != 0)
    return false;
  char *target = realpath(path, NULL); // a symbolic link stays one
  bool done = target && write_and_rename(target, file.st_mode & 0777, bytes, length);
  int cause = errno;
  free(target);
  errno = cause;
  return done;
}

bool file_replace(const char *path, const char *bytes, size_t length) {
  if (replace(path, bytes, length))
    return true;
  complain("cannot write %s: %s", path, strerror(errno));
  return false;
}
