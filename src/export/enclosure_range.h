// The interval arithmetic that an assistant does to replay an enclosure (coq/Ranges.v and
// coq/Series.v). Each function here has exactly the value that its namesake has there, so the
// export knows what the assistant will find. A change to one side needs the same change to the
// other.
#ifndef POLYA_EXPORT_ENCLOSURE_RANGE_H
#define POLYA_EXPORT_ENCLOSURE_RANGE_H

#include "base/rational.h"

// One computation. Once it is exhausted its results are worthless, but they come quickly.
typedef struct {
  Arena *arena;
  int64_t bits;
  uint64_t work, allowance; // in about the assistant's time for one short product
} Reckoner;

static inline bool reckoner_is_exhausted(const Reckoner *reckoner) {
  return reckoner->work > reckoner->allowance;
}

static inline void reckoner_give_up(Reckoner *reckoner) {
  reckoner->work += reckoner->allowance + 1;
}

// An upper bound, or none.
typedef struct {
  bool exists;
  Q value;
} End;

// -x <= below and x <= above; and x != 0 if it is flagged. A zeroed interval holds every number.
typedef struct {
  End below, above;
  bool flag;
} Interval;

#define INTERVAL_ANY ((Interval){.flag = false})

// ---- enclosure_range.c ----

static inline End end_at(Q value) {
  return (End){true, value};
}

End end_max(End a, End b);

Interval interval_point(Reckoner *reckoner, Q value);
Interval interval_whole(Reckoner *reckoner, int64_t value);

bool interval_is_nonnegative(Interval r);
bool interval_is_nonpositive(Interval r);
bool interval_is_nonzero(Interval r);
bool interval_is_positive(Interval r);
bool interval_is_empty(Reckoner *reckoner, Interval r);

Interval interval_flagged(bool flag, Interval r);
Interval interval_opp(Interval r);
Interval interval_meet(Interval r, Interval s);
Interval interval_right(Interval r); // its part from 0 on
Interval interval_hull(Interval r, Interval s);
Interval interval_max(Interval r, Interval s);
Interval interval_abs(Interval r);
Interval interval_add(Reckoner *reckoner, Interval r, Interval s);
Interval interval_mul(Reckoner *reckoner, Interval r, Interval s);
Interval interval_pow(Reckoner *reckoner, Interval r, int64_t exponent);
Interval interval_inv(Reckoner *reckoner, Interval r);
Interval interval_root(Reckoner *reckoner, Interval r, int64_t index);

// A function's enclosure, for an odd function on what is not negative, and for an increasing one at
// a point. It is handed the index.
typedef Interval OnRight(Reckoner *reckoner, Interval r, int64_t index);
typedef Interval AtPoint(Reckoner *reckoner, Q point, int64_t index);

Interval interval_odd(Reckoner *reckoner, OnRight *function, Interval r, int64_t index);
Interval interval_by_ends(Reckoner *reckoner, AtPoint *function, Interval r, int64_t index);

// ---- enclosure_series.c ----

// The coefficients of a polynomial, from the constant one on.
typedef struct {
  const Interval *items;
  uint32_t count;
} Coefficients;

Interval coefficients_range(Reckoner *reckoner, Interval span, Coefficients coefficients);

Interval interval_exp(Reckoner *reckoner, Interval r);
Interval interval_log(Reckoner *reckoner, Interval r);
Interval interval_pi(Reckoner *reckoner);
Interval interval_half(Reckoner *reckoner, Interval r);

typedef enum {
  SMOOTH_INVERSE,
  SMOOTH_ROOT,
  SMOOTH_EXP,
  SMOOTH_LOG,
  SMOOTH_ATAN,
  SMOOTH_WAVE
} Smooth;

// What all the derivatives of a function over an interval follow from. The index is that of a root;
// for a wave it is 0 for sin and 1 for cos.
typedef struct {
  Smooth function;
  int64_t index;
  Interval argument, value;
  Interval helper; // 1/t, or 1/(1 + t^2) for atan; for a wave, `value` is sin and this is cos
} Derivatives;

Derivatives derivatives_over(Reckoner *reckoner, Smooth function, int64_t index, Interval r);
Interval derivatives_at(Reckoner *reckoner, const Derivatives *derivatives, uint32_t order);

// Taylor's coefficients below the degree, and then Lagrange's remainder.
Coefficients derivatives_series(Reckoner *reckoner, const Derivatives *center,
                                const Derivatives *way, uint32_t degree);

#endif
