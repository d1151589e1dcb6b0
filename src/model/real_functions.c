// The built-in functions on exact numbers. Each gives a new atom, unless a well-known identity
// gives something simpler: that is what lets exp(log(2)) = 2 and cos(pi/2) = 0 be decided.
#include "model/real.h"

static const Real *function_atom(Reals *reals, ExprOp op, const Real *a, Relation signs) {
  return real_intern(reals, (Atom){ATOM_FUNCTION, op, .argument = a, .signs = signs,
                                   .is_integer = op == EXPR_FLOOR});
}

// The term's only factor, if it has just one.
static const Factor *only_factor(const Monomial *term) {
  return term->count == 1 ? term->factors : NULL;
}

const Real *real_pi(Reals *reals) {
  return real_intern(reals, (Atom){ATOM_PI, .signs = REL_GT});
}

static const Real *root_atom(Reals *reals, const Real *a, uint32_t index) {
  return real_intern(reals, (Atom){ATOM_ROOT, .index = index, .argument = a, .signs = REL_GT});
}

// sqrt(p/q) = sqrt(pq)/q, with the small square factors taken out.
static const Real *rational_square_root(Reals *reals, Q value) {
  static const int primes[] = {2, 3, 5, 7, 11, 13};
  Arena *arena = &reals->arena;
  Q outside = q_inverse(arena, q_denominator(arena, value));
  Q inside = q_div(arena, q_numerator(arena, value), outside);
  for (size_t i = 0; i < COUNT_OF(primes); i++)
    for (;;) {
      Q smaller = q_div(arena, inside, q_small(primes[i] * primes[i]));
      if (!q_is_integer(smaller))
        break;
      inside = smaller;
      outside = q_mul(arena, outside, q_small(primes[i]));
    }
  return real_scale(reals, outside, root_atom(reals, real_rational(reals, inside), 2));
}

const Real *real_root(Reals *reals, const Real *a, uint32_t index) {
  Q value, root;
  if (index == 1)
    return a;
  if (!real_is_rational(a, &value))
    return root_atom(reals, a, index);
  if (q_sign(value) <= 0)
    return NULL;
  if (q_exact_root(&reals->arena, value, q_from_int(&reals->arena, index), &root))
    return real_rational(reals, root);
  return index == 2 && q_bits(value) <= 128 ? rational_square_root(reals, value)
                                            : root_atom(reals, a, index);
}

// exp(n log x) = x^n. And exp(n u) = exp(u)^n for an unknown u, so that sums in axioms split.
// Null if neither applies.
static const Real *exp_of_term(Reals *reals, Monomial term) {
  int64_t count;
  const Factor *factor = only_factor(&term);
  if (!factor || factor->exponent != 1 || !q_to_int(term.coefficient, &count))
    return NULL;
  Atom *atom = factor->atom;
  if (atom->op == EXPR_LOG)
    return real_power(reals, atom->argument, count);
  if (atom->kind != ATOM_UNKNOWN)
    return NULL;
  return real_power(reals, function_atom(reals, EXPR_EXP, real_of_atom(reals, atom), REL_GT),
                    count);
}

const Real *real_exp(Reals *reals, const Real *a) {
  if (!a)
    return NULL;
  const Real *product = real_small(reals, 1), *rest = a;
  for (uint32_t i = 0; i < a->count; i++) {
    const Real *factor = exp_of_term(reals, a->terms[i]);
    if (factor) {
      product = real_mul(reals, product, factor);
      rest = real_sub(reals, rest, real_of_monomial(reals, a->terms[i]));
    }
  }
  if (rest && rest->count == 0)
    return product;
  return real_mul(reals, product, function_atom(reals, EXPR_EXP, rest, REL_GT));
}

const Real *real_log(Reals *reals, const Real *a) {
  if (a && a->count == 1 && q_is_one(a->terms[0].coefficient)) {
    const Factor *factor = only_factor(a->terms);
    if (a->terms[0].count == 0)
      return real_small(reals, 0);
    if (factor && factor->atom->op == EXPR_EXP)
      return real_scale(reals, q_from_int(&reals->arena, factor->exponent), factor->atom->argument);
  }
  return function_atom(reals, EXPR_LOG, a, REL_ANY);
}

// Whether `a` is a whole number of twelfths of pi, and then that number modulo 24.
static bool is_twelfths_of_pi(Reals *reals, const Real *a, int *twelfths) {
  *twelfths = 0;
  if (!a || a->count != 1)
    return a && a->count == 0;
  const Factor *factor = only_factor(a->terms);
  int64_t count;
  if (!factor || factor->atom->kind != ATOM_PI || factor->exponent != 1 ||
      !q_to_int(q_mul(&reals->arena, a->terms[0].coefficient, q_small(12)), &count))
    return false;
  *twelfths = (int)((count % 24 + 24) % 24);
  return true;
}

// sin(x + shift * pi/12), for `op` on x.
static const Real *wave(Reals *reals, ExprOp op, const Real *a, int shift) {
  // 4 sin(k pi/12)^2 in the first quadrant, where it is an integer.
  static const int squares[] = {0, -1, 1, 2, 3, -1, 4};
  int twelfths;
  if (!is_twelfths_of_pi(reals, a, &twelfths))
    return function_atom(reals, op, a, REL_ANY);
  twelfths = (twelfths + shift) % 24;
  int half_turn = twelfths % 12, square = squares[half_turn <= 6 ? half_turn : 12 - half_turn];
  if (square <= 0)
    return square == 0 ? real_small(reals, 0) : function_atom(reals, op, a, REL_ANY);
  return real_scale(reals, q_fraction(&reals->arena, twelfths < 12 ? 1 : -1, 2),
                    real_root(reals, real_small(reals, square), 2));
}

const Real *real_sin(Reals *reals, const Real *a) {
  return wave(reals, EXPR_SIN, a, 0);
}

const Real *real_cos(Reals *reals, const Real *a) {
  return wave(reals, EXPR_COS, a, 6);
}

const Real *real_arctan(Reals *reals, const Real *a) {
  Q value;
  if (real_is_rational(a, &value) && q_bits(value) == 1) // 0, 1 or -1
    return real_scale(reals, q_div(&reals->arena, value, q_small(4)), real_pi(reals));
  return function_atom(reals, EXPR_ARCTAN, a, REL_ANY);
}

const Real *real_abs(Reals *reals, const Real *a) {
  Truth nonnegative = real_test(reals, a, REL_GE);
  if (nonnegative == TRUTH_UNKNOWN)
    return NULL;
  return nonnegative == TRUTH_TRUE ? a : real_scale(reals, Q_MINUS_ONE, a);
}

// Whether the enclosure leaves at most two values for the floor, and then the greater.
static bool nearly_floor(Reals *reals, const Real *a, uint32_t bits, Q *greater) {
  Arena *arena = &reals->arena;
  const Enclosure *enclosure = real_enclose(reals, a, bits);
  enclosure = enclosure_apply((Precision){arena, bits}, FUNCTION_FLOOR, enclosure);
  Q low;
  return enclosure_end(arena, enclosure, -1, &low) && enclosure_end(arena, enclosure, 1, greater) &&
         q_compare(q_sub(arena, *greater, low), Q_ONE) <= 0;
}

const Real *real_floor(Reals *reals, const Real *a) {
  Q value;
  if (!a || real_is_integer(a))
    return a;
  if (real_is_rational(a, &value))
    return real_rational(reals, q_floor(&reals->arena, value));
  if (!nearly_floor(reals, a, REAL_FIRST_BITS, &value) &&
      (a->unknown || !nearly_floor(reals, a, REAL_LAST_BITS, &value)))
    return function_atom(reals, EXPR_FLOOR, a, REL_ANY);
  const Real *greater = real_rational(reals, value);
  Truth reached = real_test(reals, real_sub(reals, a, greater), REL_GE);
  if (reached == TRUTH_UNKNOWN)
    return function_atom(reals, EXPR_FLOOR, a, REL_ANY);
  return reached == TRUTH_TRUE ? greater : real_sub(reals, greater, real_small(reals, 1));
}
