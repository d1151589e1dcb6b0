// Counterexamples: the search for values that make all the hypotheses true, and what can be asked
// of such values. This layer sees the input as it was read, and nothing of the prover but hints.
// A model is returned only after every hypothesis was evaluated on it, exactly or with enclosures.
//
// Every function here may stop the budget (budget.h). A search that was stopped must not be run
// again, but model_search_fallback may still be called, and a model may still be asked for values.
#ifndef POLYA_MODEL_MODEL_H
#define POLYA_MODEL_MODEL_H

#include "base/counters.h"
#include "syntax/expr.h"

typedef struct Model Model;
typedef struct ModelSearch ModelSearch;

// What the prover knows of a free variable, in a case that it could not close.
typedef struct {
  const Symbol *variable;
  Q value; // at a point that satisfies the linear facts; 0 or 1 for a Bool
  bool has_lower, has_upper;
  Q lower, upper;
} ModelHint;

// The search, and any model that it finds, live until the heap is cleared. The array is copied.
ModelSearch *model_search_new(Heap *heap, const Expr *const *hypotheses, uint32_t count,
                              Counters *counters);

// Goes on searching for about `ticks` more work. Null if it found nothing. A model that rests on an
// unspecified value is held back, for model_search_fallback, which spends no work.
Model *model_search_run(ModelSearch *search, const ModelHint *hints, uint32_t count,
                        uint64_t ticks);
Model *model_search_fallback(ModelSearch *search);

// The functions below append to `out`. They take any symbol or expression of the hypotheses'
// Syntax, later ones included; a symbol that the hypotheses do not mention is 0 or false.

typedef enum {
  NOTATION_CLAIM,   // exact: `-1/2`, `sqrt(2)`, `1 + exp(1/2)`, `true`
  NOTATION_SMTLIB,  // exact: `(- (/ 1.0 2.0))`, `(sqrt 2.0)`, `3` for an Int
  NOTATION_DECIMAL, // rounded to ten digits, and a number as JSON has them: `-0.5`, `1.414213562`
} Notation;

// False, with nothing written, if the value cannot be told: that of a quantified formula, or of a
// comparison that no enclosure decides.
bool model_write_value(Model *model, const Expr *expr, Notation notation, Text *out);

// A variable's value. For a function, in NOTATION_CLAIM only, its table and what it is elsewhere:
// `f(0) = 1, f(1/2) = 3, otherwise f(x) = x`. To list a model, call this on each declared symbol.
// False, with nothing written, if there is no such text in this notation.
bool model_write_symbol(Model *model, const Symbol *symbol, Notation notation, Text *out);

// `(define-fun x () Real 1.0)`, on one line, without a newline.
void model_write_definition(Model *model, const Symbol *symbol, Text *out);

// If the model rests on unspecified values: one line, without a newline, that gives them and names
// the hypotheses that would rule them out. Else false, with nothing written.
bool model_write_caveat(Model *model, Text *out);

// What a person reads under `false`: the values of `symbols`, both sides of the comparisons that
// make `goal` (which may be null) fail, and the caveat. Each line is indented by two spaces, and
// ends in a newline.
void model_describe(Model *model, const Symbol *const *symbols, uint32_t count, const Expr *goal,
                    Text *out);

#endif
