// What can be asked about an answer. Each text is made on demand, so that a caller who wants only
// the verdict pays for nothing else.
#include "api/solver.h"

#include "proof/certificate.h"
#include "proof/walk.h"

void answer_init(Answer *answer, Budget *budget) {
  *answer = (Answer){0};
  heap_init(&answer->heap, budget);
  arena_init(&answer->arena, &answer->heap);
  text_init(&answer->advice, &answer->heap);
  answer->certificate = answer->explanation = answer->counterexample = answer->unknown =
      answer->advice;
}

void answer_unknown(Answer *answer, polya_reason reason, const char *cause) {
  answer->kind = POLYA_UNKNOWN;
  answer->reason = reason;
  answer->cause = cause;
}

const char *answer_stop_phrase(Stop stop) {
  switch (stop) {
  case STOP_EFFORT: return "the default effort was spent; a timeout lets the search go on longer";
  case STOP_TIMEOUT: return "the time limit was reached";
  case STOP_CANCELLED: return "the solver was cancelled";
  case STOP_MEMORY: return "memory ran out";
  default: return "a number or a term grew too large";
  }
}

const char *answer_certificate(polya_solver *solver) {
  Answer *answer = &solver->answer;
  Text *text = &answer->certificate;
  if (text->length == 0) {
    certificate_begin(text);
    answer->proof_start = text->length;
    certificate_add_proof(text, answer->outcome.proof, solver->goal_number);
    answer->proof_end = text->length;
    certificate_end(text);
  }
  return text_string(text);
}

const char *answer_explanation(polya_solver *solver) {
  Answer *answer = &solver->answer;
  if (answer->explanation.length == 0)
    explain_proof(&answer->explanation, &solver->scratch, answer->outcome.proof,
                  solver->premises.items, solver->premises.count);
  return text_string(&answer->explanation);
}

const char *answer_counterexample(polya_solver *solver) {
  Answer *answer = &solver->answer;
  if (answer->counterexample.length == 0) {
    SymbolList symbols =
        bind_remaining_symbols(&solver->scratch, &solver->scope, solver->hypotheses);
    model_describe(answer->outcome.model, symbols.items, symbols.count, answer->goal,
                   &answer->counterexample);
  }
  return text_string(&answer->counterexample);
}

void answer_find_core(polya_solver *solver) {
  Answer *answer = &solver->answer;
  if (answer->has_core)
    return;
  Walk walk = walk_proof(&answer->arena, answer->outcome.proof);
  answer->core = walk.hypotheses.items;
  answer->core_count = walk.hypotheses.count;
  // A goal is the last premise, and is no assumption.
  if (answer->core_count > 0 &&
      solver->premises.items[answer->core[answer->core_count - 1]].is_goal)
    answer->core_count--;
  answer->has_core = true;
}

void answer_write_premise(Text *out, const Premise *premise) {
  if (premise->name)
    text_put(out, premise->name);
  else
    expr_print(out, premise->formula);
}

// A public function that returns text about one kind of answer.
typedef struct Query {
  polya_answer needs;
  const char *(*write)(polya_solver *solver, struct Query *query);
  polya_term term;
  size_t index, *position;
  const char *result;
} Query;

static polya_status answer_query(polya_solver *solver, void *arguments) {
  static const char *const names[] = {[POLYA_PROVED] = "POLYA_PROVED",
                                      [POLYA_FALSE] = "POLYA_FALSE",
                                      [POLYA_UNKNOWN] = "POLYA_UNKNOWN"};
  Query *query = arguments;
  if (solver->answer.kind != query->needs)
    return solver_fail(solver, POLYA_ERROR_STATE,
                       "this needs an answer of %s, with no change to the solver since",
                       names[query->needs]);
  query->result = query->write(solver, query);
  return POLYA_OK;
}

static const char *ask(polya_solver *solver, Query query) {
  return solver_enter(solver, answer_query, &query) == POLYA_OK ? query.result : NULL;
}

static const char *write_certificate(polya_solver *solver, Query *query) {
  (void)query;
  return answer_certificate(solver);
}

const char *polya_certificate(polya_solver *solver) {
  return ask(solver, (Query){.needs = POLYA_PROVED, .write = write_certificate});
}

static const char *write_coq(polya_solver *solver, Query *query) {
  (void)query;
  return answer_coq(solver);
}

const char *polya_coq(polya_solver *solver) {
  return ask(solver, (Query){.needs = POLYA_PROVED, .write = write_coq});
}

static const char *write_explanation(polya_solver *solver, Query *query) {
  (void)query;
  return answer_explanation(solver);
}

const char *polya_explanation(polya_solver *solver) {
  return ask(solver, (Query){.needs = POLYA_PROVED, .write = write_explanation});
}

static const char *write_core_member(polya_solver *solver, Query *query) {
  answer_find_core(solver);
  if (query->index >= solver->answer.core_count)
    return NULL;
  uint32_t position = solver->answer.core[query->index];
  text_truncate(&solver->reply, 0);
  answer_write_premise(&solver->reply, &solver->premises.items[position]);
  if (query->position)
    *query->position = position;
  return text_string(&solver->reply);
}

const char *polya_core(polya_solver *solver, size_t index, size_t *position) {
  return ask(solver, (Query){.needs = POLYA_PROVED,
                             .write = write_core_member,
                             .index = index,
                             .position = position});
}

static const char *write_counterexample(polya_solver *solver, Query *query) {
  (void)query;
  return answer_counterexample(solver);
}

const char *polya_counterexample(polya_solver *solver) {
  return ask(solver, (Query){.needs = POLYA_FALSE, .write = write_counterexample});
}

static const char *write_value(polya_solver *solver, Query *query) {
  const Handle *handle = handle_find(solver, query->term);
  if (!handle)
    return NULL;
  Model *model = solver->answer.outcome.model;
  Text *reply = &solver->reply;
  text_truncate(reply, 0);
  if (handle->function ? model_write_symbol(model, handle->function, NOTATION_CLAIM, reply)
                       : model_write_value(model, handle->expr, NOTATION_CLAIM, reply))
    return text_string(reply);
  solver_fail(solver, POLYA_ERROR_ARGUMENT, "the value of this term cannot be told");
  return NULL;
}

const char *polya_value(polya_solver *solver, polya_term term) {
  return ask(solver, (Query){.needs = POLYA_FALSE, .write = write_value, .term = term});
}

polya_reason polya_unknown_reason(const polya_solver *solver) {
  return solver ? solver->answer.reason : POLYA_REASON_NONE;
}

static const char *write_unknown(polya_solver *solver, Query *query) {
  (void)query;
  Answer *answer = &solver->answer;
  if (answer->unknown.length == 0)
    text_format(&answer->unknown, "%s\n%s", answer->cause, text_string(&answer->advice));
  return text_string(&answer->unknown);
}

const char *polya_unknown_text(polya_solver *solver) {
  return ask(solver, (Query){.needs = POLYA_UNKNOWN, .write = write_unknown});
}
