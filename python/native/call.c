#include "call.h"

#include <errno.h>
#include <mpfr.h>
#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { STACK_BYTES = 32 << 20, WAIT_NANOSECONDS = 20000000, NANOSECONDS = 1000000000 };

typedef struct Module {
  Caller *caller;
  size_t number;
  struct Module *previous;
} Module;

struct Caller {
  polya_solver *solver;
  Module *modules; // the latest
  Call *call;      // null unless there is a thread
  pthread_t thread;

  pthread_mutex_t mutex; // guards the rest
  pthread_cond_t changed;
  CallState state;
  bool abandoned;
};

Caller *caller_new(void) {
  Caller *caller = malloc(sizeof *caller);
  if (!caller)
    return NULL;
  *caller = (Caller){
      .solver = polya_new(),
      .mutex = PTHREAD_MUTEX_INITIALIZER,
      .changed = PTHREAD_COND_INITIALIZER,
  };
  if (caller->solver)
    return caller;
  free(caller);
  return NULL;
}

void caller_free(Caller *caller) {
  caller_finish(caller);
  polya_free(caller->solver);
  while (caller->modules) {
    Module *module = caller->modules;
    caller->modules = module->previous;
    free(module);
  }
  pthread_cond_destroy(&caller->changed);
  pthread_mutex_destroy(&caller->mutex);
  free(caller);
}

polya_solver *caller_solver(Caller *caller) {
  return caller->solver;
}

static void set_state(Caller *caller, CallState state) {
  pthread_mutex_lock(&caller->mutex);
  caller->state = state;
  pthread_mutex_unlock(&caller->mutex);
  pthread_cond_broadcast(&caller->changed);
}

static int hand_over_module(void *state, polya_board *board) {
  const Module *module = state;
  Caller *caller = module->caller;
  caller->call->board = board;
  caller->call->module = module->number;
  set_state(caller, CALL_NEEDS_MODULE);
  pthread_mutex_lock(&caller->mutex);
  while (caller->state == CALL_NEEDS_MODULE && !caller->abandoned)
    pthread_cond_wait(&caller->changed, &caller->mutex);
  bool abandoned = caller->abandoned;
  pthread_mutex_unlock(&caller->mutex);
  return abandoned;
}

polya_status caller_add_module(Caller *caller, const char *function, size_t arity) {
  Module *module = malloc(sizeof *module);
  if (!module)
    return POLYA_ERROR_LIMIT;
  *module = (Module){caller, caller->modules ? caller->modules->number + 1 : 0, caller->modules};
  polya_status status = polya_add_module(caller->solver, function, arity, hand_over_module, module);
  if (status == POLYA_OK)
    caller->modules = module;
  else
    free(module);
  return status;
}

static uint64_t perform(polya_solver *solver, Call *call) {
  switch (call->kind) {
  case CALL_ASSUME_TEXT: return polya_assume_text(solver, call->text) == POLYA_OK;
  case CALL_BOUNDS: return polya_bounds(solver, call->terms[0], call->ranges);
  case CALL_CHECK: return polya_check(solver);
  case CALL_COMPARE:
    return polya_compare(solver, call->terms[0], call->terms[1], call->ranges, call->ranges + 1);
  case CALL_MAKE: return polya_make(solver, call->op, call->count, call->terms);
  case CALL_PARSE_FORMULA: return polya_parse_formula(solver, call->text);
  case CALL_PARSE_TERM: return polya_parse_term(solver, call->text);
  case CALL_PROVE: return polya_prove(solver, call->terms[0]);
  case CALL_PROVE_TEXT: return polya_prove_text(solver, call->text);
  case CALL_VERIFY:
    return polya_verify(solver, call->text, strlen(call->text), call->certificate,
                        strlen(call->certificate), NULL);
  case CALL_WRITE: call->written = call->write(solver); return call->written != NULL;
  }
  return 0;
}

static void *run(void *state) {
  Caller *caller = state;
  caller->call->result = perform(caller->solver, caller->call);
  mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); // it would be lost with the thread
  set_state(caller, CALL_DONE);
  return NULL;
}

// The thread takes no signals, so that they reach Python's threads.
static int start_thread(Caller *caller, const pthread_attr_t *attributes) {
  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  int fault = pthread_create(&caller->thread, attributes, run, caller);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  return fault;
}

int caller_start(Caller *caller, Call *call) {
  if (caller->call)
    return EBUSY;
  pthread_attr_t attributes;
  int fault = pthread_attr_init(&attributes);
  if (fault)
    return fault;
  caller->call = call;
  caller->state = CALL_RUNNING;
  caller->abandoned = false;
  fault = pthread_attr_setstacksize(&attributes, STACK_BYTES);
  if (!fault)
    fault = start_thread(caller, &attributes);
  if (fault)
    caller->call = NULL;
  pthread_attr_destroy(&attributes);
  return fault;
}

CallState caller_wait(Caller *caller) {
  struct timespec until;
  clock_gettime(CLOCK_REALTIME, &until);
  until.tv_nsec += WAIT_NANOSECONDS;
  until.tv_sec += until.tv_nsec / NANOSECONDS;
  until.tv_nsec %= NANOSECONDS;
  pthread_mutex_lock(&caller->mutex);
  if (caller->state == CALL_RUNNING)
    pthread_cond_timedwait(&caller->changed, &caller->mutex, &until);
  CallState state = caller->state;
  pthread_mutex_unlock(&caller->mutex);
  return state;
}

void caller_module_done(Caller *caller) {
  set_state(caller, CALL_RUNNING);
}

void caller_finish(Caller *caller) {
  if (!caller->call)
    return;
  polya_cancel(caller->solver);
  pthread_mutex_lock(&caller->mutex);
  caller->abandoned = true;
  pthread_mutex_unlock(&caller->mutex);
  pthread_cond_broadcast(&caller->changed);
  pthread_join(caller->thread, NULL);
  caller->call = NULL;
  polya_resume(caller->solver);
}
