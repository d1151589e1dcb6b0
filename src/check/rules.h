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
  uint32_t step; // its number
  bool assumed;
  bool closed; // its block has ended
} Clause;

typedef struct {
  Clause conclusion;
  VEC(Clause) premises;
  VEC(Literal) givens; // of an arithmetic rule
  bool strict;         // which of its two forms `monotone` found
} Inference;

// Each rule's word, and what it takes as premises.
// clang-format off
#define CHECKED_RULES(RULE) \
  RULE(hypothesis, "hypothesis", FROM_NOTHING) \
  RULE(tautology, "tautology", FROM_NOTHING) \
  RULE(instance, "instance", FROM_NOTHING) \
  RULE(witness, "witness", FROM_NOTHING) \
  RULE(lemma, "lemma", FROM_NOTHING) \
  RULE(choice, "choice", FROM_NOTHING) \
  RULE(congruence, "congruence", FROM_NOTHING) \
  RULE(extremum, "extremum", FROM_NOTHING) \
  RULE(exp_of_sum, "exp-of-sum", FROM_NOTHING) \
  RULE(log_of_product, "log-of-product", FROM_NOTHING) \
  RULE(monotone, "monotone", FROM_NOTHING) \
  RULE(external, "external", FROM_NOTHING) \
  RULE(assumption, "assumption", FROM_NOTHING) \
  RULE(discharge, "discharge", FROM_CLAUSES) \
  RULE(resolution, "resolution", FROM_CLAUSES) \
  RULE(order, "order", FROM_COMPARISONS) \
  RULE(linear, "linear", FROM_COMPARISONS) \
  RULE(multiply, "multiply", FROM_COMPARISONS) \
  RULE(sign, "sign", FROM_COMPARISONS) \
  RULE(scale, "scale", FROM_COMPARISONS) \
  RULE(cancel, "cancel", FROM_COMPARISONS) \
  RULE(integer, "integer", FROM_COMPARISONS) \
  RULE(enclosure, "enclosure", FROM_COMPARISONS) \
  RULE(polynomial, "polynomial", FROM_COMPARISONS)
// clang-format on

typedef enum { FROM_NOTHING, FROM_CLAUSES, FROM_COMPARISONS } Premises;

#define RULE_ENUMERATOR(name, word, premises) BY_##name,
typedef enum { CHECKED_RULES(RULE_ENUMERATOR) CHECKED_RULE_COUNT } CheckedRule;
#undef RULE_ENUMERATOR

// A step that was accepted. What its rule has noted about nodes is still there.
typedef struct CheckedStep {
  CheckedRule rule;
  const char *word;
  Premises premises;
  const Inference *inference;
  Reader arguments; // as it was before the rule read them
  bool is_plain;    // it follows whatever its rule finds
} CheckedStep;

// The lemmas that were read so far, which outlive a proof.
typedef struct {
  Syntax syntax;
  LemmaStatement statements[LEMMA_COUNT];
} LemmaCache;

// All that this holds is in the store's heap.
typedef struct Replay {
  Store *store;
  Reader *reader;
  Goal goal;
  LemmaCache *lemmas;
  Arena *results; // for the verdict's lists
  const CheckObserver *observer;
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

// The signs that the givens allow a value, by those whose differences are multiples of it; and for
// a product, by its factors too.
Relation arithmetic_given_signs(Store *store, Value value);
Relation arithmetic_factor_signs(Store *store, Value value);

// The least and the greatest value that the givens allow an integer.
typedef struct {
  Node *node;
  bool has_least, has_greatest;
  Q least, greatest;
} IntegerRange;

// False unless the givens bound one integer. The range starts zeroed.
bool arithmetic_integer_range(Store *store, const Inference *inference, IntegerRange *range);

Rule check_order, check_linear, check_multiply, check_sign, check_scale, check_cancel;
Rule check_integer;

// polynomial.c, likewise

Rule check_polynomial;

// enclosure.c, likewise

Rule check_enclosure;

#endif
