// What the parts of the classical module share. Each part takes a Known, called the denial, and
// returns the contradiction that it and the problem's facts come to, or null. Most do so by
// deriving a simpler denial.
#ifndef POLYA_MODULES_CLASSICAL_PROBLEM_H
#define POLYA_MODULES_CLASSICAL_PROBLEM_H

#include "modules/module.h"
#include "proof/identity.h"

typedef struct {
  Context *context;
  Steps *steps;
  Ring *ring;
  Knowns facts;                           // without quotients
  Knowns sides;                           // what was derived on the way to the current denial
  const Known *signs[RING_MAX_VARIABLES]; // of each variable or its negative, or null
  uint64_t work_limit;
  uint32_t depth;
} Problem;

static inline bool problem_has_time(const Problem *problem) {
  return problem->ring->arena->heap->budget->work < problem->work_limit;
}

static inline bool poly_is_homogeneous(Poly p) {
  return p.count == 0 || p.items[p.count - 1].exponents.degree == poly_degree(p);
}

static inline bool has_variable(uint64_t variables, uint32_t variable) {
  return variables >> variable & 1;
}

// problem.c

const Step *problem_refute(Problem *problem, Known denial); // by whichever part fits

// Proves p > 0 or p >= 0. For a number, the Known has no step: cite it with problem_add only.
bool problem_prove(Problem *problem, Poly p, Relation relation, Known *known);

// Appends cofactor * a * b, where each may be null or a number.
Summand *problem_add(Problem *problem, Summands *summands, Poly cofactor, const Known *a,
                     const Known *b);

// Derives p RELATION 0, where p less the summands is a multiple of the equation, which may be null.
bool problem_derive(Problem *problem, Poly p, Relation relation, Summands summands,
                    const Known *equation, Known *known);

// The number s > 0 for which p is 0 where all its variables are s, if a short one is; else 1.
Q problem_centre(Problem *problem, Poly p);

// cone.c: difference substitution and AM-GM.
const Step *cone_refute(Problem *problem, Known denial);

// powers.c: an equation between two degrees, or the definition of a root, is used to take out the
// difference of the degrees, or the root.

// low * unit^index = high, where the unit is a root, or else the 1 that makes up degrees.
typedef struct {
  Known fact;        // high - low * unit^index, or its negative
  uint32_t variable; // the root, or RING_MAX_VARIABLES
  uint32_t index;
  Poly low, high;
} Unit;

bool unit_of_root(Problem *problem, uint32_t variable, Unit *unit);
bool unit_of_constraint(Problem *problem, const Known *constraint, Unit *unit);
const Step *unit_refute(Problem *problem, const Unit *unit, Known denial);

// tangents.c: each of several roots is bounded by a tangent.
const Step *tangents_refute(Problem *problem, const Unit *roots, uint32_t count, Known denial);

#endif
