#include "mirror.h"

#include <stdlib.h>

Mirror *mirror_new(EngineKind kind) {
  Mirror *mirror = calloc(1, sizeof *mirror);
  if (!mirror)
    abort();
  workspace_init(&mirror->memory);
  mirror->engine = engine_new(&mirror->memory.heap, kind, &mirror->counters);
  return mirror;
}

void mirror_free(Mirror *mirror) {
  workspace_clear(&mirror->memory);
  free(mirror);
}

static Arena *emptied_arena(Mirror *mirror) {
  arena_release(&mirror->memory.arena, (ArenaMark){0});
  return &mirror->memory.arena;
}

static Form sparse(const Mirror *mirror, Arena *arena, const Dense *form) {
  Entry *entries = ARENA_ARRAY(arena, Entry, MAX_VARIABLES);
  uint32_t count = 0;
  for (uint32_t i = mirror->variables; i-- > 0;)
    if (!q_is_zero(form->of[i]))
      entries[count++] = (Entry){mirror->handles[i], q_keep(arena, form->of[i])};
  return (Form){entries, count};
}

static Pushed *record(Mirror *mirror, Pushed item) {
  assert_true(mirror->size < MAX_ITEMS);
  item.variables_before = mirror->variables;
  mirror->stack[mirror->size] = item;
  return &mirror->stack[mirror->size++];
}

void mirror_variable(Mirror *mirror) {
  record(mirror, (Pushed){.kind = PUSHED_VARIABLE});
  mirror->handles[mirror->variables++] = mirror->engine->methods->variable(mirror->engine);
}

void mirror_define(Mirror *mirror, const Dense *form) {
  record(mirror, (Pushed){.kind = PUSHED_DEFINITION, .form = *form});
  Form given = sparse(mirror, emptied_arena(mirror), form);
  mirror->handles[mirror->variables++] = mirror->engine->methods->define(mirror->engine, given);
}

void mirror_constrain(Mirror *mirror, const Dense *form, Q constant, Relation relation) {
  const Pushed *item = record(mirror, (Pushed){PUSHED_CONSTRAINT, *form, constant, relation, 0});
  Arena *arena = emptied_arena(mirror);
  mirror->engine->methods->constrain(mirror->engine, sparse(mirror, arena, form),
                                     q_keep(arena, constant), relation, item);
}

void mirror_constrain_with_parameters(Mirror *mirror, const Dense *form, Q sum, Shares constant,
                                      Relation relation) {
  const Pushed *item = record(mirror, (Pushed){PUSHED_CONSTRAINT, *form, sum, relation, 0});
  Arena *arena = emptied_arena(mirror);
  Share *copies = ARENA_ARRAY(arena, Share, constant.count);
  for (uint32_t i = 0; i < constant.count; i++)
    copies[i] = (Share){q_keep(arena, constant.items[i].parameter),
                        q_keep(arena, constant.items[i].multiple)};
  engine_constrain_with_parameters(mirror->engine, arena, sparse(mirror, arena, form),
                                   (Shares){copies, constant.count}, relation, item);
}

void mirror_retract(Mirror *mirror, uint32_t size) {
  if (size < mirror->size)
    mirror->variables = mirror->stack[size].variables_before;
  mirror->size = size;
  mirror->engine->methods->retract(mirror->engine, size);
}

static void add_multiple(Arena *arena, Dense *sum, Q factor, const Dense *form) {
  for (uint32_t i = 0; i < MAX_VARIABLES; i++)
    sum->of[i] = q_add(arena, sum->of[i], q_mul(arena, factor, form->of[i]));
}

static void verify_weights(Mirror *mirror, const Dense *form, Consequence answer) {
  Arena *arena = &mirror->memory.arena;
  Dense rest = *form;
  Q constant = Q_ZERO;
  bool strict = false;
  for (uint32_t i = 0; i < answer.count; i++) {
    const Pushed *item = answer.parts[i].reason;
    Q weight = answer.parts[i].weight;
    assert_true(item >= mirror->stack && item < mirror->stack + mirror->size);
    assert_int_equal(item->kind, PUSHED_CONSTRAINT);
    assert_true(item->relation == REL_EQ ? !q_is_zero(weight) : q_sign(weight) > 0);
    add_multiple(arena, &rest, q_neg(arena, weight), &item->form);
    constant = q_add(arena, constant, q_mul(arena, weight, item->constant));
    strict |= item->relation == REL_GT;
  }
  assert_true(q_equal(constant, answer.constant));
  assert_int_equal(strict, answer.strict);
  for (uint32_t i = mirror->size; i-- > 0;) {
    const Pushed *item = &mirror->stack[i];
    if (item->kind == PUSHED_DEFINITION)
      add_multiple(arena, &rest, rest.of[item->variables_before], &item->form);
    else if (item->kind == PUSHED_VARIABLE)
      assert_true(q_is_zero(rest.of[item->variables_before]));
  }
}

static Value evaluate(Mirror *mirror, const Value *values, const Dense *form, Q constant) {
  Arena *arena = &mirror->memory.arena;
  Value sum = {constant, Q_ZERO};
  for (uint32_t i = 0; i < mirror->variables; i++) {
    sum.standard = q_add(arena, sum.standard, q_mul(arena, form->of[i], values[i].standard));
    sum.infinitesimal =
        q_add(arena, sum.infinitesimal, q_mul(arena, form->of[i], values[i].infinitesimal));
  }
  return sum;
}

static void verify_solution(Mirror *mirror) {
  Value values[MAX_VARIABLES] = {0};
  for (uint32_t i = 0; i < mirror->variables; i++)
    values[i] = mirror->engine->methods->value(mirror->engine, mirror->handles[i]);
  for (uint32_t i = 0; i < mirror->size; i++) {
    const Pushed *item = &mirror->stack[i];
    Value sum = evaluate(mirror, values, &item->form, item->constant);
    if (item->kind == PUSHED_DEFINITION) {
      assert_true(q_equal(sum.standard, values[item->variables_before].standard));
      assert_true(q_equal(sum.infinitesimal, values[item->variables_before].infinitesimal));
    } else if (item->kind == PUSHED_CONSTRAINT) {
      int sign = q_sign(q_is_zero(sum.standard) ? sum.infinitesimal : sum.standard);
      assert_true(relation_of_sign(sign) & item->relation);
    }
  }
}

bool mirror_check(Mirror *mirror) {
  assert_int_equal(mirror->engine->size, mirror->size);
  Consequence conflict;
  if (mirror->engine->methods->check(mirror->engine, emptied_arena(mirror), &conflict)) {
    verify_solution(mirror);
    return true;
  }
  verify_weights(mirror, &(Dense){0}, conflict);
  assert_true(q_sign(conflict.constant) < (conflict.strict ? 1 : 0));
  return false;
}

bool mirror_minimum(Mirror *mirror, const Dense *form, const Q *floor, Consequence *bound) {
  Arena *arena = emptied_arena(mirror);
  Engine *engine = mirror->engine;
  bool found = engine->methods->minimum(engine, arena, sparse(mirror, arena, form), floor, bound);
  if (found)
    verify_weights(mirror, form, *bound);
  verify_solution(mirror);
  return found;
}

uint32_t mirror_project(Mirror *mirror, uint32_t x, uint32_t y, HalfPlane planes[2]) {
  uint32_t count = mirror->engine->methods->project(mirror->engine, emptied_arena(mirror),
                                                    mirror->handles[x], mirror->handles[y], planes);
  assert_true(count <= 2);
  for (uint32_t i = 0; i < count; i++) {
    Dense form = {0};
    form.of[x] = planes[i].a;
    form.of[y] = planes[i].b;
    assert_false(q_is_zero(planes[i].a) && q_is_zero(planes[i].b));
    assert_true(q_sign(planes[i].consequence.constant) <= 0);
    verify_weights(mirror, &form, planes[i].consequence);
  }
  verify_solution(mirror);
  return count;
}
