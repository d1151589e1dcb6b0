// Answers as JSON, one object a line (docs/command-line.md lists the fields).
#include "api/run.h"

#include <inttypes.h>
#include <string.h>

// The length of the well-formed UTF-8 sequence of several bytes that starts here, or 0.
static size_t sequence_length(const unsigned char *bytes, size_t available) {
  unsigned lead = bytes[0];
  size_t length = lead < 0xC2 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : lead < 0xF5 ? 4 : 0;
  if (length == 0 || length > available)
    return 0;
  unsigned low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  unsigned high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  if (bytes[1] < low || bytes[1] > high)
    return 0;
  for (size_t i = 2; i < length; i++)
    if ((bytes[i] & 0xC0) != 0x80)
      return 0;
  return length;
}

// Names of files and of quoted symbols may hold any bytes, and JSON must be UTF-8.
static void write_bytes(Text *out, const char *bytes, size_t length) {
  text_put(out, "\"");
  for (size_t i = 0; i < length;) {
    unsigned char byte = (unsigned char)bytes[i];
    size_t size = byte < 0x80 ? 1 : sequence_length((const unsigned char *)bytes + i, length - i);
    if (size == 0)
      text_put(out, "\\ufffd");
    else if (byte == '"' || byte == '\\')
      text_format(out, "\\%c", byte);
    else if (byte == '\n')
      text_put(out, "\\n");
    else if (byte < ' ')
      text_format(out, "\\u%04x", byte);
    else
      text_append(out, bytes + i, size);
    i += size > 0 ? size : 1;
  }
  text_put(out, "\"");
}

static void write_string(Text *out, const char *string) {
  write_bytes(out, string, strlen(string));
}

void report_json_field(Text *out, const char *key, const char *value) {
  text_format(out, ", \"%s\": ", key);
  write_string(out, value);
}

static void write_opening(Run *run, const char *answer, const char *claim, uint32_t line) {
  text_format(&run->out, "{\"answer\": \"%s\"", answer);
  report_json_field(&run->out, "name", run->name ? run->name : claim ? claim : "-");
  if (line > 0)
    text_format(&run->out, ", \"line\": %u", line);
  if (claim)
    report_json_field(&run->out, "claim", claim);
}

static void write_proof(Run *run) {
  polya_solver *solver = run->solver;
  answer_find_core(solver);
  text_put(&run->out, ", \"core\": [");
  const char *separator = "";
  for (uint32_t i = 0; i < solver->answer.core_count; i++) {
    const Premise *premise = &solver->premises.items[solver->answer.core[i]];
    // Written out, an assertion with `let`s can be exponentially longer than its text.
    if (run->format == FORMAT_SCRIPT && !premise->name)
      continue;
    text_truncate(&run->piece, 0);
    answer_write_premise(&run->piece, premise);
    text_put(&run->out, separator);
    write_string(&run->out, text_string(&run->piece));
    separator = ", ";
  }
  text_put(&run->out, "]");
  if (run->flags & POLYA_RUN_EXPLAIN)
    report_json_field(&run->out, "explanation", answer_explanation(solver));
}

static void write_counterexample(Run *run, const SymbolList *symbols) {
  Model *model = run->solver->answer.outcome.model;
  text_put(&run->out, ", \"values\": {");
  const char *separator = "";
  for (uint32_t i = 0; i < symbols->count; i++) {
    text_truncate(&run->piece, 0);
    if (!model_write_symbol(model, symbols->items[i], NOTATION_CLAIM, &run->piece))
      continue;
    text_put(&run->out, separator);
    write_string(&run->out, symbols->items[i]->name);
    text_put(&run->out, ": ");
    write_string(&run->out, text_string(&run->piece));
    separator = ", ";
  }
  text_put(&run->out, "}");
  text_truncate(&run->piece, 0);
  if (model_write_caveat(model, &run->piece))
    report_json_field(&run->out, "caveat", text_string(&run->piece));
}

static void write_advice(Text *out, const Answer *answer) {
  text_put(out, ", \"advice\": [");
  const char *lines = text_string(&answer->advice), *line;
  size_t length;
  for (const char *separator = ""; report_next_line(&lines, &line, &length); separator = ", ") {
    text_put(out, separator);
    write_bytes(out, line, length);
  }
  text_put(out, "]");
}

void report_json(Run *run, const Problem *problem) {
  const Answer *answer = &run->solver->answer;
  uint64_t microseconds = report_microseconds(problem);
  write_opening(run, report_answer_word(run), problem->claim, problem->line);
  text_format(&run->out, ", \"seconds\": %" PRIu64 ".%06" PRIu64, microseconds / 1000000,
              microseconds % 1000000);
  if (answer->kind == POLYA_PROVED) {
    write_proof(run);
  } else if (answer->kind == POLYA_FALSE) {
    write_counterexample(run, problem->symbols);
  } else {
    report_json_field(&run->out, "reason", report_reason_word(answer->reason));
    report_json_field(&run->out, "message", answer->cause);
  }
  if (answer->kind == POLYA_UNKNOWN || answer->advice.length > 0)
    write_advice(&run->out, answer);
  text_put(&run->out, "}\n");
}

void report_json_error(Run *run, Position position, const char *message) {
  // A claim that could not even be held is not repeated.
  bool one_claim = (run->flags & POLYA_RUN_ONE_CLAIM) && run->failure != POLYA_ERROR_LIMIT;
  write_opening(run, "error", one_claim ? text_string(&run->head) : NULL, position.line);
  if (position.column > 0)
    text_format(&run->out, ", \"column\": %u", position.column);
  report_json_field(&run->out, "message", message);
  text_put(&run->out, "}\n");
}
