// The two ways in which the checker makes terms for itself: from expressions as they were read, and
// by putting values for the variables of a quantifier.
#ifndef POLYA_CHECK_TRANSLATE_H
#define POLYA_CHECK_TRANSLATE_H

#include "check/normal.h"
#include "syntax/lemmas.h"

// A built-in operation on the values of its arguments, which this may overwrite.
Value translate_operation(Store *store, ExprOp written, Value *args, uint32_t count);

// An expression of the problem. `memo` lives as long as the store's nodes, and starts zeroed.
Value translate_problem(Store *store, Table *memo, const Expr *expr);

// A part of a lemma, with a value of the right sort for each of the lemma's variables.
Value translate_lemma(Store *store, const LemmaStatement *lemma, const Value *values,
                      const Expr *expr);

// The body of a closed `forall`, with a closed value of the right sort for each of its variables.
Value translate_body(Store *store, const Node *forall, const Value *values);

// A value in which just this bound variable is free, with a closed value of its sort put for it.
Value translate_at(Store *store, Value open, Node *variable, Value value);

#endif
