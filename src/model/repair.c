// The choice of moves. A violated comparison is read as a curve in one of its variables: its
// zeros, the simple numbers just past them, and the samples that found them are all candidates.
#include <math.h>

#include "base/numeric/approximate.h"
#include "model/curve.h"
#include "model/walk.h"

enum { MOST_VARIABLES = 3, MOST_SAMPLES = 20, MOST_ZEROS = 3, DIGITS = 15 };

#define LEAST_GAIN 1e-4

typedef struct {
  Variable *variable;
  double value, cost;
} Move;

typedef struct {
  Walk *walk;
  Node *target; // the comparison to mend
  Style style;
  Variable *variable;
  Move best, forced; // the latter is the best of those that mend the target
} Repair;

typedef struct {
  double gap, cost;
  bool mends;
} Probe;

static Probe probe(Repair *repair, double x) {
  Circuit *circuit = repair->walk->circuit;
  if (walk_is_late(repair->walk))
    return (Probe){NAN, INFINITY, false};
  CircuitMark mark = circuit_mark(circuit);
  walk_move(repair->walk, repair->variable, x, repair->style);
  const Node *target = repair->target;
  Probe result = {node_gap(target->a, target->b), circuit->cost, target->value == 0};
  circuit_undo(circuit, mark);
  return result;
}

static double gap_at(void *state, double x) {
  return probe(state, x).gap;
}

// A later candidate is less simple, so it must be clearly better.
static Probe consider(Repair *repair, double x) {
  Variable *variable = repair->variable;
  if (!(x >= variable->lower && x <= variable->upper) ||
      (variable->sort != SORT_REAL && x != floor(x)))
    return (Probe){NAN, INFINITY, false};
  Probe result = probe(repair, x);
  if (result.cost < repair->best.cost - LEAST_GAIN)
    repair->best = (Move){variable, x, result.cost};
  if (result.mends && result.cost < repair->forced.cost - LEAST_GAIN)
    repair->forced = (Move){variable, x, result.cost};
  return result;
}

// Ever closer to the zero from one side, until that is better than the zero itself.
static void approach(Repair *repair, double zero, int side, double cost_at_zero) {
  int first = approximate_decade(zero), last = first - DIGITS;
  double before = zero;
  for (int k = first < 0 ? 0 : first; k > last;
       k = k > first + 3 ? first + 1 : k - 1 - (k < first - 3)) {
    double x = approximate_round(zero, k, side);
    Probe result = x == before ? (Probe){NAN, INFINITY, false} : consider(repair, x);
    if (result.mends && result.cost < cost_at_zero + LEAST_GAIN)
      return;
    before = x;
  }
}

static void consider_zero(Repair *repair, double zero) {
  double numerator, denominator;
  if (repair->variable->sort != SORT_REAL) {
    double nearest = floor(zero + 0.5);
    for (int i = 0; i < 3; i++)
      consider(repair, nearest + (i == 2 ? -1 : i));
    return;
  }
  if (approximate_fraction(zero, 1e-7, &numerator, &denominator) && denominator < 1000 &&
      numerator / denominator != zero && gap_at(repair, numerator / denominator) == 0)
    zero = numerator / denominator;
  Relation relation = repair->target->relation;
  double cost = probe(repair, zero).cost, step = zero == 0 ? 1e-9 : fabs(zero) * 1e-9;
  if (relation_is_strict(relation))
    cost -= 0.5;
  for (int side = 1; side >= -1 && relation != REL_EQ; side -= 2)
    if (probe(repair, zero + side * step).mends)
      approach(repair, zero, side, cost);
  consider(repair, zero);
}

typedef struct {
  Sample items[MOST_SAMPLES];
  uint32_t count;
} Samples;

static void take_sample(Repair *repair, Samples *samples, double x) {
  const Variable *variable = repair->variable;
  x = fmax(variable->lower, fmin(variable->sort == SORT_REAL ? x : floor(x), variable->upper));
  uint32_t place = samples->count;
  for (uint32_t i = 0; i < samples->count; i++)
    if (samples->items[i].x == x)
      return;
  if (place == MOST_SAMPLES || fabs(x) >= APPROXIMATE_HUGE)
    return;
  Sample sample = {x, consider(repair, x).gap};
  for (; place > 0 && samples->items[place - 1].x > x; place--)
    samples->items[place] = samples->items[place - 1];
  samples->items[place] = sample;
  samples->count++;
}

static void take_samples(Repair *repair, Samples *samples) {
  Walk *walk = repair->walk;
  const Variable *variable = repair->variable;
  const Variables *support = circuit_support(walk->circuit, repair->target);
  double x = variable->node->value;
  double other = support->items[random_below(&walk->random, support->count)]->node->value;
  const double points[] = {x, 0, 1, -1, 2, 0.5, -x, other, variable->lower, variable->upper};
  for (size_t i = 0; i < COUNT_OF(points); i++)
    take_sample(repair, samples, points[i]);
  for (int i = 0; i < 2; i++) {
    int k = approximate_decade(x) + 1 - (int)random_below(&walk->random, i ? 7 : 3);
    double step = random_between(&walk->random, 0, 3) * approximate_round(0, k, 1);
    take_sample(repair, samples, approximate_round(x + step, k, 1));
    take_sample(repair, samples, approximate_round(x - step, k, -1));
  }
  for (int i = 0; i < 4; i++)
    take_sample(repair, samples, walk_random_value(walk, variable));
}

static void scan(Repair *repair) {
  Samples samples = {.count = 0};
  take_samples(repair, &samples);
  uint32_t first = random_below(&repair->walk->random, samples.count + 1), zeros = 0;
  for (uint32_t i = 0; i < samples.count && zeros < MOST_ZEROS; i++) {
    uint32_t at = (first + i) % samples.count;
    Sample left = samples.items[at], right = samples.items[at + 1 < samples.count ? at + 1 : at];
    bool is_crossing = left.y * right.y < 0;
    if (!is_crossing && (left.y != 0 || (right.y == 0 && right.x != left.x)))
      continue;
    zeros++;
    consider_zero(repair,
                  is_crossing ? curve_narrow((Curve){gap_at, repair}, left, right) : left.x);
  }
}

// Whether the best move mends the target and, on balance, harms nothing.
static bool is_good_enough(const Repair *repair) {
  return repair->best.cost <= -(repair->target->weight > 1 ? repair->target->weight : 1);
}

static void try_variable(Repair *repair, Variable *variable) {
  repair->variable = variable;
  Sample start = {variable->node->value, node_gap(repair->target->a, repair->target->b)};
  double zero = start.x;
  if (variable->sort == SORT_BOOL) {
    consider(repair, 1 - start.x);
    return;
  }
  if (start.y == 0 || (!isnan(start.y) && curve_solve((Curve){gap_at, repair}, start, &zero)))
    consider_zero(repair, zero);
  if (!is_good_enough(repair))
    scan(repair);
}

static Node *pick_comparison(Walk *walk, Node *formula) {
  while (formula->op != NODE_COMPARE) {
    bool first = random_below(&walk->random, 2);
    if (formula->op == NODE_ALL && (first ? formula->a : formula->b)->value == 0)
      first = !first;
    formula = first ? formula->a : formula->b;
  }
  return formula;
}

// Makes a move of several variables, if one is found that beats the best of a single variable.
static bool move_together(Repair *repair, Node *goal) {
  Circuit *circuit = repair->walk->circuit;
  if (walk_newton(repair->walk, goal, false) && circuit->cost < repair->best.cost - 0.5) {
    circuit_commit(circuit);
    return true;
  }
  circuit_undo(circuit, (CircuitMark){0});
  return false;
}

bool walk_step(Walk *walk) {
  Circuit *circuit = walk->circuit;
  Random *random = &walk->random;
  budget_spend(circuit->heap->budget, 20);
  Node *goal = circuit->violated.items[random_below(random, circuit->violated.count)];
  Repair repair = {walk, pick_comparison(walk, goal), .forced.cost = INFINITY};
  repair.style.salt = (uint32_t)random_next(random);
  repair.style.follows_ties = random_below(random, 3) == 0;
  const Variables *support = circuit_support(circuit, repair.target);
  uint32_t first = random_below(random, support->count), tried = 0;
  for (uint32_t i = 0; i < support->count && tried < MOST_VARIABLES && !is_good_enough(&repair);
       i++) {
    Variable *variable = support->items[(first + i) % support->count];
    if (variable_is_free(variable)) {
      try_variable(&repair, variable);
      tried++;
    }
  }
  if (!is_good_enough(&repair) && move_together(&repair, goal))
    return true;
  Move move = repair.best;
  if (!move.variable) {
    goal->weight += 1;
    move = random_below(random, 4) == 0 ? repair.forced : move;
  }
  if (move.variable) {
    walk_move(walk, move.variable, move.value, repair.style);
    circuit_commit(circuit);
  }
  return repair.best.variable != NULL;
}
