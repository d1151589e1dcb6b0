// The search for a tree. A piece is tried by plain intervals, then by Taylor forms about its
// middle, and by one-sided forms at an end that is special or infinite. If none closes it, it is
// split.
#include <math.h>

#include "modules/boxes/box.h"
#include "modules/support/middle.h"

enum { MAX_DEPTH = 160, MAX_BITS = 512, MAX_TIES = 3, MAX_END_BITS = 300 };

static bool is_point(const End ends[2]) {
  return ends[0].finite && ends[1].finite && q_equal(ends[0].value, ends[1].value);
}

static bool is_bounded(const End ends[2]) {
  return ends[0].finite && ends[1].finite;
}

static Q middle_of(Arena *arena, const End ends[2]) {
  return interval_middle(arena, ends[0].finite ? &ends[0].value : NULL,
                         ends[1].finite ? &ends[1].value : NULL);
}

static void place_box(const Problem *problem, const Constraint *constraint, TermTape *tape,
                      const Box *box) {
  for (uint32_t v = 0; v < problem->variable_count; v++) {
    for (int end = 0; end < 2 && constraint->cells[v] != NO_CELL; end++) {
      const End *from = &box->ends[v][end];
      tape->tape.items[constraint->cells[v]].bounds[end] =
          (CellBound){from->finite, from->strict, from->value, false};
      tape->sources.items[constraint->cells[v]].bounds[end] = NULL;
    }
  }
}

// The result's range is gone on return.
static Enclosed evaluate(Problem *problem, TermTape *tape, Relation relation,
                         const Method *method) {
  ArenaMark mark = arena_mark(problem->work);
  Enclosed enclosed = term_tape_try(problem->work, tape, relation, method);
  arena_release(problem->work, mark);
  return enclosed;
}

static Relation relation_of(const Constraint *constraint) {
  return constraint->fact->comparison.relation;
}

static const Piece *try_method(Problem *problem, Constraint *constraint, const Method *method,
                               Enclosed *enclosed) {
  Arena *scratch = &problem->context->board->scratch;
  *enclosed = evaluate(problem, &constraint->tape, relation_of(constraint), method);
  if (enclosed->signs != REL_NEVER)
    return NULL;
  Piece *piece = ARENA_NEW(scratch, Piece);
  *piece = (Piece){.constraint = constraint,
                   .method = arena_copy(scratch, method, sizeof *method),
                   .premises = term_tape_premises(scratch, &constraint->tape)};
  return piece;
}

static const Piece *try_intervals(Problem *problem, Box *box) {
  for (uint32_t i = 0; i < problem->constraint_count; i++) {
    Constraint *constraint = &problem->constraints[i];
    Enclosed enclosed;
    if (!(box->live >> i & 1))
      continue;
    place_box(problem, constraint, &constraint->tape, box);
    const Piece *piece = try_method(problem, constraint, &(Method){.bits = box->bits}, &enclosed);
    if (piece)
      return piece;
    // The board's bounds on a side may be the comparison itself, and then prove nothing about it.
    if (VEC_LAST(constraint->tape.tape).signs_narrowed)
      continue;
    place_box(problem, constraint, &constraint->bare, box);
    if (relation_implies(
            evaluate(problem, &constraint->bare, REL_ANY, &(Method){.bits = box->bits}).signs,
            relation_of(constraint)))
      box->live &= ~(1U << i);
  }
  return NULL;
}

// The order grows with the depth: what is still open there has much to cancel, or little room.
static const Piece *try_centered(Problem *problem, Constraint *constraint, const Box *box,
                                 const Q *middles, double *spreads) {
  Method method = {.bits = box->bits};
  uint32_t variables[MAX_VARIABLES];
  for (uint32_t v = 0; v < problem->variable_count; v++) {
    if (constraint->cells[v] != NO_CELL && is_bounded(box->ends[v]) && !is_point(box->ends[v])) {
      variables[method.axis_count] = v;
      method.axes[method.axis_count++] = (Axis){.leaf = constraint->cells[v], .center = middles[v]};
    }
  }
  if (method.axis_count == 0)
    return NULL;
  uint32_t order = 2 + box->splits[variables[0]], most = box->bits > 64 ? 20 : 8;
  method.order = method.axis_count > 1 ? 2 : order < most ? order : most;
  Enclosed enclosed;
  const Piece *piece = try_method(problem, constraint, &method, &enclosed);
  for (uint32_t i = 0; i < method.axis_count; i++)
    spreads[variables[i]] += enclosed.spreads[i];
  return piece;
}

static const Piece *try_one_sided(Problem *problem, Constraint *constraint, Box *box, uint32_t v,
                                  int end) {
  End *at = &box->ends[v][end];
  const End *other = &box->ends[v][!end];
  int inward = end ? -1 : 1;
  if (!other->finite ||
      (at->finite ? !at->special || !at->strict : q_sign(other->value) != -inward))
    return NULL;
  uint32_t order = constraint->variable_count > 1 ? 3
                   : at->tries < 6                ? 4 + 2 * (uint32_t)at->tries
                                                  : 16;
  Method method = {.bits = box->bits, .order = order, .axis_count = 1};
  for (int stretch = 1;; stretch = constraint->stretch) {
    Enclosed enclosed;
    method.axes[0] = at->finite ? (Axis){constraint->cells[v], at->value, inward, stretch}
                                : (Axis){constraint->cells[v], Q_ZERO, -inward, -stretch};
    const Piece *piece = try_method(problem, constraint, &method, &enclosed);
    if (piece || stretch == constraint->stretch)
      return piece;
  }
}

static const Piece *try_forms(Problem *problem, Box *box, const Q *middles, double *spreads) {
  const Piece *piece = NULL;
  for (uint32_t i = 0; i < problem->constraint_count && !piece; i++) {
    Constraint *constraint = &problem->constraints[i];
    bool at_special = false;
    for (uint32_t k = 0; k < 2 * problem->variable_count && box->live >> i & 1 && !piece; k++) {
      if (constraint->cells[k / 2] == NO_CELL)
        continue;
      at_special |= box->ends[k / 2][k % 2].special;
      piece = try_one_sided(problem, constraint, box, k / 2, (int)k % 2);
    }
    if (!piece && box->live >> i & 1 &&
        !(at_special && problem->constraint_count + problem->variable_count == 2))
      piece = try_centered(problem, constraint, box, middles, spreads);
  }
  return piece;
}

static void pin(Box *box, uint32_t variable, Q value) {
  box->ends[variable][0] = box->ends[variable][1] = (End){.finite = true, .value = value};
}

// Whether the search is hopeless: every comparison holds at the middle, or one is tight there, as
// it was elsewhere, beyond any precision. Raises the box's precision to what tells.
static bool probe_middle(Problem *problem, Box *box, const Q *middles) {
  Box point = *box;
  bool all_hold = true;
  for (uint32_t v = 0; v < problem->variable_count; v++)
    pin(&point, v, middles[v]);
  for (uint32_t i = 0; i < problem->constraint_count && all_hold; i++) {
    Constraint *constraint = &problem->constraints[i];
    if (!(box->live >> i & 1))
      continue;
    place_box(problem, constraint, &constraint->bare, &point);
    uint32_t bits = box->bits, most = problem->variable_count ? MAX_BITS : TAPE_MAX_BITS;
    Enclosed enclosed = evaluate(problem, &constraint->bare, REL_ANY, &(Method){.bits = bits - 12});
    while (enclosed.is_defined && enclosed.signs == REL_ANY && bits < most &&
           context_has_time(problem->context))
      enclosed = evaluate(problem, &constraint->bare, REL_ANY, &(Method){.bits = (bits *= 2) - 12});
    bool is_tie = enclosed.is_defined && enclosed.signs == REL_ANY;
    problem->ties += is_tie;
    box->bits = is_tie ? box->bits : bits;
    all_hold = relation_implies(enclosed.signs, relation_of(constraint));
  }
  problem->has_sample = all_hold;
  memcpy(problem->sample, middles, problem->variable_count * sizeof *middles);
  return all_hold || problem->ties >= MAX_TIES;
}

static bool is_special(Problem *problem, const Box *box, uint32_t variable, Q value) {
  Box face = *box;
  pin(&face, variable, value);
  for (uint32_t i = 0; i < problem->constraint_count; i++) {
    Constraint *constraint = &problem->constraints[i];
    if (!(box->live >> i & 1) || constraint->cells[variable] == NO_CELL ||
        q_bits(value) > (constraint->variable_count == 1 ? 8 : 1))
      continue;
    place_box(problem, constraint, &constraint->bare, &face);
    Enclosed enclosed = evaluate(problem, &constraint->bare, REL_ANY, &(Method){.bits = box->bits});
    if (enclosed.signs == REL_EQ || !enclosed.is_defined)
      return true;
  }
  return false;
}

static const Piece *search(Problem *problem, Box *box);

static const Piece *split(Problem *problem, const Box *box, uint32_t variable, int side, Q point,
                          bool special) {
  Piece piece = {.variable = variable, .side = side, .point = point};
  Box *part = arena_alloc(problem->work, sizeof *part);
  for (int child = 0; child < 2; child++) {
    *part = *box;
    part->depth++;
    part->splits[variable]++;
    for (uint32_t k = 0; k < 2; k++)
      part->ends[variable][k].tries++;
    part->ends[variable][(side < 0) != child] =
        (End){.finite = true, .strict = !child, .special = special, .value = point};
    ArenaMark mark = arena_mark(problem->work);
    piece.children[child] = search(problem, part);
    arena_release(problem->work, mark);
    if (!piece.children[child])
      return NULL;
  }
  return arena_copy(&problem->context->board->scratch, &piece, sizeof piece);
}

// Mostly the variable that accounts for most of the width; now and then the least split, in case
// it is another comparison that must fail.
static uint32_t choose_variable(const Problem *problem, const Box *box, const double *spreads) {
  uint32_t best = MAX_VARIABLES;
  bool by_spread = box->depth % 4 != 3;
  for (uint32_t v = 0; v < problem->variable_count; v++)
    by_spread = by_spread && is_bounded(box->ends[v]) && isfinite(spreads[v]);
  for (uint32_t v = 0; v < problem->variable_count; v++) {
    bool matters = false;
    for (uint32_t i = 0; i < problem->constraint_count; i++)
      matters |= box->live >> i & 1 && problem->constraints[i].cells[v] != NO_CELL;
    if (matters && !is_point(box->ends[v]) &&
        (best == MAX_VARIABLES ||
         (by_spread ? spreads[v] > spreads[best] : box->splits[v] < box->splits[best])))
      best = v;
  }
  return best;
}

static const Piece *search(Problem *problem, Box *box) {
  Arena *scratch = &problem->context->board->scratch;
  if (scratch->heap->budget->work >= problem->work_limit || box->depth > MAX_DEPTH)
    return NULL;
  const Piece *piece = try_intervals(problem, box);
  if (piece)
    return piece;
  // A one-sided form says nothing at its center, so that point is split off.
  for (uint32_t k = 0; k < 2 * problem->variable_count; k++) {
    const End *end = &box->ends[k / 2][k % 2];
    if (end->special && !end->strict && !is_point(box->ends[k / 2]))
      return split(problem, box, k / 2, k % 2 ? -1 : 1, end->value, true);
  }
  Q middles[MAX_VARIABLES];
  double spreads[MAX_VARIABLES] = {0};
  for (uint32_t v = 0; v < problem->variable_count; v++)
    middles[v] = middle_of(scratch, box->ends[v]);
  uint32_t bits = box->bits;
  if ((problem->variable_count <= 1 || box->depth % 3 == 0) && probe_middle(problem, box, middles))
    return NULL;
  piece = box->bits > bits ? try_intervals(problem, box) : NULL;
  piece = piece ? piece : try_forms(problem, box, middles, spreads);
  uint32_t variable = choose_variable(problem, box, spreads);
  if (piece || variable == MAX_VARIABLES || q_bits(middles[variable]) > MAX_END_BITS)
    return piece;
  return split(problem, box, variable, -1, middles[variable],
               is_special(problem, box, variable, middles[variable]));
}

const Piece *boxes_search(Problem *problem, Box box) {
  for (uint32_t k = 0; k < 2 * problem->variable_count; k++) {
    End *end = &box.ends[k / 2][k % 2];
    end->special = end->finite && is_special(problem, &box, k / 2, end->value);
  }
  return search(problem, &box);
}
