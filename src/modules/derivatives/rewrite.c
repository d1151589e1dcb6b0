// Takes leaves out of the facts where the case says what they are, so that the leaves that remain
// are independent: an absolute value whose argument has a sign, and a leaf that an equation
// defines.
#include "modules/derivatives/derivatives.h"

// A fact that cannot be carried over is dropped.
static void replace(Task *task, StepList *facts, const Term *leaf, Scaled value,
                    const Step *reason) {
  Terms *terms = task->context->terms;
  StepList kept = {0};
  for (uint32_t i = 0; i < facts->count; i++) {
    const Step *fact = facts->items[i];
    Scaled function =
        calculus_abstract(terms, comparison_difference(terms, fact->comparison), leaf);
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

// The value that an equation gives a term that occurs in it just once, as a summand; or a null
// term.
static Scaled value_in(Terms *terms, const Step *equation, const Term *term, const Term *leaf) {
  Scaled zero = comparison_difference(terms, equation->comparison);
  for (uint32_t i = 0; zero.term->op == TERM_SUM && i < zero.term->count; i++) {
    Scaled summand = zero.term->args[i];
    if (summand.term != term)
      continue;
    Scaled value = term_subtract(terms, scaled(term),
                                 (Scaled){q_inverse(terms->scratch, summand.scalar), zero.term});
    return calculus_abstract(terms, value, leaf).term->has_bound ? (Scaled){0} : value;
  }
  return (Scaled){0};
}

// x = u; or x^2 = u, where x has a sign.
static bool replace_defined(Task *task, StepList *facts, const Term *leaf, bool by_root) {
  Board *board = task->context->board;
  Terms *terms = &board->terms;
  int side = relation_side(board_sign(board, leaf));
  for (uint32_t i = 0; i < facts->count && (side || !by_root); i++) {
    const Step *fact = facts->items[i];
    if (fact->comparison.relation != REL_EQ)
      continue;
    Scaled value = value_in(
        terms, fact, by_root ? term_multiply(terms, scaled(leaf), scaled(leaf)).term : leaf, leaf);
    if (value.term && by_root) {
      value = term_scale(
          terms, q_small(side),
          term_power(terms, value, term_number(terms, q_fraction(terms->scratch, 1, 2))));
      fact =
          task_prove(task, (StepList){(const Step *[]){fact, board_derive_sign(board, leaf)}, 2, 2},
                     comparison_of(terms, scaled(leaf), REL_EQ, value));
    }
    if (value.term && fact) {
      facts->items[i] = facts->items[--facts->count];
      replace(task, facts, leaf, value, fact);
      return true;
    }
  }
  return false;
}

// The list of leaves may grow meanwhile, by those of an absolute value's argument.
bool task_rewrite(Task *task, StepList *facts) {
  bool replaced = false;
  for (uint32_t i = 0; i < task->samples.leaf_count; i++) {
    const Term *leaf = task->samples.leaves[i];
    if (leaf->op == TERM_ABS)
      replace_absolute(task, facts, leaf);
    else
      replaced |= replace_defined(task, facts, leaf, false);
  }
  // What stands for a root is likely to have been introduced after what it is the root of.
  const Samples *samples = &task->samples;
  for (uint32_t rank = 0; rank < samples->leaf_count; rank++) {
    for (uint32_t i = 0; i < samples->leaf_count; i++) {
      uint32_t newer = 0;
      for (uint32_t k = 0; k < samples->leaf_count; k++)
        newer += samples->leaves[k]->id > samples->leaves[i]->id;
      replaced |= newer == rank && replace_defined(task, facts, samples->leaves[i], true);
    }
  }
  return replaced;
}
