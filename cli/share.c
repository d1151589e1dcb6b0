// -j: the main thread reads the inputs, and makes a job of each claim and each script.
//
// Whatever the main thread has to say or answer itself waits until the pool is drained, so all
// output keeps the order that it has without threads.
#include "pool.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PIECE = 1 << 16, LONGEST_HELD_SCRIPT = 1 << 26, POLL_MILLISECONDS = 100 };

typedef struct {
  Program *program;
  Pool *pool;
  const char *path;
  int file, input;
  Buffer head; // all that was read, until a claim shows that this is no script
  bool has_claims, stopped;
} Reading;

static bool drain(Reading *reading) {
  reading->stopped |= !pool_drain(reading->pool) || reading->program->output_failed;
  reading->program->progress.file = reading->file;
  return !reading->stopped;
}

static Job new_job(const Reading *reading) {
  return (Job){.name = input_name(reading->path), .file = reading->file};
}

static int take_claim(void *context, const char *claim, size_t length, uint32_t line,
                      uint32_t number) {
  Reading *reading = context;
  reading->has_claims = true;
  Job job = new_job(reading);
  job.line = line;
  job.number = number;
  reading->stopped |= !buffer_append(&job.input, claim, length) || !pool_add(reading->pool, job);
  return reading->stopped;
}

// A run that only splits writes nothing, unless to say why it cannot go on.
static int take_failure(void *context, polya_channel channel, const char *bytes, size_t length) {
  Reading *reading = context;
  if (!drain(reading))
    return 1;
  if (channel == POLYA_CHANNEL_ANSWERS)
    reading->stopped = !print_bytes(bytes, length);
  else
    print_diagnostic(bytes, length);
  return reading->stopped;
}

// Returns 0 at the end and -1 on failure. A silent pipe must not hide that output has failed.
static long read_piece(Reading *reading, char *buffer) {
  struct pollfd input = {.fd = reading->input, .events = POLLIN};
  do
    reading->stopped |= !pool_publish(reading->pool);
  while (!reading->stopped && poll(&input, 1, POLL_MILLISECONDS) == 0);
  if (reading->stopped)
    return -1;
  long length = input_read_quietly(reading->input, buffer, PIECE);
  int cause = errno;
  if (length < 0 && drain(reading))
    input_complain(reading->path, cause);
  if (length > 0 && !program_keep_input(reading->program, buffer, (size_t)length))
    return -1;
  if (length > 0 && !reading->has_claims && !buffer_append(&reading->head, buffer, (size_t)length))
    return -1;
  return length;
}

static int split_claims(Reading *reading, bool *is_script) {
  polya_solver *solver = reading->program->solver;
  if (!run_start(solver, reading->program->arguments, input_name(reading->path), 0, take_failure,
                 reading))
    return EXIT_ERROR;
  polya_run_split(solver, take_claim);
  char buffer[PIECE];
  long length = 0;
  while (polya_run_wants_input(solver) && (length = read_piece(reading, buffer)) > 0)
    *is_script = polya_run_feed(solver, buffer, (size_t)length) == POLYA_OK &&
                 !polya_run_wants_input(solver);
  // A claim that a failed read cut short must not be answered as if it were whole.
  if (length < 0)
    polya_cancel(solver);
  int status = polya_run_finish(solver);
  polya_resume(solver);
  return status;
}

static bool can_hold(int input) {
  struct stat file;
  return input != STDIN_FILENO && fstat(input, &file) == 0 && S_ISREG(file.st_mode) &&
         file.st_size <= LONGEST_HELD_SCRIPT;
}

// A script on a pipe may be a dialogue, so it is answered here as it arrives.
static int share_script(Reading *reading) {
  if (!can_hold(reading->input)) {
    if (!drain(reading))
      return EXIT_ERROR;
    int status = program_run_input(reading->program, reading->input, reading->path, &reading->head);
    drain(reading);
    return status;
  }
  char buffer[PIECE];
  long length;
  do
    length = read_piece(reading, buffer);
  while (length > 0);
  if (length < 0)
    return EXIT_ERROR;
  Job job = new_job(reading);
  job.input = reading->head;
  reading->head = (Buffer){0};
  reading->stopped |= !pool_add(reading->pool, job);
  return EXIT_PROVED;
}

static int share_file(Reading *reading) {
  // Opening a named pipe waits for its writer, who may be waiting for earlier answers.
  reading->stopped = !pool_publish(reading->pool);
  if (reading->stopped)
    return EXIT_ERROR;
  reading->input = input_open_quietly(reading->path);
  if (reading->input < 0 && (!drain(reading) || (reading->input = input_open(reading->path)) < 0))
    return EXIT_ERROR;
  bool is_script = false;
  int status = EXIT_ERROR;
  if (program_accepts(reading->program, reading->input))
    status = split_claims(reading, &is_script);
  if (is_script)
    status = share_script(reading);
  input_close(reading->input);
  free(reading->head.bytes);
  return status;
}

int share_files(Program *program, const char *const *paths, int count) {
  Pool *pool = pool_new(program);
  if (!pool)
    return EXIT_ERROR;
  int status = EXIT_PROVED;
  bool stopped = false;
  for (int i = 0; i < count && !stopped; i++) {
    Reading reading = {.program = program, .pool = pool, .path = paths[i], .file = i};
    status = status_worse(status, share_file(&reading));
    stopped = reading.stopped;
  }
  return status_worse(status, pool_finish(pool));
}
