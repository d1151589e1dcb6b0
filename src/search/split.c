#include "search/split.h"

#include <assert.h>

#include "proof/cases.h"

enum { WINDOW = 64 }; // how many open clauses compete for the next split

// The first of the most active candidates so far.
typedef struct {
  Board *board;
  uint32_t room; // for more candidates
  Literal literal;
  double activity;
} Choice;

static void propose(Choice *choice, Literal literal) {
  double activity = board_atom(choice->board, literal.term)->activity;
  if (!board_value(choice->board, literal) &&
      (!choice->literal.term || activity > choice->activity)) {
    choice->literal = literal;
    choice->activity = activity;
  }
}

static void propose_clauses(Choice *choice, const Clause *const *clauses, uint32_t count,
                            uint32_t *settled) {
  Board *board = choice->board;
  uint32_t first = *settled;
  while (first < count && clause_is_satisfied(clauses[first]))
    first++;
  board_spend(board, 2 * (uint64_t)(first - *settled));
  if (first != *settled)
    TRAIL_SET(&board->branch, *settled, first);
  for (uint32_t i = first; i < count && choice->room > 0; i++) {
    const Step *step = clauses[i]->step;
    board_spend(board, 1 + step->literal_count);
    if (clause_is_satisfied(clauses[i]))
      continue;
    choice->room--;
    for (uint32_t k = 0; k < step->literal_count; k++)
      propose(choice, step->literals[k]);
  }
}

static void propose_literals(Choice *choice, ScaledList literals) {
  board_spend(choice->board, literals.count);
  for (uint32_t i = 0; i < literals.count && choice->room > 0; i++) {
    choice->room -= !board_value(choice->board, literals.items[i]);
    propose(choice, literals.items[i]);
  }
}

// s != c*t  ==>  s < c*t or s > c*t
static void propose_disequality(Choice *choice, Splitter *splitter) {
  Board *board = choice->board;
  uint32_t next = splitter->next_disequality;
  for (; next < board->facts.count && !choice->literal.term; next++) {
    Comparison below = board->facts.items[next]->step->comparison, above = below;
    if (below.relation != REL_NE || board->facts.items[next]->step->rule == RULE_SIGN)
      continue;
    below.relation = REL_LT;
    above.relation = REL_GT;
    if (!board_implies(board, below) && !board_implies(board, above)) {
      propose(choice, literal_of(&board->terms, below));
      break;
    }
  }
  if (next != splitter->next_disequality)
    TRAIL_SET(&board->branch, splitter->next_disequality, next);
}

static Literal required_split(Schedule *schedule, Splitter *splitter) {
  Choice choice = {.board = schedule->context.board, .room = WINDOW};
  propose_clauses(&choice, schedule->clausifier.goals.items, schedule->clausifier.goals.count,
                  &splitter->next_goal);
  if (!choice.literal.term)
    propose_disequality(&choice, splitter);
  return choice.literal;
}

static Literal suggested_split(Schedule *schedule, Splitter *splitter, SplitLimits limits) {
  Board *board = schedule->context.board;
  Choice choice = {.board = board, .room = limits.breadth};
  if (limits.splits == SPLIT_NONE || splitter->depth >= limits.depth)
    return choice.literal;
  ArenaMark mark = arena_mark(&board->scratch);
  propose_clauses(&choice, schedule->context.cases.items, schedule->context.cases.count,
                  &splitter->next_case);
  propose_literals(&choice, schedule->context.splits);
  if (limits.splits == SPLIT_ALL)
    propose_literals(&choice, schedule_suggestions(schedule));
  // These may go on for long, so every split of which there are only a few comes first.
  if (!choice.literal.term)
    propose_literals(&choice, schedule->context.branches);
  arena_release(&board->scratch, mark);
  return choice.literal;
}

// An atom that is new may turn out to be settled already, and then there is nothing to split.
static bool enter_case(Schedule *schedule, Literal literal) {
  Board *board = schedule->context.board;
  board_add_atom(board, literal.term);
  if (!board_propagate(board) || board_value(board, literal))
    return false;
  if (schedule->tracer)
    trace_split(schedule->tracer, literal);
  board_decide(board, literal);
  return true;
}

typedef enum { CASE_CLOSED, CASE_OPEN, CASE_SPLIT } CaseState;

static CaseState work_on_case(Schedule *schedule, Splitter *splitter, SplitLimits limits,
                              bool thorough) {
  Board *board = schedule->context.board;
  if (!schedule_saturate(schedule, thorough ? limits.last_pass : PASS_PROPAGATE, limits.work_limit))
    return CASE_CLOSED;
  if (board->heap->budget->work >= limits.work_limit)
    return CASE_OPEN;
  Literal literal = required_split(schedule, splitter);
  if (literal.term) {
    enter_case(schedule, literal);
    return CASE_SPLIT;
  }
  if (!thorough)
    return work_on_case(schedule, splitter, limits, true);
  literal = suggested_split(schedule, splitter, limits);
  if (!literal.term)
    return CASE_OPEN;
  if (enter_case(schedule, literal))
    TRAIL_SET(&board->branch, splitter->depth, splitter->depth + 1);
  return CASE_SPLIT;
}

const Step *split_search(Schedule *schedule, Splitter *splitter, SplitLimits limits) {
  Board *board = schedule->context.board;
  // What holds before any split is worth finding once, and not in every case.
  for (bool thorough = true;; thorough = false) {
    CaseState state = work_on_case(schedule, splitter, limits, thorough);
    if (state == CASE_SPLIT)
      continue;
    if (schedule->tracer)
      (state == CASE_OPEN ? trace_open_case : trace_conflict)(schedule->tracer);
    if (state == CASE_OPEN)
      return NULL;
    if (!board->conflict->conditional)
      return board->conflict;
    learn_from_conflict(board, &splitter->learner);
    if (schedule->tracer)
      trace_learned(schedule->tracer);
  }
}

// Decides each assumption that is not true yet, at a level of its own, and lists the decisions. One
// that is false already is listed too. Returns the contradiction that they come to, or null.
static const Step *assume(Board *board, ScaledList assumptions, StepList *decisions) {
  assert(board->levels.count <= decisions->count && decisions->count <= decisions->capacity);
  assert(decisions->items || board->levels.count + decisions->capacity == 0);
  decisions->count = board->levels.count;
  for (uint32_t i = 0; i < assumptions.count; i++) {
    Literal literal = assumptions.items[i];
    Atom *atom = board_add_atom(board, literal.term);
    atom->assumed = true;
    if (!board_propagate(board))
      break;
    if (board_value(board, literal) < 0) {
      const Step *premises[] = {cases_assume(&board->steps, literal_comparison(literal)),
                                board->assignments.items[atom->assignment].step};
      VEC_ADD(&board->kept, *decisions, premises[0]);
      return step_fact(&board->steps, RULE_RESOLUTION, NULL, premises, 2, NULL);
    }
    if (!board_value(board, literal)) {
      board_decide(board, literal);
      VEC_ADD(&board->kept, *decisions, board->assignments.items[atom->assignment].step);
    }
  }
  return board->conflict;
}

const Step *split_search_assuming(Schedule *schedule, Splitter *splitter, SplitLimits limits,
                                  ScaledList assumptions) {
  Board *board = schedule->context.board;
  StepList decisions = {ARENA_ARRAY(&board->kept, const Step *, assumptions.count), 0,
                        assumptions.count};
  const Step *contradiction = assume(board, assumptions, &decisions);
  for (bool thorough = true; !contradiction; thorough = false) {
    CaseState state = work_on_case(schedule, splitter, limits, thorough);
    if (state == CASE_OPEN)
      return NULL;
    if (!board->conflict)
      continue;
    if (board->levels.count == decisions.count || !board->conflict->conditional) {
      contradiction = board->conflict;
    } else {
      learn_from_conflict(board, &splitter->learner);
      if (board->levels.count < decisions.count)
        contradiction = assume(board, assumptions, &decisions);
    }
  }
  return cases_discharge(&board->steps, decisions, contradiction);
}
