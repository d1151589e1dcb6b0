// The exponential and logarithm module (paper, section 6.3): signs, monotonicity, and the
// identities that turn sums into products and back.
#include "base/powers.h"
#include "modules/support/lemma.h"
#include "modules/support/parts.h"
#include "modules/support/relatives.h"

// Of the numbers whose logarithms are related. A power of a factor is then always multiplied out.
enum { MAX_NUMBERS = 32, MAX_NUMBER_BITS = TERM_SCALAR_POWER_BITS / 8 };

typedef struct {
  uint32_t next_name;
  Relatives relatives;
  uint64_t seen[PASS_COUNT]; // the board's version when the identities were last tried
} Exponentials;

static const Lemma OF_EXP[] = {LEMMA_EXP_POSITIVE, LEMMA_EXP_ABOVE_ONE, LEMMA_EXP_AT_LEAST_ONE,
                               LEMMA_EXP_BELOW_ONE, LEMMA_EXP_AT_MOST_ONE};
static const Lemma OF_LOG[] = {LEMMA_LOG_POSITIVE, LEMMA_LOG_NONNEGATIVE, LEMMA_LOG_NONPOSITIVE};

static void introduce(Context *context, const Term *term) {
  if (!term->count)
    return;
  const Term *inner = term->args[0].term;
  if (term->op == TERM_EXP) {
    for (size_t i = 0; i < COUNT_OF(OF_EXP); i++)
      lemma_add(context, OF_EXP[i], term->args);
    if (inner->op == TERM_LOG)
      lemma_add_once(context, LEMMA_EXP_OF_LOG, inner->args);
  } else if (term->op == TERM_LOG) {
    for (size_t i = 0; i < COUNT_OF(OF_LOG); i++)
      lemma_add(context, OF_LOG[i], term->args);
    context_add_cases(context, lemma_add(context, LEMMA_LOG_NEGATIVE, term->args));
    if (inner->op == TERM_EXP)
      lemma_add_once(context, LEMMA_LOG_OF_EXP, inner->args);
  }
}

static void propagate(Context *context, void *state) {
  Exponentials *module = state;
  Board *board = context->board;
  FOR_NEW (i, board, scope, module->next_name, board->names.count)
    introduce(context, board->names.items[i]->term);
}

static void add_monotonicity(Context *context, const Term *a, const Term *b) {
  bool exponential = a->op == TERM_EXP;
  lemma_add_both(context, exponential ? LEMMA_EXP_INCREASING : LEMMA_LOG_INCREASING, a->args[0],
                 b->args[0]);
  lemma_add_both(context, exponential ? LEMMA_EXP_MONOTONE : LEMMA_LOG_MONOTONE, a->args[0],
                 b->args[0]);
}

// `parts` alternates terms u and numbers m. Whether f(u) is already named for each u but numbers.
static bool needs_no_new_terms(Context *context, TermOp op, ScaledList parts) {
  for (uint32_t i = 0; i < parts.count; i += 2)
    if (!scaled_is_number(parts.items[i]) &&
        !board_named(context->board, term_apply1(context->terms, op, parts.items[i]).term)->term)
      return false;
  return true;
}

static void add_part(Terms *terms, ScaledList *parts, Scaled u, Q multiple) {
  VEC_ADD(terms->scratch, *parts, u);
  VEC_ADD(terms->scratch, *parts, term_number(terms, multiple));
}

// The detail of the identity on these parts, if it is to be added now and has not been; else null.
static const Term *claim_identity(Context *context, Rule rule, ScaledList parts, bool new_terms) {
  if (!new_terms &&
      !needs_no_new_terms(context, rule == RULE_EXP_OF_SUM ? TERM_EXP : TERM_LOG, parts))
    return NULL;
  const Term *detail = term_tuple(context->terms, parts.items, parts.count);
  return context_first_time(context, RULE_TAG(rule), scaled(detail), scaled(detail)) ? detail
                                                                                     : NULL;
}

// exp((p/q) * (c1*t1 + ...))^q = exp(t1)^(p*c1) * ..., with negative powers moved across.
static void split_exp(Context *context, Scaled argument, bool new_terms) {
  Terms *terms = context->terms;
  Arena *scratch = terms->scratch;
  const Term *inner = argument.term;
  if (inner->op != TERM_SUM && (q_is_one(argument.scalar) || q_is_zero(argument.scalar) ||
                                (scaled_is_number(argument) && !new_terms)))
    return;
  ScaledList parts = {0}, sides[2] = {{0}, {0}};
  Q minus_p = q_neg(scratch, q_numerator(scratch, argument.scalar));
  add_part(terms, &parts, argument, q_denominator(scratch, argument.scalar));
  for (uint32_t i = 0; i < summand_count(argument); i++) {
    Scaled summand = inner->op == TERM_SUM ? inner->args[i] : scaled(inner);
    add_part(terms, &parts, scaled(summand.term), q_mul(scratch, minus_p, summand.scalar));
  }
  const Term *detail = claim_identity(context, RULE_EXP_OF_SUM, parts, new_terms);
  if (!detail)
    return;
  for (uint32_t i = 0; i < parts.count; i += 2) {
    Q multiple = parts.items[i + 1].scalar;
    ScaledList *side = &sides[q_sign(multiple) > 0];
    VEC_ADD(scratch, *side,
            term_power(terms, term_apply1(terms, TERM_EXP, parts.items[i]),
                       term_number(terms, q_abs(scratch, multiple))));
  }
  Scaled left = term_product(terms, sides[0].items, sides[0].count);
  Literal identity =
      term_compare(terms, left, REL_EQ, term_product(terms, sides[1].items, sides[1].count));
  Clause *clause = board_clause(context->board, RULE_EXP_OF_SUM, &identity, 1);
  if (clause)
    clause->step->detail = detail;
}

// Writes the argument as a product of powers of positive parts, as far as signs are known: a
// logarithm splits over positive factors only, so log(b^2) stays whole while only b != 0 is known.
static bool positive_parts(Board *board, Scaled argument, ScaledList *parts) {
  Terms *terms = &board->terms;
  const Term *inner = argument.term;
  Q constant = argument.scalar;
  for (uint32_t i = 0; i < (inner->op == TERM_PRODUCT ? inner->count : 1); i++) {
    Scaled factor = inner->op == TERM_PRODUCT ? inner->args[i] : scaled(inner);
    int sign = board_strict_sign(board, factor.term);
    if (factor.term->op == TERM_SCALAR || (!sign && !q_is_even(factor.scalar)))
      return false;
    if (sign)
      add_part(terms, parts, (Scaled){q_small(sign), factor.term}, factor.scalar);
    else
      add_part(terms, parts, term_multiply(terms, scaled(factor.term), scaled(factor.term)),
               q_div(terms->scratch, factor.scalar, q_small(2)));
    constant = q_signed(terms->scratch, q_is_even(factor.scalar) ? 1 : sign, constant);
  }
  if (!q_is_one(constant))
    add_part(terms, parts, term_number(terms, constant), Q_ONE);
  return q_sign(constant) > 0 &&
         (parts->count > 2 || (parts->count == 2 && !q_is_one(parts->items[1].scalar)));
}

// u > 0, v > 0  ==>  log(u^m * v^n) = m*log(u) + n*log(v). `product` is that of the parts.
static void add_log_of_product(Context *context, Scaled product, ScaledList parts, bool new_terms) {
  Terms *terms = context->terms;
  ScaledList literals = {0}, summands = {0};
  const Term *detail = claim_identity(context, RULE_LOG_OF_PRODUCT, parts, new_terms);
  if (!detail)
    return;
  for (uint32_t i = 0; i < parts.count; i += 2) {
    VEC_ADD(terms->scratch, literals,
            term_compare(terms, parts.items[i], REL_LE, term_number(terms, Q_ZERO)));
    VEC_ADD(
        terms->scratch, summands,
        term_scale(terms, parts.items[i + 1].scalar, term_apply1(terms, TERM_LOG, parts.items[i])));
  }
  VEC_ADD(terms->scratch, literals,
          term_compare(terms, term_apply1(terms, TERM_LOG, product), REL_EQ,
                       term_sum(terms, summands.items, summands.count)));
  Clause *clause =
      board_clause(context->board, RULE_LOG_OF_PRODUCT, literals.items, literals.count);
  if (clause)
    clause->step->detail = detail;
}

static void split_log(Context *context, const Term *logarithm, bool new_terms) {
  Terms *terms = context->terms;
  Scaled argument = logarithm->args[0];
  const Term *inner = argument.term;
  if (new_terms && q_is_one(argument.scalar)) {
    if (inner->op == TERM_QUOTIENT)
      lemma_add_once(context, LEMMA_LOG_OF_QUOTIENT, inner->args);
    if (inner->op == TERM_POWER)
      lemma_add_once(context, LEMMA_LOG_OF_POWER, inner->args);
    if (inner->op == TERM_ROOT)
      lemma_add_once(context, LEMMA_LOG_OF_POWER,
                     (Scaled[]){inner->args[0], root_exponent(terms, inner)});
  }
  ScaledList parts = {0};
  if (!scaled_is_number(argument) && positive_parts(context->board, argument, &parts))
    add_log_of_product(context, argument, parts, new_terms);
}

// log(p) = log(p/q) + log(q), and the logarithm of an integer is a sum over the coprime base.
static void split_log_of_number(Context *context, Q number, Powers base) {
  Terms *terms = context->terms;
  Arena *scratch = terms->scratch;
  ScaledList parts = {0};
  Q whole = q_numerator(scratch, number), rest = whole;
  if (!q_is_integer(number)) {
    add_part(terms, &parts, term_number(terms, number), Q_ONE);
    add_part(terms, &parts, term_number(terms, q_denominator(scratch, number)), Q_ONE);
    rest = Q_ONE;
  }
  for (uint32_t i = 0; i < base.count && !q_equal(base.items[i].base, whole); i++) {
    Q member = base.items[i].base;
    int64_t times = 0;
    for (; q_is_integer(q_div(scratch, rest, member)); times++)
      rest = q_div(scratch, rest, member);
    board_spend(context->board, 4 * (uint64_t)(times + 1));
    if (times)
      add_part(terms, &parts, term_number(terms, member), q_from_int(scratch, times));
  }
  if (parts.count && q_is_one(rest))
    add_log_of_product(context, term_number(terms, whole), parts, true);
}

static void relate_logs_of_numbers(Context *context) {
  Arena *scratch = context->terms->scratch;
  Powers numbers = {0};
  for (const Named *named = context->board->builtin_families[TERM_LOG].newest;
       named && numbers.count < MAX_NUMBERS; named = named->older_relative) {
    Scaled argument = named->term->args[0];
    if (scaled_is_number(argument) && q_sign(argument.scalar) > 0 &&
        q_bits(argument.scalar) <= MAX_NUMBER_BITS)
      VEC_ADD(scratch, numbers, (Power){argument.scalar, Q_ONE});
  }
  if (numbers.count < 2)
    return;
  Powers integers = {0};
  for (uint32_t i = 0; i < numbers.count; i++)
    if (q_is_integer(numbers.items[i].base))
      VEC_ADD(scratch, integers, numbers.items[i]);
  Powers base = powers_reduce(scratch, integers.items, integers.count);
  for (uint32_t i = 0; i < numbers.count; i++)
    split_log_of_number(context, numbers.items[i].base, base);
}

// Where exp and log both occur, each is applied to the other, which lets them be compared.
static void add_inverse(Context *context, const Term *term) {
  if (term->args[0].term->op != (term->op == TERM_EXP ? TERM_LOG : TERM_EXP))
    lemma_add_once(context, term->op == TERM_EXP ? LEMMA_LOG_OF_EXP : LEMMA_EXP_OF_LOG, term->args);
}

static void add_identities(Context *context, Exponentials *module, Pass pass) {
  Board *board = context->board;
  uint64_t version = (uint64_t)board->names.count + board->facts.count;
  uint32_t new_terms = pass == PASS_EXPLORE ? context->effort.new_terms : 0;
  if (module->seen[pass] == version || (pass == PASS_EXPLORE && !new_terms))
    return;
  TRAIL_SET(&board->branch, module->seen[pass], version);
  Family exps = board->builtin_families[TERM_EXP], logs = board->builtin_families[TERM_LOG];
  if (exps.count + logs.count < 2 ||
      (!new_terms && exps.count + logs.count > 8 * context->effort.relatives))
    return;
  if (new_terms)
    relate_logs_of_numbers(context);
  for (int kind = 0; kind < 2; kind++) {
    for (const Named *named = (kind ? logs : exps).newest; named; named = named->older_relative) {
      ArenaMark mark = arena_mark(&board->scratch);
      board_spend(board, 4);
      if (kind)
        split_log(context, named->term, new_terms);
      else
        split_exp(context, named->term->args[0], new_terms);
      if (new_terms >= 2 && exps.count && logs.count)
        add_inverse(context, named->term);
      arena_release(&board->scratch, mark);
    }
  }
}

static void deduce(Context *context, void *state) {
  Exponentials *module = state;
  relatives_visit(context, &module->relatives, OP_BIT(TERM_EXP) | OP_BIT(TERM_LOG),
                  LEMMA_EXP_MONOTONE, add_monotonicity);
  add_identities(context, module, PASS_DEDUCE);
}

static void explore(Context *context, void *state) {
  add_identities(context, state, PASS_EXPLORE);
}

const Module EXP_MODULE = {
    .kind = MODULE_EXP,
    .wakes_on = OP_BIT(TERM_EXP) | OP_BIT(TERM_LOG),
    .state_size = sizeof(Exponentials),
    .passes = {propagate, deduce, explore},
};
