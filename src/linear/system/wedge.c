#include "linear/system/wedge.h"

// `right` and `left` are the signs of the normal's products with the edges, and one is negative.
static void cut_edge(Arena *arena, Wedge *wedge, Direction normal, int right, int left) {
  if (right < 0 && left < 0) {
    wedge->shape = WEDGE_ORIGIN;
    return;
  }
  bool flat = wedge->shape == WEDGE_LINE || right == 0 || left == 0;
  wedge->shape = flat ? WEDGE_RAY : WEDGE_SECTOR;
  if (right < 0)
    wedge->right = flat ? wedge->left : direction_clockwise(arena, normal);
  else
    wedge->left = flat ? wedge->right : direction_anticlockwise(arena, normal);
}

void wedge_cut(Arena *arena, Wedge *wedge, Direction normal) {
  if (direction_is_zero(normal) || wedge->shape == WEDGE_ORIGIN)
    return;
  if (wedge->shape == WEDGE_PLANE) {
    *wedge = (Wedge){WEDGE_HALF, direction_clockwise(arena, normal),
                     direction_anticlockwise(arena, normal)};
    return;
  }
  budget_spend(arena->heap->budget, 2);
  int right = q_sign(direction_dot(arena, normal, wedge->right));
  int left = q_sign(direction_dot(arena, normal, wedge->left));
  if (right < 0 || left < 0)
    cut_edge(arena, wedge, normal, right, left);
  else if (wedge->shape == WEDGE_HALF && direction_turn(arena, wedge->right, normal) < 0)
    wedge->shape = WEDGE_LINE;
}

uint32_t wedge_generators(Arena *arena, const Wedge *wedge, Direction generators[4]) {
  generators[0] = wedge->right;
  generators[1] = wedge->left;
  switch (wedge->shape) {
  case WEDGE_PLANE:
    generators[0] = (Direction){Q_ONE, Q_ZERO};
    for (int i = 1; i < 4; i++)
      generators[i] = direction_anticlockwise(arena, generators[i - 1]);
    return 4;
  case WEDGE_HALF: generators[2] = direction_anticlockwise(arena, wedge->right); return 3;
  case WEDGE_RAY: return 1;
  case WEDGE_ORIGIN: return 0;
  default: return 2;
  }
}
