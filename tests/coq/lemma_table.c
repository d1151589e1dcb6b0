// Usage: coq_lemma_table claims|certificate
// Prints the rows of the lemma table as a file of claims, or a certificate that proves each by
// citing it. Coq accepts the export of these only if each row is what its lemma in coq/ says.
#include <stdio.h>
#include <string.h>

#include "proof/certificate.h"
#include "syntax/lemmas.h"

static Step *hypothesis(Steps *steps, Literal literal, uint32_t index) {
  Step *step = step_clause(steps, RULE_HYPOTHESIS, &literal, 1, NULL, 0);
  step->index = index;
  return step;
}

static void prove_row(Text *out, Heap *heap, Lemma lemma) {
  Arena kept, scratch;
  arena_init(&kept, heap);
  arena_init(&scratch, heap);
  Trail trail = {.heap = heap};
  Syntax syntax;
  syntax_init(&syntax, heap);
  Terms terms;
  terms_init(&terms, &kept, &scratch, &trail);
  Steps steps = {.terms = &terms};

  LemmaStatement row = lemma_read(&syntax, lemma);
  uint32_t count = row.hypotheses.count + 1;
  Literal *clause = ARENA_ARRAY(&kept, Literal, count);
  const Step **premises = ARENA_ARRAY(&kept, const Step *, count + 1);
  for (uint32_t i = 0; i < count; i++) {
    clause[i] = i + 1 < count ? literal_not(term_canonize(&terms, row.hypotheses.items[i]))
                              : term_canonize(&terms, row.conclusion);
    premises[i] = hypothesis(&steps, literal_not(clause[i]), i);
  }
  Scaled values[LEMMA_MAX_VARIABLES];
  for (uint32_t i = 0; i < row.variable_count; i++)
    values[i] = term_canonize(&terms, expr_variable(&syntax, (Position){0}, row.variables[i]));
  Step *instance = step_clause(&steps, RULE_LEMMA, clause, count, NULL, 0);
  instance->index = lemma;
  instance->detail = term_tuple(&terms, values, row.variable_count);
  premises[count] = instance;
  const Step *last = step_clause(&steps, RULE_RESOLUTION, NULL, 0, premises, count + 1);
  certificate_add_proof(out, (Proof){&terms, last}, lemma + 1);
}

int main(int count, char **words) {
  Budget budget;
  budget_init(&budget);
  Heap heap;
  heap_init(&heap, &budget);
  Text out;
  text_init(&out, &heap);
  if (count == 2 && strcmp(words[1], "claims") == 0) {
    for (Lemma lemma = 0; lemma < LEMMA_COUNT; lemma++)
      text_format(&out, "%s\n", lemma_text(lemma));
  } else {
    certificate_begin(&out);
    for (Lemma lemma = 0; lemma < LEMMA_COUNT; lemma++)
      prove_row(&out, &heap, lemma);
    certificate_end(&out);
  }
  int status = fputs(text_string(&out), stdout) < 0;
  heap_clear(&heap);
  return status;
}
