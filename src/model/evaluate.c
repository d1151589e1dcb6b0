// The meaning of each operation (docs/claims.md), on exact numbers.
#include "model/evaluate.h"

enum { QUANTIFIER_FUEL = 400 };

// Keeps a helper's locals out of the frames that nest as deep as the expression.
#define LEAF __attribute__((noinline))

void model_forget(Model *model, uint32_t count) {
  while (model->evaluated.count > count)
    VEC_POP(model->evaluated)->is_known = false;
}

void model_start(Model *model) {
  model_forget(model, 0);
  model->bound.count = 0;
  model->reals.facts.count = 0;
  model->reals.undecided = (SignFact){0};
  model->fuel = QUANTIFIER_FUEL;
  model->is_open = model->is_ordinary = model->met_unspecified = model->records = false;
}

const Real *model_of_truth(Model *model, Truth truth) {
  return truth == TRUTH_UNKNOWN ? NULL : real_small(&model->reals, truth == TRUTH_TRUE);
}

Truth model_truth(Model *model, const Expr *formula) {
  const Real *value = model_evaluate(model, formula);
  return !value ? TRUTH_UNKNOWN : value->count ? TRUTH_TRUE : TRUTH_FALSE;
}

Relation model_relation(ExprOp op) {
  switch (op) {
  case EXPR_LT: return REL_LT;
  case EXPR_LE: return REL_LE;
  case EXPR_GT: return REL_GT;
  case EXPR_GE: return REL_GE;
  case EXPR_EQ: return REL_EQ;
  case EXPR_NE: return REL_NE;
  default: return REL_NEVER;
  }
}

static const Real *quotient(Model *model, const Expr *site, const Real *x, const Real *y) {
  Reals *reals = &model->reals;
  Truth by_zero = real_test(reals, y, REL_EQ);
  if (by_zero == TRUTH_TRUE)
    return model_unspecified(model, site, UNSPECIFIED_QUOTIENT, x, NULL);
  return by_zero == TRUTH_FALSE ? real_mul(reals, x, real_power(reals, y, -1)) : NULL;
}

// div(x, y) = sign(y) floor(x/|y|), so that 0 <= x - y div(x, y) < |y|.
static const Real *euclidean(Model *model, const Expr *site, const Real *x, const Real *y) {
  Reals *reals = &model->reals;
  int sign;
  if (!real_sign(reals, y, &sign))
    return NULL;
  if (sign == 0)
    return model_unspecified(model, site, site->op == EXPR_MOD ? UNSPECIFIED_MOD : UNSPECIFIED_DIV,
                             x, NULL);
  const Real *ratio = real_scale(reals, q_small(sign), quotient(model, site, x, y));
  const Real *times = real_scale(reals, q_small(sign), real_floor(reals, ratio));
  return site->op == EXPR_MOD ? real_sub(reals, x, real_mul(reals, y, times)) : times;
}

// x > 0.
static const Real *positive_power(Reals *reals, const Real *x, const Real *y) {
  Q exponent;
  int64_t count, index;
  if (real_is_rational(y, &exponent) && q_bits(exponent) < 48 &&
      q_to_int(q_numerator(&reals->arena, exponent), &count) &&
      q_to_int(q_denominator(&reals->arena, exponent), &index) && index <= INT32_MAX)
    return real_power(reals, real_root(reals, x, (uint32_t)index), count);
  return real_exp(reals, real_mul(reals, y, real_log(reals, x)));
}

// x^count for a positive integer `count`.
static const Real *whole_power(Reals *reals, const Real *x, Q count) {
  int64_t small;
  int sign;
  if (q_bits(count) < 48 && q_to_int(count, &small))
    return real_power(reals, x, small);
  if (!real_sign(reals, x, &sign))
    return NULL;
  if (sign == 0)
    return real_small(reals, 0);
  const Real *magnitude = real_scale(reals, q_small(sign), x);
  return real_scale(reals, q_small(q_is_even(count) ? 1 : sign),
                    positive_power(reals, magnitude, real_rational(reals, count)));
}

// x < 0 < y. Nothing here shows that a number is irrational, so y must be seen to be rational.
static const Real *power_of_negative(Model *model, const Expr *site, const Real *x, const Real *y) {
  Reals *reals = &model->reals;
  Q exponent;
  if (!real_is_rational(y, &exponent))
    return NULL;
  Q count = q_numerator(&reals->arena, exponent), index = q_denominator(&reals->arena, exponent);
  if (q_is_even(index))
    return whole_power(
        reals, model_unspecified(model, site, UNSPECIFIED_ROOT, x, real_rational(reals, index)),
        count);
  return real_scale(reals, q_small(q_is_even(count) ? 1 : -1),
                    positive_power(reals, real_scale(reals, Q_MINUS_ONE, x), y));
}

static const Real *power(Model *model, const Expr *site, const Real *x, const Real *y) {
  Reals *reals = &model->reals;
  Q count;
  int base_sign, exponent_sign;
  if (real_is_rational(y, &count) && q_is_integer(count) && q_sign(count) > 0)
    return whole_power(reals, x, count);
  if (!real_sign(reals, x, &base_sign))
    return NULL;
  if (base_sign > 0)
    return positive_power(reals, x, y);
  if (!real_sign(reals, y, &exponent_sign))
    return NULL;
  if (exponent_sign < 0)
    return quotient(model, site, real_small(reals, 1),
                    power(model, site, x, real_scale(reals, Q_MINUS_ONE, y)));
  if (exponent_sign == 0)
    return base_sign
               ? real_small(reals, 1)
               : model_unspecified(model, site, UNSPECIFIED_POWER, real_small(reals, 0), NULL);
  return base_sign ? power_of_negative(model, site, x, y) : real_small(reals, 0);
}

static const Real *logarithm(Model *model, const Expr *site, const Real *x) {
  Truth positive = real_test(&model->reals, x, REL_GT);
  if (positive == TRUTH_FALSE)
    return model_unspecified(model, site, UNSPECIFIED_LOG, x, NULL);
  return positive == TRUTH_TRUE ? real_log(&model->reals, x) : NULL;
}

LEAF static const Real *unary(Model *model, const Expr *site, const Real *x) {
  Reals *reals = &model->reals;
  if (!x)
    return NULL;
  switch (site->op) {
  case EXPR_NEG: return real_scale(reals, Q_MINUS_ONE, x);
  case EXPR_ABS: return real_abs(reals, x);
  case EXPR_SQRT:
    return power(model, site, x, real_rational(reals, q_fraction(&reals->arena, 1, 2)));
  case EXPR_FLOOR: return real_floor(reals, x);
  case EXPR_CEIL:
    return real_scale(reals, Q_MINUS_ONE, real_floor(reals, real_scale(reals, Q_MINUS_ONE, x)));
  case EXPR_EXP: return real_exp(reals, x);
  case EXPR_LOG: return logarithm(model, site, x);
  case EXPR_SIN: return real_sin(reals, x);
  case EXPR_COS: return real_cos(reals, x);
  case EXPR_TAN: return quotient(model, site, real_sin(reals, x), real_cos(reals, x));
  case EXPR_ARCTAN: return real_arctan(reals, x);
  case EXPR_NOT: return real_small(reals, x->count == 0);
  default: return NULL;
  }
}

static const Real *choose(Reals *reals, const Real *x, const Real *y, Relation relation) {
  Truth first = real_test(reals, real_sub(reals, x, y), relation);
  return first == TRUTH_UNKNOWN ? NULL : first == TRUTH_TRUE ? x : y;
}

LEAF static const Real *binary(Model *model, const Expr *site, const Real *x, const Real *y) {
  Reals *reals = &model->reals;
  if (!x || !y)
    return NULL;
  switch (site->op) {
  case EXPR_ADD: return real_add(reals, x, y);
  case EXPR_SUB: return real_sub(reals, x, y);
  case EXPR_MUL: return real_mul(reals, x, y);
  case EXPR_MIN: return choose(reals, x, y, REL_LE);
  case EXPR_MAX: return choose(reals, x, y, REL_GE);
  case EXPR_DIV: return quotient(model, site, x, y);
  case EXPR_POW: return power(model, site, x, y);
  case EXPR_INT_DIV:
  case EXPR_MOD: return euclidean(model, site, x, y);
  case EXPR_IFF: return real_small(reals, x->count == y->count);
  default:
    return model_of_truth(model, real_test(reals, real_sub(reals, x, y), model_relation(site->op)));
  }
}

// One argument decides `and`, `or` and `=>`, whether or not the others can be told.
static Truth connective(Model *model, const Expr *expr) {
  Truth deciding = expr->op == EXPR_AND ? TRUTH_FALSE : TRUTH_TRUE;
  Truth result = expr->op == EXPR_AND ? TRUTH_TRUE : TRUTH_FALSE;
  for (uint32_t i = 0; i < expr->count; i++) {
    Truth truth = model_truth(model, expr->args[i]);
    if (truth == TRUTH_UNKNOWN)
      result = truth;
    else if ((truth == deciding) != (expr->op == EXPR_IMPLIES && i == 0))
      return deciding;
  }
  return result;
}

static const Real *conditional(Model *model, const Expr *expr) {
  Truth condition = model_truth(model, expr->args[0]);
  if (condition != TRUTH_UNKNOWN)
    return model_evaluate(model, expr->args[condition == TRUTH_TRUE ? 1 : 2]);
  const Real *x = model_evaluate(model, expr->args[1]), *y = model_evaluate(model, expr->args[2]);
  return x && y && real_same(x, y) ? x : NULL;
}

static const Real *application(Model *model, const Expr *expr) {
  if (expr->count == 0)
    return model_variable(model, expr->symbol);
  const Real **args = ARENA_ARRAY(&model->reals.arena, const Real *, expr->count);
  for (uint32_t i = 0; i < expr->count; i++) {
    args[i] = model_evaluate(model, expr->args[i]);
    if (!args[i])
      return NULL;
  }
  return model_apply(model, expr, args);
}

static const Real *compute(Model *model, const Expr *expr) {
  switch (expr->op) {
  case EXPR_NUMBER: return real_rational(&model->reals, expr->value);
  case EXPR_PI: return real_pi(&model->reals);
  case EXPR_TRUE:
  case EXPR_FALSE: return real_small(&model->reals, expr->op == EXPR_TRUE);
  case EXPR_APPLY: return application(model, expr);
  case EXPR_AND:
  case EXPR_OR:
  case EXPR_IMPLIES: return model_of_truth(model, connective(model, expr));
  case EXPR_ITE: return conditional(model, expr);
  case EXPR_FORALL:
  case EXPR_EXISTS: return model_of_truth(model, model_quantifier(model, expr));
  default: break;
  }
  const Real *value = model_evaluate(model, expr->args[0]);
  if (expr->count == 1)
    return unary(model, expr, value);
  for (uint32_t i = 1; i < expr->count && value; i++)
    value = binary(model, expr, value, model_evaluate(model, expr->args[i]));
  return value;
}

const Real *model_evaluate(Model *model, const Expr *expr) {
  Evaluation *evaluation = model_evaluation(model, expr);
  budget_spend(model->heap->budget, 2);
  if (!evaluation->is_known) {
    evaluation->value = compute(model, expr);
    VEC_PUSH(model->heap, model->evaluated, evaluation);
    evaluation->is_known = true;
  }
  return evaluation->value;
}

static Truth all_hold(Model *model, const Expr *const *hypotheses, uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    model->fuel = QUANTIFIER_FUEL;
    Truth truth = model_truth(model, hypotheses[i]);
    if (truth != TRUTH_TRUE)
      return truth;
  }
  return TRUTH_TRUE;
}

Verdict model_verify(Model *model, const Expr *const *hypotheses, uint32_t count) {
  model_start(model);
  model->reliances.count = 0;
  model->is_ordinary = true;
  Truth truth = all_hold(model, hypotheses, count);
  if (truth != TRUTH_UNKNOWN || !model->met_unspecified)
    return truth == TRUTH_TRUE ? VERDICT_ORDINARY : VERDICT_REJECTED;
  model_start(model);
  model->records = true;
  return all_hold(model, hypotheses, count) == TRUTH_TRUE ? VERDICT_UNSPECIFIED : VERDICT_REJECTED;
}
