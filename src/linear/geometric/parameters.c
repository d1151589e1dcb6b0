// Bounds by way of the parameters (paper, section 4.2).
//
// The lifted cone has a coordinate for each parameter, which is free there. Its rays are projected
// onto the objective, the parameters, one and delta. The half-spaces of that shadow are the rays of
// its dual, so a second double description finds them. Each holds for all values of the parameters;
// the values only choose among them.
#include "linear/geometric/geometric.h"

#include <assert.h>

// The coordinates of the shadow. Delta and one are where they are in the cone.
enum { SHADOW_OBJECTIVE = COORDINATE_COLUMNS, SHADOW_PARAMETERS };

// Keeps the least parameters, in order. Among logarithms those are of the small primes, which many
// constants share; a large one mostly comes from a single rounded bound.
static void offer_parameter(Polyhedron *lifted, Q parameter) {
  uint32_t place = 0;
  while (place < lifted->parameter_count && q_compare(lifted->parameters[place], parameter) < 0)
    place++;
  if (place == MAX_PARAMETERS ||
      (place < lifted->parameter_count && q_equal(lifted->parameters[place], parameter)))
    return;
  if (lifted->parameter_count < MAX_PARAMETERS)
    lifted->parameter_count++;
  for (uint32_t i = lifted->parameter_count - 1; i > place; i--)
    lifted->parameters[i] = lifted->parameters[i - 1];
  lifted->parameters[place] = parameter;
}

// A row that cut nothing off at the parameters' values is in no best bound that the others do not
// give as well, so it is left out.
static Polyhedron *lift(System *system, Polyhedron *folded, uint32_t columns) {
  Polyhedron *lifted = ARENA_NEW(&system->cache, Polyhedron);
  Summands origins = folded->origins;
  for (uint32_t i = 0; i < origins.count; i++) {
    Shares shares = origins.items[i].row ? origins.items[i].row->shares : (Shares){0};
    system_spend(system, 1 + (uint64_t)shares.count);
    for (uint32_t j = 0; j < shares.count; j++)
      offer_parameter(lifted, shares.items[j].parameter);
  }
  if (lifted->parameter_count == 0)
    return folded;
  polyhedron_start(system, lifted, columns, origins.count);
  for (uint32_t i = 0; i < origins.count; i++)
    if (origins.items[i].row)
      polyhedron_cut(system, lifted, origins.items[i].row);
  return lifted;
}

const Polyhedron *geometric_lifted(System *system, const Component *component) {
  Polyhedron *folded = component->solved;
  if (!folded->lifted)
    folded->lifted = lift(system, folded, component->columns.count);
  return folded->lifted == folded ? NULL : folded->lifted;
}

// The cone's coordinate for one of the shadow's other than the objective.
static uint32_t in_cone(const Polyhedron *lifted, uint32_t coordinate) {
  if (coordinate < SHADOW_OBJECTIVE)
    return coordinate;
  return lifted->cone.dimension - lifted->parameter_count + (coordinate - SHADOW_PARAMETERS);
}

typedef struct {
  const Polyhedron *lifted;
  Arena *scratch;
  Form objective;
  Q unit;    // the shadow measures the objective in these, so that its rays are integers
  Cone dual; // its generators are the half-spaces that hold the generators projected so far
} Shadow;

static void project(Shadow *shadow, Generator generator, int sign) {
  Arena *arena = shadow->dual.arena;
  ArenaMark mark = arena_mark(arena);
  Entry *entries = ARENA_ARRAY(arena, Entry, shadow->dual.dimension);
  uint32_t count = 0;
  budget_spend(arena->heap->budget, 4 + (uint64_t)shadow->objective.count + shadow->dual.dimension);
  for (uint32_t i = 0; i < shadow->dual.dimension; i++) {
    Q value = i == SHADOW_OBJECTIVE
                  ? q_div(arena, generator_dot(arena, generator, shadow->objective), shadow->unit)
                  : generator.coordinates[in_cone(shadow->lifted, i)];
    if (!q_is_zero(value))
      entries[count++] = (Entry){i, q_signed(arena, sign, value)};
  }
  if (count == 0 || !cone_cut(&shadow->dual, shadow->scratch, (Form){entries, count}))
    arena_release(arena, mark);
}

// What a half-space adds to the objective at the parameters' values, once the objective has the
// coefficient 1 in it. Less is stronger.
static Value slack_of(const Shadow *shadow, const Q *normal) {
  Arena *scratch = shadow->scratch;
  Q sum = normal[COORDINATE_ONE];
  budget_spend(scratch->heap->budget, 8 + 2 * (uint64_t)shadow->dual.dimension);
  for (uint32_t i = 0; i < shadow->lifted->parameter_count; i++)
    sum = q_add(scratch, sum,
                q_mul(scratch, normal[SHADOW_PARAMETERS + i], shadow->lifted->parameters[i]));
  return (Value){q_div(scratch, sum, normal[SHADOW_OBJECTIVE]),
                 q_div(scratch, normal[COORDINATE_DELTA], normal[SHADOW_OBJECTIVE])};
}

// An equation that gives the objective cannot be bettered. Between half-spaces with the same
// constant, the one with more of delta to spare is strict if either is.
static const Q *strongest_normal(const Shadow *shadow) {
  const Cone *dual = &shadow->dual;
  for (uint32_t i = 0; i < dual->lines.count; i++)
    if (!q_is_zero(dual->lines.items[i].coordinates[SHADOW_OBJECTIVE]))
      return dual->lines.items[i].coordinates;
  const Q *best = NULL;
  Value least = {0};
  for (uint32_t i = 0; i < dual->rays.count; i++) {
    const Q *normal = dual->rays.items[i].coordinates;
    if (q_sign(normal[SHADOW_OBJECTIVE]) <= 0)
      continue;
    Value slack = slack_of(shadow, normal);
    int order = best ? q_compare(slack.standard, least.standard) : -1;
    if (order < 0 || (order == 0 && q_compare(slack.infinitesimal, least.infinitesimal) < 0)) {
      best = normal;
      least = slack;
    }
  }
  return best;
}

static Form half_space_of(const Shadow *shadow, const Q *normal) {
  Arena *scratch = shadow->scratch;
  Entry *entries = ARENA_ARRAY(scratch, Entry, shadow->objective.count + shadow->dual.dimension);
  uint32_t count = 0;
  for (; count < shadow->objective.count; count++)
    entries[count] = shadow->objective.entries[count];
  Q factor = q_div(scratch, shadow->unit, normal[SHADOW_OBJECTIVE]);
  for (uint32_t i = 0; i < shadow->dual.dimension; i++)
    if (i != SHADOW_OBJECTIVE && !q_is_zero(normal[i]))
      entries[count++] =
          (Entry){in_cone(shadow->lifted, i), q_keep(scratch, q_mul(scratch, factor, normal[i]))};
  return (Form){entries, count};
}

// The dual lies at the top of the cache for the time of the question.
Form geometric_best_half_space(System *system, const Polyhedron *lifted, Form objective) {
  const Cone *cone = &lifted->cone;
  Shadow shadow = {.lifted = lifted,
                   .scratch = &system->scratch,
                   .objective = objective,
                   .unit = form_content(&system->scratch, objective, Q_ZERO)};
  ArenaMark mark = arena_mark(&system->cache);
  cone_init(&shadow.dual, &system->cache, SHADOW_PARAMETERS + lifted->parameter_count,
            2 * cone->lines.count + cone->rays.count);
  for (uint32_t i = 0; i < cone->lines.count; i++) {
    project(&shadow, cone->lines.items[i], 1);
    project(&shadow, cone->lines.items[i], -1);
  }
  for (uint32_t i = 0; i < cone->rays.count; i++)
    project(&shadow, cone->rays.items[i], 1);
  const Q *normal = strongest_normal(&shadow);
  assert(normal);
  Form half_space = half_space_of(&shadow, normal);
  arena_release(&system->cache, mark);
  return half_space;
}
