// Reads a certificate word by word, and keeps the terms that the proof under way has defined. What
// does not follow the syntax of docs/certificates.md is rejected.
#ifndef POLYA_CHECK_READER_H
#define POLYA_CHECK_READER_H

#include "check/normal.h"

typedef struct {
  const char *bytes;
  size_t length;
} Word;

// (scalar * term)^exponent, for the term of this number; or the scalar itself, if that is 0.
typedef struct {
  uint32_t term;
  Q scalar, exponent;
} Written;

// A term as its line wrote it, and in normal form.
typedef struct {
  Op op;
  const Name *name;
  Values args;
  const Written *written; // the same arguments, before they were put in normal form
  Value value;
} Definition;

typedef struct {
  Store *store;
  const char *next, *end;
  Word word;             // the next of this line; empty at the line's end
  VEC(Definition) terms; // in the store's heap
  uint32_t last_term;    // the number of the term that was last cited
} Reader;

// The verdict's `line` follows the reader.
void reader_init(Reader *reader, Store *store, Source text);

// Requires the end of this line, and goes to the next that has a word. False if there is none.
bool reader_next_line(Reader *reader);
void reader_end_line(Reader *reader);

static inline bool reader_has_word(const Reader *reader) {
  return reader->word.length > 0;
}

bool reader_accept(Reader *reader, const char *word);
void reader_expect(Reader *reader, const char *word);
_Noreturn void reader_expected(Reader *reader, const char *what);

// The word `prefix`, number, `suffix`, if it is next.
bool reader_accept_label(Reader *reader, const char *prefix, uint32_t number, const char *suffix);

uint32_t reader_index(Reader *reader); // from 1
Q reader_number(Reader *reader);
const char *reader_string(Reader *reader); // in the scratch arena

Value reader_open_value(Reader *reader);

// These are for steps, so they reject a term in which a bound variable is free.
Value reader_value(Reader *reader);
Value reader_numeric(Reader *reader);
Value reader_written(Reader *reader, Written *written); // numeric
const Definition *reader_term(Reader *reader);

// Reads what follows `tN =`, and adds the term.
void reader_define(Reader *reader);

#endif
