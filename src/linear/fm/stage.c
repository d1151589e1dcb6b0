#include "linear/fm/stage.h"

#include <assert.h>

#include "base/table.h"

// Beyond this, rows go to fresh memory and miss the processor's caches, which takes far longer.
enum { LARGE_STAGE = 1024 };

// A stage in the making: its facts, no two parallel, and an index of them by form.
typedef struct {
  Eliminator *eliminator;
  Arena *arena;
  Stage *stage;
  VEC(Fact) facts;
  uint32_t *slots; // a fact's position plus one, or 0
  uint32_t mask;
} Builder;

static uint64_t variable_bit(uint32_t variable) {
  return (uint64_t)1 << variable % 64;
}

static uint32_t form_hash(Form form) {
  uint32_t hash = 0;
  for (uint32_t i = 0; i < form.count; i++) {
    Q coefficient = form.entries[i].coefficient;
    uint64_t number = q_is_big(coefficient) ? q_hash(coefficient) : (uint64_t)coefficient.numerator;
    hash = hash_mix(hash, number << 20 ^ form.entries[i].variable);
  }
  return hash;
}

static bool same_form(Form a, Form b) {
  if (a.count != b.count)
    return false;
  for (uint32_t i = 0; i < a.count; i++)
    if (a.entries[i].variable != b.entries[i].variable ||
        !q_equal(a.entries[i].coefficient, b.entries[i].coefficient))
      return false;
  return true;
}

// The slot of the fact that is parallel to this one, or an empty slot.
static uint32_t *find_slot(const Builder *builder, const Fact *fact) {
  for (uint32_t i = fact->hash & builder->mask;; i = (i + 1) & builder->mask) {
    if (builder->slots[i] == 0)
      return &builder->slots[i];
    const Fact *other = &builder->facts.items[builder->slots[i] - 1];
    if (other->hash == fact->hash && same_form(other->row->form, fact->row->form))
      return &builder->slots[i];
  }
}

static void make_room(Builder *builder) {
  Arena *scratch = &builder->eliminator->system.scratch;
  if (2 * builder->facts.count < builder->mask)
    return;
  system_spend(&builder->eliminator->system, 2 + (uint64_t)builder->facts.count);
  uint32_t size = 16;
  while (size < 4 * (uint64_t)builder->facts.count)
    size *= 2;
  builder->mask = size - 1;
  builder->slots = ARENA_ARRAY(scratch, uint32_t, size);
  for (uint32_t i = 0; i < builder->facts.count; i++)
    *find_slot(builder, &builder->facts.items[i]) = i + 1;
}

static bool is_stronger(const Row *row, const Row *parallel) {
  int order = q_compare(row->constant, parallel->constant);
  return order < 0 || (order == 0 && row->relation == REL_GT && parallel->relation != REL_GT);
}

// Returns whether the fact's row is kept.
static bool add_fact(Builder *builder, Fact fact) {
  if (fact.row->form.count == 0) {
    if (row_is_false(fact.row))
      builder->stage->contradiction = fact.row;
    return row_is_false(fact.row);
  }
  fact.hash = form_hash(fact.row->form);
  uint32_t *slot = find_slot(builder, &fact);
  if (*slot == 0) {
    VEC_ADD(&builder->eliminator->system.scratch, builder->facts, fact);
    *slot = builder->facts.count;
    return true;
  }
  assert(builder->facts.items);
  Fact *parallel = &builder->facts.items[*slot - 1];
  if (is_stronger(fact.row, parallel->row))
    parallel->row = fact.row;
  for (int word = 0; word < HISTORY_WORDS; word++)
    parallel->history[word] &= fact.history[word];
  parallel->variables |= fact.variables;
  return parallel->row == fact.row;
}

static void tally(Builder *builder, Entry entry) {
  Stage *stage = builder->stage;
  Note *note = &builder->eliminator->notes.items[entry.variable];
  if (note->choice >= stage->choices.count ||
      stage->choices.items[note->choice].variable != entry.variable) {
    note->choice = stage->choices.count;
    VEC_ADD(builder->arena, stage->choices, (Choice){.variable = entry.variable});
  }
  Choice *choice = &stage->choices.items[note->choice];
  ++*(q_sign(entry.coefficient) > 0 ? &choice->lower : &choice->upper);
}

static Stage *finish(Builder *builder) {
  Stage *stage = builder->stage;
  stage->count = builder->facts.count;
  stage->facts = arena_copy(builder->arena, builder->facts.items, stage->count * sizeof(Fact));
  for (uint32_t i = 0; i < stage->count; i++) {
    Form form = stage->facts[i].row->form;
    system_spend(&builder->eliminator->system, 2 + (uint64_t)form.count);
    for (uint32_t j = 0; j < form.count; j++)
      tally(builder, form.entries[j]);
  }
  return stage;
}

Stage *stage_first(Eliminator *eliminator, Arena *arena, Rows inequalities) {
  Builder builder = {.eliminator = eliminator, .arena = arena, .stage = ARENA_NEW(arena, Stage)};
  for (uint32_t i = 0; i < inequalities.count; i++) {
    Row *row = inequalities.items[i];
    system_spend(&eliminator->system, 4 + (uint64_t)row->form.count);
    if (!q_is_one(form_content(arena, row->form, Q_ZERO)))
      row = row_combine_reduced(arena, (Summand){row, Q_ONE}, (Summand){0});
    make_room(&builder);
    add_fact(&builder, (Fact){.row = row});
  }
  for (uint32_t i = 0; i < builder.facts.count; i++) {
    Fact *fact = &builder.facts.items[i];
    fact->history[i / 64 % HISTORY_WORDS] = (uint64_t)1 << i % 64;
    for (uint32_t j = 0; j < fact->row->form.count; j++)
      fact->variables |= variable_bit(fact->row->form.entries[j].variable);
  }
  return finish(&builder);
}

// A fact that bounds the variable being eliminated, and the size of its coefficient.
typedef struct {
  const Fact *fact;
  Q size;
} Bound;

static void combine(Builder *builder, Bound lower, Bound upper) {
  const Stage *stage = builder->stage;
  Fact sum = {.variables = lower.fact->variables | upper.fact->variables};
  uint32_t rows = 0;
  for (int word = 0; word < HISTORY_WORDS; word++) {
    sum.history[word] = lower.fact->history[word] | upper.fact->history[word];
    rows += (uint32_t)__builtin_popcountll(sum.history[word]);
  }
  if (rows >
      1 + stage->collisions + (uint32_t)__builtin_popcountll(sum.variables & stage->eliminated))
    return;
  make_room(builder);
  ArenaMark mark = arena_mark(builder->arena);
  sum.row = row_combine_reduced(builder->arena, (Summand){lower.fact->row, upper.size},
                                (Summand){upper.fact->row, lower.size});
  if (builder->facts.count > LARGE_STAGE)
    system_spend(&builder->eliminator->system, 30 + 8 * (uint64_t)sum.row->form.count);
  if (!add_fact(builder, sum))
    arena_release(builder->arena, mark);
}

static Stage *eliminate(Builder *builder, const Stage *stage, Choice choice) {
  System *system = &builder->eliminator->system;
  Bound *lower = ARENA_ARRAY(&system->scratch, Bound, choice.lower);
  Bound *upper = ARENA_ARRAY(&system->scratch, Bound, choice.upper);
  uint32_t lowers = 0, uppers = 0;
  builder->facts.items = ARENA_ARRAY(&system->scratch, Fact, stage->count);
  builder->facts.capacity = stage->count;
  for (uint32_t i = 0; i < stage->count; i++) {
    const Fact *fact = &stage->facts[i];
    Q coefficient = form_coefficient(fact->row->form, choice.variable);
    if (q_is_zero(coefficient))
      builder->facts.items[builder->facts.count++] = *fact;
    else if (q_sign(coefficient) > 0)
      lower[lowers++] = (Bound){fact, coefficient};
    else
      upper[uppers++] = (Bound){fact, q_neg(builder->arena, coefficient)};
  }
  for (uint32_t i = 0; i < lowers && !builder->stage->contradiction; i++) {
    system_spend(system, 1 + (uint64_t)uppers);
    for (uint32_t j = 0; j < uppers; j++)
      combine(builder, lower[i], upper[j]);
  }
  return finish(builder);
}

Stage *stage_next(Eliminator *eliminator, Arena *arena, Stage *stage, Choice *choice) {
  if (choice->next)
    return choice->next;
  Arena *scratch = &eliminator->system.scratch;
  ArenaMark mark = arena_mark(scratch);
  system_spend(&eliminator->system, 10 + (uint64_t)stage->count);
  Stage *next = ARENA_NEW(arena, Stage);
  next->eliminated = stage->eliminated | variable_bit(choice->variable);
  next->collisions = stage->collisions + (next->eliminated == stage->eliminated);
  choice->next = eliminate(&(Builder){.eliminator = eliminator, .arena = arena, .stage = next},
                           stage, *choice);
  if (arena != scratch)
    arena_release(scratch, mark);
  return next;
}

Choice *stage_choose(Eliminator *eliminator, const Stage *stage) {
  Choice *best = NULL;
  int64_t least = INT64_MAX;
  system_spend(&eliminator->system, 1 + stage->choices.count / 4);
  for (uint32_t i = 0; i < stage->choices.count; i++) {
    Choice *choice = &stage->choices.items[i];
    int64_t growth = (int64_t)choice->lower * choice->upper - choice->lower - choice->upper;
    if (growth < least && !eliminator->notes.items[choice->variable].kept) {
      best = choice;
      least = growth;
    }
  }
  return best;
}
