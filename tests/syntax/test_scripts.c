#include "fixture.h"
#include "syntax/script.h"

#define XY "(declare-fun x () Real)(declare-const y Real)(declare-const n Int)"

// Only assertions, terms, values and errors leave a trace.
static void describe(Text *out, const Command *command) {
  if (command->kind == COMMAND_ERROR) {
    text_format(out, "%u:%u %s;", command->error->position.line, command->error->position.column,
                command->error->message);
  } else if (command->kind == COMMAND_ASSERT) {
    if (command->name)
      text_format(out, "%s: ", command->name);
    expr_print(out, command->expr);
    text_put(out, ";");
  } else if (command->value) {
    text_format(out, "%s;", command->value);
  }
  for (uint32_t i = 0; i < command->terms.count; i++)
    text_format(out, "%s;", command->terms.items[i].text);
}

static const char *reading(Fixture *fixture, const char *text, size_t step) {
  ScriptReader *reader = script_new(&fixture->syntax);
  fixture->syntax.binder_count = 0;
  text_truncate(&fixture->out, 0);
  for (size_t left = strlen(text); left > 0;) {
    size_t size = step < left ? step : left;
    script_feed(reader, text, size);
    text += size;
    left -= size;
    if (left == 0)
      script_end(reader);
    for (Command command; script_next(reader, &command);)
      describe(&fixture->out, &command);
  }
  script_free(reader);
  return text_string(&fixture->out);
}

static void scripts_are_read_the_same_whole_or_byte_by_byte(void **state) {
  static const char *const ROWS[][2] = {
      {XY "(assert (< 0. (- x y -1) (/ n 2 |y|)))", "0 < x - y - -1 < n/2/y;"},
      {XY "(assert (<\u00A0(− x −1)\u200B(– y –2)))", "x - -1 < y - -2;"},
      {XY "(assert (let ((x y) (y x)) (distinct x y 1)))", "y != x and y != 1 and x != 1;"},
      {XY "(assert (=> (is_int x) (= true false) (> (to_real n) real.pi)))",
       "floor(x) = x => ((true <=> false) => n > pi);"},
      {XY "(assert (! (> x 0) :pattern ((a b)) :named p))(assert (not p))", "p: x > 0;not x > 0;"},
      {XY "(define-fun exp ((y Real)) Real (+ (exp y) x))(assert (let ((x 1)) (> (exp x) y)))",
       "exp(1) + x > y;"},
      {XY "(define-fun p ((a Real)) Bool (exists ((x Real)) (> x a)))(assert (and (p x) (p y)))",
       "(exists \"x|2\". \"x|2\" > x) and (exists \"x|3\". \"x|3\" > y);"},
      {"(push 2)(define-sort R () Real)(declare-const a R)(pop)(assert (> a 0))(pop 2)",
       "1:67 `a` is not declared;1:77 cannot pop more levels than the 1 pushed;"},
      {"(set-option :global-declarations true)(push)(declare-const a Bool)(reset-assertions)"
       "(assert a)(reset)\n(assert a)",
       "true;a;2:9 `a` is not declared;"},
      {"(declare-const a Bool b)\r\n(assert (and (! true :named a) 1))\r(declare-const a "
       "Bool)(assert a)",
       "1:23 expected `)`, found `b`;2:10 `and`: expected a formula, found a number;a;"},
      {"\xEF\xBB\xBF(echo \"a\"\")\") ; ( \xFF\n(set-info :s |(\n|)(get-value ((+ 1 ;\n 2) 3))",
       "\"a\"\")\";|(\n|;(+ 1 2);3;"},
      {")\n(declare-const a Strung)(assert (> 1,5 0))\n(assert (",
       "1:1 this `)` closes no bracket;2:18 the sort `Strung` is not declared;"
       "2:36 `1,5` is not a numeral; use a point, not a decimal comma;3:1 the input "
       "ends inside this command: 2 `)` missing;"},
  };
  for (size_t i = 0; i < COUNT_OF(ROWS); i++) {
    assert_string_equal(reading(*state, ROWS[i][0], SIZE_MAX), ROWS[i][1]);
    assert_string_equal(reading(*state, ROWS[i][0], 1), ROWS[i][1]);
  }
}

static void a_command_is_ready_at_its_closing_bracket(void **state) {
  ScriptReader *reader = script_new(&((Fixture *)*state)->syntax);
  Command command;
  for (uint32_t line = 1; line < 200; line++) {
    script_feed(reader, "(check-sat", strlen("(check-sat"));
    assert_false(script_next(reader, &command));
    script_feed(reader, ")", 1);
    assert_true(script_next(reader, &command));
    assert_int_equal(command.kind, COMMAND_CHECK_SAT);
    assert_int_equal(command.position.line, line);
    script_feed(reader, "\r\n", 2);
  }
  script_free(reader);
}

static void lets_nest_deeply_and_brackets_without_end_are_an_error(void **state) {
  Fixture *fixture = *state;
  text_put(&fixture->in, XY "(assert ");
  repeat(&fixture->in, "(let ((x y) (y x) (z (+ x 1))) ", 20001);
  text_put(&fixture->in, "(< x z)");
  repeat(&fixture->in, ")", 20002);
  assert_string_equal(reading(fixture, fixture->in.bytes, 4096), "y < x + 1;");

  text_truncate(&fixture->in, 0);
  text_put(&fixture->in, "(assert ");
  repeat(&fixture->in, "(not ", 1000000);
  repeat(&fixture->in, ")", 1000001);
  text_put(&fixture->in, "(assert true)");
  assert_contains(reading(fixture, fixture->in.bytes, 4096), "deep;true;");
}

static void definitions_that_double_stay_shared_or_are_refused(void **state) {
  Fixture *fixture = *state;
  text_put(&fixture->in, XY "(define-fun f0 ((a Real)) Real a)(define-fun g0 ((a Real)) Real a)");
  for (int i = 0; i < 100; i++)
    text_format(&fixture->in,
                "(define-fun f%d ((a Real)) Real (+ (f%d a) (g%d a)))"
                "(define-fun g%d ((a Real)) Real (* (f%d a) (g%d a)))",
                i + 1, i, i, i + 1, i, i);
  text_put(&fixture->in, "(assert (> (f100 x) 0))");
  assert_contains(reading(fixture, fixture->in.bytes, 4096), "...;");
  assert_true(fixture->syntax.expr_count < 50000);

  text_truncate(&fixture->in, 0);
  text_put(&fixture->in, "(define-fun f0 ((a Real)) Real (+");
  repeat(&fixture->in, " a", 10000);
  text_put(&fixture->in, "))");
  for (int i = 0; i < 9; i++)
    text_format(&fixture->in, "(define-fun f%d ((a Real)) Real (f%d (f%d a)))", i + 1, i, i);
  assert_contains(reading(fixture, fixture->in.bytes, 4096), "expand to more than");
}

static void a_damaged_script_never_spoils_the_next_command(void **state) {
  static const char *const PIECES[] = {"x",          "1",         "let", "forall", "!",
                                       ":named",     "+",         "and", "Real",   "assert",
                                       "define-fun", "get-value", "|a|", "\"s\"",  "()",
                                       "((x Real))", "((x 1))",   "true"};
  Fixture *fixture = *state;
  Random random = {2};
  for (int round = 0; round < 20000; round++) {
    text_truncate(&fixture->in, 0);
    text_put(&fixture->in, round % 2 ? "(assert " : "(");
    int open = 1;
    for (int i = random_between(&random, 0, 12); i > 0; i--) {
      uint32_t choice = random_below(&random, 4);
      int change = choice == 0 ? 1 : -(choice == 1 && open > 1);
      open += change;
      text_format(&fixture->in, "%s%s ",
                  change > 0 ? "("
                  : change   ? ")"
                             : "",
                  PIECES[random_below(&random, COUNT_OF(PIECES))]);
    }
    repeat(&fixture->in, ")", open);
    text_put(&fixture->in, "(assert (< 2 3))");
    assert_contains(reading(fixture, fixture->in.bytes, 7), "2 < 3;");
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(scripts_are_read_the_same_whole_or_byte_by_byte),
      TEST(a_command_is_ready_at_its_closing_bracket),
      TEST(lets_nest_deeply_and_brackets_without_end_are_an_error),
      TEST(definitions_that_double_stay_shared_or_are_refused),
      TEST(a_damaged_script_never_spoils_the_next_command),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
