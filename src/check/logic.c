// The rules that need no arithmetic: connectives, quantifiers, resolution and blocks.
#include "check/rules.h"

#include <string.h>

static bool *supposed(Store *store, Value formula) {
  return &store_notes(store, formula.node)->holds[q_sign(formula.scalar) > 0];
}

bool logic_suppose_false(Store *store, Clause clause) {
  bool possible = true;
  for (uint32_t i = 0; i < clause.count; i++) {
    possible = possible && !*supposed(store, clause.literals[i].formula);
    *supposed(store, value_not(clause.literals[i].formula)) = true;
  }
  return possible;
}

static bool shows(Store *store, Node *node, bool truth);

static bool shows_argument(Store *store, const Node *node, uint32_t place, bool truth) {
  const Value *argument = &node->args[place];
  return shows(store, argument->node, (q_sign(argument->scalar) > 0) == truth);
}

// Steps tend to use the parts of a long conjunction in order, forwards or backwards. So the search
// goes outwards from the place where it last ended.
static bool shows_a_false_argument(Store *store, Node *node) {
  for (uint32_t i = 0; i < node->count; i++) {
    uint32_t place = (node->last_false + (i % 2 ? (i + 1) / 2 : node->count - i / 2)) % node->count;
    if (shows_argument(store, node, place, false)) {
      node->last_false = place;
      return true;
    }
  }
  return false;
}

// Whether the node's arguments give it this truth value.
static bool arguments_show(Store *store, Node *node, bool truth) {
  switch (node->op) {
  case OP_AND:
    if (!truth)
      return shows_a_false_argument(store, node);
    for (uint32_t i = 0; i < node->count; i++)
      if (!shows_argument(store, node, i, true))
        return false;
    return true;
  case OP_IFF:
    return (shows_argument(store, node, 0, true) && shows_argument(store, node, 1, truth)) ||
           (shows_argument(store, node, 0, false) && shows_argument(store, node, 1, !truth));
  case OP_ITE: {
    bool first = shows_argument(store, node, 1, truth);
    bool second = shows_argument(store, node, 2, truth);
    return (first && second) || (first && shows_argument(store, node, 0, true)) ||
           (second && shows_argument(store, node, 0, false));
  }
  default: return false;
  }
}

static bool shows(Store *store, Node *node, bool truth) {
  Notes *notes = store_notes(store, node);
  store_descend(store);
  if (!notes->holds[truth] && !notes->tried[truth]) {
    notes->tried[truth] = true;
    notes->holds[truth] = arguments_show(store, node, truth);
  }
  store_ascend(store);
  return notes->holds[truth];
}

bool logic_shows(Store *store, Value formula) {
  return shows(store, formula.node, q_sign(formula.scalar) > 0);
}

const char *check_hypothesis(Replay *replay, Inference *inference) {
  (void)inference;
  Store *store = replay->store;
  Goal goal = replay->goal;
  uint32_t number = reader_index(replay->reader);
  if (number > goal.count)
    store_reject(store, "the goal has only %u hypotheses", goal.count);
  Value formula = translate_problem(store, &replay->translations, goal.hypotheses[number - 1]);
  if (!value_is_formula(formula) || !value_is_closed(formula))
    return "the hypothesis is not a closed formula";
  if (goal.negate_last && number == goal.count)
    formula = value_not(formula);
  return logic_shows(store, value_not(formula)) ? NULL : "the hypothesis does not give this clause";
}

const char *check_tautology(Replay *replay, Inference *inference) {
  for (uint32_t i = 0; i < inference->conclusion.count; i++)
    if (logic_shows(replay->store, inference->conclusion.literals[i].formula))
      return NULL;
  return "no literal follows from the negations of the others";
}

static Node *read_forall(Replay *replay) {
  const Definition *term = reader_term(replay->reader);
  if (term->op != OP_FORALL)
    store_reject(replay->store, "the rule's first argument is not a `forall`");
  return term->value.node;
}

// (forall x. B(x))  ==>  B(v)
const char *check_instance(Replay *replay, Inference *inference) {
  (void)inference;
  Store *store = replay->store;
  Node *forall = read_forall(replay);
  Value *values = ARENA_ARRAY(&store->scratch, Value, forall->count - 1);
  for (uint32_t i = 0; i + 1 < forall->count; i++) {
    values[i] = reader_value(replay->reader);
    if (!value_has_sort(values[i], forall->args[i].node->sort))
      store_reject(store, "value %u is not of its variable's sort", i + 1);
  }
  if (!logic_shows(store, value_of(forall)))
    return "the clause lacks the negation of the `forall`";
  Value body = translate_body(store, forall, values);
  return logic_shows(store, value_not(body)) ? NULL : "the instance does not give this clause";
}

// B(w)  ==>  forall x. B(x),  because w is a counterexample if there is any.
const char *check_witness(Replay *replay, Inference *inference) {
  (void)inference;
  Store *store = replay->store;
  Node *forall = read_forall(replay);
  Value *witnesses = ARENA_ARRAY(&store->scratch, Value, forall->count - 1);
  for (uint32_t i = 0; i + 1 < forall->count; i++) {
    Value place = normal_number(store, q_from_int(&store->scratch, i + 1));
    witnesses[i] = normal_apply2(store, OP_WITNESS, value_of(forall), place);
  }
  if (!logic_shows(store, value_not(value_of(forall))))
    return "the clause lacks the `forall`";
  Value body = translate_body(store, forall, witnesses);
  return logic_shows(store, body) ? NULL : "the body at the witnesses does not give this clause";
}

// The one formula of the clause that is not supposed false, or a null node if there is none.
// Returns false if there are several.
static bool find_unit(Store *store, Clause clause, Value *unit) {
  *unit = (Value){0};
  store_spend(store, clause.count);
  for (uint32_t i = 0; i < clause.count; i++) {
    Value formula = clause.literals[i].formula;
    if (*supposed(store, value_not(formula)))
      continue;
    if (unit->node && !value_equal(*unit, formula))
      return false;
    *unit = formula;
  }
  return true;
}

const char *check_resolution(Replay *replay, Inference *inference) {
  for (uint32_t i = 0; i < inference->premises.count; i++) {
    Value unit;
    if (!find_unit(replay->store, inference->premises.items[i], &unit))
      continue;
    if (!unit.node)
      return NULL;
    *supposed(replay->store, unit) = true;
  }
  return "unit propagation makes no premise false";
}

const char *check_assumption(Replay *replay, Inference *inference) {
  if (replay->blocks.count == 0 || inference->conclusion.count != 1)
    store_reject(replay->store, "an assumption is one literal, inside a block");
  inference->conclusion.assumed = true;
  return NULL;
}

// Ends the innermost block, whatever it finds.
const char *check_discharge(Replay *replay, Inference *inference) {
  if (replay->blocks.count == 0)
    store_reject(replay->store, "no block is open");
  bool discharged = true;
  for (uint32_t before = VEC_POP(replay->blocks); replay->live.count > before;) {
    Clause *step = &replay->steps.items[VEC_POP(replay->live)];
    step->closed = true;
    if (step->assumed && !logic_shows(replay->store, step->literals[0].formula))
      discharged = false;
  }
  if (inference->premises.count != 1 || inference->premises.items[0].count != 0)
    return "the one premise must be `false`";
  return discharged ? NULL : "the clause lacks the negation of an assumption";
}

const char *check_external(Replay *replay, Inference *inference) {
  (void)inference;
  Verdict *verdict = replay->store->verdict;
  const char *name = reader_string(replay->reader);
  name = arena_string(replay->results, name, strlen(name));
  VEC_ADD(replay->results, verdict->externals,
          (External){name, verdict->line, verdict->goal, verdict->step});
  return NULL;
}
