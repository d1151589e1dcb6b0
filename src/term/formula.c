// Comparisons in order (paper, section 2.2), and the literals that stand for them.
#include <assert.h>

#include "term/term.h"

Comparison comparison_of(Terms *terms, Scaled a, Relation relation, Scaled b) {
  if (a.term == b.term) {
    a = term_scale(terms, q_sub(terms->scratch, a.scalar, b.scalar), scaled(a.term));
    b = term_number(terms, Q_ZERO);
    if (scaled_is_number(a)) {
      Q one_less = q_small(1 - q_sign(a.scalar));
      return (Comparison){terms->one, relation, one_less, terms->one};
    }
  }
  if (a.term->id < b.term->id)
    return comparison_of(terms, b, relation_times(relation, -1), a);
  Q scalar = q_is_one(a.scalar) ? b.scalar : q_div(terms->scratch, b.scalar, a.scalar);
  return (Comparison){a.term, relation_times(relation, q_sign(a.scalar)), scalar, b.term};
}

Literal literal_of(Terms *terms, Comparison comparison) {
  Relation relation = comparison.relation;
  assert(relation != REL_NEVER && relation != REL_ANY);
  if (comparison.left == terms->one)
    return literal_signed(scaled(terms->truth), comparison_of_numbers_holds(comparison));
  bool positive = relation == REL_LT || relation == REL_EQ || relation == REL_GT;
  relation = positive ? relation : relation_not(relation);
  TermOp op = relation == REL_LT ? TERM_LESS : relation == REL_GT ? TERM_GREATER : TERM_EQUAL;
  Scaled sides[] = {scaled(comparison.left), {comparison.scalar, comparison.right}};
  return literal_signed(scaled(term_intern(terms, op, NULL, sides, 2)), positive);
}

Literal term_compare(Terms *terms, Scaled a, Relation relation, Scaled b) {
  return literal_of(terms, comparison_of(terms, a, relation, b));
}

Comparison literal_comparison(Literal literal) {
  const Term *atom = literal.term;
  assert(term_is_comparison(atom));
  Relation relation = atom->op == TERM_LESS ? REL_LT : atom->op == TERM_GREATER ? REL_GT : REL_EQ;
  return (Comparison){atom->args[0].term,
                      literal_is_positive(literal) ? relation : relation_not(relation),
                      atom->args[1].scalar, atom->args[1].term};
}
