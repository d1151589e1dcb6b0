// The checker's normal form (docs/certificates.md). Each function returns a value that equals the
// operation on its arguments, for all values of the symbols and all unspecified values. A scalar
// that it returns may live in the scratch arena.
#ifndef POLYA_CHECK_NORMAL_H
#define POLYA_CHECK_NORMAL_H

#include "check/store.h"

static inline Value normal_number(const Store *store, Q number) {
  return (Value){number, store->one};
}

// Any operation but OP_ONE and OP_BASE; only OP_SYMBOL and OP_BOUND have a name. This rejects
// arguments of the wrong number or sort.
Value normal_apply(Store *store, Op op, const Name *name, const Value *args, uint32_t count);
Value normal_apply1(Store *store, Op op, Value a);
Value normal_apply2(Store *store, Op op, Value a, Value b);

// The operation's word in a certificate, or null if it has none.
const char *normal_op_word(Op op);

Value normal_scale(Store *store, Q scalar, Value value);
Value normal_subtract(Store *store, Value a, Value b);

// The formula `difference RELATION 0`, for one of the six relations.
Value normal_sign(Store *store, Value difference, Relation relation);
Value normal_compare(Store *store, Value a, Relation relation, Value b);

// Sorts by node, adds the scalars of each node, and drops those that come to 0.
void normal_collect(Store *store, Values *values);

// Appends the node's factors, each with `times` its exponent as the scalar. 1 has none.
void normal_add_factors(Store *store, Values *factors, Node *node, Q times);

#endif
