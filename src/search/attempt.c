#include "search/attempt.h"

#include "search/hints.h"
#include "search/nested.h"

enum { WORK_PER_TERM = 2000, LARGE_CONTEXT = 128 };

void attempt_init(Attempt *attempt, const Setup *setup) {
  *attempt = (Attempt){.setup = setup};
  heap_init(&attempt->heap, setup->budget);
  heap_init(&attempt->model_heap, setup->budget);
}

void attempt_clear(Attempt *attempt) {
  heap_clear(&attempt->model_heap);
  heap_clear(&attempt->heap);
}

Board *attempt_board(Attempt *attempt) {
  const Setup *setup = attempt->setup;
  Board *board = &attempt->board;
  if (!board->heap) {
    board_init(board, &attempt->heap, setup->counters);
    schedule_init(&attempt->schedule, board, &setup->options);
    attempt->schedule.context.refute = nested_refute;
    attempt->schedule.context.users = setup->users;
    attempt->schedule.tracer =
        setup->trace ? trace_new(board, setup->trace, setup->trace_state) : NULL;
  }
  if (attempt->in_round)
    board_pop(board);
  attempt->in_round = false;
  return board;
}

void attempt_assume(Attempt *attempt, const Expr *formula, uint32_t number) {
  Board *board = attempt_board(attempt);
  ArenaMark mark = arena_mark(&board->scratch);
  clausify_hypothesis(board, &attempt->schedule.clausifier, term_canonize(&board->terms, formula),
                      number);
  TRAIL_PUSH(&board->scope, attempt->hypotheses, formula);
  arena_release(&board->scratch, mark);
}

void attempt_add_term(Attempt *attempt, const Expr *term) {
  Board *board = attempt_board(attempt);
  board_name(board, term_canonize(&board->terms, term).term);
}

static uint64_t work_limit(const Attempt *attempt, const Round *round) {
  if (round->work == BUDGET_UNLIMITED)
    return BUDGET_UNLIMITED;
  return attempt->setup->budget->work + round->work +
         WORK_PER_TERM * (uint64_t)attempt->board.names.count;
}

// The cheap passes are the same at any effort, so they run before a scope opens, once for all.
static Board *propagated(Attempt *attempt) {
  Board *board = attempt_board(attempt);
  schedule_saturate(&attempt->schedule, PASS_PROPAGATE, BUDGET_UNLIMITED);
  return board;
}

void attempt_push(Attempt *attempt) {
  Board *board = propagated(attempt);
  if (board->names.count >= LARGE_CONTEXT) {
    TRAIL_SET(&board->scope, attempt->settled, true);
    attempt->schedule.context.effort = ROUNDS[0].effort;
    schedule_saturate(&attempt->schedule, PASS_DEDUCE, work_limit(attempt, &ROUNDS[0]));
  }
  board_push(board);
}

const Step *attempt_search(Attempt *attempt, const Round *round) {
  const Setup *setup = attempt->setup;
  Schedule *schedule = &attempt->schedule;
  board_push(propagated(attempt));
  attempt->in_round = true;
  setup->counters->rounds++;
  if (schedule->tracer)
    trace_round(schedule->tracer);
  schedule->ran_out = false;
  schedule->context.effort = round->effort;
  SplitLimits limits = {round->last_pass, round->splits, setup->options.split_depth,
                        setup->options.split_breadth, work_limit(attempt, round)};
  const Step *contradiction = split_search(schedule, &attempt->splitter, limits);
  schedule->ran_out |= setup->budget->work >= limits.work_limit;
  return contradiction;
}

void attempt_restart(Attempt *attempt) {
  heap_clear(&attempt->model_heap);
  attempt->models = NULL;
  attempt->next_round = attempt->last_cut_short = 0;
}

bool attempt_is_over(const Attempt *attempt) {
  bool lately_cut_short = attempt->last_cut_short + 2 >= attempt->next_round;
  return attempt->next_round == ROUND_COUNT ||
         (attempt->next_round + 1 == ROUND_COUNT && !lately_cut_short);
}

static Model *look_for_model(Attempt *attempt, uint64_t work, bool any_model) {
  Board *board = &attempt->board;
  if (user_modules_occur(attempt->setup->users, &attempt->model_heap, &attempt->hypotheses))
    return NULL;
  if (!attempt->models)
    attempt->models = model_search_new(&attempt->model_heap, attempt->hypotheses.items,
                                       attempt->hypotheses.count, board->counters);
  ArenaMark mark = arena_mark(&board->scratch);
  Hints hints = hints_for_model(&attempt->schedule.context);
  Model *model = model_search_run(attempt->models, hints.items, hints.count, work);
  arena_release(&board->scratch, mark);
  return !model && any_model ? model_search_fallback(attempt->models) : model;
}

Outcome attempt_advance(Attempt *attempt, bool any_model) {
  const Round *round = &ROUNDS[attempt->next_round++];
  const Step *contradiction = attempt_search(attempt, round);
  if (contradiction)
    return (Outcome){OUTCOME_CONTRADICTION, {&attempt->board.terms, contradiction}, NULL};
  if (attempt->schedule.ran_out)
    attempt->last_cut_short = attempt->next_round;
  any_model |= attempt->next_round >= ROUNDS_BEFORE_FALLBACK;
  Model *model = round->model_work ? look_for_model(attempt, round->model_work, any_model) : NULL;
  return (Outcome){.kind = model ? OUTCOME_MODEL : OUTCOME_NOTHING_LEFT, .model = model};
}
