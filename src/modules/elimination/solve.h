// The search for a contradiction in a system: one variable at a time, then by boxes, then with one
// variable fewer.
#ifndef POLYA_MODULES_ELIMINATION_SOLVE_H
#define POLYA_MODULES_ELIMINATION_SOLVE_H

#include "modules/elimination/system.h"

typedef struct {
  const Step *contradiction;
  bool satisfiable; // it seems so, and more work would be wasted
} Finding;

Finding system_solve(const System *system, uint64_t work_limit);

#endif
