// Goes through the lines of one proof. A step joins `steps` only once its rule has accepted it, so
// each live step follows from the hypotheses, the externals and the assumptions of the open blocks.
#include "check/rules.h"

#define RULE_ROW(name, word, premises) {word, premises, check_##name},
static const struct {
  const char *word;
  Premises premises;
  Rule *check;
} RULES[] = {CHECKED_RULES(RULE_ROW)};

static Relation read_relation(Reader *reader) {
  static const char *const WORDS[] = {[REL_LT] = "<", [REL_EQ] = "=",  [REL_LE] = "<=",
                                      [REL_GT] = ">", [REL_NE] = "!=", [REL_GE] = ">="};
  for (Relation relation = REL_LT; relation < REL_ANY; relation++)
    if (reader_accept(reader, WORDS[relation]))
      return relation;
  reader_expected(reader, "a relation");
}

static Literal read_literal(Replay *replay) {
  Store *store = replay->store;
  Value first = store_keep(store, reader_value(replay->reader));
  if (value_is_formula(first))
    return (Literal){.formula = first};
  Literal literal = {.left = first, .relation = read_relation(replay->reader)};
  literal.right = store_keep(store, reader_numeric(replay->reader));
  literal.difference = store_keep(store, normal_subtract(store, literal.left, literal.right));
  literal.formula = normal_sign(store, literal.difference, literal.relation);
  return literal;
}

static Clause read_clause(Replay *replay) {
  Store *store = replay->store;
  if (reader_accept(replay->reader, "false"))
    return (Clause){0};
  VEC(Literal) literals = {0};
  do
    VEC_ADD(&store->scratch, literals, read_literal(replay));
  while (reader_accept(replay->reader, "or"));
  return (Clause){.literals =
                      arena_copy(&store->kept, literals.items, literals.count * sizeof(Literal)),
                  .count = literals.count};
}

static Clause read_premise(Replay *replay) {
  uint32_t number = reader_index(replay->reader);
  if (number > replay->steps.count)
    store_reject(replay->store, "step %u is not an earlier step", number);
  if (replay->steps.items[number - 1].closed)
    store_reject(replay->store, "step %u is in a block that has ended", number);
  return replay->steps.items[number - 1];
}

static CheckedRule read_rule(Reader *reader) {
  for (CheckedRule rule = 0; rule < CHECKED_RULE_COUNT; rule++)
    if (reader_accept(reader, RULES[rule].word))
      return rule;
  reader_expected(reader, "a rule");
}

static void replay_step(Replay *replay) {
  Store *store = replay->store;
  Reader *reader = replay->reader;
  Inference inference = {.conclusion = read_clause(replay)};
  inference.conclusion.step = replay->steps.count + 1;
  if (reader_accept(reader, "from")) {
    do
      VEC_ADD(&store->scratch, inference.premises, read_premise(replay));
    while (!reader_accept(reader, "by"));
  } else {
    reader_expect(reader, "by");
  }
  CheckedRule rule = read_rule(reader);
  if (RULES[rule].premises == FROM_NOTHING && inference.premises.count)
    store_reject(store, "%s: the rule takes no premises", RULES[rule].word);

  // A step whose failure is plainly impossible follows, whatever its rule finds.
  store_forget_notes(store);
  bool may_fail = RULES[rule].premises == FROM_COMPARISONS
                      ? arithmetic_suppose_givens(store, &inference)
                      : logic_suppose_false(store, inference.conclusion);
  CheckedStep step = {rule, RULES[rule].word, RULES[rule].premises, &inference, *reader, !may_fail};
  const char *fault = RULES[rule].check(replay, &inference);
  reader_end_line(reader);
  if (fault && may_fail)
    store_reject(store, "%s: %s", RULES[rule].word, fault);

  VEC_PUSH(&store->heap, replay->live, replay->steps.count);
  VEC_PUSH(&store->heap, replay->steps, inference.conclusion);
  if (replay->observer)
    replay->observer->step(replay->observer->state, &step);
}

static void replay_line(Replay *replay) {
  Store *store = replay->store;
  Reader *reader = replay->reader;
  uint32_t term = reader->terms.count + 1, step = replay->steps.count + 1;
  if (reader_accept_label(reader, "", step, ":")) {
    store->verdict->step = step;
    replay_step(replay);
    store->verdict->step = 0;
  } else if (reader_accept_label(reader, "t", term, "")) {
    reader_expect(reader, "=");
    reader_define(reader);
  } else if (reader_accept(reader, "block")) {
    VEC_PUSH(&store->heap, replay->blocks, replay->live.count);
    if (replay->observer)
      replay->observer->block(replay->observer->state);
  } else {
    Text choices;
    text_init(&choices, &store->heap);
    text_format(&choices, "step `%u:`, term `t%u`, `block` or `qed`", step, term);
    reader_expected(reader, text_string(&choices));
  }
}

void replay_proof(Replay *replay) {
  Store *store = replay->store;
  if (replay->observer)
    replay->observer->begin(replay->observer->state, replay);
  for (reader_next_line(replay->reader); !reader_accept(replay->reader, "qed");
       reader_next_line(replay->reader)) {
    ArenaMark mark = arena_mark(&store->scratch);
    replay_line(replay);
    arena_release(&store->scratch, mark);
  }
  if (replay->blocks.count)
    store_reject(store, "a block is still open");
  if (replay->steps.count == 0 || VEC_LAST(replay->steps).count != 0)
    store_reject(store, "the last step is not `false`");
  if (replay->observer)
    replay->observer->end(replay->observer->state);
}
