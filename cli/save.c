// Saving the files of --proof and --coq. A save that fails leaves the earlier file as it was.
#define _XOPEN_SOURCE 700 // NOLINT(bugprone-reserved-identifier): the way to ask for realpath
#include "cli.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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
