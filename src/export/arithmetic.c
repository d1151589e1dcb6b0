// The rules on products of check/arithmetic.c and check/polynomial.c. Each finds the signs of some
// products, which linear arithmetic then takes as variables.
#include "export/walk.h"

static Phrase *contradiction(Export *export, const Fact *facts, uint32_t count) {
  return by_linear(export, falsehood(export), facts, count).proof;
}

static Phrase *opaque(Export *export, Phrase *phrase) {
  return phrase_wrap(&export->phrases, PHRASE_OPAQUE, phrase);
}

// `term RELATION 0`, where the given says just that of a term that is linearly the same.
static Signed restated(Export *export, uint32_t place, Phrase *term) {
  Signed known = {term, export->inference->givens.items[place].relation, NULL};
  known.proof =
      by_linear(export, signs_fact(export, known).says, &export->givens.items[place], 1).proof;
  return known;
}

Phrase *refute_sign(Export *export) {
  return signs_by_factors(export, reader_numeric(&export->reader)).proof;
}

// A*(a - b) has a sign, and it is A*a - A*b, which has another.
static Phrase *refute_multiple(Export *export, uint32_t place) {
  Phrasebook *book = &export->phrases;
  const Literal *givens = export->inference->givens.items;
  Phrase *factor = say(export, givens[0].difference);
  Phrase *a = say(export, givens[place].left), *b = say(export, givens[place].right);
  Signed product = signs_of_product(export, restated(export, 0, factor),
                                    restated(export, place, phrase_binary(book, EXPR_SUB, a, b)));
  Phrase *spread = phrase_binary(book, EXPR_SUB, phrase_binary(book, EXPR_MUL, factor, a),
                                 phrase_binary(book, EXPR_MUL, factor, b));
  Phrase *identity = by_ring(export, OPEN_NOTHING, product.term, spread).proof;
  Same normal = same_through(export, identity, spread);
  product.term = opaque(export, product.term);
  Fact equation = {phrase_same(book, product.term, say(export, normal.value)), normal.proof};
  return contradiction(export, FACT_LIST(signs_fact(export, product), equation,
                                         signs_fact(export, signs_given(export, normal.value))));
}

Phrase *refute_scale(Export *export) {
  return refute_multiple(export, 1);
}

Phrase *refute_cancel(Export *export) {
  return refute_multiple(export, 2);
}

// ---- multiply ----

// 0 < low <= high, or 0 < low < high.
typedef struct {
  Phrase *low, *high;
  bool strict;
  Phrase *proof;
} Ordered;

static Phrase *ordered_statement(Export *export, Phrase *low, Phrase *high, bool strict) {
  Phrasebook *book = &export->phrases;
  return phrase_binary(book, EXPR_AND, phrase_compare(book, phrase_real(book, Q_ZERO), REL_LT, low),
                       phrase_compare(book, low, strict ? REL_LT : REL_LE, high));
}

static Phrase *strictness(Export *export, bool strict) {
  return phrase_library(&export->phrases, strict ? "strictly" : "weakly");
}

// The magnitudes of the given's sides, in the order that the weight's sign says, to its power.
static Ordered weighted(Export *export, uint32_t place, Q weight) {
  Phrasebook *book = &export->phrases;
  Store *store = export->store;
  Literal given = export->inference->givens.items[place];
  Value low = q_sign(weight) > 0 ? given.right : given.left;
  Value high = q_sign(weight) > 0 ? given.left : given.right;
  Signed sign = signs_by_factors(export, low);
  Q unit = q_small(relation_side(sign.signs)), times = q_abs(&store->scratch, weight);
  Ordered pair = {say(export, normal_scale(store, unit, low)),
                  say(export, normal_scale(store, unit, high)), relation_is_strict(given.relation),
                  NULL};
  pair.proof = by_linear(export, ordered_statement(export, pair.low, pair.high, pair.strict),
                         FACT_LIST(signs_fact(export, sign), export->givens.items[place]))
                   .proof;
  if (q_is_one(times))
    return pair;
  Phrase *less = phrase_number(book, q_sub(&store->scratch, times, Q_ONE), TYPE_NATURAL);
  return (Ordered){phrase_raise(book, pair.low, times), phrase_raise(book, pair.high, times),
                   pair.strict,
                   CITE(book, "ordered_powers", strictness(export, pair.strict), pair.low,
                        pair.high, less, pair.proof)};
}

static Ordered multiplied(Export *export, Ordered a, Ordered b) {
  Phrasebook *book = &export->phrases;
  return (Ordered){phrase_binary(book, EXPR_MUL, a.low, b.low),
                   phrase_binary(book, EXPR_MUL, a.high, b.high), a.strict || b.strict,
                   CITE(book, "ordered_products", strictness(export, a.strict),
                        strictness(export, b.strict), phrase_or_hole(book, a.low),
                        phrase_or_hole(book, a.high), b.low, b.high, a.proof, b.proof)};
}

static Ordered weighted_product(Export *export, const Q *weights, Q unit) {
  Ordered total = {0};
  for (uint32_t i = 0; i < export->givens.count; i++) {
    if (q_is_zero(weights[i]))
      continue;
    Ordered next = weighted(export, i, q_div(&export->store->scratch, weights[i], unit));
    total = total.proof ? multiplied(export, total, next) : next;
  }
  return total;
}

// With whole weights there is no need for logarithms: the two products are multiples of one term.
Phrase *refute_multiply(Export *export) {
  Arena *scratch = &export->store->scratch;
  Q *weights = ARENA_ARRAY(scratch, Q, export->givens.count), unit = Q_ZERO;
  for (uint32_t i = 0; i < export->givens.count; i++) {
    weights[i] = reader_number(&export->reader);
    unit = q_gcd(scratch, unit, weights[i]);
  }
  Ordered total = weighted_product(export, weights, unit);
  Value low = same_normal(export, total.low).value, high = same_normal(export, total.high).value;
  if (low.node != high.node)
    store_reject(export->store, "it needs a power of a number that is too long to write out");
  // Only equations can leave the products in their order, and those may be read either way.
  if (q_compare(q_abs(scratch, low.scalar), q_abs(scratch, high.scalar)) < 0)
    total = weighted_product(export, weights, q_neg(scratch, unit));
  Phrase *order = ordered_statement(export, opaque(export, total.low), opaque(export, total.high),
                                    total.strict);
  return contradiction(export, FACT_LIST({order, total.proof}, same_fact(export, total.low),
                                         same_fact(export, total.high)));
}

// ---- polynomial ----

// The value of a polynomial where each of its variables is 0.
static Q constant_term(Store *store, Value value) {
  Arena *scratch = &store->scratch;
  const Node *node = value.node;
  if (node->op != OP_SUM && node->op != OP_PRODUCT)
    return node->op == OP_ONE    ? value.scalar
           : node->op == OP_BASE ? q_mul(scratch, value.scalar, node->args[0].scalar)
                                 : Q_ZERO;
  Q total = node->op == OP_SUM ? Q_ZERO : Q_ONE;
  store_descend(store);
  for (uint32_t i = 0; i < node->count; i++) {
    Value part = node->args[i];
    if (node->op == OP_SUM)
      total = q_add(scratch, total, constant_term(store, part));
    else
      total = q_mul(scratch, total,
                    q_power(scratch, constant_term(store, value_of(part.node)), part.scalar));
  }
  store_ascend(store);
  return q_mul(scratch, value.scalar, total);
}

static Signed plain_sign(Export *export, Value value) {
  if (value_is_number(value))
    return signs_given(export, value);
  return (Signed){say(export, value), REL_ANY, phrase_library(&export->phrases, "truth_holds")};
}

// Multiplies a summand, which may be empty so far, by a factor that is `value` to some power.
static void extend(Export *export, Signed *summand, Q *constant, Signed factor, Value value,
                   Q exponent) {
  Store *store = export->store;
  factor = signs_of_power(export, factor, exponent);
  *summand = summand->term ? signs_of_product(export, *summand, factor) : factor;
  *constant = q_mul(&store->scratch, *constant,
                    q_power(&store->scratch, constant_term(store, value), exponent));
}

// Reads what follows `(`.
static Signed read_summand(Export *export, Q *constant) {
  Reader *reader = &export->reader;
  Value one = value_of(export->store->one);
  Value cofactor = reader_numeric(reader), square = reader_numeric(reader);
  Signed summand = {0};
  *constant = Q_ONE;
  if (!value_equal(cofactor, one))
    extend(export, &summand, constant, plain_sign(export, cofactor), cofactor, Q_ONE);
  if (!value_equal(square, one))
    extend(export, &summand, constant, plain_sign(export, square), square, q_small(2));
  while (!reader_accept(reader, ")")) {
    uint32_t place = reader_index(reader) - 1;
    Value difference = export->inference->givens.items[place].difference;
    extend(export, &summand, constant, restated(export, place, say(export, difference)), difference,
           q_from_int(&export->store->scratch, reader_index(reader)));
  }
  return summand.term ? summand : plain_sign(export, one);
}

Phrase *refute_polynomial(Export *export) {
  Phrasebook *book = &export->phrases;
  Arena *scratch = &export->store->scratch;
  Phrases terms = {0}, variables = {0};
  Facts facts = {0};
  Q total = Q_ZERO, constant;
  while (reader_accept(&export->reader, "(")) {
    Signed summand = read_summand(export, &constant);
    total = q_add(scratch, total, constant);
    VEC_ADD(scratch, terms, summand.term);
    summand.term = opaque(export, summand.term);
    VEC_ADD(scratch, variables, summand.term);
    VEC_ADD(scratch, facts, have(export, signs_fact(export, summand)));
  }
  Phrase *number = phrase_real(book, total);
  Fact identity = by_ring(export, OPEN_POLYNOMIALS,
                          phrase_operation(book, EXPR_ADD, terms.items, terms.count), number);
  identity.says =
      phrase_same(book, phrase_operation(book, EXPR_ADD, variables.items, variables.count), number);
  VEC_ADD(scratch, facts, identity);
  return contradiction(export, facts.items, facts.count);
}
