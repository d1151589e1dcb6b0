// The translation of hypotheses into a circuit. Negations are pushed down to the comparisons. A
// quantifier that asks for a witness gives new variables; one that speaks of all values gives a few
// instances, which is only a guide.
#ifndef POLYA_MODEL_COMPILE_H
#define POLYA_MODEL_COMPILE_H

#include "model/circuit.h"

typedef struct {
  Node *nodes[2];  // a formula's negation and the formula; a number is the first
  bool scanned[2]; // outside quantifiers, and under one
} Translation;

typedef struct {
  Node *node; // a variable's value; for a function, what its keys start with
  Template *template;
} Denotation;

typedef struct {
  Circuit *circuit;
  Paged translations; // by expression id
  Paged denotations;  // by symbol id
  VEC(Node **) translated;
  ExprList applications; // of functions, outside quantifiers
  Nodes samples;         // what instances are made of
  uint32_t instances;    // how many are open around the expression in hand
  uint64_t allowance;    // the value of the budget's work at which no more are made
} Compiler;

static inline Denotation *compile_denotation(Compiler *compiler, const Symbol *symbol) {
  return PAGED_AT(compiler->circuit->heap, compiler->denotations, Denotation, symbol->id);
}

// compile.c
Node *compile_number(Compiler *compiler, const Expr *expr); // 1 or 0 for a formula
Node *compile_formula(Compiler *compiler, const Expr *expr, bool holds);

// compile_functions.c
void compile_scan(Compiler *compiler, const Expr *expr, bool is_quantified);
void compile_samples(Compiler *compiler); // once all is scanned
Node *compile_application(Compiler *compiler, const Expr *expr);
Node *compile_quantifier(Compiler *compiler, const Expr *expr, bool holds);

#endif
