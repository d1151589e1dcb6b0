// The boxes module: refutes a group of comparisons with elementary functions of a few variables, or
// of none, by branch and bound on enclosures.
#include "modules/boxes/box.h"
#include "modules/boxes/equations.h"
#include "modules/support/groups.h"
#include "proof/cases.h"
#include "term/order.h"

enum {
  ELEMENTARY = OPS_TRANSCENDENTAL | OP_BIT(TERM_PI) | OP_BIT(TERM_ROOT),
  FIRST_BITS = 64,
};

typedef struct {
  Arena work;
  Paged tried; // by the id of the tuple of a group's comparisons
} Boxes;

static bool is_fixed(const Named *named) {
  return named->lower && named->lower == named->upper;
}

// False if the constraint would bring in too many variables.
static bool find_variables(Problem *problem, Constraint *constraint) {
  uint32_t count = problem->variable_count;
  for (uint32_t v = 0; v < MAX_VARIABLES; v++)
    constraint->cells[v] = NO_CELL;
  for (uint32_t i = 0; i < constraint->tape.tape.count; i++) {
    const Cell *cell = &constraint->tape.tape.items[i];
    const Term *term = constraint->tape.sources.items[i].term;
    int64_t index = 0;
    if (cell->op == CELL_ROOT && q_to_int(cell->number, &index) && constraint->stretch % index &&
        constraint->stretch * index <= TAPE_MAX_STRETCH)
      constraint->stretch *= (int)index;
    if (cell->op != CELL_LEAF)
      continue;
    if (is_fixed(board_named(problem->context->board, term))) {
      constraint->bare.tape.items[i] = *cell;
      continue;
    }
    uint32_t v = 0;
    while (v < count && problem->variables[v] != term)
      v++;
    if (v == MAX_VARIABLES)
      return false;
    count += v == count;
    problem->variables[v] = term;
    constraint->cells[v] = i;
    constraint->variable_count++;
  }
  problem->variable_count = count;
  return true;
}

// An equation whose variable stands for its solution has nothing more to say.
static bool is_definition(const Constraint *constraint) {
  const Term *variable = equation_variable(constraint->fact->comparison);
  for (uint32_t i = 0; i < constraint->tape.definitions.count; i++)
    if (variable == constraint->tape.definitions.items[i]->comparison.right)
      return true;
  return false;
}

// Returns the operations in it, or 0 if it was not added.
static uint32_t add_constraint(Problem *problem, const Step *fact) {
  Board *board = problem->context->board;
  Constraint *constraint = &problem->constraints[problem->constraint_count];
  Scaled left = scaled(fact->comparison.left),
         right = {fact->comparison.scalar, fact->comparison.right};
  *constraint = (Constraint){.fact = fact, .stretch = 1};
  bool is_bound =
      term_is_variable(left.term) && scaled_is_number(right) && fact->comparison.relation != REL_NE;
  if (is_bound || !term_tape_make_solved(board, left, right, &constraint->tape))
    return 0;
  term_tape_make_solved(board, left, right, &constraint->bare);
  term_tape_give_known(board, &constraint->tape);
  if (is_definition(constraint) || !find_variables(problem, constraint))
    return 0;
  problem->constraint_count++;
  uint32_t ops = 0;
  for (uint32_t i = 0; i < constraint->tape.sources.count; i++)
    ops |= constraint->tape.sources.items[i].term
               ? OP_BIT(constraint->tape.sources.items[i].term->op)
               : 0;
  return ops;
}

static End end_of(const Fact *bound) {
  if (!bound)
    return (End){0};
  Comparison comparison = bound->step->comparison;
  return (End){.finite = true,
               .strict = relation_is_strict(comparison.relation),
               .value = comparison.scalar,
               .step = bound->step};
}

static const Step *refute_leaf(Problem *problem, const Piece *piece, const Box *box) {
  Board *board = problem->context->board;
  ArenaMark mark = arena_mark(&board->scratch);
  StepList premises = {0};
  for (uint32_t k = 0; k < 2 * problem->variable_count; k++)
    if (piece->constraint->cells[k / 2] != NO_CELL && box->ends[k / 2][k % 2].step)
      VEC_ADD(&board->scratch, premises, box->ends[k / 2][k % 2].step);
  for (uint32_t i = 0; i < piece->premises.count; i++)
    VEC_ADD(&board->scratch, premises, piece->premises.items[i]);
  VEC_ADD(&board->scratch, premises, piece->constraint->fact);
  const Step *step = term_tape_step(board, &piece->constraint->tape, piece->method, premises, NULL);
  arena_release(&board->scratch, mark);
  return step;
}

// Only the steps of the box's ends are kept up to date.
static const Step *refute(Problem *problem, const Piece *piece, Box *box) {
  Board *board = problem->context->board;
  if (piece->constraint)
    return refute_leaf(problem, piece, box);
  End *first = &box->ends[piece->variable][piece->side < 0],
      *second = &box->ends[piece->variable][piece->side > 0];
  const Step *saved[] = {first->step, second->step};
  Comparison beyond = {problem->variables[piece->variable], relation_towards(piece->side, true),
                       piece->point, board->terms.one};
  const Step *assumption = first->step = cases_assume(&board->steps, beyond);
  const Step *result =
      cases_refute(&board->steps, assumption, refute(problem, piece->children[0], box));
  first->step = saved[0];
  if (step_is_contradiction(result))
    return result;
  second->step = result;
  result = refute(problem, piece->children[1], box);
  second->step = saved[1];
  return result;
}

// What a lemma says about a function, its enclosure knows better; and the case of a split that a
// lemma suggested is on the board, as a bound. So only stated facts are constraints.
static StepList stated_facts(Board *board, const Group *group) {
  StepList stated = {0};
  for (uint32_t i = 0; i < group->facts.count; i++)
    if (fact_is_stated(board, group->facts.items[i]))
      VEC_ADD(&board->scratch, stated, group->facts.items[i]);
  return stated;
}

// A group is tried once for each set of comparisons, since splits that add none cannot help.
static bool is_new(Board *board, Boxes *boxes, StepList stated) {
  Literal *literals = ARENA_ARRAY(&board->scratch, Literal, stated.count);
  for (uint32_t i = 0; i < stated.count; i++)
    literals[i] = board->assignments.items[stated.items[i]->assignment - 1].literal;
  scaled_sort(literals, stated.count);
  const Term *key = term_tuple(&board->terms, literals, stated.count);
  bool *tried = PAGED_AT(board->heap, boxes->tried, bool, key->id);
  if (*tried)
    return false;
  TRAIL_SET(&board->branch, *tried, true);
  return true;
}

static const Step *refute_facts(Problem *problem, StepList stated) {
  Board *board = problem->context->board;
  uint32_t ops = 0;
  for (uint32_t i = 0; i < stated.count && problem->constraint_count < MAX_CONSTRAINTS; i++)
    ops |= add_constraint(problem, stated.items[i]);
  if (!(ops & ELEMENTARY))
    return NULL;
  Box box = {.live = (1U << problem->constraint_count) - 1, .bits = FIRST_BITS};
  for (uint32_t v = 0; v < problem->variable_count; v++)
    for (int end = 0; end < 2; end++)
      box.ends[v][end] =
          end_of(named_bound(board_named(board, problem->variables[v]), end ? -1 : 1));
  const Piece *tree = boxes_search(problem, box);
  if (tree)
    return refute(problem, tree, &box);
  for (uint32_t v = 0; v < problem->variable_count && problem->has_sample; v++)
    context_add_sample(problem->context, problem->variables[v], problem->sample[v]);
  return NULL;
}

// If an equation can be solved, the other modules have its solution first.
static const Step *refute_group(Context *context, void *state, const Group *group,
                                uint64_t work_limit) {
  Boxes *boxes = state;
  Board *board = context->board;
  StepList stated = stated_facts(board, group);
  uint64_t version = board_version(board);
  for (uint32_t i = 0; i < stated.count && group->ops & OPS_TRANSCENDENTAL; i++)
    equation_solve(context, stated.items[i]->comparison);
  if (board_version(board) != version || !is_new(board, boxes, stated))
    return NULL;
  Problem *problem = ARENA_NEW(&board->scratch, Problem);
  problem->context = context;
  problem->work = &boxes->work;
  problem->work_limit = work_limit;
  const Step *contradiction = refute_facts(problem, stated);
  arena_release(&boxes->work, (ArenaMark){0});
  return contradiction;
}

static void solve(Context *context, void *state) {
  Boxes *boxes = state;
  if (!boxes->work.heap)
    arena_init(&boxes->work, context->board->heap);
  groups_solve(context, groups_of_case(context->board), ELEMENTARY, context->work_limit,
               refute_group, boxes);
}

const Module BOXES_MODULE = {
    .kind = MODULE_BOXES,
    .wakes_on = ELEMENTARY,
    .state_size = sizeof(Boxes),
    .passes = {[PASS_SOLVE] = solve},
};
