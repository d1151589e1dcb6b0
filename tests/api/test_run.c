// Runs of text: the responses to scripts and to files of claims.
#include "support.h"

#include <stdio.h>
#include <string.h>

#define X "(declare-const x Real)"

// The same responses must come whether the script arrives at once or a byte at a time.
static void assert_responses(polya_solver *solver, const char *script, const char *expected) {
  const size_t pieces[] = {1, 7, 1 << 20};
  for (size_t i = 0; i < sizeof pieces / sizeof *pieces; i++) {
    Transcript transcript;
    int status = run_text(solver, script, pieces[i], 0, &transcript);
    // Of an error, only the place is compared.
    char *answers = transcript.channels[POLYA_CHANNEL_ANSWERS];
    for (char *error = answers; (error = strstr(error, "(error \"")) != NULL; error++) {
      const char *rest = strchr(error, '\n');
      memmove(strchr(error, ':'), rest, strlen(rest) + 1);
    }
    assert_string_equal(answers, expected);
    assert_string_equal(transcript.channels[POLYA_CHANNEL_DIAGNOSTICS], "");
    assert_int_equal(status, strstr(expected, "(error") ? 3 : 0);
  }
}

static void scopes_follow_push_and_pop(void **state) {
  assert_responses(*state,
                   X "(assert (> x 0))(push 1000000)(assert (< x 0))(check-sat)"
                     "(pop 1)(check-sat)(assert (< x 0))(push 0)(pop 0)(check-sat)"
                     "(get-info :assertion-stack-levels)(pop 999999)(check-sat)",
                   "unsat\nsat\nunsat\n(:assertion-stack-levels 999999)\nsat\n");
}

static void resets_forget_the_assertions(void **state) {
  assert_responses(*state,
                   "(assert false)(check-sat)(reset-assertions)(check-sat)"
                   "(push)(assert false)(reset)(check-sat)(exit)(check-sat)",
                   "unsat\nsat\nsat\n");
}

static void the_stated_status_is_never_read(void **state) {
  assert_responses(*state, "(set-info :status unsat)" X "(assert (> x 0))(check-sat)", "sat\n");
}

static void models_and_values_are_exact(void **state) {
  assert_responses(
      *state,
      X "(declare-const n Int)(assert (= (* 2 x) (- 1)))(assert (= n 3))(check-sat)"
        "(get-model)(get-value (x (+ n 1)))",
      "sat\n(\n  (define-fun x () Real (- (/ 1.0 2.0)))\n  (define-fun n () Int 3)\n)\n"
      "((x (- (/ 1.0 2.0))) ((+ n 1) 4))\n");
}

static void cores_name_assertions_and_assumptions(void **state) {
  assert_responses(*state,
                   X "(declare-const p Bool)(declare-const q Bool)"
                     "(assert (! (> x 0) :named |a b|))(assert (! (< x 9) :named idle))"
                     "(assert (! (or p (< x 0)) :named c))"
                     "(check-sat-assuming (q (not p)))(get-unsat-core)(get-unsat-assumptions)"
                     "(check-sat)",
                   "unsat\n(|a b| c)\n((not p))\nsat\n");
}

static void queries_need_their_answer(void **state) {
  assert_responses(*state,
                   "(get-model)\n(check-sat)\n(get-proof)\n(get-info :reason-unknown)\n"
                   "(assert false)\n(get-model)\n(check-sat)",
                   "(error \"line 1 column 1\nsat\n(error \"line 3 column 1\n"
                   "(error \"line 4 column 1\n(error \"line 6 column 1\nunsat\n");
}

static void a_dropped_assertion_rules_out_sat_until_its_scope_ends(void **state) {
  assert_responses(*state,
                   X "(push)\n(assert (> y 0))(check-sat)(get-info :reason-unknown)"
                     "(push)(assert false)(check-sat)(pop)(check-sat)(pop)(check-sat)",
                   "(error \"line 2 column 12\nunknown\n"
                   "(:reason-unknown (incomplete \"an error dropped a part of the script\"))\n"
                   "unsat\nunknown\nsat\n");
}

static void success_is_printed_on_request(void **state) {
  assert_responses(*state,
                   "(set-logic ALL)(set-option :print-success true)" X
                   "(set-option :produce-models true)(set-option :colour 3)(get-assertions)"
                   "(get-option :produce-models)(echo \"a \"\"b\"\"\")(check-sat)"
                   "(get-info :error-behavior)(reset)(push)",
                   "success\nsuccess\nsuccess\nunsupported\nunsupported\ntrue\n\"a \"\"b\"\"\"\n"
                   "sat\n(:error-behavior continued-execution)\nsuccess\n");
}

static void a_response_comes_as_soon_as_its_command_is_whole(void **state) {
  Transcript transcript = {0};
  const char *answers = transcript.channels[POLYA_CHANNEL_ANSWERS];
  assert_ok(polya_run_start(*state, NULL, 0, record, &transcript));
  assert_ok(polya_run_feed(*state, "(check-sat", 10));
  assert_string_equal(answers, "");
  assert_ok(polya_run_feed(*state, ")", 1));
  assert_string_equal(answers, "sat\n");
  assert_true(polya_run_wants_input(*state));
  assert_ok(polya_run_feed(*state, "(exit)", 6));
  assert_false(polya_run_wants_input(*state));
  assert_int_equal(polya_run_finish(*state), 0);
}

static void each_claim_is_answered_in_a_scope_of_its_own(void **state) {
  Transcript transcript;
  const char *claims = "# integers\nint n, n > 0 =>\n  n >= 1\nn + < 1\nn > 0 => n >= 1";
  assert_int_equal(run_text(*state, claims, 3, 0, &transcript), 3);
  const char *answers = transcript.channels[POLYA_CHANNEL_ANSWERS];
  assert_contains(answers, "proved   line 2: int n, n > 0 => n >= 1\nfalse    line 5: ");
  assert_contains(transcript.channels[POLYA_CHANNEL_DIAGNOSTICS], "line 4, column 5: ");
}

static void assert_certified(polya_solver *solver, const char *input, polya_verdict expected) {
  Transcript transcript;
  run_text(solver, input, 100, POLYA_RUN_CERTIFICATE, &transcript);
  const char *proof = transcript.channels[POLYA_CHANNEL_CERTIFICATE];
  assert_int_equal(polya_verify(solver, input, strlen(input), proof, strlen(proof), NULL),
                   expected);
}

static void one_certificate_covers_the_goals_of_an_input(void **state) {
  const char *claims = "(forall x. f(x) > 0) => f(1) > 0\n(forall y. g(y) > y) => g(2) > 1\n";
  assert_certified(*state, claims, POLYA_VALID);
  assert_certified(*state, "x > 0\nx < ) 1\nx > 1 => x > 0\n", POLYA_VALID_IN_PART);
  assert_certified(*state,
                   X "(assert (> x 0))(check-sat)(push)(assert (< x 0))(check-sat)(pop)"
                     "(check-sat-assuming (y))(assert (exists ((z Real)) (< x z 0)))(check-sat)",
                   POLYA_VALID_IN_PART);
}

static int refuse(void *calls, polya_channel channel, const char *bytes, size_t length) {
  (void)channel, (void)bytes, (void)length;
  return ++*(int *)calls;
}

static void a_writer_or_a_cancellation_ends_the_run(void **state) {
  int calls = 0;
  assert_ok(polya_run_start(*state, NULL, 0, refuse, &calls));
  assert_int_equal(polya_run_feed(*state, "1 > 0\n2 > 0\n", 12), POLYA_ERROR_OUTPUT);
  assert_int_equal(polya_run_finish(*state), 3);
  assert_int_equal(calls, 1);

  assert_ok(polya_run_start(*state, NULL, 0, refuse, &calls));
  polya_cancel(*state);
  assert_int_equal(polya_run_feed(*state, "1 > 0\n", 6), POLYA_ERROR_CANCELLED);
  assert_int_equal(polya_run_finish(*state), 3);
  assert_int_equal(calls, 1);
}

typedef struct {
  char text[256];
  size_t length;
} Notes;

static int note_claim(void *context, const char *claim, size_t length, uint32_t line,
                      uint32_t number) {
  Notes *notes = context;
  notes->length += (size_t)snprintf(notes->text + notes->length, sizeof notes->text - notes->length,
                                    "%u@%u %.*s", number, line, (int)length, claim);
  return number == 3;
}

static int note_response(void *context, polya_channel channel, const char *bytes, size_t length) {
  (void)channel;
  Notes *notes = context;
  assert_true(length < sizeof notes->text - notes->length);
  memcpy(notes->text + notes->length, bytes, length);
  notes->length += length;
  return 0;
}

static void a_split_run_hands_over_claims_until_the_taker_refuses(void **state) {
  const char *claims = "# note\nx > 1,\n x > 2 => x > 0\n\n1 > 2\n2 > 1\n3 > 1\n";
  Notes notes = {0};
  assert_ok(polya_run_start(*state, NULL, 0, note_response, &notes));
  assert_int_equal(polya_run_split(*state, NULL), POLYA_ERROR_ARGUMENT);
  assert_ok(polya_run_split(*state, note_claim));
  assert_int_equal(polya_run_claim(*state, "1 > 0", 5, 1, 1), POLYA_ERROR_STATE);
  assert_int_equal(polya_run_feed(*state, claims, strlen(claims)), POLYA_ERROR_OUTPUT);
  assert_int_equal(polya_run_finish(*state), 3);
  assert_string_equal(notes.text, "1@2 x > 1,\n x > 2 => x > 0\n2@5 1 > 2\n3@6 2 > 1\n");
}

static void a_split_run_ends_at_a_script(void **state) {
  Notes notes = {0};
  assert_ok(polya_run_start(*state, NULL, 0, note_response, &notes));
  assert_ok(polya_run_split(*state, note_claim));
  assert_ok(polya_run_feed(*state, "(check-sat)", 11));
  assert_false(polya_run_wants_input(*state));
  assert_int_equal(polya_run_finish(*state), 0);
  assert_string_equal(notes.text, "");
}

static void a_claim_from_a_split_is_answered_in_its_place(void **state) {
  Notes notes = {0};
  assert_ok(polya_run_start(*state, "file", 0, note_response, &notes));
  assert_int_equal(polya_run_claim(*state, "1 > 0", 5, 7, 0), POLYA_ERROR_ARGUMENT);
  assert_ok(polya_run_claim(*state, "1 > 0", 5, 7, 2));
  assert_int_equal(polya_run_claim(*state, "1 > 0", 5, 8, 3), POLYA_ERROR_STATE);
  assert_int_equal(polya_run_finish(*state), 0);
  assert_string_equal(notes.text, "proved   file:7: 1 > 0\n");

  assert_ok(polya_run_start(*state, "file", 0, note_response, &notes));
  assert_ok(polya_run_claim(*state, "x > 1\ny > 0", 11, 1, 1));
  assert_int_equal(polya_run_finish(*state), 3);
  assert_non_null(strstr(notes.text, "starts a second claim"));
}

static void errors_that_are_responses_leave_the_solvers_error_alone(void **state) {
  static const char *const inputs[] = {"(get-model)\n", "(set-option :print-success 1)\n",
                                       "(check-sat)\n", "x > 0\nx > 1\n"};
  polya_solver *solver = *state;
  assert_int_equal(polya_set_option(solver, "no-such-option", "1"), POLYA_ERROR_ARGUMENT);
  for (size_t i = 0; i < sizeof inputs / sizeof *inputs; i++) {
    Transcript transcript = {0};
    assert_ok(polya_run_start(solver, NULL, 0, record, &transcript));
    assert_ok(polya_run_add_term(solver, "1 +"));
    assert_ok(polya_run_feed(solver, inputs[i], strlen(inputs[i])));
    assert_int_equal(polya_run_finish(solver), 3);
    assert_int_equal(polya_error(solver), POLYA_ERROR_ARGUMENT);
    assert_non_null(strstr(polya_error_message(solver), "no-such-option"));
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      SOLVER_TEST(errors_that_are_responses_leave_the_solvers_error_alone),
      SOLVER_TEST(scopes_follow_push_and_pop),
      SOLVER_TEST(resets_forget_the_assertions),
      SOLVER_TEST(the_stated_status_is_never_read),
      SOLVER_TEST(models_and_values_are_exact),
      SOLVER_TEST(cores_name_assertions_and_assumptions),
      SOLVER_TEST(queries_need_their_answer),
      SOLVER_TEST(a_dropped_assertion_rules_out_sat_until_its_scope_ends),
      SOLVER_TEST(success_is_printed_on_request),
      SOLVER_TEST(a_response_comes_as_soon_as_its_command_is_whole),
      SOLVER_TEST(each_claim_is_answered_in_a_scope_of_its_own),
      SOLVER_TEST(one_certificate_covers_the_goals_of_an_input),
      SOLVER_TEST(a_writer_or_a_cancellation_ends_the_run),
      SOLVER_TEST(a_split_run_hands_over_claims_until_the_taker_refuses),
      SOLVER_TEST(a_split_run_ends_at_a_script),
      SOLVER_TEST(a_claim_from_a_split_is_answered_in_its_place),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
