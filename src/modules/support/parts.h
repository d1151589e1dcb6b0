// Taking terms apart. The results are computed in the scratch arena, as the constructors' are.
#ifndef POLYA_MODULES_SUPPORT_PARTS_H
#define POLYA_MODULES_SUPPORT_PARTS_H

#include "term/term.h"

// What is no sum is its own only summand.
static inline uint32_t summand_count(Scaled s) {
  return s.term->op == TERM_SUM ? s.term->count : 1;
}

static inline Scaled summand_at(Terms *terms, Scaled s, uint32_t place) {
  return s.term->op == TERM_SUM ? term_scale(terms, s.scalar, s.term->args[place]) : s;
}

// A product's factor, raised to its exponent.
static inline Scaled factor_at(Terms *terms, const Term *product, uint32_t place) {
  Scaled factor = product->args[place];
  return term_power(terms, scaled(factor.term), term_number(terms, factor.scalar));
}

// The product of all the others.
static inline Scaled factors_except(Terms *terms, const Term *product, uint32_t place) {
  ScaledList others = {0};
  for (uint32_t i = 0; i < product->count; i++)
    if (i != place)
      VEC_ADD(terms->scratch, others, factor_at(terms, product, i));
  return term_product(terms, others.items, others.count);
}

// A root's exponent, 1/n.
static inline Scaled root_exponent(Terms *terms, const Term *root) {
  return term_number(terms, q_inverse(terms->scratch, root->args[1].scalar));
}

static inline Scaled comparison_difference(Terms *terms, Comparison comparison) {
  return term_subtract(terms, scaled(comparison.left),
                       (Scaled){comparison.scalar, comparison.right});
}

#endif
