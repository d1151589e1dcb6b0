// The calls that change assumptions, scopes and options.
#include "world.h"

static bool changed(World *world, polya_status status, polya_status expected) {
  if (!settle_status(world, status, expected))
    return false;
  world->answer = POLYA_NO_ANSWER;
  return true;
}

void act_assume(World *world) {
  if (world->now.assumptions == MAX_ASSUMPTIONS)
    return;
  polya_status expected = POLYA_OK;
  bool is_number = one_in(world, 20);
  Assumption assumption = {pick_term(world, is_number ? KIND_REAL : KIND_FORMULA, &expected), ""};
  if (one_in(world, 2))
    sprintf(assumption.name, "a%u", below(world, 1000));
  narrate(world, "assume %s %s", assumption.formula.text, assumption.name);
  polya_status status = polya_assume(world->solver, assumption.formula.handle,
                                     *assumption.name ? assumption.name : NULL);
  if (changed(world, status, is_number && expected == POLYA_OK ? POLYA_ERROR_SORT : expected))
    world->assumptions[world->now.assumptions++] = assumption;
}

void act_assume_text(World *world) {
  enum { MOST = 3 };
  size_t count = 1 + below(world, MOST), length = 0;
  if (world->now.assumptions + count > MAX_ASSUMPTIONS)
    return;
  char text[MOST * TEXT_SIZE];
  for (size_t i = 0; i < count; i++) {
    Assumption *next = &world->assumptions[world->now.assumptions + i];
    *next = (Assumption){.formula.kind = KIND_FORMULA};
    random_formula(world, next->formula.text);
    length += (size_t)sprintf(text + length, "%s%s", i > 0 ? ", " : "", next->formula.text);
  }
  bool is_cut = one_in(world, 8);
  text[length - is_cut] = '\0';
  narrate(world, "assume_text %s", text);
  if (changed(world, polya_assume_text(world->solver, text),
              is_cut ? POLYA_ERROR_SYNTAX : POLYA_OK))
    world->now.assumptions += count;
}

void act_add_term(World *world) {
  polya_status expected = POLYA_OK;
  Term term = pick_term(world, KIND_REAL, &expected);
  narrate(world, "add_term %s", term.text);
  changed(world, polya_add_term(world->solver, term.handle), expected);
}

void act_push(World *world) {
  if (world->depth == MAX_DEPTH)
    return;
  narrate(world, "push");
  if (changed(world, polya_push(world->solver), POLYA_OK))
    world->scopes[world->depth++] = world->now;
}

void act_pop(World *world) {
  narrate(world, "pop");
  polya_status status = polya_pop(world->solver);
  require(status != POLYA_ERROR_LIMIT, "a pop needs no memory", "");
  if (!changed(world, status, world->depth > 0 ? POLYA_OK : POLYA_ERROR_STATE))
    return;
  Extent extent = world->scopes[--world->depth];
  require(world->now.symbols == extent.symbols, "a pop takes back its scope's symbols", "");
  forget_since(world, extent);
}

void act_reset(World *world) {
  narrate(world, "reset");
  polya_status status = polya_reset(world->solver);
  require(status != POLYA_ERROR_LIMIT, "a reset needs no memory", "");
  if (!changed(world, status, POLYA_OK))
    return;
  require(world->now.symbols == 0, "a reset takes back all symbols", "");
  forget_since(world, (Extent){0});
  world->depth = 0;
}

void act_option(World *world) {
  static const char *const good[][2] = {
      {"check", "true"},     {"check", "true"},       {"check", "false"},   {"engine", "fm"},
      {"engine", "simplex"}, {"engine", "geometric"}, {"timeout", "0"},     {"timeout", "10"},
      {"modules", "all"},    {"modules", "additive"}, {"split-depth", "1"}, {"split-breadth", "2"}};
  static const char *const bad[][2] = {
      {"speed", "1"}, {"engine", ""}, {"timeout", "-1"}, {NULL, "1"}, {"check", NULL}};
  bool is_bad = one_in(world, 6);
  const char *const *option = is_bad ? ONE_OF(world, bad) : ONE_OF(world, good);
  narrate(world, "set_option %s %s", option[0] ? option[0] : "null",
          option[1] ? option[1] : "null");
  changed(world, polya_set_option(world->solver, option[0], option[1]),
          is_bad ? POLYA_ERROR_ARGUMENT : POLYA_OK);
}

void act_cancel(World *world) {
  world->cancelled = !world->cancelled;
  narrate(world, world->cancelled ? "cancel" : "resume");
  (world->cancelled ? polya_cancel : polya_resume)(world->solver);
}

// The old solver is freed in whatever state it is in.
void act_renew(World *world) {
  narrate(world, "new, and free the old solver");
  polya_solver *solver = polya_new();
  require((solver == NULL) == faults.struck, "polya_new fails just if there is no memory", "");
  if (!solver)
    return;
  polya_free(world->solver);
  *world = (World){.solver = solver, .verbose = world->verbose, .stale = UINT64_MAX};
}
