// Each use of a tactic is a lemma of its own, in which all that the tactic need not look into is a
// parameter. So the tactic sees a problem of its own theory and nothing else, and steps of the same
// shape share one lemma.
#include "export/walk.h"

typedef struct {
  Export *export;
  Means means;
  uint64_t stamp;
  Phrases parameters, arguments;
} Abstraction;

static bool opens(const Abstraction *abstraction, const Node *node) {
  Opening opening = abstraction->means.opening;
  switch (node->op) {
  case OP_BASE: return true;
  case OP_AND: return node->count == 0;
  case OP_LESS:
  case OP_EQUAL: return opening != OPEN_NOTHING;
  case OP_SUM: return opening == OPEN_SUMS || opening == OPEN_POLYNOMIALS;
  case OP_PRODUCT: return opening == OPEN_PRODUCTS || opening == OPEN_POLYNOMIALS;
  default: return false;
  }
}

static bool is_in_theory(Tactic tactic, const Phrase *phrase) {
  if (phrase->kind != PHRASE_OPERATION)
    return phrase->kind == PHRASE_NUMBER || phrase->kind == PHRASE_RAISE;
  switch (phrase->op) {
  case EXPR_FORALL:
  case EXPR_EXISTS: return false;
  case EXPR_ITE: return phrase->type == TYPE_FORMULA;
  case EXPR_ADD:
  case EXPR_SUB:
  case EXPR_MUL:
  case EXPR_NEG: return true;
  case EXPR_DIV:
    return phrase->args[1]->kind == PHRASE_NUMBER && !q_is_zero(phrase->args[1]->number);
  default:
    return phrase_is_comparison(phrase) ? tactic != TACTIC_LOGIC : phrase->type == TYPE_FORMULA;
  }
}

static Phrase *parameter(Abstraction *abstraction, Phrase *phrase) {
  Export *export = abstraction->export;
  Phrase *label = phrase_label(&export->phrases, phrase->type == TYPE_FORMULA ? "p" : "x",
                               abstraction->parameters.count + 1, phrase->type);
  VEC_ADD(&export->store->kept, abstraction->parameters, label);
  VEC_ADD(&export->store->scratch, abstraction->arguments, phrase);
  return label;
}

static Phrase *abstract(Abstraction *abstraction, Phrase *phrase) {
  Export *export = abstraction->export;
  if (phrase->found.stamp == abstraction->stamp)
    return phrase->found.image;
  Phrase *image;
  store_descend(export->store);
  if (phrase->kind == PHRASE_NODE && opens(abstraction, phrase->node)) {
    image = abstract(abstraction, phrase->args[0]);
  } else if (is_in_theory(abstraction->means.tactic, phrase)) {
    Phrase **args = ARENA_ARRAY(&export->store->scratch, Phrase *, phrase->count);
    for (uint32_t i = 0; i < phrase->count; i++)
      args[i] = abstract(abstraction, phrase->args[i]);
    image = phrase_with_args(&export->phrases, phrase, args);
  } else {
    image = parameter(abstraction, phrase);
  }
  store_ascend(export->store);
  phrase->found.image = image;
  phrase->found.stamp = abstraction->stamp;
  return image;
}

// The parameters are numbered as they are met, so the statement determines them.
static Phrase *lemma_for(const Abstraction *abstraction, Phrase *statement) {
  static const char *const LABELS[] = {[TACTIC_LOGIC] = "logic",
                                       [TACTIC_LINEAR] = "linear",
                                       [TACTIC_RING] = "ring",
                                       [TACTIC_COMPUTE] = "computed"};
  Export *export = abstraction->export;
  Means means = abstraction->means;
  if (!statement->found.lemma) {
    statement->found.lemma = phrase_label(&export->phrases, LABELS[means.tactic],
                                          ++export->exporter->lemma_count, TYPE_OTHER);
    VEC_PUSH(
        &export->store->heap, export->theorem.lemmas,
        (SmallLemma){statement->found.lemma, abstraction->parameters, statement, means.tactic});
  }
  return statement->found.lemma;
}

Fact by_means(Export *export, Means means, Phrase *goal, const Fact *facts, uint32_t count) {
  Phrasebook *book = &export->phrases;
  Arena *scratch = &export->store->scratch;
  Abstraction abstraction = {.export = export, .means = means, .stamp = ++export->stamps};
  Phrase **parts = ARENA_ARRAY(scratch, Phrase *, count + 1);
  for (uint32_t i = 0; i < count; i++)
    parts[i] = abstract(&abstraction, facts[i].says);
  parts[count] = abstract(&abstraction, goal);
  Phrase *statement = count ? phrase_operation(book, EXPR_IMPLIES, parts, count + 1) : parts[0];
  Phrases arguments = abstraction.arguments;
  for (uint32_t i = 0; i < count; i++)
    VEC_ADD(scratch, arguments, facts[i].proof);
  return (Fact){goal, phrase_apply(book, lemma_for(&abstraction, statement), arguments.items,
                                   arguments.count)};
}

Fact by_logic(Export *export, Phrase *goal, const Fact *facts, uint32_t count) {
  return by_means(export, (Means){TACTIC_LOGIC, OPEN_NOTHING}, goal, facts, count);
}

Fact by_linear(Export *export, Phrase *goal, const Fact *facts, uint32_t count) {
  return by_means(export, (Means){TACTIC_LINEAR, OPEN_SUMS}, goal, facts, count);
}

Fact by_ring(Export *export, Opening opening, Phrase *a, Phrase *b) {
  return by_means(export, (Means){TACTIC_RING, opening}, phrase_same(&export->phrases, a, b), NULL,
                  0);
}

Fact by_computation(Export *export, Phrase *goal) {
  Abstraction nothing = {.export = export, .means.tactic = TACTIC_COMPUTE};
  return (Fact){goal, lemma_for(&nothing, goal)};
}
