// The multiplicative module (paper, sections 3.2 and 4.2): the additive method on the logarithms of
// magnitudes. A comparison enters the system once both its terms have strict signs.
//
// The engine sees stand-ins for the constants' logarithms (logarithms.h) and finds which facts to
// multiply, and to which powers. The constant of the result is then computed exactly from those.
#include "modules/multiplicative/logarithms.h"
#include "modules/support/mirror.h"

// A constant of more than MAX_BITS is given up for the weaker 2^CAP_BITS.
enum { FIRST_PRECISION = 30, MAX_BITS = 1 << 13, CAP_BITS = 200 };

// The engine's last answer on one side of a pair; the same answer again is not worked out again.
typedef struct {
  Q constant;
  bool strict;
  uint32_t build;
} Answer;

typedef struct {
  Context *context;
  Mirror mirror;
  Logarithms logarithms;
  uint32_t builds; // how often the stand-ins have changed
  uint32_t next_fact;
  Paged is_signed; // by term id: its strict sign is among the facts before next_fact
  Paged answers;   // by pair id: two pointers to Answers
  Paged visits;    // by term id: the last step that took its sign as a premise
  uint64_t visit;
} Multiplicative;

static Form ratio_form(Mirror *mirror, const Term *left, const Term *right, int side,
                       Entry entries[2]) {
  entries[0] = (Entry){mirror_node(mirror, left)->variable, q_small(side)};
  if (right->op == TERM_ONE)
    return (Form){entries, 1};
  entries[1] = (Entry){mirror_node(mirror, right)->variable, q_small(-side)};
  return (Form){entries, 2};
}

// The relation of |left| to |scalar * right|.
static Relation magnitude_relation(Board *board, const Fact *fact) {
  return relation_times(fact->step->comparison.relation,
                        board_strict_sign(board, fact->pair->left));
}

static int magnitude_side(Board *board, const Fact *fact) {
  return relation_side(magnitude_relation(board, fact)) < 0 ? -1 : 1;
}

static void constrain(void *owner, const Fact *fact) {
  Multiplicative *module = owner;
  Mirror *mirror = &module->mirror;
  Board *board = mirror->board;
  int side = magnitude_side(board, fact);
  Entry entries[2];
  Form form = ratio_form(mirror, fact->pair->left, fact->pair->right, side, entries);
  Shares constant =
      logarithms_shares(&module->logarithms, &board->scratch, -side, fact->step->comparison.scalar);
  engine_constrain_with_parameters(mirror->engine, &board->scratch, form, constant,
                                   relation_times(magnitude_relation(board, fact), side), fact);
}

static void rebuild(Multiplicative *module, uint32_t precision) {
  logarithms_reset(&module->logarithms, module->mirror.board->heap, precision);
  module->builds++;
  do {
    module->logarithms.changed = false;
    mirror_rebuild(&module->mirror);
  } while (module->logarithms.changed);
}

// The product K of the constants in a consequence. Its facts multiply to: exp(form) >= K.
static Powers constants_of(Board *board, Consequence consequence) {
  Powers powers = {0};
  for (uint32_t i = 0; i < consequence.count; i++) {
    const Fact *fact = consequence.parts[i].reason;
    Power power = {
        q_abs(&board->scratch, fact->step->comparison.scalar),
        q_signed(&board->scratch, magnitude_side(board, fact), consequence.parts[i].weight)};
    VEC_ADD(&board->scratch, powers, power);
  }
  return powers;
}

typedef struct {
  StepList steps;
  VEC(Q) weights;
} Givens;

static void give_sign(Multiplicative *module, Givens *givens, const Term *term) {
  Board *board = module->mirror.board;
  uint64_t *visit = PAGED_AT(board->heap, module->visits, uint64_t, term->id);
  if (term->op == TERM_ONE || *visit == module->visit)
    return;
  *visit = module->visit;
  VEC_ADD(&board->scratch, givens->steps, board_derive_sign(board, term));
  VEC_ADD(&board->scratch, givens->weights, Q_ZERO);
}

// a >= b > 0, c >= d > 0  ==>  a^u * c^v >= b^u * d^v for weights u, v > 0, on magnitudes.
// The consequence's form is side * log|left/right| of the conclusion.
static const Step *step_of(Multiplicative *module, Consequence consequence,
                           const Comparison *conclusion, int side) {
  Board *board = module->mirror.board;
  Arena *scratch = &board->scratch;
  Givens givens = {0};
  module->visit++;
  for (uint32_t i = 0; i < consequence.count; i++) {
    const Fact *fact = consequence.parts[i].reason;
    VEC_ADD(scratch, givens.steps, fact->step);
    VEC_ADD(scratch, givens.weights,
            q_signed(scratch, magnitude_side(board, fact), consequence.parts[i].weight));
    give_sign(module, &givens, fact->pair->left);
    give_sign(module, &givens, fact->pair->right);
  }
  if (conclusion) {
    give_sign(module, &givens, conclusion->left);
    give_sign(module, &givens, conclusion->right);
    VEC_ADD(scratch, givens.weights, q_small(-side));
  }
  return step_fact(&board->steps, RULE_MULTIPLY, conclusion, givens.steps.items, givens.steps.count,
                   givens.weights.items);
}

static bool *is_signed(Multiplicative *module, const Term *term) {
  return PAGED_AT(module->mirror.board->heap, module->is_signed, bool, term->id);
}

// A comparison of sides with opposite signs says nothing of their magnitudes.
static void consider(Multiplicative *module, const Fact *fact) {
  Board *board = module->mirror.board;
  Comparison comparison = fact->step->comparison;
  if (fact->origin == ORIGIN_MULTIPLICATIVE || comparison.relation == REL_NE ||
      !*is_signed(module, comparison.left) ||
      (comparison.right->op != TERM_ONE && !*is_signed(module, comparison.right)))
    return;
  if (board_strict_sign(board, comparison.left) ==
      q_sign(comparison.scalar) * board_strict_sign(board, comparison.right))
    mirror_add_fact(&module->mirror, fact);
}

// The term has got its strict sign from `by`, so the earlier facts about it can be used.
static void admit(Multiplicative *module, const Fact *by) {
  Board *board = module->mirror.board;
  const Named *named = board_named(board, by->pair->left);
  TRAIL_SET(&board->branch, *is_signed(module, named->term), true);
  if (named->term->op == TERM_PRODUCT)
    mirror_add_term(&module->mirror, named->term);
  mirror_touch(&module->mirror, named->term);
  const Fact *outer = named_bound(named, -board_strict_sign(board, named->term));
  if (outer && outer->position < by->position)
    consider(module, outer);
  for (const Pair *pair = named->pairs; pair; pair = pair_next(pair, named->term))
    for (uint32_t i = 0; pair->cone && i < pair->cone->count; i++)
      if (pair->cone->facts[i]->position < by->position)
        consider(module, pair->cone->facts[i]);
}

static void check_feasibility(Context *context, void *state) {
  Multiplicative *module = state;
  Board *board = context->board;
  Mirror *mirror = &module->mirror;
  Logarithms *logarithms = &module->logarithms;
  mirror_start(mirror, context, TERM_PRODUCT, constrain, module);
  module->context = context;
  if (!logarithms->precision)
    logarithms_reset(logarithms, board->heap, FIRST_PRECISION);
  FOR_NEW (i, board, branch, module->next_fact, board->facts.count) {
    const Fact *fact = board->facts.items[i];
    if (fact->changes_sign && board_strict_sign(board, fact->pair->left) &&
        !*is_signed(module, fact->pair->left))
      admit(module, fact);
    consider(module, fact);
  }
  if (logarithms->changed || logarithms->base.count > 4 * mirror->items.count + 64)
    rebuild(module, logarithms->precision);

  // A conflict that the constants themselves do not bear out is a near tie, which more digits
  // settle.
  for (Consequence conflict; !mirror_check(mirror, &conflict);
       rebuild(module, 2 * logarithms->precision)) {
    Powers constants = constants_of(board, conflict);
    int order = powers_compare_with_one(&board->scratch, constants.items, constants.count);
    if (order > 0 || (order == 0 && conflict.strict)) {
      board_assert(board, step_of(module, conflict, NULL, 0), ORIGIN_MULTIPLICATIVE);
      return;
    }
  }
}

// A rational at most K if side > 0, else at least 1/K. False if none is short enough to be of use.
static bool bound_of(Arena *scratch, Powers constants, int side, Q *bound) {
  for (uint32_t i = 0; i < constants.count; i++)
    constants.items[i].exponent = q_signed(scratch, side, constants.items[i].exponent);
  if (powers_bound(scratch, constants.items, constants.count, -side, MAX_BITS, bound))
    return true;
  *bound = q_power(scratch, q_small(2), q_small(side * CAP_BITS));
  VEC_ADD(scratch, constants, (Power){*bound, Q_MINUS_ONE});
  return powers_compare_with_one(scratch, constants.items, constants.count) == side;
}

// Finds the best c with |left/right| >= c if side > 0, else <= c.
static void bound_ratio(Multiplicative *module, const Term *left, const Term *right, int side) {
  Board *board = module->mirror.board;
  Arena *scratch = &board->scratch;
  Engine *engine = module->mirror.engine;
  const Pair *pair = board_find_pair(board, left, right);
  const Answer *last =
      pair ? *PAGED_AT(board->heap, module->answers, const Answer *, 2 * pair->id + (side > 0))
           : NULL;
  last = last && last->build == module->builds ? last : NULL;
  Q floor = last ? q_neg(scratch, last->constant) : Q_ZERO;
  Entry entries[2];
  Consequence found;
  if (!engine->methods->minimum(engine, scratch,
                                ratio_form(&module->mirror, left, right, side, entries),
                                last ? &floor : NULL, &found) ||
      (last && q_equal(last->constant, found.constant) && last->strict == found.strict))
    return;
  Answer *answer = ARENA_NEW(&board->kept, Answer);
  *answer = (Answer){q_keep(&board->kept, found.constant), found.strict, module->builds};
  const Answer **slot = PAGED_AT(board->heap, module->answers, const Answer *,
                                 2 * board_pair(board, left, right)->id + (side > 0));
  TRAIL_SET(&board->branch, *slot, answer);

  Q ratio;
  if (!bound_of(scratch, constants_of(board, found), side, &ratio))
    return;
  int sign = board_strict_sign(board, left);
  Comparison conclusion = {left, relation_towards(side * sign, found.strict),
                           q_signed(scratch, sign * board_strict_sign(board, right), ratio), right};
  uint32_t patience = module->context->effort.patience;
  if (board_wants(board, conclusion, patience))
    board_offer(board, step_of(module, found, &conclusion, side), ORIGIN_MULTIPLICATIVE, patience);
}

static void compare(void *owner, const Term *left, const Term *right) {
  bound_ratio(owner, left, right, 1);
  bound_ratio(owner, left, right, -1);
}

// Whether a clause is waiting for a comparison of the pair.
static bool pair_has_open_atom(const Pair *pair) {
  for (const Atom *atom = pair->atoms; atom; atom = atom->next_of_pair)
    if (!atom->value)
      return true;
  return false;
}

static void deduce_member(void *owner, Node *root, Node *node) {
  Multiplicative *module = owner;
  Board *board = module->mirror.board;
  const Named *named = board_named(board, node->term);
  if (!board_strict_sign(board, node->term))
    return;
  if (named->in_product)
    compare(module, named->term, board->terms.one);
  for (const Pair *pair = named->pairs; pair && mirror_has_time(&module->mirror);
       pair = pair_next(pair, named->term)) {
    board_spend(board, 2);
    Node *other = pair->left == named->term ? mirror_node(&module->mirror, pair->right) : NULL;
    if (other && node_root(other) == root && board_strict_sign(board, pair->right) &&
        (pair->demand || pair_has_open_atom(pair)))
      compare(module, pair->left, pair->right);
  }
}

static void deduce(Context *context, void *state) {
  Multiplicative *module = state;
  if (module->logarithms.precision < context->effort.precision) {
    rebuild(module, context->effort.precision);
    check_feasibility(context, state);
  }
  for (Node *root; (root = mirror_next_dirty(&module->mirror, PASS_DEDUCE));)
    if (root->has_definition)
      mirror_sweep(&module->mirror, root, context->effort.patience, deduce_member);
}

static void explore(Context *context, void *state) {
  Multiplicative *module = state;
  for (Node *root; (root = mirror_next_dirty(&module->mirror, PASS_EXPLORE));)
    if (root->has_definition)
      mirror_compare_all(&module->mirror, root, context->effort.component, compare);
}

const Module MULTIPLICATIVE_MODULE = {
    .kind = MODULE_MULTIPLICATIVE,
    .wakes_on = OP_BIT(TERM_PRODUCT),
    .state_size = sizeof(Multiplicative),
    .passes = {check_feasibility, deduce, explore},
};
