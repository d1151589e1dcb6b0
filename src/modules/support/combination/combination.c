#include "modules/support/combination/combination.h"

#include <math.h>

#include "modules/support/work.h"

enum {
  SHORT_BITS = 10, // longer numbers may leave margins that floating point does not see
  MAX_BITS = 300,  // of a coefficient, and of a monomial's scale
  BALANCING_SWEEPS = 6,
  MAX_BLIND_RAYS = 60, // for an exact search that floating point did not call for
  PATIENCE = 4,        // rounds of cuts that may go by without much progress
};

static const double REACHED = 1e-8, SLIGHT = 1e-9, MUCH_PROGRESS = 0.93;

// Near a refutation, the squares that it needs may be guessed (faces.c).
static const double NEAR = 0.03, THRESHOLDS[] = {0.1, 0.02, 0.004, 0.0005};

// Small coefficients come first: a tight inequality needs its own squares, and not ones near them.
static const int RESOLUTIONS[] = {0, 1, 2, 3, 4, 6, 12, 64};

static double binary_magnitude(Q value) {
  int exponent = 0;
  if (q_bits(value) <= MAX_BITS)
    (void)frexp(q_to_double(value), &exponent);
  return exponent;
}

// The change of the variable's magnitude that best evens out the monomials of each Known.
static double balancing_step(const Ring *ring, Knowns knowns, const double *magnitudes,
                             uint32_t variable) {
  double covariance = magnitudes[variable] / 8, variance = 1.0 / 8;
  for (uint32_t i = 0; i < knowns.count; i++) {
    Poly poly = knowns.items[i].poly;
    double sizes = 0, exponents = 0, products = 0, squares = 0;
    if (poly_degree_in(poly, variable) == 0)
      continue;
    budget_spend(ring->arena->heap->budget, (uint64_t)poly.count * (2 + ring->variable_count / 8));
    for (uint32_t j = 0; j < poly.count; j++) {
      const uint8_t *of = poly.items[j].exponents.of;
      double size = binary_magnitude(poly.items[j].coefficient);
      for (uint32_t k = 0; k < ring->variable_count; k++)
        size += of[k] * magnitudes[k];
      sizes += size;
      exponents += of[variable];
      products += size * of[variable];
      squares += of[variable] * of[variable];
    }
    covariance += products - sizes * exponents / poly.count;
    variance += squares - exponents * exponents / poly.count;
  }
  return -covariance / variance;
}

Combination combination_make(Board *board, Ring *ring, Knowns knowns) {
  Combination combination = {.board = board, .ring = ring};
  uint64_t bits = 0;
  for (uint32_t i = 0; i < knowns.count; i++)
    for (uint32_t j = 0; j < knowns.items[i].poly.count; j++)
      if (q_bits(knowns.items[i].poly.items[j].coefficient) > bits)
        bits = q_bits(knowns.items[i].poly.items[j].coefficient);
  combination.has_long_numbers = bits > SHORT_BITS;
  double magnitudes[RING_MAX_VARIABLES] = {0};
  for (int sweep = 0; sweep < BALANCING_SWEEPS && bits > 3; sweep++)
    for (uint32_t k = 0; k < ring->variable_count; k++)
      magnitudes[k] += balancing_step(ring, knowns, magnitudes, k);
  for (uint32_t k = 0; k < ring->variable_count; k++)
    combination.magnitudes[k] = fabs(magnitudes[k]) < 3 ? 0 : (int)magnitudes[k];
  Poly one = poly_constant(ring, Q_ONE);
  combination_offer(&combination, (Summand){.cofactor = one}, one);
  return combination;
}

int combination_magnitude(const Combination *combination, const Exponents *exponents) {
  int total = 0;
  for (uint32_t k = 0; k < combination->ring->variable_count; k++)
    total += exponents->of[k] * combination->magnitudes[k];
  return total > MAX_BITS / 2 ? MAX_BITS / 2 : total < -MAX_BITS / 2 ? -MAX_BITS / 2 : total;
}

// The cells are the monomials' in order, and then one for strictness. False for enormous numbers.
static bool make_column(Combination *combination, Summand summand, Poly value, Column *column) {
  Arena *arena = combination->ring->arena;
  Relation signs = summand_signs(&summand);
  Cell *cells = ARENA_ARRAY(arena, Cell, value.count + 1);
  double squares = 0;
  board_spend(combination->board, 8 + 2 * (uint64_t)value.count);
  for (uint32_t i = 0; i < value.count; i++) {
    const Monomial *monomial = &value.items[i];
    if (q_is_big(monomial->coefficient) && q_bits(monomial->coefficient) > MAX_BITS)
      return false;
    cells[i] = (Cell){1 + monomials_number(arena, &combination->monomials, &monomial->exponents),
                      ldexp(q_to_double(monomial->coefficient),
                            combination_magnitude(combination, &monomial->exponents))};
    squares += cells[i].value * cells[i].value;
  }
  uint32_t count = value.count;
  if (signs == REL_GT) {
    cells[count++] = (Cell){0, sqrt(squares)};
    squares *= 2;
  }
  double scale = 1 / sqrt(squares);
  for (uint32_t i = 0; i < count; i++)
    cells[i].value *= scale;
  *column = (Column){.summand = summand,
                     .value = value,
                     .ray = {cells, count, combination->columns.count, signs == REL_EQ},
                     .scale = scale};
  return value.count > 0 && relation_implies(signs, REL_GE);
}

void combination_offer(Combination *combination, Summand summand, Poly value) {
  Column column;
  if (make_column(combination, summand, value, &column))
    VEC_ADD(combination->ring->arena, combination->columns, column);
  combination->size += value.count;
}

void combination_offer_squares(Combination *combination, Summand multiplier, Poly value,
                               const Exponents *basis, uint32_t size) {
  Arena *arena = combination->ring->arena;
  SquareFamily family = {.basis = basis, .size = size, .id = combination->families.count};
  for (uint32_t i = 0; i < size; i++)
    if (poly_degree(value) + 2U * basis[i].degree > RING_MAX_DEGREE)
      return;
  if (size == 0 || size > FAMILY_MAX_SIZE ||
      !make_column(combination, multiplier, value, &family.multiplier))
    return;
  uint32_t *rows = ARENA_ARRAY(arena, uint32_t, (size_t)size * (size + 1) / 2 * value.count);
  family.rows = rows;
  for (uint32_t i = 0; i < size; i++) {
    for (uint32_t j = 0; j <= i; j++) {
      Exponents pair = exponents_add(basis[i], &basis[j]);
      for (uint32_t k = 0; k < value.count; k++) {
        Exponents product = exponents_add(pair, &value.items[k].exponents);
        *rows++ = 1 + monomials_number(arena, &combination->monomials, &product);
      }
    }
  }
  combination->size += (uint64_t)(rows - family.rows);
  VEC_ADD(arena, combination->families, family);
}

// The columns that the residual points along most, best first, so that one pass over all of them
// serves several steps.
enum { SHORTLIST = 6 };

typedef struct {
  uint32_t count;
  Column *columns[SHORTLIST + 1];
  double scores[SHORTLIST + 1];
} Shortlist;

static double score_of(const Column *column, const Nearest *nearest) {
  double score = ray_dot(&column->ray, nearest->residual);
  return column->ray.is_line ? fabs(score) : score;
}

static Shortlist most_violated(Combination *combination, const Nearest *nearest) {
  Shortlist list = {0};
  double least = SLIGHT * nearest->distance + 1e-14;
  uint64_t cells = 0;
  for (uint32_t i = 0; i < combination->columns.count; i++) {
    Column *column = &combination->columns.items[i];
    double score = column->is_barred ? 0 : score_of(column, nearest);
    cells += 6 + column->ray.count;
    if (score <= least)
      continue;
    uint32_t place = list.count;
    for (; place > 0 && list.scores[place - 1] < score; place--) {
      list.scores[place] = list.scores[place - 1];
      list.columns[place] = list.columns[place - 1];
    }
    list.scores[place] = score;
    list.columns[place] = column;
    list.count += list.count < SHORTLIST;
    least = list.count == SHORTLIST ? list.scores[SHORTLIST - 1] : least;
  }
  board_spend(combination->board, cells / 8);
  return list;
}

static void approach(Combination *combination, Nearest *nearest, uint64_t work_limit) {
  while (nearest->distance > REACHED && nearest->count < nearest->capacity &&
         work_is_left(combination->board->heap, work_limit)) {
    Shortlist list = most_violated(combination, nearest);
    if (list.count == 0)
      return;
    for (uint32_t i = 0; i < list.count && nearest->distance > REACHED; i++)
      if (i == 0 || score_of(list.columns[i], nearest) > list.scores[i] / 2)
        list.columns[i]->is_barred = !nearest_take(nearest, list.columns[i]->ray);
  }
}

static void approach_by_squares(Combination *combination, Nearest *nearest, int resolution,
                                uint64_t work_limit) {
  double milestone = nearest->distance;
  for (uint32_t idle = 0; idle < PATIENCE && nearest->distance > REACHED; idle++) {
    uint32_t columns = combination->columns.count;
    for (uint32_t i = 0;
         i < combination->families.count && work_is_left(combination->board->heap, work_limit); i++)
      combination_cut(combination, &combination->families.items[i], nearest, resolution);
    if (combination->columns.count == columns)
      return;
    approach(combination, nearest, work_limit);
    // There are only so many binomials, so they are all tried.
    if (nearest->distance < (resolution ? MUCH_PROGRESS * milestone : milestone)) {
      milestone = nearest->distance;
      idle = 0;
    }
  }
}

static const Step *confirm_if_reached(Combination *combination, const Nearest *nearest) {
  if (nearest->distance > REACHED)
    return NULL;
  // Success is likely now, so it is worth running over the limit.
  uint64_t grace = 20000 + 2000 * (uint64_t)nearest->count * (1 + nearest->count / 16);
  return combination_confirm(combination, nearest, combination->board->heap->budget->work + grace);
}

static void bar_squares(Combination *combination, bool barred) {
  for (uint32_t i = 0; i < combination->columns.count; i++)
    combination->columns.items[i].is_barred = barred && combination->columns.items[i].coefficients;
}

// Starts afresh, with only these families.
static const Step *search_face(Combination *combination, SquareFamilies face, uint64_t work_limit) {
  SquareFamilies all = combination->families;
  Nearest nearest = nearest_make(combination->ring->arena, combination->monomials.list.count + 1);
  combination->families = face;
  bar_squares(combination, true);
  approach(combination, &nearest, work_limit);
  for (size_t i = 0; i < COUNT_OF(RESOLUTIONS); i++)
    approach_by_squares(combination, &nearest, RESOLUTIONS[i], work_limit);
  bar_squares(combination, false);
  combination->families = all;
  return confirm_if_reached(combination, &nearest);
}

static const Step *search_faces(Combination *combination, const Nearest *nearest,
                                uint64_t work_limit) {
  const Heap *heap = combination->board->heap;
  const Step *step = NULL;
  uint32_t last_rank = 0;
  for (size_t i = 0; i < COUNT_OF(THRESHOLDS) && !step && work_is_left(heap, work_limit); i++) {
    SquareFamilies face = combination_face(combination, nearest, THRESHOLDS[i]);
    uint32_t rank = 0;
    for (uint32_t k = 0; k < face.count; k++)
      rank += face.items[k].rank;
    if (rank > last_rank)
      step = search_face(combination, face, work_share(heap, work_limit, 1, 2));
    last_rank = rank;
  }
  return step;
}

const Step *combination_refute(Combination *combination, uint64_t work_limit) {
  Nearest nearest = nearest_make(combination->ring->arena, combination->monomials.list.count + 1);
  const Heap *heap = combination->board->heap;
  const Step *step = NULL;
  approach(combination, &nearest, work_limit);
  if (nearest.distance > REACHED && combination->has_long_numbers &&
      nearest.count <= MAX_BLIND_RAYS && work_is_left(heap, work_limit))
    step = combination_confirm(combination, &nearest, work_share(heap, work_limit, 1, 4));
  uint64_t limit = work_share(heap, work_limit, 1, 2);
  double next_face = NEAR;
  for (size_t i = 0; i < COUNT_OF(RESOLUTIONS) && !step && nearest.distance > REACHED; i++) {
    approach_by_squares(combination, &nearest, RESOLUTIONS[i], work_share(heap, limit, 1, 2));
    if (nearest.distance > REACHED && nearest.distance < next_face) {
      step = search_faces(combination, &nearest, work_share(heap, limit, 1, 2));
      next_face = nearest.distance / 2;
    }
  }
  return step ? step : confirm_if_reached(combination, &nearest);
}
