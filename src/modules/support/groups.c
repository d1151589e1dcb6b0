#include "modules/support/groups.h"

#include <stdlib.h>

#include "modules/support/work.h"

typedef struct Mention {
  uint32_t fact;
  const struct Mention *next;
} Mention;

typedef struct {
  Board *board;
  StepList facts;
  bool *taken;              // by fact
  const Mention **mentions; // by name: the facts of which it is a side
  bool *entered, *risen;    // by name: its arguments, and its facts and parents, were visited
  VEC(const Term *) waiting;
} Search;

// Facts of the input come first, the newest first.
static uint32_t rank_of(Board *board, const Step *fact) {
  const Term *atom =
      fact->assignment ? board->assignments.items[fact->assignment - 1].literal.term : NULL;
  return atom && (atom->source || board_atom(board, atom)->assumed) ? atom->id : 0;
}

bool fact_is_stated(Board *board, const Step *fact) {
  if (!fact->assignment)
    return false;
  Rule reason = fact->premise_count ? fact->premises[fact->premise_count - 1]->rule : RULE_DECISION;
  return rank_of(board, fact) || reason == RULE_HYPOTHESIS || reason == RULE_TAUTOLOGY ||
         reason == RULE_WITNESS || reason == RULE_INSTANCE;
}

typedef struct {
  uint32_t rank;
  const Step *fact;
} Ranked;

static int by_rank(const void *first, const void *second) {
  const Ranked *a = first, *b = second;
  if (a->rank != b->rank)
    return a->rank > b->rank ? -1 : 1;
  return a->fact->serial < b->fact->serial ? -1 : 1;
}

// A module may also resolve with its own lemma, off the board.
static bool is_imposed(const Fact *fact) {
  Rule rule = fact->step->rule;
  return fact->step->assignment || rule == RULE_INTEGER ||
         (rule == RULE_RESOLUTION && fact->origin == ORIGIN_OTHER);
}

// An atom of the input counts even if the board had derived it first: it may be the simplest form.
static StepList starting_facts(Board *board) {
  VEC(Ranked) ranked = {0};
  for (uint32_t i = 0; i < board->facts.count; i++) {
    const Step *fact = board->facts.items[i]->step;
    if (is_imposed(board->facts.items[i]) && !rank_of(board, fact))
      VEC_ADD(&board->scratch, ranked, (Ranked){0, fact});
  }
  for (uint32_t i = 0; i < board->assignments.count; i++) {
    const Step *fact = board->assignments.items[i].step;
    if (step_is_fact(fact) && rank_of(board, fact))
      VEC_ADD(&board->scratch, ranked, (Ranked){rank_of(board, fact), fact});
  }
  StepList facts = {0};
  if (ranked.count)
    qsort(ranked.items, ranked.count, sizeof *ranked.items, by_rank);
  for (uint32_t i = 0; i < ranked.count; i++)
    VEC_ADD(&board->scratch, facts, ranked.items[i].fact);
  return facts;
}

static void mention(Search *search, const Term *term, uint32_t fact) {
  if (term->op == TERM_ONE)
    return;
  const Mention **list = &search->mentions[board_named(search->board, term)->position];
  Mention *first = ARENA_NEW(&search->board->scratch, Mention);
  *first = (Mention){fact, *list};
  *list = first;
}

// Queues the leaves of a term.
static void enter(Search *search, Group *group, const Term *term) {
  const Named *named = board_named(search->board, term);
  if (term->op == TERM_ONE || !named->term || search->entered[named->position])
    return;
  search->entered[named->position] = true;
  bool is_variable = term_is_variable(term) || term->op == TERM_WITNESS;
  group->variable_count += is_variable;
  group->ops |= is_variable ? 0 : OP_BIT(term->op);
  for (uint32_t i = 0; i < term->count && !is_variable; i++)
    enter(search, group, term->args[i].term);
  VEC_ADD(&search->board->scratch, search->waiting, term);
}

static void take(Search *search, Group *group, uint32_t place) {
  if (search->taken[place])
    return;
  const Step *fact = search->facts.items[place];
  search->taken[place] = true;
  VEC_ADD(&search->board->scratch, group->facts, fact);
  enter(search, group, fact->comparison.left);
  enter(search, group, fact->comparison.right);
}

// Takes the facts in which the term occurs.
static void rise(Search *search, Group *group, const Term *term) {
  const Named *named = board_named(search->board, term);
  if (search->risen[named->position])
    return;
  search->risen[named->position] = true;
  for (const Mention *next = search->mentions[named->position]; next; next = next->next)
    take(search, group, next->fact);
  for (const Use *use = named->uses; use; use = use->next)
    VEC_ADD(&search->board->scratch, search->waiting, use->parent);
}

Groups groups_of_case(Board *board) {
  Arena *scratch = &board->scratch;
  uint32_t names = board->names.count;
  board_spend(board, 6 * ((uint64_t)names + board->facts.count + board->assignments.count));
  Search search = {board,
                   starting_facts(board),
                   NULL,
                   ARENA_ARRAY(scratch, const Mention *, names),
                   ARENA_ARRAY(scratch, bool, names),
                   ARENA_ARRAY(scratch, bool, names),
                   {0}};
  search.taken = ARENA_ARRAY(scratch, bool, search.facts.count);
  for (uint32_t i = search.facts.count; i-- > 0;) {
    mention(&search, search.facts.items[i]->comparison.left, i);
    mention(&search, search.facts.items[i]->comparison.right, i);
  }
  Groups groups = {0};
  for (uint32_t i = 0; i < search.facts.count; i++) {
    Group group = {0};
    search.waiting.count = 0;
    take(&search, &group, i);
    for (uint32_t next = 0; next < search.waiting.count; next++)
      rise(&search, &group, search.waiting.items[next]);
    if (group.facts.count)
      VEC_ADD(scratch, groups, group);
  }
  return groups;
}

void groups_solve(Context *context, Groups groups, uint32_t ops, uint64_t work_limit,
                  GroupSolver *solver, void *state) {
  Board *board = context->board;
  uint32_t left = 0;
  for (uint32_t i = 0; i < groups.count; i++)
    left += (groups.items[i].ops & ops) != 0;
  for (uint32_t i = 0; left && !board->conflict && work_is_left(board->heap, work_limit); i++) {
    if (!(groups.items[i].ops & ops))
      continue;
    uint64_t share = work_share(board->heap, work_limit, 1, i == 0 && left > 2 ? 2 : left);
    left--;
    ArenaMark mark = arena_mark(&board->scratch);
    const Step *contradiction = solver(context, state, &groups.items[i], share);
    if (contradiction)
      board_assert(board, contradiction, ORIGIN_OTHER);
    arena_release(&board->scratch, mark);
  }
}
