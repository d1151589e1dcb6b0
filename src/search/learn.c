#include "search/learn.h"

#include <assert.h>

#define BUMP_GROWTH 0.05
#define GREATEST_BUMP 1e100

typedef struct {
  Board *board;
  Learner *learner;
  StepList waiting;
  bool *blamed;       // by assignment: it is among the assumptions so far
  uint32_t *at_level; // how many of those each level has
} Analysis;

// Conflicts occur only within a round, which is a scope. So an activity is 0 before it, and one
// entry on the trail makes it that again.
static void add_activity(Board *board, double *activity, double amount) {
  if (*activity == 0)
    trail_save(&board->scope, activity, sizeof *activity);
  *activity += amount;
}

static void rescale(Board *board, Learner *learner) {
  for (uint32_t i = 0; i < board->terms.count; i++)
    PAGED_AT(board->heap, board->atoms, Atom, i)->activity /= learner->bump;
  learner->bump = 1;
}

// Blames the nearest assignments that the step rests on. What holds in every case is no assumption.
static void blame_premises(Analysis *analysis, const Step *step) {
  Board *board = analysis->board;
  Learner *learner = analysis->learner;
  VEC_ADD(&board->scratch, analysis->waiting, step);
  while (analysis->waiting.count) {
    const Step *next = VEC_POP(analysis->waiting);
    board_spend(board, 1 + next->premise_count);
    for (uint32_t i = 0; i < next->premise_count; i++) {
      const Step *premise = next->premises[i];
      if (!premise->conditional || learner->marks.items[premise->serial] == learner->analysis)
        continue;
      learner->marks.items[premise->serial] = learner->analysis;
      if (!premise->assignment) {
        VEC_ADD(&board->scratch, analysis->waiting, premise);
        continue;
      }
      const Assignment *assignment = &board->assignments.items[premise->assignment - 1];
      assert(assignment->step == premise);
      analysis->blamed[premise->assignment - 1] = true;
      analysis->at_level[assignment->level]++;
      add_activity(board, &board_atom(board, assignment->literal.term)->activity, learner->bump);
    }
  }
}

// Returns the assignment that is alone at its level. A decision is always so in the end.
static uint32_t find_unique_point(Analysis *analysis) {
  const Board *board = analysis->board;
  for (uint32_t i = board->assignments.count;;) {
    assert(i > 0);
    const Assignment *assignment = &board->assignments.items[--i];
    if (!analysis->blamed[i])
      continue;
    if (analysis->at_level[assignment->level] == 1)
      return i;
    analysis->blamed[i] = false;
    analysis->at_level[assignment->level]--;
    blame_premises(analysis, assignment->step);
  }
}

// The clause of the negations of what is blamed, which ends at `point`. `level` gets the latest
// level of the others, where the clause forces something.
static Step *learned_clause(const Analysis *analysis, uint32_t point, uint32_t *level) {
  Board *board = analysis->board;
  StepList premises = {0};
  ScaledList literals = {0};
  VEC_ADD(&board->scratch, premises, board->conflict);
  *level = 0;
  for (uint32_t i = 0; i <= point; i++) {
    const Assignment *assignment = &board->assignments.items[i];
    if (!analysis->blamed[i])
      continue;
    VEC_ADD(&board->scratch, premises, assignment->step);
    VEC_ADD(&board->scratch, literals, literal_not(assignment->literal));
    *level = i < point ? assignment->level : *level;
  }
  return step_clause(&board->steps, RULE_DISCHARGE, literals.items, literals.count, premises.items,
                     premises.count);
}

void learn_from_conflict(Board *board, Learner *learner) {
  assert(board->conflict->conditional);
  Arena *scratch = &board->scratch;
  ArenaMark mark = arena_mark(scratch);
  board->counters->conflicts++;
  board_spend(board, board->assignments.count / 4);
  learner->analysis++;
  add_activity(board, &learner->bump, learner->bump > 0 ? learner->bump * BUMP_GROWTH : 1);
  if (learner->bump > GREATEST_BUMP)
    rescale(board, learner);
  while (learner->marks.count < board->steps.count)
    VEC_PUSH(board->heap, learner->marks, 0);

  Analysis analysis = {board,
                       learner,
                       {0},
                       ARENA_ARRAY(scratch, bool, board->assignments.count),
                       ARENA_ARRAY(scratch, uint32_t, board->levels.count + 1)};
  blame_premises(&analysis, board->conflict);
  uint32_t level;
  Step *learned = learned_clause(&analysis, find_unique_point(&analysis), &level);
  board_backjump(board, level);
  board_learn(board, learned);
  arena_release(scratch, mark);
}
