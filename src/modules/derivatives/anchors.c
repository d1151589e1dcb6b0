// Where a plan might start. An anchor is a place where something vanishes: a fact, the derivative,
// or a function in the goal. These are guesses, so the solving need not mind signs or domains.
#include "modules/derivatives/derivatives.h"

enum { MAX_ANCHORS = 12 };

// The place of the one argument that has the variable, or the count if there is not just one.
static uint32_t varying_argument(const Term *term) {
  uint32_t place = term->count, count = 0;
  for (uint32_t i = 0; i < term->count; i++) {
    count += term->args[i].term->has_bound;
    place = term->args[i].term->has_bound ? i : place;
  }
  return count == 1 ? place : term->count;
}

// Where the function may have this value, if the variable occurs once; else a null term.
static Scaled solve(Terms *terms, Scaled function, Scaled value) {
  const Term *term = function.term;
  uint32_t place = varying_argument(term);
  if (!term->has_bound || (term->count && place == term->count))
    return (Scaled){0};
  value = term_scale(terms, q_inverse(terms->scratch, function.scalar), value);
  if (!term->count)
    return value;
  Scaled inner = term->args[place], one = scaled(terms->one), zero = term_number(terms, Q_ZERO);
  bool is_zero = scaled_equal(value, zero), is_one = scaled_equal(value, one);
  switch (term->op) {
  case TERM_SUM:
    return solve(terms, inner,
                 term_subtract(terms, value, term_subtract(terms, scaled(term), inner)));
  case TERM_PRODUCT:
    value = is_zero ? zero : term_quotient(terms, value, factors_except(terms, term, place));
    return solve(
        terms, scaled(inner.term),
        term_power(terms, value, term_number(terms, q_inverse(terms->scratch, inner.scalar))));
  case TERM_QUOTIENT:
    if (place == 0)
      return solve(terms, inner, term_multiply(terms, value, term->args[1]));
    return is_zero ? (Scaled){0} : solve(terms, inner, term_quotient(terms, term->args[0], value));
  case TERM_ROOT: return solve(terms, inner, term_power(terms, value, term->args[1]));
  case TERM_EXP: return solve(terms, inner, is_one ? zero : term_apply1(terms, TERM_LOG, value));
  case TERM_LOG: return solve(terms, inner, is_zero ? one : term_apply1(terms, TERM_EXP, value));
  case TERM_POWER: return is_one ? solve(terms, inner, place ? zero : one) : (Scaled){0};
  default: return is_zero && term->op != TERM_COS ? solve(terms, inner, zero) : (Scaled){0};
  }
}

static void add_anchor(Terms *terms, ScaledList *anchors, Scaled anchor) {
  for (uint32_t i = 0; anchor.term && i < anchors->count; i++)
    if (scaled_equal(anchors->items[i], anchor))
      return;
  if (anchor.term && anchors->count < MAX_ANCHORS)
    VEC_ADD(terms->scratch, *anchors, anchor);
}

// Where a function in the term has its one rational value.
static void add_exact_points(Terms *terms, ScaledList *anchors, const Term *term) {
  if (!term->has_bound)
    return;
  if (OPS_TRANSCENDENTAL & OP_BIT(term->op)) {
    bool at_one = term->op == TERM_LOG || term->op == TERM_POWER;
    add_anchor(terms, anchors, solve(terms, term->args[0], term_number(terms, q_small(at_one))));
  }
  for (uint32_t i = 0; i < term->count; i++)
    add_exact_points(terms, anchors, term->args[i].term);
}

ScaledList anchors_for(Task *task, const Plan *plan, Scaled slope) {
  Terms *terms = task->context->terms;
  Scaled zero = term_number(terms, Q_ZERO);
  ScaledList anchors = {0};
  add_exact_points(terms, &anchors, plan->function.term);
  add_anchor(terms, &anchors, zero);
  add_anchor(terms, &anchors, scaled(terms->one));
  add_anchor(terms, &anchors, solve(terms, slope, zero));
  for (uint32_t i = 0; i < task->facts.count; i++) {
    Scaled value = comparison_difference(terms, task->facts.items[i]->comparison);
    add_anchor(terms, &anchors, solve(terms, calculus_abstract(terms, value, plan->leaf), zero));
  }
  for (uint32_t i = 0; i < task->samples.leaf_count; i++)
    if (task->samples.leaves[i] != plan->leaf)
      add_anchor(terms, &anchors, scaled(task->samples.leaves[i]));
  return anchors;
}
