// The algebra module: distributivity, factoring, fractions, products of hypotheses and squares. It
// puts identities between named terms on the blackboard. When all else has stalled it takes each
// group of facts as polynomials in whatever is not a sum or a product, and tries to refute it, or
// to settle a comparison that a clause is waiting for.
#include "modules/algebra/algebra.h"

enum {
  MAX_SIZE = 600,  // of a polynomial
  MAX_FACTS = 120, // of a group
  MAX_BOUND_BITS = 80,
  EXTRA_DEGREE = 2, // of a combination, above that of the Knowns
};

typedef struct {
  Identities identities;
  Forms forms;
  VEC(uint64_t) failures; // fingerprints of what was tried in vain in this round
} Algebra;

typedef struct {
  Context *context;
  Algebra *algebra;
  uint64_t work_limit;
  bool is_question; // so only the cheapest search is made
} Attempt;

static uint64_t work_done(const Context *context) {
  return context->board->heap->budget->work;
}

// The limit for one of `parts` equal parts of the time that is left.
static uint64_t share(const Context *context, uint64_t work_limit, uint32_t parts) {
  uint64_t work = work_done(context);
  return work_limit > work ? work + (work_limit - work) / parts : work;
}

static uint32_t highest_degree(Knowns knowns) {
  uint32_t degree = 0;
  for (uint32_t i = 0; i < knowns.count; i++)
    degree =
        poly_degree(knowns.items[i].poly) > degree ? poly_degree(knowns.items[i].poly) : degree;
  return degree;
}

static Knowns copy_of(Ring *ring, Knowns knowns) {
  return (Knowns){arena_copy(ring->arena, knowns.items, knowns.count * sizeof(Known)), knowns.count,
                  knowns.count};
}

// What the other modules found

static void add_bounds(Board *board, const Term *term, StepList *facts) {
  const Named *named = board_named(board, term);
  for (int side = 1; side >= -1; side -= 2) {
    const Fact *bound = named_bound(named, side);
    if (bound && q_bits(bound->step->comparison.scalar) <= MAX_BOUND_BITS)
      VEC_ADD(&board->scratch, *facts, bound->step);
  }
}

// The bounds of what the term is a polynomial in, and of the sums that it multiplies.
static void add_inner_bounds(Board *board, const Term *term, bool is_factor, bool *visited,
                             StepList *facts) {
  const Named *named = board_named(board, term);
  if (term->op == TERM_ONE || !named->term || visited[named->position] ||
      facts->count >= 2 * MAX_FACTS)
    return;
  board_spend(board, 4);
  visited[named->position] = true;
  bool is_ring_operation = term->op == TERM_SUM || term->op == TERM_PRODUCT;
  if (!is_ring_operation || is_factor)
    add_bounds(board, term, facts);
  for (uint32_t i = 0; is_ring_operation && i < term->count; i++)
    add_inner_bounds(board, term->args[i].term, term->op == TERM_PRODUCT, visited, facts);
}

static StepList facts_with_bounds(Board *board, StepList given) {
  StepList facts = {0};
  bool *visited = ARENA_ARRAY(&board->scratch, bool, board->names.count);
  uint32_t count = given.count < MAX_FACTS ? given.count : MAX_FACTS;
  board_spend(board, board->names.count / 64);
  for (uint32_t i = 0; i < count; i++)
    VEC_ADD(&board->scratch, facts, given.items[i]);
  for (uint32_t i = 0; i < count; i++) {
    add_inner_bounds(board, given.items[i]->comparison.left, false, visited, &facts);
    add_inner_bounds(board, given.items[i]->comparison.right, false, visited, &facts);
  }
  return facts;
}

// Refuting

// One way to read the facts as polynomials.
typedef struct {
  Knowns knowns;
  uint32_t degree;
} Reading;

static const Step *prepare(const Attempt *attempt, Ring *ring, Knowns knowns, Reading *reading) {
  Context *context = attempt->context;
  Steps *steps = &context->board->steps;
  const Step *step = NULL;
  for (uint32_t i = 0; i < knowns.count && !step; i++)
    step = quadratic_refute(steps, ring, &knowns.items[i]);
  if (!step)
    step = simplify_knowns(steps, ring, &knowns, share(context, attempt->work_limit, 3));
  *reading = (Reading){knowns, highest_degree(knowns)};
  Knowns reduced = copy_of(ring, knowns);
  return step ? step : reduce_knowns(steps, ring, &reduced, share(context, attempt->work_limit, 8));
}

// Each degree costs several times the one before, so each may take most of the time that is left.
static const Step *search_degrees(const Attempt *attempt, Ring *ring, const Reading *readings,
                                  uint32_t count) {
  Context *context = attempt->context;
  for (int extra = -1; extra <= (attempt->is_question ? 0 : EXTRA_DEGREE); extra++) {
    for (uint32_t i = 0; i < count && work_done(context) < attempt->work_limit; i++) {
      const Reading *reading = &readings[i];
      uint32_t degree = extra < 0 ? 2 : reading->degree + (uint32_t)extra;
      if ((extra >= 0 && degree <= 2) || reading->knowns.count == 0 || degree > RING_MAX_DEGREE)
        continue;
      ArenaMark mark = arena_mark(ring->arena);
      const Step *step = products_refute(context->board, ring, reading->knowns, degree,
                                         share(context, attempt->work_limit, count - i));
      arena_release(ring->arena, mark);
      if (step)
        return step;
    }
  }
  return NULL;
}

// Clearing a quotient raises degrees, so the facts are also read with the quotients as variables.
static const Step *refute(const Attempt *attempt, StepList facts) {
  Context *context = attempt->context;
  Steps *steps = &context->board->steps;
  Ring ring = ring_make(context->terms, MAX_SIZE);
  Cleared cleared = fractions_clear(context, &ring, facts);
  if (cleared.contradiction)
    return cleared.contradiction;
  for (uint32_t i = 0; i < cleared.denominators.count; i++)
    knowns_add(steps, &ring, &cleared.knowns, cleared.denominators.items[i]);
  Reading readings[2];
  const Step *step = prepare(attempt, &ring, cleared.knowns, &readings[0]);
  if (step || cleared.denominators.count == 0)
    return step ? step : search_degrees(attempt, &ring, readings, 1);
  Knowns whole = {0};
  for (uint32_t i = 0; i < facts.count; i++) {
    Known known;
    if (known_of(&ring, facts.items[i], &known))
      knowns_add(steps, &ring, &whole, known);
  }
  step = prepare(attempt, &ring, whole, &readings[1]);
  return step ? step : search_degrees(attempt, &ring, readings, 2);
}

// It does not depend on the facts' order.
static uint64_t fingerprint(StepList facts) {
  uint64_t total = 0;
  for (uint32_t i = 0; i < facts.count; i++) {
    Comparison fact = facts.items[i]->comparison;
    uint32_t hash = hash_mix(hash_mix(fact.left->id, fact.right->id), q_hash(fact.scalar));
    total += (uint64_t)hash_mix(hash, fact.relation) << 20 | hash_mix(fact.relation, hash);
  }
  return total;
}

static const Step *refute_once(const Attempt *attempt, StepList given) {
  Board *board = attempt->context->board;
  Algebra *algebra = attempt->algebra;
  ArenaMark mark = arena_mark(&board->scratch);
  StepList facts = facts_with_bounds(board, given);
  uint64_t key = fingerprint(facts);
  bool is_new = true;
  board_spend(board, 2 * facts.count + algebra->failures.count / 16);
  for (uint32_t i = 0; i < algebra->failures.count; i++)
    is_new &= algebra->failures.items[i] != key;
  const Step *step = is_new ? refute(attempt, facts) : NULL;
  if (is_new && !step)
    TRAIL_PUSH(&board->scope, algebra->failures, key);
  arena_release(&board->scratch, mark);
  return step;
}

static bool is_nonlinear(const Group *group) {
  return group->ops & (OP_BIT(TERM_PRODUCT) | OP_BIT(TERM_QUOTIENT));
}

static void solve(Context *context, void *state) {
  Board *board = context->board;
  Groups groups = groups_of_case(board);
  uint32_t left = 0;
  for (uint32_t i = 0; i < groups.count; i++)
    left += is_nonlinear(&groups.items[i]);
  for (uint32_t i = 0; i < groups.count && !board->conflict && context_has_time(context); i++) {
    if (!is_nonlinear(&groups.items[i]))
      continue;
    // The goal's group comes first, and gets half of the time however many others there are.
    Attempt attempt = {context, state,
                       share(context, context->work_limit, i == 0 && left > 2 ? 2 : left), false};
    left--;
    const Step *contradiction = refute_once(&attempt, groups.items[i].facts);
    if (contradiction)
      board_assert(board, contradiction, ORIGIN_OTHER);
  }
}

static void explore(Context *context, void *state) {
  Algebra *algebra = state;
  if (context->effort.new_terms >= 2)
    forms_name(context, &algebra->forms);
  identities_find(context, &algebra->identities);
}

const Module ALGEBRA_MODULE = {
    .kind = MODULE_ALGEBRA,
    .wakes_on = OP_BIT(TERM_PRODUCT) | OP_BIT(TERM_QUOTIENT),
    .state_size = sizeof(Algebra),
    .passes = {[PASS_EXPLORE] = explore, [PASS_SOLVE] = solve},
};
