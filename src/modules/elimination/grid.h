// Bernstein coefficients (bernstein.h) in floating point. They only guide a search.
#ifndef POLYA_MODULES_ELIMINATION_GRID_H
#define POLYA_MODULES_ELIMINATION_GRID_H

#include "modules/elimination/bernstein.h"

// The layout that the arrays share: a box's axes with their degrees, the first varying fastest.
typedef struct {
  Arena *arena;
  Box box;
  uint32_t size, strides[BOX_MAX_AXES];
  Anchor anchors[BOX_MAX_AXES]; // of the axes that have a bound
  uint32_t anchored;            // a bit for each of those
} Grid;

// A polynomial over its largest coefficient, in powers of the variables.
typedef struct {
  Q scale;
  double *powers;
  uint32_t degrees[BOX_MAX_AXES];
  uint32_t axes; // a bit for each that occurs
} Estimate;

// Adds axes and raises degrees to hold p. False, with nothing changed, if it does not fit.
bool grid_admit(Grid *grid, Poly p);
void grid_anchor(Grid *grid); // after the spans have changed

Estimate grid_estimate(const Grid *grid, Poly p);
double grid_value_at(const Grid *grid, const Estimate *estimate, const double *point);

// In the bases, scaled so that each is like a value. What rounding may have made of 0 is 0. The
// axes that occur must be anchored.
double *grid_coefficients(const Grid *grid, const Estimate *estimate);

// Whether these show that sign * the polynomial is >= 0, or > 0 if `strict`.
bool grid_shows(const Grid *grid, uint32_t axes, const double *coefficients, int sign, bool strict);

// Adds to each axis's score how much of the coefficients' spread is along it.
void grid_score_axes(const Grid *grid, const Estimate *estimate, const double *coefficients,
                     double *scores);

#endif
