// Reading files and standard input, a piece at a time or whole.
#include "cli.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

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
