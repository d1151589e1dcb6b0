// Phrases for the problem's expressions, which are said as they were written, and for the checker's
// normal forms.
#include "export/walk.h"

enum { LONGEST_UNNAMED = 11 }; // a closed node that is larger gets a label

static void descend(Export *export) {
  store_descend(export->store);
  if (export->store->depth > PHRASE_MAX_DEPTH)
    store_reject(export->store, "a term is nested too deeply");
}

static Phrase *as_real(Export *export, Phrase *phrase) {
  return phrase->type == TYPE_INTEGER ? phrase_wrap(&export->phrases, PHRASE_TO_REAL, phrase)
                                      : phrase;
}

Phrase *say_variable(Export *export, Node *node) {
  return phrase_make(
      &export->phrases,
      (Phrase){.kind = PHRASE_VARIABLE, .type = type_of_sort(node->sort), .node = node});
}

static Phrase *symbol_on(Export *export, const Name *name, Phrase *const *args) {
  Phrase fields = {.kind = PHRASE_SYMBOL,
                   .type = type_of_sort(name->sort),
                   .name = name,
                   .args = args,
                   .count = name->arity};
  return as_real(export, phrase_make(&export->phrases, fields));
}

// A conjunction or a disjunction has a node of its own even with one argument.
static Phrase *connective(Export *export, ExprOp op, Phrase *const *args, uint32_t count) {
  Phrase alone = {
      .kind = PHRASE_OPERATION, .type = TYPE_FORMULA, .op = op, .args = args, .count = 1};
  return count == 1 ? phrase_make(&export->phrases, alone)
                    : phrase_operation(&export->phrases, op, args, count);
}

// ---- Expressions ----

// An integer term of the problem, with the integers' own operations as far as they go.
static Phrase *as_integer(Export *export, Phrase *phrase) {
  Phrasebook *book = &export->phrases;
  if (phrase->kind == PHRASE_TO_REAL)
    return phrase->args[0];
  if (phrase->kind == PHRASE_NUMBER)
    return phrase_number(book, phrase->number, TYPE_INTEGER);
  if (phrase_is(phrase, EXPR_NEG))
    return phrase_unary(book, EXPR_NEG, as_integer(export, phrase->args[0]));
  if (!phrase_is(phrase, EXPR_ADD) && !phrase_is(phrase, EXPR_SUB) && !phrase_is(phrase, EXPR_MUL))
    return phrase_wrap(book, PHRASE_TO_INTEGER,
                       phrase_is(phrase, EXPR_FLOOR) ? phrase->args[0] : phrase);
  Phrase *total = as_integer(export, phrase->args[0]);
  for (uint32_t i = 1; i < phrase->count; i++)
    total = phrase_binary(book, phrase->op, total, as_integer(export, phrase->args[i]));
  return total;
}

static Phrase *application(Export *export, const Expr *expr, Phrase **args) {
  Store *store = export->store;
  const Symbol *symbol = expr->symbol;
  if (symbol->binder) {
    Value variable = translate_problem(store, &export->replay->translations, expr);
    return as_real(export, say_variable(export, variable.node));
  }
  for (uint32_t i = 0; i < expr->count; i++)
    if (symbol->domain[i] == SORT_INT)
      args[i] = as_integer(export, args[i]);
  return symbol_on(export, store_name(store, symbol->name, 0, symbol->sort, symbol->arity), args);
}

static bool is_whole(const Phrase *phrase, int64_t least, int64_t greatest) {
  int64_t value;
  return phrase->kind == PHRASE_NUMBER && q_to_int(phrase->number, &value) && value >= least &&
         value <= greatest;
}

// -2 and 1/2 become numbers, which are written just as the operations would be.
static Phrase *operation(Export *export, const Expr *expr, Phrase **args) {
  Phrasebook *book = &export->phrases;
  Arena *scratch = &export->store->scratch;
  switch (expr->op) {
  case EXPR_NUMBER: return phrase_real(book, expr->value);
  case EXPR_APPLY: return application(export, expr, args);
  case EXPR_NEG:
    if (is_whole(args[0], 1, INT64_MAX))
      return phrase_real(book, q_neg(scratch, args[0]->number));
    break;
  case EXPR_DIV:
    if (is_whole(args[0], INT64_MIN, INT64_MAX) && is_whole(args[1], 2, INT64_MAX) &&
        q_is_one(q_gcd(scratch, args[0]->number, args[1]->number)))
      return phrase_real(book, q_div(scratch, args[0]->number, args[1]->number));
    break;
  case EXPR_POW:
    if (is_whole(args[1], 1, PHRASE_MAX_NATURAL))
      return phrase_raise(book, args[0], args[1]->number);
    break;
  case EXPR_FORALL:
  case EXPR_EXISTS:
    for (uint32_t i = 0; i + 1 < expr->count; i++)
      if (args[i]->kind == PHRASE_TO_REAL)
        args[i] = args[i]->args[0];
    break;
  case EXPR_AND:
  case EXPR_OR: return connective(export, expr->op, args, expr->count);
  default: break;
  }
  return phrase_operation(book, expr->op, args, expr->count);
}

typedef struct {
  const Expr *expr;
  Phrase *phrase;
} Said;

static bool is_of(const void *item, const void *expr) {
  return ((const Said *)item)->expr == expr;
}

Phrase *say_problem(Export *export, const Expr *expr) {
  Store *store = export->store;
  uint32_t hash = hash_mix(0, expr->id);
  Said *said = table_find(&export->expressions, hash, is_of, expr);
  if (said)
    return said->phrase;
  Phrase **args = ARENA_ARRAY(&store->scratch, Phrase *, expr->count);
  descend(export);
  for (uint32_t i = 0; i < expr->count; i++)
    args[i] = say_problem(export, expr->args[i]);
  store_ascend(store);
  said = ARENA_NEW(&store->kept, Said);
  *said = (Said){expr, operation(export, expr, args)};
  table_insert(&store->heap, &export->expressions, hash, said);
  if (expr->op == EXPR_APPLY && !expr->symbol->binder)
    VEC_PUSH(&store->heap, export->theorem.symbols,
             store_name(store, expr->symbol->name, 0, expr->symbol->sort, expr->count));
  return said->phrase;
}

Phrase *say_row(Export *export, const LemmaStatement *row, Phrase *const *values,
                const Expr *expr) {
  for (uint32_t i = 0; expr->op == EXPR_APPLY && i < row->variable_count; i++)
    if (expr->symbol == row->variables[i])
      return values[i];
  Phrase **args = ARENA_ARRAY(&export->store->scratch, Phrase *, expr->count);
  for (uint32_t i = 0; i < expr->count; i++)
    args[i] = say_row(export, row, values, expr->args[i]);
  // The row's own text decides how it is said, and not the values in it.
  bool is_literal = expr->count == 0 || expr->args[expr->count - 1]->op == EXPR_NUMBER;
  return is_literal ? operation(export, expr, args)
                    : phrase_operation(&export->phrases, expr->op, args, expr->count);
}

// ---- Normal forms ----

// The summands of value that have this sign, without it. A number comes last.
static Phrases summands(Export *export, Value value, int sign) {
  Store *store = export->store;
  bool is_sum = value.node->op == OP_SUM;
  uint32_t count = is_sum ? value.node->count : 1;
  uint32_t shift = is_sum && value_is_number(value.node->args[0]);
  Phrases found = {0};
  for (uint32_t i = 0; i < count; i++) {
    Value summand =
        is_sum ? normal_scale(store, value.scalar, value.node->args[(i + shift) % count]) : value;
    if (q_sign(summand.scalar) == sign)
      VEC_ADD(&store->scratch, found, say(export, normal_scale(store, q_small(sign), summand)));
  }
  return found;
}

static Phrase *side(Export *export, Value value, int sign) {
  Phrases list = summands(export, value, sign);
  return phrase_operation(&export->phrases, EXPR_ADD, list.items, list.count);
}

static Phrase *sum(Export *export, Node *node) {
  Phrases list = {0}, taken = summands(export, value_of(node), -1);
  VEC_ADD(&export->store->scratch, list, side(export, value_of(node), 1));
  for (uint32_t i = 0; i < taken.count; i++)
    VEC_ADD(&export->store->scratch, list, taken.items[i]);
  return phrase_operation(&export->phrases, EXPR_SUB, list.items, list.count);
}

static Phrase *product(Export *export, const Node *node) {
  Phrase **factors = ARENA_ARRAY(&export->store->scratch, Phrase *, node->count);
  for (uint32_t i = 0; i < node->count; i++) {
    factors[i] = say(export, value_of(node->args[i].node));
    if (!q_is_one(node->args[i].scalar))
      factors[i] = phrase_raise(&export->phrases, factors[i], node->args[i].scalar);
  }
  return phrase_operation(&export->phrases, EXPR_MUL, factors, node->count);
}

static Phrase *symbol(Export *export, const Name *name, Phrase **args) {
  if (!name->owner)
    store_reject(export->store, "it uses a function that is not in the problem");
  for (uint32_t i = 0; i < name->arity; i++)
    if (name->owner->domain[i] == SORT_INT)
      args[i] = phrase_wrap(&export->phrases, PHRASE_TO_INTEGER, args[i]);
  return symbol_on(export, name, args);
}

Phrase *say_applied(Export *export, Op op, const Name *name, const Value *args, uint32_t count) {
  static const ExprOp OPS[OP_COUNT] = {
      [OP_SUM] = EXPR_ADD,     [OP_PRODUCT] = EXPR_MUL,  [OP_ITE] = EXPR_ITE,
      [OP_PI] = EXPR_PI,       [OP_QUOTIENT] = EXPR_DIV, [OP_POWER] = EXPR_POW,
      [OP_DIV] = EXPR_INT_DIV, [OP_MOD] = EXPR_MOD,      [OP_ABS] = EXPR_ABS,
      [OP_MIN] = EXPR_MIN,     [OP_MAX] = EXPR_MAX,      [OP_FLOOR] = EXPR_FLOOR,
      [OP_CEIL] = EXPR_CEIL,   [OP_EXP] = EXPR_EXP,      [OP_LOG] = EXPR_LOG,
      [OP_SIN] = EXPR_SIN,     [OP_COS] = EXPR_COS,      [OP_ARCTAN] = EXPR_ARCTAN,
      [OP_LESS] = EXPR_LT,     [OP_EQUAL] = EXPR_EQ,     [OP_AND] = EXPR_AND,
      [OP_IFF] = EXPR_IFF,     [OP_FORALL] = EXPR_FORALL};
  Phrase **said = ARENA_ARRAY(&export->store->scratch, Phrase *, count);
  for (uint32_t i = 0; i < count; i++)
    said[i] = op == OP_FORALL && i + 1 < count ? say_variable(export, args[i].node)
                                               : say(export, args[i]);
  if (op == OP_SYMBOL)
    return symbol(export, name, said);
  if (op == OP_AND)
    return connective(export, EXPR_AND, said, count);
  return phrase_operation(&export->phrases, OPS[op], said, count);
}

static Phrase *define(Export *export, Node *node) {
  Phrasebook *book = &export->phrases;
  const Value *args = node->args;
  switch (node->op) {
  case OP_BASE: return say(export, args[0]);
  case OP_SUM: return sum(export, node);
  case OP_PRODUCT: return product(export, node);
  case OP_WITNESS: logic_obtain_witnesses(export, args[0].node); // fall through
  case OP_BOUND: return as_real(export, say_variable(export, node));
  case OP_LESS:
    return phrase_binary(book, EXPR_LT, side(export, args[1], -1), side(export, args[1], 1));
  case OP_EQUAL:
    return phrase_binary(book, EXPR_EQ, side(export, args[1], 1), side(export, args[1], -1));
  case OP_POWER:
    if (value_is_number(args[1]) &&
        q_equal(args[1].scalar, q_fraction(&export->store->scratch, 1, 2)))
      return phrase_unary(book, EXPR_SQRT, say(export, args[0]));
    break;
  case OP_SYMBOL:
    // The proof holds for any value of a variable that is not in the problem.
    if (!node->name->owner && node->count == 0)
      return node->sort == SORT_BOOL ? falsehood(export) : phrase_real(book, Q_ZERO);
    break;
  default: break;
  }
  return say_applied(export, node->op, node->name, args, node->count);
}

static Phrase *say_node(Export *export, Node *node) {
  Store *store = export->store;
  Phrase **known = PAGED_AT(&store->heap, export->nodes, Phrase *, node->id);
  if (*known)
    return *known;
  descend(export);
  Phrase *definition = define(export, node);
  store_ascend(store);
  bool is_named = node->free_count == 0 && definition->size > LONGEST_UNNAMED;
  *known = phrase_make(&export->phrases, (Phrase){.kind = PHRASE_NODE,
                                                  .type = definition->type,
                                                  .node = node,
                                                  .text = "term",
                                                  .index = is_named ? ++export->term_count : 0,
                                                  .args = &definition,
                                                  .count = 1});
  if (is_named)
    VEC_PUSH(&store->heap, export->theorem.lines, (Line){.kind = LINE_DEFINE, .label = *known});
  return *known;
}

Phrase *say(Export *export, Value value) {
  Phrasebook *book = &export->phrases;
  if (value_is_number(value))
    return phrase_real(book, value.scalar);
  Phrase *node = say_node(export, value.node);
  if (q_is_one(value.scalar))
    return node;
  if (q_equal(value.scalar, Q_MINUS_ONE))
    return phrase_unary(book, value_is_formula(value) ? EXPR_NOT : EXPR_NEG, node);
  return phrase_binary(book, EXPR_MUL, phrase_real(book, value.scalar), node);
}

Phrase *say_clause(Export *export, Clause clause) {
  Phrase **literals = ARENA_ARRAY(&export->store->scratch, Phrase *, clause.count);
  for (uint32_t i = 0; i < clause.count; i++)
    literals[i] = say(export, clause.literals[i].formula);
  return phrase_operation(&export->phrases, EXPR_OR, literals, clause.count);
}

Phrase *say_definition(Export *export, Node *node) {
  return say_node(export, node)->args[0];
}

static Phrase *substitute(Export *export, Phrase *phrase, uint64_t stamp) {
  bool is_node = phrase->kind == PHRASE_NODE;
  if (phrase->found.stamp == stamp)
    return phrase->found.image;
  if (!phrase->has_variables || (is_node && phrase->node->free_count == 0))
    return phrase;
  Phrase **args = ARENA_ARRAY(&export->store->scratch, Phrase *, phrase->count);
  for (uint32_t i = 0; i < phrase->count; i++)
    args[i] = substitute(export, phrase->args[i], stamp);
  phrase->found.image = is_node ? args[0] : phrase_with_args(&export->phrases, phrase, args);
  phrase->found.stamp = stamp;
  return phrase->found.image;
}

Phrase *say_substituted(Export *export, Phrase *phrase, Phrase *const *variables,
                        Phrase *const *values, uint32_t count) {
  uint64_t stamp = ++export->stamps;
  for (uint32_t i = 0; i < count; i++) {
    variables[i]->found.image = values[i];
    variables[i]->found.stamp = stamp;
  }
  return substitute(export, phrase, stamp);
}
