// The pivots of one question, and what keeps a long series of them from filling the tableau in.
//
// Solving a chain of n rows for its n variables takes n^2 cells, though the answer needs only n. So
// after many pivots a question becomes an excursion: the rows that it does not need fall asleep
// instead of being rewritten, and at its end all its pivots are undone, latest first, which makes
// each sleeping row valid again in its turn. The point that was reached is kept.
//
// A row without bounds is never needed. A bold excursion also gambles on the bounds of the
// variables that it brought into the basis. A conflict or bound that it proves is true all the
// same; but its point may be no solution, and then the question must be asked again with caution.
#ifndef POLYA_LINEAR_SIMPLEX_EXCURSION_H
#define POLYA_LINEAR_SIMPLEX_EXCURSION_H

#include "linear/simplex/tableau.h"

// A pivot; or, if `left` is NOWHERE, that the row of `basic` fell asleep.
typedef struct {
  uint32_t basic, left;
} Event;

typedef struct {
  Tableau *tableau;
  uint32_t threshold; // the number of pivots that makes an excursion
  VEC(Event) events;
  uint64_t number; // of the question
  bool bold, gambled;
  uint32_t watched[2]; // rows that must stay awake, or NOWHERE
} Excursion;

void excursion_init(Excursion *excursion, Tableau *tableau);
void excursion_begin(Excursion *excursion, bool bold);
void excursion_pivot(Excursion *excursion, Use at, uint32_t objective);

// Wakes all rows. After a gamble, nonbasic variables too may be out of bounds; they are then listed
// as changed.
void excursion_end(Excursion *excursion);

static inline bool excursion_is_on(const Excursion *excursion) {
  return excursion->events.count >= excursion->threshold;
}

static inline bool excursion_has_entered(const Excursion *excursion, uint32_t variable) {
  return tableau_variable(excursion->tableau, variable)->last_entered == excursion->number;
}

#endif
