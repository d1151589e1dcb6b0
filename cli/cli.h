// The parts of the program, which knows the library only through polya.h.
#ifndef POLYA_CLI_CLI_H
#define POLYA_CLI_CLI_H

#include <stdbool.h>

#include "polya.h"

enum { EXIT_PROVED, EXIT_FALSE, EXIT_UNKNOWN, EXIT_ERROR };

// ---- The command line (arguments.c, help.c) ----

typedef enum {
  ACTION_FILES,
  ACTION_PROVE,
  ACTION_CHECK,
  ACTION_BOUNDS,
  ACTION_HELP,
  ACTION_VERSION
} Action;

typedef struct {
  Action action;
  unsigned flags;     // for polya_run_start
  const char *proof;  // the file of --proof, or null
  const char *claim;  // the text of --claim, or null
  const char *axioms; // the file of --axioms, or null
  const char **operands, **terms;
  int operand_count, term_count;
} Arguments;

// An option of the program's own. The solver's are listed by polya_option.
typedef struct {
  const char *name, *value, *help;
  unsigned flag;
} ProgramOption;

const ProgramOption *program_option(size_t index); // null past the last

// Sets the solver's options too. False after a message. Either way, call arguments_clear.
bool arguments_read(Arguments *arguments, polya_solver *solver, int count, char **words);
void arguments_clear(Arguments *arguments);

bool help_print(void);

// ---- Files (files.c). Each function that fails has printed why. ----

void complain(const char *format, ...) __attribute__((format(printf, 1, 2)));
bool print_bytes(const char *bytes, size_t length); // to standard output, unbuffered
bool print(const char *string);
void print_diagnostic(const char *bytes, size_t length);

// "-" is standard input. These return -1 on failure.
int input_open(const char *path);
long input_read(int input, const char *path, char *buffer, size_t size);
void input_close(int input);

// Bytes from malloc.
typedef struct {
  char *bytes;
  size_t length, capacity;
} Buffer;

bool buffer_append(Buffer *buffer, const char *bytes, size_t length);
bool buffer_load(Buffer *buffer, const char *path);

// Whether the path names the regular file that is open as `input`.
bool file_is_input(const char *path, int input);

// Replaces the file by these contents, whole or not at all.
bool file_replace(const char *path, const Buffer *contents);

#endif
