// The powers module: x^y with a term as its exponent. Such a power is tied to exp and log, which
// says all that there is to say of a positive base. The rest gives short ways round them, and
// covers the bases that they do not: 0, and negative ones under an integer exponent.
//
// The laws of exponents only name powers with a smaller base or exponent, so they come to an end.
#include "modules/support/lemma.h"
#include "modules/support/parts.h"
#include "modules/support/relatives.h"

enum {
  MAX_EXPONENT_BITS = 7, // of a number that is put for an exponent
  MAX_USES = 16,         // of a base, that are looked at
  POWERS_PER_RELATIVE = 3,
};

typedef struct {
  uint32_t next_name[PASS_COUNT];
  Relatives relatives;
  Postponements postponed;
  uint64_t seen; // the board's version when the exponents' bounds were last read
} PowerModule;

static const Lemma IN_BASE[] = {LEMMA_BASE_INCREASING, LEMMA_BASE_MONOTONE, LEMMA_BASE_DECREASING,
                                LEMMA_BASE_ANTITONE};
static const Lemma IN_EXPONENT[] = {LEMMA_EXPONENT_INCREASING, LEMMA_EXPONENT_MONOTONE,
                                    LEMMA_EXPONENT_DECREASING, LEMMA_EXPONENT_ANTITONE};

static void introduce(Context *context, const Term *power) {
  if (scaled_is_number(power->args[1])) {
    context_add_cases(context, lemma_add(context, LEMMA_POWER_ZERO, power->args));
    return;
  }
  context_add_cases(context, lemma_add(context, LEMMA_POWER_POSITIVE, power->args));
  lemma_add(context, LEMMA_POWER_OF_ZERO, power->args);
  lemma_add(context, LEMMA_POWER_AS_EXP, power->args);
}

static void propagate(Context *context, void *state) {
  PowerModule *module = state;
  Board *board = context->board;
  FOR_NEW (i, board, scope, module->next_name[PASS_PROPAGATE], board->names.count)
    if (board->names.items[i]->term->op == TERM_POWER)
      introduce(context, board->names.items[i]->term);
}

static void add3(Context *context, Lemma lemma, Scaled x, Scaled y, Scaled z) {
  lemma_add_once(context, lemma, (Scaled[]){x, y, z});
}

static Scaled number(const Context *context, int value) {
  return term_number(context->terms, q_small(value));
}

static bool is_named(Context *context, Scaled s) {
  return scaled_is_number(s) || board_named(context->board, s.term)->term;
}

// Monotonicity

static void compare_exponents(Context *context, Scaled base, Scaled a, Scaled b) {
  for (size_t i = 0; i < COUNT_OF(IN_EXPONENT); i++) {
    add3(context, IN_EXPONENT[i], base, a, b);
    add3(context, IN_EXPONENT[i], base, b, a);
  }
}

static void compare_powers(Context *context, const Term *a, const Term *b) {
  if (scaled_equal(a->args[0], b->args[0]))
    compare_exponents(context, a->args[0], a->args[1], b->args[1]);
  for (size_t i = 0; scaled_equal(a->args[1], b->args[1]) && i < COUNT_OF(IN_BASE); i++) {
    add3(context, IN_BASE[i], a->args[0], b->args[0], a->args[1]);
    add3(context, IN_BASE[i], b->args[0], a->args[0], a->args[1]);
  }
}

// With the roots and the numerical powers of the same base.
static void compare_with_named(Context *context, const Term *power) {
  Terms *terms = context->terms;
  Scaled base = power->args[0];
  const Use *use = scaled_is_number(base) ? NULL : board_named(context->board, base.term)->uses;
  for (uint32_t i = 0; use && i < MAX_USES; use = use->next, i++) {
    const Term *other = use->parent;
    if (other->op == TERM_PRODUCT && other->count == 1 && other->source)
      compare_exponents(context, base, power->args[1], term_number(terms, other->args[0].scalar));
    else if (other->op == TERM_ROOT && other->source)
      compare_exponents(context, base, power->args[1], root_exponent(terms, other));
  }
}

// A bound of the exponent gives a power that the algebra can handle.
static void use_bounds(Context *context, PowerModule *module, const Term *power) {
  Terms *terms = context->terms;
  Scaled base = power->args[0], exponent = power->args[1];
  const Named *named = board_named(context->board, exponent.term);
  for (int side = -1; side <= 1; side += 2) {
    const Fact *fact = named_bound(named, side * q_sign(exponent.scalar));
    Q value = fact ? q_mul(terms->scratch, exponent.scalar, fact->step->comparison.scalar) : Q_ZERO;
    if (!fact || q_bits(value) > MAX_EXPONENT_BITS)
      continue;
    Scaled bound = term_number(terms, value);
    if (board_knows(context->board, exponent, REL_EQ, bound)) {
      add3(context, LEMMA_POWER_OF_EQUAL, base, exponent, bound);
      return;
    }
    for (size_t i = 0; !q_is_zero(value) && i < COUNT_OF(IN_EXPONENT); i++)
      lemma_postpone(context, &module->postponed, IN_EXPONENT[i],
                     (Scaled[]){base, side > 0 ? bound : exponent, side > 0 ? exponent : bound});
  }
}

// The laws of exponents

// The law for integer exponents asks less of the base.
static void add_law(Context *context, Lemma real, Lemma integer, Scaled x, Scaled y, Scaled z) {
  add3(context, scaled_is_integer(y) && scaled_is_integer(z) ? integer : real, x, y, z);
}

static void split_exponent(Context *context, Scaled base, Scaled exponent) {
  Terms *terms = context->terms;
  Arena *scratch = terms->scratch;
  const Term *inner = exponent.term;
  if (inner->op == TERM_SUM) {
    Scaled first = summand_at(terms, exponent, 0);
    if (!scaled_is_number(first) || q_bits(first.scalar) <= MAX_EXPONENT_BITS)
      add_law(context, LEMMA_POWER_OF_SUM, LEMMA_INT_POWER_OF_SUM, base, first,
              term_subtract(terms, exponent, first));
  } else if (!q_is_one(exponent.scalar) && q_bits(exponent.scalar) <= MAX_EXPONENT_BITS) {
    // x^(t*p/q) is a power of x^(t/q), and so is x^t.
    Q denominator = q_denominator(scratch, exponent.scalar);
    Scaled unit = {q_inverse(scratch, denominator), inner};
    add_law(context, LEMMA_POWER_OF_POWER, LEMMA_INT_POWER_OF_POWER, base, unit,
            term_number(terms, q_numerator(scratch, exponent.scalar)));
    add_law(context, LEMMA_POWER_OF_POWER, LEMMA_INT_POWER_OF_POWER, base, unit,
            term_number(terms, denominator));
  }
}

static void split_product(Context *context, Scaled x, Scaled y, Scaled exponent) {
  add3(context, scaled_is_integer(exponent) ? LEMMA_INT_POWER_OF_PRODUCT : LEMMA_POWER_OF_PRODUCT,
       x, y, exponent);
}

static void split_base(Context *context, Scaled base, Scaled exponent) {
  Terms *terms = context->terms;
  const Term *inner = base.term;
  const Scaled *args = inner->args;
  if (scaled_is_number(base) || q_sign(base.scalar) < 0)
    return;
  if (!q_is_one(base.scalar)) {
    split_product(context, term_number(terms, base.scalar), scaled(inner), exponent);
  } else if (inner->op == TERM_PRODUCT && inner->count == 1) {
    add_law(context, LEMMA_POWER_OF_POWER, LEMMA_INT_POWER_OF_POWER, scaled(args[0].term),
            term_number(terms, args[0].scalar), exponent);
  } else if (inner->op == TERM_PRODUCT) {
    Scaled first = factor_at(terms, inner, 0);
    split_product(context, first, factors_except(terms, inner, 0), exponent);
  } else if (inner->op == TERM_QUOTIENT) {
    add3(context, LEMMA_POWER_OF_QUOTIENT, args[0], args[1], exponent);
  } else if (inner->op == TERM_POWER) {
    add_law(context, LEMMA_POWER_OF_POWER, LEMMA_INT_POWER_OF_POWER, args[0], args[1], exponent);
  } else if (inner->op == TERM_EXP) {
    lemma_add2(context, LEMMA_POWER_OF_EXP, args[0], exponent);
  }
}

// (a + b + ...)^z against a^z + b^z + ..., if those are all named.
static void split_sum(Context *context, Scaled base, Scaled exponent) {
  Terms *terms = context->terms;
  if (base.term->op != TERM_SUM)
    return;
  Scaled part = base;
  for (uint32_t i = 0; i < base.term->count; i++) {
    part = summand_at(terms, base, i);
    if (!is_named(context, term_power(terms, part, exponent)))
      return;
  }
  Scaled rest = term_subtract(terms, base, part);
  add3(context, LEMMA_SUBADDITIVE_STRICT, rest, part, exponent);
  add3(context, LEMMA_SUBADDITIVE, rest, part, exponent);
  add3(context, LEMMA_SUPERADDITIVE, rest, part, exponent);
}

// What the input's own powers get

// The floor of an integer power of an integer stands in for it, as a term of the integers' sort.
static void compare_with_integers(Context *context, const Term *power) {
  Board *board = context->board;
  const Term *whole = term_apply1(context->terms, TERM_FLOOR, scaled(power)).term;
  if (!lemma_add(context, LEMMA_POWER_IS_INTEGER, power->args))
    return;
  for (const Pair *pair = board_named(board, power)->pairs; pair; pair = pair_next(pair, power))
    if (pair_other(pair, power)->sort == SORT_INT && pair_other(pair, power) != whole)
      board_demand(board, whole, pair_other(pair, power), DEMAND_NEEDED);
}

static void use_integer_exponent(Context *context, const Term *power) {
  Terms *terms = context->terms;
  Scaled base = power->args[0];
  context_add_split(context, term_compare(terms, power->args[1], REL_GT, number(context, 0)));
  if (!relation_implies(board_scaled_sign(context->board, base), REL_GE)) {
    context_add_cases(context, lemma_add(context, LEMMA_EVEN_POWER, power->args));
    lemma_add(context, LEMMA_ODD_POWER, power->args);
    if (context->board->ops & OP_BIT(TERM_ABS))
      lemma_add(context, LEMMA_ABS_OF_POWER, power->args);
  }
  if (scaled_is_integer(base))
    compare_with_integers(context, power);
}

static void study(Context *context, PowerModule *module, const Term *power) {
  static const Lemma BERNOULLI[] = {LEMMA_BERNOULLI_STRICT, LEMMA_BERNOULLI,
                                    LEMMA_BERNOULLI_NEGATIVE, LEMMA_BERNOULLI_CONCAVE};
  Scaled base = power->args[0], exponent = power->args[1];
  lemma_add(context, LEMMA_POWER_NONNEGATIVE, power->args);
  lemma_add(context, LEMMA_POWER_AT_MOST_ONE, power->args);
  compare_exponents(context, base, exponent, number(context, 1));
  compare_with_named(context, power);
  board_demand(context->board, exponent.term, context->terms->one, DEMAND_NEEDED);
  for (size_t i = 0; i < COUNT_OF(BERNOULLI); i++)
    lemma_postpone(context, &module->postponed, BERNOULLI[i], power->args);
  if (scaled_is_integer(exponent))
    use_integer_exponent(context, power);
}

static void examine(Context *context, PowerModule *module, const Term *term) {
  Terms *terms = context->terms;
  if (term->op == TERM_ROOT)
    split_sum(context, term->args[0], root_exponent(terms, term));
  if (term->op != TERM_POWER || scaled_is_number(term->args[1]))
    return;
  Family family = context->board->builtin_families[TERM_POWER];
  if (family.count > POWERS_PER_RELATIVE * context->effort.relatives)
    return;
  if (term->source)
    study(context, module, term);
  if (family.count > 1 || context->effort.new_terms >= 2) {
    split_exponent(context, term->args[0], term->args[1]);
    split_base(context, term->args[0], term->args[1]);
    split_sum(context, term->args[0], term->args[1]);
  }
}

static void explore(Context *context, void *state) {
  PowerModule *module = state;
  Board *board = context->board;
  if (context->effort.new_terms < 1 || module->seen == board_version(board))
    return;
  FOR_NEW (i, board, scope, module->next_name[PASS_EXPLORE], board->names.count)
    examine(context, module, board->names.items[i]->term);
  relatives_visit(context, &module->relatives, OP_BIT(TERM_POWER), LEMMA_BASE_MONOTONE,
                  compare_powers);
  for (const Named *named = board->builtin_families[TERM_POWER].newest; named;
       named = named->older_relative) {
    board_spend(board, 2);
    if (named->term->source && !scaled_is_number(named->term->args[1]))
      use_bounds(context, module, named->term);
  }
  lemma_release(context, &module->postponed);
  TRAIL_SET(&board->branch, module->seen, board_version(board));
}

const Module POWERS_MODULE = {
    .kind = MODULE_POWERS,
    .wakes_on = OP_BIT(TERM_POWER) | OP_BIT(TERM_ROOT),
    .state_size = sizeof(PowerModule),
    .passes = {[PASS_PROPAGATE] = propagate, [PASS_EXPLORE] = explore},
};
