// Closed intervals with outward rounding, as immutable values in an arena. An end may be infinite.
//
// This is the only file that calls MPFR and MPFI. Whatever they allocate or cache is freed, and
// their settings are restored, before anything that can stop the budget.
#ifndef POLYA_MODEL_ENCLOSURE_H
#define POLYA_MODEL_ENCLOSURE_H

#include "base/relation.h"
#include "syntax/expr.h"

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
const Enclosure *enclosure_mul(Precision precision, const Enclosure *x, const Enclosure *y);

// Each of these encloses the values at those points of x that are in the function's domain.
const Enclosure *enclosure_power(Precision precision, const Enclosure *x, int64_t exponent);
const Enclosure *enclosure_root(Precision precision, const Enclosure *x, uint32_t index); // x >= 0
// For EXPR_EXP, EXPR_LOG, EXPR_SIN, EXPR_COS, EXPR_ARCTAN and EXPR_FLOOR.
const Enclosure *enclosure_apply(Precision precision, ExprOp op, const Enclosure *x);

Relation enclosure_signs(const Enclosure *x);

// The upper end if side > 0, else the lower. False if it is infinite, or enormous as a fraction.
bool enclosure_end(Arena *arena, const Enclosure *x, int side, Q *end);

// Ten significant digits. False, with nothing written, if the interval is too wide for them.
bool enclosure_write_decimal(Text *out, const Enclosure *x);

#endif
