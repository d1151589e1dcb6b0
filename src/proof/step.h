// Inference steps: the one graph that backjumping, cores, explanations and certificates all read.
//
// A step concludes a comparison (it is then a "fact"), or a clause; the empty clause is the
// contradiction. A comparison may also be used as the clause of its one literal, and the other way
// round. Terms are equal when their canonical forms are (term.h). The "difference" of a comparison
// is left - scalar*right, and its relation is the set of signs that the difference may have.
#ifndef POLYA_PROOF_STEP_H
#define POLYA_PROOF_STEP_H

#include "syntax/lemmas.h"
#include "term/term.h"

typedef enum {
  // Clauses, without premises. To "refute" a formula is to take every literal of the clause as
  // false, and find the formula false by three-valued evaluation through `not`, `and`, `iff` and
  // `ite`. Each rule may add any literals, and leaves out those that are plainly false (0 > 1).

  // Hypothesis number `index` (from 0) is refuted.
  RULE_HYPOTHESIS,
  // The negation of one of the clause's own literals is refuted, starting from its arguments.
  RULE_TAUTOLOGY,
  // detail = (F, values...), F a `forall`. The clause has not-F, and F's body at the values is
  // refuted. The value of an Int variable is an integer.
  RULE_INSTANCE,
  // detail = (F). The clause has F, and the negation of F's body at F's witnesses is refuted.
  RULE_WITNESS,
  // detail = (values...). The listed lemma `index` at these values of x, y, z.
  RULE_LEMMA,
  // detail = (ite(p, a, b)) on numbers.  p ==> ite = a;  or  not p ==> ite = b.
  RULE_CHOICE,
  // detail = (f(a...), f(b...)), for a symbol or a built-in other than abs, min, max and ite.
  // a = b, ... ==> f(a...) = f(b...), where `=` on formulas is TERM_IFF[first's, second's].
  // Arguments that are the same need no literal.
  RULE_CONGRUENCE,
  // detail = (M, u) with M = min(a...), and likewise for max with the order reversed. One of:
  //   u is some a_i, and M <= u;     u <= a_i for all i ==> u <= M;     the same with <.
  RULE_EXTREMUM,
  // detail = (u_1, m_1, u_2, m_2, ...), with integers m_i and the sum of m_i*u_i equal to 0.
  // The product of exp(u_i)^m_i over m_i > 0 equals that of exp(u_i)^-m_i over m_i < 0.
  RULE_EXP_OF_SUM,
  // detail = (u_1, m_1, u_2, m_2, ...), with integers m_i > 0.
  // u_i > 0 for all i ==> log(product of u_i^m_i) = sum of m_i*log(u_i).
  RULE_LOG_OF_PRODUCT,
  // detail = (v, f, a, b), with f a term in the bound variable v (term/calculus.h). Each condition
  // of f holds from a to b, a <= b, and f' >= 0 between them ==> f(a) <= f(b); or all three strict.
  RULE_MONOTONE,
  // A user's module says so; `name` is the module's.
  RULE_EXTERNAL,

  // Facts or the contradiction, from facts. The "givens" are the premises, then the negation of the
  // conclusion if that is a comparison. Each rule shows that the givens cannot all hold.

  // The givens' differences are nonzero multiples of one another, and no sign fits them all.
  RULE_ORDER,
  // `weights` has a number for each given, which makes weight*difference >= 0 or > 0 by that
  // given. The sum of these is a constant, of a sign that such a sum cannot have.
  RULE_LINEAR,
  // The same on logarithms. A given of weight 0 only supplies a strict sign: a comparison of one
  // term with 0. Each other given has sides a, b of one strict sign s, by those; then
  // log|a| - log|b| has the signs of s*difference. In the weighted sum, logarithms of products are
  // expanded and all but those of numbers cancel.
  RULE_MULTIPLY,
  // detail = (P), a product. Each given compares P or one of its factors with 0, and no signs of
  // the factors fit them all.
  RULE_SIGN,
  // The premises are a sign of a term A, and a comparison. The conclusion's sides are that
  // comparison's sides times A (in either order, up to a common scalar), and no signs fit all
  // three.
  RULE_SCALE,
  // Likewise, but it is the second premise whose sides are the conclusion's times A.
  RULE_CANCEL,
  // One premise. Both givens bound the same integer combination of Int terms, and no integer value
  // of it fits both. (The premise may be an equation; the conclusion may be the contradiction.)
  RULE_INTEGER,
  // detail = a tuple (c, s, g_1, e_1, g_2, e_2, ...) for each summand c * s^2 * product of the
  // differences of givens number g_i (from 1) to the powers e_i. Multiplied out, the summands add
  // up to a constant of a sign that they cannot have. See identity.h.
  RULE_POLYNOMIAL,
  // detail = (a tuple (t, value) for each term that a given equates with a value that stands for
  // it, then a, b, bits, order, then leaf, center, side, stretch for each axis). Givens that
  // compare a subterm of a or b with a number, or a with b, cannot hold within the enclosures that
  // this method gives. See base/numeric/tape.h.
  RULE_ENCLOSURE,

  // With the conclusion's literals false, unit propagation through the premises, in order, makes
  // the last one false.
  RULE_RESOLUTION,
  // A case of a split. It is only ever reached as an assumption of RULE_DISCHARGE.
  RULE_DECISION,
  // premises[0] is a contradiction. The other premises are its assumptions: steps of one literal
  // each, whose own derivations do not matter. The conclusion is the clause of their negations, in
  // that order. Every path from premises[0] ends at an assumption or at a step that is not
  // `conditional`.
  RULE_DISCHARGE,
} Rule;

typedef struct Step {
  Rule rule;
  uint32_t serial; // dense, and above its premises' serials
  uint32_t index;
  uint32_t literal_count, premise_count;
  uint32_t assignment;   // if it gave an atom its value on the blackboard: which one, from 1
  bool conditional;      // it rests on a decision that no RULE_DISCHARGE has closed
  Comparison comparison; // the conclusion, if its left is not null; in order
  const Literal *literals;
  const struct Step **premises;
  const Q *weights;
  union {
    const Term *detail; // a TERM_TUPLE
    const char *name;
  };
} Step;

typedef VEC(const Step *) StepList;

// The maker of steps, which live in the terms' `kept` arena.
typedef struct {
  Terms *terms;
  uint32_t count;
} Steps;

static inline bool step_is_fact(const Step *step) {
  return step->comparison.left != NULL;
}

static inline bool step_is_contradiction(const Step *step) {
  return !step_is_fact(step) && step->literal_count == 0;
}

// These copy all that they are given. A null conclusion is the contradiction; `weights` is null or
// has a number for each given. The caller fills in `index` and `detail`.
Step *step_fact(Steps *steps, Rule rule, const Comparison *conclusion, const Step *const *premises,
                uint32_t count, const Q *weights);
Step *step_clause(Steps *steps, Rule rule, const Literal *literals, uint32_t literal_count,
                  const Step *const *premises, uint32_t count);

// A finished proof: an unconditional contradiction. It is valid until its prover is next changed.
typedef struct {
  Terms *terms;
  const Step *contradiction;
} Proof;

#endif
