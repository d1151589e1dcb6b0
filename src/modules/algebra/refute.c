// Refuting a list of facts as polynomials in whatever is not a sum or a product.
#include "modules/algebra/algebra.h"

enum {
  MAX_SIZE = 600,    // of a polynomial
  LEAST_WORK = 2000, // that is of any use to a search
  MAX_RETRY = 30000,
  LINEAR = -2,
  QUADRATIC = -1,
};

static uint32_t highest_degree(Knowns knowns) {
  uint32_t degree = 0;
  for (uint32_t i = 0; i < knowns.count; i++)
    degree =
        poly_degree(knowns.items[i].poly) > degree ? poly_degree(knowns.items[i].poly) : degree;
  return degree;
}

// One way to read the facts as polynomials.
typedef struct {
  Knowns knowns;
  uint32_t degree;
  bool is_given_up;
} Reading;

static const Step *prepare(const Task *task, Ring *ring, Knowns knowns, Reading *reading) {
  Context *context = task->context;
  Steps *steps = &context->board->steps;
  const Step *step = NULL;
  for (uint32_t i = 0; i < knowns.count && !step; i++)
    step = quadratic_refute(steps, ring, &knowns.items[i]);
  if (!step)
    step = simplify_knowns(steps, ring, &knowns,
                           work_share(context->board->heap, task->work_limit, 1, 3));
  *reading = (Reading){knowns, highest_degree(knowns), false};
  Knowns reduced = knowns_copy(ring->arena, knowns);
  return step ? step
              : reduce_knowns(steps, ring, &reduced,
                              work_share(context->board->heap, task->work_limit, 1, 8));
}

// The searches in turn, cheapest first. A degree counts from that of the Knowns.
static const struct {
  int extra_degree; // or LINEAR or QUADRATIC
  bool only_pairs;
  bool for_questions;
} STAGES[] = {{LINEAR, true, true}, {QUADRATIC, false, true}, {2, true, true},   {0, false, true},
              {1, false, false},    {2, false, false},        {3, false, false}, {4, false, false}};

// Of degree 0 if there is nothing new to search.
static Plan plan_of(const Reading *reading, size_t stage) {
  if (reading->knowns.count == 0 || (reading->degree < 2 && stage > 0))
    return (Plan){0};
  if (STAGES[stage].extra_degree < 0)
    return (Plan){STAGES[stage].extra_degree == LINEAR ? 1 : 2, STAGES[stage].only_pairs};
  uint32_t degree = reading->degree + (uint32_t)STAGES[stage].extra_degree;
  return (Plan){degree > 2 && degree <= RING_MAX_DEGREE ? degree : 0, STAGES[stage].only_pairs};
}

// A reading is given up once its products no longer fit the time: there would only be more of them.
static const Step *search_stages(const Task *task, Ring *ring, Reading *readings, uint32_t count) {
  Board *board = task->context->board;
  for (size_t stage = 0; stage < COUNT_OF(STAGES); stage++) {
    if (task->is_question && !STAGES[stage].for_questions)
      break;
    for (uint32_t i = 0; i < count; i++) {
      Plan plan = plan_of(&readings[i], stage);
      if (plan.degree == 0 || readings[i].is_given_up)
        continue;
      uint64_t limit = work_share(board->heap, task->work_limit, 1, count - i);
      bool was_cut_short = false;
      ArenaMark mark = arena_mark(ring->arena);
      const Step *step =
          products_refute(board, ring, readings[i].knowns, plan, limit, &was_cut_short);
      arena_release(ring->arena, mark);
      if (step)
        return step;
      readings[i].is_given_up = (was_cut_short && !plan.only_pairs && plan.degree > 2) ||
                                board->heap->budget->work + LEAST_WORK > task->work_limit;
    }
  }
  return NULL;
}

static bool are_alike(Knowns a, Knowns b) {
  for (uint32_t i = 0; i < a.count && a.count == b.count; i++)
    if (a.items[i].relation != b.items[i].relation || !poly_equal(a.items[i].poly, b.items[i].poly))
      return false;
  return a.count == b.count;
}

// Clearing a quotient raises degrees, so the facts are also read with the quotients as variables.
static const Step *refute(const Task *task, StepList facts) {
  Context *context = task->context;
  Steps *steps = &context->board->steps;
  Ring ring = ring_make(context->terms, MAX_SIZE);
  Cleared cleared = fractions_clear(context, &ring, facts);
  if (cleared.contradiction)
    return cleared.contradiction;
  for (uint32_t i = 0; i < cleared.denominators.count; i++)
    knowns_add(steps, &ring, &cleared.knowns, cleared.denominators.items[i]);
  Reading readings[2];
  const Step *step = prepare(task, &ring, cleared.knowns, &readings[0]);
  if (step || cleared.denominators.count == 0)
    return step ? step : search_stages(task, &ring, readings, 1);
  Knowns whole = {0};
  for (uint32_t i = 0; i < facts.count; i++) {
    Known known;
    if (known_of(&ring, facts.items[i], &known))
      knowns_add(steps, &ring, &whole, known);
  }
  step = prepare(task, &ring, whole, &readings[1]);
  uint32_t count = are_alike(readings[0].knowns, readings[1].knowns) ? 1 : 2;
  return step ? step : search_stages(task, &ring, readings, count);
}

static const Step *refute_unless_failed(const Task *task, StepList facts) {
  Board *board = task->context->board;
  uint64_t key = facts_fingerprint(board, facts);
  if (tried_has(board, task->failures, key))
    return NULL;
  const Step *step = refute(task, facts);
  if (!step)
    tried_add(board, task->failures, key);
  return step;
}

const Step *refute_facts(const Task *task, StepList given) {
  Board *board = task->context->board;
  ArenaMark mark = arena_mark(&board->scratch);
  StepList facts = facts_with_bounds(task->context, given);
  uint64_t start = board->heap->budget->work;
  const Step *step = task->failures ? refute_unless_failed(task, facts) : refute(task, facts);
  // A proof that does without the derived bounds is shorter, and rests on fewer splits.
  if (step && facts.count > given.count && given.count <= MAX_FACTS) {
    Task again = *task;
    uint64_t spent = board->heap->budget->work - start;
    again.work_limit = board->heap->budget->work + (spent < MAX_RETRY ? 3 * spent : MAX_RETRY);
    const Step *plainer = refute(&again, given);
    step = plainer ? plainer : step;
  }
  arena_release(&board->scratch, mark);
  return step;
}
