// Shrinking drops assertions, and puts an argument or a number in the place of a term. What polya
// may answer is worked out afresh each time, so the result is a fault in its own right.
#include "trial.h"

typedef struct {
  Bench *bench;
  Problem *problem;
  Fault fault;
} Shrinker;

static bool still_fails(const Shrinker *shrinker) {
  return trial_run(shrinker->bench, shrinker->problem) == shrinker->fault;
}

static bool drop_flag(const Shrinker *shrinker, bool *flag) {
  if (!*flag)
    return false;
  *flag = false;
  *flag = !still_fails(shrinker);
  return !*flag;
}

static bool drop_assertion(const Shrinker *shrinker, int index) {
  Problem *problem = shrinker->problem;
  int *assertions = problem->assertions, dropped = assertions[index];
  int last = --problem->assertion_count;
  for (int i = index; i < last; i++)
    assertions[i] = assertions[i + 1];
  if (still_fails(shrinker))
    return true;
  for (int i = problem->assertion_count++; i > index; i--)
    assertions[i] = assertions[i - 1];
  assertions[index] = dropped;
  return false;
}

static bool replace(const Shrinker *shrinker, int index, Form form, mpq_srcptr number) {
  Term *term = &shrinker->problem->terms[index];
  Form before = term->form;
  if (form.sort > before.sort || (form.sort == SORT_BOOL) != (before.sort == SORT_BOOL))
    return false;
  term->form = form;
  mpq_set(term->number, number);
  problem_evaluate(shrinker->problem, index);
  if (still_fails(shrinker))
    return true;
  term->form = before;
  problem_evaluate(shrinker->problem, index);
  return false;
}

static bool simplify_term(const Shrinker *shrinker, int index) {
  const Term *terms = shrinker->problem->terms, *term = &terms[index];
  for (int i = 0; i < op_arity(term->form.op); i++) {
    const Term *argument = &terms[term->form.args[i]];
    if (replace(shrinker, index, argument->form, argument->number))
      return true;
  }
  return op_arity(term->form.op) > 0 && term->value.is_known && term->value.is_exact &&
         replace(shrinker, index, (Form){.op = OP_NUMBER, .sort = term->form.sort},
                 term->value.exact);
}

void shrink(Bench *bench, Problem *problem, Fault fault) {
  Shrinker shrinker = {bench, problem, fault};
  for (bool has_shrunk = true; has_shrunk;) {
    has_shrunk = false;
    for (int i = problem->assertion_count; i-- > 0;)
      has_shrunk |= drop_assertion(&shrinker, i);
    for (int i = problem->term_count; i-- > 0;) {
      bool used[MOST_TERMS];
      problem_mark_used(problem, used);
      has_shrunk |= used[i] && simplify_term(&shrinker, i);
    }
    has_shrunk |= drop_flag(&shrinker, &problem->is_blind);
    has_shrunk |= drop_flag(&shrinker, &problem->is_pinned);
  }
}
