// Every row of the lemma table, evaluated at the edges of its variables and with several choices of
// the unspecified values. The prover and the checker both trust these rows.
#include "support.h"

#include "syntax/lemmas.h"

// The first are for rows with many variables.
static const char *const EDGES[] = {
    "0",      "1",    "-1",  "1/2",  "-1/2",    "2",          "-2",         "3",
    "10^-20", "pi/2", "-3",  "3/2",  "-10^-20", "1 + 10^-20", "1 - 10^-20", "10^20",
    "-10^20", "-8",   "1/3", "-5/2", "pi",      "-pi/2",      "sqrt(2)",    "4",
};
// In and around the intervals that the rows on sin and cos speak of, and on either side of 1.
static const char *const BETWEEN[COUNT_OF(EDGES)] = {
    "0",    "1",     "-1",   "9/10", "7/4", "7/2", "5",  "-7/4", "-7/2", "1/10",  "11/10", "5/2",
    "13/2", "-1/10", "-5/4", "-5",   "8",   "10",  "-7", "25/8", "19/6", "-19/6", "8/5",   "19/4",
};
static const char *const UNSPECIFIED[] = {"0", "-1", "7", "1/2"};

typedef struct {
  Fixture fixture;
  Model *model;
  LemmaStatement statement;
  const Expr *edges[COUNT_OF(EDGES)], *choices[COUNT_OF(UNSPECIFIED)];
  const Real *proposal;
  uint32_t point[LEMMA_MAX_VARIABLES];
  uint32_t confirmed; // points where the hypotheses and the conclusion were seen to hold
} Trial;

static void propose_everywhere(Trial *trial, const Expr *expr) {
  model_evaluation(trial->model, expr)->proposal = &trial->proposal;
  for (uint32_t i = 0; i < expr->count; i++)
    propose_everywhere(trial, expr->args[i]);
}

// Whether the row is false at the point.
static bool fails_with(Trial *trial, const Expr *choice) {
  Model *model = trial->model;
  const LemmaStatement *statement = &trial->statement;
  model_reset(model);
  model->is_open = true;
  trial->proposal = model_evaluate(model, choice);
  for (uint32_t i = 0; i < statement->variable_count; i++) {
    const Real *value = model_evaluate(model, trial->edges[trial->point[i]]);
    if (statement->variables[i]->sort == SORT_INT && !real_is_integer(value))
      return false;
    model_meaning(model, statement->variables[i])->value = value;
  }
  for (uint32_t i = 0; i < statement->hypotheses.count; i++)
    if (model_truth(model, statement->hypotheses.items[i]) != TRUTH_TRUE)
      return false;
  Truth truth = model_truth(model, statement->conclusion);
  trial->confirmed += truth == TRUTH_TRUE;
  return truth == TRUTH_FALSE;
}

static bool fails_at_point(Trial *trial) {
  for (size_t i = 0; i < COUNT_OF(UNSPECIFIED) && (i == 0 || trial->model->met_unspecified); i++)
    if (fails_with(trial, trial->choices[i]))
      return true;
  return false;
}

static bool fails_somewhere(Trial *trial) {
  const LemmaStatement *statement = &trial->statement;
  uint32_t count = statement->variable_count, edges = count > 2 ? 10 : COUNT_OF(EDGES);
  for (uint32_t i = 0; i < statement->hypotheses.count; i++)
    propose_everywhere(trial, statement->hypotheses.items[i]);
  propose_everywhere(trial, statement->conclusion);
  trial->confirmed = 0;
  while (!fails_at_point(trial)) {
    uint32_t i = 0;
    while (i < count && ++trial->point[i] == edges)
      trial->point[i++] = 0;
    if (i == count)
      return false;
  }
  return true;
}

static void trial_init(Trial *trial, const char *const *points) {
  *trial = (Trial){0};
  fixture_init(&trial->fixture);
  trial->model = model_new(&trial->fixture.workspace.heap);
  for (size_t i = 0; i < COUNT_OF(EDGES); i++)
    trial->edges[i] = fixture_term(&trial->fixture, points[i]);
  for (size_t i = 0; i < COUNT_OF(UNSPECIFIED); i++)
    trial->choices[i] = fixture_term(&trial->fixture, UNSPECIFIED[i]);
}

static void no_lemma_is_false_at_an_edge(void **state) {
  (void)state;
  for (Lemma lemma = 0; lemma < LEMMA_COUNT; lemma++) {
    Trial trial;
    trial_init(&trial, EDGES);
    trial.statement = lemma_read(&trial.fixture.syntax, lemma);
    if (fails_somewhere(&trial))
      fail_msg("%s is false at %s, %s, %s", lemma_name(lemma), EDGES[trial.point[0]],
               EDGES[trial.point[1]], EDGES[trial.point[2]]);
    if (trial.confirmed == 0)
      fail_msg("%s was decided at no edge", lemma_name(lemma));
    fixture_clear(&trial.fixture);
  }
}

static void no_lemma_is_false_between_the_edges(void **state) {
  (void)state;
  for (Lemma lemma = 0; lemma < LEMMA_COUNT; lemma++) {
    Trial trial;
    trial_init(&trial, BETWEEN);
    trial.statement = lemma_read(&trial.fixture.syntax, lemma);
    if (fails_somewhere(&trial))
      fail_msg("%s is false at %s, %s, %s", lemma_name(lemma), BETWEEN[trial.point[0]],
               BETWEEN[trial.point[1]], BETWEEN[trial.point[2]]);
    fixture_clear(&trial.fixture);
  }
}

static void a_weakened_lemma_is_caught(void **state) {
  (void)state;
  static const char *const rows[] = {
      "(x/y) * y = x",
      "x >= 0 => x^0 = 1",
      "x >= 0 => x^y > 0",
      "x = 0, y >= 0 => x^y = 0",
      "y > 0 => x^(1/y) >= 0",
      "x >= 0 => exp(x) > 1",
      "x < 1 => log(x) < 0",
      "0 <= x, x < y => log(x) < log(y)",
      "x*y > 0 => log(x/y) = log(x) - log(y)",
      "sin(x) < 1",
      "floor(x) < x",
      "x < y => ceil(x) < ceil(y)",
      "int x, int y => mod(x, y) >= 0",
      "tan(x) * cos(x) = sin(x)",
      "x > 0 => x >= 10^-9",
  };
  for (size_t i = 0; i < COUNT_OF(rows); i++) {
    Trial trial;
    trial_init(&trial, EDGES);
    fixture_pose(&trial.fixture, rows[i]);
    const Claim *claim = &trial.fixture.claim;
    trial.statement =
        (LemmaStatement){claim->hypotheses, claim->goal, .variable_count = claim->symbols.count};
    for (uint32_t j = 0; j < claim->symbols.count; j++)
      trial.statement.variables[j] = claim->symbols.items[j];
    if (!fails_somewhere(&trial))
      fail_msg("%s passes", rows[i]);
    fixture_clear(&trial.fixture);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(no_lemma_is_false_at_an_edge),
      cmocka_unit_test(no_lemma_is_false_between_the_edges),
      cmocka_unit_test(a_weakened_lemma_is_caught),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
