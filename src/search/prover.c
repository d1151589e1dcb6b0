// The prover makes one attempt on the whole problem, which keeps the stack of hypotheses. If its
// first round fails, the problem's parts (parts.h) get attempts of their own, a round each in turn.
// A part that has a model is dropped; and while a component has none, neither has the whole.
#include "search/prover.h"

#include "board/scaled_range.h"
#include "search/attempt.h"
#include "search/hints.h"
#include "search/parts.h"

struct Prover {
  Heap heap; // owns the prover itself
  Setup setup;
  Attempt whole;
  ExprList terms;
  Heap parts_heap;
  VEC(Attempt *) parts; // null where one was dropped
  Attempt fresh;        // on the whole, for the later rounds, if `whole` is settled
};

Prover *prover_new(Budget *budget, const Options *options, Counters *counters) {
  Heap heap;
  heap_init(&heap, budget);
  Prover *prover = heap_alloc(&heap, sizeof *prover);
  prover->heap = heap;
  prover->setup = (Setup){.budget = budget, .options = *options, .counters = counters};
  attempt_init(&prover->whole, &prover->setup);
  attempt_init(&prover->fresh, &prover->setup);
  heap_init(&prover->parts_heap, budget);
  return prover;
}

static void drop_part(Prover *prover, uint32_t place) {
  if (prover->parts.items[place])
    attempt_clear(prover->parts.items[place]);
  heap_free(&prover->parts_heap, prover->parts.items[place]);
  prover->parts.items[place] = NULL;
}

static void drop_parts(Prover *prover) {
  for (uint32_t i = 0; i < prover->parts.count; i++)
    drop_part(prover, i);
  heap_clear(&prover->parts_heap);
  attempt_clear(&prover->fresh);
  memset(&prover->parts, 0, sizeof prover->parts);
}

void prover_free(Prover *prover) {
  if (!prover)
    return;
  drop_parts(prover);
  attempt_clear(&prover->whole);
  Heap heap = prover->heap;
  heap_clear(&heap);
}

void prover_attach(Prover *prover, const UserModules *modules, TraceWriter *trace, void *state) {
  prover->setup.users = modules;
  prover->setup.trace = trace;
  prover->setup.trace_state = state;
}

void prover_assume(Prover *prover, const Expr *formula) {
  attempt_assume(&prover->whole, formula, prover->whole.hypotheses.count);
}

void prover_add_term(Prover *prover, const Expr *term) {
  attempt_add_term(&prover->whole, term);
  TRAIL_PUSH(&prover->whole.board.scope, prover->terms, term);
}

void prover_push(Prover *prover) {
  attempt_push(&prover->whole);
}

void prover_pop(Prover *prover) {
  drop_parts(prover);
  board_pop(attempt_board(&prover->whole));
}

static void add_terms(const Prover *prover, Attempt *attempt) {
  for (uint32_t i = 0; i < prover->terms.count; i++)
    attempt_add_term(attempt, prover->terms.items[i]);
}

static Attempt *start_afresh(Prover *prover) {
  attempt_init(&prover->fresh, &prover->setup);
  for (uint32_t i = 0; i < prover->whole.hypotheses.count; i++)
    attempt_assume(&prover->fresh, prover->whole.hypotheses.items[i], i);
  add_terms(prover, &prover->fresh);
  return &prover->fresh;
}

static void start_part(Prover *prover, Part part) {
  Attempt *attempt = heap_alloc(&prover->parts_heap, sizeof *attempt);
  attempt_init(attempt, &prover->setup);
  VEC_PUSH(&prover->parts_heap, prover->parts, attempt);
  for (uint32_t i = 0; i < part.count; i++)
    attempt_assume(attempt, part.items[i].formula, part.items[i].hypothesis);
  add_terms(prover, attempt);
}

typedef struct {
  bool advanced;    // some attempt had a round left
  bool lacks_model; // some part has none
} Turn;

// Gives each part its next round, until one is contradictory.
static Outcome advance_parts(Prover *prover, Parts parts, Turn *turn) {
  for (uint32_t i = 0; i < parts.list.count; i++) {
    if (i == prover->parts.count)
      start_part(prover, parts.list.items[i]);
    Attempt *attempt = prover->parts.items[i];
    if (attempt && !attempt_is_over(attempt)) {
      turn->advanced = true;
      Outcome outcome = attempt_advance(attempt, true);
      if (outcome.kind == OUTCOME_CONTRADICTION)
        return outcome;
      if (outcome.kind == OUTCOME_MODEL)
        drop_part(prover, i);
    }
    turn->lacks_model |= prover->parts.items[i] != NULL;
  }
  return (Outcome){.kind = OUTCOME_NOTHING_LEFT};
}

Outcome prover_check(Prover *prover, Text *advice) {
  Attempt *whole = &prover->whole;
  drop_parts(prover);
  attempt_restart(whole);
  Outcome outcome = attempt_advance(whole, false);
  if (outcome.kind != OUTCOME_NOTHING_LEFT)
    return outcome;
  board_backjump(&whole->board, 0);
  hints_for_person(&whole->board, advice);
  Parts parts = parts_of(&prover->parts_heap, whole->hypotheses);
  for (Turn turn = {.advanced = true}; turn.advanced && outcome.kind == OUTCOME_NOTHING_LEFT;) {
    turn = (Turn){0};
    outcome = advance_parts(prover, parts, &turn);
    if (outcome.kind == OUTCOME_NOTHING_LEFT && (parts.is_connected || !turn.lacks_model) &&
        !attempt_is_over(whole)) {
      turn.advanced = true;
      whole = whole->settled ? start_afresh(prover) : whole;
      outcome = attempt_advance(whole, false);
    }
  }
  return outcome;
}

Outcome prover_survey(Prover *prover, const Expr *s, const Expr *t, Range ranges[2]) {
  Board *board = attempt_board(&prover->whole);
  Scaled left = term_canonize(&board->terms, s), right = term_canonize(&board->terms, t);
  scaled_range_demand(board, left, right);
  const Step *contradiction = attempt_search(&prover->whole, &SURVEY_ROUND);
  if (contradiction)
    return (Outcome){OUTCOME_CONTRADICTION, {&board->terms, contradiction}, NULL};
  ranges[0] = scaled_range(board, left, -1, right);
  ranges[1] = scaled_range(board, left, 1, right);
  return (Outcome){.kind = OUTCOME_NOTHING_LEFT};
}
