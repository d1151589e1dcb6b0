// The hypotheses as a circuit of floating-point nodes, which tells cheaply how far a point is from
// satisfying them. It guides the search and decides nothing.
//
// A number's node carries a bound on its rounding error, and two numbers that close are a *tie*. A
// formula's node carries a cost, which is 0 if the formula seems to hold. The *goals* are the
// conjuncts of the hypotheses, each with a weight.
//
// Besides the user's variables there is a *cell* for each application of a function and for each
// partial operation, which holds its value there.
#ifndef POLYA_MODEL_CIRCUIT_H
#define POLYA_MODEL_CIRCUIT_H

#include "model/evaluate.h"

typedef enum {
  NODE_CONSTANT,
  NODE_VARIABLE,
  NODE_TUPLE, // the key (a, b), which has no value
  NODE_ADD,
  NODE_SUB,
  NODE_MUL,
  NODE_MIN,
  NODE_MAX,
  NODE_ABS,
  NODE_FLOOR,
  NODE_EXP,
  NODE_SIN,
  NODE_COS,
  NODE_ARCTAN,
  NODE_SHAPE,  // of a; b is the Shape
  NODE_CHOICE, // b if the formula a holds, else c
  // Partial operations; c is the cell.
  NODE_DIV,
  NODE_POW,
  NODE_INT_DIV,
  NODE_MOD,
  NODE_LOG,
  // Formulas.
  NODE_COMPARE,
  NODE_ALL,
  NODE_ANY,
} NodeOp;

typedef struct Node Node;
typedef struct Variable Variable;
typedef VEC(Node *) Nodes;
typedef VEC(Variable *) Variables;

struct Node {
  double value;    // NaN for an unspecified value, while those are not allowed
  double error;    // of a formula: its cost if every tie were settled in its favour
  Node *a, *b, *c; // never null: one that is not used is the circuit's `zero`
  NodeOp op;
  Relation relation;
  float weight;      // positive for a goal
  uint32_t id;       // above those of a, b and c
  uint32_t stamp;    // of the last walk that met it
  uint32_t violated; // a goal's place in that list, from 1
  bool is_linked;    // whether it is kept up to date as variables move
  Nodes users;       // the linked ones
  union {
    Variable *variable;
    Node *result;       // of a tuple: the function's value there
    const Expr *source; // of a comparison, if it is one of the input's
  };
  Variables *support; // null until asked for
};

struct Variable {
  Node *node;
  const Symbol *symbol; // null for a cell or a parameter
  Node *site;           // of a cell: the node that reads it
  Sort sort;            // a Bool is an integer from 0 to 1
  bool is_setting;      // changed by restarts alone
  bool is_held;         // for the present walk
  double lower, upper;
  uint32_t equations; // how many goals are equations that hold it
  uint32_t stamp;
  Nodes cone; // what depends on it, in order; valid if `version` is the circuit's
  uint32_t version;
  bool has_hint;
  ModelHint hint;
  const Real *exact;         // in the model under construction
  uint32_t tight, tight_xor; // while it is built: how many tight comparisons hold it, and which
};

// A place in the input that has a cell.
typedef struct {
  const Expr *expr;
  Node *node, *key; // the key's tuples hold the function and the arguments
  Variable *cell;
} Site;

// A function that an axiom speaks of. It is tried with each shape, with and without a table.
typedef struct {
  const Symbol *symbol;
  Variable *shape, *untabled;
  Variable **parameters;
} Template;

typedef struct {
  Node *node;
  double value, error;
} Change;

typedef struct {
  Heap *heap;
  Arena arena;
  Node *zero; // also the formula that always holds
  Nodes nodes, goals, violated;
  Table shared;
  Variables variables;
  Paged variable_of; // by symbol id
  VEC(Site) sites;
  VEC(Template *) templates;
  VEC(Change) changes; // since the last commit
  double cost;         // how much the changes added to the goals' weighted cost
  uint32_t stamp, version;
  bool has_angles;
  bool allows_unspecified;
} Circuit;

typedef struct {
  uint32_t changes;
  double cost;
} CircuitMark;

// circuit.c

void circuit_init(Circuit *circuit, Heap *heap);
Node *circuit_constant(Circuit *circuit, double value);
Node *circuit_node(Circuit *circuit, NodeOp op, Node *a, Node *b, Node *c); // b and c may be null
Node *circuit_compare(Circuit *circuit, Node *a, Relation relation, Node *b);
Variable *circuit_variable(Circuit *circuit, Sort sort);
void circuit_require(Circuit *circuit, Node *formula);
void circuit_link(Circuit *circuit, Node *node);

// The variables that the node depends on, settings aside.
const Variables *circuit_support(Circuit *circuit, Node *node);

void circuit_assign(Circuit *circuit, Variable *variable, double value);
void circuit_undo(Circuit *circuit, CircuitMark mark);
void circuit_commit(Circuit *circuit);
void circuit_refresh(Circuit *circuit); // after variables or weights were written directly

static inline CircuitMark circuit_mark(const Circuit *circuit) {
  return (CircuitMark){circuit->changes.count, circuit->cost};
}

// circuit_evaluate.c

void node_evaluate(const Circuit *circuit, Node *node);
double node_gap(const Node *a, const Node *b); // a - b, and 0 for a tie
bool node_reads_cell(const Node *site);

static inline bool variable_matters(const Variable *variable) {
  return !variable->site || node_reads_cell(variable->site);
}

static inline bool variable_is_free(const Variable *variable) {
  return !variable->is_held && variable->lower != variable->upper && variable_matters(variable);
}

// compile.c
void circuit_compile(Circuit *circuit, const Expr *const *hypotheses, uint32_t count);

// congruence.c: requires equal cells of sites that now have the same arguments and differ. Whether
// there were any.
bool circuit_require_congruence(Circuit *circuit);

#endif
