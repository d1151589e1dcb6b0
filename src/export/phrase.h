// Terms, formulas and proof terms as a proof assistant sees them, in no assistant's syntax. Phrases
// are hash-consed and live as long as the checker's nodes, so equal phrases are one pointer.
//
// Two phrases are *convertible* if they are the same once nodes stand for their definitions. The
// assistant sees that for itself, so a proof of one is a proof of the other.
#ifndef POLYA_EXPORT_PHRASE_H
#define POLYA_EXPORT_PHRASE_H

#include "check/store.h"

typedef enum { TYPE_REAL, TYPE_INTEGER, TYPE_NATURAL, TYPE_FORMULA, TYPE_OTHER } Type;

typedef enum {
  PHRASE_NUMBER,
  PHRASE_OPERATION,  // `op`; many numbers group to the left, and many formulas to the right
  PHRASE_RAISE,      // [x] to the natural power `number`; EXPR_POW is the real power
  PHRASE_SYMBOL,     // the user's `name` on its arguments, or without them as a function
  PHRASE_VARIABLE,   // `node`, which is a bound variable or a witness
  PHRASE_TO_REAL,    // [an integer]
  PHRASE_TO_INTEGER, // [a real], rounded down
  PHRASE_NODE,       // `node`: [its definition]. Unless `index` is 0, it is written as a label
  PHRASE_OPAQUE,     // [x], into which no tactic is to look
  PHRASE_OPERATOR,   // `op`, as a function on reals
  PHRASE_LIBRARY,    // what the library calls `text`
  PHRASE_LABEL,      // a name of our own: `text`, and `index` from 1
  PHRASE_HOLE,       // an argument that the others determine
  PHRASE_APPLY,      // [a function or a lemma, its arguments]
  PHRASE_LAMBDA,     // [a variable, the body]
} PhraseKind;

typedef struct Phrase Phrase;
typedef VEC(Phrase *) Phrases;

// What the walk has found out about a phrase.
typedef struct {
  const struct Same *same; // its normal form
  Phrase *lemma;           // the lemma that has it as its statement
  Phrase *image;           // under a substitution; it counts only while its stamp is current
  uint64_t stamp;
} Findings;

struct Phrase {
  PhraseKind kind;
  Type type;
  ExprOp op;
  Q number;
  const Name *name;
  Node *node;
  const char *text;
  uint32_t index;
  uint32_t count;
  Phrase *const *args;
  // These follow from the fields above.
  uint32_t depth, size; // as it is written
  bool has_variables;   // bound ones, free in it or not
  Findings found;
};

// What an assistant can be expected to read. Beyond them, the export is refused.
enum { PHRASE_MAX_DEPTH = 1500, PHRASE_MAX_SIZE = 1 << 21, PHRASE_MAX_NATURAL = 5000 };

typedef struct {
  Store *store;
  Table table;
} Phrasebook;

// The one phrase with these fields. Everything in them is copied.
Phrase *phrase_make(Phrasebook *book, Phrase fields);
Phrase *phrase_with_args(Phrasebook *book, const Phrase *phrase, Phrase *const *args);

Phrase *phrase_number(Phrasebook *book, Q number, Type type);
Phrase *phrase_real(Phrasebook *book, Q number);

// A sum, a product or a conjunction of one argument is that argument.
Phrase *phrase_operation(Phrasebook *book, ExprOp op, Phrase *const *args, uint32_t count);
Phrase *phrase_unary(Phrasebook *book, ExprOp op, Phrase *a);
Phrase *phrase_binary(Phrasebook *book, ExprOp op, Phrase *a, Phrase *b);
Phrase *phrase_raise(Phrasebook *book, Phrase *base, Q exponent);
Phrase *phrase_compare(Phrasebook *book, Phrase *a, Relation relation, Phrase *b); // of any set
Phrase *phrase_same(Phrasebook *book, Phrase *a, Phrase *b);                       // = or iff

// One of the kinds with one argument and nothing else.
Phrase *phrase_wrap(Phrasebook *book, PhraseKind kind, Phrase *inner);

Phrase *phrase_operator(Phrasebook *book, ExprOp op);
Phrase *phrase_library(Phrasebook *book, const char *name);
Phrase *phrase_label(Phrasebook *book, const char *text, uint32_t index, Type type);
Phrase *phrase_hole(Phrasebook *book);
Phrase *phrase_or_hole(Phrasebook *book, Phrase *phrase); // a hole, if the phrase is long
Phrase *phrase_apply(Phrasebook *book, Phrase *head, Phrase *const *args, uint32_t count);
Phrase *phrase_lambda(Phrasebook *book, Phrase *variable, Phrase *body);

#define PHRASE_LIST(...)                                                                           \
  (Phrase *[]){__VA_ARGS__}, (uint32_t)(sizeof(Phrase *[]){__VA_ARGS__} / sizeof(Phrase *))

// A lemma of the library, applied.
#define CITE(book, name, ...)                                                                      \
  phrase_apply(book, phrase_library(book, name), PHRASE_LIST(__VA_ARGS__))

static inline bool phrase_is(const Phrase *phrase, ExprOp op) {
  return phrase->kind == PHRASE_OPERATION && phrase->op == op;
}

static inline bool phrase_is_comparison(const Phrase *phrase) {
  return phrase->kind == PHRASE_OPERATION && phrase->op >= EXPR_LT && phrase->op <= EXPR_NE;
}

static inline Type type_of_sort(Sort sort) {
  return sort == SORT_BOOL ? TYPE_FORMULA : sort == SORT_INT ? TYPE_INTEGER : TYPE_REAL;
}

#endif
