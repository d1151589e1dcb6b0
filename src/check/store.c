#include "check/store.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

// One level of an expression can become two or three levels of nodes.
enum { MAX_RECURSION = 2 * EXPR_MAX_DEPTH + 100 };

void store_init(Store *store, Budget *budget, Verdict *verdict) {
  *store = (Store){.verdict = verdict};
  heap_init(&store->heap, budget);
  arena_init(&store->kept, &store->heap);
  arena_init(&store->scratch, &store->heap);
}

void store_clear(Store *store) {
  heap_clear(&store->heap);
  store_init(store, store->heap.budget, store->verdict);
}

void store_restart(Store *store) {
  store_clear(store);
  store->one = store_node(store, OP_ONE, SORT_INT, NULL, NULL, 0).node;
  store->truth = store_node(store, OP_AND, SORT_BOOL, NULL, NULL, 0).node;
}

_Noreturn void store_reject(Store *store, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(store->verdict->reason, sizeof store->verdict->reason, format, arguments);
  va_end(arguments);
  budget_stop(store->heap.budget, STOP_CANCELLED);
}

static bool name_matches(const void *item, const void *key) {
  const Name *name = item, *wanted = key;
  return name->binder == wanted->binder && strcmp(name->text, wanted->text) == 0;
}

Name *store_name(Store *store, const char *text, uint32_t binder, Sort sort, uint32_t arity) {
  Name wanted = {.text = text, .binder = binder, .arity = arity, .sort = sort};
  size_t length = strlen(text);
  store_spend(store, 4 + length / 4);
  uint32_t hash = hash_mix(hash_bytes(text, length), binder);
  Name *name = table_find(&store->names, hash, name_matches, &wanted);
  if (!name) {
    wanted.text = arena_string(&store->kept, text, length);
    name = arena_copy(&store->kept, &wanted, sizeof wanted);
    table_insert(&store->heap, &store->names, hash, name);
  }
  if (name->sort != sort || name->arity != arity)
    store_reject(store, "a symbol has another sort or arity in the problem or on an earlier line");
  return name;
}

typedef struct {
  Op op;
  const Name *name;
  const Value *args;
  uint32_t count;
} NodeKey;

static uint32_t key_hash(const NodeKey *key) {
  uint32_t hash = hash_mix(key->op, (uintptr_t)key->name);
  for (uint32_t i = 0; i < key->count; i++)
    hash = hash_mix(hash, (uint64_t)q_hash(key->args[i].scalar) << 32 | key->args[i].node->id);
  return hash;
}

static bool node_matches(const void *item, const void *wanted) {
  const Node *node = item;
  const NodeKey *key = wanted;
  if (node->op != key->op || node->name != key->name || node->count != key->count)
    return false;
  for (uint32_t i = 0; i < key->count; i++)
    if (!value_equal(node->args[i], key->args[i]))
      return false;
  return true;
}

static void find_free_variables(Store *store, Node *node) {
  VEC(Node *) found = {0};
  uint64_t listed = ++store->stamps;
  if (node->op == OP_BOUND)
    VEC_ADD(&store->scratch, found, node);
  for (uint32_t i = 0; node->op == OP_FORALL && i + 1 < node->count; i++)
    node->args[i].node->free_stamp = listed;
  for (uint32_t i = 0; i < node->count; i++) {
    const Node *argument = node->args[i].node;
    store_spend(store, argument->free_count);
    for (uint32_t k = 0; k < argument->free_count; k++) {
      if (argument->free[k]->free_stamp != listed)
        VEC_ADD(&store->scratch, found, argument->free[k]);
      argument->free[k]->free_stamp = listed;
    }
  }
  node->free = arena_copy(&store->kept, found.items, found.count * sizeof(Node *));
  node->free_count = found.count;
}

Value store_node(Store *store, Op op, Sort sort, const Name *name, const Value *args,
                 uint32_t count) {
  store_spend(store, 5 + 2 * (uint64_t)count);
  NodeKey key = {op, name, args, count};
  uint32_t hash = key_hash(&key);
  Node *node = table_find(&store->nodes, hash, node_matches, &key);
  if (node)
    return value_of(node);
  node = arena_alloc(&store->kept, sizeof(Node) + count * sizeof(Value));
  *node = (Node){.op = op, .sort = sort, .id = store->nodes.count, .count = count, .name = name};
  for (uint32_t i = 0; i < count; i++)
    node->args[i] = store_keep(store, args[i]);
  find_free_variables(store, node);
  table_insert(&store->heap, &store->nodes, hash, node);
  return value_of(node);
}

Notes *store_notes(Store *store, Node *node) {
  if (node->notes_stamp != store->step_stamp) {
    node->notes_stamp = store->step_stamp;
    node->notes = (Notes){.holds[true] = node == store->truth, .signs = REL_ANY};
  }
  return &node->notes;
}

void store_forget_notes(Store *store) {
  store->step_stamp = ++store->stamps;
}

void store_descend(Store *store) {
  store_spend(store, 2);
  if (++store->depth > MAX_RECURSION)
    store_reject(store, "a term is nested too deeply");
}

void store_ascend(Store *store) {
  store->depth--;
}
