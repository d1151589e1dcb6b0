// Claims as the model layer sees them: hypotheses and a negated goal.
#ifndef POLYA_TESTS_MODEL_SUPPORT_H
#define POLYA_TESTS_MODEL_SUPPORT_H

#include "testing.h"

#include "model/evaluate.h"
#include "syntax/claim.h"

typedef struct {
  Workspace workspace;
  Syntax syntax;
  Scope scope;
  Counters counters;
  Text text;
  Claim claim;
  ExprList hypotheses;
  ModelSearch *search;
} Fixture;

void fixture_init(Fixture *fixture);
void fixture_clear(Fixture *fixture);

// These fail the test on text that cannot be read.
const Expr *fixture_term(Fixture *fixture, const char *text);
const Expr *fixture_formula(Fixture *fixture, const char *text);
void fixture_pose(Fixture *fixture, const char *claim); // and makes the search

// An ordinary model if one is found within `ticks`, else the fallback, else null.
Model *fixture_refute(Fixture *fixture, const char *claim, uint64_t ticks);

// Each result is valid until the next.
const char *fixture_value(Fixture *fixture, Model *model, const Expr *expr, Notation notation);
const char *fixture_description(Fixture *fixture, Model *model);

#endif
