#include "modules/support/lemma.h"

static const LemmaStatement *statement_of(Context *context, Lemma lemma) {
  if (!context->lemmas[lemma]) {
    board_spend(context->board, 200);
    LemmaStatement read = lemma_read(&context->lemma_syntax, lemma);
    context->lemmas[lemma] = arena_copy(&context->lemma_syntax.arena, &read, sizeof read);
  }
  return context->lemmas[lemma];
}

const Clause *lemma_add(Context *context, Lemma lemma, const Scaled *values) {
  Terms *terms = context->terms;
  const LemmaStatement *statement = statement_of(context, lemma);
  uint32_t count = statement->hypotheses.count;
  Literal *literals = ARENA_ARRAY(terms->scratch, Literal, count + 1);
  for (uint32_t i = 0; i <= count; i++) {
    const Expr *part = i < count ? statement->hypotheses.items[i] : statement->conclusion;
    Literal instance =
        term_instantiate(terms, part, statement->variables, values, statement->variable_count);
    literals[i] = literal_signed(instance, i == count);
    if (scaled_equal(literals[i], scaled(terms->truth)))
      return NULL;
  }
  Clause *clause = board_clause(context->board, RULE_LEMMA, literals, count + 1);
  if (clause) {
    clause->step->index = lemma;
    clause->step->detail = term_tuple(terms, values, statement->variable_count);
  }
  return clause;
}

void lemma_add_both(Context *context, Lemma lemma, Scaled a, Scaled b) {
  lemma_add2(context, lemma, a, b);
  lemma_add2(context, lemma, b, a);
}
