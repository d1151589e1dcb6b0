// What the parts of the classical module share. Each part takes a Known, called the denial, and
// returns the contradiction that it and the problem's facts come to, or null. Most do so by
// deriving a simpler denial.
#ifndef POLYA_MODULES_CLASSICAL_PROBLEM_H
#define POLYA_MODULES_CLASSICAL_PROBLEM_H

#include "modules/classical/form.h"
#include "modules/module.h"
#include "modules/support/knowns.h"

typedef struct {
  Context *context;
  Steps *steps;
  Ring *ring;
  Knowns facts;                           // without quotients
  bool *in_use;                           // by fact: the current denial was derived with it
  Knowns sides;                           // what was derived on the way to the current denial
  const Known *signs[RING_MAX_VARIABLES]; // of each variable or its negative, or null
  uint64_t work_limit;
  uint32_t depth;
} Problem;

static inline bool problem_can_spend(const Problem *problem, uint64_t ticks) {
  return problem->ring->arena->heap->budget->work + ticks < problem->work_limit;
}

static inline bool problem_has_time(const Problem *problem) {
  return problem_can_spend(problem, 0);
}

static inline bool problem_is_nonnegative(const Problem *problem, uint32_t variable) {
  return problem->signs[variable] && q_is_one(problem->signs[variable]->poly.items[0].coefficient);
}

// problem.c

const Step *problem_refute(Problem *problem, Known denial); // by whichever part fits

// Proves p > 0 or p >= 0. For a number, the Known has no step: cite it with problem_cite only.
bool problem_prove(Problem *problem, Poly p, Relation relation, Known *known);

// Appends cofactor * a * b, where each may be null or a number.
Summand *problem_cite(Problem *problem, Summands *summands, Poly cofactor, const Known *a,
                      const Known *b);

// Derives p RELATION 0, where p less the summands is a multiple of the equation, which may be null.
// For a number, it succeeds only if that is false, and the step is then the contradiction.
bool problem_derive(Problem *problem, Poly p, Relation relation, Summands summands,
                    const Known *equation, Known *known);

// Divides by the monomial that divides all of the Known's, as far as that is known to be positive.
bool problem_cancel(Problem *problem, Known *known);

// The fact on just these variables that sets their common value, an equation if there is one; or
// null, with the value left as it is.
const Known *problem_centre(Problem *problem, uint64_t variables, Q *value);

// termwise.c: the tangent-line trick, for a denial that may have quotients.
const Step *termwise_refute(Problem *problem, Known denial);

// weights.c: AM-GM with weights by linear programming.
const Step *weights_refute(Problem *problem, Known denial);

// constraints.c: a denial without roots, by the equations and inequalities that bind its variables.
const Step *constraints_refute(Problem *problem, Known denial);

// cone.c: difference substitution and AM-GM.
const Step *cone_refute(Problem *problem, Known denial);

// units.c: an equation between two degrees, or the definition of a root, is used to take out the
// difference of the degrees, or the root.

// low * unit^index = high, where the unit is a variable or a root, or else the 1 that makes up
// degrees.
typedef struct {
  Known fact;        // high - low * unit^index, or its negative
  uint32_t variable; // or RING_MAX_VARIABLES
  uint32_t index;
  Poly low, high;
} Unit;

bool unit_of_root(Problem *problem, uint32_t variable, Unit *unit);
bool unit_of_constraint(Problem *problem, const Known *constraint, Unit *unit);
bool unit_of_variable(Problem *problem, const Known *equation, uint32_t variable, Unit *unit);

// Multiplies by a power of `low`, and puts `high` for each low * unit^index.
bool unit_replace(Problem *problem, const Unit *unit, Known *denial);
const Step *unit_refute(Problem *problem, const Unit *unit, Known denial);

// roots.c: each of several roots is bounded by a tangent.
const Step *roots_refute(Problem *problem, const Unit *roots, uint32_t count, Known denial);

#endif
