// The exact end of the search: a simplex whose variables are monomials. It starts from the columns
// that floating point chose, and while those have a solution it adds columns that this violates.
#include "linear/engine.h"
#include "modules/support/combination/combination.h"

enum { ADDED_PER_ROUND = 12, MAX_ROUNDS = 24 };

typedef struct {
  Combination *combination;
  const Nearest *nearest;
  Heap heap;
  Engine *engine;
  uint32_t *variables; // by row, from 1; 0 for one that the engine has not met
  bool *is_added;      // by column
  Consequence conflict;
} Exact;

static void constrain(Exact *exact, uint32_t id) {
  const Column *column = &exact->combination->columns.items[id];
  Engine *engine = exact->engine;
  Q constant = poly_constant_term(column->value);
  uint32_t count = column->value.count - !q_is_zero(constant);
  Entry *entries = ARENA_ARRAY(exact->combination->ring->arena, Entry, count);
  for (uint32_t i = 0; i < count; i++) {
    uint32_t *variable = &exact->variables[column->ray.cells[i].row];
    if (!*variable)
      *variable = 1 + engine->methods->variable(engine);
    entries[i] = (Entry){*variable - 1, column->value.items[i].coefficient};
  }
  exact->is_added[id] = true;
  if (count)
    engine->methods->constrain(engine, (Form){entries, count}, constant,
                               summand_signs(&column->summand), column);
}

static bool is_violated(Exact *exact, const Column *column) {
  Arena *arena = exact->combination->ring->arena;
  ArenaMark mark = arena_mark(arena);
  Value total = {poly_constant_term(column->value), Q_ZERO};
  board_spend(exact->combination->board, 4 + 6 * (uint64_t)column->value.count);
  for (uint32_t i = 0; i < column->value.count; i++) {
    uint32_t variable = exact->variables[column->ray.cells[i].row];
    if (!variable)
      continue;
    Value value = exact->engine->methods->value(exact->engine, variable - 1);
    Q coefficient = column->value.items[i].coefficient;
    total.standard = q_add(arena, total.standard, q_mul(arena, coefficient, value.standard));
    total.infinitesimal =
        q_add(arena, total.infinitesimal, q_mul(arena, coefficient, value.infinitesimal));
  }
  int sign = q_is_zero(total.standard) ? q_sign(total.infinitesimal) : q_sign(total.standard);
  arena_release(arena, mark);
  return !(summand_signs(&column->summand) & relation_of_sign(sign));
}

// The caller offers the likelier columns first, so the first that are violated are taken.
static bool add_violated(Exact *exact) {
  uint32_t found[ADDED_PER_ROUND], count = 0;
  for (uint32_t id = 0; id < exact->combination->columns.count && count < ADDED_PER_ROUND; id++)
    if (!exact->is_added[id] && is_violated(exact, &exact->combination->columns.items[id]))
      found[count++] = id;
  for (uint32_t i = 0; i < count; i++)
    constrain(exact, found[i]);
  return count > 0;
}

static void search(void *state) {
  Exact *exact = state;
  Combination *combination = exact->combination;
  exact->engine = engine_new(&exact->heap, ENGINE_SIMPLEX, combination->board->counters);
  for (uint32_t i = 0; i < exact->nearest->count; i++)
    constrain(exact, exact->nearest->rays[i].id);
  for (uint32_t round = 0; round < MAX_ROUNDS; round++) {
    Consequence conflict;
    if (!exact->engine->methods->check(exact->engine, combination->ring->arena, &conflict)) {
      exact->conflict = conflict;
      return;
    }
    if (!add_violated(exact))
      return;
  }
}

// Runs the search under a limit of its own, and frees the engine however that ends.
static void search_until(Exact *exact, uint64_t work_limit) {
  Budget *budget = exact->combination->board->heap->budget;
  uint64_t outer_limit = budget->work_limit;
  budget->work_limit = work_limit < outer_limit ? work_limit : outer_limit;
  heap_init(&exact->heap, budget);
  Stop stop = budget_guard(budget, search, exact);
  heap_clear(&exact->heap);
  budget->work_limit = outer_limit;
  bool is_own = stop == STOP_TOO_LARGE || (stop == STOP_EFFORT && budget->work < outer_limit);
  if (stop != STOP_NONE && !is_own)
    budget_stop(budget, stop);
  budget->stop = STOP_NONE;
}

// The multiples of one equation make one summand.
static void add_weighted(Ring *ring, Summands *summands, Summand summand, Q weight) {
  summand.cofactor = poly_scale(ring, weight, summand.cofactor);
  for (uint32_t i = 0; i < summands->count && summand.powers.count == 1; i++) {
    Summand *old = &summands->items[i];
    if (old->powers.count == 1 && !old->square.count && !summand.square.count &&
        old->powers.items[0].known == summand.powers.items[0].known &&
        old->powers.items[0].exponent == summand.powers.items[0].exponent) {
      old->cofactor = poly_add(ring, old->cofactor, summand.cofactor);
      return;
    }
  }
  VEC_ADD(ring->arena, *summands, summand);
}

const Step *combination_confirm(Combination *combination, const Nearest *nearest,
                                uint64_t work_limit) {
  Ring *ring = combination->ring;
  Exact exact = {.combination = combination,
                 .nearest = nearest,
                 .variables = ARENA_ARRAY(ring->arena, uint32_t, nearest->row_count),
                 .is_added = ARENA_ARRAY(ring->arena, bool, combination->columns.count)};
  search_until(&exact, work_limit);
  Summands summands = {0};
  for (uint32_t id = 0; id < combination->columns.count; id++)
    for (uint32_t i = 0; exact.is_added[id] && i < exact.conflict.count; i++)
      if (exact.conflict.parts[i].reason == &combination->columns.items[id])
        add_weighted(ring, &summands, combination->columns.items[id].summand,
                     exact.conflict.parts[i].weight);
  return summands.count ? identity_step(&combination->board->steps, ring, NULL, summands) : NULL;
}
