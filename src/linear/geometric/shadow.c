// Rays projected to the plane of a pair (paper, section 4.1).
//
// Each component's rays fall on points of the plane, or on directions if their `one` is 0. The
// shadow is the sum of the components' shadows. The normals that are valid for it form a wedge,
// which each direction cuts, and then each corner of the sum that shows one of its edges to be
// wrong.
#include "linear/geometric/geometric.h"

// The point place / one.
typedef struct {
  Direction place;
  Q one;
} Corner;

typedef VEC(Corner) Corners;

static void cut_by_line(Arena *arena, Wedge *valid, Direction line) {
  wedge_cut(arena, valid, line);
  wedge_cut(arena, valid, (Direction){q_neg(arena, line.x), q_neg(arena, line.y)});
}

static Q only_coefficient(Form form) {
  return form.count ? form.entries[0].coefficient : Q_ZERO;
}

// Cuts the wedge by the piece's directions, and returns its points. Rays with a positive delta add
// nothing to the closure of the shadow.
static Corners cast(System *system, Piece piece, Wedge *valid) {
  Arena *arena = &system->scratch;
  Corners corners = {0};
  if (!piece.component) {
    cut_by_line(arena, valid, (Direction){only_coefficient(piece.x), only_coefficient(piece.y)});
    return corners;
  }
  const Cone *cone = &((const Polyhedron *)piece.component->solved)->cone;
  Form x = geometric_form(system, arena, piece.x, Q_ZERO, Q_ZERO);
  Form y = geometric_form(system, arena, piece.y, Q_ZERO, Q_ZERO);
  system_spend(system,
               (cone->lines.count + cone->rays.count) * (2 + (uint64_t)x.count + y.count) / 2);
  for (uint32_t i = 0; i < cone->lines.count; i++) {
    Generator line = cone->lines.items[i];
    cut_by_line(arena, valid,
                (Direction){generator_dot(arena, line, x), generator_dot(arena, line, y)});
  }
  for (uint32_t i = 0; i < cone->rays.count && valid->shape != WEDGE_ORIGIN; i++) {
    Generator ray = cone->rays.items[i];
    if (!q_is_zero(ray.coordinates[COORDINATE_DELTA]))
      continue;
    Corner corner = {{generator_dot(arena, ray, x), generator_dot(arena, ray, y)},
                     ray.coordinates[COORDINATE_ONE]};
    if (q_is_zero(corner.one))
      wedge_cut(arena, valid, corner.place);
    else
      VEC_ADD(arena, corners, corner);
  }
  return corners;
}

// The corner of the sum whose product with the normal is least.
static Direction lowest_corner(Arena *arena, const Projection *projection, const Corners *corners,
                               Direction normal) {
  Direction sum = projection->offset;
  for (uint32_t i = 0; i < projection->pieces.count; i++) {
    const Corner *best = NULL;
    Q least = Q_ZERO;
    budget_spend(arena->heap->budget, 3 + 2 * (uint64_t)corners[i].count);
    for (uint32_t j = 0; j < corners[i].count; j++) {
      const Corner *corner = &corners[i].items[j];
      Q height = direction_dot(arena, normal, corner->place);
      if (best && q_compare(q_mul(arena, height, best->one), q_mul(arena, least, corner->one)) >= 0)
        continue;
      best = corner;
      least = height;
    }
    if (best)
      sum = (Direction){q_add(arena, sum.x, q_div(arena, best->place.x, best->one)),
                        q_add(arena, sum.y, q_div(arena, best->place.y, best->one))};
  }
  return sum;
}

// Returns false if the wedge is right.
static bool correct(Arena *arena, const Projection *projection, const Corners *corners,
                    Wedge *valid) {
  Direction normals[4];
  uint32_t count = wedge_generators(arena, valid, normals);
  for (uint32_t i = 0; i < count; i++) {
    Direction corner = lowest_corner(arena, projection, corners, normals[i]);
    if (q_sign(direction_dot(arena, normals[i], corner)) < 0) {
      wedge_cut(arena, valid, direction_reduced(arena, corner));
      return true;
    }
  }
  return false;
}

uint32_t geometric_normals(System *system, const Projection *projection, Direction normals[2]) {
  Arena *arena = &system->scratch;
  Wedge valid = {0};
  Corners *corners = ARENA_ARRAY(arena, Corners, projection->pieces.count);
  for (uint32_t i = 0; i < projection->pieces.count && valid.shape != WEDGE_ORIGIN; i++)
    corners[i] = cast(system, projection->pieces.items[i], &valid);
  while (correct(arena, projection, corners, &valid))
    continue;
  normals[0] = valid.right;
  normals[1] = valid.left;
  if (valid.shape == WEDGE_PLANE || valid.shape == WEDGE_ORIGIN)
    return 0;
  return valid.shape == WEDGE_RAY ? 1 : 2;
}
