#include "modules/support/system.h"

#include <assert.h>

void system_start(System *system, Context *context, TermOp defined, Constrain *constrain,
                  void *owner) {
  Board *board = context->board;
  if (!system->engine) {
    *system = (System){.board = board, .defined = defined, .constrain = constrain, .owner = owner};
    system->engine = engine_new(board->heap, context->engine, board->counters);
  }
  if (system->engine->size > system->items.count) {
    system->engine->methods->retract(system->engine, system->items.count);
    system->checked = false;
  }
}

static void mark_dirty(System *system, Node *root) {
  for (Pass pass = PASS_DEDUCE; pass < PASS_COUNT; pass++) {
    if (!root->dirty[pass]) {
      TRAIL_SET(&system->board->branch, root->dirty[pass], true);
      TRAIL_PUSH(&system->board->branch, system->dirty[pass], root);
    }
  }
}

void system_touch(System *system, const Term *term) {
  Node *node = term->op == TERM_ONE ? NULL : system_node(system, term);
  if (node)
    mark_dirty(system, node_root(node));
}

static void connect(System *system, Node *a, Node *b) {
  Trail *trail = &system->board->branch;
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

static void give_term(System *system, const Term *term) {
  Engine *engine = system->engine;
  Node *node = system_node(system, term);
  if (term->op != system->defined) {
    node->variable = engine->methods->variable(engine);
    return;
  }
  Entry *entries = ARENA_ARRAY(&system->board->scratch, Entry, term->count);
  for (uint32_t i = 0; i < term->count; i++)
    entries[i] = (Entry){system_node(system, term->args[i].term)->variable, term->args[i].scalar};
  node->variable = engine->methods->define(engine, (Form){entries, term->count});
}

// The item with neither a term nor a fact says that the term 1 is 1.
static void give(System *system, Item item) {
  Engine *engine = system->engine;
  system->checked = false;
  if (item.fact) {
    system->constrain(system->owner, item.fact);
  } else if (item.term) {
    give_term(system, item.term);
  } else {
    Entry one = {system_node(system, system->board->terms.one)->variable, Q_ONE};
    engine->methods->constrain(engine, (Form){&one, 1}, Q_MINUS_ONE, REL_EQ, NULL);
  }
}

static void add_item(System *system, Item item) {
  assert(system->engine->size == system->items.count);
  TRAIL_PUSH(&system->board->branch, system->items, item);
  give(system, item);
}

Node *system_add_term(System *system, const Term *term) {
  Board *board = system->board;
  Node *node = PAGED_AT(board->heap, system->nodes, Node, term->id);
  if (node->term)
    return node;
  bool defined = term->op == system->defined;
  for (uint32_t i = 0; defined && i < term->count; i++)
    system_add_term(system, term->args[i].term);
  *node = (Node){.next = node, .size = 1, .has_definition = defined};
  TRAIL_SET(&board->branch, node->term, term);
  add_item(system, (Item){.term = term});
  if (term->op == TERM_ONE)
    add_item(system, (Item){0});
  for (uint32_t i = 0; defined && i < term->count; i++)
    if (!scaled_is_number(term->args[i]))
      connect(system, node, system_node(system, term->args[i].term));
  if (defined)
    mark_dirty(system, node_root(node));
  return node;
}

void system_add_fact(System *system, const Fact *fact) {
  Node *left = system_add_term(system, fact->pair->left);
  if (fact->pair->right->op != TERM_ONE)
    connect(system, left, system_add_term(system, fact->pair->right));
  add_item(system, (Item){.fact = fact});
  mark_dirty(system, node_root(left));
}

void system_rebuild(System *system) {
  system->engine->methods->retract(system->engine, 0);
  for (uint32_t i = 0; i < system->items.count; i++)
    give(system, system->items.items[i]);
}

bool system_check(System *system, Consequence *conflict) {
  if (!system->checked)
    system->checked =
        system->engine->methods->check(system->engine, &system->board->scratch, conflict);
  return system->checked;
}

Node *system_next_dirty(System *system, Pass pass) {
  Board *board = system->board;
  FOR_NEW (i, board, branch, system->next_demand, board->demands.count) {
    system_touch(system, board->demands.items[i]->left);
    system_touch(system, board->demands.items[i]->right);
  }
  while (system->next_dirty[pass] < system->dirty[pass].count && !board->conflict) {
    Node *root = system->dirty[pass].items[system->next_dirty[pass]];
    TRAIL_SET(&board->branch, system->next_dirty[pass], system->next_dirty[pass] + 1);
    if (!root->parent) {
      assert(system->checked);
      TRAIL_SET(&board->branch, root->dirty[pass], false);
      board_spend(board, root->size);
      return root;
    }
  }
  return NULL;
}

void system_compare_all(System *system, Node *root, uint32_t limit, Compare *compare) {
  Board *board = system->board;
  VEC(const Term *) shared = {0};
  Node *node = root;
  do {
    if (board_named(board, node->term)->in_product && board_strict_sign(board, node->term))
      VEC_ADD(&board->scratch, shared, node->term);
    node = node->next;
  } while (node != root);
  for (uint32_t i = 0; i < shared.count && shared.count <= limit; i++) {
    for (uint32_t j = 0; j < i && !board->conflict; j++) {
      const Term *a = shared.items[i], *b = shared.items[j];
      ArenaMark mark = arena_mark(&board->scratch);
      compare(system->owner, a->id > b->id ? a : b, a->id > b->id ? b : a);
      arena_release(&board->scratch, mark);
    }
  }
}

Value system_value(System *system, Scaled s) {
  if (scaled_is_number(s))
    return (Value){s.scalar, Q_ZERO};
  const Node *node = system_node(system, s.term);
  if (!node)
    return (Value){Q_ZERO, Q_ZERO};
  assert(system->checked);
  Arena *scratch = &system->board->scratch;
  Value value = system->engine->methods->value(system->engine, node->variable);
  return (Value){q_keep(scratch, q_mul(scratch, s.scalar, value.standard)),
                 q_keep(scratch, q_mul(scratch, s.scalar, value.infinitesimal))};
}

bool pair_has_open_atom(const Pair *pair) {
  for (const Atom *atom = pair->atoms; atom; atom = atom->next_of_pair)
    if (!atom->value)
      return true;
  return false;
}
