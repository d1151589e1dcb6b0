// The work budget, and the one way out of a computation that cannot go on.
//
// Work is counted in ticks (about ten nanoseconds each), so that a search is the same on every
// machine. When the ticks, the time or the memory run out, control jumps back to the innermost
// budget_guard. That leaks nothing, because all memory belongs to a heap (memory.h); but whatever
// structure was being changed must then be thrown away.
#ifndef POLYA_BASE_BUDGET_H
#define POLYA_BASE_BUDGET_H

#include <setjmp.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
  STOP_NONE,
  STOP_EFFORT,
  STOP_TIMEOUT,
  STOP_CANCELLED,
  STOP_MEMORY,
  STOP_TOO_LARGE, // a number or a term passed a stated limit
} Stop;

#define BUDGET_UNLIMITED UINT64_MAX

typedef struct Budget {
  uint64_t work;         // ticks spent so far
  uint64_t work_limit;   // the value of `work` that ends the computation
  uint64_t next_look;    // the value of `work` at which the limits are looked at next
  double deadline;       // on budget_clock, or 0 for none
  bool armed;            // whether effort, time and cancellation count; memory always does
  atomic_bool cancelled; // the only field that another thread may write
  size_t memory;         // bytes that the heaps hold
  size_t memory_limit;
  bool uses_gmp; // see memory_require_headroom
  jmp_buf *escape;
  Stop stop;
} Budget;

// Starts disarmed, with no limit on memory.
void budget_init(Budget *budget);

// Allows `ticks` more work and, if `seconds` is positive, that much more time.
void budget_arm(Budget *budget, uint64_t ticks, double seconds);
void budget_disarm(Budget *budget);

// Runs body(state). Returns STOP_NONE if it returned, else the reason why it was cut short.
Stop budget_guard(Budget *budget, void (*body)(void *), void *state);

// Jumps to the innermost guard.
_Noreturn void budget_stop(Budget *budget, Stop reason);

void budget_look(Budget *budget);

static inline void budget_spend(Budget *budget, uint64_t ticks) {
  budget->work += ticks;
  if (budget->work >= budget->next_look)
    budget_look(budget);
}

// Seconds on a monotonic clock.
double budget_clock(void);

#endif
