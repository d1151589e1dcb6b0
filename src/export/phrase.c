#include "export/phrase.h"

#include <string.h>

static uint32_t hash_of(const Phrase *phrase) {
  uint32_t hash = hash_mix(phrase->kind << 16 | phrase->type << 8 | phrase->op, phrase->index);
  hash = hash_mix(hash, (uintptr_t)phrase->name ^ (uintptr_t)phrase->node);
  hash = hash_mix(hash, q_hash(phrase->number));
  if (phrase->text)
    hash = hash_mix(hash, hash_bytes(phrase->text, strlen(phrase->text)));
  for (uint32_t i = 0; i < phrase->count; i++)
    hash = hash_mix(hash, (uintptr_t)phrase->args[i]);
  return hash;
}

static bool matches(const void *item, const void *key) {
  const Phrase *a = item, *b = key;
  if (a->kind != b->kind || a->type != b->type || a->op != b->op || a->name != b->name ||
      a->node != b->node || a->index != b->index || a->count != b->count ||
      !q_equal(a->number, b->number) || (a->text && strcmp(a->text, b->text) != 0))
    return false;
  for (uint32_t i = 0; i < a->count; i++)
    if (a->args[i] != b->args[i])
      return false;
  return true;
}

static void measure(Store *store, Phrase *phrase) {
  bool is_label = phrase->kind == PHRASE_NODE && phrase->index;
  bool is_written = phrase->kind != PHRASE_NODE && phrase->kind != PHRASE_OPAQUE;
  uint64_t size = is_label || is_written;
  phrase->depth = 0;
  phrase->has_variables = phrase->kind == PHRASE_VARIABLE && phrase->node->op == OP_BOUND;
  for (uint32_t i = 0; i < phrase->count && !is_label; i++) {
    const Phrase *argument = phrase->args[i];
    size += argument->size;
    phrase->depth = argument->depth > phrase->depth ? argument->depth : phrase->depth;
    phrase->has_variables |= argument->has_variables;
  }
  if (++phrase->depth > PHRASE_MAX_DEPTH)
    store_reject(store, "a term is nested too deeply");
  if (size > PHRASE_MAX_SIZE)
    store_reject(store, "a term is too large when it is written out");
  phrase->size = (uint32_t)size;
}

Phrase *phrase_make(Phrasebook *book, Phrase fields) {
  Store *store = book->store;
  store_spend(store, 5 + 2 * (uint64_t)fields.count);
  uint32_t hash = hash_of(&fields);
  Phrase *phrase = table_find(&book->table, hash, matches, &fields);
  if (phrase)
    return phrase;
  phrase = arena_copy(&store->kept, &fields, sizeof fields);
  phrase->found = (Findings){0};
  phrase->number = q_keep(&store->kept, fields.number);
  phrase->args = arena_copy(&store->kept, fields.args, fields.count * sizeof(Phrase *));
  if (fields.text)
    phrase->text = arena_string(&store->kept, fields.text, strlen(fields.text));
  measure(store, phrase);
  table_insert(&store->heap, &book->table, hash, phrase);
  return phrase;
}

Phrase *phrase_with_args(Phrasebook *book, const Phrase *phrase, Phrase *const *args) {
  Phrase fields = *phrase;
  fields.args = args;
  return phrase_make(book, fields);
}

static void require_natural(Phrasebook *book, Q number) {
  int64_t value;
  if (!q_to_int(number, &value) || value > PHRASE_MAX_NATURAL)
    store_reject(book->store, "it needs an exponent above %d", PHRASE_MAX_NATURAL);
}

Phrase *phrase_number(Phrasebook *book, Q number, Type type) {
  if (type == TYPE_NATURAL)
    require_natural(book, number);
  return phrase_make(book, (Phrase){.kind = PHRASE_NUMBER, .type = type, .number = number});
}

Phrase *phrase_real(Phrasebook *book, Q number) {
  return phrase_number(book, number, TYPE_REAL);
}

static Type type_of_operation(ExprOp op, Phrase *const *args, uint32_t count) {
  switch (op) {
  case EXPR_ADD:
  case EXPR_SUB:
  case EXPR_MUL:
  case EXPR_NEG: return args[0]->type;
  case EXPR_ITE: return args[count - 1]->type;
  case EXPR_TRUE:
  case EXPR_FALSE: return TYPE_FORMULA;
  default: return op >= EXPR_LT ? TYPE_FORMULA : TYPE_REAL;
  }
}

Phrase *phrase_operation(Phrasebook *book, ExprOp op, Phrase *const *args, uint32_t count) {
  bool is_list = (op >= EXPR_ADD && op <= EXPR_MAX) || op == EXPR_AND || op == EXPR_OR;
  if (is_list && count == 1)
    return args[0];
  if (count == 0 && (op == EXPR_ADD || op == EXPR_MUL))
    return phrase_real(book, op == EXPR_ADD ? Q_ZERO : Q_ONE);
  if (is_list && count == 0)
    op = op == EXPR_AND ? EXPR_TRUE : EXPR_FALSE;
  return phrase_make(book, (Phrase){.kind = PHRASE_OPERATION,
                                    .type = type_of_operation(op, args, count),
                                    .op = op,
                                    .args = args,
                                    .count = count});
}

Phrase *phrase_unary(Phrasebook *book, ExprOp op, Phrase *a) {
  return phrase_operation(book, op, PHRASE_LIST(a));
}

Phrase *phrase_binary(Phrasebook *book, ExprOp op, Phrase *a, Phrase *b) {
  return phrase_operation(book, op, PHRASE_LIST(a, b));
}

Phrase *phrase_raise(Phrasebook *book, Phrase *base, Q exponent) {
  require_natural(book, exponent);
  return phrase_make(book,
                     (Phrase){.kind = PHRASE_RAISE, .number = exponent, .args = &base, .count = 1});
}

Phrase *phrase_compare(Phrasebook *book, Phrase *a, Relation relation, Phrase *b) {
  static const ExprOp OPS[] = {
      [REL_NEVER] = EXPR_FALSE, [REL_LT] = EXPR_LT, [REL_EQ] = EXPR_EQ, [REL_LE] = EXPR_LE,
      [REL_GT] = EXPR_GT,       [REL_NE] = EXPR_NE, [REL_GE] = EXPR_GE, [REL_ANY] = EXPR_TRUE};
  bool has_sides = relation != REL_NEVER && relation != REL_ANY;
  return phrase_operation(book, OPS[relation], (Phrase *[]){a, b}, has_sides ? 2 : 0);
}

Phrase *phrase_same(Phrasebook *book, Phrase *a, Phrase *b) {
  return phrase_binary(book, a->type == TYPE_FORMULA ? EXPR_IFF : EXPR_EQ, a, b);
}

Phrase *phrase_wrap(Phrasebook *book, PhraseKind kind, Phrase *inner) {
  Type type = kind == PHRASE_TO_REAL      ? TYPE_REAL
              : kind == PHRASE_TO_INTEGER ? TYPE_INTEGER
                                          : inner->type;
  return phrase_make(book, (Phrase){.kind = kind, .type = type, .args = &inner, .count = 1});
}

Phrase *phrase_operator(Phrasebook *book, ExprOp op) {
  return phrase_make(book, (Phrase){.kind = PHRASE_OPERATOR, .type = TYPE_OTHER, .op = op});
}

Phrase *phrase_library(Phrasebook *book, const char *name) {
  return phrase_make(book, (Phrase){.kind = PHRASE_LIBRARY, .type = TYPE_OTHER, .text = name});
}

Phrase *phrase_label(Phrasebook *book, const char *text, uint32_t index, Type type) {
  return phrase_make(book,
                     (Phrase){.kind = PHRASE_LABEL, .type = type, .text = text, .index = index});
}

Phrase *phrase_hole(Phrasebook *book) {
  return phrase_make(book, (Phrase){.kind = PHRASE_HOLE, .type = TYPE_OTHER});
}

Phrase *phrase_or_hole(Phrasebook *book, Phrase *phrase) {
  enum { LONGEST_REPEATED = 12 };
  return phrase->size > LONGEST_REPEATED ? phrase_hole(book) : phrase;
}

Phrase *phrase_apply(Phrasebook *book, Phrase *head, Phrase *const *args, uint32_t count) {
  if (count == 0)
    return head;
  Phrase **all = ARENA_ARRAY(&book->store->scratch, Phrase *, count + 1);
  all[0] = head;
  memcpy(all + 1, args, count * sizeof(Phrase *));
  return phrase_make(
      book, (Phrase){.kind = PHRASE_APPLY, .type = TYPE_OTHER, .args = all, .count = count + 1});
}

Phrase *phrase_lambda(Phrasebook *book, Phrase *variable, Phrase *body) {
  Phrase *args[] = {variable, body};
  return phrase_make(book,
                     (Phrase){.kind = PHRASE_LAMBDA, .type = TYPE_OTHER, .args = args, .count = 2});
}
