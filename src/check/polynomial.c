// The rule `polynomial`: a ring identity among the givens. A polynomial here is a collected list of
// values whose nodes are 1, products or single factors.
#include "check/rules.h"

enum { MAX_EXPANDED = 16, MAX_EXPONENT = 255 };
enum { MAX_NESTING = 4000 }; // below the store's limit, because the frames of `expand` are large

static Values single(Store *store, Value value) {
  Values polynomial = {0};
  if (!q_is_zero(value.scalar))
    VEC_ADD(&store->scratch, polynomial, value);
  return polynomial;
}

static Values multiply(Store *store, Values a, Values b) {
  Values product = {0};
  for (uint32_t i = 0; i < a.count; i++) {
    for (uint32_t j = 0; j < b.count; j++)
      VEC_ADD(&store->scratch, product, normal_apply2(store, OP_PRODUCT, a.items[i], b.items[j]));
    if (product.count > 1024 && product.count + b.count > product.capacity)
      normal_collect(store, &product);
  }
  if (a.count > 1 && b.count > 1)
    normal_collect(store, &product);
  return product;
}

static Values times_power(Store *store, Values product, Values base, int64_t exponent) {
  for (; exponent > 0; exponent--)
    product = multiply(store, product, base);
  return product;
}

static Values expand(Store *store, Value value);

static Values expand_product(Store *store, Value value) {
  Values product = single(store, normal_number(store, value.scalar));
  for (uint32_t i = 0; i < value.node->count; i++) {
    Value factor = value.node->args[i];
    int64_t exponent;
    if (factor.node->op == OP_SUM && q_to_int(factor.scalar, &exponent) &&
        exponent <= MAX_EXPANDED) {
      product = times_power(store, product, expand(store, value_of(factor.node)), exponent);
    } else {
      Value whole = q_is_one(factor.scalar)
                        ? value_of(factor.node)
                        : store_node(store, OP_PRODUCT, factor.node->sort, NULL, &factor, 1);
      product = multiply(store, product, single(store, whole));
    }
  }
  return product;
}

static Values expand(Store *store, Value value) {
  if (value.node->op != OP_SUM && value.node->op != OP_PRODUCT)
    return single(store, value);
  store_descend(store);
  if (store->depth > MAX_NESTING)
    store_reject(store, "a polynomial is nested too deeply");
  Values polynomial = value.node->op == OP_PRODUCT ? expand_product(store, value) : (Values){0};
  for (uint32_t i = 0; value.node->op == OP_SUM && i < value.node->count; i++) {
    Values part = expand(store, normal_scale(store, value.scalar, value.node->args[i]));
    for (uint32_t k = 0; k < part.count; k++)
      VEC_ADD(&store->scratch, polynomial, part.items[k]);
  }
  normal_collect(store, &polynomial);
  store_ascend(store);
  return polynomial;
}

// The powers of one given's difference, as far as they were needed.
typedef VEC(Values) Ladder;

// What outlives one summand is in the arena `held`, so that the scratch arena can be released.
static void hold(Arena *held, Values *list, Values more) {
  for (uint32_t i = 0; i < more.count; i++)
    VEC_ADD(held, *list, (Value){q_keep(held, more.items[i].scalar), more.items[i].node});
}

static Values power_of_given(Store *store, Arena *held, Ladder *ladder, const Literal *given,
                             uint32_t exponent) {
  while (ladder->count < exponent) {
    Values next = {0};
    hold(held, &next,
         ladder->count ? multiply(store, VEC_LAST(*ladder), ladder->items[0])
                       : expand(store, given->difference));
    VEC_ADD(held, *ladder, next);
  }
  return ladder->items[exponent - 1];
}

// Reads what follows `(`. Returns the summand, and the signs that it may have.
static Values read_summand(Replay *replay, const Inference *inference, Arena *held, Ladder *ladders,
                           Relation *signs) {
  Store *store = replay->store;
  Value cofactor = reader_numeric(replay->reader), square = reader_numeric(replay->reader);
  *signs = value_is_number(cofactor) ? relation_of_sign(q_sign(cofactor.scalar)) : REL_ANY;
  *signs = relation_product(*signs, !value_is_number(square)   ? REL_GE
                                    : q_is_zero(square.scalar) ? REL_EQ
                                                               : REL_GT);
  Values summand = times_power(store, expand(store, cofactor), expand(store, square), 2);
  while (!reader_accept(replay->reader, ")")) {
    uint32_t given = reader_index(replay->reader) - 1, exponent = reader_index(replay->reader);
    if (given >= inference->givens.count || exponent > MAX_EXPONENT)
      store_reject(store, "a summand cites no given, or too high a power of one");
    *signs = relation_product(
        *signs, relation_power(inference->givens.items[given].relation, exponent % 2 == 0));
    summand = multiply(
        store, summand,
        power_of_given(store, held, &ladders[given], &inference->givens.items[given], exponent));
  }
  return summand;
}

const char *check_polynomial(Replay *replay, Inference *inference) {
  Store *store = replay->store;
  Ladder *ladders = ARENA_ARRAY(&store->scratch, Ladder, inference->givens.count);
  Values total = {0};
  Relation total_signs = REL_EQ;
  Arena held;
  arena_init(&held, store->scratch.heap);
  while (reader_accept(replay->reader, "(")) {
    ArenaMark mark = arena_mark(&store->scratch);
    Relation signs;
    hold(&held, &total, read_summand(replay, inference, &held, ladders, &signs));
    total_signs = relation_sum(total_signs, signs);
    arena_release(&store->scratch, mark);
  }
  normal_collect(store, &total);
  bool is_number = total.count == 0 || (total.count == 1 && value_is_number(total.items[0]));
  Relation sign = relation_of_sign(total.count ? q_sign(total.items[0].scalar) : 0);
  arena_clear(&held);
  if (!is_number)
    return "the summands do not add up to a number";
  return total_signs & sign ? "the summands may add up to that number" : NULL;
}
