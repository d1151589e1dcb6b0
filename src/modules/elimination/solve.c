// A contradiction is always a step. `satisfiable` only ends the search early, so a mistake in it
// loses a proof and makes none.
#include "modules/elimination/solve.h"

#include "modules/elimination/bernstein.h"
#include "modules/elimination/project.h"
#include "modules/elimination/univariate.h"
#include "modules/support/work.h"

enum { MAX_DEPTH = 64, MAX_PLANS = 3, GLANCE_WORK = 30000 };

typedef struct {
  uint64_t work_limit;
  uint32_t depth;
} Allowance;

static Finding solve(System system, Allowance allowance);
static Finding follow(System system, const Plan *plan, Allowance allowance);

static bool is_spent(const System *system, Allowance allowance) {
  bool spent = !work_is_left(system->ring->arena->heap, allowance.work_limit);
  system->notes->wanted_more_work |= spent;
  return spent;
}

static bool is_final(Finding finding) {
  return finding.contradiction || finding.satisfiable;
}

static Finding by_boxes(const System *system, uint64_t work_limit) {
  BoxVerdict verdict = bernstein_refute(system->steps, system->ring, system->knowns, work_limit);
  system->notes->wanted_more_work |= verdict.ran_out;
  return (Finding){verdict.contradiction, verdict.satisfiable};
}

static Finding glance_by_boxes(const System *system) {
  return by_boxes(system, work_done(system->ring->arena->heap) + GLANCE_WORK);
}

// Decides each variable's own Knowns, and drops them if the variable is in no others.
static void by_single_variables(System *system, uint64_t work_limit) {
  uint64_t shared = 0, nonlinear = 0, undecided = 0;
  for (uint32_t i = 0; i < system->knowns.count; i++) {
    Poly p = system->knowns.items[i].poly;
    uint64_t variables = poly_variables(p);
    if (variables & (variables - 1))
      shared |= variables;
    else if (poly_degree(p) > 1)
      nonlinear |= variables;
  }
  for (; nonlinear && !system->contradiction; nonlinear &= nonlinear - 1) {
    uint32_t variable = (uint32_t)__builtin_ctzll(nonlinear);
    ArenaMark mark = arena_mark(system->ring->arena);
    Verdict verdict =
        univariate_decide(system->steps, system->ring, system->knowns, variable, work_limit);
    if (verdict.satisfiable) {
      system->notes->sampled |= (uint64_t)1 << variable;
      system->notes->samples[variable] = q_keep(system->ring->terms->kept, verdict.sample);
    }
    arena_release(system->ring->arena, mark);
    system->contradiction = verdict.contradiction;
    undecided |= (uint64_t)!verdict.satisfiable << variable;
  }
  system->relaxed |= (undecided & ~shared) != 0;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < system->knowns.count; i++)
    if (poly_variables(system->knowns.items[i].poly) & shared)
      system->knowns.items[kept++] = system->knowns.items[i];
  system->knowns.count = kept;
}

// These would only raise degrees and multiply pairs.
static void drop_what_bounds_imply(System *system) {
  Knowns kept = {0};
  for (uint32_t i = 0; i < system->knowns.count; i++) {
    const Known *known = &system->knowns.items[i];
    bool implied = bernstein_seems_to_imply(system->ring, system->knowns, known);
    if (!implied)
      VEC_ADD(system->ring->arena, kept, *known);
    else if (known->relation == REL_GT)
      VEC_ADD(system->ring->arena, system->implied, *known);
  }
  system->knowns = kept;
}

static Finding in_case(const System *system, Known assumed, const Plan *plan, Allowance allowance) {
  ArenaMark mark = arena_mark(system->ring->arena);
  System narrowed = system_copy(system);
  system_add(&narrowed, assumed);
  Finding finding = {narrowed.contradiction, false};
  if (!finding.contradiction) {
    finding = glance_by_boxes(&narrowed);
    finding.satisfiable &= !narrowed.relaxed;
  }
  if (!is_final(finding))
    finding = follow(narrowed, plan, allowance);
  arena_release(system->ring->arena, mark);
  return finding;
}

// Goes on with the plan under each answer to the question.
static Finding by_cases(const System *system, Question question, const Plan *plan,
                        Allowance allowance) {
  if (++allowance.depth > MAX_DEPTH || is_spent(system, allowance))
    return (Finding){0};
  Known assumed = known_assume(system->steps, system->ring, question.poly, question.relation);
  Finding finding = in_case(system, assumed, plan, allowance);
  if (!finding.contradiction ||
      !known_refute(system->steps, system->ring, &assumed, finding.contradiction))
    return finding;
  return in_case(system, assumed, plan, allowance);
}

// This and `solve` own the system's lists.
static Finding follow(System system, const Plan *plan, Allowance allowance) {
  Question question = eliminate_unknown(&system, plan);
  return question.relation && !system.contradiction ? by_cases(&system, question, plan, allowance)
                                                    : solve(system, allowance);
}

static Finding by_plans(const System *system, Allowance allowance) {
  const Heap *heap = system->ring->arena->heap;
  Plans plans = system_plans(system);
  if (plans.count && plans.items[0].is_free) {
    Finding glance = glance_by_boxes(system);
    return is_final(glance) ? glance : follow(system_copy(system), &plans.items[0], allowance);
  }
  Finding finding = by_boxes(system, plans.count ? work_share(heap, allowance.work_limit, 1, 8)
                                                 : allowance.work_limit);
  uint32_t count = plans.count < MAX_PLANS ? plans.count : MAX_PLANS;
  for (uint32_t i = 0; i < count && !is_final(finding) && !is_spent(system, allowance); i++) {
    ArenaMark mark = arena_mark(system->ring->arena);
    Allowance share = {work_share(heap, allowance.work_limit, 5, 8), allowance.depth};
    finding = follow(system_copy(system), &plans.items[i], share);
    arena_release(system->ring->arena, mark);
  }
  return is_final(finding) || !count ? finding : by_boxes(system, allowance.work_limit);
}

static Finding solve(System system, Allowance allowance) {
  if (!system.contradiction)
    by_single_variables(&system, allowance.work_limit);
  if (system.contradiction || system.knowns.count == 0)
    return (Finding){system.contradiction, !system.contradiction && !system.relaxed};
  if (++allowance.depth > MAX_DEPTH || is_spent(&system, allowance))
    return (Finding){0};
  drop_what_bounds_imply(&system);
  // From here on, what matters is whether this very system has a solution.
  bool relaxed = system.relaxed;
  system.relaxed = false;
  Finding finding = by_plans(&system, allowance);
  finding.satisfiable &= !relaxed;
  return finding;
}

Finding system_solve(const System *system, uint64_t work_limit) {
  return solve(system_copy(system), (Allowance){work_limit, 0});
}
