#include "term/order.h"

#include <stdlib.h>

static int compare(const void *first, const void *second) {
  const Scaled *a = first, *b = second;
  if (a->term != b->term)
    return a->term->id < b->term->id ? -1 : 1;
  return q_compare(a->scalar, b->scalar);
}

void scaled_sort(Scaled *items, uint32_t count) {
  if (count > 12) {
    qsort(items, count, sizeof *items, compare);
    return;
  }
  for (uint32_t i = 1; i < count; i++) {
    Scaled item = items[i];
    uint32_t place = i;
    for (; place > 0 && compare(&items[place - 1], &item) > 0; place--)
      items[place] = items[place - 1];
    items[place] = item;
  }
}

void scaled_collect(Terms *terms, ScaledList *list) {
  budget_spend(terms->scratch->heap->budget, 4 * (uint64_t)list->count);
  scaled_sort(list->items, list->count);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < list->count;) {
    Scaled total = list->items[i++];
    for (; i < list->count && list->items[i].term == total.term; i++)
      total.scalar = q_add(terms->scratch, total.scalar, list->items[i].scalar);
    if (!q_is_zero(total.scalar))
      list->items[kept++] = total;
  }
  list->count = kept;
}

Q scaled_make_coprime(Terms *terms, ScaledList list, int sign) {
  Q divisor = Q_ZERO;
  for (uint32_t i = 0; i < list.count; i++)
    divisor = q_gcd(terms->scratch, divisor, list.items[i].scalar);
  divisor = q_signed(terms->scratch, sign, divisor);
  for (uint32_t i = 0; i < list.count && !q_is_one(divisor); i++)
    list.items[i].scalar = q_div(terms->scratch, list.items[i].scalar, divisor);
  return divisor;
}
