// The stack of a system: variables, expanded definitions, and where each variable occurs.
#include "linear/system/system.h"

#include <assert.h>
#include <stdlib.h>

typedef VEC(Entry) Entries;

static void accumulate(System *system, Entries *touched, uint32_t variable, Q amount) {
  Unknown *unknown = system_unknown(system, variable);
  if (q_is_zero(unknown->sum))
    VEC_ADD(&system->scratch, *touched, (Entry){.variable = variable});
  unknown->sum = q_add(&system->scratch, unknown->sum, amount);
}

static int by_variable(const void *first, const void *second) {
  uint32_t a = ((const Entry *)first)->variable, b = ((const Entry *)second)->variable;
  return (a > b) - (a < b);
}

Form system_expand(System *system, Arena *arena, Form form) {
  Entries touched = {0};
  for (uint32_t i = 0; i < form.count; i++) {
    Entry entry = form.entries[i];
    const Unknown *unknown = system_unknown(system, entry.variable);
    system_spend(system, 3 + 3 * (uint64_t)unknown->expansion.count);
    if (!unknown->defined)
      accumulate(system, &touched, entry.variable, entry.coefficient);
    for (uint32_t j = 0; j < unknown->expansion.count; j++) {
      Entry part = unknown->expansion.entries[j];
      accumulate(system, &touched, part.variable,
                 q_mul(&system->scratch, entry.coefficient, part.coefficient));
    }
  }
  if (touched.count > 1)
    qsort(touched.items, touched.count, sizeof(Entry), by_variable);
  Entry *entries = ARENA_ARRAY(arena, Entry, touched.count);
  uint32_t count = 0;
  for (uint32_t i = 0; i < touched.count; i++) {
    Unknown *unknown = system_unknown(system, touched.items[i].variable);
    if (!q_is_zero(unknown->sum))
      entries[count++] = (Entry){touched.items[i].variable, q_keep(arena, unknown->sum)};
    unknown->sum = Q_ZERO;
  }
  return (Form){entries, count};
}

void system_list_changed(System *system, uint32_t variable) {
  Unknown *unknown = system_unknown(system, variable);
  if (!unknown->listed)
    VEC_PUSH(system->heap, system->changed, variable);
  unknown->listed = true;
}

static void push_statement(System *system) {
  system_spend(system, 4);
  VEC_PUSH(system->heap, system->statements, (Statement){.mark = arena_mark(&system->stack)});
  system->engine.size++;
}

static Form expand_for_stack(System *system, Form form) {
  ArenaMark mark = arena_mark(&system->scratch);
  Form expansion = system_expand(system, &system->stack, form);
  arena_release(&system->scratch, mark);
  return expansion;
}

static uint32_t push_variable(Engine *engine) {
  System *system = (System *)engine;
  push_statement(system);
  if (system->variables == system->unknowns.count)
    VEC_PUSH(system->heap, system->unknowns, (Unknown){0});
  Unknown *unknown = system_unknown(system, system->variables);
  *unknown = (Unknown){.listed = unknown->listed};
  return system->variables++;
}

static uint32_t push_definition(Engine *engine, Form form) {
  System *system = (System *)engine;
  uint32_t variable = push_variable(engine);
  system_unknown(system, variable)->expansion = expand_for_stack(system, form);
  system_unknown(system, variable)->defined = true;
  return variable;
}

static void push_constraint(Engine *engine, Form form, Q constant, Relation relation,
                            const void *reason) {
  assert(relation == REL_GE || relation == REL_GT || relation == REL_EQ);
  System *system = (System *)engine;
  uint32_t item = engine->size;
  push_statement(system);
  Row *row = VEC_LAST(system->statements).constraint = ARENA_NEW(&system->stack, Row);
  *row = (Row){.form = expand_for_stack(system, form),
               .constant = q_keep(&system->stack, constant),
               .relation = relation,
               .is_constraint = true,
               .reason = reason};
  if (row->form.count == 0 && row_is_false(row) && item < system->absurd)
    system->absurd = item;
  Occurrence *occurrences = ARENA_ARRAY(&system->stack, Occurrence, row->form.count);
  for (uint32_t i = 0; i < row->form.count; i++) {
    Unknown *unknown = system_unknown(system, row->form.entries[i].variable);
    occurrences[i] = (Occurrence){item, unknown->occurrences};
    unknown->occurrences = &occurrences[i];
    system_list_changed(system, row->form.entries[i].variable);
  }
}

static void itemize(Engine *engine, Shares constant) {
  System *system = (System *)engine;
  if (system->solver->reads_shares)
    VEC_LAST(system->statements).constraint->shares =
        shares_combine(&system->stack, constant, Q_ONE, (Shares){0}, Q_ZERO);
}

// The component may fall apart, but each part holds one of the row's variables.
static void withdraw(System *system, const Row *row) {
  for (uint32_t i = 0; i < row->form.count; i++) {
    Unknown *unknown = system_unknown(system, row->form.entries[i].variable);
    unknown->occurrences = unknown->occurrences->older;
    system_list_changed(system, row->form.entries[i].variable);
  }
}

static void retract(Engine *engine, uint32_t size) {
  System *system = (System *)engine;
  assert(size <= engine->size);
  if (system->absurd >= size)
    system->absurd = UINT32_MAX;
  for (; engine->size > size; engine->size--) {
    Statement statement = VEC_POP(system->statements);
    if (statement.constraint)
      withdraw(system, statement.constraint);
    else
      system->variables--;
    arena_release(&system->stack, statement.mark);
  }
}

void system_init(System *system, Heap *heap, const Solver *solver) {
  static const EngineMethods methods = {
      .variable = push_variable,
      .define = push_definition,
      .constrain = push_constraint,
      .itemize = itemize,
      .retract = retract,
      .check = system_check,
      .value = system_value,
      .minimum = system_minimum,
      .project = system_project,
  };
  *system =
      (System){.engine.methods = &methods, .solver = solver, .heap = heap, .absurd = UINT32_MAX};
  system->paid_bytes = FREE_BYTES;
  arena_init(&system->stack, heap);
  arena_init(&system->cache, heap);
  arena_init(&system->scratch, heap);
}
