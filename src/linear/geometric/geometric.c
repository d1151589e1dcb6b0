#include "linear/geometric/geometric.h"

#include <stdlib.h>

// With room for the entries of one, delta and the parameters.
static Entry *column_entries(System *system, Arena *arena, Form form, uint32_t room) {
  Entry *entries = ARENA_ARRAY(arena, Entry, form.count + room);
  for (uint32_t i = 0; i < form.count; i++) {
    Entry entry = form.entries[i];
    entries[i] = (Entry){COORDINATE_COLUMNS + system_unknown(system, entry.variable)->rank,
                         entry.coefficient};
  }
  return entries;
}

Form geometric_form(System *system, Arena *arena, Form form, Q one, Q delta) {
  Entry *entries = column_entries(system, arena, form, 2);
  uint32_t count = form.count;
  if (!q_is_zero(one))
    entries[count++] = (Entry){COORDINATE_ONE, one};
  if (!q_is_zero(delta))
    entries[count++] = (Entry){COORDINATE_DELTA, delta};
  return (Form){entries, count};
}

static void cut(System *system, Polyhedron *polyhedron, Form form, Summand origin) {
  if (cone_cut(&polyhedron->cone, &system->scratch, form))
    VEC_ADD(&system->cache, polyhedron->origins, origin);
}

void polyhedron_start(System *system, Polyhedron *polyhedron, uint32_t columns,
                      uint32_t most_rows) {
  Arena *cache = &system->cache;
  Form none = {0};
  cone_init(&polyhedron->cone, cache, COORDINATE_COLUMNS + columns + polyhedron->parameter_count,
            most_rows + 2);
  cut(system, polyhedron, geometric_form(system, cache, none, Q_ZERO, Q_ONE), (Summand){0});
  cut(system, polyhedron, geometric_form(system, cache, none, Q_ONE, Q_MINUS_ONE), (Summand){0});
}

// Writes the entries for the row's constant, and returns their number. The polyhedron's parameters
// are the least of its rows', so they come first among the shares.
static uint32_t constant_entries(Arena *arena, const Polyhedron *polyhedron, const Row *row,
                                 Entry *entries) {
  uint32_t count = 0, first = polyhedron->cone.dimension - polyhedron->parameter_count;
  Q rest = row->constant;
  for (uint32_t i = 0; i < polyhedron->parameter_count && count < row->shares.count; i++) {
    Share share = row->shares.items[count];
    if (!q_equal(share.parameter, polyhedron->parameters[i]))
      continue;
    entries[count++] = (Entry){first + i, share.multiple};
    rest = q_sub(arena, rest, q_mul(arena, share.multiple, share.parameter));
  }
  if (!q_is_zero(rest))
    entries[count++] = (Entry){COORDINATE_ONE, rest};
  return count;
}

void polyhedron_cut(System *system, Polyhedron *polyhedron, Row *row) {
  Arena *cache = &system->cache;
  uint32_t count = row->form.count;
  system_spend(system, 5 + 2 * ((uint64_t)count + polyhedron->parameter_count));
  Entry *entries = column_entries(system, cache, row->form, 2 + polyhedron->parameter_count);
  count += constant_entries(cache, polyhedron, row, entries + count);
  Q scale = q_inverse(cache, form_content(cache, (Form){entries, count}, Q_ZERO));
  for (uint32_t i = 0; i < count; i++)
    entries[i].coefficient = q_mul(cache, scale, entries[i].coefficient);
  if (row->relation == REL_GT)
    entries[count++] = (Entry){COORDINATE_DELTA, Q_MINUS_ONE};
  cut(system, polyhedron, (Form){entries, count}, (Summand){row, scale});
}

// Adds the rows that make up a form that is nonnegative on the cone.
static void polyhedron_prove(System *system, const Polyhedron *polyhedron, Form form,
                             Summands *proof) {
  Arena *scratch = &system->scratch;
  const Q *weights = cone_weights(&polyhedron->cone, scratch, form);
  for (uint32_t i = 0; i < polyhedron->origins.count; i++) {
    Summand origin = polyhedron->origins.items[i];
    if (origin.row && !q_is_zero(weights[i]))
      VEC_ADD(scratch, *proof, (Summand){origin.row, q_mul(scratch, weights[i], origin.weight)});
  }
}

static bool has_solution(const Cone *cone) {
  for (uint32_t i = 0; i < cone->rays.count; i++)
    if (!q_is_zero(cone->rays.items[i].coordinates[COORDINATE_DELTA]))
      return true;
  return false;
}

static Q sum_of_rays(Arena *arena, const Cone *cone, uint32_t coordinate) {
  Q sum = Q_ZERO;
  budget_spend(arena->heap->budget, 1 + cone->rays.count / 3);
  for (uint32_t i = 0; i < cone->rays.count; i++)
    sum = q_add(arena, sum, cone->rays.items[i].coordinates[coordinate]);
  return sum;
}

// The sum of the rays is inside the cone, so it makes no inequality tight that need not be.
static void choose_values(System *system, const Component *component, const Cone *cone) {
  Arena *scratch = &system->scratch;
  Q one = sum_of_rays(scratch, cone, COORDINATE_ONE);
  for (uint32_t i = 0; i < component->columns.count; i++) {
    Q value = q_div(scratch, sum_of_rays(scratch, cone, COORDINATE_COLUMNS + i), one);
    system_unknown(system, component->columns.items[i])->value = q_keep(&system->cache, value);
  }
}

typedef struct {
  uint32_t newest_variable, position;
} Turn;

static int by_turn(const void *first, const void *second) {
  const Turn *a = first, *b = second;
  if (a->newest_variable != b->newest_variable)
    return a->newest_variable < b->newest_variable ? -1 : 1;
  return (a->position < b->position) - (a->position > b->position);
}

// Cones on the way stay small if they take in one variable at a time; and a later row is often a
// stronger form of an earlier one, which then cuts nothing.
static const Turn *order_of_cuts(System *system, Rows rows) {
  Turn *turns = ARENA_ARRAY(&system->scratch, Turn, rows.count);
  for (uint32_t i = 0; i < rows.count; i++) {
    Form form = rows.items[i]->form;
    turns[i] = (Turn){form.entries[form.count - 1].variable, i};
  }
  qsort(turns, rows.count, sizeof(Turn), by_turn);
  return turns;
}

static bool solve(System *system, Component *component, Summands *conflict) {
  Arena *cache = &system->cache;
  Polyhedron *polyhedron = component->solved = ARENA_NEW(cache, Polyhedron);
  Rows rows = component->inequalities;
  Form none = {0};
  polyhedron_start(system, polyhedron, component->columns.count, rows.count);
  const Turn *turns = order_of_cuts(system, rows);
  for (uint32_t i = 0; i < rows.count; i++) {
    polyhedron_cut(system, polyhedron, rows.items[turns[i].position]);
    if (!has_solution(&polyhedron->cone)) {
      polyhedron_prove(system, polyhedron, geometric_form(system, cache, none, Q_ZERO, Q_MINUS_ONE),
                       conflict);
      return false;
    }
  }
  choose_values(system, component, &polyhedron->cone);
  return true;
}

// The greatest c with form >= c * coordinate on all rays, if there is one. Some ray has that
// coordinate positive, and none negative.
static bool least_ratio(Arena *arena, const Cone *cone, Form form, uint32_t coordinate, Q *least) {
  bool found = false;
  budget_spend(arena->heap->budget, 1 + (uint64_t)cone->rays.count * (2 + form.count) / 2);
  for (uint32_t i = 0; i < cone->rays.count; i++) {
    Generator ray = cone->rays.items[i];
    Q value = generator_dot(arena, ray, form), divisor = ray.coordinates[coordinate];
    if (q_is_zero(divisor)) {
      if (q_sign(value) < 0)
        return false;
    } else if (!found || q_compare(value, q_mul(arena, *least, divisor)) < 0) {
      *least = q_div(arena, value, divisor);
      found = true;
    }
  }
  return found;
}

// The bound is strict if it holds with some multiple of delta to spare, which only strict rows
// give.
static bool minimum(System *system, Component *component, Form form, Summands *proof) {
  Arena *scratch = &system->scratch;
  const Polyhedron *polyhedron = component->solved;
  const Cone *cone = &polyhedron->cone;
  Form objective = geometric_form(system, scratch, form, Q_ZERO, Q_ZERO);
  for (uint32_t i = 0; i < cone->lines.count; i++)
    if (!q_is_zero(generator_dot(scratch, cone->lines.items[i], objective)))
      return false;
  Q least = Q_ZERO, spare = Q_ZERO;
  if (!least_ratio(scratch, cone, objective, COORDINATE_ONE, &least))
    return false;
  const Polyhedron *lifted = geometric_lifted(system, component);
  if (lifted) {
    polyhedron_prove(system, lifted, geometric_best_half_space(system, lifted, objective), proof);
    return true;
  }
  Q constant = q_neg(scratch, least);
  least_ratio(scratch, cone, geometric_form(system, scratch, form, constant, Q_ZERO),
              COORDINATE_DELTA, &spare);
  polyhedron_prove(system, polyhedron,
                   geometric_form(system, scratch, form, constant, q_neg(scratch, spare)), proof);
  return true;
}

Engine *geometric_new(Heap *heap) {
  static const Solver solver = {solve, minimum, geometric_normals, .reads_shares = true};
  System *system = heap_alloc(heap, sizeof *system);
  system_init(system, heap, &solver);
  return &system->engine;
}
