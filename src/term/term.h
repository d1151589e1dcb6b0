// Canonical terms and scaled terms (paper, section 2.1 and section 6), and formulas over them.
//
// Terms are hash-consed, so equal canonical forms are equal pointers, and they are ordered by id.
// Every argument is a scaled term. The constructors below are the canonizer: each one's comment is
// all the rewriting that it does, and each rewriting holds whatever the unspecified values are.
// There are no negative exponents: a division is an application that nothing is moved across.
#ifndef POLYA_TERM_TERM_H
#define POLYA_TERM_TERM_H

#include "base/relation.h"
#include "base/table.h"
#include "base/trail.h"
#include "syntax/expr.h"

typedef enum {
  TERM_ONE,
  TERM_SUM,     // two or more summands in order, none a sum; coprime integer scalars, the first > 0
  TERM_PRODUCT, // factors in order, none a product or 1; each `scalar` is an exponent, 1 or more
  TERM_SCALAR,  // [c]: a positive number other than 1, as a factor whose power would be enormous
  TERM_APPLY,   // `symbol` on its arguments: a variable, bound or free, a function or a predicate
  TERM_WITNESS, // [F, k]: for a closed TERM_FORALL F, variable k (from 0) of a counterexample to F
  TERM_ITE,     // [formula, a, b], on numbers or on formulas
  TERM_PI,
  TERM_QUOTIENT, // [a, b]
  TERM_ROOT,     // [a, n], for an integer n > 1
  TERM_POWER,    // [a, b], where b is 0 or no constant
  TERM_INT_DIV,
  TERM_MOD,
  TERM_ABS,
  TERM_MIN,
  TERM_MAX,
  TERM_FLOOR,
  TERM_CEIL,
  TERM_EXP,
  TERM_LOG,
  TERM_SIN,
  TERM_COS,
  TERM_ARCTAN,
  TERM_TRUE,
  TERM_LESS, // [1*s, c*t], as a Comparison in order
  TERM_GREATER,
  TERM_EQUAL,
  TERM_AND,
  TERM_IFF,
  TERM_FORALL, // the bound variables, then the body
  TERM_TUPLE,  // a hash-consed list, with no value
} TermOp;

typedef struct Term Term;

// scalar * term. The number c is c*1, and only the term 1 has the scalar 0.
typedef struct {
  Q scalar;
  const Term *term;
} Scaled;

// A formula with the scalar 1, or its negation with the scalar -1.
typedef Scaled Literal;

typedef VEC(Scaled) ScaledList;

struct Term {
  TermOp op;
  // SORT_INT for: 1, Int symbols and witnesses, floor, ceil, div and mod; and a sum, product,
  // TERM_SCALAR, abs, min, max or ite whose numeric arguments are all integer multiples of such.
  Sort sort;
  uint32_t id; // dense; above its arguments' ids; 0 for the term 1
  uint32_t hash;
  uint32_t depth;
  uint32_t count;
  bool has_bound; // a bound variable occurs in it, outside witnesses
  const Symbol *symbol;
  // The first expression of the input that was a multiple of this term (for a formula: it or its
  // negation), with source = source_scalar * term. Null if there was none.
  const Expr *source;
  Q source_scalar;
  Scaled args[];
};

// left RELATION scalar * right. It is "in order" if left's id is above right's and the scalar is
// not 0, or else right is 1.
typedef struct {
  const Term *left;
  Relation relation;
  Q scalar;
  const Term *right;
} Comparison;

// The store of terms. `scope` takes back the terms that were made after a push. The constructors
// compute in `scratch`, so a scalar that they return lives until the caller releases that.
typedef struct Terms {
  Arena *kept, *scratch;
  Trail *scope;
  Table table;
  Table canonized; // of expressions
  uint32_t count;
  const Term *one, *truth;
} Terms;

// A power of a scalar is multiplied out if q_power_fits(scalar, exponent, this).
enum { TERM_SCALAR_POWER_BITS = 1 << 14 };

void terms_init(Terms *terms, Arena *kept, Arena *scratch, Trail *scope);

// The term with exactly these arguments, which the caller has put in canonical form.
const Term *term_intern(Terms *terms, TermOp op, const Symbol *symbol, const Scaled *args,
                        uint32_t count);
const Term *term_tuple(Terms *terms, const Scaled *items, uint32_t count);

static inline Scaled scaled(const Term *term) {
  return (Scaled){Q_ONE, term};
}

static inline Scaled term_number(const Terms *terms, Q value) {
  return (Scaled){value, terms->one};
}

static inline bool scaled_is_number(Scaled s) {
  return s.term->op == TERM_ONE;
}

static inline bool scaled_is_integer(Scaled s) {
  return s.term->sort == SORT_INT && q_is_integer(s.scalar);
}

static inline bool scaled_equal(Scaled a, Scaled b) {
  return a.term == b.term && q_equal(a.scalar, b.scalar);
}

static inline bool term_is_variable(const Term *term) {
  return term->op == TERM_APPLY && term->count == 0;
}

// Arithmetic (arithmetic.c)

Scaled term_scale(Terms *terms, Q scalar, Scaled s);

// Flattens sums, collects like terms, and takes out the scalar that leaves coprime integers.
Scaled term_sum(Terms *terms, const Scaled *summands, uint32_t count);
Scaled term_add(Terms *terms, Scaled a, Scaled b);
Scaled term_subtract(Terms *terms, Scaled a, Scaled b);

// Multiplies the scalars (a product with 0 is 0), flattens products and adds exponents.
Scaled term_product(Terms *terms, const Scaled *factors, uint32_t count);
Scaled term_multiply(Terms *terms, Scaled a, Scaled b);

// a/c is (1/c)*a for a number c != 0. Any other quotient stays as it is.
Scaled term_quotient(Terms *terms, Scaled a, Scaled b);

// If the exponent is a number m/n in lowest terms:
//   m = 0   1 if the base is a number other than 0, else TERM_POWER
//   m < 0   1 / base^(-m/n)
//   n > 1   root_n(base)^m, where the root of a number is taken if it is defined and rational
//   n = 1   (c*t)^m = c^m * t^m, with the exponents of a product multiplied by m; an enormous c^m
//           is sign(c)^m times the factor TERM_SCALAR[|c|]^m
// For any other exponent, TERM_POWER.
Scaled term_power(Terms *terms, Scaled base, Scaled exponent);

// Any operation on its arguments, by the constructors here, and by these rules (functions.c):
//   abs(c*t) = |c| * abs(t)
//   min, max: arguments sorted, repeats dropped, the gcd of their scalars taken out; of one
//     argument, that argument
//   floor(s) = ceil(s) = s if scaled_is_integer(s)
//   abs, min, max, floor, ceil, div and mod of numbers alone are computed, unless the divisor is 0
// TERM_SCALAR gives its number, and for TERM_PRODUCT the arguments are just factors.
Scaled term_apply(Terms *terms, TermOp op, const Symbol *symbol, const Scaled *args,
                  uint32_t count);
Scaled term_apply1(Terms *terms, TermOp op, Scaled argument);

// Formulas (formula.c). Connectives are not simplified: `or`, `=>` and `exists` are written with
// negation, `and` and `forall`, and nothing more.

static inline Literal literal_not(Literal literal) {
  literal.scalar.numerator = -literal.scalar.numerator;
  return literal;
}

static inline bool literal_is_positive(Literal literal) {
  return literal.scalar.numerator > 0;
}

static inline Literal literal_signed(Literal literal, bool positive) {
  return positive ? literal : literal_not(literal);
}

static inline bool term_is_comparison(const Term *term) {
  return term->op == TERM_LESS || term->op == TERM_GREATER || term->op == TERM_EQUAL;
}

static inline Comparison comparison_not(Comparison comparison) {
  comparison.relation = relation_not(comparison.relation);
  return comparison;
}

// Whether a comparison of two numbers, 1 RELATION c*1, is true.
static inline bool comparison_of_numbers_holds(Comparison comparison) {
  return comparison.relation & relation_of_sign(q_compare(Q_ONE, comparison.scalar));
}

// The same for all relations between the same two sides.
static inline uint32_t comparison_hash(Comparison comparison) {
  return hash_mix(hash_mix(q_hash(comparison.scalar), comparison.left->id), comparison.right->id);
}

// a RELATION b, divided through and in order. Two multiples of one term give its sign, and two
// numbers give 1 RELATION c*1.
Comparison comparison_of(Terms *terms, Scaled a, Relation relation, Scaled b);

// The comparison, which is in order, as a literal: TERM_TRUE or its negation for two numbers.
Literal literal_of(Terms *terms, Comparison comparison);
Literal term_compare(Terms *terms, Scaled a, Relation relation, Scaled b);
Comparison literal_comparison(Literal literal); // its term is a comparison

// From expressions (canonize.c). tan x is sin x / cos x, and sqrt x is x^(1/2).

Scaled term_canonize(Terms *terms, const Expr *expr);

// Likewise for a small expression of another Syntax, with a value for each of its variables.
Scaled term_instantiate(Terms *terms, const Expr *expr, const Symbol *const *variables,
                        const Scaled *values, uint32_t count);

// Replaces bound variables by closed terms, and puts the result in canonical form (substitute.c).
Scaled term_substitute(Terms *terms, Scaled s, const Scaled *variables, const Scaled *values,
                       uint32_t count);

#endif
