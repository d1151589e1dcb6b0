// Which variable to take out. A cost is a guess at the size of what comes out, over all its cases.
#include <math.h>
#include <stdlib.h>

#include "modules/elimination/project.h"

enum { MAX_PASSED_OVER = 1, MAX_COST = 100000, LOSS_COST = 400 };

// How one Known has the unknown.
typedef struct {
  const Known *known;
  uint32_t degree;
  int side;    // of the leading coefficient, if that is a number; else 0
  double size; // the total degree of the coefficients
} Occurrence;

typedef VEC(Occurrence) Occurrences;

static uint32_t step_of(const System *system, uint32_t variable) {
  uint32_t step = 0;
  for (uint32_t i = 0; i < system->knowns.count && step != 1; i++) {
    Poly p = system->knowns.items[i].poly;
    for (uint32_t k = 0; k < p.count; k++) {
      for (uint32_t other = p.items[k].exponents.of[variable]; other;) {
        uint32_t rest = step % other;
        step = other;
        other = rest;
      }
    }
  }
  return step;
}

static Occurrences occurrences_of(const System *system, const Plan *plan) {
  Ring *ring = system->ring;
  Occurrences found = {0};
  for (uint32_t i = 0; i < system->knowns.count; i++) {
    const Known *known = &system->knowns.items[i];
    uint32_t degree = poly_degree_in(known->poly, plan->variable);
    budget_spend(ring->arena->heap->budget, 2 + known->poly.count);
    if (degree == 0)
      continue;
    Poly lead = poly_coefficient(ring, known->poly, plan->variable, degree);
    Occurrence occurrence = {known, degree / plan->step,
                             poly_is_constant(lead) ? q_sign(poly_constant_term(lead)) : 0, 0};
    for (uint32_t k = 0; k < known->poly.count; k++) {
      const Exponents *exponents = &known->poly.items[k].exponents;
      occurrence.size = fmax(occurrence.size, exponents->degree - exponents->of[plan->variable]);
    }
    VEC_ADD(ring->arena, found, occurrence);
  }
  return found;
}

static double cost_of_degree(double degree) {
  return 1 + degree * degree;
}

static void cost_by_equation(Occurrences all, const Occurrence *equation, Plan *plan) {
  double cases = equation->side ? 1 : 2;
  for (const Occurrence *other = all.items; other < all.items + all.count; other++) {
    if (other == equation)
      continue;
    plan->cost += cost_of_degree(other->size * equation->degree + other->degree * equation->size);
    if (equation->degree == 2 && (other->degree > 1 || !other->side))
      cases *= 2;
  }
  plan->is_free = equation->degree == 1 && equation->side && plan->cost < 1000;
  plan->cost *= cases * equation->degree * equation->degree;
}

// False if there is no quadratic inequality to keep after those that are passed over.
static bool cost_by_pairs(Occurrences all, Plan *plan) {
  const Occurrence *quadratic = NULL;
  uint32_t quadratics = 0, lines = 0, pairs = 0, lost = 0;
  double cases = 1;
  for (const Occurrence *next = all.items; next < all.items + all.count; next++) {
    bool is_inequality = relation_side(next->known->relation) != 0;
    if (is_inequality && next->degree == 2 && quadratics++ == plan->passed_over)
      quadratic = next;
    else if (!is_inequality || next->degree > 1)
      lost += next->known->relation != REL_NE;
  }
  for (const Occurrence *line = all.items; line < all.items + all.count; line++) {
    if (line->degree > 1 || !relation_side(line->known->relation))
      continue;
    lines++;
    cases *= line->side ? 1 : 1.5;
    if (quadratic)
      plan->cost += 2 * cost_of_degree(quadratic->size + 2 * line->size);
    for (const Occurrence *other = all.items; other < line; other++) {
      if (other->degree == 1 && other->side * line->side <= 0) {
        pairs++;
        plan->cost += cost_of_degree(other->size + line->size);
      }
    }
  }
  if (quadratic)
    plan->cost = (plan->cost + cost_of_degree(2 * quadratic->size)) * (quadratic->side ? 1.5 : 3);
  plan->is_free = !quadratic && !lost && cases == 1 && pairs <= lines;
  plan->cost = (plan->cost * cases + LOSS_COST * lost) * (1 + lost);
  return quadratic || (plan->passed_over == 0 && (pairs || !lost));
}

static const Occurrence *lowest_equation(Occurrences all) {
  const Occurrence *best = NULL;
  for (const Occurrence *next = all.items; next < all.items + all.count; next++)
    if (next->known->relation == REL_EQ && next->degree <= 2 &&
        (!best || next->degree < best->degree || (next->degree == best->degree && next->side)))
      best = next;
  return best;
}

static int cheaper_first(const void *first, const void *second) {
  const Plan *a = first, *b = second;
  if (a->is_free != b->is_free)
    return a->is_free ? -1 : 1;
  if (a->cost != b->cost)
    return a->cost < b->cost ? -1 : 1;
  return a->variable != b->variable ? (int)b->variable - (int)a->variable
                                    : (int)a->passed_over - (int)b->passed_over;
}

Plans system_plans(const System *system) {
  Plans plans = {0};
  for (uint32_t variable = 0; variable < system->ring->variable_count; variable++) {
    Plan blank = {.variable = variable, .step = step_of(system, variable)};
    if (blank.step == 0)
      continue;
    Occurrences all = occurrences_of(system, &blank);
    const Occurrence *equation = lowest_equation(all);
    for (; blank.passed_over <= (equation ? 0 : MAX_PASSED_OVER); blank.passed_over++) {
      Plan plan = blank;
      if (equation)
        cost_by_equation(all, equation, &plan);
      if ((equation || cost_by_pairs(all, &plan)) && plan.cost < MAX_COST)
        VEC_ADD(system->ring->arena, plans, plan);
    }
  }
  if (plans.count)
    qsort(plans.items, plans.count, sizeof *plans.items, cheaper_first);
  return plans;
}
