#include "modules/boxes/equations.h"

#include "modules/support/lemma.h"

enum { MAX_VISITS = 400 };

// True also if the term is too large to tell.
static bool mentions_within(const Term *term, const Term *variable, uint32_t *visits) {
  for (uint32_t i = 0; i < term->count && term->id > variable->id; i++)
    if (++*visits > MAX_VISITS || mentions_within(term->args[i].term, variable, visits))
      return true;
  return term == variable;
}

static bool mentions(const Term *term, const Term *variable) {
  uint32_t visits = 0;
  return mentions_within(term, variable, &visits);
}

static const Term *variable_of(const Term *product, const Term *other) {
  for (uint32_t i = 0; product->op == TERM_PRODUCT && product->count <= 2 && i < product->count;
       i++) {
    Scaled factor = product->args[i], rest = product->args[product->count - 1 - i];
    bool alone = product->count == 1 || (q_is_one(factor.scalar) && rest.term->op == TERM_SUM &&
                                         !mentions(rest.term, factor.term));
    if (alone && term_is_variable(factor.term) && !mentions(other, factor.term))
      return factor.term;
  }
  return NULL;
}

const Term *equation_variable(Comparison comparison) {
  if (comparison.relation != REL_EQ)
    return NULL;
  const Term *variable = variable_of(comparison.left, comparison.right);
  return variable ? variable : variable_of(comparison.right, comparison.left);
}

void equation_solve(Context *context, Comparison comparison) {
  Terms *terms = context->terms;
  const Term *variable = equation_variable(comparison);
  if (!variable ||
      !context_first_time(context, LEMMA_ROOT_UNIQUE, scaled(variable), scaled(variable)))
    return;
  bool on_left = variable_of(comparison.left, comparison.right) == variable;
  const Term *product = on_left ? comparison.left : comparison.right;
  Scaled value = on_left ? (Scaled){comparison.scalar, comparison.right}
                         : (Scaled){q_inverse(terms->scratch, comparison.scalar), comparison.left};
  Scaled other = product->args[product->count == 2 && product->args[0].term == variable];
  Scaled exponent = term_number(terms, other.scalar);
  if (product->count == 1)
    lemma_add(context, LEMMA_ROOT_UNIQUE, (Scaled[]){scaled(variable), exponent, value});
  else
    lemma_add(context, LEMMA_QUOTIENT_UNIQUE,
              (Scaled[]){scaled(variable), term_power(terms, scaled(other.term), exponent), value});
}
