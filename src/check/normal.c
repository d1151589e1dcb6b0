#include "check/normal.h"

#include <stdlib.h>

// A power of a scalar is multiplied out up to this length. The format fixes the number.
enum { POWER_BITS = 1 << 14 };

static int by_node_then_scalar(const void *first, const void *second) {
  const Value *a = first, *b = second;
  if (a->node != b->node)
    return a->node->id < b->node->id ? -1 : 1;
  return q_compare(a->scalar, b->scalar);
}

static void sort_values(Store *store, Values values) {
  store_spend(store, 8 * (uint64_t)values.count);
  if (values.count > 1)
    qsort(values.items, values.count, sizeof(Value), by_node_then_scalar);
}

void normal_collect(Store *store, Values *values) {
  sort_values(store, *values);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < values->count;) {
    Value total = values->items[i++];
    for (; i < values->count && values->items[i].node == total.node; i++)
      total.scalar = q_add(&store->scratch, total.scalar, values->items[i].scalar);
    if (!q_is_zero(total.scalar))
      values->items[kept++] = total;
  }
  values->count = kept;
}

static Sort int_if_all_are(const Value *values, uint32_t count) {
  for (uint32_t i = 0; i < count; i++)
    if (!value_is_integer(values[i]))
      return SORT_REAL;
  return SORT_INT;
}

Value normal_scale(Store *store, Q scalar, Value value) {
  Q product = q_mul(&store->scratch, scalar, value.scalar);
  return (Value){product, q_is_zero(product) ? store->one : value.node};
}

// op(g*a, g*b, ...) = g * op(a, b, ...), where g has this sign and the size of the scalars' gcd.
static Value without_gcd(Store *store, Op op, Values args, int sign) {
  Q common = Q_ZERO;
  for (uint32_t i = 0; i < args.count; i++)
    common = q_gcd(&store->scratch, common, args.items[i].scalar);
  common = q_signed(&store->scratch, sign, common);
  for (uint32_t i = 0; i < args.count; i++)
    args.items[i].scalar = q_div(&store->scratch, args.items[i].scalar, common);
  Sort sort = int_if_all_are(args.items, args.count);
  return (Value){common, store_node(store, op, sort, NULL, args.items, args.count).node};
}

static Value sum(Store *store, const Value *args, uint32_t count) {
  Values summands = {0};
  for (uint32_t i = 0; i < count; i++) {
    const Node *node = args[i].node;
    if (node->op != OP_SUM)
      VEC_ADD(&store->scratch, summands, args[i]);
    for (uint32_t k = 0; node->op == OP_SUM && k < node->count; k++)
      VEC_ADD(&store->scratch, summands, normal_scale(store, args[i].scalar, node->args[k]));
  }
  normal_collect(store, &summands);
  if (summands.count < 2)
    return summands.count ? summands.items[0] : normal_number(store, Q_ZERO);
  return without_gcd(store, OP_SUM, summands, q_sign(summands.items[0].scalar));
}

Value normal_subtract(Store *store, Value a, Value b) {
  if (q_is_zero(b.scalar))
    return a;
  return sum(store, (Value[]){a, normal_scale(store, Q_MINUS_ONE, b)}, 2);
}

void normal_add_factors(Store *store, Values *factors, Node *node, Q times) {
  if (node->op != OP_PRODUCT && node->op != OP_ONE)
    VEC_ADD(&store->scratch, *factors, (Value){times, node});
  for (uint32_t i = 0; node->op == OP_PRODUCT && i < node->count; i++)
    VEC_ADD(&store->scratch, *factors, normal_scale(store, times, node->args[i]));
}

static Value product_of_factors(Store *store, Q scalar, Values factors) {
  normal_collect(store, &factors);
  if (q_is_zero(scalar) || factors.count == 0)
    return normal_number(store, scalar);
  if (factors.count == 1 && q_is_one(factors.items[0].scalar))
    return (Value){scalar, factors.items[0].node};
  Sort sort = int_if_all_are(factors.items, factors.count);
  return (Value){scalar,
                 store_node(store, OP_PRODUCT, sort, NULL, factors.items, factors.count).node};
}

static Value product(Store *store, const Value *args, uint32_t count) {
  Values factors = {0};
  Q scalar = Q_ONE;
  for (uint32_t i = 0; i < count; i++) {
    scalar = q_mul(&store->scratch, scalar, args[i].scalar);
    normal_add_factors(store, &factors, args[i].node, Q_ONE);
  }
  return product_of_factors(store, scalar, factors);
}

// Nothing is known of a/0, so nothing moves across a divisor that is not a number.
static Value quotient(Store *store, Value a, Value b) {
  if (value_is_number(b) && !q_is_zero(b.scalar))
    return normal_scale(store, q_inverse(&store->scratch, b.scalar), a);
  return store_node(store, OP_QUOTIENT, SORT_REAL, NULL, (Value[]){a, b}, 2);
}

// The exponent is a positive integer.
static Value whole_power(Store *store, Value base, Q exponent) {
  if (q_is_one(exponent))
    return base;
  Values factors = {0};
  normal_add_factors(store, &factors, base.node, exponent);
  Q scalar = base.scalar;
  if (!q_power_fits(scalar, exponent, POWER_BITS)) {
    Value size = normal_number(store, q_abs(&store->scratch, scalar));
    Value factor = store_node(store, OP_BASE, int_if_all_are(&size, 1), NULL, &size, 1);
    normal_add_factors(store, &factors, factor.node, exponent);
    scalar = q_small(q_sign(scalar));
  }
  return product_of_factors(store, q_power(&store->scratch, scalar, exponent), factors);
}

static Value power_node(Store *store, Value base, Value exponent) {
  return store_node(store, OP_POWER, SORT_REAL, NULL, (Value[]){base, exponent}, 2);
}

static Value root(Store *store, Value base, Q index) {
  Q exact;
  if (q_is_one(index))
    return base;
  if (value_is_number(base) && q_exact_root(&store->scratch, base.scalar, index, &exact))
    return normal_number(store, exact);
  return power_node(store, base, normal_number(store, q_inverse(&store->scratch, index)));
}

// x^(m/n) = root_n(x)^m and x^-y = 1/x^y, by definition. 0^0 is unspecified.
static Value power(Store *store, Value base, Value exponent) {
  if (!value_is_number(exponent))
    return power_node(store, base, exponent);
  Value one = value_of(store->one);
  if (q_is_zero(exponent.scalar))
    return value_is_number(base) && !q_is_zero(base.scalar) ? one
                                                            : power_node(store, base, exponent);
  Q size = q_abs(&store->scratch, exponent.scalar);
  Value result = whole_power(store, root(store, base, q_denominator(&store->scratch, size)),
                             q_numerator(&store->scratch, size));
  return q_sign(exponent.scalar) > 0 ? result : quotient(store, one, result);
}

// On anything but integers with b != 0, div and mod are unspecified integers.
static Value euclidean(Store *store, Op op, Value a, Value b) {
  if (!value_is_number(a) || !value_is_number(b) || !value_is_integer(a) || !value_is_integer(b) ||
      q_is_zero(b.scalar))
    return store_node(store, op, SORT_INT, NULL, (Value[]){a, b}, 2);
  Arena *scratch = &store->scratch;
  Q size = q_abs(scratch, b.scalar), times = q_floor(scratch, q_div(scratch, a.scalar, size));
  return normal_number(store, op == OP_DIV ? q_signed(scratch, q_sign(b.scalar), times)
                                           : q_sub(scratch, a.scalar, q_mul(scratch, times, size)));
}

static Value absolute(Store *store, Value a) {
  Value inner = value_of(a.node);
  if (!value_is_number(a))
    inner = store_node(store, OP_ABS, a.node->sort, NULL, &inner, 1);
  return (Value){q_abs(&store->scratch, a.scalar), inner.node};
}

static Value extremum(Store *store, Op op, const Value *args, uint32_t count) {
  Values sorted = {arena_copy(&store->scratch, args, count * sizeof(Value)), count, count};
  sort_values(store, sorted);
  sorted.count = 1;
  for (uint32_t i = 1; i < count; i++)
    if (!value_equal(sorted.items[i], VEC_LAST(sorted)))
      sorted.items[sorted.count++] = sorted.items[i];
  // Numbers come first, in rising order.
  if (sorted.count == 1 || value_is_number(VEC_LAST(sorted)))
    return op == OP_MIN ? sorted.items[0] : VEC_LAST(sorted);
  return without_gcd(store, op, sorted, 1);
}

static Value rounded(Store *store, Op op, Value a) {
  if (value_is_integer(a))
    return a;
  if (value_is_number(a))
    return normal_number(store, (op == OP_FLOOR ? q_floor : q_ceil)(&store->scratch, a.scalar));
  return store_node(store, op, SORT_INT, NULL, &a, 1);
}

Value normal_sign(Store *store, Value difference, Relation relation) {
  int sign = q_sign(difference.scalar);
  if (value_is_number(difference))
    return (Value){q_small(relation & relation_of_sign(sign) ? 1 : -1), store->truth};
  if (relation == REL_LE || relation == REL_GE || relation == REL_NE)
    return value_not(normal_sign(store, difference, relation_not(relation)));
  int side = relation == REL_EQ ? 1 : sign * relation_side(relation);
  Value args[] = {normal_number(store, Q_ZERO), {q_small(side), difference.node}};
  return store_node(store, relation == REL_EQ ? OP_EQUAL : OP_LESS, SORT_BOOL, NULL, args, 2);
}

Value normal_compare(Store *store, Value a, Relation relation, Value b) {
  return normal_sign(store, normal_subtract(store, a, b), relation);
}

static Value if_then_else(Store *store, const Value *args) {
  if (!value_is_formula(args[0]) || value_is_formula(args[1]) != value_is_formula(args[2]))
    store_reject(store, "`ite` takes a formula, then two numbers or two formulas");
  Sort sort = value_is_formula(args[1]) ? SORT_BOOL : int_if_all_are(args + 1, 2);
  return store_node(store, OP_ITE, sort, NULL, args, 3);
}

static Value forall(Store *store, const Value *args, uint32_t count) {
  for (uint32_t i = 0; i + 1 < count; i++)
    if (args[i].node->op != OP_BOUND || !q_is_one(args[i].scalar))
      store_reject(store,
                   "`forall` binds what is not a bound variable, or is one of an outer `forall`");
  if (!value_is_formula(args[count - 1]))
    store_reject(store, "the body of `forall` is not a formula");
  return store_node(store, OP_FORALL, SORT_BOOL, NULL, args, count);
}

// The formula must be closed: a counterexample to an open one would depend on its variables.
static Value witness(Store *store, const Value *args) {
  const Node *formula = args[0].node;
  int64_t place = 0;
  if (formula->op != OP_FORALL || !q_is_one(args[0].scalar) || !value_is_closed(args[0]) ||
      !value_is_number(args[1]) || !q_to_int(args[1].scalar, &place) || place < 1 ||
      place >= formula->count)
    store_reject(store, "`witness` takes a closed `forall` and the place of one of its variables");
  return store_node(store, OP_WITNESS, formula->args[place - 1].node->sort, NULL, args, 2);
}

typedef enum { TAKES_NUMBERS, TAKES_FORMULAS, TAKES_EITHER } Takes;
#define MANY UINT32_MAX

static const struct {
  const char *word;
  uint32_t fewest, most;
  Takes takes;
} OPERATIONS[OP_COUNT] = {
    [OP_SUM] = {"add", 0, MANY, TAKES_NUMBERS},
    [OP_PRODUCT] = {"mul", 0, MANY, TAKES_NUMBERS},
    [OP_SYMBOL] = {"symbol", 0, MANY, TAKES_EITHER},
    [OP_BOUND] = {"bound", 0, 0, TAKES_EITHER},
    [OP_WITNESS] = {"witness", 2, 2, TAKES_EITHER},
    [OP_ITE] = {"ite", 3, 3, TAKES_EITHER},
    [OP_PI] = {"pi", 0, 0, TAKES_NUMBERS},
    [OP_QUOTIENT] = {"quotient", 2, 2, TAKES_NUMBERS},
    [OP_POWER] = {"pow", 2, 2, TAKES_NUMBERS},
    [OP_DIV] = {"div", 2, 2, TAKES_NUMBERS},
    [OP_MOD] = {"mod", 2, 2, TAKES_NUMBERS},
    [OP_ABS] = {"abs", 1, 1, TAKES_NUMBERS},
    [OP_MIN] = {"min", 1, MANY, TAKES_NUMBERS},
    [OP_MAX] = {"max", 1, MANY, TAKES_NUMBERS},
    [OP_FLOOR] = {"floor", 1, 1, TAKES_NUMBERS},
    [OP_CEIL] = {"ceil", 1, 1, TAKES_NUMBERS},
    [OP_EXP] = {"exp", 1, 1, TAKES_NUMBERS},
    [OP_LOG] = {"log", 1, 1, TAKES_NUMBERS},
    [OP_SIN] = {"sin", 1, 1, TAKES_NUMBERS},
    [OP_COS] = {"cos", 1, 1, TAKES_NUMBERS},
    [OP_ARCTAN] = {"arctan", 1, 1, TAKES_NUMBERS},
    [OP_LESS] = {"less", 2, 2, TAKES_NUMBERS},
    [OP_EQUAL] = {"equal", 2, 2, TAKES_NUMBERS},
    [OP_AND] = {"and", 0, MANY, TAKES_FORMULAS},
    [OP_IFF] = {"iff", 2, 2, TAKES_FORMULAS},
    [OP_FORALL] = {"forall", 2, MANY, TAKES_EITHER},
};

const char *normal_op_word(Op op) {
  return OPERATIONS[op].word;
}

static void check_arguments(Store *store, Op op, const Value *args, uint32_t count) {
  Takes takes = OPERATIONS[op].takes;
  if (count < OPERATIONS[op].fewest || count > OPERATIONS[op].most)
    store_reject(store, "`%s` has the wrong number of arguments", OPERATIONS[op].word);
  for (uint32_t i = 0; takes != TAKES_EITHER && i < count; i++)
    if (value_is_formula(args[i]) != (takes == TAKES_FORMULAS))
      store_reject(store, "`%s` has an argument of the wrong sort", OPERATIONS[op].word);
}

Value normal_apply(Store *store, Op op, const Name *name, const Value *args, uint32_t count) {
  check_arguments(store, op, args, count);
  if (name)
    return store_node(store, op, name->sort, name, args, count);
  switch (op) {
  case OP_SUM: return sum(store, args, count);
  case OP_PRODUCT: return product(store, args, count);
  case OP_WITNESS: return witness(store, args);
  case OP_ITE: return if_then_else(store, args);
  case OP_QUOTIENT: return quotient(store, args[0], args[1]);
  case OP_POWER: return power(store, args[0], args[1]);
  case OP_DIV:
  case OP_MOD: return euclidean(store, op, args[0], args[1]);
  case OP_ABS: return absolute(store, args[0]);
  case OP_MIN:
  case OP_MAX: return extremum(store, op, args, count);
  case OP_FLOOR:
  case OP_CEIL: return rounded(store, op, args[0]);
  case OP_LESS: return normal_compare(store, args[0], REL_LT, args[1]);
  case OP_EQUAL: return normal_compare(store, args[0], REL_EQ, args[1]);
  case OP_AND:
  case OP_IFF: return store_node(store, op, SORT_BOOL, NULL, args, count);
  case OP_FORALL: return forall(store, args, count);
  default: return store_node(store, op, SORT_REAL, NULL, args, count);
  }
}

Value normal_apply1(Store *store, Op op, Value a) {
  return normal_apply(store, op, NULL, &a, 1);
}

Value normal_apply2(Store *store, Op op, Value a, Value b) {
  return normal_apply(store, op, NULL, (Value[]){a, b}, 2);
}
