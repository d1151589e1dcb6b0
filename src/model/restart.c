// The points that the local search starts from.
#include <math.h>

#include "model/approximate.h"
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

// Constants, then the identity, then the other shapes; each with a table and without.
static void restart_template(Walk *walk, const Template *template, uint32_t variant) {
  uint32_t kinds = 2 * (SHAPE_COUNT + 1);
  uint32_t kind = variant < 2 * kinds ? variant % kinds : random_below(&walk->random, kinds);
  uint32_t form = kind % (SHAPE_COUNT + 1);
  template->untabled->node->value = kind <= SHAPE_COUNT;
  template->shape->node->value = form ? form - 1 : SHAPE_LINE;
  for (uint32_t i = 0; i < PARAMETER_SLOPES + template->symbol->arity; i++) {
    Variable *parameter = template->parameters[i];
    bool is_zero = i == PARAMETER_OFFSET || i == PARAMETER_SHIFT || !form;
    if (variant < kinds || random_below(&walk->random, 2))
      parameter->node->value = is_zero ? 0 : 1;
    if (!form && i == PARAMETER_SCALE)
      parameter->node->value = 0;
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
  circuit->is_relative = variant % 2;
  circuit_refresh(circuit);
}
