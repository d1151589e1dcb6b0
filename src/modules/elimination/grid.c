#include "modules/elimination/grid.h"

#include <math.h>

static const double NOISE = 2e-14; // relative to the sum of the sizes of what was added up

static uint32_t exponent_at(const Grid *grid, uint32_t axis, uint32_t place) {
  return place / grid->strides[axis] % (grid->box.axes[axis].degree + 1);
}

bool grid_admit(Grid *grid, Poly p) {
  Box box = grid->box;
  uint64_t missing = poly_variables(p), size = 1;
  for (uint32_t i = 0; i < box.count; i++)
    missing &= ~((uint64_t)1 << box.axes[i].variable);
  for (; missing && box.count < BOX_MAX_AXES; missing &= missing - 1)
    box.axes[box.count++] = (Axis){.variable = (uint32_t)__builtin_ctzll(missing)};
  for (uint32_t i = 0; i < box.count && size <= BOX_MAX_COEFFICIENTS; i++) {
    uint32_t degree = poly_degree_in(p, box.axes[i].variable);
    box.axes[i].degree = degree > box.axes[i].degree ? degree : box.axes[i].degree;
    size *= box.axes[i].degree + 1;
  }
  if (missing || size > BOX_MAX_COEFFICIENTS)
    return false;
  grid->box = box;
  grid->size = 1;
  for (uint32_t i = 0; i < box.count; i++) {
    grid->strides[i] = grid->size;
    grid->size *= box.axes[i].degree + 1;
  }
  return true;
}

void grid_anchor(Grid *grid) {
  grid->anchored = 0;
  for (uint32_t i = 0; i < grid->box.count; i++) {
    Span span = grid->box.axes[i].span;
    if (span.lower.finite || span.upper.finite) {
      grid->anchors[i] = span_anchor(grid->arena, span);
      grid->anchored |= 1U << i;
    }
  }
}

Estimate grid_estimate(const Grid *grid, Poly p) {
  Arena *arena = grid->arena;
  budget_spend(arena->heap->budget, grid->size / 8 + 8 * (uint64_t)p.count);
  Estimate estimate = {.powers = ARENA_ARRAY(arena, double, grid->size)};
  for (uint32_t i = 0; i < p.count; i++)
    if (q_compare(q_abs(arena, p.items[i].coefficient), estimate.scale) > 0)
      estimate.scale = q_abs(arena, p.items[i].coefficient);
  estimate.scale = q_round(arena, estimate.scale, 1, 1);
  for (uint32_t i = 0; i < p.count; i++) {
    uint32_t place = 0;
    for (uint32_t k = 0; k < grid->box.count; k++) {
      uint32_t exponent = p.items[i].exponents.of[grid->box.axes[k].variable];
      place += exponent * grid->strides[k];
      estimate.degrees[k] = exponent > estimate.degrees[k] ? exponent : estimate.degrees[k];
      estimate.axes |= (uint32_t)(exponent > 0) << k;
    }
    estimate.powers[place] = q_to_double(q_div(arena, p.items[i].coefficient, estimate.scale));
  }
  return estimate;
}

double grid_value_at(const Grid *grid, const Estimate *estimate, const double *point) {
  budget_spend(grid->arena->heap->budget, 4 + grid->size / 2);
  double *values = arena_copy(grid->arena, estimate->powers, grid->size * sizeof(double));
  for (uint32_t i = grid->box.count; i-- > 0;) {
    uint32_t stride = grid->strides[i];
    for (uint32_t place = stride * grid->box.axes[i].degree; place-- > 0;)
      values[place] += point[i] * values[place + stride];
  }
  return values[0];
}

// line[k] += factor * line[k + offset], on each line of a block.
static void add_slice(double *slice, ptrdiff_t offset, uint32_t stride, double factor) {
  for (uint32_t i = 0; i < stride; i++)
    slice[i] += factor * slice[(ptrdiff_t)i + offset];
}

// Rewrites one axis of a block: its slices are the coefficients of the powers up to `degree`. With
// the binomials divided out first, the change to a Bernstein basis is Pascal's rule.
static void to_basis(double *block, uint32_t stride, uint32_t degree, double origin, double width,
                     bool bounded) {
  for (uint32_t i = 0; i < degree && origin != 0; i++)
    for (uint32_t k = degree; k-- > i;)
      add_slice(block + (size_t)k * stride, stride, stride, origin);
  double factor = 1;
  for (uint32_t k = 1; k <= degree; k++) {
    factor *= width * k / (degree - k + 1);
    for (uint32_t i = 0; i < stride; i++)
      block[k * stride + i] *= factor;
  }
  for (uint32_t i = 1; i <= degree && bounded; i++)
    for (uint32_t k = degree; k >= i; k--)
      add_slice(block + (size_t)k * stride, -(ptrdiff_t)stride, stride, 1);
}

double *grid_coefficients(const Grid *grid, const Estimate *estimate) {
  double *values = arena_copy(grid->arena, estimate->powers, grid->size * sizeof(double));
  ArenaMark mark = arena_mark(grid->arena);
  double *sizes = ARENA_ARRAY(grid->arena, double, grid->size);
  for (uint32_t place = 0; place < grid->size; place++)
    sizes[place] = fabs(values[place]);
  for (uint32_t i = 0; i < grid->box.count; i++) {
    const Anchor *anchor = &grid->anchors[i];
    uint32_t degree = grid->box.axes[i].degree, stride = grid->strides[i];
    bool occurs = estimate->axes >> i & 1, bounded = grid->anchored >> i & 1 && anchor->far.finite;
    double origin = occurs ? q_to_double(anchor->near.value) : 0;
    double width = occurs ? q_to_double(anchor->width) : 1;
    if (!bounded && grid->anchored >> i & 1)
      width *= fmax(1, fabs(q_to_double(anchor->near.value)));
    budget_spend(grid->arena->heap->budget, 10 + (uint64_t)grid->size * (degree + 3) / 5);
    for (uint32_t start = 0; start < grid->size; start += stride * (degree + 1)) {
      to_basis(values + start, stride, degree, origin, width, bounded);
      to_basis(sizes + start, stride, degree, fabs(origin), fabs(width), bounded);
    }
  }
  for (uint32_t place = 0; place < grid->size; place++)
    if (isfinite(sizes[place]) && fabs(values[place]) <= NOISE * sizes[place])
      values[place] = 0;
  arena_release(grid->arena, mark);
  return values;
}

bool grid_shows(const Grid *grid, uint32_t axes, const double *coefficients, int sign,
                bool strict) {
  for (uint32_t place = 0; place < grid->size; place++)
    if (!isfinite(coefficients[place]) || sign * coefficients[place] < 0)
      return false;
  if (!strict)
    return true;
  budget_spend(grid->arena->heap->budget, (uint64_t)grid->size * grid->box.count);
  bool has_margin = true;
  for (uint32_t place = 0; place < grid->size; place++) {
    bool is_in_one = true, is_positive = true;
    for (uint32_t i = 0; i < grid->box.count; i++) {
      int exponent = (int)exponent_at(grid, i, place), degree = (int)grid->box.axes[i].degree;
      is_in_one &= exponent == 0 || (axes >> i & 1 && grid->anchors[i].far.finite);
      is_positive &= !(axes >> i & 1) || anchor_is_positive(&grid->anchors[i], exponent, degree);
    }
    if (is_positive && coefficients[place] != 0)
      return true;
    has_margin &= !is_in_one || coefficients[place] != 0;
  }
  return has_margin;
}

// An unbounded axis has settled when the coefficients along it are like those of its highest power,
// which fall off if the grid's degree is higher.
static double spread_along(const Grid *grid, const Estimate *estimate, const double *coefficients,
                           uint32_t axis) {
  uint32_t stride = grid->strides[axis], degree = grid->box.axes[axis].degree;
  bool bounded = grid->anchors[axis].far.finite;
  uint32_t own = bounded ? degree : estimate->degrees[axis];
  double spread = 0;
  for (uint32_t start = 0; start < grid->size; start += stride * (degree + 1)) {
    for (uint32_t k = 0; k < own; k++) {
      const double *slice = coefficients + start + (size_t)k * stride;
      double fall = (double)(own - k) / (degree - k);
      for (uint32_t i = 0; i < stride; i++) {
        double a = slice[i] * fall, b = slice[i + stride];
        spread += a == b ? 0 : fabs(a - b) / (fabs(a) + fabs(b));
      }
    }
  }
  return spread * (degree + 1);
}

void grid_score_axes(const Grid *grid, const Estimate *estimate, const double *coefficients,
                     double *scores) {
  budget_spend(grid->arena->heap->budget, (uint64_t)grid->size * grid->box.count / 3);
  double spreads[BOX_MAX_AXES] = {0}, total = 0;
  for (uint32_t i = 0; i < grid->box.count; i++) {
    spreads[i] = estimate->axes >> i & 1 ? spread_along(grid, estimate, coefficients, i) : 0;
    total += spreads[i];
  }
  for (uint32_t i = 0; i < grid->box.count && total > 0; i++)
    scores[i] += spreads[i] / total;
}
