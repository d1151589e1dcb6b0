#include "modules/support/combination/nearest.h"

#include <math.h>

enum { FLOPS_PER_TICK = 8 };

// The squared distance from the span of the others below which a ray counts as dependent.
static const double DEPENDENT = 1e-13;

static void spend(const Nearest *nearest, uint64_t flops) {
  budget_spend(nearest->arena->heap->budget, 1 + flops / FLOPS_PER_TICK);
}

Nearest nearest_make(Arena *arena, uint32_t row_count) {
  uint32_t capacity = row_count < NEAREST_MAX_ACTIVE ? row_count : NEAREST_MAX_ACTIVE;
  Nearest nearest = {.arena = arena,
                     .row_count = row_count,
                     .capacity = capacity,
                     .rays = ARENA_ARRAY(arena, Ray, capacity),
                     .weights = ARENA_ARRAY(arena, double, capacity),
                     .factor = ARENA_ARRAY(arena, double *, capacity),
                     .residual = ARENA_ARRAY(arena, double, row_count),
                     .distance = 1,
                     .spread = ARENA_ARRAY(arena, double, row_count),
                     .change = ARENA_ARRAY(arena, double, capacity)};
  nearest.residual[0] = 1;
  return nearest;
}

// Sets out = factor^-1 * the rays' products with the vector.
static void solve_forward(const Nearest *nearest, const double *vector, double *out) {
  uint64_t flops = 0;
  for (uint32_t i = 0; i < nearest->count; i++) {
    const double *row = nearest->factor[i];
    double sum = ray_dot(&nearest->rays[i], vector);
    for (uint32_t k = 0; k < i; k++)
      sum -= row[k] * out[k];
    out[i] = sum / row[i];
    flops += 8 + i + nearest->rays[i].count;
  }
  spend(nearest, flops);
}

static void solve_backward(const Nearest *nearest, double *vector) {
  spend(nearest, (uint64_t)nearest->count * (nearest->count + 16) / 2);
  for (uint32_t i = nearest->count; i-- > 0;) {
    const double *row = nearest->factor[i];
    double value = vector[i] /= row[i];
    for (uint32_t k = 0; k < i; k++)
      vector[k] -= row[k] * value;
  }
}

static bool activate(Nearest *nearest, Ray ray) {
  uint32_t place = nearest->count;
  if (place == nearest->capacity)
    return false;
  if (!nearest->factor[place])
    nearest->factor[place] = ARENA_ARRAY(nearest->arena, double, nearest->capacity);
  double *row = nearest->factor[place], left = 1;
  for (uint32_t i = 0; i < ray.count; i++)
    nearest->spread[ray.cells[i].row] = ray.cells[i].value;
  solve_forward(nearest, nearest->spread, row);
  for (uint32_t i = 0; i < ray.count; i++)
    nearest->spread[ray.cells[i].row] = 0;
  for (uint32_t k = 0; k < place; k++)
    left -= row[k] * row[k];
  if (!(left > DEPENDENT))
    return false;
  row[place] = sqrt(left);
  nearest->rays[place] = ray;
  nearest->weights[nearest->count++] = 0;
  return true;
}

// Without the ray's row the factor has one entry too many in each later row; rotations remove it.
static void deactivate(Nearest *nearest, uint32_t place) {
  double **factor = nearest->factor, *spare = factor[place];
  uint32_t count = --nearest->count;
  for (uint32_t i = place; i < count; i++) {
    factor[i] = factor[i + 1];
    nearest->rays[i] = nearest->rays[i + 1];
    nearest->weights[i] = nearest->weights[i + 1];
  }
  factor[count] = spare;
  spend(nearest, (uint64_t)(count - place) * (count - place + 16));
  for (uint32_t i = place; i < count; i++) {
    double length = sqrt(factor[i][i] * factor[i][i] + factor[i][i + 1] * factor[i][i + 1]);
    double cosine = factor[i][i] / length, sine = factor[i][i + 1] / length;
    for (uint32_t k = i; k < count; k++) {
      double a = factor[k][i], b = factor[k][i + 1];
      factor[k][i] = cosine * a + sine * b;
      factor[k][i + 1] = cosine * b - sine * a;
    }
  }
}

static void update_residual(Nearest *nearest) {
  double *residual = nearest->residual, total = 0;
  uint64_t flops = nearest->row_count;
  for (uint32_t row = 0; row < nearest->row_count; row++)
    residual[row] = row == 0;
  for (uint32_t i = 0; i < nearest->count; i++) {
    const Ray *ray = &nearest->rays[i];
    for (uint32_t k = 0; k < ray->count; k++)
      residual[ray->cells[k].row] -= nearest->weights[i] * ray->cells[k].value;
    flops += 4 + ray->count;
  }
  for (uint32_t row = 0; row < nearest->row_count; row++)
    total += residual[row] * residual[row];
  nearest->distance = sqrt(total);
  spend(nearest, flops);
}

// Moves towards the nearest point of the rays' span. False if a weight reached 0 on the way; that
// ray is then dropped. Solving for the change, not the weights, also corrects earlier rounding.
static bool descend(Nearest *nearest) {
  double *change = nearest->change, fraction = 1;
  uint32_t count = nearest->count, blocking = count;
  solve_forward(nearest, nearest->residual, change);
  solve_backward(nearest, change);
  for (uint32_t i = 0; i < count; i++) {
    if (!nearest->rays[i].is_line && change[i] < 0 &&
        nearest->weights[i] + fraction * change[i] < 0) {
      fraction = nearest->weights[i] > 0 ? -nearest->weights[i] / change[i] : 0;
      blocking = i;
    }
  }
  for (uint32_t i = 0; i < count; i++)
    nearest->weights[i] += fraction * change[i];
  if (blocking < count)
    deactivate(nearest, blocking);
  update_residual(nearest);
  return blocking == count;
}

bool nearest_take(Nearest *nearest, Ray ray) {
  double before = nearest->distance;
  if (!activate(nearest, ray))
    return false;
  while (!descend(nearest))
    continue;
  return nearest->distance < before;
}
