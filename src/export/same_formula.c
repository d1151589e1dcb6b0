// The normal forms of the connectives and quantifiers that the checker writes with others.
#include "export/walk.h"

static Phrase *proof_for(Export *export, Phrase *phrase) {
  return same_or_itself(export, same_normal(export, phrase).proof, phrase);
}

// A proof of  phrase <-> ~p,  where p is the normal form of the phrase's negation.
static Phrase *as_negation(Export *export, Phrase *phrase) {
  Same same = same_normal(export, phrase);
  if (q_sign(same.value.scalar) < 0)
    return same_or_itself(export, same.proof, say(export, same.value));
  return CITE(&export->phrases, "iff_negated_twice", proof_for(export, phrase));
}

static Phrase *negation(Export *export, Phrase *phrase) {
  Phrasebook *book = &export->phrases;
  Same same = same_normal(export, phrase);
  if (q_sign(same.value.scalar) < 0)
    return CITE(book, "iff_not_not", as_negation(export, phrase));
  return same.proof ? CITE(book, "iff_not", same.proof) : NULL;
}

// Wraps the body's proof in one quantifier after another.
static Phrase *quantified(Export *export, Phrase *phrase) {
  Phrasebook *book = &export->phrases;
  bool is_forall = phrase->op == EXPR_FORALL;
  Phrase *body = phrase->args[phrase->count - 1];
  Same same = same_normal(export, body);
  if (is_forall && !same.proof)
    return NULL;
  Phrase *normal = say(export, is_forall ? same.value : value_not(same.value));
  Phrase *proof = is_forall ? same.proof : as_negation(export, body);
  for (uint32_t i = phrase->count - 1; i-- > 0;) {
    Phrase *variable = phrase->args[i];
    proof = CITE(book, is_forall ? "iff_forall" : "iff_exists", phrase_lambda(book, variable, body),
                 phrase_lambda(book, variable, normal), phrase_lambda(book, variable, proof));
    body = phrase_binary(book, phrase->op, variable, body);
    normal = phrase_binary(book, EXPR_FORALL, variable, normal);
  }
  return proof;
}

static Phrase *connected(Export *export, Phrase *phrase) {
  Phrasebook *book = &export->phrases;
  if (phrase->op == EXPR_FALSE)
    return phrase_library(book, "iff_false");
  if (phrase->op == EXPR_NOT)
    return negation(export, phrase->args[0]);
  Phrase *proof = as_negation(export, phrase->args[phrase->count - 1]);
  for (uint32_t i = phrase->count - 1; i-- > 0;)
    proof = phrase->op == EXPR_OR
                ? CITE(book, "iff_or", as_negation(export, phrase->args[i]), proof)
                : CITE(book, "iff_implies", proof_for(export, phrase->args[i]), proof);
  return proof;
}

Same same_formula(Export *export, Phrase *phrase) {
  Store *store = export->store;
  bool binds = phrase->op == EXPR_FORALL || phrase->op == EXPR_EXISTS;
  Value *values = ARENA_ARRAY(&store->scratch, Value, phrase->count);
  for (uint32_t i = 0; i < phrase->count; i++)
    values[i] = binds && i + 1 < phrase->count ? value_of(phrase->args[i]->node)
                                               : same_normal(export, phrase->args[i]).value;
  Value value = translate_operation(store, phrase->op, values, phrase->count);
  return (Same){value, binds ? quantified(export, phrase) : connected(export, phrase)};
}
