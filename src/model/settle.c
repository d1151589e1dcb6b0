#include "model/settle.h"

#include <math.h>

#include "base/numeric/approximate.h"

enum { MOST_WITNESS_VARIABLES = 8, MOST_TRIED = 3, MOST_NUDGED = 3 };

typedef struct {
  Circuit *circuit;
  Model *model;
  const Expr *const *hypotheses;
  uint32_t count;
  uint32_t salt;
  Ties ties;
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

  for (uint32_t i = 0; i < support->count && i < MOST_TRIED; i++) {
    Variable *variable = support->items[rotated(settling->salt, i, support->count)];
    if (variable != tie.variable && can_change(variable, kept) &&
        solve_for(settling, tie.comparison, variable))
      return true;
  }
  return false;
}

// Whether each weak tie from `first` up to `end` held or could be solved, without a change to
// `kept`.
static bool solve_ties(Settling *settling, uint32_t first, uint32_t end, const Variable *kept) {
  for (uint32_t i = end; i-- > first;) {
    Tie tie = settling->ties.weak.items[i];
    if (!holds(settling, tie.comparison) && !solve_tie(settling, tie, kept))
      return false;
  }
  return true;
}

// If the unknown has a closed form, what was solved in terms of it is solved again.
static bool solve_cycle(Settling *settling) {
  Model *model = settling->model;
  Variables variables = settling->circuit->variables;
  Tie tie = settling->ties.weak.items[settling->ties.tear];
  uint32_t first = settling->ties.tear + 1, end = settling->ties.weak.count;
  const Real **before = ARENA_ARRAY(&model->reals.arena, const Real *, variables.count);
  for (uint32_t i = 0; i < variables.count; i++)
    before[i] = variables.items[i]->exact;
  Atom *unknown = settle_open(model, tie.variable);
  if (!solve_ties(settling, first, end, tie.variable))
    return false;
  const Real *value = settle_close(model, tie.comparison->source, unknown);
  if (!value || unknown->vanishing)
    return value != NULL;
  for (uint32_t i = 0; i < variables.count; i++)
    settle_assign(model, variables.items[i], before[i]);
  settle_assign(model, tie.variable, value);
  return solve_ties(settling, first, end, tie.variable);
}

static bool solve_weak_ties(Settling *settling) {
  uint32_t end = settling->ties.weak.count;
  if (!settling->ties.is_torn)
    return solve_ties(settling, 0, end, NULL);
  bool all_hold = true;
  for (uint32_t i = settling->ties.tear; i < end && all_hold; i++)
    all_hold = holds(settling, settling->ties.weak.items[i].comparison);
  return (all_hold || solve_cycle(settling)) && solve_ties(settling, 0, settling->ties.tear, NULL);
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
  static const int places[] = {0, 4, 16, 24, 40, 64, 128};
  const Real *before = variable->exact;
  const Real *boundary = settle_solve(settling->model, comparison->source, variable);
  for (size_t i = 0; i < COUNT_OF(places); i++) {
    if (!step_inside(settling, comparison, variable, boundary ? boundary : before, places[i])) {
      if (places[i] > 10)
        break;
      continue;
    }
    Verdict verdict = solve_ties(settling, 0, settling->ties.weak.count, variable)
                          ? verify(settling)
                          : VERDICT_REJECTED;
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

Verdict settle_point(Circuit *circuit, Model *model, const Expr *const *hypotheses, uint32_t count,
                     uint32_t salt) {
  Settling settling = {circuit, model, hypotheses, count, .salt = salt};

  model_reset(model);
  round_variables(&settling);
  set_templates(&settling);
  settling.ties = ties_in_order(circuit, &model->reals.arena, salt);

  if (!solve_weak_ties(&settling))
    return VERDICT_REJECTED;
  Verdict verdict = verify(&settling);
  for (uint32_t i = 0; i < settling.ties.strict.count && verdict == VERDICT_REJECTED; i++)
    if (!holds(&settling, settling.ties.strict.items[i]))
      return nudge(&settling, settling.ties.strict.items[i]);
  return verdict;
}
