// A universal formula in clausal form (paper, section 5), ready for matching.
#ifndef POLYA_MODULES_AXIOMS_AXIOM_H
#define POLYA_MODULES_AXIOMS_AXIOM_H

#include "modules/module.h"

// Sets of variables are bits. A formula with more variables is never instantiated.
enum { AXIOM_MAX_VARIABLES = 62 };

typedef struct {
  const Term *term;
  uint64_t variables;
} Pattern;

typedef VEC(Pattern) Patterns;

typedef struct {
  ScaledList literals;
  uint64_t variables;
  Patterns triggers; // its applications that have variables, those with the fewest first
  Patterns guards;   // its comparisons that have variables, at any depth
} AxiomClause;

typedef struct {
  const Term *formula; // its first `variable_count` arguments are the variables
  uint32_t variable_count;
  uint32_t generation;
  VEC(AxiomClause) clauses;
} Axiom;

// It lives in the board's kept arena.
const Axiom *axiom_new(Board *board, const Term *formula);

#endif
