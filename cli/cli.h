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

// An option of the solver's.
typedef struct {
  const char *name, *value;
} Setting;

typedef struct {
  Action action;
  unsigned flags;     // for polya_run_start
  const char *proof;  // the file of --proof, or null
  const char *coq;    // the file of --coq, or null
  const char *claim;  // the text of --claim, or null
  const char *axioms; // the file of --axioms, or null
  const char **operands, **terms;
  Setting *settings;
  int operand_count, term_count, setting_count;
  size_t memory;           // that the option `memory` allows
  char fitting_memory[32]; // its value, if the limits of the process set it
  int threads;             // below 2, the main thread does all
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

// ---- Output (output.c). Each function that prints and fails has said why. ----

bool write_all(int output, const char *bytes, size_t length); // on failure, errno says why
void complain(const char *format, ...) __attribute__((format(printf, 1, 2)));
bool print_bytes(const char *bytes, size_t length); // to standard output, unbuffered
bool print(const char *string);
void print_diagnostic(const char *bytes, size_t length);

// A last line on the terminal of standard error. Complaints and diagnostics erase it.
void status_line_show(const char *text);
void status_line_erase(void);

// ---- Input (input.c). Each function that fails has printed why. ----

// "-" is standard input. These return -1 on failure, and the quiet ones leave the reason in errno.
int input_open(const char *path);
int input_open_quietly(const char *path);
long input_read(int input, const char *path, char *buffer, size_t size);
long input_read_quietly(int input, char *buffer, size_t size);
void input_complain(const char *path, int cause); // of a read that failed
void input_close(int input);

// Bytes from malloc.
typedef struct {
  char *bytes;
  size_t length, capacity;
} Buffer;

bool buffer_append(Buffer *buffer, const char *bytes, size_t length);
bool buffer_load(Buffer *buffer, const char *path, size_t memory); // at most that many bytes

// ---- Saving (save.c), likewise ----

// Whether the path names the regular file that is open as `input`.
bool file_is_input(const char *path, int input);

// Replaces the file by these contents, whole or not at all.
bool file_replace(const char *path, const char *bytes, size_t length);

// ---- What the system allows (resources.c) ----

// Calls `body` on a stack that holds the deepest input, and returns its exit status.
int resources_run(int (*body)(void *), void *state);
size_t resources_stack_size(void); // for a thread that answers problems
int resources_most_threads(int wanted);

// A value for the option `memory` that fits the process's limits. False if the default does.
bool resources_memory(char *value, size_t size);

// ---- Progress (progress.c), for one thread at a time ----

enum { TALLY_PROVED, TALLY_FALSE, TALLY_UNKNOWN, TALLY_KINDS };

typedef struct {
  enum { PROGRESS_OFF, PROGRESS_EARLY, PROGRESS_SHOWN } stage;
  double start, drawn; // times on clock_seconds
  unsigned long tally[TALLY_KINDS];
  int file, file_count;
  bool has_claims, shares_terminal;
} Progress;

double clock_seconds(void);

void progress_start(Progress *progress, const Arguments *arguments);
void progress_count(Progress *progress, const char *response, size_t length);
bool progress_print(Progress *progress, const char *bytes, size_t length); // as print_bytes
void progress_finish(Progress *progress, int status);

// ---- Runs on the main thread (program.c) ----

typedef struct {
  polya_solver *solver;
  const Arguments *arguments;
  Buffer axioms, certificate;
  Buffer problem; // the input so far, if `check` or --coq needs it
  Progress progress;
  bool output_failed;
} Program;

int status_worse(int status, int other);
const char *input_name(const char *path); // for polya_run_start

// Starts a run of any solver with the flags and terms of the command line. False after a message.
bool run_start(polya_solver *solver, const Arguments *arguments, const char *name, unsigned flags,
               polya_writer *writer, void *context);
bool program_start_run(Program *program, const char *name, unsigned flags);

// Whether the input may be answered, as it may not if --proof or --coq would overwrite it.
bool program_accepts(const Program *program, int input);
bool program_accepts_path(const Program *program, const char *path);

// Keeps this piece of the input, if --coq needs it. False after a message.
bool program_keep_input(Program *program, const char *bytes, size_t length);

// These return an exit status. `head` is what has been read of the input already.
int program_run_input(Program *program, int input, const char *path, const Buffer *head);
int program_run_file(Program *program, const char *path);

// ---- Runs on several threads (share.c) ----

int share_files(Program *program, const char *const *paths, int count);

#endif
