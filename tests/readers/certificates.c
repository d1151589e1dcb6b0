// The fuzz target of the certificate reader and the checker: the input is a problem, a form feed,
// and a certificate.
#include "harness.h"

#include <stdlib.h>
#include <string.h>

enum { CHECK = 1000000 };

// The search for counterexamples shares nothing with the checker's rules.
static void require_no_counterexample(Input problem) {
  hold_effort(SHORT_SEARCH);
  Transcript transcript = transcript_of(problem, POLYA_RUN_JSON, NULL);
  const char *answers = transcript.channels[POLYA_CHANNEL_ANSWERS].bytes;
  require(!strstr(answers, "{\"answer\": \"false\"") && !strstr(answers, "{\"answer\": \"sat\""),
          "a problem with a valid certificate has no counterexample", answers);
  transcript_free(&transcript);
}

// What is valid is written for Coq, or refused for a reason that is no fault.
static void require_export(polya_solver *solver, Input problem, Input certificate) {
  hold_effort(CHECK);
  const char *text = polya_verify_to_coq(solver, problem.bytes, problem.length, certificate.bytes,
                                         certificate.length);
  if (text)
    require(is_utf8(text) && strstr(text, "Theorem claim_"), "the export has a theorem", text);
  else
    require(!strstr(polya_error_message(solver), "a fault"), "the export follows the checker",
            polya_error_message(solver));
}

static polya_verdict examine_verdict(Input problem, Input certificate) {
  static const char *const openings[] = {[POLYA_VALID] = "valid\n",
                                         [POLYA_VALID_IN_PART] = "valid\n  but only",
                                         [POLYA_VALID_ASSUMING] = "unconfirmed\n",
                                         [POLYA_INVALID] = "invalid\n  line "};
  polya_solver *solver = polya_new();
  const char *report;
  hold_effort(CHECK);
  polya_verdict verdict = polya_verify(solver, problem.bytes, problem.length, certificate.bytes,
                                       certificate.length, &report);
  if (verdict != POLYA_NO_VERDICT)
    require(strncmp(report, openings[verdict], strlen(openings[verdict])) == 0,
            "the report opens with the verdict", report);
  else if (polya_error(solver) != POLYA_ERROR_LIMIT)
    require_position(problem, polya_error_line(solver), polya_error_column(solver));
  require(is_utf8(report), "the report is UTF-8", report);
  if (verdict == POLYA_VALID)
    require_export(solver, problem, certificate);
  polya_free(solver);
  return verdict;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  const uint8_t *divide = memchr(data, '\f', size);
  if (!divide)
    return 0;
  Input first = {(const char *)data, (size_t)(divide - data)};
  Input second = {(const char *)divide + 1, size - first.length - 1};
  char *problem = input_copy(first, false), *certificate = input_copy(second, false);
  if (examine_verdict((Input){problem, first.length}, (Input){certificate, second.length}) ==
      POLYA_VALID)
    require_no_counterexample(first);
  free(problem);
  free(certificate);
  return 0;
}
