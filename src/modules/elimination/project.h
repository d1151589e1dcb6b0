// Taking one variable out of a system in which it has degree at most 2.
#ifndef POLYA_MODULES_ELIMINATION_PROJECT_H
#define POLYA_MODULES_ELIMINATION_PROJECT_H

#include "modules/elimination/system.h"

// The unknown is variable^step, of which all the variable's powers are powers.
typedef struct {
  uint32_t variable, step;
  uint32_t passed_over; // of the quadratic inequalities, this many come before the one that is kept
  bool is_free;         // it needs no cases, loses nothing, and leaves no more than there was
  double cost;
} Plan;

typedef VEC(Plan) Plans;

Plans system_plans(const System *system); // the cheapest first (plan.c)

// Replaces the system by what follows for the other variables, and leaves out what is of too high a
// degree. Returns a question instead if it needs a sign; call it again in each case (project.c).
Question eliminate_unknown(System *system, const Plan *plan);

#endif
