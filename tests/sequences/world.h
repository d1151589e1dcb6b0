// A solver under test, and a shadow of what the header says that it holds. The shadow keeps terms
// and assumptions as text of its own making, so that a fresh solver can be asked the same.
//
// An action makes a call or a few, drawing its choices from `random`, and updates the shadow.
#ifndef POLYA_TESTS_SEQUENCES_WORLD_H
#define POLYA_TESTS_SEQUENCES_WORLD_H

#include <stdio.h>
#include <string.h>

#include "base/random.h"
#include "faults.h"
#include "polya.h"

enum { TEXT_SIZE = 320, MAX_TERMS = 96, MAX_ASSUMPTIONS = 24, MAX_DEPTH = 8 };

typedef enum { KIND_INTEGER, KIND_REAL, KIND_FORMULA, KIND_FUNCTION } Kind;

typedef struct {
  polya_term handle;
  Kind kind;
  bool is_variable;
  char text[TEXT_SIZE];
} Term;

typedef struct {
  Term formula; // with no handle, if it was assumed as text
  char name[16];
} Assumption;

typedef struct {
  size_t terms, assumptions, symbols;
} Extent;

typedef struct {
  const struct Input *input;
  size_t fed;
  unsigned flags;
  bool is_plain; // it has had nothing but its input
  char answers[1 << 14], certificate[1 << 16];
} RunShadow;

typedef struct {
  polya_solver *solver;
  Random random;
  bool verbose;

  Term terms[MAX_TERMS];
  Assumption assumptions[MAX_ASSUMPTIONS];
  Extent now, scopes[MAX_DEPTH];
  size_t depth;
  polya_term stale; // a term that was popped, or one that never was

  polya_answer answer;
  char goal[TEXT_SIZE]; // of that answer
  polya_status error;
  char message[512];
  bool cancelled, has_axioms, has_module, module_misbehaved, running;
  RunShadow run;
} World;

typedef void Action(World *world);

#define LENGTH_OF(array) (sizeof(array) / sizeof *(array))
#define ONE_OF(world, array) (array)[below(world, LENGTH_OF(array))]

static inline uint32_t below(World *world, size_t bound) {
  return random_below(&world->random, (uint32_t)bound);
}

static inline bool one_in(World *world, uint32_t odds) {
  return below(world, odds) == 0;
}

// ---- world.c ----

// Plays one step for each seed, and aborts on a fault.
void world_play(const uint64_t *seeds, size_t count, bool verbose);

void narrate(const World *world, const char *format, ...) __attribute__((format(printf, 2, 3)));
void require(bool condition, const char *expectation, const char *evidence);

// What a call that is given POLYA_NO_TERM is expected to fail with.
#define EARLIER_ERROR ((polya_status)-1)

// Holds a call that is not a run's to the header's rules on errors, given the status that it should
// have if memory lasts and no run is under way. Returns whether it succeeded.
bool settle(World *world, bool succeeded, polya_status expected);
bool settle_status(World *world, polya_status status, polya_status expected);
void note_error(World *world); // takes the solver's error as it is
void forget_since(World *world, Extent extent);

// ---- reference.c: these turn the faults off ----

void calm(void);
polya_answer reference_answer(World *world, const bool *chosen, const char *goal);
void require_agreement(World *world, polya_answer answer, const char *goal);
void require_valid(World *world, const char *problem, const char *certificate);
void require_certificate(World *world, const char *certificate);
Action audit;

// ---- terms.c ----

void random_number(World *world, char *text);
void random_formula(World *world, char *text);

// Mostly a live term of the kind. Otherwise `expected`, unless it is an error already, gets the
// error that the term should cause. Integers count as reals.
Term pick_term(World *world, Kind kind, polya_status *expected);

Action act_declare, act_fraction, act_make, act_make_badly, act_parse, act_term_text;

// ---- stack.c, questions.c, module.c, runs.c, null.c ----

Action act_assume, act_assume_text, act_add_term, act_push, act_pop, act_reset, act_option,
    act_cancel, act_renew;
Action act_prove, act_prove_text, act_check, act_proof, act_coq, act_core, act_counterexample,
    act_unknown, act_bounds, act_verify;
Action act_add_module, act_set_axioms;
Action act_run_start, act_run_feed, act_run_otherwise, act_run_finish;
Action act_null;

polya_module module_honest; // for `g`, which is positive

#endif
