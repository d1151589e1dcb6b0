// The rules on comparisons. The givens are the premises and then the negations of the conclusion's
// literals, and each rule shows that they cannot all hold.
#include "base/powers.h"
#include "check/rules.h"

static const char SIGNS_FIT[] = "some signs fit all the givens";

static void add_given(Store *store, Inference *inference, Literal literal, bool negated) {
  if (literal.relation == REL_NEVER)
    store_reject(store, "an arithmetic rule takes only literals that are written as comparisons");
  if (negated)
    literal.relation = relation_not(literal.relation);
  VEC_ADD(&store->scratch, inference->givens, literal);
}

bool arithmetic_suppose_givens(Store *store, Inference *inference) {
  for (uint32_t i = 0; i < inference->premises.count; i++) {
    if (inference->premises.items[i].count != 1)
      store_reject(store, "premise %u is not one comparison", i + 1);
    add_given(store, inference, inference->premises.items[i].literals[0], false);
  }
  for (uint32_t i = 0; i < inference->conclusion.count; i++)
    add_given(store, inference, inference->conclusion.literals[i], true);
  bool possible = true;
  for (uint32_t i = 0; i < inference->givens.count; i++) {
    Literal given = inference->givens.items[i];
    int sign = q_sign(given.difference.scalar);
    if (value_is_number(given.difference))
      possible = possible && (given.relation & relation_of_sign(sign));
    else
      store_notes(store, given.difference.node)->signs &= relation_times(given.relation, sign);
  }
  return possible;
}

Relation arithmetic_given_signs(Store *store, Value value) {
  int sign = q_sign(value.scalar);
  if (value_is_number(value) || value.node->op == OP_BASE)
    return relation_of_sign(sign);
  return relation_times(store_notes(store, value.node)->signs, sign);
}

Relation arithmetic_factor_signs(Store *store, Value value) {
  const Node *node = value.node;
  if (node->op != OP_PRODUCT)
    return arithmetic_given_signs(store, value);
  Relation signs = relation_of_sign(q_sign(value.scalar));
  store_spend(store, node->count);
  for (uint32_t i = 0; i < node->count; i++) {
    Relation factor = arithmetic_given_signs(store, value_of(node->args[i].node));
    if (q_is_even(node->args[i].scalar))
      factor = (factor | relation_times(factor, -1)) & REL_GE;
    signs = relation_product(signs, factor);
  }
  return signs & arithmetic_given_signs(store, value);
}

const char *check_order(Replay *replay, Inference *inference) {
  for (uint32_t i = 0; i < inference->givens.count; i++)
    if (arithmetic_given_signs(replay->store, inference->givens.items[i].difference) == REL_NEVER)
      return NULL;
  return SIGNS_FIT;
}

const char *check_sign(Replay *replay, Inference *inference) {
  (void)inference;
  Value product = reader_numeric(replay->reader);
  return arithmetic_factor_signs(replay->store, product) == REL_NEVER ? NULL : SIGNS_FIT;
}

// A*a - A*b = A * (a - b), where A is the first given's difference and a, b are the sides of the
// given at `place`.
static const char *check_multiple(Store *store, const Inference *inference, uint32_t place) {
  if (inference->premises.count != 2 || inference->givens.count != 3)
    return "the rule takes two premises and concludes one comparison";
  Literal factor = inference->givens.items[0], plain = inference->givens.items[place];
  Value left = normal_apply2(store, OP_PRODUCT, factor.difference, plain.left);
  Value right = normal_apply2(store, OP_PRODUCT, factor.difference, plain.right);
  Relation signs = relation_product(factor.relation, plain.relation);
  return signs & arithmetic_given_signs(store, normal_subtract(store, left, right)) ? SIGNS_FIT
                                                                                    : NULL;
}

const char *check_scale(Replay *replay, Inference *inference) {
  return check_multiple(replay->store, inference, 1);
}

const char *check_cancel(Replay *replay, Inference *inference) {
  return check_multiple(replay->store, inference, 2);
}

static const Q *read_weights(Replay *replay, const Inference *inference) {
  Q *weights = ARENA_ARRAY(&replay->store->scratch, Q, inference->givens.count);
  for (uint32_t i = 0; i < inference->givens.count; i++)
    weights[i] = reader_number(replay->reader);
  return weights;
}

// Adds weight * d to a sum that may have the signs `total`, where d has the signs `signs`. Returns
// false if that summand may be negative. The weight is not 0.
static bool add_signs(Relation *total, Q weight, Relation signs) {
  Relation summand = relation_times(signs, q_sign(weight));
  *total = ((*total | summand) & REL_GT) | (*total & summand & REL_EQ);
  return !(summand & REL_LT);
}

static const char WRONG_WAY[] = "a weight has the wrong sign for its given";
static const char NO_CONTRADICTION[] = "the weighted sum is no contradiction";

const char *check_linear(Replay *replay, Inference *inference) {
  Store *store = replay->store;
  const Q *weights = read_weights(replay, inference);
  Values summands = {0};
  Relation signs = REL_EQ;
  for (uint32_t i = 0; i < inference->givens.count; i++) {
    Literal given = inference->givens.items[i];
    if (q_is_zero(weights[i]))
      continue;
    if (!add_signs(&signs, weights[i], given.relation))
      return WRONG_WAY;
    VEC_ADD(&store->scratch, summands, normal_scale(store, weights[i], given.difference));
  }
  Value total = normal_apply(store, OP_SUM, NULL, summands.items, summands.count);
  if (!value_is_number(total))
    return "the weighted sum is not a number";
  return signs & relation_of_sign(q_sign(total.scalar)) ? NO_CONTRADICTION : NULL;
}

// A sum of multiples of log|t|, for factors t and for numbers.
typedef struct {
  Values factors;
  Powers numbers;
} Logarithms;

// The value is not 0, so none of its factors is.
static void add_logarithm(Store *store, Logarithms *sum, Q weight, Value value) {
  Arena *scratch = &store->scratch;
  VEC_ADD(scratch, sum->numbers, (Power){q_abs(scratch, value.scalar), weight});
  normal_add_factors(store, &sum->factors, value.node, weight);
}

// If a and b have the same strict sign s, then log|a| - log|b| has the sign of s * (a - b).
const char *check_multiply(Replay *replay, Inference *inference) {
  Store *store = replay->store;
  const Q *weights = read_weights(replay, inference);
  Logarithms sum = {0};
  Relation signs = REL_EQ;
  for (uint32_t i = 0; i < inference->givens.count; i++) {
    Literal given = inference->givens.items[i];
    if (q_is_zero(weights[i]))
      continue;
    Relation shared = arithmetic_factor_signs(store, given.left);
    if ((shared != REL_GT && shared != REL_LT) ||
        arithmetic_factor_signs(store, given.right) != shared)
      return "the sides of a weighted given are not known to have one strict sign";
    if (!add_signs(&signs, weights[i], relation_times(given.relation, relation_side(shared))))
      return WRONG_WAY;
    add_logarithm(store, &sum, weights[i], given.left);
    add_logarithm(store, &sum, q_neg(&store->scratch, weights[i]), given.right);
  }
  normal_collect(store, &sum.factors);
  for (uint32_t i = 0; i < sum.factors.count; i++) {
    Value factor = sum.factors.items[i];
    if (factor.node->op != OP_BASE)
      return "the logarithm of a factor does not cancel";
    VEC_ADD(&store->scratch, sum.numbers, (Power){factor.node->args[0].scalar, factor.scalar});
  }
  int sign = powers_compare_with_one(&store->scratch, sum.numbers.items, sum.numbers.count);
  return signs & relation_of_sign(sign) ? NO_CONTRADICTION : NULL;
}

// By `integer RELATION bound`.
static void narrow(Arena *arena, IntegerRange *range, Relation relation, Q bound) {
  bool strict = relation_is_strict(relation);
  Q below = q_floor(arena, bound), above = q_ceil(arena, bound);
  Q least = strict ? q_add(arena, below, Q_ONE) : above;
  Q greatest = strict ? q_sub(arena, above, Q_ONE) : below;
  if (!(relation & REL_LT) && (!range->has_least || q_compare(least, range->least) > 0)) {
    range->has_least = true;
    range->least = least;
  }
  if (!(relation & REL_GT) && (!range->has_greatest || q_compare(greatest, range->greatest) < 0)) {
    range->has_greatest = true;
    range->greatest = greatest;
  }
}

// The node 1 has the lowest id, so it can only be a sum's first summand.
static Q constant_part(Store *store, Value value) {
  if (value.node->op != OP_SUM || !value_is_number(value.node->args[0]))
    return Q_ZERO;
  return q_mul(&store->scratch, value.scalar, value.node->args[0].scalar);
}

bool arithmetic_integer_range(Store *store, const Inference *inference, IntegerRange *range) {
  Arena *scratch = &store->scratch;
  for (uint32_t i = 0; i < inference->givens.count; i++) {
    Literal given = inference->givens.items[i];
    if (value_is_number(given.difference))
      continue;
    Q constant = constant_part(store, given.difference);
    Value rest = normal_subtract(store, given.difference, normal_number(store, constant));
    if (rest.node->sort != SORT_INT || (range->node && range->node != rest.node))
      return false;
    range->node = rest.node;
    narrow(scratch, range, relation_times(given.relation, q_sign(rest.scalar)),
           q_div(scratch, q_neg(scratch, constant), rest.scalar));
  }
  return true;
}

const char *check_integer(Replay *replay, Inference *inference) {
  IntegerRange range = {0};
  if (!arithmetic_integer_range(replay->store, inference, &range))
    return "the givens do not bound one integer";
  bool empty = range.has_least && range.has_greatest && q_compare(range.least, range.greatest) > 0;
  return empty ? NULL : "an integer fits all the givens";
}
