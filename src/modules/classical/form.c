#include "modules/classical/form.h"

// The next monomial in descending lexicographic order. There must be one.
static Degrees successor(Degrees powers, uint32_t dimension) {
  uint32_t last = dimension - 1, giver = last - 1;
  uint8_t tail = powers.of[last];
  while (powers.of[giver] == 0)
    giver--;
  powers.of[last] = 0;
  powers.of[giver]--;
  powers.of[giver + 1] = (uint8_t)(tail + 1);
  return powers;
}

const Lattice *lattice_new(Arena *arena, uint32_t dimension, uint32_t degree) {
  uint64_t size = 1;
  for (uint32_t k = 1; k < dimension && size <= MAX_LATTICE; k++)
    size = size * (degree + k) / k;
  if (size > MAX_LATTICE)
    return NULL;
  budget_spend(arena->heap->budget, 10 + size);
  Lattice *lattice = ARENA_NEW(arena, Lattice);
  *lattice = (Lattice){dimension, degree, (uint32_t)size, ARENA_ARRAY(arena, Degrees, size),
                       ARENA_ARRAY(arena, uint32_t, (degree + 1) * dimension)};
  for (uint32_t at = dimension; at < (degree + 1) * dimension; at++)
    lattice->counts[at] =
        at % dimension ? lattice->counts[at - 1] + lattice->counts[at - dimension] : 1;
  lattice->monomials[0].of[0] = (uint8_t)degree;
  for (uint32_t place = 1; place < size; place++)
    lattice->monomials[place] = successor(lattice->monomials[place - 1], dimension);
  return lattice;
}

uint32_t lattice_place(const Lattice *lattice, const Degrees *powers) {
  uint32_t place = 0, left = lattice->degree, dimension = lattice->dimension;
  for (uint32_t k = 0; k + 1 < dimension; k++) {
    left -= powers->of[k];
    place += lattice->counts[left * dimension + dimension - 1 - k];
  }
  return place;
}

uint32_t lattice_corner(const Lattice *lattice, uint32_t coordinate) {
  Degrees powers = {0};
  powers.of[coordinate] = (uint8_t)lattice->degree;
  return lattice_place(lattice, &powers);
}

bool lattice_reflect(const Lattice *lattice, uint32_t high, uint32_t middle, uint32_t *low) {
  Degrees powers = {0};
  for (uint32_t k = 0; k < lattice->dimension; k++) {
    int exponent = 2 * lattice->monomials[middle].of[k] - lattice->monomials[high].of[k];
    if (exponent < 0)
      return false;
    powers.of[k] = (uint8_t)exponent;
  }
  *low = lattice_place(lattice, &powers);
  return true;
}

uint32_t lattice_halve(const Lattice *lattice, uint32_t high, uint32_t low, Degrees *common,
                       Degrees ends[2]) {
  uint32_t degree = 0;
  for (uint32_t k = 0; k < MAX_COORDINATES; k++) {
    uint8_t first = lattice->monomials[high].of[k], second = lattice->monomials[low].of[k];
    common->of[k] = first < second ? first : second;
    ends[0].of[k] = (uint8_t)((first - common->of[k]) / 2);
    ends[1].of[k] = (uint8_t)((second - common->of[k]) / 2);
    degree += ends[0].of[k];
  }
  return degree;
}

bool coordinates_of(Poly p, bool with_one, Coordinates *coordinates) {
  uint64_t variables = poly_variables(p);
  *coordinates = (Coordinates){.dimension = with_one};
  for (uint32_t k = 0; k < RING_MAX_VARIABLES; k++) {
    if (!has_variable(variables, k))
      continue;
    if (++coordinates->dimension == MAX_COORDINATES)
      return false;
    coordinates->variables[coordinates->count++] = k;
  }
  return true;
}

Homogeneous form_of(Arena *arena, const Lattice *lattice, Poly p, const Coordinates *coordinates) {
  uint32_t count = coordinates->count;
  Homogeneous form = {lattice, ARENA_ARRAY(arena, Q, lattice->size)};
  budget_spend(arena->heap->budget, 2 * (uint64_t)p.count);
  for (uint32_t i = 0; i < p.count; i++) {
    Degrees powers = {0};
    for (uint32_t k = 0; k < count; k++)
      powers.of[k] = p.items[i].exponents.of[coordinates->variables[k]];
    if (count < lattice->dimension)
      powers.of[count] = (uint8_t)(lattice->degree - p.items[i].exponents.degree);
    form.of[lattice_place(lattice, &powers)] = p.items[i].coefficient;
  }
  return form;
}

Homogeneous form_copy(Arena *arena, Homogeneous form) {
  budget_spend(arena->heap->budget, 2 + form.lattice->size / 4);
  return (Homogeneous){form.lattice, arena_copy(arena, form.of, form.lattice->size * sizeof(Q))};
}

uint32_t form_count(Homogeneous form, int sign) {
  uint32_t count = 0;
  for (uint32_t place = 0; place < form.lattice->size; place++)
    count += q_sign(form.of[place]) == sign;
  return count;
}

// A Taylor shift of each line of the lattice that runs from u_j to u_i.
void form_shift(Arena *arena, Homogeneous form, uint32_t i, uint32_t j, Q ratio) {
  const Lattice *lattice = form.lattice;
  uint32_t line[RING_MAX_DEGREE + 1];
  for (uint32_t start = 0; start < lattice->size; start++) {
    Degrees powers = lattice->monomials[start];
    uint32_t length = powers.of[j];
    if (powers.of[i] || !length)
      continue;
    budget_spend(arena->heap->budget, 2 + length + length * length / 4);
    for (uint32_t k = 0; k <= length; k++, powers.of[i]++, powers.of[j]--)
      line[k] = lattice_place(lattice, &powers);
    for (uint32_t done = 0; done < length; done++) {
      for (uint32_t k = length; k > done; k--) {
        Q above = form.of[line[k]], *below = &form.of[line[k - 1]];
        if (!q_is_zero(above))
          *below = q_add(arena, *below, q_is_one(ratio) ? above : q_mul(arena, ratio, above));
      }
    }
  }
}

void form_reflect(Arena *arena, Homogeneous form, uint32_t i) {
  for (uint32_t place = 0; place < form.lattice->size; place++)
    if (form.lattice->monomials[place].of[i] % 2)
      form.of[place] = q_neg(arena, form.of[place]);
}

void form_subtract(Arena *arena, Homogeneous form, Mean mean) {
  Q cross = q_mul(arena, mean.weight, mean.ratio);
  form.of[mean.high] = q_sub(arena, form.of[mean.high], q_mul(arena, cross, mean.ratio));
  form.of[mean.middle] = q_add(arena, form.of[mean.middle], q_add(arena, cross, cross));
  form.of[mean.low] = q_sub(arena, form.of[mean.low], mean.weight);
}
