// The program (docs/command-line.md). The library does all the answering; this file connects its
// runs to files, and gathers the exit status.
#include "cli.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
  polya_solver *solver;
  const Arguments *arguments;
  Buffer certificate;
  bool output_failed;
} Program;

static int take_output(void *context, polya_channel channel, const char *bytes, size_t length) {
  Program *program = context;
  if (channel == POLYA_CHANNEL_ANSWERS)
    program->output_failed |= !print_bytes(bytes, length);
  else if (channel == POLYA_CHANNEL_CERTIFICATE)
    program->output_failed |= !buffer_append(&program->certificate, bytes, length);
  else
    print_diagnostic(bytes, length);
  return program->output_failed;
}

static bool start_run(Program *program, const char *name, unsigned flags) {
  const Arguments *arguments = program->arguments;
  polya_status status =
      polya_run_start(program->solver, name, arguments->flags | flags, take_output, program);
  for (int i = 0; status == POLYA_OK && i < arguments->term_count; i++)
    status = polya_run_add_term(program->solver, arguments->terms[i]);
  if (status != POLYA_OK)
    complain("%s", polya_error_message(program->solver));
  return status == POLYA_OK;
}

static int prove(Program *program, const char *claim) {
  if (!start_run(program, NULL, POLYA_RUN_ONE_CLAIM))
    return EXIT_ERROR;
  polya_run_feed(program->solver, claim, strlen(claim));
  return polya_run_finish(program->solver);
}

static int bounds(Program *program) {
  const Arguments *arguments = program->arguments;
  if (!start_run(program, NULL, 0))
    return EXIT_ERROR;
  polya_run_bounds(program->solver, arguments->operands[0], arguments->operands[1],
                   arguments->operand_count > 2 ? arguments->operands[2] : NULL);
  return polya_run_finish(program->solver);
}

static int run_input(Program *program, int input, const char *path) {
  const char *proof = program->arguments->proof;
  if (proof && file_is_input(proof, input)) {
    complain("--proof would overwrite the input, %s", proof);
    return EXIT_ERROR;
  }
  polya_solver *solver = program->solver;
  if (!start_run(program, strcmp(path, "-") == 0 ? NULL : path, 0))
    return EXIT_ERROR;
  char buffer[1 << 16];
  long length = 0;
  while (polya_run_wants_input(solver) &&
         (length = input_read(input, path, buffer, sizeof buffer)) > 0)
    polya_run_feed(solver, buffer, (size_t)length);
  // A claim that a failed read cut short must not be answered as if it were whole.
  if (length < 0)
    polya_cancel(solver);
  int status = polya_run_finish(solver);
  polya_resume(solver);
  return status;
}

static int run_file(Program *program, const char *path) {
  int input = input_open(path);
  if (input < 0)
    return EXIT_ERROR;
  int status = run_input(program, input, path);
  input_close(input);
  return status;
}

static int worse(int status, int other) {
  static const int rank[] = {
      [EXIT_PROVED] = 0, [EXIT_UNKNOWN] = 1, [EXIT_FALSE] = 2, [EXIT_ERROR] = 3};
  return rank[other] > rank[status] ? other : status;
}

static int run_files(Program *program) {
  const Arguments *arguments = program->arguments;
  if (arguments->operand_count == 0) {
    if (isatty(STDIN_FILENO))
      complain("type claims, one a line, or SMT-LIB commands. Ctrl-D ends; see also --help.");
    return run_file(program, "-");
  }
  int status = EXIT_PROVED;
  for (int i = 0; i < arguments->operand_count && !program->output_failed; i++)
    status = worse(status, run_file(program, arguments->operands[i]));
  return status;
}

static int print_verdict(Program *program, const Buffer *problem, const char *name) {
  const Buffer *certificate = &program->certificate;
  const char *report;
  polya_verdict verdict = polya_verify(program->solver, problem->bytes, problem->length,
                                       certificate->bytes, certificate->length, &report);
  if (verdict == POLYA_NO_VERDICT) {
    size_t length = strlen(report);
    length -= length > 0 && report[length - 1] == '\n';
    complain("%s: %.*s", name, (int)length, report);
    return EXIT_ERROR;
  }
  if (!print(report))
    return EXIT_ERROR;
  return verdict == POLYA_VALID || verdict == POLYA_VALID_IN_PART ? EXIT_PROVED : EXIT_FALSE;
}

static int check(Program *program) {
  const Arguments *arguments = program->arguments;
  const char *claim = arguments->claim;
  Buffer problem = {0};
  int status = EXIT_ERROR;
  if ((claim ? buffer_append(&problem, claim, strlen(claim))
             : buffer_load(&problem, arguments->operands[0])) &&
      buffer_load(&program->certificate, arguments->operands[arguments->operand_count - 1]))
    status = print_verdict(program, &problem, claim ? "the claim" : arguments->operands[0]);
  free(problem.bytes);
  return status;
}

static int save_certificate(Program *program, int status) {
  if (program->certificate.length == 0 || program->output_failed)
    return status;
  return file_replace(program->arguments->proof, &program->certificate) ? status : EXIT_ERROR;
}

static bool load_axioms(polya_solver *solver, const char *path) {
  Buffer file = {0};
  bool loaded = buffer_load(&file, path);
  if (loaded && polya_set_axioms(solver, file.bytes, file.length) != POLYA_OK) {
    complain("%s: line %u, column %u: %s", path, polya_error_line(solver),
             polya_error_column(solver), polya_error_message(solver));
    loaded = false;
  }
  free(file.bytes);
  return loaded;
}

static int act(Program *program) {
  const Arguments *arguments = program->arguments;
  if (arguments->axioms && !load_axioms(program->solver, arguments->axioms))
    return EXIT_ERROR;
  switch (arguments->action) {
  case ACTION_HELP: return help_print() ? EXIT_SUCCESS : EXIT_ERROR;
  case ACTION_VERSION:
    return print("polya ") && print(polya_version()) && print("\n") ? EXIT_SUCCESS : EXIT_ERROR;
  case ACTION_BOUNDS: return bounds(program);
  case ACTION_CHECK: return check(program);
  case ACTION_PROVE: return save_certificate(program, prove(program, arguments->operands[0]));
  default: return save_certificate(program, run_files(program));
  }
}

int main(int count, char **words) {
  // A closed pipe or a limit on file size is then an error to report, not a silent death.
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  Arguments arguments;
  Program program = {.solver = polya_new(), .arguments = &arguments};
  if (!program.solver) {
    complain("memory ran out");
    return EXIT_ERROR;
  }
  bool understood = arguments_read(&arguments, program.solver, count, words);
  int status = understood ? act(&program) : EXIT_ERROR;
  arguments_clear(&arguments);
  free(program.certificate.bytes);
  polya_free(program.solver);
  return status;
}
