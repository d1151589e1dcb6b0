// Makes a long or deeply recursive call into the library on a thread of its own.
//
// The caller only waits, so Python can run its signal handlers meanwhile, and the depth of a term
// does not depend on the caller's stack. A user's module is handed back to the caller's thread.
// One of the two threads is always waiting for the other, so they never use the solver at once.
#ifndef POLYA_PYTHON_CALL_H
#define POLYA_PYTHON_CALL_H

#include <polya.h>

typedef enum {
  CALL_ASSUME_TEXT,
  CALL_BOUNDS,
  CALL_CHECK,
  CALL_COMPARE,
  CALL_MAKE,
  CALL_PARSE_FORMULA,
  CALL_PARSE_TERM,
  CALL_PROVE,
  CALL_PROVE_TEXT,
  CALL_VERIFY,
  CALL_WRITE,
} CallKind;

// The arguments and results of one call. Each kind uses those that its function has.
typedef struct {
  CallKind kind;
  const char *text, *certificate;
  const polya_term *terms;
  size_t count;
  polya_op op;
  const char *(*write)(polya_solver *solver);

  uint64_t result;
  const char *written;
  polya_range ranges[2];

  // While a module is waited for.
  polya_board *board;
  size_t module;
} Call;

typedef enum { CALL_RUNNING, CALL_NEEDS_MODULE, CALL_DONE } CallState;

// A solver, with what its thread needs.
typedef struct Caller Caller;

Caller *caller_new(void); // null if there is no memory
void caller_free(Caller *caller);
polya_solver *caller_solver(Caller *caller);

// Modules are numbered from 0, in the order in which they are added.
polya_status caller_add_module(Caller *caller, const char *function, size_t arity);

// Returns 0, or an error number if no thread could be made. `call` must last until caller_finish.
int caller_start(Caller *caller, Call *call);

// Returns CALL_RUNNING after a few milliseconds in which nothing happened.
CallState caller_wait(Caller *caller);
void caller_module_done(Caller *caller);

// Cancels the call if it has not ended, and waits until it has. The solver is then ready for more.
void caller_finish(Caller *caller);

#endif
