// The classical inequalities: a group's facts are cleared of quotients, and each of its longest
// inequalities is tried in turn as the denial of the goal (problem.h).
#include "modules/classical/problem.h"
#include "modules/support/fractions.h"
#include "modules/support/tried.h"
#include "modules/support/work.h"

enum { MAX_DENIALS = 4, MAX_FACTS = 200, MAX_SIZE = 4000, LONG_SUM = 3 };

enum { ALGEBRAIC = OPS_NONLINEAR | OP_BIT(TERM_ROOT) };

// Returns the contradiction if clearing the quotients comes to one.
static const Step *read_facts(Problem *problem, StepList facts) {
  Ring *ring = problem->ring;
  Cleared cleared = fractions_clear(problem->context, ring, facts);
  problem->facts = cleared.knowns;
  problem->in_use = ARENA_ARRAY(ring->arena, bool, problem->facts.count);
  for (uint32_t k = 0; k < ring->variable_count; k++) {
    Known *sign = ARENA_NEW(ring->arena, Known);
    if (ring->variables[k]->op != TERM_PRODUCT &&
        relation_side(fractions_sign(problem->context, ring, ring->variables[k], sign)))
      problem->signs[k] = sign;
  }
  return cleared.contradiction;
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

static bool has_application(Ring *ring, Poly p, TermOp op) {
  uint64_t variables = poly_variables(p);
  for (uint32_t k = 0; k < ring->variable_count; k++)
    if (has_variable(variables, k) && ring->variables[k]->op == op)
      return true;
  return false;
}

static bool is_long_sum(const Known *fact) {
  return fact->poly.count >= LONG_SUM && relation_side(fact->relation) > 0;
}

// A long sum is tried part by part, in a third of the time. Its quotients are not cleared, since
// the common denominator is what this avoids.
static const Step *refute_long_sums(Problem problem, const Group *group) {
  Ring *ring = problem.ring;
  StepList plain = {0};
  Knowns sums = {0};
  for (uint32_t i = 0; i < group->facts.count; i++) {
    Known fact;
    if (!known_of(ring, group->facts.items[i], &fact))
      continue;
    bool has_quotient = has_application(ring, fact.poly, TERM_QUOTIENT);
    if (is_long_sum(&fact) && sums.count < MAX_DENIALS &&
        (poly_degree(fact.poly) > 1 || has_quotient || has_application(ring, fact.poly, TERM_ROOT)))
      VEC_ADD(ring->arena, sums, fact);
    if (!has_quotient || !is_long_sum(&fact))
      VEC_ADD(ring->arena, plain, fact.step);
  }
  const Step *contradiction = sums.count ? read_facts(&problem, plain) : NULL;
  problem.work_limit = work_share(ring->arena->heap, problem.work_limit, 1, 3);
  for (uint32_t i = 0; i < sums.count && !contradiction && problem_has_time(&problem); i++) {
    ring->overflowed = false;
    contradiction = termwise_refute(&problem, sums.items[i]);
  }
  return contradiction;
}

static const Step *refute_group(Context *context, void *tried, const Group *group,
                                uint64_t work_limit) {
  Board *board = context->board;
  if (group->facts.count > MAX_FACTS ||
      !tried_add(board, tried, facts_fingerprint(board, group->facts)))
    return NULL;
  Ring ring = ring_make(context->terms, MAX_SIZE);
  Problem problem = {
      .context = context, .steps = &board->steps, .ring = &ring, .work_limit = work_limit};
  const Step *contradiction = refute_long_sums(problem, group);
  ring = ring_make(context->terms, MAX_SIZE);
  if (!contradiction)
    contradiction = read_facts(&problem, group->facts);
  return contradiction ? contradiction : refute_some_fact(&problem);
}

static void solve(Context *context, void *state) {
  groups_solve(context, groups_of_case(context->board), ALGEBRAIC, context->work_limit,
               refute_group, state);
}

const Module CLASSICAL_MODULE = {
    .kind = MODULE_CLASSICAL,
    .wakes_on = ALGEBRAIC,
    .state_size = sizeof(Tried),
    .passes = {[PASS_SOLVE] = solve},
};
