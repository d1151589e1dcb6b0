#include "base/numeric/approximate.h"

#include <math.h>

// Each constant in two parts, the first so short that its multiples are exact.
#define LOG_TWO_HIGH 0x1.62e42feep-1
#define LOG_TWO_LOW 0x1.a39ef35793c76p-33
#define HALF_PI_HIGH 0x1.921fb544p0
#define HALF_PI_LOW 0x1.0b4611a626331p-34

#define ROUNDING (8 * APPROXIMATE_EPSILON)

double approximate_exp(double x) {
  if (fabs(x) > 690)
    return x > 0 ? APPROXIMATE_HUGE : 0;
  double twos = floor(x / LOG_TWO_HIGH + 0.5), rest = x - twos * LOG_TWO_HIGH - twos * LOG_TWO_LOW;
  double sum = 1;
  for (int n = 13; n > 0; n--)
    sum = 1 + sum * (rest / n);
  return ldexp(sum, (int)twos);
}

// x + x s/3 + x s^2/5 + ..., for |s| < 0.04.
static double odd_series(double x, double s) {
  double sum = 0;
  for (int n = 23; n > 0; n -= 2)
    sum = sum * s + 1.0 / n;
  return x * sum;
}

double approximate_log(double x) {
  int twos;
  double rest = frexp(x, &twos);
  if (rest < 0.7071) {
    rest *= 2;
    twos--;
  }
  double ratio = (rest - 1) / (rest + 1);
  return twos * LOG_TWO_HIGH + (twos * LOG_TWO_LOW + 2 * odd_series(ratio, ratio * ratio));
}

// sin(x + quarters * pi/2).
static double wave(double x, int quarters) {
  if (fabs(x) > 1e12)
    return 0;
  double turns = floor(x / (APPROXIMATE_PI / 2) + 0.5);
  double rest = x - turns * HALF_PI_HIGH - turns * HALF_PI_LOW, sum = 1;
  uint64_t quadrant = (uint64_t)((int64_t)turns + quarters) % 4;
  for (int n = quadrant % 2 ? 18 : 19; n > 1; n -= 2)
    sum = 1 - sum * (rest * rest / (n * (n - 1)));
  sum *= quadrant % 2 ? 1 : rest;
  return quadrant < 2 ? sum : -sum;
}

double approximate_sin(double x) {
  return wave(x, 0);
}

double approximate_cos(double x) {
  return wave(x, 1);
}

double approximate_arctan(double x) {
  if (fabs(x) > 1)
    return copysign(APPROXIMATE_PI / 2, x) - approximate_arctan(1 / x);
  for (int halving = 0; halving < 2; halving++)
    x /= 1 + sqrt(1 + x * x);
  return 4 * odd_series(x, -x * x);
}

double approximate_whole_power(double x, double count) {
  double result = 1;
  for (uint64_t left = count < 0x1p62 ? (uint64_t)count : UINT64_C(1) << 62; left; left /= 2) {
    result *= left % 2 ? x : 1;
    x *= x;
  }
  return result;
}

int approximate_decade(double x) {
  int twos;
  (void)frexp(x, &twos);
  return x == 0 ? 0 : (int)floor(twos * 0.30103);
}

double approximate_round(double x, int k, int direction) {
  double unit = approximate_whole_power(10, k < 0 ? -k : k), units = k < 0 ? x * unit : x / unit;
  if (!isfinite(unit) || !isfinite(units))
    return x;
  double nearest = floor(units + 0.5);
  if (direction != 0 && (nearest - units) * direction <= fabs(units) * ROUNDING)
    nearest += direction;
  return k < 0 ? nearest / unit : nearest * unit;
}

bool approximate_fraction(double x, double tolerance, double *numerator, double *denominator) {
  double above = 1, below = 0, above_before = 0, below_before = 1, rest = fabs(x);
  for (;;) {
    double whole = floor(rest);
    double above_next = whole * above + above_before, below_next = whole * below + below_before;
    if (!(above_next < 0x1p53 && below_next < 0x1p53))
      return false;
    above_before = above;
    below_before = below;
    above = above_next;
    below = below_next;
    if (fabs(above / below - fabs(x)) <= tolerance * fabs(x) || rest == whole)
      break;
    rest = 1 / (rest - whole);
  }
  *numerator = copysign(above, x);
  *denominator = below;
  return true;
}

static bool is_short_fraction(double x, double *numerator, double *denominator) {
  return approximate_fraction(x, 8 * ROUNDING, numerator, denominator) &&
         (*denominator == 1 || fabs(*numerator) * *denominator < 1e10);
}

// Whether x has at most eleven digits, and then the place of the last.
static bool is_short_decimal(double x, int *place) {
  *place = approximate_decade(x) - 10;
  return fabs(approximate_round(x, *place, 0) - x) <= ROUNDING * fabs(x);
}

bool approximate_is_simple(double x) {
  double numerator, denominator;
  int place;
  return is_short_fraction(x, &numerator, &denominator) || is_short_decimal(x, &place);
}

Q approximate_rational(Arena *arena, double x) {
  double numerator, denominator;
  int place;
  if (is_short_fraction(x, &numerator, &denominator) ||
      (!is_short_decimal(x, &place) && approximate_fraction(x, ROUNDING, &numerator, &denominator)))
    return q_fraction(arena, (int64_t)numerator, (int64_t)denominator);
  mpq_ptr binary = heap_register(arena->heap, 1);
  mpq_set_d(binary, x);
  Q exact = q_from_mpq(arena, binary);
  if (!is_short_decimal(x, &place))
    return exact;
  Q unit = q_power(arena, q_small(10), q_from_int(arena, place));
  Q units = q_add(arena, q_div(arena, exact, unit), q_fraction(arena, 1, 2));
  return q_mul(arena, q_floor(arena, units), unit);
}
