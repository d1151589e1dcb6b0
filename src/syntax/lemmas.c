#include "syntax/lemmas.h"

#include <assert.h>

#include "syntax/claim.h"

#define LEMMA_ROW(id, name, statement) {name, statement},
static const struct { const char *name, *text; } ROWS[] = {LEMMAS(LEMMA_ROW)};

const char *lemma_name(Lemma lemma) {
  return ROWS[lemma].name;
}

const char *lemma_text(Lemma lemma) {
  return ROWS[lemma].text;
}

LemmaStatement lemma_read(Syntax *syntax, Lemma lemma) {
  uint32_t binder_count = syntax->binder_count;
  Claim claim;
  ReadError error;
  bool read = claim_read(syntax, source_of(ROWS[lemma].text), &claim, &error);
  assert(read);
  (void)read;
  syntax->binder_count = binder_count; // the problem's numbering goes on

  LemmaStatement statement = {.hypotheses = claim.hypotheses, .conclusion = claim.goal};
  for (int name = 'x'; name <= 'z'; name++)
    for (uint32_t i = 0; i < claim.symbols.count; i++)
      if (claim.symbols.items[i]->name[0] == name)
        statement.variables[statement.variable_count++] = claim.symbols.items[i];
  assert(statement.variable_count == claim.symbols.count);
  return statement;
}
