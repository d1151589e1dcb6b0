// Whatever the method, a tape's enclosure holds the value at every point of the box. The values
// come from the C library's long doubles, with a wild number for each operation outside its domain.
#include <math.h>

#include "base/numeric/tape.h"
#include "testing.h"

enum { LEAVES = 2, TAPES = 2500, POINTS = 12, MAX_CELLS = 16 };

// A value, and a bound on its rounding error; infinite if the value is not to be trusted.
typedef struct {
  long double value, error;
} Sample;

static Q small_number(Arena *arena, Random *random) {
  return q_fraction(arena, random_between(random, -3, 3), random_below(random, 3) ? 1 : 2);
}

static Tape random_tape(Arena *arena, Random *random) {
  Tape tape = {0};
  for (int i = 0; i < LEAVES; i++)
    tape_add(arena, &tape, CELL_LEAF, 0, 0, Q_ZERO);
  tape_add(arena, &tape, CELL_NUMBER, 0, 0, Q_ONE);
  for (int count = random_between(random, 1, 7); count > 0; count--) {
    static const CellOp ops[] = {
        CELL_SUM,      CELL_SUM,      CELL_SUM,      CELL_SUM,      CELL_SCALE,      CELL_PRODUCT,
        CELL_QUOTIENT, CELL_QUOTIENT, CELL_POWER,    CELL_ROOT,     CELL_REAL_POWER, CELL_ABS,
        CELL_MIN,      CELL_MAX,      CELL_FUNCTION, CELL_FUNCTION, CELL_FUNCTION,   CELL_FUNCTION};
    CellOp op = ops[random_below(random, COUNT_OF(ops))];
    uint32_t first = tape.count == LEAVES + 1 || !random_below(random, 4) ? 0 : tape.count - 1;
    Q number = random_below(random, 2) ? Q_MINUS_ONE : small_number(arena, random);
    number = op == CELL_POWER || op == CELL_ROOT ? q_small(random_between(random, 2, 3)) : number;
    uint32_t cell = tape_add(arena, &tape, op, first, random_below(random, tape.count), number);
    tape.items[cell].function = (Function)random_below(random, FUNCTION_FLOOR);
  }
  return tape;
}

static long double function_at(Function function, long double a, long double wild) {
  switch (function) {
  case FUNCTION_EXP: return expl(a);
  case FUNCTION_LOG: return a > 0 ? logl(a) : wild;
  case FUNCTION_SIN: return sinl(a);
  case FUNCTION_COS: return cosl(a);
  default: return atanl(a);
  }
}

static long double cell_at(const Cell *cell, long double a, long double b, long double wild) {
  long double number = q_to_double(cell->number);
  switch (cell->op) {
  case CELL_SUM: return a + number * b;
  case CELL_SCALE: return number * a;
  case CELL_PRODUCT: return a * b;
  case CELL_QUOTIENT: return b != 0 ? a / b : wild;
  case CELL_POWER: return powl(a, number);
  case CELL_ROOT: return number == 3 ? cbrtl(a) : a >= 0 ? sqrtl(a) : wild;
  case CELL_REAL_POWER: return a > 0 ? powl(a, b) : wild;
  case CELL_ABS: return fabsl(a);
  case CELL_MIN: return fminl(a, b);
  case CELL_MAX: return fmaxl(a, b);
  case CELL_FUNCTION: return function_at(cell->function, a, wild);
  default: return number;
  }
}

// The error is found by nudging the operands, which also shows when one is near a domain's edge.
static Sample tape_at(Tape tape, const long double *point, long double wild) {
  Sample samples[MAX_CELLS] = {{point[0], 0}, {point[1], 0}};
  for (uint32_t i = LEAVES; i < tape.count; i++) {
    const Cell *cell = &tape.items[i];
    Sample a = samples[cell->first], b = samples[cell->second];
    Sample sample = {cell_at(cell, a.value, b.value, wild), 0};
    for (int corner = 0; corner < 4; corner++) {
      long double nudged = cell_at(cell, a.value + (corner & 1 ? a.error : -a.error),
                                   b.value + (corner & 2 ? b.error : -b.error), wild);
      sample.error =
          isfinite(nudged) ? fmaxl(sample.error, 2 * fabsl(nudged - sample.value)) : INFINITY;
    }
    bool trusted = isfinite(sample.value) && a.error < 1e-3L && b.error < 1e-3L &&
                   (sample.value != 0 || cell->op < CELL_POWER);
    sample.error = trusted ? sample.error + 1e-17L * fabsl(sample.value) : INFINITY;
    samples[i] = sample;
  }
  return samples[tape.count - 1];
}

// Bounds the leaf and chooses an axis to go with its bounds, or one that does not.
static Axis random_axis(Arena *arena, Random *random, Tape tape, uint32_t leaf) {
  Q low = q_small(random_between(random, -2, 2)),
    width = q_fraction(arena, 1, 1 << random_below(random, 6));
  Axis axis = {leaf, low, random_between(random, -1, 1), random_between(random, 1, 3)};
  int inward = random_below(random, 8) && axis.side ? axis.side : 1;
  if (axis.side && !random_below(random, 3)) {
    tape_bound(&tape.items[leaf], inward, q_small(inward * random_between(random, 1, 40)), false);
    return (Axis){leaf, Q_ZERO, axis.side, -axis.stretch};
  }
  tape_bound(&tape.items[leaf], inward, low, random_below(random, 4));
  tape_bound(&tape.items[leaf], -inward, q_add(arena, low, q_signed(arena, inward, width)), false);
  if (!axis.side)
    axis.center = q_add(arena, low, q_mul(arena, width, small_number(arena, random)));
  return axis;
}

static long double random_member(Random *random, const Cell *leaf) {
  long double fraction =
      ldexpl(1 + random_below(random, 1023), -10 - 3 * (int)random_below(random, 3));
  int end = leaf->bounds[0].exists && leaf->bounds[1].exists ? (int)random_below(random, 2)
                                                             : !leaf->bounds[0].exists;
  long double from = q_to_double(leaf->bounds[end].value);
  if (!leaf->bounds[end].strict && !random_below(random, 4))
    return from;
  return leaf->bounds[!end].exists
             ? from + fraction * (q_to_double(leaf->bounds[!end].value) - from)
             : from / fraction;
}

static void enclosures_hold_the_values(void **state) {
  (void)state;
  Workspace workspace;
  workspace_init(&workspace);
  Arena *arena = &workspace.arena;
  Random random = {11};
  int signed_by_form = 0, compared = 0;
  for (int round = 0; round < TAPES; round++) {
    Tape tape = random_tape(arena, &random);
    Method method = {.bits = 64,
                     .order = random_below(&random, 7),
                     .axis_count = 1 + random_below(&random, LEAVES)};
    for (uint32_t leaf = 0; leaf < LEAVES; leaf++)
      method.axes[leaf] = random_axis(arena, &random, tape, leaf);
    Enclosed enclosed = tape_evaluate(arena, tape, &method);
    signed_by_form += enclosed.signs != tape_evaluate(arena, tape, &(Method){.bits = 64}).signs;
    const Enclosure *range = estimate_enclosure((Precision){arena, 64}, enclosed.range);
    for (int i = 0; i < POINTS; i++) {
      long double point[] = {random_member(&random, &tape.items[0]),
                             random_member(&random, &tape.items[1])};
      Sample sample = tape_at(tape, point, i % 2 ? 77 : -77);
      long double slack = sample.error + 1e-14L * fabsl(sample.value) + 1e-300L;
      if (!isfinite(sample.error) || fabsl(sample.value) > 1e300L)
        continue;
      compared++;
      Relation sign = fabsl(sample.value) <= slack ? REL_ANY : sample.value > 0 ? REL_GT : REL_LT;
      if (sample.value + slack < enclosure_end_roughly(range, -1) ||
          sample.value - slack > enclosure_end_roughly(range, 1) || !(sign & enclosed.signs))
        fail_msg("tape %d at %Lg, %Lg is %Lg", round, point[0], point[1], sample.value);
    }
    arena_release(arena, (ArenaMark){0});
  }
  assert_true(compared > TAPES * POINTS / 2);
  assert_true(signed_by_form > TAPES / 100);
  workspace_clear(&workspace);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(enclosures_hold_the_values)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
