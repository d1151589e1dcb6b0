#include "term/calculus.h"

// Its number is the highest that a certificate can write, so no problem's variable has it.
static const Symbol VARIABLE = {.name = "v", .binder = 999999999, .sort = SORT_REAL};

Scaled calculus_variable(Terms *terms) {
  return scaled(term_intern(terms, TERM_APPLY, &VARIABLE, NULL, 0));
}

bool calculus_has_rule(const Term *term) {
  switch (term->op) {
  case TERM_SUM:
  case TERM_PRODUCT:
  case TERM_QUOTIENT:
  case TERM_ROOT:
  case TERM_POWER:
  case TERM_EXP:
  case TERM_LOG:
  case TERM_SIN:
  case TERM_COS:
  case TERM_ARCTAN: return true;
  default: return false;
  }
}

uint32_t calculus_size(const Term *term, uint32_t limit) {
  uint32_t size = 1;
  for (uint32_t i = 0; calculus_has_rule(term) && i < term->count && size <= limit; i++)
    size += calculus_size(term->args[i].term, limit - size);
  return size;
}

static Scaled power_of(Terms *terms, Scaled base, Q exponent) {
  return q_is_zero(exponent) ? scaled(terms->one)
                             : term_power(terms, base, term_number(terms, exponent));
}

Scaled calculus_abstract(Terms *terms, Scaled s, const Term *leaf) {
  const Term *term = s.term;
  if (term == leaf)
    return term_scale(terms, s.scalar, calculus_variable(terms));
  if (!calculus_has_rule(term))
    return s;
  Scaled *args = ARENA_ARRAY(terms->scratch, Scaled, term->count);
  for (uint32_t i = 0; i < term->count; i++) {
    Scaled old = term->args[i];
    args[i] = term->op == TERM_PRODUCT
                  ? power_of(terms, calculus_abstract(terms, scaled(old.term), leaf), old.scalar)
                  : calculus_abstract(terms, old, leaf);
  }
  return term_scale(terms, s.scalar, term_apply(terms, term->op, NULL, args, term->count));
}

Scaled calculus_at(Terms *terms, Scaled function, Scaled point) {
  Scaled variable = calculus_variable(terms);
  return term_substitute(terms, function, &variable, &point, 1);
}

static void require(Terms *terms, Conditions *conditions, Condition condition) {
  for (uint32_t i = 0; i < conditions->count; i++) {
    Condition old = conditions->items[i];
    if (scaled_equal(old.value, condition.value) && old.relation == condition.relation &&
        old.closed == condition.closed)
      return;
  }
  VEC_ADD(terms->scratch, *conditions, condition);
}

// A factor's scalar is its exponent, so its slope already has the exponent as a scalar.
static Scaled of_product(Terms *terms, const Term *product, Scaled *slopes) {
  Scaled *factors = ARENA_ARRAY(terms->scratch, Scaled, product->count + 1);
  for (uint32_t i = 0; i < product->count; i++) {
    if (q_is_zero(slopes[i].scalar))
      continue;
    for (uint32_t k = 0; k < product->count; k++)
      factors[k] = power_of(terms, scaled(product->args[k].term),
                            q_sub(terms->scratch, product->args[k].scalar, q_small(k == i)));
    factors[product->count] = slopes[i];
    slopes[i] = term_product(terms, factors, product->count + 1);
  }
  return term_sum(terms, slopes, product->count);
}

static Scaled of_quotient(Terms *terms, const Term *quotient, const Scaled *slopes,
                          Conditions *conditions) {
  Scaled u = quotient->args[0], w = quotient->args[1];
  require(terms, conditions, (Condition){w, REL_NE, true});
  if (!w.term->has_bound)
    return term_quotient(terms, slopes[0], w);
  Scaled above =
      term_subtract(terms, term_multiply(terms, slopes[0], w), term_multiply(terms, u, slopes[1]));
  return term_quotient(terms, above, term_multiply(terms, w, w));
}

static Scaled of_root(Terms *terms, const Term *root, Scaled slope, Conditions *conditions) {
  Q index = root->args[1].scalar;
  if (q_is_even(index))
    require(terms, conditions, (Condition){root->args[0], REL_GE, true});
  require(terms, conditions, (Condition){root->args[0], REL_NE, false});
  Scaled below = power_of(terms, scaled(root), q_sub(terms->scratch, index, Q_ONE));
  return term_quotient(terms, slope, term_scale(terms, index, below));
}

static Scaled of_power(Terms *terms, const Term *power, const Scaled *slopes,
                       Conditions *conditions) {
  Scaled u = power->args[0], w = power->args[1];
  require(terms, conditions, (Condition){u, REL_GT, true});
  Scaled rate = term_multiply(terms, slopes[1], term_apply1(terms, TERM_LOG, u));
  if (u.term->has_bound)
    rate = term_add(terms, rate, term_multiply(terms, w, term_quotient(terms, slopes[0], u)));
  return term_multiply(terms, scaled(power), rate);
}

static Scaled of_term(Terms *terms, const Term *term, Scaled *slopes, Conditions *conditions) {
  Scaled u = term->args[0];
  switch (term->op) {
  case TERM_SUM: return term_sum(terms, slopes, term->count);
  case TERM_PRODUCT: return of_product(terms, term, slopes);
  case TERM_QUOTIENT: return of_quotient(terms, term, slopes, conditions);
  case TERM_ROOT: return of_root(terms, term, slopes[0], conditions);
  case TERM_POWER: return of_power(terms, term, slopes, conditions);
  case TERM_EXP: return term_multiply(terms, slopes[0], scaled(term));
  case TERM_SIN: return term_multiply(terms, slopes[0], term_apply1(terms, TERM_COS, u));
  case TERM_COS:
    return term_multiply(terms, term_scale(terms, Q_MINUS_ONE, slopes[0]),
                         term_apply1(terms, TERM_SIN, u));
  case TERM_LOG:
    require(terms, conditions, (Condition){u, REL_GT, true});
    return term_quotient(terms, slopes[0], u);
  default:
    return term_quotient(terms, slopes[0],
                         term_add(terms, scaled(terms->one), term_multiply(terms, u, u)));
  }
}

Scaled calculus_derivative(Terms *terms, Scaled function, Conditions *conditions) {
  const Term *term = function.term;
  if (!term->has_bound || !calculus_has_rule(term))
    return term_number(terms, term->has_bound ? function.scalar : Q_ZERO);
  Scaled *slopes = ARENA_ARRAY(terms->scratch, Scaled, term->count);
  for (uint32_t i = 0; i < term->count; i++)
    slopes[i] = calculus_derivative(terms, term->args[i], conditions);
  return term_scale(terms, function.scalar, of_term(terms, term, slopes, conditions));
}
