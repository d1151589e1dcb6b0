// Canonical terms in the language of claims, as near as may be to what the user wrote.
//
// A TermNotation remembers terms by id, so it must not outlive any term that it has been shown. It
// makes no terms. What it writes reads back with the same meaning, unless it was cut short.
#ifndef POLYA_PROOF_NOTATION_H
#define POLYA_PROOF_NOTATION_H

#include "proof/names.h"
#include "term/term.h"

// Whatever is longer is cut, and ends in `...`.
enum { NOTATION_MAX_BYTES = 2000 };

typedef struct {
  Arena arena;
  Paged terms; // what is known of each, by id
  Names names; // that a witness may not take
  Table atoms;
  VEC(const Term *) witnessed; // the quantifiers whose witnesses have names, in order of naming
  uint32_t depth;
} TermNotation;

// The notation must not move afterwards. All its memory goes with heap_clear.
void notation_init(TermNotation *notation, Heap *heap);
void notation_clear(TermNotation *notation);

// From now on, a comparison with the same sides as an atom of this formula is written like it.
void notation_adopt_atoms(TermNotation *notation, const Term *formula);

// Each of these appends to `out`.
void notation_expr(Text *out, const Expr *expr);
void notation_term(TermNotation *notation, Text *out, const Term *term);
void notation_scaled(TermNotation *notation, Text *out, Scaled value);
void notation_comparison(TermNotation *notation, Text *out, Comparison comparison);
void notation_literal(TermNotation *notation, Text *out, Literal literal);
void notation_clause(TermNotation *notation, Text *out, const Literal *literals, uint32_t count);

// The names of a TERM_FORALL's witnesses, with commas: its variables' names, made unique.
void notation_witnesses(TermNotation *notation, Text *out, const Term *quantifier);

#endif
