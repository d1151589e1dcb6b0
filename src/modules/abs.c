// The absolute value module (paper, section 6.5): the sign cases, and the triangle inequalities.
#include "modules/support/changes.h"
#include "modules/support/lemma.h"
#include "modules/support/parts.h"

enum { MAX_LOWER_BOUNDS = 8 }; // a sum of n has n of them, each of size n

typedef struct {
  uint32_t next_name, next_product;
  Changes changes;
} Absolutes;

static void propagate(Context *context, void *state) {
  Absolutes *module = state;
  Board *board = context->board;
  FOR_NEW (i, board, scope, module->next_name, board->names.count) {
    const Term *term = board->names.items[i]->term;
    if (term->op != TERM_ABS)
      continue;
    Scaled argument = term->args[0], opposite = term_scale(context->terms, Q_MINUS_ONE, argument);
    lemma_add1(context, LEMMA_ABS_NONNEGATIVE, argument);
    lemma_add1(context, LEMMA_ABS_ABOVE, argument);
    lemma_add1(context, LEMMA_ABS_ABOVE, opposite);
    lemma_add1(context, LEMMA_ABS_OF_NONNEGATIVE, opposite);
    context_add_cases(context, lemma_add1(context, LEMMA_ABS_OF_NONNEGATIVE, argument));
  }
}

// The magnitude of a summand, if it needs no new term: its abs is named, or its sign is known.
static bool magnitude_of(Board *board, Scaled summand, Scaled *magnitude) {
  Relation sign = board_scaled_sign(board, summand);
  *magnitude = term_apply1(&board->terms, TERM_ABS, summand);
  if (board_named(board, magnitude->term)->term)
    return true;
  *magnitude =
      term_scale(&board->terms, relation_implies(sign, REL_GE) ? Q_ONE : Q_MINUS_ONE, summand);
  return relation_implies(sign, REL_GE) || relation_implies(sign, REL_LE);
}

// |a + b + ...| <= |a| + |b| + ...    and    |a| <= |a + b + ...| + |b| + ...
// Each is an instance of `x <= y, -x <= y => |x| <= y`, whose premises are then linear facts.
static void add_triangles(Context *context, const Term *whole) {
  Terms *terms = context->terms;
  const Term *sum = whole->args[0].term;
  Relation sign = board_sign(context->board, sum);
  if (sum->op != TERM_SUM || relation_implies(sign, REL_GE) || relation_implies(sign, REL_LE))
    return;
  Scaled *magnitudes = ARENA_ARRAY(terms->scratch, Scaled, sum->count);
  for (uint32_t i = 0; i < sum->count; i++)
    if (!magnitude_of(context->board, sum->args[i], &magnitudes[i]))
      return;
  Scaled total = term_sum(terms, magnitudes, sum->count);
  if (!context_first_time(context, LEMMA_ABS_AT_MOST, scaled(sum), total))
    return;
  lemma_add2(context, LEMMA_ABS_AT_MOST, scaled(sum), total);
  for (uint32_t i = 0; i < sum->count && sum->count <= MAX_LOWER_BOUNDS; i++)
    if (magnitudes[i].term->op == TERM_ABS && magnitudes[i].term != sum->args[i].term)
      lemma_add2(context, LEMMA_ABS_AT_MOST, sum->args[i],
                 term_add(terms, scaled(whole), term_subtract(terms, total, magnitudes[i])));
}

// A summand gets a sign or an abs of its own two levels below the abs of its sum.
static void deduce(Context *context, void *state) {
  Changed changed = changes_take(context->board, &((Absolutes *)state)->changes, 2);
  for (uint32_t i = 0; i < changed.count; i++)
    if (changed.items[i]->term->op == TERM_ABS)
      add_triangles(context, changed.items[i]->term);
}

// |a*b| = |a| * |b|, one factor at a time.
static void explore(Context *context, void *state) {
  Absolutes *module = state;
  Board *board = context->board;
  Terms *terms = context->terms;
  if (context->effort.new_terms < 1)
    return;
  FOR_NEW (i, board, scope, module->next_product, board->names.count) {
    const Term *term = board->names.items[i]->term;
    const Term *product = term->op == TERM_ABS ? term->args[0].term : term;
    if (term->op != TERM_ABS || product->op != TERM_PRODUCT || product->count < 2)
      continue;
    Scaled first = factor_at(terms, product, 0);
    lemma_add2(context, LEMMA_ABS_OF_PRODUCT, first, factors_except(terms, product, 0));
  }
}

const Module ABS_MODULE = {
    .kind = MODULE_ABS,
    .wakes_on = OP_BIT(TERM_ABS),
    .state_size = sizeof(Absolutes),
    .passes = {propagate, deduce, explore},
};
