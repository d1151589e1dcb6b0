// The program (docs/command-line.md). The library does all the answering; this file chooses the
// action, and gathers the exit status.
#include "cli.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int prove(Program *program, const char *claim) {
  if (!program_keep_input(program, claim, strlen(claim)) ||
      !program_start_run(program, NULL, POLYA_RUN_ONE_CLAIM))
    return EXIT_ERROR;
  polya_run_feed(program->solver, claim, strlen(claim));
  return polya_run_finish(program->solver);
}

static int bounds(Program *program) {
  const Arguments *arguments = program->arguments;
  if (!program_start_run(program, NULL, 0))
    return EXIT_ERROR;
  polya_run_bounds(program->solver, arguments->operands[0], arguments->operands[1],
                   arguments->operand_count > 2 ? arguments->operands[2] : NULL);
  return polya_run_finish(program->solver);
}

static int run_paths(Program *program, const char *const *paths, int count) {
  if (program->arguments->threads > 1)
    return share_files(program, paths, count);
  int status = EXIT_PROVED;
  for (int i = 0; i < count && !program->output_failed; i++) {
    program->progress.file = i;
    status = status_worse(status, program_run_file(program, paths[i]));
  }
  return status;
}

static int run_files(Program *program) {
  const Arguments *arguments = program->arguments;
  if (arguments->operand_count == 0 && isatty(STDIN_FILENO))
    complain("type claims, one a line, or SMT-LIB commands. Ctrl-D ends; see also --help.");
  progress_start(&program->progress, arguments);
  int status = arguments->operand_count == 0
                   ? run_paths(program, (const char *[]){"-"}, 1)
                   : run_paths(program, arguments->operands, arguments->operand_count);
  progress_finish(&program->progress, status);
  return status;
}

static int print_verdict(Program *program, const char *name) {
  const Buffer *problem = &program->problem, *certificate = &program->certificate;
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

static bool save_coq(Program *program) {
  const Buffer *problem = &program->problem, *certificate = &program->certificate;
  // The search is over, and --timeout was for that.
  polya_set_option(program->solver, "timeout", "0");
  const char *text = polya_verify_to_coq(program->solver, problem->bytes, problem->length,
                                         certificate->bytes, certificate->length);
  if (text)
    return file_replace(program->arguments->coq, text, strlen(text));
  complain("%s is not written: %s", program->arguments->coq, polya_error_message(program->solver));
  return false;
}

static int check(Program *program) {
  const Arguments *arguments = program->arguments;
  const char *claim = arguments->claim;
  for (int i = 0; arguments->coq && i < arguments->operand_count; i++)
    if (!program_accepts_path(program, arguments->operands[i]))
      return EXIT_ERROR;
  if (!(claim ? buffer_append(&program->problem, claim, strlen(claim))
              : buffer_load(&program->problem, arguments->operands[0], arguments->memory)) ||
      !buffer_load(&program->certificate, arguments->operands[arguments->operand_count - 1],
                   arguments->memory))
    return EXIT_ERROR;
  int status = print_verdict(program, claim ? "the claim" : arguments->operands[0]);
  return status == EXIT_PROVED && arguments->coq && !save_coq(program) ? EXIT_ERROR : status;
}

static int save_proofs(Program *program, int status) {
  const Arguments *arguments = program->arguments;
  const Buffer *certificate = &program->certificate;
  if (certificate->length == 0 || program->output_failed)
    return status;
  if (arguments->proof && !file_replace(arguments->proof, certificate->bytes, certificate->length))
    status = EXIT_ERROR;
  return arguments->coq && !save_coq(program) ? EXIT_ERROR : status;
}

static bool load_axioms(Program *program, const char *path) {
  polya_solver *solver = program->solver;
  Buffer *file = &program->axioms;
  if (!program_accepts_path(program, path) || !buffer_load(file, path, program->arguments->memory))
    return false;
  if (polya_set_axioms(solver, file->bytes, file->length) == POLYA_OK)
    return true;
  if (polya_error_line(solver) == 0)
    complain("%s: %s", path, polya_error_message(solver));
  else
    complain("%s: line %u, column %u: %s", path, polya_error_line(solver),
             polya_error_column(solver), polya_error_message(solver));
  return false;
}

static int act(Program *program) {
  const Arguments *arguments = program->arguments;
  if (arguments->axioms && !load_axioms(program, arguments->axioms))
    return EXIT_ERROR;
  switch (arguments->action) {
  case ACTION_HELP: return help_print() ? EXIT_SUCCESS : EXIT_ERROR;
  case ACTION_VERSION:
    return print("polya ") && print(polya_version()) && print("\n") ? EXIT_SUCCESS : EXIT_ERROR;
  case ACTION_BOUNDS: return bounds(program);
  case ACTION_CHECK: return check(program);
  case ACTION_PROVE: return save_proofs(program, prove(program, arguments->operands[0]));
  default: return save_proofs(program, run_files(program));
  }
}

typedef struct {
  int count;
  char **words;
} CommandLine;

static int obey(void *state) {
  const CommandLine *line = state;
  Arguments arguments;
  Program program = {.solver = polya_new(), .arguments = &arguments};
  if (!program.solver) {
    complain("memory ran out");
    return EXIT_ERROR;
  }
  bool understood = arguments_read(&arguments, program.solver, line->count, line->words);
  int status = understood ? act(&program) : EXIT_ERROR;
  arguments_clear(&arguments);
  free(program.axioms.bytes);
  free(program.certificate.bytes);
  free(program.problem.bytes);
  polya_free(program.solver);
  return status;
}

int main(int count, char **words) {
  // A closed pipe or a limit on file size is then an error to report, not a silent death.
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  return resources_run(obey, &(CommandLine){count, words});
}
