#include "modules/support/fractions.h"

#include "modules/support/lemma.h"

// One of the nonzero factors that a denominator is made of.
typedef struct {
  Known known;
  uint32_t exponent;
} Factor;

// variable * the factors' powers * scale = numerator
typedef struct {
  uint32_t variable;
  Known definition;
  Q scale; // the definition's coefficient of the variable, over the factors' powers
  VEC(Factor) factors;
} Quotient;

// Signs

static Relation sign_on_board(Board *board, Ring *ring, const Term *term, Known *known) {
  if (!board_named(board, term)->term || board_sign(board, term) == REL_ANY)
    return REL_ANY;
  return known_of(ring, board_derive_sign(board, term), known) ? board_sign(board, term) : REL_ANY;
}

// Appends the monomial as a product of signs and a square, and returns the signs that it may have.
static Relation add_signed_monomial(Board *board, Ring *ring, Monomial monomial,
                                    Summands *summands) {
  Summand *summand = summands_add(ring, summands, (Poly){0}, NULL, NULL);
  Relation signs = relation_of_sign(q_sign(monomial.coefficient));
  Poly square = poly_constant(ring, Q_ONE);
  for (uint32_t k = 0; k < ring->variable_count; k++) {
    uint32_t exponent = monomial.exponents.of[k];
    Known *known = exponent ? ARENA_NEW(ring->arena, Known) : NULL;
    Relation sign = exponent ? sign_on_board(board, ring, ring->variables[k], known) : REL_GT;
    signs = relation_product(signs, relation_power(sign, exponent % 2 == 0));
    if (exponent && sign == REL_ANY) {
      square = poly_multiply(ring, square, poly_variable(ring, k, exponent / 2));
    } else if (exponent) {
      VEC_ADD(ring->arena, summand->powers, (KnownPower){known, exponent});
      if (relation_side(sign) < 0 && exponent % 2)
        monomial.coefficient = q_neg(ring->arena, monomial.coefficient);
    }
  }
  summand->cofactor = poly_constant(ring, monomial.coefficient);
  summand->square = square;
  return signs;
}

static Relation evident_sign(Board *board, Ring *ring, const Term *term, Known *known) {
  Poly poly = poly_of(ring, scaled(term));
  if (poly_is_constant(poly))
    return REL_ANY;
  Summands summands = {0};
  Relation signs = REL_EQ;
  for (uint32_t i = 0; i < poly.count && signs != REL_ANY; i++)
    signs = relation_sum(signs, add_signed_monomial(board, ring, poly.items[i], &summands));
  if (signs == REL_ANY)
    return REL_ANY;
  return identity_derive(&board->steps, ring, poly, signs, summands, known) ? signs : REL_ANY;
}

Relation fractions_sign(Context *context, Ring *ring, const Term *term, Known *known) {
  Relation sign = sign_on_board(context->board, ring, term, known);
  if (sign == REL_GT || sign == REL_LT || sign == REL_EQ ||
      (term->op != TERM_SUM && term->op != TERM_PRODUCT))
    return sign;
  Known evident;
  Relation other = evident_sign(context->board, ring, term, &evident);
  if (other == sign || !relation_implies(other, sign))
    return sign;
  *known = evident;
  return other;
}

// Quotients

const Step *fractions_define(Context *context, Ring *ring, const Term *quotient,
                             const Known *nonzero) {
  Board *board = context->board;
  Terms *terms = context->terms;
  Scaled below = quotient->args[1];
  Literal equation =
      term_compare(terms, term_multiply(terms, scaled(quotient), below), REL_EQ, quotient->args[0]);
  if (board_value(board, equation) > 0)
    return board->assignments.items[board_atom(board, equation.term)->assignment].step;
  Comparison condition = {below.term, REL_NE, Q_ZERO, terms->one};
  Known zero;
  if (!known_by_denying(ring, condition, &zero) || poly_is_constant(zero.poly))
    return NULL;
  Summands summands = {0};
  Q ratio = q_div(ring->arena, nonzero->poly.items[0].coefficient, zero.poly.items[0].coefficient);
  summands_add_scaled(ring, &summands, 1, nonzero);
  summands_add(ring, &summands, poly_constant(ring, q_neg(ring->arena, ratio)), &zero, NULL);
  const Step *premise = identity_step(&board->steps, ring, &condition, summands);
  return premise
             ? lemma_conclude(context, LEMMA_QUOTIENT, quotient->args, (StepList){&premise, 1, 1})
             : NULL;
}

// False unless each factor is known not to be 0, and to have a sign if the product has one.
static bool split_denominator(Context *context, Ring *ring, const Term *product, Relation whole,
                              Quotient *quotient) {
  for (uint32_t i = 0; i < product->count; i++) {
    Factor factor;
    int64_t exponent;
    if (!q_to_int(product->args[i].scalar, &exponent) || exponent > RING_MAX_EXPANDED)
      return false;
    Relation sign = fractions_sign(context, ring, product->args[i].term, &factor.known);
    if (!relation_is_strict(sign) || (sign == REL_NE && whole != REL_NE) ||
        poly_is_constant(factor.known.poly))
      return false;
    factor.exponent = (uint32_t)exponent;
    VEC_ADD(ring->arena, quotient->factors, factor);
  }
  return true;
}

static bool read_quotient(Context *context, Ring *ring, uint32_t variable, Quotient *quotient) {
  const Term *term = ring->variables[variable], *below = term->args[1].term;
  Known nonzero;
  Relation sign = below->op == TERM_ONE ? REL_ANY : fractions_sign(context, ring, below, &nonzero);
  if (!relation_is_strict(sign) || poly_is_constant(nonzero.poly))
    return false;
  *quotient = (Quotient){.variable = variable};
  if (below->op != TERM_PRODUCT || !split_denominator(context, ring, below, sign, quotient)) {
    quotient->factors.count = 0;
    VEC_ADD(ring->arena, quotient->factors, (Factor){nonzero, 1});
  }
  const Step *definition = fractions_define(context, ring, term, &nonzero);
  if (!definition || !known_of(ring, definition, &quotient->definition))
    return false;
  Poly coefficient = poly_coefficient(ring, quotient->definition.poly, variable, 1);
  if (coefficient.count == 0)
    return false;
  quotient->scale = coefficient.items[0].coefficient;
  for (uint32_t i = 0; i < quotient->factors.count; i++) {
    const Factor *factor = &quotient->factors.items[i];
    quotient->scale = q_div(ring->arena, quotient->scale,
                            q_power(ring->arena, factor->known.poly.items[0].coefficient,
                                    q_small((int)factor->exponent)));
  }
  return true;
}

// rest = the known * the factors to the powers in `multiplier` - cofactor * the definition
typedef struct {
  Poly rest, cofactor;
  KnownPower *multiplier; // one for each factor
  bool keeps_sign;        // the known is an inequality
} Division;

// Returns `lead` over the factor, having multiplied everything by the factor if need be.
static Poly take_factor(Ring *ring, Division *division, uint32_t place, Poly lead) {
  const Known *factor = division->multiplier[place].known;
  Poly quotient;
  if (poly_divide(ring, lead, factor->poly, &quotient).count == 0)
    return quotient;
  uint32_t exponent = division->keeps_sign && factor->relation == REL_NE ? 2 : 1;
  Poly power = poly_power(ring, factor->poly, exponent);
  division->multiplier[place].exponent += exponent;
  ring->overflowed |= division->multiplier[place].exponent > RING_MAX_DEGREE;
  division->rest = poly_multiply(ring, division->rest, power);
  division->cofactor = poly_multiply(ring, division->cofactor, power);
  return exponent == 2 ? poly_multiply(ring, lead, factor->poly) : lead;
}

// Takes out the quotient's powers from the highest down, and adds the result if it fits.
static void clear_known(Steps *steps, Ring *ring, const Quotient *quotient, const Known *known,
                        Knowns *out, const Step **contradiction) {
  uint32_t count = quotient->factors.count, variable = quotient->variable;
  Division division = {known->poly, (Poly){0}, ARENA_ARRAY(ring->arena, KnownPower, count),
                       relation_side(known->relation) != 0};
  for (uint32_t i = 0; i < count; i++)
    division.multiplier[i].known = &quotient->factors.items[i].known;
  ring->overflowed = false;
  for (uint32_t degree = poly_degree_in(known->poly, variable); degree > 0; degree--) {
    Poly lead = poly_coefficient(ring, division.rest, variable, degree);
    for (uint32_t i = 0; i < count; i++)
      for (uint32_t k = 0; k < quotient->factors.items[i].exponent; k++)
        lead = take_factor(ring, &division, i, lead);
    lead = poly_multiply(ring, poly_scale(ring, q_inverse(ring->arena, quotient->scale), lead),
                         poly_variable(ring, variable, degree - 1));
    division.cofactor = poly_add(ring, division.cofactor, lead);
    division.rest =
        poly_subtract(ring, division.rest, poly_multiply(ring, lead, quotient->definition.poly));
  }
  if (ring->overflowed)
    return;
  Summands summands = {0};
  Summand *product = summands_add_scaled(ring, &summands, 1, known);
  for (uint32_t i = 0; i < count; i++)
    VEC_ADD(ring->arena, product->powers, division.multiplier[i]);
  summands_add(ring, &summands, poly_scale(ring, Q_MINUS_ONE, division.cofactor),
               &quotient->definition, NULL);
  knowns_derive(steps, ring, out, division.rest, known->relation, summands, contradiction);
}

static Knowns clear_list(Steps *steps, Ring *ring, const Quotient *quotient, Knowns knowns,
                         const Step **contradiction) {
  Knowns out = {0};
  for (uint32_t i = 0; i < knowns.count && !*contradiction; i++) {
    const Known *known = &knowns.items[i];
    if (poly_degree_in(known->poly, quotient->variable) == 0)
      VEC_ADD(ring->arena, out, *known);
    else
      clear_known(steps, ring, quotient, known, &out, contradiction);
  }
  return out;
}

// The quotient that was made last, so that none that is left contains it; or RING_MAX_VARIABLES.
static uint32_t outermost(const Ring *ring, uint64_t done) {
  uint32_t best = RING_MAX_VARIABLES;
  for (uint32_t k = 0; k < ring->variable_count; k++) {
    const Term *term = ring->variables[k];
    if (term && term->op == TERM_QUOTIENT && !(done >> k & 1) &&
        (best == RING_MAX_VARIABLES || term->id > ring->variables[best]->id))
      best = k;
  }
  return best;
}

Cleared fractions_clear(Context *context, Ring *ring, StepList facts) {
  Steps *steps = &context->board->steps;
  Cleared cleared = {0};
  bool earlier = ring->overflowed;
  for (uint32_t i = 0; i < facts.count && !cleared.contradiction; i++) {
    Known known;
    uint32_t variable_count = ring->variable_count;
    if (known_of(ring, facts.items[i], &known))
      cleared.contradiction = knowns_add(steps, ring, &cleared.knowns, known);
    else
      ring->variable_count = variable_count;
  }
  uint64_t done = 0;
  for (uint32_t variable = outermost(ring, done);
       variable < RING_MAX_VARIABLES && !cleared.contradiction; variable = outermost(ring, done)) {
    Quotient quotient;
    done |= (uint64_t)1 << variable;
    ring->overflowed = false;
    if (!read_quotient(context, ring, variable, &quotient))
      continue;
    cleared.knowns = clear_list(steps, ring, &quotient, cleared.knowns, &cleared.contradiction);
    cleared.denominators =
        clear_list(steps, ring, &quotient, cleared.denominators, &cleared.contradiction);
    for (uint32_t i = 0; i < quotient.factors.count; i++)
      knowns_add(steps, ring, &cleared.denominators, quotient.factors.items[i].known);
  }
  ring->overflowed = earlier;
  return cleared;
}
