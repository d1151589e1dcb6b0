#include "linear/fm/fm.h"

#include "linear/fm/stage.h"

static Eliminator *prepared(System *system) {
  Eliminator *eliminator = (Eliminator *)system;
  while (eliminator->notes.count < system->variables + 2)
    VEC_PUSH(system->heap, eliminator->notes, (Note){0});
  return eliminator;
}

// A number in the interval, away from its ends unless they meet, and an integer if that is easy.
static Q number_between(Arena *arena, const Q *lower, const Q *upper) {
  if (!upper)
    return lower ? q_add(arena, q_floor(arena, *lower), Q_ONE) : Q_ZERO;
  if (!lower)
    return q_sub(arena, q_ceil(arena, *upper), Q_ONE);
  Q middle = q_div(arena, q_add(arena, *lower, *upper), q_small(2)), whole = q_floor(arena, middle);
  return q_compare(whole, *lower) > 0 ? whole : middle;
}

// The variables of later stages have their values, and this one's is 0 so far.
static void choose_value(System *system, const Stage *stage, uint32_t variable) {
  Arena *scratch = &system->scratch;
  Q ends[2];
  const Q *found[2] = {NULL, NULL};
  system_spend(system, 5 + (uint64_t)stage->count);
  for (uint32_t i = 0; i < stage->count; i++) {
    const Row *row = stage->facts[i].row;
    Q coefficient = form_coefficient(row->form, variable);
    if (q_is_zero(coefficient))
      continue;
    Q rest = q_add(scratch, system_evaluate(system, scratch, row->form), row->constant);
    Q end = q_div(scratch, q_neg(scratch, rest), coefficient);
    int is_upper = q_sign(coefficient) < 0;
    if (!found[is_upper] || q_compare(end, ends[is_upper]) == q_sign(coefficient)) {
      ends[is_upper] = end;
      found[is_upper] = &ends[is_upper];
    }
  }
  system_unknown(system, variable)->value =
      q_keep(&system->cache, number_between(scratch, found[0], found[1]));
}

static bool solve(System *system, Component *component, Summands *conflict) {
  Eliminator *eliminator = prepared(system);
  Stage *stage = component->solved =
      stage_first(eliminator, &system->cache, component->inequalities);
  VEC(Stage *) path = {0};
  while (!stage->contradiction && stage->count > 0) {
    VEC_ADD(&system->scratch, path, stage);
    stage = stage_next(eliminator, &system->cache, stage, stage_choose(eliminator, stage));
  }
  if (stage->contradiction) {
    VEC_ADD(&system->scratch, *conflict, row_as_conflict(stage->contradiction));
    return false;
  }
  while (path.count) {
    stage = VEC_POP(path);
    choose_value(system, stage, stage_choose(eliminator, stage)->variable);
  }
  return true;
}

static Stage *eliminate_unkept(Eliminator *eliminator, Arena *arena, Stage *stage) {
  for (Choice *choice; (choice = stage_choose(eliminator, stage));)
    stage = stage_next(eliminator, arena, stage, choice);
  return stage;
}

static void keep(Eliminator *eliminator, Form form, bool kept) {
  for (uint32_t i = 0; i < form.count; i++)
    eliminator->notes.items[form.entries[i].variable].kept = kept;
}

// Adds the rows that the piece's component has on the piece's variables alone.
static void add_shadow(Eliminator *eliminator, Piece piece, Rows *rows) {
  keep(eliminator, piece.x, true);
  keep(eliminator, piece.y, true);
  const Stage *stage =
      eliminate_unkept(eliminator, &eliminator->system.cache, piece.component->solved);
  keep(eliminator, piece.x, false);
  keep(eliminator, piece.y, false);
  for (uint32_t i = 0; i < stage->count; i++)
    VEC_ADD(&eliminator->system.scratch, *rows, stage->facts[i].row);
}

// form + constant - axis = 0
static Row *naming(Arena *arena, Form form, Q constant, uint32_t axis) {
  Entry *entries = ARENA_ARRAY(arena, Entry, form.count + 1);
  for (uint32_t i = 0; i < form.count; i++)
    entries[i] = form.entries[i];
  entries[form.count] = (Entry){axis, Q_MINUS_ONE};
  Row *row = ARENA_NEW(arena, Row);
  *row = (Row){.form = {entries, form.count + 1}, .constant = constant, .relation = REL_EQ};
  return row;
}

// Substitutes a naming into the rows. One that has only axes left joins them as two inequalities.
static void introduce(System *system, Rows *rows, Row *equation) {
  Arena *scratch = &system->scratch;
  uint32_t variable = equation->form.entries[0].variable;
  if (variable < system->variables) {
    for (uint32_t i = 0; i < rows->count; i++)
      rows->items[i] = row_substitute(scratch, rows->items[i], equation, variable);
    return;
  }
  for (int sign = -1; sign <= 1; sign += 2) {
    Row *half = row_combine(scratch, (Summand){equation, q_small(sign)}, (Summand){0});
    half->relation = REL_GE;
    VEC_ADD(scratch, *rows, half);
  }
}

static const Stage *onto_axes(Eliminator *eliminator, Rows rows) {
  Arena *scratch = &eliminator->system.scratch;
  Note *axes = &eliminator->notes.items[eliminator->system.variables];
  axes[0].kept = axes[1].kept = true;
  const Stage *stage =
      eliminate_unkept(eliminator, scratch, stage_first(eliminator, scratch, rows));
  axes[0].kept = axes[1].kept = false;
  return stage;
}

static bool minimum(System *system, Component *component, Form form, Summands *proof) {
  Eliminator *eliminator = prepared(system);
  Rows rows = {0};
  add_shadow(eliminator, (Piece){.component = component, .x = form}, &rows);
  introduce(system, &rows, naming(&system->scratch, form, Q_ZERO, system->variables));
  const Stage *stage = onto_axes(eliminator, rows);
  for (uint32_t i = 0; i < stage->count; i++) {
    Row *row = stage->facts[i].row;
    if (q_is_one(row->form.entries[0].coefficient)) {
      VEC_ADD(&system->scratch, *proof, (Summand){row, Q_ONE});
      return true;
    }
  }
  return false;
}

static Direction normal_of(const System *system, const Row *row) {
  return (Direction){form_coefficient(row->form, system->variables),
                     form_coefficient(row->form, system->variables + 1)};
}

// The cone of a region of the plane. The constant goes as a variable would that is positive: a row
// in which it is not positive holds without it, and any other must have it cancelled.
static Wedge cone_of(System *system, const Stage *plane) {
  Arena *scratch = &system->scratch;
  Wedge cone = {0};
  for (uint32_t i = 0; i < plane->count; i++) {
    Row *row = plane->facts[i].row;
    if (q_sign(row->constant) <= 0)
      wedge_cut(scratch, &cone, normal_of(system, row));
    for (uint32_t j = 0; j < plane->count && q_sign(row->constant) < 0; j++) {
      Row *other = plane->facts[j].row;
      if (q_sign(other->constant) <= 0)
        continue;
      const Row *sum = row_combine(scratch, (Summand){row, other->constant},
                                   (Summand){other, q_neg(scratch, row->constant)});
      wedge_cut(scratch, &cone, normal_of(system, sum));
    }
  }
  return cone;
}

static const Stage *onto_plane(System *system, const Projection *projection) {
  Eliminator *eliminator = prepared(system);
  Arena *scratch = &system->scratch;
  Rows rows = {0};
  for (uint32_t i = 0; i < projection->pieces.count; i++)
    if (projection->pieces.items[i].component)
      add_shadow(eliminator, projection->pieces.items[i], &rows);
  Row *x = naming(scratch, projection->x, projection->offset.x, system->variables);
  Row *y = naming(scratch, projection->y, projection->offset.y, system->variables + 1);
  introduce(system, &rows, x);
  introduce(system, &rows, row_substitute(scratch, y, x, x->form.entries[0].variable));
  return onto_axes(eliminator, rows);
}

static uint32_t normals_of(System *system, const Projection *projection, Direction normals[2]) {
  Wedge cone = cone_of(system, onto_plane(system, projection));
  if (cone.shape == WEDGE_PLANE || cone.shape == WEDGE_ORIGIN)
    return 0;
  normals[0] = direction_anticlockwise(&system->scratch, cone.right);
  normals[1] =
      direction_clockwise(&system->scratch, cone.shape == WEDGE_LINE ? cone.right : cone.left);
  return cone.shape == WEDGE_HALF ? 1 : 2;
}

Engine *fm_new(Heap *heap) {
  static const Solver solver = {solve, minimum, normals_of, .reads_shares = false};
  Eliminator *eliminator = heap_alloc(heap, sizeof *eliminator);
  system_init(&eliminator->system, heap, &solver);
  return &eliminator->system.engine;
}
