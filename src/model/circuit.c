// The circuit's structure, and changes of one variable that can be taken back.
#include "model/circuit.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/numeric/approximate.h"

static Node *add_node(Circuit *circuit, Node model) {
  budget_spend(circuit->heap->budget, 25);
  Node *node = arena_copy(&circuit->arena, &model, sizeof model);
  node->id = circuit->nodes.count;
  VEC_PUSH(circuit->heap, circuit->nodes, node);
  return node;
}

static Node leaf(const Circuit *circuit, NodeOp op) {
  return (Node){.op = op, .a = circuit->zero, .b = circuit->zero, .c = circuit->zero};
}

void circuit_init(Circuit *circuit, Heap *heap) {
  *circuit = (Circuit){.heap = heap, .version = 1};
  arena_init(&circuit->arena, heap);
  Node *zero = circuit->zero = add_node(circuit, leaf(circuit, NODE_CONSTANT));
  zero->a = zero->b = zero->c = zero;
}

static bool is_partial(NodeOp op) {
  return op >= NODE_DIV && op <= NODE_LOG;
}

// A partial operation has one cell, whichever it was given first.
static bool is_same_node(const void *item, const void *key) {
  const Node *x = item, *y = key;
  return x->op == y->op && x->a == y->a && x->b == y->b && (x->c == y->c || is_partial(x->op)) &&
         (x->op != NODE_CONSTANT || x->value == y->value);
}

static Node *share(Circuit *circuit, Node key, uint32_t hash) {
  Node *node = table_find(&circuit->shared, hash, is_same_node, &key);
  if (!node) {
    node = add_node(circuit, key);
    table_insert(circuit->heap, &circuit->shared, hash, node);
  }
  return node;
}

Node *circuit_constant(Circuit *circuit, double value) {
  if (value == 0)
    return circuit->zero;
  Node key = leaf(circuit, NODE_CONSTANT);
  key.value = fmax(-APPROXIMATE_HUGE, fmin(value, APPROXIMATE_HUGE));
  key.error = fabs(key.value) * APPROXIMATE_EPSILON;
  return share(circuit, key, hash_bytes(&key.value, sizeof key.value));
}

Node *circuit_node(Circuit *circuit, NodeOp op, Node *a, Node *b, Node *c) {
  Node key = {.op = op, .a = a, .b = b ? b : circuit->zero, .c = c ? c : circuit->zero};
  if (op != NODE_TUPLE && op < NODE_COMPARE && a->op == NODE_CONSTANT &&
      key.b->op == NODE_CONSTANT && key.c->op == NODE_CONSTANT) {
    node_evaluate(circuit, &key);
    if (key.error <= 8 * APPROXIMATE_EPSILON * fabs(key.value))
      return circuit_constant(circuit, key.value);
  }
  uint32_t hash = hash_mix(hash_mix(op, a->id), key.b->id);
  return share(circuit, key, is_partial(op) ? hash : hash_mix(hash, key.c->id));
}

Node *circuit_compare(Circuit *circuit, Node *a, Relation relation, Node *b) {
  return add_node(
      circuit,
      (Node){.op = NODE_COMPARE, .relation = relation, .a = a, .b = b, .c = circuit->zero});
}

Variable *circuit_variable(Circuit *circuit, Sort sort) {
  Variable *variable = ARENA_NEW(&circuit->arena, Variable);
  variable->node = add_node(circuit, leaf(circuit, NODE_VARIABLE));
  variable->node->variable = variable;
  variable->sort = sort;
  variable->lower = sort == SORT_BOOL ? 0 : -APPROXIMATE_HUGE;
  variable->upper = sort == SORT_BOOL ? 1 : APPROXIMATE_HUGE;
  VEC_PUSH(circuit->heap, circuit->variables, variable);
  return variable;
}

void circuit_link(Circuit *circuit, Node *node) {
  if (node->is_linked)
    return;
  node->is_linked = true;
  circuit->version++;
  for (int i = 0; i < 3; i++) {
    Node *operand = i == 0 ? node->a : i == 1 ? node->b : node->c;
    if (operand->op == NODE_CONSTANT)
      continue;
    VEC_ADD(&circuit->arena, operand->users, node);
    circuit_link(circuit, operand);
  }
}

static void note_bound(Node *node, Relation relation, const Node *bound) {
  if (node->op != NODE_VARIABLE || bound->op != NODE_CONSTANT)
    return;
  Variable *variable = node->variable;
  bool is_whole = variable->sort != SORT_REAL;
  if (!(relation & REL_LT))
    variable->lower = fmax(variable->lower, is_whole ? ceil(bound->value) : bound->value);
  if (!(relation & REL_GT))
    variable->upper = fmin(variable->upper, is_whole ? floor(bound->value) : bound->value);
}

static void note_comparison(Circuit *circuit, Node *goal) {
  note_bound(goal->a, goal->relation, goal->b);
  note_bound(goal->b, relation_times(goal->relation, -1), goal->a);
  const Variables *support = goal->relation == REL_EQ ? circuit_support(circuit, goal) : NULL;
  for (uint32_t i = 0; support && i < support->count; i++)
    support->items[i]->equations++;
}

void circuit_require(Circuit *circuit, Node *formula) {
  if (formula == circuit->zero || formula->weight != 0)
    return;
  if (formula->op == NODE_ALL) {
    formula->weight = -1; // only so that it is not taken apart again
    circuit_require(circuit, formula->a);
    circuit_require(circuit, formula->b);
    return;
  }
  formula->weight = 1;
  VEC_PUSH(circuit->heap, circuit->goals, formula);
  circuit_link(circuit, formula);
  if (formula->op == NODE_COMPARE)
    note_comparison(circuit, formula);
}

static void gather_support(Circuit *circuit, Node *node, Variables *support) {
  if (node->op == NODE_CONSTANT || node->stamp == circuit->stamp)
    return;
  node->stamp = circuit->stamp;
  budget_spend(circuit->heap->budget, 1);
  if (node->op == NODE_VARIABLE && !node->variable->is_setting)
    VEC_ADD(&circuit->arena, *support, node->variable);
  gather_support(circuit, node->a, support);
  gather_support(circuit, node->b, support);
  gather_support(circuit, node->c, support);
}

const Variables *circuit_support(Circuit *circuit, Node *node) {
  if (!node->support) {
    node->support = ARENA_NEW(&circuit->arena, Variables);
    circuit->stamp++;
    gather_support(circuit, node, node->support);
  }
  return node->support;
}

static int by_id(const void *a, const void *b) {
  uint32_t x = (*(Node *const *)a)->id, y = (*(Node *const *)b)->id;
  return (x > y) - (x < y);
}

static void find_cone(Circuit *circuit, Variable *variable) {
  Nodes *cone = &variable->cone;
  cone->count = 0;
  circuit->stamp++;
  VEC_ADD(&circuit->arena, *cone, variable->node);
  for (uint32_t i = 0; i < cone->count; i++) {
    Nodes users = cone->items[i]->users;
    for (uint32_t j = 0; j < users.count; j++)
      if (users.items[j]->stamp != circuit->stamp) {
        users.items[j]->stamp = circuit->stamp;
        VEC_ADD(&circuit->arena, *cone, users.items[j]);
      }
  }
  budget_spend(circuit->heap->budget, 8 * (uint64_t)cone->count);
  qsort(cone->items, cone->count, sizeof(Node *), by_id);
  variable->version = circuit->version;
}

void circuit_assign(Circuit *circuit, Variable *variable, double value) {
  if (variable->version != circuit->version)
    find_cone(circuit, variable);
  Nodes cone = variable->cone;
  budget_spend(circuit->heap->budget, 3 + cone.count);
  VEC_RESERVE(circuit->heap, circuit->changes, (size_t)circuit->changes.count + cone.count);
  Change *changes = circuit->changes.items + circuit->changes.count;
  circuit->changes.count += cone.count;
  for (uint32_t i = 0; i < cone.count; i++) {
    Node *node = cone.items[i];
    changes[i] = (Change){node, node->value, node->error};
    if (i == 0)
      node->value = value;
    node_evaluate(circuit, node);
    if (node->weight > 0)
      circuit->cost += node->weight * (node->value - changes[i].value);
  }
}

void circuit_undo(Circuit *circuit, CircuitMark mark) {
  while (circuit->changes.count > mark.changes) {
    Change change = VEC_POP(circuit->changes);
    change.node->value = change.value;
    change.node->error = change.error;
  }
  circuit->cost = mark.cost;
}

static void update_violated(Circuit *circuit, Node *node) {
  bool is_violated = node->weight > 0 && node->value > 0;
  if (is_violated && !node->violated) {
    VEC_PUSH(circuit->heap, circuit->violated, node);
    node->violated = circuit->violated.count;
  } else if (!is_violated && node->violated) {
    Node *last = VEC_POP(circuit->violated);
    circuit->violated.items[node->violated - 1] = last;
    last->violated = node->violated;
    node->violated = 0;
  }
}

void circuit_commit(Circuit *circuit) {
  while (circuit->changes.count)
    update_violated(circuit, VEC_POP(circuit->changes).node);
  circuit->cost = 0;
}

void circuit_refresh(Circuit *circuit) {
  budget_spend(circuit->heap->budget, circuit->nodes.count);
  for (uint32_t i = 0; i < circuit->nodes.count; i++) {
    node_evaluate(circuit, circuit->nodes.items[i]);
    update_violated(circuit, circuit->nodes.items[i]);
  }
  circuit->changes.count = 0;
  circuit->cost = 0;
}
