// Steps by a ring identity (RULE_POLYNOMIAL): a sum of products of known comparisons, squares and
// multiples of equations that comes to a constant of an impossible sign.
//
// Each step is confirmed here, by multiplying out, before it is made. So however a module found its
// identity, a mistake in the finding cannot make a wrong proof. The terms need not be named.
#ifndef POLYA_PROOF_IDENTITY_H
#define POLYA_PROOF_IDENTITY_H

#include "proof/step.h"
#include "term/polynomial.h"

// poly RELATION 0, where the relation is REL_GT, REL_GE, REL_EQ or REL_NE. Only the functions here
// make one.
typedef struct {
  Poly poly;
  Relation relation;
  const Step *step; // null for the negation of the conclusion that is being derived
  Q multiple;       // poly = multiple * the difference of the step's comparison
} Known;

typedef VEC(Known) Knowns;

typedef struct {
  const Known *known;
  uint32_t exponent;
} KnownPower;

// cofactor * square^2 * the powers. A `square` that is 0 stands for none. A cofactor that is no
// constant has any sign, so it is of use only beside an equation.
typedef struct {
  Poly cofactor, square;
  VEC(KnownPower) powers;
} Summand;

typedef VEC(Summand) Summands;

// These are false if the ring overflows.
bool known_of(Ring *ring, const Step *fact, Known *known);
bool known_by_denying(Ring *ring, Comparison conclusion, Known *known);

// Assumes poly RELATION 0, for any of the six relations, as a case (proof/cases.h). The Known has
// this very polynomial, or its negative for < and <=.
Known known_assume(Steps *steps, Ring *ring, Poly poly, Relation relation);

// Turns an assumed Known into its negation. False, with nothing changed, if the contradiction does
// not rest on it, and so holds without it.
bool known_refute(Steps *steps, Ring *ring, Known *assumed, const Step *contradiction);

// The comparison for poly RELATION 0, and the Known that a step of it would be, without the step.
Comparison known_suppose(Ring *ring, Poly poly, Relation relation, Known *known);

// Appends cofactor * a * b, where either may be null, and returns it for more powers or a square.
Summand *summands_add(Ring *ring, Summands *summands, Poly cofactor, const Known *a,
                      const Known *b);
Poly summand_value(Ring *ring, const Summand *summand);
Relation summand_signs(const Summand *summand);

// The conclusion (null for the contradiction), if the summands add up to a constant that their
// signs rule out; else null. They may use the Known that denies the conclusion.
const Step *identity_step(Steps *steps, Ring *ring, const Comparison *conclusion,
                          Summands summands);

// Derives goal RELATION 0, where goal is the sum of the summands plus any constant that helps.
bool identity_derive(Steps *steps, Ring *ring, Poly goal, Relation relation, Summands summands,
                     Known *known);

// a = b, if they multiply out to the same polynomial and are different terms; else null.
const Step *identity_equate(Steps *steps, Ring *ring, Scaled a, Scaled b);

#endif
