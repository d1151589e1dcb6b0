// A run: text in, responses out. run.c talks to the caller and run_input.c feeds the readers;
// claims.c and commands.c answer the two kinds of input; report.c has what both say in the same
// way.
//
// A response is built whole in `out` and then sent, so a stop never leaves half of one behind.
#ifndef POLYA_API_RUN_H
#define POLYA_API_RUN_H

#include "api/solver.h"
#include "syntax/encoding.h"
#include "syntax/format.h"
#include "syntax/script.h"

// The scopes that one `push` opened. All but the innermost are empty, so they share one frame.
typedef struct {
  uint32_t levels;
  bool was_incomplete;
} ScriptPush;

typedef struct {
  ScriptReader *reader; // lives in the heap of the solver's stack
  VEC(ScriptPush) pushes;
  uint32_t switches;      // a bit for each Boolean option that is on
  uint64_t timeout;       // of :timeout, in milliseconds
  uint32_t first_assumed; // the premises from here on are those of check-sat-assuming
  bool incomplete;        // an error dropped something from the live scopes
  bool scopes_lost;       // an error dropped a push, a pop or a reset
} Script;

typedef struct Run {
  polya_solver *solver;
  Heap *heap;
  const char *name; // or null
  unsigned flags;
  polya_writer *writer;
  polya_taker *taker; // or null, if the run answers its claims itself
  void *context;
  VEC(const char *) terms;
  double timeout; // the solver's own, which a script may shorten while it runs

  Decoder decoder;
  bool has_input;
  size_t unanswered; // bytes of text since the last whole claim or command
  Format format;
  Text head; // the input while its format is not known, or all of it for one claim
  ClaimSplitter splitter;
  Script script;

  Text out, piece;
  uint32_t goals; // how many problems were met
  bool writing;   // control is inside the writer
  bool unsplit;   // the claim is a caller's, and may be several
  bool ended;     // nothing more is read
  polya_status failure;
  Error fault; // of the latest run_attempt
  bool has_certificate, any_error, any_false, any_unknown;
} Run;

// Sends `out` and empties it.
void run_send(Run *run, polya_channel channel);
void run_write(Run *run, polya_channel channel, const char *bytes, size_t length);

// As solver_call, for a failure that is only a response: returns null or else its message, and
// leaves the solver's error alone.
const char *run_attempt(Run *run, SolverBody *body, void *arguments);

// Whether to go on with the next claim or command.
bool run_goes_on(Run *run);
void run_end_early(Run *run, polya_status failure);

void run_feed(Run *run, const char *bytes, size_t length);
void run_end_input(Run *run);

void claims_answer(Run *run, Source source);
void bounds_answer(Run *run, const char *hypotheses, const char *s, const char *t);
void commands_execute(Run *run, const Command *command);

// The options and the information of a script (settings.c). Each writes its response, if it has
// one other than `success`, and returns null or else what is wrong.
const char *settings_set_option(Run *run, const Command *command);
void settings_get_option(Run *run, const Command *command);
const char *settings_get_info(Run *run, const Command *command);
bool settings_print_success(const Run *run);
void settings_reset(Run *run);

typedef struct {
  uint32_t line;
  const char *claim; // null in a script
  const SymbolList *symbols;
  double start; // on budget_clock
} Problem;

static inline uint64_t report_microseconds(const Problem *problem) {
  return (uint64_t)((budget_clock() - problem->start) * 1e6);
}

// Adds the run's terms of interest to the question. False, with an error recorded, if one cannot
// be read.
bool report_add_terms(Run *run, Scope *scope);

// Sends the certificate and the counters of the solver's answer, if they are wanted.
void report_side_channels(Run *run, const Problem *problem);

// These send an error as the input's format requires.
void report_error(Run *run, Position position, const char *message);
void report_read_error(Run *run, const ReadError *error);

// These append to `out`.
void report_json(Run *run, const Problem *problem);
void report_json_field(Text *out, const char *key, const char *value); // after a comma
void report_json_error(Run *run, Position position, const char *message);
void report_lines(Text *out, const char *prefix, const char *lines);
void report_smtlib_string(Text *out, const char *bytes, size_t length);

const char *report_answer_word(const Run *run);
const char *report_reason_word(polya_reason reason);

// Takes the next line that is not empty, without its newline. False if there is none.
bool report_next_line(const char **lines, const char **line, size_t *length);

#endif
