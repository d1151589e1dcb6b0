// A backtracking search. Each step solves one equation between a pattern and a closed term, and
// goes on with the rest; a variable keeps its value only while that call lasts.
#include "modules/axioms/match.h"

#include "modules/axioms/values.h"
#include "term/polynomial.h"

enum {
  MAX_SPLIT = 8,
  MAX_GUARD_VALUES = 8,
  STEPS_PER_INSTANCE = 50,
  MAX_TRIGGERS = 32,
  MAX_MONOMIALS = 32
};

// Each equation solved on the way to a match holds a few frames of the stack.
enum { MAX_EQUATIONS = 1000 };

typedef struct {
  Context *context;
  const Axiom *axiom;
  const AxiomClause *clause;
  bool guesses;
  MatchFound *found;
  void *owner;
  uint64_t steps_left, found_count;
  uint32_t equations;
  // The variables that have values so far, in the order in which they got them.
  uint64_t bound;
  uint32_t count, generation;
  Scaled variables[AXIOM_MAX_VARIABLES], values[AXIOM_MAX_VARIABLES];
  const Term *matched[MAX_TRIGGERS]; // the application that each trigger was solved against
} Matcher;

// What is still to be solved; after the last equation comes the trigger `next_trigger`.
typedef struct Equation {
  Scaled pattern, target;
  const struct Equation *rest;
} Equation;

static void solve(Matcher *matcher, const Equation *equations, uint32_t next_trigger);
static void try_triggers(Matcher *matcher, uint32_t first);

static Scaled substituted(Matcher *matcher, Scaled pattern) {
  if (!matcher->count)
    return pattern;
  return term_substitute(matcher->context->terms, pattern, matcher->variables, matcher->values,
                         matcher->count);
}

static uint64_t bit_of(const Matcher *matcher, const Term *variable) {
  uint32_t place = 0;
  while (place < matcher->axiom->variable_count &&
         matcher->axiom->formula->args[place].term != variable)
    place++;
  return UINT64_C(1) << place;
}

static void bind_and_solve(Matcher *matcher, const Term *variable, Scaled value,
                           const Equation *rest, uint32_t next_trigger) {
  if (variable->sort == SORT_INT && !scaled_is_integer(value))
    return;
  uint64_t bit = bit_of(matcher, variable);
  matcher->variables[matcher->count] = scaled(variable);
  matcher->values[matcher->count++] = value;
  matcher->bound |= bit;
  solve(matcher, rest, next_trigger);
  matcher->bound &= ~bit;
  matcher->count--;
}

// The summands or the powers of factors of a term, times `scalar` in all, sorted into those that
// have variables and those that have none.
static void take_apart(Terms *terms, TermOp op, Scaled whole, ScaledList *open,
                       ScaledList *closed) {
  if (op == TERM_PRODUCT)
    VEC_ADD(terms->scratch, *closed, term_number(terms, whole.scalar));
  for (uint32_t i = 0; i < (whole.term->op == op ? whole.term->count : 1); i++) {
    Scaled part = whole.term->op == op ? whole.term->args[i] : scaled(whole.term);
    part = op == TERM_SUM ? term_scale(terms, whole.scalar, part)
                          : term_power(terms, scaled(part.term), term_number(terms, part.scalar));
    ScaledList *list = part.term->has_bound ? open : closed;
    VEC_ADD(terms->scratch, *list, part);
  }
}

// target / divisor, if every factor of the divisor is there to be cancelled.
static bool divide_exactly(Terms *terms, Scaled target, Scaled divisor, Scaled *quotient) {
  ScaledList factors = {0};
  Scaled whole = scaled(target.term), part = scaled(divisor.term);
  for (uint32_t i = 0; i < (whole.term->op == TERM_PRODUCT ? whole.term->count : 1); i++) {
    Scaled factor = whole.term->op == TERM_PRODUCT ? whole.term->args[i] : whole;
    for (uint32_t k = 0; k < (part.term->op == TERM_PRODUCT ? part.term->count : 1); k++) {
      Scaled other = part.term->op == TERM_PRODUCT ? part.term->args[k] : part;
      if (other.term == factor.term)
        factor.scalar = q_sub(terms->scratch, factor.scalar, other.scalar);
    }
    if (q_sign(factor.scalar) > 0)
      VEC_ADD(terms->scratch, factors,
              term_power(terms, scaled(factor.term), term_number(terms, factor.scalar)));
  }
  *quotient = term_scale(terms, q_div(terms->scratch, target.scalar, divisor.scalar),
                         term_product(terms, factors.items, factors.count));
  return scaled_equal(term_multiply(terms, *quotient, divisor), target);
}

// t^n = target, for a target whose exponents n divides.
static void solve_power(Matcher *matcher, Equation equation, uint32_t next_trigger) {
  Terms *terms = matcher->context->terms;
  Scaled power = equation.pattern.term->args[0], root = scaled(terms->one);
  const Term *target = equation.target.term;
  if (!q_exact_root(terms->scratch,
                    q_div(terms->scratch, equation.target.scalar, equation.pattern.scalar),
                    power.scalar, &root.scalar) ||
      (target->op != TERM_PRODUCT && target->op != TERM_ONE))
    return;
  for (uint32_t i = 0; i < target->count; i++) {
    Q exponent = q_div(terms->scratch, target->args[i].scalar, power.scalar);
    if (!q_is_integer(exponent))
      return;
    root = term_multiply(
        terms, root, term_power(terms, scaled(target->args[i].term), term_number(terms, exponent)));
  }
  solve(matcher, &(Equation){scaled(power.term), root, equation.rest}, next_trigger);
}

// Such a variable gets better values from that trigger.
static bool is_argument_of_trigger(const Matcher *matcher, const Term *variable) {
  for (uint32_t i = 0; i < matcher->clause->triggers.count; i++)
    for (uint32_t k = 0; k < matcher->clause->triggers.items[i].term->count; k++)
      if (matcher->clause->triggers.items[i].term->args[k].term == variable)
        return true;
  return false;
}

// a*v + b = target, once the pattern is multiplied out, for its one variable v. The value is a
// quotient, as for the weight in a convex combination of two known points.
static void solve_linear(Matcher *matcher, Equation equation, uint32_t next_trigger) {
  Terms *terms = matcher->context->terms;
  Ring ring = ring_make(terms, MAX_MONOMIALS);
  Poly difference = poly_of(&ring, term_subtract(terms, equation.target, equation.pattern));
  uint32_t open = 0, unknown = 0;
  for (uint32_t i = 0; i < ring.variable_count; i++) {
    open += ring.variables[i]->has_bound;
    unknown = ring.variables[i]->has_bound ? i : unknown;
  }
  if (ring.overflowed || open != 1 || !term_is_variable(ring.variables[unknown]) ||
      poly_degree_in(difference, unknown) != 1 ||
      is_argument_of_trigger(matcher, ring.variables[unknown]))
    return;
  Poly below = poly_scale(&ring, Q_MINUS_ONE, poly_coefficient(&ring, difference, unknown, 1));
  Poly above = poly_coefficient(&ring, difference, unknown, 0), exact;
  bool divides = poly_divide(&ring, above, below, &exact).count == 0;
  Scaled value = divides ? poly_term(&ring, exact)
                         : term_quotient(terms, poly_term(&ring, above), poly_term(&ring, below));
  bind_and_solve(matcher, ring.variables[unknown], value, equation.rest, next_trigger);
}

// One open part is what is left of the target. Of several, the first tries each part of the target.
static void solve_combination(Matcher *matcher, Equation equation, uint32_t next_trigger) {
  Terms *terms = matcher->context->terms;
  TermOp op = equation.pattern.term->op;
  ScaledList open = {0}, closed = {0}, pieces = {0};
  take_apart(terms, op, equation.pattern, &open, &closed);
  Scaled left = equation.target;
  if (op == TERM_SUM)
    left = term_subtract(terms, left, term_sum(terms, closed.items, closed.count));
  else if (!divide_exactly(terms, left, term_product(terms, closed.items, closed.count), &left))
    return;
  if (open.count == 1) {
    solve(matcher, &(Equation){open.items[0], left, equation.rest}, next_trigger);
    return;
  }
  if (open.count == 0 || left.term->op != op || left.term->count > MAX_SPLIT)
    return;
  take_apart(terms, op, left, &pieces, &pieces);
  for (uint32_t i = 0; i < pieces.count; i++)
    if (!scaled_equal(pieces.items[i], scaled(terms->one)))
      solve(matcher, &(Equation){open.items[0], pieces.items[i], &equation}, next_trigger);
}

static void solve_arguments(Matcher *matcher, const Term *pattern, const Term *target,
                            const Equation *rest, uint32_t next_trigger) {
  Terms *terms = matcher->context->terms;
  if (pattern->op != target->op || pattern->symbol != target->symbol ||
      pattern->count != target->count || pattern->op == TERM_FORALL)
    return;
  Equation *equations = ARENA_ARRAY(terms->scratch, Equation, pattern->count);
  for (uint32_t i = 0; i < pattern->count; i++)
    equations[i] = (Equation){pattern->args[i], target->args[i],
                              i + 1 < pattern->count ? &equations[i + 1] : rest};
  solve(matcher, equations, next_trigger);
  if (pattern->op == TERM_ABS) {
    equations[0].target = term_scale(terms, Q_MINUS_ONE, equations[0].target);
    solve(matcher, equations, next_trigger);
  }
}

static void solve_as_written(Matcher *matcher, Equation equation, uint32_t next_trigger) {
  const Term *pattern = equation.pattern.term;
  if (pattern->op == TERM_PRODUCT && pattern->count == 1)
    solve_power(matcher, equation, next_trigger);
  else if (pattern->op == TERM_SUM || pattern->op == TERM_PRODUCT)
    solve_combination(matcher, equation, next_trigger);
  else if (q_equal(equation.pattern.scalar, equation.target.scalar))
    solve_arguments(matcher, pattern, equation.target.term, equation.rest, next_trigger);
}

// Tries the terms that the board knows to be multiples of the target in its place.
static void solve_with_equals(Matcher *matcher, Equation equation, uint32_t next_trigger) {
  Board *board = matcher->context->board;
  Scaled target = equation.target;
  for (const Pair *pair = board_named(board, target.term)->pairs; pair;
       pair = pair_next(pair, target.term)) {
    board_spend(board, 1);
    for (uint32_t i = 0; pair->cone && i < pair->cone->count; i++) {
      Comparison known = pair->cone->facts[i]->step->comparison;
      const Term *other = pair_other(pair, target.term);
      if (known.relation != REL_EQ || other->op != equation.pattern.term->op)
        continue;
      Q scalar =
          (other == pair->right ? q_mul : q_div)(&board->scratch, target.scalar, known.scalar);
      equation.target = (Scaled){scalar, other};
      solve_as_written(matcher, equation, next_trigger);
    }
  }
}

// An equation with no variables left is let through: whether the instance is near enough to the
// problem's terms is judged at the end, modulo the known equalities.
static void solve_first(Matcher *matcher, const Equation *equations, uint32_t next_trigger) {
  Terms *terms = matcher->context->terms;
  Equation equation = {substituted(matcher, equations->pattern), equations->target,
                       equations->rest};
  const Term *pattern = equation.pattern.term;
  if (!pattern->has_bound) {
    solve(matcher, equation.rest, next_trigger);
  } else if (term_is_variable(pattern)) {
    Scaled value =
        term_scale(terms, q_inverse(terms->scratch, equation.pattern.scalar), equation.target);
    bind_and_solve(matcher, pattern, value, equation.rest, next_trigger);
  } else if (pattern->sort != SORT_BOOL) {
    uint64_t found = matcher->found_count;
    solve_as_written(matcher, equation, next_trigger);
    solve_with_equals(matcher, equation, next_trigger);
    if (matcher->context->effort.new_terms >= 1 && matcher->found_count == found &&
        (pattern->op == TERM_SUM || pattern->op == TERM_PRODUCT))
      solve_linear(matcher, equation, next_trigger);
  }
}

static void solve(Matcher *matcher, const Equation *equations, uint32_t next_trigger) {
  if (!matcher->steps_left || matcher->equations == MAX_EQUATIONS)
    return;
  matcher->steps_left--;
  board_spend(matcher->context->board, 5);
  matcher->equations++;
  if (equations)
    solve_first(matcher, equations, next_trigger);
  else
    try_triggers(matcher, next_trigger);
  matcher->equations--;
}

static void try_application(Matcher *matcher, uint32_t trigger, const Named *named) {
  Arena *scratch = matcher->context->terms->scratch;
  uint32_t generation = matcher->generation;
  if (named->generation > matcher->context->effort.generation)
    return;
  ArenaMark mark = arena_mark(scratch);
  matcher->generation = named->generation > generation ? named->generation : generation;
  matcher->matched[trigger] = named->term;
  solve_arguments(matcher, matcher->clause->triggers.items[trigger].term, named->term, NULL,
                  trigger + 1);
  matcher->matched[trigger] = NULL;
  matcher->generation = generation;
  arena_release(scratch, mark);
}

// In a large family, only the applications to terms that the board compares with a value so far.
static void try_neighbours(Matcher *matcher, uint32_t trigger) {
  Board *board = matcher->context->board;
  for (uint32_t i = 0; i < matcher->count; i++) {
    const Term *value = matcher->values[i].term;
    for (const Pair *pair = board_named(board, value)->pairs; pair; pair = pair_next(pair, value)) {
      for (const Use *use = board_named(board, pair_other(pair, value))->uses;
           use && matcher->steps_left; use = use->next) {
        board_spend(board, 2);
        try_application(matcher, trigger, board_named(board, use->parent));
      }
    }
  }
}

// The values at which the guards that are linear in the variable, and in it alone, change truth.
static ScaledList guard_values(Matcher *matcher, const Term *variable) {
  Terms *terms = matcher->context->terms;
  ScaledList values = {0};
  for (uint32_t i = 0; i < matcher->clause->guards.count && values.count < MAX_GUARD_VALUES; i++) {
    Pattern guard = matcher->clause->guards.items[i];
    if ((guard.variables & ~matcher->bound) != bit_of(matcher, variable))
      continue;
    Scaled left = substituted(matcher, guard.term->args[0]);
    values_add_zero(terms, &values, variable,
                    term_subtract(terms, left, substituted(matcher, guard.term->args[1])));
  }
  return values;
}

static void try_guards(Matcher *matcher, uint64_t unbound) {
  Terms *terms = matcher->context->terms;
  ScaledList values = {0};
  const Term *variable = NULL;
  for (uint64_t left = unbound; left && !values.count; left &= left - 1) {
    variable = matcher->axiom->formula->args[__builtin_ctzll(left)].term;
    values = guard_values(matcher, variable);
  }
  if (variable->sort == SORT_BOOL) {
    VEC_ADD(terms->scratch, values, scaled(terms->truth));
    VEC_ADD(terms->scratch, values, literal_not(scaled(terms->truth)));
  } else if (!values.count) {
    VEC_ADD(terms->scratch, values, term_number(terms, Q_ZERO));
  }
  if (matcher->guesses && variable->sort != SORT_BOOL)
    values_add_guesses(matcher->context, &values, variable->sort);
  for (uint32_t i = 0; i < values.count; i++)
    bind_and_solve(matcher, variable, values.items[i], NULL, matcher->clause->triggers.count);
}

// A variable that is not in the clause may have any value.
static void finish(Matcher *matcher) {
  Terms *terms = matcher->context->terms;
  const Axiom *axiom = matcher->axiom;
  Scaled *values = ARENA_ARRAY(terms->scratch, Scaled, axiom->variable_count);
  for (uint32_t i = 0; i < axiom->variable_count; i++)
    values[i] = axiom->formula->args[i].term->sort == SORT_BOOL ? scaled(terms->truth)
                                                                : term_number(terms, Q_ZERO);
  for (uint32_t i = 0; i < matcher->count; i++)
    values[__builtin_ctzll(bit_of(matcher, matcher->variables[i].term))] = matcher->values[i];
  matcher->found_count++;
  matcher->found(matcher->owner, axiom, matcher->clause, values, matcher->generation);
  // A trigger may have come out as a new term that only equals the application it was solved
  // against.
  Board *board = matcher->context->board;
  for (uint32_t i = 0; i < matcher->clause->triggers.count && i < MAX_TRIGGERS; i++) {
    const Term *instance =
        matcher->matched[i]
            ? substituted(matcher, scaled(matcher->clause->triggers.items[i].term)).term
            : NULL;
    if (instance && instance->sort != SORT_BOOL && board_named(board, instance)->term)
      board_demand(board, instance, matcher->matched[i], DEMAND_LIKELY);
  }
}

static void try_triggers(Matcher *matcher, uint32_t first) {
  Board *board = matcher->context->board;
  const AxiomClause *clause = matcher->clause;
  uint64_t unbound = clause->variables & ~matcher->bound, triggered = 0;
  if (!unbound) {
    finish(matcher);
    return;
  }
  for (uint32_t i = 0; i < clause->triggers.count && i < MAX_TRIGGERS; i++) {
    Pattern trigger = clause->triggers.items[i];
    triggered |= trigger.variables;
    if (i < first || !(trigger.variables & unbound))
      continue;
    const Family *family = board_family(board, trigger.term);
    if (matcher->count && family->count > 4 * matcher->context->effort.relatives) {
      try_neighbours(matcher, i);
      continue;
    }
    for (const Named *named = family->newest; named && matcher->steps_left;
         named = named->older_relative)
      try_application(matcher, i, named);
  }
  if (matcher->guesses || !(unbound & triggered))
    try_guards(matcher, unbound);
}

void match_clause(Context *context, const Axiom *axiom, const AxiomClause *clause, bool guesses,
                  MatchFound *found, void *owner) {
  Matcher *matcher = ARENA_NEW(&context->board->scratch, Matcher);
  *matcher = (Matcher){.context = context,
                       .axiom = axiom,
                       .clause = clause,
                       .guesses = guesses,
                       .found = found,
                       .owner = owner};
  matcher->steps_left = STEPS_PER_INSTANCE * (uint64_t)context->effort.instances +
                        8 * (uint64_t)context->board->names.count;
  try_triggers(matcher, 0);
}
