// The shadow of the solutions on a plane, as seen from the origin.
//
// A direction within the shadow's cone is turned to each side for as long as the simplex method
// finds a point or a ray beyond it. Each turn is less than a half turn and ends at one of finitely
// many corners. A convex cone that spans more than a half turn is the whole plane.
#include "linear/simplex/simplex.h"

typedef struct {
  Simplex *simplex;
  Arena *out; // holds the directions too, as the tableau's numbers move
  uint32_t x, y;
} Shadow;

// Proves the half-plane, or finds a direction of the cone outside it.
static bool confirm(Shadow *shadow, HalfPlane *plane, Direction *outside) {
  Simplex *simplex = shadow->simplex;
  Entry entries[2];
  Form form = half_plane_form(plane, shadow->x, shadow->y, entries);
  Watch watch = {.x = shadow->x, .y = shadow->y};
  simplex_spend(simplex, 5);
  if (simplex_bound_below(simplex, shadow->out, form, &Q_ZERO, &plane->consequence, &watch))
    return true;
  *outside = watch.seen;
  return false;
}

// False if the shadow is the origin alone.
static bool find_start(Shadow *shadow, Direction *start) {
  Value x = simplex_variable(shadow->simplex, shadow->x)->value;
  Value y = simplex_variable(shadow->simplex, shadow->y)->value;
  Direction here = {x.standard, y.standard};
  if (direction_is_zero(here))
    here = (Direction){x.infinitesimal, y.infinitesimal};
  if (!direction_is_zero(here)) {
    *start = direction_reduced(shadow->out, here);
    return true;
  }
  for (int sign = -1; sign <= 1; sign += 2)
    if (!confirm(shadow, &(HalfPlane){.a = q_small(sign)}, start) ||
        !confirm(shadow, &(HalfPlane){.b = q_small(sign)}, start))
      return true;
  return false;
}

// Turns `edge` as far as it goes; false if that is more than a half turn.
static bool turn(Shadow *shadow, int side, Direction *edge, HalfPlane *plane) {
  Direction start = *edge;
  for (;;) {
    *plane = half_plane_behind(shadow->out, *edge, side);
    if (confirm(shadow, plane, edge))
      return true;
    if (direction_turn(&shadow->simplex->tableau.numbers, start, *edge) == -side)
      return false;
  }
}

uint32_t simplex_project(Engine *engine, Arena *out, uint32_t x, uint32_t y, HalfPlane planes[2]) {
  Shadow shadow = {(Simplex *)engine, out, x, y};
  Direction left;
  if (!find_start(&shadow, &left))
    return 0;
  Direction right = left;
  if (!turn(&shadow, 1, &left, &planes[0]) || !turn(&shadow, -1, &right, &planes[1]))
    return 0;
  return q_equal(planes[0].a, planes[1].a) && q_equal(planes[0].b, planes[1].b) ? 1 : 2;
}
