// The order in which the comparisons that tie are solved exactly, and the variable for each.
#include "base/numeric/approximate.h"
#include "model/settle.h"

typedef struct {
  Circuit *circuit;
  Arena *arena;
  uint32_t salt;
  Ties ordered;
} Planner;

static void gather_ties(Planner *planner, Node *node, Nodes *ties) {
  if (node->op < NODE_COMPARE || node->stamp == planner->circuit->stamp)
    return;
  node->stamp = planner->circuit->stamp;
  budget_spend(planner->circuit->heap->budget, 1);
  if (node->op == NODE_COMPARE) {
    if (node->source && node_gap(node->a, node->b) == 0)
      VEC_ADD(planner->arena, *ties, node);
    return;
  }
  bool prefers_first = node->a->value + node->a->error <= node->b->value + node->b->error;
  if (node->op == NODE_ALL || prefers_first)
    gather_ties(planner, node->a, ties);
  if (node->op == NODE_ALL || !prefers_first)
    gather_ties(planner, node->b, ties);
}

// A variable whose floating-point value looks like an approximation to something.
static bool is_rough(const Variable *variable) {
  return variable->exact && !approximate_is_simple(variable->node->value);
}

// Counts the tie in or out of its rough variables, and lists those that are left with one tie.
static void count_tie(Planner *planner, Node *tie, uint32_t index, bool in, Variables *loose) {
  const Variables *support = circuit_support(planner->circuit, tie);
  budget_spend(planner->circuit->heap->budget, 5 * (uint64_t)support->count);
  for (uint32_t i = 0; i < support->count; i++) {
    Variable *variable = support->items[i];
    if (!is_rough(variable))
      continue;
    variable->tight = in ? variable->tight + 1 : variable->tight - 1;
    variable->tight_xor ^= index;
    if (variable->tight == 1)
      VEC_ADD(planner->arena, *loose, variable);
  }
}

// A tie that has a variable to itself can be solved last, since that disturbs no other. Taking
// such ties away one after another orders a triangular system.
static void take_tie(Planner *planner, Nodes ties, uint32_t index, Variable *variable,
                     Variables *loose) {
  VEC_ADD(planner->arena, planner->ordered.weak, (Tie){ties.items[index], variable});
  count_tie(planner, ties.items[index], index, false, loose);
  ties.items[index] = NULL;
}

static void peel(Planner *planner, Nodes ties, Variables *loose, const Variable *torn) {
  for (uint32_t i = 0; i < loose->count; i++) {
    Variable *variable = loose->items[i];
    if (variable->tight == 1 && variable != torn)
      take_tie(planner, ties, variable->tight_xor, variable, loose);
  }
  loose->count = 0;
}

static void tear(Planner *planner, Nodes ties, Variables *loose) {
  for (uint32_t i = 0; i < ties.count; i++) {
    uint32_t index = rotated(planner->salt, i, ties.count);
    Node *tie = ties.items[index];
    const Variables *support = tie ? circuit_support(planner->circuit, tie) : NULL;
    for (uint32_t j = 0; support && j < support->count; j++) {
      Variable *variable = support->items[(j + planner->salt / 64) % support->count];
      if (!is_rough(variable))
        continue;
      planner->ordered.is_torn = true;
      planner->ordered.tear = planner->ordered.weak.count;
      take_tie(planner, ties, index, variable, loose);
      peel(planner, ties, loose, variable);
      return;
    }
  }
}

static void plan(Planner *planner) {
  Circuit *circuit = planner->circuit;
  Nodes ties = {0};
  Variables loose = {0};
  circuit->stamp++;
  for (uint32_t i = 0; i < circuit->goals.count; i++)
    gather_ties(planner, circuit->goals.items[i], &ties);
  for (uint32_t i = 0; i < ties.count; i++)
    if (relation_is_strict(ties.items[i]->relation)) {
      VEC_ADD(planner->arena, planner->ordered.strict, ties.items[i]);
      ties.items[i] = NULL;
    } else {
      count_tie(planner, ties.items[i], i, true, &loose);
    }
  peel(planner, ties, &loose, NULL);
  // One equation may repeat another, and then there is no cycle to tear.
  if (planner->salt % 3 != 0)
    tear(planner, ties, &loose);
  for (uint32_t i = ties.count; i-- > 0;)
    if (ties.items[i])
      take_tie(planner, ties, i, NULL, &loose);
}

Ties ties_in_order(Circuit *circuit, Arena *arena, uint32_t salt) {
  for (uint32_t i = 0; i < circuit->variables.count; i++)
    circuit->variables.items[i]->tight = circuit->variables.items[i]->tight_xor = 0;
  Planner planner = {.circuit = circuit, .arena = arena, .salt = salt};
  plan(&planner);
  return planner.ordered;
}
