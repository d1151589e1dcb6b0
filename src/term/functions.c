// Canonical applications: abs, min and max (paper, sections 6.4 and 6.5), and the integer
// functions.
#include "term/order.h"

static Scaled absolute(Terms *terms, Scaled argument) {
  Scaled inner = scaled(argument.term);
  const Term *term =
      scaled_is_number(argument) ? terms->one : term_intern(terms, TERM_ABS, NULL, &inner, 1);
  return (Scaled){q_abs(terms->scratch, argument.scalar), term};
}

// Only a positive scalar may be moved out: min(-x, -y) is not -min(x, y).
static Scaled extremum(Terms *terms, TermOp op, const Scaled *args, uint32_t count) {
  Scaled *sorted = arena_copy(terms->scratch, args, count * sizeof *args);
  scaled_sort(sorted, count);
  if (scaled_is_number(sorted[count - 1]))
    return sorted[op == TERM_MIN ? 0 : count - 1];
  ScaledList list = {sorted, 1, count};
  for (uint32_t i = 1; i < count; i++)
    if (!scaled_equal(sorted[i], VEC_LAST(list)))
      sorted[list.count++] = sorted[i];
  if (list.count == 1)
    return sorted[0];
  Q scalar = scaled_make_coprime(terms, list, 1);
  return (Scaled){scalar, term_intern(terms, op, NULL, sorted, list.count)};
}

static Scaled rounded(Terms *terms, TermOp op, Scaled argument) {
  if (scaled_is_integer(argument))
    return argument;
  if (scaled_is_number(argument))
    return term_number(terms,
                       (op == TERM_FLOOR ? q_floor : q_ceil)(terms->scratch, argument.scalar));
  return scaled(term_intern(terms, op, NULL, &argument, 1));
}

// Euclidean: the remainder is never negative.
static Scaled integer_division(Terms *terms, TermOp op, const Scaled *args) {
  Arena *scratch = terms->scratch;
  if (!scaled_is_number(args[0]) || !scaled_is_number(args[1]) || q_is_zero(args[1].scalar))
    return scaled(term_intern(terms, op, NULL, args, 2));
  Q dividend = args[0].scalar, divisor = args[1].scalar;
  Q quotient = (q_sign(divisor) > 0 ? q_floor : q_ceil)(scratch, q_div(scratch, dividend, divisor));
  Q remainder = q_sub(scratch, dividend, q_mul(scratch, quotient, divisor));
  return term_number(terms, op == TERM_INT_DIV ? quotient : remainder);
}

Scaled term_apply(Terms *terms, TermOp op, const Symbol *symbol, const Scaled *args,
                  uint32_t count) {
  switch (op) {
  case TERM_SUM: return term_sum(terms, args, count);
  case TERM_PRODUCT: return term_product(terms, args, count);
  case TERM_SCALAR: return args[0];
  case TERM_QUOTIENT: return term_quotient(terms, args[0], args[1]);
  case TERM_ROOT:
    return term_power(terms, args[0],
                      term_number(terms, q_inverse(terms->scratch, args[1].scalar)));
  case TERM_POWER: return term_power(terms, args[0], args[1]);
  case TERM_INT_DIV:
  case TERM_MOD: return integer_division(terms, op, args);
  case TERM_ABS: return absolute(terms, args[0]);
  case TERM_MIN:
  case TERM_MAX: return extremum(terms, op, args, count);
  case TERM_FLOOR:
  case TERM_CEIL: return rounded(terms, op, args[0]);
  case TERM_LESS: return term_compare(terms, args[0], REL_LT, args[1]);
  case TERM_GREATER: return term_compare(terms, args[0], REL_GT, args[1]);
  case TERM_EQUAL: return term_compare(terms, args[0], REL_EQ, args[1]);
  default: return scaled(term_intern(terms, op, symbol, args, count));
  }
}

Scaled term_apply1(Terms *terms, TermOp op, Scaled argument) {
  return term_apply(terms, op, NULL, &argument, 1);
}
