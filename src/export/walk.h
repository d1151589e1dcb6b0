// What the parts of the walk share: the theorem under way, and the ways to make proofs. All memory
// is the store's, so it goes when the checker has finished with a proof.
#ifndef POLYA_EXPORT_WALK_H
#define POLYA_EXPORT_WALK_H

#include "check/rules.h"
#include "export/export.h"

typedef struct {
  Phrase *says, *proof;
} Fact;

typedef VEC(Fact) Facts;

typedef struct {
  Value formula;
  Phrase *proof;
} Supposition;

typedef struct Export {
  Phrasebook phrases;
  Store *store;
  Exporter *exporter;
  Theorem theorem;   // its lines are those that hold without any hypothesis
  VEC(Line) open;    // the proof itself, and the lines under way inside it
  Facts steps;       // of the certificate
  Paged nodes;       // a Phrase * for each
  Table expressions; // of the problem, with their phrases
  uint32_t term_count, fact_count;
  uint64_t stamps;
  // Of the step under way.
  Replay *replay;
  Reader reader; // at the rule's arguments
  const Inference *inference;
  VEC(Supposition) supposed;
  Facts givens; // of an arithmetic rule
} Export;

// ---- Saying things (say.c) ----

// The problem's expression. For a row of the lemma table, `values` stand for the row's variables.
Phrase *say_problem(Export *export, const Expr *expr);
Phrase *say_row(Export *export, const LemmaStatement *row, Phrase *const *values, const Expr *expr);

// A normal form. Each value has one phrase.
Phrase *say(Export *export, Value value);
Phrase *say_clause(Export *export, Clause clause);
Phrase *say_definition(Export *export, Node *node);
Phrase *say_variable(Export *export, Node *node); // of its own type, so perhaps an integer

// The operation on these arguments, not simplified.
Phrase *say_applied(Export *export, Op op, const Name *name, const Value *args, uint32_t count);

// Puts closed phrases for bound variables, inside the definitions of nodes too.
Phrase *say_substituted(Export *export, Phrase *phrase, Phrase *const *variables,
                        Phrase *const *values, uint32_t count);

// ---- Small lemmas (generic.c) ----

// Which nodes a tactic sees through. The others are its variables.
typedef enum { OPEN_NOTHING, OPEN_SUMS, OPEN_PRODUCTS, OPEN_POLYNOMIALS } Opening;

typedef struct {
  Tactic tactic;
  Opening opening;
} Means;

// The goal, from the facts, by a lemma that has a parameter for all that the tactic need not see.
// The caller must know that the tactic will succeed.
Fact by_means(Export *export, Means means, Phrase *goal, const Fact *facts, uint32_t count);
Fact by_logic(Export *export, Phrase *goal, const Fact *facts, uint32_t count);
Fact by_linear(Export *export, Phrase *goal, const Fact *facts, uint32_t count);
Fact by_ring(Export *export, Opening opening, Phrase *a, Phrase *b); // a = b
Fact by_computation(Export *export, Phrase *goal);                   // which mentions no symbol

#define FACT_LIST(...) (Fact[]){__VA_ARGS__}, (uint32_t)(sizeof(Fact[]){__VA_ARGS__} / sizeof(Fact))

// ---- Normal forms (same.c, same_formula.c, same_function.c) ----

// The phrase equals say(value), or is equivalent to it. With no proof, the two are convertible.
typedef struct Same {
  Value value;
  Phrase *proof;
} Same;

Same same_normal(Export *export, Phrase *phrase);
Fact same_fact(Export *export, Phrase *phrase); // the same, as phrase = say(value)

// A proof that the phrase equals the one with other arguments, from a proof for each. A null proof
// stands for convertibility, in the result too.
Phrase *same_by_arguments(Export *export, Phrase *phrase, Phrase *const *proofs);

// For the three files' own use.
Phrase *same_or_itself(Export *export, Phrase *proof, Phrase *phrase);
Phrase *same_chain(Export *export, Type type, Phrase *first, Phrase *second);
Same same_through(Export *export, Phrase *proof, Phrase *other); // proof: the phrase is `other`
Same same_formula(Export *export, Phrase *phrase);
Same same_function(Export *export, Phrase *phrase, const Value *args, Value value);

// ---- Facts about built-ins (same_function.c, integers.c) ----

// For a phrase that is convertible to the least or greatest of these: it is one of them, and on the
// right side of all.
Fact extremum_fact(Export *export, Phrase *extremum, ExprOp op, Phrase *const *args,
                   uint32_t count);
Fact abs_fact(Export *export, Phrase *absolute, Phrase *argument);

Phrase *integer_proof(Export *export, Phrase *phrase); // of one that is an integer term

// ---- Lines (export.c) ----

Fact have(Export *export, Fact fact);           // gives it a name, inside the line under way
Fact have_converted(Export *export, Fact fact); // likewise, as a line that `converts`
Fact have_always(Export *export, Fact fact);    // likewise, for the whole theorem
Phrase *falsehood(Export *export);

// ---- Rules. Each reads its arguments, and derives `false` from what is supposed. ----

typedef Phrase *Refutation(Export *export);

// logic.c

Phrase *logic_show(Export *export, Value formula);     // which the checker has seen to be shown
Phrase *logic_establish(Export *export, Phrase *says); // likewise, for its normal form
Phrase *logic_refute(Export *export, Fact fact);       // whose negation is shown
Fact logic_normal(Export *export, Fact fact);
Fact logic_hypothesis(Export *export, uint32_t number);
void logic_obtain_witnesses(Export *export, Node *forall);

Refutation refute_hypothesis, refute_tautology, refute_instance, refute_witness, refute_resolution;

// theory.c, monotone.c

Phrase *theory_cite_row(Export *export, Lemma lemma);

Refutation refute_lemma, refute_choice, refute_congruence, refute_extremum;
Refutation refute_exp_of_sum, refute_log_of_product, refute_monotone;

// signs.c: `term RELATION 0`, for any set of signs

typedef struct {
  Phrase *term;
  Relation signs;
  Phrase *proof;
} Signed;

Fact signs_fact(Export *export, Signed known);
Signed signs_given(Export *export, Value value);
Signed signs_by_factors(Export *export, Value value);
Signed signs_of_product(Export *export, Signed a, Signed b);
Signed signs_of_power(Export *export, Signed base, Q exponent);

// arithmetic.c, integers.c, enclosure.c

Refutation refute_sign, refute_scale, refute_cancel, refute_multiply, refute_polynomial;
Refutation refute_integer, refute_enclosure;

#endif
