// The inferences that need only one factor's sign (paper, section 3.2):
//
//     a > 0,  b < c   <==>   a*b < a*c        a >= 0,  b < c   ==>   a*b <= a*c
//
// and likewise for the other signs and relations, whatever the signs of b and c. They matter for
// products that the multiplicative module cannot see, because some factor has no strict sign.
#include "modules/module.h"
#include "modules/support/changes.h"

enum { MAX_FACTORS = 8 }; // taking one factor out of each product of n costs n^2

// outer[i] = common * inner[i]. One of the inner terms may be 1.
typedef struct {
  const Term *common, *inner[2], *outer[2];
  uint64_t pass; // the last that carried its facts
} Scaling;

typedef struct Watch {
  Scaling *scaling;
  const struct Watch *next;
} Watch;

typedef struct {
  Changes changes;
  Paged watches; // by term id: the scalings that it is in
  Paged is_own;  // by term id
} Scalings;

// A product that this module named seeks no partners, or in the end every divisor would be named.
static bool *is_own(Board *board, Scalings *state, const Term *product) {
  return PAGED_AT(board->heap, state->is_own, bool, product->id);
}

static void name(Board *board, Scalings *state, const Term *term) {
  if (!board_named(board, term)->term) {
    board_name(board, term);
    TRAIL_SET(&board->scope, *is_own(board, state, term), true);
  }
}

static void watch(Board *board, Scalings *state, Scaling *scaling, const Term *term) {
  const Watch **watches = PAGED_AT(board->heap, state->watches, const Watch *, term->id);
  Watch *first = ARENA_NEW(&board->kept, Watch);
  *first = (Watch){scaling, *watches};
  TRAIL_SET(&board->scope, *watches, first);
}

static bool is_hidden(Board *board, const Term *term) {
  if (term->op != TERM_PRODUCT)
    return !board_strict_sign(board, term);
  for (uint32_t i = 0; i < term->count; i++)
    if (!board_strict_sign(board, term->args[i].term))
      return true;
  return false;
}

static Q exponent_in(const Term *term, const Term *factor) {
  for (uint32_t i = 0; term->op == TERM_PRODUCT && i < term->count; i++)
    if (term->args[i].term == factor)
      return term->args[i].scalar;
  return term == factor ? Q_ONE : Q_ZERO;
}

static Scaled power_of(Terms *terms, const Term *factor, Q exponent) {
  return q_is_zero(exponent) ? scaled(terms->one)
                             : term_power(terms, scaled(factor), term_number(terms, exponent));
}

// The highest power of factors of known sign that divides both.
static const Term *common_factor(Board *board, const Term *product, const Term *other) {
  Scaled common = scaled(board->terms.one);
  for (uint32_t i = 0; i < product->count; i++) {
    Scaled factor = product->args[i];
    Q shared = exponent_in(other, factor.term);
    shared = q_compare(shared, factor.scalar) < 0 ? shared : factor.scalar;
    if (factor.term->op != TERM_SCALAR && !q_is_zero(shared) &&
        (board_sign(board, factor.term) != REL_ANY || q_is_even(shared)))
      common = term_multiply(&board->terms, common, power_of(&board->terms, factor.term, shared));
  }
  return common.term;
}

static const Term *cofactor(Terms *terms, const Term *term, const Term *divisor) {
  Scaled rest = scaled(terms->one);
  for (uint32_t i = 0; term->op == TERM_PRODUCT && i < term->count; i++) {
    Scaled factor = term->args[i];
    Q left = q_sub(terms->scratch, factor.scalar, exponent_in(divisor, factor.term));
    rest = term_multiply(terms, rest, power_of(terms, factor.term, left));
  }
  return rest.term;
}

static void relate(Context *context, Scalings *state, const Term *product, const Term *other) {
  Board *board = context->board;
  board_spend(board, 2 + product->count);
  if (other == product || other->count > MAX_FACTORS)
    return;
  const Term *common = common_factor(board, product, other);
  const Term *first = product->id < other->id ? product : other,
             *second = first == product ? other : product;
  if (common->op == TERM_ONE)
    return;
  const Term *both = term_tuple(context->terms, (Scaled[]){scaled(first), scaled(second)}, 2);
  if (!context_first_time(context, RULE_TAG(RULE_SCALE), scaled(both), scaled(common)))
    return;
  Scaling *scaling = ARENA_NEW(&board->kept, Scaling);
  scaling->common = common;
  name(board, state, common);
  watch(board, state, scaling, common);
  for (int i = 0; i < 2; i++) {
    scaling->outer[i] = i ? second : first;
    scaling->inner[i] = cofactor(context->terms, scaling->outer[i], common);
    name(board, state, scaling->inner[i]);
    watch(board, state, scaling, scaling->inner[i]);
    watch(board, state, scaling, scaling->outer[i]);
  }
  board_demand(board, scaling->inner[0], scaling->inner[1], DEMAND_NEEDED);
  board_demand(board, first, second, DEMAND_NEEDED);
}

static void find_partners(Context *context, Scalings *state, const Named *named) {
  Board *board = context->board;
  const Term *product = named->term;
  for (const Pair *pair = named->pairs; pair; pair = pair_next(pair, product))
    if (pair->atoms || pair->demand == DEMAND_LIKELY)
      relate(context, state, product, pair_other(pair, product));
  for (uint32_t i = 0; i < product->count && !*is_own(board, state, product); i++) {
    const Term *factor = product->args[i].term;
    if (board_sign(board, factor) == REL_ANY)
      continue;
    relate(context, state, product, factor);
    const Use *use = board_named(board, factor)->uses;
    for (uint32_t seen = 0; use && seen < context->effort.relatives; use = use->next, seen++)
      if (use->parent->op == TERM_PRODUCT && !*is_own(board, state, use->parent))
        relate(context, state, product, use->parent);
  }
}

// Carries one fact from the pair `from` to the pair `to`, by multiplying or by cancelling.
static void carry(Context *context, const Scaling *scaling, Rule rule, const Fact *fact) {
  Board *board = context->board;
  const Term *const *from = rule == RULE_SCALE ? scaling->inner : scaling->outer;
  const Term *const *to = rule == RULE_SCALE ? scaling->outer : scaling->inner;
  Comparison known = fact->step->comparison;
  Relation sign = board_sign(board, scaling->common);
  if (q_is_zero(known.scalar) || (rule == RULE_CANCEL && sign & known.relation & REL_EQ))
    return;
  Relation relation = relation_product(rule == RULE_CANCEL ? sign & REL_NE : sign, known.relation);
  if (relation == REL_ANY || relation == REL_NEVER)
    return;
  int left = known.left == from[1];
  Comparison conclusion =
      comparison_of(context->terms, scaled(to[left]), relation, (Scaled){known.scalar, to[!left]});
  uint32_t patience = context->effort.patience;
  bool inequality = relation_side(relation) != 0;
  if (inequality ? !board_wants(board, conclusion, patience)
                 : board->conflict || board_implies(board, conclusion))
    return;
  const Step *premises[] = {board_derive_sign(board, scaling->common), fact->step};
  const Step *step = step_fact(&board->steps, rule, &conclusion, premises, 2, NULL);
  if (inequality)
    board_offer(board, step, ORIGIN_OTHER, patience);
  else
    board_assert(board, step, ORIGIN_OTHER);
}

static void carry_all(Context *context, const Scaling *scaling, Rule rule) {
  Board *board = context->board;
  const Term *const *from = rule == RULE_SCALE ? scaling->inner : scaling->outer;
  const Pair *pair = board_pair(board, from[0], from[1]);
  const Cone *cone = pair->cone;
  for (uint32_t i = 0; cone && i < cone->count; i++)
    carry(context, scaling, rule, cone->facts[i]);
  for (int side = -1; side <= 1 && pair->right->op == TERM_ONE; side += 2) {
    const Fact *bound = named_bound(board_named(board, pair->left), side);
    if (bound)
      carry(context, scaling, rule, bound);
  }
  for (const Fact *fact = pair->disequalities; fact; fact = fact->next_disequality)
    carry(context, scaling, rule, fact);
}

static void carry_watched(Context *context, Scalings *state, const Term *term) {
  Board *board = context->board;
  for (const Watch *next = *PAGED_AT(board->heap, state->watches, const Watch *, term->id); next;
       next = next->next) {
    Scaling *scaling = next->scaling;
    board_spend(board, 2);
    if (scaling->pass == state->changes.call || board_sign(board, scaling->common) == REL_ANY ||
        !(is_hidden(board, scaling->outer[0]) || is_hidden(board, scaling->outer[1])))
      continue;
    scaling->pass = state->changes.call;
    carry_all(context, scaling, RULE_SCALE);
    carry_all(context, scaling, RULE_CANCEL);
  }
}

static void deduce(Context *context, void *state) {
  Scalings *scalings = state;
  Board *board = context->board;
  Changed changed = changes_take(board, &scalings->changes, 1);
  for (uint32_t i = changed.count; i-- > 0;) {
    const Term *term = changed.items[i]->term;
    if (term->op == TERM_PRODUCT && term->count <= MAX_FACTORS && is_hidden(board, term))
      find_partners(context, scalings, changed.items[i]);
  }
  for (uint32_t i = 0; i < changed.count; i++)
    carry_watched(context, scalings, changed.items[i]->term);
}

const Module SCALING_MODULE = {
    .kind = MODULE_MULTIPLICATIVE,
    .wakes_on = OP_BIT(TERM_PRODUCT),
    .state_size = sizeof(Scalings),
    .passes = {[PASS_DEDUCE] = deduce},
};
