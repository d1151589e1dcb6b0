// The store of terms: hash-consing, and each term's sort.
#include "term/term.h"

// Canonical forms add a few levels to an expression (a root, its power, a quotient).
enum { TERM_MAX_DEPTH = EXPR_MAX_DEPTH + 2000 };

typedef struct {
  TermOp op;
  const Symbol *symbol;
  const Scaled *args;
  uint32_t count;
} Key;

static bool matches(const void *item, const void *wanted) {
  const Term *term = item;
  const Key *key = wanted;
  if (term->op != key->op || term->symbol != key->symbol || term->count != key->count)
    return false;
  for (uint32_t i = 0; i < key->count; i++)
    if (!scaled_equal(term->args[i], key->args[i]))
      return false;
  return true;
}

static uint32_t hash_of(const Key *key) {
  uint32_t hash = hash_mix(key->op, key->symbol ? key->symbol->id + 1 : 0);
  for (uint32_t i = 0; i < key->count; i++) {
    Q scalar = key->args[i].scalar;
    hash = hash_mix(hash, key->args[i].term->id | (uint64_t)(q_is_one(scalar) ? 0 : q_hash(scalar))
                                                      << 32);
  }
  return hash;
}

static Sort sort_of_arguments(const Term *term, uint32_t first) {
  for (uint32_t i = first; i < term->count; i++)
    if (!scaled_is_integer(term->args[i]))
      return SORT_REAL;
  return SORT_INT;
}

static Sort sort_of(const Term *term) {
  int64_t place = 0;
  switch (term->op) {
  case TERM_ONE:
  case TERM_FLOOR:
  case TERM_CEIL:
  case TERM_INT_DIV:
  case TERM_MOD: return SORT_INT;
  case TERM_SUM:
  case TERM_PRODUCT:
  case TERM_SCALAR:
  case TERM_ABS:
  case TERM_MIN:
  case TERM_MAX: return sort_of_arguments(term, 0);
  case TERM_ITE:
    return term->args[1].term->sort == SORT_BOOL ? SORT_BOOL : sort_of_arguments(term, 1);
  case TERM_APPLY: return term->symbol->sort;
  case TERM_WITNESS:
    q_to_int(term->args[1].scalar, &place);
    return term->args[0].term->args[place].term->sort;
  default: return term->op >= TERM_TRUE ? SORT_BOOL : SORT_REAL;
  }
}

static void forget(void *owner, void *item) {
  Terms *terms = owner;
  const Term *term = item;
  table_remove(&terms->table, term->hash, term);
  terms->count--;
}

const Term *term_intern(Terms *terms, TermOp op, const Symbol *symbol, const Scaled *args,
                        uint32_t count) {
  Heap *heap = terms->kept->heap;
  budget_spend(heap->budget, 6 + 2 * (uint64_t)count);
  Key key = {op, symbol, args, count};
  uint32_t hash = hash_of(&key);
  Term *term = table_find(&terms->table, hash, matches, &key);
  if (term)
    return term;

  term = arena_alloc(terms->kept, sizeof(Term) + count * sizeof(Scaled));
  *term = (Term){.op = op, .id = terms->count++, .hash = hash, .count = count, .symbol = symbol};
  term->has_bound = symbol && symbol->binder;
  for (uint32_t i = 0; i < count; i++) {
    const Term *argument = args[i].term;
    term->args[i] = (Scaled){q_keep(terms->kept, args[i].scalar), argument};
    term->has_bound |= argument->has_bound && op != TERM_WITNESS;
    if (argument->depth >= term->depth)
      term->depth = argument->depth + 1;
  }
  if (term->depth > TERM_MAX_DEPTH)
    budget_stop(heap->budget, STOP_TOO_LARGE);
  term->sort = sort_of(term);
  table_insert(heap, &terms->table, hash, term);
  trail_call(terms->scope, forget, terms, term);
  return term;
}

const Term *term_tuple(Terms *terms, const Scaled *items, uint32_t count) {
  return term_intern(terms, TERM_TUPLE, NULL, items, count);
}

void terms_init(Terms *terms, Arena *kept, Arena *scratch, Trail *scope) {
  *terms = (Terms){.kept = kept, .scratch = scratch, .scope = scope};
  terms->one = term_intern(terms, TERM_ONE, NULL, NULL, 0);
  terms->truth = term_intern(terms, TERM_TRUE, NULL, NULL, 0);
}
