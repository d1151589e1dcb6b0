// Finds the hypotheses of each goal in a script or a file of claims, in one pass. check.h says how
// goals and hypotheses are counted.
#ifndef POLYA_CHECK_PROBLEM_H
#define POLYA_CHECK_PROBLEM_H

#include "syntax/claim.h"
#include "syntax/script.h"

// Formulas that are to be refuted.
typedef struct {
  const Expr *const *hypotheses;
  uint32_t count;
  bool negate_last; // the last is a claim's conclusion, and stands for its negation
} Goal;

// Its memory is all in one heap, and goes with that.
typedef struct {
  Heap *heap;
  Syntax syntax;
  uint32_t goal_count;  // so far
  ScriptReader *script; // null for claims
  // In the narrow reading, a second reader that keeps in step with the first and reads everything.
  ScriptReader *wide;
  Syntax wide_syntax;
  uint32_t skipped_goals; // so far, that only the wide reading has
  bool misread;           // the two readings have parted, so all the rest is skipped
  Source axioms;          // empty, unless the caller sets it
  ClaimSplitter splitter;
  ExprList hypotheses;  // the live assertions, then what the last goal added
  VEC(uint64_t) levels; // for each live assertion, how many levels were pushed when it was made
  uint64_t level;
  bool ended;
  bool has_error; // `error` is that of the claim just read, or of a script's first bad command
  ReadError error;
} Problem;

void problem_init(Problem *problem, Heap *heap, Source text);

// Before the first goal: reads a script narrowly (script_read_narrowly). Each goal's hypotheses are
// then some of those that it has in the wide reading.
void problem_read_narrowly(Problem *problem, Source text);

// Whether the narrow reading of what was read so far might be another.
bool problem_has_narrow_reading(const Problem *problem);

// Reads on to the goal with this number, which is above `goal_count`. False if it is bad input, or
// if there are not so many. The goal is valid until the next call.
bool problem_find_goal(Problem *problem, uint32_t number, Goal *goal);

#endif
