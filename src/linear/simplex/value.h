// Arithmetic on numbers with an infinitesimal part, which are ordered by the standard part first.
#ifndef POLYA_LINEAR_SIMPLEX_VALUE_H
#define POLYA_LINEAR_SIMPLEX_VALUE_H

#include "linear/engine.h"

static inline bool value_is_zero(Value a) {
  return q_is_zero(a.standard) && q_is_zero(a.infinitesimal);
}

static inline int value_compare(Value a, Value b) {
  int order = q_compare(a.standard, b.standard);
  return order ? order : q_compare(a.infinitesimal, b.infinitesimal);
}

// a + factor * b
static inline Q plus_multiple(Arena *arena, Q a, Q factor, Q b) {
  return q_is_zero(b) ? a : q_add(arena, a, q_mul(arena, factor, b));
}

static inline Value value_plus_multiple(Arena *arena, Value a, Q factor, Value b) {
  return (Value){plus_multiple(arena, a.standard, factor, b.standard),
                 plus_multiple(arena, a.infinitesimal, factor, b.infinitesimal)};
}

static inline Value value_sub(Arena *arena, Value a, Value b) {
  return (Value){q_sub(arena, a.standard, b.standard),
                 q_sub(arena, a.infinitesimal, b.infinitesimal)};
}

static inline Value value_div(Arena *arena, Value a, Q divisor) {
  if (q_is_one(divisor) || value_is_zero(a))
    return a;
  Q factor = q_inverse(arena, divisor);
  return (Value){q_mul(arena, a.standard, factor), q_mul(arena, a.infinitesimal, factor)};
}

static inline Value value_keep(Arena *arena, Value a) {
  return (Value){q_keep(arena, a.standard), q_keep(arena, a.infinitesimal)};
}

#endif
