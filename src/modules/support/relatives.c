#include "modules/support/relatives.h"

enum { MAX_USES = 48 }; // of one argument that are looked at

typedef struct {
  Context *context;
  uint32_t ops;
  int tag;
  RelativesVisit *visit;
} Search;

static bool is_wanted(const Search *search, const Term *term) {
  return term->count && search->ops & OP_BIT(term->op);
}

static void offer(const Search *search, const Term *a, const Term *b) {
  if (a == b || a->op != b->op || a->symbol != b->symbol || !is_wanted(search, a))
    return;
  const Term *older = a->id < b->id ? a : b, *newer = a->id < b->id ? b : a;
  if (context_first_time(search->context, search->tag, scaled(older), scaled(newer)))
    search->visit(search->context, older, newer);
}

static void follow_pair(const Search *search, const Pair *pair) {
  Board *board = search->context->board;
  offer(search, pair->left, pair->right);
  const Use *left = board_named(board, pair->left)->uses;
  for (uint32_t i = 0; left && i < MAX_USES; left = left->next, i++) {
    const Use *right =
        is_wanted(search, left->parent) ? board_named(board, pair->right)->uses : NULL;
    for (uint32_t j = 0; right && j < MAX_USES; right = right->next, j++) {
      board_spend(board, 1);
      offer(search, left->parent, right->parent);
    }
  }
}

void relatives_visit(Context *context, Relatives *relatives, uint32_t ops, int tag,
                     RelativesVisit *visit) {
  Board *board = context->board;
  Search search = {context, ops, tag, visit};
  FOR_NEW (i, board, scope, relatives->next_name, board->names.count) {
    const Named *named = board->names.items[i];
    if (!is_wanted(&search, named->term) ||
        board_family(board, named->term)->count > context->effort.relatives)
      continue;
    for (const Named *older = named->older_relative; older; older = older->older_relative)
      offer(&search, older->term, named->term);
  }
  FOR_NEW (i, board, scope, relatives->next_demand, board->demands.count)
    follow_pair(&search, board->demands.items[i]);
  FOR_NEW (i, board, branch, relatives->next_fact, board->facts.count)
    follow_pair(&search, board->facts.items[i]->pair);
}
