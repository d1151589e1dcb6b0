#include "search/schedule.h"

// Those that ask for comparisons come before those that find them.
static const Module *const MODULE_LIST[] = {
    &SIGNS_MODULE,      &ROOTS_MODULE,       &BUILTINS_MODULE,       &AXIOMS_MODULE,
    &ABS_MODULE,        &TANGENTS_MODULE,    &AUXILIARY_MODULE,      &SHAPES_MODULE,
    &POWERS_MODULE,     &EXP_MODULE,         &TRIG_MODULE,           &INTERVALS_MODULE,
    &CONGRUENCE_MODULE, &MINIMUM_MODULE,     &SCALING_MODULE,        &USER_MODULE,
    &INTEGERS_MODULE,   &DERIVATIVES_MODULE, &ALGEBRA_MODULE,        &ELIMINATION_MODULE,
    &CLASSICAL_MODULE,  &ADDITIVE_MODULE,    &MULTIPLICATIVE_MODULE, &CUTS_MODULE,
    &BOXES_MODULE,
};

enum { LISTED = COUNT_OF(MODULE_LIST), LEAST_SHARE = 300000 };
_Static_assert(COUNT_OF(MODULE_LIST) <= MAX_MODULES, "each module needs a state");

void schedule_init(Schedule *schedule, Board *board, const Options *options) {
  *schedule = (Schedule){
      .context = {.board = board, .terms = &board->terms, .engine = options->engine},
      .enabled = options->modules | 1U << MODULE_COUNT,
  };
  syntax_init(&schedule->context.lemma_syntax, board->heap);
}

// The module's state, or null if it is off or the problem has none of its symbols.
static void *awake(Schedule *schedule, uint32_t which) {
  const Module *module = MODULE_LIST[which];
  Board *board = schedule->context.board;
  if (!(schedule->enabled >> module->kind & 1) ||
      (module->wakes_on && !(module->wakes_on & board->ops)))
    return NULL;
  if (!schedule->states[which])
    schedule->states[which] = heap_alloc(board->heap, module->state_size);
  return schedule->states[which];
}

// Whether the module added anything.
static bool run(Schedule *schedule, uint32_t which, Pass pass) {
  const Module *module = MODULE_LIST[which];
  void *state = module->passes[pass] ? awake(schedule, which) : NULL;
  if (!state)
    return false;
  Board *board = schedule->context.board;
  uint64_t version = board_version(board), work = board->heap->budget->work;
  uint32_t facts = board->facts.count;
  ArenaMark mark = arena_mark(&board->scratch);
  board_spend(board, 2);
  schedule->context.work_limit = work + schedule->context.effort.work;
  module->passes[pass](&schedule->context, state);
  arena_release(&board->scratch, mark);
  schedule->ran_out |= pass == PASS_SOLVE && !context_has_time(&schedule->context);
  if (schedule->tracer)
    trace_module(schedule->tracer, module->kind);
  bool added = board->conflict || board_version(board) != version;
  if (module->kind < MODULE_COUNT) {
    ModuleCounters *counters = &board->counters->modules[module->kind];
    counters->rounds += added;
    counters->facts += board->facts.count - facts;
    counters->work += board->heap->budget->work - work;
  }
  return added;
}

static bool propagate(Schedule *schedule) {
  Board *board = schedule->context.board;
  while (board_propagate(board)) {
    uint64_t version = board_version(board);
    ArenaMark mark = arena_mark(&board->scratch);
    clausify_pending(&schedule->context, &schedule->clausifier);
    arena_release(&board->scratch, mark);
    if (schedule->tracer)
      trace_news(schedule->tracer, "blackboard");
    bool added = board_version(board) != version;
    for (uint32_t which = 0; which < LISTED && !added; which++)
      added = MODULE_LIST[which]->passes[PASS_PROPAGATE] && run(schedule, which, PASS_PROPAGATE);
    if (!added)
      return true;
  }
  return false;
}

static Pass next_pass(Context *context, Pass pass) {
  if (pass != PASS_SOLVE || context->has_solved || !context->is_awaited)
    return pass + 1;
  TRAIL_SET(&context->board->scope, context->has_solved, true);
  return PASS_EXPLORE;
}

// Bounds with long numbers can keep the arithmetic modules busy for a whole round. So where whole
// procedures are waiting, the earlier passes get only a share, and a little more after each
// success.
bool schedule_saturate(Schedule *schedule, Pass last, uint64_t limit) {
  Budget *budget = schedule->context.board->heap->budget;
  uint32_t turn[PASS_COUNT] = {0}, idle = 0;
  Pass pass = PASS_DEDUCE;
  if (!propagate(schedule))
    return false;
  uint64_t share_end = budget->work + LEAST_SHARE + schedule->context.effort.work / 4;
  while (pass <= last && budget->work < limit) {
    if (pass < last && last == PASS_SOLVE && budget->work >= share_end) {
      pass = PASS_SOLVE;
      idle = 0;
    }
    bool solving = pass == PASS_SOLVE;
    if (run(schedule, turn[pass]++ % LISTED, pass)) {
      if (!propagate(schedule))
        return false;
      pass = PASS_DEDUCE;
      idle = 0;
    } else if (++idle == LISTED) {
      pass = next_pass(&schedule->context, pass);
      idle = 0;
    }
    if (solving && share_end < budget->work + LEAST_SHARE)
      share_end = budget->work + LEAST_SHARE;
  }
  return true;
}

ScaledList schedule_suggestions(Schedule *schedule) {
  ScaledList splits = {0};
  for (uint32_t which = 0; which < LISTED; which++) {
    void *state = MODULE_LIST[which]->suggest ? awake(schedule, which) : NULL;
    if (state)
      MODULE_LIST[which]->suggest(&schedule->context, state, &splits);
  }
  return splits;
}
