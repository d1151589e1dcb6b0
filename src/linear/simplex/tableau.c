#include "linear/simplex/tableau.h"

#include <assert.h>
#include <string.h>

enum { SMALLEST_CLASS = 5 };

void tableau_init(Tableau *tableau, Heap *heap, Counters *counters) {
  *tableau = (Tableau){.heap = heap, .counters = counters};
  arena_init(&tableau->numbers, heap);
  arena_init(&tableau->storage, heap);
}

static int size_class(size_t bytes) {
  return bytes <= 1 << SMALLEST_CLASS ? SMALLEST_CLASS : 64 - __builtin_clzll(bytes - 1);
}

static void give_back(Tableau *tableau, void *block, size_t bytes) {
  if (!block)
    return;
  void **list = &tableau->free_blocks[size_class(bytes)];
  *(void **)block = *list;
  *list = block;
}

static void *grow(Tableau *tableau, void *items, uint32_t *capacity, size_t item_size) {
  size_t bytes = *capacity * item_size;
  int class = size_class(items ? 2 * bytes : 4 * item_size);
  if (class >= SIZE_CLASSES)
    budget_stop(tableau->heap->budget, STOP_MEMORY);
  void *block = tableau->free_blocks[class];
  if (block)
    tableau->free_blocks[class] = *(void **)block;
  else
    block = arena_alloc(&tableau->storage, (size_t)1 << class);
  if (items)
    memcpy(block, items, bytes);
  give_back(tableau, items, bytes);
  *capacity = (uint32_t)(((size_t)1 << class) / item_size);
  return block;
}

// Enters a cell in its variable's column.
static inline void link_cell(Tableau *tableau, Cell *cell, Use at) {
  Variable *used = tableau_variable(tableau, cell->variable);
  if (used->column.count == used->column.capacity)
    used->column.items = grow(tableau, used->column.items, &used->column.capacity, sizeof(Use));
  used->hint = at.in_row;
  cell->in_column = used->column.count;
  used->column.items[used->column.count++] = at;
}

static inline void unlink_cell(Tableau *tableau, const Cell *cell) {
  Variable *used = tableau_variable(tableau, cell->variable);
  Use last = VEC_POP(used->column);
  used->column.items[cell->in_column] = last;
  tableau_cell(tableau, last)->in_column = cell->in_column;
}

static void append_cell(Tableau *tableau, uint32_t basic, uint32_t nonbasic, Q coefficient) {
  Variable *owner = tableau_variable(tableau, basic);
  if (owner->row.count == owner->row.capacity)
    owner->row.items = grow(tableau, owner->row.items, &owner->row.capacity, sizeof(Cell));
  Cell *cell = &owner->row.items[owner->row.count];
  *cell = (Cell){.variable = nonbasic, .coefficient = coefficient};
  link_cell(tableau, cell, (Use){basic, owner->row.count++});
  tableau->cells++;
}

static void remove_cell(Tableau *tableau, Use at) {
  Variable *owner = tableau_variable(tableau, at.basic);
  Cell *cell = &owner->row.items[at.in_row];
  unlink_cell(tableau, cell);
  if (at.in_row != --owner->row.count) {
    *cell = owner->row.items[owner->row.count];
    Variable *moved = tableau_variable(tableau, cell->variable);
    moved->column.items[cell->in_column].in_row = moved->hint = at.in_row;
  }
  tableau->cells--;
}

// If the row has a cell for `nonbasic`, the hint must point at it.
static void add_to_cell(Tableau *tableau, uint32_t basic, uint32_t nonbasic, Q amount) {
  Variable *owner = tableau_variable(tableau, basic);
  uint32_t hint = tableau_variable(tableau, nonbasic)->hint;
  if (hint >= owner->row.count || owner->row.items[hint].variable != nonbasic) {
    append_cell(tableau, basic, nonbasic, amount);
    return;
  }
  Cell *cell = &owner->row.items[hint];
  cell->coefficient = q_add(&tableau->numbers, cell->coefficient, amount);
  if (q_is_zero(cell->coefficient))
    remove_cell(tableau, (Use){basic, hint});
}

static void add_multiple(Tableau *tableau, uint32_t basic, Q factor, const Variable *source) {
  budget_spend(tableau->heap->budget, 1 + 2 * (uint64_t)source->row.count);
  for (uint32_t i = 0; i < source->row.count; i++) {
    Cell cell = source->row.items[i];
    add_to_cell(tableau, basic, cell.variable, q_mul(&tableau->numbers, factor, cell.coefficient));
  }
}

// Sets the hints of the source's variables through their columns, unless that is the longer way.
static bool hint_by_columns(Tableau *tableau, uint32_t basic, const Variable *source) {
  uint64_t length = tableau_variable(tableau, basic)->row.count, cost = 0;
  for (uint32_t i = 0; i < source->row.count; i++) {
    Variable *used = tableau_variable(tableau, source->row.items[i].variable);
    cost += used->column.count;
    if (cost > length)
      return false;
    for (uint32_t j = 0; j < used->column.count; j++)
      if (used->column.items[j].basic == basic)
        used->hint = used->column.items[j].in_row;
  }
  budget_spend(tableau->heap->budget, cost / 8);
  return true;
}

static void set_hints(Tableau *tableau, uint32_t basic, const Variable *source) {
  const Variable *owner = tableau_variable(tableau, basic);
  if (owner->row.count > LONG_ROW && hint_by_columns(tableau, basic, source))
    return;
  budget_spend(tableau->heap->budget, owner->row.count / 8);
  for (uint32_t i = 0; i < owner->row.count; i++)
    tableau_variable(tableau, owner->row.items[i].variable)->hint = i;
}

uint32_t tableau_add_variable(Tableau *tableau) {
  VEC_PUSH(tableau->heap, tableau->variables,
           (Variable){.in_changed = NOWHERE, .lower = NOWHERE, .upper = NOWHERE});
  return tableau->variables.count - 1;
}

uint32_t tableau_add_row(Tableau *tableau, Form form) {
  uint32_t basic = tableau_add_variable(tableau);
  Variable *owner = tableau_variable(tableau, basic);
  owner->basic = true;
  budget_spend(tableau->heap->budget, 3 + 3 * (uint64_t)form.count);
  for (uint32_t i = 0; i < form.count; i++) {
    assert(form.entries[i].variable < basic && !q_is_zero(form.entries[i].coefficient));
    Q coefficient = q_keep(&tableau->numbers, form.entries[i].coefficient);
    const Variable *part = tableau_variable(tableau, form.entries[i].variable);
    owner->value = value_plus_multiple(&tableau->numbers, owner->value, coefficient, part->value);
    if (part->basic)
      add_multiple(tableau, basic, coefficient, part);
    else
      add_to_cell(tableau, basic, form.entries[i].variable, coefficient);
  }
  return basic;
}

void tableau_sleep(Tableau *tableau, uint32_t basic) {
  const Variable *owner = tableau_variable(tableau, basic);
  budget_spend(tableau->heap->budget, 1 + (uint64_t)owner->row.count / 2);
  for (uint32_t i = 0; i < owner->row.count; i++)
    unlink_cell(tableau, &owner->row.items[i]);
  tableau_unlist_changed(tableau, basic);
}

void tableau_wake(Tableau *tableau, uint32_t basic) {
  Variable *owner = tableau_variable(tableau, basic);
  budget_spend(tableau->heap->budget, 1 + 2 * (uint64_t)owner->row.count);
  owner->value = (Value){0};
  for (uint32_t i = 0; i < owner->row.count; i++) {
    Cell *cell = &owner->row.items[i];
    const Variable *part = tableau_variable(tableau, cell->variable);
    assert(!part->basic);
    link_cell(tableau, cell, (Use){basic, i});
    owner->value =
        value_plus_multiple(&tableau->numbers, owner->value, cell->coefficient, part->value);
  }
  tableau_list_changed(tableau, basic);
}

void tableau_clear_row(Tableau *tableau, uint32_t variable) {
  Variable *owner = tableau_variable(tableau, variable);
  tableau_sleep(tableau, variable);
  tableau->cells -= owner->row.count;
  give_back(tableau, owner->row.items, owner->row.capacity * sizeof(Cell));
  memset(&owner->row, 0, sizeof owner->row);
}

void tableau_remove_last(Tableau *tableau) {
  Variable *last = &VEC_LAST(tableau->variables);
  assert(last->column.count == 0);
  tableau_clear_row(tableau, tableau->variables.count - 1);
  give_back(tableau, last->column.items, last->column.capacity * sizeof(Use));
  tableau->variables.count--;
}

void tableau_move(Tableau *tableau, uint32_t nonbasic, Value change) {
  if (value_is_zero(change))
    return;
  Arena *numbers = &tableau->numbers;
  Variable *moved = tableau_variable(tableau, nonbasic);
  assert(!moved->basic);
  budget_spend(tableau->heap->budget, 2 + 3 * (uint64_t)moved->column.count);
  moved->value = value_plus_multiple(numbers, moved->value, Q_ONE, change);
  for (uint32_t i = 0; i < moved->column.count; i++) {
    Use use = moved->column.items[i];
    Variable *owner = tableau_variable(tableau, use.basic);
    Q rate = owner->row.items[use.in_row].coefficient;
    owner->value = value_plus_multiple(numbers, owner->value, rate, change);
    tableau_list_changed(tableau, use.basic);
  }
}

// leaving = a * entering + rest  ==>  entering = leaving / a - rest / a
static void solve_row(Tableau *tableau, Use at) {
  Cell pivot = *tableau_cell(tableau, at);
  Variable *leaving = tableau_variable(tableau, at.basic);
  Variable *entering = tableau_variable(tableau, pivot.variable);
  remove_cell(tableau, at);
  entering->row = leaving->row;
  memset(&leaving->row, 0, sizeof leaving->row);
  entering->basic = true;
  leaving->basic = false;
  Q inverse = q_inverse(&tableau->numbers, pivot.coefficient);
  Q factor = q_neg(&tableau->numbers, inverse);
  budget_spend(tableau->heap->budget, 5 + (uint64_t)entering->row.count);
  for (uint32_t i = 0; i < entering->row.count; i++) {
    Cell *cell = &entering->row.items[i];
    cell->coefficient = q_mul(&tableau->numbers, cell->coefficient, factor);
    tableau_variable(tableau, cell->variable)->column.items[cell->in_column].basic = pivot.variable;
  }
  append_cell(tableau, pivot.variable, at.basic, inverse);
}

void tableau_pivot(Tableau *tableau, Use at) {
  Variable *entering = tableau_variable(tableau, tableau_cell(tableau, at)->variable);
  tableau->counters->pivots++;
  solve_row(tableau, at);
  while (entering->column.count) {
    Use use = VEC_LAST(entering->column);
    Q factor = tableau_cell(tableau, use)->coefficient;
    remove_cell(tableau, use);
    set_hints(tableau, use.basic, entering);
    add_multiple(tableau, use.basic, factor, entering);
  }
}

uint32_t tableau_find(const Tableau *tableau, uint32_t basic, uint32_t nonbasic) {
  const Variable *owner = tableau_variable(tableau, basic);
  const Variable *used = tableau_variable(tableau, nonbasic);
  for (uint32_t i = 0; i < owner->row.count && i < used->column.count; i++) {
    if (owner->row.items[i].variable == nonbasic)
      return i;
    if (used->column.items[i].basic == basic)
      return used->column.items[i].in_row;
  }
  return NOWHERE;
}

Q tableau_rate(const Tableau *tableau, uint32_t variable, uint32_t nonbasic) {
  if (variable == nonbasic)
    return Q_ONE;
  uint32_t in_row = tableau_find(tableau, variable, nonbasic);
  return in_row == NOWHERE ? Q_ZERO : tableau_cell(tableau, (Use){variable, in_row})->coefficient;
}

void tableau_list_changed(Tableau *tableau, uint32_t variable) {
  Variable *listed = tableau_variable(tableau, variable);
  if (listed->in_changed != NOWHERE || !variable_is_bounded(listed))
    return;
  listed->in_changed = tableau->changed.count;
  VEC_PUSH(tableau->heap, tableau->changed, variable);
}

void tableau_unlist_changed(Tableau *tableau, uint32_t variable) {
  Variable *listed = tableau_variable(tableau, variable);
  if (listed->in_changed == NOWHERE)
    return;
  uint32_t last = VEC_POP(tableau->changed);
  tableau->changed.items[listed->in_changed] = last;
  tableau_variable(tableau, last)->in_changed = listed->in_changed;
  listed->in_changed = NOWHERE;
}

void tableau_keep_numbers(Tableau *tableau, Arena *arena) {
  for (uint32_t i = 0; i < tableau->variables.count; i++) {
    Variable *variable = tableau_variable(tableau, i);
    variable->value = value_keep(arena, variable->value);
    for (uint32_t j = 0; j < variable->row.count; j++)
      variable->row.items[j].coefficient = q_keep(arena, variable->row.items[j].coefficient);
  }
}
