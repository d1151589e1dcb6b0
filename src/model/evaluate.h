// An interpretation of the symbols and of the unspecified values, and the evaluation of the input
// in it. This is what a `false` answer trusts: the search only proposes.
//
// A formula's value is 1 or 0. Null is "cannot tell", and is never taken for either.
#ifndef POLYA_MODEL_EVALUATE_H
#define POLYA_MODEL_EVALUATE_H

#include "model/real.h"

typedef struct {
  const Real *value;
  uint32_t arity;
  const Real *args[];
} Entry;

// A function at finitely many points, which were shown to be different.
typedef struct {
  VEC(const Entry *) entries, irrational; // the latter: those with an argument that is not rational
  Table index;
} Mapping;

// Outside its table, a function is offset + scale * shape(shift + the sum of slope_i * x_i). That
// is rounded down if it is an Int, and asked to be positive if it is a Bool.
typedef enum { SHAPE_LINE, SHAPE_ABS, SHAPE_STEP, SHAPE_SQUARE, SHAPE_EXP, SHAPE_COUNT } Shape;
enum { PARAMETER_OFFSET, PARAMETER_SCALE, PARAMETER_SHIFT, PARAMETER_SLOPES };

typedef struct {
  const Real *value; // of a variable; null is 0. A bound one's is the first witness to try
  Mapping table;
  Shape shape;
  const Real **parameters; // PARAMETER_SLOPES + arity of them, or null for the constant 0
  bool is_listed;
} Meaning;

// Each kind of unspecified value is a function of the arguments shown, and 0 outside its table.
typedef enum {
  UNSPECIFIED_QUOTIENT, // x / 0
  UNSPECIFIED_DIV,      // div(x, 0)
  UNSPECIFIED_MOD,      // mod(x, 0)
  UNSPECIFIED_LOG,      // log(x), x <= 0
  UNSPECIFIED_ROOT,     // root_n(x), x < 0 and n even
  UNSPECIFIED_POWER,    // 0^0
  UNSPECIFIED_COUNT,
} Unspecified;

// A use of an unspecified value.
typedef struct {
  Unspecified kind;
  const Expr *site;
  const Entry *entry; // null under a quantifier
} Reliance;

typedef struct {
  const Real *value;
  bool is_known;
  // For a function or a partial operation: where to find its value if no table has one yet.
  const Real *const *proposal;
} Evaluation;

struct Model {
  Heap *heap;
  Reals reals;
  Paged meanings;              // by symbol id
  Paged evaluations;           // by expression id
  VEC(Meaning *) listed;       // those that are not all zero
  VEC(Evaluation *) evaluated; // those that are known
  Mapping unspecified[UNSPECIFIED_COUNT];
  bool is_open;         // whether tables take proposals. Quantifiers have no value meanwhile
  bool is_ordinary;     // whether an unspecified value is "cannot tell"
  bool met_unspecified; // set by evaluation
  bool records;         // whether evaluation adds to `reliances`
  VEC(Reliance) reliances;
  VEC(const Symbol *) bound;     // by the quantifiers under evaluation
  VEC(const Symbol *) variables; // a few free ones, whose values serve as witnesses
  uint32_t fuel;                 // how many more times a quantifier's body may be evaluated
};

// interpretation.c

Model *model_new(Heap *heap);
void model_reset(Model *model); // everything is 0 again; proposals stay
void model_clear_tables(Model *model);
Meaning *model_meaning(Model *model, const Symbol *symbol);
Evaluation *model_evaluation(Model *model, const Expr *expr);
const Real *model_variable(Model *model, const Symbol *variable);
const Real *model_apply(Model *model, const Expr *site, const Real *const *args);
const Real *model_unspecified(Model *model, const Expr *site, Unspecified kind, const Real *x,
                              const Real *index);

// The parts of a function outside its table: the argument of its shape, and what it makes of the
// shape's value.
const Real *model_inner_form(Model *model, const Symbol *function, const Real *const *args);
const Real *model_outer_form(Model *model, const Symbol *function, const Real *shaped);
const Real *model_shape(Model *model, Shape shape, const Real *x);

// evaluate.c

// Values are remembered. After a change to the interpretation, start again.
void model_start(Model *model);
void model_forget(Model *model, uint32_t count); // all but the first `count` of `evaluated`
const Real *model_evaluate(Model *model, const Expr *expr);
Truth model_truth(Model *model, const Expr *formula);
const Real *model_of_truth(Model *model, Truth truth);

typedef enum { VERDICT_REJECTED, VERDICT_ORDINARY, VERDICT_UNSPECIFIED } Verdict;

// Closes the tables, and evaluates every hypothesis afresh.
Verdict model_verify(Model *model, const Expr *const *hypotheses, uint32_t count);

// REL_NEVER if `op` is not a comparison.
Relation model_relation(ExprOp op);

// quantifiers.c
Truth model_quantifier(Model *model, const Expr *expr);

// describe.c: writes the expression, or `instead` if it is too large to read.
void model_quote(const Expr *expr, const char *instead, Text *out);

#endif
