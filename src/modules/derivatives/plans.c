// The choice of a leaf and an anchor. An anchor is a place where something vanishes: a fact, the
// derivative, or a function in the goal. Failing those, a power of 2 cuts off an unbounded end.
#include <math.h>
#include <stdlib.h>

#include "modules/derivatives/derivatives.h"

enum { MAX_ANCHORS = 12, MAX_SLOPE_SIZE = 3000, MAX_DOUBLINGS = 10 };
enum { COST_OF_FUNCTION = 200, COST_OF_OPEN_SIDE = 5000 }; // against 1 for any other node

// The place of the one argument that has the variable, or the count if there is not just one.
static uint32_t varying_argument(const Term *term) {
  uint32_t place = term->count, count = 0;
  for (uint32_t i = 0; i < term->count; i++) {
    count += term->args[i].term->has_bound;
    place = term->args[i].term->has_bound ? i : place;
  }
  return count == 1 ? place : term->count;
}

// A point at which the function may have this value, if the variable occurs once. A null term if
// not.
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

static ScaledList anchors_for(Task *task, const Plan *plan, Scaled slope) {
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

// Looks at the whole way, and then ever closer to the anchor.
static bool seems_to_fall(const Samples *samples, Sample sample, Scaled slope, double from,
                          double to) {
  static const double PARTS[] = {1, 0.5, 0.75, 0.25, 0x1p-4, 0x1p-8, 0x1p-16, 0x1p-32};
  for (size_t i = 0; i < COUNT_OF(PARTS); i++) {
    double step = PARTS[i] * (to - from);
    if (i > 0 && fabs(step) < 0x1p-10)
      break;
    sample.variable = (Approximation){from + step, 0};
    if (!(approximation_signs(samples_value(samples, &sample, slope)) &
          (step > 0 ? REL_LT : REL_GT)))
      return false;
  }
  return true;
}

// Fills in what the samples say. False unless some side is monotone.
static bool survey(Task *task, Plan *plan, Scaled slope, bool may_leave_open) {
  const Samples *samples = &task->samples;
  Scaled start = calculus_at(task->context->terms, plan->function, plan->anchor);
  bool is_defined = false;
  plan->has_room = true;
  for (uint32_t i = 0; i < samples->count; i++) {
    const Sample *sample = &samples->items[i];
    Approximation height = samples_value(samples, sample, start);
    double from = samples_value(samples, sample, plan->anchor).value,
           to = samples_value(samples, sample, scaled(plan->leaf)).value;
    if (isnan(from) || !(approximation_signs(height) & REL_LT))
      return false;
    is_defined |= isfinite(height.error);
    plan->has_room &= approximation_signs(height) == REL_LT || !isfinite(height.error);
    Side *side = &plan->sides[to > from];
    if (*side != SIDE_OPEN && to != from)
      *side = seems_to_fall(samples, *sample, slope, from, to) ? SIDE_MONOTONE : SIDE_OPEN;
    if (*side == SIDE_OPEN && !may_leave_open)
      return false;
  }
  return is_defined && (plan->sides[0] == SIDE_MONOTONE || plan->sides[1] == SIDE_MONOTONE);
}

static void add_tail(Task *task, Plans *plans, Plan blank, Scaled slope, int side) {
  Terms *terms = task->context->terms;
  if (named_bound(board_named(task->context->board, blank.leaf), -side))
    return;
  for (int doublings = -1; doublings <= MAX_DOUBLINGS; doublings++) {
    Plan plan = blank;
    plan.anchor =
        term_number(terms, q_from_int(terms->scratch, doublings < 0 ? 0 : side * (1 << doublings)));
    plan.cost += COST_OF_OPEN_SIDE;
    if (survey(task, &plan, slope, true) && plan.sides[side > 0] == SIDE_MONOTONE) {
      VEC_ADD(terms->scratch, *plans, plan);
      return;
    }
  }
}

static void add_plans(Task *task, Plans *plans, Form *form, const Term *leaf) {
  Terms *terms = task->context->terms;
  Plan blank = {.form = form,
                .leaf = leaf,
                .function = calculus_abstract(terms, form->inequality.value, leaf)};
  if (!blank.function.term->has_bound)
    return;
  Scaled slope = calculus_derivative(terms, blank.function, &(Conditions){0});
  blank.cost = calculus_size(slope.term, MAX_SLOPE_SIZE);
  if (blank.cost > MAX_SLOPE_SIZE)
    return;
  blank.cost += COST_OF_FUNCTION * count_transcendental(slope.term);
  ScaledList anchors = anchors_for(task, &blank, slope);
  for (uint32_t i = 0; i < anchors.count; i++) {
    Plan plan = blank;
    plan.anchor = anchors.items[i];
    if (survey(task, &plan, slope, false)) {
      VEC_ADD(terms->scratch, *plans, plan);
      return;
    }
  }
  for (int side = 1; side >= -1 && task->samples.leaf_count == 1; side -= 2)
    add_tail(task, plans, blank, slope, side);
}

static int by_cost(const void *first, const void *second) {
  const Plan *a = first, *b = second;
  return (a->cost > b->cost) - (a->cost < b->cost);
}

Plans plans_for(Task *task, Forms forms) {
  const Budget *budget = task->context->board->heap->budget;
  Plans plans = {0};
  for (uint32_t i = 0; i < forms.count; i++)
    for (uint32_t k = 0; k < task->samples.leaf_count && budget->work < task->work_limit; k++)
      add_plans(task, &plans, &forms.items[i], task->samples.leaves[k]);
  // No two costs are equal, so the order does not depend on how qsort breaks ties.
  for (uint32_t i = 0; i < plans.count; i++)
    plans.items[i].cost = plans.items[i].cost * plans.count + i;
  if (plans.count > 1)
    qsort(plans.items, plans.count, sizeof *plans.items, by_cost);
  return plans;
}

// The farthest sample on this side of the anchor before one to which the function does not fall.
// The anchor itself if there is none, or if it falls to all of them.
static double reach_of(const Samples *samples, Scaled slope, double anchor, int side) {
  double failure = INFINITY, reach = 0;
  for (uint32_t i = 0; i < samples->count; i++) {
    double point = samples->items[i].leaves[0], distance = side * (point - anchor);
    if (distance > 0 && distance < failure &&
        !seems_to_fall(samples, samples->items[i], slope, anchor, point))
      failure = distance;
  }
  for (uint32_t i = 0; i < samples->count && isfinite(failure); i++) {
    double distance = side * (samples->items[i].leaves[0] - anchor);
    reach = distance < failure ? fmax(reach, distance) : reach;
  }
  return anchor + side * reach;
}

static bool seems_within_bounds(const Named *named, double point) {
  for (int side = -1; side <= 1; side += 2) {
    const Fact *bound = named_bound(named, side);
    if (bound && side * (q_to_double(bound->step->comparison.scalar) - point) > 1e-3)
      return false;
  }
  return true;
}

bool plans_find_cut(Task *task, const Form *form, Comparison *cut) {
  Terms *terms = task->context->terms;
  const Samples *samples = &task->samples;
  Plan plan = {.leaf = samples->leaves[0],
               .function = calculus_abstract(terms, form->inequality.value, samples->leaves[0])};
  Scaled slope = calculus_derivative(terms, plan.function, &(Conditions){0});
  if (calculus_size(slope.term, MAX_SLOPE_SIZE) > MAX_SLOPE_SIZE)
    return false;
  ScaledList anchors = anchors_for(task, &plan, slope);
  for (uint32_t i = 0; i < anchors.count; i++) {
    Sample at = {.variable = samples_value(samples, samples->items, anchors.items[i])};
    Approximation height = samples_value(samples, &at, plan.function);
    double anchor = at.variable.value;
    if (approximation_signs(height) != REL_ANY || !isfinite(height.error) ||
        !seems_within_bounds(board_named(samples->board, plan.leaf), anchor))
      continue;
    for (int side = -1; side <= 1; side += 2) {
      double reach = reach_of(samples, slope, anchor, side),
             sixteenths = round(8 * (anchor + reach));
      if (fabs(reach - anchor) < 0.125 || !(fabs(sixteenths) < 1e9))
        continue;
      *cut = (Comparison){plan.leaf, relation_towards(side, true),
                          q_fraction(terms->scratch, (int64_t)sixteenths, 16), terms->one};
      return true;
    }
  }
  return false;
}
