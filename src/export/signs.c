// Proofs of the signs that check/arithmetic.c finds.
#include "export/walk.h"

static Phrase *sign_set(Export *export, Relation signs) {
  static const char *const NAMES[] = {
      [REL_NEVER] = "no_sign",   [REL_LT] = "below_zero", [REL_EQ] = "at_zero",
      [REL_LE] = "up_to_zero",   [REL_GT] = "above_zero", [REL_NE] = "off_zero",
      [REL_GE] = "from_zero_on", [REL_ANY] = "any_sign"};
  return phrase_library(&export->phrases, NAMES[signs]);
}

static Phrase *statement(Export *export, Phrase *term, Relation signs) {
  return phrase_compare(&export->phrases, term, signs, phrase_real(&export->phrases, Q_ZERO));
}

Fact signs_fact(Export *export, Signed known) {
  return (Fact){statement(export, known.term, known.signs), known.proof};
}

// The givens whose differences are multiples of the node.
static Facts givens_about(Export *export, const Node *node) {
  Facts facts = {0};
  store_spend(export->store, export->givens.count);
  for (uint32_t i = 0; i < export->givens.count && node->op != OP_ONE; i++)
    if (export->inference->givens.items[i].difference.node == node)
      VEC_ADD(&export->store->scratch, facts, export->givens.items[i]);
  return facts;
}

static Signed from_facts(Export *export, Value value, Relation signs, Facts facts) {
  Phrase *term = say(export, value);
  if (signs == REL_ANY)
    return (Signed){term, signs, phrase_library(&export->phrases, "truth_holds")};
  return (Signed){
      term, signs,
      by_linear(export, statement(export, term, signs), facts.items, facts.count).proof};
}

Signed signs_given(Export *export, Value value) {
  return from_facts(export, value, arithmetic_given_signs(export->store, value),
                    givens_about(export, value.node));
}

Signed signs_of_product(Export *export, Signed a, Signed b) {
  Phrasebook *book = &export->phrases;
  return (Signed){phrase_binary(book, EXPR_MUL, a.term, b.term), relation_product(a.signs, b.signs),
                  CITE(book, "sign_of_product", sign_set(export, a.signs),
                       sign_set(export, b.signs), phrase_or_hole(book, a.term), b.term, a.proof,
                       b.proof)};
}

Signed signs_of_power(Export *export, Signed base, Q exponent) {
  Phrasebook *book = &export->phrases;
  if (q_is_one(exponent))
    return base;
  Q less = q_sub(&export->store->scratch, exponent, Q_ONE);
  return (Signed){phrase_raise(book, base.term, exponent),
                  relation_power(base.signs, q_is_even(exponent)),
                  CITE(book, "sign_of_power", sign_set(export, base.signs), base.term,
                       phrase_number(book, less, TYPE_NATURAL), base.proof)};
}

Signed signs_by_factors(Export *export, Value value) {
  const Node *node = value.node;
  Relation signs = arithmetic_factor_signs(export->store, value);
  if (signs == arithmetic_given_signs(export->store, value))
    return signs_given(export, value);
  Signed product = {0};
  for (uint32_t i = 0; i < node->count; i++) {
    Signed factor = signs_of_power(export, signs_given(export, value_of(node->args[i].node)),
                                   node->args[i].scalar);
    product = i ? signs_of_product(export, product, factor) : factor;
  }
  product.term = say(export, value_of(value.node));
  Facts facts = givens_about(export, node);
  VEC_ADD(&export->store->scratch, facts, signs_fact(export, product));
  return from_facts(export, value, signs, facts);
}
