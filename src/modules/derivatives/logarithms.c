// A goal that compares products of powers, in logarithms: the derivative of a sum is far simpler.
#include "modules/derivatives/derivatives.h"

// The steps that lead to the form, if they are wanted.
typedef struct {
  Task *task;
  bool proves, failed;
  StepList steps;
} Splitting;

// What a rule without premises gives, once these values are proved positive.
typedef struct {
  Rule rule;
  Lemma lemma;
  ScaledList detail, positive;
  const Step *given; // a further condition, or null
} Law;

static void apply(Splitting *splitting, Law law, Comparison conclusion) {
  Task *task = splitting->task;
  Steps *steps = &task->context->board->steps;
  Terms *terms = steps->terms;
  StepList premises = {0};
  ScaledList literals = {0};
  if (!splitting->proves || splitting->failed)
    return;
  if (law.given)
    VEC_ADD(terms->scratch, premises, law.given);
  for (uint32_t i = 0; i < law.positive.count; i++) {
    Scaled value = law.positive.items[i];
    if (scaled_is_number(value) && q_sign(value.scalar) > 0)
      continue;
    const Step *sign = task_prove(task, task->facts, comparison_with_zero(terms, value, REL_GT));
    if (!sign) {
      splitting->failed = true;
      return;
    }
    VEC_ADD(terms->scratch, premises, sign);
  }
  for (uint32_t i = 0; i < premises.count; i++)
    VEC_ADD(terms->scratch, literals,
            literal_not(literal_of(terms, premises.items[i]->comparison)));
  VEC_ADD(terms->scratch, literals, literal_of(terms, conclusion));
  Step *clause = step_clause(steps, law.rule, literals.items, literals.count, NULL, 0);
  clause->index = law.lemma;
  clause->detail = term_tuple(terms, law.detail.items, law.detail.count);
  VEC_ADD(terms->scratch, premises, clause);
  VEC_ADD(terms->scratch, splitting->steps,
          step_fact(steps, RULE_RESOLUTION, &conclusion, premises.items, premises.count, NULL));
}

static Scaled split(Splitting *splitting, Scaled s);

// u > 0, v > 0  ==>  log(u^m * v^n) = m*log(u) + n*log(v)
static Scaled split_product(Splitting *splitting, Scaled s) {
  Terms *terms = splitting->task->context->terms;
  const Term *term = s.term;
  ScaledList factors = {0};
  for (uint32_t i = 0; i < (term->op == TERM_PRODUCT ? term->count : 1); i++)
    VEC_ADD(terms->scratch, factors, term->op == TERM_PRODUCT ? term->args[i] : scaled(term));
  Law law = {.rule = RULE_LOG_OF_PRODUCT};
  Scaled sum = term_number(terms, Q_ZERO), result = sum;
  for (uint32_t i = 0; i < factors.count + !q_is_one(s.scalar); i++) {
    Scaled base = i < factors.count ? scaled(factors.items[i].term) : term_number(terms, s.scalar);
    Q exponent = i < factors.count ? factors.items[i].scalar : Q_ONE;
    VEC_ADD(terms->scratch, law.positive, base);
    VEC_ADD(terms->scratch, law.detail, base);
    VEC_ADD(terms->scratch, law.detail, term_number(terms, exponent));
    sum = term_add(terms, sum, term_scale(terms, exponent, term_apply1(terms, TERM_LOG, base)));
    result = term_add(terms, result, term_scale(terms, exponent, split(splitting, base)));
  }
  apply(splitting, law, comparison_of(terms, term_apply1(terms, TERM_LOG, s), REL_EQ, sum));
  return result;
}

// The logarithm of `s`, whose scalar is positive.
// log(exp(u)) = u;    u > 0  ==>  log(u^v) = v*log(u)
static Scaled split(Splitting *splitting, Scaled s) {
  Terms *terms = splitting->task->context->terms;
  const Term *term = s.term;
  Scaled whole = term_apply1(terms, TERM_LOG, s);
  if (term->op == TERM_PRODUCT ||
      (!q_is_one(s.scalar) && !scaled_is_number(s) && term->op != TERM_SUM))
    return split_product(splitting, s);
  if (term->op != TERM_EXP && term->op != TERM_POWER)
    return whole;
  bool is_power = term->op == TERM_POWER;
  Scaled *args = arena_copy(terms->scratch, term->args, term->count * sizeof *args);
  Scaled result =
      is_power ? term_multiply(terms, args[1], term_apply1(terms, TERM_LOG, args[0])) : args[0];
  Law law = {RULE_LEMMA,
             is_power ? LEMMA_LOG_OF_POWER : LEMMA_LOG_OF_EXP,
             {args, term->count, term->count},
             {args, is_power, 1},
             NULL};
  apply(splitting, law, comparison_of(terms, whole, REL_EQ, result));
  return result;
}

// 0 < a < b  ==>  log(a) < log(b), and likewise with <=
static Scaled split_goal(Splitting *splitting) {
  Task *task = splitting->task;
  Terms *terms = task->context->terms;
  Comparison goal = task->goal.step->comparison;
  bool is_above = relation_side(goal.relation) > 0;
  Scaled sides[2]; // the lesser first
  sides[is_above] = scaled(goal.left);
  sides[!is_above] = (Scaled){goal.scalar, goal.right};
  Law law = {RULE_LEMMA,
             task->goal.strict ? LEMMA_LOG_INCREASING : LEMMA_LOG_MONOTONE,
             {sides, 2, 2},
             {sides, 1, 1},
             task->goal.step};
  apply(splitting, law,
        comparison_of(terms, term_apply1(terms, TERM_LOG, sides[1]),
                      relation_towards(1, task->goal.strict),
                      term_apply1(terms, TERM_LOG, sides[0])));
  Scaled greater = split(splitting, sides[1]);
  return term_subtract(terms, greater, split(splitting, sides[0]));
}

static bool has_exponential_factor(const Term *term) {
  for (uint32_t i = 0; term->op == TERM_PRODUCT && i < term->count; i++)
    if (has_exponential_factor(term->args[i].term))
      return true;
  return term->op == TERM_POWER || term->op == TERM_EXP;
}

Scaled logarithms_form(Task *task) {
  Comparison goal = task->goal.step->comparison;
  if (q_sign(goal.scalar) <= 0 ||
      !(has_exponential_factor(goal.left) || has_exponential_factor(goal.right)))
    return (Scaled){0};
  return split_goal(&(Splitting){.task = task});
}

const Step *logarithms_derive(Task *task, Inequality form) {
  Splitting splitting = {.task = task, .proves = true};
  split_goal(&splitting);
  return splitting.failed ? NULL
                          : task_prove(task, splitting.steps,
                                       comparison_with_zero(task->context->terms, form.value,
                                                            relation_towards(1, form.strict)));
}
