// One problem put to polya, and the judgement of its answer.
#ifndef POLYA_FUZZ_TRIAL_H
#define POLYA_FUZZ_TRIAL_H

#include "peer.h"
#include "problem.h"

typedef enum {
  FAULT_NONE,
  FAULT_WRONG_UNSAT, // the planted point satisfies the problem
  FAULT_WRONG_SAT,   // the problem fixes its variables at a point that does not satisfy it
  FAULT_WRONG_VALUE, // of a formula that is true at the planted point
  FAULT_DISAGREEMENT,
  FAULT_REJECTED, // the checker did not accept a proof
  FAULT_ERROR,    // any response that is not an answer
  FAULT_COUNT,
} Fault;

typedef struct {
  const char *engine, *timeout;
  bool checks;
  Peer peer;
  // Of the latest trial:
  char *script;
  char response[1 << 16];
  Answer answer;
  bool was_compared;
} Bench;

// trial.c

// From now on, a crash or a hang shows the script that caused it.
void trial_watch(const Bench *bench);
Fault trial_run(Bench *bench, const Problem *problem);
void trial_finish(Bench *bench);

// shrink.c: makes the problem smaller for as long as it shows the same fault.
void shrink(Bench *bench, Problem *problem, Fault fault);

#endif
