// Any stack of monotonicity steps over 0 < a < b is proved. The arguments COUNT and SEED run other
// stacks than the usual ones.
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "base/vector.h"
#include "polya.h"
#include "testing.h"

enum { DEPTH = 6 };

static uint64_t stack_count = 150, first_seed = 0;

typedef struct {
  Random random;
  Arena *arena;
  bool bushy;
  bool has_weak_function, has_strict_function;
} Generator;

// 0 < low <= high, or 0 < low < high.
typedef struct {
  const char *low, *high;
  bool strict;
} Stack;

// The pattern with its `$`s replaced by `first` and `second` in turn.
static const char *fill(Generator *generator, const char *pattern, const char *first,
                        const char *second) {
  char *text = arena_alloc(generator->arena, strlen(pattern) + strlen(first) + strlen(second) + 1);
  char *end = text;
  for (; *pattern; pattern++) {
    if (*pattern == '$') {
      end = stpcpy(end, first);
      first = second;
    } else {
      *end++ = *pattern;
    }
  }
  return text;
}

#define PICK(generator, choices) (choices)[random_below(&(generator)->random, COUNT_OF(choices))]

static Stack constant(Generator *generator) {
  static const char *const NUMBERS[] = {"1",     "2",     "3",     "5",   "10",
                                        "(1/2)", "(2/3)", "(7/4)", "0.01"};
  const char *number = PICK(generator, NUMBERS);
  return (Stack){number, number, false};
}

static Stack join(Generator *generator, const char *pattern, Stack a, Stack b, bool strict) {
  return (Stack){fill(generator, pattern, a.low, b.low), fill(generator, pattern, a.high, b.high),
                 strict};
}

static Stack apply(Generator *generator, const char *pattern, Stack a, bool strict) {
  return join(generator, pattern, a, (Stack){"", "", false}, strict);
}

static Stack generate(Generator *generator, int depth);

static Stack operand(Generator *generator, int depth) {
  if (random_below(&generator->random, generator->bushy ? 6 : 2) == 0)
    return constant(generator);
  return generate(generator, generator->bushy ? depth : 0);
}

static Stack binary_step(Generator *generator, Stack a, Stack b) {
  if (random_below(&generator->random, 2)) {
    Stack first = a;
    a = b;
    b = first;
  }
  bool either = a.strict || b.strict, both = a.strict && b.strict;
  switch (random_below(&generator->random, 6)) {
  case 0: return join(generator, "($ + $)", a, b, either);
  case 1:
    a = join(generator, "$*$", constant(generator), a, a.strict);
    return join(generator, "($ + $)", a, b, either);
  case 2: return join(generator, "($ * $)", a, b, either);
  case 3: return join(generator, "($ / $)", a, (Stack){b.high, b.low, b.strict}, either);
  case 4: return join(generator, "min($, $)", a, b, both);
  default: return join(generator, "max($, $)", a, b, both);
  }
}

static Stack generate(Generator *generator, int depth) {
  static const char *const POWERS[] = {"($^2)", "($^3)", "($^4)", "($^7)"};
  static const char *const ROOTS[] = {"sqrt($)", "cbrt($)", "root(4, $)", "($^(3/2))"};
  static const char *const LOGARITHMS[] = {"log(1 + $)", "log(2 + $)", "log(1 + 3*$)"};
  if (depth == 0)
    return (Stack){"a", "b", true};
  Stack inner = generate(generator, depth - 1);
  switch (random_below(&generator->random, 12)) {
  case 0: return apply(generator, PICK(generator, POWERS), inner, inner.strict);
  case 1: return apply(generator, PICK(generator, ROOTS), inner, inner.strict);
  case 2: return apply(generator, "exp($)", inner, inner.strict);
  case 3: return apply(generator, PICK(generator, LOGARITHMS), inner, inner.strict);
  case 4: generator->has_weak_function = true; return apply(generator, "f($)", inner, false);
  case 5:
    generator->has_strict_function = true;
    return apply(generator, "g($)", inner, inner.strict);
  default: return binary_step(generator, inner, operand(generator, depth - 1));
  }
}

static void write_claim(Text *claim, Arena *arena, uint64_t seed) {
  Generator generator = {.random = {seed}, .arena = arena, .bushy = seed % 2};
  Stack stack = generate(&generator, DEPTH);
  if (generator.has_weak_function)
    text_put(claim, "(forall x y. x <= y => f(x) <= f(y)), (forall x. f(x) > 0), ");
  if (generator.has_strict_function)
    text_put(claim, "(forall x y. x < y => g(x) < g(y)), (forall x. g(x) > 0), ");
  text_format(claim, "0 < a < b => %s %s %s", stack.low, stack.strict ? "<" : "<=", stack.high);
}

static void any_stack_of_monotonicity_steps_is_proved(void **state) {
  (void)state;
  polya_solver *solver = polya_new();
  assert_int_equal(polya_set_option(solver, "check", "true"), POLYA_OK);
  int missed = 0;
  for (uint64_t seed = first_seed; seed < first_seed + stack_count; seed++) {
    Workspace space;
    Text claim;
    workspace_init(&space);
    text_init(&claim, &space.heap);
    write_claim(&claim, &space.arena, seed);
    assert_int_equal(polya_reset(solver), POLYA_OK);
    if (polya_prove_text(solver, text_string(&claim)) != POLYA_PROVED) {
      print_error("seed %llu: %s\n", (unsigned long long)seed, text_string(&claim));
      missed++;
    }
    workspace_clear(&space);
  }
  polya_free(solver);
  assert_int_equal(missed, 0);
}

int main(int count, char **arguments) {
  if (count == 3) {
    stack_count = strtoull(arguments[1], NULL, 10);
    first_seed = strtoull(arguments[2], NULL, 10);
  }
  const struct CMUnitTest tests[] = {cmocka_unit_test(any_stack_of_monotonicity_steps_is_proved)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
