// The proof of a plan: one step of the mean value theorem on each side of the anchor. What that
// step needs all over an interval is proved of a counterexample, by a nested search.
#include "modules/derivatives/derivatives.h"
#include "proof/cases.h"

// Between the anchor and the leaf, which is above it if side > 0.
typedef struct {
  const Term *leaf;
  int side;
  Scaled low, high;
} Interval;

// The facts for a point of the interval, given that it is on the anchor's side of the leaf. A bound
// on the leaf's far side is one on the point too. The leaf itself is left out where it can be,
// since a problem in fewer variables is far easier.
static StepList facts_at(Task *task, Interval interval, Scaled point, const Step *before_leaf) {
  Board *board = task->context->board;
  Terms *terms = &board->terms;
  Inequality gap = inequality_of(terms, before_leaf);
  StepList facts = {0}, of_leaf = {0};
  bool needs_leaf = false;
  for (uint32_t i = 0; i < task->facts.count; i++) {
    const Step *fact = task->facts.items[i];
    Comparison comparison = fact->comparison;
    Scaled value = comparison_difference(terms, comparison);
    Scaled function = calculus_abstract(terms, value, interval.leaf);
    StepList *list = function.term->has_bound ? &of_leaf : &facts;
    VEC_ADD(&board->scratch, *list, fact);
    if (!function.term->has_bound || !relation_side(comparison.relation))
      continue;
    Inequality known = inequality_of(terms, fact);
    Inequality moved = {term_scale(terms, q_small(relation_side(comparison.relation)),
                                   calculus_at(terms, function, point)),
                        known.strict || gap.strict, NULL};
    Scaled change = term_subtract(terms, moved.value, known.value);
    needs_leaf |= change.term != gap.value.term;
    if (change.term != gap.value.term || q_sign(change.scalar) != q_sign(gap.value.scalar))
      continue;
    moved.step =
        inequality_add_up(board, (Inequality[]){known, {change, gap.strict, gap.step}}, 2, &moved);
    if (moved.step)
      VEC_ADD(&board->scratch, facts, moved.step);
  }
  VEC_ADD(&board->scratch, of_leaf, before_leaf);
  for (uint32_t i = 0; needs_leaf && i < of_leaf.count; i++)
    VEC_ADD(&board->scratch, facts, of_leaf.items[i]);
  return facts;
}

// not forall v. not (... and part and ...)  ==>  the part holds at the witness
static const Step *part_at_witness(Board *board, const Step *denial, Literal part, Scaled witness) {
  Terms *terms = &board->terms;
  Literal literals[] = {literal_not(denial->literals[0]), calculus_at(terms, part, witness)};
  Step *choice = step_clause(&board->steps, RULE_WITNESS, literals, 2, NULL, 0);
  choice->detail = term_tuple(terms, literals, 1);
  Comparison fact = literal_comparison(literals[1]);
  return step_fact(&board->steps, RULE_RESOLUTION, &fact, (const Step *[]){denial, choice}, 2,
                   NULL);
}

// Adds the step that the condition holds throughout, and the negation of its formula.
static bool prove_throughout(Task *task, Interval interval, Condition condition, StepList *premises,
                             ScaledList *clause) {
  Board *board = task->context->board;
  Terms *terms = &board->terms;
  Literal sign =
      literal_of(terms, comparison_with_zero(terms, condition.value, condition.relation));
  if (sign.term == terms->truth)
    return literal_is_positive(sign);
  Scaled variable = calculus_variable(terms);
  Relation order = condition.closed ? REL_LE : REL_LT;
  Literal failure[] = {term_compare(terms, interval.low, order, variable),
                       term_compare(terms, variable, order, interval.high), literal_not(sign)};
  Literal body =
      literal_not(scaled(term_intern(terms, TERM_AND, NULL, failure, COUNT_OF(failure))));
  Literal formula = scaled(term_intern(terms, TERM_FORALL, NULL, (Scaled[]){variable, body}, 2));
  Scaled witness = scaled(
      term_intern(terms, TERM_WITNESS, NULL, (Scaled[]){formula, term_number(terms, Q_ZERO)}, 2));

  const Step *denial = cases_assume_literal(&board->steps, literal_not(formula)), *parts[3];
  for (size_t i = 0; i < COUNT_OF(parts); i++)
    parts[i] = part_at_witness(board, denial, failure[i], witness);
  StepList facts = facts_at(task, interval, witness, parts[interval.side > 0]);
  VEC_ADD(&board->scratch, facts, parts[interval.side < 0]);
  const Step *contradiction = task_refute(task, facts, parts[2]);
  if (!contradiction)
    return false;
  VEC_ADD(&board->scratch, *premises, cases_refute(&board->steps, denial, contradiction));
  VEC_ADD(&board->scratch, *clause, literal_not(formula));
  return true;
}

// a <= b, f is continuous from a to b, f' >= 0 between them  ==>  f(a) <= f(b); or all three
// strict. The result is f(anchor) - f(leaf) >= 0, or > 0 if `fall` is strict; `order` is as strict.
static const Step *prove_fall(Task *task, const Plan *plan, int side, const Step *order,
                              Inequality fall) {
  Board *board = task->context->board;
  Terms *terms = &board->terms;
  Scaled leaf = scaled(plan->leaf), rising = term_scale(terms, q_small(-side), plan->function);
  Interval interval = {plan->leaf, side, side > 0 ? plan->anchor : leaf,
                       side > 0 ? leaf : plan->anchor};
  Relation relation = relation_towards(1, fall.strict);
  Conditions conditions = {0};
  Scaled slope = calculus_derivative(terms, rising, &conditions);
  VEC_ADD(&board->scratch, conditions, (Condition){slope, relation, false});
  StepList premises = {0};
  ScaledList clause = {0};
  for (uint32_t i = 0; i < conditions.count; i++)
    if (!prove_throughout(task, interval, conditions.items[i], &premises, &clause))
      return NULL;
  Comparison conclusion = comparison_with_zero(terms, fall.value, relation);
  VEC_ADD(&board->scratch, clause,
          literal_not(term_compare(terms, interval.high, relation, interval.low)));
  VEC_ADD(&board->scratch, clause, literal_of(terms, conclusion));
  Step *theorem = step_clause(&board->steps, RULE_MONOTONE, clause.items, clause.count, NULL, 0);
  theorem->detail = term_tuple(
      terms, (Scaled[]){calculus_variable(terms), rising, interval.low, interval.high}, 4);
  Comparison ends = comparison_of(terms, interval.high, relation, interval.low);
  if (ends.relation != order->comparison.relation)
    order = step_fact(&board->steps, RULE_ORDER, &ends, &order, 1, NULL);
  VEC_ADD(&board->scratch, premises, order);
  VEC_ADD(&board->scratch, premises, theorem);
  return step_fact(&board->steps, RULE_RESOLUTION, &conclusion, premises.items, premises.count,
                   NULL);
}

// `start` is that the function is not positive at the anchor, and `order` puts the leaf on this
// side.
static const Step *refute_side(Task *task, const Plan *plan, Inequality start, int side,
                               const Step *order) {
  Board *board = task->context->board;
  Terms *terms = &board->terms;
  if (plan->sides[side > 0] == SIDE_EMPTY)
    return task_refute(task, task->facts, order);
  if (plan->sides[side > 0] == SIDE_OPEN)
    return task_refute(task, facts_with(task, task->facts, task->goal.step), order);
  Inequality goal = plan->form->inequality;
  Inequality fall = {term_scale(terms, Q_MINUS_ONE, term_add(terms, start.value, goal.value)),
                     !goal.strict && !start.strict, NULL};
  if (scaled_is_number(fall.value))
    return NULL;
  fall.step = prove_fall(task, plan, side, order, fall);
  return fall.step ? inequality_add_up(board, (Inequality[]){goal, start, fall}, 3, NULL) : NULL;
}

static bool prove_start(Task *task, const Plan *plan, Inequality *start) {
  Terms *terms = task->context->terms;
  *start =
      (Inequality){term_scale(terms, Q_MINUS_ONE, calculus_at(terms, plan->function, plan->anchor)),
                   plan->has_room && !plan->form->inequality.strict, NULL};
  if (scaled_is_number(start->value))
    return q_sign(start->value.scalar) >= start->strict;
  start->step =
      task_prove(task, task->facts,
                 comparison_with_zero(terms, start->value, relation_towards(1, start->strict)));
  return start->step != NULL;
}

// The leaf is beyond the anchor on one side, or else on the other, which gets the anchor itself.
// Where the function must fall strictly, the facts have to exclude the anchor.
const Step *plan_refute(Task *task, const Plan *plan) {
  Steps *steps = &task->context->board->steps;
  Terms *terms = steps->terms;
  Inequality start;
  if (!prove_start(task, plan, &start) || !form_derive(task, plan->form))
    return NULL;
  int side = plan->sides[0] == SIDE_EMPTY ? -1 : 1;
  Comparison beyond =
      comparison_of(terms, scaled(plan->leaf), relation_towards(side, true), plan->anchor);
  const Step *order = cases_assume(steps, beyond),
             *contradiction = refute_side(task, plan, start, side, order);
  if (!contradiction)
    return NULL;
  order = cases_refute(steps, order, contradiction);
  if (step_is_contradiction(order))
    return order;
  if (!plan->form->inequality.strict && !start.strict) {
    beyond.relation = relation_times(beyond.relation, -1);
    order = task_prove(task, facts_with(task, task->facts, order), beyond);
  }
  return order ? refute_side(task, plan, start, -side, order) : NULL;
}
