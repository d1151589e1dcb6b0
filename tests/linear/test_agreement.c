// The same random stacks go to all engines. The mirrors show each answer to be true; agreement, and
// systems that are pushed to attain a bound, show it to be the strongest.
#include "linear/geometric/geometric.h"
#include "linear/simplex/simplex.h"
#include "mirror.h"

// The last is a simplex engine that goes on excursions as readily as it can.
enum { MIRRORS = ENGINE_COUNT + 1 };

enum { MANY_PARAMETERS = 3 * MAX_PARAMETERS };

typedef struct {
  uint32_t seeds, steps;
  uint32_t variables, width; // at most, in the stack and in a form
  int coefficient;           // the largest
  int constant;              // the largest; 0 gives cones
  bool fractions;
  uint32_t parameters; // how many; if any, new constants are made of them
} Shape;

typedef struct {
  Shape shape;
  Random random;
  Workspace memory;
  Mirror *mirrors[MIRRORS];
  Q parameters[MANY_PARAMETERS];
  uint32_t conflicts, bounds, planes;
  uint32_t most_coordinates; // that the geometric engine gave to parameters in one cone
} Trial;

static Q random_number(Trial *trial, int largest) {
  int below = trial->shape.fractions ? random_between(&trial->random, 1, 7) : 1;
  return q_fraction(&trial->memory.arena, random_between(&trial->random, -largest, largest), below);
}

static Dense random_form(Trial *trial) {
  Dense form = {0};
  for (uint32_t left = 1 + random_below(&trial->random, trial->shape.width); left > 0;) {
    Q coefficient = random_number(trial, trial->shape.coefficient);
    if (q_is_zero(coefficient))
      continue;
    form.of[random_below(&trial->random, trial->mirrors[0]->variables)] = coefficient;
    left--;
  }
  return form;
}

static Dense negated(Trial *trial, Dense form) {
  for (uint32_t i = 0; i < MAX_VARIABLES; i++)
    form.of[i] = q_neg(&trial->memory.arena, form.of[i]);
  return form;
}

static void constrain_all(Trial *trial, Dense form, Q constant, Relation relation) {
  for (int k = 0; k < MIRRORS; k++)
    mirror_constrain(trial->mirrors[k], &form, constant, relation);
}

// A parameter may come twice, or with the multiple 0.
static void constrain_with_parameters(Trial *trial, Dense form, Relation relation) {
  Arena *arena = &trial->memory.arena;
  Share shares[3];
  uint32_t count = random_below(&trial->random, 4);
  Q sum = Q_ZERO;
  for (uint32_t i = 0; i < count; i++) {
    shares[i].parameter = trial->parameters[random_below(&trial->random, trial->shape.parameters)];
    shares[i].multiple = random_number(trial, 2);
    sum = q_add(arena, sum, q_mul(arena, shares[i].parameter, shares[i].multiple));
  }
  for (int k = 0; k < MIRRORS; k++)
    mirror_constrain_with_parameters(trial->mirrors[k], &form, sum, (Shares){shares, count},
                                     relation);
}

static void retract_all(Trial *trial, uint32_t size) {
  for (int k = 0; k < MIRRORS; k++)
    mirror_retract(trial->mirrors[k], size);
}

static bool check_all(Trial *trial) {
  bool feasible = mirror_check(trial->mirrors[0]);
  for (int k = 1; k < MIRRORS; k++)
    assert_int_equal(mirror_check(trial->mirrors[k]), feasible);
  return feasible;
}

// One in five repeats or opposes an earlier constraint, which makes corners degenerate.
static void push_constraint(Trial *trial) {
  static const Relation relations[] = {REL_GE, REL_GE, REL_GE, REL_GE, REL_GT, REL_GT, REL_EQ};
  Relation relation = relations[random_below(&trial->random, 7)];
  const Mirror *first = trial->mirrors[0];
  const Pushed *earlier = &first->stack[random_below(&trial->random, first->size)];
  uint32_t choice = earlier->kind == PUSHED_CONSTRAINT ? random_below(&trial->random, 10) : 2;
  if (choice == 0) {
    constrain_all(trial, earlier->form, earlier->constant, relation);
  } else if (choice == 1) {
    constrain_all(trial, negated(trial, earlier->form),
                  q_neg(&trial->memory.arena, earlier->constant), relation);
  } else if (trial->shape.parameters) {
    constrain_with_parameters(trial, random_form(trial), relation);
  } else {
    Dense form = random_form(trial);
    constrain_all(trial, form, random_number(trial, trial->shape.constant), relation);
  }
}

static void change_stack(Trial *trial) {
  const Mirror *first = trial->mirrors[0];
  uint32_t choice = random_below(&trial->random, 20);
  bool room = first->variables < trial->shape.variables;
  if (first->variables < 2 || (room && choice < 5)) {
    for (int k = 0; k < MIRRORS; k++)
      mirror_variable(trial->mirrors[k]);
  } else if (room && choice < 8) {
    Dense form = random_form(trial);
    for (int k = 0; k < MIRRORS; k++)
      mirror_define(trial->mirrors[k], &form);
  } else if (choice == 19 || first->size > 3 * trial->shape.variables + 4) {
    retract_all(trial, first->size - 1 - random_below(&trial->random, first->size / 2));
  } else {
    push_constraint(trial);
  }
}

static void assert_same_bound(Consequence first, Consequence second) {
  assert_true(q_equal(first.constant, second.constant));
  assert_int_equal(first.strict, second.strict);
}

// Whether form + constant <= 0, or < 0, can hold too.
static bool can_reach(Trial *trial, Dense form, Q constant, Relation relation) {
  uint32_t size = trial->mirrors[0]->size;
  constrain_all(trial, negated(trial, form), q_neg(&trial->memory.arena, constant), relation);
  bool feasible = check_all(trial);
  retract_all(trial, size);
  assert_true(check_all(trial));
  return feasible;
}

static void compare_minimum(Trial *trial) {
  Dense form = random_form(trial);
  Q floor = random_number(trial, trial->shape.constant);
  Consequence best, other;
  bool found = mirror_minimum(trial->mirrors[0], &form, NULL, &best);
  best.constant = found ? q_keep(&trial->memory.arena, best.constant) : Q_ZERO;
  bool above = found && q_sign(q_add(&trial->memory.arena, best.constant, floor)) <= 0;
  for (int k = 0; k < MIRRORS; k++) {
    if (mirror_minimum(trial->mirrors[k], &form, &floor, &other))
      assert_true(found && q_equal(other.constant, best.constant));
    else
      assert_false(above);
    assert_int_equal(mirror_minimum(trial->mirrors[k], &form, NULL, &other), found);
    if (found)
      assert_same_bound(best, other);
  }
  trial->bounds += found;
  if (random_below(&trial->random, 4) != 0)
    return;
  if (found)
    assert_int_equal(can_reach(trial, form, best.constant, REL_GE), !best.strict);
  else
    assert_true(can_reach(trial, form, q_from_int(&trial->memory.arena, 1000000), REL_GT));
}

static bool same_plane(HalfPlane first, HalfPlane second) {
  return q_equal(first.a, second.a) && q_equal(first.b, second.b);
}

static void compare_projection(Trial *trial) {
  uint32_t variables = trial->mirrors[0]->variables;
  uint32_t x = random_below(&trial->random, variables);
  uint32_t y = (x + 1 + random_below(&trial->random, variables - 1)) % variables;
  HalfPlane planes[2], others[2];
  uint32_t count = mirror_project(trial->mirrors[0], x, y, planes);
  trial->planes += count;
  for (int k = 1; k < MIRRORS; k++) {
    assert_int_equal(mirror_project(trial->mirrors[k], x, y, others), count);
    for (uint32_t i = 0; i < count; i++) {
      HalfPlane other = others[same_plane(planes[i], others[0]) ? 0 : count - 1];
      assert_true(same_plane(planes[i], other));
      assert_same_bound(planes[i].consequence, other.consequence);
    }
  }
}

static void count_coordinates(Trial *trial) {
  const System *system = (const System *)trial->mirrors[ENGINE_GEOMETRIC]->engine;
  for (uint32_t i = 0; i < system->variables; i++) {
    const Component *component = system_unknown(system, i)->component;
    const Polyhedron *lifted = component ? ((const Polyhedron *)component->solved)->lifted : NULL;
    if (lifted && lifted->parameter_count > trial->most_coordinates)
      trial->most_coordinates = lifted->parameter_count;
  }
}

static void step(Trial *trial) {
  change_stack(trial);
  if (trial->mirrors[0]->variables < 2 || random_below(&trial->random, 3) == 0)
    return;
  while (!check_all(trial)) {
    trial->conflicts++;
    retract_all(trial, trial->mirrors[0]->size - 1);
  }
  compare_projection(trial);
  compare_minimum(trial);
  compare_projection(trial);
  count_coordinates(trial);
}

static void run(Shape shape) {
  Trial trial = {.shape = shape};
  for (uint32_t seed = 0; seed < shape.seeds; seed++) {
    trial.random = (Random){seed};
    workspace_init(&trial.memory);
    for (uint32_t i = 0; i < shape.parameters; i++)
      trial.parameters[i] = random_number(&trial, shape.constant);
    for (int k = 0; k < MIRRORS; k++)
      trial.mirrors[k] = mirror_new(k < ENGINE_COUNT ? (EngineKind)k : ENGINE_SIMPLEX);
    ((Simplex *)trial.mirrors[ENGINE_COUNT]->engine)->excursion.threshold = seed % 2;
    for (uint32_t i = 0; i < shape.steps; i++)
      step(&trial);
    for (int k = 0; k < MIRRORS; k++)
      mirror_free(trial.mirrors[k]);
    workspace_clear(&trial.memory);
  }
  assert_true(trial.conflicts > shape.seeds && trial.bounds > shape.seeds &&
              trial.planes > shape.seeds);
  assert_int_equal(trial.most_coordinates,
                   shape.parameters < MAX_PARAMETERS ? shape.parameters : MAX_PARAMETERS);
}

// A longer run: -DEFFORT=100
#ifndef EFFORT
#define EFFORT 1
#endif

static void engines_agree_on_small_degenerate_systems(void **state) {
  (void)state;
  run((Shape){30 * EFFORT, 40, 4, 3, 1, 1, false, 0});
}

static void engines_agree_on_cones(void **state) {
  (void)state;
  run((Shape){15 * EFFORT, 60, 6, 3, 3, 0, false, 0});
}

static void engines_agree_on_fractions(void **state) {
  (void)state;
  run((Shape){8 * EFFORT, 50, 6, 4, 20, 50, true, 0});
}

static void engines_agree_on_constants_like_logarithms(void **state) {
  (void)state;
  run((Shape){8 * EFFORT, 50, 7, 3, 3, (1 << 30) - 1, false, 0});
}

static void engines_agree_on_many_small_components(void **state) {
  (void)state;
  run((Shape){4 * EFFORT, 120, 16, 2, 3, 4, false, 0});
}

static void engines_agree_with_parameters_that_tie(void **state) {
  (void)state;
  run((Shape){20 * EFFORT, 50, 4, 3, 1, 2, false, 2});
}

static void engines_agree_with_parameters_like_logarithms(void **state) {
  (void)state;
  run((Shape){8 * EFFORT, 60, 6, 3, 3, (1 << 30) - 1, false, MAX_PARAMETERS});
}

static void engines_agree_with_more_parameters_than_coordinates(void **state) {
  (void)state;
  run((Shape){8 * EFFORT, 50, 5, 3, 3, 50, true, MANY_PARAMETERS});
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(engines_agree_on_small_degenerate_systems),
      cmocka_unit_test(engines_agree_on_cones),
      cmocka_unit_test(engines_agree_on_fractions),
      cmocka_unit_test(engines_agree_on_constants_like_logarithms),
      cmocka_unit_test(engines_agree_on_many_small_components),
      cmocka_unit_test(engines_agree_with_parameters_that_tie),
      cmocka_unit_test(engines_agree_with_parameters_like_logarithms),
      cmocka_unit_test(engines_agree_with_more_parameters_than_coordinates),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
