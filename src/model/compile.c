// The circuit's nodes for the built-in operations and the connectives.
#include "model/compile.h"

#include <math.h>

#include "base/numeric/approximate.h"

static Node *negative(Circuit *circuit, Node *x) {
  return circuit_node(circuit, NODE_SUB, circuit->zero, x, NULL);
}

static bool is_total(NodeOp op, const Node *x, const Node *y) {
  if (op == NODE_LOG || (op == NODE_POW && x->op == NODE_CONSTANT && x->value > 0))
    return x->op == NODE_CONSTANT && x->value > 0;
  if (y->op != NODE_CONSTANT)
    return false;
  return op == NODE_POW ? y->value > 0 && y->value == floor(y->value) : y->value != 0;
}

static Node *partial(Compiler *compiler, const Expr *expr, NodeOp op, Node *x, Node *y) {
  Circuit *circuit = compiler->circuit;
  if (compiler->instances || is_total(op, x, y))
    return circuit_node(circuit, op, x, y, NULL);
  Variable *cell =
      circuit_variable(circuit, op == NODE_INT_DIV || op == NODE_MOD ? SORT_INT : SORT_REAL);
  Node *node = cell->site = circuit_node(circuit, op, x, y, cell->node);
  cell->is_setting = node->c != cell->node; // it is not needed: the operation was met before
  if (node->c->op != NODE_VARIABLE)
    return node;
  Node *key = circuit_node(circuit, NODE_TUPLE, circuit_constant(circuit, op), x, NULL);
  if (op == NODE_POW)
    key = circuit_node(circuit, NODE_TUPLE, key, y, NULL);
  VEC_PUSH(circuit->heap, circuit->sites, (Site){expr, node, key, node->c->variable});
  return node;
}

static Node *power(Compiler *compiler, const Expr *expr, Node *x, Node *y) {
  Circuit *circuit = compiler->circuit;
  if (y->op != NODE_CONSTANT || y->value >= 0 || y->value != floor(y->value))
    return partial(compiler, expr, NODE_POW, x, y);
  Node *below = circuit_node(circuit, NODE_POW, x, negative(circuit, y), NULL);
  return partial(compiler, expr, NODE_DIV, circuit_constant(circuit, 1), below);
}

static Node *unary(Compiler *compiler, const Expr *expr, Node *x) {
  Circuit *circuit = compiler->circuit;
  circuit->has_angles |= expr->op >= EXPR_SIN && expr->op <= EXPR_TAN;
  switch (expr->op) {
  case EXPR_NEG: return negative(circuit, x);
  case EXPR_ABS: return circuit_node(circuit, NODE_ABS, x, NULL, NULL);
  case EXPR_SQRT: return power(compiler, expr, x, circuit_constant(circuit, 0.5));
  case EXPR_FLOOR: return circuit_node(circuit, NODE_FLOOR, x, NULL, NULL);
  case EXPR_CEIL:
    return negative(circuit, circuit_node(circuit, NODE_FLOOR, negative(circuit, x), NULL, NULL));
  case EXPR_EXP: return circuit_node(circuit, NODE_EXP, x, NULL, NULL);
  case EXPR_LOG: return partial(compiler, expr, NODE_LOG, x, circuit->zero);
  case EXPR_SIN: return circuit_node(circuit, NODE_SIN, x, NULL, NULL);
  case EXPR_COS: return circuit_node(circuit, NODE_COS, x, NULL, NULL);
  case EXPR_TAN:
    return partial(compiler, expr, NODE_DIV, circuit_node(circuit, NODE_SIN, x, NULL, NULL),
                   circuit_node(circuit, NODE_COS, x, NULL, NULL));
  default: return circuit_node(circuit, NODE_ARCTAN, x, NULL, NULL);
  }
}

static Node *binary(Compiler *compiler, const Expr *expr) {
  Node *x = compile_number(compiler, expr->args[0]), *y = compile_number(compiler, expr->args[1]);
  if (expr->op == EXPR_POW)
    return power(compiler, expr, x, y);
  NodeOp op = expr->op == EXPR_DIV ? NODE_DIV : expr->op == EXPR_MOD ? NODE_MOD : NODE_INT_DIV;
  return partial(compiler, expr, op, x, y);
}

// A balanced tree, so that a change to one of many arguments is cheap.
static Node *fold(Compiler *compiler, NodeOp op, const Expr *const *args, uint32_t count,
                  bool holds) {
  if (count == 1)
    return op > NODE_COMPARE ? compile_formula(compiler, *args, holds)
                             : compile_number(compiler, *args);
  Node *left = fold(compiler, op, args, count / 2, holds);
  Node *right = fold(compiler, op, args + count / 2, count - count / 2, holds);
  return circuit_node(compiler->circuit, op, left, right, NULL);
}

static Node *difference(Compiler *compiler, const Expr *expr) {
  Node *first = compile_number(compiler, expr->args[0]);
  Node *rest = fold(compiler, NODE_ADD, expr->args + 1, expr->count - 1, true);
  return circuit_node(compiler->circuit, NODE_SUB, first, rest, NULL);
}

static Node *choice(Compiler *compiler, const Expr *expr) {
  Node *condition = compile_formula(compiler, expr->args[0], true);
  Node *x = compile_number(compiler, expr->args[1]), *y = compile_number(compiler, expr->args[2]);
  return circuit_node(compiler->circuit, NODE_CHOICE, condition, x, y);
}

static Node *translate_number(Compiler *compiler, const Expr *expr) {
  switch (expr->op) {
  case EXPR_NUMBER: return circuit_constant(compiler->circuit, q_to_double(expr->value));
  case EXPR_PI: return circuit_constant(compiler->circuit, APPROXIMATE_PI);
  case EXPR_APPLY: return compile_application(compiler, expr);
  case EXPR_ADD: return fold(compiler, NODE_ADD, expr->args, expr->count, true);
  case EXPR_SUB: return difference(compiler, expr);
  case EXPR_MUL: return fold(compiler, NODE_MUL, expr->args, expr->count, true);
  case EXPR_MIN: return fold(compiler, NODE_MIN, expr->args, expr->count, true);
  case EXPR_MAX: return fold(compiler, NODE_MAX, expr->args, expr->count, true);
  case EXPR_ITE: return choice(compiler, expr);
  default:
    return expr->count == 2 ? binary(compiler, expr)
                            : unary(compiler, expr, compile_number(compiler, expr->args[0]));
  }
}

static Node *truth_value(Circuit *circuit, bool holds) {
  return holds ? circuit->zero
               : circuit_compare(circuit, circuit_constant(circuit, 1), REL_LT, circuit->zero);
}

// `x` has the value `x_holds`, or else `y` has the value `y_holds`.
static Node *either(Compiler *compiler, const Expr *x, bool x_holds, const Expr *y, bool y_holds) {
  Node *left = compile_formula(compiler, x, x_holds),
       *right = compile_formula(compiler, y, y_holds);
  return circuit_node(compiler->circuit, NODE_ANY, left, right, NULL);
}

static Node *connective(Compiler *compiler, const Expr *expr, bool holds) {
  const Expr *const *args = expr->args;
  Node *left, *right;
  if (expr->op == EXPR_IMPLIES && holds)
    return either(compiler, args[0], false, args[1], true);
  if (expr->op == EXPR_IMPLIES) {
    left = compile_formula(compiler, args[0], true);
    right = compile_formula(compiler, args[1], false);
  } else {
    left = either(compiler, args[0], false, args[1], holds);
    right = either(compiler, args[0], true, args[expr->count - 1], holds == (expr->op == EXPR_ITE));
  }
  return circuit_node(compiler->circuit, NODE_ALL, left, right, NULL);
}

static Node *comparison(Compiler *compiler, const Expr *expr, bool holds) {
  Node *x = compile_number(compiler, expr->args[0]), *y = compile_number(compiler, expr->args[1]);
  Relation relation = model_relation(expr->op);
  Node *node = circuit_compare(compiler->circuit, x, holds ? relation : relation_not(relation), y);
  node->source = compiler->instances ? NULL : expr;
  return node;
}

static Node *translate_formula(Compiler *compiler, const Expr *expr, bool holds) {
  Circuit *circuit = compiler->circuit;
  switch (expr->op) {
  case EXPR_TRUE:
  case EXPR_FALSE: return truth_value(circuit, holds == (expr->op == EXPR_TRUE));
  case EXPR_APPLY:
    return circuit_compare(circuit, compile_application(compiler, expr), holds ? REL_GT : REL_LE,
                           circuit->zero);
  case EXPR_NOT: return compile_formula(compiler, expr->args[0], !holds);
  case EXPR_AND:
  case EXPR_OR:
    if (expr->count == 0)
      return truth_value(circuit, holds == (expr->op == EXPR_AND));
    return fold(compiler, holds == (expr->op == EXPR_AND) ? NODE_ALL : NODE_ANY, expr->args,
                expr->count, holds);
  case EXPR_IMPLIES:
  case EXPR_IFF:
  case EXPR_ITE: return connective(compiler, expr, holds);
  case EXPR_FORALL:
  case EXPR_EXISTS: return compile_quantifier(compiler, expr, holds);
  default: return comparison(compiler, expr, holds);
  }
}

static Node *translate(Compiler *compiler, const Expr *expr, bool holds) {
  Heap *heap = compiler->circuit->heap;
  Node **slot = &PAGED_AT(heap, compiler->translations, Translation, expr->id)->nodes[holds];
  budget_spend(heap->budget, 3);
  if (!*slot) {
    *slot = expr->sort == SORT_BOOL ? translate_formula(compiler, expr, holds)
                                    : translate_number(compiler, expr);
    if (compiler->instances)
      VEC_PUSH(heap, compiler->translated, slot);
  }
  return *slot;
}

Node *compile_formula(Compiler *compiler, const Expr *expr, bool holds) {
  return translate(compiler, expr, holds);
}

Node *compile_number(Compiler *compiler, const Expr *expr) {
  if (expr->sort != SORT_BOOL)
    return translate(compiler, expr, false);
  Node *formula = translate(compiler, expr, true);
  return circuit_node(compiler->circuit, NODE_CHOICE, formula,
                      circuit_constant(compiler->circuit, 1), NULL);
}

void circuit_compile(Circuit *circuit, const Expr *const *hypotheses, uint32_t count) {
  Compiler compiler = {.circuit = circuit};
  for (uint32_t i = 0; i < count; i++)
    compile_scan(&compiler, hypotheses[i], false);
  compile_samples(&compiler);
  for (uint32_t i = 0; i < count; i++)
    circuit_require(circuit, compile_formula(&compiler, hypotheses[i], true));
}
