// A polyhedral cone in both descriptions, kept up to date as half-spaces are added (Motzkin's
// double description method): the rows that cut it, and lines and rays that generate it.
//
// The lines are a basis of the largest subspace in the cone. Modulo that, the rays are its extreme
// rays, each once. Generators are vectors of coprime integers.
#ifndef POLYA_LINEAR_GEOMETRIC_CONE_H
#define POLYA_LINEAR_GEOMETRIC_CONE_H

#include "base/vector.h"
#include "linear/engine.h"

typedef struct {
  Q *coordinates;
  uint64_t *tight; // for a ray, a bit for each row that vanishes on it
} Generator;

typedef VEC(Generator) Generators;

// A row that left only a face of the cone, and the rays that the cone had before it.
typedef struct {
  uint32_t row;
  Generators rays;
} Collapse;

typedef struct {
  Arena *arena;
  uint32_t dimension;
  uint32_t words; // in each set of rows
  VEC(Form) rows; // row >= 0, for those that cut something off; the variables are coordinates
  Generators lines, rays;
  VEC(Collapse) collapses;
} Cone;

// The whole space, to be cut at most `most_rows` times.
void cone_init(Cone *cone, Arena *arena, uint32_t dimension, uint32_t most_rows);

// Intersects the cone with row >= 0. Returns false, and forgets the row, if that changes nothing.
// The row has integer coefficients and must live as long as the cone.
bool cone_cut(Cone *cone, Arena *scratch, Form row);

// Nonnegative weights, one for each of the cone's rows, under which they add up to `form`. That
// must be nonnegative on the cone.
Q *cone_weights(const Cone *cone, Arena *scratch, Form form);

static inline Q generator_dot(Arena *arena, Generator generator, Form form) {
  Q sum = Q_ZERO;
  for (uint32_t i = 0; i < form.count; i++) {
    Q coordinate = generator.coordinates[form.entries[i].variable];
    if (!q_is_zero(coordinate))
      sum = q_add(arena, sum, q_mul(arena, coordinate, form.entries[i].coefficient));
  }
  return sum;
}

// The form's value on each generator.
Q *generators_dot(Arena *arena, Generators generators, Form form);

static inline bool rows_have(const uint64_t *rows, uint32_t row) {
  return rows[row / 64] >> row % 64 & 1;
}

#endif
