// Named terms, their families, and the pairs that are compared (paper, section 2.2).
#include <assert.h>

#include "board/internal.h"

static Pair *new_pair(Board *board, const Term *left, const Term *right) {
  Pair *pair = ARENA_NEW(&board->kept, Pair);
  *pair = (Pair){.left = left, .right = right, .id = board->pair_count};
  TRAIL_SET(&board->scope, board->pair_count, board->pair_count + 1);
  return pair;
}

Family *board_family(Board *board, const Term *application) {
  if (application->op == TERM_APPLY)
    return PAGED_AT(board->heap, board->symbol_families, Family, application->symbol->id);
  return &board->builtin_families[application->op];
}

static void unname(void *owner, void *item) {
  Board *board = owner;
  Named *named = item;
  if (named->term->count) {
    Family *family = board_family(board, named->term);
    family->newest = named->older_relative;
    family->count--;
  }
  *named = (Named){0};
  board->names.count--;
}

static void record_use(Board *board, Named *parent, Named *argument) {
  Use *use = ARENA_NEW(&board->kept, Use);
  *use = (Use){parent->term, argument->uses};
  TRAIL_SET(&board->scope, argument->uses, use);
  if (argument->generation > parent->generation)
    parent->generation = argument->generation;
  if (parent->in_product && !argument->in_product)
    TRAIL_SET(&board->scope, argument->in_product, true);
}

static bool names_argument(const Term *term, uint32_t place) {
  const Term *argument = term->args[place].term;
  return term->op != TERM_WITNESS && argument->op != TERM_ONE && argument->sort != SORT_BOOL;
}

// Not inlined, to keep the frames of the recursion small.
__attribute__((noinline)) static void record_name(Board *board, Named *named, const Term *term) {
  board_spend(board, 12 + 4 * (uint64_t)term->count);
  board->counters->terms++;
  *named = (Named){.term = term,
                   .position = board->names.count,
                   .generation = term_is_variable(term) ? 0 : board->generation,
                   .in_product = term->op == TERM_PRODUCT,
                   .sign = REL_ANY,
                   .with_one = new_pair(board, term, board->terms.one)};
  if (term->count) {
    Family *family = board_family(board, term);
    named->older_relative = family->newest;
    *family = (Family){named, family->count + 1};
  }
  VEC_PUSH(board->heap, board->names, named);
  trail_call(&board->scope, unname, board, named);
  for (uint32_t i = 0; i < term->count; i++)
    if (names_argument(term, i))
      record_use(board, named, board_named(board, term->args[i].term));
  if (!term_is_variable(term) && !(board->ops >> term->op & 1))
    TRAIL_SET(&board->scope, board->ops, board->ops | 1U << term->op);
}

Named *board_name(Board *board, const Term *term) {
  Named *named = board_named(board, term);
  if (!named->term) {
    for (uint32_t i = 0; i < term->count; i++)
      if (names_argument(term, i))
        board_name(board, term->args[i].term);
    record_name(board, named, term);
  }
  return named;
}

static uint32_t pair_hash(const Term *left, const Term *right) {
  return hash_mix(left->id, right->id);
}

static bool pair_matches(const void *item, const void *key) {
  const Pair *pair = item;
  const Term *const *terms = key;
  return pair->left == terms[0] && pair->right == terms[1];
}

static void forget_pair(void *board, void *item) {
  const Pair *pair = item;
  table_remove(&((Board *)board)->pairs, pair_hash(pair->left, pair->right), pair);
}

Pair *board_find_pair(Board *board, const Term *a, const Term *b) {
  const Term *terms[] = {a->id > b->id ? a : b, a->id > b->id ? b : a};
  if (terms[1]->op == TERM_ONE)
    return board_named(board, terms[0])->with_one;
  return table_find(&board->pairs, pair_hash(terms[0], terms[1]), pair_matches, terms);
}

Pair *board_pair(Board *board, const Term *a, const Term *b) {
  assert(a != b && board_named(board, a)->term && board_named(board, b)->term);
  Pair *pair = board_find_pair(board, a, b);
  if (pair)
    return pair;
  board_spend(board, 40);
  pair = a->id > b->id ? new_pair(board, a, b) : new_pair(board, b, a);
  Named *left = board_named(board, pair->left), *right = board_named(board, pair->right);
  pair->next_of_left = left->pairs;
  pair->next_of_right = right->pairs;
  TRAIL_SET(&board->scope, left->pairs, pair);
  TRAIL_SET(&board->scope, right->pairs, pair);
  table_insert(board->heap, &board->pairs, pair_hash(pair->left, pair->right), pair);
  trail_call(&board->scope, forget_pair, board, pair);
  return pair;
}

void board_demand(Board *board, const Term *a, const Term *b, Demand demand) {
  board_spend(board, 4);
  if (a == b)
    return;
  Pair *pair = board_pair(board, a, b);
  if (pair->demand < demand) {
    TRAIL_SET(&board->scope, pair->demand, demand);
    TRAIL_PUSH(&board->scope, board->demands, pair);
  }
}
