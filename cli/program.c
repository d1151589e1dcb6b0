// Runs on the main thread, whose responses go out as they come.
#include "cli.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

int status_worse(int status, int other) {
  static const int rank[] = {
      [EXIT_PROVED] = 0, [EXIT_UNKNOWN] = 1, [EXIT_FALSE] = 2, [EXIT_ERROR] = 3};
  return rank[other] > rank[status] ? other : status;
}

const char *input_name(const char *path) {
  return strcmp(path, "-") == 0 ? NULL : path;
}

bool run_start(polya_solver *solver, const Arguments *arguments, const char *name, unsigned flags,
               polya_writer *writer, void *context) {
  polya_status status = polya_run_start(solver, name, arguments->flags | flags, writer, context);
  bool started = status == POLYA_OK;
  for (int i = 0; status == POLYA_OK && i < arguments->term_count; i++)
    status = polya_run_add_term(solver, arguments->terms[i]);
  if (status == POLYA_OK)
    return true;
  complain("%s", polya_error_message(solver));
  if (started)
    polya_run_finish(solver);
  return false;
}

static int take_output(void *context, polya_channel channel, const char *bytes, size_t length) {
  Program *program = context;
  if (channel == POLYA_CHANNEL_ANSWERS) {
    progress_count(&program->progress, bytes, length);
    program->output_failed |= !progress_print(&program->progress, bytes, length);
  } else if (channel == POLYA_CHANNEL_CERTIFICATE) {
    program->output_failed |= !buffer_append(&program->certificate, bytes, length);
  } else {
    print_diagnostic(bytes, length);
  }
  return program->output_failed;
}

bool program_start_run(Program *program, const char *name, unsigned flags) {
  return run_start(program->solver, program->arguments, name, flags, take_output, program);
}

static bool spares(const char *option, const char *output, int input) {
  if (!output || !file_is_input(output, input))
    return true;
  complain("%s would overwrite the input, %s", option, output);
  return false;
}

bool program_accepts(const Program *program, int input) {
  const Arguments *arguments = program->arguments;
  return spares("--proof", arguments->proof, input) && spares("--coq", arguments->coq, input);
}

bool program_accepts_path(const Program *program, const char *path) {
  struct stat file;
  if (stat(path, &file) != 0 || !S_ISREG(file.st_mode))
    return strcmp(path, "-") != 0 || program_accepts(program, STDIN_FILENO);
  int input = input_open_quietly(path);
  bool accepted = input < 0 || program_accepts(program, input);
  if (input >= 0)
    input_close(input);
  return accepted;
}

bool program_keep_input(Program *program, const char *bytes, size_t length) {
  return !program->arguments->coq || buffer_append(&program->problem, bytes, length);
}

int program_run_input(Program *program, int input, const char *path, const Buffer *head) {
  polya_solver *solver = program->solver;
  if (!program_start_run(program, input_name(path), 0))
    return EXIT_ERROR;
  if (head->length > 0)
    polya_run_feed(solver, head->bytes, head->length);
  char buffer[1 << 16];
  long length = 0;
  while (polya_run_wants_input(solver) &&
         (length = input_read(input, path, buffer, sizeof buffer)) > 0) {
    if (!program_keep_input(program, buffer, (size_t)length)) {
      length = -1;
      break;
    }
    polya_run_feed(solver, buffer, (size_t)length);
  }
  // A claim that a failed read cut short must not be answered as if it were whole.
  if (length < 0)
    polya_cancel(solver);
  int status = polya_run_finish(solver);
  polya_resume(solver);
  return status;
}

int program_run_file(Program *program, const char *path) {
  int input = input_open(path);
  if (input < 0)
    return EXIT_ERROR;
  int status = EXIT_ERROR;
  if (program_accepts(program, input))
    status = program_run_input(program, input, path, &(Buffer){0});
  input_close(input);
  return status;
}
