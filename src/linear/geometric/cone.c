#include "linear/geometric/cone.h"

#include <assert.h>

static Generator new_generator(Cone *cone) {
  budget_spend(cone->arena->heap->budget, 3 + cone->dimension + cone->words);
  return (Generator){ARENA_ARRAY(cone->arena, Q, cone->dimension),
                     ARENA_ARRAY(cone->arena, uint64_t, cone->words)};
}

void cone_init(Cone *cone, Arena *arena, uint32_t dimension, uint32_t most_rows) {
  *cone = (Cone){.arena = arena, .dimension = dimension, .words = most_rows / 64 + 1};
  for (uint32_t i = 0; i < dimension; i++) {
    Generator line = new_generator(cone);
    line.coordinates[i] = Q_ONE;
    VEC_ADD(arena, cone->lines, line);
  }
}

Q *generators_dot(Arena *arena, Generators generators, Form form) {
  budget_spend(arena->heap->budget, 1 + (uint64_t)generators.count * (2 + form.count) / 3);
  Q *values = ARENA_ARRAY(arena, Q, generators.count);
  for (uint32_t i = 0; i < generators.count; i++)
    values[i] = generator_dot(arena, generators.items[i], form);
  return values;
}

static void mark_tight(Generator ray, uint32_t row) {
  ray.tight[row / 64] |= (uint64_t)1 << row % 64;
}

// The combination of `base` and `other` on which a row vanishes, given its values on them. Its
// value on `base` is positive, so `other` has a positive weight. The result may replace `other`.
static void cancel(Cone *cone, Arena *scratch, Q *result, const Q *base, Q on_base, const Q *other,
                   Q on_other) {
  budget_spend(scratch->heap->budget, 4 + (uint64_t)cone->dimension);
  ArenaMark mark = arena_mark(scratch);
  Q common = q_gcd(scratch, on_base, on_other), content = Q_ZERO;
  Q of_other = q_div(scratch, on_base, common);
  Q of_base = q_neg(scratch, q_div(scratch, on_other, common));
  for (uint32_t i = 0; i < cone->dimension; i++) {
    result[i] =
        q_add(scratch, q_mul(scratch, of_other, other[i]), q_mul(scratch, of_base, base[i]));
    if (!q_is_one(content) && !q_is_zero(result[i]))
      content = q_gcd(scratch, content, result[i]);
  }
  Q factor = q_inverse(scratch, content);
  for (uint32_t i = 0; i < cone->dimension; i++)
    result[i] = q_keep(cone->arena, q_mul(scratch, result[i], factor));
  arena_release(scratch, mark);
}

static void slide(Cone *cone, Arena *scratch, Generators generators, const Q *values,
                  Generator line, Q on_line) {
  for (uint32_t i = 0; i < generators.count; i++) {
    Q *coordinates = generators.items[i].coordinates;
    if (!q_is_zero(values[i]))
      cancel(cone, scratch, coordinates, line.coordinates, on_line, coordinates, values[i]);
  }
}

// If the row does not vanish on some line, half of that line becomes a ray, and all the other
// generators slide along it into the row's hyperplane.
static bool cut_line(Cone *cone, Arena *scratch, Form row) {
  Q *values = generators_dot(scratch, cone->lines, row);
  uint32_t chosen = 0;
  while (chosen < cone->lines.count && q_is_zero(values[chosen]))
    chosen++;
  if (chosen == cone->lines.count)
    return false;
  Generator line = cone->lines.items[chosen];
  Q on_line = q_abs(scratch, values[chosen]);
  if (q_sign(values[chosen]) < 0)
    for (uint32_t i = 0; i < cone->dimension; i++)
      line.coordinates[i] = q_neg(cone->arena, line.coordinates[i]);
  cone->lines.items[chosen] = VEC_POP(cone->lines);
  values[chosen] = values[cone->lines.count];
  slide(cone, scratch, cone->lines, values, line, on_line);
  slide(cone, scratch, cone->rays, generators_dot(scratch, cone->rays, row), line, on_line);
  for (uint32_t i = 0; i < cone->rays.count; i++)
    mark_tight(cone->rays.items[i], cone->rows.count);
  for (uint32_t earlier = 0; earlier < cone->rows.count; earlier++)
    mark_tight(line, earlier);
  VEC_ADD(cone->arena, cone->rays, line);
  return true;
}

// The state of a cut through the rays.
typedef struct {
  const Q *values; // of the row
  uint32_t rays, words;
  uint64_t *tight;  // all the rays' sets, side by side
  uint64_t *common; // the set of the pair in hand
  VEC(uint32_t) above, below;
} Cut;

static bool has_common(const Cut *cut, uint32_t ray) {
  const uint64_t *tight = cut->tight + (size_t)ray * cut->words;
  for (uint32_t word = 0; word < cut->words; word++)
    if (cut->common[word] & ~tight[word])
      return false;
  return true;
}

// Two rays span a face exactly if no third lies on all the rows that they share; and a face of two
// dimensions needs enough such rows.
static bool are_adjacent(const Cone *cone, Cut *cut, uint32_t first, uint32_t second) {
  uint32_t shared = 0;
  for (uint32_t word = 0; word < cut->words; word++) {
    cut->common[word] = cut->tight[(size_t)first * cut->words + word] &
                        cut->tight[(size_t)second * cut->words + word];
    shared += (uint32_t)__builtin_popcountll(cut->common[word]);
  }
  if (shared + 2 + cone->lines.count < cone->dimension)
    return false;
  uint32_t third = 0;
  while (third < cut->rays && (!has_common(cut, third) || third == first || third == second))
    third++;
  budget_spend(cone->arena->heap->budget, 1 + third / 8);
  return third == cut->rays;
}

// Adds a ray wherever the hyperplane crosses a face between a ray above it and one below.
static void add_crossings(Cone *cone, Arena *scratch, Cut *cut) {
  cut->tight = ARENA_ARRAY(scratch, uint64_t, (size_t)cut->rays * cut->words);
  cut->common = ARENA_ARRAY(scratch, uint64_t, cut->words);
  for (uint32_t i = 0; i < cut->rays; i++)
    for (uint32_t word = 0; word < cut->words; word++)
      cut->tight[(size_t)i * cut->words + word] = cone->rays.items[i].tight[word];
  for (uint32_t i = 0; i < cut->above.count; i++) {
    budget_spend(scratch->heap->budget, 1 + (uint64_t)cut->below.count * cut->words / 2);
    for (uint32_t j = 0; j < cut->below.count; j++) {
      uint32_t above = cut->above.items[i], below = cut->below.items[j];
      if (!are_adjacent(cone, cut, above, below))
        continue;
      Generator ray = new_generator(cone);
      cancel(cone, scratch, ray.coordinates, cone->rays.items[above].coordinates,
             cut->values[above], cone->rays.items[below].coordinates, cut->values[below]);
      for (uint32_t word = 0; word < cut->words; word++)
        ray.tight[word] = cut->common[word];
      VEC_ADD(cone->arena, cone->rays, ray);
    }
  }
}

static void record_collapse(Cone *cone) {
  Generators before = cone->rays;
  before.items = arena_copy(cone->arena, before.items, before.count * sizeof(Generator));
  VEC_ADD(cone->arena, cone->collapses, (Collapse){cone->rows.count, before});
}

static bool cut_rays(Cone *cone, Arena *scratch, Form row) {
  Cut cut = {.values = generators_dot(scratch, cone->rays, row),
             .rays = cone->rays.count,
             .words = cone->rows.count / 64 + 1};
  for (uint32_t i = 0; i < cut.rays; i++)
    if (q_sign(cut.values[i]) < 0)
      VEC_ADD(scratch, cut.below, i);
  if (cut.below.count == 0)
    return false;
  for (uint32_t i = 0; i < cut.rays; i++)
    if (q_sign(cut.values[i]) > 0)
      VEC_ADD(scratch, cut.above, i);
  if (cut.above.count == 0)
    record_collapse(cone);
  else
    add_crossings(cone, scratch, &cut);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < cone->rays.count; i++) {
    int sign = i < cut.rays ? q_sign(cut.values[i]) : 0;
    if (sign == 0)
      mark_tight(cone->rays.items[i], cone->rows.count);
    if (sign >= 0)
      cone->rays.items[kept++] = cone->rays.items[i];
  }
  cone->rays.count = kept;
  return true;
}

bool cone_cut(Cone *cone, Arena *scratch, Form row) {
  assert(cone->rows.count < 64 * cone->words);
  ArenaMark mark = arena_mark(scratch);
  bool changed = cut_line(cone, scratch, row) || cut_rays(cone, scratch, row);
  arena_release(scratch, mark);
  if (changed)
    VEC_ADD(cone->arena, cone->rows, row);
  return changed;
}
