#include "modules/elimination/dense.h"

enum { PRIME = 2147483629, GCD_TRIES = 4, MAX_GCD_BITS = 1 << 17 };

static Dense dense_new(Arena *arena, int degree) {
  budget_spend(arena->heap->budget, 2 + (uint64_t)degree);
  return (Dense){ARENA_ARRAY(arena, Q, degree + 1), degree};
}

static Dense dense_copy(Arena *arena, Dense p) {
  return (Dense){arena_copy(arena, p.of, (size_t)(p.degree + 1) * sizeof(Q)), p.degree};
}

// In place.
static Dense make_primitive(Arena *arena, Dense p) {
  Q content = Q_ZERO;
  for (int i = 0; i <= p.degree; i++)
    content = q_gcd(arena, content, p.of[i]);
  for (int i = 0; i <= p.degree && !q_is_one(content); i++)
    p.of[i] = q_div(arena, p.of[i], content);
  return p;
}

Dense dense_of(Ring *ring, Poly p, uint32_t variable) {
  if (p.count == 0)
    return (Dense){NULL, -1};
  Dense dense = dense_new(ring->arena, (int)poly_degree(p));
  for (uint32_t i = 0; i < p.count; i++)
    dense.of[p.items[i].exponents.of[variable]] = p.items[i].coefficient;
  return make_primitive(ring->arena, dense);
}

Poly dense_poly(Ring *ring, Dense p, uint32_t variable) {
  Monomial *items = ARENA_ARRAY(ring->arena, Monomial, p.degree + 1);
  uint32_t count = 0;
  for (int i = p.degree; i >= 0; i--) {
    if (q_is_zero(p.of[i]))
      continue;
    items[count] = (Monomial){.coefficient = p.of[i], .exponents.degree = (uint8_t)i};
    items[count++].exponents.of[variable] = (uint8_t)i;
  }
  return (Poly){items, count};
}

// denominator^degree * p(numerator / denominator)
static Q value_at(Arena *arena, Dense p, Q numerator, Q denominator) {
  Q value = Q_ZERO, power = Q_ONE;
  budget_spend(arena->heap->budget, 2 + (uint64_t)p.degree);
  for (int i = p.degree; i >= 0; i--) {
    value = q_add(arena, q_mul(arena, value, numerator), q_mul(arena, p.of[i], power));
    power = q_mul(arena, power, denominator);
  }
  return value;
}

int dense_sign_at(Arena *arena, Dense p, Q point) {
  ArenaMark mark = arena_mark(arena);
  int sign = q_sign(value_at(arena, p, q_numerator(arena, point), q_denominator(arena, point)));
  arena_release(arena, mark);
  return sign;
}

// p(t + by), in place.
static void translate(Arena *arena, Dense p, Q by) {
  for (int i = 0; i < p.degree && !q_is_zero(by); i++) {
    budget_spend(arena->heap->budget, (uint64_t)(p.degree - i));
    for (int k = p.degree - 1; k >= i; k--)
      p.of[k] = q_add(arena, p.of[k], q_mul(arena, by, p.of[k + 1]));
  }
}

Dense dense_shift(Arena *arena, Dense p, Q origin, Q width, Q *scale) {
  Dense shifted = dense_new(arena, p.degree);
  Q below = q_denominator(arena, origin), power = Q_ONE;
  for (int i = p.degree; i >= 0; i--) {
    shifted.of[i] = q_mul(arena, p.of[i], power);
    *scale = power;
    power = q_mul(arena, power, below);
  }
  translate(arena, shifted, q_numerator(arena, origin));
  Q stretch = q_mul(arena, width, below), above = q_numerator(arena, stretch);
  below = q_denominator(arena, stretch);
  Q rising = Q_ONE, falling = Q_ONE;
  for (int i = 1; i <= p.degree; i++) {
    rising = q_mul(arena, rising, above);
    falling = q_mul(arena, falling, below);
    shifted.of[i] = q_mul(arena, shifted.of[i], rising);
    shifted.of[p.degree - i] = q_mul(arena, shifted.of[p.degree - i], falling);
  }
  *scale = q_mul(arena, *scale, falling);
  return shifted;
}

Q *dense_bernstein(Arena *arena, const Q *coefficients, int degree) {
  Q *b = arena_copy(arena, coefficients, (size_t)(degree + 1) * sizeof(Q));
  for (int i = degree; i > 0; i--) {
    budget_spend(arena->heap->budget, (uint64_t)i);
    for (int k = 1; k <= i; k++)
      b[k] = q_add(arena, b[k], b[k - 1]);
  }
  return b;
}

bool dense_divide(Arena *arena, Dense p, Dense divisor, Dense *quotient) {
  if (p.degree < divisor.degree)
    return false;
  Dense rest = dense_copy(arena, p), times = dense_new(arena, p.degree - divisor.degree);
  for (int i = times.degree; i >= 0; i--) {
    times.of[i] = q_div(arena, rest.of[i + divisor.degree], divisor.of[divisor.degree]);
    if (!q_is_integer(times.of[i]))
      return false;
    budget_spend(arena->heap->budget, (uint64_t)divisor.degree);
    for (int k = 0; k < divisor.degree; k++)
      rest.of[i + k] = q_sub(arena, rest.of[i + k], q_mul(arena, times.of[i], divisor.of[k]));
  }
  for (int k = 0; k < divisor.degree; k++)
    if (!q_is_zero(rest.of[k]))
      return false;
  *quotient = times;
  return true;
}

// False if the degree falls.
static bool residues_of(Dense p, uint64_t *residues) {
  for (int i = 0; i <= p.degree; i++) {
    QView view;
    residues[i] = mpz_fdiv_ui(mpq_numref(q_view(&view, p.of[i])), PRIME);
  }
  return residues[p.degree] != 0;
}

// Euclid's algorithm modulo a prime shows this quickly for nearly all coprime pairs.
static bool plainly_coprime(Arena *arena, Dense p, Dense q) {
  uint64_t first[RING_MAX_DEGREE + 1], second[RING_MAX_DEGREE + 1], *a = first, *b = second;
  int a_degree = p.degree, b_degree = q.degree;
  budget_spend(arena->heap->budget, (uint64_t)(a_degree + 3) * (uint64_t)(b_degree + 3));
  if (!residues_of(p, a) || !residues_of(q, b))
    return false;
  while (b_degree > 0) {
    while (a_degree >= b_degree) {
      uint64_t lead = PRIME - a[a_degree];
      int offset = a_degree - b_degree;
      for (int k = 0; k <= a_degree; k++)
        a[k] = (a[k] * b[b_degree] + (k >= offset ? lead * b[k - offset] : 0)) % PRIME;
      while (a_degree >= 0 && a[a_degree] == 0)
        a_degree--;
    }
    uint64_t *rest = a;
    int rest_degree = a_degree;
    a = b, a_degree = b_degree;
    b = rest, b_degree = rest_degree;
  }
  return b_degree == 0;
}

static uint64_t height(Dense p) {
  uint64_t bits = 0;
  for (int i = 0; i <= p.degree; i++)
    bits = q_bits(p.of[i]) > bits ? q_bits(p.of[i]) : bits;
  return bits;
}

// The polynomial with the smallest coefficients whose value at the base is this positive integer.
static Dense from_digits(Arena *arena, Q value, Q base) {
  VEC(Q) digits = {0};
  Q half = q_floor(arena, q_div(arena, base, q_small(2)));
  while (!q_is_zero(value)) {
    Q rest = q_floor(arena, q_div(arena, q_add(arena, value, half), base));
    VEC_ADD(arena, digits, q_sub(arena, value, q_mul(arena, rest, base)));
    value = rest;
  }
  return (Dense){digits.items, (int)digits.count - 1};
}

// Finds a common factor of positive degree: the parts are that, p over it and q over it.
// The factor is read off the gcd of the values at a large integer (Char, Geddes and Gonnet), and
// confirmed by division.
static bool common_factor(Arena *arena, Dense p, Dense q, Dense parts[3]) {
  if (plainly_coprime(arena, p, q))
    return false;
  uint64_t bits = 8 + (height(p) < height(q) ? height(p) : height(q));
  uint64_t degree = (uint64_t)(p.degree > q.degree ? p.degree : q.degree);
  for (int attempt = 0; attempt < GCD_TRIES && bits * degree < MAX_GCD_BITS; attempt++) {
    Q base = q_add(arena, q_power(arena, q_small(2), q_from_int(arena, (int64_t)bits)), Q_ONE);
    Q shared = q_gcd(arena, value_at(arena, p, base, Q_ONE), value_at(arena, q, base, Q_ONE));
    parts[0] = make_primitive(arena, from_digits(arena, shared, base));
    if (parts[0].degree > 0 && dense_divide(arena, p, parts[0], &parts[1]) &&
        dense_divide(arena, q, parts[0], &parts[2]))
      return true;
    bits += bits / 2 + 7;
  }
  return false;
}

static Dense derivative(Arena *arena, Dense p) {
  Dense slope = dense_new(arena, p.degree - 1);
  for (int i = 1; i <= p.degree; i++)
    slope.of[i - 1] = q_mul(arena, p.of[i], q_small(i));
  return slope;
}

void dense_basis_add(Arena *arena, Denses *basis, Dense p) {
  int zeros = 0;
  while (zeros < p.degree && q_is_zero(p.of[zeros]))
    zeros++;
  if (zeros && p.degree > 1) {
    Dense variable = dense_new(arena, 1);
    variable.of[1] = Q_ONE;
    dense_basis_add(arena, basis, variable);
    p = (Dense){p.of + zeros, p.degree - zeros};
  }
  Dense parts[3];
  for (uint32_t i = 0; i < basis->count && p.degree > 0; i++) {
    while (p.degree > 0 && common_factor(arena, p, basis->items[i], parts)) {
      p = parts[1];
      if (parts[2].degree > 0) {
        basis->items[i] = parts[0];
        VEC_ADD(arena, *basis, parts[2]);
      }
    }
  }
  if (p.degree > 1 && common_factor(arena, p, derivative(arena, p), parts)) {
    dense_basis_add(arena, basis, parts[1]);
    dense_basis_add(arena, basis, parts[0]);
  } else if (p.degree > 0) {
    VEC_ADD(arena, *basis, p);
  }
}
