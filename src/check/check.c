// Reads the frame of a certificate, pairs each proof with its goal, and turns the outcome into a
// verdict. The verdict is VERDICT_INVALID until the closing line has been read.
#include "check/check.h"

#include <stdio.h>

#include "check/rules.h"

// What a check may use when its caller has set no limits: a fixed part, and a part for each byte.
#define EFFORT UINT64_C(500000000)
#define MEMORY ((size_t)1 << 30)
enum { EFFORT_PER_BYTE = 2000, MEMORY_PER_BYTE = 200 };

typedef struct {
  CheckRequest request;
  Arena *results;
  Heap heap; // for what outlives a proof
  Problem problem;
  uint32_t last_goal; // that was proved, as the certificate numbers it
  bool narrow;        // see problem_read_narrowly
  bool has_narrow_reading;
  LemmaCache lemmas;
  Store store;
  Reader reader;
} Check;

static Goal find_goal(Check *check, uint32_t number) {
  Verdict *verdict = check->store.verdict;
  if (check->last_goal > 0 && (!check->request.problem || number <= check->last_goal))
    store_reject(&check->store, "this goal cannot come after goal %u", check->last_goal);
  Goal goal = {check->request.hypotheses, check->request.hypothesis_count, false};
  if (!check->request.problem || problem_find_goal(&check->problem, number, &goal))
    return goal;
  if (!check->problem.has_error)
    store_reject(&check->store, "the problem has no goal %u", number);
  verdict->kind = VERDICT_UNREADABLE;
  verdict->error = check->problem.error;
  store_reject(&check->store, "the problem cannot be read");
}

static void check_proof(Check *check) {
  Verdict *verdict = check->store.verdict;
  Reader *reader = &check->reader;
  verdict->goal = reader_index(reader);
  store_restart(&check->store);
  reader->terms.items = NULL;
  reader->terms.count = reader->terms.capacity = 0;
  Replay replay = {.store = &check->store,
                   .reader = reader,
                   .goal = find_goal(check, verdict->goal),
                   .lemmas = &check->lemmas,
                   .results = check->results,
                   .observer = check->request.observer};
  replay_proof(&replay);
  VEC_ADD(check->results, verdict->proved, verdict->goal + check->problem.skipped_goals);
  check->last_goal = verdict->goal;
  verdict->goal = 0;
}

static uint32_t count_goals(Check *check) {
  Goal none;
  if (!check->request.problem)
    return 1;
  problem_find_goal(&check->problem, UINT32_MAX, &none);
  return check->problem.goal_count + check->problem.skipped_goals;
}

static void check_all(void *state) {
  Check *check = state;
  Verdict *verdict = check->store.verdict;
  Reader *reader = &check->reader;
  syntax_init(&check->lemmas.syntax, &check->heap);
  if (check->request.problem)
    problem_init(&check->problem, &check->heap, *check->request.problem);
  if (check->request.problem && check->narrow)
    problem_read_narrowly(&check->problem, *check->request.problem);
  check->problem.axioms = check->request.axioms;
  reader_init(reader, &check->store, check->request.certificate);
  if (!reader_has_word(reader))
    reader_next_line(reader);
  reader_expect(reader, "polya-certificate");
  if (!reader_accept(reader, "1"))
    reader_expected(reader, "version 1 of the format");
  while (reader_next_line(reader) && reader_accept(reader, "goal"))
    check_proof(check);
  if (!reader_accept(reader, "end"))
    reader_expected(reader, "`goal` or `end`");
  if (verdict->proved.count == 0)
    store_reject(&check->store, "the certificate has no proof");
  if (reader_next_line(reader))
    reader_expected(reader, "nothing after `end`");
  verdict->goal_count = count_goals(check);
  verdict->line = 0;
  verdict->kind = verdict->externals.count ? VERDICT_ASSUMING : VERDICT_VALID;
}

static const char *stop_reason(Stop stop) {
  switch (stop) {
  case STOP_TIMEOUT: return "the time ran out";
  case STOP_CANCELLED: return "the check was cancelled";
  case STOP_MEMORY: return "the check needs too much memory";
  case STOP_TOO_LARGE: return "a number is too large";
  default: return "the check needs too much work";
  }
}

static void run(Check *check, size_t bytes, Verdict *verdict) {
  Budget *budget = check->results->heap->budget;
  *verdict = (Verdict){.kind = VERDICT_INVALID};
  heap_init(&check->heap, budget);
  store_init(&check->store, budget, verdict);
  bool was_armed = budget->armed;
  size_t memory_limit = budget->memory_limit;
  if (!was_armed)
    budget_arm(budget, EFFORT + EFFORT_PER_BYTE * (uint64_t)bytes, 0);
  if (memory_limit == SIZE_MAX)
    budget->memory_limit = budget->memory + MEMORY + MEMORY_PER_BYTE * bytes;

  Stop stop = budget_guard(budget, check_all, check);

  if (!was_armed)
    budget_disarm(budget);
  budget->memory_limit = memory_limit;
  check->has_narrow_reading = problem_has_narrow_reading(&check->problem);
  store_clear(&check->store);
  heap_clear(&check->heap);
  if (stop == STOP_NONE)
    return;
  verdict->proved.count = verdict->externals.count = 0;
  if (!verdict->reason[0]) {
    verdict->stop = stop;
    snprintf(verdict->reason, sizeof verdict->reason, "%s", stop_reason(stop));
  }
}

static bool is_accepted(const Verdict *verdict) {
  return verdict->kind == VERDICT_VALID || verdict->kind == VERDICT_ASSUMING;
}

void check_request(Arena *arena, CheckRequest request, Verdict *verdict) {
  Check check = {.request = request, .results = arena};
  size_t bytes = request.certificate.length + request.axioms.length;
  bytes += request.problem ? request.problem->length : 0;
  run(&check, bytes, verdict);
  if (is_accepted(verdict) || !check.has_narrow_reading || request.observer ||
      verdict->stop == STOP_TIMEOUT || verdict->stop == STOP_CANCELLED)
    return;
  // Certificates of release 0.1 count goals, hypotheses and bound variables narrowly.
  Verdict second;
  check = (Check){.request = request, .results = arena, .narrow = true};
  run(&check, bytes, &second);
  if (is_accepted(&second) || second.stop == STOP_TIMEOUT || second.stop == STOP_CANCELLED)
    *verdict = second;
}

void check_certificate(Arena *arena, Source problem, Source certificate, Verdict *verdict) {
  check_request(arena, (CheckRequest){.certificate = certificate, .problem = &problem}, verdict);
}

void check_refutation(Arena *arena, const Expr *const *hypotheses, uint32_t count,
                      Source certificate, Verdict *verdict) {
  CheckRequest request = {
      .certificate = certificate, .hypotheses = hypotheses, .hypothesis_count = count};
  check_request(arena, request, verdict);
}
