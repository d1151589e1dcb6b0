// Closed intervals with outward rounding, as immutable values in an arena. An end may be infinite.
//
// This is the only file that calls MPFR and MPFI. Whatever they allocate or cache is freed, and
// their settings are restored, before anything that can stop the budget.
#ifndef POLYA_BASE_NUMERIC_ENCLOSURE_H
#define POLYA_BASE_NUMERIC_ENCLOSURE_H

#include "base/relation.h"
#include "base/text.h"

typedef struct Enclosure Enclosure;

// Where results go, and the length of their ends.
typedef struct {
  Arena *arena;
  uint32_t bits;
} Precision;

const Enclosure *enclosure_between(Precision precision, const Q *low,
                                   const Q *high); // null: no end
const Enclosure *enclosure_pi(Precision precision);
const Enclosure *enclosure_add(Precision precision, const Enclosure *x, const Enclosure *y);
const Enclosure *enclosure_negate(Precision precision, const Enclosure *x);
const Enclosure *enclosure_mul(Precision precision, const Enclosure *x, const Enclosure *y);

// Each of these encloses the values at those points of x that are in the function's domain.
const Enclosure *enclosure_power(Precision precision, const Enclosure *x, int64_t exponent);
const Enclosure *enclosure_root(Precision precision, const Enclosure *x, uint32_t index); // x >= 0
const Enclosure *enclosure_inverse(Precision precision, const Enclosure *x);

typedef enum {
  FUNCTION_EXP,
  FUNCTION_LOG,
  FUNCTION_SIN,
  FUNCTION_COS,
  FUNCTION_ARCTAN,
  FUNCTION_FLOOR
} Function;
const Enclosure *enclosure_apply(Precision precision, Function function, const Enclosure *x);

// From the lower end of `low` to the upper end of `high`; a null one gives no end. Null if the
// former is above the latter.
const Enclosure *enclosure_join(Precision precision, const Enclosure *low, const Enclosure *high);

// The order of the upper ends if side > 0, else of the lower ends: -1, 0 or 1.
int enclosure_compare_ends(const Enclosure *x, const Enclosure *y, int side);
double enclosure_end_roughly(const Enclosure *x, int side); // for guidance only

Relation enclosure_signs(const Enclosure *x);

// The upper end if side > 0, else the lower. False if it is infinite, or enormous as a fraction.
bool enclosure_end(Arena *arena, const Enclosure *x, int side, Q *end);

// Ten significant digits. False, with nothing written, if the interval is too wide for them.
bool enclosure_write_decimal(Text *out, const Enclosure *x);

#endif
