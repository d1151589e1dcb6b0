// Answering one claim of a run. The solver is emptied for each, so memory does not grow.
#include "api/run.h"

static void write_answer(Run *run, const Claim *claim) {
  polya_solver *solver = run->solver;
  const Answer *answer = &solver->answer;
  Text *out = &run->out;
  if (run->flags & POLYA_RUN_ONE_CLAIM)
    text_put(out, report_answer_word(run));
  else
    text_format(out, "%-7s  %s%s%u: %s", report_answer_word(run), run->name ? run->name : "line ",
                run->name ? ":" : "", claim->line, claim->text);
  text_put(out, "\n");
  if (answer->kind == POLYA_PROVED) {
    if (run->flags & POLYA_RUN_EXPLAIN)
      report_lines(out, "  ", answer_explanation(solver));
    return;
  }
  if (answer->kind == POLYA_FALSE)
    text_put(out, answer_counterexample(solver));
  else
    report_lines(out, "  ", answer->cause);
  report_lines(out, "  ", text_string(&answer->advice));
}

static void tally(Run *run, const Answer *answer) {
  run->any_false |= answer->kind == POLYA_FALSE;
  run->any_unknown |= answer->kind == POLYA_UNKNOWN;
  run->any_error |= answer->reason == POLYA_REASON_REJECTED;
}

static polya_status answer_claim(polya_solver *solver, void *arguments) {
  Run *run = solver->run;
  Problem problem = {.symbols = &solver->scope.symbols, .start = budget_clock()};
  Claim claim;
  ReadError error;
  Source source = *(Source *)arguments;
  bool alone = (run->flags & POLYA_RUN_ONE_CLAIM) != 0;
  if (((alone || run->unsplit) && !question_is_one_claim(solver, source, &error)) ||
      !claim_read_in(&solver->syntax, &solver->scope, source, &claim, &error)) {
    report_read_error(run, &error);
    return POLYA_OK;
  }
  problem.line = claim.line;
  problem.claim = claim.text;

  // In a file, a term may be meant for other claims than this one.
  solver->scope.closed = alone;
  if (!report_add_terms(run, &solver->scope))
    return solver->error.code;
  scope_truncate(&solver->scope, claim.symbols.count);

  for (uint32_t i = 0; i < claim.hypotheses.count; i++)
    stack_add_premise(solver, claim.hypotheses.items[i], NULL);
  if (!axioms_assume(solver, &claim.symbols))
    return solver->error.code;
  stack_add_goal(solver, claim.goal);
  question_answer(solver);

  Answer *answer = &solver->answer;
  if (answer->kind != POLYA_PROVED)
    claim_write_hints(&answer->advice, &claim);
  if (run->flags & POLYA_RUN_JSON)
    report_json(run, &problem);
  else
    write_answer(run, &claim);
  run_send(run, POLYA_CHANNEL_ANSWERS);
  tally(run, answer);
  report_side_channels(run, &problem);
  return POLYA_OK;
}

void claims_answer(Run *run, Source source) {
  polya_solver *solver = run->solver;
  solver->goal_number = ++run->goals;
  const char *fault = run_attempt(run, answer_claim, &source);
  stack_reset(solver); // first, since the error may be that memory ran out
  if (fault)
    report_error(run, (Position){source.line, 0}, fault);
}
