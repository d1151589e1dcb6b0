// The stack of the simplex engine: what each item does to the tableau, and how that is undone.
#include "linear/simplex/simplex.h"

#include <assert.h>

enum { TOLERATED_GARBAGE = 1 << 15 };

// Waits for as much garbage as there is structure to walk, so the cost per number is constant.
void simplex_tidy(Simplex *simplex) {
  Tableau *tableau = &simplex->tableau;
  size_t places = tableau->cells + 4 * (size_t)simplex->items.count;
  if (tableau->numbers.size <= TOLERATED_GARBAGE + 3 * simplex->kept_bytes + 8 * places)
    return;
  simplex_spend(simplex, places / 2);
  Arena fresh;
  arena_init(&fresh, tableau->heap);
  tableau_keep_numbers(tableau, &fresh);
  for (uint32_t i = 0; i < simplex->items.count; i++) {
    Item *item = &simplex->items.items[i];
    item->limit = value_keep(&fresh, item->limit);
    item->scale = q_keep(&fresh, item->scale);
  }
  arena_clear(&tableau->numbers);
  tableau->numbers = fresh;
  simplex->kept_bytes = fresh.size;
  simplex->was_tidied = true;
}

static Item *push_item(Simplex *simplex, uint32_t variable, bool owns_variable) {
  const Variable *subject = simplex_variable(simplex, variable);
  simplex_spend(simplex, 3);
  VEC_PUSH(simplex->tableau.heap, simplex->items,
           (Item){.variable = variable,
                  .owns_variable = owns_variable,
                  .old_lower = subject->lower,
                  .old_upper = subject->upper});
  simplex->engine.size++;
  return &VEC_LAST(simplex->items);
}

static uint32_t push_variable(Engine *engine) {
  Simplex *simplex = (Simplex *)engine;
  return push_item(simplex, tableau_add_variable(&simplex->tableau), true)->variable;
}

static uint32_t push_definition(Engine *engine, Form form) {
  Simplex *simplex = (Simplex *)engine;
  return push_item(simplex, tableau_add_row(&simplex->tableau, form), true)->variable;
}

void simplex_settle(Simplex *simplex, uint32_t index) {
  const Variable *variable = simplex_variable(simplex, index);
  int side = simplex_excess(simplex, variable);
  if (side == 0)
    return;
  if (variable->basic)
    tableau_list_changed(&simplex->tableau, index);
  else
    tableau_move(&simplex->tableau, index,
                 simplex_gap(simplex, variable, simplex_bound(simplex, variable, side)));
}

bool simplex_end_question(Simplex *simplex) {
  Tableau *tableau = &simplex->tableau;
  excursion_end(&simplex->excursion);
  bool at_solution = true;
  simplex_spend(simplex, tableau->changed.count);
  for (uint32_t i = tableau->changed.count; i-- > 0;) {
    uint32_t index = tableau->changed.items[i];
    const Variable *variable = simplex_variable(simplex, index);
    bool within = simplex_excess(simplex, variable) == 0;
    at_solution &= within;
    if (within || !variable->basic)
      tableau_unlist_changed(tableau, index);
    if (!within && !variable->basic)
      simplex_settle(simplex, index);
  }
  return at_solution;
}

// Makes the last item a bound of its variable, if it is the best on that side.
static void tighten(Simplex *simplex, int side) {
  uint32_t position = simplex->items.count - 1;
  const Item *item = &simplex->items.items[position];
  Variable *variable = simplex_variable(simplex, item->variable);
  const Item *same = simplex_bound(simplex, variable, side);
  const Item *opposite = simplex_bound(simplex, variable, -side);
  if (same && value_compare(item->limit, same->limit) != -side)
    return;
  if (!opposite || value_compare(item->limit, opposite->limit) != -side) {
    *(side > 0 ? &variable->upper : &variable->lower) = position;
  } else if (simplex->clash == NOWHERE) {
    simplex->clash = position;
    simplex->clash_with = side > 0 ? variable->lower : variable->upper;
    simplex->clash_side = -side;
  }
}

static void push_constraint(Engine *engine, Form form, Q constant, Relation relation,
                            const void *reason) {
  assert(form.count > 0 && (relation == REL_GE || relation == REL_GT || relation == REL_EQ));
  Simplex *simplex = (Simplex *)engine;
  Arena *numbers = &simplex->tableau.numbers;
  bool needs_row = form.count > 1;
  Entry subject =
      needs_row ? (Entry){tableau_add_row(&simplex->tableau, form), Q_ONE} : form.entries[0];
  int sign = q_sign(subject.coefficient);
  Item *item = push_item(simplex, subject.variable, needs_row);
  item->reason = reason;
  item->scale = q_keep(numbers, subject.coefficient);
  item->limit.standard = q_neg(numbers, q_div(numbers, q_keep(numbers, constant), item->scale));
  item->limit.infinitesimal = q_small(relation == REL_GT ? sign : 0);
  tighten(simplex, -sign);
  if (relation == REL_EQ)
    tighten(simplex, sign);
  simplex_settle(simplex, subject.variable);
}

// Projects a nonbasic variable away: it is solved for in its shortest row, which is then dropped.
static void eliminate(Simplex *simplex, uint32_t index) {
  const Variable *variable = simplex_variable(simplex, index);
  Use best = variable->column.items[0];
  for (uint32_t i = 1; i < variable->column.count; i++) {
    Use use = variable->column.items[i];
    if (simplex_variable(simplex, use.basic)->row.count <
        simplex_variable(simplex, best.basic)->row.count)
      best = use;
  }
  tableau_pivot(&simplex->tableau, best);
  tableau_clear_row(&simplex->tableau, index);
  simplex_settle(simplex, best.basic);
}

// All the rows that are to go are dropped first, so that no pivot is spent on them.
static void retract(Engine *engine, uint32_t size) {
  Simplex *simplex = (Simplex *)engine;
  Tableau *tableau = &simplex->tableau;
  assert(size <= engine->size);
  if (simplex->clash >= size)
    simplex->clash = NOWHERE;
  uint32_t staying = tableau->variables.count;
  for (; engine->size > size; engine->size--) {
    const Item *item = &VEC_POP(simplex->items);
    Variable *variable = simplex_variable(simplex, item->variable);
    variable->lower = item->old_lower;
    variable->upper = item->old_upper;
    if (item->owns_variable)
      tableau_clear_row(tableau, --staying);
  }
  while (tableau->variables.count > staying) {
    if (VEC_LAST(tableau->variables).column.count > 0)
      eliminate(simplex, tableau->variables.count - 1);
    tableau_remove_last(tableau);
    simplex_tidy(simplex);
  }
}

static Value value(Engine *engine, uint32_t variable) {
  return simplex_variable((Simplex *)engine, variable)->value;
}

Engine *simplex_new(Heap *heap, Counters *counters) {
  static const EngineMethods methods = {
      .variable = push_variable,
      .define = push_definition,
      .constrain = push_constraint,
      .retract = retract,
      .check = simplex_check,
      .value = value,
      .minimum = simplex_minimum,
      .project = simplex_project,
  };
  Simplex *simplex = heap_alloc(heap, sizeof *simplex);
  simplex->engine.methods = &methods;
  simplex->clash = NOWHERE;
  tableau_init(&simplex->tableau, heap, counters);
  excursion_init(&simplex->excursion, &simplex->tableau);
  return &simplex->engine;
}
