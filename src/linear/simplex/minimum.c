// The lower bound of a form, which is a row of the tableau for the time of the question.
#include "linear/simplex/descent.h"

static bool starts_below(Simplex *simplex, Form form, Q floor) {
  Q sum = Q_ZERO;
  simplex_spend(simplex, 1 + (uint64_t)form.count);
  for (uint32_t i = 0; i < form.count; i++)
    sum = plus_multiple(&simplex->tableau.numbers, sum, form.entries[i].coefficient,
                        simplex_variable(simplex, form.entries[i].variable)->value.standard);
  return q_compare(sum, floor) < 0;
}

static Q coordinate(Simplex *simplex, uint32_t variable, Escape escape) {
  Q now = escape.endless ? Q_ZERO : simplex_variable(simplex, variable)->value.standard;
  if (escape.variable == NOWHERE)
    return now;
  Q rate = tableau_rate(&simplex->tableau, variable, escape.variable);
  return plus_multiple(&simplex->tableau.numbers, now, rate, escape.change);
}

static void observe(Simplex *simplex, Arena *out, Watch *watch, Escape escape) {
  if (watch)
    watch->seen = direction_reduced(out, (Direction){coordinate(simplex, watch->x, escape),
                                                     coordinate(simplex, watch->y, escape)});
}

typedef enum { BOUNDED, BELOW, UNSURE } Finding;

static Finding attempt(Simplex *simplex, Arena *out, Form form, const Q *floor, Consequence *bound,
                       Watch *watch) {
  Descent descent = {.simplex = simplex,
                     .objective = tableau_add_row(&simplex->tableau, form),
                     .side = -1,
                     .floor = floor};
  if (watch) {
    simplex->excursion.watched[0] = watch->x;
    simplex->excursion.watched[1] = watch->y;
  }
  bool stuck = descend(&descent) == DESCENT_STUCK;
  Q reached = simplex_variable(simplex, descent.objective)->value.standard;
  bool bounded = stuck && (!floor || q_compare(reached, *floor) >= 0);
  if (bounded)
    *bound = simplex_explain_row(simplex, out, descent.objective, -1, false);
  else
    observe(simplex, out, watch, stuck ? (Escape){.variable = NOWHERE} : descent.escape);
  tableau_remove_last(&simplex->tableau);
  bool at_solution = simplex_end_question(simplex);
  if (!at_solution || (!stuck && simplex->excursion.gambled))
    return UNSURE;
  return bounded ? BOUNDED : BELOW;
}

bool simplex_bound_below(Simplex *simplex, Arena *out, Form form, const Q *floor,
                         Consequence *bound, Watch *watch) {
  if (floor && starts_below(simplex, form, *floor)) {
    observe(simplex, out, watch, (Escape){.variable = NOWHERE});
    return false;
  }
  excursion_begin(&simplex->excursion, true);
  Finding finding = attempt(simplex, out, form, floor, bound, watch);
  if (finding == UNSURE) {
    simplex_solve(simplex, out, bound);
    excursion_begin(&simplex->excursion, false);
    finding = attempt(simplex, out, form, floor, bound, watch);
  }
  return finding == BOUNDED;
}

// The caller's numbers may be values of the tableau's, which move.
static Form kept_form(Arena *out, Form form) {
  uint32_t small = 0;
  while (small < form.count && !q_is_big(form.entries[small].coefficient))
    small++;
  if (small == form.count)
    return form;
  Entry *entries = arena_copy(out, form.entries, form.count * sizeof(Entry));
  for (uint32_t i = small; i < form.count; i++)
    entries[i].coefficient = q_keep(out, entries[i].coefficient);
  return (Form){entries, form.count};
}

bool simplex_minimum(Engine *engine, Arena *out, Form form, const Q *floor, Consequence *bound) {
  Simplex *simplex = (Simplex *)engine;
  Q kept = floor ? q_keep(out, *floor) : Q_ZERO;
  bool found =
      simplex_bound_below(simplex, out, kept_form(out, form), floor ? &kept : NULL, bound, NULL);
  simplex_tidy(simplex);
  return found;
}
