// The choice of a leaf and an anchor, by what the samples say. If no anchor will do, a power of 2
// cuts off an unbounded end.
#include <math.h>
#include <stdlib.h>

#include "modules/derivatives/derivatives.h"

enum { MAX_SLOPE_SIZE = 3000, MAX_DOUBLINGS = 10 };
enum { COST_OF_FUNCTION = 200, COST_OF_OPEN_SIDE = 5000 }; // against 1 for any other node

// Returns whether the term has a variable.
static bool count_within(const Term *term, uint32_t *count) {
  if (!calculus_has_rule(term))
    return term->op != TERM_ONE && term->op != TERM_SCALAR && term->op != TERM_PI;
  bool varies = false;
  for (uint32_t i = 0; i < term->count; i++)
    varies |= count_within(term->args[i].term, count);
  *count += varies && (OPS_TRANSCENDENTAL & OP_BIT(term->op));
  return varies;
}

uint32_t count_transcendental(const Term *term) {
  uint32_t count = 0;
  count_within(term, &count);
  return count;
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
