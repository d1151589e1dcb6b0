// The blackboard's life: scopes, decision levels, and the order in which it draws consequences.
#include <assert.h>

#include "board/internal.h"

_Static_assert(TERM_TUPLE < 32, "Board.ops has a bit for each operation");

void board_init(Board *board, Heap *heap, Counters *counters) {
  *board = (Board){.heap = heap, .counters = counters, .scope.heap = heap, .branch.heap = heap};
  arena_init(&board->kept, heap);
  arena_init(&board->scratch, heap);
  terms_init(&board->terms, &board->kept, &board->scratch, &board->scope);
  board->steps.terms = &board->terms;
  board_begin(board);
}

void board_begin(Board *board) {
  *board_named(board, board->terms.one) = (Named){.term = board->terms.one, .sign = REL_GT};
}

// The trails hold addresses within the board, so it is the waiting one that moves, and moves back.
void board_set_aside(Board *board, Aside *aside) {
  Board *waiting = &aside->board;
  Heap *heap = &aside->heap;
  *waiting = *board;
  heap_init(heap, waiting->heap->budget);
  *board = (Board){.heap = heap,
                   .counters = waiting->counters,
                   .kept = waiting->kept,
                   .scratch = waiting->scratch,
                   .scope.heap = heap,
                   .branch.heap = heap,
                   .terms = waiting->terms,
                   .steps = waiting->steps};
  if (board->terms.scope == &board->scope)
    board->terms.scope = &waiting->scope;
  aside->mark = (ScopeMark){board->terms.scope->entries.count, 0, board->steps.count,
                            arena_mark(&board->kept)};
}

void board_resume(Board *board, Aside *aside, bool keep) {
  Board *waiting = &aside->board;
  if (!keep) {
    trail_undo(board->terms.scope, aside->mark.scope);
    board->steps.count = aside->mark.steps;
    arena_release(&board->kept, aside->mark.kept);
  }
  board->terms.scope = waiting->terms.scope;
  waiting->kept = board->kept;
  waiting->scratch = board->scratch;
  waiting->terms = board->terms;
  waiting->steps = board->steps;
  *board = *waiting;
  heap_clear(&aside->heap);
}

void board_push(Board *board) {
  assert(board->levels.count == 0);
  ScopeMark mark = {board->scope.entries.count, board->branch.entries.count, board->steps.count,
                    arena_mark(&board->kept)};
  VEC_PUSH(board->heap, board->scopes, mark);
}

void board_pop(Board *board) {
  ScopeMark mark = VEC_POP(board->scopes);
  board->levels.count = 0;
  trail_undo(&board->branch, mark.branch);
  trail_undo(&board->scope, mark.scope);
  board->steps.count = mark.steps;
  arena_release(&board->kept, mark.kept);
}

void board_backjump(Board *board, uint32_t level) {
  if (level < board->levels.count) {
    board_spend(board, (board->branch.entries.count - board->levels.items[level]) / 2);
    trail_undo(&board->branch, board->levels.items[level]);
    board->levels.count = level;
  }
}

// Atoms and clauses outlive the case in which they were added. Their cursors are on the branch
// trail, so they are looked at again after a backjump, for what they give at the lower level.
static bool propagate_one(Board *board) {
  if (board->next_fact < board->facts.count)
    facts_propagate(board, board->facts.items[board->next_fact++]);
  else if (board->next_assignment < board->assignments.count)
    watchers_visit(board, board->assignments.items[board->next_assignment++].literal);
  else if (board->next_clause < board->clauses.count)
    clause_examine(board, board->clauses.items[board->next_clause++]);
  else if (board->next_demand < board->demands.count)
    atoms_evaluate(board, board->demands.items[board->next_demand++]);
  else
    return false;
  return true;
}

bool board_propagate(Board *board) {
  uint64_t done =
      (uint64_t)board->next_fact + board->next_assignment + board->next_clause + board->next_demand;
  if (done + board->names.count == board_version(board))
    return !board->conflict;
  uint32_t *cursors[] = {&board->next_fact, &board->next_assignment, &board->next_clause,
                         &board->next_demand};
  for (size_t i = 0; i < COUNT_OF(cursors); i++)
    trail_save(&board->branch, cursors[i], sizeof *cursors[i]);
  ArenaMark mark = arena_mark(&board->scratch);
  while (!board->conflict && propagate_one(board)) {
    board_spend(board, 4);
    arena_release(&board->scratch, mark);
  }
  return !board->conflict;
}
