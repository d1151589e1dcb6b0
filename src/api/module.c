// Extending the prover: modules that users write, and files of axioms.
//
// A stop must not jump through the user's frames. So each call that a module makes has a guard of
// its own; after a stop the later ones do nothing, and the stop goes on once the callback returns.
#include <stdio.h>

#include "api/solver.h"
#include "board/scaled_range.h"
#include "syntax/axioms.h"
#include "syntax/builtins.h"

typedef struct {
  polya_solver *solver;
  polya_module *callback;
  void *state;
} Registration;

struct polya_board {
  polya_solver *solver;
  UserCall *call;
  polya_status status; // of the first call that failed
  Stop stop;
};

static void blame(polya_board *board, polya_status status, const char *text, const char *message) {
  polya_solver *solver = board->solver;
  board->status = status;
  snprintf(solver->module_fault, sizeof solver->module_fault,
           "the module `%.48s` failed%s%.60s%s: %.180s", board->call->module->name,
           text ? " on `" : "", text ? text : "", text ? "`" : "", message);
}

static void run_module(void *state, UserCall *call) {
  const Registration *registration = state;
  polya_solver *solver = registration->solver;
  polya_board board = {.solver = solver, .call = call};
  solver->in_module = true;
  int refused = registration->callback(registration->state, &board);
  solver->in_module = false;
  if (board.stop != STOP_NONE)
    budget_stop(&solver->budget, board.stop);
  if (refused && board.status == POLYA_OK)
    blame(&board, POLYA_ERROR_CANCELLED, NULL, "it asked to stop");
  if (board.status != POLYA_OK)
    budget_stop(&solver->budget, STOP_CANCELLED);
}

typedef struct {
  const char *name;
  size_t arity;
  Registration registration;
} Addition;

static polya_status add_module(polya_solver *solver, void *arguments) {
  const Addition *addition = arguments;
  const char *name = addition->name;
  if (!name || !*name || !addition->registration.callback || addition->arity == 0 ||
      addition->arity > UINT32_MAX)
    return solver_fail(solver, POLYA_ERROR_ARGUMENT,
                       "a module needs a callback, and a function with a name and arguments");
  size_t length = strlen(name);
  bool taken = builtin_find((Span){name, length}, IN_CLAIMS) != NULL;
  for (uint32_t i = 0; i < solver->modules.list.count; i++)
    taken |= strcmp(solver->modules.list.items[i].name, name) == 0;
  if (taken)
    return solver_fail(solver, POLYA_ERROR_ARGUMENT, "`%.100s` is built in, or has a module", name);
  stack_drop_prover(solver);
  stack_end_question(solver);
  Heap *heap = &solver->lasting;
  Registration *registration = heap_alloc(heap, sizeof *registration);
  *registration = addition->registration;
  name = memcpy(heap_alloc(heap, length + 1), name, length + 1);
  VEC_PUSH(heap, solver->modules.list,
           (UserModule){name, (uint32_t)addition->arity, run_module, registration});
  return POLYA_OK;
}

polya_status polya_add_module(polya_solver *solver, const char *function, size_t arity,
                              polya_module *callback, void *state) {
  return solver_enter(solver, add_module, &(Addition){function, arity, {solver, callback, state}});
}

typedef struct Request {
  bool (*serve)(struct Request *request);
  bool (*act)(UserCall *call, const char *text);
  UserCall *call;
  const char *text, *other;
  uint32_t index;
  polya_range ranges[2];
  bool known, served;
} Request;

static void serve(void *state) {
  Request *request = state;
  request->served = request->serve(request);
}

static polya_status submit(polya_board *board, Request *request, bool well_formed) {
  if (!board || board->status != POLYA_OK)
    return board ? board->status : POLYA_ERROR_ARGUMENT;
  if (!request->text || !well_formed) {
    blame(board, POLYA_ERROR_ARGUMENT, NULL, "an argument is null, or an index is too large");
    return board->status;
  }
  request->call = board->call;
  board->stop = budget_guard(&board->solver->budget, serve, request);
  if (board->stop != STOP_NONE)
    board->status = board->stop == STOP_CANCELLED ? POLYA_ERROR_CANCELLED : POLYA_ERROR_LIMIT;
  else if (!request->served)
    blame(board, POLYA_ERROR_SYNTAX, request->text, board->call->error.message);
  return board->status;
}

size_t polya_board_applications(const polya_board *board) {
  return board && board->status == POLYA_OK ? board->call->applications->count : 0;
}

static bool name_arguments(Request *request) {
  return user_name_arguments(request->call, request->index, request->text);
}

polya_status polya_board_name(polya_board *board, size_t application, const char *names) {
  Request request = {.serve = name_arguments, .text = names, .index = (uint32_t)application};
  return submit(board, &request, application < polya_board_applications(board));
}

static bool knows(Request *request) {
  return user_knows(request->call, request->text, &request->known);
}

int polya_board_knows(polya_board *board, const char *formula) {
  Request request = {.serve = knows, .text = formula};
  return submit(board, &request, true) == POLYA_OK && request.known;
}

// With no other term, the first result is the interval.
static bool find_ranges(Request *request) {
  Range at_most, at_least;
  if (!user_ranges(request->call, request->text, request->other ? request->other : "1", &at_most,
                   &at_least))
    return false;
  Arena *arena = &request->call->context->board->scratch;
  request->ranges[0] =
      bounds_export(arena, request->other ? at_most : range_interval(at_most, at_least));
  request->ranges[1] = bounds_export(arena, at_least);
  return true;
}

polya_status polya_board_bounds(polya_board *board, const char *term, polya_range *interval) {
  Request request = {.serve = find_ranges, .text = term};
  polya_status status = submit(board, &request, interval != NULL);
  if (interval)
    *interval = status == POLYA_OK ? request.ranges[0] : (polya_range){0};
  return status;
}

polya_status polya_board_compare(polya_board *board, const char *s, const char *t,
                                 polya_range *at_most, polya_range *at_least) {
  Request request = {.serve = find_ranges, .text = s, .other = t};
  polya_status status = submit(board, &request, t && at_most && at_least);
  if (at_most)
    *at_most = status == POLYA_OK ? request.ranges[0] : (polya_range){.empty = 1};
  if (at_least)
    *at_least = status == POLYA_OK ? request.ranges[1] : (polya_range){.empty = 1};
  return status;
}

static bool act(Request *request) {
  return request->act(request->call, request->text);
}

polya_status polya_board_add_term(polya_board *board, const char *term) {
  return submit(board, &(Request){.serve = act, .act = user_add_term, .text = term}, true);
}

polya_status polya_board_assert(polya_board *board, const char *formula) {
  return submit(board, &(Request){.serve = act, .act = user_assert, .text = formula}, true);
}

polya_status polya_board_split(polya_board *board, const char *comparison) {
  return submit(board, &(Request){.serve = act, .act = user_suggest_split, .text = comparison},
                true);
}

static polya_status set_axioms(polya_solver *solver, void *arguments) {
  Source file = *(Source *)arguments;
  if (!file.bytes && file.length > 0)
    return solver_fail(solver, POLYA_ERROR_ARGUMENT, "the axioms are null");
  Syntax syntax;
  syntax_init(&syntax, &solver->scratch);
  ReadError error;
  if (!axioms_read(&syntax, &solver->scratch, &(SymbolList){0}, file, &(ExprList){0}, &error))
    return solver_fail_reading(solver, &error);
  char *copy = heap_alloc(&solver->lasting, file.length + 1);
  if (file.length > 0)
    memcpy(copy, file.bytes, file.length);
  heap_free(&solver->lasting, (char *)solver->axioms.bytes);
  solver->axioms = (Source){copy, file.length, 1};
  return POLYA_OK;
}

polya_status polya_set_axioms(polya_solver *solver, const char *text, size_t length) {
  return solver_enter(solver, set_axioms, &(Source){text, length, 1});
}

bool axioms_assume(polya_solver *solver, const SymbolList *symbols) {
  ExprList axioms = {0};
  ReadError error;
  if (!axioms_read(&solver->syntax, &solver->scratch, symbols, solver->axioms, &axioms, &error)) {
    solver_fail(solver, POLYA_ERROR_SYNTAX, "line %u of the axioms does not fit this problem: %s",
                error.position.line, error.message);
    return false;
  }
  for (uint32_t i = 0; i < axioms.count; i++)
    stack_add_premise(solver, axioms.items[i], NULL);
  return true;
}
