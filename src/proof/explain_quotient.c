// The prover knows a/b only by (a/b)*b = a, and so reasons about that product, where a person would
// speak of a and take the definition for granted.
#include "proof/explain_outline.h"

const Term *quotient_defined(const Line *line) {
  const Comparison *fact = &line->statement.fact;
  if (!line_is_lemma(line, LEMMA_QUOTIENT) || !fact->left || fact->relation != REL_EQ)
    return NULL;
  return fact->left->op == TERM_PRODUCT && !fact->left->source ? fact->left : NULL;
}

static Scaled rewritten(Arena *arena, Scaled side, const Comparison *equation) {
  if (side.term != equation->left)
    return side;
  return (Scaled){q_mul(arena, side.scalar, equation->scalar), equation->right};
}

bool quotient_rewrite(Outline *outline, Comparison *fact, const Line *definition) {
  Arena *arena = outline->arena, *scratch = outline->terms->scratch;
  const Comparison *equation = &definition->statement.fact;
  Scaled left = rewritten(arena, scaled(fact->left), equation);
  Scaled right = rewritten(arena, (Scaled){fact->scalar, fact->right}, equation);
  ArenaMark mark = arena_mark(scratch);
  Comparison result = comparison_of(outline->terms, left, fact->relation, right);
  result.scalar = q_keep(arena, result.scalar);
  arena_release(scratch, mark);
  if (result.left->op == TERM_ONE && !comparison_of_numbers_holds(result))
    return false;
  *fact = result;
  return true;
}

static bool has_summand(const Term *side, const Term *term) {
  for (uint32_t i = 0; side->op == TERM_SUM && i < side->count; i++)
    if (side->args[i].term == term)
      return true;
  return side == term;
}

static bool mentions(const Line *line, const Term *term) {
  const Comparison *fact = &line->statement.fact;
  return fact->left && (has_summand(fact->left, term) || has_summand(fact->right, term));
}

// In a linear step, an equation is of no use if nothing else mentions the product that it defines.
static bool is_needed(const Line *line, const Line *definition) {
  const Term *product = quotient_defined(definition);
  bool needed = !line_is_linear(line) || mentions(line, product);
  for (uint32_t i = 0; i < line->cites.count; i++) {
    if (line->cites.items[i] == definition)
      return false;
    needed |= mentions(line->cites.items[i], product);
  }
  return needed;
}

void quotient_cite(Outline *outline, Line *line, Line *definition) {
  if (line_is_multiplicative(line)) {
    for (uint32_t i = 0; i < definition->cites.count; i++)
      VEC_ADD(outline->arena, line->signs, definition->cites.items[i]);
  } else if (is_needed(line, definition)) {
    VEC_ADD(outline->arena, line->cites, definition);
  }
}
