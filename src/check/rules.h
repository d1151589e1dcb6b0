// The rules of docs/certificates.md, and the state of the proof that they are checked in.
//
// Every rule reads its own arguments from the rest of the step's line, all of them before it judges
// anything. It returns null if the step follows, and else the reason why not.
#ifndef POLYA_CHECK_RULES_H
#define POLYA_CHECK_RULES_H

#include "check/problem.h"
#include "check/reader.h"
#include "check/translate.h"

// A literal that was written as a comparison also has its sides.
typedef struct {
  Value formula;
  Relation relation; // REL_NEVER if it is no comparison
  Value left, right, difference;
} Literal;

typedef struct {
  const Literal *literals;
  uint32_t count;
  bool assumed;
  bool closed; // its block has ended
} Clause;

typedef struct {
  Clause conclusion;
  VEC(Clause) premises;
  VEC(Literal) givens; // of an arithmetic rule
} Inference;

// The lemmas that were read so far, which outlive a proof.
typedef struct {
  Syntax syntax;
  LemmaStatement statements[LEMMA_COUNT];
} LemmaCache;

// All that this holds is in the store's heap.
typedef struct {
  Store *store;
  Reader *reader;
  Goal goal;
  LemmaCache *lemmas;
  Arena *results; // for the verdict's lists
  Table translations;
  VEC(Clause) steps;
  VEC(uint32_t) live;   // the indices of the steps that are not closed
  VEC(uint32_t) blocks; // for each open block, how many steps were live before it
} Replay;

typedef const char *Rule(Replay *replay, Inference *inference);

// Reads one proof, from the line after `goal` up to `qed`, and rejects it unless it is right.
void replay_proof(Replay *replay);

// logic.c. Before one of the rules of logic.c or theory.c runs, the conclusion is supposed false.

// Takes each literal as false. Returns false if that is plainly impossible.
bool logic_suppose_false(Store *store, Clause clause);
// Whether the formula follows from what is supposed, by evaluation through its connectives.
bool logic_shows(Store *store, Value formula);

Rule check_hypothesis, check_tautology, check_instance, check_witness, check_resolution;
Rule check_assumption, check_discharge, check_external;

// theory.c

Rule check_lemma, check_choice, check_congruence, check_extremum;
Rule check_exp_of_sum, check_log_of_product;

// monotone.c, likewise

Rule check_monotone;

// arithmetic.c. Before one of its rules runs, the givens are supposed true.

// Lists the givens and notes their signs. Returns false if one of them is plainly false.
bool arithmetic_suppose_givens(Store *store, Inference *inference);

Rule check_order, check_linear, check_multiply, check_sign, check_scale, check_cancel;
Rule check_integer;

// polynomial.c, likewise

Rule check_polynomial;

// enclosure.c, likewise

Rule check_enclosure;

#endif
