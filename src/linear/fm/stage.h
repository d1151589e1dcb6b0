// Fourier-Motzkin elimination. A stage is a set of inequalities; eliminating a variable gives the
// next, whose solutions are the shadow of this one's. A stage keeps the stages made from it, so
// queries share their eliminations for as long as they choose the same variables.
//
// Every consequence without the eliminated variables is a sum of minimal ones, which use the fewest
// rows of the first stage that they can; and it is strict only if one of those is. So all others
// can go: by Chernikov's rule as Imbert sharpened it, those that use more rows than one more than
// the eliminated variables in them. Of parallel rows only the strongest stays. It answers for the
// others from then on, and so keeps only the history that they all share.
#ifndef POLYA_LINEAR_FM_STAGE_H
#define POLYA_LINEAR_FM_STAGE_H

#include "linear/system/system.h"

enum { HISTORY_WORDS = 2 };

// Both sets hold numbers modulo their size, which the rule allows for.
typedef struct {
  Row *row;                        // with coprime integer coefficients
  uint32_t hash;                   // of its form
  uint64_t history[HISTORY_WORDS]; // the rows of the first stage that it uses
  uint64_t variables;              // that occur in those
} Fact;

typedef struct Stage Stage;

typedef struct {
  uint32_t variable;
  uint32_t lower, upper; // how many facts bound it from each side
  Stage *next;           // null until it is wanted
} Choice;

struct Stage {
  Fact *facts;
  uint32_t count;
  Row *contradiction;  // if there is one, the facts are incomplete
  VEC(Choice) choices; // the variables that occur
  uint64_t eliminated;
  uint32_t collisions; // eliminated variables that found their bit taken
};

typedef struct {
  uint32_t choice; // in the stage being made, if the choice there agrees
  bool kept;
} Note;

typedef struct {
  System system;
  VEC(Note) notes; // for each variable, and for the two axes that follow them
} Eliminator;

// Stages live in the arena given, which for a stage that stage_next makes must be its parent's.
Stage *stage_first(Eliminator *eliminator, Arena *arena, Rows inequalities);
Stage *stage_next(Eliminator *eliminator, Arena *arena, Stage *stage, Choice *choice);

// The variable that is not kept and whose elimination adds the fewest rows; null if all are kept.
Choice *stage_choose(Eliminator *eliminator, const Stage *stage);

#endif
