// A function has one value at one point. The goals that say so of two sites are made only once the
// sites are seen to clash, since there are too many pairs.
#include <math.h>

#include "model/circuit.h"

// Numbers that tie have the same hash, unless they straddle a rounding.
static uint32_t hash_key(const Node *key) {
  uint32_t hash = 0;
  for (; key->op == NODE_TUPLE; key = key->a) {
    int twos = 0;
    double fraction =
        fabs(key->b->value) > 2 * key->b->error ? frexp(key->b->value * 1.1, &twos) : 0;
    hash = hash_mix(hash_mix(hash, (uint64_t)twos), (uint64_t)(int64_t)(fraction * 1e9));
  }
  return hash_mix(hash, key->id);
}

static bool has_same_point(const void *item, const void *other) {
  const Node *x = ((const Site *)item)->key, *y = ((const Site *)other)->key;
  for (; x->op == NODE_TUPLE && y->op == NODE_TUPLE; x = x->a, y = y->a)
    if (node_gap(x->b, y->b) != 0)
      return false;
  return x == y;
}

static void require_agreement(Circuit *circuit, const Site *first, const Site *second) {
  Node *goal = circuit_compare(circuit, first->cell->node, REL_EQ, second->cell->node);
  for (Node *x = first->key, *y = second->key; x->op == NODE_TUPLE; x = x->a, y = y->a)
    if (x->b != y->b)
      goal =
          circuit_node(circuit, NODE_ANY, goal, circuit_compare(circuit, x->b, REL_NE, y->b), NULL);
  circuit_require(circuit, goal);
}

bool circuit_require_congruence(Circuit *circuit) {
  if (circuit->sites.count < 2)
    return false;
  circuit_refresh(circuit);
  budget_spend(circuit->heap->budget, 5 * (uint64_t)circuit->sites.count);
  Table points = {0};
  uint32_t goals = circuit->goals.count;
  for (uint32_t i = 0; i < circuit->sites.count; i++) {
    Site *site = &circuit->sites.items[i];
    if (!variable_matters(site->cell) || isnan(site->node->value))
      continue;
    uint32_t hash = hash_key(site->key);
    const Site *earlier = table_find(&points, hash, has_same_point, site);
    if (!earlier)
      table_insert(circuit->heap, &points, hash, site);
    else if (node_gap(earlier->cell->node, site->cell->node) != 0)
      require_agreement(circuit, earlier, site);
  }
  table_clear(circuit->heap, &points);
  circuit_refresh(circuit);
  return circuit->goals.count > goals;
}
