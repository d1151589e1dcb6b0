// The blackboard mirrored as a linear system: what the two arithmetic modules have in common.
//
// It keeps an engine in step with the board's branch trail, and tracks the connected components of
// its terms (the term 1 connects nothing). A component is "dirty" for a pass from when it changes
// until that pass has looked at it, so a round costs only what changed.
#ifndef POLYA_MODULES_SUPPORT_MIRROR_H
#define POLYA_MODULES_SUPPORT_MIRROR_H

#include "linear/engine.h"
#include "modules/module.h"

typedef struct Node {
  const Term *term; // null if the term is not in the mirror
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

typedef struct Mirror {
  Board *board;
  Engine *engine; // null until mirror_start
  TermOp defined; // TERM_SUM or TERM_PRODUCT
  Constrain *constrain;
  void *owner;
  Paged nodes; // by term id
  VEC(Item) items;
  bool checked; // the engine has found its stack feasible, and has not been touched since
  NodeList dirty[PASS_COUNT];
  uint32_t next_dirty[PASS_COUNT];
  uint32_t next_demand;
  uint64_t work_limit; // of the sweep under way
} Mirror;

// Call it at the start of each PASS_PROPAGATE: it also takes back what a backjump has undone.
void mirror_start(Mirror *mirror, Context *context, TermOp defined, Constrain *constrain,
                  void *owner);

Node *mirror_add_term(Mirror *mirror, const Term *term);
void mirror_add_fact(Mirror *mirror, const Fact *fact);
void mirror_rebuild(Mirror *mirror); // gives the engine every item afresh
bool mirror_check(Mirror *mirror, Consequence *conflict);

// Null if the term is not in the system.
static inline Node *mirror_node(Mirror *mirror, const Term *term) {
  Node *node = PAGED_AT(mirror->board->heap, mirror->nodes, Node, term->id);
  return node->term ? node : NULL;
}

static inline Node *node_root(Node *node) {
  while (node->parent)
    node = node->parent;
  return node;
}

void mirror_touch(Mirror *mirror, const Term *term);

// The root of the next component that is dirty for the pass, which it then is no longer; or null.
Node *mirror_next_dirty(Mirror *mirror, Pass pass);

typedef void Visit(void *owner, Node *root, Node *node);

// Visits the members of a component. The sweep ends when it has had work in proportion to the size.
// In a large one a question may touch all of it, so there the outermost terms come first.
void mirror_sweep(Mirror *mirror, Node *root, uint32_t patience, Visit *visit);

enum { LARGE_COMPONENT = 64 };

static inline bool mirror_has_time(const Mirror *mirror) {
  return !mirror->board->conflict && mirror->board->heap->budget->work < mirror->work_limit;
}

typedef void Compare(void *owner, const Term *left, const Term *right);

// Compares every two of the component's factors and products whose strict signs are known, if there
// are at most `limit` of them. The terms are passed in order.
void mirror_compare_all(Mirror *mirror, Node *root, uint32_t limit, Compare *compare);

// The term's value at the engine's point, after a check. A term outside the system is 0.
Value mirror_value(Mirror *mirror, Scaled s);

#endif
