// The rules of check/theory.c. Each makes the rule's fact from a lemma of the library.
#include "export/walk.h"

#include <string.h>

Phrase *theory_cite_row(Export *export, Lemma lemma) {
  Text name;
  text_init(&name, &export->store->heap);
  text_format(&name, "row_%s", lemma_name(lemma));
  for (char *dash = strchr(name.bytes, '-'); dash; dash = strchr(dash, '-'))
    *dash = '_';
  Phrase *phrase = phrase_library(&export->phrases, name.bytes);
  text_clear(&name);
  return phrase;
}

Phrase *refute_lemma(Export *export) {
  Arena *scratch = &export->store->scratch;
  Lemma lemma = 0;
  while (!reader_accept(&export->reader, lemma_name(lemma)))
    lemma++;
  const LemmaStatement *row = &export->replay->lemmas->statements[lemma];
  Phrase *values[LEMMA_MAX_VARIABLES];
  Phrases args = {0};
  for (uint32_t i = 0; i < row->variable_count; i++) {
    values[i] = say(export, reader_value(&export->reader));
    VEC_ADD(scratch, args, values[i]);
  }
  for (uint32_t i = 0; i < row->variable_count; i++)
    if (row->variables[i]->sort == SORT_INT)
      VEC_ADD(scratch, args, integer_proof(export, values[i]));
  for (uint32_t i = 0; i < row->hypotheses.count; i++)
    VEC_ADD(scratch, args,
            logic_establish(export, say_row(export, row, values, row->hypotheses.items[i])));
  Phrase *proof =
      phrase_apply(&export->phrases, theory_cite_row(export, lemma), args.items, args.count);
  return logic_refute(export, (Fact){say_row(export, row, values, row->conclusion), proof});
}

static Phrase *as_written(Export *export, const Definition *term) {
  return say_applied(export, term->op, term->name, term->args.items, term->args.count);
}

Phrase *refute_choice(Export *export) {
  Phrasebook *book = &export->phrases;
  Store *store = export->store;
  const Definition *term = reader_term(&export->reader);
  const Value *args = term->args.items;
  Phrase *ite = as_written(export, term);
  Value first =
      normal_apply2(store, value_is_formula(args[1]) ? OP_IFF : OP_EQUAL, term->value, args[1]);
  bool holds = logic_shows(store, args[0]) && logic_shows(store, value_not(first));
  Phrase *says = holds ? ite->args[0] : phrase_unary(book, EXPR_NOT, ite->args[0]);
  Fact condition = {says, logic_establish(export, says)};
  Phrase *chosen = phrase_same(book, ite, ite->args[holds ? 1 : 2]);
  if (ite->type == TYPE_FORMULA)
    return logic_refute(export, by_logic(export, chosen, &condition, 1));
  return logic_refute(export,
                      (Fact){chosen, CITE(book, holds ? "ite_true" : "ite_false", ite->args[0],
                                          ite->args[1], ite->args[2], condition.proof)});
}

Phrase *refute_congruence(Export *export) {
  Phrasebook *book = &export->phrases;
  const Definition *first = reader_term(&export->reader), *second = reader_term(&export->reader);
  Phrase *left = as_written(export, first), *right = as_written(export, second);
  Phrase **proofs = ARENA_ARRAY(&export->store->scratch, Phrase *, first->args.count);
  for (uint32_t i = 0; i < first->args.count; i++) {
    Phrase *a = say(export, first->args.items[i]), *b = say(export, second->args.items[i]);
    if (a == b)
      continue;
    proofs[i] = logic_establish(export, phrase_same(book, a, b));
    if (first->name && first->name->owner->domain[i] == SORT_INT)
      proofs[i] = CITE(book, "same_rounded", proofs[i]);
  }
  // A sum, a product, a min or a max of one argument is said as that argument.
  bool is_alone = first->args.count == 1 && left == say(export, first->args.items[0]);
  Phrase *proof = is_alone ? proofs[0] : same_by_arguments(export, left, proofs);
  return logic_refute(export,
                      (Fact){phrase_same(book, left, right), same_or_itself(export, proof, left)});
}

// For min: a proof that it is at most its argument at `place`.
static Phrase *extremum_beside(Export *export, const Phrase *term, uint32_t place) {
  Phrasebook *book = &export->phrases;
  bool is_min = term->op == EXPR_MIN;
  Phrase *proof =
      place == 0 ? CITE(book, "at_most_itself", term->args[0])
                 : CITE(book, is_min ? "min_of_last" : "max_of_last",
                        phrase_operation(book, term->op, term->args, place), term->args[place]);
  for (uint32_t i = place + 1; i < term->count; i++)
    proof = CITE(book, is_min ? "min_of_earlier" : "max_of_earlier", term->args[i], proof);
  return proof;
}

// For min: `a RELATION b`, and for max the reverse.
static Phrase *towards(Export *export, const Phrase *term, Phrase *a, Relation relation,
                       Phrase *b) {
  bool is_min = term->op == EXPR_MIN;
  return phrase_compare(&export->phrases, is_min ? a : b, relation, is_min ? b : a);
}

static bool is_shown(Export *export, Phrase *says, bool truth) {
  Value formula = same_normal(export, says).value;
  return logic_shows(export->store, truth ? formula : value_not(formula));
}

// For min: the bound is below the extremum if it is below each argument. Null if that is not shown.
static Phrase *extremum_beyond(Export *export, Phrase *term, Phrase *bound, Relation relation) {
  static const char *const LEMMAS[2][2] = {{"max_at_most", "max_less"},
                                           {"at_most_min", "less_than_min"}};
  Phrase *proof = NULL;
  for (uint32_t i = 0; i < term->count; i++) {
    Phrase *says = towards(export, term, bound, relation, term->args[i]);
    if (!is_shown(export, says, true))
      return NULL;
    Phrase *next = CITE(&export->phrases, "stated_as", says, logic_establish(export, says));
    proof =
        i ? CITE(&export->phrases, LEMMAS[term->op == EXPR_MIN][relation == REL_LT], proof, next)
          : next;
  }
  return proof;
}

Phrase *refute_extremum(Export *export) {
  const Definition *definition = reader_term(&export->reader);
  if (definition->args.count == 1)
    store_reject(export->store, "it is about the min or max of one number");
  Phrase *term = as_written(export, definition);
  Phrase *bound = say(export, reader_numeric(&export->reader));
  for (uint32_t i = 0; i < term->count; i++) {
    Phrase *says = towards(export, term, term, REL_LE, bound);
    if (term->args[i] == bound && is_shown(export, says, false))
      return logic_refute(export, (Fact){says, extremum_beside(export, term, i)});
  }
  for (Relation relation = REL_LE;; relation = REL_LT) {
    Phrase *says = towards(export, term, bound, relation, term);
    Phrase *proof =
        is_shown(export, says, false) ? extremum_beyond(export, term, bound, relation) : NULL;
    if (proof || relation == REL_LT)
      return logic_refute(export, (Fact){says, proof});
  }
}

// A sum and a product that grow together, and a proof that ties them.
typedef struct {
  Phrase *sum, *product, *proof;
} Pair;

static Pair empty_pair(Export *export, const char *lemma) {
  Phrasebook *book = &export->phrases;
  return (Pair){phrase_real(book, Q_ZERO), phrase_real(book, Q_ONE), phrase_library(book, lemma)};
}

static void extend(Export *export, Pair *pair, Q times, Phrase *summand, Phrase *factor) {
  Phrasebook *book = &export->phrases;
  pair->sum = phrase_binary(book, EXPR_ADD, pair->sum,
                            phrase_binary(book, EXPR_MUL, phrase_real(book, times), summand));
  pair->product = phrase_binary(book, EXPR_MUL, pair->product, factor);
}

// On each side, exp(sum) = product.
Phrase *refute_exp_of_sum(Export *export) {
  Phrasebook *book = &export->phrases;
  Pair sides[] = {empty_pair(export, "exp_of_nothing"), empty_pair(export, "exp_of_nothing")};
  while (reader_has_word(&export->reader)) {
    Phrase *u = say(export, reader_numeric(&export->reader));
    Q times = reader_number(&export->reader), m = q_abs(&export->store->scratch, times);
    if (q_is_zero(times))
      continue;
    Pair *side = &sides[q_sign(times) < 0];
    side->proof = CITE(book, "exp_of_more", u, phrase_number(book, m, TYPE_NATURAL), side->proof);
    extend(export, side, m, u, phrase_raise(book, phrase_unary(book, EXPR_EXP, u), m));
  }
  Fact balance = by_linear(export, phrase_same(book, sides[0].sum, sides[1].sum), NULL, 0);
  return logic_refute(
      export, (Fact){phrase_same(book, sides[0].product, sides[1].product),
                     CITE(book, "exp_of_same", sides[0].proof, sides[1].proof, balance.proof)});
}

// The product is positive, and its logarithm is the sum.
Phrase *refute_log_of_product(Export *export) {
  Phrasebook *book = &export->phrases;
  Pair pair = empty_pair(export, "log_of_nothing");
  while (reader_has_word(&export->reader)) {
    Phrase *u = say(export, reader_numeric(&export->reader));
    Q times = reader_number(&export->reader);
    if (q_is_zero(times))
      continue;
    Phrase *m = phrase_real(book, times);
    Phrase *positive = phrase_compare(book, phrase_real(book, Q_ZERO), REL_LT, u);
    pair.proof = CITE(book, "log_of_more", u, m, logic_establish(export, positive), pair.proof);
    extend(export, &pair, times, phrase_unary(book, EXPR_LOG, u),
           phrase_binary(book, EXPR_POW, u, m));
  }
  return logic_refute(
      export, (Fact){phrase_same(book, phrase_unary(book, EXPR_LOG, pair.product), pair.sum),
                     CITE(book, "log_of_all", pair.proof)});
}
