// Exact rationals, as immutable values. One that fits is held in two machine words. A larger one
// points into the arena that the operation was given, and lives as long as that part of the arena:
// q_keep copies it to a longer-lived one. An operation may return an operand itself, so a result is
// only as long-lived as the shortest-lived of the arena and the operands.
//
// Each number has one representation: lowest terms, and words whenever they suffice.
#ifndef POLYA_BASE_RATIONAL_H
#define POLYA_BASE_RATIONAL_H

#include "base/memory.h"

// The largest numerator or denominator that stays in a word. The sanitizer build makes it tiny, so
// that ordinary tests show a number that outlives its arena.
#ifndef Q_WORD_MAX
#define Q_WORD_MAX INT64_MAX
#endif

// A larger result stops the budget with STOP_TOO_LARGE.
enum { Q_MAX_BITS = 1 << 20 };

typedef struct {
  union {
    int64_t numerator;
    const struct BigRational *big;
  };
  int64_t excess; // the denominator less one, so that zeroed memory is 0; negative if big
} Q;

#define Q_ZERO ((Q){{0}, 0})
#define Q_ONE ((Q){{1}, 0})
#define Q_MINUS_ONE ((Q){{-1}, 0})

// For |value| <= 255. Anything larger goes through q_from_int.
static inline Q q_small(int value) {
  return (Q){{value}, 0};
}

Q q_from_int(Arena *arena, int64_t value);
Q q_fraction(Arena *arena, int64_t numerator, int64_t denominator); // denominator != 0
Q q_from_mpq(Arena *arena, mpq_srcptr value);                       // in lowest terms
Q q_from_mpz(Arena *arena, mpz_srcptr value);
Q q_from_digits(Arena *arena, const char *digits, size_t length); // decimal digits only

// The number as GMP reads it, without allocation. Valid while the view and the number are.
typedef struct {
  mpq_t value;
  mp_limb_t limbs[2];
} QView;
mpq_srcptr q_view(QView *view, Q a);

// The general cases of the inline functions below.
Q q_add_general(Arena *arena, Q a, Q b);
Q q_mul_general(Arena *arena, Q a, Q b);
Q q_neg_big(Arena *arena, Q a);
Q q_keep_big(Arena *arena, Q a);
int q_compare_general(Q a, Q b);
int q_sign_big(Q a);

static inline bool q_is_big(Q a) {
  return a.excess < 0;
}

static inline bool q_fits_word(int64_t value) {
  return value <= Q_WORD_MAX && value >= -Q_WORD_MAX;
}

static inline bool q_is_zero(Q a) {
  return a.excess == 0 && a.numerator == 0;
}

static inline bool q_is_one(Q a) {
  return a.excess == 0 && a.numerator == 1;
}

static inline int q_sign(Q a) {
  return q_is_big(a) ? q_sign_big(a) : (a.numerator > 0) - (a.numerator < 0);
}

// -1, 0 or 1.
static inline int q_compare(Q a, Q b) {
  if (a.excess == b.excess && !q_is_big(a))
    return (a.numerator > b.numerator) - (a.numerator < b.numerator);
  return q_compare_general(a, b);
}

static inline bool q_equal(Q a, Q b) {
  if (q_is_big(a) && q_is_big(b))
    return q_compare_general(a, b) == 0;
  return a.excess == b.excess && a.numerator == b.numerator;
}

static inline Q q_keep(Arena *arena, Q a) {
  return q_is_big(a) ? q_keep_big(arena, a) : a;
}

static inline Q q_neg(Arena *arena, Q a) {
  return q_is_big(a) ? q_neg_big(arena, a) : (Q){{-a.numerator}, a.excess};
}

static inline Q q_abs(Arena *arena, Q a) {
  return q_sign(a) < 0 ? q_neg(arena, a) : a;
}

// `a` or its negative, for a sign of 1 or -1.
static inline Q q_signed(Arena *arena, int sign, Q a) {
  return sign < 0 ? q_neg(arena, a) : a;
}

static inline Q q_add(Arena *arena, Q a, Q b) {
  int64_t sum;
  if ((a.excess | b.excess) == 0 && !__builtin_add_overflow(a.numerator, b.numerator, &sum) &&
      q_fits_word(sum))
    return (Q){{sum}, 0};
  return q_add_general(arena, a, b);
}

static inline Q q_sub(Arena *arena, Q a, Q b) {
  return q_add(arena, a, q_neg(arena, b));
}

static inline Q q_mul(Arena *arena, Q a, Q b) {
  int64_t product;
  if ((a.excess | b.excess) == 0 && !__builtin_mul_overflow(a.numerator, b.numerator, &product) &&
      q_fits_word(product))
    return (Q){{product}, 0};
  return q_mul_general(arena, a, b);
}

Q q_inverse(Arena *arena, Q a); // a != 0

static inline Q q_div(Arena *arena, Q a, Q b) {
  return q_mul(arena, a, q_inverse(arena, b));
}

bool q_is_integer(Q a);
bool q_is_even(Q integer);
bool q_to_int(Q a, int64_t *value); // false unless it is an integer that fits
Q q_numerator(Arena *arena, Q a);
Q q_denominator(Arena *arena, Q a);
Q q_floor(Arena *arena, Q a);
Q q_ceil(Arena *arena, Q a);

// The largest g >= 0 of which both are integer multiples; 0 for (0, 0).
Q q_gcd(Arena *arena, Q a, Q b);

// The binary length of the numerator or of the denominator, whichever is longer.
uint64_t q_bits(Q a);

// Whether q_bits(base) * |exponent| <= bits, or base is 0, 1 or -1. The exponent is an integer.
bool q_power_fits(Q base, Q exponent, uint64_t bits);
Q q_power(Arena *arena, Q base, Q exponent); // an integer exponent; base != 0 if it is not positive

// The rational r with r^index = a (and r >= 0 for an even index), if there is one. index >= 1.
bool q_exact_root(Arena *arena, Q a, Q index, Q *root);

// The nearest number with at most `bits` significant binary digits: above a if direction > 0, else
// below; a itself if it is such a number.
Q q_round(Arena *arena, Q a, int bits, int direction);

double q_to_double(Q a); // for guidance only
uint32_t q_hash(Q a);

#endif
