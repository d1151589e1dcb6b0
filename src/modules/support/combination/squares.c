// Squares that the current point violates: tangent planes of the cone of squares. The residual
// makes a quadratic form of a family, and a square is violated where that form is positive. The
// search is over vectors of small integers, so a square that it finds is exact and short.
#include <math.h>

#include "modules/support/combination/combination.h"

enum { CUTS = 6, MAX_STARTS = 6, MAX_SWEEPS = 6 };

static const double WORTHWHILE = 1e-6; // of the distance

typedef struct {
  int of[FAMILY_MAX_SIZE];
  double gain; // the form's value, over the squared length
} Direction;

typedef struct {
  const double *matrix;
  uint32_t size;
  Direction direction;
  double image[FAMILY_MAX_SIZE]; // matrix * direction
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

// span * matrix * span^T
static const double *restricted(Arena *arena, const SquareFamily *family, const double *matrix) {
  uint32_t size = family->size, rank = family->rank;
  double *result = ARENA_ARRAY(arena, double, rank *rank);
  budget_spend(arena->heap->budget, (uint64_t)rank * size * (4 + rank) / 8);
  for (uint32_t i = 0; i < rank; i++) {
    double image[FAMILY_MAX_SIZE] = {0};
    for (uint32_t k = 0; k < size; k++)
      for (uint32_t m = 0; m < size && family->span[i * size + k]; m++)
        image[m] += family->span[i * size + k] * matrix[k * size + m];
    for (uint32_t j = 0; j < rank; j++)
      for (uint32_t m = 0; m < size; m++)
        result[i * rank + j] += image[m] * family->span[j * size + m];
  }
  return result;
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

static const int *coefficients_of(Arena *arena, const SquareFamily *family,
                                  const Direction *direction) {
  if (!family->span)
    return arena_copy(arena, direction->of, family->size * sizeof(int));
  int *coefficients = ARENA_ARRAY(arena, int, family->size);
  for (uint32_t i = 0; i < family->rank; i++)
    for (uint32_t k = 0; k < family->size; k++)
      coefficients[k] += direction->of[i] * family->span[i * family->size + k];
  return coefficients;
}

static void offer_square(Combination *combination, const SquareFamily *family,
                         const Direction *direction) {
  Ring *ring = combination->ring;
  Arena *arena = ring->arena;
  const int *coefficients = coefficients_of(arena, family, direction);
  VEC(Monomial) monomials = {0};
  for (uint32_t i = 0; i < family->size; i++) {
    if (coefficients[i] == 0)
      continue;
    Q scale =
        q_power(arena, q_small(2), q_small(-combination_magnitude(combination, &family->basis[i])));
    VEC_ADD(arena, monomials,
            (Monomial){q_mul(arena, q_from_int(arena, coefficients[i]), scale), family->basis[i]});
  }
  Summand summand = family->multiplier.summand;
  summand.square = poly_collect(ring, monomials.items, monomials.count);
  uint32_t place = combination->columns.count;
  combination_offer(
      combination, summand,
      poly_multiply(ring, poly_power(ring, summand.square, 2), family->multiplier.value));
  if (place < combination->columns.count) {
    combination->columns.items[place].family = family->id;
    combination->columns.items[place].coefficients = coefficients;
  }
}

// The best of the monomial alone, and its sum with or difference from another.
static Direction best_binomial(const double *matrix, uint32_t size, uint32_t first) {
  const double *row = &matrix[(size_t)first * size];
  Direction best = {.gain = row[first]};
  uint32_t second = first;
  for (uint32_t k = 0; k < size; k++) {
    double gain = (row[first] + matrix[(size_t)k * size + k]) / 2 + fabs(row[k]);
    if (k != first && gain > best.gain) {
      best.gain = gain;
      second = k;
    }
  }
  best.of[second] = row[second] < 0 ? -1 : 1;
  best.of[first] = 1;
  return best;
}

// Whether the start is among the few whose binomials are best.
static bool is_promising(const double *gains, uint32_t size, uint32_t start) {
  uint32_t better = 0;
  for (uint32_t k = 0; k < size; k++)
    better += gains[k] > gains[start] || (gains[k] == gains[start] && k < start);
  return better < MAX_STARTS;
}

void combination_cut(Combination *combination, const SquareFamily *family, const Nearest *nearest,
                     int resolution) {
  uint32_t size = family->span ? family->rank : family->size;
  Arena *arena = combination->ring->arena;
  ArenaMark mark = arena_mark(arena);
  const double *matrix = form_of(arena, family, nearest->residual);
  if (family->span)
    matrix = restricted(arena, family, matrix);
  Direction best[CUTS] = {0};
  double gains[FAMILY_MAX_SIZE];
  board_spend(combination->board, (uint64_t)size * (size + 24) / 6);
  for (uint32_t start = 0; start < size; start++) {
    Direction binomial = best_binomial(matrix, size, start);
    gains[start] = binomial.gain;
    if (resolution == 0)
      consider(best, binomial);
  }
  for (uint32_t start = 0; start < size && resolution > 0; start++)
    if (is_promising(gains, size, start))
      consider(best, climb_from(combination->board, matrix, size, start, resolution));
  arena_release(arena, mark);
  uint32_t cuts = !poly_is_constant(family->multiplier.value) ? 1 : resolution ? CUTS / 2 : CUTS;
  for (uint32_t i = 0; i < cuts && best[i].gain > WORTHWHILE * nearest->distance; i++)
    offer_square(combination, family, &best[i]);
}
