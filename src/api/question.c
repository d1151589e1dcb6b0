// One search, from arming the budget to an answer that may be trusted.
#include "api/solver.h"

#include <string.h>

#include "check/check.h"

static polya_reason reason_of(Stop stop) {
  switch (stop) {
  case STOP_EFFORT: return POLYA_REASON_EFFORT;
  case STOP_TIMEOUT: return POLYA_REASON_TIMEOUT;
  case STOP_CANCELLED: return POLYA_REASON_CANCELLED;
  case STOP_MEMORY: return POLYA_REASON_MEMORY;
  default: return POLYA_REASON_TOO_LARGE;
  }
}

void question_check_proof(polya_solver *solver) {
  // A proof that was found within the effort is checked whatever that costs, but not past the
  // deadline.
  solver->budget.work_limit = BUDGET_UNLIMITED;
  Answer *answer = &solver->answer;
  const char *certificate = answer_certificate(solver);
  Arena arena;
  arena_init(&arena, &solver->scratch);
  Verdict verdict;
  check_refutation(&arena, solver->hypotheses.items, solver->hypotheses.count,
                   (Source){certificate, answer->certificate.length, 1}, &verdict);
  if (verdict.kind == VERDICT_VALID ||
      (verdict.kind == VERDICT_ASSUMING && solver->modules.list.count > 0))
    return;
  if (verdict.stop != STOP_NONE)
    budget_stop(&solver->budget, verdict.stop);
  Text cause;
  text_init(&cause, &answer->heap);
  text_format(&cause, "a fault in polya: the checker rejected step %u of its proof: %s",
              verdict.step, verdict.reason);
  answer_unknown(answer, POLYA_REASON_REJECTED, text_string(&cause));
}

static void search(void *state) {
  polya_solver *solver = state;
  Answer *answer = &solver->answer;
  budget_look(&solver->budget);
  memory_require_headroom(&solver->budget);
  stack_update_prover(solver);
  answer->outcome = prover_check(solver->prover, &answer->advice);
  if (answer->outcome.kind != OUTCOME_NOTHING_LEFT)
    text_truncate(&answer->advice, 0);
  switch (answer->outcome.kind) {
  case OUTCOME_CONTRADICTION:
    answer->kind = POLYA_PROVED;
    if (solver->options.check)
      question_check_proof(solver);
    break;
  case OUTCOME_MODEL: answer->kind = POLYA_FALSE; break;
  case OUTCOME_NOTHING_LEFT:
    answer_unknown(answer, POLYA_REASON_INCOMPLETE,
                   "neither a proof nor a counterexample was found, and nothing was left to try");
    break;
  }
}

void question_arm(polya_solver *solver) {
  Budget *budget = &solver->budget;
  double timeout = solver->options.timeout;
  solver->counters = (Counters){0};
  solver->module_fault[0] = 0;
  // Counting from 0 keeps an answer independent of the problems that came before it.
  budget->work = 0;
  budget_arm(budget, timeout > 0 ? BUDGET_UNLIMITED : PROVER_DEFAULT_EFFORT, timeout);
}

void question_stopped(polya_solver *solver, Stop stop) {
  if (solver->module_fault[0])
    answer_unknown(&solver->answer, POLYA_REASON_MODULE, solver->module_fault);
  else
    answer_unknown(&solver->answer, reason_of(stop), answer_stop_phrase(stop));
}

void question_answer(polya_solver *solver) {
  Budget *budget = &solver->budget;
  question_arm(solver);
  Stop stop = budget_guard(budget, search, solver);
  budget_disarm(budget);
  solver->work = budget->work;
  if (stop != STOP_NONE) {
    stack_drop_prover(solver);
    heap_clear(&solver->scratch);
    question_stopped(solver, stop);
  }
}

static polya_answer ask(polya_solver *solver, SolverBody *body, void *arguments) {
  return solver_enter(solver, body, arguments) == POLYA_OK ? solver->answer.kind : POLYA_NO_ANSWER;
}

static polya_status prove(polya_solver *solver, void *term) {
  const Expr *goal = handle_formula(solver, *(polya_term *)term);
  if (!goal)
    return solver->error.code;
  stack_begin_question(solver);
  stack_add_goal(solver, goal);
  question_answer(solver);
  return POLYA_OK;
}

polya_answer polya_prove(polya_solver *solver, polya_term goal) {
  return ask(solver, prove, &goal);
}

bool question_is_one_claim(polya_solver *solver, Source source, ReadError *error) {
  if (!memchr(source.bytes, '\n', source.length) && !memchr(source.bytes, '\r', source.length))
    return true;
  ClaimSplitter splitter;
  claim_splitter_init(&splitter, &solver->scratch);
  claim_splitter_feed(&splitter, source.bytes, source.length);
  claim_splitter_end(&splitter);
  Source first, second;
  if (!claim_splitter_next(&splitter, &first) || !claim_splitter_next(&splitter, &second))
    return true;
  source_refuse(
      error, second,
      "this line starts a second claim; to go on with the first, end the line before in a "
      "comma or an operator");
  return false;
}

static polya_status prove_text(polya_solver *solver, void *arguments) {
  const char *text = *(const char **)arguments;
  if (!text)
    return solver_fail(solver, POLYA_ERROR_ARGUMENT, "the claim is null");
  Claim claim;
  ReadError error;
  Source source = source_of(text);
  if (!question_is_one_claim(solver, source, &error) ||
      !claim_read_in(&solver->syntax, &solver->scope, source, &claim, &error))
    return solver_fail_reading(solver, &error);
  stack_begin_question(solver);
  for (uint32_t i = 0; i < claim.hypotheses.count; i++)
    stack_add_premise(solver, claim.hypotheses.items[i], NULL);
  stack_add_goal(solver, claim.goal);
  question_answer(solver);
  if (solver->answer.kind == POLYA_UNKNOWN)
    claim_write_hints(&solver->answer.advice, &claim);
  return POLYA_OK;
}

polya_answer polya_prove_text(polya_solver *solver, const char *claim) {
  return ask(solver, prove_text, &claim);
}

static polya_status check(polya_solver *solver, void *unused) {
  (void)unused;
  stack_end_question(solver);
  question_answer(solver);
  return POLYA_OK;
}

polya_answer polya_check(polya_solver *solver) {
  return ask(solver, check, NULL);
}
