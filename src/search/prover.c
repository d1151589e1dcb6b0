// The prover's stack, and its rounds. Each round searches afresh in a scope of its own, with more
// effort than the last, and is followed by a search for a counterexample.
#include "search/prover.h"

#include "board/scaled_range.h"
#include "search/hints.h"
#include "search/split.h"

typedef struct {
  Effort effort;
  Pass last_pass;
  Splits splits;
  uint64_t work;       // for the search for a proof; more if the problem is large
  uint64_t model_work; // for the search for a counterexample afterwards
} Round;

// clang-format off
static const Round ROUNDS[] = {
    // patience, relatives, component, new terms, generation, instances, precision, work of a call
    {{ 2,  4,   0, 0, 1,  16,  30,         0}, PASS_DEDUCE,  SPLIT_NONE,    300000,    20000},
    {{ 3,  8,  16, 1, 1,  32,  30,         0}, PASS_EXPLORE, SPLIT_ALL,     400000,   200000},
    {{ 3,  8,   8, 1, 1,  32,  30,    200000}, PASS_SOLVE,   SPLIT_CASES,  3000000,  1500000},
    {{ 3,  8,   0, 0, 1,  32,  30,         0}, PASS_DEDUCE,  SPLIT_ALL,    2000000,        0},
    {{ 4,  8,  16, 2, 2, 100,  30,   3000000}, PASS_SOLVE,   SPLIT_CASES, 20000000,  8000000},
    {{ 8, 16,  48, 2, 2, 100,  30,         0}, PASS_EXPLORE, SPLIT_ALL,    6000000,        0},
    {{ 3,  8,   8, 1, 1,  32,  30,    200000}, PASS_SOLVE,   SPLIT_ALL,    8000000,        0},
    {{ 4,  8,  16, 1, 1,  32,  30,  25000000}, PASS_SOLVE,   SPLIT_CASES, 80000000, 20000000},
    {{24, 48, 160, 2, 6, 400, 120,         0}, PASS_EXPLORE, SPLIT_ALL,   20000000,        0},
    {{ 4, 16,  32, 1, 2, 100,  30, 400000000}, PASS_SOLVE,   SPLIT_ALL, BUDGET_UNLIMITED,  0},
};
// clang-format on

// A counterexample that rests on an unspecified value is offered from FALLBACK_ROUND on.
enum { WORK_PER_TERM = 2000, FALLBACK_ROUND = 4 };

struct Prover {
  Heap heap; // owns the prover itself
  Heap model_heap;
  Options options;
  Board board;
  Schedule schedule;
  Splitter splitter;
  ExprList hypotheses;
  bool in_round; // the scope of a round is still open, for the sake of its proof
};

Prover *prover_new(Budget *budget, const Options *options, Counters *counters) {
  Heap heap;
  heap_init(&heap, budget);
  Prover *prover = heap_alloc(&heap, sizeof *prover);
  prover->heap = heap;
  heap_init(&prover->model_heap, budget);
  prover->options = *options;
  prover->board.counters = counters;
  return prover;
}

void prover_free(Prover *prover) {
  if (!prover)
    return;
  heap_clear(&prover->model_heap);
  Heap heap = prover->heap;
  heap_clear(&heap);
}

// The board, with no round open. It is set up here and not in prover_new, so that a stop while it
// is being set up leaves a prover to free.
static Board *board_of(Prover *prover) {
  Board *board = &prover->board;
  if (!board->heap) {
    board_init(board, &prover->heap, board->counters);
    schedule_init(&prover->schedule, board, &prover->options);
  }
  if (prover->in_round)
    board_pop(board);
  prover->in_round = false;
  return board;
}

void prover_attach(Prover *prover, const UserModules *modules, TraceWriter *trace, void *state) {
  Board *board = board_of(prover);
  prover->schedule.context.users = modules;
  prover->schedule.tracer = trace ? trace_new(board, trace, state) : NULL;
}

void prover_assume(Prover *prover, const Expr *formula) {
  Board *board = board_of(prover);
  ArenaMark mark = arena_mark(&board->scratch);
  clausify_hypothesis(board, &prover->schedule.clausifier, term_canonize(&board->terms, formula),
                      prover->hypotheses.count);
  TRAIL_PUSH(&board->scope, prover->hypotheses, formula);
  arena_release(&board->scratch, mark);
}

void prover_add_term(Prover *prover, const Expr *term) {
  Board *board = board_of(prover);
  board_name(board, term_canonize(&board->terms, term).term);
}

// The cheap passes run before the scope opens, so that they are not run again for each goal in it.
void prover_push(Prover *prover) {
  Board *board = board_of(prover);
  schedule_saturate(&prover->schedule, PASS_PROPAGATE, BUDGET_UNLIMITED);
  board_push(board);
}

void prover_pop(Prover *prover) {
  board_pop(board_of(prover));
}

static const Step *search(Prover *prover, const Round *round, bool *finished) {
  prover_push(prover);
  prover->in_round = true;
  Board *board = &prover->board;
  Budget *budget = board->heap->budget;
  board->counters->rounds++;
  if (prover->schedule.tracer)
    trace_round(prover->schedule.tracer);
  prover->schedule.ran_out = false;
  prover->schedule.context.effort = round->effort;
  SplitLimits limits = {round->last_pass, round->splits, prover->options.split_depth,
                        prover->options.split_breadth, round->work};
  if (round->work != BUDGET_UNLIMITED)
    limits.work_limit += budget->work + WORK_PER_TERM * (uint64_t)board->terms.count;
  const Step *contradiction = split_search(&prover->schedule, &prover->splitter, limits);
  *finished = *finished && budget->work < limits.work_limit && !prover->schedule.ran_out;
  return contradiction;
}

static Model *look_for_model(Prover *prover, ModelSearch **models, uint64_t work) {
  Board *board = &prover->board;
  if (!*models)
    *models = model_search_new(&prover->model_heap, prover->hypotheses.items,
                               prover->hypotheses.count, board->counters);
  ArenaMark mark = arena_mark(&board->scratch);
  Hints hints = hints_for_model(&prover->schedule.context);
  Model *model = model_search_run(*models, hints.items, hints.count, work);
  arena_release(&board->scratch, mark);
  return model;
}

Outcome prover_check(Prover *prover, Text *advice) {
  ModelSearch *models = NULL;
  bool finished = false;
  heap_clear(&prover->model_heap);
  bool has_models =
      !user_modules_occur(prover->schedule.context.users, &prover->model_heap, &prover->hypotheses);
  for (size_t i = 0; i < COUNT_OF(ROUNDS); i++) {
    const Round *round = &ROUNDS[i];
    // The last round only gives more time, which is of no use if those before it had enough.
    if (round->work == BUDGET_UNLIMITED && finished)
      break;
    finished |= i + 3 == COUNT_OF(ROUNDS);
    const Step *contradiction = search(prover, round, &finished);
    if (contradiction)
      return (Outcome){OUTCOME_CONTRADICTION, {&prover->board.terms, contradiction}, NULL};
    Model *model = has_models ? look_for_model(prover, &models, round->model_work) : NULL;
    if (has_models && !model && i >= FALLBACK_ROUND)
      model = model_search_fallback(models);
    if (model)
      return (Outcome){.kind = OUTCOME_MODEL, .model = model};
    if (i == 0) {
      board_backjump(&prover->board, 0);
      hints_for_person(&prover->board, advice);
    }
  }
  return (Outcome){.kind = OUTCOME_NOTHING_LEFT};
}

Outcome prover_survey(Prover *prover, const Expr *s, const Expr *t, Range ranges[2]) {
  static const Round survey = {.effort = {.patience = 4,
                                          .relatives = 8,
                                          .component = 16,
                                          .new_terms = 1,
                                          .generation = 2,
                                          .instances = 32,
                                          .precision = 30},
                               .last_pass = PASS_EXPLORE,
                               .splits = SPLIT_ALL,
                               .work = 600000};
  Board *board = board_of(prover);
  Scaled left = term_canonize(&board->terms, s), right = term_canonize(&board->terms, t);
  scaled_range_demand(board, left, right);
  bool finished = true;
  const Step *contradiction = search(prover, &survey, &finished);
  if (contradiction)
    return (Outcome){OUTCOME_CONTRADICTION, {&board->terms, contradiction}, NULL};
  ranges[0] = scaled_range(board, left, -1, right);
  ranges[1] = scaled_range(board, left, 1, right);
  return (Outcome){.kind = OUTCOME_NOTHING_LEFT};
}
