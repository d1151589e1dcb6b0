#include "modules/support/changes.h"

#include "modules/module.h"

static void list(Board *board, Changes *changes, Changed *changed, const Term *term) {
  uint64_t *call = PAGED_AT(board->heap, changes->calls, uint64_t, term->id);
  board_spend(board, 1);
  if (*call != changes->call && term->op != TERM_ONE)
    VEC_ADD(&board->scratch, *changed, board_named(board, term));
  *call = changes->call;
}

static void list_pair(Board *board, Changes *changes, Changed *changed, const Pair *pair) {
  list(board, changes, changed, pair->left);
  list(board, changes, changed, pair->right);
}

Changed changes_take(Board *board, Changes *changes, uint32_t height) {
  Changed changed = {0};
  changes->call++;
  FOR_NEW (i, board, branch, changes->next_demand, board->demands.count)
    list_pair(board, changes, &changed, board->demands.items[i]);
  FOR_NEW (i, board, branch, changes->next_fact, board->facts.count)
    list_pair(board, changes, &changed, board->facts.items[i]->pair);
  FOR_NEW (i, board, branch, changes->next_name, board->names.count)
    list(board, changes, &changed, board->names.items[i]->term);
  for (uint32_t level = 0, next = 0; level < height; level++)
    for (uint32_t end = changed.count; next < end; next++)
      for (const Use *use = changed.items[next]->uses; use; use = use->next)
        list(board, changes, &changed, use->parent);
  return changed;
}
