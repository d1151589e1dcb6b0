// Turns a certificate into theorems for a proof assistant (docs/coq.md). The checker replays each
// proof, and the walk follows it step by step. What comes out is a Theorem, in no assistant's
// syntax; a writer such as coq.h prints that, and has the lemmas that it cites in a library.
#ifndef POLYA_EXPORT_EXPORT_H
#define POLYA_EXPORT_EXPORT_H

#include "export/phrase.h"

// The decision procedures that a writer must have a tactic for.
typedef enum {
  TACTIC_LOGIC,   // classical propositional logic
  TACTIC_LINEAR,  // linear real arithmetic, in which a monomial counts as a variable
  TACTIC_RING,    // an identity of polynomials with rational coefficients
  TACTIC_COMPUTE, // running a program of the library on closed data
} Tactic;

// A statement for all values of its parameters, which says nothing of the user's symbols.
typedef struct {
  Phrase *label;
  Phrases parameters;
  Phrase *statement;
  Tactic tactic;
} SmallLemma;

typedef struct Line Line;
typedef VEC(Line) Lines;

typedef enum {
  LINE_DEFINE, // `label`, a node, stands for its definition
  LINE_OBTAIN, // `proof` shows that something exists; call it `witness`, and its property `label`
  // `label` is a proof of `statement`. Apply `opener`, if there is one; call the conditions
  // `assumed`; go through `body`; and then `proof` proves what is left.
  LINE_HAVE,
} LineKind;

struct Line {
  LineKind kind;
  Phrase *label, *witness, *statement, *opener, *proof;
  Phrases assumed;
  Lines body;
  const char *remark; // or null
  bool converts;      // the proof's own statement becomes `statement` only by long unfolding
};

// For all values of the symbols, the hypotheses imply the conclusion. The proof names the
// hypotheses and, unless the conclusion is `false`, its negation; it derives `false`.
typedef struct {
  uint32_t goal; // its number in the problem
  VEC(const Name *) symbols;
  Phrases hypotheses, labels;
  Phrase *conclusion;
  VEC(SmallLemma) lemmas;
  Lines lines;
  Phrase *absurdity;
} Theorem;

// The theorem lasts only for the call.
typedef void TheoremWriter(void *state, Store *store, const Theorem *theorem);

typedef struct {
  CheckObserver observer; // for check.h; a step that cannot be exported ends the check
  TheoremWriter *write;
  void *state;
  struct Export *export; // of the proof under way
  uint32_t lemma_count;
  bool refused; // the verdict's reason is why a step cannot be exported, not why it is wrong
} Exporter;

void exporter_init(Exporter *exporter, TheoremWriter *write, void *state);

#endif
