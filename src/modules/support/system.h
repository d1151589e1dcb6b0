// A linear system over named terms: what the additive and the multiplicative module have in common.
//
// It keeps an engine in step with the board's branch trail, and tracks the connected components of
// its terms (the term 1 connects nothing). A component is "dirty" for a pass from when it changes
// until that pass has looked at it, so a round costs only what changed.
#ifndef POLYA_MODULES_SUPPORT_SYSTEM_H
#define POLYA_MODULES_SUPPORT_SYSTEM_H

#include "linear/engine.h"
#include "modules/module.h"

typedef struct Node {
  const Term *term; // null if the term is not in the system
  uint32_t variable;
  struct Node *parent; // towards the component's root; null at the root
  struct Node *next;   // around the component
  // At a root:
  uint32_t size;
  bool has_definition;
  bool dirty[PASS_COUNT];
} Node;

typedef VEC(Node *) NodeList;

// One item of the engine's stack: a term's variable or definition, or a fact.
typedef struct {
  const Term *term;
  const Fact *fact;
} Item;

// Gives the engine a fact whose terms are in the system, with the fact as the reason.
typedef void Constrain(void *owner, const Fact *fact);

typedef struct System {
  Board *board;
  Engine *engine; // null until system_start
  TermOp defined; // TERM_SUM or TERM_PRODUCT
  Constrain *constrain;
  void *owner;
  Paged nodes; // by term id
  VEC(Item) items;
  bool checked; // the engine has found its stack feasible, and has not been touched since
  NodeList dirty[PASS_COUNT];
  uint32_t next_dirty[PASS_COUNT];
  uint32_t next_demand;
} System;

// Call it at the start of each PASS_PROPAGATE: it also takes back what a backjump has undone.
void system_start(System *system, Context *context, TermOp defined, Constrain *constrain,
                  void *owner);

Node *system_add_term(System *system, const Term *term);
void system_add_fact(System *system, const Fact *fact);
void system_rebuild(System *system); // gives the engine every item afresh
bool system_check(System *system, Consequence *conflict);

// Null if the term is not in the system.
static inline Node *system_node(System *system, const Term *term) {
  Node *node = PAGED_AT(system->board->heap, system->nodes, Node, term->id);
  return node->term ? node : NULL;
}

static inline Node *node_root(Node *node) {
  while (node->parent)
    node = node->parent;
  return node;
}

void system_touch(System *system, const Term *term);

// The root of the next component that is dirty for the pass, which it then is no longer; or null.
Node *system_next_dirty(System *system, Pass pass);

typedef void Compare(void *owner, const Term *left, const Term *right);

// Compares every two of the component's factors and products whose strict signs are known, if there
// are at most `limit` of them. The terms are passed in order.
void system_compare_all(System *system, Node *root, uint32_t limit, Compare *compare);

// The term's value at the engine's point, after a check. A term outside the system is 0.
Value system_value(System *system, Scaled s);

// 1 for >, >= and =, else -1: the multiple of a fact's difference that the engine is told about.
static inline int fact_orientation(const Fact *fact) {
  return relation_side(fact->step->comparison.relation) < 0 ? -1 : 1;
}

// Whether a clause is waiting for a comparison of the pair.
bool pair_has_open_atom(const Pair *pair);

#endif
