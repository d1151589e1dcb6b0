// The algebra module: distributivity, factoring, fractions, products of hypotheses and squares. It
// puts identities between named terms on the blackboard. When all else has stalled it tries to
// refute each group of facts, and then to settle the comparisons that clauses are waiting for.
#include "modules/algebra/algebra.h"

enum { GLANCE_WORK = 30000, GLANCE_PARTS = 8 };

typedef struct {
  Identities identities;
  Forms forms;
  Failures failures;
  bool has_glanced; // in this round
} Algebra;

static bool is_nonlinear(const Group *group) {
  return group->ops & OPS_NONLINEAR;
}

// The goal's group comes first, and gets half of the time however many others there are.
static void refute_groups(Task task, Groups groups) {
  Board *board = task.context->board;
  uint64_t limit = task.work_limit;
  uint32_t left = 0;
  for (uint32_t i = 0; i < groups.count; i++)
    left += is_nonlinear(&groups.items[i]);
  for (uint32_t i = 0; i < groups.count && !board->conflict && board->heap->budget->work < limit;
       i++) {
    if (!is_nonlinear(&groups.items[i]))
      continue;
    task.work_limit = work_share(board->heap, limit, 1, left < 2 ? 1 : i == 0 ? 2 : left);
    left--;
    const Step *contradiction = refute_facts(&task, groups.items[i].facts);
    if (contradiction)
      board_assert(board, contradiction, ORIGIN_OTHER);
  }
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
    refute_groups((Task){context, &algebra->failures, context->work_limit, false}, groups);
}

// Most refutations cost less than the other modules' exploring, so once in a round they come first.
static void glance(Context *context) {
  Board *board = context->board;
  uint64_t work = context->effort.work / GLANCE_PARTS;
  uint64_t limit = board->heap->budget->work + (work > GLANCE_WORK ? work : GLANCE_WORK);
  refute_groups((Task){context, NULL, limit, false}, groups_of_case(board));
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
