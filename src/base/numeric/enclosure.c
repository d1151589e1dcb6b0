#include "base/numeric/enclosure.h"

#include <assert.h>
#include <string.h>

#include <mpfi.h>

// Beyond 2^this, an end is not turned into a fraction, nor reduced modulo pi.
enum { LARGEST_EXPONENT = 8192 };

struct Enclosure {
  mpfi_t interval; // its limbs are in the arena, so it is written by mpfr_set alone
};

// MPFR's exponent range belongs to the thread. Ours is the widest, for the sake of 3^1000000000.
typedef struct {
  mpfr_exp_t least, greatest;
  mpfr_flags_t flags;
} HostSettings;

static HostSettings enter_mpfr(void) {
  HostSettings host = {mpfr_get_emin(), mpfr_get_emax(), mpfr_flags_save()};
  mpfr_set_emin(mpfr_get_emin_min());
  mpfr_set_emax(mpfr_get_emax_max());
  return host;
}

static void restore_mpfr(HostSettings host) {
  mpfr_set_emin(host.least);
  mpfr_set_emax(host.greatest);
  mpfr_flags_restore(host.flags, MPFR_FLAGS_ALL);
}

static void leave_mpfr(HostSettings host) {
  mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
  restore_mpfr(host);
}

// Nothing between `begin` and `finish` may stop the budget.
typedef struct {
  Enclosure *result;
  HostSettings host;
  mpfi_t work;
} Operation;

static void place_end(Precision precision, mpfr_ptr end) {
  void *limbs = arena_alloc(precision.arena, mpfr_custom_get_size(precision.bits));
  (mpfr_custom_init_set)(end, MPFR_ZERO_KIND, 0, precision.bits, limbs);
}

// `ticks` is the cost at 128 bits.
static Enclosure *new_enclosure(Precision precision, uint64_t ticks) {
  budget_spend(precision.arena->heap->budget, ticks * (1 + precision.bits / 256));
  memory_use_gmp(precision.arena->heap->budget);
  Enclosure *result = ARENA_NEW(precision.arena, Enclosure);
  place_end(precision, &result->interval->left);
  place_end(precision, &result->interval->right);
  return result;
}

static void begin(Operation *operation, Precision precision, uint64_t ticks) {
  operation->result = new_enclosure(precision, ticks);
  operation->host = enter_mpfr();
  mpfi_init2(operation->work, precision.bits);
}

static const Enclosure *finish(Operation *operation) {
  mpfi_ptr result = operation->result->interval;
  if (mpfi_nan_p(operation->work)) {
    mpfr_set_inf(&result->left, -1);
    mpfr_set_inf(&result->right, 1);
  } else {
    mpfr_set(&result->left, &operation->work->left, MPFR_RNDD);
    mpfr_set(&result->right, &operation->work->right, MPFR_RNDU);
  }
  mpfi_clear(operation->work);
  leave_mpfr(operation->host);
  return operation->result;
}

static mpfr_rnd_t outward(int side) {
  return side < 0 ? MPFR_RNDD : MPFR_RNDU;
}

static mpfr_srcptr end_of(const Enclosure *x, int side) {
  return side > 0 ? &x->interval->right : &x->interval->left;
}

static void set_end(mpfr_ptr end, const Q *value, int side) {
  QView view;
  if (!value) {
    mpfr_set_inf(end, side);
  } else if (q_is_integer(*value)) {
    mpfr_set_z(end, mpq_numref(q_view(&view, *value)), outward(side));
  } else {
    mpfr_set_q(end, q_view(&view, *value), outward(side));
  }
}

const Enclosure *enclosure_between(Precision precision, const Q *low, const Q *high) {
  Enclosure *result = new_enclosure(precision, 25);
  HostSettings host = enter_mpfr();
  set_end(&result->interval->left, low, -1);
  set_end(&result->interval->right, high, 1);
  restore_mpfr(host);
  return result;
}

const Enclosure *enclosure_pi(Precision precision) {
  Operation operation;
  begin(&operation, precision, 400);
  mpfi_const_pi(operation.work);
  return finish(&operation);
}

// Arithmetic goes end by end, since MPFI would allocate for each operation. A lower end is never
// +infinity, nor an upper end -infinity, so no sum is undefined.
const Enclosure *enclosure_add(Precision precision, const Enclosure *x, const Enclosure *y) {
  Enclosure *result = new_enclosure(precision, 9);
  HostSettings host = enter_mpfr();
  mpfr_add(&result->interval->left, end_of(x, -1), end_of(y, -1), MPFR_RNDD);
  mpfr_add(&result->interval->right, end_of(x, 1), end_of(y, 1), MPFR_RNDU);
  restore_mpfr(host);
  return result;
}

const Enclosure *enclosure_negate(Precision precision, const Enclosure *x) {
  Enclosure *result = new_enclosure(precision, 7);
  HostSettings host = enter_mpfr();
  mpfr_neg(&result->interval->left, end_of(x, 1), MPFR_RNDD);
  mpfr_neg(&result->interval->right, end_of(x, -1), MPFR_RNDU);
  restore_mpfr(host);
  return result;
}

// An infinite end stands for real numbers, so 0 times it is 0.
static void multiply_ends(mpfr_ptr result, mpfr_srcptr a, mpfr_srcptr b, int side) {
  if (mpfr_zero_p(a) || mpfr_zero_p(b))
    mpfr_set_zero(result, 1);
  else
    mpfr_mul(result, a, b, outward(side));
}

// 1 if no member is negative, -1 if none is positive, else 0.
static int side_of(const Enclosure *x) {
  return mpfr_sgn(end_of(x, -1)) >= 0 ? 1 : mpfr_sgn(end_of(x, 1)) <= 0 ? -1 : 0;
}

// One end of x*y, where x lies on one side of 0.
static void product_end(mpfr_ptr result, const Enclosure *x, int x_side, const Enclosure *y,
                        int side) {
  mpfr_srcptr factor = end_of(y, side * x_side);
  multiply_ends(result, end_of(x, mpfr_sgn(factor) < 0 ? -side : side), factor, side);
}

const Enclosure *enclosure_mul(Precision precision, const Enclosure *x, const Enclosure *y) {
  if (!side_of(x) && side_of(y))
    return enclosure_mul(precision, y, x);
  int x_side = side_of(x);
  Enclosure *result = new_enclosure(precision, 11),
            *other = x_side ? NULL : new_enclosure(precision, 11);
  HostSettings host = enter_mpfr();
  for (int side = -1; side <= 1; side += 2) {
    mpfr_ptr end = (mpfr_ptr)end_of(result, side);
    if (x_side) {
      product_end(end, x, x_side, y, side);
      continue;
    }
    multiply_ends(end, end_of(x, 1), end_of(y, side), side);
    multiply_ends((mpfr_ptr)end_of(other, side), end_of(x, -1), end_of(y, -side), side);
    (side > 0 ? mpfr_max : mpfr_min)(end, end, end_of(other, side), outward(side));
  }
  restore_mpfr(host);
  return result;
}

const Enclosure *enclosure_inverse(Precision precision, const Enclosure *x) {
  Enclosure *result = new_enclosure(precision, 25);
  HostSettings host = enter_mpfr();
  for (int side = -1; side <= 1; side += 2) {
    mpfr_ptr end = (mpfr_ptr)end_of(result, side);
    if (!side_of(x) || mpfr_zero_p(end_of(x, -side)))
      mpfr_set_inf(end, side);
    else
      mpfr_ui_div(end, 1, end_of(x, -side), outward(side));
  }
  restore_mpfr(host);
  return result;
}

const Enclosure *enclosure_join(Precision precision, const Enclosure *low, const Enclosure *high) {
  if (low && high && mpfr_greater_p(end_of(low, -1), end_of(high, 1)))
    return NULL;
  Enclosure *result = new_enclosure(precision, 7);
  HostSettings host = enter_mpfr();
  for (int side = -1; side <= 1; side += 2) {
    const Enclosure *source = side < 0 ? low : high;
    if (source)
      mpfr_set((mpfr_ptr)end_of(result, side), end_of(source, side), outward(side));
    else
      mpfr_set_inf((mpfr_ptr)end_of(result, side), side);
  }
  restore_mpfr(host);
  return result;
}

int enclosure_compare_ends(const Enclosure *x, const Enclosure *y, int side) {
  int order = mpfr_cmp(end_of(x, side), end_of(y, side));
  return (order > 0) - (order < 0);
}

double enclosure_end_roughly(const Enclosure *x, int side) {
  HostSettings host = enter_mpfr();
  double end = mpfr_get_d(end_of(x, side), MPFR_RNDN);
  restore_mpfr(host);
  return end;
}

// A power is monotone on either side of 0, so its extremes are at the ends or at 0.
static void power_at_ends(mpfi_ptr result, mpfi_srcptr x, long exponent) {
  mpfr_t other;
  mpfr_init2(other, mpfi_get_prec(result));
  mpfr_pow_si(&result->left, &x->left, exponent, MPFR_RNDD);
  mpfr_pow_si(other, &x->right, exponent, MPFR_RNDD);
  mpfr_min(&result->left, &result->left, other, MPFR_RNDD);
  mpfr_pow_si(&result->right, &x->left, exponent, MPFR_RNDU);
  mpfr_pow_si(other, &x->right, exponent, MPFR_RNDU);
  mpfr_max(&result->right, &result->right, other, MPFR_RNDU);
  mpfr_clear(other);
}

const Enclosure *enclosure_power(Precision precision, const Enclosure *x, int64_t exponent) {
  if (exponent == 1)
    return x;
  bool has_zero = enclosure_signs(x) & REL_EQ;
  Operation operation;
  begin(&operation, precision, exponent < -64 || exponent > 64 ? 800 : 100);
  if (has_zero && exponent < 0) {
    mpfr_set_inf(&operation.work->left, -1);
    mpfr_set_inf(&operation.work->right, 1);
  } else {
    power_at_ends(operation.work, x->interval, exponent);
  }
  if (has_zero && exponent % 2 == 0)
    mpfr_set_zero(&operation.work->left, 1);
  return finish(&operation);
}

static void set_nonnegative_part(mpfi_ptr result, mpfi_srcptr x) {
  mpfi_set(result, x);
  if (mpfr_sgn(&result->left) <= 0)
    mpfr_set_zero(&result->left, 1);
}

const Enclosure *enclosure_root(Precision precision, const Enclosure *x, uint32_t index) {
  if (index == 1)
    return x;
  Operation operation;
  begin(&operation, precision, index == 2 ? 60 : 600);
  mpfi_ptr work = operation.work;
  set_nonnegative_part(work, x->interval);
  if (index == 2) {
    mpfi_sqrt(work, work);
  } else {
    mpfr_rootn_ui(&work->left, &work->left, index, MPFR_RNDD);
    mpfr_rootn_ui(&work->right, &work->right, index, MPFR_RNDU);
  }
  return finish(&operation);
}

static bool is_moderate(mpfr_srcptr end) {
  if (!mpfr_regular_p(end))
    return mpfr_zero_p(end);
  return mpfr_get_exp(end) < LARGEST_EXPONENT && mpfr_get_exp(end) > -LARGEST_EXPONENT;
}

static void apply_wave(mpfi_ptr result, Function function, mpfi_srcptr x) {
  if (!is_moderate(&x->left) || !is_moderate(&x->right))
    mpfi_interv_si(result, -1, 1);
  else if (function == FUNCTION_SIN)
    mpfi_sin(result, x);
  else
    mpfi_cos(result, x);
}

const Enclosure *enclosure_apply(Precision precision, Function function, const Enclosure *x) {
  Operation operation;
  begin(&operation, precision, function == FUNCTION_FLOOR ? 30 : 700);
  mpfi_ptr work = operation.work;
  switch (function) {
  case FUNCTION_EXP: mpfi_exp(work, x->interval); break;
  case FUNCTION_ARCTAN: mpfi_atan(work, x->interval); break;
  case FUNCTION_LOG:
    set_nonnegative_part(work, x->interval);
    mpfi_log(work, work);
    break;
  case FUNCTION_FLOOR:
    mpfr_rint_floor(&work->left, &x->interval->left, MPFR_RNDD);
    mpfr_rint_floor(&work->right, &x->interval->right, MPFR_RNDU);
    break;
  default:
    assert(function == FUNCTION_SIN || function == FUNCTION_COS);
    apply_wave(work, function, x->interval);
  }
  return finish(&operation);
}

Relation enclosure_signs(const Enclosure *x) {
  int low = mpfr_sgn(&x->interval->left), high = mpfr_sgn(&x->interval->right);
  return (low < 0 ? REL_LT : REL_NEVER) | (low <= 0 && high >= 0 ? REL_EQ : REL_NEVER) |
         (high > 0 ? REL_GT : REL_NEVER);
}

bool enclosure_end(Arena *arena, const Enclosure *x, int side, Q *end) {
  mpfr_srcptr binary = end_of(x, side);
  if (!is_moderate(binary))
    return false;
  mpq_ptr exact = heap_register(arena->heap, 0);
  HostSettings host = enter_mpfr();
  mpfr_get_q(exact, binary);
  leave_mpfr(host);
  *end = q_from_mpq(arena, exact);
  return true;
}

enum { DECIMAL_DIGITS = 10 };

// The number is 0.DIGITS * 10^exponent.
static void write_digits(Text *out, const char *digits, long exponent) {
  if (*digits == '-')
    text_append(out, digits++, 1);
  int count = DECIMAL_DIGITS, point = (int)exponent;
  while (count > 1 && digits[count - 1] == '0')
    count--;
  if (exponent > DECIMAL_DIGITS || exponent < -4)
    text_format(out, "%c%s%.*se%ld", *digits, count > 1 ? "." : "", count - 1, digits + 1,
                exponent - 1);
  else if (point <= 0)
    text_format(out, "0.%.*s%.*s", -point, "0000", count, digits);
  else if (point >= count)
    text_format(out, "%.*s", point, digits);
  else
    text_format(out, "%.*s.%.*s", point, digits, count - point, digits + point);
}

bool enclosure_write_decimal(Text *out, const Enclosure *x) {
  Relation signs = enclosure_signs(x);
  if (signs == REL_EQ) {
    text_put(out, "0");
    return true;
  }
  if ((signs & REL_EQ) || !mpfi_bounded_p(x->interval))
    return false;
  char digits[DECIMAL_DIGITS + 2];
  mpfr_exp_t exponent;
  mpfr_t width;
  HostSettings host = enter_mpfr();
  mpfr_init2(width, 32);
  mpfi_diam_rel(width, x->interval);
  bool narrow = mpfr_number_p(width) && mpfr_cmp_ui_2exp(width, 1, -33) < 0;
  mpfr_get_str(digits, &exponent, 10, DECIMAL_DIGITS, &x->interval->left, MPFR_RNDN);
  mpfr_clear(width);
  leave_mpfr(host);
  if (narrow)
    write_digits(out, digits, exponent);
  return narrow;
}
