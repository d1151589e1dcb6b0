// Lists of Knowns, and the small derivations that the modules of polynomials have in common. Every
// step is made by proof/identity.h, which confirms it.
#ifndef POLYA_MODULES_SUPPORT_KNOWNS_H
#define POLYA_MODULES_SUPPORT_KNOWNS_H

#include "proof/identity.h"

// Appends scalar * the Known, which may be null, and returns it for more powers or a square.
Summand *summands_add_scaled(Ring *ring, Summands *summands, int scalar, const Known *known);

// The same comparison. The scalar is not 0, and is positive for an inequality.
Known known_scaled(Ring *ring, Q scalar, Known known);

// The contradiction, if the Known is a false comparison of numbers; else null.
const Step *known_contradiction(Steps *steps, Ring *ring, const Known *known);

// Derives p RELATION 0 by refuting its negation, which the summands cite as `denial` and which is
// filled in here: its polynomial is -p for > and >=, else p. Changes `known` only on success.
bool known_conclude(Steps *steps, Ring *ring, Poly p, Relation relation, Summands summands,
                    Known *denial, Known *known);

// g * rest RELATION 0, g > 0  ==>  rest RELATION 0, where g is the factor. For = and !=, g != 0
// will do. Changes the Known only on success.
bool known_cancel(Steps *steps, Ring *ring, Known *known, KnownPower factor, Poly rest);

Knowns knowns_copy(Arena *arena, Knowns knowns);

// Adds to a list that holds no constant and nothing twice. Returns the contradiction if the Known
// is a false comparison of numbers, else null.
const Step *knowns_add(Steps *steps, Ring *ring, Knowns *knowns, Known known);

// Adds poly RELATION 0 likewise, where poly is the sum of the summands. False if no step could be
// made. Sets the contradiction if that is what it comes to.
bool knowns_derive(Steps *steps, Ring *ring, Knowns *knowns, Poly poly, Relation relation,
                   Summands summands, const Step **contradiction);

#endif
