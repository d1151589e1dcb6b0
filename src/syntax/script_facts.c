// What is known of invented symbols. Each fact is true in every model of the symbol's theory, so it
// may be added to any assertion. It goes with the first live one in which the symbol occurs.
#include "syntax/script_parser.h"

#include <assert.h>

// Bit-vectors that are wider get no upper bound.
enum { MAX_BOUNDED_WIDTH = 256 };

// Fresh variables for a fact: as its quantifier binds them, and as terms of their sorts.
typedef struct {
  ExprList bound, terms;
} Universe;

static void add_variables(ScriptReader *reader, Universe *universe, const Type *const *types,
                          uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    const Symbol *symbol = syntax_bind(reader->syntax, "v", 1, types[i]->sort);
    const Expr *variable = expr_variable(reader->syntax, reader->head.position, symbol);
    const Expr *term = foreign_wrap(reader, types[i], variable);
    VEC_ADD(&reader->scratch, universe->bound, variable);
    VEC_ADD(&reader->scratch, universe->terms, term);
  }
}

// The symbol on fresh variables.
static Typed general_term(ScriptReader *reader, Universe *universe, const Symbol *symbol) {
  Signature signature = symbol->origin->signature;
  add_variables(reader, universe, signature.domain, signature.arity);
  return foreign_call(reader, symbol, signature.range, universe->terms.items);
}

static const Expr *conjunction(ScriptReader *reader, ExprList parts) {
  return parts.count == 1 ? parts.items[0]
                          : foreign_make(reader, EXPR_AND, parts.items, parts.count);
}

static void add_relation(ScriptReader *reader, ExprList *parts, ExprOp op, const Expr *a,
                         const Expr *b) {
  const Expr *part = op == EXPR_EQ ? foreign_equal(reader, a, b) : foreign_binary(reader, op, a, b);
  VEC_ADD(&reader->scratch, *parts, part);
}

// 0 <= length(s), and 0 <= value(b) < 2^width
static const Expr *natural(ScriptReader *reader, Typed term, const Type *argument) {
  ExprList parts = {0};
  add_relation(reader, &parts, EXPR_GE, term.expr, foreign_integer(reader, 0));
  if (type_is(argument, FAMILY_BIT_VECTOR) && argument->indices[0] <= MAX_BOUNDED_WIDTH) {
    const Expr *two = foreign_integer(reader, 2);
    const Expr *width = foreign_integer(reader, argument->indices[0]);
    add_relation(reader, &parts, EXPR_LT, term.expr, foreign_binary(reader, EXPR_POW, two, width));
  }
  return conjunction(reader, parts);
}

// The array at the universe's last variables.
static const Expr *element(ScriptReader *reader, const Universe *universe, Typed array) {
  uint32_t indices = array.type->count - 1;
  const Expr **args = ARENA_ARRAY(&reader->scratch, const Expr *, 1 + indices);
  args[0] = array.expr;
  for (uint32_t i = 0; i < indices; i++)
    args[1 + i] = universe->terms.items[universe->terms.count - indices + i];
  return theory_select(reader, array.type, args).expr;
}

// select(const(v), j) = v
static const Expr *constant_array(ScriptReader *reader, Universe *universe, Typed array) {
  add_variables(reader, universe, array.type->args, array.type->count - 1);
  assert(universe->terms.items);
  return foreign_equal(reader, element(reader, universe, array), universe->terms.items[0]);
}

// select(store(a, i, v), j) = if j = i then v else select(a, j)
static const Expr *store(ScriptReader *reader, Universe *universe, Typed array) {
  uint32_t indices = array.type->count - 1;
  add_variables(reader, universe, array.type->args, indices);
  const Expr *const *terms = universe->terms.items;
  assert(terms);
  ExprList same = {0};
  for (uint32_t i = 0; i < indices; i++)
    add_relation(reader, &same, EXPR_EQ, terms[2 + indices + i], terms[1 + i]);
  const Expr *choice[] = {conjunction(reader, same), terms[1 + indices], NULL};
  choice[2] = element(reader, universe, (Typed){terms[0], array.type});
  const Expr *after = element(reader, universe, array);
  return foreign_equal(reader, after, foreign_make(reader, EXPR_ITE, choice, 3));
}

// tag(c(x, y)) = the index of c, first(c(x, y)) = x, second(c(x, y)) = y
static const Expr *construction(ScriptReader *reader, const Universe *universe, Typed term,
                                const Function *constructor) {
  ExprList parts = {0};
  const Expr *index = foreign_integer(reader, constructor->index);
  if (term.type->family->constructor_count > 1)
    add_relation(reader, &parts, EXPR_EQ, datatype_tag(reader, term), index);
  for (uint32_t i = 0; i < constructor->signature.arity; i++) {
    assert(universe->terms.items);
    const Symbol *selector = datatype_selector(reader, constructor->selectors[i], term.type);
    Typed field = foreign_call(reader, selector, selector->origin->signature.range, &term.expr);
    add_relation(reader, &parts, EXPR_EQ, field.expr, universe->terms.items[i]);
  }
  return conjunction(reader, parts);
}

// 0 <= tag(x) < the number of constructors; and x = c if that is the index of a constant c
static const Expr *tag_range(ScriptReader *reader, const Expr *tag, Typed term) {
  const Family *family = term.type->family;
  ExprList parts = {0};
  add_relation(reader, &parts, EXPR_GE, tag, foreign_integer(reader, 0));
  add_relation(reader, &parts, EXPR_LT, tag, foreign_integer(reader, family->constructor_count));
  for (uint32_t i = 0; i < family->constructor_count; i++) {
    if (family->constructors[i]->signature.arity > 0)
      continue;
    Typed constant = datatype_construct(reader, family->constructors[i], term.type, NULL);
    const Expr *test = foreign_equal(reader, tag, foreign_integer(reader, i));
    add_relation(reader, &parts, EXPR_IMPLIES, test,
                 foreign_equal(reader, term.expr, constant.expr));
  }
  return conjunction(reader, parts);
}

static const Expr *fact_body(ScriptReader *reader, Universe *universe, const Symbol *symbol) {
  const Origin *origin = symbol->origin;
  Typed term = general_term(reader, universe, symbol);
  switch (origin->kind) {
  case FACT_NATURAL: return natural(reader, term, origin->signature.domain[0]);
  case FACT_STORE: return store(reader, universe, term);
  case FACT_CONSTANT_ARRAY: return constant_array(reader, universe, term);
  case FACT_CONSTRUCTOR: return construction(reader, universe, term, origin->constructor);
  default:
    return tag_range(reader, term.expr, (Typed){term.expr->args[0], origin->signature.domain[0]});
  }
}

static const Expr *fact_about(ScriptReader *reader, const Symbol *symbol) {
  if (symbol->origin->kind == FACT_GIVEN)
    return symbol->origin->fact;
  Universe universe = {0};
  const Expr *body = fact_body(reader, &universe, symbol);
  if (universe.bound.count == 0)
    return body;
  VEC_ADD(&reader->scratch, universe.bound, body);
  return foreign_make(reader, EXPR_FORALL, universe.bound.items, universe.bound.count);
}

static bool is_same(const void *item, const void *key) {
  return item == key;
}

static uint32_t hash_address(const void *item) {
  return hash_mix(0, (uintptr_t)item);
}

static bool is_first_visit(ScriptReader *reader, const void *item) {
  if (table_find(&reader->visited_set, hash_address(item), is_same, item))
    return false;
  VEC_PUSH(reader->heap, reader->visited, item);
  table_insert(reader->heap, &reader->visited_set, hash_address(item), (void *)item);
  return true;
}

void facts_forget(ScriptReader *reader, uint32_t visited) {
  while (reader->visited.count > visited) {
    const void *item = VEC_POP(reader->visited);
    table_remove(&reader->visited_set, hash_address(item), item);
  }
}

const Expr *facts_conjoin(ScriptReader *reader, const Expr *formula) {
  if (!(formula->marks & MARK_FACTS))
    return formula;
  ExprList parts = {0}, waiting = {0};
  VEC_ADD(&reader->scratch, parts, formula);
  VEC_ADD(&reader->scratch, waiting, formula);
  while (waiting.count > 0) {
    const Expr *expr = VEC_POP(waiting);
    if (!(expr->marks & MARK_FACTS) || !is_first_visit(reader, expr))
      continue;
    for (uint32_t i = 0; i < expr->count; i++)
      VEC_ADD(&reader->scratch, waiting, expr->args[i]);
    if (expr->op == EXPR_APPLY && (expr->symbol->marks & MARK_FACTS) &&
        is_first_visit(reader, expr->symbol)) {
      const Expr *fact = fact_about(reader, expr->symbol);
      VEC_ADD(&reader->scratch, parts, fact);
      VEC_ADD(&reader->scratch, waiting, fact);
    }
  }
  return conjunction(reader, parts);
}
