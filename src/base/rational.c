#include "base/rational.h"

#include <assert.h>

#include "base/table.h"

_Static_assert(GMP_NUMB_BITS == 64, "a word-sized numerator must be one limb");
_Static_assert(Q_WORD_MAX >= 255, "q_small relies on it");

__extension__ typedef __int128 Wide;

typedef struct BigRational {
  int numerator_size; // in limbs, negative for a negative number
  int denominator_size;
  mp_limb_t limbs[]; // the numerator's, then the denominator's
} BigRational;

static uint64_t magnitude(int64_t value) {
  return value < 0 ? -(uint64_t)value : (uint64_t)value;
}

static size_t numerator_limbs(const BigRational *big) {
  return magnitude(big->numerator_size);
}

static size_t big_bytes(const BigRational *big) {
  return sizeof *big + (numerator_limbs(big) + (size_t)big->denominator_size) * sizeof(mp_limb_t);
}

static Q words(int64_t numerator, int64_t denominator) {
  return (Q){{numerator}, denominator - 1};
}

static Q wrap(const BigRational *big) {
  return (Q){.big = big, .excess = -1};
}

static int64_t word_gcd(uint64_t a, uint64_t b) {
  if (a == 0 || b == 0)
    return (int64_t)(a | b);
  if (a == 1 || b == 1)
    return 1;
  int shared = __builtin_ctzll(a | b);
  a >>= __builtin_ctzll(a);
  while (b) {
    b >>= __builtin_ctzll(b);
    uint64_t smaller = a < b ? a : b;
    b = (a < b ? b : a) - smaller;
    a = smaller;
  }
  return (int64_t)(a << shared);
}

mpq_srcptr q_view(QView *view, Q a) {
  *view = (QView){0};
  mpz_ptr numerator = mpq_numref(view->value), denominator = mpq_denref(view->value);
  if (q_is_big(a)) {
    mpz_roinit_n(numerator, a.big->limbs, a.big->numerator_size);
    mpz_roinit_n(denominator, a.big->limbs + numerator_limbs(a.big), a.big->denominator_size);
  } else {
    view->limbs[0] = magnitude(a.numerator);
    view->limbs[1] = (uint64_t)a.excess + 1;
    mpz_roinit_n(numerator, &view->limbs[0], q_sign(a));
    mpz_roinit_n(denominator, &view->limbs[1], 1);
  }
  return view->value;
}

static bool fits(mpz_srcptr integer) {
  return mpz_size(integer) <= 1 && mpz_getlimbn(integer, 0) <= (uint64_t)Q_WORD_MAX;
}

// numerator / denominator, which are coprime, the latter positive.
static Q pack(Arena *arena, mpz_srcptr numerator, mpz_srcptr denominator) {
  size_t above = mpz_size(numerator), below = mpz_size(denominator), limbs = above + below;
  Budget *budget = arena->heap->budget;
  if (above > Q_MAX_BITS / 64 || below > Q_MAX_BITS / 64)
    budget_stop(budget, STOP_TOO_LARGE);
  budget_spend(budget, 8 + 8 * limbs + limbs * limbs / 32);
  if (fits(numerator) && fits(denominator))
    return words(mpz_sgn(numerator) * (int64_t)mpz_getlimbn(numerator, 0),
                 (int64_t)mpz_getlimbn(denominator, 0));
  BigRational *big = arena_alloc(arena, sizeof *big + limbs * sizeof(mp_limb_t));
  big->numerator_size = mpz_sgn(numerator) * (int)above;
  big->denominator_size = (int)below;
  mpn_copyi(big->limbs, mpz_limbs_read(numerator), (mp_size_t)above);
  mpn_copyi(big->limbs + above, mpz_limbs_read(denominator), (mp_size_t)below);
  return wrap(big);
}

Q q_from_mpq(Arena *arena, mpq_srcptr value) {
  return pack(arena, mpq_numref(value), mpq_denref(value));
}

Q q_from_mpz(Arena *arena, mpz_srcptr value) {
  QView one;
  return pack(arena, value, mpq_numref(q_view(&one, Q_ONE)));
}

Q q_from_int(Arena *arena, int64_t value) {
  if (q_fits_word(value))
    return words(value, 1);
  mp_limb_t limb = magnitude(value);
  mpz_t integer;
  return q_from_mpz(arena, mpz_roinit_n(integer, &limb, value < 0 ? -1 : 1));
}

Q q_fraction(Arena *arena, int64_t numerator, int64_t denominator) {
  return q_div(arena, q_from_int(arena, numerator), q_from_int(arena, denominator));
}

static mpz_ptr integer_register(Arena *arena) {
  return mpq_numref(heap_register(arena->heap, 0));
}

Q q_from_digits(Arena *arena, const char *digits, size_t length) {
  if (length <= 18) {
    int64_t value = 0;
    for (size_t i = 0; i < length; i++)
      value = 10 * value + (digits[i] - '0');
    return q_from_int(arena, value);
  }
  if (length > Q_MAX_BITS)
    budget_stop(arena->heap->budget, STOP_TOO_LARGE);
  ArenaMark mark = arena_mark(arena);
  mpz_ptr value = integer_register(arena);
  mpz_set_str(value, arena_string(arena, digits, length), 10);
  arena_release(arena, mark);
  return q_from_mpz(arena, value);
}

static Q by_gmp(Arena *arena, void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr), Q a, Q b) {
  QView first, second;
  mpq_ptr result = heap_register(arena->heap, 0);
  operation(result, q_view(&first, a), q_view(&second, b));
  return q_from_mpq(arena, result);
}

static bool times(int64_t a, int64_t b, int64_t *product) {
  return !__builtin_mul_overflow(a, b, product) && q_fits_word(*product);
}

// Knuth's method: a sum's common factor can only come from the denominators' gcd.
static bool add_words(Q a, Q b, Q *sum) {
  int64_t a_below = a.excess + 1, b_below = b.excess + 1;
  int64_t shared = word_gcd((uint64_t)a_below, (uint64_t)b_below);
  if (shared > 1) {
    a_below /= shared;
    b_below /= shared;
  }
  Wide wide = (Wide)a.numerator * b_below + (Wide)b.numerator * a_below;
  if (wide > Q_WORD_MAX || wide < -Q_WORD_MAX)
    return false;
  int64_t above = (int64_t)wide, below;
  int64_t common = word_gcd(magnitude(above), (uint64_t)shared);
  if (above == 0) {
    *sum = Q_ZERO;
    return true;
  }
  if (!times(a_below, common > 1 ? (b.excess + 1) / common : b.excess + 1, &below))
    return false;
  *sum = words(common > 1 ? above / common : above, below);
  return true;
}

Q q_add_general(Arena *arena, Q a, Q b) {
  if (q_is_zero(a) || q_is_zero(b))
    return q_is_zero(a) ? b : a;
  Q sum;
  if (!q_is_big(a) && !q_is_big(b) && add_words(a, b, &sum))
    return sum;
  return by_gmp(arena, mpq_add, a, b);
}

static void cancel(int64_t *above, int64_t *below) {
  int64_t common = word_gcd(magnitude(*above), (uint64_t)*below);
  if (common > 1) {
    *above /= common;
    *below /= common;
  }
}

Q q_mul_general(Arena *arena, Q a, Q b) {
  if (q_is_zero(a) || q_is_one(b))
    return a;
  if (q_is_zero(b) || q_is_one(a))
    return b;
  if (!q_is_big(a) && !q_is_big(b)) {
    int64_t a_above = a.numerator, a_below = a.excess + 1;
    int64_t b_above = b.numerator, b_below = b.excess + 1, above, below;
    cancel(&a_above, &b_below);
    cancel(&b_above, &a_below);
    if (times(a_above, b_above, &above) && times(a_below, b_below, &below))
      return words(above, below);
  }
  return by_gmp(arena, mpq_mul, a, b);
}

Q q_keep_big(Arena *arena, Q a) {
  return wrap(arena_copy(arena, a.big, big_bytes(a.big)));
}

Q q_neg_big(Arena *arena, Q a) {
  BigRational *big = arena_copy(arena, a.big, big_bytes(a.big));
  big->numerator_size = -big->numerator_size;
  return wrap(big);
}

int q_sign_big(Q a) {
  return a.big->numerator_size > 0 ? 1 : -1;
}

int q_compare_general(Q a, Q b) {
  if (!q_is_big(a) && !q_is_big(b)) {
    Wide left = (Wide)a.numerator * (b.excess + 1), right = (Wide)b.numerator * (a.excess + 1);
    return (left > right) - (left < right);
  }
  QView first, second;
  int order = mpq_cmp(q_view(&first, a), q_view(&second, b));
  return (order > 0) - (order < 0);
}

Q q_inverse(Arena *arena, Q a) {
  assert(!q_is_zero(a));
  if (!q_is_big(a))
    return words(q_sign(a) * (a.excess + 1), (int64_t)magnitude(a.numerator));
  QView view;
  mpq_ptr result = heap_register(arena->heap, 0);
  mpq_inv(result, q_view(&view, a));
  return q_from_mpq(arena, result);
}

bool q_is_integer(Q a) {
  if (!q_is_big(a))
    return a.excess == 0;
  return a.big->denominator_size == 1 && a.big->limbs[numerator_limbs(a.big)] == 1;
}

bool q_is_even(Q integer) {
  assert(q_is_integer(integer));
  return (q_is_big(integer) ? integer.big->limbs[0] : magnitude(integer.numerator)) % 2 == 0;
}

bool q_to_int(Q a, int64_t *value) {
  if (!q_is_integer(a))
    return false;
  if (q_is_big(a) && (numerator_limbs(a.big) > 1 || a.big->limbs[0] > INT64_MAX))
    return false;
  *value = q_is_big(a) ? q_sign(a) * (int64_t)a.big->limbs[0] : a.numerator;
  return true;
}

Q q_numerator(Arena *arena, Q a) {
  QView view;
  return q_is_big(a) ? q_from_mpz(arena, mpq_numref(q_view(&view, a))) : words(a.numerator, 1);
}

Q q_denominator(Arena *arena, Q a) {
  QView view;
  return q_is_big(a) ? q_from_mpz(arena, mpq_denref(q_view(&view, a))) : words(a.excess + 1, 1);
}

Q q_floor(Arena *arena, Q a) {
  if (q_is_integer(a))
    return a;
  if (!q_is_big(a))
    return words(a.numerator / (a.excess + 1) - (a.numerator < 0), 1);
  QView view;
  mpq_srcptr exact = q_view(&view, a);
  mpz_ptr result = integer_register(arena);
  mpz_fdiv_q(result, mpq_numref(exact), mpq_denref(exact));
  return q_from_mpz(arena, result);
}

Q q_ceil(Arena *arena, Q a) {
  return q_is_integer(a) ? a : q_add(arena, q_floor(arena, a), Q_ONE);
}

static void gcd_of_fractions(mpq_ptr result, mpq_srcptr a, mpq_srcptr b) {
  mpz_gcd(mpq_numref(result), mpq_numref(a), mpq_numref(b));
  mpz_lcm(mpq_denref(result), mpq_denref(a), mpq_denref(b));
}

Q q_gcd(Arena *arena, Q a, Q b) {
  if (!q_is_big(a) && !q_is_big(b)) {
    int64_t shared = word_gcd((uint64_t)a.excess + 1, (uint64_t)b.excess + 1), below;
    if (times((a.excess + 1) / shared, b.excess + 1, &below))
      return words(word_gcd(magnitude(a.numerator), magnitude(b.numerator)), below);
  }
  return by_gmp(arena, gcd_of_fractions, a, b);
}

uint64_t q_bits(Q a) {
  if (!q_is_big(a))
    return 64 - (uint64_t)__builtin_clzll(magnitude(a.numerator) | ((uint64_t)a.excess + 1));
  QView view;
  mpq_srcptr exact = q_view(&view, a);
  size_t above = mpz_sizeinbase(mpq_numref(exact), 2), below = mpz_sizeinbase(mpq_denref(exact), 2);
  return above > below ? above : below;
}

bool q_power_fits(Q base, Q exponent, uint64_t bits) {
  int64_t count;
  return q_bits(base) == 1 ||
         (q_to_int(exponent, &count) && magnitude(count) <= bits / q_bits(base));
}

Q q_power(Arena *arena, Q base, Q exponent) {
  assert(q_is_integer(exponent) && (!q_is_zero(base) || q_sign(exponent) > 0));
  if (q_is_one(exponent))
    return base;
  if (q_bits(base) == 1)
    return q_is_even(exponent) ? q_abs(arena, base) : base;
  int64_t count = 0;
  if (!q_power_fits(base, exponent, 2 * (uint64_t)Q_MAX_BITS) || !q_to_int(exponent, &count))
    budget_stop(arena->heap->budget, STOP_TOO_LARGE);
  QView view;
  mpq_srcptr exact = q_view(&view, count < 0 ? q_inverse(arena, base) : base);
  mpq_ptr result = heap_register(arena->heap, 0);
  mpz_pow_ui(mpq_numref(result), mpq_numref(exact), magnitude(count));
  mpz_pow_ui(mpq_denref(result), mpq_denref(exact), magnitude(count));
  return q_from_mpq(arena, result);
}

bool q_exact_root(Arena *arena, Q a, Q index, Q *root) {
  assert(q_is_integer(index) && q_sign(index) > 0);
  if (q_sign(a) < 0 && q_is_even(index))
    return false;
  if (q_bits(a) == 1) {
    *root = a;
    return true;
  }
  int64_t degree;
  if (!q_to_int(index, &degree) || (uint64_t)degree >= q_bits(a))
    return false;
  QView view;
  mpq_srcptr exact = q_view(&view, a);
  mpq_ptr result = heap_register(arena->heap, 0);
  if (!mpz_root(mpq_numref(result), mpq_numref(exact), (uint64_t)degree) ||
      !mpz_root(mpq_denref(result), mpq_denref(exact), (uint64_t)degree))
    return false;
  *root = q_from_mpq(arena, result);
  return true;
}

Q q_round(Arena *arena, Q a, int bits, int direction) {
  if (q_is_zero(a))
    return a;
  QView view;
  mpq_srcptr exact = q_view(&view, a);
  int64_t size =
      (int64_t)mpz_sizeinbase(mpq_numref(exact), 2) - (int64_t)mpz_sizeinbase(mpq_denref(exact), 2);
  // 2^(size - 1) < |a| < 2^(size + 1)
  if (q_compare(q_abs(arena, a), q_power(arena, q_small(2), q_from_int(arena, size))) >= 0)
    size++;
  Q unit = q_power(arena, q_small(2), q_from_int(arena, size - bits));
  Q units = q_div(arena, a, unit);
  return q_mul(arena, direction > 0 ? q_ceil(arena, units) : q_floor(arena, units), unit);
}

double q_to_double(Q a) {
  QView view;
  return q_is_big(a) ? mpq_get_d(q_view(&view, a)) : (double)a.numerator / (double)(a.excess + 1);
}

uint32_t q_hash(Q a) {
  if (q_is_big(a))
    return hash_bytes(a.big, big_bytes(a.big));
  return hash_mix((uint32_t)a.excess, (uint64_t)a.numerator);
}
