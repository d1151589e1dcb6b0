// What claims and scripts say in the same way: errors, certificates and counters.
#include "api/run.h"

#include <inttypes.h>
#include <string.h>

bool report_next_line(const char **lines, const char **line, size_t *length) {
  *line = *lines + strspn(*lines, "\n");
  *length = strcspn(*line, "\n");
  *lines = *line + *length;
  return *length > 0;
}

void report_lines(Text *out, const char *prefix, const char *lines) {
  const char *line;
  size_t length;
  while (report_next_line(&lines, &line, &length)) {
    text_put(out, prefix);
    // In a script, a carriage return in a name would end the comment that holds it.
    for (size_t i = 0; i < length; i++)
      text_append(out, line[i] == '\r' ? " " : &line[i], 1);
    text_put(out, "\n");
  }
}

void report_smtlib_string(Text *out, const char *bytes, size_t length) {
  text_put(out, "\"");
  for (size_t i = 0; i < length; i++) {
    if (bytes[i] == '"')
      text_put(out, "\"");
    text_append(out, &bytes[i], 1);
  }
  text_put(out, "\"");
}

const char *report_answer_word(const Run *run) {
  bool script = run->format == FORMAT_SCRIPT;
  switch (run->solver->answer.kind) {
  case POLYA_PROVED: return script ? "unsat" : "proved";
  case POLYA_FALSE: return script ? "sat" : "false";
  default: return "unknown";
  }
}

const char *report_reason_word(polya_reason reason) {
  switch (reason) {
  case POLYA_REASON_EFFORT: return "effort";
  case POLYA_REASON_TIMEOUT: return "timeout";
  case POLYA_REASON_CANCELLED: return "cancelled";
  case POLYA_REASON_MEMORY: return "memout";
  case POLYA_REASON_TOO_LARGE: return "too-large";
  case POLYA_REASON_MODULE: return "module";
  case POLYA_REASON_REJECTED: return "rejected";
  default: return "incomplete";
  }
}

bool report_add_terms(Run *run, Scope *scope) {
  polya_solver *solver = run->solver;
  for (uint32_t i = 0; i < run->terms.count; i++) {
    const char *text = run->terms.items[i];
    uint32_t binders = solver->syntax.binder_count;
    ReadError error;
    const Expr *term = claim_read_term(&solver->syntax, scope, source_of(text), &error);
    // The checker numbers bound variables by the problem's text alone.
    if (!term || solver->syntax.binder_count != binders) {
      solver->syntax.binder_count = binders;
      solver_fail(solver, POLYA_ERROR_SYNTAX, "in the term `%.60s`: %s", text,
                  term ? "a quantifier is not allowed here" : error.message);
      return false;
    }
    VEC_PUSH(&solver->heap, solver->terms, term);
  }
  return true;
}

static void send_certificate(Run *run) {
  const Answer *answer = &run->solver->answer;
  const char *whole = answer_certificate(run->solver);
  size_t start = run->has_certificate ? answer->proof_start : 0;
  run->has_certificate = true;
  run_write(run, POLYA_CHANNEL_CERTIFICATE, whole + start, answer->proof_end - start);
}

static void send_counters(Run *run, const Problem *problem) {
  Text *out = &run->out;
  text_format(out, "counters for %s%sline %u\n", run->name ? run->name : "", run->name ? ", " : "",
              problem->line);
  text_format(out, "  %-24s %12" PRIu64 "\n", "microseconds", report_microseconds(problem));
  const char *name;
  uint64_t value;
  for (size_t i = 0; (name = polya_counter(run->solver, i, &value)) != NULL; i++)
    if (value > 0)
      text_format(out, "  %-24s %12" PRIu64 "\n", name, value);
  run_send(run, POLYA_CHANNEL_DIAGNOSTICS);
}

void report_side_channels(Run *run, const Problem *problem) {
  if ((run->flags & POLYA_RUN_CERTIFICATE) && run->solver->answer.kind == POLYA_PROVED)
    send_certificate(run);
  if (run->flags & POLYA_RUN_STATS)
    send_counters(run, problem);
}

static void write_script_error(Run *run, Position position, const char *message) {
  Text *piece = &run->piece;
  text_truncate(piece, 0);
  if (position.line > 0)
    text_format(piece, "line %u column %u: ", position.line, position.column);
  text_put(piece, message);
  text_put(&run->out, "(error ");
  report_smtlib_string(&run->out, text_string(piece), piece->length);
  text_put(&run->out, ")\n");
}

static void write_claim_error(Run *run, Position position, const char *message,
                              const ReadError *error) {
  text_format(&run->out, "%s: ", run->name ? run->name : "polya");
  if (error)
    read_error_render(&run->out, error);
  else if (position.line > 0 && !(run->flags & POLYA_RUN_ONE_CLAIM))
    text_format(&run->out, "line %u: %s\n", position.line, message);
  else
    text_format(&run->out, "%s\n", message);
}

static void send_error(Run *run, Position position, const char *message, const ReadError *error) {
  run->any_error = true;
  text_truncate(&run->out, 0);
  polya_channel channel = POLYA_CHANNEL_ANSWERS;
  if (run->flags & POLYA_RUN_JSON) {
    report_json_error(run, position, message);
  } else if (run->format == FORMAT_SCRIPT) {
    write_script_error(run, position, message);
  } else {
    write_claim_error(run, position, message, error);
    channel = POLYA_CHANNEL_DIAGNOSTICS;
  }
  run_send(run, channel);
}

void report_error(Run *run, Position position, const char *message) {
  send_error(run, position, message, NULL);
}

void report_read_error(Run *run, const ReadError *error) {
  send_error(run, error->position, error->message, error);
}
