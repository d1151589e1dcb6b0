// An attempt on one set of hypotheses: its blackboard and modules, and how far through the rounds
// it has got. Each round runs in a scope of its own, which stays open for the sake of its proof
// until the board is next asked for.
#ifndef POLYA_SEARCH_ATTEMPT_H
#define POLYA_SEARCH_ATTEMPT_H

#include "search/prover.h"
#include "search/rounds.h"

// What all the attempts of one prover have in common.
typedef struct {
  Budget *budget;
  Options options;
  Counters *counters;
  const UserModules *users;
  TraceWriter *trace;
  void *trace_state;
} Setup;

typedef struct {
  const Setup *setup;
  Heap heap, model_heap;
  Board board;
  Schedule schedule;
  Splitter splitter;
  ExprList hypotheses;
  bool in_round, settled;
  uint32_t next_round;
  uint32_t last_cut_short; // the number of rounds up to the last that ran out of work
  ModelSearch *models;
} Attempt;

// This allocates nothing, so it cannot stop the budget. The attempt must not move afterwards.
void attempt_init(Attempt *attempt, const Setup *setup);
void attempt_clear(Attempt *attempt);

Board *attempt_board(Attempt *attempt); // with no round open
void attempt_assume(Attempt *attempt, const Expr *formula, uint32_t number);
void attempt_add_term(Attempt *attempt, const Expr *term);

// A large set of hypotheses is first worked through, as far as the first round does without splits,
// so that each goal in the new scope pays only for itself. The attempt is then `settled`: its
// modules have moved on from those terms, and would not come back to them with more effort.
void attempt_push(Attempt *attempt);

// The contradiction; or null, with the board in a case that stayed open.
const Step *attempt_search(Attempt *attempt, const Round *round);

void attempt_restart(Attempt *attempt); // from the first round
bool attempt_is_over(const Attempt *attempt);

// Runs the next round, and looks for a counterexample if it finds no proof. With `any_model`, one
// that rests on an unspecified value does at once.
Outcome attempt_advance(Attempt *attempt, bool any_model);

#endif
