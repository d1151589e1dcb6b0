// Steps by enclosure (RULE_ENCLOSURE): the difference of two terms is written as a tape, bounds are
// given for its subterms, and interval arithmetic or a Taylor form shows that a comparison of the
// two cannot hold. A subterm that is no arithmetic or elementary function is a leaf.
#ifndef POLYA_MODULES_SUPPORT_TAPE_H
#define POLYA_MODULES_SUPPORT_TAPE_H

#include "base/numeric/tape.h"
#include "modules/module.h"

// The term of a cell (null for a partial sum or product), and the steps for what is given of it.
typedef struct {
  const Term *term;
  const Step *bounds[2], *signs;
} CellSource;

// In the board's scratch arena. The last cell is left - right.
typedef struct {
  Scaled left, right;
  Tape tape;
  VEC(CellSource) sources;
  StepList definitions; // equations by which a variable stands for a root or a quotient
} TermTape;

// False if the terms are too large. Nothing is given yet.
bool term_tape_make(Board *board, Scaled left, Scaled right, TermTape *tape);

// Likewise, but a variable that the board knows to equal a root or a quotient stands for that.
bool term_tape_make_solved(Board *board, Scaled left, Scaled right, TermTape *tape);

// Gives each cell what the board knows of its term.
void term_tape_give_known(Board *board, TermTape *tape);

// Evaluates as if left RELATION right held: REL_NEVER in the result means that it cannot.
Enclosed term_tape_try(Arena *arena, TermTape *tape, Relation relation, const Method *method);

// The steps for the bounds that the latest try used.
StepList term_tape_premises(Arena *arena, const TermTape *tape);

// The step for a try that came to REL_NEVER. Among the premises, or as the negation of the
// conclusion, is the comparison that was tried.
const Step *term_tape_step(Board *board, const TermTape *tape, const Method *method,
                           StepList premises, const Comparison *conclusion);

// The conclusion, whose terms need not be named, by interval arithmetic on the board's bounds; or
// null.
const Step *enclosure_prove(Board *board, Comparison conclusion, uint32_t bits);

// A lower bound of the term if side > 0, else an upper bound, from the board's bounds on its
// subterms, with at most `bits` significant binary digits unless it is exact. False if there is
// none.
bool enclosure_bound(Board *board, const Term *term, int side, uint32_t bits, Comparison *bound);

// The working precision at which enclosure_prove confirms such a bound.
static inline uint32_t enclosure_precision(uint32_t bits) {
  return bits + 40;
}

#endif
