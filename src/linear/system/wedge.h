// A closed convex cone in the plane, cut down one half-plane at a time. A zeroed one is the plane.
#ifndef POLYA_LINEAR_SYSTEM_WEDGE_H
#define POLYA_LINEAR_SYSTEM_WEDGE_H

#include "linear/plane.h"

typedef enum {
  WEDGE_PLANE,
  WEDGE_HALF,   // from `right` anticlockwise to `left`, its opposite
  WEDGE_SECTOR, // from `right` anticlockwise to `left`, less than a half turn
  WEDGE_RAY,    // along `right`, which `left` repeats
  WEDGE_LINE,   // along `right` and `left`, its opposite
  WEDGE_ORIGIN,
} WedgeShape;

typedef struct {
  WedgeShape shape;
  Direction right, left;
} Wedge;

// Keeps the points whose product with `normal` is not negative. The normal may be 0.
void wedge_cut(Arena *arena, Wedge *wedge, Direction normal);

// Directions whose nonnegative combinations are the wedge, and their number.
uint32_t wedge_generators(Arena *arena, const Wedge *wedge, Direction generators[4]);

static inline Direction direction_anticlockwise(Arena *arena, Direction direction) {
  return (Direction){q_neg(arena, direction.y), direction.x};
}

static inline Direction direction_clockwise(Arena *arena, Direction direction) {
  return (Direction){direction.y, q_neg(arena, direction.x)};
}

static inline Q direction_dot(Arena *arena, Direction first, Direction second) {
  return q_add(arena, q_mul(arena, first.x, second.x), q_mul(arena, first.y, second.y));
}

#endif
