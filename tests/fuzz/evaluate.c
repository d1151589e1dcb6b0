// The value of each term at the planted point: a rational where that is easy, else an interval. A
// term that needs a decision that the intervals do not give has no value, and is not used.
#include "problem.h"

enum { LONGEST_BITS = 4000 };

int value_sign(const Value *x) {
  if (x->is_exact)
    return mpq_sgn(x->exact);
  return mpfi_has_zero(x->range) ? ORDER_UNKNOWN : mpfr_sgn(&x->range->left) > 0 ? 1 : -1;
}

int value_order(const Value *x, const Value *y) {
  if (x->twin == y->twin)
    return 0;
  if (x->is_exact && y->is_exact) {
    int order = mpq_cmp(x->exact, y->exact);
    return (order > 0) - (order < 0);
  }
  if (mpfr_less_p(&x->range->right, &y->range->left))
    return -1;
  return mpfr_greater_p(&x->range->left, &y->range->right) ? 1 : ORDER_UNKNOWN;
}

static bool set_integer(Value *result, long integer) {
  mpq_set_si(result->exact, integer, 1);
  result->is_exact = true;
  return true;
}

static bool copy(Value *result, const Value *x) {
  mpq_set(result->exact, x->exact);
  mpfi_set(result->range, x->range);
  result->is_exact = x->is_exact;
  result->twin = x->twin;
  return true;
}

static size_t bits_of(mpq_srcptr x) {
  return mpz_sizeinbase(mpq_numref(x), 2) + mpz_sizeinbase(mpq_denref(x), 2) - 2;
}

// `tag` tells the kinds apart. Every other problem gives each kind one value for all arguments.
static bool unspecified(const Problem *problem, Value *result, uint64_t tag, const Value *x) {
  bool is_constant = problem->salt % 2;
  if (!is_constant && !x->is_exact)
    return false;
  arbitrary_value(problem->salt + 1000 * tag, tag == OP_INT_DIV || tag == OP_MOD, result->exact,
                  is_constant ? NULL : x->exact, NULL);
  result->is_exact = result->is_planted = true;
  return true;
}

// `result` may be `y`.
static bool divide(const Problem *problem, Value *result, const Value *x, const Value *y) {
  int sign = value_sign(y);
  if (sign == 0 || sign == ORDER_UNKNOWN)
    return sign == 0 && unspecified(problem, result, OP_DIV, x);
  result->is_exact = x->is_exact && y->is_exact;
  if (result->is_exact) {
    mpq_div(result->exact, x->exact, y->exact);
  } else {
    mpfi_inv(result->range, y->range);
    mpfi_mul(result->range, result->range, x->range);
  }
  return true;
}

static bool exact_power(mpq_ptr result, mpq_srcptr base, mpz_srcptr count, mpz_srcptr index) {
  if (!mpz_fits_uint_p(count) || !mpz_fits_uint_p(index) ||
      bits_of(base) * mpz_get_ui(count) > LONGEST_BITS)
    return false;
  if (!mpz_root(mpq_numref(result), mpq_numref(base), mpz_get_ui(index)) ||
      !mpz_root(mpq_denref(result), mpq_denref(base), mpz_get_ui(index)))
    return false;
  mpz_pow_ui(mpq_numref(result), mpq_numref(result), mpz_get_ui(count));
  mpz_pow_ui(mpq_denref(result), mpq_denref(result), mpz_get_ui(count));
  return true;
}

static void power_of_magnitude(Value *result, const Value *x, const Value *y) {
  mpfi_abs(result->range, x->range);
  mpfi_log(result->range, result->range);
  mpfi_mul(result->range, result->range, y->range);
  mpfi_exp(result->range, result->range);
  result->is_exact = false;
}

// y > 0.
static bool positive_power(const Problem *problem, Value *result, const Value *x, const Value *y) {
  int sign = value_sign(x);
  if (sign == 0 || sign == ORDER_UNKNOWN)
    return sign == 0 && set_integer(result, 0);
  mpz_srcptr count = mpq_numref(y->exact), index = mpq_denref(y->exact);
  if (sign < 0 && (!y->is_exact || !mpz_fits_uint_p(index)))
    return false;
  if (sign < 0 && mpz_even_p(index)) {
    mpz_t one;
    mpz_init_set_ui(one, 1);
    bool is_known = unspecified(problem, result, OP_COUNT + mpz_get_ui(index), x) &&
                    exact_power(result->exact, result->exact, count, one);
    mpz_clear(one);
    return is_known;
  }
  result->is_exact =
      x->is_exact && y->is_exact && exact_power(result->exact, x->exact, count, index);
  if (result->is_exact)
    return true;
  power_of_magnitude(result, x, y);
  if (sign < 0 && mpz_odd_p(count))
    mpfi_neg(result->range, result->range);
  return true;
}

static void value_init(Value *value, long numerator, unsigned long denominator) {
  *value = (Value){.is_known = true, .is_exact = true, .twin = -1};
  mpq_init(value->exact);
  mpfi_init2(value->range, 128);
  mpq_set_si(value->exact, numerator, denominator);
  mpfi_set_q(value->range, value->exact);
}

static void value_clear(Value *value) {
  mpq_clear(value->exact);
  mpfi_clear(value->range);
}

static void negate(Value *result, const Value *x) {
  mpq_neg(result->exact, x->exact);
  mpfi_neg(result->range, x->range);
  result->is_exact = x->is_exact;
}

static bool power(const Problem *problem, Value *result, const Value *x, const Value *y) {
  int sign = value_sign(y), base_sign = value_sign(x);
  if (sign == ORDER_UNKNOWN || base_sign == ORDER_UNKNOWN)
    return false;
  if (sign == 0)
    return base_sign ? set_integer(result, 1) : unspecified(problem, result, OP_POW, x);
  if (sign > 0)
    return positive_power(problem, result, x, y);
  Value one, exponent;
  value_init(&one, 1, 1);
  value_init(&exponent, 0, 1);
  negate(&exponent, y);
  bool is_known =
      positive_power(problem, result, x, &exponent) && divide(problem, result, &one, result);
  value_clear(&one);
  value_clear(&exponent);
  return is_known;
}

static bool square_root(const Problem *problem, Value *result, const Value *x) {
  Value half;
  value_init(&half, 1, 2);
  bool is_known = positive_power(problem, result, x, &half);
  value_clear(&half);
  return is_known;
}

static bool euclidean(const Problem *problem, Value *result, Op op, const Value *x,
                      const Value *y) {
  if (!x->is_exact || !y->is_exact)
    return false;
  if (mpq_sgn(y->exact) == 0)
    return unspecified(problem, result, op, x);
  set_integer(result, 0);
  mpz_ptr integer = mpq_numref(result->exact);
  if (op == OP_MOD)
    mpz_mod(integer, mpq_numref(x->exact), mpq_numref(y->exact));
  else
    (mpq_sgn(y->exact) > 0 ? mpz_fdiv_q : mpz_cdiv_q)(integer, mpq_numref(x->exact),
                                                      mpq_numref(y->exact));
  return true;
}

static bool is_moderate(const Value *x) {
  return mpfr_cmp_si(&x->range->left, -100000) > 0 && mpfr_cmp_si(&x->range->right, 100000) < 0;
}

static bool round_to_integer(Value *result, Op op, const Value *x) {
  set_integer(result, 0);
  if (x->is_exact) {
    (op == OP_FLOOR ? mpz_fdiv_q : mpz_cdiv_q)(mpq_numref(result->exact), mpq_numref(x->exact),
                                               mpq_denref(x->exact));
    return true;
  }
  mpfr_rnd_t direction = op == OP_FLOOR ? MPFR_RNDD : MPFR_RNDU;
  long integer = mpfr_get_si(&x->range->left, direction);
  return is_moderate(x) && integer == mpfr_get_si(&x->range->right, direction) &&
         set_integer(result, integer);
}

static bool transcendental(const Problem *problem, Value *result, Op op, const Value *x) {
  int sign = value_sign(x);
  if (sign == ORDER_UNKNOWN || (op != OP_LOG && !is_moderate(x)))
    return false;
  if (op == OP_LOG && sign <= 0)
    return unspecified(problem, result, op, x);
  if (op == OP_LOG && x->is_exact && mpq_cmp_si(x->exact, 1, 1) == 0)
    return set_integer(result, 0);
  if (sign == 0)
    return set_integer(result, op == OP_EXP || op == OP_COS);
  int (*const functions[])(mpfi_ptr, mpfi_srcptr) = {mpfi_exp, mpfi_log, mpfi_sin,
                                                     mpfi_cos, mpfi_tan, mpfi_atan};
  functions[op - OP_EXP](result->range, x->range);
  return true;
}

static bool ring(Value *result, Op op, const Value *x, const Value *y) {
  if ((op == OP_SUB && x->twin == y->twin) || (op == OP_MUL && !(value_sign(x) && value_sign(y))))
    return set_integer(result, 0);
  result->is_exact = x->is_exact && y->is_exact;
  if (result->is_exact)
    (op == OP_ADD ? mpq_add : op == OP_SUB ? mpq_sub : mpq_mul)(result->exact, x->exact, y->exact);
  else
    (op == OP_ADD   ? mpfi_add
     : op == OP_SUB ? mpfi_sub
                    : mpfi_mul)(result->range, x->range, y->range);
  return true;
}

static bool compare(Value *result, Op op, const Value *x, const Value *y) {
  int order = value_order(x, y);
  if (order == ORDER_UNKNOWN)
    return false;
  if (op == OP_MIN || op == OP_MAX)
    return copy(result, (order <= 0) == (op == OP_MIN) ? x : y);
  const bool truths[] = {order<0, order <= 0, order == 0, order != 0, order >= 0, order> 0};
  return set_integer(result, truths[op - OP_LT]);
}

static bool connect(Value *result, Op op, bool x, bool y) {
  const bool truths[] = {!x, x && y, x || y, !x || y, x == y, x != y};
  return set_integer(result, truths[op - OP_NOT]);
}

static bool apply(const Problem *problem, Value *result, Op op, const Value *x, const Value *y) {
  if (!x->is_exact || !y->is_exact)
    return false;
  family_apply(problem->families[op - OP_F], problem->salt + op, result->exact, x->exact, y->exact);
  result->is_exact = result->is_planted = true;
  return true;
}

static bool leaf(const Problem *problem, Term *term) {
  Value *result = &term->value;
  result->is_exact = term->form.op != OP_PI;
  if (term->form.op == OP_PI) {
    mpfi_const_pi(result->range);
  } else if (term->form.op == OP_NUMBER) {
    mpq_set(result->exact, term->number);
  } else if (term->form.op == OP_VARIABLE) {
    Variable variable = problem->variables[term->form.index];
    mpq_set_si(result->exact, variable.numerator, (unsigned long)variable.denominator);
    mpq_canonicalize(result->exact);
  } else {
    result->is_planted = set_integer(result, 1);
  }
  return true;
}

static bool compute(const Problem *problem, Term *term) {
  Op op = term->form.op;
  const int *args = term->form.args;
  Value *result = &term->value;
  if (op_arity(op) == 0)
    return leaf(problem, term);
  const Value *x = &problem->terms[args[0]].value;
  const Value *y = op_arity(op) > 1 ? &problem->terms[args[1]].value : x;
  switch (op) {
  case OP_ADD:
  case OP_SUB:
  case OP_MUL: return ring(result, op, x, y);
  case OP_NEG:
  case OP_ABS:
    if (op == OP_ABS && value_sign(x) >= 0)
      return value_sign(x) != ORDER_UNKNOWN && copy(result, x);
    negate(result, x);
    return true;
  case OP_ITE: return copy(result, value_sign(x) ? y : &problem->terms[args[2]].value);
  case OP_INT_DIV:
  case OP_MOD: return euclidean(problem, result, op, x, y);
  case OP_FLOOR:
  case OP_CEIL: return round_to_integer(result, op, x);
  case OP_DIV: return divide(problem, result, x, y);
  case OP_POW: return power(problem, result, x, y);
  case OP_SQRT: return square_root(problem, result, x);
  case OP_SOME: return value_sign(x) && copy(result, x);
  case OP_ALL_AT: return copy(result, x);
  default: break;
  }
  if (op >= OP_NOT)
    return connect(result, op, value_sign(x), value_sign(y));
  if (op >= OP_LT || op == OP_MIN || op == OP_MAX)
    return compare(result, op, x, y);
  return op >= OP_F ? apply(problem, result, op, x, y) : transcendental(problem, result, op, x);
}

// One operation on equal arguments gives equal values, even where only intervals are known.
static int find_twin(const Problem *problem, int index) {
  const Form *form = &problem->terms[index].form;
  for (int i = 0; i < index; i++) {
    const Term *other = &problem->terms[i];
    bool is_twin = other->value.is_known && other->form.op == form->op;
    for (int j = 0; is_twin && j < op_arity(form->op); j++)
      is_twin = value_order(&problem->terms[form->args[j]].value,
                            &problem->terms[other->form.args[j]].value) == 0;
    if (is_twin)
      return other->value.twin;
  }
  return index;
}

static void evaluate(Problem *problem, int index) {
  Term *term = &problem->terms[index];
  Value *value = &term->value;
  value->is_known = true;
  value->is_exact = value->is_planted = false;
  value->twin = index;
  term->size = 1;
  for (int i = 0; i < op_arity(term->form.op); i++) {
    const Term *argument = &problem->terms[term->form.args[i]];
    value->is_known &= argument->value.is_known;
    value->is_planted |= argument->value.is_planted;
    term->size += argument->size;
  }
  value->is_known = value->is_known && compute(problem, term);
  if (value->is_known && value->is_exact) {
    mpfi_set_q(value->range, value->exact);
    value->is_known = bits_of(value->exact) <= LONGEST_BITS;
    return;
  }
  mpq_set_si(value->exact, 0, 1);
  value->is_known = value->is_known && mpfi_bounded_p(value->range);
  if (value->is_known && value->twin == index)
    value->twin = find_twin(problem, index);
}

void problem_evaluate(Problem *problem, int first) {
  for (int i = first; i < problem->term_count; i++)
    evaluate(problem, i);
}

Expectation problem_expectation(const Problem *problem) {
  Expectation expectation = EXPECT_SAT;
  for (int i = 0; i < problem->assertion_count && !problem->is_query; i++) {
    const Value *value = &problem->terms[problem->assertions[i]].value;
    if (value->is_known && value_sign(value))
      continue;
    if (value->is_known && !value->is_planted && problem->is_pinned)
      return EXPECT_UNSAT;
    expectation = EXPECT_ANYTHING;
  }
  return expectation;
}
