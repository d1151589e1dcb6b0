// The checker takes two terms to be the same if their normal forms are; an assistant wants a proof.
// This makes that proof, from the inside out, one operation at a time. All of a linear expression
// counts as one operation.
#include "export/walk.h"

Phrase *same_or_itself(Export *export, Phrase *proof, Phrase *phrase) {
  if (proof)
    return proof;
  return CITE(&export->phrases, phrase->type == TYPE_FORMULA ? "iff_itself" : "same_itself",
              phrase);
}

Phrase *same_chain(Export *export, Type type, Phrase *first, Phrase *second) {
  if (!first || !second)
    return first ? first : second;
  return CITE(&export->phrases, type == TYPE_FORMULA ? "iff_chain" : "same_chain", first, second);
}

Same same_through(Export *export, Phrase *proof, Phrase *other) {
  Same same = same_normal(export, other);
  return (Same){same.value, same_chain(export, other->type, proof, same.proof)};
}

// ---- Congruence ----

static Phrase *symbol_by_arguments(Export *export, Phrase *phrase, Phrase *const *proofs) {
  Phrasebook *book = &export->phrases;
  Phrase *function =
      phrase_make(book, (Phrase){.kind = PHRASE_SYMBOL, .type = TYPE_OTHER, .name = phrase->name});
  Phrase *proof = same_or_itself(export, NULL, function);
  for (uint32_t i = 0; i < phrase->count; i++) {
    Phrase *argument = phrase->args[i];
    if (proofs[i] && argument->type == TYPE_FORMULA)
      store_reject(export->store, "it rewrites a formula that is the argument of a function");
    proof = CITE(book, "same_apply", proof,
                 proofs[i] ? proofs[i] : CITE(book, "same_itself", argument));
  }
  return proof;
}

static Phrase *connective_by_arguments(Export *export, Phrase *phrase, Phrase *const *proofs) {
  Phrasebook *book = &export->phrases;
  if (phrase->op == EXPR_ITE)
    return CITE(book, phrase->type == TYPE_FORMULA ? "iff_cases" : "same_ite", proofs[0], proofs[1],
                proofs[2]);
  Phrase *proof = proofs[phrase->count - 1];
  for (uint32_t i = phrase->count - 1; i-- > 0;)
    proof = CITE(book, phrase->op == EXPR_AND ? "iff_and" : "iff_iff", proofs[i], proof);
  return proof;
}

static Phrase *operation_by_arguments(Export *export, Phrase *phrase, Phrase *const *given) {
  Phrasebook *book = &export->phrases;
  Phrase **proofs = ARENA_ARRAY(&export->store->scratch, Phrase *, phrase->count);
  for (uint32_t i = 0; i < phrase->count; i++)
    proofs[i] = same_or_itself(export, given[i], phrase->args[i]);
  if (phrase->args[0]->type == TYPE_FORMULA)
    return connective_by_arguments(export, phrase, proofs);
  Phrase *function = phrase_operator(book, phrase->op), *proof = proofs[0];
  if (phrase->count == 1)
    return CITE(book, "same_unary", function, proof);
  for (uint32_t i = 1; i < phrase->count; i++)
    proof = CITE(book, "same_binary", function, proof, proofs[i]);
  return phrase->type == TYPE_FORMULA ? CITE(book, "iff_of_same", proof) : proof;
}

Phrase *same_by_arguments(Export *export, Phrase *phrase, Phrase *const *proofs) {
  Phrasebook *book = &export->phrases;
  if (phrase->kind == PHRASE_TO_REAL) {
    Phrase *proof = same_by_arguments(export, phrase->args[0], proofs);
    return proof ? CITE(book, "same_real", proof) : NULL;
  }
  uint32_t first = 0;
  while (first < phrase->count && !proofs[first])
    first++;
  if (first == phrase->count)
    return NULL;
  if (phrase->kind == PHRASE_RAISE)
    return CITE(book, "same_power", phrase_number(book, phrase->number, TYPE_NATURAL), proofs[0]);
  if (phrase->kind == PHRASE_OPERATION)
    return operation_by_arguments(export, phrase, proofs);
  Phrase *proof = symbol_by_arguments(export, phrase, proofs);
  return phrase->type == TYPE_FORMULA ? CITE(book, "iff_of_same", proof) : proof;
}

// ---- Linear expressions ----

static bool is_linear(const Phrase *phrase) {
  if (phrase->kind != PHRASE_OPERATION)
    return false;
  uint32_t numbers = 0;
  for (uint32_t i = 0; i < phrase->count; i++)
    numbers += phrase->args[i]->kind == PHRASE_NUMBER;
  switch (phrase->op) {
  case EXPR_MUL: return numbers + 1 >= phrase->count;
  case EXPR_DIV:
    return phrase->args[1]->kind == PHRASE_NUMBER && !q_is_zero(phrase->args[1]->number);
  default:
    return phrase->op == EXPR_ADD || phrase->op == EXPR_SUB || phrase->op == EXPR_NEG ||
           phrase_is_comparison(phrase);
  }
}

// The phrase, with each part that is not linear as its normal form, or else with an equation.
static Phrase *linear_shape(Export *export, Phrase *phrase, Facts *equations, Value *value) {
  Store *store = export->store;
  if (is_linear(phrase)) {
    Phrase **args = ARENA_ARRAY(&store->scratch, Phrase *, phrase->count);
    Value *values = ARENA_ARRAY(&store->scratch, Value, phrase->count);
    for (uint32_t i = 0; i < phrase->count; i++)
      args[i] = linear_shape(export, phrase->args[i], equations, &values[i]);
    *value = translate_operation(store, phrase->op, values, phrase->count);
    return phrase_with_args(&export->phrases, phrase, args);
  }
  Same same = same_normal(export, phrase);
  *value = same.value;
  if (!same.proof)
    return say(export, same.value);
  Fact equation = same_fact(export, phrase);
  uint32_t place = 0;
  store_spend(store, equations->count);
  while (place < equations->count && equations->items[place].says != equation.says)
    place++;
  if (place == equations->count)
    VEC_ADD(&store->scratch, *equations, equation);
  return equation.says->args[0];
}

static bool is_said_so(Export *export, const Phrase *phrase, Value value) {
  return phrase == say(export, value) || (q_is_one(value.scalar) && !value_is_number(value) &&
                                          phrase == say_definition(export, value.node));
}

static Same linear(Export *export, Phrase *phrase) {
  Facts equations = {0};
  Value value;
  Phrase *shape = linear_shape(export, phrase, &equations, &value);
  if (equations.count == 0 && is_said_so(export, shape, value))
    return (Same){value, NULL};
  Phrase *goal = phrase_same(&export->phrases, shape, say(export, value));
  return (Same){value, by_linear(export, goal, equations.items, equations.count).proof};
}

// ---- Other operations ----

// An integer argument of a function is said as a real that is rounded down.
static Same integer_argument(Export *export, Phrase *argument) {
  Phrasebook *book = &export->phrases;
  if (argument->kind == PHRASE_TO_INTEGER) {
    Same same = same_normal(export, argument->args[0]);
    if (value_is_integer(same.value))
      return (Same){same.value, same.proof ? CITE(book, "same_rounded", same.proof) : NULL};
  }
  Phrase *real = phrase_wrap(book, PHRASE_TO_REAL, argument);
  Same same = same_normal(export, real);
  return (Same){same.value, CITE(book, "same_integer", same_or_itself(export, same.proof, real))};
}

// Returns a proof that the phrase is the same on its arguments' normal forms.
static Phrase *normal_arguments(Export *export, Phrase *phrase, Value *values) {
  Phrase *inner = phrase->kind == PHRASE_TO_REAL ? phrase->args[0] : phrase;
  Phrase **proofs = ARENA_ARRAY(&export->store->scratch, Phrase *, inner->count);
  for (uint32_t i = 0; i < inner->count; i++) {
    Phrase *argument = inner->args[i];
    Same same = argument->type == TYPE_INTEGER ? integer_argument(export, argument)
                                               : same_normal(export, argument);
    values[i] = same.value;
    proofs[i] = same.proof;
  }
  return same_by_arguments(export, phrase, proofs);
}

static Same symbol(Export *export, Phrase *phrase, const Phrase *application) {
  Value *values = ARENA_ARRAY(&export->store->scratch, Value, application->count);
  Phrase *proof = normal_arguments(export, phrase, values);
  return (Same){
      normal_apply(export->store, OP_SYMBOL, application->name, values, application->count), proof};
}

static Same operation(Export *export, Phrase *phrase) {
  Store *store = export->store;
  uint32_t count = phrase->count;
  Value *values = ARENA_ARRAY(&store->scratch, Value, count);
  Phrase *proof = normal_arguments(export, phrase, values);
  Phrase **args = ARENA_ARRAY(&store->scratch, Phrase *, count);
  for (uint32_t i = 0; i < count; i++)
    args[i] = say(export, values[i]);
  Phrase *middle = phrase_with_args(&export->phrases, phrase, args);
  Value value =
      phrase->kind == PHRASE_RAISE
          ? normal_apply2(store, OP_POWER, values[0], normal_number(store, phrase->number))
          : translate_operation(store, phrase->op, values, count);
  if (is_said_so(export, middle, value))
    return (Same){value, proof};
  Same rest = same_function(export, middle, values, value);
  return (Same){rest.value, same_chain(export, phrase->type, proof, rest.proof)};
}

// An integer as a real.
static Same embedded(Export *export, Phrase *phrase) {
  static const char *const LEMMAS[] = {[EXPR_ADD] = "real_of_sum",
                                       [EXPR_SUB] = "real_of_difference",
                                       [EXPR_MUL] = "real_of_product",
                                       [EXPR_NEG] = "real_of_opposite"};
  Phrasebook *book = &export->phrases;
  Phrase *integer = phrase->args[0], *args[2] = {0};
  switch (integer->kind) {
  case PHRASE_NUMBER: return (Same){normal_number(export->store, integer->number), NULL};
  case PHRASE_VARIABLE: return (Same){value_of(integer->node), NULL};
  case PHRASE_SYMBOL: return symbol(export, phrase, integer);
  case PHRASE_TO_INTEGER:
    return same_normal(export, phrase_unary(book, EXPR_FLOOR, integer->args[0]));
  default:
    for (uint32_t i = 0; i < integer->count; i++)
      args[i] = phrase_wrap(book, PHRASE_TO_REAL, integer->args[i]);
    return same_through(export,
                        phrase_apply(book, phrase_library(book, LEMMAS[integer->op]), integer->args,
                                     integer->count),
                        phrase_operation(book, integer->op, args, integer->count));
  }
}

static Same normalize(Export *export, Phrase *phrase) {
  switch (phrase->kind) {
  case PHRASE_NUMBER: return (Same){normal_number(export->store, phrase->number), NULL};
  case PHRASE_NODE:
  case PHRASE_VARIABLE: return (Same){value_of(phrase->node), NULL};
  case PHRASE_OPAQUE: return same_normal(export, phrase->args[0]);
  case PHRASE_SYMBOL: return symbol(export, phrase, phrase);
  case PHRASE_TO_REAL: return embedded(export, phrase);
  default: break;
  }
  if (is_linear(phrase))
    return linear(export, phrase);
  bool keeps_its_shape = phrase->type != TYPE_FORMULA || phrase->op == EXPR_TRUE ||
                         phrase->op == EXPR_AND || phrase->op == EXPR_IFF || phrase->op == EXPR_ITE;
  return keeps_its_shape ? operation(export, phrase) : same_formula(export, phrase);
}

Same same_normal(Export *export, Phrase *phrase) {
  Store *store = export->store;
  if (phrase->found.same)
    return *phrase->found.same;
  Same same = normalize(export, phrase);
  same.value = store_keep(store, same.value);
  if (same.proof && same.proof->kind != PHRASE_LABEL && !phrase->has_variables) {
    Phrase *says = phrase_same(&export->phrases, phrase, say(export, same.value));
    same.proof = have_always(export, (Fact){says, same.proof}).proof;
  }
  phrase->found.same = arena_copy(&store->kept, &same, sizeof same);
  return same;
}

Fact same_fact(Export *export, Phrase *phrase) {
  Phrasebook *book = &export->phrases;
  Same same = same_normal(export, phrase);
  Phrase *left = phrase->kind == PHRASE_OPAQUE ? phrase : phrase_wrap(book, PHRASE_OPAQUE, phrase);
  return (Fact){phrase_same(book, left, say(export, same.value)),
                same_or_itself(export, same.proof, phrase)};
}
