#include "syntax/numeral.h"

// Of a numeral, and the magnitude of its exponent.
enum { MAX_DIGITS = 100000 };

// Each `1e99999` is a long number, so the length of the text does not bound the time to read it.
enum { MAX_BITS_IN_ALL = 333000000 };

static const char *skip_digits(const char *at, const char *end) {
  while (at < end && is_digit((unsigned char)*at))
    at++;
  return at;
}

size_t numeral_length(const char *at, const char *end) {
  const char *next = skip_digits(at, end);
  bool has_digits = next > at;
  if (next < end && *next == '.') {
    const char *fraction = next + 1;
    next = skip_digits(fraction, end);
    has_digits |= next > fraction;
  }
  if (!has_digits)
    return 0;
  if (next < end && (*next == 'e' || *next == 'E')) {
    const char *exponent = next + 1;
    if (exponent < end && (*exponent == '+' || *exponent == '-'))
      exponent++;
    const char *after = skip_digits(exponent, end);
    if (after > exponent)
      next = after;
  }
  return (size_t)(next - at);
}

// A signed decimal integer. False if its magnitude passes the limit.
static bool read_exponent(const char *at, const char *end, int64_t *exponent) {
  int64_t sign = *at == '-' ? -1 : 1, magnitude = 0;
  for (at += *at == '-' || *at == '+'; at < end; at++) {
    magnitude = 10 * magnitude + (*at - '0');
    if (magnitude > MAX_DIGITS)
      return false;
  }
  *exponent = sign * magnitude;
  return true;
}

const Expr *numeral_read(Syntax *syntax, Arena *scratch, Position position, Span numeral,
                         uint64_t *bits, const char **fault) {
  const char *end = numeral.bytes + numeral.length;
  const char *point = skip_digits(numeral.bytes, end);
  const char *fraction = point + (point < end && *point == '.');
  const char *mark = skip_digits(fraction, end);
  size_t whole = (size_t)(point - numeral.bytes), places = (size_t)(mark - fraction);
  int64_t exponent = 0;
  if (whole + places > MAX_DIGITS || (mark < end && !read_exponent(mark + 1, end, &exponent))) {
    *fault = "a numeral has at most 100000 digits, and an exponent of at most 100000";
    return NULL;
  }
  exponent -= (int64_t)places;

  ArenaMark before = arena_mark(scratch);
  char *digits = arena_alloc(scratch, whole + places);
  memcpy(digits, numeral.bytes, whole);
  memcpy(digits + whole, fraction, places);
  Q value = q_from_digits(scratch, digits, whole + places);
  if (exponent != 0)
    value = q_mul(scratch, value, q_power(scratch, q_small(10), q_from_int(scratch, exponent)));
  Sort sort = fraction == point && q_is_integer(value) ? SORT_INT : SORT_REAL;
  const Expr *number = expr_number(syntax, position, value, sort);
  arena_release(scratch, before);
  *bits += q_bits(number->value);
  if (*bits <= MAX_BITS_IN_ALL)
    return number;
  *fault = "written out, the numerals up to here have over 100 million digits in all";
  return NULL;
}
