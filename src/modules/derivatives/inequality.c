// Inequalities as terms that are positive, and their sums.
#include "modules/derivatives/derivatives.h"

Inequality inequality_of(Terms *terms, const Step *fact) {
  Relation relation = fact->comparison.relation;
  return (Inequality){term_scale(terms, q_small(relation_side(relation)),
                                 comparison_difference(terms, fact->comparison)),
                      relation_is_strict(relation), fact};
}

// The blackboard sees more in a bound, or in a comparison of two terms, than in the sign of a sum.
Comparison comparison_with_zero(Terms *terms, Scaled value, Relation relation) {
  const Term *sum = value.term;
  Scaled right = term_number(terms, Q_ZERO);
  if (sum->op == TERM_SUM && (sum->count == 2 || scaled_is_number(sum->args[0])))
    right = term_scale(terms, q_neg(terms->scratch, value.scalar), sum->args[0]);
  return comparison_of(terms, term_add(terms, value, right), relation, right);
}

static Q weight_of(Terms *terms, Scaled value, Comparison comparison) {
  return q_div(terms->scratch, value.scalar, comparison_difference(terms, comparison).scalar);
}

const Step *inequality_add_up(Board *board, const Inequality *parts, uint32_t count,
                              const Inequality *sum) {
  Terms *terms = &board->terms;
  StepList premises = {0};
  Q *weights = ARENA_ARRAY(&board->scratch, Q, count + 1);
  Scaled denied = sum ? term_scale(terms, Q_MINUS_ONE, sum->value) : term_number(terms, Q_ZERO),
         total = denied;
  bool strict = sum && !sum->strict;
  for (uint32_t i = 0; i < count; i++) {
    if (scaled_is_number(parts[i].value))
      continue;
    weights[premises.count] = weight_of(terms, parts[i].value, parts[i].step->comparison);
    VEC_ADD(&board->scratch, premises, parts[i].step);
    total = term_add(terms, total, parts[i].value);
    strict |= parts[i].strict;
  }
  if (!scaled_is_number(total) || q_sign(total.scalar) >= (strict ? 1 : 0) ||
      (sum && scaled_is_number(denied)))
    return NULL;
  if (!sum)
    return step_fact(&board->steps, RULE_LINEAR, NULL, premises.items, premises.count, weights);
  Comparison conclusion = comparison_with_zero(terms, sum->value, relation_towards(1, sum->strict));
  weights[premises.count] = weight_of(terms, denied, conclusion);
  return step_fact(&board->steps, RULE_LINEAR, &conclusion, premises.items, premises.count,
                   weights);
}
