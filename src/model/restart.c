// The points that the local search starts from.
#include <math.h>

#include "base/numeric/approximate.h"
#include "model/walk.h"

static bool is_finite_bound(double bound) {
  return fabs(bound) < APPROXIMATE_HUGE;
}

// Mostly between 0.1 and 10, with two digits; sometimes far from that.
static double random_magnitude(Random *random) {
  static const int spreads[] = {0, 0, 1, 1, 2, 4, 8, 24};
  int spread = spreads[random_below(random, COUNT_OF(spreads))];
  int k = random_between(random, -spread, spread) - 1;
  return approximate_round(random_between(random, 1, 40) * approximate_round(0, k, 1), k, 0);
}

static double random_within(Random *random, double lower, double upper) {
  bool from_lower = is_finite_bound(lower) && (!is_finite_bound(upper) || random_below(random, 2));
  double distance = random_magnitude(random);
  if (!is_finite_bound(lower) && !is_finite_bound(upper))
    return random_below(random, 2) ? distance : -distance;
  if (distance >= upper - lower || (upper - lower < APPROXIMATE_HUGE && random_below(random, 2)))
    distance = (upper - lower) * random_between(random, 1, 63) / 64;
  return approximate_round(from_lower ? lower + distance : upper - distance,
                           approximate_decade(distance) - 2, 0);
}

static double admissible(const Variable *variable, double x) {
  x = variable->sort == SORT_REAL ? x : floor(x + 0.5);
  return fmax(variable->lower, fmin(x, variable->upper));
}

double walk_random_value(Walk *walk, const Variable *variable) {
  double lower = variable->lower, upper = variable->upper;
  const ModelHint *hint = &variable->hint;
  budget_spend(walk->circuit->heap->budget, 10);
  if (variable->has_hint && random_below(&walk->random, 2)) {
    lower = hint->has_lower ? admissible(variable, q_to_double(hint->lower)) : lower;
    upper = hint->has_upper ? admissible(variable, q_to_double(hint->upper)) : upper;
  }
  return admissible(variable, random_within(&walk->random, lower, upper));
}

static double starting_value(Walk *walk, const Variable *variable, Start start) {
  static const double small[] = {0, 0, 1, 1, -1, -1, 2, -2, 0.5, -0.5, 3};
  if (start == START_HINTS)
    return admissible(variable, variable->has_hint ? q_to_double(variable->hint.value) : 0);
  if (start == START_RANDOM)
    return walk_random_value(walk, variable);
  return admissible(variable, small[random_below(&walk->random, COUNT_OF(small))]);
}

// The first walks try the constants, the identity and the other shapes as they are, each without a
// table and with one. Later walks vary them.
static void restart_template(Walk *walk, const Template *template, uint32_t variant) {
  static const double small[] = {1, 1, -1, -1, 2, 0.5, 0};
  Random *random = &walk->random;
  uint32_t kinds = 2 * (SHAPE_COUNT + 1);
  uint32_t kind = variant < kinds ? variant : random_below(random, kinds), form = kind / 2;
  bool is_held = variant < kinds || random_below(random, 2);
  template->untabled->node->value = kind % 2 == 0;
  template->shape->node->value = form ? form - 1 : SHAPE_LINE;
  for (uint32_t i = 0; i < PARAMETER_SLOPES + template->symbol->arity; i++) {
    Variable *parameter = template->parameters[i];
    double *value = &parameter->node->value;
    *value = variant < kinds ? 1 : small[random_below(random, COUNT_OF(small))];
    if (i == PARAMETER_OFFSET || i == PARAMETER_SHIFT || !form)
      *value = 0;
    // A line needs no more than its offset and its slopes.
    bool is_spare = form <= 1 + SHAPE_LINE && (i == PARAMETER_SCALE || i == PARAMETER_SHIFT);
    parameter->is_held =
        i == PARAMETER_OFFSET ? variant < kinds && form : is_held || is_spare || !form;
  }
}

void walk_restart(Walk *walk, Start start, uint32_t variant) {
  Circuit *circuit = walk->circuit;
  budget_spend(circuit->heap->budget, 2 * (uint64_t)circuit->variables.count);
  for (uint32_t i = 0; i < circuit->variables.count; i++) {
    Variable *variable = circuit->variables.items[i];
    bool is_idle = variable->is_setting || !variable->node->is_linked ||
                   (variable->site && variable->site->op != NODE_CHOICE);
    variable->node->value = is_idle ? 0 : starting_value(walk, variable, start);
  }
  for (uint32_t i = 0; i < circuit->templates.count; i++)
    restart_template(walk, circuit->templates.items[i], variant);
  for (uint32_t i = 0; i < circuit->goals.count; i++)
    circuit->goals.items[i]->weight = 1;
  circuit_refresh(circuit);
}
