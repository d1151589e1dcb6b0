// The deepest and widest input that the readers accept fits the stack in every layer.
#include <string.h>

#include "base/text.h"
#include "polya.h"
#include "syntax/expr.h"
#include "testing.h"

enum { DEPTH = EXPR_MAX_DEPTH - 10, WIDTH = 60000 };

typedef struct {
  Workspace space;
  Text script, responses;
} Session;

static void repeat(Session *session, const char *piece, int times) {
  for (int i = 0; i < times; i++)
    text_put(&session->script, piece);
}

static void begin(Session *session, const char *commands) {
  workspace_init(&session->space);
  text_init(&session->script, &session->space.heap);
  text_init(&session->responses, &session->space.heap);
  text_put(&session->script, "(declare-const x Real)(declare-const y Real)(declare-const p Bool)"
                             "(declare-const q Bool)(declare-fun f (Real) Real)");
  text_put(&session->script, commands);
}

// `body`, where `a` is the last of a chain of lets that each apply `step` to the one before.
static void chain(Session *session, const char *start, const char *step, int length,
                  const char *body) {
  text_format(&session->script, "(let ((a %s)) ", start);
  for (int i = 0; i < length; i++)
    text_format(&session->script, "(let ((a %s)) ", step);
  text_put(&session->script, body);
  repeat(session, ")", length + 1);
}

static int collect(void *responses, polya_channel channel, const char *bytes, size_t length) {
  (void)channel;
  text_append(responses, bytes, length);
  return 0;
}

static void run(Session *session, polya_solver *solver) {
  assert_int_equal(polya_run_start(solver, NULL, 0, collect, &session->responses), POLYA_OK);
  assert_int_equal(polya_run_feed(solver, session->script.bytes, session->script.length), POLYA_OK);
  assert_int_equal(polya_run_finish(solver), 0);
}

// Closes the last assertion and checks. Each script here is unsatisfiable.
static void finish(Session *session, bool may_give_up) {
  text_put(&session->script, ")(check-sat)");
  polya_solver *solver = polya_new();
  assert_int_equal(polya_set_option(solver, "check", "true"), POLYA_OK);
  if (may_give_up) // only to keep the test short
    assert_int_equal(polya_set_option(solver, "timeout", "1"), POLYA_OK);
  run(session, solver);
  const char *answer = text_string(&session->responses);
  if (!may_give_up || strcmp(answer, "unknown\n") != 0)
    assert_string_equal(answer, "unsat\n");
  polya_free(solver);
  workspace_clear(&session->space);
}

static void lets_that_build_on_one_another_are_proved_and_checked(void **state) {
  (void)state;
  static const char *const STEPS[] = {"(+ a y)", "(* a y)", "(f a)", "(/ a y)", "(ite p a y)"};
  for (size_t i = 0; i < COUNT_OF(STEPS); i++) {
    Session session;
    begin(&session, "(assert ");
    chain(&session, "x", STEPS[i], DEPTH, "(and (> a 1) (< a 0))");
    finish(&session, false);
  }
}

static void a_deep_formula_is_clausified(void **state) {
  (void)state;
  Session session;
  begin(&session, "(assert q)(assert (not p))(assert ");
  chain(&session, "p", "(= q a)", DEPTH, "a");
  finish(&session, false);
}

// A witness is as deep as its formula, so only half the depth is left.
static void a_witness_is_put_into_a_deep_term(void **state) {
  (void)state;
  Session session;
  begin(&session, "(assert (exists ((z Real)) ");
  chain(&session, "z", "(f a)", DEPTH / 2, "(and (> a 1) (< a 0)))");
  finish(&session, false);
}

static void a_deep_trigger_does_not_overflow_the_stack(void **state) {
  (void)state;
  Session session;
  begin(&session, "(assert (forall ((z Real)) ");
  chain(&session, "z", "(arctan a)", DEPTH, "(> (f a) 1))");
  text_put(&session.script, ")(assert ");
  chain(&session, "x", "(arctan a)", DEPTH, "(< (f a) 0)");
  finish(&session, true);
}

static void a_wide_trigger_does_not_overflow_the_stack(void **state) {
  (void)state;
  Session session;
  begin(&session, "(declare-fun h (");
  repeat(&session, "Real ", WIDTH);
  text_put(&session.script, ") Real)(assert (forall ((z Real)) (> (h");
  repeat(&session, " z", WIDTH);
  text_put(&session.script, ") 0)))(assert (< (h");
  repeat(&session, " x", WIDTH);
  text_put(&session.script, ") 0)");
  finish(&session, true);
}

static uint64_t counter(polya_solver *solver, const char *wanted) {
  uint64_t value = 0;
  const char *name = "";
  for (size_t i = 0; name && strcmp(name, wanted) != 0; i++)
    name = polya_counter(solver, i, &value);
  assert_non_null(name);
  return value;
}

// Any two levels of the nest are worth a clause of congruence, so only the effort ends them.
static void the_clauses_of_a_deep_nest_count_as_work(void **state) {
  (void)state;
  enum { LEVELS = 600, LEAST_TICKS_A_CLAUSE = 400 };
  Session session;
  begin(&session, "(assert ");
  chain(&session, "x", "(f a)", LEVELS, "(> a x)");
  text_put(&session.script, ")(check-sat)");
  polya_solver *solver = polya_new();
  run(&session, solver);
  assert_string_equal(text_string(&session.responses), "sat\n");
  assert_true(counter(solver, "congruence.work") >
              LEAST_TICKS_A_CLAUSE * counter(solver, "clauses"));
  polya_free(solver);
  workspace_clear(&session.space);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(lets_that_build_on_one_another_are_proved_and_checked),
      cmocka_unit_test(a_deep_formula_is_clausified),
      cmocka_unit_test(a_witness_is_put_into_a_deep_term),
      cmocka_unit_test(a_deep_trigger_does_not_overflow_the_stack),
      cmocka_unit_test(a_wide_trigger_does_not_overflow_the_stack),
      cmocka_unit_test(the_clauses_of_a_deep_nest_count_as_work),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
