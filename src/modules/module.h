// The interface of a module. A module reads the blackboard and adds facts, clauses, terms and
// demands to it; it never sees another module. To add one, write its file, give it a row in MODULES
// (base/options.h), and list it in search/schedule.c.
//
// A module's state starts zeroed. Whatever it changes there, it changes through one of the board's
// trails, and so it needs no code for backjumps or pops.
#ifndef POLYA_MODULES_MODULE_H
#define POLYA_MODULES_MODULE_H

#include "board/board.h"
#include "modules/support/work.h"

// How hard to try. It is constant within a round of the search, and all that a module did in one
// round is popped before the next.
typedef struct {
  uint32_t patience;   // improvements of one bound within one case (board_wants)
  uint32_t relatives;  // in a family of at most this many applications, every two are compared
  uint32_t component;  // likewise for the factors and products of one connected component
  uint32_t new_terms;  // 0: none but what definitions need; 1: those of identities; 2: guesses
  uint32_t generation; // how often an axiom may feed on the terms that axioms made
  uint32_t instances;  // of axioms, that make new applications
  uint32_t precision;  // binary digits of the logarithms that guide the multiplicative module
  uint32_t work;       // ticks for one call of a module's PASS_SOLVE
} Effort;

typedef enum {
  PASS_PROPAGATE, // cheap, and the same at any effort: runs after every change
  PASS_DEDUCE,    // compares what was asked for
  PASS_EXPLORE,   // runs only when nothing else has anything to add
  PASS_SOLVE,     // last: a whole procedure on the case, for as long as context_has_time
  PASS_COUNT,
} Pass;

typedef struct Context Context;

// Searches with all the modules for a contradiction of these facts alone, until the budget's work
// reaches the limit; null if it finds none. Their terms need not be named. The board is not
// changed.
typedef const Step *Refuter(Context *context, StepList facts, uint64_t work_limit);

// Zeroed, except within such a search.
typedef struct {
  uint32_t depth;
  uint32_t serial;     // differs from that of any other search whose terms are still there
  uint64_t work_limit; // of the whole search
} Nesting;

// What the modules share.
struct Context {
  Board *board;
  Terms *terms;
  Effort effort;
  uint64_t work_limit; // the budget's work at which the running pass should give up
  bool has_solved;     // PASS_SOLVE has had its turn in this round; on the scope trail
  bool is_awaited;     // a module waits for that; likewise
  EngineKind engine;
  VEC(const Clause *) cases; // clauses that are worth a split
  ScaledList splits;         // comparisons that are worth one in any case; on the scope trail
  ScaledList branches;       // those that are worth one in the current case; on the branch trail
  ScaledList samples;        // variables, with values for `scalar`s: where a counterexample may be
  struct Mirror *additive;   // its point guides other modules; null if that module is off
  const struct UserModules *users; // or null
  Syntax lemma_syntax;
  LemmaStatement *lemmas[LEMMA_COUNT];
  Refuter *refute;
  Nesting nesting;
};

typedef struct {
  ModuleKind kind;   // MODULE_COUNT for one that cannot be switched off
  uint32_t wakes_on; // a bit for each TermOp that it is about; 0 to run always
  size_t state_size;
  // Any of these may be null. Each may use the board's scratch arena freely.
  void (*passes[PASS_COUNT])(Context *context, void *state);
  void (*suggest)(Context *context, void *state, ScaledList *splits); // literals to split on
} Module;

#define OP_BIT(op) (1U << (op))

enum {
  OPS_NONLINEAR = OP_BIT(TERM_PRODUCT) | OP_BIT(TERM_QUOTIENT),
  OPS_TRANSCENDENTAL = OP_BIT(TERM_EXP) | OP_BIT(TERM_LOG) | OP_BIT(TERM_POWER) | OP_BIT(TERM_SIN) |
                       OP_BIT(TERM_COS) | OP_BIT(TERM_ARCTAN),
};

extern const Module ADDITIVE_MODULE, SIGNS_MODULE, MULTIPLICATIVE_MODULE, SCALING_MODULE,
    AXIOMS_MODULE, CONGRUENCE_MODULE, ROOTS_MODULE, EXP_MODULE, POWERS_MODULE, TRIG_MODULE,
    TANGENTS_MODULE, CUTS_MODULE, INTERVALS_MODULE, MINIMUM_MODULE, ABS_MODULE, BUILTINS_MODULE,
    INTEGERS_MODULE, USER_MODULE, SHAPES_MODULE, AUXILIARY_MODULE, BOXES_MODULE, ALGEBRA_MODULE,
    CLASSICAL_MODULE, DERIVATIVES_MODULE, ELIMINATION_MODULE;

// Runs the statement that follows for each index from `cursor` up to `end`, which may grow
// meanwhile, and leaves the cursor at the end. It stops at a conflict.
#define FOR_NEW(index, board, trail, cursor, end)                                                  \
  for (uint32_t index = (cursor) < (end)                                                           \
                            ? (trail_save(&(board)->trail, &(cursor), sizeof(cursor)), (cursor))   \
                            : (cursor);                                                            \
       index < (end) && !(board)->conflict; (cursor) = ++index)

static inline bool context_has_time(const Context *context) {
  return work_is_left(context->board->heap, context->work_limit);
}

// The search comes back with more work only if some pass has used all that it was given. A pass
// that divides its work among parts may stop short of that, and then says here that it ran out.
static inline void context_run_out(Context *context) {
  context->work_limit = work_done(context->board->heap);
}

// For a module that adds many facts and terms, which slow the arithmetic modules: whether it may
// start. In a round with procedures they first have the problem as it stands, and PASS_EXPLORE is
// then entered again.
static inline bool context_may_enlarge(Context *context) {
  if (context->effort.new_terms < 1)
    return false;
  if (!context->effort.work || context->has_solved || context->nesting.depth)
    return true;
  if (!context->is_awaited)
    TRAIL_SET(&context->board->scope, context->is_awaited, true);
  return false;
}

// Suggests the cases of a clause, which may be null, as a split.
static inline void context_add_cases(Context *context, const Clause *clause) {
  if (clause && clause->count > 1)
    TRAIL_PUSH(&context->board->scope, context->cases, clause);
}

static inline void context_add_split(Context *context, Literal comparison) {
  if (comparison.term != context->terms->truth) {
    board_add_atom(context->board, comparison.term);
    TRAIL_PUSH(&context->board->scope, context->splits, comparison);
  }
}

static inline void context_add_sample(Context *context, const Term *variable, Q value) {
  TRAIL_PUSH(&context->board->branch, context->samples,
             (Scaled){q_keep(&context->board->kept, value), variable});
}

// True the first time in the current scope that it is asked about this tag and these two items.
// A tag is a lemma's or a rule's own number, so two modules cannot clash.
bool context_first_time(Context *context, int tag, Scaled a, Scaled b);

#define RULE_TAG(rule) (-1 - (int)(rule))

#endif
