// The congruence closure module (paper, section 6.1): equal arguments give equal values. That holds
// for unspecified values too, which depend on the arguments alone. The module only adds the clause
// for two applications; the arithmetic modules find out whether their arguments are equal.
#include "modules/support/mirror.h"
#include "modules/support/relatives.h"

// The other built-ins are monotone or have cases, which says more. For the partial ones, congruence
// adds something only outside their domains, so it can wait.
enum {
  TOTAL = OP_BIT(TERM_APPLY) | OP_BIT(TERM_SIN) | OP_BIT(TERM_COS) | OP_BIT(TERM_ARCTAN) |
          OP_BIT(TERM_INT_DIV) | OP_BIT(TERM_MOD) | OP_BIT(TERM_POWER),
  PARTIAL = OP_BIT(TERM_QUOTIENT) | OP_BIT(TERM_ROOT) | OP_BIT(TERM_LOG),
};

// One clause makes the next pair of a nest worth one, so a large family can get hundreds of
// thousands. Their terms, atoms and pairs then fit in no cache, and each costs this much more.
enum { LARGE_FAMILY = 512, UNCACHED_CLAUSE_TICKS = 400 };

typedef struct {
  Relatives total, partial;
  uint32_t facts_seen;
} Congruence;

static Literal equality(Terms *terms, Scaled a, Scaled b) {
  if (a.term->sort != SORT_BOOL)
    return term_compare(terms, a, REL_EQ, b);
  return scaled(scaled_equal(a, b) ? terms->truth
                                   : term_intern(terms, TERM_IFF, NULL, (Scaled[]){a, b}, 2));
}

static void add_congruence(Context *context, const Term *a, const Term *b) {
  Terms *terms = context->terms;
  if (board_family(context->board, a)->count > LARGE_FAMILY)
    board_spend(context->board, UNCACHED_CLAUSE_TICKS);
  Literal *literals = ARENA_ARRAY(terms->scratch, Literal, a->count + 1);
  bool has_formula = false;
  for (uint32_t i = 0; i < a->count; i++) {
    literals[i] = literal_not(equality(terms, a->args[i], b->args[i]));
    has_formula |= a->args[i].term->sort == SORT_BOOL;
  }
  literals[a->count] = equality(terms, scaled(a), scaled(b));
  Clause *clause = board_clause(context->board, RULE_CONGRUENCE, literals, a->count + 1);
  if (!clause)
    return;
  clause->step->detail = term_tuple(terms, (Scaled[]){scaled(a), scaled(b)}, 2);
  // Nothing but a split gives a value to an equivalence.
  if (has_formula || (context->effort.new_terms >= 2 && a->op == TERM_APPLY))
    context_add_cases(context, clause);
}

static void deduce(Context *context, void *state) {
  relatives_visit(context, &((Congruence *)state)->total, TOTAL, RULE_TAG(RULE_CONGRUENCE),
                  add_congruence);
}

static uint32_t hash_at_point(Mirror *mirror, const Term *application) {
  uint32_t hash = hash_mix(application->op, application->symbol ? application->symbol->id : 0);
  for (uint32_t i = 0; i < application->count; i++) {
    Value value = mirror_value(mirror, application->args[i]);
    hash = hash_mix(hash, (uint64_t)q_hash(value.standard) << 32 | q_hash(value.infinitesimal));
  }
  return hash;
}

static bool are_relatives(const void *first, const void *second) {
  const Term *a = first, *b = second;
  return a->op == b->op && a->symbol == b->symbol;
}

// Arguments that must be equal are equal at the additive module's point. So in a family too large
// for every two to be tried, those that meet there are.
static void relate_at_point(Context *context) {
  Board *board = context->board;
  Table seen = {0};
  for (uint32_t i = 0; i < board->names.count; i++) {
    const Term *term = board->names.items[i]->term;
    board_spend(board, 2);
    if (!term->count || !(TOTAL & OP_BIT(term->op)) ||
        board_family(board, term)->count <= context->effort.relatives)
      continue;
    uint32_t hash = hash_at_point(context->additive, term);
    const Term *earlier = table_find(&seen, hash, are_relatives, term);
    if (earlier)
      table_remove(&seen, hash, earlier);
    table_insert(board->heap, &seen, hash, (void *)term);
    if (earlier && context_first_time(context, RULE_TAG(RULE_CONGRUENCE),
                                      scaled(earlier->id < term->id ? earlier : term),
                                      scaled(earlier->id < term->id ? term : earlier)))
      add_congruence(context, earlier, term);
  }
  table_clear(board->heap, &seen);
}

static void explore(Context *context, void *state) {
  Congruence *congruence = state;
  Board *board = context->board;
  if (context->additive && congruence->facts_seen != board->facts.count) {
    TRAIL_SET(&board->branch, congruence->facts_seen, board->facts.count);
    relate_at_point(context);
  }
  relatives_visit(context, &congruence->partial, PARTIAL, RULE_TAG(RULE_CONGRUENCE),
                  add_congruence);
}

const Module CONGRUENCE_MODULE = {
    .kind = MODULE_CONGRUENCE,
    .wakes_on = TOTAL | PARTIAL,
    .state_size = sizeof(Congruence),
    .passes = {[PASS_DEDUCE] = deduce, [PASS_EXPLORE] = explore},
};
