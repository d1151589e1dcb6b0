// The move of one variable, after which each equation that it broke is solved for another.
#include <math.h>

#include "model/curve.h"
#include "model/walk.h"

enum { MOST_CONSIDERED = 8, MOST_TRIED = 2 };

typedef struct {
  Circuit *circuit;
  Variable *variable;
  const Node *equation;
} Line;

static double gap_on_line(void *state, double x) {
  const Line *line = state;
  CircuitMark mark = circuit_mark(line->circuit);
  circuit_assign(line->circuit, line->variable, x);
  double gap = node_gap(line->equation->a, line->equation->b);
  circuit_undo(line->circuit, mark);
  return gap;
}

static bool solve_for(Walk *walk, const Node *equation, Variable *variable) {
  Line line = {walk->circuit, variable, equation};
  Sample start = {variable->node->value, node_gap(equation->a, equation->b)};
  double zero;
  if (isnan(start.y) || !curve_solve((Curve){gap_on_line, &line}, start, &zero))
    return false;
  zero = variable->sort == SORT_REAL ? zero : floor(zero + 0.5);
  if (gap_on_line(&line, zero) != 0)
    return false;
  circuit_assign(walk->circuit, variable, zero);
  variable->stamp = walk->stamp;
  return true;
}

// Of the variables that this move has left alone, one that is in few equations.
static Variable *free_variable(Walk *walk, const Variables *support, uint32_t salt,
                               const Variable *except) {
  Variable *best = NULL;
  uint32_t best_rank = 0, considered = 0;
  for (uint32_t i = 0; i < support->count && considered < MOST_CONSIDERED; i++) {
    Variable *variable = support->items[(salt % support->count + i) % support->count];
    if (variable->stamp == walk->stamp || variable == except || !variable_is_free(variable))
      continue;
    considered++;
    uint32_t rank = variable->equations + (variable->sort != SORT_REAL) +
                    hash_mix(salt, variable->node->id) % 3;
    if (!best || rank < best_rank) {
      best = variable;
      best_rank = rank;
    }
  }
  return best;
}

static bool is_followed(const Node *node, Style style) {
  if (node->relation == REL_EQ)
    return node->weight > 0 || style.follows_ties;
  return style.follows_ties && node->weight > 0 && !relation_is_strict(node->relation);
}

void walk_move(Walk *walk, Variable *variable, double value, Style style) {
  Circuit *circuit = walk->circuit;
  uint32_t next = circuit->changes.count;
  variable->stamp = ++walk->stamp;
  circuit_assign(circuit, variable, value);
  for (; next < circuit->changes.count; next++) {
    Change change = circuit->changes.items[next];
    Node *node = change.node;
    if (node->op != NODE_COMPARE || change.value > 0 || node->value == 0 ||
        !is_followed(node, style))
      continue;
    const Variables *support = circuit_support(circuit, node);
    Variable *other = NULL;
    for (int i = 0; i < MOST_TRIED; i++) {
      other = free_variable(walk, support, style.salt, other);
      if (!other || solve_for(walk, node, other))
        break;
    }
  }
}
