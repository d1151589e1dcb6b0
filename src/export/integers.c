// Why a term is an integer, and the rule that no integer lies between two neighbours.
#include "export/walk.h"

static Phrase *by_arguments(Export *export, const Phrase *phrase) {
  static const char *const LEMMAS[] = {
      [EXPR_ADD] = "integer_plus", [EXPR_SUB] = "integer_minus", [EXPR_MUL] = "integer_mult",
      [EXPR_MIN] = "integer_min",  [EXPR_MAX] = "integer_max",   [EXPR_NEG] = "integer_opp",
      [EXPR_ABS] = "integer_abs"};
  Phrasebook *book = &export->phrases;
  Phrase *hole = phrase_hole(book), *proof = integer_proof(export, phrase->args[0]);
  if (phrase->count == 1)
    return CITE(book, LEMMAS[phrase->op], hole, proof);
  for (uint32_t i = 1; i < phrase->count; i++)
    proof =
        CITE(book, LEMMAS[phrase->op], hole, hole, proof, integer_proof(export, phrase->args[i]));
  return proof;
}

static Phrase *of_operation(Export *export, const Phrase *phrase) {
  Phrasebook *book = &export->phrases;
  Phrase *const *args = phrase->args;
  switch (phrase->op) {
  case EXPR_FLOOR: return CITE(book, "integer_floor", args[0]);
  case EXPR_CEIL: return CITE(book, "integer_ceil", args[0]);
  case EXPR_INT_DIV: return CITE(book, "integer_ediv", args[0], args[1]);
  case EXPR_MOD: return CITE(book, "integer_emod", args[0], args[1]);
  case EXPR_ITE:
    return CITE(book, "integer_ite", args[0], args[1], args[2], integer_proof(export, args[1]),
                integer_proof(export, args[2]));
  default: return by_arguments(export, phrase);
  }
}

Phrase *integer_proof(Export *export, Phrase *phrase) {
  Phrasebook *book = &export->phrases;
  Phrase *proof;
  store_descend(export->store);
  switch (phrase->kind) {
  case PHRASE_NUMBER:
    proof = CITE(book, "integer_IZR", phrase_number(book, phrase->number, TYPE_INTEGER));
    break;
  case PHRASE_TO_REAL: proof = CITE(book, "integer_IZR", phrase->args[0]); break;
  case PHRASE_NODE: proof = integer_proof(export, phrase->args[0]); break;
  case PHRASE_RAISE:
    proof = CITE(book, "integer_pow", phrase->args[0],
                 phrase_number(book, phrase->number, TYPE_NATURAL),
                 integer_proof(export, phrase->args[0]));
    break;
  default: proof = of_operation(export, phrase);
  }
  store_ascend(export->store);
  return proof;
}

// The integer is at most k or at least k + 1, for the greatest k that the givens allow.
Phrase *refute_integer(Export *export) {
  Phrasebook *book = &export->phrases;
  Arena *scratch = &export->store->scratch;
  IntegerRange range = {0};
  arithmetic_integer_range(export->store, export->inference, &range);
  Phrase *t = say(export, value_of(range.node)), *k = phrase_real(book, range.greatest);
  Phrase *next = phrase_binary(book, EXPR_ADD, k, phrase_real(book, Q_ONE));
  Facts facts = {0};
  for (uint32_t i = 0; i < export->givens.count; i++)
    VEC_ADD(scratch, facts, export->givens.items[i]);
  VEC_ADD(scratch, facts,
          (Fact){phrase_binary(book, EXPR_OR, phrase_compare(book, t, REL_LE, k),
                               phrase_compare(book, next, REL_LE, t)),
                 CITE(book, "integer_gap", t, phrase_number(book, range.greatest, TYPE_INTEGER),
                      integer_proof(export, t))});
  return by_linear(export, falsehood(export), facts.items, facts.count).proof;
}
