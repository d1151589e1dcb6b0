// Exact real numbers: sums of monomials with rational coefficients over atoms, which are constants
// such as pi, sqrt(2) or exp(1 + sqrt(2)). Equal forms are equal numbers, so sqrt(2)^2 - 2 and
// exp(1) - exp(1) are 0 exactly. Any other sign comes from enclosures, and may stay undecided.
//
// An atom may also be an unknown in an interval. A number that holds one stands for a function of
// it, and a sign is then reported only if it is right at every point that satisfies the `facts`.
//
// Null is "cannot tell": operations return it when a number grows too large, and pass it on.
#ifndef POLYA_MODEL_REAL_H
#define POLYA_MODEL_REAL_H

#include "base/numeric/enclosure.h"
#include "base/table.h"
#include "model/model.h"

typedef struct Real Real;

typedef enum {
  ATOM_UNKNOWN,
  ATOM_PI,
  ATOM_GROUP,    // the argument itself, kept from being multiplied out
  ATOM_ROOT,     // of a positive argument. Index 1 serves to divide by a sum
  ATOM_FUNCTION, // `op`, inside its domain
} AtomKind;

typedef struct {
  AtomKind kind;
  ExprOp op;
  uint32_t index; // of a root
  const Real *argument;
  uint32_t id;      // from 1, in order of creation
  uint32_t unknown; // the id of the latest unknown that it depends on, or 0
  bool is_integer;
  Relation signs; // that it has wherever it is defined
  // Of an unknown. One that is pinned is the least zero of `vanishing` between its ends,
  // which are decimals.
  const Q *low, *high;
  const Real *vanishing;
  const char *name;
  // The last enclosure, valid if `generation` is current.
  const Enclosure *enclosure;
  uint32_t bits, generation;
} Atom;

typedef struct {
  Atom *atom;
  int64_t exponent; // not 0; negative only if the atom is not 0; below the index of a root
} Factor;

typedef struct {
  Q coefficient;
  uint32_t count;
  const Factor *factors; // by rising id
} Monomial;

struct Real {
  uint32_t count;
  uint32_t unknown;     // as in an atom
  uint32_t depth, size; // as a tree; both are limited, so that it can be walked and printed
  Monomial terms[];     // sorted, the constant first; none is 0
};

// That `value` has one of these signs.
typedef struct {
  const Real *value;
  Relation signs;
} SignFact;

// The owner of numbers.
typedef struct {
  Arena arena, scratch;
  Table atoms;
  uint32_t atom_count;
  uint32_t generation;     // goes up when an unknown's interval changes
  VEC(const Real *) zeros; // what the pinned unknowns make 0
  VEC(SignFact) facts;     // the case under consideration; never REL_NE
  SignFact undecided;      // the first question about an unknown that had no answer
} Reals;

typedef enum { TRUTH_FALSE, TRUTH_TRUE, TRUTH_UNKNOWN } Truth;

// real.c: the ring.

void reals_init(Reals *reals, Heap *heap);
void reals_reset(Reals *reals); // forgets every number

const Real *real_rational(Reals *reals, Q value); // `value` must live as long as the result
const Real *real_small(Reals *reals, int value);
const Real *real_of_atom(Reals *reals, Atom *atom);
const Real *real_of_monomial(Reals *reals, Monomial monomial);
const Real *real_intern(Reals *reals, Atom atom); // from its kind, op, index, argument and signs
Atom *real_new_unknown(Reals *reals, bool is_integer); // on the whole line

const Real *real_add(Reals *reals, const Real *a, const Real *b);
const Real *real_sub(Reals *reals, const Real *a, const Real *b);
const Real *real_mul(Reals *reals, const Real *a, const Real *b);
const Real *real_scale(Reals *reals, Q factor, const Real *a);
const Real *real_power(Reals *reals, const Real *a, int64_t exponent); // a != 0 if exponent <= 0

// `a` times something that is not 0, with fewer divisions.
const Real *real_numerator(Reals *reals, const Real *a);

// The sum of the terms in which `atom` has this exponent (0 if it is absent), without the atom.
const Real *real_coefficient(Reals *reals, const Real *a, const Atom *atom, int64_t exponent);

bool real_is_rational(const Real *a, Q *value); // false for null; `value` may be null
bool real_is_integer(const Real *a);            // by its form
bool real_same(const Real *a, const Real *b);   // in form
uint32_t real_hash(const Real *a);
int monomial_order(const Monomial *a, const Monomial *b); // coefficients aside

// real_sign.c: comparisons.

enum { REAL_FIRST_BITS = 128, REAL_LAST_BITS = 2048 };

const Enclosure *real_enclose(Reals *reals, const Real *a, uint32_t bits);
Relation real_signs(Reals *reals, const Real *a, Relation question); // stops once it is answered
Truth real_test(Reals *reals, const Real *a, Relation relation);     // a `relation` 0
bool real_sign(Reals *reals, const Real *a, int *sign);

// 0 if `a` is a multiple of what a pinned unknown makes 0; else `a`, which may be null.
const Real *real_simplified(Reals *reals, const Real *a);

// real_cases.c: those of `signs` that linear reasoning from the facts does not rule out.
Relation real_signs_in_case(Reals *reals, const Real *a, Relation signs);

// real_polynomial.c: for polynomials in one unknown with rational coefficients, of a degree that is
// neither trivial nor huge. For any other number, null or false.

const Real *real_derivative(Reals *reals, const Real *a, Atom *unknown);
const Real *real_squarefree(Reals *reals, const Real *a, Atom *unknown); // it divides `a`
bool real_is_divisible(Reals *reals, const Real *a, const Real *divisor);

// real_functions.c. The caller sees to the domains.

const Real *real_pi(Reals *reals);
const Real *real_root(Reals *reals, const Real *a, uint32_t index); // a > 0
const Real *real_exp(Reals *reals, const Real *a);
const Real *real_log(Reals *reals, const Real *a); // a > 0
const Real *real_sin(Reals *reals, const Real *a);
const Real *real_cos(Reals *reals, const Real *a);
const Real *real_arctan(Reals *reals, const Real *a);
const Real *real_abs(Reals *reals, const Real *a);
const Real *real_floor(Reals *reals, const Real *a);

// real_write.c. Only a decimal can fail, and then nothing is written.
bool real_write(Reals *reals, const Real *a, Sort sort, Notation notation, Text *out);

#endif
