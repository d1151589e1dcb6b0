// Runs. All goals of an input are true, or all are false, so one answer is wrong whatever fails.
#include "world.h"

typedef struct Input {
  const char *text, *wrong;
} Input;

static const Input inputs[] = {
    {"0 < x < y => x^2 < y^2\nx > 0 => exp(x) > 1 + x\nint n, n > 0 =>\n n >= 1\n", "false"},
    {"x < y => x^2 < y^2\nx + > 1\nx^2 != 2\n(forall u. f(u) >= u) => f(a) > a\n", "proved"},
    {"(declare-const x Real)(define-fun sq ((u Real)) Real (* u u))(push 2)"
     "(assert (! (< (sq x) 0) :named bad))(check-sat)(get-unsat-core)(get-proof)(pop 1)"
     "(assert (let ((y (+ x 1))) (> y 2)))(check-sat-assuming ((< x 0)))(get-unsat-assumptions)",
     "sat"},
    {"(set-option :print-success true)(declare-fun f (Real) Real)(declare-const n Int)(push)"
     "(assert (< n 0))(pop)(assert (> (f n) n 1))(check-sat)(get-model)(get-value ((f 1)))"
     "(assert (< n 0))(reset-assertions)(assert nonsense)(check-sat)(get-info :name)(exit)",
     "unsat"}};

static void append(char *text, size_t size, const char *bytes, size_t length) {
  size_t used = strlen(text);
  require(used + length < size, "the output is short", text);
  memcpy(text + used, bytes, length);
  text[used + length] = '\0';
}

static int write_down(void *context, polya_channel channel, const char *bytes, size_t length) {
  World *world = context;
  RunShadow *run = &world->run;
  if (channel == POLYA_CHANNEL_ANSWERS)
    append(run->answers, sizeof run->answers, bytes, length);
  else if (channel == POLYA_CHANNEL_CERTIFICATE)
    append(run->certificate, sizeof run->certificate, bytes, length);
  if (one_in(world, 40))
    require(polya_run_feed(world->solver, "x", 1) == POLYA_ERROR_STATE, "a writer cannot feed", "");
  bool refuses = one_in(world, channel == POLYA_CHANNEL_DIAGNOSTICS ? 400 : 40);
  run->is_plain &= !refuses;
  return refuses;
}

static int take(void *context, const char *claim, size_t length, uint32_t line, uint32_t number) {
  require(claim && length > 0 && number > 0 && line >= number, "a claim has its place", "");
  return one_in(context, 8);
}

void act_run_start(World *world) {
  unsigned flags = below(world, (size_t)2 * POLYA_RUN_TRACE) & ~(unsigned)POLYA_RUN_ONE_CLAIM;
  bool is_bad = one_in(world, 12);
  narrate(world, "run_start with flags %u%s", flags, is_bad ? " and no writer" : "");
  polya_status status =
      polya_run_start(world->solver, "input", flags, is_bad ? NULL : write_down, world);
  if (status != POLYA_OK || is_bad || world->running) {
    settle_status(world, status, is_bad ? POLYA_ERROR_ARGUMENT : POLYA_OK);
    return;
  }
  world->run = (RunShadow){
      .input = &ONE_OF(world, inputs), .flags = flags, .is_plain = true, .answers = "\n"};
  world->running = true;
  forget_since(world, (Extent){0});
  world->depth = 0;
}

static void settle_run(World *world, polya_status status) {
  narrate(world, "    status %d", status);
  require(world->running || status == POLYA_ERROR_STATE, "the call needs a run", "");
  require(status == POLYA_OK || polya_error(world->solver) != POLYA_OK, "an error is recorded", "");
  note_error(world);
}

static void feed(World *world, size_t most) {
  RunShadow *run = &world->run;
  const char *rest = world->running ? run->input->text + run->fed : "";
  size_t length = strlen(rest) < most ? strlen(rest) : most;
  narrate(world, "run_feed %.*s", (int)length, rest);
  polya_status status = polya_run_feed(world->solver, rest, length);
  run->fed += length;
  require(status == POLYA_OK || !polya_run_wants_input(world->solver),
          "a run wants no input after a feed that failed", "");
  settle_run(world, status);
}

void act_run_feed(World *world) {
  feed(world, below(world, 150));
}

void act_run_otherwise(World *world) {
  polya_solver *solver = world->solver;
  uint32_t way = below(world, 4);
  narrate(world, "%s",
          (const char *[]){"run_add_term", "run_split", "run_claim", "run_bounds"}[way]);
  bool must_hold = world->running && strcmp(world->run.input->wrong, "false") == 0;
  const char *claim = must_hold ? "x > 1 => x > 0" : "x > 0 => x > 1";
  world->run.is_plain = false;
  settle_run(world, way == 0   ? polya_run_add_term(solver, "2^10")
                    : way == 1 ? polya_run_split(solver, take)
                    : way == 2 ? polya_run_claim(solver, claim, strlen(claim), 3, 2)
                               : polya_run_bounds(solver, "0 < x < 2", "x^2", NULL));
}

static void require_no_wrong_answer(const RunShadow *run) {
  char wrong[32];
  sprintf(wrong, run->flags & POLYA_RUN_JSON ? "\n{\"answer\": \"%s\"" : "\n%s", run->input->wrong);
  require(!strstr(run->answers, wrong), "no answer of the run is wrong", run->answers);
}

// The input is always given to its end, since a part of a claim is another claim.
void act_run_finish(World *world) {
  if (world->running)
    feed(world, SIZE_MAX);
  narrate(world, "run_finish");
  int status = polya_run_finish(world->solver);
  require(status == 3 || (world->running && status >= 0 && status < 3), "the status is known", "");
  note_error(world);
  if (!world->running)
    return;
  world->running = false;
  const RunShadow *run = &world->run;
  require_no_wrong_answer(run);
  require(!polya_symbol_name(world->solver, 0), "a run leaves the solver empty", "");
  if (status != 3 && run->is_plain && *run->certificate && !world->has_axioms)
    require_valid(world, run->input->text, run->certificate);
}
