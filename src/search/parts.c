#include "search/parts.h"

enum { MAX_SHARED = 16, NEAR_STEPS = 2, LARGE_PART = 12 };

typedef VEC(uint32_t) Ids;

typedef struct {
  Conjunct conjunct;
  Ids symbols;
} Member;

// What is known of one free symbol.
typedef struct {
  uint32_t parent;   // towards the root of its component, plus one; 0 at the root
  uint32_t part;     // at a root: the component's place among the parts, plus one
  uint32_t distance; // from the goal, plus one; 0 if it is far
  uint32_t stamp;
} Link;

typedef struct {
  Heap *heap;
  Syntax *syntax; // for negated conjuncts, with ids above the input's
  Arena *arena;
  VEC(Member) members;
  Paged links;  // by symbol id
  Paged stamps; // by expression id: the last member in which it was met
  Paged opened; // by expression id and sign
} Finder;

static Link *link_of(Finder *finder, uint32_t symbol) {
  return PAGED_AT(finder->heap, finder->links, Link, symbol);
}

static uint32_t root_of(Finder *finder, uint32_t symbol) {
  for (Link *link; (link = link_of(finder, symbol))->parent;) {
    uint32_t grandparent = link_of(finder, link->parent - 1)->parent;
    link->parent = grandparent ? grandparent : link->parent;
    symbol = link->parent - 1;
  }
  return symbol;
}

static Ids symbols_of(Finder *finder, const Expr *formula) {
  uint32_t stamp = finder->members.count + 1;
  Ids symbols = {0};
  ExprList waiting = {0};
  VEC_ADD(finder->arena, waiting, formula);
  while (waiting.count) {
    const Expr *expr = VEC_POP(waiting);
    uint32_t *met = PAGED_AT(finder->heap, finder->stamps, uint32_t, expr->id);
    budget_spend(finder->heap->budget, 2);
    if (*met == stamp)
      continue;
    *met = stamp;
    if (expr->op == EXPR_APPLY && !expr->symbol->binder &&
        link_of(finder, expr->symbol->id)->stamp != stamp) {
      link_of(finder, expr->symbol->id)->stamp = stamp;
      VEC_ADD(finder->arena, symbols, expr->symbol->id);
    }
    for (uint32_t i = 0; i < expr->count; i++)
      VEC_ADD(finder->arena, waiting, expr->args[i]);
  }
  return symbols;
}

static void add_member(Finder *finder, const Expr *formula, bool positive, uint32_t hypothesis) {
  const char *fault = NULL;
  // The negation is no deeper than the hypothesis, which has one above this formula.
  const Expr *stated =
      positive ? formula
               : expr_make(finder->syntax, formula->position, EXPR_NOT, &formula, 1, &fault);
  Member member = {{stated, hypothesis}, symbols_of(finder, formula)};
  for (uint32_t i = 1; i < member.symbols.count; i++) {
    uint32_t first = root_of(finder, member.symbols.items[0]),
             other = root_of(finder, member.symbols.items[i]);
    if (first != other)
      link_of(finder, other)->parent = first + 1;
  }
  VEC_ADD(finder->arena, finder->members, member);
}

static void add_conjuncts(Finder *finder, const Expr *formula, bool positive, uint32_t hypothesis) {
  bool *opened = PAGED_AT(finder->heap, finder->opened, bool, 2 * formula->id + positive);
  if (*opened)
    return;
  *opened = true;
  ExprOp op = formula->op;
  if (op != EXPR_NOT && (positive ? op != EXPR_AND : op != EXPR_OR && op != EXPR_IMPLIES)) {
    add_member(finder, formula, positive, hypothesis);
    return;
  }
  for (uint32_t i = 0; i < formula->count; i++)
    add_conjuncts(finder, formula->args[i],
                  positive != (op == EXPR_NOT || (op == EXPR_IMPLIES && i == 0)), hypothesis);
}

static uint32_t count_within(Finder *finder, const Member *member, uint32_t distance) {
  uint32_t count = 0;
  for (uint32_t i = 0; i < member->symbols.count; i++) {
    uint32_t found = link_of(finder, member->symbols.items[i])->distance;
    count += found > 0 && found <= distance;
  }
  return count;
}

static void reach(Finder *finder, const Member *member, uint32_t distance) {
  for (uint32_t i = 0; i < member->symbols.count; i++) {
    Link *link = link_of(finder, member->symbols.items[i]);
    link->distance = link->distance ? link->distance : distance;
  }
}

// The conjuncts about the goal's symbols alone; then also about the symbols that stand in a
// conjunct with mostly those. Each is a part only if it is much smaller than what comes next.
static void add_near_parts(Finder *finder, Parts *parts, uint32_t component_size) {
  uint32_t last_size = 1;
  reach(finder, &VEC_LAST(finder->members), 1);
  for (uint32_t distance = 1; distance <= NEAR_STEPS && component_size >= LARGE_PART; distance++) {
    Part near = {0};
    for (uint32_t i = 0; i < finder->members.count; i++) {
      const Member *member = &finder->members.items[i];
      uint32_t within = count_within(finder, member, distance);
      if (within == member->symbols.count)
        VEC_ADD(finder->arena, near, member->conjunct);
      else if (2 * within >= member->symbols.count)
        reach(finder, member, distance + 1);
    }
    if (near.count > last_size && 3 * near.count <= 2 * component_size)
      VEC_ADD(finder->arena, parts->list, near);
    last_size = near.count;
  }
}

// The root of the member's component, or null if it has no symbol.
static Link *component_of(Finder *finder, const Member *member) {
  return member->symbols.count ? link_of(finder, root_of(finder, member->symbols.items[0])) : NULL;
}

// The components, that of the latest conjunct first, each in the order of the input.
static Parts components_of(Finder *finder) {
  Parts components = {0};
  Part shared = {0};
  for (uint32_t i = finder->members.count; i-- > 0;) {
    Link *root = component_of(finder, &finder->members.items[i]);
    if (!root) {
      VEC_ADD(finder->arena, shared, finder->members.items[i].conjunct);
    } else if (!root->part) {
      VEC_ADD(finder->arena, components.list, (Part){0});
      root->part = components.list.count;
    }
  }
  for (uint32_t i = 0; i < components.list.count; i++)
    for (uint32_t k = 0; k < shared.count && k < MAX_SHARED; k++)
      VEC_ADD(finder->arena, components.list.items[i], shared.items[k]);
  for (uint32_t i = 0; i < finder->members.count; i++) {
    const Link *root = component_of(finder, &finder->members.items[i]);
    if (root)
      VEC_ADD(finder->arena, components.list.items[root->part - 1],
              finder->members.items[i].conjunct);
  }
  components.is_connected = components.list.count <= 1 || shared.count > MAX_SHARED;
  return components;
}

Parts parts_of(Heap *heap, ExprList hypotheses) {
  Syntax *syntax = heap_alloc(heap, sizeof *syntax);
  syntax_init(syntax, heap);
  for (uint32_t i = 0; i < hypotheses.count; i++)
    if (hypotheses.items[i]->id >= syntax->expr_count)
      syntax->expr_count = hypotheses.items[i]->id + 1;
  Finder finder = {.heap = heap, .syntax = syntax, .arena = &syntax->arena};
  for (uint32_t i = 0; i < hypotheses.count; i++)
    add_conjuncts(&finder, hypotheses.items[i], true, i);
  Parts components = components_of(&finder), parts = {.is_connected = components.is_connected};
  if (components.list.count)
    add_near_parts(&finder, &parts, components.list.items[0].count);
  for (uint32_t i = 0; i < components.list.count && components.list.count > 1; i++)
    VEC_ADD(finder.arena, parts.list, components.list.items[i]);
  return parts;
}
