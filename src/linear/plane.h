// Directions in the plane of two variables, which every engine's `project` works with.
#ifndef POLYA_LINEAR_PLANE_H
#define POLYA_LINEAR_PLANE_H

#include "linear/engine.h"

typedef struct {
  Q x, y;
} Direction;

static inline bool direction_is_zero(Direction direction) {
  return q_is_zero(direction.x) && q_is_zero(direction.y);
}

// 1 if `to` is less than a half turn anticlockwise of `from`, -1 if clockwise, 0 if in line.
static inline int direction_turn(Arena *arena, Direction from, Direction to) {
  return q_compare(q_mul(arena, from.x, to.y), q_mul(arena, from.y, to.x));
}

// The same nonzero direction in coprime integers, which live in the arena.
static inline Direction direction_reduced(Arena *arena, Direction direction) {
  Q common = q_gcd(arena, direction.x, direction.y);
  if (!q_is_one(common))
    direction = (Direction){q_div(arena, direction.x, common), q_div(arena, direction.y, common)};
  return (Direction){q_keep(arena, direction.x), q_keep(arena, direction.y)};
}

// The half-plane that ends at `edge` for whoever turns anticlockwise (side 1) or clockwise (-1).
static inline HalfPlane half_plane_behind(Arena *arena, Direction edge, int side) {
  return (HalfPlane){.a = q_signed(arena, side, edge.y), .b = q_signed(arena, -side, edge.x)};
}

// The form a*x + b*y of a half-plane, written into `entries`.
static inline Form half_plane_form(const HalfPlane *plane, uint32_t x, uint32_t y,
                                   Entry entries[2]) {
  uint32_t count = 0;
  if (!q_is_zero(plane->a))
    entries[count++] = (Entry){x, plane->a};
  if (!q_is_zero(plane->b))
    entries[count++] = (Entry){y, plane->b};
  return (Form){entries, count};
}

#endif
