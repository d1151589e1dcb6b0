#include "proof/statement.h"

#include <assert.h>

Statement statement_of(const Step *step) {
  if (step_is_fact(step))
    return (Statement){.fact = step->comparison};
  if (step->literal_count == 1 && term_is_comparison(step->literals[0].term))
    return (Statement){.fact = literal_comparison(step->literals[0])};
  return (Statement){.literals = step->literals, .literal_count = step->literal_count};
}

Statement statement_not(Arena *arena, Statement unit) {
  if (unit.fact.left)
    return (Statement){.fact = comparison_not(unit.fact)};
  assert(unit.literals);
  Literal negation = literal_not(unit.literals[0]);
  return (Statement){.literals = arena_copy(arena, &negation, sizeof negation), .literal_count = 1};
}

bool statement_same_unit(Statement a, Statement b) {
  if (a.fact.left || b.fact.left)
    return a.fact.left == b.fact.left && a.fact.right == b.fact.right &&
           a.fact.relation == b.fact.relation && q_equal(a.fact.scalar, b.fact.scalar);
  return a.literal_count == 1 && b.literal_count == 1 && scaled_equal(a.literals[0], b.literals[0]);
}

uint32_t statement_hash(Statement unit) {
  return unit.fact.left ? comparison_hash(unit.fact) : unit.literals[0].term->hash;
}
