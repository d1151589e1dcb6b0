// The questions to a system that has a solution. A form is expanded, reduced by the equations and
// split among the components, which are independent: its minimum is the sum of theirs.
#include "linear/system/system.h"

#include <assert.h>

Value system_value(Engine *engine, uint32_t variable) {
  System *system = (System *)engine;
  const Unknown *unknown = system_unknown(system, variable);
  if (!unknown->defined)
    return (Value){.standard = unknown->value};
  return (Value){.standard = system_evaluate(system, &system->scratch, unknown->expansion)};
}

// A row over columns whose left side equals the form at each solution.
static Row *over_columns(System *system, Form form) {
  Row *row = ARENA_NEW(&system->scratch, Row);
  row->form = system_expand(system, &system->scratch, form);
  row->relation = REL_EQ;
  return system_reduce(system, &system->scratch, row);
}

static Piece *piece_of(System *system, Projection *projection, uint32_t variable) {
  Component *component = system_unknown(system, variable)->component;
  uint32_t count = projection->pieces.count;
  if (component && component->piece < count &&
      projection->pieces.items[component->piece].component == component)
    return &projection->pieces.items[component->piece];
  if (component)
    component->piece = count;
  VEC_ADD(&system->scratch, projection->pieces, (Piece){.component = component});
  return &VEC_LAST(projection->pieces);
}

// The form's entries double in number whenever they are full.
static void append(Arena *arena, Form *form, Entry entry) {
  Entry *entries = (Entry *)form->entries;
  if ((form->count & (form->count - 1)) == 0) {
    entries = ARENA_ARRAY(arena, Entry, form->count ? 2 * form->count : 1);
    for (uint32_t i = 0; i < form->count; i++)
      entries[i] = form->entries[i];
  }
  entries[form->count] = entry;
  *form = (Form){entries, form->count + 1};
}

static Projection split(System *system, Form x, Form y) {
  Projection projection = {.x = x, .y = y};
  system_spend(system, 2 + 3 * ((uint64_t)x.count + y.count));
  for (uint32_t i = 0, j = 0; i < x.count || j < y.count;) {
    uint32_t next_x = i < x.count ? x.entries[i].variable : UINT32_MAX;
    uint32_t next_y = j < y.count ? y.entries[j].variable : UINT32_MAX;
    Piece *piece = piece_of(system, &projection, next_x < next_y ? next_x : next_y);
    if (i < x.count && next_x <= next_y)
      append(&system->scratch, &piece->x, x.entries[i++]);
    if (j < y.count && next_y <= next_x)
      append(&system->scratch, &piece->y, y.entries[j++]);
  }
  return projection;
}

static bool find_minimum(System *system, Arena *out, Form form, const Q *floor,
                         Consequence *bound) {
  Arena *scratch = &system->scratch;
  Row *objective = over_columns(system, form);
  for (uint32_t i = 0; i < objective->form.count; i++)
    if (!system_unknown(system, objective->form.entries[i].variable)->component)
      return false;
  if (floor) {
    Q now = q_add(scratch, system_evaluate(system, scratch, objective->form), objective->constant);
    if (q_compare(now, *floor) < 0)
      return false;
  }
  // The objective is the form plus some equations, which the proof takes away again.
  Summands proof = {0};
  VEC_ADD(scratch, proof, (Summand){objective, Q_MINUS_ONE});
  Projection parts = split(system, objective->form, (Form){0});
  for (uint32_t i = 0; i < parts.pieces.count; i++) {
    Piece piece = parts.pieces.items[i];
    if (!system->solver->minimum(system, piece.component, piece.x, &proof))
      return false;
  }
  *bound = rows_explain(scratch, out, proof);
  return true;
}

bool system_minimum(Engine *engine, Arena *out, Form form, const Q *floor, Consequence *bound) {
  bool found = find_minimum((System *)engine, out, form, floor, bound);
  system_tidy((System *)engine);
  return found;
}

uint32_t system_project(Engine *engine, Arena *out, uint32_t x, uint32_t y, HalfPlane planes[2]) {
  System *system = (System *)engine;
  const Row *first = over_columns(system, (Form){&(Entry){x, Q_ONE}, 1});
  const Row *second = over_columns(system, (Form){&(Entry){y, Q_ONE}, 1});
  Projection projection = split(system, first->form, second->form);
  projection.offset = (Direction){first->constant, second->constant};
  Direction normals[2];
  uint32_t count = system->solver->normals(system, &projection, normals);
  for (uint32_t i = 0; i < count; i++) {
    Direction normal = direction_reduced(out, normals[i]);
    planes[i] = (HalfPlane){.a = normal.x, .b = normal.y};
    Entry entries[2];
    Form form = half_plane_form(&planes[i], x, y, entries);
    bool bounded = find_minimum(system, out, form, NULL, &planes[i].consequence);
    assert(bounded);
    (void)bounded;
  }
  system_tidy(system);
  return count;
}
