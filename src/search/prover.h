// The prover: a stack of hypotheses, and the search for a contradiction or a counterexample.
//
// Every function here may stop the budget (budget.h). After that, only prover_free may be called;
// the caller makes a new prover and gives it the hypotheses again. Expressions must stay alive
// until the scope that they were given in is popped, and their memory may be reused after that.
#ifndef POLYA_SEARCH_PROVER_H
#define POLYA_SEARCH_PROVER_H

#include "base/counters.h"
#include "model/model.h"
#include "modules/user.h"
#include "search/trace.h"

typedef struct Prover Prover;

// The work that a check may spend when it has no deadline: about a second.
#define PROVER_DEFAULT_EFFORT UINT64_C(100000000)

typedef enum {
  OUTCOME_CONTRADICTION,
  OUTCOME_MODEL,
  OUTCOME_NOTHING_LEFT, // every round ran to its end
} OutcomeKind;

// Proof and model are valid until the next call on the prover.
typedef struct {
  OutcomeKind kind;
  Proof proof;
  Model *model;
} Outcome;

// The options are copied; the timeout and the check are the caller's business.
Prover *prover_new(Budget *budget, const Options *options, Counters *counters);
void prover_free(Prover *prover);

// Before any hypothesis. The modules must outlive the prover. `trace` may be null.
void prover_attach(Prover *prover, const UserModules *modules, TraceWriter *trace, void *state);

// Hypotheses are numbered from 0 in the order given, and a pop frees their numbers.
void prover_assume(Prover *prover, const Expr *formula);
void prover_add_term(Prover *prover, const Expr *term);
void prover_push(Prover *prover);
void prover_pop(Prover *prover);

// The caller arms the budget. Once the first attempts have failed, `advice` gets a line for each
// thing that would help, so it has them even if the budget then stops the search.
Outcome prover_check(Prover *prover, Text *advice);

// One short round that bounds and compares two terms. If it finds no contradiction, `ranges` gets
// those of s <= c*t and of s >= c*t in a case that stayed open, valid until the next call.
Outcome prover_survey(Prover *prover, const Expr *s, const Expr *t, Range ranges[2]);

#endif
