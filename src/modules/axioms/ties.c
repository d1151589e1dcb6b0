#include "modules/axioms/ties.h"

#include "proof/cases.h"

static Comparison with_relation(Comparison comparison, Relation relation) {
  comparison.relation = relation;
  return comparison;
}

// Whether the values are those of one function, and equal if the arguments are.
static bool is_congruence(Terms *terms, Comparison arguments, Comparison values) {
  const Term *a = values.left, *b = values.right;
  if (a->op != TERM_APPLY || a->symbol != b->symbol || !q_is_one(values.scalar))
    return false;
  Literal equal = literal_of(terms, with_relation(arguments, REL_EQ));
  for (uint32_t i = 0; i < a->count; i++)
    if (!scaled_equal(a->args[i], b->args[i]) &&
        (a->args[i].term->sort == SORT_BOOL ||
         !scaled_equal(term_compare(terms, a->args[i], REL_EQ, b->args[i]), equal)))
      return false;
  return true;
}

void ties_note(Board *board, Ties *ties, const Term *axiom, const Step *instance) {
  Tie tie = {.instance = instance, .axiom = axiom};
  for (uint32_t i = 0; i < instance->literal_count && instance->literal_count == 3; i++) {
    Literal literal = instance->literals[i];
    if (literal.term->op == TERM_LESS || literal.term->op == TERM_GREATER)
      *(literal_is_positive(literal) ? &tie.of_values : &tie.of_arguments) = literal;
  }
  if (tie.of_arguments.term && tie.of_values.term &&
      is_congruence(&board->terms, literal_comparison(tie.of_arguments),
                    literal_comparison(tie.of_values)))
    TRAIL_PUSH(&board->scope, *ties, tie);
}

static Comparison weak_premise(const Tie *tie) {
  Comparison arguments = literal_comparison(tie->of_arguments);
  return with_relation(arguments, relation_times(arguments.relation, -1));
}

static Comparison weak_conclusion(const Tie *tie) {
  Comparison values = literal_comparison(tie->of_values);
  return with_relation(values, values.relation | REL_EQ);
}

static const Step *congruence_step(Board *board, Comparison arguments, Comparison values) {
  Terms *terms = &board->terms;
  Literal literals[] = {literal_not(literal_of(terms, arguments)), literal_of(terms, values)};
  Step *step = step_clause(&board->steps, RULE_CONGRUENCE, literals, 2, NULL, 0);
  step->detail = term_tuple(terms, (Scaled[]){scaled(values.left), scaled(values.right)}, 2);
  return step;
}

// If f(s) > f(t), then s >= t by the instance. So s = t, and f(s) = f(t).
static const Step *derive(Board *board, const Tie *tie) {
  Steps *steps = &board->steps;
  Comparison arguments = literal_comparison(tie->of_arguments);
  Comparison not_strict = literal_comparison(literal_not(tie->of_values));
  Comparison same_arguments = with_relation(arguments, REL_EQ);
  Comparison same_values = with_relation(not_strict, REL_EQ);
  const Step *axiom = board->assignments.items[board_atom(board, tie->axiom)->assignment].step;
  const Step *known = board_derive(board, weak_premise(tie));

  const Step *reversed = cases_assume(steps, comparison_not(weak_conclusion(tie)));
  const Step *step = step_fact(steps, RULE_ORDER, &not_strict, &reversed, 1, NULL);
  step = step_fact(steps, RULE_RESOLUTION, &arguments, (const Step *[]){step, axiom, tie->instance},
                   3, NULL);
  step = step_fact(steps, RULE_ORDER, &same_arguments, (const Step *[]){step, known}, 2, NULL);
  const Step *congruence = congruence_step(board, same_arguments, same_values);
  step =
      step_fact(steps, RULE_RESOLUTION, &same_values, (const Step *[]){step, congruence}, 2, NULL);
  step = step_fact(steps, RULE_ORDER, NULL, (const Step *[]){step, reversed}, 2, NULL);
  return cases_refute(steps, reversed, step);
}

void ties_deduce(Board *board, const Ties *ties) {
  for (uint32_t i = 0; i < ties->count && !board->conflict; i++) {
    const Tie *tie = &ties->items[i];
    board_spend(board, 1);
    if (!board_value(board, tie->of_arguments) && board_value(board, scaled(tie->axiom)) > 0 &&
        board_implies(board, weak_premise(tie)) && !board_implies(board, weak_conclusion(tie)))
      board_assert(board, derive(board, tie), ORIGIN_OTHER);
  }
}
