// Random terms that share their subterms, and that often sit on the edge of a domain.
#include <stdlib.h>
#include <string.h>

#include "generator.h"

enum { LARGEST_TERM = 24 };

// Pairs that are equal, or ordered, only under side conditions. They are in postfix: a and b are
// terms, c is a constant, m and n are exponents.
static const char *const LOOKALIKES[][2] = {
    {"c a * b /", "c a b / *"},
    {"a b / b *", "a"},
    {"a b * b /", "a"},
    {"a a /", "1"},
    {"0 a /", "0"},
    {"1 1 a / /", "a"},
    {"a b /", "a 1 b / *"},
    {"a c b * /", "a b / c /"},
    {"a c + b /", "a b / c b / +"},
    {"1 a b * /", "1 a / 1 b / *"},
    {"1 a /", "1 b /"},
    {"a b / abs", "a abs b abs /"},
    {"a m ^ a n ^ *", "a m n + ^"},
    {"a m ^ n ^", "a m n * ^"},
    {"a b * n ^", "a n ^ b n ^ *"},
    {"c a * n ^", "c n ^ a n ^ *"},
    {"a b / n ^", "a n ^ b n ^ /"},
    {"a 0 n - ^", "1 a n ^ /"},
    {"a n ^", "b n ^"},
    {"a m ^", "a n ^"},
    {"a 0 ^", "1"},
    {"a b ^", "b a log * exp"},
    {"a b 1 + ^", "a a b ^ *"},
    {"a sqrt a sqrt *", "a"},
    {"a a * sqrt", "a"},
    {"a b * sqrt", "a sqrt b sqrt *"},
    {"c a * sqrt", "c sqrt a sqrt *"},
    {"a log exp", "a"},
    {"a b * log", "a log b log +"},
    {"c a * log", "c log a log +"},
    {"a b / log", "a log b log -"},
    {"a n ^ log", "n a log *"},
    {"a log", "a 1 -"},
    {"a b + exp", "a exp b exp *"},
    {"c a * exp", "a exp c ^"},
    {"a exp", "a 1 +"},
    {"c a * c b * min", "c a b min *"},
    {"c a * c b * max", "c a b max *"},
    {"a b min a b max +", "a b +"},
    {"c a * abs", "c a abs *"},
    {"a b + abs", "a abs b abs +"},
    {"a b - abs", "a abs b abs -"},
    {"c a * floor", "c a floor *"},
    {"a c + floor", "a floor c +"},
    {"0 a - ceil", "0 a floor -"},
    {"a floor b floor div b floor * a floor b floor mod +", "a floor"},
    {"a tan a cos *", "a sin"},
    {"a sin", "a"},
    {"a b + sin", "a sin b cos * a cos b sin * +"},
    {"a a + cos", "a cos a cos * a sin a sin * -"},
    {"a sin a sin * a cos a cos * +", "1"},
    {"a sin b sin - abs", "a b - abs"},
    {"a cos", "b cos"},
    {"a tan arctan", "a"},
    {"a arctan", "0 1 a / arctan -"},
    {"a b ^", "1 b a 1 - * +"},
    {"a b floor ^", "a abs b floor ^"},
    {"a b ^ c ^", "a b c * ^"},
    {"a exp b exp -", "b exp a b - *"},
    {"a exp b exp +", "a b + c *"},
    {"c a * 1 c - b * + log", "c a log * 1 c - b log * +"},
    {"a b + f", "a f b f +"},
    {"a b * f", "a f b f *"},
    {"c a * f", "c a f *"},
    {"a b h", "b a h"},
    {"a b * a b * +", "a a * b b * +"},
};

static Sort sort_of(const Problem *problem, Form form) {
  if (form.op >= OP_P)
    return SORT_BOOL;
  if (form.op > OP_ITE)
    return form.op <= OP_CEIL ? SORT_INT : SORT_REAL;
  Sort sort = SORT_BOOL;
  for (int i = 0; i < op_arity(form.op); i++)
    if (problem->terms[form.args[i]].form.sort > sort)
      sort = problem->terms[form.args[i]].form.sort;
  return sort;
}

int make_form(Generator *generator, Form form) {
  Problem *problem = generator->problem;
  int index = problem->term_count;
  for (int i = 0; i < op_arity(form.op); i++)
    if (form.args[i] == NO_TERM || ((form.op == OP_INT_DIV || form.op == OP_MOD) &&
                                    problem->terms[form.args[i]].form.sort != SORT_INT))
      return NO_TERM;
  if (index == MOST_TERMS || !may_use(generator, form.op))
    return NO_TERM;
  if (form.op > OP_PI)
    form.sort = sort_of(problem, form);
  problem->terms[problem->term_count++].form = form;
  problem_evaluate(problem, index);
  if (problem->terms[index].value.is_known)
    return index;
  problem->term_count--;
  return NO_TERM;
}

int make(Generator *generator, Op op, int first, int second) {
  return make_form(generator, (Form){.op = op, .args = {first, second}});
}

int make_rational(Generator *generator, mpq_srcptr value) {
  Problem *problem = generator->problem;
  if (problem->term_count == MOST_TERMS)
    return NO_TERM;
  mpq_set(problem->terms[problem->term_count].number, value);
  bool is_integer = mpz_cmp_ui(mpq_denref(value), 1) == 0;
  return make_form(generator, (Form){.op = OP_NUMBER, .sort = is_integer ? SORT_INT : SORT_REAL});
}

int make_fraction(Generator *generator, long numerator, unsigned long denominator) {
  mpq_t value;
  mpq_init(value);
  mpq_set_si(value, numerator, denominator);
  mpq_canonicalize(value);
  int term = make_rational(generator, value);
  mpq_clear(value);
  return term;
}

static int make_constant(Generator *generator) {
  static const long numerators[] = {1, -1, 2, -2, 3, -3, 4, 5, 0, 1000};
  return make_fraction(generator,
                       numerators[random_below(&generator->random, COUNT_OF(numerators))],
                       one_in(generator, 4) ? 2 + random_below(&generator->random, 2) : 1);
}

// Only small whole ones where the problem is to be polynomial.
static int make_exponent(Generator *generator) {
  static const long exponents[][2] = {
      {2, 1},  {3, 1},   {2, 1},    {4, 1},    {5, 1},          {-1, 1},        {-2, 1},
      {-3, 1}, {0, 1},   {1, 2},    {1, 3},    {3, 2},          {2, 3},         {-1, 2},
      {1, 4},  {-1, 3},  {1, 1},    {5, 6},    {100, 1},        {101, 1},       {1, 100},
      {1, 99}, {-99, 1}, {1000, 1}, {1001, 3}, {1000000000, 1}, {1000000001, 1}};
  uint32_t count = may_use(generator, OP_SQRT) ? COUNT_OF(exponents) : 5;
  const long *exponent = exponents[random_below(&generator->random, count)];
  return make_fraction(generator, exponent[0], (unsigned long)exponent[1]);
}

int pick_term(Generator *generator) {
  return generator->pool[random_below(&generator->random, (uint32_t)generator->pool_count)];
}

// A term that is 0 at the planted point, often without looking so.
static int make_zero(Generator *generator) {
  int term = pick_term(generator), other = pick_term(generator);
  const Value *value = value_of(generator, term);
  if (value_sign(value) == 0 || !value->is_exact)
    return term;
  bool is_twin = other != term && value_order(value, value_of(generator, other)) == 0;
  return make(generator, OP_SUB, term, is_twin ? other : make_rational(generator, value->exact));
}

static int pick_operand(Generator *generator) {
  uint32_t choice = random_below(&generator->random, 12);
  if (choice < 2)
    return choice ? make_constant(generator) : make_zero(generator);
  if (choice == 2)
    return make(generator, OP_MUL, make_constant(generator), pick_term(generator));
  return pick_term(generator);
}

static void add_to_pool(Generator *generator, int term) {
  if (term == NO_TERM || generator->pool_count == MOST_POOLED)
    return;
  const Term *made = &generator->problem->terms[term];
  for (int i = 0; i < generator->pool_count; i++)
    if (generator->pool[i] == term)
      return;
  if (made->size <= LARGEST_TERM && made->form.op != OP_NUMBER && made->form.sort != SORT_BOOL)
    generator->pool[generator->pool_count++] = term;
}

static void add_pair(Generator *generator, int first, int second) {
  if (first != NO_TERM && second != NO_TERM && generator->pair_count < MOST_POOLED)
    generator->pairs[generator->pair_count++] = (Pair){first, second};
  add_to_pool(generator, first);
  add_to_pool(generator, second);
}

static Op op_named(const char *name, size_t length) {
  Op op = 0;
  while (strlen(op_name(op)) != length || strncmp(op_name(op), name, length) != 0)
    op++;
  return op;
}

static int make_from_postfix(Generator *generator, const char *text, const int *holes) {
  static const char letters[] = "abcmn";
  int stack[8] = {0}, count = 0;
  for (size_t length; *text; text += length + (text[length] == ' ')) {
    length = strcspn(text, " ");
    const char *letter = length == 1 ? strchr(letters, *text) : NULL;
    if (letter || *text == '0' || *text == '1') {
      stack[count++] = letter ? holes[letter - letters] : make_fraction(generator, *text - '0', 1);
      continue;
    }
    Op op = op_named(text, length);
    count -= op_arity(op);
    if (count < 0)
      abort();
    stack[count] = make(generator, op, stack[count], stack[count + 1]);
    count++;
  }
  return stack[0];
}

static void make_lookalikes(Generator *generator) {
  int holes[5];
  for (int i = 0; i < 5; i++)
    holes[i] = i < 2    ? pick_operand(generator)
               : i == 2 ? make_constant(generator)
                        : make_exponent(generator);
  for (int attempt = 0; attempt < 6; attempt++) {
    const char *const *texts = LOOKALIKES[random_below(&generator->random, COUNT_OF(LOOKALIKES))];
    int known = generator->problem->term_count;
    int first = make_from_postfix(generator, texts[0], holes);
    int second = make_from_postfix(generator, texts[1], holes);
    if (first != NO_TERM && second != NO_TERM) {
      add_pair(generator, first, second);
      return;
    }
    generator->problem->term_count = known;
  }
}

static int make_application(Generator *generator, Op op, int first, int second) {
  if (op == OP_ITE) {
    int left = pick_term(generator);
    int condition = make_comparison(generator, left, pick_operand(generator));
    if (one_in(generator, 2))
      condition = make(generator, OP_NOT, condition, NO_TERM);
    return make_form(generator, (Form){.op = OP_ITE, .args = {condition, first, second}});
  }
  return make(generator, op, first, second);
}

static Op pick_operator(Generator *generator) {
  for (;;) {
    Op op = (Op)random_between(&generator->random, OP_ADD, OP_H);
    if (may_use(generator, op))
      return op;
  }
}

// A new term, and often the same operation on a second argument.
static void make_operation(Generator *generator, Op op) {
  int first = pick_operand(generator), second = pick_operand(generator);
  if (op == OP_POW && !(may_use(generator, OP_EXP) && one_in(generator, 2)))
    second = make_exponent(generator);
  else if ((op == OP_DIV || op == OP_INT_DIV || op == OP_MOD) && one_in(generator, 4))
    second = make_zero(generator);
  int term = make_application(generator, op, first, second);
  if (term == NO_TERM || one_in(generator, 2)) {
    add_pair(generator, term, one_in(generator, 2) ? first : NO_TERM);
    return;
  }
  int other = pick_operand(generator);
  bool varies_first = op_arity(op) == 1 || !one_in(generator, 3);
  add_pair(
      generator, term,
      make_application(generator, op, varies_first ? other : first, varies_first ? second : other));
  add_pair(generator, varies_first ? first : second, other);
}

static void plant_variables(Generator *generator) {
  static const int values[][2] = {{0, 1},  {0, 1},    {1, 1},     {1, 1}, {-1, 1}, {-1, 1},
                                  {2, 1},  {3, 1},    {-2, 1},    {4, 1}, {-8, 1}, {1, 2},
                                  {-1, 2}, {1, 4},    {3, 2},     {9, 4}, {2, 3},  {-5, 3},
                                  {90, 1}, {1, 1000}, {999, 1000}};
  Problem *problem = generator->problem;
  bool are_positive = one_in(generator, 4);
  problem->variable_count = random_between(&generator->random, 1, MOST_VARIABLES - 2);
  for (int i = 0; i < problem->variable_count; i++) {
    const int *value = values[random_below(&generator->random, COUNT_OF(values))];
    Variable variable = {SORT_REAL, are_positive ? abs(value[0]) + !value[0] : value[0], value[1]};
    if (i > 0 && one_in(generator, 5))
      variable = problem->variables[i - 1];
    if (may_use(generator, OP_MOD) && !one_in(generator, 3))
      variable = (Variable){SORT_INT, variable.numerator, 1};
    problem->variables[i] = variable;
    add_to_pool(generator, make_form(generator, (Form){OP_VARIABLE, variable.sort, .index = i}));
  }
  if (one_in(generator, 3))
    add_to_pool(generator, make_form(generator, (Form){.op = OP_PI, .sort = SORT_REAL}));
}

void make_terms(Generator *generator) {
  plant_variables(generator);
  for (int left = random_between(&generator->random, 1, 6); left > 0; left--)
    if (one_in(generator, 3))
      make_lookalikes(generator);
    else
      make_operation(generator, pick_operator(generator));
  // Axioms need applications to match.
  for (Op op = OP_F; op <= OP_H; op++)
    for (int i = 0; i < 2 && may_use(generator, op) && (op == OP_F || one_in(generator, 2)); i++)
      make_operation(generator, op);
}
