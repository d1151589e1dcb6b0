// Branch and bound. The box is cut in floating point until on each part one comparison, or a
// weighted sum of two, has coefficients of the wrong sign only. Then the parts are refuted exactly.
#include <math.h>

#include "modules/elimination/grid.h"

enum { MAX_ROWS = 16, DEPTH_PER_AXIS = 14, LEAF_WORK = 2000, LEAF_WORK_PER_COEFFICIENT = 60 };

// sign * the Known's polynomial is at least 0. An equation gives two rows.
typedef struct {
  const Known *known;
  int sign;
  Estimate estimate;
} Row;

// Cut in two at a point of an axis, or else refuted by first + weight*second, as estimated.
typedef struct Part {
  struct Part *below, *above;
  uint32_t axis;
  Q point;
  const Row *first, *second;
  double weight;
} Part;

typedef struct {
  Steps *steps;
  Ring *ring;
  Grid grid;
  Row rows[MAX_ROWS];
  uint32_t row_count;
  bool has_all; // every Known is a bound, or a row that a point can be seen to satisfy
  bool satisfiable, ran_out;
  uint64_t work_limit, promised;
} Search;

static void set_spans(Ring *ring, Grid *grid, Knowns knowns) {
  for (uint32_t i = 0; i < grid->box.count; i++)
    grid->box.axes[i].span = span_of(ring, knowns, grid->box.axes[i].variable);
  grid_anchor(grid);
}

static void read_knowns(Search *search, Knowns knowns) {
  search->has_all = true;
  for (uint32_t i = 0; i < knowns.count; i++) {
    const Known *known = &knowns.items[i];
    if (known_is_bound(known))
      continue;
    bool fits = known->relation != REL_NE && !poly_is_constant(known->poly) &&
                search->row_count + 2 <= MAX_ROWS && grid_admit(&search->grid, known->poly);
    search->has_all &= known->relation == REL_NE || (fits && known->relation != REL_EQ);
    if (fits)
      search->rows[search->row_count++] = (Row){.known = known, .sign = 1};
    if (fits && known->relation == REL_EQ)
      search->rows[search->row_count++] = (Row){.known = known, .sign = -1};
  }
  for (Row *row = search->rows; row < search->rows + search->row_count; row++)
    row->estimate = grid_estimate(&search->grid,
                                  poly_scale(search->ring, q_small(row->sign), row->known->poly));
  set_spans(search->ring, &search->grid, knowns);
  for (uint32_t i = 0; i < search->grid.box.count; i++)
    search->has_all &= !search->grid.box.axes[i].span.is_thin;
}

// The search

static bool is_strict(const Row *row) {
  return row && row->known->relation == REL_GT;
}

// A short weight w > 0 for which no a[i] + w*b[i] is positive, or else 0.
static double weight_for(const Grid *grid, const double *a, const double *b) {
  double low = 0, high = INFINITY;
  uint32_t place = 0;
  for (; place < grid->size && low < high; place++) {
    if (b[place] < 0)
      low = fmax(low, -a[place] / b[place]);
    else if (a[place] > 0)
      high = 0;
    else if (b[place] > 0)
      high = fmin(high, -a[place] / b[place]);
  }
  budget_spend(grid->arena->heap->budget, 2 + place / 2);
  if (!(low > 0 && low * (1 + 1e-9) < high))
    return 0;
  high = fmin(high, 4 * low);
  double step = ldexp(1, ilogb(high - low) - 1);
  return round((low + high) / 2 / step) * step;
}

static bool pair_fails(Search *search, Part *part, double *const *coefficients, uint32_t i,
                       uint32_t k) {
  const Grid *grid = &search->grid;
  const Row *first = &search->rows[i], *second = &search->rows[k];
  double weight =
      first->known == second->known ? 0 : weight_for(grid, coefficients[i], coefficients[k]);
  if (!(weight > 0 && isfinite(weight)))
    return false;
  double *sum = ARENA_ARRAY(grid->arena, double, grid->size);
  for (uint32_t place = 0; place < grid->size; place++)
    sum[place] = coefficients[i][place] + weight * coefficients[k][place];
  if (!grid_shows(grid, first->estimate.axes | second->estimate.axes, sum, -1,
                  !is_strict(first) && !is_strict(second)))
    return false;
  *part = (Part){.first = first, .second = second, .weight = weight};
  return true;
}

// Fills in the coefficients of the open rows that have them, and closes those that hold throughout.
static bool some_row_fails(Search *search, Part *part, uint32_t *open, double **coefficients) {
  const Grid *grid = &search->grid;
  for (uint32_t i = 0; i < search->row_count; i++) {
    const Row *row = &search->rows[i];
    if (!(*open >> i & 1) || row->estimate.axes & ~grid->anchored)
      continue;
    double *found = grid_coefficients(grid, &row->estimate);
    if (grid_shows(grid, row->estimate.axes, found, -1, !is_strict(row))) {
      part->first = row;
      return true;
    }
    if (grid_shows(grid, row->estimate.axes, found, 1, false))
      *open &= ~(1U << i);
    else
      coefficients[i] = found;
  }
  for (uint32_t i = 0; i < search->row_count; i++)
    for (uint32_t k = i + 1; k < search->row_count && coefficients[i]; k++)
      if (coefficients[k] && pair_fails(search, part, coefficients, i, k))
        return true;
  return false;
}

// The open rows that fail at a point inside the box.
static uint32_t failing_inside(const Search *search, uint32_t open) {
  const Grid *grid = &search->grid;
  double point[BOX_MAX_AXES];
  for (uint32_t i = 0; i < grid->box.count; i++) {
    // Off the middle, and differently on each axis, to miss the ties of a symmetric problem.
    double t = 0.47 + 0.0137 * i;
    const Anchor *anchor = &grid->anchors[i];
    point[i] = grid->anchored >> i & 1
                   ? q_to_double(anchor->near.value) + t * q_to_double(anchor->width)
                   : t;
  }
  uint32_t failing = 0;
  for (uint32_t i = 0; i < search->row_count; i++)
    if (open >> i & 1 && !(grid_value_at(grid, &search->rows[i].estimate, point) > 1e-12))
      failing |= 1U << i;
  return failing;
}

// The axis that matters most to these rows; one without a bound comes first.
static uint32_t axis_to_cut(const Search *search, uint32_t rows, double *const *coefficients) {
  const Grid *grid = &search->grid;
  double scores[BOX_MAX_AXES] = {0};
  for (uint32_t i = 0; i < search->row_count; i++) {
    const Estimate *estimate = &search->rows[i].estimate;
    if (rows >> i & 1 && !coefficients[i])
      return (uint32_t)__builtin_ctz(estimate->axes & ~grid->anchored);
    if (rows >> i & 1)
      grid_score_axes(grid, estimate, coefficients[i], scores);
  }
  uint32_t best = 0;
  for (uint32_t i = 1; i < grid->box.count; i++)
    best = scores[i] > scores[best] ? i : best;
  return best;
}

// Whether the box seems to hold no solution.
static bool exclude(Search *search, Part *part, uint32_t open, uint32_t depth) {
  Grid *grid = &search->grid;
  search->ran_out = grid->arena->heap->budget->work + search->promised >= search->work_limit;
  if (search->ran_out)
    return false;
  ArenaMark mark = arena_mark(grid->arena);
  budget_spend(grid->arena->heap->budget, 100);
  grid_anchor(grid);
  double *coefficients[MAX_ROWS] = {0};
  bool fails = some_row_fails(search, part, &open, coefficients);
  uint32_t failing = fails ? 0 : failing_inside(search, open);
  part->axis = fails ? 0 : axis_to_cut(search, failing ? failing : open, coefficients);
  arena_release(grid->arena, mark);
  if (fails) {
    search->promised += LEAF_WORK + LEAF_WORK_PER_COEFFICIENT * (uint64_t)grid->size;
    return true;
  }
  search->satisfiable = !failing && search->has_all;
  if (!failing || depth == DEPTH_PER_AXIS * grid->box.count)
    return false;
  Span *span = &grid->box.axes[part->axis].span, whole = *span;
  part->point = span_middle(grid->arena, whole);
  part->below = ARENA_NEW(grid->arena, Part);
  part->above = ARENA_NEW(grid->arena, Part);
  *span = span_part(whole, part->point, -1);
  bool excluded = exclude(search, part->below, open, depth + 1);
  *span = span_part(whole, part->point, 1);
  excluded = excluded && exclude(search, part->above, open, depth + 1);
  *span = whole;
  return excluded;
}

// The proof

static Q exact_weight(Arena *arena, double weight) {
  int exponent;
  Q digits = q_from_int(arena, (int64_t)ldexp(frexp(weight, &exponent), 53));
  return q_mul(arena, digits, q_power(arena, q_small(2), q_from_int(arena, exponent - 53)));
}

static const Step *refute_leaf(Search *search, const Part *part) {
  Ring *ring = search->ring;
  Arena *arena = ring->arena;
  ArenaMark mark = arena_mark(arena);
  Summands summands = {0};
  Q weight = q_small(part->first->sign);
  summands_add(ring, &summands, poly_constant(ring, weight), part->first->known, NULL);
  Poly sum = poly_scale(ring, weight, part->first->known->poly);
  if (part->second) {
    weight = q_mul(arena, exact_weight(arena, part->second->sign * part->weight),
                   q_div(arena, part->first->estimate.scale, part->second->estimate.scale));
    summands_add(ring, &summands, poly_constant(ring, weight), part->second->known, NULL);
    sum = poly_add_scaled(ring, sum, weight, part->second->known->poly);
  }
  const Step *contradiction =
      bernstein_summands(ring, &search->grid.box, poly_scale(ring, Q_MINUS_ONE, sum),
                         !is_strict(part->first) && !is_strict(part->second), &summands)
          ? identity_step(search->steps, ring, NULL, summands)
          : NULL;
  arena_release(arena, mark);
  return contradiction;
}

static const Step *refute(Search *search, const Part *part) {
  if (!part->below)
    return refute_leaf(search, part);
  Axis *axis = &search->grid.box.axes[part->axis];
  Span whole = axis->span;
  Known cut = span_assume_below(search->steps, search->ring, axis->variable, part->point);
  axis->span = span_part(whole, part->point, -1);
  axis->span.upper.known = &cut;
  const Step *contradiction = refute(search, part->below);
  if (contradiction && known_refute(search->steps, search->ring, &cut, contradiction)) {
    axis->span = span_part(whole, part->point, 1);
    axis->span.lower.known = &cut;
    contradiction = refute(search, part->above);
  }
  axis->span = whole;
  return contradiction;
}

BoxVerdict bernstein_refute(Steps *steps, Ring *ring, Knowns knowns, uint64_t work_limit) {
  ArenaMark mark = arena_mark(ring->arena);
  bool earlier = ring->overflowed;
  Search *search = ARENA_NEW(ring->arena, Search);
  *search =
      (Search){.steps = steps, .ring = ring, .grid.arena = ring->arena, .work_limit = work_limit};
  read_knowns(search, knowns);
  Part whole = {0};
  BoxVerdict verdict = {0};
  if (search->row_count && exclude(search, &whole, (1U << search->row_count) - 1, 0))
    verdict.contradiction = refute(search, &whole);
  verdict.satisfiable = search->satisfiable;
  verdict.ran_out = search->ran_out;
  ring->overflowed = earlier;
  arena_release(ring->arena, mark);
  return verdict;
}

bool bernstein_seems_to_imply(Ring *ring, Knowns knowns, const Known *known) {
  Grid grid = {.arena = ring->arena};
  if (!relation_side(known->relation) || known_is_bound(known) || !grid_admit(&grid, known->poly))
    return false;
  ArenaMark mark = arena_mark(ring->arena);
  set_spans(ring, &grid, knowns);
  Estimate estimate = grid_estimate(&grid, known->poly);
  bool implied = !(estimate.axes & ~grid.anchored) &&
                 grid_shows(&grid, estimate.axes, grid_coefficients(&grid, &estimate), 1,
                            known->relation == REL_GT);
  arena_release(ring->arena, mark);
  return implied;
}
