// The tangent-line trick. The denial, with its quotients still in it, is a sum of parts in a few
// variables each. Each part is proved to lie below its tangent at the centre, which takes no common
// denominator, and what is left of the denial is the sum of the tangents.
#include "modules/classical/centre.h"
#include "modules/classical/problem.h"
#include "modules/support/fractions.h"

enum { MIN_PARTS = 3, MAX_NESTING = 4, MAX_TANGENT_DEGREE = 4, MAX_BITS = 2000 };

// A value at the centre, and the slopes there as a linear form.
typedef struct {
  Q value;
  Poly slope;
  uint64_t leaves; // the variables that it depends on
} Jet;

typedef struct {
  Poly poly;
  Jet jet;
} Part;

typedef VEC(Part) Parts;

static bool jet_of_poly(Ring *ring, Poly p, Q centre, uint32_t nesting, Jet *jet);

static bool jet_of_argument(Ring *ring, Scaled argument, Q centre, uint32_t nesting, Jet *jet) {
  Poly p = poly_of(ring, argument);
  return !ring->overflowed && nesting < MAX_NESTING &&
         jet_of_poly(ring, p, centre, nesting + 1, jet);
}

static Jet jet_product(Ring *ring, Jet a, Jet b) {
  return (Jet){q_mul(ring->arena, a.value, b.value),
               poly_add_scaled(ring, poly_scale(ring, b.value, a.slope), a.value, b.slope),
               a.leaves | b.leaves};
}

// False where it is not smooth or not rational.
static bool jet_of_variable(Ring *ring, uint32_t variable, Q centre, uint32_t nesting, Jet *jet) {
  Arena *arena = ring->arena;
  const Term *term = ring->variables[variable];
  Jet a, b;
  if (term->op != TERM_QUOTIENT && term->op != TERM_ROOT) {
    *jet = (Jet){centre, poly_variable(ring, variable, 1), (uint64_t)1 << variable};
    return true;
  }
  if (!jet_of_argument(ring, term->args[0], centre, nesting, &a) ||
      !jet_of_argument(ring, term->args[1], centre, nesting, &b) || q_is_zero(b.value))
    return false;
  if (term->op == TERM_QUOTIENT) {
    Q inverse = q_inverse(arena, b.value), rate = q_neg(arena, q_mul(arena, inverse, inverse));
    *jet = jet_product(ring, a, (Jet){inverse, poly_scale(ring, rate, b.slope), b.leaves});
    return true;
  }
  Q root;
  if (q_sign(a.value) <= 0 || !q_exact_root(arena, a.value, b.value, &root))
    return false;
  Q rate = q_div(arena, root, q_mul(arena, a.value, b.value));
  *jet = (Jet){root, poly_scale(ring, rate, a.slope), a.leaves};
  return true;
}

static Jet jet_sum(Ring *ring, Jet a, Jet b) {
  return (Jet){q_add(ring->arena, a.value, b.value), poly_add(ring, a.slope, b.slope),
               a.leaves | b.leaves};
}

static bool jet_of_poly(Ring *ring, Poly p, Q centre, uint32_t nesting, Jet *jet) {
  *jet = (Jet){0};
  for (uint32_t i = 0; i < p.count; i++) {
    Jet product = {.value = p.items[i].coefficient}, factor;
    for (uint32_t k = 0; k < ring->variable_count; k++) {
      uint32_t exponent = p.items[i].exponents.of[k];
      if (exponent && !jet_of_variable(ring, k, centre, nesting, &factor))
        return false;
      for (; exponent && q_bits(product.value) <= MAX_BITS; exponent--)
        product = jet_product(ring, product, factor);
      if (exponent)
        return false;
    }
    *jet = jet_sum(ring, *jet, product);
  }
  return true;
}

// Monomials that depend on the same variables make one part. Those that depend on none or on all
// are in no part.
static Parts find_parts(Ring *ring, Poly p, Q centre, uint64_t leaves) {
  Parts parts = {0};
  for (uint32_t i = 0; i < p.count; i++) {
    Part part = {.poly = {&p.items[i], 1}};
    if (!jet_of_poly(ring, part.poly, centre, 0, &part.jet))
      return (Parts){0};
    uint32_t place = 0;
    while (place < parts.count && parts.items[place].jet.leaves != part.jet.leaves)
      place++;
    if (place < parts.count)
      parts.items[place] = (Part){poly_add(ring, parts.items[place].poly, part.poly),
                                  jet_sum(ring, parts.items[place].jet, part.jet)};
    else if (part.jet.leaves && part.jet.leaves != leaves)
      VEC_ADD(ring->arena, parts, part);
  }
  return parts;
}

// The tangent is linear in the variables' powers of this degree.
static Poly tangent_of(Ring *ring, Jet jet, Q centre, uint32_t degree) {
  Arena *arena = ring->arena;
  Q power = q_power(arena, centre, q_small((int)degree));
  Q scale = q_div(arena, centre, q_mul(arena, power, q_small((int)degree)));
  Poly tangent = poly_constant(ring, jet.value);
  for (uint32_t i = 0; i < jet.slope.count; i++) {
    Monomial alone = {Q_ONE, jet.slope.items[i].exponents};
    Poly variable = poly_power(ring, poly_monomial(ring, alone), degree);
    tangent = poly_add_scaled(ring, tangent, q_mul(arena, scale, jet.slope.items[i].coefficient),
                              poly_subtract(ring, variable, poly_constant(ring, power)));
  }
  return tangent;
}

// For a Known that may have quotients.
static const Step *refute_cleared(Problem *problem, Known denial) {
  Ring *ring = problem->ring, own = ring_make(ring->terms, ring->max_size);
  Cleared cleared = fractions_clear(problem->context, &own, (StepList){&denial.step, 1, 1});
  if (cleared.contradiction || cleared.knowns.count != 1)
    return cleared.contradiction;
  return known_of(ring, cleared.knowns.items[0].step, &denial) ? problem_refute(problem, denial)
                                                               : NULL;
}

static const Step *refute_by_parts(Problem *problem, Known denial, Parts parts, Q centre,
                                   uint32_t degree) {
  Ring *ring = problem->ring;
  Poly one = poly_constant(ring, Q_ONE), rest = denial.poly;
  Summands summands = {0};
  summands_add(ring, &summands, one, &denial, NULL);
  for (uint32_t i = 0; i < parts.count; i++) {
    Poly gap = poly_subtract(ring, tangent_of(ring, parts.items[i].jet, centre, degree),
                             parts.items[i].poly);
    if (poly_is_constant(gap))
      continue;
    Known *below = ARENA_NEW(ring->arena, Known);
    *below = known_assume(problem->steps, ring, gap, REL_LT);
    const Step *contradiction = refute_cleared(problem, *below);
    if (!contradiction || !known_refute(problem->steps, ring, below, contradiction))
      return contradiction;
    summands_add(ring, &summands, one, below, NULL);
    rest = poly_add(ring, rest, gap);
  }
  if (poly_is_constant(rest))
    return identity_step(problem->steps, ring, NULL, summands);
  Known tangents;
  return summands.count > 1 &&
                 problem_derive(problem, rest, denial.relation, summands, NULL, &tangents)
             ? refute_cleared(problem, tangents)
             : NULL;
}

// The parts need the variables' ranges, and not the constraint that these follow from.
static void add_bounds(Problem *problem, uint64_t leaves) {
  Ring *ring = problem->ring;
  for (uint32_t k = 0; k < ring->variable_count; k++) {
    const Fact *upper = board_named(problem->context->board, ring->variables[k])->upper;
    Known bound;
    if (has_variable(leaves, k) && upper && known_of(ring, upper->step, &bound))
      VEC_ADD(ring->arena, problem->sides, bound);
  }
}

// The variables of p, and of the quotients and roots in it in their place.
static uint64_t leaves_of(Ring *ring, Poly p, uint32_t nesting) {
  uint64_t variables = poly_variables(p), leaves = 0;
  for (uint32_t k = 0; k < ring->variable_count && nesting <= MAX_NESTING; k++) {
    const Term *term = ring->variables[k];
    if (!has_variable(variables, k))
      continue;
    if (term->op != TERM_QUOTIENT && term->op != TERM_ROOT)
      leaves |= (uint64_t)1 << k;
    else
      for (uint32_t i = 0; i < term->count; i++)
        leaves |= leaves_of(ring, poly_of(ring, term->args[i]), nesting + 1);
  }
  return leaves;
}

const Step *termwise_refute(Problem *problem, Known denial) {
  Ring *ring = problem->ring;
  uint64_t leaves = leaves_of(ring, denial.poly, 0);
  Q centre = Q_ONE;
  const Known *constraint = problem_centre(problem, leaves, &centre);
  Parts parts = find_parts(ring, denial.poly, centre, leaves);
  if (parts.count < MIN_PARTS || ring->overflowed)
    return NULL;
  Problem bounded = *problem;
  bounded.sides = (Knowns){0};
  add_bounds(&bounded, leaves);
  uint32_t degree = constraint ? poly_degree(constraint->poly) : 1;
  const Step *contradiction = refute_by_parts(&bounded, denial, parts, centre, 1);
  if (!contradiction && degree > 1 && degree <= MAX_TANGENT_DEGREE)
    contradiction = refute_by_parts(&bounded, denial, parts, centre, degree);
  return contradiction;
}
