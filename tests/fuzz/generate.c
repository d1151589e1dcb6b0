// The assertions of a problem. All are true at the planted point, and as tight there as the terms'
// values allow. Some problems then have one negated, so that there are proofs to check too.
#include "generator.h"

#define BIT(op) (UINT64_C(1) << (op))
#define BITS(first, last) (BIT((last) + 1) - BIT(first))

// A few operations at a time make the terms meet more often.
static uint64_t choose_operators(Generator *generator) {
  static const uint64_t themes[] = {
      BIT(OP_DIV),
      BIT(OP_POW) | BIT(OP_SQRT) | BIT(OP_DIV),
      BIT(OP_EXP) | BIT(OP_LOG),
      BIT(OP_EXP) | BIT(OP_LOG) | BIT(OP_POW) | BIT(OP_SQRT),
      BIT(OP_MIN) | BIT(OP_MAX) | BIT(OP_ABS),
      BIT(OP_ABS) | BIT(OP_NEG) | BIT(OP_ITE),
      BITS(OP_INT_DIV, OP_CEIL),
      BIT(OP_FLOOR) | BIT(OP_CEIL),
      BITS(OP_SIN, OP_ARCTAN) | BIT(OP_PI),
      BIT(OP_F) | BIT(OP_AXIOM),
      BITS(OP_F, OP_P) | BITS(OP_SOME, OP_AXIOM),
  };
  uint64_t operators = BITS(OP_NUMBER, OP_VARIABLE) | BITS(OP_ADD, OP_MUL) | BITS(OP_LT, OP_XOR);
  if (one_in(generator, 5)) {
    operators |= BIT(OP_POW) | (one_in(generator, 2) ? BIT(OP_DIV) : 0);
    return operators | (one_in(generator, 3) ? BITS(OP_NEG, OP_MOD) : 0);
  }
  for (int left = random_between(&generator->random, 1, 3); left > 0; left--)
    operators |= themes[random_below(&generator->random, COUNT_OF(themes))];
  return operators;
}

int make_comparison(Generator *generator, int first, int second) {
  static const Op choices[3][6] = {{OP_LT, OP_LT, OP_LT, OP_LT, OP_LE, OP_NE},
                                   {OP_LE, OP_LE, OP_GE, OP_GE, OP_EQ, OP_EQ},
                                   {OP_GT, OP_GT, OP_GT, OP_GT, OP_GE, OP_NE}};
  if (first == NO_TERM || second == NO_TERM)
    return NO_TERM;
  int order = value_order(value_of(generator, first), value_of(generator, second));
  if (order == ORDER_UNKNOWN)
    return NO_TERM;
  return make(generator, choices[order + 1][random_below(&generator->random, 6)], first, second);
}

// The term's value, or a rational close to it: very close, at times.
static int make_number_near(Generator *generator, int term) {
  static const mpfr_prec_t precisions[] = {2, 4, 4, 10, 30, 70};
  if (term == NO_TERM)
    return NO_TERM;
  const Value *value = value_of(generator, term);
  if (value->is_exact && !one_in(generator, 4))
    return make_rational(generator, value->exact);
  mpfr_t near;
  mpq_t rational;
  mpfr_init2(near, precisions[random_below(&generator->random, COUNT_OF(precisions))]);
  mpq_init(rational);
  mpfr_set(near, &value->range->left, MPFR_RNDN);
  if (!mpfr_zero_p(near) && one_in(generator, 2))
    (one_in(generator, 2) ? mpfr_nextabove : mpfr_nextbelow)(near);
  if (mpfr_regular_p(near) && mpfr_get_exp(near) < 300 && mpfr_get_exp(near) > -300)
    mpfr_get_q(rational, near);
  int number = make_rational(generator, rational);
  mpq_clear(rational);
  mpfr_clear(near);
  return number;
}

// The value of `first` `op` `second`, or nearly, whether or not the problem may use `op`.
static int make_coefficient(Generator *generator, Op op, int first, int second) {
  uint64_t operators = generator->operators;
  generator->operators |= BIT(op);
  int exact = make(generator, op, first, second);
  generator->operators = operators;
  return make_number_near(generator, exact);
}

static int compare_with_multiple(Generator *generator, int first, int second) {
  int factor = make_coefficient(generator, OP_DIV, first, second);
  return make_comparison(generator, first, make(generator, OP_MUL, factor, second));
}

static int compare_with_shift(Generator *generator, int first, int second) {
  int shift = make_coefficient(generator, OP_SUB, first, second);
  return make_comparison(generator, first, make(generator, OP_ADD, second, shift));
}

static int compare_with_integer(Generator *generator, int term, long integer) {
  return make_comparison(generator, term, make_fraction(generator, integer, 1));
}

static int make_true_atom(Generator *generator) {
  int first = pick_term(generator), second = pick_term(generator);
  switch (random_below(&generator->random, 9)) {
  case 0: return compare_with_integer(generator, first, one_in(generator, 4) ? -1 : 1);
  case 1:
  case 2: return make_comparison(generator, first, make_number_near(generator, first));
  case 3: return make_comparison(generator, first, second);
  case 4: return compare_with_shift(generator, first, second);
  case 5: return compare_with_integer(generator, first, 0);
  default: return compare_with_multiple(generator, first, second);
  }
}

static int with_truth(Generator *generator, int formula, bool holds) {
  if (formula == NO_TERM || (value_sign(value_of(generator, formula)) != 0) == holds)
    return formula;
  return make(generator, OP_NOT, formula, NO_TERM);
}

static int make_boolean_variable(Generator *generator) {
  Problem *problem = generator->problem;
  int index = problem->variable_count - 1;
  if (problem->variables[index].sort != SORT_BOOL)
    problem->variables[index = problem->variable_count++] =
        (Variable){SORT_BOOL, one_in(generator, 2), 1};
  return make_form(generator, (Form){OP_VARIABLE, SORT_BOOL, .index = index});
}

// It may be true or false; false more often, so that a disjunction hangs on one of its parts.
static int make_formula(Generator *generator, int depth) {
  Random *random = &generator->random;
  if (depth == 0 || one_in(generator, 3)) {
    if (one_in(generator, 12))
      return make_boolean_variable(generator);
    if (may_use(generator, OP_P) && one_in(generator, 3))
      return make(generator, OP_P, pick_term(generator), NO_TERM);
    bool holds = one_in(generator, 3);
    return with_truth(generator, make_true_atom(generator), holds);
  }
  static const Op connectives[] = {OP_OR, OP_OR, OP_AND, OP_IMPLIES, OP_IFF, OP_XOR, OP_ITE};
  Form form = {.op = connectives[random_below(random, COUNT_OF(connectives))]};
  for (int i = 0; i < op_arity(form.op); i++)
    form.args[i] = make_formula(generator, depth - 1);
  return make_form(generator, form);
}

static void assert_true(Generator *generator, int formula) {
  Problem *problem = generator->problem;
  formula = with_truth(generator, formula, true);
  if (may_use(generator, OP_SOME) && one_in(generator, 6)) {
    Form form = {.op = one_in(generator, 2) ? OP_SOME : OP_ALL_AT, .args = {formula}};
    form.index = (int)random_below(&generator->random, (uint32_t)problem->variable_count);
    formula = make_form(generator, form);
  }
  if (formula != NO_TERM && problem->assertion_count < MOST_ASSERTIONS)
    problem->assertions[problem->assertion_count++] = formula;
}

static void assert_axioms(Generator *generator) {
  Problem *problem = generator->problem;
  for (int function = 0; function < FUNCTION_COUNT; function++)
    for (int i = 0; i < 2 && may_use(generator, OP_F + function) && !one_in(generator, 3); i++) {
      uint32_t choice = (uint32_t)random_next(&generator->random);
      const char *text = family_axiom(problem->families[function], choice);
      assert_true(generator,
                  make_form(generator, (Form){OP_AXIOM, .index = function, .text = text}));
    }
}

static void assert_facts(Generator *generator) {
  uint32_t sparseness = 2 + random_below(&generator->random, 4);
  for (int i = 0; i < generator->pair_count; i++) {
    Pair pair = generator->pairs[i];
    assert_true(generator, one_in(generator, 4)
                               ? compare_with_multiple(generator, pair.first, pair.second)
                               : make_comparison(generator, pair.first, pair.second));
  }
  for (int i = 0; i < generator->pool_count; i++)
    if (!one_in(generator, sparseness))
      assert_true(generator, compare_with_integer(generator, generator->pool[i], 0));
  for (int left = random_between(&generator->random, 0, 6); left > 0; left--)
    assert_true(generator, make_true_atom(generator));
  for (int left = random_between(&generator->random, -2, 3); left > 0; left--)
    assert_true(generator, make_formula(generator, 2));
}

static void negate_one(Generator *generator) {
  Problem *problem = generator->problem;
  int *assertion =
      &problem->assertions[random_below(&generator->random, (uint32_t)problem->assertion_count)];
  int negation = make(generator, OP_NOT, *assertion, NO_TERM);
  if (problem->assertion_count > 0 && negation != NO_TERM)
    *assertion = negation;
}

void problem_generate(Problem *problem, uint64_t seed) {
  Generator generator = {.problem = problem, .random = {seed}};
  generator.random.state = random_next(&generator.random);
  problem->term_count = problem->assertion_count = problem->assertions[0] = 0;
  problem->is_pinned = problem->is_blind = problem->is_query = false;
  problem->salt = random_next(&generator.random);
  for (int i = 0; i < FUNCTION_COUNT; i++)
    problem->families[i] = family_pick(i, (uint32_t)random_next(&generator.random));
  generator.operators = choose_operators(&generator);
  make_terms(&generator);
  assert_axioms(&generator);
  assert_facts(&generator);
  if (one_in(&generator, 4)) {
    negate_one(&generator);
    problem->is_pinned = one_in(&generator, 3);
  } else if (one_in(&generator, 8)) {
    problem->is_query = true;
  } else {
    problem->is_blind = !one_in(&generator, problem_is_polynomial(problem) ? 2 : 5);
  }
}
