// What a model says of symbols and of unspecified values. A table answers only when each of its
// points is shown to be the arguments or to differ from them, so it is a function however the
// arguments were computed.
#include <string.h>

#include "model/evaluate.h"

enum { MOST_RELIANCES = 6 };

Model *model_new(Heap *heap) {
  Model *model = heap_alloc(heap, sizeof *model);
  model->heap = heap;
  reals_init(&model->reals, heap);
  return model;
}

static void clear_mapping(Model *model, Mapping *mapping) {
  table_clear(model->heap, &mapping->index);
  *mapping = (Mapping){0};
}

void model_clear_tables(Model *model) {
  budget_spend(model->heap->budget, 1 + model->listed.count / 2);
  for (uint32_t i = 0; i < model->listed.count; i++)
    if (model->listed.items[i]->table.entries.count)
      clear_mapping(model, &model->listed.items[i]->table);
  for (int kind = 0; kind < UNSPECIFIED_COUNT; kind++)
    clear_mapping(model, &model->unspecified[kind]);
}

void model_reset(Model *model) {
  model_start(model);
  model_clear_tables(model);
  while (model->listed.count)
    *VEC_POP(model->listed) = (Meaning){0};
  model->reliances.count = 0;
  model->variables.count = 0;
  reals_reset(&model->reals);
}

Meaning *model_meaning(Model *model, const Symbol *symbol) {
  Meaning *meaning = PAGED_AT(model->heap, model->meanings, Meaning, symbol->id);
  if (!meaning->is_listed) {
    VEC_PUSH(model->heap, model->listed, meaning);
    meaning->is_listed = true;
  }
  return meaning;
}

Evaluation *model_evaluation(Model *model, const Expr *expr) {
  return PAGED_AT(model->heap, model->evaluations, Evaluation, expr->id);
}

// Any number stands for a truth value, by being positive; but only an integer for an Int.
static const Real *of_sort(Model *model, const Real *value, Sort sort) {
  if (sort == SORT_BOOL)
    return model_of_truth(model, real_test(&model->reals, value, REL_GT));
  return value && (sort == SORT_REAL || real_is_integer(value)) ? value : NULL;
}

const Real *model_variable(Model *model, const Symbol *variable) {
  const Real *value = model_meaning(model, variable)->value;
  return value ? of_sort(model, value, variable->sort) : real_small(&model->reals, 0);
}

static Entry *new_entry(Model *model, const Real *const *args, uint32_t arity) {
  Entry *entry = arena_alloc(&model->reals.arena, sizeof *entry + arity * sizeof(Real *));
  entry->arity = arity;
  memcpy(entry->args, args, arity * sizeof(Real *));
  return entry;
}

static uint32_t hash_point(const Entry *entry) {
  uint32_t hash = 0;
  for (uint32_t i = 0; i < entry->arity; i++)
    hash = hash_mix(hash, real_hash(entry->args[i]));
  return hash;
}

static bool is_same_form(const void *item, const void *key) {
  const Entry *a = item, *b = key;
  for (uint32_t i = 0; i < a->arity; i++)
    if (!real_same(a->args[i], b->args[i]))
      return false;
  return true;
}

static bool is_rational_point(const Entry *entry) {
  for (uint32_t i = 0; i < entry->arity; i++)
    if (!real_is_rational(entry->args[i], NULL))
      return false;
  return true;
}

static Truth is_same_point(Reals *reals, const Entry *a, const Entry *b) {
  Truth result = TRUTH_TRUE;
  for (uint32_t i = 0; i < a->arity && result != TRUTH_FALSE; i++) {
    Truth equal = real_test(reals, real_sub(reals, a->args[i], b->args[i]), REL_EQ);
    if (equal != TRUTH_TRUE)
      result = equal;
  }
  return result;
}

// Whether the table has the point of `key`; if so, `key` gets the value.
static Truth find(Model *model, const Mapping *mapping, Entry *key) {
  const Entry *same = table_find(&mapping->index, hash_point(key), is_same_form, key);
  bool is_rational = is_rational_point(key);
  const Entry **others = is_rational ? mapping->irrational.items : mapping->entries.items;
  uint32_t count = is_rational ? mapping->irrational.count : mapping->entries.count;
  for (uint32_t i = 0; i < count && !same; i++) {
    Truth equal = is_same_point(&model->reals, key, others[i]);
    if (equal == TRUTH_UNKNOWN)
      return equal;
    same = equal == TRUTH_TRUE ? others[i] : NULL;
  }
  key->value = same ? same->value : NULL;
  return same ? TRUTH_TRUE : TRUTH_FALSE;
}

// As `find`, but an open table takes the site's proposal for a new point.
static Truth look_up(Model *model, Mapping *mapping, const Expr *site, Sort sort, Entry *key) {
  Truth found = find(model, mapping, key);
  const Real *const *proposal = model_evaluation(model, site)->proposal;
  if (found != TRUTH_FALSE || !model->is_open || !proposal || !*proposal)
    return found;
  key->value = of_sort(model, *proposal, sort);
  if (!key->value)
    return TRUTH_UNKNOWN;
  VEC_ADD(&model->reals.arena, mapping->entries, key);
  if (!is_rational_point(key))
    VEC_ADD(&model->reals.arena, mapping->irrational, key);
  table_insert(model->heap, &mapping->index, hash_point(key), key);
  return TRUTH_TRUE;
}

const Real *model_inner_form(Model *model, const Symbol *function, const Real *const *args) {
  Reals *reals = &model->reals;
  const Real **parameters = model_meaning(model, function)->parameters;
  const Real *sum = parameters[PARAMETER_SHIFT];
  for (uint32_t i = 0; i < function->arity; i++)
    sum = real_add(reals, sum, real_mul(reals, parameters[PARAMETER_SLOPES + i], args[i]));
  return sum;
}

const Real *model_outer_form(Model *model, const Symbol *function, const Real *shaped) {
  const Real **parameters = model_meaning(model, function)->parameters;
  return real_add(&model->reals, parameters[PARAMETER_OFFSET],
                  real_mul(&model->reals, parameters[PARAMETER_SCALE], shaped));
}

const Real *model_shape(Model *model, Shape shape, const Real *x) {
  Reals *reals = &model->reals;
  switch (shape) {
  case SHAPE_ABS: return real_abs(reals, x);
  case SHAPE_STEP: return model_of_truth(model, real_test(reals, x, REL_GT));
  case SHAPE_SQUARE: return real_mul(reals, x, x);
  case SHAPE_EXP: return real_exp(reals, x);
  default: return x;
  }
}

const Real *model_apply(Model *model, const Expr *site, const Real *const *args) {
  const Symbol *function = site->symbol;
  Meaning *meaning = model_meaning(model, function);
  Entry *key = new_entry(model, args, function->arity);
  if (look_up(model, &meaning->table, site, function->sort, key) != TRUTH_FALSE)
    return key->value;
  if (!meaning->parameters)
    return real_small(&model->reals, 0);
  const Real *shaped = model_shape(model, meaning->shape, model_inner_form(model, function, args));
  const Real *value = model_outer_form(model, function, shaped);
  return function->sort == SORT_INT ? real_floor(&model->reals, value)
                                    : of_sort(model, value, function->sort);
}

static void record(Model *model, Reliance reliance) {
  for (uint32_t i = 0; i < model->reliances.count; i++)
    if (model->reliances.items[i].site == reliance.site)
      return;
  if (model->reliances.count < MOST_RELIANCES)
    VEC_PUSH(model->heap, model->reliances, reliance);
}

const Real *model_unspecified(Model *model, const Expr *site, Unspecified kind, const Real *x,
                              const Real *index) {
  model->met_unspecified = true;
  if (model->is_ordinary || !x)
    return NULL;
  Entry *key = new_entry(model, (const Real *[]){x, index}, index ? 2 : 1);
  Sort sort = kind == UNSPECIFIED_DIV || kind == UNSPECIFIED_MOD ? SORT_INT : SORT_REAL;
  if (look_up(model, &model->unspecified[kind], site, sort, key) == TRUTH_FALSE)
    key->value = real_small(&model->reals, 0);
  if (model->records && key->value)
    record(model, (Reliance){kind, site, x->unknown && model->bound.count ? NULL : key});
  return key->value;
}
