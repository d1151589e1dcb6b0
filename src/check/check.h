// The certificate checker (docs/certificates.md). It shares `base` and `syntax` with the prover and
// nothing else, does no search, and takes hypotheses only from the problem.
//
// These functions guard the arena's budget themselves, so they always return: a stop is a verdict
// of VERDICT_INVALID. A budget that is armed keeps its limits; one that is not is armed for the
// call, with an effort that grows with the length of the texts. The verdict's lists live in the
// arena.
#ifndef POLYA_CHECK_CHECK_H
#define POLYA_CHECK_CHECK_H

#include "syntax/claim.h"

typedef enum {
  VERDICT_VALID,      // the certificate has a proof, and every proof in it is right
  VERDICT_ASSUMING,   // likewise, but only if the `externals` are true: not plainly valid
  VERDICT_INVALID,    // see `line`, `goal`, `step`, `reason` and `stop`
  VERDICT_UNREADABLE, // a goal that the certificate names is bad input: see `error`
} VerdictKind;

// A step that the certificate takes on a module's word.
typedef struct {
  const char *name; // the module's: any bytes
  uint32_t line, goal, step;
} External;

typedef struct {
  VerdictKind kind;
  // Of a certificate that is right.
  VEC(uint32_t) proved; // the numbers of the goals that it proves, rising
  uint32_t goal_count;  // how many goals the problem has
  VEC(External) externals;
  // Of one that is not. The goal is 0 outside a proof, and the step is 0 on a line that is no step.
  uint32_t line, goal, step;
  char reason[160]; // ASCII, one line
  Stop stop;        // STOP_NONE unless it was a limit that ended the check
  ReadError error;
} Verdict;

// Checks a certificate against a script or a file of claims, told apart by content.
//
// Goals count from 1. In a file of claims each claim is one, readable or not, and its hypotheses
// are the claim's own in order and then the negation of its conclusion. In a script each
// `check-sat` and `check-sat-assuming` that is not an error is one, and its hypotheses are the live
// assertions in order and then the assumptions.
void check_certificate(Arena *arena, Source problem, Source certificate, Verdict *verdict);

// Checks that a whole certificate with one proof, of any goal number, refutes these hypotheses.
void check_refutation(Arena *arena, const Expr *const *hypotheses, uint32_t count,
                      Source certificate, Verdict *verdict);

// Is told of each proof's beginning, of each block and each step that was accepted, and of the end.
// It has no say in what is accepted, but may end the check as a rule does (check/rules.h).
struct Replay;
struct CheckedStep;
typedef struct {
  void *state;
  void (*begin)(void *state, struct Replay *replay);
  void (*block)(void *state);
  void (*step)(void *state, const struct CheckedStep *step);
  void (*end)(void *state);
} CheckObserver;

// Either of the above, with all that may be added.
typedef struct {
  Source certificate;
  const Source *problem; // or null, for a refutation of `hypotheses`
  Source axioms; // of a problem (syntax/axioms.h): each goal's last hypotheses before a conclusion
  const Expr *const *hypotheses;
  uint32_t hypothesis_count;
  const CheckObserver *observer; // or null
} CheckRequest;

void check_request(Arena *arena, CheckRequest request, Verdict *verdict);

#endif
