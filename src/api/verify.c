// The checker's verdict on a problem and a certificate: in words, or as a file for Coq.
#include "api/solver.h"

#include "export/coq.h"
#include "syntax/encoding.h"

enum { MINUS_SIGN = 0x2212 };

typedef struct {
  Source problem, certificate;
  bool to_coq;
  polya_verdict verdict;
} Verification;

static void write_coverage(Text *out, const Verdict *verdict) {
  text_format(out, "  but only for %u of the problem's %u goals:", verdict->proved.count,
              verdict->goal_count);
  for (uint32_t i = 0; i < verdict->proved.count; i++)
    text_format(out, "%s %u", i > 0 ? "," : "", verdict->proved.items[i]);
  text_put(out, "\n");
}

static void write_assumptions(Text *out, const Verdict *verdict) {
  text_put(out, "unconfirmed\n");
  for (uint32_t i = 0; i < verdict->externals.count; i++) {
    const External *external = &verdict->externals.items[i];
    text_format(out, "  line %u, goal %u, step %u: taken on the word of the module `",
                external->line, external->goal, external->step);
    for (const char *next = external->name; *next; next++)
      text_append(out, (unsigned char)*next < ' ' ? "?" : next, 1);
    text_put(out, "`\n");
  }
}

static void write_rejection(Text *out, const Verdict *verdict) {
  text_format(out, "invalid\n  line %u", verdict->line);
  if (verdict->goal > 0)
    text_format(out, ", goal %u", verdict->goal);
  if (verdict->step > 0)
    text_format(out, ", step %u", verdict->step);
  text_format(out, ": %s\n", verdict->reason);
}

static polya_verdict write_verdict(Text *out, const Verdict *verdict) {
  if (verdict->kind == VERDICT_INVALID) {
    write_rejection(out, verdict);
    return POLYA_INVALID;
  }
  bool whole = verdict->proved.count == verdict->goal_count;
  if (verdict->kind == VERDICT_ASSUMING)
    write_assumptions(out, verdict);
  else
    text_put(out, "valid\n");
  if (!whole)
    write_coverage(out, verdict);
  if (verdict->kind == VERDICT_ASSUMING)
    return POLYA_VALID_ASSUMING;
  return whole ? POLYA_VALID : POLYA_VALID_IN_PART;
}

// The response to `(get-proof)` is a certificate inside an SMT-LIB string. Anything else is left as
// it is, for the checker to judge.
static Source unquoted(Arena *arena, Source text) {
  size_t end = text.length;
  while (end > 0 && (text.bytes[end - 1] == '\n' || text.bytes[end - 1] == '\r'))
    end--;
  if (end < 2 || text.bytes[0] != '"' || text.bytes[end - 1] != '"')
    return text;
  char *inside = arena_alloc(arena, end);
  size_t length = 0;
  for (size_t i = 1; i + 1 < end; i++) {
    inside[length++] = text.bytes[i];
    i += text.bytes[i] == '"' && text.bytes[i + 1] == '"';
  }
  return (Source){inside, length, text.line};
}

static Source decoded(Heap *heap, Source file) {
  Span text = decode_file(heap, (Span){file.bytes, file.length});
  return (Source){text.bytes, text.length, file.line};
}

static bool is_plain_ascii(Source text) {
  for (size_t i = 0; i < text.length; i++)
    if ((unsigned char)text.bytes[i] >= 0x80 || text.bytes[i] == '\r')
      return false;
  return true;
}

// The checker reads only ASCII with LF. This undoes what editors do to blanks and line ends; a bare
// CR is a blank to the checker, so it ends a line only in a file that has no LF.
static Source plain(Arena *arena, Source text) {
  if (is_plain_ascii(text))
    return text;
  bool return_ends_line = !memchr(text.bytes, '\n', text.length);
  char *copy = arena_alloc(arena, text.length);
  size_t length = 0;
  for (const char *at = text.bytes, *end = at + text.length; at < end;) {
    Character next = character_at(at, end);
    if (next.code == '\r' && return_ends_line)
      copy[length++] = '\n';
    else if (next.code == MINUS_SIGN)
      copy[length++] = '-';
    else if (!is_zero_width(next.code))
      copy[length++] = (char)(next.code >= 0x80 && is_blank(next.code) ? ' ' : *at);
    at += next.size;
  }
  return (Source){copy, length, text.line};
}

// Without a deadline, the checker sets its own effort by the length of the texts.
static polya_status begin_check(polya_solver *solver, Arena *arena) {
  if (atomic_load(&solver->budget.cancelled))
    return solver_fail_stopped(solver, STOP_CANCELLED);
  if (solver->options.timeout > 0)
    budget_arm(&solver->budget, BUDGET_UNLIMITED, solver->options.timeout);
  arena_init(arena, &solver->scratch);
  text_truncate(&solver->reply, 0);
  return POLYA_OK;
}

static polya_status end_check(polya_solver *solver, const Verdict *verdict) {
  budget_disarm(&solver->budget);
  if (verdict->kind == VERDICT_UNREADABLE) {
    read_error_render(&solver->reply, &verdict->error);
    return solver_fail_reading(solver, &verdict->error);
  }
  // The other limits depend on the texts alone, so they are part of the verdict.
  Stop stop = verdict->stop;
  bool is_cut_short = stop == STOP_TIMEOUT || stop == STOP_CANCELLED || stop == STOP_MEMORY;
  return is_cut_short ? solver_fail_stopped(solver, stop) : POLYA_OK;
}

static polya_status write_coq(polya_solver *solver, Arena *arena, CheckRequest request) {
  Verdict verdict;
  bool refused = coq_export(arena, request, &solver->reply, &verdict);
  polya_status status = end_check(solver, &verdict);
  if (status != POLYA_OK || verdict.kind == VERDICT_VALID)
    return status;
  if (!refused)
    return solver_fail(solver, POLYA_ERROR_ARGUMENT, "the certificate is invalid at line %u: %s",
                       verdict.line, verdict.reason);
  if (verdict.step == 0)
    return solver_fail(solver, POLYA_ERROR_EXPORT, "goal %u cannot be written for Coq: %s",
                       verdict.goal, verdict.reason);
  return solver_fail(solver, POLYA_ERROR_EXPORT, "step %u of goal %u cannot be written for Coq: %s",
                     verdict.step, verdict.goal, verdict.reason);
}

static polya_status verify(polya_solver *solver, void *arguments) {
  Verification *verification = arguments;
  if (!verification->problem.bytes || !verification->certificate.bytes)
    return solver_fail(solver, POLYA_ERROR_ARGUMENT, "the problem or the certificate is null");
  Arena arena;
  polya_status status = begin_check(solver, &arena);
  if (status != POLYA_OK)
    return status;
  Source problem = decoded(&solver->scratch, verification->problem);
  Source certificate = plain(&arena, decoded(&solver->scratch, verification->certificate));
  CheckRequest request = {
      .certificate = unquoted(&arena, certificate), .problem = &problem, .axioms = solver->axioms};
  if (verification->to_coq)
    return write_coq(solver, &arena, request);
  Verdict verdict;
  check_request(&arena, request, &verdict);
  status = end_check(solver, &verdict);
  if (status == POLYA_OK)
    verification->verdict = write_verdict(&solver->reply, &verdict);
  return status;
}

polya_verdict polya_verify(polya_solver *solver, const char *problem, size_t problem_length,
                           const char *certificate, size_t certificate_length,
                           const char **report) {
  Verification verification = {
      {problem, problem_length, 1}, {certificate, certificate_length, 1}, false, POLYA_NO_VERDICT};
  polya_status status = solver_enter(solver, verify, &verification);
  if (report)
    *report = status == POLYA_OK || status == POLYA_ERROR_SYNTAX ? text_string(&solver->reply)
                                                                 : polya_error_message(solver);
  return verification.verdict;
}

const char *polya_verify_to_coq(polya_solver *solver, const char *problem, size_t problem_length,
                                const char *certificate, size_t certificate_length) {
  Verification verification = {
      {problem, problem_length, 1}, {certificate, certificate_length, 1}, true, POLYA_NO_VERDICT};
  return solver_enter(solver, verify, &verification) == POLYA_OK ? text_string(&solver->reply)
                                                                 : NULL;
}

const char *answer_coq(polya_solver *solver) {
  const char *certificate = answer_certificate(solver);
  CheckRequest request = {.certificate = {certificate, solver->answer.certificate.length, 1},
                          .hypotheses = solver->hypotheses.items,
                          .hypothesis_count = solver->hypotheses.count};
  Arena arena;
  if (begin_check(solver, &arena) != POLYA_OK || write_coq(solver, &arena, request) != POLYA_OK)
    return NULL;
  return text_string(&solver->reply);
}
