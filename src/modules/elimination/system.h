// A system of polynomial comparisons, each with its step. Two that differ by a constant only are
// kept as the strongest thing that they say together.
#ifndef POLYA_MODULES_ELIMINATION_SYSTEM_H
#define POLYA_MODULES_ELIMINATION_SYSTEM_H

#include "modules/support/knowns.h"

// What a whole search notes on the side.
typedef struct {
  bool wanted_more_work;
  uint64_t sampled;              // a bit for each variable that was last solved alone
  Q samples[RING_MAX_VARIABLES]; // at or near a solution; in the terms' kept arena
} Notes;

typedef struct {
  Steps *steps;
  Ring *ring;
  Notes *notes;
  Knowns knowns;  // none is constant; those nearest to the goal come first
  Knowns implied; // signs that follow from them, kept only to be looked up
  bool relaxed;   // something was left out, so a solution of this may solve nothing else
  const Step *contradiction;
} System;

// What is known of a polynomial's sign. The magnitude is the polynomial, or its negative if that is
// known to be at most 0. It has a Known, unless it is constant or nothing is known.
typedef struct {
  Relation signs;
  Poly magnitude;
  const Known *known;
} Sign;

// A case that the search must split on before it can go on. A zeroed one is none.
typedef struct {
  Poly poly;
  Relation relation;
} Question;

System system_copy(const System *system);
System system_emptied(const System *system); // a copy without the Knowns, to be filled again
void system_add(System *system, Known known);

// Adds what the summands show of their sum. If that does not fit the ring, the system is relaxed.
void system_derive(System *system, Summands summands);

Sign system_sign(System *system, Poly poly);

// Finds whether the polynomial is positive, negative or 0. If a little work does not tell, returns
// false and asks.
bool system_settle(System *system, Poly poly, Sign *sign, Question *question);

// Multiplies by a power of the magnitude.
void summand_times(Ring *ring, Summand *summand, Sign sign, uint32_t exponent);

#endif
