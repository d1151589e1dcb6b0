#include "modules/support/lemma.h"

static const LemmaStatement *statement_of(Context *context, Lemma lemma) {
  if (!context->lemmas[lemma]) {
    board_spend(context->board, 200);
    LemmaStatement read = lemma_read(&context->lemma_syntax, lemma);
    context->lemmas[lemma] = arena_copy(&context->lemma_syntax.arena, &read, sizeof read);
  }
  return context->lemmas[lemma];
}

// The clause's literal for hypothesis number `place`, or after them for the conclusion.
static Literal literal_at(Terms *terms, const LemmaStatement *statement, uint32_t place,
                          const Scaled *values) {
  bool is_last = place == statement->hypotheses.count;
  const Expr *part = is_last ? statement->conclusion : statement->hypotheses.items[place];
  return literal_signed(
      term_instantiate(terms, part, statement->variables, values, statement->variable_count),
      is_last);
}

// The first `count` literals, less those that are plainly false. False if one is plainly true.
static bool instantiate(Terms *terms, const LemmaStatement *statement, uint32_t count,
                        const Scaled *values, ScaledList *literals) {
  for (uint32_t i = 0; i < count; i++) {
    Literal literal = literal_at(terms, statement, i, values);
    if (literal.term != terms->truth)
      VEC_ADD(terms->scratch, *literals, literal);
    else if (literal_is_positive(literal))
      return false;
  }
  return true;
}

static void cite(Context *context, Step *step, Lemma lemma, const Scaled *values) {
  step->index = lemma;
  step->detail = term_tuple(context->terms, values, statement_of(context, lemma)->variable_count);
}

const Clause *lemma_add(Context *context, Lemma lemma, const Scaled *values) {
  const LemmaStatement *statement = statement_of(context, lemma);
  ScaledList literals = {0};
  if (!instantiate(context->terms, statement, statement->hypotheses.count + 1, values, &literals))
    return NULL;
  Clause *clause = board_clause(context->board, RULE_LEMMA, literals.items, literals.count);
  if (clause)
    cite(context, clause->step, lemma, values);
  return clause;
}

const Step *lemma_step(Context *context, Lemma lemma, const Scaled *values) {
  const LemmaStatement *statement = statement_of(context, lemma);
  ScaledList literals = {0};
  if (!instantiate(context->terms, statement, statement->hypotheses.count + 1, values, &literals))
    return NULL;
  Step *step =
      step_clause(&context->board->steps, RULE_LEMMA, literals.items, literals.count, NULL, 0);
  cite(context, step, lemma, values);
  return step;
}

const Step *lemma_conclude(Context *context, Lemma lemma, const Scaled *values, StepList premises) {
  const Step *instance = lemma_step(context, lemma, values);
  if (!instance || instance->literal_count != premises.count + 1)
    return NULL;
  Comparison conclusion = literal_comparison(instance->literals[premises.count]);
  premises.capacity = premises.count; // so that the list is copied
  VEC_ADD(context->terms->scratch, premises, instance);
  return step_fact(&context->board->steps, RULE_RESOLUTION, &conclusion, premises.items,
                   premises.count, NULL);
}

// The values as a tuple, or null if the lemma has had them in this scope.
static const Term *claim_instance(Context *context, Lemma lemma, const Scaled *values) {
  const Term *key =
      term_tuple(context->terms, values, statement_of(context, lemma)->variable_count);
  board_spend(context->board, 4);
  return context_first_time(context, (int)lemma, scaled(key), scaled(key)) ? key : NULL;
}

const Clause *lemma_add_once(Context *context, Lemma lemma, const Scaled *values) {
  return claim_instance(context, lemma, values) ? lemma_add(context, lemma, values) : NULL;
}

typedef struct Postponed {
  Lemma lemma;
  const Term *values, *denials; // tuples; the latter of the hypotheses' negations
  bool is_added;
} Postponed;

void lemma_postpone(Context *context, Postponements *list, Lemma lemma, const Scaled *values) {
  Board *board = context->board;
  const LemmaStatement *statement = statement_of(context, lemma);
  const Term *key = claim_instance(context, lemma, values);
  ScaledList denials = {0};
  if (!key ||
      !instantiate(context->terms, statement, statement->hypotheses.count, values, &denials))
    return;
  for (uint32_t i = 0; i < denials.count; i++)
    board_add_atom(board, denials.items[i].term);
  Postponed *postponed = ARENA_NEW(&board->kept, Postponed);
  *postponed =
      (Postponed){lemma, key, term_tuple(context->terms, denials.items, denials.count), false};
  TRAIL_PUSH(&board->scope, *list, postponed);
}

void lemma_release(Context *context, const Postponements *list) {
  Board *board = context->board;
  board_spend(board, list->count);
  for (uint32_t i = 0; i < list->count; i++) {
    Postponed *postponed = list->items[i];
    bool is_due = !postponed->is_added;
    for (uint32_t k = 0; is_due && k < postponed->denials->count; k++)
      is_due = board_value(board, postponed->denials->args[k]) < 0;
    if (is_due) {
      TRAIL_SET(&board->scope, postponed->is_added, true);
      lemma_add(context, postponed->lemma, postponed->values->args);
    }
  }
}

void lemma_add_both(Context *context, Lemma lemma, Scaled a, Scaled b) {
  lemma_add2(context, lemma, a, b);
  lemma_add2(context, lemma, b, a);
}
