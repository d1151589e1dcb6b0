#include "api/bounds.h"

typedef struct {
  polya_solver *solver;
  const Expr *s, *t;
  Bounds bounds;
  uint64_t work_limit; // of the whole question
  Reply reply;
} Inquiry;

static const Expr *make(polya_solver *solver, ExprOp op, const Expr *a, const Expr *b) {
  const char *fault;
  const Expr *expr =
      expr_make(&solver->syntax, (Position){0}, op, (const Expr *[]){a, b}, 2, &fault);
  if (!expr)
    budget_stop(&solver->budget, STOP_TOO_LARGE);
  return expr;
}

static const Expr *number(polya_solver *solver, Q value) {
  return expr_number(&solver->syntax, (Position){0}, q_keep(&solver->syntax.arena, value),
                     SORT_REAL);
}

static const Expr *goal_of(const Inquiry *inquiry, Ask ask) {
  static const ExprOp operators[] = {
      [REL_LT] = EXPR_LT, [REL_LE] = EXPR_LE, [REL_GT] = EXPR_GT, [REL_GE] = EXPR_GE};
  polya_solver *solver = inquiry->solver;
  const Expr *coefficient = number(solver, ask.coefficient);
  if (ask.kind == ASK_SIGN)
    return make(solver, operators[ask.relation], inquiry->t, coefficient);
  return make(solver, operators[ask.relation], inquiry->s,
              inquiry->bounds.t_is_one ? coefficient
                                       : make(solver, EXPR_MUL, coefficient, inquiry->t));
}

static Range keep_range(Arena *arena, Range range) {
  range.low.value = q_keep(arena, range.low.value);
  range.high.value = q_keep(arena, range.high.value);
  return range;
}

static void search(void *state) {
  Inquiry *inquiry = state;
  polya_solver *solver = inquiry->solver;
  Answer *answer = &solver->answer;
  budget_look(&solver->budget);
  stack_update_prover(solver);
  Range seen[2];
  answer->outcome = prover_survey(solver->prover, inquiry->s, inquiry->t, seen);
  if (answer->outcome.kind != OUTCOME_CONTRADICTION) {
    for (int which = AT_MOST; which <= AT_LEAST; which++)
      inquiry->reply.seen[which] = keep_range(inquiry->bounds.arena, seen[which]);
    answer->outcome = prover_check(solver->prover, &answer->advice);
  }
  if (answer->outcome.kind != OUTCOME_CONTRADICTION)
    return;
  answer->kind = POLYA_PROVED;
  if (solver->options.check) {
    uint64_t work = solver->budget.work;
    question_check_proof(solver);
    heap_clear(&solver->scratch);
    solver->budget.work = work; // so that checking does not change the answer
  }
  inquiry->reply.proved = answer->kind == POLYA_PROVED;
}

static void limit_work(Budget *budget, uint64_t limit) {
  budget->work_limit = limit;
  budget->next_look = budget->work;
}

static Reply attempt(void *state, Ask ask) {
  Inquiry *inquiry = state;
  polya_solver *solver = inquiry->solver;
  Budget *budget = &solver->budget;
  budget_look(budget);
  stack_begin_question(solver);
  if (ask.kind != ASK_CONTRADICTION)
    stack_add_goal(solver, goal_of(inquiry, ask));
  inquiry->reply = (Reply){.seen = {{.empty = true}, {.empty = true}}};
  if (budget->work + ask.work < inquiry->work_limit)
    limit_work(budget, budget->work + ask.work);
  Stop stop = budget_guard(budget, search, inquiry);
  limit_work(budget, inquiry->work_limit);
  if (stop != STOP_NONE)
    stack_drop_prover(solver);
  if (solver->answer.reason == POLYA_REASON_REJECTED)
    budget_stop(budget, STOP_CANCELLED);
  if (stop != STOP_NONE && stop != STOP_EFFORT && stop != STOP_TOO_LARGE)
    budget_stop(budget, stop);
  inquiry->reply.cut_short = stop == STOP_EFFORT;
  return inquiry->reply;
}

static void inquire(void *inquiry) {
  bounds_search(&((Inquiry *)inquiry)->bounds);
}

static const char *export_end(Arena *arena, RangeEnd end) {
  if (!end.finite)
    return NULL;
  Text text;
  text_init(&text, arena->heap);
  text_rational(&text, end.value);
  const char *string = arena_string(arena, text.bytes, text.length);
  text_clear(&text);
  return string;
}

polya_range bounds_export(Arena *arena, Range range) {
  if (range.empty)
    return (polya_range){.empty = 1};
  return (polya_range){.low = export_end(arena, range.low),
                       .high = export_end(arena, range.high),
                       .low_strict = range.low.finite && range.low.strict,
                       .high_strict = range.high.finite && range.high.strict,
                       .strict_inside = range.strict_inside};
}

static Findings findings_of(Arena *arena, const Bounds *bounds) {
  Range at_most = bounds->ranges[AT_MOST], at_least = bounds->ranges[AT_LEAST];
  if (bounds->contradictory)
    return (Findings){POLYA_CONTRADICTORY, {{.empty = 1}, {.empty = 1}}};
  return (Findings){
      at_most.empty && at_least.empty ? POLYA_NO_BOUND : POLYA_BOUNDED,
      {bounds_export(arena, bounds->t_is_one ? range_interval(at_most, at_least) : at_most),
       bounds_export(arena, at_least)}};
}

// The answer of the last attempt gives way to that of the whole question.
static void conclude(polya_solver *solver, Stop stop) {
  Answer *answer = &solver->answer;
  if (stop != STOP_NONE)
    stack_drop_prover(solver);
  if (answer->reason != POLYA_REASON_REJECTED) {
    stack_end_question(solver);
    if (stop != STOP_NONE)
      question_stopped(solver, stop);
  }
}

Findings bounds_find(polya_solver *solver, const Expr *s, const Expr *t) {
  Budget *budget = &solver->budget;
  stack_end_question(solver);
  heap_clear(&solver->bounds_heap);
  Arena arena;
  arena_init(&arena, &solver->bounds_heap);
  Inquiry inquiry = {.solver = solver, .s = s, .t = t ? t : number(solver, Q_ONE)};
  inquiry.bounds =
      (Bounds){.arena = &arena, .attempt = attempt, .state = &inquiry, .t_is_one = t == NULL};
  SyntaxMark mark = syntax_mark(&solver->syntax);
  question_arm(solver);
  inquiry.work_limit = budget->work_limit;
  Stop stop = budget_guard(budget, inquire, &inquiry);
  budget_disarm(budget);
  solver->work = budget->work;
  conclude(solver, stop);
  if (!solver->question_frame)
    syntax_release(&solver->syntax, mark);
  Findings findings = findings_of(&solver->answer.arena, &inquiry.bounds);
  heap_clear(&solver->bounds_heap);
  return findings;
}

typedef struct {
  polya_term terms[2];
  size_t count;
  polya_range *results[2];
  polya_finding finding;
} Request;

static polya_status answer_request(polya_solver *solver, void *arguments) {
  Request *request = arguments;
  const Expr *exprs[2] = {NULL, NULL};
  for (size_t i = 0; i < request->count; i++) {
    exprs[i] = handle_expr(solver, request->terms[i]);
    if (!exprs[i])
      return solver->error.code;
    if (exprs[i]->sort == SORT_BOOL)
      return solver_fail(solver, POLYA_ERROR_SORT, "only a number has bounds");
    if (!request->results[i])
      return solver_fail(solver, POLYA_ERROR_ARGUMENT, "the place for a range is null");
  }
  Findings findings = bounds_find(solver, exprs[0], exprs[1]);
  for (size_t i = 0; i < request->count; i++)
    *request->results[i] = findings.ranges[i];
  request->finding = findings.finding;
  return POLYA_OK;
}

polya_finding polya_bounds(polya_solver *solver, polya_term term, polya_range *interval) {
  Request request = {{term}, 1, {interval}, POLYA_NO_FINDING};
  solver_enter(solver, answer_request, &request);
  return request.finding;
}

polya_finding polya_compare(polya_solver *solver, polya_term s, polya_term t, polya_range *at_most,
                            polya_range *at_least) {
  Request request = {{s, t}, 2, {at_most, at_least}, POLYA_NO_FINDING};
  solver_enter(solver, answer_request, &request);
  return request.finding;
}
