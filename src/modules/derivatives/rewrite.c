// Takes leaves out of the facts where the case says what they are, so that the leaves that remain
// are independent: an absolute value whose argument has a sign, and a leaf that an equation
// defines.
#include "modules/derivatives/derivatives.h"

static Scaled difference_of(Terms *terms, const Step *fact) {
  Comparison comparison = fact->comparison;
  return term_subtract(terms, scaled(comparison.left),
                       (Scaled){comparison.scalar, comparison.right});
}

// A fact that cannot be carried over is dropped.
static void replace(Task *task, StepList *facts, const Term *leaf, Scaled value,
                    const Step *reason) {
  Terms *terms = task->context->terms;
  StepList kept = {0};
  for (uint32_t i = 0; i < facts->count; i++) {
    const Step *fact = facts->items[i];
    Scaled function = calculus_abstract(terms, difference_of(terms, fact), leaf);
    if (function.term->has_bound)
      fact = task_prove(task, (StepList){(const Step *[]){reason, fact}, 2, 2},
                        comparison_with_zero(terms, calculus_at(terms, function, value),
                                             fact->comparison.relation));
    if (fact && samples_add_leaves(&task->samples, fact->comparison))
      VEC_ADD(terms->scratch, kept, fact);
  }
  *facts = kept;
}

static void replace_absolute(Task *task, StepList *facts, const Term *leaf) {
  Board *board = task->context->board;
  const Term *argument = leaf->args[0].term;
  int side = relation_side(board_sign(board, argument));
  if (!side)
    return;
  const Step *sign = board_derive_sign(board, argument);
  replace(task, facts, leaf, (Scaled){q_small(side), argument}, sign);
  if (samples_add_leaves(&task->samples, sign->comparison))
    VEC_ADD(&board->scratch, *facts, sign);
}

static void replace_defined(Task *task, StepList *facts, const Term *leaf) {
  Terms *terms = task->context->terms;
  for (uint32_t i = 0; i < facts->count; i++) {
    const Step *fact = facts->items[i];
    if (fact->comparison.relation != REL_EQ)
      continue;
    Scaled function = calculus_abstract(terms, difference_of(terms, fact), leaf);
    Scaled slope = calculus_derivative(terms, function, &(Conditions){0});
    if (!scaled_is_number(slope) || q_is_zero(slope.scalar))
      continue;
    Scaled value =
        term_subtract(terms, calculus_variable(terms),
                      term_scale(terms, q_inverse(terms->scratch, slope.scalar), function));
    if (!value.term->has_bound) {
      replace(task, facts, leaf, value, fact);
      return;
    }
  }
}

// The list of leaves may grow meanwhile, by those of an absolute value's argument.
void task_rewrite(Task *task, StepList *facts) {
  for (uint32_t i = 0; i < task->samples.leaf_count; i++) {
    const Term *leaf = task->samples.leaves[i];
    (leaf->op == TERM_ABS ? replace_absolute : replace_defined)(task, facts, leaf);
  }
}
