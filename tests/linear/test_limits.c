// Large systems, long runs and blow-ups. Cost is measured in ticks and bytes, never in seconds.
#include "linear/engine.h"
#include "testing.h"

typedef struct {
  Workspace memory;
  Counters counters;
  Engine *engine;
  Random random;
} Bench;

static void bench_init(Bench *bench, EngineKind kind) {
  *bench = (Bench){0};
  workspace_init(&bench->memory);
  bench->engine = engine_new(&bench->memory.heap, kind, &bench->counters);
}

static Q number(Bench *bench, int64_t value) {
  return q_from_int(&bench->memory.arena, value);
}

static uint32_t variable(Bench *bench) {
  return bench->engine->methods->variable(bench->engine);
}

static void constrain(Bench *bench, Form form, int64_t constant, Relation relation) {
  bench->engine->methods->constrain(bench->engine, form, number(bench, constant), relation, bench);
}

static uint32_t variable_within(Bench *bench, int64_t low, int64_t high) {
  uint32_t x = variable(bench);
  constrain(bench, (Form){&(Entry){x, Q_ONE}, 1}, -low, REL_GE);
  constrain(bench, (Form){&(Entry){x, Q_MINUS_ONE}, 1}, high, REL_GE);
  return x;
}

static void constrain_less(Bench *bench, uint32_t x, uint32_t y) {
  constrain(bench, (Form){(Entry[]){{x, Q_MINUS_ONE}, {y, Q_ONE}}, 2}, 0, REL_GT);
}

static bool check(Bench *bench) {
  Consequence conflict;
  return bench->engine->methods->check(bench->engine, &bench->memory.arena, &conflict);
}

static Consequence minimum(Bench *bench, uint32_t x, int sign) {
  Consequence bound;
  Form form = {&(Entry){x, q_small(sign)}, 1};
  assert_true(
      bench->engine->methods->minimum(bench->engine, &bench->memory.arena, form, NULL, &bound));
  return bound;
}

static uint64_t work_of_a_small_goal(EngineKind kind, uint32_t components) {
  Bench bench;
  bench_init(&bench, kind);
  uint32_t x = 0, y = 0;
  for (uint32_t i = 0; i < components; i++) {
    x = variable_within(&bench, 0, 5);
    y = variable(&bench);
    constrain_less(&bench, x, y);
  }
  assert_true(check(&bench));
  uint64_t before = bench.memory.budget.work;
  uint32_t size = bench.engine->size;
  constrain_less(&bench, y, x);
  assert_false(check(&bench));
  bench.engine->methods->retract(bench.engine, size);
  assert_true(check(&bench));
  assert_true(minimum(&bench, y, 1).strict);
  uint64_t work = bench.memory.budget.work - before;
  workspace_clear(&bench.memory);
  return work;
}

static void a_small_goal_does_not_pay_for_other_components(void **state) {
  (void)state;
  for (EngineKind kind = 0; kind < ENGINE_COUNT; kind++)
    assert_true(work_of_a_small_goal(kind, 5000) <= 2 * work_of_a_small_goal(kind, 1));
}

static uint64_t work_of_a_sum(EngineKind kind, uint32_t summands) {
  Bench bench;
  bench_init(&bench, kind);
  Entry *entries = ARENA_ARRAY(&bench.memory.arena, Entry, summands);
  for (uint32_t i = 0; i < summands; i++)
    entries[i] = (Entry){variable_within(&bench, 1, 2), Q_ONE};
  uint32_t sum = bench.engine->methods->define(bench.engine, (Form){entries, summands});
  assert_true(check(&bench));
  assert_true(q_equal(minimum(&bench, sum, -1).constant, number(&bench, 2 * (int64_t)summands)));
  assert_int_equal(minimum(&bench, sum, 1).count, summands);
  if (kind == ENGINE_SIMPLEX) {
    constrain(&bench, (Form){&(Entry){sum, Q_ONE}, 1}, -2 * (int64_t)summands, REL_GT);
    assert_false(check(&bench));
  }
  uint64_t work = bench.memory.budget.work;
  workspace_clear(&bench.memory);
  return work;
}

static void a_long_sum_costs_linear_work(void **state) {
  (void)state;
  for (EngineKind kind = 0; kind < ENGINE_COUNT; kind++)
    assert_true(work_of_a_sum(kind, 4000) < 5 * work_of_a_sum(kind, 1000));
}

static void simplex_orders_a_chain_without_a_pivot(void **state) {
  (void)state;
  Bench bench;
  bench_init(&bench, ENGINE_SIMPLEX);
  for (uint32_t i = 0, last = variable(&bench); i < 10000; i++) {
    uint32_t next = variable(&bench);
    constrain_less(&bench, last, next);
    last = next;
  }
  assert_true(check(&bench));
  assert_int_equal(bench.counters.pivots, 0);
  workspace_clear(&bench.memory);
}

static uint32_t define_sum(Bench *bench, const uint32_t *variables, uint32_t count) {
  Entry *entries = ARENA_ARRAY(&bench->memory.arena, Entry, count);
  for (uint32_t i = 0; i < count; i++)
    entries[i] = (Entry){variables[i], Q_ONE};
  return bench->engine->methods->define(bench->engine, (Form){entries, count});
}

// next > last + step, with step >= 0; and the end is below the start.
static void close_a_chain(Bench *bench, uint32_t length) {
  uint32_t first = variable(bench), last = first;
  for (uint32_t i = 0; i < length; i++) {
    uint32_t sum = define_sum(bench, (uint32_t[]){last, variable_within(bench, 0, 1)}, 2);
    last = variable(bench);
    constrain_less(bench, sum, last);
  }
  constrain_less(bench, last, first);
}

// x < y for each pair; and the sum of the ys is below that of the xs.
static void reverse_two_sums(Bench *bench, uint32_t length) {
  uint32_t *xs = ARENA_ARRAY(&bench->memory.arena, uint32_t, 2 * length), *ys = xs + length;
  for (uint32_t i = 0; i < 2 * length; i++)
    xs[i] = variable(bench);
  uint32_t sum = define_sum(bench, xs, length);
  constrain_less(bench, define_sum(bench, ys, length), sum);
  assert_true(check(bench));
  for (uint32_t i = 0; i < length; i++)
    constrain_less(bench, xs[i], ys[i]);
}

static uint64_t work_of_a_conflict(void (*build)(Bench *, uint32_t), uint32_t length) {
  Bench bench;
  bench_init(&bench, ENGINE_SIMPLEX);
  build(&bench, length);
  Consequence conflict;
  assert_false(bench.engine->methods->check(bench.engine, &bench.memory.arena, &conflict));
  assert_true(conflict.count > length && conflict.strict && q_is_zero(conflict.constant));
  bench.engine->methods->retract(bench.engine, 0);
  uint64_t work = bench.memory.budget.work;
  workspace_clear(&bench.memory);
  return work;
}

static void simplex_refutes_long_chains_and_sums_in_linear_work(void **state) {
  (void)state;
  assert_true(work_of_a_conflict(close_a_chain, 4000) <
              5 * work_of_a_conflict(close_a_chain, 1000));
  assert_true(work_of_a_conflict(reverse_two_sums, 4000) <
              5 * work_of_a_conflict(reverse_two_sums, 1000));
}

// With a positive constant, so that the origin is a solution.
static void constrain_at_random(Bench *bench, const uint32_t *variables, uint32_t count, int bits) {
  Entry *entries = ARENA_ARRAY(&bench->memory.arena, Entry, count);
  for (uint32_t i = 0; i < count; i++) {
    int64_t odd = (int64_t)(random_next(&bench->random) >> (64 - bits)) | 1;
    entries[i] = (Entry){variables[i], number(bench, odd - ((int64_t)1 << (bits - 1)))};
  }
  constrain(bench, (Form){entries, count}, (int64_t)1 << (bits - 1), REL_GE);
}

static void memory_stays_flat_over_a_long_run(void **state) {
  (void)state;
  for (EngineKind kind = 0; kind < ENGINE_COUNT; kind++) {
    Bench bench;
    bench_init(&bench, kind);
    uint32_t variables[3];
    for (uint32_t i = 0; i < 3; i++)
      variables[i] = variable_within(&bench, -9, 9);
    uint32_t size = bench.engine->size;
    size_t peak[2] = {0};
    for (uint32_t round = 0; round < 2000; round++) {
      for (uint32_t i = 0; i < 3; i++)
        constrain_at_random(&bench, variables, 3, 60);
      assert_true(check(&bench));
      assert_true(q_sign(minimum(&bench, variables[round % 3], 1).constant) > 0);
      if (bench.memory.budget.memory > peak[round / 1000])
        peak[round / 1000] = bench.memory.budget.memory;
      bench.engine->methods->retract(bench.engine, size);
      arena_release(&bench.memory.arena, (ArenaMark){0});
    }
    assert_true(peak[1] < peak[0] + peak[0] / 4);
    workspace_clear(&bench.memory);
  }
}

static void solve_a_dense_system(void *state) {
  Bench *bench = state;
  uint32_t variables[40];
  for (uint32_t i = 0; i < 40; i++)
    variables[i] = variable_within(bench, -9, 9);
  for (uint32_t i = 0; i < 200; i++)
    constrain_at_random(bench, variables, 40, 5);
  for (uint32_t i = 0; i < 40 && check(bench); i++)
    minimum(bench, variables[i], 1);
}

static void a_blow_up_ends_in_a_stop(void **state) {
  (void)state;
  for (EngineKind kind = 0; kind < ENGINE_COUNT; kind++) {
    Bench bench;
    bench_init(&bench, kind);
    budget_arm(&bench.memory.budget, 2000000, 0);
    assert_int_equal(budget_guard(&bench.memory.budget, solve_a_dense_system, &bench), STOP_EFFORT);
    assert_true(bench.memory.budget.work < 2100000);
    workspace_clear(&bench.memory);

    bench_init(&bench, kind);
    bench.memory.budget.memory_limit = 1 << 20;
    assert_int_equal(budget_guard(&bench.memory.budget, solve_a_dense_system, &bench), STOP_MEMORY);
    workspace_clear(&bench.memory);
  }
}

static void order_a_chain(void *state) {
  Bench *bench = state;
  for (uint32_t i = 0, last = variable(bench); i < 1000; i++) {
    uint32_t next = variable(bench);
    constrain_less(bench, last, next);
    last = next;
  }
  check(bench);
}

// Each stage or generator of a long chain is nearly a copy of the last, and costs little else.
static void memory_that_an_engine_takes_counts_as_work(void **state) {
  (void)state;
  for (EngineKind kind = 0; kind < ENGINE_COUNT; kind++) {
    Bench bench;
    bench_init(&bench, kind);
    budget_arm(&bench.memory.budget, 4000000, 0);
    budget_guard(&bench.memory.budget, order_a_chain, &bench);
    assert_true(bench.memory.budget.memory < (20 << 20) + 5 * bench.memory.budget.work);
    workspace_clear(&bench.memory);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_small_goal_does_not_pay_for_other_components),
      cmocka_unit_test(a_long_sum_costs_linear_work),
      cmocka_unit_test(simplex_orders_a_chain_without_a_pivot),
      cmocka_unit_test(simplex_refutes_long_chains_and_sums_in_linear_work),
      cmocka_unit_test(memory_stays_flat_over_a_long_run),
      cmocka_unit_test(a_blow_up_ends_in_a_stop),
      cmocka_unit_test(memory_that_an_engine_takes_counts_as_work),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
