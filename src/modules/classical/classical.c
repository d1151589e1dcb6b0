// The classical inequalities: a group's facts are cleared of quotients, and each of its longest
// inequalities is tried in turn as the denial of the goal (problem.h).
#include "modules/classical/problem.h"
#include "modules/support/fractions.h"

enum { MAX_DENIALS = 4, MAX_FACTS = 200, MAX_SIZE = 4000 };

static bool is_nonlinear(const Group *group) {
  return group->ops & (OP_BIT(TERM_PRODUCT) | OP_BIT(TERM_QUOTIENT) | OP_BIT(TERM_ROOT));
}

// Whether this round has not yet met these facts with these signs.
static bool is_new(Problem *problem, const Group *group) {
  Board *board = problem->context->board;
  uint32_t hash = 0;
  for (uint32_t i = 0; i < group->facts.count; i++) {
    Comparison fact = group->facts.items[i]->comparison;
    hash += hash_mix(hash_mix(hash_mix(fact.left->id, fact.right->id), fact.relation),
                     q_hash(fact.scalar));
  }
  Scaled key = term_number(&board->terms, q_from_int(&board->scratch, hash));
  return context_first_time(problem->context, RULE_TAG(RULE_DISCHARGE), key, key);
}

static void read_signs(Problem *problem) {
  Ring *ring = problem->ring;
  for (uint32_t k = 0; k < ring->variable_count; k++) {
    Known *sign = ARENA_NEW(ring->arena, Known);
    if (ring->variables[k]->op != TERM_PRODUCT &&
        relation_side(fractions_sign(problem->context, ring, ring->variables[k], sign)))
      problem->signs[k] = sign;
  }
}

// A fact whose coefficients are all positive is unlikely to be what fails.
static uint32_t promise_of(const Known *fact) {
  uint64_t variables = poly_variables(fact->poly);
  bool has_negative = false;
  for (uint32_t i = 0; i < fact->poly.count; i++)
    has_negative |= q_sign(fact->poly.items[i].coefficient) < 0;
  if (relation_side(fact->relation) <= 0 || !has_negative || !(variables & (variables - 1)))
    return 0;
  return fact->poly.count + poly_degree(fact->poly);
}

static const Step *refute_some_fact(Problem *problem) {
  uint32_t *promises = ARENA_ARRAY(problem->ring->arena, uint32_t, problem->facts.count + 1);
  for (uint32_t i = 0; i < problem->facts.count; i++)
    promises[i] = promise_of(&problem->facts.items[i]);
  const Step *contradiction = NULL;
  for (uint32_t tries = 0; tries < MAX_DENIALS && !contradiction; tries++) {
    uint32_t best = 0;
    for (uint32_t i = 0; i < problem->facts.count; i++)
      best = promises[i] > promises[best] ? i : best;
    if (!promises[best])
      break;
    promises[best] = 0;
    contradiction = problem_refute(problem, problem->facts.items[best]);
  }
  return contradiction;
}

static const Step *refute_group(Context *context, const Group *group, uint64_t work_limit) {
  Ring ring = ring_make(context->terms, MAX_SIZE);
  Problem problem = {
      .context = context, .steps = &context->board->steps, .ring = &ring, .work_limit = work_limit};
  if (!is_new(&problem, group))
    return NULL;
  Cleared cleared = fractions_clear(context, &ring, group->facts);
  if (cleared.contradiction)
    return cleared.contradiction;
  problem.facts = cleared.knowns;
  read_signs(&problem);
  return refute_some_fact(&problem);
}

// Each group may use half of what is left, and the last one all of it.
static void solve(Context *context, void *state) {
  (void)state;
  Board *board = context->board;
  Groups groups = groups_of_case(board);
  uint32_t left = 0;
  for (uint32_t i = 0; i < groups.count; i++)
    if (is_nonlinear(&groups.items[i]) && groups.items[i].facts.count <= MAX_FACTS)
      groups.items[left++] = groups.items[i];
  for (uint32_t i = 0; i < left && !board->conflict && context_has_time(context); i++) {
    uint64_t spare = i + 1 < left ? (context->work_limit - board->heap->budget->work) / 2 : 0;
    ArenaMark mark = arena_mark(&board->scratch);
    const Step *contradiction =
        refute_group(context, &groups.items[i], context->work_limit - spare);
    if (contradiction)
      board_assert(board, contradiction, ORIGIN_OTHER);
    arena_release(&board->scratch, mark);
  }
}

const Module CLASSICAL_MODULE = {
    .kind = MODULE_CLASSICAL,
    .wakes_on = OP_BIT(TERM_PRODUCT) | OP_BIT(TERM_QUOTIENT) | OP_BIT(TERM_ROOT),
    .state_size = 1,
    .passes = {[PASS_SOLVE] = solve},
};
