#include "modules/classical/means.h"

#include <math.h>

enum { MAX_PAYMENTS = 4, RATIO_BITS = 3, WEIGHT_BITS = 12 };

static Q least(Q a, Q b) {
  return q_compare(a, b) < 0 ? a : b;
}

// The two positive coefficients around the middle that can pay the most. False if there are none.
static bool richest_pair(Homogeneous form, const double *sizes, Mean *mean) {
  double best = 0;
  for (uint32_t high = 0, low; high < mean->middle; high++) {
    if (sizes[high] > 0 && lattice_reflect(form.lattice, high, mean->middle, &low) &&
        sizes[high] * sizes[low] > best) {
      best = sizes[high] * sizes[low];
      mean->high = high;
      mean->low = low;
    }
  }
  return best > 0;
}

// The ratio uses up both ends alike; it is exact if it can be, for the sake of a perfect square.
static bool weigh(Arena *arena, Homogeneous form, Mean *mean) {
  Q high = form.of[mean->high], low = form.of[mean->low], square = q_div(arena, high, low);
  if (!q_exact_root(arena, square, q_small(2), &mean->ratio)) {
    double root = sqrt(q_to_double(square));
    if (!(root > 1e-9 && root < 1e9))
      return false;
    mean->ratio = q_round(arena, q_fraction(arena, (int64_t)ldexp(root, 32), (int64_t)1 << 32),
                          RATIO_BITS, 1);
  }
  Q needed = q_div(arena, form.of[mean->middle], q_mul(arena, q_small(-2), mean->ratio));
  Q most = least(low, q_div(arena, high, q_mul(arena, mean->ratio, mean->ratio)));
  mean->weight = least(q_round(arena, needed, WEIGHT_BITS, 1), most);
  return true;
}

bool means_greedily(Arena *arena, Homogeneous form, Means *means) {
  uint32_t size = form.lattice->size;
  double *sizes = ARENA_ARRAY(arena, double, size);
  budget_spend(arena->heap->budget, size);
  for (uint32_t place = 0; place < size; place++)
    sizes[place] = q_to_double(form.of[place]);
  for (uint32_t place = 0; place < size; place++) {
    for (uint32_t payments = 0; q_sign(form.of[place]) < 0; payments++) {
      Mean mean = {.middle = place};
      budget_spend(arena->heap->budget, 100 + place / 2);
      if (payments == MAX_PAYMENTS || !richest_pair(form, sizes, &mean) ||
          !weigh(arena, form, &mean))
        return false;
      form_subtract(arena, form, mean);
      VEC_ADD(arena, *means, mean);
      sizes[mean.high] = q_to_double(form.of[mean.high]);
      sizes[mean.low] = q_to_double(form.of[mean.low]);
    }
  }
  return true;
}
