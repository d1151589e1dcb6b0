// From rays back to half-spaces: a form that is nonnegative on the rays, as a sum of the rows.
//
// The rays on which the form vanishes span a face. Unless that is the whole cone, some row vanishes
// on the face but not everywhere, and can be taken from the form until one more ray joins the face.
// What is left in the end vanishes on the cone. It is 0 if the cone has full dimension; if not, the
// row that last lowered the dimension makes it nonnegative on the cone as it was before that.
#include "linear/geometric/cone.h"

typedef struct {
  const Cone *cone;
  Arena *arena;
  Form form;
  Q *weights;
  Generators rays;
  Q *rest;        // on each ray, the form less the weighted rows
  uint64_t *face; // the rows that vanish wherever `rest` does
} Peeling;

// Takes weight * row from the rest, given the row's values.
static void take(Peeling *peeling, const Q *values, Q weight) {
  Arena *arena = peeling->arena;
  budget_spend(arena->heap->budget, 1 + (uint64_t)peeling->rays.count);
  for (uint32_t i = 0; i < peeling->rays.count; i++)
    if (!q_is_zero(values[i]))
      peeling->rest[i] = q_sub(arena, peeling->rest[i], q_mul(arena, weight, values[i]));
}

static void use_rays(Peeling *peeling, Generators rays) {
  const Cone *cone = peeling->cone;
  peeling->rays = rays;
  peeling->rest = generators_dot(peeling->arena, rays, peeling->form);
  for (uint32_t row = 0; row < cone->rows.count; row++)
    if (!q_is_zero(peeling->weights[row]))
      take(peeling, generators_dot(peeling->arena, rays, cone->rows.items[row]),
           peeling->weights[row]);
}

// Returns whether the face is still less than the cone.
static bool find_face(Peeling *peeling) {
  uint32_t words = peeling->cone->words;
  bool proper = false;
  for (uint32_t word = 0; word < words; word++)
    peeling->face[word] = UINT64_MAX;
  for (uint32_t i = 0; i < peeling->rays.count; i++) {
    proper |= !q_is_zero(peeling->rest[i]);
    for (uint32_t word = 0; word < words && q_is_zero(peeling->rest[i]); word++)
      peeling->face[word] &= peeling->rays.items[i].tight[word];
  }
  return proper;
}

// Over the rays on which the row has this sign, takes the least (1) or greatest (-1) ratio of the
// rest to the row, if it is positive. Either way the rest is then nonnegative on those rays.
static void take_extreme(Peeling *peeling, uint32_t row, int sign) {
  Arena *arena = peeling->arena;
  const Q *values = generators_dot(arena, peeling->rays, peeling->cone->rows.items[row]);
  Q best = Q_ZERO;
  bool found = false;
  for (uint32_t i = 0; i < peeling->rays.count; i++) {
    if (q_sign(values[i]) != sign)
      continue;
    if (!found || q_compare(peeling->rest[i], q_mul(arena, best, values[i])) < 0)
      best = q_div(arena, peeling->rest[i], values[i]);
    found = true;
  }
  if (q_sign(best) <= 0)
    return;
  take(peeling, values, best);
  peeling->weights[row] = q_add(arena, peeling->weights[row], best);
}

// The face only grows, so a row that is passed over is never wanted later.
static void peel(Peeling *peeling, uint32_t rows) {
  bool proper = find_face(peeling);
  for (uint32_t row = 0; row < rows && proper; row++) {
    if (!rows_have(peeling->face, row))
      continue;
    take_extreme(peeling, row, 1);
    proper = find_face(peeling);
  }
}

Q *cone_weights(const Cone *cone, Arena *scratch, Form form) {
  Peeling peeling = {.cone = cone,
                     .arena = scratch,
                     .form = form,
                     .weights = ARENA_ARRAY(scratch, Q, cone->rows.count),
                     .face = ARENA_ARRAY(scratch, uint64_t, cone->words)};
  use_rays(&peeling, cone->rays);
  peel(&peeling, cone->rows.count);
  for (uint32_t i = cone->collapses.count; i-- > 0;) {
    Collapse collapse = cone->collapses.items[i];
    use_rays(&peeling, collapse.rays);
    take_extreme(&peeling, collapse.row, -1);
    peel(&peeling, collapse.row);
  }
  return peeling.weights;
}
