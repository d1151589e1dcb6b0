// The stack of assumptions, and how the prover is kept in step with it.
#include "api/solver.h"

#include <string.h>

void stack_init(polya_solver *solver) {
  syntax_init(&solver->syntax, &solver->heap);
  scope_init(&solver->scope, &solver->heap);
  text_init(&solver->reply, &solver->heap);
  memset(&solver->premises, 0, sizeof solver->premises);
  memset(&solver->frames, 0, sizeof solver->frames);
  memset(&solver->handles, 0, sizeof solver->handles);
  solver->hypotheses = solver->terms = (ExprList){0};
  solver->goal_number = 1;
  solver->stamp++;
}

void stack_reset(polya_solver *solver) {
  stack_retract(solver);
  heap_clear(&solver->heap);
  stack_init(solver);
}

void stack_drop_prover(polya_solver *solver) {
  if (solver->prover)
    prover_free(solver->prover);
  solver->prover = NULL;
  solver->given = (Extent){0};
  solver->given_frames = 0;
}

static Extent extent_now(const polya_solver *solver) {
  return (Extent){solver->premises.count, solver->terms.count};
}

static void truncate_to(polya_solver *solver, Extent extent) {
  solver->premises.count = solver->hypotheses.count = extent.premises;
  solver->terms.count = extent.terms;
}

static void give_up_to(polya_solver *solver, Extent extent) {
  while (solver->given.premises < extent.premises)
    prover_assume(solver->prover, solver->hypotheses.items[solver->given.premises++]);
  while (solver->given.terms < extent.terms)
    prover_add_term(solver->prover, solver->terms.items[solver->given.terms++]);
}

void stack_update_prover(polya_solver *solver) {
  if (!solver->prover) {
    solver->prover = prover_new(&solver->budget, &solver->options, &solver->counters);
    prover_attach(solver->prover, &solver->modules, solver->trace, solver->run);
  }
  for (; solver->given_frames < solver->frames.count; solver->given_frames++) {
    give_up_to(solver, solver->frames.items[solver->given_frames].extent);
    prover_push(solver->prover);
  }
  give_up_to(solver, extent_now(solver));
}

static void pop_prover(void *prover) {
  prover_pop(prover);
}

static void pop_frame(polya_solver *solver) {
  Extent extent = VEC_POP(solver->frames).extent;
  truncate_to(solver, extent);
  if (solver->given_frames <= solver->frames.count)
    return;
  solver->given = extent;
  solver->given_frames--;
  if (budget_guard(&solver->budget, pop_prover, solver->prover) != STOP_NONE)
    stack_drop_prover(solver);
}

void stack_end_question(polya_solver *solver) {
  heap_clear(&solver->answer.heap);
  answer_init(&solver->answer, &solver->budget);
  if (solver->question_frame)
    pop_frame(solver);
  solver->question_frame = false;
}

void stack_push(polya_solver *solver) {
  stack_end_question(solver);
  VEC_PUSH(&solver->heap, solver->frames,
           (Frame){.extent = extent_now(solver),
                   .handles = solver->handles.count,
                   .symbols = solver->scope.symbols.count,
                   .syntax = syntax_mark(&solver->syntax)});
}

void stack_pop(polya_solver *solver) {
  stack_end_question(solver);
  pop_frame(solver);
}

void stack_retract(polya_solver *solver) {
  stack_drop_prover(solver);
  stack_end_question(solver);
  solver->frames.count = 0;
  truncate_to(solver, (Extent){0});
}

void stack_begin_question(polya_solver *solver) {
  stack_push(solver);
  solver->question_frame = true;
}

static void reserve_premises(polya_solver *solver, size_t more) {
  VEC_RESERVE(&solver->heap, solver->premises, solver->premises.count + more);
  VEC_RESERVE(&solver->heap, solver->hypotheses, solver->premises.count + more);
}

static void add(polya_solver *solver, Premise premise, const Expr *hypothesis) {
  reserve_premises(solver, 1);
  solver->premises.items[solver->premises.count++] = premise;
  solver->hypotheses.items[solver->hypotheses.count++] = hypothesis;
}

void stack_add_premise(polya_solver *solver, const Expr *formula, const char *name) {
  add(solver, (Premise){.formula = formula, .name = name}, formula);
}

void stack_add_goal(polya_solver *solver, const Expr *goal) {
  const char *fault;
  const Expr *negation = expr_make(&solver->syntax, goal->position, EXPR_NOT, &goal, 1, &fault);
  if (!negation)
    budget_stop(&solver->budget, STOP_TOO_LARGE);
  add(solver, (Premise){.formula = goal, .is_goal = true}, negation);
  solver->answer.goal = goal;
}

void stack_assume(polya_solver *solver, const Expr *formula, const char *name) {
  stack_end_question(solver);
  stack_add_premise(solver, formula, name);
}

typedef struct {
  polya_term term;
  const char *text;
} Addition;

static polya_status assume(polya_solver *solver, void *arguments) {
  const Addition *addition = arguments;
  const Expr *formula = handle_formula(solver, addition->term);
  if (!formula)
    return solver->error.code;
  const char *name = addition->text;
  stack_assume(solver, formula,
               name ? arena_string(&solver->syntax.arena, name, strlen(name)) : NULL);
  return POLYA_OK;
}

polya_status polya_assume(polya_solver *solver, polya_term formula, const char *name) {
  return solver_enter(solver, assume, &(Addition){formula, name});
}

static polya_status assume_text(polya_solver *solver, void *arguments) {
  const Addition *addition = arguments;
  if (!addition->text)
    return solver_fail(solver, POLYA_ERROR_ARGUMENT, "the text is null");
  ExprList formulas = {0};
  ReadError error;
  if (!claim_read_hypotheses(&solver->syntax, &solver->scope, source_of(addition->text), &formulas,
                             &error))
    return solver_fail_reading(solver, &error);
  stack_end_question(solver);
  reserve_premises(solver, formulas.count); // so that all are assumed, or none
  for (uint32_t i = 0; i < formulas.count; i++)
    stack_add_premise(solver, formulas.items[i], NULL);
  return POLYA_OK;
}

polya_status polya_assume_text(polya_solver *solver, const char *text) {
  return solver_enter(solver, assume_text, &(Addition){.text = text});
}

static polya_status add_term(polya_solver *solver, void *term) {
  const Expr *expr = handle_expr(solver, *(polya_term *)term);
  if (!expr)
    return solver->error.code;
  if (expr->sort == SORT_BOOL)
    return solver_fail(solver, POLYA_ERROR_SORT, "a term of interest must be a number");
  stack_end_question(solver);
  VEC_PUSH(&solver->heap, solver->terms, expr);
  return POLYA_OK;
}

polya_status polya_add_term(polya_solver *solver, polya_term term) {
  return solver_enter(solver, add_term, &term);
}

static polya_status push(polya_solver *solver, void *unused) {
  (void)unused;
  stack_push(solver);
  return POLYA_OK;
}

polya_status polya_push(polya_solver *solver) {
  return solver_enter(solver, push, NULL);
}

static polya_status pop(polya_solver *solver, void *unused) {
  (void)unused;
  uint32_t depth = solver->frames.count - solver->question_frame;
  if (depth == 0)
    return solver_fail(solver, POLYA_ERROR_STATE, "there is no scope to pop");
  Frame frame = solver->frames.items[depth - 1];
  stack_pop(solver);
  solver->handles.count = frame.handles;
  solver->stamp++;
  scope_truncate(&solver->scope, frame.symbols);
  syntax_release(&solver->syntax, frame.syntax);
  return POLYA_OK;
}

// This is how a caller gets memory back, so it must work when there is none.
polya_status polya_pop(polya_solver *solver) {
  polya_status status = solver_admit(solver);
  return status == POLYA_OK ? solver_call(solver, pop, NULL) : status;
}

polya_status polya_reset(polya_solver *solver) {
  polya_status status = solver_admit(solver);
  if (status == POLYA_OK)
    stack_reset(solver);
  return status;
}
