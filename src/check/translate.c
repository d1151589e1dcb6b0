#include "check/translate.h"

// Keeps a function's locals out of the frames of the recursion that calls it.
#define OUT_OF_LINE __attribute__((noinline))

static void negate_from(Store *store, Value *args, uint32_t first, uint32_t count) {
  for (uint32_t i = first; i < count; i++)
    args[i] = normal_scale(store, Q_MINUS_ONE, args[i]);
}

// Two symbols of the problem must never become one.
static Value application(Store *store, const Symbol *symbol, const Value *args) {
  const char *text = symbol->binder ? "" : symbol->name;
  Name *name = store_name(store, text, symbol->binder, symbol->sort, symbol->arity);
  if (name->owner && name->owner != symbol)
    store_reject(store, "two symbols of the problem have the same name");
  name->owner = symbol;
  return normal_apply(store, symbol->binder ? OP_BOUND : OP_SYMBOL, name, args, symbol->arity);
}

Value translate_operation(Store *store, ExprOp written, Value *args, uint32_t count) {
  Op op = OP_COUNT;
  switch (written) {
  case EXPR_NUMBER:
  case EXPR_APPLY: break;
  case EXPR_TRUE: return value_of(store->truth);
  case EXPR_FALSE: return value_not(value_of(store->truth));
  case EXPR_NEG: return normal_scale(store, Q_MINUS_ONE, args[0]);
  case EXPR_NOT: return value_not(args[0]);
  case EXPR_LT: return normal_compare(store, args[0], REL_LT, args[1]);
  case EXPR_LE: return normal_compare(store, args[0], REL_LE, args[1]);
  case EXPR_GT: return normal_compare(store, args[0], REL_GT, args[1]);
  case EXPR_GE: return normal_compare(store, args[0], REL_GE, args[1]);
  case EXPR_EQ: return normal_compare(store, args[0], REL_EQ, args[1]);
  case EXPR_NE: return normal_compare(store, args[0], REL_NE, args[1]);
  case EXPR_SUB:
    negate_from(store, args, 1, count);
    return normal_apply(store, OP_SUM, NULL, args, count);
  case EXPR_SQRT:
    return normal_apply2(store, OP_POWER, args[0],
                         normal_number(store, q_fraction(&store->scratch, 1, 2)));
  case EXPR_TAN:
    return normal_apply2(store, OP_QUOTIENT, normal_apply1(store, OP_SIN, args[0]),
                         normal_apply1(store, OP_COS, args[0]));
  case EXPR_OR:
    negate_from(store, args, 0, count);
    return value_not(normal_apply(store, OP_AND, NULL, args, count));
  case EXPR_IMPLIES: return value_not(normal_apply2(store, OP_AND, args[0], value_not(args[1])));
  case EXPR_EXISTS:
    negate_from(store, args, count - 1, count);
    return value_not(normal_apply(store, OP_FORALL, NULL, args, count));
  case EXPR_PI: op = OP_PI; break;
  case EXPR_ADD: op = OP_SUM; break;
  case EXPR_MUL: op = OP_PRODUCT; break;
  case EXPR_MIN: op = OP_MIN; break;
  case EXPR_MAX: op = OP_MAX; break;
  case EXPR_DIV: op = OP_QUOTIENT; break;
  case EXPR_POW: op = OP_POWER; break;
  case EXPR_INT_DIV: op = OP_DIV; break;
  case EXPR_MOD: op = OP_MOD; break;
  case EXPR_ABS: op = OP_ABS; break;
  case EXPR_FLOOR: op = OP_FLOOR; break;
  case EXPR_CEIL: op = OP_CEIL; break;
  case EXPR_EXP: op = OP_EXP; break;
  case EXPR_LOG: op = OP_LOG; break;
  case EXPR_SIN: op = OP_SIN; break;
  case EXPR_COS: op = OP_COS; break;
  case EXPR_ARCTAN: op = OP_ARCTAN; break;
  case EXPR_AND: op = OP_AND; break;
  case EXPR_IFF: op = OP_IFF; break;
  case EXPR_ITE: op = OP_ITE; break;
  case EXPR_FORALL: op = OP_FORALL; break;
  }
  if (op == OP_COUNT)
    store_reject(store, "the problem has an operation that the checker does not know");
  return normal_apply(store, op, NULL, args, count);
}

OUT_OF_LINE static Value operation(Store *store, const Expr *expr, Value *args) {
  if (expr->op == EXPR_NUMBER)
    return normal_number(store, expr->value);
  return expr->op == EXPR_APPLY ? application(store, expr->symbol, args)
                                : translate_operation(store, expr->op, args, expr->count);
}

typedef struct {
  const Expr *expr;
  Value value;
} Translation;

static bool translates(const void *item, const void *expr) {
  return ((const Translation *)item)->expr == expr;
}

OUT_OF_LINE static const Value *remember(Store *store, Table *memo, const Expr *expr, Value *args) {
  Translation *entry = ARENA_NEW(&store->kept, Translation);
  ArenaMark mark = arena_mark(&store->scratch);
  *entry = (Translation){expr, store_keep(store, operation(store, expr, args))};
  arena_release(&store->scratch, mark);
  table_insert(&store->heap, memo, hash_mix(0, expr->id), entry);
  return &entry->value;
}

static const Value *translated(Store *store, Table *memo, const Expr *expr) {
  const Translation *known = table_find(memo, hash_mix(0, expr->id), translates, expr);
  if (known)
    return &known->value;
  Value *args = ARENA_ARRAY(&store->scratch, Value, expr->count);
  store_descend(store);
  for (uint32_t i = 0; i < expr->count; i++)
    args[i] = *translated(store, memo, expr->args[i]);
  store_ascend(store);
  return remember(store, memo, expr, args);
}

Value translate_problem(Store *store, Table *memo, const Expr *expr) {
  return *translated(store, memo, expr);
}

Value translate_lemma(Store *store, const LemmaStatement *lemma, const Value *values,
                      const Expr *expr) {
  for (uint32_t i = 0; expr->op == EXPR_APPLY && i < lemma->variable_count; i++)
    if (expr->symbol == lemma->variables[i])
      return values[i];
  Value *args = ARENA_ARRAY(&store->scratch, Value, expr->count);
  for (uint32_t i = 0; i < expr->count; i++)
    args[i] = translate_lemma(store, lemma, values, expr->args[i]);
  return operation(store, expr, args);
}

// Sets the node's image from those of its arguments. The values are closed, so no quantifier
// captures them; and an open `forall` that binds a replaced variable again is rejected, because its
// list of variables then holds a closed term.
OUT_OF_LINE static void rebuild(Store *store, Node *node) {
  Value *args = ARENA_ARRAY(&store->scratch, Value, node->count);
  for (uint32_t i = 0; i < node->count; i++) {
    Value old = node->args[i], image = value_is_closed(old) ? value_of(old.node) : old.node->image;
    args[i] = node->op == OP_PRODUCT
                  ? normal_apply2(store, OP_POWER, image, normal_number(store, old.scalar))
                  : normal_scale(store, old.scalar, image);
  }
  node->image = normal_apply(store, node->op, node->name, args, node->count);
}

static void substitute(Store *store, Node *node, uint64_t stamp) {
  if (node->free_count == 0 || node->image_stamp == stamp)
    return;
  store_descend(store);
  for (uint32_t i = 0; i < node->count; i++)
    substitute(store, node->args[i].node, stamp);
  store_ascend(store);
  rebuild(store, node);
  node->image_stamp = stamp;
}

Value translate_body(Store *store, const Node *forall, const Value *values) {
  uint64_t stamp = ++store->stamps;
  for (uint32_t i = 0; i + 1 < forall->count; i++) {
    forall->args[i].node->image = values[i];
    forall->args[i].node->image_stamp = stamp;
  }
  Value body = forall->args[forall->count - 1];
  substitute(store, body.node, stamp);
  return value_is_closed(body) ? body : normal_scale(store, body.scalar, body.node->image);
}

Value translate_at(Store *store, Value open, Node *variable, Value value) {
  variable->image = value;
  variable->image_stamp = ++store->stamps;
  substitute(store, open.node, variable->image_stamp);
  return normal_scale(store, open.scalar, open.node->image);
}
