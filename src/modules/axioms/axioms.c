// The axiom module (paper, section 5): instances of the universal formulas that hold in this case.
//
// An instance is taken at once if each of its triggers is a named application, or equal to one by
// the known equalities. One that brings in new applications waits until nothing else is left, and
// the effort bounds their number and how often they may feed on one another.
#include "modules/axioms/match.h"
#include "modules/axioms/ties.h"
#include "modules/support/mirror.h"
#include "modules/support/parts.h"

typedef struct {
  Context *context;
  Pass pass;
  uint32_t next_assignment, next_fact;
  Paged axioms; // by term id
  VEC(const Axiom *) active;
  Ties ties;
  uint32_t equations;        // among the facts before next_fact
  uint64_t seen[PASS_COUNT]; // names, axioms and equations when each pass last ran
  uint32_t expansions;       // instances with new applications in this round
} Axioms;

static void propagate(Context *context, void *state) {
  Axioms *axioms = state;
  Board *board = context->board;
  FOR_NEW (i, board, branch, axioms->next_assignment, board->assignments.count) {
    Literal literal = board->assignments.items[i].literal;
    if (literal.term->op != TERM_FORALL || !literal_is_positive(literal))
      continue;
    const Axiom **axiom = PAGED_AT(board->heap, axioms->axioms, const Axiom *, literal.term->id);
    if (!*axiom)
      TRAIL_SET(&board->scope, *axiom, axiom_new(board, literal.term));
    TRAIL_PUSH(&board->branch, axioms->active, *axiom);
  }
}

// The value of a term, which need not be named, at the additive module's point. That point solves
// the known equations, so terms that are equal by Gaussian elimination have equal values.
static Value value_of(Context *context, Scaled s) {
  Arena *scratch = context->terms->scratch;
  Value total = {Q_ZERO, Q_ZERO};
  for (uint32_t i = 0; i < summand_count(s); i++) {
    Value part = mirror_value(context->additive, summand_at(context->terms, s, i));
    total = (Value){q_add(scratch, total.standard, part.standard),
                    q_add(scratch, total.infinitesimal, part.infinitesimal)};
  }
  return total;
}

// A point is often 0 where nothing forces it to be, so that value is no evidence.
static bool seem_equal(Context *context, Scaled a, Scaled b) {
  if (scaled_equal(a, b))
    return true;
  Value first = value_of(context, a), second = value_of(context, b);
  return q_equal(first.standard, second.standard) &&
         q_equal(first.infinitesimal, second.infinitesimal) &&
         !(q_is_zero(first.standard) && q_is_zero(first.infinitesimal));
}

static bool is_familiar(Context *context, const Term *application) {
  Board *board = context->board;
  if (board_named(board, application)->term || application->op != TERM_APPLY)
    return board_named(board, application)->term || application->op == TERM_SUM ||
           application->op == TERM_PRODUCT;
  const Named *named = context->additive ? board_family(board, application)->newest : NULL;
  for (uint32_t tried = 0; named && tried < context->effort.relatives;
       named = named->older_relative, tried++) {
    uint32_t equal = 0;
    while (equal < application->count &&
           seem_equal(context, application->args[equal], named->term->args[equal]))
      equal++;
    if (equal == application->count && named->generation == 0)
      return true;
  }
  return false;
}

static Scaled at_values(Terms *terms, const Axiom *axiom, Scaled s, const Scaled *values) {
  return term_substitute(terms, s, axiom->formula->args, values, axiom->variable_count);
}

static void add_instance(Axioms *axioms, const Axiom *axiom, const AxiomClause *clause,
                         const Scaled *values, const Term *detail) {
  Context *context = axioms->context;
  Terms *terms = context->terms;
  ScaledList literals = {0};
  VEC_ADD(terms->scratch, literals, literal_not(scaled(axiom->formula)));
  for (uint32_t i = 0; i < clause->literals.count; i++)
    VEC_ADD(terms->scratch, literals, at_values(terms, axiom, clause->literals.items[i], values));
  Clause *instance = board_clause(context->board, RULE_INSTANCE, literals.items, literals.count);
  if (instance) {
    instance->step->detail = detail;
    context->board->counters->instances++;
    context_add_cases(context, instance);
    ties_note(context->board, &axioms->ties, axiom->formula, instance->step);
  }
}

static void consider(void *owner, const Axiom *axiom, const AxiomClause *clause,
                     const Scaled *values, uint32_t generation) {
  Axioms *axioms = owner;
  Context *context = axioms->context;
  Board *board = context->board;
  Terms *terms = context->terms;
  generation = generation > axiom->generation ? generation : axiom->generation;
  bool expands = axioms->pass == PASS_EXPLORE;
  if (generation + expands > context->effort.generation ||
      (expands && axioms->expansions >= context->effort.instances))
    return;
  for (uint32_t i = 0; i < clause->triggers.count && !expands; i++)
    if (!is_familiar(context,
                     at_values(terms, axiom, scaled(clause->triggers.items[i].term), values).term))
      return;

  Scaled *items = ARENA_ARRAY(terms->scratch, Scaled, axiom->variable_count + 1);
  items[0] = scaled(axiom->formula);
  memcpy(items + 1, values, axiom->variable_count * sizeof *values);
  const Term *detail = term_tuple(terms, items, axiom->variable_count + 1);
  Scaled which = term_number(terms, q_from_int(terms->scratch, clause - axiom->clauses.items));
  if (!context_first_time(context, RULE_TAG(RULE_INSTANCE), scaled(detail), which))
    return;
  if (expands)
    TRAIL_SET(&board->scope, axioms->expansions, axioms->expansions + 1);
  board->generation = generation + 1;
  add_instance(axioms, axiom, clause, values, detail);
  board->generation = 0;
}

static void instantiate(Context *context, Axioms *axioms, Pass pass) {
  Board *board = context->board;
  FOR_NEW (i, board, branch, axioms->next_fact, board->facts.count)
    if (board->facts.items[i]->step->comparison.relation == REL_EQ)
      TRAIL_SET(&board->branch, axioms->equations, axioms->equations + 1);
  uint64_t version = (uint64_t)board->names.count + axioms->active.count + axioms->equations;
  if (axioms->seen[pass] == version)
    return;
  TRAIL_SET(&board->branch, axioms->seen[pass], version);
  axioms->context = context;
  axioms->pass = pass;
  // Guesses come only when the triggers alone give nothing new.
  uint32_t clauses = board->clauses.count;
  for (int guesses = 0; guesses <= (pass == PASS_EXPLORE) && clauses == board->clauses.count;
       guesses++) {
    for (uint32_t i = 0; i < axioms->active.count; i++) {
      const Axiom *axiom = axioms->active.items[i];
      for (uint32_t k = 0; k < axiom->clauses.count; k++) {
        const AxiomClause *clause = &axiom->clauses.items[k];
        ArenaMark mark = arena_mark(&board->scratch);
        if (!guesses || !clause->triggers.count || context->effort.new_terms >= 2)
          match_clause(context, axiom, clause, guesses, consider, axioms);
        arena_release(&board->scratch, mark);
      }
    }
  }
  if (pass == PASS_EXPLORE && clauses != board->clauses.count)
    TRAIL_SET(&board->branch, axioms->seen[pass], 0);
}

static void deduce(Context *context, void *state) {
  instantiate(context, state, PASS_DEDUCE);
  ties_deduce(context->board, &((Axioms *)state)->ties);
}

static void explore(Context *context, void *state) {
  if (context->effort.new_terms >= 1 && ((Axioms *)state)->expansions < context->effort.instances)
    instantiate(context, state, PASS_EXPLORE);
}

const Module AXIOMS_MODULE = {
    .kind = MODULE_AXIOMS,
    .wakes_on = OP_BIT(TERM_FORALL),
    .state_size = sizeof(Axioms),
    .passes = {propagate, deduce, explore},
};
