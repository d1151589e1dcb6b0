// The checker's own terms, for one proof: hash-consed nodes, and the names of their symbols.
//
// A value is a rational times a node. A formula is a node of sort Bool times 1, or times -1 for its
// negation. Only normal.c chooses the arguments of a node, so every node is in normal form.
#ifndef POLYA_CHECK_STORE_H
#define POLYA_CHECK_STORE_H

#include "base/relation.h"
#include "check/check.h"

typedef enum {
  OP_ONE,
  OP_BASE, // [c]: a positive number, as a factor whose power is too long to write out
  OP_SUM,  // two or more summands by rising id, none a sum; coprime integer scalars, the first > 0
  OP_PRODUCT, // factors by rising id, none a product or 1; each scalar is a positive integer
              // exponent
  OP_SYMBOL,  // `name` on its arguments
  OP_BOUND,   // `name`, a variable of a quantifier
  OP_WITNESS, // [F, k]: variable k, from 1, of one fixed counterexample to F if there is any
  OP_ITE,
  OP_PI,
  OP_QUOTIENT,
  OP_POWER,
  OP_DIV,
  OP_MOD,
  OP_ABS,
  OP_MIN,
  OP_MAX,
  OP_FLOOR,
  OP_CEIL,
  OP_EXP,
  OP_LOG,
  OP_SIN,
  OP_COS,
  OP_ARCTAN,
  OP_LESS,  // [0, t] or [0, -t]
  OP_EQUAL, // [0, t]
  OP_AND,
  OP_IFF,
  OP_FORALL, // the variables, then the body
  OP_COUNT,
} Op;

// A free symbol is known by its text, and a bound variable by its binder's number.
typedef struct {
  const char *text;
  uint32_t binder, arity;
  Sort sort;
  const Symbol *owner; // the problem's symbol, once a hypothesis has shown it
} Name;

typedef struct Node Node;

// The number c is c times the node 1, and no other node is ever multiplied by 0.
typedef struct {
  Q scalar;
  Node *node;
} Value;

typedef VEC(Value) Values;

// What the step under way has found out about a node.
typedef struct {
  bool holds[2], tried[2]; // for the negation of a formula, and for the formula
  Relation signs;
} Notes;

struct Node {
  Op op;
  Sort sort; // SORT_INT only if its value is an integer
  uint32_t id, count;
  const Name *name;
  Node **free; // the bound variables that occur in it outside their quantifiers
  uint32_t free_count;
  uint32_t last_false; // of a conjunction: which argument was last shown to be false
  // Each of these counts only while its stamp is the current one.
  Notes notes;
  Value image; // under a substitution
  uint64_t notes_stamp, image_stamp, free_stamp;
  Value args[];
};

typedef struct {
  Heap heap;
  Arena kept;
  Arena scratch; // released after each line of the certificate
  Table nodes, names;
  Node *one, *truth;
  uint64_t stamps, step_stamp;
  uint32_t depth; // of the recursion under way
  Verdict *verdict;
} Store;

void store_init(Store *store, Budget *budget, Verdict *verdict); // allocates nothing
void store_restart(Store *store);                                // empty but for 1 and truth
void store_clear(Store *store);

// Ends the check with this reason.
_Noreturn void store_reject(Store *store, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

Name *store_name(Store *store, const char *text, uint32_t binder, Sort sort, uint32_t arity);
Value store_node(Store *store, Op op, Sort sort, const Name *name, const Value *args,
                 uint32_t count);

// Blank at the first look after store_forget_notes.
Notes *store_notes(Store *store, Node *node);
void store_forget_notes(Store *store);

// These go around each level of a recursion, which they keep within the stack.
void store_descend(Store *store);
void store_ascend(Store *store);

static inline void store_spend(Store *store, uint64_t ticks) {
  budget_spend(store->heap.budget, ticks);
}

// The same value, outliving the scratch arena.
static inline Value store_keep(Store *store, Value value) {
  return (Value){q_keep(&store->kept, value.scalar), value.node};
}

static inline Value value_of(Node *node) {
  return (Value){Q_ONE, node};
}

static inline bool value_equal(Value a, Value b) {
  return a.node == b.node && q_equal(a.scalar, b.scalar);
}

static inline bool value_is_number(Value value) {
  return value.node->op == OP_ONE;
}

static inline bool value_is_formula(Value value) {
  return value.node->sort == SORT_BOOL;
}

static inline bool value_is_integer(Value value) {
  return value.node->sort == SORT_INT && q_is_integer(value.scalar);
}

static inline bool value_is_closed(Value value) {
  return value.node->free_count == 0;
}

// Whether it may stand for a variable of this sort.
static inline bool value_has_sort(Value value, Sort sort) {
  return sort == SORT_INT ? value_is_integer(value)
                          : value_is_formula(value) == (sort == SORT_BOOL);
}

static inline Value value_not(Value formula) {
  return (Value){q_small(-q_sign(formula.scalar)), formula.node};
}

#endif
