// The geometric engine (paper, section 4): each component is a cone, and answers are read off its
// rays.
//
// The cone has a coordinate for each column, one for the constant 1, and one, delta, by which
// strict rows must exceed 0. With 0 <= delta <= one, the solutions are its points with one = 1,
// delta > 0.
#ifndef POLYA_LINEAR_GEOMETRIC_GEOMETRIC_H
#define POLYA_LINEAR_GEOMETRIC_GEOMETRIC_H

#include "linear/geometric/cone.h"
#include "linear/system/system.h"

enum { COORDINATE_DELTA, COORDINATE_ONE, COORDINATE_COLUMNS };

typedef struct {
  Cone cone;
  Summands origins; // for each of the cone's rows; no row for those of delta
} Polyhedron;

Engine *geometric_new(Heap *heap);

// A form over a component's columns, plus one * `one` + delta * `delta`, in its cone's coordinates.
Form geometric_form(System *system, Arena *arena, Form form, Q one, Q delta);

uint32_t geometric_normals(System *system, const Projection *projection, Direction normals[2]);

#endif
