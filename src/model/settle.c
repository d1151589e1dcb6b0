#include "model/settle.h"

#include <math.h>

#include "model/approximate.h"

enum { MOST_WITNESS_VARIABLES = 8, MOST_TRIED = 3, MOST_NUDGED = 3, FINEST_NUDGE = 128 };

// A comparison that the goals rely on and that ties, and the variable that it is solved for.
typedef struct {
  Node *comparison;
  Variable *variable;
} Tie;

typedef struct {
  Circuit *circuit;
  Model *model;
  const Expr *const *hypotheses;
  uint32_t count;
  VEC(Tie) weak; // the last is solved first
  Nodes strict;
} Settling;

static const Real *rounded(Settling *settling, const Variable *variable) {
  Reals *reals = &settling->model->reals;
  double x = variable->node->value, twelfths = floor(x * 12 / APPROXIMATE_PI + 0.5);
  budget_spend(settling->circuit->heap->budget, 10);
  if (variable->has_hint && q_to_double(variable->hint.value) == x &&
      (variable->sort == SORT_REAL || q_is_integer(variable->hint.value)))
    return real_rational(reals, variable->hint.value);
  if (settling->circuit->has_angles && variable->sort == SORT_REAL && fabs(twelfths) < 1000 &&
      fabs(twelfths * APPROXIMATE_PI / 12 - x) < 1e-13 * fabs(x))
    return real_scale(reals, q_fraction(&reals->arena, (int64_t)twelfths, 12), real_pi(reals));
  Q value = approximate_rational(&reals->arena, x);
  return real_rational(reals, variable->sort == SORT_REAL ? value : q_floor(&reals->arena, value));
}

static void round_variables(Settling *settling) {
  Circuit *circuit = settling->circuit;
  Model *model = settling->model;
  for (uint32_t i = 0; i < circuit->variables.count; i++) {
    Variable *variable = circuit->variables.items[i];
    variable->tight = variable->tight_xor = 0;
    bool matters = !variable->is_setting && variable_matters(variable);
    settle_assign(model, variable, matters ? rounded(settling, variable) : NULL);
    if (variable->symbol && !variable->symbol->binder &&
        model->variables.count < MOST_WITNESS_VARIABLES)
      VEC_PUSH(model->heap, model->variables, variable->symbol);
  }
  for (uint32_t i = 0; i < circuit->sites.count; i++) {
    const Site *site = &circuit->sites.items[i];
    model_evaluation(model, site->expr)->proposal = &site->cell->exact;
  }
}

static void set_templates(Settling *settling) {
  for (uint32_t i = 0; i < settling->circuit->templates.count; i++) {
    const Template *template = settling->circuit->templates.items[i];
    Meaning *meaning = model_meaning(settling->model, template->symbol);
    uint32_t count = PARAMETER_SLOPES + template->symbol->arity;
    meaning->shape = (Shape) template->shape->node->value;
    meaning->parameters = ARENA_ARRAY(&settling->model->reals.arena, const Real *, count);
    for (uint32_t j = 0; j < count; j++)
      meaning->parameters[j] = template->parameters[j]->exact;
  }
}

static Verdict verify(Settling *settling) {
  Model *model = settling->model;
  model_start(model);
  model_clear_tables(model);
  model->is_open = true;
  for (uint32_t i = 0; i < settling->circuit->sites.count; i++) {
    const Site *site = &settling->circuit->sites.items[i];
    if (site->cell->exact && !isnan(site->node->value))
      model_evaluate(model, site->expr);
  }
  Verdict verdict = model_verify(model, settling->hypotheses, settling->count);
  if (verdict == VERDICT_REJECTED)
    model_clear_tables(model);
  return verdict;
}

static void gather_ties(Settling *settling, Node *node, Nodes *ties) {
  if (node->op < NODE_COMPARE || node->stamp == settling->circuit->stamp)
    return;
  node->stamp = settling->circuit->stamp;
  budget_spend(settling->circuit->heap->budget, 1);
  if (node->op == NODE_COMPARE) {
    if (node->source && node_gap(node->a, node->b) == 0)
      VEC_ADD(&settling->model->reals.arena, *ties, node);
    return;
  }
  bool prefers_first = node->a->value + node->a->error <= node->b->value + node->b->error;
  if (node->op == NODE_ALL || prefers_first)
    gather_ties(settling, node->a, ties);
  if (node->op == NODE_ALL || !prefers_first)
    gather_ties(settling, node->b, ties);
}

// A variable whose floating-point value looks like an approximation to something.
static bool is_rough(const Variable *variable) {
  return variable->exact && !approximate_is_simple(variable->node->value);
}

// Counts the tie in or out of its rough variables, and lists those that are left with one tie.
static void count_tie(Settling *settling, Node *tie, uint32_t index, bool in, Variables *loose) {
  const Variables *support = circuit_support(settling->circuit, tie);
  budget_spend(settling->circuit->heap->budget, 5 * (uint64_t)support->count);
  for (uint32_t i = 0; i < support->count; i++) {
    Variable *variable = support->items[i];
    if (!is_rough(variable))
      continue;
    variable->tight = in ? variable->tight + 1 : variable->tight - 1;
    variable->tight_xor ^= index;
    if (variable->tight == 1)
      VEC_ADD(&settling->model->reals.arena, *loose, variable);
  }
}

// A tie that has a variable to itself can be solved last, since that disturbs no other. Taking
// such ties away one after another orders a triangular system.
static void plan(Settling *settling) {
  Circuit *circuit = settling->circuit;
  Arena *arena = &settling->model->reals.arena;
  Nodes ties = {0};
  Variables loose = {0};
  circuit->stamp++;
  for (uint32_t i = 0; i < circuit->goals.count; i++)
    gather_ties(settling, circuit->goals.items[i], &ties);
  for (uint32_t i = 0; i < ties.count; i++)
    if (relation_is_strict(ties.items[i]->relation)) {
      VEC_ADD(arena, settling->strict, ties.items[i]);
      ties.items[i] = NULL;
    } else {
      count_tie(settling, ties.items[i], i, true, &loose);
    }
  for (uint32_t i = 0; i < loose.count; i++) {
    Variable *variable = loose.items[i];
    uint32_t index = variable->tight_xor;
    if (variable->tight != 1)
      continue;
    VEC_ADD(arena, settling->weak, (Tie){ties.items[index], variable});
    count_tie(settling, ties.items[index], index, false, &loose);
    ties.items[index] = NULL;
  }
  for (uint32_t i = ties.count; i-- > 0;)
    if (ties.items[i])
      VEC_ADD(arena, settling->weak, (Tie){ties.items[i], NULL});
}

static bool holds(Settling *settling, const Node *comparison) {
  const Real *gap = settle_gap(settling->model, comparison->source);
  return real_test(&settling->model->reals, gap, comparison->relation) == TRUTH_TRUE;
}

static bool can_change(const Variable *variable, const Variable *kept) {
  return variable && variable != kept && variable->exact;
}

static bool solve_for(Settling *settling, const Node *comparison, Variable *variable) {
  const Real *value = settle_solve(settling->model, comparison->source, variable);
  if (value)
    settle_assign(settling->model, variable, value);
  return value != NULL;
}

static bool solve_tie(Settling *settling, Tie tie, const Variable *kept) {
  if (can_change(tie.variable, kept) && solve_for(settling, tie.comparison, tie.variable))
    return true;
  const Variables *support = circuit_support(settling->circuit, tie.comparison);
  uint32_t first = (uint32_t)(settling->circuit->heap->budget->work % (support->count + 1));
  for (uint32_t i = 0; i < support->count && i < MOST_TRIED; i++) {
    Variable *variable = support->items[(first + i) % support->count];
    if (variable != tie.variable && can_change(variable, kept) &&
        solve_for(settling, tie.comparison, variable))
      return true;
  }
  return false;
}

// Whether each weak tie held or could be solved, without a change to `kept`.
static bool solve_weak_ties(Settling *settling, const Variable *kept) {
  for (uint32_t i = settling->weak.count; i-- > 0;) {
    Tie tie = settling->weak.items[i];
    if (!holds(settling, tie.comparison) && !solve_tie(settling, tie, kept))
      return false;
  }
  return true;
}

// A rational near the boundary, on the side of it where the comparison holds.
static bool step_inside(Settling *settling, const Node *comparison, Variable *variable,
                        const Real *boundary, int digits) {
  Reals *reals = &settling->model->reals;
  Q unit = q_power(&reals->arena, q_small(10), q_small(-digits)), units;
  const Real *scaled = real_scale(reals, q_inverse(&reals->arena, unit), boundary);
  if (!real_is_rational(real_floor(reals, scaled), &units))
    return false;
  for (int side = 1; side >= -1; side -= 2) {
    Q value = q_mul(&reals->arena, q_add(&reals->arena, units, q_small(side)), unit);
    settle_assign(settling->model, variable, real_rational(reals, value));
    if (holds(settling, comparison))
      return true;
  }
  return false;
}

static Verdict nudge_variable(Settling *settling, const Node *comparison, Variable *variable) {
  const Real *before = variable->exact;
  const Real *boundary = settle_solve(settling->model, comparison->source, variable);
  for (int digits = 16; digits <= FINEST_NUDGE; digits *= 2) {
    if (!step_inside(settling, comparison, variable, boundary ? boundary : before, digits))
      break;
    Verdict verdict = solve_weak_ties(settling, variable) ? verify(settling) : VERDICT_REJECTED;
    if (verdict != VERDICT_REJECTED)
      return verdict;
  }
  settle_assign(settling->model, variable, before);
  return VERDICT_REJECTED;
}

// A strict comparison that ties may hold on a gap too thin for floating point.
static Verdict nudge(Settling *settling, Node *comparison) {
  const Variables *support = circuit_support(settling->circuit, comparison);
  Verdict verdict = VERDICT_REJECTED;
  for (uint32_t i = 0; i < support->count && i < MOST_NUDGED && verdict == VERDICT_REJECTED; i++)
    if (can_change(support->items[i], NULL) && support->items[i]->sort == SORT_REAL)
      verdict = nudge_variable(settling, comparison, support->items[i]);
  return verdict;
}

Verdict settle_point(Circuit *circuit, Model *model, const Expr *const *hypotheses,
                     uint32_t count) {
  Settling settling = {circuit, model, hypotheses, .count = count};
  model_reset(model);
  round_variables(&settling);
  set_templates(&settling);
  plan(&settling);

  bool is_solved = solve_weak_ties(&settling, NULL);
  Verdict verdict = verify(&settling);
  for (uint32_t i = 0; i < settling.strict.count && is_solved && verdict == VERDICT_REJECTED; i++)
    if (!holds(&settling, settling.strict.items[i]))
      return nudge(&settling, settling.strict.items[i]);
  return verdict;
}
