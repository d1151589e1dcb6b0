// A run's life, from polya_run_start to polya_run_finish, and the way out to its writer.
#include "api/run.h"

#include <string.h>

#include "proof/certificate.h"

enum {
  KNOWN_FLAGS = POLYA_RUN_ONE_CLAIM | POLYA_RUN_EXPLAIN | POLYA_RUN_JSON | POLYA_RUN_STATS |
                POLYA_RUN_CERTIFICATE | POLYA_RUN_TRACE
};

enum { EXIT_PROVED, EXIT_FALSE, EXIT_UNKNOWN, EXIT_ERROR };

enum { ERROR_ROOM = 1024 };

void run_end_early(Run *run, polya_status failure) {
  run->failure = failure;
  run->ended = run->any_error = true;
}

void run_write(Run *run, polya_channel channel, const char *bytes, size_t length) {
  if (length == 0 || run->failure == POLYA_ERROR_OUTPUT)
    return;
  run->writing = true;
  int refused = run->writer(run->context, channel, bytes, length);
  run->writing = false;
  if (refused)
    run_end_early(run, solver_fail(run->solver, POLYA_ERROR_OUTPUT, "the writer ended the run"));
}

void run_send(Run *run, polya_channel channel) {
  run_write(run, channel, run->out.bytes, run->out.length);
  text_truncate(&run->out, 0);
}

const char *run_attempt(Run *run, SolverBody *body, void *arguments) {
  polya_solver *solver = run->solver;
  Error earlier = solver->error;
  if (solver_call(solver, body, arguments) == POLYA_OK)
    return NULL;
  run->fault = solver->error;
  if (run->failure == POLYA_OK)
    solver->error = earlier;
  return run->fault.message;
}

bool run_goes_on(Run *run) {
  if (!run->ended && atomic_load(&run->solver->budget.cancelled))
    run_end_early(run, solver_fail_stopped(run->solver, STOP_CANCELLED));
  return !run->ended;
}

static char *keep_string(Run *run, const char *string) {
  size_t size = strlen(string) + 1;
  return memcpy(heap_alloc(run->heap, size), string, size);
}

// Outside JSON, a line break in a file's name could pass for the start of an answer.
static const char *keep_name(Run *run, const char *name) {
  char *kept = keep_string(run, name);
  for (char *next = kept; *next && !(run->flags & POLYA_RUN_JSON); next++)
    if ((unsigned char)*next < ' ')
      *next = '?';
  return kept;
}

static void write_trace(void *run, const char *bytes, size_t length) {
  run_write(run, POLYA_CHANNEL_DIAGNOSTICS, bytes, length);
}

typedef struct {
  const char *name;
  unsigned flags;
  polya_writer *writer;
  void *context;
} Start;

static polya_status start(polya_solver *solver, void *arguments) {
  const Start *request = arguments;
  if (!request->writer || (request->flags & ~(unsigned)KNOWN_FLAGS))
    return solver_fail(solver, POLYA_ERROR_ARGUMENT, "the writer is null, or a flag is unknown");
  Heap *heap = &solver->run_heap;
  Run *run = heap_alloc(heap, sizeof *run);
  *run = (Run){.solver = solver,
               .heap = heap,
               .flags = request->flags,
               .writer = request->writer,
               .context = request->context,
               .timeout = solver->options.timeout};
  if (request->name)
    run->name = keep_name(run, request->name);
  text_init(&run->head, heap);
  text_init(&run->out, heap);
  text_init(&run->piece, heap);
  // An error must be reported even if it is that memory ran out.
  text_reserve(&run->out, ERROR_ROOM + (run->name ? strlen(run->name) : 0));
  text_reserve(&run->piece, ERROR_ROOM);
  decoder_init(&run->decoder, heap);
  claim_splitter_init(&run->splitter, heap);
  stack_reset(solver);
  solver->run = run;
  solver->trace = run->flags & POLYA_RUN_TRACE ? write_trace : NULL;
  return POLYA_OK;
}

polya_status polya_run_start(polya_solver *solver, const char *name, unsigned flags,
                             polya_writer *writer, void *context) {
  return solver_enter(solver, start, &(Start){name, flags, writer, context});
}

static polya_status admit(polya_solver *solver) {
  if (!solver)
    return POLYA_ERROR_ARGUMENT;
  if (!solver->run)
    return solver_fail(solver, POLYA_ERROR_STATE, "no run is under way");
  if (solver->in_module)
    return solver_admit(solver);
  if (solver->run->writing)
    return solver_fail(solver, POLYA_ERROR_STATE, "a writer cannot call into its own run");
  return POLYA_OK;
}

static polya_status add_term(polya_solver *solver, void *arguments) {
  const char *text = *(const char **)arguments;
  if (!text)
    return solver_fail(solver, POLYA_ERROR_ARGUMENT, "the term is null");
  Run *run = solver->run;
  VEC_PUSH(run->heap, run->terms, keep_string(run, text));
  return POLYA_OK;
}

polya_status polya_run_add_term(polya_solver *solver, const char *text) {
  polya_status status = admit(solver);
  return status == POLYA_OK ? solver_call(solver, add_term, &text) : status;
}

polya_status polya_run_feed(polya_solver *solver, const char *bytes, size_t length) {
  polya_status status = admit(solver);
  if (status != POLYA_OK)
    return status;
  if (!bytes && length > 0)
    return solver_fail(solver, POLYA_ERROR_ARGUMENT, "the bytes are null");
  Run *run = solver->run;
  run->has_input |= length > 0;
  run_feed(run, bytes, length);
  return run->failure;
}

polya_status polya_run_bounds(polya_solver *solver, const char *hypotheses, const char *s,
                              const char *t) {
  polya_status status = admit(solver);
  if (status != POLYA_OK)
    return status;
  Run *run = solver->run;
  if (!hypotheses || !s)
    return solver_fail(solver, POLYA_ERROR_ARGUMENT, "the hypotheses or the term is null");
  if (run->ended || run->has_input)
    return solver_fail(solver, POLYA_ERROR_STATE, "the run has had its input");
  if (run_goes_on(run))
    bounds_answer(run, hypotheses, s, t);
  run->ended = true;
  return run->failure;
}

static polya_status admit_before_input(polya_solver *solver) {
  polya_status status = admit(solver);
  if (status != POLYA_OK)
    return status;
  const Run *run = solver->run;
  if (run->ended || run->has_input)
    return solver_fail(solver, POLYA_ERROR_STATE, "the run has had its input");
  if (run->taker || (run->flags & POLYA_RUN_ONE_CLAIM))
    return solver_fail(solver, POLYA_ERROR_STATE, "the run is split, or is for one claim alone");
  return POLYA_OK;
}

polya_status polya_run_split(polya_solver *solver, polya_taker *taker) {
  polya_status status = admit_before_input(solver);
  if (status != POLYA_OK)
    return status;
  if (!taker)
    return solver_fail(solver, POLYA_ERROR_ARGUMENT, "the taker is null");
  solver->run->taker = taker;
  return POLYA_OK;
}

polya_status polya_run_claim(polya_solver *solver, const char *claim, size_t length, uint32_t line,
                             uint32_t number) {
  polya_status status = admit_before_input(solver);
  if (status != POLYA_OK)
    return status;
  if (!claim || line == 0 || number == 0)
    return solver_fail(solver, POLYA_ERROR_ARGUMENT,
                       "the claim is null, or its line or its number is 0");
  Run *run = solver->run;
  run->format = FORMAT_CLAIMS;
  run->goals = number - 1;
  run->unsplit = true;
  if (run_goes_on(run))
    claims_answer(run, (Source){claim, length, line});
  run->ended = true;
  return run->failure;
}

int polya_run_wants_input(const polya_solver *solver) {
  return solver && solver->run && !solver->run->ended;
}

static polya_status close_certificate(polya_solver *solver, void *unused) {
  (void)unused;
  text_truncate(&solver->run->out, 0);
  certificate_end(&solver->run->out);
  run_send(solver->run, POLYA_CHANNEL_CERTIFICATE);
  return POLYA_OK;
}

int polya_run_finish(polya_solver *solver) {
  if (admit(solver) != POLYA_OK)
    return EXIT_ERROR;
  Run *run = solver->run;
  run_end_input(run);
  if (run->has_certificate && solver_call(solver, close_certificate, NULL) != POLYA_OK)
    run->any_error = true;
  int status = run->any_error     ? EXIT_ERROR
               : run->any_false   ? EXIT_FALSE
               : run->any_unknown ? EXIT_UNKNOWN
                                  : EXIT_PROVED;
  solver->options.timeout = run->timeout;
  solver->run = NULL;
  solver->trace = NULL;
  stack_reset(solver);
  heap_clear(&solver->run_heap);
  return status;
}
