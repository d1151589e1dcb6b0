// Puts an axiom in clausal form, and finds each clause's triggers and guards.
#include "modules/axioms/axiom.h"

#include "term/clausal.h"

#define INNER_VARIABLE (UINT64_C(1) << AXIOM_MAX_VARIABLES)

typedef struct {
  Board *board;
  const Axiom *axiom;
  AxiomClause *clause;
  Patterns builtins;
  Table visited; // of Patterns
} Walk;

static bool pattern_matches(const void *item, const void *term) {
  return ((const Pattern *)item)->term == term;
}

static uint64_t bit_of(const Axiom *axiom, const Term *variable) {
  for (uint32_t i = 0; i < axiom->variable_count; i++)
    if (axiom->formula->args[i].term == variable)
      return UINT64_C(1) << i;
  return INNER_VARIABLE;
}

static void classify(Walk *walk, Pattern pattern) {
  Arena *kept = &walk->board->kept;
  TermOp op = pattern.term->op;
  if (pattern.variables & INNER_VARIABLE)
    return;
  if (op == TERM_APPLY)
    VEC_ADD(kept, walk->clause->triggers, pattern);
  else if (op >= TERM_QUOTIENT && op < TERM_TRUE)
    VEC_ADD(&walk->board->scratch, walk->builtins, pattern);
  else if (term_is_comparison(pattern.term))
    VEC_ADD(kept, walk->clause->guards, pattern);
}

// Collects the patterns in the term, and returns its variables.
static uint64_t visit(Walk *walk, const Term *term) {
  if (!term->has_bound)
    return 0;
  if (term_is_variable(term))
    return bit_of(walk->axiom, term);
  Pattern *pattern = table_find(&walk->visited, term->hash, pattern_matches, term);
  if (!pattern) {
    board_spend(walk->board, 4);
    pattern = ARENA_NEW(&walk->board->scratch, Pattern);
    pattern->term = term;
    for (uint32_t i = 0; i < term->count; i++)
      pattern->variables |= visit(walk, term->args[i].term);
    table_insert(walk->board->heap, &walk->visited, term->hash, pattern);
    classify(walk, *pattern);
  }
  return pattern->variables;
}

static void sort_by_variables(Patterns patterns) {
  for (uint32_t i = 1; i < patterns.count; i++) {
    Pattern pattern = patterns.items[i];
    uint32_t place = i;
    for (; place > 0 && __builtin_popcountll(patterns.items[place - 1].variables) >
                            __builtin_popcountll(pattern.variables);
         place--)
      patterns.items[place] = patterns.items[place - 1];
    patterns.items[place] = pattern;
  }
}

// A built-in is a trigger only for variables that none of the user's functions has.
static void find_patterns(Board *board, const Axiom *axiom, AxiomClause *clause) {
  Walk walk = {.board = board, .axiom = axiom, .clause = clause};
  for (uint32_t i = 0; i < clause->literals.count; i++)
    clause->variables |= visit(&walk, clause->literals.items[i].term) & ~INNER_VARIABLE;
  table_clear(board->heap, &walk.visited);
  uint64_t covered = 0;
  for (uint32_t i = 0; i < clause->triggers.count; i++)
    covered |= clause->triggers.items[i].variables;
  for (uint32_t i = 0; i < walk.builtins.count; i++)
    if (walk.builtins.items[i].variables & ~covered)
      VEC_ADD(&board->kept, clause->triggers, walk.builtins.items[i]);
  board_spend(board, (uint64_t)clause->triggers.count * clause->triggers.count);
  sort_by_variables(clause->triggers);
}

const Axiom *axiom_new(Board *board, const Term *formula) {
  Axiom *axiom = ARENA_NEW(&board->kept, Axiom);
  *axiom = (Axiom){formula, formula->count - 1, board_atom(board, formula)->generation, {0}};
  if (axiom->variable_count > AXIOM_MAX_VARIABLES)
    return axiom;
  ScaledList conjuncts = formula_conjuncts(&board->terms, formula->args[axiom->variable_count]);
  for (uint32_t i = 0; i < conjuncts.count; i++) {
    AxiomClause clause = {.literals = formula_disjuncts(&board->terms, conjuncts.items[i])};
    clause.literals.items =
        arena_copy(&board->kept, clause.literals.items, clause.literals.count * sizeof(Literal));
    find_patterns(board, axiom, &clause);
    VEC_ADD(&board->kept, axiom->clauses, clause);
  }
  return axiom;
}
