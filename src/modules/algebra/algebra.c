// The algebra module: distributivity, factoring, fractions, products of hypotheses and squares. It
// puts identities between named terms on the blackboard. When all else has stalled it tries to
// refute each group of facts, and then to settle the comparisons that clauses are waiting for.
#include "modules/algebra/algebra.h"

enum { GLANCE_WORK = 30000, GLANCE_PARTS = 8 };

typedef struct {
  Identities identities;
  Forms forms;
  Tried failures;
  bool has_glanced; // in this round
} Algebra;

static const Step *refute_group(Context *context, void *failures, const Group *group,
                                uint64_t work_limit) {
  return refute_facts(&(Task){context, failures, work_limit, false}, group->facts);
}

static void solve(Context *context, void *state) {
  Algebra *algebra = state;
  Board *board = context->board;
  Groups groups = groups_of_case(board);
  uint64_t version = board_version(board);
  Task task = {context, &algebra->failures, work_share(board->heap, context->work_limit, 1, 4),
               true};
  questions_settle(task, groups);
  if (!board->conflict && board_version(board) == version)
    groups_solve(context, groups, OPS_NONLINEAR, context->work_limit, refute_group,
                 &algebra->failures);
}

// Most refutations cost less than the other modules' exploring, so once in a round they come first.
static void glance(Context *context) {
  Board *board = context->board;
  uint64_t work = context->effort.work / GLANCE_PARTS;
  uint64_t limit = board->heap->budget->work + (work > GLANCE_WORK ? work : GLANCE_WORK);
  groups_solve(context, groups_of_case(board), OPS_NONLINEAR, limit, refute_group, NULL);
}

static void explore(Context *context, void *state) {
  Algebra *algebra = state;
  Board *board = context->board;
  if (!algebra->has_glanced) {
    TRAIL_SET(&board->scope, algebra->has_glanced, true);
    glance(context);
  }
  if (context->effort.new_terms >= 2)
    forms_name(context, &algebra->forms);
  identities_find(context, &algebra->identities);
}

const Module ALGEBRA_MODULE = {
    .kind = MODULE_ALGEBRA,
    .wakes_on = OPS_NONLINEAR,
    .state_size = sizeof(Algebra),
    .passes = {[PASS_EXPLORE] = explore, [PASS_SOLVE] = solve},
};
