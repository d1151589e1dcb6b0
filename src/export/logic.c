// The rules of check/logic.c: connectives, quantifiers and resolution.
#include "export/walk.h"

static Phrase *supposed(Export *export, Value formula) {
  Phrasebook *book = &export->phrases;
  if (value_equal(formula, value_of(export->store->truth)))
    return phrase_library(book, "truth_holds");
  store_spend(export->store, export->supposed.count);
  for (uint32_t i = 0; i < export->supposed.count; i++)
    if (value_equal(export->supposed.items[i].formula, formula))
      return export->supposed.items[i].proof;
  return NULL;
}

static void add_if_shown(Export *export, Facts *parts, Value formula) {
  if (logic_shows(export->store, formula))
    VEC_ADD(&export->store->scratch, *parts,
            (Fact){say(export, formula), logic_show(export, formula)});
}

Phrase *logic_show(Export *export, Value formula) {
  Phrase *proof = supposed(export, formula);
  if (proof)
    return proof;
  const Node *node = formula.node;
  bool holds = q_sign(formula.scalar) > 0;
  if (!logic_shows(export->store, formula))
    store_reject(export->store, "a fault in polya: the export needs what the checker did not");
  Facts parts = {0};
  for (uint32_t i = 0; i < node->count; i++) {
    if (node->op != OP_AND || holds)
      add_if_shown(export, &parts, node->args[i]);
    if (node->op != OP_AND || (!holds && parts.count == 0))
      add_if_shown(export, &parts, value_not(node->args[i]));
  }
  Phrase *opened = say_definition(export, formula.node);
  Phrase *goal = holds ? opened : phrase_unary(&export->phrases, EXPR_NOT, opened);
  proof = by_logic(export, goal, parts.items, parts.count).proof;
  proof = have(export, (Fact){say(export, formula), proof}).proof;
  VEC_ADD(&export->store->scratch, export->supposed, (Supposition){formula, proof});
  return proof;
}

Phrase *logic_establish(Export *export, Phrase *says) {
  Same same = same_normal(export, says);
  Phrase *proof = logic_show(export, same.value);
  return same.proof ? CITE(&export->phrases, "iff_backward", same.proof, proof) : proof;
}

Fact logic_normal(Export *export, Fact fact) {
  Same same = same_normal(export, fact.says);
  return (Fact){say(export, same.value),
                same.proof ? CITE(&export->phrases, "iff_forward", same.proof, fact.proof)
                           : fact.proof};
}

// `false`, from proofs of a formula and of its negation.
static Phrase *clash(Export *export, Value formula, Phrase *proof, Phrase *denial) {
  bool is_negation = q_sign(formula.scalar) < 0;
  return CITE(&export->phrases, "both_ways", say(export, value_of(formula.node)),
              is_negation ? denial : proof, is_negation ? proof : denial);
}

Phrase *logic_refute(Export *export, Fact fact) {
  Value formula = same_normal(export, fact.says).value;
  Phrase *proof = logic_normal(export, fact).proof;
  return clash(export, formula, proof, logic_show(export, value_not(formula)));
}

Fact logic_hypothesis(Export *export, uint32_t number) {
  const Theorem *theorem = &export->theorem;
  Phrase *says = number <= theorem->hypotheses.count
                     ? theorem->hypotheses.items[number - 1]
                     : phrase_unary(&export->phrases, EXPR_NOT, theorem->conclusion);
  return (Fact){says, theorem->labels.items[number - 1]};
}

Phrase *refute_hypothesis(Export *export) {
  return logic_refute(export, logic_hypothesis(export, reader_index(&export->reader)));
}

Phrase *refute_tautology(Export *export) {
  const Literal *literal = export->inference->conclusion.literals;
  while (!logic_shows(export->store, literal->formula))
    literal++;
  Value formula = literal->formula;
  return clash(export, formula, logic_show(export, formula), supposed(export, value_not(formula)));
}

// ---- Quantifiers ----

// The quantifier with values put for its first variables, of which there may be none left.
static Phrase *instance_of(Export *export, Node *forall, Phrase *const *values, uint32_t count) {
  Phrase *definition = say_definition(export, forall);
  uint32_t left = definition->count - count;
  Phrase *rest =
      left > 1 ? phrase_operation(&export->phrases, EXPR_FORALL, definition->args + count, left)
               : definition->args[count];
  return say_substituted(export, rest, definition->args, values, count);
}

Phrase *refute_instance(Export *export) {
  Phrasebook *book = &export->phrases;
  Node *forall = reader_term(&export->reader)->value.node;
  uint32_t count = forall->count - 1;
  Phrase **values = ARENA_ARRAY(&export->store->scratch, Phrase *, count);
  for (uint32_t i = 0; i < count; i++) {
    values[i] = say(export, reader_value(&export->reader));
    if (forall->args[i].node->sort == SORT_INT)
      values[i] = phrase_wrap(book, PHRASE_TO_INTEGER, values[i]);
  }
  Phrase *proof = phrase_apply(book, logic_show(export, value_of(forall)), values, count);
  return logic_refute(export, (Fact){instance_of(export, forall, values, count), proof});
}

static Phrase **witnesses_of(Export *export, Node *forall) {
  Store *store = export->store;
  Phrase **witnesses = ARENA_ARRAY(&store->scratch, Phrase *, forall->count - 1);
  for (uint32_t i = 0; i + 1 < forall->count; i++) {
    Value place = normal_number(store, q_from_int(&store->scratch, i + 1));
    witnesses[i] =
        say_variable(export, normal_apply2(store, OP_WITNESS, value_of(forall), place).node);
  }
  return witnesses;
}

// Each witness has a property: what holds of it holds of everything.
void logic_obtain_witnesses(Export *export, Node *forall) {
  static const char *const LEMMAS[] = {[TYPE_REAL] = "real_witness",
                                       [TYPE_INTEGER] = "integer_witness",
                                       [TYPE_FORMULA] = "formula_witness"};
  Phrasebook *book = &export->phrases;
  Phrase **witnesses = witnesses_of(export, forall);
  Phrase *definition = say_definition(export, forall);
  for (uint32_t i = 0; i + 1 < forall->count && !witnesses[i]->found.lemma; i++) {
    Phrase *rest = instance_of(export, forall, witnesses, i), *variable = definition->args[i];
    Phrase *body = rest->count > 2
                       ? phrase_operation(book, EXPR_FORALL, rest->args + 1, rest->count - 1)
                       : rest->args[1];
    witnesses[i]->found.lemma = phrase_label(book, "fact", ++export->fact_count, TYPE_OTHER);
    VEC_PUSH(
        &export->store->heap, export->theorem.lines,
        (Line){.kind = LINE_OBTAIN,
               .label = witnesses[i]->found.lemma,
               .witness = witnesses[i],
               .proof = CITE(book, LEMMAS[variable->type], phrase_lambda(book, variable, body))});
  }
}

Phrase *refute_witness(Export *export) {
  Node *forall = reader_term(&export->reader)->value.node;
  uint32_t count = forall->count - 1;
  logic_obtain_witnesses(export, forall);
  Phrase **witnesses = witnesses_of(export, forall);
  Phrase *proof = logic_establish(export, instance_of(export, forall, witnesses, count));
  for (uint32_t i = count; i-- > 0;)
    proof = phrase_apply(&export->phrases, witnesses[i]->found.lemma, &proof, 1);
  return clash(export, value_of(forall), proof, logic_show(export, value_not(value_of(forall))));
}

// ---- Resolution ----

// The clause's literals that are supposed false go into `facts`. False if two others are left.
static bool find_unit(Export *export, Clause clause, Facts *facts, Value *unit) {
  for (uint32_t i = 0; i < clause.count; i++) {
    Value formula = clause.literals[i].formula;
    Phrase *denial = supposed(export, value_not(formula));
    if (denial)
      VEC_ADD(&export->store->scratch, *facts, (Fact){say(export, value_not(formula)), denial});
    else if (unit->node && !value_equal(*unit, formula))
      return false;
    else
      *unit = formula;
  }
  return true;
}

Phrase *refute_resolution(Export *export) {
  Arena *scratch = &export->store->scratch;
  for (uint32_t i = 0;; i++) {
    Clause clause = export->inference->premises.items[i];
    Facts facts = {0};
    Value unit = {0};
    VEC_ADD(scratch, facts, export->steps.items[clause.step - 1]);
    if (!find_unit(export, clause, &facts, &unit))
      continue;
    Phrase *goal = unit.node ? say(export, unit) : falsehood(export);
    Fact fact = goal == facts.items[0].says ? facts.items[0]
                                            : by_logic(export, goal, facts.items, facts.count);
    if (!unit.node)
      return fact.proof;
    VEC_ADD(scratch, export->supposed, (Supposition){unit, have(export, fact).proof});
  }
}
