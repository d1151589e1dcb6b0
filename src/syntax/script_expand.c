#include "syntax/script_expand.h"

#include <string.h>

#define SLOT_NONE UINT32_MAX

// The nodes of a body that are no older than its parameters, by id. Older ones are closed.
typedef struct {
  uint32_t first, count;
  const Expr **nodes; // null where the body does not reach
  uint32_t *slots;
} Region;

// Arguments have lower ids, so one pass downwards reaches everything.
static Region region_of(Arena *scratch, uint32_t first, const Expr *body) {
  Region region = {first, body->id - first + 1, NULL, NULL};
  region.nodes = ARENA_ARRAY(scratch, const Expr *, region.count);
  region.slots = ARENA_ARRAY(scratch, uint32_t, region.count);
  region.nodes[region.count - 1] = body;
  for (uint32_t i = region.count; i-- > 0;) {
    const Expr *node = region.nodes[i];
    for (uint32_t k = 0; node && k < node->count; k++)
      if (node->args[k]->id >= first)
        region.nodes[node->args[k]->id - first] = node->args[k];
  }
  return region;
}

static uint32_t slot_of(const Region *region, const Expr *node) {
  return node->id < region->first ? SLOT_NONE : region->slots[node->id - region->first];
}

static bool is_bound_variable(const Expr *node) {
  return node->op == EXPR_APPLY && node->symbol->binder != 0;
}

static bool needs_rebuilding(const Region *region, const Expr *node) {
  for (uint32_t k = 0; k < node->count; k++)
    if (slot_of(region, node->args[k]) != SLOT_NONE)
      return true;
  return is_bound_variable(node);
}

static void plan(Definition *definition, Arena *arena, Arena *scratch, Region *region) {
  uint32_t arity = definition->signature.arity;
  VEC(ExpandStep) steps = {0};
  for (uint32_t i = 0; i < region->count; i++) {
    const Expr *node = region->nodes[i];
    region->slots[i] = i < arity ? i : SLOT_NONE;
    if (i < arity || !node || !needs_rebuilding(region, node))
      continue;
    uint32_t *slots = ARENA_ARRAY(arena, uint32_t, node->count);
    for (uint32_t k = 0; k < node->count; k++)
      slots[k] = slot_of(region, node->args[k]);
    region->slots[i] = arity + steps.count;
    VEC_ADD(scratch, steps, (ExpandStep){node, slots});
  }
  definition->steps = arena_copy(arena, steps.items, steps.count * sizeof(ExpandStep));
  definition->step_count = steps.count;
  definition->body_slot = slot_of(region, definition->body);
}

const Definition *definition_new(Syntax *syntax, Arena *scratch, const char *name,
                                 ExprList parameters, Sort sort, const Expr *body) {
  Sort *domain = ARENA_ARRAY(&syntax->arena, Sort, parameters.count);
  for (uint32_t i = 0; i < parameters.count; i++)
    domain[i] = parameters.items[i]->sort;
  Definition *definition = ARENA_NEW(&syntax->arena, Definition);
  *definition = (Definition){
      .signature = {.name = name, .sort = sort, .arity = parameters.count, .domain = domain},
      .body = body,
      .body_slot = SLOT_NONE};
  if (parameters.count > 0 && body->id >= parameters.items[0]->id) {
    ArenaMark mark = arena_mark(scratch);
    Region region = region_of(scratch, parameters.items[0]->id, body);
    plan(definition, &syntax->arena, scratch, &region);
    arena_release(scratch, mark);
  }
  return definition;
}

// A head on arguments. The head of a node is its operation and its symbol, if any; the head of a
// use is the definition's signature.
typedef struct {
  ExprOp op;
  const Symbol *symbol;
  const Expr *const *args;
  uint32_t count;
  const Expr *result;
} Built;

// Each mention of a number or of a free variable is a node of its own, so those go by content.
static bool is_free_variable(const Expr *expr) {
  return expr->op == EXPR_APPLY && expr->count == 0 && expr->symbol->binder == 0;
}

static bool same_argument(const Expr *a, const Expr *b) {
  if (a->op == EXPR_NUMBER && b->op == EXPR_NUMBER)
    return a->sort == b->sort && q_equal(a->value, b->value);
  return a == b || (is_free_variable(a) && is_free_variable(b) && a->symbol == b->symbol);
}

static uint32_t hash_built(const Built *built) {
  uint32_t hash = hash_mix(built->op, (uintptr_t)built->symbol);
  for (uint32_t i = 0; i < built->count; i++) {
    const Expr *arg = built->args[i];
    uint64_t key = is_free_variable(arg) ? ~(uint64_t)arg->symbol->id : arg->id;
    hash = hash_mix(hash, arg->op == EXPR_NUMBER ? q_hash(arg->value) : key);
  }
  return hash;
}

static bool has_parts(const Built *key, ExprOp op, const Symbol *symbol, const Expr *const *args,
                      uint32_t count) {
  if (key->op != op || key->symbol != symbol || key->count != count)
    return false;
  for (uint32_t i = 0; i < count; i++)
    if (!same_argument(key->args[i], args[i]))
      return false;
  return true;
}

static const Symbol *symbol_of(const Expr *node) {
  return node->op == EXPR_APPLY ? node->symbol : NULL;
}

static bool is_node(const void *item, const void *key) {
  const Expr *node = item;
  return has_parts(key, node->op, symbol_of(node), node->args, node->count);
}

static bool is_use(const void *item, const void *key) {
  const Built *use = item;
  return has_parts(key, use->op, use->symbol, use->args, use->count);
}

static const Expr *rebuild(Expander *expander, Syntax *syntax, const Expr *original,
                           const Expr *const *args, const char **fault) {
  Position position = original->position;
  const Symbol *symbol = symbol_of(original);
  if (is_bound_variable(original))
    return expr_variable(syntax, position,
                         syntax_bind(syntax, original->symbol->name, strlen(original->symbol->name),
                                     original->sort));
  Built key = {original->op, symbol, args, original->count, NULL};
  uint32_t hash = hash_built(&key);
  const Expr *node = table_find(&expander->nodes, hash, is_node, &key);
  if (node)
    return node;
  node = symbol ? expr_apply(syntax, position, symbol, args, key.count, fault)
                : expr_make(syntax, position, key.op, args, key.count, fault);
  if (node)
    table_insert(syntax->arena.heap, &expander->nodes, hash, (void *)node);
  return node;
}

static const Expr *run_steps(Expander *expander, Syntax *syntax, Arena *scratch,
                             const Definition *definition, const Expr *const *args,
                             const char **fault) {
  uint32_t arity = definition->signature.arity;
  const Expr **results = ARENA_ARRAY(scratch, const Expr *, arity + definition->step_count);
  memcpy(results, args, arity * sizeof *results);
  ExprList parts = {0};
  for (uint32_t i = 0; i < definition->step_count; i++) {
    ExpandStep step = definition->steps[i];
    expander->size += 1 + (size_t)step.original->count;
    if (expander->size > EXPAND_MAX_SIZE) {
      *fault = "the definitions in this command expand to more than 3000000 parts";
      return NULL;
    }
    parts.count = 0;
    for (uint32_t k = 0; k < step.original->count; k++)
      VEC_ADD(scratch, parts,
              step.slots[k] == SLOT_NONE ? step.original->args[k] : results[step.slots[k]]);
    results[arity + i] = rebuild(expander, syntax, step.original, parts.items, fault);
    if (!results[arity + i])
      return NULL;
  }
  return results[definition->body_slot];
}

const Expr *expander_apply(Expander *expander, Syntax *syntax, Arena *scratch,
                           const Definition *definition, const Expr *const *args, uint32_t count,
                           const char **fault) {
  *fault = symbol_fault(&definition->signature, args, count);
  if (*fault)
    return NULL;
  if (definition->body_slot == SLOT_NONE)
    return definition->body;
  Built use = {EXPR_APPLY, &definition->signature, args, count, NULL};
  uint32_t hash = hash_built(&use);
  const Built *known = table_find(&expander->uses, hash, is_use, &use);
  if (known)
    return known->result;

  ArenaMark mark = arena_mark(scratch);
  use.result = run_steps(expander, syntax, scratch, definition, args, fault);
  arena_release(scratch, mark);
  if (use.result) {
    use.args = arena_copy(scratch, args, count * sizeof *args);
    table_insert(syntax->arena.heap, &expander->uses, hash, arena_copy(scratch, &use, sizeof use));
  }
  return use.result;
}

void expander_clear(Expander *expander, Heap *heap) {
  table_clear(heap, &expander->nodes);
  table_clear(heap, &expander->uses);
  expander->size = 0;
}
