// AM-GM with weights found by linear programming, for more variables than can be put in order. The
// program is offered the monomials near the denial's, and for each three of them in geometric
// progression the mean that is exact at the centre. Chains of these give any rational weights.
#include "modules/classical/centre.h"
#include "modules/classical/form.h"
#include "modules/classical/problem.h"
#include "modules/support/combination/combination.h"

enum { MAX_MONOMIALS = 800, MAX_REACH = 2 };

typedef struct {
  Problem *problem;
  Combination combination;
  Coordinates coordinates;
  const Lattice *lattice;
  Q centre[RING_MAX_VARIABLES];
  bool *is_near; // by place
} Program;

// Each exponent is within those of the form's monomials.
static bool *find_near(Arena *arena, Homogeneous form) {
  const Lattice *lattice = form.lattice;
  bool *is_near = ARENA_ARRAY(arena, bool, lattice->size);
  memset(is_near, true, lattice->size);
  for (uint32_t k = 0; k < lattice->dimension; k++) {
    uint32_t lowest = UINT32_MAX, highest = 0;
    for (uint32_t place = 0; place < lattice->size; place++) {
      uint32_t exponent = lattice->monomials[place].of[k];
      lowest = !q_is_zero(form.of[place]) && exponent < lowest ? exponent : lowest;
      highest = !q_is_zero(form.of[place]) && exponent > highest ? exponent : highest;
    }
    for (uint32_t place = 0; place < lattice->size; place++)
      is_near[place] &=
          lowest <= lattice->monomials[place].of[k] && lattice->monomials[place].of[k] <= highest;
  }
  return is_near;
}

// The monomial times the square, which may be 0 for none.
static void offer(Program *program, const Degrees *powers, Poly square) {
  Ring *ring = program->problem->ring;
  Summand summand = {.cofactor = poly_constant(ring, Q_ONE), .square = square};
  for (uint32_t k = 0; k < program->coordinates.count; k++)
    if (powers->of[k])
      VEC_ADD(
          ring->arena, summand.powers,
          (KnownPower){program->problem->signs[program->coordinates.variables[k]], powers->of[k]});
  combination_offer(&program->combination, summand, summand_value(ring, &summand));
}

static void offer_mean(Program *program, uint32_t high, uint32_t low) {
  Ring *ring = program->problem->ring;
  Degrees common, ends[2];
  if (lattice_halve(program->lattice, high, low, &common, ends) > MAX_REACH)
    return;
  Poly square = {0};
  for (int side = 0; side < 2; side++) {
    Monomial end = {.coefficient = Q_ONE};
    for (uint32_t k = 0; k < program->coordinates.count; k++) {
      end.exponents.of[program->coordinates.variables[k]] = ends[side].of[k];
      end.exponents.degree += ends[side].of[k];
    }
    Q value = poly_evaluate(ring, (Poly){&end, 1}, program->centre);
    end.coefficient = q_div(ring->arena, side ? Q_MINUS_ONE : Q_ONE, value);
    square = poly_add(ring, square, poly_monomial(ring, end));
  }
  offer(program, &common, square);
}

static void offer_around(Program *program, uint32_t middle) {
  const Lattice *lattice = program->lattice;
  offer(program, &lattice->monomials[middle], (Poly){0});
  board_spend(program->problem->context->board, middle / 2);
  for (uint32_t high = 0, low; high < middle; high++)
    if (program->is_near[high] && lattice_reflect(lattice, high, middle, &low) &&
        program->is_near[low])
      offer_mean(program, high, low);
}

const Step *weights_refute(Problem *problem, Known denial) {
  Ring *ring = problem->ring;
  Program program = {.problem = problem};
  if (!coordinates_of(denial.poly, !poly_is_homogeneous(denial.poly), &program.coordinates))
    return NULL;
  for (uint32_t k = 0; k < program.coordinates.count; k++)
    if (!problem_is_nonnegative(problem, program.coordinates.variables[k]))
      return NULL;
  program.lattice =
      lattice_new(ring->arena, program.coordinates.dimension, poly_degree(denial.poly));
  if (!program.lattice || program.lattice->size > MAX_MONOMIALS ||
      !problem_can_spend(problem, 1000 * (uint64_t)program.lattice->size))
    return NULL;
  centre_find(ring, denial.poly, program.centre);
  if (q_sign(poly_evaluate(ring, denial.poly, program.centre)) > 0)
    return NULL;
  program.is_near = find_near(
      ring->arena, form_of(ring->arena, program.lattice, denial.poly, &program.coordinates));
  program.combination = combination_make(problem->context->board, ring, (Knowns){&denial, 1, 1});
  Summands alone = {0};
  combination_offer(&program.combination, *summands_add_scaled(ring, &alone, 1, &denial),
                    denial.poly);
  for (uint32_t place = 0; place < program.lattice->size; place++)
    if (program.is_near[place])
      offer_around(&program, place);
  return combination_refute(&program.combination, problem->work_limit);
}
