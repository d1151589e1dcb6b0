#include "modules/support/mirror.h"

#include <assert.h>
#include <stdlib.h>

enum { SWEEP_WORK = 200000, SMALL_SWEEP_WORK = 60000, SWEEP_WORK_PER_MEMBER = 200 };

void mirror_start(Mirror *mirror, Context *context, TermOp defined, Constrain *constrain,
                  void *owner) {
  Board *board = context->board;
  if (!mirror->engine) {
    *mirror = (Mirror){.board = board, .defined = defined, .constrain = constrain, .owner = owner};
    mirror->engine = engine_new(board->heap, context->engine, board->counters);
  }
  if (mirror->engine->size > mirror->items.count) {
    mirror->engine->methods->retract(mirror->engine, mirror->items.count);
    mirror->checked = false;
  }
}

static void mark_dirty(Mirror *mirror, Node *root) {
  for (Pass pass = PASS_DEDUCE; pass <= PASS_EXPLORE; pass++) {
    if (!root->dirty[pass]) {
      TRAIL_SET(&mirror->board->branch, root->dirty[pass], true);
      TRAIL_PUSH(&mirror->board->branch, mirror->dirty[pass], root);
    }
  }
}

void mirror_touch(Mirror *mirror, const Term *term) {
  Node *node = term->op == TERM_ONE ? NULL : mirror_node(mirror, term);
  if (node)
    mark_dirty(mirror, node_root(node));
}

static void connect(Mirror *mirror, Node *a, Node *b) {
  Trail *trail = &mirror->board->branch;
  a = node_root(a);
  b = node_root(b);
  if (a == b)
    return;
  Node *root = a->size >= b->size ? a : b, *child = a->size >= b->size ? b : a,
       *after_root = root->next;
  TRAIL_SET(trail, child->parent, root);
  TRAIL_SET(trail, root->size, root->size + child->size);
  TRAIL_SET(trail, root->has_definition, root->has_definition || child->has_definition);
  TRAIL_SET(trail, root->next, child->next);
  TRAIL_SET(trail, child->next, after_root);
}

static void give_term(Mirror *mirror, const Term *term) {
  Engine *engine = mirror->engine;
  Node *node = mirror_node(mirror, term);
  if (term->op != mirror->defined) {
    node->variable = engine->methods->variable(engine);
    return;
  }
  Entry *entries = ARENA_ARRAY(&mirror->board->scratch, Entry, term->count);
  for (uint32_t i = 0; i < term->count; i++)
    entries[i] = (Entry){mirror_node(mirror, term->args[i].term)->variable, term->args[i].scalar};
  node->variable = engine->methods->define(engine, (Form){entries, term->count});
}

// The item with neither a term nor a fact says that the term 1 is 1.
static void give(Mirror *mirror, Item item) {
  Engine *engine = mirror->engine;
  mirror->checked = false;
  if (item.fact) {
    mirror->constrain(mirror->owner, item.fact);
  } else if (item.term) {
    give_term(mirror, item.term);
  } else {
    Entry one = {mirror_node(mirror, mirror->board->terms.one)->variable, Q_ONE};
    engine->methods->constrain(engine, (Form){&one, 1}, Q_MINUS_ONE, REL_EQ, NULL);
  }
}

static void add_item(Mirror *mirror, Item item) {
  assert(mirror->engine->size == mirror->items.count);
  TRAIL_PUSH(&mirror->board->branch, mirror->items, item);
  give(mirror, item);
}

Node *mirror_add_term(Mirror *mirror, const Term *term) {
  Board *board = mirror->board;
  Node *node = PAGED_AT(board->heap, mirror->nodes, Node, term->id);
  if (node->term)
    return node;
  bool defined = term->op == mirror->defined;
  for (uint32_t i = 0; defined && i < term->count; i++)
    mirror_add_term(mirror, term->args[i].term);
  *node = (Node){.next = node, .size = 1, .has_definition = defined};
  TRAIL_SET(&board->branch, node->term, term);
  add_item(mirror, (Item){.term = term});
  if (term->op == TERM_ONE)
    add_item(mirror, (Item){0});
  for (uint32_t i = 0; defined && i < term->count; i++)
    if (!scaled_is_number(term->args[i]))
      connect(mirror, node, mirror_node(mirror, term->args[i].term));
  if (defined)
    mark_dirty(mirror, node_root(node));
  return node;
}

void mirror_add_fact(Mirror *mirror, const Fact *fact) {
  Node *left = mirror_add_term(mirror, fact->pair->left);
  if (fact->pair->right->op != TERM_ONE)
    connect(mirror, left, mirror_add_term(mirror, fact->pair->right));
  add_item(mirror, (Item){.fact = fact});
  mark_dirty(mirror, node_root(left));
}

void mirror_rebuild(Mirror *mirror) {
  mirror->engine->methods->retract(mirror->engine, 0);
  for (uint32_t i = 0; i < mirror->items.count; i++)
    give(mirror, mirror->items.items[i]);
}

bool mirror_check(Mirror *mirror, Consequence *conflict) {
  if (!mirror->checked)
    mirror->checked =
        mirror->engine->methods->check(mirror->engine, &mirror->board->scratch, conflict);
  return mirror->checked;
}

Node *mirror_next_dirty(Mirror *mirror, Pass pass) {
  Board *board = mirror->board;
  FOR_NEW (i, board, branch, mirror->next_demand, board->demands.count) {
    mirror_touch(mirror, board->demands.items[i]->left);
    mirror_touch(mirror, board->demands.items[i]->right);
  }
  while (mirror->next_dirty[pass] < mirror->dirty[pass].count && !board->conflict) {
    Node *root = mirror->dirty[pass].items[mirror->next_dirty[pass]];
    TRAIL_SET(&board->branch, mirror->next_dirty[pass], mirror->next_dirty[pass] + 1);
    if (!root->parent) {
      assert(mirror->checked);
      TRAIL_SET(&board->branch, root->dirty[pass], false);
      board_spend(board, root->size);
      return root;
    }
  }
  return NULL;
}

static int outermost_first(const void *first, const void *second) {
  const Term *a = (*(Node *const *)first)->term, *b = (*(Node *const *)second)->term;
  return a->depth != b->depth ? (a->depth > b->depth ? -1 : 1) : a->id > b->id ? -1 : 1;
}

static void allow_work(Mirror *mirror, const Node *root, uint32_t patience) {
  uint64_t fixed = root->size > LARGE_COMPONENT ? SWEEP_WORK : SMALL_SWEEP_WORK;
  mirror->work_limit = mirror->board->heap->budget->work +
                       patience * (fixed + SWEEP_WORK_PER_MEMBER * (uint64_t)root->size);
}

void mirror_sweep(Mirror *mirror, Node *root, uint32_t patience, Visit *visit) {
  Board *board = mirror->board;
  Node **members = ARENA_ARRAY(&board->scratch, Node *, root->size), *node = root;
  for (uint32_t i = 0; i < root->size; i++, node = node->next)
    members[i] = node;
  allow_work(mirror, root, patience);
  if (root->size > LARGE_COMPONENT) {
    board_spend(board, 8 * (uint64_t)root->size);
    qsort(members, root->size, sizeof *members, outermost_first);
  }
  for (uint32_t i = 0; i < root->size && mirror_has_time(mirror); i++) {
    ArenaMark mark = arena_mark(&board->scratch);
    visit(mirror->owner, root, members[i]);
    arena_release(&board->scratch, mark);
  }
}

void mirror_compare_all(Mirror *mirror, Node *root, uint32_t limit, Compare *compare) {
  Board *board = mirror->board;
  VEC(const Term *) shared = {0};
  Node *node = root;
  do {
    if (board_named(board, node->term)->in_product && board_strict_sign(board, node->term))
      VEC_ADD(&board->scratch, shared, node->term);
    node = node->next;
  } while (node != root);
  allow_work(mirror, root, 1 + limit / 4);
  for (uint32_t i = 0; i < shared.count && shared.count <= limit; i++) {
    for (uint32_t j = 0; j < i && mirror_has_time(mirror); j++) {
      const Term *a = shared.items[i], *b = shared.items[j];
      ArenaMark mark = arena_mark(&board->scratch);
      compare(mirror->owner, a->id > b->id ? a : b, a->id > b->id ? b : a);
      arena_release(&board->scratch, mark);
    }
  }
}

Value mirror_value(Mirror *mirror, Scaled s) {
  if (scaled_is_number(s))
    return (Value){s.scalar, Q_ZERO};
  const Node *node = mirror_node(mirror, s.term);
  if (!node)
    return (Value){Q_ZERO, Q_ZERO};
  assert(mirror->checked);
  Arena *scratch = &mirror->board->scratch;
  Value value = mirror->engine->methods->value(mirror->engine, node->variable);
  return (Value){q_keep(scratch, q_mul(scratch, s.scalar, value.standard)),
                 q_keep(scratch, q_mul(scratch, s.scalar, value.infinitesimal))};
}
