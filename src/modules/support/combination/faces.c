// Guessing the squares that a tight inequality needs. Where it can be an equality, every square
// must vanish too, so the squares lie in a subspace, and those that are only near it never add up
// exactly. But their weighted Gram matrix tends to one whose range is that subspace, and the
// reduced echelon form of the range is rational. So that form is rounded, and the search starts
// again in it.
#include <math.h>

#include "modules/support/combination/combination.h"

enum { MAX_DENOMINATOR = 9 };

static const double TOLERANCE = 0.12;

static double *gram_of(Combination *combination, const SquareFamily *family,
                       const Nearest *nearest) {
  uint32_t size = family->size;
  double *gram = ARENA_ARRAY(combination->ring->arena, double, size *size);
  board_spend(combination->board, 4 + nearest->count / 4);
  for (uint32_t n = 0; n < nearest->count; n++) {
    const Column *column = &combination->columns.items[nearest->rays[n].id];
    if (!column->coefficients || column->family != family->id)
      continue;
    double weight = nearest->weights[n] * column->scale / family->multiplier.scale;
    board_spend(combination->board, (uint64_t)size * size / 16);
    for (uint32_t i = 0; i < size; i++)
      for (uint32_t j = 0; j < size && column->coefficients[i]; j++)
        gram[i * size + j] += weight * column->coefficients[i] * column->coefficients[j];
  }
  return gram;
}

static uint32_t heaviest(const double *gram, uint32_t size) {
  uint32_t best = 0;
  for (uint32_t i = 1; i < size; i++)
    best = gram[i * size + i] > gram[best * size + best] ? i : best;
  return best;
}

static void subtract_multiple(double *row, const double *pivot_row, uint32_t pivot, uint32_t size) {
  double multiple = row[pivot];
  for (uint32_t k = 0; k < size; k++)
    row[k] -= multiple * pivot_row[k];
}

// Gauss-Jordan elimination, heaviest first. Returns the number of rows; the matrix is used up.
static uint32_t echelon_form(double *gram, uint32_t size, double noise, double *rows) {
  uint32_t rank = 0;
  for (uint32_t pivot = heaviest(gram, size); rank < size && gram[pivot * size + pivot] > noise;
       pivot = heaviest(gram, size)) {
    double *row = &rows[(size_t)rank * size];
    for (uint32_t k = 0; k < size; k++)
      row[k] = gram[pivot * size + k] / gram[pivot * size + pivot];
    for (uint32_t i = 0; i < size; i++)
      subtract_multiple(&gram[(size_t)i * size], row, pivot, size);
    for (uint32_t i = 0; i < rank; i++)
      subtract_multiple(&rows[(size_t)i * size], row, pivot, size);
    rank++;
  }
  return rank;
}

static double rounding_error(const double *row, uint32_t size, int multiple) {
  double worst = 0;
  for (uint32_t k = 0; k < size; k++)
    worst = fmax(worst, fabs(multiple * row[k] - round(multiple * row[k])));
  return worst;
}

// The first multiple of the row that is near to integers, or else the nearest.
static void round_row(const double *row, uint32_t size, int *rounded) {
  int best = 1;
  for (int multiple = 2; multiple <= MAX_DENOMINATOR && rounding_error(row, size, best) > TOLERANCE;
       multiple++)
    if (rounding_error(row, size, multiple) < rounding_error(row, size, best))
      best = multiple;
  for (uint32_t k = 0; k < size; k++)
    rounded[k] = (int)fmax(-1000, fmin(1000, round(best * row[k])));
}

SquareFamilies combination_face(Combination *combination, const Nearest *nearest,
                                double threshold) {
  Arena *arena = combination->ring->arena;
  SquareFamilies all = combination->families, face = {0};
  double **grams = ARENA_ARRAY(arena, double *, all.count), most = 0;
  for (uint32_t i = 0; i < all.count; i++) {
    uint32_t size = all.items[i].size;
    grams[i] = gram_of(combination, &all.items[i], nearest);
    most = fmax(most, grams[i][(size_t)heaviest(grams[i], size) * (size + 1)]);
  }
  for (uint32_t i = 0; i < all.count; i++) {
    SquareFamily family = all.items[i];
    size_t size = family.size;
    double *rows = ARENA_ARRAY(arena, double, size *size);
    family.rank = echelon_form(grams[i], family.size, threshold * most, rows);
    board_spend(combination->board, (1 + family.rank) * size * (size + 40) / 8);
    int *span = ARENA_ARRAY(arena, int, family.rank *size);
    for (uint32_t k = 0; k < family.rank; k++)
      round_row(&rows[k * size], family.size, &span[k * size]);
    family.span = span;
    if (family.rank > 0)
      VEC_ADD(arena, face, family);
  }
  return face;
}
