// The names that are in use in a text for a person, so that a new one clashes with none.
#ifndef POLYA_PROOF_NAMES_H
#define POLYA_PROOF_NAMES_H

#include "base/table.h"
#include "syntax/expr.h"

// One that is zeroed but for its arena is empty. No name is copied.
typedef struct {
  Arena *arena;
  Table taken;
  Paged visited; // by expression id
} Names;

void names_clear(Names *names); // frees what is not in the arena

// Takes the names of the formula's free symbols.
void names_reserve(Names *names, const Expr *formula);

// Takes `wanted` if it is free, or else the first of wanted_1, wanted_2, ... that is.
const char *names_fresh(Names *names, const char *wanted);

#endif
