// The check of a system: finds each component that changed, substitutes its equations, and has the
// solver do the rest.
#include "linear/system/system.h"

#include <assert.h>
#include <stdlib.h>

// A check follows a change, which makes much of the cache useless; questions only add to it.
enum { CACHE_AT_A_CHECK = 1 << 18, CACHE_BETWEEN_CHANGES = 1 << 23 };

typedef VEC(uint32_t) Indices;

static int ascending(const void *first, const void *second) {
  uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
  return (a > b) - (a < b);
}

static void reach(System *system, Indices *variables, uint32_t variable) {
  Unknown *unknown = system_unknown(system, variable);
  if (unknown->visit == system->visits)
    return;
  unknown->visit = system->visits;
  unknown->component = NULL;
  unknown->equation = NULL;
  unknown->value = Q_ZERO;
  VEC_ADD(&system->scratch, *variables, variable);
}

// The variables and, in the stack's order, the constraints that are connected to `start`.
static void explore(System *system, uint32_t start, Indices *variables, Indices *items) {
  reach(system, variables, start);
  for (uint32_t i = 0; i < variables->count; i++) {
    const Occurrence *occurrence = system_unknown(system, variables->items[i])->occurrences;
    for (; occurrence; occurrence = occurrence->older) {
      Statement *statement = &system->statements.items[occurrence->item];
      if (statement->visit == system->visits)
        continue;
      statement->visit = system->visits;
      VEC_ADD(&system->scratch, *items, occurrence->item);
      Form form = statement->constraint->form;
      system_spend(system, 4 + (uint64_t)form.count);
      for (uint32_t j = 0; j < form.count; j++)
        reach(system, variables, form.entries[j].variable);
    }
  }
  if (items->count > 1)
    qsort(items->items, items->count, sizeof(uint32_t), ascending);
}

// Taking the lowest rank first uses each equation at most once.
Row *system_reduce(System *system, Arena *arena, Row *row) {
  for (;;) {
    const Unknown *first = NULL;
    for (uint32_t i = 0; i < row->form.count; i++) {
      const Unknown *unknown = system_unknown(system, row->form.entries[i].variable);
      if (unknown->equation && (!first || unknown->rank < first->rank))
        first = unknown;
    }
    if (!first)
      return row;
    row = row_substitute(arena, row, first->equation, (uint32_t)(first - system->unknowns.items));
  }
}

// Sorts the constraints that are equations, or those that are not, into the component. An equation
// is solved for its newest variable, which is likely to occur least.
static bool take_rows(System *system, Component *component, Indices items, Indices *solved,
                      Summands *conflict) {
  for (uint32_t i = 0; i < items.count; i++) {
    Row *row = system->statements.items[items.items[i]].constraint;
    if ((row->relation == REL_EQ) != (solved != NULL))
      continue;
    row = system_reduce(system, &system->cache, row);
    if (row->form.count == 0) {
      if (!row_is_false(row))
        continue;
      VEC_ADD(&system->scratch, *conflict, row_as_conflict(row));
      return false;
    }
    if (solved) {
      uint32_t variable = row->form.entries[row->form.count - 1].variable;
      system_unknown(system, variable)->equation = row;
      system_unknown(system, variable)->rank = solved->count;
      VEC_ADD(&system->scratch, *solved, variable);
    } else {
      VEC_ADD(&system->cache, component->inequalities, row);
    }
  }
  return true;
}

Q system_evaluate(System *system, Arena *arena, Form form) {
  Q sum = Q_ZERO;
  system_spend(system, 1 + (uint64_t)form.count);
  for (uint32_t i = 0; i < form.count; i++) {
    Entry entry = form.entries[i];
    sum = q_add(arena, sum,
                q_mul(arena, entry.coefficient, system_unknown(system, entry.variable)->value));
  }
  return sum;
}

// The variable's value is 0 until now, so it adds nothing to its equation.
static void substitute_back(System *system, uint32_t variable) {
  Arena *scratch = &system->scratch;
  Unknown *unknown = system_unknown(system, variable);
  const Row *equation = unknown->equation;
  Q rest = q_add(scratch, system_evaluate(system, scratch, equation->form), equation->constant);
  Q value = q_div(scratch, q_neg(scratch, rest), form_coefficient(equation->form, variable));
  unknown->value = q_keep(&system->cache, value);
}

static bool solve_component(System *system, uint32_t start, Summands *conflict) {
  Indices variables = {0}, items = {0}, solved = {0};
  explore(system, start, &variables, &items);
  if (items.count == 0)
    return true;
  Component *component = ARENA_NEW(&system->cache, Component);
  if (!take_rows(system, component, items, &solved, conflict) ||
      !take_rows(system, component, items, NULL, conflict))
    return false;
  for (uint32_t i = 0; i < variables.count; i++) {
    Unknown *unknown = system_unknown(system, variables.items[i]);
    unknown->component = component;
    if (unknown->equation)
      continue;
    unknown->rank = component->columns.count;
    VEC_ADD(&system->cache, component->columns, variables.items[i]);
  }
  if (!system->solver->solve(system, component, conflict))
    return false;
  while (solved.count)
    substitute_back(system, VEC_POP(solved));
  return true;
}

// After a conflict, the variable that led to its component stays listed. Should that component fall
// apart, the retraction lists the parts.
static bool solve_changed(System *system, Summands *conflict) {
  system->visits++;
  while (system->changed.count) {
    uint32_t variable = VEC_LAST(system->changed);
    Unknown *unknown = system_unknown(system, variable);
    if (variable < system->variables && unknown->visit != system->visits) {
      ArenaMark mark = arena_mark(&system->scratch);
      if (!solve_component(system, variable, conflict))
        return false;
      arena_release(&system->scratch, mark);
    }
    unknown->listed = false;
    system->changed.count--;
  }
  return true;
}

static size_t cache_in_use(const System *system) {
  return system_bytes_in(&system->cache);
}

// The cache holds what became of old components too. It is dropped as a whole, seldom enough that
// filling it again costs a fraction of the work that made it grow.
static void drop_large_cache(System *system, size_t tolerated) {
  if (cache_in_use(system) <= tolerated + 8 * system->needed_cache + 64 * (size_t)system->variables)
    return;
  arena_release(&system->cache, (ArenaMark){0});
  system->paid_bytes = FREE_BYTES;
  for (uint32_t variable = 0; variable < system->variables; variable++)
    if (system_unknown(system, variable)->occurrences)
      system_list_changed(system, variable);
}

static bool refresh(System *system, size_t tolerated, Summands *conflict) {
  drop_large_cache(system, tolerated);
  bool from_nothing = cache_in_use(system) == 0;
  bool feasible = solve_changed(system, conflict);
  if (from_nothing)
    system->needed_cache = cache_in_use(system);
  return feasible;
}

void system_tidy(System *system) {
  Summands conflict = {0};
  refresh(system, CACHE_BETWEEN_CHANGES, &conflict);
  assert(conflict.count == 0);
  arena_release(&system->scratch, (ArenaMark){0});
}

bool system_check(Engine *engine, Arena *out, Consequence *conflict) {
  System *system = (System *)engine;
  Summands sum = {0};
  bool feasible = system->absurd == UINT32_MAX && refresh(system, CACHE_AT_A_CHECK, &sum);
  if (system->absurd != UINT32_MAX) {
    Row *row = system->statements.items[system->absurd].constraint;
    VEC_ADD(&system->scratch, sum, row_as_conflict(row));
  }
  if (!feasible)
    *conflict = rows_explain(&system->scratch, out, sum);
  arena_release(&system->scratch, (ArenaMark){0});
  return feasible;
}
