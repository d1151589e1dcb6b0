#include "proof/walk.h"

#include <stdlib.h>

// What the walk knows of one step. Blocks are numbered from 1.
typedef struct {
  bool needed;         // outside any block
  uint32_t line;       // there
  uint32_t block;      // the latest that has reached it, as an assumption or a conditional step
  uint32_t block_line; // there
} Place;

typedef struct {
  Arena *arena;
  Place *places; // by serial
  uint32_t block;
  StepList reached; // the conditional steps of that block
  StepList needed;
  Walk walk;
} Walker;

static void need(Walker *walker, const Step *step) {
  if (!walker->places[step->serial].needed)
    VEC_ADD(walker->arena, walker->needed, step);
  walker->places[step->serial].needed = true;
}

static void reach(Walker *walker, const Step *step) {
  Place *place = &walker->places[step->serial];
  if (place->block == walker->block)
    return;
  if (!step->conditional) {
    need(walker, step);
    return;
  }
  place->block = walker->block;
  VEC_ADD(walker->arena, walker->reached, step);
}

// Lists the conditional steps of a discharge's block, and marks what they need from outside it.
static void find_block(Walker *walker, const Step *discharge) {
  walker->block++;
  walker->reached.count = 0;
  for (uint32_t i = 1; i < discharge->premise_count; i++)
    walker->places[discharge->premises[i]->serial].block = walker->block;
  reach(walker, discharge->premises[0]);
  for (uint32_t next = 0; next < walker->reached.count; next++) {
    const Step *step = walker->reached.items[next];
    budget_spend(walker->arena->heap->budget, 1 + step->premise_count);
    for (uint32_t i = 0; i < step->premise_count; i++)
      reach(walker, step->premises[i]);
  }
}

static void find_needed(Walker *walker, const Step *contradiction) {
  need(walker, contradiction);
  for (uint32_t next = 0; next < walker->needed.count; next++) {
    const Step *step = walker->needed.items[next];
    budget_spend(walker->arena->heap->budget, 1 + step->premise_count);
    if (step->rule == RULE_DISCHARGE)
      find_block(walker, step);
    for (uint32_t i = 0; step->rule != RULE_DISCHARGE && i < step->premise_count; i++)
      need(walker, step->premises[i]);
  }
}

static int by_serial(const void *first, const void *second) {
  const Step *a = *(const Step *const *)first, *b = *(const Step *const *)second;
  return (a->serial > b->serial) - (a->serial < b->serial);
}

static void sort_steps(StepList steps) {
  if (steps.count > 1)
    qsort(steps.items, steps.count, sizeof *steps.items, by_serial);
}

static void add_line(Walker *walker, LineKind kind, const Step *step) {
  bool cites_block = kind == LINE_IN_BLOCK || step->rule == RULE_DISCHARGE;
  uint32_t count = kind == LINE_ASSUMPTION ? 0 : step->premise_count;
  uint32_t *premises = ARENA_ARRAY(walker->arena, uint32_t, count);
  for (uint32_t i = 0; i < count; i++) {
    const Place *place = &walker->places[step->premises[i]->serial];
    premises[i] = cites_block && place->block == walker->block ? place->block_line : place->line;
  }
  Place *place = &walker->places[step->serial];
  *(kind == LINE_STEP ? &place->line : &place->block_line) = walker->walk.lines.count;
  VEC_ADD(walker->arena, walker->walk.lines, (WalkLine){kind, step, premises});
  if (kind != LINE_ASSUMPTION && step->rule == RULE_HYPOTHESIS)
    VEC_ADD(walker->arena, walker->walk.hypotheses, step->index);
}

static void add_block(Walker *walker, const Step *discharge) {
  find_block(walker, discharge);
  sort_steps(walker->reached);
  for (uint32_t i = 1; i < discharge->premise_count; i++)
    add_line(walker, LINE_ASSUMPTION, discharge->premises[i]);
  for (uint32_t i = 0; i < walker->reached.count; i++)
    add_line(walker, LINE_IN_BLOCK, walker->reached.items[i]);
}

static int by_value(const void *first, const void *second) {
  uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
  return (a > b) - (a < b);
}

static void drop_repeated_hypotheses(Walk *walk) {
  uint32_t *numbers = walk->hypotheses.items, count = walk->hypotheses.count;
  if (count < 2)
    return;
  qsort(numbers, count, sizeof *numbers, by_value);
  walk->hypotheses.count = 1;
  for (uint32_t i = 1; i < count; i++)
    if (numbers[i] != VEC_LAST(walk->hypotheses))
      numbers[walk->hypotheses.count++] = numbers[i];
}

// A step's serial is above its premises', so the order of serials is an order of the proof.
Walk walk_proof(Arena *arena, Proof proof) {
  Walker walker = {.arena = arena};
  walker.places = ARENA_ARRAY(arena, Place, (size_t)proof.contradiction->serial + 1);
  find_needed(&walker, proof.contradiction);
  sort_steps(walker.needed);
  for (uint32_t i = 0; i < walker.needed.count; i++) {
    const Step *step = walker.needed.items[i];
    if (step->rule == RULE_DISCHARGE)
      add_block(&walker, step);
    add_line(&walker, LINE_STEP, step);
  }
  drop_repeated_hypotheses(&walker.walk);
  return walker.walk;
}
