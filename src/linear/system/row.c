#include "linear/system/row.h"

#include <stdlib.h>

Q form_coefficient(Form form, uint32_t variable) {
  uint32_t low = 0, high = form.count;
  while (low < high) {
    uint32_t middle = (low + high) / 2;
    if (form.entries[middle].variable == variable)
      return form.entries[middle].coefficient;
    if (form.entries[middle].variable < variable)
      low = middle + 1;
    else
      high = middle;
  }
  return Q_ZERO;
}

Q form_content(Arena *arena, Form form, Q also) {
  Q content = also;
  for (uint32_t i = 0; i < form.count; i++)
    if (!q_is_one(content) || !q_is_integer(form.entries[i].coefficient))
      content = q_gcd(arena, content, form.entries[i].coefficient);
  return content;
}

static uint32_t count_variables(Form a, Form b) {
  uint32_t shared = 0;
  for (uint32_t i = 0, j = 0; i < a.count && j < b.count;) {
    uint32_t next_a = a.entries[i].variable, next_b = b.entries[j].variable;
    shared += next_a == next_b;
    i += next_a <= next_b;
    j += next_b <= next_a;
  }
  return a.count + b.count - shared;
}

static uint32_t merge(Arena *arena, Entry *sum, Form a, Q a_weight, Form b, Q b_weight) {
  uint32_t count = 0;
  for (uint32_t i = 0, j = 0; i < a.count || j < b.count;) {
    uint32_t next_a = i < a.count ? a.entries[i].variable : UINT32_MAX;
    uint32_t next_b = j < b.count ? b.entries[j].variable : UINT32_MAX;
    Q value = i < a.count && next_a <= next_b ? q_mul(arena, a_weight, a.entries[i++].coefficient)
                                              : Q_ZERO;
    if (j < b.count && next_b <= next_a)
      value = q_add(arena, value, q_mul(arena, b_weight, b.entries[j++].coefficient));
    if (!q_is_zero(value))
      sum[count++] = (Entry){next_a < next_b ? next_a : next_b, value};
  }
  return count;
}

static int by_parameter(const void *first, const void *second) {
  return q_compare(((const Share *)first)->parameter, ((const Share *)second)->parameter);
}

Shares shares_combine(Arena *arena, Shares a, Q a_weight, Shares b, Q b_weight) {
  uint32_t given = a.count + b.count, count = 0;
  if (given == 0)
    return a;
  budget_spend(arena->heap->budget, 2 + 4 * (uint64_t)given);
  Share *sum = ARENA_ARRAY(arena, Share, given);
  for (uint32_t i = 0; i < given; i++) {
    sum[i] = i < a.count ? a.items[i] : b.items[i - a.count];
    sum[i].multiple = q_mul(arena, sum[i].multiple, i < a.count ? a_weight : b_weight);
  }
  qsort(sum, given, sizeof(Share), by_parameter);
  for (uint32_t i = 0; i < given;) {
    Share share = sum[i++];
    for (; i < given && q_equal(sum[i].parameter, share.parameter); i++)
      share.multiple = q_add(arena, share.multiple, sum[i].multiple);
    if (!q_is_zero(share.multiple))
      sum[count++] = (Share){q_keep(arena, share.parameter), q_keep(arena, share.multiple)};
  }
  return (Shares){sum, count};
}

static Row *combine(Arena *arena, Summand first, Summand second, Entry **entries) {
  static const Row nothing = {.relation = REL_EQ};
  const Row *a = first.row, *b = second.row ? second.row : &nothing;
  uint64_t length = (uint64_t)a->form.count + b->form.count;
  budget_spend(arena->heap->budget, 12 + 3 * length);
  Row *sum = ARENA_NEW(arena, Row);
  *entries = ARENA_ARRAY(arena, Entry, count_variables(a->form, b->form));
  sum->form =
      (Form){*entries, merge(arena, *entries, a->form, first.weight, b->form, second.weight)};
  sum->constant = q_add(arena, q_mul(arena, first.weight, a->constant),
                        q_mul(arena, second.weight, b->constant));
  sum->shares = shares_combine(arena, a->shares, first.weight, b->shares, second.weight);
  bool strict = a->relation == REL_GT || b->relation == REL_GT;
  sum->relation = strict ? REL_GT : a->relation | b->relation;
  sum->parents[0] = first;
  sum->parents[1] = second;
  return sum;
}

Row *row_combine(Arena *arena, Summand first, Summand second) {
  Entry *entries;
  return combine(arena, first, second, &entries);
}

Row *row_combine_reduced(Arena *arena, Summand first, Summand second) {
  Entry *entries;
  Row *sum = combine(arena, first, second, &entries);
  Q content = form_content(arena, sum->form, Q_ZERO);
  if (sum->form.count == 0 || q_is_one(content))
    return sum;
  Q factor = q_inverse(arena, content);
  for (uint32_t i = 0; i < sum->form.count; i++)
    entries[i].coefficient = q_mul(arena, entries[i].coefficient, factor);
  sum->constant = q_mul(arena, sum->constant, factor);
  sum->shares = shares_combine(arena, sum->shares, factor, (Shares){0}, Q_ZERO);
  for (int i = 0; i < 2; i++)
    sum->parents[i].weight = q_mul(arena, sum->parents[i].weight, factor);
  return sum;
}

Row *row_substitute(Arena *arena, Row *row, Row *equation, uint32_t variable) {
  Q coefficient = form_coefficient(row->form, variable);
  if (q_is_zero(coefficient))
    return row;
  Q ratio = q_div(arena, coefficient, form_coefficient(equation->form, variable));
  return row_combine(arena, (Summand){row, Q_ONE}, (Summand){equation, q_neg(arena, ratio)});
}

typedef VEC(Row *) Pending;

static void await(Arena *scratch, Pending *unvisited, Row *row) {
  if (row && row->waiting++ == 0) {
    row->total = Q_ZERO;
    VEC_ADD(scratch, *unvisited, row);
  }
}

static void hand_down(Arena *scratch, Pending *ready, Summand parent, Q factor) {
  if (!parent.row)
    return;
  parent.row->total = q_add(scratch, parent.row->total, q_mul(scratch, factor, parent.weight));
  if (--parent.row->waiting == 0)
    VEC_ADD(scratch, *ready, parent.row);
}

// Returns the number of constraints among the ancestors.
static uint32_t count_children(Arena *scratch, Pending *unvisited, Summands sum) {
  uint32_t constraints = 0;
  for (uint32_t i = 0; i < sum.count; i++)
    await(scratch, unvisited, sum.items[i].row);
  while (unvisited->count) {
    Row *row = VEC_POP(*unvisited);
    budget_spend(scratch->heap->budget, 4);
    constraints += row->is_constraint;
    await(scratch, unvisited, row->parents[0].row);
    await(scratch, unvisited, row->parents[1].row);
  }
  return constraints;
}

// An ancestor may be reached along many paths, so it waits for all its weight before passing it on.
Consequence rows_explain(Arena *scratch, Arena *out, Summands sum) {
  Pending ready = {0};
  Weighted *parts = ARENA_ARRAY(out, Weighted, count_children(scratch, &ready, sum));
  Consequence result = {.parts = parts};
  for (uint32_t i = 0; i < sum.count; i++)
    hand_down(scratch, &ready, sum.items[i], Q_ONE);
  while (ready.count) {
    Row *row = VEC_POP(ready);
    hand_down(scratch, &ready, row->parents[0], row->total);
    hand_down(scratch, &ready, row->parents[1], row->total);
    if (!row->is_constraint || q_is_zero(row->total))
      continue;
    parts[result.count++] = (Weighted){row->reason, q_keep(out, row->total)};
    result.constant = q_add(scratch, result.constant, q_mul(scratch, row->total, row->constant));
    result.strict |= row->relation == REL_GT;
  }
  result.constant = q_keep(out, result.constant);
  return result;
}
