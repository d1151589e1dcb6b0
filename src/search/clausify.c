#include "search/clausify.h"

#include "term/clausal.h"

typedef VEC(const Clause *) Opening;

static void add_goal(Board *board, Clausifier *clausifier, const Clause *clause) {
  if (clause->count > 1)
    TRAIL_PUSH(&board->branch, clausifier->goals, clause);
}

void clausify_hypothesis(Board *board, Clausifier *clausifier, Literal formula, uint32_t number) {
  ScaledList conjuncts = formula_conjuncts(&board->terms, formula);
  for (uint32_t i = 0; i < conjuncts.count; i++) {
    ScaledList literals = formula_disjuncts(&board->terms, conjuncts.items[i]);
    Clause *clause = board_clause(board, RULE_HYPOTHESIS, literals.items, literals.count);
    if (clause) {
      clause->step->index = number;
      add_goal(board, clausifier, clause);
    }
  }
}

// Adds: if `given` holds, then one of the literals does.
static Clause *add_implied(Board *board, Opening *opening, Rule rule, Literal given,
                           ScaledList literals) {
  VEC_ADD(&board->scratch, literals, literal_not(given));
  Clause *clause = board_clause(board, rule, literals.items, literals.count);
  if (clause && clause->count > 2)
    VEC_ADD(&board->kept, *opening, clause);
  return clause;
}

static void add_either(Board *board, Opening *opening, Literal given, Literal a, Literal b) {
  add_implied(board, opening, RULE_TAUTOLOGY, given, (ScaledList){(Literal[3]){a, b}, 2, 3});
}

static void open_conjunction(Board *board, Opening *opening, Literal given) {
  ScaledList conjuncts = formula_conjuncts(&board->terms, given);
  for (uint32_t i = 0; i < conjuncts.count; i++)
    add_implied(board, opening, RULE_TAUTOLOGY, given,
                formula_disjuncts(&board->terms, conjuncts.items[i]));
}

// not forall x. P(x)  ==>  not P(w), for the witness w of that very formula
static void skolemize(Board *board, Opening *opening, Literal given) {
  Terms *terms = &board->terms;
  const Term *formula = given.term;
  uint32_t count = formula->count - 1;
  Scaled *witnesses = ARENA_ARRAY(terms->scratch, Scaled, count);
  for (uint32_t i = 0; i < count; i++) {
    Scaled args[] = {scaled(formula), term_number(terms, q_from_int(terms->scratch, i))};
    witnesses[i] = scaled(term_intern(terms, TERM_WITNESS, NULL, args, 2));
  }
  Literal body = term_substitute(terms, formula->args[count], formula->args, witnesses, count);
  ScaledList conjuncts = formula_conjuncts(terms, literal_not(body));
  for (uint32_t i = 0; i < conjuncts.count; i++) {
    Clause *clause = add_implied(board, opening, RULE_WITNESS, given,
                                 formula_disjuncts(terms, conjuncts.items[i]));
    if (clause)
      clause->step->detail = term_tuple(terms, (Scaled[]){scaled(formula)}, 1);
  }
}

static const Opening *open_formula(Board *board, Literal given) {
  Opening *opening = ARENA_NEW(&board->kept, Opening);
  const Scaled *args = given.term->args;
  bool positive = literal_is_positive(given);
  board->generation = board_atom(board, given.term)->generation;
  if (given.term->op == TERM_AND) {
    open_conjunction(board, opening, given);
  } else if (given.term->op == TERM_IFF) {
    add_either(board, opening, given, literal_not(args[0]), literal_signed(args[1], positive));
    add_either(board, opening, given, args[0], literal_signed(args[1], !positive));
  } else if (given.term->op == TERM_ITE) {
    add_either(board, opening, given, literal_not(args[0]), literal_signed(args[1], positive));
    add_either(board, opening, given, args[0], literal_signed(args[2], positive));
  } else if (!positive) {
    skolemize(board, opening, given);
  }
  board->generation = 0;
  return opening;
}

static void add_choices(Context *context, const Term *choice) {
  for (int branch = 1; branch <= 2; branch++) {
    Literal literals[] = {
        literal_signed(choice->args[0], branch == 2),
        term_compare(context->terms, scaled(choice), REL_EQ, choice->args[branch])};
    Clause *clause = board_clause(context->board, RULE_CHOICE, literals, 2);
    if (clause)
      clause->step->detail = term_tuple(context->terms, (Scaled[]){scaled(choice)}, 1);
    context_add_cases(context, clause);
  }
}

void clausify_pending(Context *context, Clausifier *clausifier) {
  const uint32_t connectives =
      OP_BIT(TERM_AND) | OP_BIT(TERM_IFF) | OP_BIT(TERM_ITE) | OP_BIT(TERM_FORALL);
  Board *board = context->board;
  if (!(board->ops & connectives))
    return;
  FOR_NEW (i, board, scope, clausifier->next_name, board->names.count)
    if (board->names.items[i]->term->op == TERM_ITE)
      add_choices(context, board->names.items[i]->term);
  FOR_NEW (i, board, branch, clausifier->next_assignment, board->assignments.count) {
    Literal literal = board->assignments.items[i].literal;
    if (!(connectives & OP_BIT(literal.term->op)))
      continue;
    const Opening **opening = PAGED_AT(board->heap, clausifier->openings, const Opening *,
                                       2 * literal.term->id + literal_is_positive(literal));
    if (!*opening)
      TRAIL_SET(&board->scope, *opening, open_formula(board, literal));
    for (uint32_t k = 0; k < (*opening)->count; k++)
      add_goal(board, clausifier, (*opening)->items[k]);
  }
}
