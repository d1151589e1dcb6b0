// The schedule of the search: walks of growing length from new starting points, and an exact look
// at each point that seems to satisfy the hypotheses. It can stop after any step and go on later.
#include "model/settle.h"
#include "model/walk.h"

enum {
  SHORTEST_WALK = 12, // steps, besides two for each variable or goal
  TIE_SHARE = 6,      // one part in this many of the work may go to points that only tie
  TICKS_AFTER_FALLBACK = 1500000, // how long an ordinary model is still looked for
  LEAST_STEP_TICKS = 20000,
  TICKS_PER_HYPOTHESIS = 30,
};

struct ModelSearch {
  Heap *heap;
  Counters *counters;
  const Expr **hypotheses;
  uint32_t count;
  Circuit circuit;
  Walk walk; // its circuit is null until the first run
  Model *candidate, *found, *fallback;
  Verdict verdict;
  bool is_exhausted;
  uint32_t restarts, steps_left;
  Node *outside;  // a goal of this walk only: that some operation be outside its domain
  Paged outsides; // those goals, by site
  uint32_t last_point;
  uint64_t spent, spent_on_ties, limit; // in all runs so far; the limit is 0 while there is none
  uint64_t offered;                     // the sum of the allowances
  uint64_t started;                     // the budget's work when this run began
};

ModelSearch *model_search_new(Heap *heap, const Expr *const *hypotheses, uint32_t count,
                              Counters *counters) {
  ModelSearch *search = heap_alloc(heap, sizeof *search);
  search->heap = heap;
  search->counters = counters;
  search->hypotheses = heap_alloc(heap, count * sizeof(Expr *));
  search->count = count;
  for (uint32_t i = 0; i < count; i++)
    search->hypotheses[i] = hypotheses[i];
  return search;
}

static uint64_t spent(const ModelSearch *search) {
  return search->spent + search->heap->budget->work - search->started;
}

// Whether they differ from the last ones.
static bool take_hints(Circuit *circuit, const ModelHint *hints, uint32_t count) {
  bool are_new = false;
  for (uint32_t i = 0; i < count; i++) {
    ModelHint hint = hints[i];
    Variable *variable =
        *PAGED_AT(circuit->heap, circuit->variable_of, Variable *, hint.variable->id);
    if (!variable)
      continue;
    are_new |= !variable->has_hint || !q_equal(variable->hint.value, hint.value);
    hint.value = q_keep(&circuit->arena, hint.value);
    hint.lower = hint.has_lower ? q_keep(&circuit->arena, hint.lower) : Q_ZERO;
    hint.upper = hint.has_upper ? q_keep(&circuit->arena, hint.upper) : Q_ZERO;
    variable->hint = hint;
    variable->has_hint = true;
  }
  return are_new;
}

static bool is_partial_site(const Site *site) {
  return site->expr->op != EXPR_APPLY;
}

// A walk would seldom meet a zero denominator by chance.
static Node *outside_domain(ModelSearch *search, uint32_t index) {
  Circuit *circuit = &search->circuit;
  Node *site = circuit->sites.items[index].node;
  Node **goal = PAGED_AT(search->heap, search->outsides, Node *, index);
  if (*goal)
    return *goal;
  if (site->op == NODE_POW || site->op == NODE_LOG) {
    bool is_root = site->op == NODE_POW && site->b->op == NODE_CONSTANT && site->b->value > 0;
    *goal = circuit_compare(circuit, site->a, is_root ? REL_LT : REL_LE, circuit->zero);
  } else {
    // A power touches 0 where its base crosses it, which is easier to find.
    Node *denominator = site->b;
    while (denominator->op == NODE_POW || denominator->op == NODE_ABS)
      denominator = denominator->a;
    *goal = circuit_compare(circuit, denominator, REL_EQ, circuit->zero);
  }
  circuit_link(circuit, *goal);
  return *goal;
}

// Every third walk may use unspecified values, until one such model is in hand.
static void choose_domain(ModelSearch *search) {
  Circuit *circuit = &search->circuit;
  if (search->outside)
    search->outside->weight = 0;
  search->outside = NULL;
  circuit->allows_unspecified = false;
  if (search->fallback || search->restarts % 3 != 2 || circuit->sites.count == 0)
    return;
  uint32_t index = random_below(&search->walk.random, circuit->sites.count);
  circuit->allows_unspecified = true;
  if (is_partial_site(&circuit->sites.items[index]) && search->restarts % 4 != 1) {
    search->outside = outside_domain(search, index);
    search->outside->weight = 1;
  }
}

static uint32_t walk_size(const Circuit *circuit) {
  uint32_t variables = circuit->variables.count - PARAMETER_SLOPES * circuit->templates.count;
  return variables < circuit->goals.count ? variables : circuit->goals.count;
}

static bool can_be_mended(Circuit *circuit, Node *goal) {
  const Variables *support = circuit_support(circuit, goal);
  for (uint32_t i = 0; i < support->count; i++)
    if (variable_is_free(support->items[i]))
      return true;
  return goal->error == 0;
}

// Most shapes of a function contradict some instance of its axioms outright.
static bool is_hopeless(Circuit *circuit) {
  for (uint32_t i = 0; i < circuit->violated.count && circuit->templates.count; i++)
    if (!can_be_mended(circuit, circuit->violated.items[i]))
      return true;
  return false;
}

static void restart(ModelSearch *search, bool from_hints) {
  uint32_t number = search->restarts;
  choose_domain(search);
  Start start = random_below(&search->walk.random, number < 6 ? 2 : 4) ? START_RANDOM : START_SMALL;
  walk_restart(&search->walk, from_hints || number % 16 == 0 ? START_HINTS : start, number);
  // Half of the walks are short, a quarter twice as long, and so on.
  search->restarts++;
  uint32_t stretch = search->restarts & -search->restarts;
  search->steps_left =
      (SHORTEST_WALK + 2 * walk_size(&search->circuit)) * (stretch < 64 ? stretch : 64);
  if (is_hopeless(&search->circuit))
    search->steps_left = 0;
}

static void settle(void *state) {
  ModelSearch *search = state;
  search->verdict = settle_point(&search->circuit, search->candidate, search->hypotheses,
                                 search->count, (uint32_t)random_next(&search->walk.random));
}

// Whether the point in hand gives a new model; one that `is_simpler` replaces the last. A number
// that grows too large ends only this attempt.
static bool examine(ModelSearch *search, bool is_simpler) {
  Budget *budget = search->heap->budget;
  if (!search->candidate)
    search->candidate = model_new(search->heap);
  search->counters->candidates++;
  search->verdict = VERDICT_REJECTED;
  circuit_refresh(&search->circuit);
  Stop stop = budget_guard(budget, settle, search);
  if (stop != STOP_NONE && stop != STOP_TOO_LARGE)
    budget_stop(budget, stop);
  if (search->verdict == VERDICT_ORDINARY) {
    search->found = search->candidate;
    search->candidate = NULL;
  } else if (search->verdict == VERDICT_UNSPECIFIED && (!search->fallback || is_simpler)) {
    search->limit = search->fallback ? search->limit : 2 * spent(search) + TICKS_AFTER_FALLBACK;
    search->fallback = search->candidate;
    search->candidate = NULL;
  } else {
    return false;
  }
  return true;
}

static void simplify(ModelSearch *search) {
  uint64_t allowance = 100 * ((uint64_t)search->circuit.nodes.count + 2000);
  search->walk.deadline = search->heap->budget->work + allowance;
  walk_simplify(&search->walk);
}

// Simplifying may lead onto a tie or a clash that the first point avoided, so that one is kept.
static void examine_solution(ModelSearch *search) {
  Circuit *circuit = &search->circuit;
  Variables variables = circuit->variables;
  double *values = heap_alloc(search->heap, variables.count * sizeof(double));
  for (uint32_t i = 0; i < variables.count; i++)
    values[i] = variables.items[i]->node->value;
  simplify(search);
  if (!examine(search, false)) {
    bool has_moved = false;
    for (uint32_t i = 0; i < variables.count; i++) {
      has_moved |= variables.items[i]->node->value != values[i];
      variables.items[i]->node->value = values[i];
    }
    if (has_moved)
      examine(search, false);
  }
  heap_free(search->heap, values);
  search->steps_left = 0;
}

static bool only_ties_are_left(const Circuit *circuit) {
  for (uint32_t i = 0; i < circuit->violated.count; i++)
    if (i > 3 || circuit->violated.items[i]->error > 0)
      return false;
  return true;
}

// True claims are often tight, and then such points abound; so they get only a share of the work.
static void examine_ties(ModelSearch *search) {
  Circuit *circuit = &search->circuit;
  uint64_t before = spent(search);
  if (!only_ties_are_left(circuit) || search->spent_on_ties > before / TIE_SHARE)
    return;
  uint32_t point = 1;
  for (uint32_t i = 0; i < circuit->variables.count; i++)
    point = hash_mix(point, hash_bytes(&circuit->variables.items[i]->node->value, sizeof(double)));
  budget_spend(search->heap->budget, circuit->variables.count);
  if (point != search->last_point && examine(search, false)) {
    simplify(search);
    examine(search, true);
    search->steps_left = 0;
  }
  search->last_point = point;
  search->spent_on_ties += spent(search) - before;
}

static void advance(ModelSearch *search) {
  Circuit *circuit = &search->circuit;
  if (search->steps_left == 0) {
    restart(search, false);
    return;
  }
  search->steps_left--;
  if (circuit->violated.count == 0) {
    if (!circuit_require_congruence(circuit))
      examine_solution(search);
  } else if (!walk_step(&search->walk) && circuit->violated.count) {
    examine_ties(search);
  }
}

static void begin(ModelSearch *search) {
  circuit_init(&search->circuit, search->heap);
  circuit_compile(&search->circuit, search->hypotheses, search->count);
  search->walk.circuit = &search->circuit;
  if (search->circuit.variables.count == 0) {
    examine(search, false);
    search->is_exhausted = true;
  }
}

static bool goes_on(const ModelSearch *search) {
  return !search->found && !search->is_exhausted &&
         (!search->limit || spent(search) < search->limit);
}

Model *model_search_run(ModelSearch *search, const ModelHint *hints, uint32_t count,
                        uint64_t ticks) {
  Budget *budget = search->heap->budget;
  search->started = budget->work;
  search->offered += ticks < UINT32_MAX ? ticks : UINT32_MAX;
  // Making the circuit of a large problem would cost many times a first, small allowance.
  if (search->offered < TICKS_PER_HYPOTHESIS * (uint64_t)search->count)
    return NULL;
  if (!search->walk.circuit)
    begin(search);
  if (goes_on(search) && take_hints(&search->circuit, hints, count))
    restart(search, true);
  // However little is left, a point that seems to be a model gets its look.
  while (goes_on(search)) {
    uint64_t used = budget->work - search->started, left = used < ticks ? ticks - used : 0;
    if (left == 0 && (search->circuit.violated.count || search->steps_left == 0))
      break;
    search->walk.deadline = budget->work + (left < LEAST_STEP_TICKS ? LEAST_STEP_TICKS : left / 2);
    advance(search);
  }
  search->spent = spent(search);
  return search->found;
}

Model *model_search_fallback(ModelSearch *search) {
  return search->fallback;
}
