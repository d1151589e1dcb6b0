#include "faults.h"

#include <gmp.h>

#include "base/budget.h"

Faults faults;
long live_blocks;

#define WRAPPED(Result, name, parameters)                                                          \
  Result real_##name parameters __asm__("__real_" #name);                                          \
  Result wrapped_##name parameters __asm__("__wrap_" #name)

WRAPPED(void *, malloc, (size_t size));
WRAPPED(void *, calloc, (size_t count, size_t size));
WRAPPED(void *, realloc, (void *old, size_t size));
WRAPPED(void, free, (void *block));
WRAPPED(void, budget_arm, (Budget * budget, uint64_t ticks, double seconds));

static bool fails(void) {
  bool now = (faults.struck && faults.lasting) || (faults.countdown > 0 && --faults.countdown == 0);
  faults.struck |= now;
  return now;
}

static void *counted(void *block) {
  live_blocks += block != NULL;
  return block;
}

void *wrapped_malloc(size_t size) {
  return fails() ? NULL : counted(real_malloc(size));
}

void *wrapped_calloc(size_t count, size_t size) {
  return fails() ? NULL : counted(real_calloc(count, size));
}

void *wrapped_realloc(void *old, size_t size) {
  if (fails())
    return NULL;
  return old ? real_realloc(old, size) : counted(real_realloc(NULL, size));
}

void wrapped_free(void *block) {
  live_blocks -= block != NULL;
  real_free(block);
}

void wrapped_budget_arm(Budget *budget, uint64_t ticks, double seconds) {
  (void)seconds;
  real_budget_arm(budget, ticks < faults.effort ? ticks : faults.effort, 0);
}

// GMP cannot survive a failure, so its allocations are only counted.
static void *gmp_allocate(size_t size) {
  return counted(real_malloc(size));
}

static void *gmp_resize(void *old, size_t old_size, size_t size) {
  (void)old_size;
  return real_realloc(old, size);
}

static void gmp_release(void *block, size_t size) {
  (void)size;
  wrapped_free(block);
}

void faults_count_gmp(void) {
  mp_set_memory_functions(gmp_allocate, gmp_resize, gmp_release);
}
