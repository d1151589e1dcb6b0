// The geometric engine (paper, section 4): each component is a cone, and answers are read off its
// rays.
//
// The cone has a coordinate for each column, one for the constant 1, and one, delta, by which
// strict rows must exceed 0. With 0 <= delta <= one, the solutions are its points with one = 1,
// delta > 0. Parameters are folded into `one` here; parameters.c gives them coordinates.
#ifndef POLYA_LINEAR_GEOMETRIC_GEOMETRIC_H
#define POLYA_LINEAR_GEOMETRIC_GEOMETRIC_H

#include "linear/geometric/cone.h"
#include "linear/system/system.h"

enum { COORDINATE_DELTA, COORDINATE_ONE, COORDINATE_COLUMNS };

// Each parameter with a coordinate multiplies the number of rays.
enum { MAX_PARAMETERS = 4 };

typedef struct Polyhedron {
  Cone cone;
  Summands origins; // for each of the cone's rows; no row for those of delta
  // The parameters that have coordinates, which follow the columns'.
  Q parameters[MAX_PARAMETERS];
  uint32_t parameter_count;
  struct Polyhedron *lifted; // the one with parameters, once wanted; itself if there are none
} Polyhedron;

Engine *geometric_new(Heap *heap);

// A form over a component's columns, plus one * `one` + delta * `delta`, in its cone's coordinates.
Form geometric_form(System *system, Arena *arena, Form form, Q one, Q delta);

// Starts the cone with 0 <= delta <= one, for a polyhedron whose parameters are set.
void polyhedron_start(System *system, Polyhedron *polyhedron, uint32_t columns, uint32_t most_rows);
void polyhedron_cut(System *system, Polyhedron *polyhedron, Row *row);

// The component's polyhedron with coordinates for parameters; null if its rows have none.
const Polyhedron *geometric_lifted(System *system, const Component *component);

// The half-space of a lifted polyhedron that bounds the objective best at the parameters' values:
// the objective plus multiples of delta, one and the parameters. There must be a bound.
Form geometric_best_half_space(System *system, const Polyhedron *lifted, Form objective);

uint32_t geometric_normals(System *system, const Projection *projection, Direction normals[2]);

#endif
