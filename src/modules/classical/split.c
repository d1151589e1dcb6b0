// A split removes a dip: a negative coefficient between two positive ones on a line of the lattice.
// So a pair is the better the more dips lie along it, and the fewer negative coefficients it
// leaves.
#include "modules/classical/split.h"

#include <math.h>

#include "base/numeric/approximate.h"

enum { MAX_SLOPE = 6, MAX_BITS = 900 };

typedef struct {
  uint32_t count;
  double depth, slope; // of the deepest, in binary logarithms
} Dips;

static double magnitude(Q value) {
  return q_bits(value) > MAX_BITS ? MAX_BITS
                                  : approximate_log(fabs(q_to_double(value))) / approximate_log(2);
}

// How far the nearest positive coefficient is, moving powers from one coordinate to another; 0 if
// there is none.
static int find_rim(Homogeneous form, uint32_t place, uint32_t from, uint32_t to, double *height) {
  Degrees powers = form.lattice->monomials[place];
  for (int distance = 1; powers.of[from]; distance++) {
    powers.of[from]--;
    powers.of[to]++;
    Q value = form.of[lattice_place(form.lattice, &powers)];
    if (q_sign(value) > 0) {
      *height = magnitude(value);
      return distance;
    }
  }
  return 0;
}

static Dips find_dips(Arena *arena, Homogeneous form, uint32_t i, uint32_t j) {
  Dips dips = {0};
  for (uint32_t place = 0; place < form.lattice->size; place++) {
    double first = 0, second = 0;
    if (q_sign(form.of[place]) >= 0)
      continue;
    budget_spend(arena->heap->budget, 12);
    int before = find_rim(form, place, j, i, &first), after = find_rim(form, place, i, j, &second);
    if (!before || !after)
      continue;
    double slope = (second - first) / (before + after),
           depth = magnitude(form.of[place]) - (first + slope * before);
    if (dips.count++ == 0 || depth > dips.depth)
      dips = (Dips){dips.count, depth, slope};
  }
  return dips;
}

// The counts are squared, so that two even halves are better than one that has gained nothing.
static double trouble_after(Arena *arena, Homogeneous form, Split split) {
  ArenaMark mark = arena_mark(arena);
  Homogeneous above = form_copy(arena, form), below = form_copy(arena, form);
  form_shift(arena, above, split.i, split.j, split.ratio);
  form_shift(arena, below, split.j, split.i, q_inverse(arena, split.ratio));
  double first = form_count(above, -1), second = form_count(below, -1);
  arena_release(arena, mark);
  return 1 + first * first + second * second;
}

// The ratio is 1, or the power of 2 that levels the deepest dip's rims.
static double weigh_pair(Arena *arena, Homogeneous form, Split *split) {
  Dips dips = find_dips(arena, form, split->i, split->j);
  double trouble = trouble_after(arena, form, *split);
  int exponent = (int)lround(fmax(-MAX_SLOPE, fmin(MAX_SLOPE, dips.slope)));
  if (exponent) {
    Split level = {split->i, split->j, q_power(arena, q_small(2), q_small(exponent))};
    double other = trouble_after(arena, form, level);
    *split = other < trouble ? level : *split;
    trouble = fmin(trouble, other);
  }
  return trouble / (0.2 + dips.count);
}

Split split_choose(Arena *arena, Homogeneous form, const History *history) {
  Split best = {0, 1, Q_ONE};
  double least = INFINITY;
  for (uint32_t i = 0; i < form.lattice->dimension; i++) {
    for (uint32_t j = i + 1; j < form.lattice->dimension; j++) {
      Split split = {i, j, Q_ONE};
      double trouble = weigh_pair(arena, form, &split) * (1 + history->uses[i][j]);
      best = trouble < least ? split : best;
      least = fmin(least, trouble);
    }
  }
  return best;
}
