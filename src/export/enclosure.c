// The rule `enclosure`. The normal forms of its terms become a tape, which the assistant runs by
// itself; a lemma of the library says that the givens then cannot all hold. Each entry means just
// what its phrase says, so the two are convertible.
#include "export/enclosure_plan.h"
#include "export/walk.h"

enum { MOST_ENTRIES = 1200, LARGEST_TERM = 100000, HIGHEST_ROOT = 32 };

// What goes with an entry of the script.
typedef struct {
  Phrase *term;   // of a leaf
  Fact fact;      // of a given or an equation
  uint32_t size;  // of the term with nothing shared
  uint32_t place; // how many results come before it
} Note;

typedef struct {
  Phrase *phrase;
  uint32_t entry;
} Located;

typedef struct {
  Node *node;
  Value value;
  bool is_under_way;
} Replacement;

typedef struct {
  Export *export;
  Arena *arena;
  VEC(Replacement) replacements;
  Script script;
  VEC(Note) notes;
  VEC(Located) located;
  uint32_t result_count;
} Builder;

// ---- The script ----

static uint32_t add(Builder *builder, Entry entry, Note note) {
  if (builder->notes.count == MOST_ENTRIES || note.size > LARGEST_TERM)
    store_reject(builder->export->store, "it encloses a term that is too large");
  note.place = builder->result_count;
  builder->result_count += entry.kind != ENTRY_GIVEN;
  VEC_ADD(builder->arena, builder->script.entries, entry);
  VEC_ADD(builder->arena, builder->notes, note);
  return builder->notes.count - 1;
}

static void add_given(Builder *builder, uint32_t entry, Phrase *term, Relation relation, Q bound,
                      uint32_t given) {
  Export *export = builder->export;
  if (relation == REL_EQ) {
    add_given(builder, entry, term, REL_LE, bound, given);
    add_given(builder, entry, term, REL_GE, bound, given);
  } else if (relation != REL_NE || q_is_zero(bound)) {
    Phrasebook *book = &export->phrases;
    Phrase *says = phrase_compare(book, term, relation, phrase_real(book, bound));
    add(builder,
        (Entry){.kind = ENTRY_GIVEN, .first = entry, .number = bound, .relation = relation},
        (Note){.fact = by_linear(export, says, &export->givens.items[given], 1)});
  }
}

// The givens that compare a multiple of the value with a number. The term is linearly the same.
static void add_givens(Builder *builder, uint32_t entry, Phrase *term, Value value) {
  const Inference *inference = builder->export->inference;
  store_spend(builder->export->store, inference->givens.count);
  for (uint32_t i = 0; i < inference->givens.count && !value_is_number(value); i++) {
    Literal given = inference->givens.items[i];
    bool is_bound = given.left.node == value.node && value_is_number(given.right);
    if (!is_bound && given.difference.node != value.node)
      continue;
    Q ratio =
        q_div(builder->arena, value.scalar, (is_bound ? given.left : given.difference).scalar);
    add_given(builder, entry, term, relation_times(given.relation, q_sign(ratio)),
              is_bound ? q_mul(builder->arena, ratio, given.right.scalar) : Q_ZERO, i);
  }
}

// ENTRY_LEAF for what the tape cannot look into.
static EntryKind kind_of(const Phrase *phrase) {
  if (phrase->kind != PHRASE_OPERATION)
    return phrase->kind == PHRASE_NUMBER  ? ENTRY_number
           : phrase->kind == PHRASE_RAISE ? ENTRY_pow
                                          : ENTRY_LEAF;
  switch (phrase->op) {
  case EXPR_PI: return ENTRY_pi;
  case EXPR_NEG: return ENTRY_opp;
  case EXPR_ADD: return ENTRY_add;
  case EXPR_SUB: return ENTRY_sub;
  case EXPR_MUL: return ENTRY_mul;
  case EXPR_DIV: return ENTRY_div;
  case EXPR_SQRT: return ENTRY_sqrt;
  case EXPR_POW: return ENTRY_rpow;
  case EXPR_ABS: return ENTRY_abs;
  case EXPR_MAX: return ENTRY_max;
  case EXPR_MIN: return ENTRY_min;
  case EXPR_EXP: return ENTRY_exp;
  case EXPR_LOG: return ENTRY_log;
  case EXPR_SIN: return ENTRY_sin;
  case EXPR_COS: return ENTRY_cos;
  case EXPR_ARCTAN: return ENTRY_atan;
  default: return ENTRY_LEAF;
  }
}

// Null unless the phrase has an entry.
static const Located *locate(Builder *builder, const Phrase *phrase) {
  store_spend(builder->export->store, 1 + builder->located.count / 8);
  for (uint32_t i = 0; i < builder->located.count; i++)
    if (builder->located.items[i].phrase == phrase)
      return &builder->located.items[i];
  return NULL;
}

static Replacement *replacement_of(Builder *builder, const Phrase *phrase) {
  for (uint32_t i = 0; phrase->kind == PHRASE_NODE && i < builder->replacements.count; i++) {
    Replacement *replacement = &builder->replacements.items[i];
    if (replacement->node == phrase->node && !replacement->is_under_way)
      return replacement;
  }
  return NULL;
}

static uint32_t entry_of(Builder *builder, Phrase *phrase);

static bool is_root(Builder *builder, const Phrase *phrase, Q *index) {
  if (!phrase_is(phrase, EXPR_POW) || phrase->args[1]->kind != PHRASE_NUMBER)
    return false;
  Q exponent = phrase->args[1]->number;
  *index = q_denominator(builder->arena, exponent);
  return q_is_one(q_numerator(builder->arena, exponent)) && !q_is_one(*index) &&
         q_compare(*index, q_small(HIGHEST_ROOT)) <= 0;
}

static uint32_t write_operation(Builder *builder, Phrase *phrase) {
  Entry entry = {.kind = kind_of(phrase), .number = phrase->number};
  if (phrase->count == 0)
    return add(builder, entry, (Note){.size = 1});
  if (is_root(builder, phrase, &entry.number))
    entry.kind = ENTRY_root;
  entry.first = entry.second = entry_of(builder, phrase->args[0]);
  if (phrase->count == 1 || entry.kind == ENTRY_root)
    return add(builder, entry, (Note){.size = builder->notes.items[entry.first].size + 1});
  for (uint32_t i = 1; i < phrase->count; i++) {
    entry.second = entry_of(builder, phrase->args[i]);
    const Note *notes = builder->notes.items;
    entry.first =
        add(builder, entry, (Note){.size = notes[entry.first].size + notes[entry.second].size});
  }
  return entry.first;
}

static uint32_t write_equation(Builder *builder, Phrase *phrase, Replacement *replacement) {
  Export *export = builder->export;
  Phrase *other = say(export, replacement->value);
  replacement->is_under_way = true;
  uint32_t first = entry_of(builder, other);
  replacement->is_under_way = false;
  Node *difference =
      normal_subtract(export->store, value_of(phrase->node), replacement->value).node;
  Facts facts = {0};
  for (uint32_t i = 0; i < export->givens.count; i++)
    if (export->inference->givens.items[i].difference.node == difference)
      VEC_ADD(builder->arena, facts, export->givens.items[i]);
  Fact equation =
      by_linear(export, phrase_same(&export->phrases, phrase, other), facts.items, facts.count);
  return add(builder, (Entry){.kind = ENTRY_EQUAL, .first = first},
             (Note){.term = phrase, .fact = equation, .size = 1});
}

static uint32_t entry_of(Builder *builder, Phrase *phrase) {
  const Located *known = locate(builder, phrase);
  if (known)
    return known->entry;
  bool is_node = phrase->kind == PHRASE_NODE;
  Phrase *inner = is_node ? phrase->args[0] : phrase;
  Replacement *replacement = replacement_of(builder, phrase);
  store_descend(builder->export->store);
  uint32_t entry = replacement                    ? write_equation(builder, phrase, replacement)
                   : kind_of(inner) != ENTRY_LEAF ? write_operation(builder, inner)
                                                  : add(builder, (Entry){.kind = ENTRY_LEAF},
                                                        (Note){.term = phrase, .size = 1});
  store_ascend(builder->export->store);
  VEC_ADD(builder->arena, builder->located, (Located){phrase, entry});
  if (is_node)
    add_givens(builder, entry, phrase, value_of(phrase->node));
  return entry;
}

// ---- The step's arguments ----

static void read_replacement(Builder *builder, Reader *reader) {
  Value term = reader_numeric(reader), value = reader_numeric(reader);
  reader_expect(reader, ")");
  if (!value_is_number(term))
    VEC_ADD(builder->arena, builder->replacements,
            (Replacement){
                term.node,
                normal_scale(reader->store, q_inverse(builder->arena, term.scalar), value), false});
}

static int read_whole(Reader *reader) {
  int64_t value = 0;
  q_to_int(reader_number(reader), &value);
  return (int)value;
}

// The leaves of the axes make up the head. One whose normal form is no leaf is dropped.
static Method read_method(Builder *builder, Reader *reader) {
  Method method = {.bits = (uint32_t)read_whole(reader)};
  method.order = (uint32_t)read_whole(reader);
  while (reader_has_word(reader)) {
    Phrase *leaf = say(builder->export, reader_numeric(reader));
    Axis axis = {.center = reader_number(reader)};
    axis.side = read_whole(reader);
    axis.stretch = read_whole(reader);
    if (leaf->kind != PHRASE_NODE || kind_of(leaf->args[0]) != ENTRY_LEAF ||
        replacement_of(builder, leaf))
      continue;
    axis.leaf = entry_of(builder, leaf);
    method.axes[method.axis_count++] = axis;
  }
  builder->script.head = builder->notes.count;
  return method;
}

// An interval keeps no strict bound but at 0, so those of the head are given again. They refute the
// center of a one-sided expansion.
static void repeat_strict_bounds(Builder *builder) {
  for (uint32_t i = 0; i < builder->script.head; i++) {
    Entry entry = builder->script.entries.items[i];
    if (entry.kind == ENTRY_GIVEN && relation_is_strict(entry.relation) && !q_is_zero(entry.number))
      add(builder, entry, builder->notes.items[i]);
  }
}

// ---- The proof ----

static Phrase *natural(Builder *builder, uint32_t number) {
  return phrase_number(&builder->export->phrases, q_from_int(builder->arena, number), TYPE_NATURAL);
}

static Phrase *integer(Builder *builder, int64_t number) {
  return phrase_number(&builder->export->phrases, q_from_int(builder->arena, number), TYPE_INTEGER);
}

static Phrase *fraction(Builder *builder, Q number) {
  Phrasebook *book = &builder->export->phrases;
  return CITE(book, "fraction_of",
              phrase_number(book, q_numerator(builder->arena, number), TYPE_INTEGER),
              phrase_number(book, q_denominator(builder->arena, number), TYPE_INTEGER));
}

// The result of an entry, as it is counted back from the one at `from`.
static Phrase *operand(Builder *builder, uint32_t from, uint32_t entry) {
  uint32_t place = builder->notes.items[from].place;
  return natural(builder, place ? place - 1 - builder->notes.items[entry].place : 0);
}

static Phrase *say_plan(Builder *builder, const Plan *plan) {
  Phrasebook *book = &builder->export->phrases;
  if (plan->kind == PLAN_PLAIN)
    return CITE(book, "by_ranges_alone", integer(builder, plan->bits));
  Phrase *leaf = operand(builder, builder->script.head, plan->axis.leaf);
  Phrase *center = fraction(builder, plan->axis.center);
  if (plan->kind == PLAN_SPLIT)
    return CITE(book, "by_splitting", leaf, center, say_plan(builder, plan->below),
                say_plan(builder, plan->above));
  return CITE(book, "by_expanding", integer(builder, plan->bits), natural(builder, plan->degree),
              leaf, center, integer(builder, plan->axis.side),
              integer(builder, plan->axis.stretch));
}

static Phrase *say_operation(Builder *builder, const Entry *entry) {
#define ENTRY_NAME(name) "tape_" #name,
  static const char *const NAMES[] = {TAPE_OPERATIONS(ENTRY_NAME)};
#undef ENTRY_NAME
  Phrasebook *book = &builder->export->phrases;
  const char *name = NAMES[entry->kind];
  switch (entry->kind) {
  case ENTRY_number: return CITE(book, name, fraction(builder, entry->number));
  case ENTRY_pow: return CITE(book, name, phrase_number(book, entry->number, TYPE_NATURAL));
  case ENTRY_root:
    return CITE(book, name,
                phrase_number(book, q_sub(builder->arena, entry->number, Q_ONE), TYPE_NATURAL));
  default: return phrase_library(book, name);
  }
}

static Phrase *say_condition(Builder *builder, const Entry *given) {
  static const char *const NAMES[] = {[REL_LT] = "is_less_than",
                                      [REL_LE] = "is_at_most",
                                      [REL_GT] = "is_greater_than",
                                      [REL_GE] = "is_at_least"};
  Phrasebook *book = &builder->export->phrases;
  return given->relation == REL_NE
             ? phrase_library(book, "is_not_zero")
             : CITE(book, NAMES[given->relation], fraction(builder, given->number));
}

static Phrase *say_entry(Builder *builder, uint32_t at, Phrase *rest) {
  Phrasebook *book = &builder->export->phrases;
  const Entry *entry = &builder->script.entries.items[at];
  Phrase *first = operand(builder, at, entry->first);
  switch (entry->kind) {
  case ENTRY_LEAF: return CITE(book, "tape_leaf", rest);
  case ENTRY_EQUAL: return CITE(book, "tape_equal", first, rest);
  case ENTRY_GIVEN: return CITE(book, "tape_given", first, say_condition(builder, entry), rest);
  default:
    return CITE(book, "tape_apply", say_operation(builder, entry), first,
                operand(builder, at, entry->second), rest);
  }
}

static Phrase *prove(Builder *builder, const Plan *plan) {
  Export *export = builder->export;
  Phrasebook *book = &export->phrases;
  Phrase *tape = phrase_library(book, "tape_end"), *leaves = phrase_library(book, "no_leaves");
  for (uint32_t i = builder->notes.count; i-- > 0;) {
    if (builder->notes.items[i].term)
      leaves = CITE(book, "leaf_value", builder->notes.items[i].term, leaves);
    tape = say_entry(builder, i, tape);
    if (i == builder->script.head)
      tape = CITE(book, "tape_follow", say_plan(builder, plan), tape);
  }
  Phrase *refuted = by_computation(export, CITE(book, "tape_refuted", tape)).proof;
  Phrases chain = {0}, proofs = {0};
  for (uint32_t i = 0; i < builder->notes.count; i++) {
    Fact fact = builder->notes.items[i].fact;
    if (fact.proof) {
      VEC_ADD(builder->arena, chain, fact.says);
      VEC_ADD(builder->arena, proofs, fact.proof);
    }
  }
  VEC_ADD(builder->arena, chain, falsehood(export));
  Phrase *says = proofs.count ? phrase_operation(book, EXPR_IMPLIES, chain.items, chain.count)
                              : chain.items[0];
  Fact absurd = have_converted(export, (Fact){says, CITE(book, "by_enclosure", refuted, leaves)});
  return phrase_apply(book, absurd.proof, proofs.items, proofs.count);
}

static const char *kind_of_method(const Method *method) {
  Axis axis = method->axes[0];
  return method->axis_count == 0  ? "enclosure"
         : method->axis_count > 1 ? "expansion in several variables"
         : !axis.side             ? "expansion about a point"
         : axis.stretch > 0       ? "one-sided expansion"
                                  : "expansion about infinity";
}

Phrase *refute_enclosure(Export *export) {
  Store *store = export->store;
  Reader *reader = &export->reader;
  Builder builder = {.export = export, .arena = &store->scratch};
  while (reader_accept(reader, "("))
    read_replacement(&builder, reader);
  Value left = reader_numeric(reader), right = reader_numeric(reader);
  Method method = read_method(&builder, reader);
  repeat_strict_bounds(&builder);
  Phrase *difference =
      phrase_binary(&export->phrases, EXPR_SUB, say(export, left), say(export, right));
  add_givens(&builder, entry_of(&builder, difference), difference,
             normal_subtract(store, left, right));
  const Plan *plan = plan_find(builder.arena, &builder.script, &method);
  if (!plan)
    store_reject(store, "its %s cannot be replayed within the limits on work and precision",
                 kind_of_method(&method));
  return prove(&builder, plan);
}
