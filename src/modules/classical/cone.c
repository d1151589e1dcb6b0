// Difference substitution. A cone has as many coordinates as there are variables, counting the 1
// that makes the denial homogeneous, and each is a linear form known to be at least 0. It is split
// by comparing two coordinates, and their difference takes the place of the larger: first along the
// order of the variables and the linear facts, then wherever it helps most. A cone is done once the
// coefficients of some fact's negative are at least 0, after AM-GM.
//
// The same walk runs twice, and makes steps only the second time, when it is known to succeed.
#include "modules/classical/centre.h"
#include "modules/classical/means.h"
#include "modules/classical/problem.h"
#include "modules/classical/split.h"

enum { MAX_ROWS = 48, MAX_SIDES = 3, MAX_DEPTH = 28, MAX_LEAVES = 1500, MAX_ORDERED = 5 };
enum { STEP_ALLOWANCE = 12 }; // making the steps may cost this many times the work of a call

// The negative of a fact; or, without one, the difference of two variables.
typedef struct {
  const Known *fact;
  Homogeneous form;
} Row;

// A cone; the blackboard has that name for its own.
typedef struct {
  Known coordinates[MAX_COORDINATES]; // REL_ANY until the sign is split on
  Row *rows;                          // the denial first
  uint32_t depth;
  History history;
} Chamber;

typedef struct {
  Problem *problem;
  Arena *arena;
  Coordinates axes; // of the first cone
  uint32_t dimension, row_count;
  bool makes_steps;
  uint32_t leaves;
  uint64_t step_work; // an estimate
  const Step *contradiction;
} Walk;

static bool close_cone(Walk *walk, Chamber *cone);

// Leaves

// The shortest come first, which is the cheapest order to multiply them out in.
static void add_powers(Walk *walk, const Chamber *cone, Summand *summand, const Degrees *powers) {
  for (uint32_t k = 0; k < walk->dimension; k++) {
    KnownPower power = {&cone->coordinates[k], powers->of[k]};
    if (!power.exponent || poly_is_constant(power.known->poly))
      continue;
    VEC_ADD(walk->arena, summand->powers, power);
    KnownPower *place = &VEC_LAST(summand->powers);
    for (; place > summand->powers.items && place[-1].known->poly.count > power.known->poly.count;
         place--)
      place[0] = place[-1];
    *place = power;
  }
}

static void add_mean(Walk *walk, const Chamber *cone, const Lattice *lattice, Mean mean,
                     Summands *summands) {
  Ring *ring = walk->problem->ring;
  Poly ends[] = {poly_constant(ring, mean.ratio), poly_constant(ring, Q_ONE)};
  Degrees common, halves[2];
  lattice_halve(lattice, mean.high, mean.low, &common, halves);
  for (int side = 0; side < 2; side++)
    for (uint32_t k = 0; k < walk->dimension; k++)
      ends[side] = poly_multiply(ring, ends[side],
                                 poly_power(ring, cone->coordinates[k].poly, halves[side].of[k]));
  Summand *summand = summands_add(ring, summands, poly_constant(ring, mean.weight), NULL, NULL);
  summand->square = poly_subtract(ring, ends[0], ends[1]);
  add_powers(walk, cone, summand, &common);
}

// The fact is the negative of a sum of products of the coordinates, some of them times squares.
static const Step *leaf_step(Walk *walk, const Chamber *cone, Row row, Means means) {
  Ring *ring = walk->problem->ring;
  const Lattice *lattice = row.form.lattice;
  Summands summands = {0};
  summands_add_scaled(ring, &summands, 1, row.fact);
  for (uint32_t i = 0; i < means.count; i++)
    add_mean(walk, cone, lattice, means.items[i], &summands);
  for (uint32_t place = 0; place < lattice->size; place++)
    if (!q_is_zero(row.form.of[place]))
      add_powers(walk, cone,
                 summands_add(ring, &summands, poly_constant(ring, row.form.of[place]), NULL, NULL),
                 &lattice->monomials[place]);
  return identity_step(walk->problem->steps, ring, NULL, summands);
}

static bool has_positive_monomial(const Walk *walk, const Chamber *cone, Homogeneous form) {
  for (uint32_t place = 0; place < form.lattice->size; place++) {
    bool positive = q_sign(form.of[place]) > 0;
    for (uint32_t k = 0; k < walk->dimension && positive; k++)
      positive = !form.lattice->monomials[place].of[k] || cone->coordinates[k].relation == REL_GT;
    if (positive)
      return true;
  }
  return false;
}

// Multiplying out a monomial costs about as much as the coordinates are long.
static uint64_t leaf_work(const Walk *walk, const Chamber *cone, Homogeneous form) {
  uint64_t length = 0, size = form.lattice->size;
  for (uint32_t k = 0; k < walk->dimension; k++)
    length += cone->coordinates[k].poly.count;
  uint64_t each = length <= walk->dimension ? 0 : length / 2 < walk->dimension ? size : 8 * size;
  return form_count(form, 1) * (200 + 3 * each);
}

// Whether the row, from which the means have been subtracted, is a contradiction.
static bool finish(Walk *walk, const Chamber *cone, Row row, Means means) {
  if (row.fact->relation != REL_GT && !has_positive_monomial(walk, cone, row.form))
    return false;
  walk->leaves++;
  walk->step_work += leaf_work(walk, cone, row.form);
  if (walk->makes_steps)
    walk->contradiction = leaf_step(walk, cone, row, means);
  return true;
}

static bool is_leaf(Walk *walk, const Chamber *cone) {
  for (uint32_t r = walk->row_count; r-- > 0;) {
    Row row = cone->rows[r];
    Means means = {0};
    if (!row.fact)
      continue;
    row.form = form_copy(walk->arena, row.form);
    if (means_greedily(walk->arena, row.form, &means) && finish(walk, cone, row, means))
      return true;
  }
  return false;
}

// Whether some edge of the cone satisfies the denial, and every other fact at least weakly.
static bool has_solution(const Walk *walk, const Chamber *cone) {
  for (uint32_t k = 0; k < walk->dimension; k++) {
    bool solves = true;
    for (uint32_t r = 0; r < walk->row_count && solves; r++) {
      Homogeneous form = cone->rows[r].form;
      solves = !cone->rows[r].fact || q_sign(form.of[lattice_corner(form.lattice, k)]) < (r > 0);
    }
    if (solves)
      return true;
  }
  return false;
}

// Splits

static Chamber cone_copy(Walk *walk, const Chamber *cone) {
  Chamber copy = *cone;
  copy.depth++;
  copy.rows = arena_copy(walk->arena, cone->rows, walk->row_count * sizeof(Row));
  for (uint32_t r = 0; r < walk->row_count; r++)
    copy.rows[r].form = form_copy(walk->arena, cone->rows[r].form);
  return copy;
}

// `side` says that u_i - ratio * u_j, or if `below` its negative, is at least 0.
static bool close_side(Walk *walk, const Chamber *cone, Split split, bool below, Known side) {
  ArenaMark mark = arena_mark(walk->arena);
  Chamber part = cone_copy(walk, cone);
  if (below && split.i != split.j) {
    split = (Split){split.j, split.i, q_inverse(walk->arena, split.ratio)};
    side = known_scaled(walk->problem->ring, split.ratio, side);
  }
  part.coordinates[split.i] = side;
  for (uint32_t r = 0; r < walk->row_count; r++) {
    if (split.i != split.j)
      form_shift(walk->arena, part.rows[r].form, split.i, split.j, split.ratio);
    else if (below)
      form_reflect(walk->arena, part.rows[r].form, split.i);
  }
  bool closed = close_cone(walk, &part) && (!walk->makes_steps || walk->contradiction);
  arena_release(walk->arena, mark);
  return closed;
}

// The strict side is the one that would otherwise lose a strict coordinate.
static bool close_both(Walk *walk, const Chamber *cone, Split split) {
  Ring *ring = walk->problem->ring;
  Poly difference =
      poly_add_scaled(ring, cone->coordinates[split.i].poly, q_neg(ring->arena, split.ratio),
                      cone->coordinates[split.j].poly);
  bool is_strict = cone->coordinates[split.i].relation == REL_GT;
  Known side = {difference, is_strict ? REL_GT : REL_GE, NULL, Q_ONE};
  if (poly_is_constant(difference))
    return false;
  if (walk->makes_steps)
    side = known_assume(walk->problem->steps, ring, difference, side.relation);
  if (!close_side(walk, cone, split, false, side))
    return false;
  if (!walk->makes_steps)
    side = (Known){poly_scale(ring, Q_MINUS_ONE, difference), is_strict ? REL_GE : REL_GT, NULL,
                   Q_ONE};
  else if (!known_refute(walk->problem->steps, ring, &side, walk->contradiction))
    return true;
  return close_side(walk, cone, split, true, side);
}

// Where a linear row with both signs is 0 on an edge.
static Split crossing(Walk *walk, Homogeneous form) {
  Split split = {0};
  for (uint32_t k = 0; k < walk->dimension; k++) {
    split.i = q_sign(form.of[k]) < 0 ? k : split.i;
    split.j = q_sign(form.of[k]) > 0 ? k : split.j;
  }
  split.ratio = q_div(walk->arena, form.of[split.j], q_neg(walk->arena, form.of[split.i]));
  return split;
}

// A linear fact that bounds one coordinate by the others takes its place, with no split.
static bool apply_fact(Walk *walk, Chamber *cone) {
  for (uint32_t r = 1; r < walk->row_count; r++) {
    Row row = cone->rows[r];
    if (!row.fact || row.form.lattice->degree != 1 || form_count(row.form, -1) != 1 ||
        !form_count(row.form, 1))
      continue;
    while (form_count(row.form, 1)) {
      Split split = crossing(walk, row.form);
      cone->coordinates[split.i] = known_scaled(
          walk->problem->ring, q_div(walk->arena, Q_MINUS_ONE, row.form.of[split.i]), *row.fact);
      for (uint32_t k = 0; k < walk->row_count; k++)
        form_shift(walk->arena, cone->rows[k].form, split.i, split.j, split.ratio);
    }
    return true;
  }
  return false;
}

// The shortest linear row that has both signs.
static bool choose_plane(Walk *walk, const Chamber *cone, Split *split) {
  uint32_t shortest = UINT32_MAX;
  for (uint32_t r = 1; r < walk->row_count; r++) {
    Homogeneous form = cone->rows[r].form;
    if (form.lattice->degree != 1)
      continue;
    uint32_t above = form_count(form, 1), below = form_count(form, -1);
    if (above && below && above + below < shortest) {
      shortest = above + below;
      *split = crossing(walk, form);
    }
  }
  return shortest != UINT32_MAX;
}

static uint32_t negative_corners(Homogeneous form) {
  uint32_t count = 0;
  for (uint32_t k = 0; k < form.lattice->dimension; k++)
    count += q_sign(form.of[lattice_corner(form.lattice, k)]) < 0;
  return count;
}

// Aims at the inequality that fails on the fewest edges of the cone; the denial, among equals.
static Split choose_split(Walk *walk, Chamber *cone) {
  Homogeneous target = cone->rows[0].form;
  for (uint32_t r = 1; r < walk->row_count; r++) {
    Homogeneous form = cone->rows[r].form;
    if (form.lattice->degree > 1 && negative_corners(form) < negative_corners(target))
      target = form;
  }
  Split split = split_choose(walk->arena, target, &cone->history);
  cone->history.uses[split.i][split.j]++;
  return split;
}

static bool close_cone(Walk *walk, Chamber *cone) {
  Problem *problem = walk->problem;
  if (!walk->makes_steps &&
      (!problem_has_time(problem) || cone->depth > MAX_DEPTH || walk->leaves > MAX_LEAVES ||
       walk->step_work > STEP_ALLOWANCE * (uint64_t)problem->context->effort.work))
    return false;
  for (uint32_t k = 0; k < walk->dimension; k++)
    if (cone->coordinates[k].relation == REL_ANY)
      return close_both(walk, cone, (Split){k, k, Q_ZERO});
  do {
    if (is_leaf(walk, cone))
      return true;
  } while (apply_fact(walk, cone));
  if (walk->dimension < 2 || has_solution(walk, cone))
    return false;
  Split split;
  if (!choose_plane(walk, cone, &split))
    split = choose_split(walk, cone);
  return close_both(walk, cone, split);
}

// The first cone

static bool add_row(Walk *walk, Chamber *cone, const Known *fact, Poly p) {
  const Lattice *lattice =
      walk->row_count < MAX_ROWS ? lattice_new(walk->arena, walk->dimension, poly_degree(p)) : NULL;
  if (!lattice)
    return false;
  Homogeneous form =
      form_of(walk->arena, lattice, poly_scale(walk->problem->ring, Q_MINUS_ONE, p), &walk->axes);
  for (uint32_t k = 0; k < walk->axes.count; k++)
    if (q_sign(cone->coordinates[k].poly.items[0].coefficient) < 0)
      form_reflect(walk->arena, form, k);
  cone->rows[walk->row_count++] = (Row){fact, form};
  return true;
}

// Adds the inequalities that fit. Returns whether a linear one was left out for want of the 1.
static bool add_facts(Walk *walk, Chamber *cone, Knowns facts, uint32_t *room) {
  const Known *denial = cone->rows[0].fact;
  uint64_t variables = poly_variables(denial->poly);
  bool wants_one = false;
  for (uint32_t i = facts.count; i-- > 0;) {
    const Known *fact = &facts.items[i];
    bool is_linear = poly_degree(fact->poly) == 1;
    if (relation_side(fact->relation) <= 0 || fact->step == denial->step || fact->poly.count < 2 ||
        (!is_linear && (!*room || fact->poly.count > denial->poly.count)) ||
        poly_variables(fact->poly) & ~variables)
      continue;
    if (walk->dimension == walk->axes.count && !poly_is_homogeneous(fact->poly))
      wants_one |= is_linear;
    else if (add_row(walk, cone, fact, fact->poly) && !is_linear)
      --*room;
  }
  return wants_one;
}

// The variables are compared in the units of their values at the centre.
static void add_order(Walk *walk, Chamber *cone) {
  Ring *ring = walk->problem->ring;
  Q centre[RING_MAX_VARIABLES] = {0};
  Poly scaled[MAX_COORDINATES];
  centre_find(ring, cone->rows[0].fact->poly, centre);
  for (uint32_t j = 0; j < walk->dimension; j++) {
    Q unit = j < walk->axes.count ? centre[walk->axes.variables[j]] : Q_ONE;
    scaled[j] = poly_scale(ring, q_inverse(ring->arena, unit), cone->coordinates[j].poly);
    for (uint32_t i = 0; i < j; i++)
      add_row(walk, cone, NULL, poly_subtract(ring, scaled[i], scaled[j]));
  }
}

static const Step *walk_twice(Walk *walk, const Chamber *cone) {
  Chamber trial = cone_copy(walk, cone), final = cone_copy(walk, cone);
  if (!close_cone(walk, &trial))
    return NULL;
  walk->makes_steps = true;
  return close_cone(walk, &final) ? walk->contradiction : NULL;
}

static const Step *refute_in(Problem *problem, const Known *denial, bool with_one) {
  Ring *ring = problem->ring;
  Walk walk = {.problem = problem, .arena = ring->arena};
  Row rows[MAX_ROWS];
  Chamber cone = {.rows = rows};
  if (!coordinates_of(denial->poly, with_one, &walk.axes))
    return NULL;
  for (uint32_t k = 0; k < walk.axes.count; k++) {
    uint32_t variable = walk.axes.variables[k];
    cone.coordinates[k] = problem->signs[variable]
                              ? *problem->signs[variable]
                              : (Known){poly_variable(ring, variable, 1), REL_ANY, NULL, Q_ONE};
  }
  cone.coordinates[walk.axes.count] = (Known){poly_constant(ring, Q_ONE), REL_GT, NULL, Q_ONE};
  walk.dimension = walk.axes.dimension;
  if (!add_row(&walk, &cone, denial, denial->poly))
    return NULL;
  uint32_t room = MAX_SIDES;
  add_facts(&walk, &cone, problem->sides, &room);
  bool wants_one = add_facts(&walk, &cone, problem->facts, &room);
  if (walk.dimension <= MAX_ORDERED)
    add_order(&walk, &cone);
  const Step *contradiction = walk_twice(&walk, &cone);
  return contradiction || !wants_one ? contradiction : refute_in(problem, denial, true);
}

const Step *cone_refute(Problem *problem, Known denial) {
  ArenaMark mark = arena_mark(problem->ring->arena);
  const Step *contradiction = refute_in(problem, &denial, !poly_is_homogeneous(denial.poly));
  arena_release(problem->ring->arena, mark);
  return contradiction;
}
