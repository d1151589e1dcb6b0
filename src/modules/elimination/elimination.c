// The elimination module. It takes each group of facts as a system of polynomials in its atoms,
// with the bounds that the board has on those, and looks for a contradiction in it (solve.h).
#include "modules/elimination/solve.h"
#include "modules/elimination/span.h"
#include "modules/support/fractions.h"
#include "modules/support/tried.h"

enum { MAX_SIZE = 1500, MAX_FACTS = 48, BOUND_BITS = 12, MAX_BOUND_BITS = 64 };

enum { GLANCE_WORK = 120000 };

// One pass's work on the groups of a case.
typedef struct {
  Tried *tried;
  bool wants_more_work;
} Attempt;

typedef struct {
  Tried glanced, solved;  // the groups that this round has worked on in vain
  uint32_t glanced_depth; // one more than the decisions of the case that had the last glance
  uint64_t glance_work;   // in this round
} Elimination;

// The same facts clear to other polynomials once a denominator has a sign.
static uint64_t fingerprint_of(Board *board, const Group *group) {
  uint32_t signs = 0;
  const Named *quotient = board->builtin_families[TERM_QUOTIENT].newest;
  for (; quotient && group->ops & OP_BIT(TERM_QUOTIENT); quotient = quotient->older_relative)
    signs = hash_mix(signs, board_sign(board, quotient->term->args[1].term));
  return facts_fingerprint(board, group->facts) + signs;
}

// A bound that the board derived may be very long, and is then rounded outward. It is taken only
// where the facts have none, so that a proof does not rest on more than it must.
static void add_bound(System *system, const Fact *fact, SpanEnd stated) {
  Ring *ring = system->ring;
  Known bound;
  if (!fact || stated.finite || !known_of(ring, fact->step, &bound) || !known_is_bound(&bound))
    return;
  Q constant = poly_constant_term(bound.poly);
  if (q_bits(constant) > MAX_BOUND_BITS) {
    Q slack = q_sub(ring->arena, q_round(ring->arena, constant, BOUND_BITS, 1), constant);
    Summands summands = {0};
    summands_add_scaled(ring, &summands, 1, &bound);
    summands_add(ring, &summands, poly_constant(ring, slack), NULL, NULL);
    if (q_bits(q_add(ring->arena, constant, slack)) <= MAX_BOUND_BITS)
      system_derive(system, summands);
  } else {
    system_add(system, bound);
  }
}

static void add_bounds(Board *board, System *system, uint64_t variables) {
  for (; variables; variables &= variables - 1) {
    uint32_t variable = (uint32_t)__builtin_ctzll(variables);
    const Named *named = board_named(board, system->ring->variables[variable]);
    Span stated = span_of(system->ring, system->knowns, variable);
    add_bound(system, named->lower, stated.lower);
    add_bound(system, named->upper, stated.upper);
  }
}

static void offer_samples(Context *context, const Ring *ring, const Notes *notes) {
  for (uint32_t i = 0; i < ring->variable_count; i++)
    if (notes->sampled >> i & 1 && term_is_variable(ring->variables[i]))
      context_add_sample(context, ring->variables[i], notes->samples[i]);
}

static const Step *refute_group(Context *context, void *state, const Group *group,
                                uint64_t work_limit) {
  Attempt *attempt = state;
  Board *board = context->board;
  if (!tried_add(board, attempt->tried, fingerprint_of(board, group)))
    return NULL;
  Ring ring = ring_make(context->terms, MAX_SIZE);
  StepList facts = group->facts;
  facts.count = facts.count < MAX_FACTS ? facts.count : MAX_FACTS;
  Cleared cleared = fractions_clear(context, &ring, facts);
  Notes notes = {0};
  System system = {&board->steps, &ring, &notes, .implied = cleared.denominators,
                   .contradiction = cleared.contradiction};
  uint64_t variables = 0;
  for (uint32_t i = 0; i < cleared.knowns.count; i++) {
    variables |= poly_variables(cleared.knowns.items[i].poly);
    system_add(&system, cleared.knowns.items[i]);
  }
  if (variables & (variables - 1))
    add_bounds(board, &system, variables);
  Finding finding = system_solve(&system, work_limit);
  if (finding.satisfiable && group->variable_count == 1)
    offer_samples(context, &ring, &notes);
  attempt->wants_more_work |=
      notes.wanted_more_work && !finding.contradiction && !finding.satisfiable;
  return finding.contradiction;
}

// Whether more work might have refuted one.
static bool refute_groups(Context *context, Tried *tried, uint64_t work_limit) {
  Attempt attempt = {tried, false};
  groups_solve(context, groups_of_case(context->board), OPS_NONLINEAR, work_limit, refute_group,
               &attempt);
  return attempt.wants_more_work;
}

// On polynomials of a high degree the arithmetic modules may never stall, so in a round that is to
// solve, a case gets a short try before they start.
static void glance(Context *context, void *state) {
  Elimination *elimination = state;
  Board *board = context->board;
  uint64_t now = board->heap->budget->work, work = context->effort.work;
  if (elimination->glanced_depth == board->levels.count + 1 || elimination->glance_work >= work)
    return;
  TRAIL_SET(&board->branch, elimination->glanced_depth, board->levels.count + 1);
  refute_groups(context, &elimination->glanced,
                now + (work / 4 > GLANCE_WORK ? work / 4 : GLANCE_WORK));
  TRAIL_SET(&board->scope, elimination->glance_work,
            elimination->glance_work + board->heap->budget->work - now);
}

static void solve(Context *context, void *state) {
  Elimination *elimination = state;
  if (refute_groups(context, &elimination->solved, context->work_limit))
    context_run_out(context);
}

const Module ELIMINATION_MODULE = {
    .kind = MODULE_ELIMINATION,
    .wakes_on = OPS_NONLINEAR,
    .state_size = sizeof(Elimination),
    .passes = {[PASS_DEDUCE] = glance, [PASS_SOLVE] = solve},
};
