#include "search/nested.h"

#include "search/rounds.h"

// One call of a module's PASS_SOLVE may take one of so many shares of the work.
enum { SHARES = 12 };

typedef struct {
  const Schedule *outer;
  StepList facts;
  uint64_t work_limit;
  Schedule schedule;
  Splitter splitter;
  const Step *clause; // of the negations of some of the facts
} Nested;

static void begin_schedule(Nested *nested) {
  const Context *outer = &nested->outer->context;
  Board *board = outer->board;
  Context *context = &nested->schedule.context;
  schedule_init(&nested->schedule, board,
                &(Options){.engine = outer->engine, .modules = nested->outer->enabled});
  memcpy((void *)context->lemmas, (const void *)outer->lemmas, sizeof context->lemmas);
  context->effort = NESTED_EFFORT;
  context->effort.work = (uint32_t)((nested->work_limit - board->heap->budget->work) / SHARES);
  context->refute = nested_refute;
  context->nesting = (Nesting){outer->nesting.depth + 1, board->steps.count, nested->work_limit};
}

static void search(void *state) {
  Nested *nested = state;
  Board *board = nested->outer->context.board;
  board_begin(board);
  begin_schedule(nested);
  ScaledList assumptions = {0};
  for (uint32_t i = 0; i < nested->facts.count; i++)
    VEC_ADD(&board->scratch, assumptions,
            literal_of(&board->terms, nested->facts.items[i]->comparison));
  SplitLimits limits = {PASS_SOLVE, SPLIT_CASES, OPTION_UNLIMITED, OPTION_UNLIMITED,
                        nested->work_limit};
  nested->clause = split_search_assuming(&nested->schedule, &nested->splitter, limits, assumptions);
}

static const Step *resolve(Board *board, StepList facts, const Step *clause) {
  StepList premises = {0};
  for (uint32_t k = 0; k < clause->literal_count; k++) {
    uint32_t i = 0;
    while (!scaled_equal(literal_not(clause->literals[k]),
                         literal_of(&board->terms, facts.items[i]->comparison)))
      i++;
    VEC_ADD(&board->scratch, premises, facts.items[i]);
  }
  VEC_ADD(&board->scratch, premises, clause);
  return step_fact(&board->steps, RULE_RESOLUTION, NULL, premises.items, premises.count, NULL);
}

static void search_aside(Board *board, Nested *nested) {
  Budget *budget = board->heap->budget;
  Aside aside;
  board_set_aside(board, &aside);
  Stop stop = budget_guard(budget, search, nested);
  board_resume(board, &aside, nested->clause != NULL);
  if (stop != STOP_NONE)
    budget_stop(budget, stop);
}

const Step *nested_refute(Context *context, StepList facts, uint64_t work_limit) {
  Board *board = context->board;
  board_spend(board, 1000);
  if (board->heap->budget->work + SHARES > work_limit)
    return NULL;
  Nested nested = {.outer = (const Schedule *)context, .facts = facts, .work_limit = work_limit};
  search_aside(board, &nested);
  return nested.clause ? resolve(board, facts, nested.clause) : NULL;
}
