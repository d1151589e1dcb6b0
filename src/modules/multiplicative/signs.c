// Signs of products from their factors', and of factors from their product's (paper, section 3.2).
// A quotient enters as a factor: y != 0  ==>  (x/y) * y = x.
#include "modules/support/lemma.h"

typedef struct {
  uint32_t next_definition, next_name, next_fact;
  Paged is_waiting; // by term id; all false between passes
} Signs;

typedef VEC(const Term *) TermList;

static Relation sign_of_power(Relation base, Q exponent) {
  return relation_power(base, q_is_even(exponent));
}

static Relation sign_of_factor(Board *board, const Term *product, uint32_t place) {
  return sign_of_power(board_sign(board, product->args[place].term), product->args[place].scalar);
}

static void add_sign(Board *board, StepList *premises, const Term *term) {
  if (board_sign(board, term) != REL_ANY)
    VEC_ADD(&board->scratch, *premises, board_derive_sign(board, term));
}

static void conclude(Board *board, const Term *product, const Term *term, Relation sign,
                     StepList premises) {
  Comparison conclusion = {term, sign, Q_ZERO, board->terms.one};
  Step *step =
      step_fact(&board->steps, RULE_SIGN, &conclusion, premises.items, premises.count, NULL);
  step->detail = term_tuple(&board->terms, (Scaled[]){scaled(product)}, 1);
  board_assert(board, step, ORIGIN_OTHER);
}

// x > 0, y <= 0  ==>  x*y <= 0, and so on; an even power is at least 0 whatever its base.
// Only the signs that matter are premises, so that a split on another is not blamed for a conflict.
static void infer_product(Board *board, const Term *product, Relation sign) {
  StepList premises = {0};
  for (uint32_t i = 0; i < product->count; i++) {
    Scaled factor = product->args[i];
    if (sign == REL_EQ ? board_sign(board, factor.term) == REL_EQ && premises.count == 0
                       : relation_is_strict(sign) || !q_is_even(factor.scalar))
      add_sign(board, &premises, factor.term);
  }
  conclude(board, product, product, sign, premises);
}

// x*y > 0, y >= 0  ==>  x > 0, and so on: a factor has none of the signs that would give the
// product a sign that it has not.
static void infer_factor(Board *board, const Term *product, uint32_t place, Relation others) {
  Scaled factor = product->args[place];
  Relation known = board_sign(board, factor.term), whole = board_sign(board, product),
           possible = REL_NEVER;
  for (Relation sign = REL_LT; sign <= REL_GT; sign <<= 1)
    if (relation_product(sign_of_power(sign, factor.scalar), others) & whole)
      possible |= sign;
  if (relation_implies(known, possible) || possible == REL_NEVER)
    return;
  StepList premises = {0};
  add_sign(board, &premises, product);
  for (uint32_t i = 0; i < product->count && possible != REL_NE; i++)
    if (i != place)
      add_sign(board, &premises, product->args[i].term);
  conclude(board, product, factor.term, possible, premises);
}

static void infer(Board *board, const Term *product) {
  uint32_t count = product->count;
  board_spend(board, 4 + 3 * (uint64_t)count);
  Relation *from = ARENA_ARRAY(&board->scratch, Relation, count + 1); // of the factors from i on
  from[count] = REL_GT;
  for (uint32_t i = count; i-- > 0;)
    from[i] = relation_product(sign_of_factor(board, product, i), from[i + 1]);
  if (!relation_implies(board_sign(board, product), from[0]))
    infer_product(board, product, from[0]);
  Relation before = REL_GT;
  for (uint32_t i = 0; i < count && board_sign(board, product) != REL_ANY && !board->conflict;
       i++) {
    uint32_t facts = board->facts.count;
    infer_factor(board, product, i, relation_product(before, from[i + 1]));
    // A weak sign and a disequality are joined only by board_propagate; the product then wakes
    // again.
    if (board->facts.count != facts && !board_strict_sign(board, product->args[i].term) &&
        board_sign(board, product->args[i].term) != REL_NE)
      break;
    before = relation_product(before, sign_of_factor(board, product, i));
  }
}

static void define(Context *context, const Term *term) {
  if (term->op == TERM_QUOTIENT)
    context_add_cases(context, lemma_add(context, LEMMA_QUOTIENT, term->args));
  if (term->op == TERM_SCALAR) {
    Literal value = term_compare(context->terms, scaled(term), REL_EQ, term->args[0]);
    board_clause(context->board, RULE_TAUTOLOGY, &value, 1);
  }
}

static void wake(Board *board, Signs *signs, TermList *waiting, const Term *term) {
  if (term->op != TERM_PRODUCT)
    return;
  bool *is_waiting = PAGED_AT(board->heap, signs->is_waiting, bool, term->id);
  if (!*is_waiting)
    VEC_ADD(&board->scratch, *waiting, term);
  *is_waiting = true;
}

static void propagate(Context *context, void *state) {
  Signs *signs = state;
  Board *board = context->board;
  TermList waiting = {0};
  FOR_NEW (i, board, scope, signs->next_definition, board->names.count)
    define(context, board->names.items[i]->term);
  FOR_NEW (i, board, branch, signs->next_name, board->names.count)
    wake(board, signs, &waiting, board->names.items[i]->term);
  FOR_NEW (i, board, branch, signs->next_fact, board->facts.count) {
    const Fact *fact = board->facts.items[i];
    const Named *named = board_named(board, fact->pair->left);
    if (!fact->changes_sign || !named->in_product)
      continue;
    wake(board, signs, &waiting, named->term);
    for (const Use *use = named->uses; use; use = use->next)
      wake(board, signs, &waiting, use->parent);
  }
  for (uint32_t i = 0; i < waiting.count; i++) {
    *PAGED_AT(board->heap, signs->is_waiting, bool, waiting.items[i]->id) = false;
    if (!board->conflict)
      infer(board, waiting.items[i]);
  }
}

// The multiplicative module sees only terms of strict sign, so a factor's sign is worth a split.
static void suggest(Context *context, void *state, ScaledList *splits) {
  (void)state;
  Board *board = context->board;
  board_spend(board, board->names.count);
  for (uint32_t i = board->names.count; i-- > 0;) {
    const Named *named = board->names.items[i];
    if (!named->in_product || named->term->op == TERM_PRODUCT || named->sign == REL_EQ ||
        board_strict_sign(board, named->term))
      continue;
    Comparison split = {named->term, named->sign & REL_GT ? REL_GT : REL_LT, Q_ZERO,
                        board->terms.one};
    VEC_ADD(&board->scratch, *splits, literal_of(context->terms, split));
  }
}

const Module SIGNS_MODULE = {
    .kind = MODULE_MULTIPLICATIVE,
    .wakes_on = OPS_NONLINEAR,
    .state_size = sizeof(Signs),
    .passes = {propagate},
    .suggest = suggest,
};
