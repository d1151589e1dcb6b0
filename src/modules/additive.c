// The additive module (paper, sections 3.1 and 4.1): what follows linearly from the comparisons and
// the definitions of sums. It keeps one system through all rounds, and asks it in turn whether it
// is feasible, for constant bounds, about the atoms of clauses, and for the comparisons of pairs.
#include "modules/support/mirror.h"

enum { FEW_PAIRS = 8 };

typedef struct {
  Context *context;
  Mirror mirror;
  uint32_t next_name, next_fact;
} Additive;

// 1 for >, >= and =, else -1: the multiple of a fact's difference that the engine is told about.
static int fact_orientation(const Fact *fact) {
  return relation_side(fact->step->comparison.relation) < 0 ? -1 : 1;
}

// side * (left - scalar*right), less its constant. Both terms are in the system.
static Form form_of(Additive *additive, Comparison comparison, int side, Entry entries[2]) {
  Mirror *mirror = &additive->mirror;
  entries[0] = (Entry){mirror_node(mirror, comparison.left)->variable, q_small(side)};
  if (comparison.right->op == TERM_ONE)
    return (Form){entries, 1};
  Q coefficient = q_signed(&mirror->board->scratch, -side, comparison.scalar);
  entries[1] = (Entry){mirror_node(mirror, comparison.right)->variable, coefficient};
  return (Form){entries, 2};
}

static void constrain(void *owner, const Fact *fact) {
  Additive *additive = owner;
  Engine *engine = additive->mirror.engine;
  Comparison comparison = fact->step->comparison;
  int side = fact_orientation(fact);
  Entry entries[2];
  Form form = form_of(additive, comparison, side, entries);
  Q constant = form.count == 1
                   ? q_signed(&additive->mirror.board->scratch, -side, comparison.scalar)
                   : Q_ZERO;
  engine->methods->constrain(engine, form, constant, relation_times(comparison.relation, side),
                             fact);
}

// a >= 0, b >= 0  ==>  u*a + v*b >= 0 for weights u, v > 0, strictly if either is strict.
// The step for a consequence whose form is `multiple` times the conclusion's difference.
static const Step *step_of(Board *board, Consequence consequence, const Comparison *conclusion,
                           Q multiple) {
  const Step **premises = ARENA_ARRAY(&board->scratch, const Step *, consequence.count);
  Q *weights = ARENA_ARRAY(&board->scratch, Q, consequence.count + 1);
  uint32_t count = 0;
  for (uint32_t i = 0; i < consequence.count; i++) {
    const Fact *fact = consequence.parts[i].reason;
    if (fact) {
      premises[count] = fact->step;
      weights[count++] =
          q_signed(&board->scratch, fact_orientation(fact), consequence.parts[i].weight);
    }
  }
  weights[count] = q_neg(&board->scratch, multiple);
  return step_fact(&board->steps, RULE_LINEAR, conclusion, premises, count, weights);
}

static void offer(Additive *additive, Consequence consequence, Comparison conclusion, Q multiple) {
  Board *board = additive->mirror.board;
  uint32_t patience = additive->context->effort.patience;
  if (board_wants(board, conclusion, patience))
    board_offer(board, step_of(board, consequence, &conclusion, multiple), ORIGIN_LINEAR, patience);
}

// A numerator and a radicand are no factors, but a lemma makes each of them equal to a product.
static bool is_multiplied(Board *board, const Term *term) {
  const Named *named = board_named(board, term);
  for (const Use *use = named->uses; use && !named->in_product; use = use->next) {
    board_spend(board, 1);
    if (use->parent->op == TERM_QUOTIENT || use->parent->op == TERM_ROOT)
      return true;
  }
  return named->in_product;
}

static void check_feasibility(Context *context, void *state) {
  Additive *additive = state;
  Board *board = context->board;
  Mirror *mirror = &additive->mirror;
  mirror_start(mirror, context, TERM_SUM, constrain, additive);
  additive->context = context;
  context->additive = mirror;
  FOR_NEW (i, board, branch, additive->next_name, board->names.count) {
    const Term *term = board->names.items[i]->term;
    if (term->op == TERM_SUM)
      mirror_add_term(mirror, term);
    for (uint32_t k = 0; term->op == TERM_PRODUCT && k < term->count; k++)
      mirror_touch(mirror, term->args[k].term);
  }
  FOR_NEW (i, board, branch, additive->next_fact, board->facts.count) {
    const Fact *fact = board->facts.items[i];
    if (fact->origin != ORIGIN_LINEAR && fact->step->comparison.relation != REL_NE)
      mirror_add_fact(mirror, fact);
    else if (fact->changes_sign && is_multiplied(board, fact->pair->left))
      mirror_touch(mirror, fact->pair->left); // its pairs may be wanted now
  }
  Consequence conflict;
  if (!mirror_check(mirror, &conflict))
    board_assert(board, step_of(board, conflict, NULL, Q_ZERO), ORIGIN_LINEAR);
}

static void find_bound(Additive *additive, const Node *node, int side) {
  Board *board = additive->mirror.board;
  Engine *engine = additive->mirror.engine;
  const Fact *known = named_bound(board_named(board, node->term), side);
  Q floor = known ? q_signed(&board->scratch, side, known->step->comparison.scalar) : Q_ZERO;
  Entry entry = {node->variable, q_small(side)};
  Consequence bound;
  if (!engine->methods->minimum(engine, &board->scratch, (Form){&entry, 1}, known ? &floor : NULL,
                                &bound))
    return;
  Comparison conclusion = {node->term, relation_towards(side, bound.strict),
                           q_signed(&board->scratch, -side, bound.constant), board->terms.one};
  offer(additive, bound, conclusion, q_small(side));
}

// The sign of the comparison's difference at the engine's point.
static int sign_at_point(Additive *additive, Comparison comparison) {
  Value left = mirror_value(&additive->mirror, scaled(comparison.left));
  Value right = mirror_value(&additive->mirror, (Scaled){comparison.scalar, comparison.right});
  int order = q_compare(left.standard, right.standard);
  return order ? order : q_compare(left.infinitesimal, right.infinitesimal);
}

// Finds on which side of scalar*right the left term is, if on one. The point rules out the other.
static void settle(Additive *additive, Comparison comparison) {
  Board *board = additive->mirror.board;
  Engine *engine = additive->mirror.engine;
  for (int side = -1; side <= 1 && !board->conflict; side += 2) {
    if (sign_at_point(additive, comparison) == -side)
      continue;
    Entry entries[2];
    Form form = form_of(additive, comparison, side, entries);
    Q floor = form.count == 1 ? q_signed(&board->scratch, side, comparison.scalar) : Q_ZERO;
    Consequence bound;
    if (!engine->methods->minimum(engine, &board->scratch, form, &floor, &bound))
      continue;
    int room = q_compare(q_neg(&board->scratch, bound.constant), floor);
    comparison.relation = relation_towards(side, room > 0 || bound.strict);
    if (room >= 0 && !board_implies(board, comparison))
      board_assert(board, step_of(board, bound, &comparison, q_small(side)), ORIGIN_LINEAR);
  }
}

static bool has_side(Board *board, Comparison comparison) {
  comparison.relation = REL_LT;
  if (board_implies(board, comparison))
    return true;
  comparison.relation = REL_GT;
  return board_implies(board, comparison);
}

static void settle_atoms(Additive *additive, const Pair *pair) {
  const Q *last = NULL;
  for (const Atom *atom = pair->atoms; atom; atom = atom->next_of_pair) {
    const Q *scalar = &atom->term->args[1].scalar;
    if (atom->value || (last && q_equal(*last, *scalar)))
      continue;
    last = scalar;
    settle(additive, literal_comparison(scaled(atom->term)));
  }
  for (const Fact *fact = pair->disequalities; fact; fact = fact->next_disequality)
    if (!has_side(additive->mirror.board, fact->step->comparison))
      settle(additive, fact->step->comparison);
}

static void project(void *owner, const Term *left, const Term *right) {
  Additive *additive = owner;
  Mirror *mirror = &additive->mirror;
  Board *board = mirror->board;
  HalfPlane planes[2];
  uint32_t count = mirror->engine->methods->project(mirror->engine, &board->scratch,
                                                    mirror_node(mirror, left)->variable,
                                                    mirror_node(mirror, right)->variable, planes);
  for (uint32_t i = 0; i < count; i++) {
    HalfPlane plane = planes[i];
    bool strict = plane.consequence.strict || q_sign(plane.consequence.constant) < 0;
    Comparison conclusion =
        comparison_of(&board->terms, term_scale(&board->terms, plane.a, scaled(left)),
                      relation_towards(1, strict),
                      term_scale(&board->terms, q_neg(&board->scratch, plane.b), scaled(right)));
    offer(additive, plane.consequence, conclusion, q_is_zero(plane.a) ? plane.b : plane.a);
  }
}

// The multiplicative module can use a comparison only between terms of strict sign.
static bool is_wanted(Board *board, const Pair *pair) {
  if (pair->demand != DEMAND_LIKELY)
    return pair->demand == DEMAND_NEEDED;
  return board_strict_sign(board, pair->left) && board_strict_sign(board, pair->right) &&
         is_multiplied(board, pair->left) && is_multiplied(board, pair->right);
}

static void bound_member(void *owner, Node *root, Node *node) {
  Additive *additive = owner;
  const Named *named = board_named(additive->mirror.board, node->term);
  bool rounds = node->term->sort == SORT_INT && node->term->op != TERM_SUM;
  if (root->size == 1)
    return;
  if (named->in_product || named->with_one->demand == DEMAND_NEEDED || rounds) {
    find_bound(additive, node, 1);
    find_bound(additive, node, -1);
  } else {
    settle_atoms(additive, named->with_one);
  }
}

// Two terms of different components are related only through their bounds.
static void compare_member(void *owner, Node *root, Node *node) {
  Additive *additive = owner;
  Board *board = additive->mirror.board;
  for (const Pair *pair = board_named(board, node->term)->pairs;
       pair && mirror_has_time(&additive->mirror); pair = pair_next(pair, node->term)) {
    board_spend(board, 2);
    Node *other = mirror_node(&additive->mirror, pair_other(pair, node->term));
    Node *other_root = other ? node_root(other) : NULL;
    if (!other ||
        (other_root == root ? pair->left != node->term : root->size == 1 && other_root->size == 1))
      continue;
    if (is_wanted(board, pair) && (other_root == root || pair->demand == DEMAND_NEEDED))
      project(additive, pair->left, pair->right);
    else
      settle_atoms(additive, pair);
  }
}

// s >= a*u and u >= b*t, or the like, where the board compares each with u.
static void join_through(Additive *additive, const Term *s, const Fact *first, const Term *t,
                         const Fact *second) {
  Board *board = additive->mirror.board;
  Arena *scratch = &board->scratch;
  const Fact *facts[] = {first, second};
  Q outer[2], inner[2]; // the coefficients of s or t, and of u, in each fact's oriented difference
  bool strict = false;
  for (int i = 0; i < 2; i++) {
    Comparison known = facts[i]->step->comparison;
    Q left = q_small(fact_orientation(facts[i])),
      right = q_signed(scratch, -fact_orientation(facts[i]), known.scalar);
    outer[i] = known.left == (i ? t : s) ? left : right;
    inner[i] = known.left == (i ? t : s) ? right : left;
    strict |= relation_is_strict(known.relation);
  }
  if (q_sign(inner[0]) == q_sign(inner[1]))
    return;
  Weighted parts[] = {{first, q_abs(scratch, inner[1])}, {second, q_abs(scratch, inner[0])}};
  Q of_s = q_mul(scratch, parts[0].weight, outer[0]),
    of_t = q_mul(scratch, parts[1].weight, outer[1]);
  Comparison conclusion =
      comparison_of(&board->terms, (Scaled){of_s, s}, relation_towards(1, strict),
                    (Scaled){q_neg(scratch, of_t), t});
  offer(additive, (Consequence){Q_ZERO, strict, parts, 2}, conclusion,
        conclusion.left == s ? of_s : of_t);
}

// In a large component, a pair that is asked for is first tried by way of one other term, which the
// board can do without the engine.
static void join_member(void *owner, Node *root, Node *node) {
  (void)root;
  Board *board = ((Additive *)owner)->mirror.board;
  const Term *s = node->term;
  const Pair *pairs[FEW_PAIRS];
  uint32_t count = 0;
  for (const Pair *pair = board_named(board, s)->pairs; pair; pair = pair_next(pair, s)) {
    if (count == FEW_PAIRS)
      return;
    pairs[count++] = pair;
  }
  for (uint32_t i = 0; i < count * count; i++) {
    const Pair *asked = pairs[i / count], *near = pairs[i % count];
    const Term *t = pair_other(asked, s);
    board_spend(board, 1);
    const Pair *far = asked->demand == DEMAND_NEEDED && near != asked && near->cone
                          ? board_find_pair(board, pair_other(near, s), t)
                          : NULL;
    for (uint32_t k = 0; far && far->cone && k < near->cone->count * far->cone->count; k++)
      join_through(owner, s, near->cone->facts[k / far->cone->count], t,
                   far->cone->facts[k % far->cone->count]);
  }
}

static void deduce(Context *context, void *state) {
  Mirror *mirror = &((Additive *)state)->mirror;
  uint32_t patience = context->effort.patience;
  for (Node *root; (root = mirror_next_dirty(mirror, PASS_DEDUCE));) {
    if (root->size > LARGE_COMPONENT)
      mirror_sweep(mirror, root, patience, join_member);
    mirror_sweep(mirror, root, patience, bound_member);
    mirror_sweep(mirror, root, patience, compare_member);
  }
}

static void explore(Context *context, void *state) {
  Additive *additive = state;
  for (Node *root; (root = mirror_next_dirty(&additive->mirror, PASS_EXPLORE));)
    if (root->has_definition)
      mirror_compare_all(&additive->mirror, root, context->effort.component, project);
}

const Module ADDITIVE_MODULE = {
    .kind = MODULE_ADDITIVE,
    .state_size = sizeof(Additive),
    .passes = {check_feasibility, deduce, explore},
};
