// Atoms and clauses, with unit propagation on two watched literals. An atom that is a comparison
// takes its value from the facts of its pair, and gives them its comparison when a clause forces
// it.
#include <assert.h>

#include "board/internal.h"
#include "term/order.h"

static int member_value(Member member) {
  return member.positive ? member.atom->value : -member.atom->value;
}

static Literal member_literal(Member member) {
  return literal_signed(scaled(member.atom->term), member.positive);
}

static void forget_atom(void *board, void *atom) {
  (void)board;
  *(Atom *)atom = (Atom){0};
}

Atom *board_add_atom(Board *board, const Term *formula) {
  Atom *atom = board_atom(board, formula);
  if (atom->term)
    return atom;
  atom->term = formula;
  atom->generation = board->generation;
  trail_call(&board->scope, forget_atom, board, atom);
  if (term_is_comparison(formula)) {
    board_name(board, formula->args[1].term);
    board_name(board, formula->args[0].term);
    Pair *pair = board_pair(board, formula->args[0].term, formula->args[1].term);
    atom->next_of_pair = pair->atoms;
    TRAIL_SET(&board->scope, pair->atoms, atom);
    TRAIL_PUSH(&board->scope, board->demands, pair);
  } else if (formula->op == TERM_APPLY) {
    board_name(board, formula);
  } else {
    TRAIL_SET(&board->scope, board->ops, board->ops | 1U << formula->op);
  }
  return atom;
}

// Gives the literal its value by a new step, which is returned.
static const Step *assign(Board *board, Literal literal, Rule rule, const Step *const *premises,
                          uint32_t count) {
  Step *step;
  if (term_is_comparison(literal.term)) {
    Comparison comparison = literal_comparison(literal);
    step = step_fact(&board->steps, rule, &comparison, premises, count, NULL);
  } else {
    step = step_clause(&board->steps, rule, &literal, 1, premises, count);
  }
  Atom *atom = board_atom(board, literal.term);
  assert(atom->term && !atom->value);
  atom->assignment = board->assignments.count;
  step->assignment = board->assignments.count + 1;
  TRAIL_SET(&board->branch, atom->value, literal_is_positive(literal) ? 1 : -1);
  TRAIL_PUSH(&board->branch, board->assignments, (Assignment){literal, step, board->levels.count});
  return step;
}

void atoms_evaluate(Board *board, const Pair *pair) {
  for (const Atom *atom = pair->atoms; atom && !board->conflict; atom = atom->next_of_pair) {
    for (int positive = 0; positive <= 1 && !atom->value; positive++) {
      Literal literal = literal_signed(scaled(atom->term), positive);
      Comparison comparison = literal_comparison(literal);
      if (board_implies(board, comparison)) {
        const Step *reason = board_derive(board, comparison);
        assign(board, literal, RULE_RESOLUTION, &reason, 1);
      }
    }
  }
}

static void impose(Board *board, Literal literal, Rule rule, const Step *const *premises,
                   uint32_t count) {
  const Step *step = assign(board, literal, rule, premises, count);
  if (step_is_fact(step))
    board_assert(board, step, ORIGIN_OTHER);
}

void board_decide(Board *board, Literal literal) {
  assert(!board->conflict);
  VEC_PUSH(board->heap, board->levels, board->branch.entries.count);
  board->counters->splits++;
  impose(board, literal, RULE_DECISION, NULL, 0);
}

// Every member is false, but for `open` if that is not null.
static void fire(Board *board, const Clause *clause, const Member *open) {
  const Step **premises = ARENA_ARRAY(&board->scratch, const Step *, clause->count + 1);
  uint32_t count = 0;
  for (uint32_t i = 0; i < clause->count; i++)
    if (&clause->members[i] != open)
      premises[count++] = board->assignments.items[clause->members[i].atom->assignment].step;
  premises[count++] = clause->step;
  if (open)
    impose(board, member_literal(*open), RULE_RESOLUTION, premises, count);
  else
    board_set_conflict(board,
                       step_fact(&board->steps, RULE_RESOLUTION, NULL, premises, count, NULL));
}

void clause_examine(Board *board, const Clause *clause) {
  const Member *open = NULL;
  for (uint32_t i = 0; i < clause->count; i++) {
    int value = member_value(clause->members[i]);
    if (value > 0 || (value == 0 && open))
      return;
    open = value == 0 ? &clause->members[i] : open;
  }
  fire(board, clause, open);
}

bool clause_is_satisfied(const Clause *clause) {
  for (uint32_t i = 0; i < clause->count; i++)
    if (member_value(clause->members[i]) > 0)
      return true;
  return false;
}

static Clause **watchers_of(Member member) {
  return &member.atom->watchers[!member.positive];
}

static void watch(Clause *clause, int which) {
  Clause **list = watchers_of(clause->members[which]);
  clause->next_watcher[which] = *list;
  *list = clause;
}

static void swap_members(Clause *clause, uint32_t i, uint32_t j) {
  Member member = clause->members[i];
  clause->members[i] = clause->members[j];
  clause->members[j] = member;
}

// The place of an unwatched member that is not false, or 0.
static uint32_t find_replacement(Board *board, const Clause *clause) {
  board_spend(board, 1 + clause->count / 8);
  for (uint32_t i = 2; i < clause->count; i++)
    if (member_value(clause->members[i]) >= 0)
      return i;
  return 0;
}

void watchers_visit(Board *board, Literal made_true) {
  Atom *atom = board_atom(board, made_true.term);
  Clause **link = &atom->watchers[literal_is_positive(made_true)];
  while (*link && !board->conflict) {
    Clause *clause = *link;
    int which = clause->members[1].atom == atom;
    const Member *other = &clause->members[!which];
    uint32_t replacement = member_value(*other) > 0 ? 0 : find_replacement(board, clause);
    if (replacement) {
      *link = clause->next_watcher[which];
      swap_members(clause, (uint32_t)which, replacement);
      watch(clause, which);
      continue;
    }
    if (member_value(*other) <= 0)
      fire(board, clause, member_value(*other) == 0 ? other : NULL);
    link = &clause->next_watcher[which];
  }
}

static void unwatch(void *board, void *item) {
  (void)board;
  Clause *clause = item;
  for (int which = 0; which < 2; which++) {
    const Atom *atom = clause->members[which].atom;
    Clause **link = watchers_of(clause->members[which]);
    while (*link != clause)
      link = &(*link)->next_watcher[(*link)->members[1].atom == atom];
    *link = clause->next_watcher[which];
  }
}

// The best members to watch are those that are not false, and then those that became false last.
static uint32_t watch_rank(Member member) {
  return member_value(member) >= 0 ? UINT32_MAX : member.atom->assignment;
}

Clause *board_learn(Board *board, Step *step) {
  uint32_t count = step->literal_count;
  Clause *clause = arena_alloc(&board->kept, sizeof(Clause) + count * sizeof(Member));
  clause->step = step;
  clause->count = count;
  for (uint32_t i = 0; i < count; i++)
    clause->members[i] = (Member){board_add_atom(board, step->literals[i].term),
                                  literal_is_positive(step->literals[i])};
  for (uint32_t which = 0; which < 2 && count >= 2; which++) {
    for (uint32_t i = which + 1; i < count; i++)
      if (watch_rank(clause->members[i]) > watch_rank(clause->members[which]))
        swap_members(clause, which, i);
    watch(clause, (int)which);
  }
  if (count >= 2)
    trail_call(&board->scope, unwatch, board, clause);
  TRAIL_PUSH(&board->scope, board->clauses, clause);
  board->counters->clauses++;
  return clause;
}

Clause *board_clause(Board *board, Rule rule, const Literal *literals, uint32_t count) {
  Literal *sorted = arena_copy(&board->scratch, literals, count * sizeof *literals);
  scaled_sort(sorted, count);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < count; i++) {
    bool constant = sorted[i].term == board->terms.truth;
    bool repeated = kept > 0 && sorted[kept - 1].term == sorted[i].term;
    if (constant ? literal_is_positive(sorted[i])
                 : repeated && !scaled_equal(sorted[kept - 1], sorted[i]))
      return NULL;
    if (!constant && !repeated)
      sorted[kept++] = sorted[i];
  }
  return board_learn(board, step_clause(&board->steps, rule, sorted, kept, NULL, 0));
}
