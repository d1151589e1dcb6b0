// Questions, results, bounds and verdicts.
#include "world.h"

static void require_reason(World *world, polya_answer answer) {
  polya_reason reason = polya_unknown_reason(world->solver);
  require((reason != POLYA_REASON_NONE) == (answer == POLYA_UNKNOWN),
          "just an unknown answer has a reason", "");
  require(reason != POLYA_REASON_REJECTED, "the checker accepts each proof", "");
  require(reason != POLYA_REASON_MEMORY || faults.struck, "memory had run out", "");
  require(reason != POLYA_REASON_CANCELLED || world->cancelled, "the solver was cancelled", "");
  require(reason != POLYA_REASON_MODULE || world->module_misbehaved, "the module had failed", "");
}

static void answered(World *world, polya_answer answer, polya_status expected, const char *goal) {
  if (!settle(world, answer != POLYA_NO_ANSWER, expected))
    return;
  narrate(world, "    answer %d, reason %d", answer, polya_unknown_reason(world->solver));
  world->answer = answer;
  snprintf(world->goal, sizeof world->goal, "%s", goal);
  require_reason(world, answer);
  require_agreement(world, answer, goal);
}

void act_prove(World *world) {
  polya_status expected = POLYA_OK;
  Term goal = pick_term(world, KIND_FORMULA, &expected);
  narrate(world, "prove %s", goal.text);
  answered(world, polya_prove(world->solver, goal.handle), expected, goal.text);
}

void act_prove_text(World *world) {
  char goal[TEXT_SIZE];
  random_formula(world, goal);
  bool is_cut = one_in(world, 12);
  goal[strlen(goal) - is_cut] = '\0';
  narrate(world, "prove_text %s", goal);
  answered(world, polya_prove_text(world->solver, goal), is_cut ? POLYA_ERROR_SYNTAX : POLYA_OK,
           goal);
}

void act_check(World *world) {
  narrate(world, "check");
  bool was_cancelled = world->cancelled;
  polya_answer answer = polya_check(world->solver);
  require(!was_cancelled || (answer != POLYA_SAT && answer != POLYA_UNSAT),
          "a cancelled solver decides nothing", "");
  answered(world, answer, POLYA_OK, "false");
}

static polya_status needs(const World *world, polya_answer answer) {
  return world->answer == answer ? POLYA_OK : POLYA_ERROR_STATE;
}

void act_proof(World *world) {
  bool explain = one_in(world, 2);
  narrate(world, explain ? "explanation" : "certificate");
  const char *text = (explain ? polya_explanation : polya_certificate)(world->solver);
  if (!settle(world, text != NULL, needs(world, POLYA_PROVED)))
    return;
  require(text && *text, "a proof is not empty", "");
  // A claim's own hypotheses are numbered apart from its conclusion.
  if (!explain && !strstr(world->goal, "=>"))
    require_certificate(world, text);
}

void act_coq(World *world) {
  narrate(world, "coq");
  faults.effort = CHECK_EFFORT;
  const char *text = polya_coq(world->solver);
  polya_status expected = needs(world, POLYA_PROVED);
  if (expected == POLYA_OK && world->cancelled)
    expected = POLYA_ERROR_CANCELLED;
  else if (expected == POLYA_OK && !text && polya_error(world->solver) == POLYA_ERROR_EXPORT)
    expected = POLYA_ERROR_EXPORT;
  if (settle(world, text != NULL, expected))
    require(text && strstr(text, "Theorem claim_1 :"), "there is a theorem", text);
}

void act_core(World *world) {
  narrate(world, "core");
  bool chosen[MAX_ASSUMPTIONS] = {false};
  size_t position;
  const char *text;
  for (size_t i = 0; (text = polya_core(world->solver, i, &position)) != NULL; i++) {
    settle(world, true, needs(world, POLYA_PROVED));
    if (position >= world->now.assumptions) {
      require(strstr(world->goal, "=>") != NULL, "a core has only assumptions", text);
      continue;
    }
    const char *name = world->assumptions[position].name;
    require(!*name || strcmp(name, text) == 0, "an assumption keeps its name", text);
    chosen[position] = true;
  }
  if (settle(world, !faults.struck && world->answer == POLYA_PROVED, needs(world, POLYA_PROVED)))
    require(reference_answer(world, chosen, world->goal) != POLYA_FALSE, "the core is enough", "");
}

static void ask_value(World *world, Term term, polya_status expected, const char *wrong) {
  narrate(world, "value %s", term.text);
  const char *value = polya_value(world->solver, term.handle);
  require(!value || (*value && strcmp(value, wrong) != 0), "the value fits the answer", value);
  if (world->answer != POLYA_FALSE)
    expected = POLYA_ERROR_STATE;
  else if (!value && expected == POLYA_OK)
    expected =
        polya_error(world->solver) == POLYA_ERROR_LIMIT ? POLYA_ERROR_LIMIT : POLYA_ERROR_ARGUMENT;
  // Not every term has a value that can be told, or that is small enough to compute.
  if (!settle(world, value != NULL, expected) && expected == POLYA_ERROR_LIMIT)
    world->answer = POLYA_NO_ANSWER;
}

void act_counterexample(World *world) {
  if (one_in(world, 2)) {
    narrate(world, "counterexample");
    settle(world, polya_counterexample(world->solver) != NULL, needs(world, POLYA_FALSE));
    return;
  }
  polya_status expected = POLYA_OK;
  Term term = pick_term(world, (Kind)below(world, KIND_FUNCTION + 1), &expected);
  ask_value(world, term, expected, strcmp(term.text, world->goal) == 0 ? "true" : "");
  for (size_t i = 0; i < world->now.assumptions && !faults.struck; i++)
    if (world->assumptions[i].formula.handle != POLYA_NO_TERM)
      ask_value(world, world->assumptions[i].formula, POLYA_OK, "false");
}

void act_unknown(World *world) {
  narrate(world, "unknown_text, counter");
  uint64_t value;
  for (size_t i = 0; polya_counter(world->solver, i, &value); i++)
    require(polya_counter(world->solver, i, NULL) != NULL, "a counter has a name", "");
  settle(world, polya_unknown_text(world->solver) != NULL, needs(world, POLYA_UNKNOWN));
}

static void require_end(World *world, const Term *s, const char *relation, const char *end,
                        const char *t) {
  char goal[4 * TEXT_SIZE];
  if (end && strlen(end) < TEXT_SIZE) {
    sprintf(goal, "%s %s (%s) * %s", s->text, relation, end, t);
    require_agreement(world, POLYA_PROVED, goal);
  }
}

void act_bounds(World *world) {
  polya_status expected = POLYA_OK;
  bool compare = one_in(world, 2);
  Term s = pick_term(world, KIND_REAL, &expected);
  Term t = compare ? pick_term(world, KIND_REAL, &expected) : (Term){.text = "1"};
  narrate(world, "%s %s, %s", compare ? "compare" : "bounds", s.text, t.text);
  polya_range first, second;
  polya_finding finding = compare
                              ? polya_compare(world->solver, s.handle, t.handle, &first, &second)
                              : polya_bounds(world->solver, s.handle, &first);
  if (!settle(world, finding != POLYA_NO_FINDING, expected))
    return;
  bool was_limited = polya_unknown_reason(world->solver) != POLYA_REASON_NONE;
  world->answer = was_limited ? POLYA_UNKNOWN : POLYA_NO_ANSWER;
  require_reason(world, world->answer);
  if (finding == POLYA_CONTRADICTORY) {
    require_agreement(world, POLYA_PROVED, "false");
  } else if (compare) {
    require_end(world, &s, first.low_strict ? "<" : "<=", first.low, t.text);
    require_end(world, &s, second.high_strict ? ">" : ">=", second.high, t.text);
  } else {
    require_end(world, &s, first.low_strict ? ">" : ">=", first.low, t.text);
    require_end(world, &s, first.high_strict ? "<" : "<=", first.high, t.text);
  }
}

void act_verify(World *world) {
  static const char certificate[] = "polya-certificate 1\ngoal 1\nt1 = symbol \"x\" real\n"
                                    "1: t1 > 1 by hypothesis 1\n"
                                    "2: t1 > 0 from 1 by linear 1 -1\nqed\nend\n";
  static const char refutation[] = "polya-certificate 1\ngoal 1\nt1 = symbol \"x\" real\n"
                                   "1: t1 > 1 by hypothesis 1\n2: t1 < 0 by hypothesis 2\n"
                                   "3: false from 1 2 by linear 1 -1\nqed\nend\n";
  static const struct {
    const char *problem, *certificate;
    polya_verdict verdict;
    polya_status error;
  } cases[] = {{"x > 1, x < 0 => false", refutation, POLYA_VALID, POLYA_OK},
               {"(declare-const x Real)(assert (> x 1))(assert (< x 0))(check-sat)(check-sat)",
                refutation, POLYA_VALID_IN_PART, POLYA_OK},
               {"x > 1, x < 2 => false", refutation, POLYA_INVALID, POLYA_OK},
               {"x > 1 => x > 0", certificate, POLYA_INVALID, POLYA_OK},
               {"x > => x", refutation, POLYA_NO_VERDICT, POLYA_ERROR_SYNTAX}};
  uint32_t which = below(world, LENGTH_OF(cases));
  const char *problem = cases[which].problem, *proof = cases[which].certificate, *report = NULL;
  narrate(world, "verify %s", problem);
  faults.effort = CHECK_EFFORT;
  polya_verdict verdict =
      polya_verify(world->solver, problem, strlen(problem), proof, strlen(proof), &report);
  require(report && *report, "there is a report", "");
  require(verdict == POLYA_NO_VERDICT || verdict == cases[which].verdict, "the verdict is right",
          report);
  settle(world, verdict != POLYA_NO_VERDICT,
         world->cancelled ? POLYA_ERROR_CANCELLED : cases[which].error);
}
