// Numbers that are polynomials in one unknown, with rational coefficients. At a zero of even order
// such a polynomial keeps its sign, so the zero has to be pinned by the squarefree part.
#include "model/real.h"

enum { MOST_DEGREE = 40 };

typedef struct {
  Q of[MOST_DEGREE + 1];
  int degree; // -1 for 0
} Coefficients;

static bool read_coefficients(const Real *a, const Atom *unknown, Coefficients *p) {
  *p = (Coefficients){.degree = -1};
  for (uint32_t i = 0; i < a->count; i++) {
    const Monomial *term = &a->terms[i];
    int64_t exponent = term->count ? term->factors[0].exponent : 0;
    if (term->count > 1 || (term->count && term->factors[0].atom != unknown) || exponent < 0 ||
        exponent > MOST_DEGREE)
      return false;
    p->of[exponent] = term->coefficient;
    p->degree = exponent > p->degree ? (int)exponent : p->degree;
  }
  return p->degree > 1;
}

static const Real *number_of(Reals *reals, const Coefficients *p, Atom *unknown) {
  const Real *value = real_small(reals, 0), *variable = real_of_atom(reals, unknown);
  for (int i = p->degree; i >= 0; i--)
    value = real_add(reals, real_mul(reals, value, variable), real_rational(reals, p->of[i]));
  return value;
}

static Coefficients derivative(Arena *arena, const Coefficients *p) {
  Coefficients slope = {.degree = p->degree - 1};
  for (int i = 1; i <= p->degree; i++)
    slope.of[i - 1] = q_mul(arena, q_small(i), p->of[i]);
  return slope;
}

// Leaves the remainder in `rest`, and returns the quotient. The divisor is made monic.
static Coefficients divide(Arena *arena, Coefficients *rest, Coefficients *divisor) {
  for (int k = 0; k <= divisor->degree; k++)
    divisor->of[k] = q_div(arena, divisor->of[k], divisor->of[divisor->degree]);
  Coefficients quotient = {.degree = rest->degree - divisor->degree};
  for (int i = quotient.degree; i >= 0; i--) {
    budget_spend(arena->heap->budget, 4 * (uint64_t)divisor->degree);
    quotient.of[i] = rest->of[i + divisor->degree];
    for (int k = 0; k <= divisor->degree; k++)
      rest->of[i + k] = q_sub(arena, rest->of[i + k], q_mul(arena, quotient.of[i], divisor->of[k]));
  }
  while (rest->degree >= 0 && q_is_zero(rest->of[rest->degree]))
    rest->degree--;
  return quotient;
}

const Real *real_derivative(Reals *reals, const Real *a, Atom *unknown) {
  Coefficients p;
  if (!read_coefficients(a, unknown, &p))
    return NULL;
  Coefficients slope = derivative(&reals->arena, &p);
  return number_of(reals, &slope, unknown);
}

const Real *real_squarefree(Reals *reals, const Real *a, Atom *unknown) {
  Coefficients p;
  if (!read_coefficients(a, unknown, &p))
    return NULL;
  Coefficients gcd = p, next = derivative(&reals->arena, &p);
  while (next.degree >= 0) {
    Coefficients rest = gcd;
    divide(&reals->arena, &rest, &next);
    gcd = next;
    next = rest;
  }
  Coefficients part = divide(&reals->arena, &p, &gcd);
  return number_of(reals, &part, unknown);
}

bool real_is_divisible(Reals *reals, const Real *a, const Real *divisor) {
  const Monomial *last = divisor->count ? &divisor->terms[divisor->count - 1] : NULL;
  Coefficients rest, by;
  if (!last || last->count == 0 || !read_coefficients(a, last->factors[0].atom, &rest) ||
      !read_coefficients(divisor, last->factors[0].atom, &by) || rest.degree < by.degree)
    return false;
  divide(&reals->arena, &rest, &by);
  return rest.degree < 0;
}
