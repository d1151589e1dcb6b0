// Calls each user's module for the applications of its function, whenever the board has changed.
#include "modules/user.h"

typedef struct {
  uint32_t next_name;
  uint64_t seen; // the board's version when the modules were last called
  VEC(const Symbol *) functions;
} Users;

static bool is_about(const UserModule *module, const Symbol *symbol) {
  return symbol->arity == module->arity && strcmp(symbol->name, module->name) == 0;
}

static const UserModule *module_of(const UserModules *modules, const Symbol *symbol) {
  for (uint32_t i = 0; i < modules->list.count; i++)
    if (is_about(&modules->list.items[i], symbol))
      return &modules->list.items[i];
  return NULL;
}

static bool occurs(const UserModules *modules, Heap *heap, Paged *visited, const Expr *expr) {
  bool *mark = PAGED_AT(heap, *visited, bool, expr->id);
  if (*mark)
    return false;
  *mark = true;
  if (expr->op == EXPR_APPLY && module_of(modules, expr->symbol))
    return true;
  for (uint32_t i = 0; i < expr->count; i++)
    if (occurs(modules, heap, visited, expr->args[i]))
      return true;
  return false;
}

bool user_modules_occur(const UserModules *modules, Heap *heap, const ExprList *formulas) {
  Paged visited = {0};
  for (uint32_t i = 0; modules && modules->list.count && i < formulas->count; i++)
    if (occurs(modules, heap, &visited, formulas->items[i]))
      return true;
  return false;
}

// A module may make an application from each that it sees, so it is shown only the generations that
// this round allows.
static void call_module(Context *context, const Symbol *function) {
  Board *board = context->board;
  const Family *family = PAGED_AT(board->heap, board->symbol_families, Family, function->id);
  NamedList applications = {0};
  for (const Named *named = family->newest; named; named = named->older_relative)
    if (named->generation <= context->effort.generation)
      VEC_ADD(&board->scratch, applications, named);
  uint32_t generation = board->generation;
  for (uint32_t i = 0; i < applications.count; i++) {
    ArenaMark mark = arena_mark(&board->scratch);
    UserCall call = {.context = context,
                     .module = module_of(context->users, function),
                     .applications = &applications,
                     .focus = i};
    user_call_begin(&call);
    call.module->run(call.module->state, &call);
    user_call_end(&call);
    board->generation = generation;
    arena_release(&board->scratch, mark);
  }
}

static void deduce(Context *context, void *state) {
  Users *users = state;
  Board *board = context->board;
  if (!context->users || context->users->list.count == 0 || users->seen == board_version(board))
    return;
  TRAIL_SET(&board->branch, users->seen, board_version(board));
  FOR_NEW (i, board, scope, users->next_name, board->names.count) {
    const Named *named = board->names.items[i];
    if (named->term->op == TERM_APPLY && !named->older_relative &&
        module_of(context->users, named->term->symbol))
      TRAIL_PUSH(&board->scope, users->functions, named->term->symbol);
  }
  for (uint32_t i = 0; i < users->functions.count; i++)
    call_module(context, users->functions.items[i]);
}

const Module USER_MODULE = {
    .kind = MODULE_USER,
    .wakes_on = OP_BIT(TERM_APPLY),
    .state_size = sizeof(Users),
    .passes = {[PASS_DEDUCE] = deduce},
};
