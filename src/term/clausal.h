// The outer clausal form of a formula. Nothing is distributed, so nothing blows up: what lies
// deeper than a conjunction of disjunctions stays a literal.
#ifndef POLYA_TERM_CLAUSAL_H
#define POLYA_TERM_CLAUSAL_H

#include "term/term.h"

// Literals, in the scratch arena, whose conjunction (or disjunction) is the formula.
ScaledList formula_conjuncts(Terms *terms, Literal formula);
ScaledList formula_disjuncts(Terms *terms, Literal formula);

#endif
