// The modules' schedule: cheap passes to a fixed point after every change, and costlier ones in
// turn, each only when the cheaper ones have nothing to add.
#ifndef POLYA_SEARCH_SCHEDULE_H
#define POLYA_SEARCH_SCHEDULE_H

#include "search/clausify.h"
#include "search/trace.h"

enum { MAX_MODULES = 32 };

typedef struct {
  Context context; // first, so that a context leads to its schedule
  Clausifier clausifier;
  uint32_t enabled; // a bit for each ModuleKind
  bool ran_out;     // a PASS_SOLVE has used up the work of its call
  Tracer *tracer;   // or null
  void *states[MAX_MODULES];
} Schedule;

void schedule_init(Schedule *schedule, Board *board, const Options *options);

// Runs the passes up to `last` until they add nothing, or the budget's work reaches `limit`.
// False on a conflict.
bool schedule_saturate(Schedule *schedule, Pass last, uint64_t limit);

// The literals that the modules suggest splitting on, in the scratch arena.
ScaledList schedule_suggestions(Schedule *schedule);

#endif
