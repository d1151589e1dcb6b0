// Proofs by a nested search, which has all the modules and only the facts that it is given.
#include "modules/derivatives/derivatives.h"
#include "proof/cases.h"

StepList facts_with(const Task *task, StepList facts, const Step *more) {
  facts.capacity = facts.count; // so that the list is copied
  VEC_ADD(task->context->terms->scratch, facts, more);
  return facts;
}

const Step *task_refute(Task *task, StepList facts, const Step *more) {
  return task->context->refute(task->context, more ? facts_with(task, facts, more) : facts,
                               task->work_limit);
}

const Step *task_prove(Task *task, StepList facts, Comparison conclusion) {
  Steps *steps = &task->context->board->steps;
  if (conclusion.left->op == TERM_ONE)
    return NULL;
  const Step *denial = cases_assume(steps, comparison_not(conclusion)),
             *contradiction = task_refute(task, facts, denial);
  if (!contradiction)
    return NULL;
  const Step *step = cases_refute(steps, denial, contradiction);
  return step_is_fact(step) ? step : step_fact(steps, RULE_RESOLUTION, &conclusion, &step, 1, NULL);
}
