// The point of a cone that is nearest to the first unit vector, in floating point: Lawson and
// Hanson's nonnegative least squares, with the rays offered one at a time. It solves the
// feasibility problem of a linear program, and unlike the simplex method it cannot stall on a
// degenerate one: each ray that is taken brings the point strictly nearer.
//
// The active rays are independent, and the residual is orthogonal to them.
#ifndef POLYA_MODULES_SUPPORT_COMBINATION_NEAREST_H
#define POLYA_MODULES_SUPPORT_COMBINATION_NEAREST_H

#include "base/vector.h"

enum { NEAREST_MAX_ACTIVE = 400 };

typedef struct {
  uint32_t row;
  double value;
} Cell;

// A sparse vector of length 1.
typedef struct {
  const Cell *cells;
  uint32_t count;
  uint32_t id;  // the caller's
  bool is_line; // its weight may be negative
} Ray;

typedef struct {
  Arena *arena;
  uint32_t row_count, capacity, count;
  Ray *rays;
  double *weights;
  double **factor;         // by rows: lower triangular, and its square is the rays' Gram matrix
  double *residual;        // the unit vector less the point, by row
  double distance;         // the residual's length
  double *spread, *change; // room for one vector by row, which is kept 0, and one by ray
} Nearest;

Nearest nearest_make(Arena *arena, uint32_t row_count);

static inline double ray_dot(const Ray *ray, const double *vector) {
  double sum = 0;
  for (uint32_t i = 0; i < ray->count; i++)
    sum += ray->cells[i].value * vector[ray->cells[i].row];
  return sum;
}

// For a ray that points along the residual. False if it brought the point no nearer.
bool nearest_take(Nearest *nearest, Ray ray);

#endif
