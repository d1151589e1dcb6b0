// A solver's life, its errors and options, and the guard that every call passes through.
#include "api/solver.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *polya_version(void) {
  return POLYA_VERSION_TEXT;
}

polya_solver *polya_new(void) {
  polya_solver *solver = calloc(1, sizeof *solver);
  if (!solver)
    return NULL;
  budget_init(&solver->budget);
  solver->budget.memory_limit = SOLVER_MEMORY_LIMIT;
  solver->options = options_default();
  heap_init(&solver->heap, &solver->budget);
  heap_init(&solver->scratch, &solver->budget);
  heap_init(&solver->run_heap, &solver->budget);
  heap_init(&solver->bounds_heap, &solver->budget);
  heap_init(&solver->lasting, &solver->budget);
  // Stamps that start from the address make another solver's terms look stale.
  solver->stamp = hash_mix(0, (uintptr_t)solver);
  answer_init(&solver->answer, &solver->budget);
  stack_init(solver);
  return solver;
}

void polya_free(polya_solver *solver) {
  if (!solver)
    return;
  stack_reset(solver);
  heap_clear(&solver->run_heap);
  heap_clear(&solver->bounds_heap);
  heap_clear(&solver->lasting);
  free(solver);
}

polya_status solver_fail(polya_solver *solver, polya_status code, const char *format, ...) {
  // An argument may be the previous message.
  Error error = {.code = code};
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(error.message, sizeof error.message, format, arguments);
  va_end(arguments);
  solver->error = error;
  return code;
}

polya_status solver_fail_reading(polya_solver *solver, const ReadError *error) {
  solver_fail(solver, POLYA_ERROR_SYNTAX, "%s", error->message);
  solver->error.position = error->position;
  return POLYA_ERROR_SYNTAX;
}

polya_status solver_fail_stopped(polya_solver *solver, Stop stop) {
  if (stop != STOP_CANCELLED)
    stack_end_question(solver); // as the header says of POLYA_ERROR_LIMIT
  return solver_fail(solver, stop == STOP_CANCELLED ? POLYA_ERROR_CANCELLED : POLYA_ERROR_LIMIT,
                     "%s", answer_stop_phrase(stop));
}

typedef struct {
  polya_solver *solver;
  SolverBody *body;
  void *arguments;
  polya_status status;
} Call;

static void make_call(void *state) {
  Call *call = state;
  call->status = call->body(call->solver, call->arguments);
}

polya_status solver_call(polya_solver *solver, SolverBody *body, void *arguments) {
  Call call = {solver, body, arguments, POLYA_OK};
  Stop stop = budget_guard(&solver->budget, make_call, &call);
  budget_disarm(&solver->budget);
  heap_clear(&solver->scratch);
  if (stop == STOP_NONE)
    return call.status;
  stack_drop_prover(solver);
  stack_end_question(solver);
  return solver_fail_stopped(solver, stop);
}

polya_status solver_admit(polya_solver *solver) {
  if (!solver)
    return POLYA_ERROR_ARGUMENT;
  if (solver->in_module)
    return solver_fail(solver, POLYA_ERROR_STATE, "a module cannot call into its own solver");
  if (solver->run)
    return solver_fail(solver, POLYA_ERROR_STATE, "a run is under way; polya_run_finish ends it");
  return POLYA_OK;
}

typedef struct {
  SolverBody *body;
  void *arguments;
  bool returned;
} Entry;

static polya_status enter(polya_solver *solver, void *arguments) {
  Entry *entry = arguments;
  memory_require_headroom(&solver->budget);
  polya_status status = entry->body(solver, entry->arguments);
  entry->returned = true;
  return status;
}

polya_status solver_enter(polya_solver *solver, SolverBody *body, void *arguments) {
  polya_status status = solver_admit(solver);
  if (status != POLYA_OK)
    return status;
  uint32_t symbols = solver->scope.symbols.count;
  SyntaxMark mark = syntax_mark(&solver->syntax);
  Entry entry = {body, arguments, false};
  status = solver_call(solver, enter, &entry);
  if (!entry.returned) {
    scope_truncate(&solver->scope, symbols);
    syntax_release(&solver->syntax, mark);
  }
  return status;
}

polya_status polya_error(const polya_solver *solver) {
  return solver ? solver->error.code : POLYA_ERROR_ARGUMENT;
}

const char *polya_error_message(const polya_solver *solver) {
  return solver ? solver->error.message : "the solver is null";
}

uint32_t polya_error_line(const polya_solver *solver) {
  return solver ? solver->error.position.line : 0;
}

uint32_t polya_error_column(const polya_solver *solver) {
  return solver ? solver->error.position.column : 0;
}

polya_status polya_set_option(polya_solver *solver, const char *name, const char *value) {
  polya_status status = solver_admit(solver);
  if (status != POLYA_OK)
    return status;
  if (!name || !value)
    return solver_fail(solver, POLYA_ERROR_ARGUMENT, "an option's name or value is null");
  char message[sizeof solver->error.message];
  if (!options_set(&solver->options, name, value, message, sizeof message))
    return solver_fail(solver, POLYA_ERROR_ARGUMENT, "%s", message);
  options_limit_memory(&solver->options, &solver->budget);
  // A prover has its own copy of all the other options.
  if (strcmp(name, "timeout") != 0 && strcmp(name, "check") != 0)
    stack_drop_prover(solver);
  stack_end_question(solver);
  return POLYA_OK;
}

const char *polya_option(size_t index, const char **value, const char **help) {
  const OptionInfo *info = option_info(index);
  if (!info)
    return NULL;
  if (value)
    *value = info->value;
  if (help)
    *help = info->help;
  return info->name;
}

void polya_cancel(polya_solver *solver) {
  if (solver)
    atomic_store(&solver->budget.cancelled, true);
}

void polya_resume(polya_solver *solver) {
  if (solver)
    atomic_store(&solver->budget.cancelled, false);
}

typedef struct {
  const char *name;
  size_t offset; // in the solver
} CounterInfo;

#define COUNTER(field) {#field, offsetof(polya_solver, counters.field)},
#define MODULE_COUNTER(id, name, field)                                                            \
  {name "." #field, offsetof(polya_solver, counters.modules[MODULE_##id].field)},
#define MODULE_COUNTERS(id, name)                                                                  \
  MODULE_COUNTER(id, name, rounds) MODULE_COUNTER(id, name, facts) MODULE_COUNTER(id, name, work)

static const CounterInfo counter_infos[] = {{"work", offsetof(polya_solver, work)},
                                            COUNTERS(COUNTER) MODULES(MODULE_COUNTERS)};

const char *polya_counter(const polya_solver *solver, size_t index, uint64_t *value) {
  if (!solver || index >= COUNT_OF(counter_infos))
    return NULL;
  if (value)
    memcpy(value, (const char *)solver + counter_infos[index].offset, sizeof *value);
  return counter_infos[index].name;
}
