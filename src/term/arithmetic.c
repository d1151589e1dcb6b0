// Canonical sums, products, quotients and powers (paper, sections 2.1 and 6.2).
#include "term/order.h"

Scaled term_scale(Terms *terms, Q scalar, Scaled s) {
  if (q_is_zero(scalar))
    return term_number(terms, Q_ZERO);
  return (Scaled){q_mul(terms->scratch, scalar, s.scalar), s.term};
}

// Appends `term` with this scalar, or its own arguments times the scalar if it is an `op`.
static void flatten(Terms *terms, ScaledList *list, TermOp op, Q scalar, const Term *term) {
  if (term->op != op) {
    VEC_ADD(terms->scratch, *list, (Scaled){scalar, term});
    return;
  }
  for (uint32_t i = 0; i < term->count; i++)
    VEC_ADD(terms->scratch, *list, term_scale(terms, scalar, term->args[i]));
}

Scaled term_sum(Terms *terms, const Scaled *summands, uint32_t count) {
  ScaledList list = {0};
  for (uint32_t i = 0; i < count; i++)
    flatten(terms, &list, TERM_SUM, summands[i].scalar, summands[i].term);
  scaled_collect(terms, &list);
  if (list.count <= 1)
    return list.count ? list.items[0] : term_number(terms, Q_ZERO);
  Q scalar = scaled_make_coprime(terms, list, q_sign(list.items[0].scalar));
  return (Scaled){scalar, term_intern(terms, TERM_SUM, NULL, list.items, list.count)};
}

Scaled term_add(Terms *terms, Scaled a, Scaled b) {
  return term_sum(terms, (Scaled[]){a, b}, 2);
}

Scaled term_subtract(Terms *terms, Scaled a, Scaled b) {
  return term_add(terms, a, term_scale(terms, Q_MINUS_ONE, b));
}

// The product of factors whose scalars are their exponents.
static const Term *monomial(Terms *terms, ScaledList factors) {
  scaled_collect(terms, &factors);
  if (factors.count == 0)
    return terms->one;
  if (factors.count == 1 && q_is_one(factors.items[0].scalar))
    return factors.items[0].term;
  return term_intern(terms, TERM_PRODUCT, NULL, factors.items, factors.count);
}

Scaled term_product(Terms *terms, const Scaled *factors, uint32_t count) {
  Q scalar = Q_ONE;
  ScaledList list = {0};
  for (uint32_t i = 0; i < count; i++) {
    scalar = q_mul(terms->scratch, scalar, factors[i].scalar);
    if (!scaled_is_number(factors[i]))
      flatten(terms, &list, TERM_PRODUCT, Q_ONE, factors[i].term);
  }
  return (Scaled){scalar, q_is_zero(scalar) ? terms->one : monomial(terms, list)};
}

Scaled term_multiply(Terms *terms, Scaled a, Scaled b) {
  return term_product(terms, (Scaled[]){a, b}, 2);
}

static Scaled unreduced(Terms *terms, TermOp op, Scaled a, Scaled b) {
  return scaled(term_intern(terms, op, NULL, (Scaled[]){a, b}, 2));
}

Scaled term_quotient(Terms *terms, Scaled a, Scaled b) {
  if (scaled_is_number(b) && !q_is_zero(b.scalar))
    return term_scale(terms, q_inverse(terms->scratch, b.scalar), a);
  return unreduced(terms, TERM_QUOTIENT, a, b);
}

static Scaled natural_power(Terms *terms, Scaled base, Q exponent) {
  if (q_is_one(exponent))
    return base;
  ScaledList factors = {0};
  Q scalar = base.scalar;
  if (!q_power_fits(scalar, exponent, TERM_SCALAR_POWER_BITS)) {
    Scaled magnitude = term_number(terms, q_abs(terms->scratch, scalar));
    flatten(terms, &factors, TERM_PRODUCT, exponent,
            term_intern(terms, TERM_SCALAR, NULL, &magnitude, 1));
    scalar = q_small(q_sign(scalar));
  }
  if (!scaled_is_number(base))
    flatten(terms, &factors, TERM_PRODUCT, exponent, base.term);
  return (Scaled){q_power(terms->scratch, scalar, exponent), monomial(terms, factors)};
}

static Scaled root(Terms *terms, Scaled radicand, Q index) {
  Q exact;
  if (q_is_one(index))
    return radicand;
  if (scaled_is_number(radicand) && q_exact_root(terms->scratch, radicand.scalar, index, &exact))
    return term_number(terms, exact);
  return unreduced(terms, TERM_ROOT, radicand, term_number(terms, index));
}

Scaled term_power(Terms *terms, Scaled base, Scaled exponent) {
  Arena *scratch = terms->scratch;
  if (!scaled_is_number(exponent))
    return unreduced(terms, TERM_POWER, base, exponent);
  if (q_is_zero(exponent.scalar)) {
    bool nonzero = scaled_is_number(base) && !q_is_zero(base.scalar);
    return nonzero ? scaled(terms->one) : unreduced(terms, TERM_POWER, base, exponent);
  }
  Q size = q_abs(scratch, exponent.scalar);
  Scaled power = natural_power(terms, root(terms, base, q_denominator(scratch, size)),
                               q_numerator(scratch, size));
  return q_sign(exponent.scalar) > 0 ? power : term_quotient(terms, scaled(terms->one), power);
}
