// The normal form of exact numbers, and their ring operations.
#include <assert.h>
#include <stdlib.h>

#include "model/real.h"

enum {
  MOST_TERMS = 64,      // a longer sum becomes one atom
  MOST_PRODUCTS = 400,  // of monomials, in one multiplication
  MOST_EXPANDED = 16,   // the highest power of a sum that is multiplied out
  EXACT_BITS = 1 << 14, // a longer product of rationals is not multiplied out
  LONGEST_BITS = 1 << 18,
  GREATEST_DEPTH = 200,
  GREATEST_SIZE = 1 << 20,
};
#define GREATEST_EXPONENT (INT64_C(1) << 50)

typedef VEC(Monomial) Monomials;

void reals_init(Reals *reals, Heap *heap) {
  *reals = (Reals){0};
  arena_init(&reals->arena, heap);
  arena_init(&reals->scratch, heap);
}

void reals_reset(Reals *reals) {
  arena_release(&reals->arena, (ArenaMark){0});
  arena_release(&reals->scratch, (ArenaMark){0});
  table_clear(reals->arena.heap, &reals->atoms);
  *reals = (Reals){.arena = reals->arena, .scratch = reals->scratch};
}

static Real *allocate(Reals *reals, uint32_t count) {
  budget_spend(reals->arena.heap->budget, 2 + 4 * (uint64_t)count);
  return arena_alloc(&reals->arena, sizeof(Real) + count * sizeof(Monomial));
}

const Real *real_rational(Reals *reals, Q value) {
  Real *result = allocate(reals, 1);
  result->count = !q_is_zero(value);
  result->size = 1;
  result->terms[0].coefficient = value;
  return result;
}

const Real *real_small(Reals *reals, int value) {
  return real_rational(reals, q_from_int(&reals->arena, value));
}

bool real_is_rational(const Real *a, Q *value) {
  if (!a || a->count > 1 || (a->count == 1 && a->terms[0].count > 0))
    return false;
  if (value)
    *value = a->count ? a->terms[0].coefficient : Q_ZERO;
  return true;
}

bool real_is_integer(const Real *a) {
  for (uint32_t i = 0; i < a->count; i++) {
    const Monomial *term = &a->terms[i];
    if (!q_is_integer(term->coefficient))
      return false;
    for (uint32_t j = 0; j < term->count; j++)
      if (!term->factors[j].atom->is_integer || term->factors[j].exponent < 0)
        return false;
  }
  return true;
}

int monomial_order(const Monomial *a, const Monomial *b) {
  for (uint32_t i = 0; i < a->count && i < b->count; i++) {
    Factor x = a->factors[i], y = b->factors[i];
    if (x.atom != y.atom)
      return x.atom->id < y.atom->id ? -1 : 1;
    if (x.exponent != y.exponent)
      return x.exponent < y.exponent ? -1 : 1;
  }
  return (a->count > b->count) - (a->count < b->count);
}

static int order_for_sort(const void *a, const void *b) {
  return monomial_order(a, b);
}

bool real_same(const Real *a, const Real *b) {
  if (a->count != b->count)
    return false;
  for (uint32_t i = 0; i < a->count; i++)
    if (monomial_order(&a->terms[i], &b->terms[i]) != 0 ||
        !q_equal(a->terms[i].coefficient, b->terms[i].coefficient))
      return false;
  return true;
}

uint32_t real_hash(const Real *a) {
  uint32_t hash = 0;
  for (uint32_t i = 0; i < a->count; i++) {
    hash = hash_mix(hash, q_hash(a->terms[i].coefficient));
    for (uint32_t j = 0; j < a->terms[i].count; j++)
      hash = hash_mix(hash, a->terms[i].factors[j].atom->id);
  }
  return hash;
}

// Fills in what the terms determine. Null if the number is past the limits.
static const Real *measured(Real *a) {
  uint64_t size = 1;
  for (uint32_t i = 0; i < a->count; i++) {
    uint64_t bits = q_bits(a->terms[i].coefficient);
    size += bits > LONGEST_BITS ? GREATEST_SIZE : 1 + bits / 32;
    for (uint32_t j = 0; j < a->terms[i].count; j++) {
      const Atom *atom = a->terms[i].factors[j].atom;
      const Real *inside = atom->argument;
      size += inside ? inside->size : 1;
      if (inside && inside->depth >= a->depth)
        a->depth = inside->depth + 1;
      if (atom->unknown > a->unknown)
        a->unknown = atom->unknown;
    }
  }
  a->size = (uint32_t)size;
  return size < GREATEST_SIZE && a->depth < GREATEST_DEPTH ? a : NULL;
}

const Real *real_of_monomial(Reals *reals, Monomial monomial) {
  Real *result = allocate(reals, 1);
  result->count = !q_is_zero(monomial.coefficient);
  result->terms[0] = monomial;
  return measured(result);
}

static const Real *atom_to_the(Reals *reals, Atom *atom, int64_t exponent) {
  Factor *factor = ARENA_NEW(&reals->arena, Factor);
  *factor = (Factor){atom, exponent};
  return real_of_monomial(reals, (Monomial){Q_ONE, 1, factor});
}

const Real *real_of_atom(Reals *reals, Atom *atom) {
  return atom_to_the(reals, atom, 1);
}

static bool is_same_atom(const void *item, const void *key) {
  const Atom *a = item, *b = key;
  return a->kind == b->kind && a->op == b->op && a->index == b->index &&
         (!a->argument || real_same(a->argument, b->argument));
}

static Atom *intern(Reals *reals, Atom key) {
  uint32_t hash = hash_mix(key.argument ? real_hash(key.argument) : 0, key.op + key.index);
  Atom *atom = table_find(&reals->atoms, hash, is_same_atom, &key);
  if (!atom) {
    atom = arena_copy(&reals->arena, &key, sizeof key);
    atom->id = ++reals->atom_count;
    atom->unknown = key.argument ? key.argument->unknown : 0;
    table_insert(reals->arena.heap, &reals->atoms, hash, atom);
  }
  return atom;
}

const Real *real_intern(Reals *reals, Atom atom) {
  return atom.argument || atom.kind == ATOM_PI ? real_of_atom(reals, intern(reals, atom)) : NULL;
}

Atom *real_new_unknown(Reals *reals, bool is_integer) {
  Atom *atom = ARENA_NEW(&reals->arena, Atom);
  uint32_t id = ++reals->atom_count;
  *atom = (Atom){ATOM_UNKNOWN, .id = id, .unknown = id, .is_integer = is_integer, .signs = REL_ANY};
  return atom;
}

static const Real *group_to_the(Reals *reals, const Real *a, int64_t exponent) {
  Q value;
  Relation signs = real_is_rational(a, &value) ? relation_of_sign(q_sign(value)) : REL_ANY;
  Atom key = {ATOM_GROUP, .argument = a, .is_integer = real_is_integer(a), .signs = signs};
  return atom_to_the(reals, intern(reals, key), exponent);
}

// The sum of the terms, which this reorders.
static const Real *collect(Reals *reals, Monomials terms) {
  if (terms.count > 1)
    qsort(terms.items, terms.count, sizeof(Monomial), order_for_sort);
  Real *sum = allocate(reals, terms.count);
  for (uint32_t i = 0; i < terms.count;) {
    Monomial term = terms.items[i++];
    while (i < terms.count && monomial_order(&term, &terms.items[i]) == 0)
      term.coefficient = q_add(&reals->arena, term.coefficient, terms.items[i++].coefficient);
    if (!q_is_zero(term.coefficient))
      sum->terms[sum->count++] = term;
  }
  if (!measured(sum))
    return NULL;
  return sum->count > MOST_TERMS ? group_to_the(reals, sum, 1) : sum;
}

static void add_terms(Reals *reals, Monomials *terms, const Real *a) {
  for (uint32_t i = 0; i < a->count; i++)
    VEC_ADD(&reals->arena, *terms, a->terms[i]);
}

const Real *real_add(Reals *reals, const Real *a, const Real *b) {
  if (!a || !b)
    return NULL;
  if (a->count == 0 || b->count == 0)
    return a->count == 0 ? b : a;
  Q x, y;
  if (real_is_rational(a, &x) && real_is_rational(b, &y))
    return real_of_monomial(reals, (Monomial){.coefficient = q_add(&reals->arena, x, y)});
  Monomials terms = {0};
  add_terms(reals, &terms, a);
  add_terms(reals, &terms, b);
  return collect(reals, terms);
}

const Real *real_scale(Reals *reals, Q factor, const Real *a) {
  if (!a || q_is_one(factor))
    return a;
  Real *result = allocate(reals, a->count);
  result->count = q_is_zero(factor) ? 0 : a->count;
  for (uint32_t i = 0; i < result->count; i++) {
    result->terms[i] = a->terms[i];
    result->terms[i].coefficient = q_mul(&reals->arena, factor, a->terms[i].coefficient);
  }
  return measured(result);
}

const Real *real_sub(Reals *reals, const Real *a, const Real *b) {
  return real_add(reals, a, real_scale(reals, Q_MINUS_ONE, b));
}

// How many times root^exponent holds the root's argument as a factor.
static int64_t whole_powers(Factor factor) {
  const Atom *atom = factor.atom;
  if (atom->kind != ATOM_ROOT)
    return 0;
  if (factor.exponent >= 0)
    return factor.exponent / atom->index;
  bool is_rational = real_is_rational(atom->argument, NULL);
  return is_rational ? -((atom->index - 1 - factor.exponent) / atom->index) : 0;
}

// The product of the factors, which this overwrites, by root_n(x)^n = x.
static const Real *reduce(Reals *reals, Q coefficient, Factor *factors, uint32_t count) {
  const Real *outside = NULL;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < count; i++) {
    Factor factor = factors[i];
    if (llabs(factor.exponent) > GREATEST_EXPONENT)
      return NULL;
    int64_t whole = whole_powers(factor);
    if (whole != 0) {
      const Real *power = real_power(reals, factor.atom->argument, whole);
      outside = outside ? real_mul(reals, outside, power) : power;
      if (!outside)
        return NULL;
      factor.exponent -= whole * factor.atom->index;
    }
    if (factor.exponent != 0)
      factors[kept++] = factor;
  }
  const Real *rest = real_of_monomial(reals, (Monomial){coefficient, kept, factors});
  return outside ? real_mul(reals, outside, rest) : rest;
}

static const Real *multiply_monomials(Reals *reals, const Monomial *a, const Monomial *b) {
  budget_spend(reals->arena.heap->budget, a->count + b->count);
  Factor *factors = ARENA_ARRAY(&reals->arena, Factor, a->count + b->count);
  uint32_t count = 0, i = 0, j = 0;
  while (i < a->count || j < b->count) {
    bool from_a =
        j == b->count || (i < a->count && a->factors[i].atom->id < b->factors[j].atom->id);
    Factor next = from_a ? a->factors[i++] : b->factors[j++];
    if (count > 0 && factors[count - 1].atom == next.atom)
      factors[count - 1].exponent += next.exponent;
    else
      factors[count++] = next;
  }
  return reduce(reals, q_mul(&reals->arena, a->coefficient, b->coefficient), factors, count);
}

const Real *real_mul(Reals *reals, const Real *a, const Real *b) {
  if (!a || !b)
    return NULL;
  Q x, y;
  bool is_long = real_is_rational(a, &x) && real_is_rational(b, &y) && q_bits(x) > EXACT_BITS &&
                 q_bits(y) > EXACT_BITS;
  if (is_long || a->count * b->count > MOST_PRODUCTS)
    return real_mul(reals, group_to_the(reals, a, 1), group_to_the(reals, b, 1));
  if (real_is_rational(a, &x))
    return real_scale(reals, x, b);
  if (real_is_rational(b, &y))
    return real_scale(reals, y, a);
  Monomials terms = {0};
  for (uint32_t i = 0; i < a->count; i++)
    for (uint32_t j = 0; j < b->count; j++) {
      const Real *product = multiply_monomials(reals, &a->terms[i], &b->terms[j]);
      if (!product)
        return NULL;
      add_terms(reals, &terms, product);
    }
  return collect(reals, terms);
}

static const Real *rational_to_the(Reals *reals, Q base, int64_t exponent) {
  Arena *arena = &reals->arena;
  Q count = q_from_int(arena, exponent);
  if (exponent == -1 || q_power_fits(base, count, EXACT_BITS))
    return real_rational(reals, q_power(arena, base, count));
  const Real *magnitude = group_to_the(reals, real_rational(reals, q_abs(arena, base)), exponent);
  return real_scale(reals, q_small(exponent % 2 ? q_sign(base) : 1), magnitude);
}

static const Real *monomial_to_the(Reals *reals, const Monomial *base, int64_t exponent) {
  Factor *factors = arena_copy(&reals->arena, base->factors, base->count * sizeof(Factor));
  for (uint32_t i = 0; i < base->count; i++) {
    if (llabs(factors[i].exponent) > GREATEST_EXPONENT / llabs(exponent))
      return NULL;
    factors[i].exponent *= exponent;
  }
  return real_mul(reals, rational_to_the(reals, base->coefficient, exponent),
                  reduce(reals, Q_ONE, factors, base->count));
}

static const Real *inverse_of_sum(Reals *reals, const Real *a) {
  int sign;
  if (!real_sign(reals, a, &sign) || sign == 0)
    return NULL;
  Q scale = q_signed(&reals->arena, sign, q_abs(&reals->arena, a->terms[0].coefficient));
  scale = q_inverse(&reals->arena, scale);
  Atom key = {ATOM_ROOT, .index = 1, .argument = real_scale(reals, scale, a), .signs = REL_GT};
  return key.argument ? real_scale(reals, scale, atom_to_the(reals, intern(reals, key), -1)) : NULL;
}

const Real *real_power(Reals *reals, const Real *a, int64_t exponent) {
  if (!a || exponent > GREATEST_EXPONENT || exponent < -GREATEST_EXPONENT)
    return NULL;
  if (exponent == 0)
    return real_small(reals, 1);
  if (exponent == 1 || a->count == 0)
    return exponent > 0 ? a : NULL;
  if (a->count == 1)
    return monomial_to_the(reals, &a->terms[0], exponent);
  if (exponent < 0)
    return real_power(reals, inverse_of_sum(reals, a), -exponent);
  if (exponent > MOST_EXPANDED)
    return group_to_the(reals, a, exponent);
  const Real *half = real_power(reals, a, exponent / 2), *square = real_mul(reals, half, half);
  return exponent % 2 ? real_mul(reals, square, a) : square;
}

// The latest atom that has a negative exponent, with its lowest exponent.
static Factor latest_divisor(const Real *a) {
  Factor latest = {0};
  for (uint32_t i = 0; i < a->count; i++)
    for (uint32_t j = 0; j < a->terms[i].count; j++) {
      Factor factor = a->terms[i].factors[j];
      if (factor.exponent < 0 &&
          (!latest.atom || factor.atom->id > latest.atom->id ||
           (factor.atom == latest.atom && factor.exponent < latest.exponent)))
        latest = factor;
    }
  return latest;
}

const Real *real_numerator(Reals *reals, const Real *a) {
  for (int round = 0; a && round < 8; round++) {
    Factor divisor = latest_divisor(a);
    if (!divisor.atom)
      break;
    // Not reduced, so that it cancels before a root turns into its argument.
    a = real_mul(reals, a, atom_to_the(reals, divisor.atom, -divisor.exponent));
  }
  return a;
}

const Real *real_coefficient(Reals *reals, const Real *a, const Atom *atom, int64_t exponent) {
  Monomials terms = {0};
  for (uint32_t i = 0; i < a->count; i++) {
    const Monomial *term = &a->terms[i];
    Factor *others = ARENA_ARRAY(&reals->arena, Factor, term->count);
    uint32_t count = 0;
    int64_t found = 0;
    for (uint32_t j = 0; j < term->count; j++)
      if (term->factors[j].atom == atom)
        found = term->factors[j].exponent;
      else
        others[count++] = term->factors[j];
    if (found == exponent)
      VEC_ADD(&reals->arena, terms, (Monomial){term->coefficient, count, others});
  }
  return collect(reals, terms);
}
