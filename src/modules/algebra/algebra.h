// The parts of the algebra module.
#ifndef POLYA_MODULES_ALGEBRA_ALGEBRA_H
#define POLYA_MODULES_ALGEBRA_ALGEBRA_H

#include "modules/support/fractions.h"
#include "modules/support/tried.h"
#include "modules/support/work.h"

static inline bool term_is_arithmetic(const Term *term) {
  return term->op == TERM_SUM || term->op == TERM_PRODUCT || term->op == TERM_QUOTIENT;
}

static inline bool term_is_nonlinear(const Term *term) {
  for (uint32_t i = 0; term->op == TERM_SUM && i < term->count; i++)
    if (term_is_arithmetic(term->args[i].term))
      return true;
  return term->op != TERM_SUM && term_is_arithmetic(term);
}

// On the blackboard

typedef struct {
  uint32_t next_name;
  Paged rows; // by the id of a monomial's term
} Identities;

// Asserts each linear relation that holds between the named terms once they are multiplied out.
void identities_find(Context *context, Identities *identities);

typedef struct {
  uint32_t next_name, next_pair;
} Forms;

// Names the factored and the expanded forms of the input's terms; identities_find then ties them.
void forms_name(Context *context, Forms *forms);

// The polynomial as a product, if it has a common factor, a factor among the divisors, or is a
// square or a difference of squares. Else its term.
Scaled factor_term(Ring *ring, Poly poly, const Poly *divisors, uint32_t count);

typedef struct {
  Context *context;
  Tried *failures; // or null
  uint64_t work_limit;
  bool is_question; // so only the cheapest searches are made
} Task;

// Asserts what it can show about nonlinear comparisons that are conditions of lemmas and axioms.
void questions_settle(Task task, Groups groups);

enum { MAX_FACTS = 120 };

// The first MAX_FACTS of the facts, then the board's bounds on what they are polynomials in.
StepList facts_with_bounds(Context *context, StepList given);

// Off the blackboard. Each of these returns the contradiction, or null.

const Step *refute_facts(const Task *task, StepList given); // by all that follows

// Substitutes, cancels and reduces. The Knowns that it leaves say the same, more simply.
const Step *simplify_knowns(Steps *steps, Ring *ring, Knowns *knowns, uint64_t work_limit);

// Reduces every Known by a part of a Groebner basis of the equations.
const Step *reduce_knowns(Steps *steps, Ring *ring, Knowns *knowns, uint64_t work_limit);

typedef struct {
  uint32_t degree;
  bool only_pairs; // of Knowns, and no squares but those that complete one
} Plan;

// By products of the Knowns and squares. `was_cut_short` tells that not all products fitted.
const Step *products_refute(Board *board, Ring *ring, Knowns knowns, Plan plan, uint64_t work_limit,
                            bool *was_cut_short);

// By completing squares in one Known.
const Step *quadratic_refute(Steps *steps, Ring *ring, const Known *known);

// The squares that quadratic_refute completes, whatever their signs; and for a variable whose
// square has a coefficient that is no number, the square that leaves the discriminant.
typedef VEC(Poly) Polys;
void quadratic_squares(Ring *ring, Poly poly, Polys *squares);

#endif
