// Follows the checker through each proof. A step of the certificate becomes one line, which states
// the step's clause in normal form; most suppose the clause false and leave the rest to their rule.
#include "export/walk.h"

#include <stdlib.h>

// The others are `linear` and `order`, which are one lemma each, and the rules of blocks.
static Refutation *const REFUTATIONS[CHECKED_RULE_COUNT] = {
    [BY_hypothesis] = refute_hypothesis, [BY_tautology] = refute_tautology,
    [BY_instance] = refute_instance,     [BY_witness] = refute_witness,
    [BY_lemma] = refute_lemma,           [BY_choice] = refute_choice,
    [BY_congruence] = refute_congruence, [BY_extremum] = refute_extremum,
    [BY_exp_of_sum] = refute_exp_of_sum, [BY_log_of_product] = refute_log_of_product,
    [BY_monotone] = refute_monotone,     [BY_resolution] = refute_resolution,
    [BY_multiply] = refute_multiply,     [BY_sign] = refute_sign,
    [BY_scale] = refute_scale,           [BY_cancel] = refute_cancel,
    [BY_integer] = refute_integer,       [BY_enclosure] = refute_enclosure,
    [BY_polynomial] = refute_polynomial,
};

Phrase *falsehood(Export *export) {
  return phrase_operation(&export->phrases, EXPR_FALSE, NULL, 0);
}

static Phrase *new_label(Export *export, const char *text) {
  return phrase_label(&export->phrases, text, ++export->fact_count, TYPE_OTHER);
}

static Fact add_line(Export *export, Lines *lines, const char *text, Fact fact) {
  if (fact.proof->kind == PHRASE_LABEL)
    return fact;
  Line line = {LINE_HAVE, new_label(export, text), .statement = fact.says, .proof = fact.proof};
  VEC_PUSH(&export->store->heap, *lines, line);
  return (Fact){fact.says, line.label};
}

Fact have(Export *export, Fact fact) {
  return add_line(export, &VEC_LAST(export->open).body, "fact", fact);
}

Fact have_converted(Export *export, Fact fact) {
  fact = have(export, fact);
  VEC_LAST(VEC_LAST(export->open).body).converts = true;
  return fact;
}

Fact have_always(Export *export, Fact fact) {
  return add_line(export, &export->theorem.lines, "same", fact);
}

static void open_line(Export *export) {
  if (export->open.count > PHRASE_MAX_DEPTH)
    store_reject(export->store, "its cases are nested too deeply");
  VEC_PUSH(&export->store->heap, export->open, (Line){.kind = LINE_HAVE});
}

static void close_line(Export *export, Phrase *label, Fact fact, const char *remark) {
  Line line = VEC_POP(export->open);
  line.label = label;
  line.statement = fact.says;
  line.proof = fact.proof;
  line.remark = remark;
  VEC_PUSH(&export->store->heap, VEC_LAST(export->open).body, line);
}

// ---- Steps ----

static void assume(Export *export, Value formula, Phrase *label) {
  VEC_PUSH(&export->store->heap, VEC_LAST(export->open).assumed, label);
  VEC_ADD(&export->store->scratch, export->supposed, (Supposition){formula, label});
}

static void suppose_false(Export *export, Clause clause, Phrase *says) {
  Arena *scratch = &export->store->scratch;
  if (clause.count == 0)
    return;
  Phrases chain = {0};
  for (uint32_t i = 0; i < clause.count; i++) {
    Value denial = value_not(clause.literals[i].formula);
    Fact fact = {say(export, denial), new_label(export, "fact")};
    assume(export, denial, fact.proof);
    VEC_ADD(scratch, chain, fact.says);
    VEC_ADD(scratch, export->givens, fact);
  }
  VEC_ADD(scratch, chain, falsehood(export));
  Phrase *refuted = phrase_operation(&export->phrases, EXPR_IMPLIES, chain.items, chain.count);
  // The lemma is applied to all but its last argument, which is what is left to prove.
  Phrase *whole = by_logic(export, says, &(Fact){refuted, phrase_hole(&export->phrases)}, 1).proof;
  VEC_LAST(export->open).opener = whole;
}

// The block becomes a line of its own: its assumptions imply `false`.
static Fact close_block(Export *export, Phrases *assumptions) {
  Store *store = export->store;
  Phrases labels = VEC_LAST(export->open).assumed, chain = {0};
  for (uint32_t i = 0; i < labels.count; i++)
    VEC_ADD(&store->scratch, chain, export->steps.items[labels.items[i]->index - 1].says);
  *assumptions = chain;
  VEC_ADD(&store->scratch, chain, falsehood(export));
  Phrase *says = chain.count > 1
                     ? phrase_operation(&export->phrases, EXPR_IMPLIES, chain.items, chain.count)
                     : chain.items[0];
  Fact fact = {says, new_label(export, "case")};
  close_line(export, fact.proof, (Fact){says, export->givens.items[0].proof}, NULL);
  return fact;
}

static Phrase *discharge(Export *export, Fact block, Phrases assumptions) {
  Phrase **proofs = ARENA_ARRAY(&export->store->scratch, Phrase *, assumptions.count);
  for (uint32_t i = 0; i < assumptions.count; i++)
    proofs[i] = logic_establish(export, assumptions.items[i]);
  return phrase_apply(&export->phrases, block.proof, proofs, assumptions.count);
}

// A proof of a step that needs no supposing, or null.
static Phrase *direct_proof(Export *export, const CheckedStep *step, Phrase *says) {
  Facts premises = export->givens;
  bool has_givens = step->premises == FROM_COMPARISONS;
  if (has_givens && (step->is_plain || !REFUTATIONS[step->rule]))
    return by_linear(export, says, premises.items, premises.count).proof;
  if (step->is_plain)
    return by_logic(export, says, NULL, 0).proof;
  if (step->rule != BY_hypothesis)
    return NULL;
  Reader ahead = export->reader;
  Fact fact = logic_normal(export, logic_hypothesis(export, reader_index(&ahead)));
  return fact.says == says ? fact.proof : NULL;
}

static void prove_step(Export *export, const CheckedStep *step, Fact result) {
  Fact block = {0};
  Phrases assumptions = {0};
  if (step->rule == BY_discharge && step->is_plain)
    export->open.count--;
  else if (step->rule == BY_discharge)
    block = close_block(export, &assumptions);
  open_line(export);
  Phrase *proof = direct_proof(export, step, result.says);
  if (!proof && step->rule == BY_external)
    store_reject(export->store, "it is taken on the word of a module");
  if (!proof) {
    suppose_false(export, step->inference->conclusion, result.says);
    proof = block.proof ? discharge(export, block, assumptions) : REFUTATIONS[step->rule](export);
  }
  close_line(export, result.proof, (Fact){result.says, proof}, step->word);
}

static void on_step(void *state, const CheckedStep *step) {
  Exporter *exporter = state;
  Export *export = exporter->export;
  Store *store = export->store;
  const Inference *inference = step->inference;
  exporter->refused = true;
  export->reader = step->arguments;
  export->inference = inference;
  export->supposed.items = NULL;
  export->supposed.count = export->supposed.capacity = 0;
  export->givens = (Facts){0};
  for (uint32_t i = 0; i < inference->premises.count; i++)
    VEC_ADD(&store->scratch, export->givens,
            export->steps.items[inference->premises.items[i].step - 1]);
  Fact result = {say_clause(export, inference->conclusion),
                 phrase_label(&export->phrases, "step", export->steps.count + 1, TYPE_OTHER)};
  if (step->rule == BY_assumption)
    assume(export, inference->conclusion.literals[0].formula, result.proof);
  else
    prove_step(export, step, result);
  VEC_PUSH(&store->heap, export->steps, result);
  exporter->refused = false;
}

static void on_block(void *state) {
  Exporter *exporter = state;
  exporter->refused = true;
  open_line(exporter->export);
  exporter->refused = false;
}

// ---- Theorems ----

static int by_declaration(const void *first, const void *second) {
  uint32_t a = (*(const Name *const *)first)->owner->id;
  uint32_t b = (*(const Name *const *)second)->owner->id;
  return (a > b) - (a < b);
}

static void sort_symbols(Theorem *theorem) {
  if (theorem->symbols.count > 1)
    qsort(theorem->symbols.items, theorem->symbols.count, sizeof(Name *), by_declaration);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < theorem->symbols.count; i++)
    if (kept == 0 || theorem->symbols.items[i] != theorem->symbols.items[kept - 1])
      theorem->symbols.items[kept++] = theorem->symbols.items[i];
  theorem->symbols.count = kept;
}

// A script has no conclusion, but a last assertion that is a negation is meant as one.
static void state_theorem(Export *export, Goal goal) {
  Store *store = export->store;
  Theorem *theorem = &export->theorem;
  theorem->conclusion = falsehood(export);
  for (uint32_t i = 0; i < goal.count; i++) {
    translate_problem(store, &export->replay->translations, goal.hypotheses[i]);
    Phrase *says = say_problem(export, goal.hypotheses[i]);
    if (i + 1 == goal.count && (goal.negate_last || phrase_is(says, EXPR_NOT)))
      theorem->conclusion = goal.negate_last ? says : says->args[0];
    else
      VEC_PUSH(&store->heap, theorem->hypotheses, says);
    VEC_PUSH(&store->heap, theorem->labels,
             phrase_label(&export->phrases, "given", i + 1, TYPE_OTHER));
  }
  sort_symbols(theorem);
}

static void on_begin(void *state, Replay *replay) {
  Exporter *exporter = state;
  Store *store = replay->store;
  Export *export = exporter->export = ARENA_NEW(&store->kept, Export);
  *export = (Export){.phrases.store = store,
                     .store = store,
                     .exporter = exporter,
                     .theorem.goal = store->verdict->goal,
                     .replay = replay};
  exporter->refused = true;
  state_theorem(export, replay->goal);
  open_line(export);
  exporter->refused = false;
}

static void on_end(void *state) {
  Exporter *exporter = state;
  Export *export = exporter->export;
  Theorem *theorem = &export->theorem;
  Lines steps = VEC_LAST(export->open).body;
  for (uint32_t i = 0; i < steps.count; i++)
    VEC_PUSH(&export->store->heap, theorem->lines, steps.items[i]);
  theorem->absurdity = VEC_LAST(export->steps).proof;
  exporter->refused = true;
  exporter->write(exporter->state, export->store, theorem);
  exporter->refused = false;
}

void exporter_init(Exporter *exporter, TheoremWriter *write, void *state) {
  *exporter = (Exporter){
      .observer = {exporter, on_begin, on_block, on_step, on_end}, .write = write, .state = state};
}
