// A counterexample as a person reads it: the values, and why the goal fails.
#include "model/evaluate.h"
#include "syntax/expr_print.h"

enum {
  MOST_COMPARISONS = 4,
  MOST_VISITS = 200,
  LONGEST_TERM = 150, // in nodes, as a tree; a larger one is not quoted
  LONGEST_VALUE = 60, // in characters; a longer side of the goal is shown as a decimal alone
  LINE_WIDTH = 80,
};

// What is left of `allowance` after counting the expression's nodes; negative if it is spent.
static int count_nodes(const Expr *expr, int allowance) {
  allowance--;
  for (uint32_t i = 0; i < expr->count && allowance >= 0; i++)
    allowance = count_nodes(expr->args[i], allowance);
  return allowance;
}

void model_quote(const Expr *expr, const char *instead, Text *out) {
  if (count_nodes(expr, LONGEST_TERM) >= 0)
    expr_print(out, expr);
  else
    text_put(out, instead);
}

// ` = ` and the value, and its decimal unless it is an integer or a short fraction.
static void write_equals(Model *model, const Real *value, Sort sort, size_t longest, Text *out) {
  Q rational;
  size_t start = out->length;
  value = real_simplified(&model->reals, value);
  text_put(out, " = ");
  real_write(&model->reals, value, sort, NOTATION_CLAIM, out);
  size_t end = out->length;
  if (real_is_rational(value, &rational) && q_bits(rational) <= (q_is_integer(rational) ? 64 : 10))
    return;
  bool is_long = end - start > longest;
  text_put(out, " (about ");
  if (!real_write(&model->reals, value, sort, NOTATION_DECIMAL, out)) {
    text_truncate(out, end);
  } else if (is_long) {
    text_truncate(out, start);
    text_put(out, " is about ");
    real_write(&model->reals, value, sort, NOTATION_DECIMAL, out);
  } else {
    text_put(out, ")");
  }
}

typedef struct {
  Model *model;
  Text *out;
  size_t line; // where the line of variables in hand starts
  bool is_in_line;
  uint32_t comparisons, visits;
} Description;

static void end_line(Description *description) {
  text_put(description->out, description->is_in_line ? "\n" : "");
  description->is_in_line = false;
}

static void describe_variable(Description *description, const Symbol *variable) {
  Text *out = description->out;
  const Real *value = model_variable(description->model, variable);
  if (!value)
    return;
  size_t start = out->length;
  bool continues = description->is_in_line;
  description->line = continues ? description->line : start;
  description->is_in_line = true;
  text_put(out, continues ? ", " : "  ");
  name_print(out, variable->name);
  write_equals(description->model, value, variable->sort, SIZE_MAX, out);
  if (continues && out->length - description->line > LINE_WIDTH) {
    text_truncate(out, start);
    end_line(description);
    describe_variable(description, variable);
  }
}

static bool is_literal(const Expr *expr) {
  if (expr->op == EXPR_NEG)
    expr = expr->args[0];
  if (expr->op == EXPR_DIV)
    return expr->args[0]->op == EXPR_NUMBER && expr->args[1]->op == EXPR_NUMBER &&
           !q_is_zero(expr->args[1]->value);
  return expr->op == EXPR_NUMBER;
}

static void describe_comparison(Description *description, const Expr *comparison, bool holds) {
  Text *out = description->out;
  description->comparisons++;
  text_put(out, "  ");
  model_quote(comparison, "a comparison in the goal", out);
  text_put(out, holds ? " holds" : " fails");
  const char *joint = ": ";
  for (uint32_t i = 0; i < 2; i++) {
    const Expr *side = comparison->args[i];
    if (is_literal(side))
      continue;
    text_put(out, joint);
    model_quote(side, i ? "the right side" : "the left side", out);
    write_equals(description->model, model_evaluate(description->model, side), side->sort,
                 LONGEST_VALUE, out);
    joint = " and ";
  }
  text_put(out, "\n");
}

static void describe_formula(Description *description, const Expr *formula);

// The values that the search gave the bound variables, if they are a witness.
static void describe_witness(Description *description, const Expr *quantifier, Truth truth) {
  const Expr *body = quantifier->args[quantifier->count - 1];
  if ((truth == TRUTH_TRUE) != (quantifier->op == EXPR_EXISTS) ||
      model_truth(description->model, body) != truth)
    return;
  for (uint32_t i = 0; i + 1 < quantifier->count; i++)
    describe_variable(description, quantifier->args[i]->symbol);
  end_line(description);
  describe_formula(description, body);
}

// The comparisons that give the formula its value.
static void describe_formula(Description *description, const Expr *formula) {
  Truth truth = model_truth(description->model, formula);
  if (truth == TRUTH_UNKNOWN || description->comparisons >= MOST_COMPARISONS ||
      ++description->visits > MOST_VISITS || formula->op == EXPR_APPLY)
    return;
  ExprOp op = formula->op;
  if (model_relation(op) != REL_NEVER) {
    describe_comparison(description, formula, truth == TRUTH_TRUE);
  } else if (op == EXPR_FORALL || op == EXPR_EXISTS) {
    describe_witness(description, formula, truth);
  } else if (op == EXPR_ITE) {
    bool first = model_truth(description->model, formula->args[0]) == TRUTH_TRUE;
    describe_formula(description, formula->args[first ? 1 : 2]);
  } else if (op == EXPR_IMPLIES && truth == TRUTH_FALSE) {
    describe_formula(description, formula->args[1]);
  } else {
    bool one_suffices = op == (truth == TRUTH_TRUE ? EXPR_OR : EXPR_AND);
    for (uint32_t i = 0; i < formula->count; i++) {
      if (one_suffices && model_truth(description->model, formula->args[i]) != truth)
        continue;
      describe_formula(description, formula->args[i]);
      if (one_suffices)
        break;
    }
  }
}

void model_describe(Model *model, const Symbol *const *symbols, uint32_t count, const Expr *goal,
                    Text *out) {
  Description description = {.model = model, .out = out};
  model_start(model);
  for (uint32_t i = 0; i < count; i++)
    if (symbols[i]->arity == 0)
      describe_variable(&description, symbols[i]);
  end_line(&description);
  for (uint32_t i = 0; i < count; i++)
    if (symbols[i]->arity > 0) {
      text_put(out, "  ");
      model_write_symbol(model, symbols[i], NOTATION_CLAIM, out);
      text_put(out, "\n");
    }
  if (goal)
    describe_formula(&description, goal);
  if (model->reliances.count) {
    text_put(out, "  note: ");
    model_write_caveat(model, out);
    text_put(out, "\n");
  }
}
