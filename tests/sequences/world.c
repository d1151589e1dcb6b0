// The steps of a sequence, and the rules on errors that hold for every call.
#include "world.h"

#include <stdarg.h>
#include <stdlib.h>

void narrate(const World *world, const char *format, ...) {
  if (!world->verbose)
    return;
  va_list arguments;
  va_start(arguments, format);
  vfprintf(stderr, format, arguments);
  va_end(arguments);
  fputc('\n', stderr);
}

void require(bool condition, const char *expectation, const char *evidence) {
  if (condition)
    return;
  fprintf(stderr, "expected that %s\n  %s\n", expectation, evidence ? evidence : "(null)");
  abort();
}

void note_error(World *world) {
  world->error = polya_error(world->solver);
  snprintf(world->message, sizeof world->message, "%s", polya_error_message(world->solver));
}

static size_t count_symbols(World *world) {
  size_t count = 0;
  while (polya_symbol_name(world->solver, count))
    count++;
  return count;
}

static void settle_failure(World *world, polya_status expected) {
  polya_status error = polya_error(world->solver);
  const char *message = polya_error_message(world->solver);
  narrate(world, "    error %d: %s", error, message);
  require(error != POLYA_OK && *message, "a call that fails records an error", message);
  if (error == POLYA_ERROR_LIMIT && faults.struck)
    world->answer = POLYA_NO_ANSWER;
  else if (expected != EARLIER_ERROR)
    require(error == expected, "the call succeeds, or fails in another way", message);
  else if (world->error != POLYA_OK)
    require(strcmp(message, world->message) == 0, "POLYA_NO_TERM keeps the error", message);
  require((polya_error_line(world->solver) > 0) == (error == POLYA_ERROR_SYNTAX),
          "just an error in text has a line", message);
  note_error(world);
  if (!world->running)
    require(count_symbols(world) == world->now.symbols, "a call that fails declares nothing", "");
}

bool settle(World *world, bool succeeded, polya_status expected) {
  expected = world->running ? POLYA_ERROR_STATE : expected;
  if (!succeeded) {
    settle_failure(world, expected);
    return false;
  }
  const char *message = polya_error_message(world->solver);
  require(expected == POLYA_OK, "the call fails", "");
  require(polya_error(world->solver) == world->error && strcmp(message, world->message) == 0,
          "a call that succeeds leaves the error alone", message);
  world->now.symbols = count_symbols(world);
  return true;
}

bool settle_status(World *world, polya_status status, polya_status expected) {
  require(status == POLYA_OK || status == polya_error(world->solver),
          "the status is that of the error", polya_error_message(world->solver));
  return settle(world, status == POLYA_OK, expected);
}

void forget_since(World *world, Extent extent) {
  if (world->now.terms > extent.terms)
    world->stale = world->terms[extent.terms].handle;
  world->now = extent;
  world->answer = POLYA_NO_ANSWER;
}

typedef struct {
  Action *action;
  uint32_t weights[2]; // outside a run, and during one
} Choice;

static const Choice choices[] = {
    {act_declare, {8, 1}},        {act_fraction, {3, 1}},    {act_make, {14, 1}},
    {act_make_badly, {2, 0}},     {act_parse, {10, 1}},      {act_term_text, {2, 1}},
    {act_assume, {6, 1}},         {act_assume_text, {6, 1}}, {act_add_term, {2, 1}},
    {act_push, {6, 1}},           {act_pop, {5, 1}},         {act_reset, {1, 1}},
    {act_option, {3, 1}},         {act_cancel, {1, 2}},      {act_renew, {1, 1}},
    {act_prove, {6, 1}},          {act_prove_text, {9, 1}},  {act_check, {4, 1}},
    {act_proof, {2, 1}},          {act_core, {1, 1}},        {act_coq, {1, 1}},
    {act_counterexample, {2, 1}}, {act_unknown, {1, 1}},     {act_bounds, {3, 1}},
    {act_verify, {2, 1}},         {act_add_module, {2, 1}},  {act_set_axioms, {1, 1}},
    {act_run_start, {2, 1}},      {act_run_feed, {1, 90}},   {act_run_finish, {1, 20}},
    {act_run_otherwise, {1, 15}}, {act_null, {1, 1}},        {audit, {3, 0}}};

static Action *choose(World *world) {
  if (world->cancelled && one_in(world, 3))
    return act_cancel;
  if (world->answer == POLYA_PROVED && one_in(world, 2))
    return one_in(world, 3) ? act_coq : one_in(world, 2) ? act_proof : act_core;
  if (world->answer == POLYA_FALSE && one_in(world, 3))
    return act_counterexample;
  uint32_t total = 0;
  for (size_t i = 0; i < LENGTH_OF(choices); i++)
    total += choices[i].weights[world->running];
  const Choice *choice = choices;
  for (uint32_t rest = below(world, total); rest >= choice->weights[world->running]; choice++)
    rest -= choice->weights[world->running];
  return choice->action;
}

// A call makes one allocation or hundreds, so the one that fails is drawn on a logarithmic scale.
static void plan_faults(World *world) {
  faults = (Faults){.effort = SEARCH_EFFORT};
  if (one_in(world, 8))
    faults.effort = below(world, SEARCH_EFFORT >> below(world, 8));
  if (one_in(world, 2))
    return;
  faults.countdown = 1 + below(world, 1U << below(world, 10));
  faults.lasting = one_in(world, 2);
  narrate(world, "  with allocation %u%s failing:", faults.countdown, faults.lasting ? " on" : "");
}

void world_play(const uint64_t *seeds, size_t count, bool verbose) {
  static World world;
  calm();
  faults_count_gmp();
  world = (World){.solver = polya_new(), .verbose = verbose, .stale = UINT64_MAX};
  for (size_t i = 0; i < count; i++) {
    world.random = (Random){seeds[i]};
    Action *action = choose(&world);
    plan_faults(&world);
    action(&world);
  }
  if (!world.running)
    audit(&world);
  narrate(&world, "free");
  polya_free(world.solver);
  require(live_blocks == 0, "nothing leaks", "");
}
