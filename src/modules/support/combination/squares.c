// Squares that the current point violates: tangent planes of the cone of squares. The residual
// makes a quadratic form of a family, and a square is violated where that form is positive. The
// search is over vectors of small integers, so a square that it finds is exact and short.
#include <math.h>

#include "modules/support/combination/combination.h"

enum { MAX_SIZE = 64, CUTS = 3, MAX_SWEEPS = 6 };

static const double WORTHWHILE = 1e-6; // of the distance

typedef struct {
  int of[MAX_SIZE];
  double gain; // the form's value, over the squared length
} Direction;

typedef struct {
  const double *matrix;
  uint32_t size;
  Direction direction;
  double image[MAX_SIZE]; // matrix * direction
  double value, length;
  uint64_t flops;
} Climb;

static const double *form_of(Arena *arena, const SquareFamily *family, const double *residual) {
  uint32_t size = family->size, count = family->multiplier.value.count;
  const Cell *cells = family->multiplier.ray.cells;
  const uint32_t *rows = family->rows;
  double *matrix = ARENA_ARRAY(arena, double, size *size);
  for (uint32_t i = 0; i < size; i++) {
    for (uint32_t j = 0; j <= i; j++) {
      double sum = 0;
      for (uint32_t k = 0; k < count; k++)
        sum += cells[k].value * residual[*rows++];
      matrix[i * size + j] = matrix[j * size + i] = sum;
    }
  }
  budget_spend(arena->heap->budget, 4 + (uint64_t)size * size * (count + 2) / 12);
  return matrix;
}

// Adds `step` to one coordinate if that gains anything, or if it is the first.
static bool try_step(Climb *climb, uint32_t place, int step) {
  const double *row = &climb->matrix[(size_t)place * climb->size];
  double value = climb->value + step * (2 * climb->image[place] + step * row[place]);
  double length = climb->length + step * (2.0 * climb->direction.of[place] + step);
  double gain = climb->direction.gain;
  climb->flops += 4;
  if (length == 0 || (climb->length > 0 && value <= (gain + 1e-9 * fabs(gain)) * length))
    return false;
  for (uint32_t k = 0; k < climb->size; k++)
    climb->image[k] += step * row[k];
  climb->flops += 8 + climb->size;
  climb->direction.of[place] += step;
  climb->direction.gain = value / length;
  climb->value = value;
  climb->length = length;
  return true;
}

static bool sweep(Climb *climb, int step, int resolution) {
  bool moved = false;
  for (uint32_t k = 0; k < climb->size; k++) {
    const int *coordinate = &climb->direction.of[k];
    moved |= (*coordinate + step <= resolution && try_step(climb, k, step)) ||
             (*coordinate - step >= -resolution && try_step(climb, k, -step));
  }
  return moved;
}

static Direction climb_from(Board *board, const double *matrix, uint32_t size, uint32_t start,
                            int resolution) {
  Climb climb = {.matrix = matrix, .size = size};
  try_step(&climb, start, resolution);
  for (int step = resolution > 4 ? resolution / 2 : 1; step > 0; step /= 2)
    for (int i = 0; i < MAX_SWEEPS && sweep(&climb, step, resolution); i++)
      continue;
  board_spend(board, 6 + climb.flops / 8);
  return climb.direction;
}

// Keeps the best few in order. Two of the same gain are taken to be the same.
static void consider(Direction best[CUTS], Direction candidate) {
  for (uint32_t i = 0; i < CUTS; i++) {
    if (fabs(candidate.gain - best[i].gain) <= 1e-12 * best[i].gain)
      return;
    if (candidate.gain > best[i].gain) {
      Direction displaced = best[i];
      best[i] = candidate;
      candidate = displaced;
    }
  }
}

static void offer_square(Combination *combination, const SquareFamily *family,
                         const Direction *direction) {
  Ring *ring = combination->ring;
  VEC(Monomial) monomials = {0};
  for (uint32_t i = 0; i < family->size; i++) {
    if (direction->of[i] == 0)
      continue;
    Q scale = q_power(ring->arena, q_small(2),
                      q_small(-combination_magnitude(combination, &family->basis[i])));
    VEC_ADD(ring->arena, monomials,
            (Monomial){q_mul(ring->arena, q_small(direction->of[i]), scale), family->basis[i]});
  }
  Summand summand = family->multiplier.summand;
  summand.square = poly_collect(ring, monomials.items, monomials.count);
  combination_offer(
      combination, summand,
      poly_multiply(ring, poly_power(ring, summand.square, 2), family->multiplier.value));
}

void combination_cut(Combination *combination, const SquareFamily *family, const Nearest *nearest,
                     int resolution) {
  if (family->size > MAX_SIZE)
    return;
  Arena *arena = combination->ring->arena;
  ArenaMark mark = arena_mark(arena);
  const double *matrix = form_of(arena, family, nearest->residual);
  Direction best[CUTS] = {0};
  for (uint32_t start = 0; start < family->size; start++)
    consider(best, climb_from(combination->board, matrix, family->size, start, resolution));
  arena_release(arena, mark);
  uint32_t cuts = poly_is_constant(family->multiplier.value) ? CUTS : 1;
  for (uint32_t i = 0; i < cuts && best[i].gain > WORTHWHILE * nearest->distance; i++)
    offer_square(combination, family, &best[i]);
}
