// `polya bounds`: reading the question, and its answer in words or as JSON (docs/bounds.md).
#include <inttypes.h>

#include "api/bounds.h"
#include "api/run.h"
#include "syntax/misspelling.h"

typedef struct {
  const char *hypotheses;
  const char *texts[2]; // the second is null for one term
  const Expr *terms[2];
} Question;

static bool is_point(polya_range range) {
  return range.low && range.high && strcmp(range.low, range.high) == 0;
}

static const char *less(bool strict) {
  return strict ? "<" : "<=";
}

// The range has an end.
static void write_between(Text *out, const char *what, polya_range range) {
  if (is_point(range))
    text_format(out, "%s = %s", what, range.low);
  else if (range.low && range.high)
    text_format(out, "%s %s %s %s %s", range.low, less(range.low_strict), what,
                less(range.high_strict), range.high);
  else if (range.low)
    text_format(out, "%s %s %s", what, range.low_strict ? ">" : ">=", range.low);
  else
    text_format(out, "%s %s %s", what, less(range.high_strict), range.high);
}

typedef struct {
  const char *s, *t;
  const char *letter; // for the coefficient
  bool brackets;      // around t
} Wording;

static void write_coefficients(Text *out, Wording wording, const char *relation,
                               polya_range range) {
  text_format(out, "%s %s %s*%s%s%s for ", wording.s, relation, wording.letter,
              wording.brackets ? "(" : "", wording.t, wording.brackets ? ")" : "");
  if (range.low || range.high)
    write_between(out, wording.letter, range);
  else
    text_format(out, "every %s", wording.letter);
  text_put(out, "\n");
}

// One line for where the comparison holds, unless it is strict all over, and one for where it is.
static void write_range(Text *out, Wording wording, const char *weak, const char *strict,
                        polya_range range) {
  if (range.empty) {
    text_format(out, "%s %s %s*%s%s%s is proved for no %s\n", wording.s, weak, wording.letter,
                wording.brackets ? "(" : "", wording.t, wording.brackets ? ")" : "",
                wording.letter);
    return;
  }
  polya_range closed = {.low = range.low, .high = range.high}, inner = closed;
  inner.low_strict = range.low && !range.low_strict;
  inner.high_strict = range.high && !range.high_strict;
  if (!range.strict_inside || inner.low_strict || inner.high_strict)
    write_coefficients(out, wording, weak, closed);
  if (range.strict_inside)
    write_coefficients(out, wording, strict, inner);
}

static const char *unused_letter(polya_solver *solver) {
  Text name;
  text_init(&name, &solver->answer.heap);
  text_put(&name, "c");
  while (scope_find(&solver->scope, name.bytes, name.length))
    text_put(&name, "'");
  return name.bytes;
}

static void write_hints(Run *run) {
  const SymbolList *symbols = &run->solver->scope.symbols;
  text_truncate(&run->piece, 0);
  for (uint32_t i = 0; i < symbols->count; i++)
    misspelling_advise(&run->piece, symbols->items[i]->name, symbols->items[i]->arity > 0);
  report_lines(&run->out, "  ", text_string(&run->piece));
}

static void write_words(Run *run, const Question *question, const Findings *findings) {
  Text *out = &run->out;
  if (findings->finding == POLYA_CONTRADICTORY) {
    text_put(out, "the hypotheses are contradictory\n");
  } else if (question->terms[1]) {
    ExprOp op = question->terms[1]->op;
    Wording wording = {question->texts[0], question->texts[1], unused_letter(run->solver),
                       op == EXPR_ADD || op == EXPR_SUB || op == EXPR_NEG || op == EXPR_DIV ||
                           op == EXPR_INT_DIV || op == EXPR_MOD || op == EXPR_MUL ||
                           op == EXPR_ITE};
    write_range(out, wording, "<=", "<", findings->ranges[AT_MOST]);
    write_range(out, wording, ">=", ">", findings->ranges[AT_LEAST]);
  } else if (findings->finding == POLYA_NO_BOUND) {
    text_format(out, "no bound on %s was found\n", question->texts[0]);
  } else {
    write_between(out, question->texts[0], findings->ranges[0]);
    text_put(out, "\n");
  }
  if (run->solver->answer.reason != POLYA_REASON_NONE)
    text_format(out, "  the search was cut short: %s\n", run->solver->answer.cause);
  if (findings->finding == POLYA_NO_BOUND)
    write_hints(run);
}

static void write_json_end(Text *out, const char *key, const char *value, bool strict) {
  if (value)
    text_format(out, "\"%s\": {\"value\": \"%s\", \"strict\": %s}", key, value,
                strict ? "true" : "false");
  else
    text_format(out, "\"%s\": null", key);
}

static void write_json_ends(Text *out, polya_range range) {
  write_json_end(out, "low", range.low, range.low_strict);
  text_put(out, ", ");
  write_json_end(out, "high", range.high, range.high_strict);
}

static void write_json_range(Text *out, const char *key, polya_range range) {
  text_format(out, ", \"%s\": %s", key, range.empty ? "null" : "{");
  if (range.empty)
    return;
  write_json_ends(out, range);
  text_format(out, ", \"strict_inside\": %s}", range.strict_inside ? "true" : "false");
}

static void write_json(Run *run, const Question *question, const Findings *findings,
                       const Problem *problem) {
  static const char *const words[] = {[POLYA_BOUNDED] = "bounded",
                                      [POLYA_NO_BOUND] = "unknown",
                                      [POLYA_CONTRADICTORY] = "contradictory"};
  Text *out = &run->out;
  const Answer *answer = &run->solver->answer;
  uint64_t microseconds = report_microseconds(problem);
  text_format(out, "{\"answer\": \"%s\"", words[findings->finding]);
  report_json_field(out, "name", question->texts[0]);
  text_format(out, ", \"seconds\": %" PRIu64 ".%06" PRIu64, microseconds / 1000000,
              microseconds % 1000000);
  if (findings->finding != POLYA_CONTRADICTORY && question->terms[1]) {
    write_json_range(out, "at_most", findings->ranges[AT_MOST]);
    write_json_range(out, "at_least", findings->ranges[AT_LEAST]);
  } else if (findings->finding != POLYA_CONTRADICTORY) {
    text_put(out, ", ");
    write_json_ends(out, findings->ranges[0]);
  }
  if (answer->reason != POLYA_REASON_NONE) {
    report_json_field(out, "reason", report_reason_word(answer->reason));
    report_json_field(out, "message", answer->cause);
  }
  text_put(out, "}\n");
}

static bool read_question(polya_solver *solver, Question *question, ReadError *error) {
  ExprList hypotheses = {0};
  Source source = source_of(question->hypotheses);
  if (!question_is_one_claim(solver, source, error) ||
      !claim_read_hypotheses(&solver->syntax, &solver->scope, source, &hypotheses, error))
    return false;
  for (uint32_t i = 0; i < hypotheses.count; i++)
    stack_add_premise(solver, hypotheses.items[i], NULL);
  for (int i = 0; i < 2 && question->texts[i]; i++) {
    question->terms[i] =
        claim_read_term(&solver->syntax, &solver->scope, source_of(question->texts[i]), error);
    if (!question->terms[i])
      return false;
    Text text;
    text_init(&text, solver->run->heap);
    expr_print(&text, question->terms[i]);
    question->texts[i] = text_string(&text);
  }
  return true;
}

static polya_status answer_question(polya_solver *solver, void *arguments) {
  Question *question = arguments;
  Run *run = solver->run;
  Problem problem = {.line = 1, .start = budget_clock()};
  ReadError error;
  if (!read_question(solver, question, &error)) {
    report_read_error(run, &error);
    return POLYA_OK;
  }
  solver->scope.closed = true;
  if (!report_add_terms(run, &solver->scope) || !axioms_assume(solver, &solver->scope.symbols))
    return solver->error.code;
  Findings findings = bounds_find(solver, question->terms[0], question->terms[1]);
  if (run->flags & POLYA_RUN_JSON)
    write_json(run, question, &findings, &problem);
  else
    write_words(run, question, &findings);
  run_send(run, POLYA_CHANNEL_ANSWERS);
  run->any_unknown |= findings.finding == POLYA_NO_BOUND;
  run->any_error |= solver->answer.reason == POLYA_REASON_REJECTED;
  report_side_channels(run, &problem);
  return POLYA_OK;
}

void bounds_answer(Run *run, const char *hypotheses, const char *s, const char *t) {
  Question question = {.hypotheses = hypotheses, .texts = {s, t}};
  const char *fault = run_attempt(run, answer_question, &question);
  stack_reset(run->solver);
  if (fault)
    report_error(run, (Position){0}, fault);
}
