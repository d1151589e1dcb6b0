// Other forms of what the input says, as new names: a sum or a comparison's difference factored, so
// that the multiplicative module sees its factors, and a product inside a function multiplied out.
#include "modules/algebra/algebra.h"

enum { MAX_SIZE = 24, MAX_DIVISORS = 24, MAX_EXPANDED_SIZE = 6 };

// The named sums in which some variable of the ring is a summand, and no variable is new.
static Polys named_divisors(Board *board, Ring *ring) {
  Polys divisors = {0};
  uint32_t count = ring->variable_count;
  for (uint32_t k = 0; k < count; k++) {
    for (const Use *use = board_named(board, ring->variables[k])->uses;
         use && divisors.count < MAX_DIVISORS; use = use->next) {
      board_spend(board, 2);
      if (use->parent->op != TERM_SUM || use->parent->count > count + 1)
        continue;
      Poly divisor = poly_of(ring, scaled(use->parent));
      if (ring->variable_count == count)
        VEC_ADD(ring->arena, divisors, divisor);
      ring->variable_count = count;
    }
  }
  return divisors;
}

static void name_factored(Board *board, Scaled sum) {
  if (sum.term->op != TERM_SUM || !term_is_nonlinear(sum.term))
    return;
  Ring ring = ring_make(&board->terms, MAX_SIZE);
  Poly poly = poly_of(&ring, sum);
  if (poly.count < 2 || poly_degree(poly) < 2)
    return;
  Polys divisors = named_divisors(board, &ring);
  ring.overflowed = false;
  Scaled factored = factor_term(&ring, poly, divisors.items, divisors.count);
  if (!ring.overflowed && factored.term->op == TERM_PRODUCT)
    board_name(board, factored.term);
}

// The other modules take apart the exp of a sum, and the log or the abs of a product.
static void name_application(Board *board, const Term *application) {
  Scaled argument = application->args[0];
  if (!term_is_nonlinear(argument.term))
    return;
  Ring ring = ring_make(&board->terms, MAX_EXPANDED_SIZE);
  Poly poly = poly_of(&ring, argument);
  if (ring.overflowed)
    return;
  Scaled form =
      application->op == TERM_EXP ? poly_term(&ring, poly) : factor_term(&ring, poly, NULL, 0);
  if (!ring.overflowed && !scaled_is_number(form))
    board_name(board, term_apply1(&board->terms, application->op, form).term);
}

void forms_name(Context *context, Forms *forms) {
  Board *board = context->board;
  Terms *terms = context->terms;
  FOR_NEW (i, board, scope, forms->next_name, board->names.count) {
    const Term *term = board->names.items[i]->term;
    if (!term->source)
      continue;
    ArenaMark mark = arena_mark(&board->scratch);
    name_factored(board, scaled(term));
    if (term->op == TERM_EXP || term->op == TERM_LOG || term->op == TERM_ABS)
      name_application(board, term);
    arena_release(&board->scratch, mark);
  }
  FOR_NEW (i, board, scope, forms->next_pair, board->demands.count) {
    for (const Atom *atom = board->demands.items[i]->atoms; atom; atom = atom->next_of_pair) {
      const Scaled *sides = atom->term->args;
      ArenaMark mark = arena_mark(&board->scratch);
      board_spend(board, 2);
      if (atom->term->source &&
          (term_is_nonlinear(sides[0].term) || term_is_nonlinear(sides[1].term)) &&
          context_first_time(context, RULE_TAG(RULE_POLYNOMIAL), sides[0], sides[1]))
        name_factored(board, term_subtract(terms, sides[0], sides[1]));
      arena_release(&board->scratch, mark);
    }
  }
}
