// A move of several variables at once, for comparisons that no single one can mend: the
// Gauss-Newton method on the equations and on whatever else is violated, with the shortest step
// that it allows.
#include <math.h>

#include "base/numeric/approximate.h"
#include "model/walk.h"

enum { MOST_UNKNOWNS = 12, MOST_ROWS = 16, MOST_ITERATIONS = 16, MOST_HALVINGS = 5 };

typedef struct {
  Walk *walk;
  bool keeps_simple; // whether variables with simple values stay as they are
  Variable *unknowns[MOST_UNKNOWNS];
  Node *rows[MOST_ROWS];
  uint32_t width, height;
  double slopes[MOST_ROWS][MOST_UNKNOWNS]; // each row has length 1, or is 0
  double scales[MOST_ROWS];                // what the row was multiplied by
  double aims[MOST_ROWS];                  // the gap that is wanted
} Newton;

static void add_unknown(Newton *newton, Variable *variable) {
  if (variable->sort != SORT_REAL || !variable_is_free(variable) ||
      (newton->keeps_simple && approximate_is_simple(variable->node->value)))
    return;
  for (uint32_t j = 0; j < newton->width; j++)
    if (newton->unknowns[j] == variable)
      return;
  newton->unknowns[newton->width++] = variable;
}

// Of a formula, the comparison that is nearest to mending it.
static void add_row(Newton *newton, Node *formula) {
  while (formula->op > NODE_COMPARE)
    formula = (formula->a->value < formula->b->value) == (formula->op == NODE_ANY) ? formula->a
                                                                                   : formula->b;
  for (uint32_t i = 0; i < newton->height; i++)
    if (newton->rows[i] == formula)
      return;
  if (newton->height == MOST_ROWS || formula->op != NODE_COMPARE || formula->relation == REL_NE)
    return;
  newton->rows[newton->height++] = formula;
  const Variables *support = circuit_support(newton->walk->circuit, formula);
  for (uint32_t i = 0; i < support->count && newton->width < MOST_UNKNOWNS; i++)
    add_unknown(newton, support->items[i]);
}

// A row stays once it is in, so that it is not broken again.
static void add_broken_rows(Newton *newton, uint32_t first_change) {
  Circuit *circuit = newton->walk->circuit;
  for (uint32_t i = first_change; i < circuit->changes.count; i++) {
    Node *node = circuit->changes.items[i].node;
    if (node->weight > 0 && node->value > 0)
      add_row(newton, node);
  }
}

static double raw_gap(const Node *row) {
  return row->a->value - row->b->value;
}

static void differentiate(Newton *newton) {
  Circuit *circuit = newton->walk->circuit;
  double gaps[MOST_ROWS];
  for (uint32_t i = 0; i < newton->height; i++)
    gaps[i] = raw_gap(newton->rows[i]);
  for (uint32_t j = 0; j < newton->width; j++) {
    double x = newton->unknowns[j]->node->value, step = (fabs(x) + 1e-3) * 0x1p-24;
    CircuitMark mark = circuit_mark(circuit);
    circuit_assign(circuit, newton->unknowns[j], x + step);
    for (uint32_t i = 0; i < newton->height; i++)
      newton->slopes[i][j] = (raw_gap(newton->rows[i]) - gaps[i]) / step;
    circuit_undo(circuit, mark);
  }
}

static double dot(const double *x, const double *y, uint32_t count) {
  double sum = 0;
  for (uint32_t j = 0; j < count; j++)
    sum += x[j] * y[j];
  return sum;
}

// An inequality aims a little inside, and one that holds is left out.
static void weigh_rows(Newton *newton, double margin) {
  for (uint32_t i = 0; i < newton->height; i++) {
    const Node *row = newton->rows[i];
    double length = sqrt(dot(newton->slopes[i], newton->slopes[i], newton->width));
    bool counts = length > 0 && isfinite(length) && (row->relation == REL_EQ || row->value > 0);
    newton->scales[i] = counts ? 1 / length : 0;
    newton->aims[i] = counts && relation_is_strict(row->relation)
                          ? relation_side(row->relation) * margin * length
                          : 0;
    for (uint32_t j = 0; j < newton->width; j++)
      newton->slopes[i][j] = counts ? newton->slopes[i][j] / length : 0;
  }
}

static double residual(const Newton *newton, uint32_t i) {
  return newton->scales[i] ? newton->scales[i] * (newton->aims[i] - raw_gap(newton->rows[i])) : 0;
}

static double distance(const Newton *newton) {
  double sum = 0;
  for (uint32_t i = 0; i < newton->height; i++)
    sum += residual(newton, i) * residual(newton, i);
  return sum;
}

// Gram-Schmidt on the rows, which drops those that depend on earlier ones.
static void shortest_step(Newton *newton, double *step) {
  double wanted[MOST_ROWS];
  uint32_t width = newton->width;
  budget_spend(newton->walk->circuit->heap->budget,
               5 + newton->height * newton->height * width / 8);
  for (uint32_t i = 0; i < newton->height; i++) {
    double *row = newton->slopes[i];
    wanted[i] = residual(newton, i);
    for (uint32_t k = 0; k < i; k++) {
      double along = dot(row, newton->slopes[k], width);
      wanted[i] -= along * wanted[k];
      for (uint32_t j = 0; j < width; j++)
        row[j] -= along * newton->slopes[k][j];
    }
    double length = sqrt(dot(row, row, width)), scale = length > 1e-6 ? 1 / length : 0;
    wanted[i] *= scale;
    for (uint32_t j = 0; j < width; j++) {
      row[j] *= scale;
      step[j] += wanted[i] * row[j];
    }
  }
}

// Takes as much of the step as brings the rows closer.
static bool descend(Newton *newton, const double *step) {
  Circuit *circuit = newton->walk->circuit;
  double before = distance(newton), part = 1;
  CircuitMark mark = circuit_mark(circuit);
  for (int halving = 0; halving < MOST_HALVINGS && before > 0; halving++) {
    for (uint32_t j = 0; j < newton->width; j++) {
      double x = newton->unknowns[j]->node->value, next = x + part * step[j];
      if (next != x && fabs(next) < APPROXIMATE_HUGE)
        circuit_assign(circuit, newton->unknowns[j], fabs(next) < 1e-7 * fabs(x) ? 0 : next);
    }
    if (distance(newton) < 0.9 * before)
      return true;
    circuit_undo(circuit, mark);
    part /= 2;
  }
  return false;
}

static bool rows_hold(const Newton *newton) {
  for (uint32_t i = 0; i < newton->height; i++)
    if (newton->rows[i]->value > 0)
      return false;
  return true;
}

bool walk_newton(Walk *walk, Node *goal, bool keeps_simple) {
  Circuit *circuit = walk->circuit;
  Newton newton = {.walk = walk, .keeps_simple = keeps_simple};
  double margin = approximate_round(0, -1 - (int)random_below(&walk->random, 6), 1);
  budget_spend(circuit->heap->budget, 20);
  add_row(&newton, goal);
  add_broken_rows(&newton, 0);
  for (int i = 0; i < MOST_ITERATIONS && !rows_hold(&newton) && !walk_is_late(walk); i++) {
    double step[MOST_UNKNOWNS] = {0};
    uint32_t changes = circuit->changes.count;
    differentiate(&newton);
    weigh_rows(&newton, margin);
    shortest_step(&newton, step);
    if (!descend(&newton, step))
      return false;
    add_broken_rows(&newton, changes);
  }
  return rows_hold(&newton);
}
