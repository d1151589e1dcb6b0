// The counters that `--stats` shows. Each is declared once, in the table below.
#ifndef POLYA_BASE_COUNTERS_H
#define POLYA_BASE_COUNTERS_H

#include "base/options.h"

// ROW(field): the field's name is the counter's
// clang-format off
#define COUNTERS(ROW) \
  ROW(rounds) \
  ROW(terms) \
  ROW(facts) \
  ROW(clauses) \
  ROW(instances) \
  ROW(splits) \
  ROW(conflicts) \
  ROW(pivots) \
  ROW(candidates)
// clang-format on

typedef struct {
  uint64_t rounds, facts, work;
} ModuleCounters;

#define COUNTER_FIELD(field) uint64_t field;
typedef struct {
  COUNTERS(COUNTER_FIELD)
  ModuleCounters modules[MODULE_COUNT];
} Counters;
#undef COUNTER_FIELD

#endif
