// The double description on random cones: its generators against cddlib's, and its weights.
#include "linear/geometric/cone.h"
#include "testing.h"

#ifdef HAVE_CDDLIB
#include <stdio.h>

#include <cddlib/setoper.h>

#include <cddlib/cdd.h>
#endif

enum { SEEDS = 300, MAX_DIMENSION = 7, MAX_ROWS = 14 };

typedef struct {
  Workspace memory;
  Arena scratch;
  Random random;
  uint32_t dimension, count;
  int matrix[MAX_ROWS][MAX_DIMENSION];
  Form rows[MAX_ROWS];
  Cone cone;
} Sample;

static Form sparse(Sample *sample, const int *coefficients) {
  Entry *entries = ARENA_ARRAY(&sample->memory.arena, Entry, sample->dimension);
  uint32_t count = 0;
  for (uint32_t i = 0; i < sample->dimension; i++)
    if (coefficients[i] != 0)
      entries[count++] = (Entry){i, q_small(coefficients[i])};
  return (Form){entries, count};
}

// Most rows admit one direction, or few cones would be more than the origin. Small coefficients and
// opposite rows make many of the cones degenerate.
static void sample_init(Sample *sample, uint64_t seed) {
  *sample = (Sample){.random = {seed}};
  workspace_init(&sample->memory);
  arena_init(&sample->scratch, &sample->memory.heap);
  Random *random = &sample->random;
  sample->dimension = 2 + random_below(random, MAX_DIMENSION - 1);
  sample->count = 1 + random_below(random, MAX_ROWS);
  int largest = seed % 2 ? 1 : 9;
  cone_init(&sample->cone, &sample->memory.arena, sample->dimension, sample->count);
  for (uint32_t i = 0; i < sample->count; i++) {
    bool opposite = i > 0 && random_below(random, 15) == 0;
    for (uint32_t j = 0; j < sample->dimension; j++)
      sample->matrix[i][j] =
          opposite ? -sample->matrix[i - 1][j] : random_between(random, j ? -largest : 0, largest);
    sample->rows[i] = sparse(sample, sample->matrix[i]);
    cone_cut(&sample->cone, &sample->scratch, sample->rows[i]);
  }
}

static void weights_rebuild_any_valid_form(void **state) {
  (void)state;
  for (uint64_t seed = 0; seed < SEEDS; seed++) {
    Sample sample;
    sample_init(&sample, seed);
    Arena *arena = &sample.scratch;
    int wanted[MAX_DIMENSION] = {0};
    for (uint32_t i = 0; i < sample.count; i++) {
      int weight = random_between(&sample.random, 0, 2);
      for (uint32_t j = 0; j < sample.dimension; j++)
        wanted[j] += weight * sample.matrix[i][j];
    }
    const Q *weights = cone_weights(&sample.cone, arena, sparse(&sample, wanted));
    Q sum[MAX_DIMENSION] = {0};
    for (uint32_t i = 0; i < sample.cone.rows.count; i++) {
      Form row = sample.cone.rows.items[i];
      assert_true(q_sign(weights[i]) >= 0);
      for (const Entry *entry = row.entries; entry < row.entries + row.count; entry++)
        sum[entry->variable] =
            q_add(arena, sum[entry->variable], q_mul(arena, weights[i], entry->coefficient));
    }
    for (uint32_t j = 0; j < sample.dimension; j++)
      assert_true(q_equal(sum[j], q_small(wanted[j])));
    workspace_clear(&sample.memory);
  }
}

#ifdef HAVE_CDDLIB

// cddlib leaks rays. The leak checker still sees all that the cones allocate.
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#define IGNORING_LEAKS(statement) (__lsan_disable(), (statement), __lsan_enable())
#else
#define IGNORING_LEAKS(statement) (statement)
#endif

// Two rays are the same modulo the lines exactly if the rows' values on them are proportional.
static bool same_ray(Sample *sample, Generator first, Generator second) {
  Arena *arena = &sample->scratch;
  Q ratio = Q_ZERO;
  for (uint32_t i = 0; i < sample->count; i++) {
    Q a = generator_dot(arena, first, sample->rows[i]);
    Q b = generator_dot(arena, second, sample->rows[i]);
    if (q_sign(a) != q_sign(b))
      return false;
    if (q_is_zero(ratio) && !q_is_zero(b))
      ratio = q_div(arena, a, b);
    if (!q_equal(a, q_mul(arena, ratio, b)))
      return false;
  }
  return true;
}

static dd_MatrixPtr generators_by_cddlib(const Sample *sample) {
  dd_MatrixPtr rows = dd_CreateMatrix(sample->count, sample->dimension + 1);
  rows->representation = dd_Inequality;
  for (uint32_t i = 0; i < sample->count; i++)
    for (uint32_t j = 0; j < sample->dimension; j++)
      dd_set_si(rows->matrix[i][j + 1], sample->matrix[i][j]);
  dd_ErrorType error = dd_NoError;
  dd_PolyhedraPtr polyhedron = dd_DDMatrix2Poly(rows, &error);
  assert_int_equal(error, dd_NoError);
  dd_MatrixPtr generators = dd_CopyGenerators(polyhedron);
  dd_FreePolyhedra(polyhedron);
  dd_FreeMatrix(rows);
  return generators;
}

static uint32_t count_matches(Sample *sample, dd_Arow ray) {
  Q coordinates[MAX_DIMENSION] = {0};
  for (uint32_t j = 0; j < sample->dimension; j++)
    coordinates[j] = q_from_mpq(&sample->scratch, ray[j + 1]);
  uint32_t matches = 0;
  for (uint32_t i = 0; i < sample->cone.rays.count; i++)
    matches += same_ray(sample, sample->cone.rays.items[i], (Generator){coordinates, NULL});
  return matches;
}

static void compare_with_cddlib(Sample *sample) {
  dd_MatrixPtr theirs;
  IGNORING_LEAKS(theirs = generators_by_cddlib(sample));
  uint32_t lines = 0, rays = 0;
  for (long i = 0; i < theirs->rowsize; i++) {
    if (set_member(i + 1, theirs->linset)) {
      lines++;
    } else if (mpq_sgn(theirs->matrix[i][0]) == 0) {
      rays++;
      assert_int_equal(count_matches(sample, theirs->matrix[i]), 1);
    }
  }
  assert_int_equal(sample->cone.lines.count, lines);
  assert_int_equal(sample->cone.rays.count, rays);
  for (uint32_t i = 0; i < lines; i++)
    for (uint32_t j = 0; j < sample->count; j++)
      assert_true(
          q_is_zero(generator_dot(&sample->scratch, sample->cone.lines.items[i], sample->rows[j])));
  dd_FreeMatrix(theirs);
}

static void generators_are_those_of_cddlib(void **state) {
  (void)state;
  dd_set_global_constants();
  uint32_t rays = 0, lines = 0, collapses = 0;
  for (uint64_t seed = 0; seed < SEEDS; seed++) {
    Sample sample;
    sample_init(&sample, seed);
    compare_with_cddlib(&sample);
    rays += sample.cone.rays.count;
    lines += sample.cone.lines.count;
    collapses += sample.cone.collapses.count;
    workspace_clear(&sample.memory);
  }
  dd_free_global_constants();
  assert_true(rays > 4 * SEEDS && lines > SEEDS / 4 && collapses > SEEDS / 4);
}

#else

static void generators_are_those_of_cddlib(void **state) {
  (void)state;
  print_message("cddlib is not installed (Debian: libcdd-dev)\n");
  skip();
}

#endif

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(weights_rebuild_any_valid_form),
      cmocka_unit_test(generators_are_those_of_cddlib),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
