// The derivatives module: an inequality holds on an interval if it holds at one point, and its
// derivative has the right sign from there on. That sign is a new problem for all the modules, this
// one included.
#include "modules/derivatives/derivatives.h"

#include "modules/support/groups.h"
#include "modules/support/work.h"

enum { MAX_DEPTH = 10, MAX_GOALS = 3, MAX_FACTS = 24, MAX_PLANS = 3, MIN_SAMPLES = 4 };

static bool is_goal(const Step *fact) {
  Comparison comparison = fact->comparison;
  return relation_side(comparison.relation) &&
         count_transcendental(comparison.left) + count_transcendental(comparison.right);
}

static bool goal_seems_false(const Task *task) {
  const Samples *samples = &task->samples;
  for (uint32_t i = 0; i < samples->count; i++)
    if (!(approximation_signs(samples_value(samples, &samples->items[i], task->goal.value)) &
          REL_LT))
      return false;
  return samples->count >= MIN_SAMPLES;
}

static void add_bounds(Task *task) {
  Board *board = task->context->board;
  for (uint32_t i = 0; i < 2 * task->samples.leaf_count; i++) {
    const Fact *bound =
        named_bound(board_named(board, task->samples.leaves[i / 2]), i % 2 ? 1 : -1);
    bool is_new = bound != NULL;
    for (uint32_t k = 0; is_new && k < task->facts.count; k++)
      is_new = task->facts.items[k] != bound->step;
    if (is_new)
      VEC_ADD(&board->scratch, task->facts, bound->step);
  }
}

// Near a point where it is tight only a derivative will do, and farther off another method may.
static const Step *refute_by_cutting(Task *task, Forms forms) {
  Comparison cut;
  bool found = false;
  for (uint32_t i = 0; task->samples.leaf_count == 1 && i < forms.count && !found; i++)
    found = plans_find_cut(task, &forms.items[i], &cut);
  if (!found)
    return NULL;
  StepList facts = facts_with(task, task->facts, task->goal.step);
  const Step *beyond = task_prove(task, facts, cut);
  return beyond ? task_refute(task, facts, beyond) : NULL;
}

// The other facts that might be goals are left out if no sample meets them: one may be false too.
static void draw_samples(Task *task) {
  samples_draw(&task->samples, task->facts);
  if (task->samples.count >= MIN_SAMPLES)
    return;
  StepList plain = {0};
  for (uint32_t i = 0; i < task->facts.count; i++)
    if (!is_goal(task->facts.items[i]))
      VEC_ADD(task->context->terms->scratch, plain, task->facts.items[i]);
  if (plain.count < task->facts.count)
    samples_draw(&task->samples, plain);
  task->facts = plain;
}

static const Step *refute_goal(Context *context, StepList facts, const Step *goal,
                               uint64_t work_limit) {
  Board *board = context->board;
  Task *task = ARENA_NEW(&board->scratch, Task);
  *task = (Task){context, work_limit, inequality_of(context->terms, goal), .samples.board = board};
  if (!samples_add_leaves(&task->samples, goal->comparison))
    return NULL;
  for (uint32_t i = 0; i < facts.count; i++)
    if (facts.items[i] != goal && samples_add_leaves(&task->samples, facts.items[i]->comparison))
      VEC_ADD(&board->scratch, task->facts, facts.items[i]);
  draw_samples(task);
  if (!goal_seems_false(task))
    return NULL;
  add_bounds(task);
  Forms forms = forms_of_goal(task);
  Plans plans = plans_for(task, forms);
  if (!plans.count)
    return refute_by_cutting(task, forms);
  const Step *contradiction = NULL;
  for (uint32_t i = 0; i < plans.count && i < MAX_PLANS && !contradiction; i++) {
    if (!work_is_left(board->heap, work_limit))
      break;
    task->work_limit = i + 1 < plans.count ? work_share(board->heap, work_limit, 3, 4) : work_limit;
    contradiction = plan_refute(task, &plans.items[i]);
  }
  return contradiction;
}

// What was stated or decided, as far as it is small enough.
static StepList choose_facts(Task *task, StepList given) {
  Board *board = task->context->board;
  StepList facts = {0};
  for (uint32_t i = 0; i < given.count && facts.count < MAX_FACTS; i++) {
    const Step *fact = given.items[i];
    if ((fact_is_stated(board, fact) || fact->rule == RULE_DECISION) &&
        samples_add_leaves(&task->samples, fact->comparison))
      VEC_ADD(&board->scratch, facts, fact);
  }
  return facts;
}

// Splits that settle no absolute value and no sign of a leaf are of no help here.
static bool is_new(Task *task, StepList facts) {
  Board *board = task->context->board;
  Terms *terms = &board->terms;
  ScaledList key = {0};
  for (uint32_t i = 0; i < facts.count; i++)
    if (fact_is_stated(board, facts.items[i]))
      VEC_ADD(&board->scratch, key, literal_of(terms, facts.items[i]->comparison));
  for (uint32_t i = 0; i < task->samples.leaf_count; i++) {
    const Term *leaf = task->samples.leaves[i];
    Relation sign = board_sign(board, leaf->op == TERM_ABS ? leaf->args[0].term : leaf);
    VEC_ADD(&board->scratch, key, term_number(terms, q_small((int)sign)));
  }
  Scaled tuple = scaled(term_tuple(terms, key.items, key.count));
  return context_first_time(task->context, RULE_TAG(RULE_MONOTONE), tuple, tuple);
}

static const Step *refute_group(Context *context, void *state, const Group *group,
                                uint64_t work_limit) {
  (void)state;
  if (!group->variable_count)
    return NULL;
  Task *task = ARENA_NEW(&context->board->scratch, Task);
  *task = (Task){context, work_limit, .samples.board = context->board};
  StepList facts = choose_facts(task, group->facts);
  if (!is_new(task, facts))
    return NULL;
  // With fewer leaves, the facts are a new problem for the other modules too.
  if (task_rewrite(task, &facts))
    return task_refute(task, facts, NULL);
  const Step *contradiction = NULL;
  for (uint32_t i = 0, goals = 0; i < facts.count && goals < MAX_GOALS && !contradiction; i++) {
    if (!is_goal(facts.items[i]))
      continue;
    goals++;
    contradiction = refute_goal(context, facts, facts.items[i], work_limit);
  }
  return contradiction;
}

// Within a nested search the other modules get a share of its work, and this one most of it:
// else each derivative would have a fraction of what the one before it had.
static void solve(Context *context, void *state) {
  if (context->nesting.depth >= MAX_DEPTH)
    return;
  uint64_t limit = context->work_limit;
  if (context->nesting.depth)
    limit = context->nesting.work_limit - 3 * (uint64_t)context->effort.work;
  groups_solve(context, groups_of_case(context->board), OPS_TRANSCENDENTAL, limit, refute_group,
               state);
}

const Module DERIVATIVES_MODULE = {
    .kind = MODULE_DERIVATIVES,
    .wakes_on = OPS_TRANSCENDENTAL,
    .state_size = 1,
    .passes = {[PASS_SOLVE] = solve},
};
