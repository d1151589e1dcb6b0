// From a point that satisfies the goals to one that a person can check in the head.
#include <math.h>

#include "base/numeric/approximate.h"
#include "model/walk.h"

enum { MOST_ROUNDS = 4, MOST_DIGITS = 10, MOST_SCALED = 12 };

// About the logarithm of the size of x's numerator times its denominator.
static double complexity(double x) {
  double numerator, denominator;
  if (x == 0)
    return 0;
  if (!approximate_fraction(x, 1e-14, &numerator, &denominator))
    return 80 + fabs((double)approximate_decade(x));
  double size = fabs(numerator) * denominator * (x < 0 ? 3 : 2) * (denominator > 1 ? 2 : 1);
  return fmin(approximate_log(size), 25 + fabs((double)approximate_decade(x)));
}

// A goal that the changes since the last commit broke. One that was a tie may stay one.
static Node *broken_goal(const Circuit *circuit) {
  for (uint32_t i = 0; i < circuit->changes.count; i++) {
    Node *node = circuit->changes.items[i].node;
    if (node->weight > 0 && node->value > 0 && (!node->violated || node->error > 0))
      return node;
  }
  return NULL;
}

static double gain_in_simplicity(Circuit *circuit) {
  double gain = 0;
  circuit->stamp++;
  for (uint32_t i = 0; i < circuit->changes.count; i++) {
    Change change = circuit->changes.items[i];
    if (change.node->op == NODE_VARIABLE && change.node->stamp != circuit->stamp) {
      change.node->stamp = circuit->stamp;
      budget_spend(circuit->heap->budget, 20);
      gain += complexity(change.value) - complexity(change.node->value);
    }
  }
  return gain;
}

static bool keep_if_simpler(Circuit *circuit) {
  bool is_simpler = !broken_goal(circuit) && gain_in_simplicity(circuit) > 0;
  if (is_simpler)
    circuit_commit(circuit);
  else
    circuit_undo(circuit, (CircuitMark){0});
  return is_simpler;
}

static bool simplifies(Walk *walk, Variable *variable, double x, Style style) {
  double before = variable->node->value;
  budget_spend(walk->circuit->heap->budget, 10);
  if (x < variable->lower || x > variable->upper ||
      (variable->sort != SORT_REAL && x != floor(x)) || complexity(x) >= complexity(before))
    return false;
  walk_move(walk, variable, x, style);
  Node *broken = broken_goal(walk->circuit);
  if (broken && broken->relation == REL_EQ && !approximate_is_simple(before))
    walk_newton(walk, broken, true);
  return keep_if_simpler(walk->circuit);
}

static bool simplify_variable(Walk *walk, Variable *variable, Style style) {
  static const double favourites[] = {0, 1, -1, 2, -2, 3, -3, 0.5, 4, 5, -0.5, 0.25, 1.5, 0.75};
  double x = variable->node->value, numerator, denominator;
  for (size_t i = 0; i < COUNT_OF(favourites) && favourites[i] != x; i++)
    if (simplifies(walk, variable, favourites[i], style))
      return true;
  if (complexity(x) < 3)
    return false;
  for (int digits = 0; digits < MOST_DIGITS; digits++) {
    int k = approximate_decade(x) - digits;
    double tolerance = approximate_round(0, -1 - digits, 1);
    if (simplifies(walk, variable, approximate_round(x, k, -1), style) ||
        simplifies(walk, variable, approximate_round(x, k, 1), style) ||
        (approximate_fraction(x, tolerance, &numerator, &denominator) &&
         simplifies(walk, variable, numerator / denominator, style)))
      return true;
  }
  return false;
}

// Many claims are homogeneous, and then any one value can be made 1 or -1.
static bool rescale(Walk *walk, const Variable *unit) {
  Circuit *circuit = walk->circuit;
  double size = fabs(unit->node->value);
  if (circuit->variables.count > MOST_SCALED || unit->sort != SORT_REAL || complexity(size) < 3)
    return false;
  for (uint32_t i = 0; i < circuit->variables.count; i++) {
    Variable *variable = circuit->variables.items[i];
    double x = variable->node->value / size;
    if (variable->sort == SORT_REAL && variable_is_free(variable) && fabs(x) < APPROXIMATE_HUGE)
      circuit_assign(circuit, variable, x);
  }
  return keep_if_simpler(circuit);
}

void walk_simplify(Walk *walk) {
  Variables variables = walk->circuit->variables;
  uint32_t idle_rounds = 0;
  for (uint32_t round = 0; round < MOST_ROUNDS && idle_rounds < 2; round++) {
    idle_rounds++;
    for (uint32_t i = 0; i < variables.count && !walk_is_late(walk); i++) {
      Variable *variable = variables.items[i];
      if (!variable->is_setting && variable->node->is_linked &&
          (simplify_variable(walk, variable, (Style){round, round % 2}) || rescale(walk, variable)))
        idle_rounds = 0;
    }
  }
}
