// Auxiliary terms (paper, section 7.3). The method compares only the terms that it has, so a proof
// that passes through another is missed. The commonest such term comes from applying an inverse
// function to both sides of a comparison of the input:
//
//     log(a) + 2*log(b) < c + log(d)    names  log(a * b^2)  and  log(exp(c) * d)
//     a < b * c, with log(b) named      names  log(a)  and  log(b * c)
//     sqrt(a) < b                       names  b^2
//
// This module only names terms and asks for comparisons. The others know what they mean.
#include "modules/module.h"

enum { MAX_PARTS = 8, MAX_MULTIPLE = 6 }; // in bits

typedef struct {
  uint32_t next_assignment;
} Auxiliary;

static void compare(Board *board, Scaled a, Scaled b) {
  board_name(board, a.term);
  board_name(board, b.term);
  board_demand(board, a.term, b.term, DEMAND_LIKELY);
}

static void compare_logarithms(Context *context, Scaled a, Scaled b) {
  Terms *terms = context->terms;
  compare(context->board, term_apply1(terms, TERM_LOG, a), term_apply1(terms, TERM_LOG, b));
}

// The comparison is of the sum with 0.
static void exponentiate(Context *context, const Term *sum) {
  Terms *terms = context->terms;
  Arena *scratch = terms->scratch;
  ScaledList rest = {0};
  Scaled sides[] = {scaled(terms->one), scaled(terms->one)};
  Q unit = Q_ZERO;
  for (uint32_t i = 0; i < sum->count; i++)
    if (sum->args[i].term->op == TERM_LOG)
      unit = q_gcd(scratch, unit, sum->args[i].scalar);
  if (q_is_zero(unit) || sum->count > MAX_PARTS)
    return;
  for (uint32_t i = 0; i < sum->count; i++) {
    Scaled part = term_scale(terms, q_inverse(scratch, unit), sum->args[i]);
    if (part.term->op != TERM_LOG) {
      VEC_ADD(scratch, rest, part);
      continue;
    }
    if (q_bits(part.scalar) > MAX_MULTIPLE)
      return;
    Scaled *side = &sides[q_sign(part.scalar) > 0];
    *side = term_multiply(
        terms, *side,
        term_power(terms, part.term->args[0], term_number(terms, q_abs(scratch, part.scalar))));
  }
  if (rest.count) {
    bool to_positive = scaled_equal(sides[1], scaled(terms->one));
    Scaled exponent =
        term_scale(terms, q_small(to_positive ? 1 : -1), term_sum(terms, rest.items, rest.count));
    sides[to_positive] =
        term_multiply(terms, sides[to_positive], term_apply1(terms, TERM_EXP, exponent));
  }
  compare_logarithms(context, sides[0], sides[1]);
}

// Whether the logarithm of the term, or of one of its factors, has a simpler form or is in the
// input.
static bool has_logarithm(Context *context, const Term *term) {
  for (uint32_t i = 0; term->op == TERM_PRODUCT && i < term->count; i++)
    if (has_logarithm(context, term->args[i].term))
      return true;
  const Term *logarithm = term_apply1(context->terms, TERM_LOG, scaled(term)).term;
  return term->op == TERM_POWER || (term->op != TERM_ONE && logarithm->source);
}

static void raise_to_index(Context *context, Scaled root, Scaled other) {
  if (root.term->op != TERM_ROOT || scaled_is_number(other))
    return;
  Scaled power = term_power(context->terms, scaled(other.term), root.term->args[1]);
  compare(context->board, root.term->args[0], power);
}

static void consider(Context *context, Comparison comparison) {
  Terms *terms = context->terms;
  Board *board = context->board;
  Scaled left = scaled(comparison.left), right = {comparison.scalar, comparison.right};
  Scaled difference = term_subtract(terms, left, right);
  if (difference.term->op == TERM_SUM)
    exponentiate(context, difference.term);
  raise_to_index(context, left, right);
  raise_to_index(context, right, left);
  bool positive =
      board_scaled_sign(board, left) == REL_GT && board_scaled_sign(board, right) == REL_GT;
  if (positive && (has_logarithm(context, left.term) || has_logarithm(context, right.term)))
    compare_logarithms(context, left, right);
}

static void explore(Context *context, void *state) {
  Auxiliary *auxiliary = state;
  Board *board = context->board;
  FOR_NEW (i, board, branch, auxiliary->next_assignment, board->assignments.count) {
    Literal literal = board->assignments.items[i].literal;
    board_spend(board, 1);
    if (context->effort.new_terms >= 1 && term_is_comparison(literal.term) && literal.term->source)
      consider(context, literal_comparison(literal));
  }
}

const Module AUXILIARY_MODULE = {
    .kind = MODULE_AUXILIARY,
    .wakes_on = OP_BIT(TERM_LOG) | OP_BIT(TERM_ROOT),
    .state_size = sizeof(Auxiliary),
    .passes = {[PASS_EXPLORE] = explore},
};
