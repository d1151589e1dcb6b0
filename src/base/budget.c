#include "base/budget.h"

#include <assert.h>
#include <time.h>

enum { TICKS_BETWEEN_LOOKS = 1 << 13 };

void budget_init(Budget *budget) {
  *budget = (Budget){.memory_limit = SIZE_MAX};
  atomic_init(&budget->cancelled, false);
  budget_disarm(budget);
}

void budget_arm(Budget *budget, uint64_t ticks, double seconds) {
  budget->armed = true;
  budget->work_limit = ticks > UINT64_MAX - budget->work ? UINT64_MAX : budget->work + ticks;
  budget->deadline = seconds > 0 ? budget_clock() + seconds : 0;
  budget->next_look = budget->work;
}

void budget_disarm(Budget *budget) {
  budget->armed = false;
  budget->work_limit = BUDGET_UNLIMITED;
  budget->next_look = BUDGET_UNLIMITED;
  budget->deadline = 0;
}

Stop budget_guard(Budget *budget, void (*body)(void *), void *state) {
  jmp_buf here;
  jmp_buf *outer = budget->escape;
  budget->escape = &here;
  if (setjmp(here) != 0) {
    budget->escape = outer;
    return budget->stop;
  }
  body(state);
  budget->escape = outer;
  return STOP_NONE;
}

_Noreturn void budget_stop(Budget *budget, Stop reason) {
  assert(budget->escape && reason != STOP_NONE);
  budget->stop = reason;
  longjmp(*budget->escape, 1);
}

void budget_look(Budget *budget) {
  if (!budget->armed)
    return;
  if (atomic_load_explicit(&budget->cancelled, memory_order_relaxed))
    budget_stop(budget, STOP_CANCELLED);
  if (budget->work >= budget->work_limit)
    budget_stop(budget, STOP_EFFORT);
  if (budget->deadline > 0 && budget_clock() >= budget->deadline)
    budget_stop(budget, STOP_TIMEOUT);
  budget->next_look = budget->work + TICKS_BETWEEN_LOOKS;
}

double budget_clock(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}
