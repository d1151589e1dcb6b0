// What the facts on one pair imply, by plane geometry (paper, section 2.2).
//
// A comparison of s with c*t is a half-plane through the origin of the (s, t) plane, and so is the
// sign of either term. One half-plane follows from others exactly when its normal is a positive
// combination of two of theirs. Failing that, the two terms' constant bounds may give it.
#include <assert.h>

#include "board/internal.h"

// side * (s - scalar*t) >= 0, or on the axis side * t >= 0.
typedef struct {
  int side;
  bool axis, strict;
  Q scalar;
  const Fact *fact; // null for a sign
} Plane;

enum { MAX_PLANES = 20 };

typedef struct {
  const Term *s, *t;
  uint32_t count;
  Plane items[MAX_PLANES];
} Planes;

// The goal follows from `first` alone if `second` is null.
typedef struct {
  const Plane *first, *second;
} Support;

static void add_planes(Planes *planes, Relation relation, bool axis, Q scalar, const Fact *fact) {
  for (int side = -1; side <= 1; side += 2)
    if (relation_implies(relation, relation_towards(side, false)) && planes->count < MAX_PLANES)
      planes->items[planes->count++] =
          (Plane){side, axis, relation_is_strict(relation), scalar, fact};
}

static void gather(Board *board, Planes *planes, const Pair *pair, const Fact *const *facts,
                   uint32_t count) {
  planes->s = pair->left;
  planes->t = pair->right;
  planes->count = 0;
  for (uint32_t i = 0; i < count; i++)
    add_planes(planes, facts[i]->step->comparison.relation, false,
               facts[i]->step->comparison.scalar, facts[i]);
  add_planes(planes, board_sign(board, pair->left), false, Q_ZERO, NULL);
  add_planes(planes, board_sign(board, pair->right), true, Q_ZERO, NULL);
}

static Plane plane_of(Comparison inequality) {
  return (Plane){relation_side(inequality.relation), false, relation_is_strict(inequality.relation),
                 inequality.scalar, NULL};
}

// The sign of the cross product of the two normals.
static int turn(const Plane *a, const Plane *b) {
  int sides = a->side * b->side;
  if (a->axis || b->axis)
    return sides * (b->axis - a->axis);
  return sides * q_compare(a->scalar, b->scalar);
}

static Q cross(Arena *scratch, const Plane *a, const Plane *b) {
  if (a->axis || b->axis)
    return q_small(turn(a, b));
  return q_signed(scratch, a->side * b->side, q_sub(scratch, a->scalar, b->scalar));
}

static bool find_support(const Planes *planes, const Plane *goal, Support *support) {
  int turns[MAX_PLANES];
  for (uint32_t i = 0; i < planes->count; i++) {
    const Plane *plane = &planes->items[i];
    turns[i] = turn(plane, goal);
    if (turns[i] == 0 && plane->side == goal->side && plane->strict >= goal->strict) {
      *support = (Support){plane, NULL};
      return true;
    }
  }
  for (uint32_t i = 0; i < planes->count; i++) {
    for (uint32_t j = 0; turns[i] > 0 && j < planes->count; j++) {
      const Plane *first = &planes->items[i], *second = &planes->items[j];
      if (turns[j] < 0 && (first->strict || second->strict || !goal->strict) &&
          turn(first, second) > 0) {
        *support = (Support){first, second};
        return true;
      }
    }
  }
  return false;
}

static const Step *plane_step(Board *board, const Planes *planes, const Plane *plane) {
  return plane->fact ? plane->fact->step
                     : board_derive_sign(board, plane->axis ? planes->t : planes->s);
}

// `goal` is the half-plane of `conclusion`.
static const Step *combine(Board *board, const Planes *planes, Support support, const Plane *goal,
                           Comparison conclusion) {
  Arena *scratch = &board->scratch;
  const Step *premises[] = {plane_step(board, planes, support.first), NULL};
  if (!support.second && premises[0]->comparison.relation == conclusion.relation)
    return premises[0];
  if (!support.second)
    return step_fact(&board->steps, RULE_ORDER, &conclusion, premises, 1, NULL);
  premises[1] = plane_step(board, planes, support.second);
  Q weights[] = {q_signed(scratch, support.first->side, cross(scratch, goal, support.second)),
                 q_signed(scratch, support.second->side, cross(scratch, support.first, goal)),
                 q_signed(scratch, -goal->side, cross(scratch, support.first, support.second))};
  return step_fact(&board->steps, RULE_LINEAR, &conclusion, premises, 2, weights);
}

bool cone_implies(Board *board, const Pair *pair, const Fact *const *facts, uint32_t count,
                  Comparison goal) {
  Planes planes;
  Support support;
  Plane plane = plane_of(goal);
  board_spend(board, 4);
  gather(board, &planes, pair, facts, count);
  return find_support(&planes, &plane, &support);
}

const Step *cone_derive_sign(Board *board, const Pair *pair, const Term *term, int side) {
  Planes planes;
  Support support;
  board_spend(board, 4);
  gather(board, &planes, pair, pair->cone->facts, pair->cone->count);
  for (int strict = 1; strict >= 0; strict--) {
    Comparison sign = {term, relation_towards(side, strict), Q_ZERO, board->terms.one};
    Plane goal = {side, term == pair->right, strict, Q_ZERO, NULL};
    if (relation_implies(board_sign(board, term), sign.relation))
      return NULL;
    if (find_support(&planes, &goal, &support))
      return combine(board, &planes, support, &goal, sign);
  }
  return NULL;
}

// Finds the one or two constant bounds that give the inequality, and returns their number, or 0.
static uint32_t find_bounds(Board *board, Comparison goal, const Step *bounds[2]) {
  int side = relation_side(goal.relation);
  const Fact *left = named_bound(board_named(board, goal.left), side);
  if (!left)
    return 0;
  bounds[0] = left->step;
  bool strict = relation_is_strict(left->step->comparison.relation);
  Q needed = goal.scalar;
  if (goal.right->op != TERM_ONE) {
    const Fact *right = named_bound(board_named(board, goal.right), -side * q_sign(goal.scalar));
    if (!right)
      return 0;
    bounds[1] = right->step;
    strict |= relation_is_strict(right->step->comparison.relation);
    needed = q_mul(&board->scratch, needed, right->step->comparison.scalar);
  }
  int room = side * q_compare(left->step->comparison.scalar, needed);
  if (room < 0 || (room == 0 && !strict && relation_is_strict(goal.relation)))
    return 0;
  return goal.right->op == TERM_ONE ? 1 : 2;
}

static bool implies_inequality(Board *board, const Pair *pair, Comparison goal) {
  const Step *bounds[2];
  if (pair && pair->cone && cone_implies(board, pair, pair->cone->facts, pair->cone->count, goal))
    return true;
  return find_bounds(board, goal, bounds) > 0;
}

static const Step *derive_inequality(Board *board, const Pair *pair, Comparison goal) {
  Planes planes;
  Support support;
  Plane plane = plane_of(goal);
  if (pair && pair->cone) {
    gather(board, &planes, pair, pair->cone->facts, pair->cone->count);
    if (find_support(&planes, &plane, &support))
      return combine(board, &planes, support, &plane, goal);
  }
  const Step *bounds[2] = {NULL, NULL};
  uint32_t count = find_bounds(board, goal, bounds);
  assert(count > 0);
  if (count == 1 && bounds[0]->comparison.relation == goal.relation &&
      q_equal(bounds[0]->comparison.scalar, goal.scalar))
    return bounds[0];
  Q weights[] = {q_small(plane.side), q_signed(&board->scratch, -plane.side, goal.scalar), Q_ZERO};
  weights[count] = q_small(-plane.side);
  return step_fact(&board->steps, RULE_LINEAR, &goal, bounds, count, weights);
}

const Fact *pair_find_equation(Board *board, const Pair *pair, Q scalar) {
  const Fact *bound = pair->right->op == TERM_ONE ? board_named(board, pair->left)->lower : NULL;
  uint32_t count = bound ? 1 : pair->cone ? pair->cone->count : 0;
  for (uint32_t i = 0; i < count; i++) {
    const Fact *fact = bound ? bound : pair->cone->facts[i];
    if (fact->step->comparison.relation == REL_EQ && q_equal(fact->step->comparison.scalar, scalar))
      return fact;
  }
  return NULL;
}

static const Fact *find_disequality(const Pair *pair, Q scalar) {
  const Fact *fact = pair ? pair->disequalities : NULL;
  while (fact && !q_equal(fact->step->comparison.scalar, scalar))
    fact = fact->next_disequality;
  return fact;
}

static Comparison with_relation(Comparison comparison, Relation relation) {
  comparison.relation = relation;
  return comparison;
}

bool board_implies(Board *board, Comparison goal) {
  board_spend(board, 3);
  if (goal.left->op == TERM_ONE)
    return comparison_of_numbers_holds(goal);
  const Pair *pair = board_find_pair(board, goal.left, goal.right);
  if (goal.relation == REL_EQ)
    return implies_inequality(board, pair, with_relation(goal, REL_LE)) &&
           implies_inequality(board, pair, with_relation(goal, REL_GE));
  if (goal.relation == REL_NE)
    return find_disequality(pair, goal.scalar) ||
           implies_inequality(board, pair, with_relation(goal, REL_LT)) ||
           implies_inequality(board, pair, with_relation(goal, REL_GT));
  return implies_inequality(board, pair, goal);
}

bool board_knows(Board *board, Scaled a, Relation relation, Scaled b) {
  return board_implies(board, comparison_of(&board->terms, a, relation, b));
}

const Step *board_derive(Board *board, Comparison goal) {
  const Pair *pair = board_find_pair(board, goal.left, goal.right);
  if (goal.relation == REL_EQ) {
    const Fact *equation = pair ? pair_find_equation(board, pair, goal.scalar) : NULL;
    if (equation)
      return equation->step;
    const Step *below = derive_inequality(board, pair, with_relation(goal, REL_LE));
    const Step *above = derive_inequality(board, pair, with_relation(goal, REL_GE));
    return step_fact(&board->steps, RULE_ORDER, &goal, (const Step *[]){below, above}, 2, NULL);
  }
  if (goal.relation == REL_NE) {
    const Fact *disequality = find_disequality(pair, goal.scalar);
    if (disequality)
      return disequality->step;
    bool less = implies_inequality(board, pair, with_relation(goal, REL_LT));
    const Step *strict =
        derive_inequality(board, pair, with_relation(goal, less ? REL_LT : REL_GT));
    return step_fact(&board->steps, RULE_ORDER, &goal, &strict, 1, NULL);
  }
  return derive_inequality(board, pair, goal);
}

const Step *board_derive_sign(Board *board, const Term *term) {
  Named *named = board_named(board, term);
  assert(named->sign != REL_ANY && term->op != TERM_ONE);
  if (!named->sign_step || named->sign_step->comparison.relation != named->sign) {
    const Step *step =
        board_derive(board, (Comparison){term, named->sign, Q_ZERO, board->terms.one});
    TRAIL_SET(&board->branch, named->sign_step, step);
  }
  return named->sign_step;
}
