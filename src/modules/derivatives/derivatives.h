// The parts of the derivatives module. One fact of a group is the goal, denied: f(x) > 0, say. A
// plan picks a form of it, a leaf x and an anchor a, such that f(a) <= 0 and f falls away from a on
// either side. Samples choose the plan; nested searches prove all that it needs.
#ifndef POLYA_MODULES_DERIVATIVES_DERIVATIVES_H
#define POLYA_MODULES_DERIVATIVES_DERIVATIVES_H

#include "modules/derivatives/samples.h"
#include "modules/module.h"
#include "modules/support/parts.h"
#include "term/calculus.h"

// value > 0, or value >= 0. The step may write it in any way.
typedef struct {
  Scaled value;
  bool strict;
  const Step *step;
} Inequality;

typedef struct {
  Context *context;
  uint64_t work_limit;
  Inequality goal;
  StepList facts;  // the others
  Samples samples; // of those
} Task;

// An inequality that follows from the goal. Unless it has a step, it is `origin` divided by
// `divisor`, whose sign is still to be proved, and has the summand `quotient`; or, if there is no
// divisor, it compares the logarithms of the goal's sides.
typedef struct {
  Inequality inequality, origin;
  Scaled divisor, quotient;
} Form;

typedef VEC(Form) Forms;

typedef enum {
  SIDE_EMPTY,    // the other facts seem to rule it out
  SIDE_MONOTONE, // the function seems to fall away from the anchor
  SIDE_OPEN,     // left to a nested search
} Side;

typedef struct {
  Form *form;
  const Term *leaf;
  Scaled function, anchor;
  bool has_room; // the function seems negative at the anchor
  Side sides[2]; // below the anchor, above it
  uint32_t cost;
} Plan;

typedef VEC(Plan) Plans;

// inequality.c. A function that returns a step returns null if it fails.

Inequality inequality_of(Terms *terms, const Step *fact); // which is an inequality
Comparison comparison_with_zero(Terms *terms, Scaled value, Relation relation);

// The sum of the parts, or the contradiction if `sum` is null. What is left over must be a number.
const Step *inequality_add_up(Board *board, const Inequality *parts, uint32_t count,
                              const Inequality *sum);

// nested.c

StepList facts_with(const Task *task, StepList facts, const Step *more); // a copy

// By a nested search from the facts and one more, which may be null.
const Step *task_refute(Task *task, StepList facts, const Step *more);
const Step *task_prove(Task *task, StepList facts, Comparison conclusion);

// rewrite.c

// Replaces absolute values whose signs are known, and the leaves that equations define. True if it
// replaced one of the latter.
bool task_rewrite(Task *task, StepList *facts);

// logarithms.c

Scaled logarithms_form(Task *task); // a null term if the goal is not of that kind
const Step *logarithms_derive(Task *task, Inequality form);

// forms.c

Forms forms_of_goal(Task *task);
bool form_derive(Task *task, Form *form); // gives it its step

// anchors.c

ScaledList anchors_for(Task *task, const Plan *plan, Scaled slope); // the likeliest first

// plans.c

// How many applications of transcendental functions in it have a variable.
uint32_t count_transcendental(const Term *term);

Plans plans_for(Task *task, Forms forms); // the cheapest first

// For one leaf, and no plan: a bound beyond which the form is no longer tight, and short of which
// there is a plan. False if there is none.
bool plans_find_cut(Task *task, const Form *form, Comparison *cut);

// monotone.c

const Step *plan_refute(Task *task, const Plan *plan);

#endif
