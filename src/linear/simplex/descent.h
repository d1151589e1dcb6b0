// The primal simplex method: one basic variable, the objective, is pushed to one side along edges.
// It serves both to find a bound and to repair a row that is out of bounds.
//
// A row that is within its bounds blocks a stride at them, and is then the pivot's row. So a pivot
// is made only where a move does not suffice, and never on the objective, which is the row that
// grows.
#ifndef POLYA_LINEAR_SIMPLEX_DESCENT_H
#define POLYA_LINEAR_SIMPLEX_DESCENT_H

#include "linear/simplex/simplex.h"

// Where the objective passes its floor: at the present point if `variable` is NOWHERE; else once
// that nonbasic variable has changed by `change`, or, if `endless`, as it goes on that way.
typedef struct {
  uint32_t variable;
  Q change;
  bool endless;
} Escape;

typedef struct {
  Simplex *simplex;
  uint32_t objective;
  int side;
  const Item *target;    // the objective's bound that it is short of, or null to go all the way
  const Q *floor;        // for side -1, or null; it must not be a number of the tableau's
  bool spares_long_rows; // long rows do not block, and may be left out of bounds

  Escape escape;
  uint32_t cursor; // where the search of a long objective goes on
  // Since the last stride that moved: variables that entered again, less those that are new.
  int64_t reentries;
} Descent;

typedef enum {
  DESCENT_GOING,
  DESCENT_STUCK,   // each variable of the objective is at the bound in its way
  DESCENT_ARRIVED, // at the target
  DESCENT_ESCAPED,
} Progress;

Progress descend(Descent *descent);

#endif
