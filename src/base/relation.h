// A relation between two numbers is the set of signs that their difference may have. So `&` is
// conjunction, and the same sets serve as what is known of one number's sign.
#ifndef POLYA_BASE_RELATION_H
#define POLYA_BASE_RELATION_H

#include <stdbool.h>

typedef enum {
  REL_NEVER = 0,
  REL_LT = 1,
  REL_EQ = 2,
  REL_LE = 3,
  REL_GT = 4,
  REL_NE = 5,
  REL_GE = 6,
  REL_ANY = 7,
} Relation;

static inline Relation relation_of_sign(int sign) {
  return sign < 0 ? REL_LT : sign > 0 ? REL_GT : REL_EQ;
}

static inline Relation relation_not(Relation relation) {
  return relation ^ REL_ANY;
}

// What the relation becomes when both sides are multiplied by a nonzero number of this sign.
static inline Relation relation_times(Relation relation, int sign) {
  return sign > 0 ? relation
                  : (relation & REL_EQ) | (relation & REL_LT) << 2 | (relation & REL_GT) >> 2;
}

// The signs of x*y, given those of x and of y.
static inline Relation relation_product(Relation x, Relation y) {
  return (x & REL_GT ? y : REL_NEVER) | (x & REL_LT ? relation_times(y, -1) : REL_NEVER) |
         (x & REL_EQ && y ? REL_EQ : REL_NEVER);
}

// The signs of x^n for n > 0, given those of x.
static inline Relation relation_power(Relation x, bool even) {
  return even && x & REL_LT ? (x & REL_EQ) | REL_GT : x;
}

// The signs of x + y, given those of x and of y.
static inline Relation relation_sum(Relation x, Relation y) {
  if ((x & REL_LT && y & REL_GT) || (x & REL_GT && y & REL_LT))
    return REL_ANY;
  return ((x | y) & REL_NE) | (x & y & REL_EQ);
}

static inline bool relation_implies(Relation stronger, Relation weaker) {
  return (stronger & ~weaker) == 0;
}

// 1 for > and >=, -1 for < and <=, else 0.
static inline int relation_side(Relation relation) {
  return ((relation & REL_GT) != 0) - ((relation & REL_LT) != 0);
}

// -1 for < and <=, else 1: the sign by which a relation is turned into >, >=, = or !=.
static inline int relation_orientation(Relation relation) {
  return relation_side(relation) < 0 ? -1 : 1;
}

// The inequality of this side, 1 or -1.
static inline Relation relation_towards(int side, bool strict) {
  return relation_times(strict ? REL_GT : REL_GE, side);
}

static inline bool relation_is_strict(Relation relation) {
  return (relation & REL_EQ) == 0;
}

#endif
