#include "linear/simplex/excursion.h"

enum { MANY_PIVOTS = 48 };

void excursion_init(Excursion *excursion, Tableau *tableau) {
  *excursion = (Excursion){.tableau = tableau, .threshold = MANY_PIVOTS};
}

void excursion_begin(Excursion *excursion, bool bold) {
  excursion->events.count = 0;
  excursion->number++;
  excursion->bold = bold;
  excursion->gambled = false;
  excursion->watched[0] = excursion->watched[1] = NOWHERE;
}

static bool may_sleep(const Excursion *excursion, uint32_t basic) {
  if (basic == excursion->watched[0] || basic == excursion->watched[1])
    return false;
  return !variable_is_bounded(tableau_variable(excursion->tableau, basic)) ||
         (excursion->bold && excursion_has_entered(excursion, basic));
}

void excursion_pivot(Excursion *excursion, Use at, uint32_t objective) {
  Tableau *tableau = excursion->tableau;
  uint32_t index = tableau_cell(tableau, at)->variable;
  Variable *entering = tableau_variable(tableau, index);
  for (uint32_t i = excursion_is_on(excursion) ? entering->column.count : 0; i-- > 0;) {
    uint32_t basic = entering->column.items[i].basic;
    if (basic == at.basic || basic == objective || !may_sleep(excursion, basic))
      continue;
    excursion->gambled |= variable_is_bounded(tableau_variable(tableau, basic));
    tableau_sleep(tableau, basic);
    VEC_PUSH(tableau->heap, excursion->events, (Event){basic, NOWHERE});
  }
  entering->last_entered = excursion->number;
  VEC_PUSH(tableau->heap, excursion->events, (Event){index, at.basic});
  tableau_pivot(tableau, at);
}

void excursion_end(Excursion *excursion) {
  if (!excursion_is_on(excursion))
    return;
  Tableau *tableau = excursion->tableau;
  while (excursion->events.count) {
    Event event = VEC_POP(excursion->events);
    if (event.left == NOWHERE)
      tableau_wake(tableau, event.basic);
    else
      tableau_pivot(tableau, (Use){event.basic, tableau_find(tableau, event.basic, event.left)});
  }
}
