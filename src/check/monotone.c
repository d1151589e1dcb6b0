// The rule `monotone`: the mean value theorem. The checker differentiates the function for itself,
// and on the way requires what makes each of its parts continuous on the closed interval and
// differentiable on the open one.
#include "check/rules.h"

enum { MAX_NESTING = 2000 }; // below the store's limit, because the frames here are large

typedef struct {
  Store *store;
  Value variable, low, high;
  uint64_t stamp; // of the nodes whose `image` is their derivative
  const char *fault;
} Calculus;

// Whether it is shown that `value RELATION 0` all over the interval.
static bool shows_throughout(Calculus *calculus, bool closed, Value value, Relation relation) {
  Store *store = calculus->store;
  Value sign = normal_sign(store, value, relation);
  if (value_equal(sign, value_of(store->truth)))
    return true;
  Relation order = closed ? REL_LE : REL_LT;
  Value failure[] = {normal_compare(store, calculus->low, order, calculus->variable),
                     normal_compare(store, calculus->variable, order, calculus->high),
                     value_not(sign)};
  Value body = value_not(normal_apply(store, OP_AND, NULL, failure, COUNT_OF(failure)));
  return logic_shows(store, normal_apply2(store, OP_FORALL, calculus->variable, body));
}

static void require(Calculus *calculus, bool closed, Value value, Relation relation) {
  if (!shows_throughout(calculus, closed, value, relation))
    calculus->fault = "the clause lacks a condition for continuity or differentiability";
}

static Value times(Store *store, Value a, Value b) {
  return normal_apply2(store, OP_PRODUCT, a, b);
}

static Value power_of(Store *store, Value base, Q exponent) {
  return q_is_zero(exponent) ? value_of(store->one)
                             : normal_apply2(store, OP_POWER, base, normal_number(store, exponent));
}

// The derivative of a value whose node was visited.
static Value slope(Store *store, Value value) {
  return value_is_closed(value) ? normal_number(store, Q_ZERO)
                                : normal_scale(store, value.scalar, value.node->image);
}

static Value of_sum(Store *store, const Node *sum) {
  Value *summands = ARENA_ARRAY(&store->scratch, Value, sum->count);
  for (uint32_t i = 0; i < sum->count; i++)
    summands[i] = slope(store, sum->args[i]);
  return normal_apply(store, OP_SUM, NULL, summands, sum->count);
}

static Value of_product(Store *store, const Node *product) {
  Value *summands = ARENA_ARRAY(&store->scratch, Value, product->count);
  for (uint32_t i = 0; i < product->count; i++) {
    // A factor's scalar is its exponent, which the derivative has as a scalar.
    summands[i] = slope(store, product->args[i]);
    for (uint32_t k = 0; k < product->count && !q_is_zero(summands[i].scalar); k++) {
      Q exponent = q_sub(&store->scratch, product->args[k].scalar, k == i ? Q_ONE : Q_ZERO);
      summands[i] =
          times(store, summands[i], power_of(store, value_of(product->args[k].node), exponent));
    }
  }
  return normal_apply(store, OP_SUM, NULL, summands, product->count);
}

static Value of_quotient(Calculus *calculus, Value u, Value w) {
  Store *store = calculus->store;
  require(calculus, true, w, REL_NE);
  if (value_is_closed(w))
    return normal_apply2(store, OP_QUOTIENT, slope(store, u), w);
  Value above =
      normal_subtract(store, times(store, slope(store, u), w), times(store, u, slope(store, w)));
  return normal_apply2(store, OP_QUOTIENT, above, times(store, w, w));
}

// A root is continuous where it is defined, but has no derivative at 0.
static Value of_root(Calculus *calculus, Node *root) {
  Store *store = calculus->store;
  Value u = root->args[0];
  Q index = q_inverse(&store->scratch, root->args[1].scalar);
  if (q_is_even(index))
    require(calculus, true, u, REL_GE);
  require(calculus, false, u, REL_NE);
  Value below = power_of(store, value_of(root), q_sub(&store->scratch, index, Q_ONE));
  return normal_apply2(store, OP_QUOTIENT, slope(store, u), normal_scale(store, index, below));
}

static Value of_power(Calculus *calculus, Node *power) {
  Store *store = calculus->store;
  Value u = power->args[0], w = power->args[1];
  if (value_is_number(w) && !q_is_zero(w.scalar))
    return of_root(calculus, power);
  require(calculus, true, u, REL_GT);
  Value rate = times(store, slope(store, w), normal_apply1(store, OP_LOG, u));
  if (!value_is_closed(u))
    rate = normal_apply2(store, OP_SUM, rate,
                         times(store, w, normal_apply2(store, OP_QUOTIENT, slope(store, u), u)));
  return times(store, value_of(power), rate);
}

static Value of_function(Calculus *calculus, Node *node) {
  Store *store = calculus->store;
  Value u = node->args[0], inner = slope(store, u);
  switch (node->op) {
  case OP_EXP: return times(store, inner, value_of(node));
  case OP_SIN: return times(store, inner, normal_apply1(store, OP_COS, u));
  case OP_COS:
    return times(store, normal_scale(store, Q_MINUS_ONE, inner), normal_apply1(store, OP_SIN, u));
  case OP_LOG:
    require(calculus, true, u, REL_GT);
    return normal_apply2(store, OP_QUOTIENT, inner, u);
  default:
    return normal_apply2(store, OP_QUOTIENT, inner,
                         normal_apply2(store, OP_SUM, value_of(store->one), times(store, u, u)));
  }
}

static Value derivative_of(Calculus *calculus, Node *node) {
  Store *store = calculus->store;
  switch (node->op) {
  case OP_BOUND: return value_of(store->one);
  case OP_SUM: return of_sum(store, node);
  case OP_PRODUCT: return of_product(store, node);
  case OP_QUOTIENT: return of_quotient(calculus, node->args[0], node->args[1]);
  case OP_POWER: return of_power(calculus, node);
  case OP_EXP:
  case OP_LOG:
  case OP_SIN:
  case OP_COS:
  case OP_ARCTAN: return of_function(calculus, node);
  default: store_reject(store, "the variable occurs under an operation that has no derivative");
  }
}

// Every part is visited, so its conditions count even where its derivative is multiplied by 0.
static void differentiate(Calculus *calculus, Node *node) {
  Store *store = calculus->store;
  if (node->free_count == 0 || node->image_stamp == calculus->stamp)
    return;
  store_descend(store);
  if (store->depth > MAX_NESTING)
    store_reject(store, "a function is nested too deeply");
  for (uint32_t i = 0; i < node->count; i++)
    differentiate(calculus, node->args[i].node);
  store_ascend(store);
  node->image = derivative_of(calculus, node);
  node->image_stamp = calculus->stamp;
}

// Reads v, a real bound variable, and f, a numeric term in which no other is free.
static Value read_function(Replay *replay, Value *variable) {
  *variable = reader_open_value(replay->reader);
  Value function = reader_open_value(replay->reader);
  if (variable->node->op != OP_BOUND || variable->node->sort != SORT_REAL ||
      !q_is_one(variable->scalar))
    store_reject(replay->store, "the rule's first argument is not a real bound variable");
  if (value_is_formula(function) || function.node->free_count != 1 ||
      function.node->free[0] != variable->node)
    store_reject(replay->store, "the rule's second argument is no function of the first alone");
  return function;
}

// a <= b, f' >= 0 on (a, b) ==> f(a) <= f(b),  and likewise with <, > and <.
const char *check_monotone(Replay *replay, Inference *inference) {
  Store *store = replay->store;
  Calculus calculus = {.store = store};
  Value function = read_function(replay, &calculus.variable);
  calculus.low = reader_numeric(replay->reader);
  calculus.high = reader_numeric(replay->reader);
  Value rise =
      normal_subtract(store, translate_at(store, function, calculus.variable.node, calculus.high),
                      translate_at(store, function, calculus.variable.node, calculus.low));
  calculus.stamp = ++store->stamps;
  differentiate(&calculus, function.node);
  for (int strict = 0; strict <= 1; strict++) {
    Relation relation = relation_towards(1, strict);
    inference->strict = strict;
    if (logic_shows(store, normal_compare(store, calculus.high, relation, calculus.low)) &&
        logic_shows(store, normal_sign(store, rise, relation_not(relation))) &&
        shows_throughout(&calculus, false, slope(store, function), relation))
      return calculus.fault;
  }
  return "the clause lacks the order of the ends, the sign of the derivative or the conclusion";
}
