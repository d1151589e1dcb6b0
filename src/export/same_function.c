// The normal form of one built-in operation whose arguments are in normal form: a case here for
// each simplification in check/normal.c.
#include "export/walk.h"

Fact abs_fact(Export *export, Phrase *absolute, Phrase *argument) {
  Phrasebook *book = &export->phrases;
  Phrase *zero = phrase_real(book, Q_ZERO);
  Phrase *plain = phrase_binary(book, EXPR_AND, phrase_compare(book, zero, REL_LE, argument),
                                phrase_same(book, absolute, argument));
  Phrase *turned =
      phrase_binary(book, EXPR_AND, phrase_compare(book, argument, REL_LT, zero),
                    phrase_same(book, absolute, phrase_unary(book, EXPR_NEG, argument)));
  return (Fact){phrase_binary(book, EXPR_OR, plain, turned), CITE(book, "abs_cases", argument)};
}

static Phrase *extremum_statement(Export *export, Phrase *extremum, ExprOp op, Phrase *const *args,
                                  uint32_t count) {
  Phrasebook *book = &export->phrases;
  Phrase **bounds = ARENA_ARRAY(&export->store->scratch, Phrase *, count + 1);
  Phrase **cases = ARENA_ARRAY(&export->store->scratch, Phrase *, count);
  for (uint32_t i = 0; i < count; i++) {
    bounds[i] = phrase_compare(book, extremum, op == EXPR_MIN ? REL_LE : REL_GE, args[i]);
    cases[i] = phrase_same(book, extremum, args[i]);
  }
  bounds[count] = phrase_operation(book, EXPR_OR, cases, count);
  return phrase_operation(book, EXPR_AND, bounds, count + 1);
}

Fact extremum_fact(Export *export, Phrase *extremum, ExprOp op, Phrase *const *args,
                   uint32_t count) {
  Phrasebook *book = &export->phrases;
  Fact fact = {0};
  for (uint32_t taken = 2; taken <= count; taken++) {
    Phrase *whole = taken == count ? extremum : phrase_operation(book, op, args, taken);
    Phrase *pair[] = {phrase_operation(book, op, args, taken - 1), args[taken - 1]};
    Fact last = {extremum_statement(export, whole, op, pair, 2),
                 CITE(book, op == EXPR_MIN ? "min_cases" : "max_cases", pair[0], pair[1])};
    fact = taken == 2 ? last
                      : by_linear(export, extremum_statement(export, whole, op, args, taken),
                                  FACT_LIST(fact, last));
  }
  return fact;
}

static Fact cases_of(Export *export, Phrase *whole, const Phrase *definition) {
  return definition->op == EXPR_ABS
             ? abs_fact(export, whole, definition->args[0])
             : extremum_fact(export, whole, definition->op, definition->args, definition->count);
}

// abs, min and max are linear in each of their cases.
static Phrase *by_cases(Export *export, Phrase *phrase, const Value *args, Value value) {
  Fact facts[2] = {cases_of(export, phrase, phrase)};
  bool is_argument = value_is_number(value);
  for (uint32_t i = 0; i < phrase->count; i++)
    is_argument |= args[i].node == value.node;
  if (!is_argument)
    facts[1] =
        cases_of(export, say(export, value_of(value.node)), say_definition(export, value.node));
  Phrase *goal = phrase_same(&export->phrases, phrase, say(export, value));
  return by_linear(export, goal, facts, is_argument ? 1 : 2).proof;
}

static Phrase *rounding(Export *export, Phrase *phrase, Value argument, Value value) {
  Phrasebook *book = &export->phrases;
  bool is_floor = phrase->op == EXPR_FLOOR;
  Phrase *x = phrase->args[0];
  if (value_is_integer(argument))
    return CITE(book, is_floor ? "floor_of_integer" : "ceil_of_integer", x,
                integer_proof(export, x));
  Phrase *whole = say(export, value);
  Phrase *next =
      phrase_binary(book, is_floor ? EXPR_ADD : EXPR_SUB, whole, phrase_real(book, Q_ONE));
  Phrase *between = phrase_binary(
      book, EXPR_AND,
      is_floor ? phrase_compare(book, whole, REL_LE, x) : phrase_compare(book, next, REL_LT, x),
      is_floor ? phrase_compare(book, x, REL_LT, next) : phrase_compare(book, x, REL_LE, whole));
  return CITE(book, is_floor ? "floor_value" : "ceil_value", x,
              phrase_number(book, value.scalar, TYPE_INTEGER),
              by_linear(export, between, NULL, 0).proof);
}

static Phrase *euclidean(Export *export, ExprOp op, const Value *args) {
  Phrasebook *book = &export->phrases;
  Q quotient = normal_apply(export->store, OP_DIV, NULL, args, 2).scalar;
  Q remainder = normal_apply(export->store, OP_MOD, NULL, args, 2).scalar;
  return CITE(book, op == EXPR_MOD ? "emod_computed" : "ediv_computed",
              phrase_number(book, args[0].scalar, TYPE_INTEGER),
              phrase_number(book, args[1].scalar, TYPE_INTEGER),
              phrase_number(book, quotient, TYPE_INTEGER),
              phrase_number(book, remainder, TYPE_INTEGER), phrase_library(book, "by_computing"));
}

// The root of a number, where that is rational.
static Phrase *exact_root(Export *export, Phrase *base, Q index, Value root) {
  Phrasebook *book = &export->phrases;
  Phrase *r = say(export, root), *n = phrase_number(book, index, TYPE_NATURAL);
  Phrase *power = by_ring(export, OPEN_PRODUCTS, phrase_raise(book, r, index), base).proof;
  if (!q_is_even(index))
    return CITE(book, "odd_root_computed", base, r, n, phrase_library(book, "by_computing"), power);
  Phrase *sign = phrase_compare(book, phrase_real(book, Q_ZERO), REL_LE, r);
  return CITE(book, "root_computed", base, r, n, phrase_library(book, "by_computing"),
              by_linear(export, sign, NULL, 0).proof, power);
}

// The exponent is a number.
static Same power(Export *export, Phrase *base, Q exponent, Value value) {
  Phrasebook *book = &export->phrases;
  Arena *scratch = &export->store->scratch;
  if (q_is_zero(exponent)) {
    Phrase *nonzero = phrase_compare(book, base, REL_NE, phrase_real(book, Q_ZERO));
    return (Same){value,
                  phrase_apply(book, theory_cite_row(export, LEMMA_POWER_ZERO),
                               PHRASE_LIST(base, by_linear(export, nonzero, NULL, 0).proof))};
  }
  if (q_sign(exponent) < 0) {
    Phrase *given = phrase_real(book, exponent),
           *size = phrase_real(book, q_neg(scratch, exponent));
    Phrase *opposite = phrase_same(book, given, phrase_unary(book, EXPR_NEG, size));
    return same_through(export,
                        CITE(book, "rpow_reciprocal", base, given, size,
                             by_linear(export, opposite, NULL, 0).proof),
                        phrase_binary(book, EXPR_DIV, phrase_real(book, Q_ONE),
                                      phrase_binary(book, EXPR_POW, base, size)));
  }
  Q m = q_numerator(scratch, exponent), n = q_denominator(scratch, exponent);
  Phrase *times = phrase_number(book, m, TYPE_NATURAL);
  if (q_is_one(n))
    return same_through(export, CITE(book, "rpow_natural", base, times),
                        phrase_raise(book, base, m));
  if (q_is_one(m))
    return (Same){value, value_is_number(value) ? exact_root(export, base, n, value)
                                                : CITE(book, "rpow_half", base)};
  Phrase *root = phrase_binary(book, EXPR_POW, base, phrase_real(book, q_inverse(scratch, n)));
  return same_through(export,
                      CITE(book, "rpow_by_root", base, times, phrase_number(book, n, TYPE_INTEGER),
                           phrase_library(book, "by_computing")),
                      phrase_raise(book, root, m));
}

Same same_function(Export *export, Phrase *phrase, const Value *args, Value value) {
  Phrasebook *book = &export->phrases;
  Phrase *x = phrase->args[0];
  switch (phrase->kind == PHRASE_RAISE ? EXPR_MUL : phrase->op) {
  case EXPR_MUL:
  case EXPR_DIV:
    return (Same){value, by_ring(export, OPEN_PRODUCTS, phrase, say(export, value)).proof};
  case EXPR_POW: return power(export, x, args[1].scalar, value);
  case EXPR_SQRT:
    return (Same){value, same_chain(export, TYPE_REAL, CITE(book, "sqrt_as_rpow", x),
                                    exact_root(export, x, q_small(2), value))};
  case EXPR_ABS:
  case EXPR_MIN:
  case EXPR_MAX: return (Same){value, by_cases(export, phrase, args, value)};
  case EXPR_FLOOR:
  case EXPR_CEIL: return (Same){value, rounding(export, phrase, args[0], value)};
  case EXPR_INT_DIV:
  case EXPR_MOD: return (Same){value, euclidean(export, phrase->op, args)};
  default: return (Same){value, NULL}; // tan, which is sin/cos by definition
  }
}
