// The rules that state a fact about a built-in operation. Each builds its fact, an implication,
// from the step's arguments, and requires the clause to hold its conclusion and its conditions'
// negations.
#include "check/rules.h"

static const char LACKS_CONDITION[] = "the clause lacks the negation of a condition";

static bool shows_comparison(Store *store, Value a, Relation relation, Value b) {
  return logic_shows(store, normal_compare(store, a, relation, b));
}

static const char *conclude(Store *store, Value formula) {
  return logic_shows(store, value_not(formula)) ? NULL : "the clause lacks the rule's conclusion";
}

static const LemmaStatement *read_lemma(Replay *replay) {
  for (Lemma lemma = 0; lemma < LEMMA_COUNT; lemma++) {
    if (!reader_accept(replay->reader, lemma_name(lemma)))
      continue;
    LemmaStatement *statement = &replay->lemmas->statements[lemma];
    if (!statement->conclusion)
      *statement = lemma_read(&replay->lemmas->syntax, lemma);
    return statement;
  }
  reader_expected(replay->reader, "the name of a lemma");
}

const char *check_lemma(Replay *replay, Inference *inference) {
  (void)inference;
  Store *store = replay->store;
  const LemmaStatement *lemma = read_lemma(replay);
  Value values[LEMMA_MAX_VARIABLES];
  for (uint32_t i = 0; i < lemma->variable_count; i++) {
    values[i] = reader_value(replay->reader);
    if (!value_has_sort(values[i], lemma->variables[i]->sort))
      store_reject(store, "value %u is not of its variable's sort", i + 1);
  }
  for (uint32_t i = 0; i < lemma->hypotheses.count; i++)
    if (!logic_shows(store, translate_lemma(store, lemma, values, lemma->hypotheses.items[i])))
      return LACKS_CONDITION;
  return conclude(store, translate_lemma(store, lemma, values, lemma->conclusion));
}

static Value equality(Store *store, Value a, Value b) {
  return normal_apply2(store, value_is_formula(a) ? OP_IFF : OP_EQUAL, a, b);
}

// p ==> ite(p, a, b) = a,  and  not p ==> ite(p, a, b) = b
const char *check_choice(Replay *replay, Inference *inference) {
  (void)inference;
  Store *store = replay->store;
  const Definition *ite = reader_term(replay->reader);
  if (ite->op != OP_ITE)
    return "the term is not an `ite`";
  const Value *args = ite->args.items;
  const char *fault = LACKS_CONDITION;
  if (logic_shows(store, args[0]))
    fault = conclude(store, equality(store, ite->value, args[1]));
  if (fault && logic_shows(store, value_not(args[0])))
    fault = conclude(store, equality(store, ite->value, args[2]));
  return fault;
}

// a = b, ... ==> f(a, ...) = f(b, ...).  A quantifier and a witness depend on how their arguments
// are written; everything else, unspecified values included, depends on their values alone.
const char *check_congruence(Replay *replay, Inference *inference) {
  (void)inference;
  Store *store = replay->store;
  const Definition *first = reader_term(replay->reader), *second = reader_term(replay->reader);
  if (first->op != second->op || first->name != second->name ||
      first->args.count != second->args.count || first->op == OP_FORALL || first->op == OP_WITNESS)
    return "the terms are not applications of one function";
  for (uint32_t i = 0; i < first->args.count; i++) {
    Value a = first->args.items[i], b = second->args.items[i];
    store_spend(store, 1);
    if (!value_equal(a, b) && !logic_shows(store, equality(store, a, b)))
      return LACKS_CONDITION;
  }
  return conclude(store, equality(store, first->value, second->value));
}

static bool shows_all(Store *store, Value bound, Relation relation, Values args) {
  for (uint32_t i = 0; i < args.count; i++)
    if (!shows_comparison(store, bound, relation, args.items[i]))
      return false;
  return true;
}

// min(a, ...) <= a.   u <= a, ... ==> u <= min(a, ...),  and with <.   Likewise for max.
const char *check_extremum(Replay *replay, Inference *inference) {
  (void)inference;
  Store *store = replay->store;
  const Definition *term = reader_term(replay->reader);
  Value bound = reader_numeric(replay->reader);
  if (term->op != OP_MIN && term->op != OP_MAX)
    return "the term is not a `min` or a `max`";
  int side = term->op == OP_MIN ? -1 : 1;
  Relation weak = relation_towards(side, false), strict = relation_towards(side, true);
  store_spend(store, term->args.count);
  for (uint32_t i = 0; i < term->args.count; i++)
    if (value_equal(term->args.items[i], bound) &&
        shows_comparison(store, term->value, relation_not(weak), bound))
      return NULL;
  if (shows_comparison(store, bound, relation_not(weak), term->value) &&
      shows_all(store, bound, weak, term->args))
    return NULL;
  if (shows_comparison(store, bound, relation_not(strict), term->value) &&
      shows_all(store, bound, strict, term->args))
    return NULL;
  return "the clause is none of the rule's three";
}

typedef struct {
  Value term;
  Q times; // an integer other than 0
} Multiple;

typedef VEC(Multiple) Multiples;

static Multiples read_multiples(Replay *replay) {
  Multiples multiples = {0};
  while (reader_has_word(replay->reader)) {
    Value term = reader_numeric(replay->reader);
    Q times = reader_number(replay->reader);
    if (!q_is_integer(times))
      store_reject(replay->store, "a multiplicity is not an integer");
    if (!q_is_zero(times))
      VEC_ADD(&replay->store->scratch, multiples, (Multiple){term, times});
  }
  return multiples;
}

static Value power_of(Store *store, Value base, Q exponent) {
  return normal_apply2(store, OP_POWER, base, normal_number(store, exponent));
}

static Value combine(Store *store, Op op, Values args) {
  return normal_apply(store, op, NULL, args.items, args.count);
}

// The sum of m*u is 0  ==>  the product of exp(u)^m is 1; negative powers go to the other side.
const char *check_exp_of_sum(Replay *replay, Inference *inference) {
  (void)inference;
  Store *store = replay->store;
  Multiples multiples = read_multiples(replay);
  Values summands = {0}, above = {0}, below = {0};
  for (uint32_t i = 0; i < multiples.count; i++) {
    Multiple next = multiples.items[i];
    Values *side = q_sign(next.times) > 0 ? &above : &below;
    Value exponential = normal_apply1(store, OP_EXP, next.term);
    VEC_ADD(&store->scratch, summands, normal_scale(store, next.times, next.term));
    VEC_ADD(&store->scratch, *side,
            power_of(store, exponential, q_abs(&store->scratch, next.times)));
  }
  if (!q_is_zero(combine(store, OP_SUM, summands).scalar))
    return "the multiples do not add up to 0";
  Value left = combine(store, OP_PRODUCT, above);
  return conclude(store, equality(store, left, combine(store, OP_PRODUCT, below)));
}

// u > 0, ... ==> log(the product of u^m) = the sum of m*log(u)
const char *check_log_of_product(Replay *replay, Inference *inference) {
  (void)inference;
  Store *store = replay->store;
  Multiples multiples = read_multiples(replay);
  Values factors = {0}, summands = {0};
  for (uint32_t i = 0; i < multiples.count; i++) {
    Multiple next = multiples.items[i];
    if (!logic_shows(store, normal_sign(store, next.term, REL_GT)))
      return LACKS_CONDITION;
    Value logarithm = normal_apply1(store, OP_LOG, next.term);
    VEC_ADD(&store->scratch, factors, power_of(store, next.term, next.times));
    VEC_ADD(&store->scratch, summands, normal_scale(store, next.times, logarithm));
  }
  Value left = normal_apply1(store, OP_LOG, combine(store, OP_PRODUCT, factors));
  return conclude(store, equality(store, left, combine(store, OP_SUM, summands)));
}
