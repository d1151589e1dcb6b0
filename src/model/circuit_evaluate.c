// The value of one node from those of its operands, with a first-order bound on its error.
#include <math.h>

#include "base/numeric/approximate.h"
#include "model/circuit.h"

typedef struct {
  double value, error;
} Estimate;

// A formula that fails costs at least 1, and up to 1 more by its distance from holding.
#define COST_OF_TIE 1.0
#define COST_OF_UNSPECIFIED 2.0

double node_gap(const Node *a, const Node *b) {
  double gap = a->value - b->value;
  return fabs(gap) <= 2 * (a->error + b->error) ? 0 : gap;
}

static bool is_zero(const Node *node) {
  return fabs(node->value) <= 2 * node->error;
}

static Estimate of(const Node *node) {
  return (Estimate){node->value, node->error};
}

// Whether the exponent is an integer or a short fraction with an odd denominator; and then the
// sign of (-1)^exponent.
static bool has_odd_index(const Node *exponent, double *sign) {
  double count, index;
  if (!approximate_fraction(exponent->value, 1e-14, &count, &index) || index > 1e6)
    return false;
  *sign = (int64_t)count % 2 ? -1 : 1;
  return (int64_t)index % 2 == 1;
}

bool node_reads_cell(const Node *site) {
  const Node *a = site->a, *b = site->b;
  double sign;
  switch (site->op) {
  case NODE_DIV:
  case NODE_INT_DIV:
  case NODE_MOD: return is_zero(b);
  case NODE_LOG: return a->value < 0 || is_zero(a);
  case NODE_POW:
    if (is_zero(a))
      return b->value < 0 || is_zero(b);
    return a->value < 0 && b->value != floor(b->value) && !has_odd_index(b, &sign);
  case NODE_CHOICE: return a->value > 0;
  default: return true;
  }
}

static Estimate power(const Node *a, const Node *b) {
  double x = a->value, y = b->value, sign = 1, value;
  if (is_zero(a))
    return (Estimate){0, 0};
  if (y == floor(y)) {
    value = approximate_whole_power(y < 0 ? 1 / x : x, fabs(y));
    return (Estimate){value, fabs(value * y) * (a->error / fabs(x))};
  }
  if (y == 0.5)
    return (Estimate){sqrt(x), a->error / sqrt(x)};
  if (x < 0)
    has_odd_index(b, &sign);
  double logarithm = approximate_log(fabs(x));
  value = approximate_exp(y * logarithm);
  return (Estimate){sign * value,
                    value * (fabs(y / x) * a->error + 2 * fabs(logarithm) * b->error)};
}

static double whole_part(double x, double error) {
  return x == floor(x) ? x : floor(x + fmin(2 * error, 0.25));
}

// The cell of x^(m/n), for x < 0, holds the nth root.
static Estimate unspecified(const Node *node) {
  double count, index, root = node->c->value;
  if (node->op != NODE_POW || is_zero(node->a))
    return of(node->c);
  if (!approximate_fraction(node->b->value, 1e-14, &count, &index) || index > 1e6)
    return (Estimate){NAN, 0};
  return (Estimate){approximate_whole_power(count < 0 && root != 0 ? 1 / root : root, fabs(count)),
                    0};
}

static Estimate partial(const Circuit *circuit, const Node *node) {
  const Node *a = node->a, *b = node->b;
  double x = a->value, y = b->value;
  if (isnan(x) || isnan(y))
    return (Estimate){NAN, 0};
  if (node_reads_cell(node))
    return circuit->allows_unspecified ? unspecified(node) : (Estimate){NAN, 0};
  switch (node->op) {
  case NODE_DIV: return (Estimate){x / y, (a->error + fabs(x / y) * b->error) / fabs(y)};
  case NODE_POW: return power(a, b);
  case NODE_LOG: return (Estimate){approximate_log(x), a->error / x};
  case NODE_INT_DIV: return (Estimate){copysign(1, y) * floor(x / fabs(y)), 0};
  default: return (Estimate){x - fabs(y) * floor(x / fabs(y)), a->error};
  }
}

static Estimate exponential(const Node *a) {
  double value = isnan(a->value) ? NAN : approximate_exp(a->value);
  return (Estimate){value, value * a->error};
}

static Estimate shaped(const Node *a, Shape shape) {
  switch (shape) {
  case SHAPE_ABS: return (Estimate){fabs(a->value), a->error};
  case SHAPE_STEP: return (Estimate){a->value > 0 && !is_zero(a), 0};
  case SHAPE_SQUARE: return (Estimate){a->value * a->value, 2 * fabs(a->value) * a->error};
  case SHAPE_EXP: return exponential(a);
  default: return of(a);
  }
}

static Estimate transcendental(NodeOp op, const Node *a) {
  double x = a->value;
  if (isnan(x))
    return of(a);
  if (op == NODE_ARCTAN)
    return (Estimate){approximate_arctan(x), a->error / (1 + x * x)};
  return (Estimate){op == NODE_SIN ? approximate_sin(x) : approximate_cos(x), a->error};
}

static Estimate number(const Circuit *circuit, const Node *node) {
  const Node *a = node->a, *b = node->b;
  double x = a->value, y = b->value;
  switch (node->op) {
  case NODE_CONSTANT:
  case NODE_VARIABLE:
  case NODE_TUPLE: return (Estimate){node->value, 0};
  case NODE_ADD: return (Estimate){x + y, a->error + b->error};
  case NODE_SUB: return (Estimate){x - y, a->error + b->error};
  case NODE_MUL: return (Estimate){x * y, fabs(x) * b->error + (fabs(y) + b->error) * a->error};
  case NODE_MIN: return of(x <= y || isnan(x) ? a : b);
  case NODE_MAX: return of(x >= y || isnan(x) ? a : b);
  case NODE_ABS: return shaped(a, SHAPE_ABS);
  case NODE_FLOOR: return (Estimate){whole_part(x, a->error), 0};
  case NODE_EXP: budget_spend(circuit->heap->budget, 3); return exponential(a);
  case NODE_SIN:
  case NODE_COS:
  case NODE_ARCTAN: budget_spend(circuit->heap->budget, 4); return transcendental(node->op, a);
  case NODE_SHAPE: return shaped(a, (Shape)y);
  case NODE_CHOICE: return of(x == 0 ? b : node->c);
  default: budget_spend(circuit->heap->budget, 2); return partial(circuit, node);
  }
}

static Estimate comparison(const Node *node) {
  double gap = node_gap(node->a, node->b);
  if (isnan(gap))
    return (Estimate){COST_OF_UNSPECIFIED, COST_OF_UNSPECIFIED};
  if (node->relation & relation_of_sign((gap > 0) - (gap < 0)))
    return (Estimate){0, 0};
  if (gap == 0)
    return (Estimate){COST_OF_TIE, 0};
  double cost = COST_OF_TIE + fabs(gap) / (fabs(gap) + 1);
  return (Estimate){cost, cost};
}

static double lesser(double x, double y) {
  return x < y ? x : y;
}

void node_evaluate(const Circuit *circuit, Node *node) {
  const Node *a = node->a, *b = node->b;
  Estimate estimate;
  if (node->op < NODE_COMPARE) {
    estimate = number(circuit, node);
    if (fabs(estimate.value) > APPROXIMATE_HUGE)
      estimate = (Estimate){copysign(APPROXIMATE_HUGE, estimate.value), 0};
    estimate.error += fabs(estimate.value) * APPROXIMATE_EPSILON;
  } else if (node->op == NODE_COMPARE) {
    estimate = comparison(node);
  } else if (node->op == NODE_ALL) {
    estimate = (Estimate){lesser(a->value + b->value, 1e6), lesser(a->error + b->error, 1e6)};
  } else {
    estimate = (Estimate){lesser(a->value, b->value), lesser(a->error, b->error)};
  }
  node->value = estimate.value;
  node->error = lesser(estimate.error, APPROXIMATE_HUGE);
}
