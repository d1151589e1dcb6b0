// What is known of a real number: the rational that it is, or an enclosure. Arithmetic stays exact
// while it can, so that a coefficient that vanishes is seen to be 0. A zeroed estimate is exactly
// 0. Results are in the precision's arena, and hold for the arguments that are in the domain.
#ifndef POLYA_BASE_NUMERIC_ESTIMATE_H
#define POLYA_BASE_NUMERIC_ESTIMATE_H

#include "base/numeric/enclosure.h"

typedef struct {
  const Enclosure *enclosure; // null if it is exact
  Q exact;
} Estimate;

static inline Estimate estimate_exact(Q value) {
  return (Estimate){NULL, value};
}

static inline Estimate estimate_of(const Enclosure *enclosure) {
  return (Estimate){enclosure, Q_ZERO};
}

static inline bool estimate_is_zero(Estimate x) {
  return !x.enclosure && q_is_zero(x.exact);
}

static inline Relation estimate_signs(Estimate x) {
  return x.enclosure ? enclosure_signs(x.enclosure) : relation_of_sign(q_sign(x.exact));
}

const Enclosure *estimate_enclosure(Precision precision, Estimate x);
Estimate estimate_between(Precision precision, const Q *low, const Q *high); // null: no end

Estimate estimate_add(Precision precision, Estimate x, Estimate y);
Estimate estimate_negate(Precision precision, Estimate x);
Estimate estimate_multiply(Precision precision, Estimate x, Estimate y);
Estimate estimate_scale(Precision precision, int64_t numerator, int64_t denominator, Estimate x);
Estimate estimate_inverse(Precision precision, Estimate x);
Estimate estimate_power(Precision precision, Estimate x, int64_t exponent); // exponent >= 0
Estimate estimate_root(Precision precision, Estimate x, uint32_t index);    // of any sign if odd
Estimate estimate_apply(Precision precision, Function function, Estimate x);
Estimate estimate_extremum(Precision precision, Estimate x, Estimate y,
                           int side); // max if side > 0

// The numbers between a member of x and a member of y.
Estimate estimate_hull(Precision precision, Estimate x, Estimate y);

// The numbers at least some member of x if side > 0, else at most some member.
Estimate estimate_beyond(Precision precision, Estimate x, int side);

// Narrows x to its common part with y. False if there is none.
bool estimate_meet(Precision precision, Estimate *x, Estimate y);

#endif
