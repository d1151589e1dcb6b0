// The outline of an explanation: the proof's steps as lines, with the bookkeeping folded away.
//
// Each line follows from the lines that it cites, which come before it and lie in no case that has
// been closed since. Every change to an outline keeps that so.
#ifndef POLYA_PROOF_EXPLAIN_OUTLINE_H
#define POLYA_PROOF_EXPLAIN_OUTLINE_H

#include "proof/explain.h"
#include "proof/notation.h"
#include "proof/statement.h"

typedef struct Line Line;
typedef VEC(Line *) LineList;

// A case is its assumptions (RULE_DECISION), the lines up to a contradiction, and then, one level
// further out, a RULE_DISCHARGE that cites the assumptions and last that contradiction.
struct Line {
  Statement statement;
  bool states_goal; // in place of the statement
  Rule rule;        // a resolution with a lemma or the like has that clause's rule
  const Step *step; // the one whose `index` and `detail` go with the rule
  LineList cites;
  LineList signs; // cited only for the signs of factors
  bool triangle;  // it also uses that |t| >= t and |t| >= -t
  uint32_t depth; // the number of cases that are open
  uint32_t uses;  // 0 for a line that is left out
  uint32_t number;
  uint32_t mark; // for any one pass
  bool chosen;   // its witnesses have been introduced
};

typedef struct {
  Arena *arena;
  Terms *terms;
  const Premise *premises;
  uint32_t premise_count;
  LineList lines;
  Line *last; // the contradiction, or the goal
} Outline;

static inline bool line_is_contradiction(const Line *line) {
  return !line->states_goal && !line->statement.fact.left && line->statement.literal_count == 0;
}

static inline bool line_is_linear(const Line *line) {
  return line->rule == RULE_ORDER || line->rule == RULE_LINEAR;
}

static inline bool line_is_multiplicative(const Line *line) {
  return line->rule >= RULE_MULTIPLY && line->rule <= RULE_CANCEL;
}

static inline bool line_is_lemma(const Line *line, Lemma lemma) {
  return line->rule == RULE_LEMMA && line->step->index == lemma;
}

static inline bool line_negates_goal(const Outline *outline, const Line *line) {
  return line->rule == RULE_HYPOTHESIS && outline->premises[line->step->index].is_goal;
}

// explain_outline.c
void outline_build(Outline *outline, Proof proof);
Line *outline_add(Outline *outline, Line line);

// Whether a linear line says no more than its one premise, about the same two sides.
bool line_only_weakens(const Line *line);
void outline_count_uses(Outline *outline);

// explain_quotient.c: once (a/b)*b = a is stated, lines speak of a and not of that product.

// The product, if the line is such a definition and the user did not write that product.
const Term *quotient_defined(const Line *line);

// Rewrites a side of the fact by the definition. False, with no change, if it would be plainly
// false.
bool quotient_rewrite(Outline *outline, Comparison *fact, const Line *definition);

// Cites as much of the definition as the line needs, once all its other citations are there.
void quotient_cite(Outline *outline, Line *line, Line *definition);

// explain_merge.c: merges steps that are too small for a line of their own.
void outline_merge(Outline *outline);

// explain_direct.c: turns a proof by contradiction round, if that leaves a direct proof.
void outline_make_direct(Outline *outline);

// explain_lemmas.c: null for a lemma that has no phrase.
extern const char *const LEMMA_PHRASES[LEMMA_COUNT];

// explain_reason.c
void reason_write(Text *out, TermNotation *notation, const Outline *outline, const Line *line);
void reason_write_separator(Text *out, uint32_t place, uint32_t count); // as in "a, b and c"
void reason_write_hypothesis(Text *out, const Outline *outline, uint32_t index);

#endif
