// The blackboard (paper, sections 2.2 and 2.3): named terms, the strongest comparisons known
// between them, and clauses. Every fact carries the step that derived it.
//
// Two trails undo everything. What holds in every case of a split (terms, names, atoms, clauses,
// demands) is on `scope`, and goes with a pop. What holds in the current case (facts, the values of
// atoms) is on `branch`, and goes with a backjump too. Both kinds are also kept in lists that only
// grow until they are undone, so a module is incremental by keeping its place in a list, on a
// trail.
#ifndef POLYA_BOARD_BOARD_H
#define POLYA_BOARD_BOARD_H

#include "base/counters.h"
#include "proof/step.h"

// Who found a fact, so that an arithmetic module is not told what it already implies.
typedef enum { ORIGIN_OTHER, ORIGIN_LINEAR, ORIGIN_MULTIPLICATIVE } Origin;

typedef struct Fact {
  const Step *step;
  Origin origin;
  uint32_t position; // in the board's list
  bool changes_sign; // of its left term
  struct Pair *pair;
  const struct Fact *next_disequality;
} Fact;

// Inequalities and equations of a pair, none implied by the others and the two terms' signs. That
// leaves two half-planes, or one equation; a third fact can only serve to exclude the origin.
typedef struct {
  uint32_t count;
  const Fact *facts[];
} Cone;

// Why the arithmetic modules should compare a pair. A pair with an atom of no value needs no
// demand.
typedef enum {
  DEMAND_NONE,
  DEMAND_LIKELY, // the shape of the problem suggests it
  DEMAND_NEEDED, // a module is waiting for it
} Demand;

// Two named terms, in order. The pair of a term with 1 has no cone: its facts are the bounds.
typedef struct Pair {
  const Term *left, *right;
  uint32_t id; // dense
  Demand demand;
  const Cone *cone;
  const Fact *disequalities;
  struct Atom *atoms;
  struct Pair *next_of_left, *next_of_right;
  struct {
    uint32_t count, depth;
  } creep[2]; // how often each side was improved, at which depth
} Pair;

typedef struct Use {
  const Term *parent;
  const struct Use *next;
} Use;

// What the board has on a named term.
typedef struct Named {
  const Term *term;    // null if it is not named
  uint32_t position;   // in the board's list
  uint32_t generation; // how many instances of axioms it took to make it
  bool in_product;     // it is a product or a factor
  Relation sign;
  const Fact *lower, *upper;
  const Step *sign_step;
  Pair *with_one;
  Pair *pairs; // with other terms
  const Use *uses;
  const struct Named *older_relative; // the one before it in its family
} Named;

// The named applications of one symbol or built-in, newest first.
typedef struct {
  const Named *newest;
  uint32_t count;
} Family;

// A formula that occurs in a clause. It is opaque here unless it is a comparison.
typedef struct Atom {
  const Term *term;    // null if it is in no clause
  int value;           // 1, -1, or 0 for none
  uint32_t assignment; // its place in the board's list, while it has a value
  uint32_t generation; // as for a named term
  bool assumed;        // it is a hypothesis of a nested search
  struct Atom *next_of_pair;
  struct Clause *watchers[2]; // clauses to look at when it becomes false, true
  double activity;
} Atom;

typedef struct {
  Atom *atom;
  bool positive;
} Member;

typedef struct Clause {
  Step *step;
  uint32_t count;
  struct Clause *next_watcher[2];
  Member members[]; // the first two are watched
} Clause;

typedef struct {
  Literal literal;
  const Step *step; // concludes the literal
  uint32_t level;
} Assignment;

typedef struct {
  uint32_t scope, branch, steps;
  ArenaMark kept;
} ScopeMark;

typedef struct Board {
  Heap *heap;
  Counters *counters;
  Arena kept, scratch;
  Trail scope, branch;
  Terms terms;
  Steps steps;
  VEC(ScopeMark) scopes;
  VEC(uint32_t) levels; // where each decision is on `branch`

  Paged named, atoms; // by term id
  Paged symbol_families;
  Family builtin_families[TERM_TUPLE];
  uint32_t ops;        // a bit for each TermOp that has a named term or an atom
  uint32_t generation; // given to terms that are named now
  Table pairs;
  uint32_t pair_count;

  VEC(Named *) names;
  VEC(Pair *) demands; // a pair is listed each time that it gains an atom or a demand
  VEC(Clause *) clauses;
  VEC(const Fact *) facts;
  VEC(Assignment) assignments;
  uint32_t next_demand, next_clause, next_fact, next_assignment; // for board_propagate

  const Step *conflict; // the contradiction, once there is one; then nothing more is recorded
} Board;

// The board must not move afterwards. It goes with the heap.
void board_init(Board *board, Heap *heap, Counters *counters);
void board_push(Board *board); // there must be no decision
void board_pop(Board *board);
void board_backjump(Board *board, uint32_t level);

// A board that waits while another is used in its place.
typedef struct {
  Board board;
  Heap heap; // of the other
  ScopeMark mark;
} Aside;

// Leaves an empty board with the same terms, steps and arenas, and cannot stop the budget. Before
// anything else is done with it, board_begin must be called. `aside` must not move.
void board_set_aside(Board *board, Aside *aside);
void board_begin(Board *board);

// Brings the waiting board back, with or without the terms and steps that were made meanwhile.
void board_resume(Board *board, Aside *aside, bool keep);

// Draws the board's own consequences: of facts for their pairs, and of clauses. False on a
// conflict.
bool board_propagate(Board *board);

// Grows with everything that is added, within one case.
static inline uint64_t board_version(const Board *board) {
  return (uint64_t)board->names.count + board->demands.count + board->clauses.count +
         board->facts.count + board->assignments.count;
}

static inline void board_spend(Board *board, uint64_t ticks) {
  budget_spend(board->heap->budget, ticks);
}

// Names (names.c)

// The record of any term, named or not.
static inline Named *board_named(Board *board, const Term *term) {
  return PAGED_AT(board->heap, board->named, Named, term->id);
}

Named *board_name(Board *board, const Term *term); // with its subterms
Family *board_family(Board *board, const Term *application);

// Two different named terms, in either order; one may be 1. board_find_pair may return null.
Pair *board_pair(Board *board, const Term *a, const Term *b);
Pair *board_find_pair(Board *board, const Term *a, const Term *b);
void board_demand(Board *board, const Term *a, const Term *b, Demand demand); // any named terms

static inline Pair *pair_next(const Pair *pair, const Term *of) {
  return pair->left == of ? pair->next_of_left : pair->next_of_right;
}

static inline const Term *pair_other(const Pair *pair, const Term *term) {
  return pair->left == term ? pair->right : pair->left;
}

// Questions (implies.c, range.c). Comparisons are in order, and their terms are named. An answer
// draws on the pair's facts and on the two terms' bounds.

static inline Relation board_sign(Board *board, const Term *term) {
  return board_named(board, term)->sign;
}

static inline Relation board_scaled_sign(Board *board, Scaled s) {
  return q_is_zero(s.scalar) ? REL_EQ : relation_times(board_sign(board, s.term), q_sign(s.scalar));
}

// 1 or -1 if the term is known to be positive or negative, else 0.
static inline int board_strict_sign(Board *board, const Term *term) {
  Relation sign = board_sign(board, term);
  return sign == REL_GT ? 1 : sign == REL_LT ? -1 : 0;
}

static inline const Fact *named_bound(const Named *named, int side) {
  return side > 0 ? named->lower : named->upper;
}

bool board_implies(Board *board, Comparison goal);
bool board_knows(Board *board, Scaled a, Relation relation, Scaled b);

// The step that concludes exactly the goal, which the board implies and is not about 1 alone.
const Step *board_derive(Board *board, Comparison goal);
const Step *board_derive_sign(Board *board, const Term *term); // all that is known of it

typedef struct {
  bool finite;
  bool strict; // the comparison is strict at this end
  Q value;
} RangeEnd;

// The coefficients c for which a comparison of s with c*t is known: a closed interval, or nothing.
typedef struct {
  bool empty;
  bool strict_inside;
  RangeEnd low, high;
} Range;

// For s >= c*t if side > 0, else for s <= c*t. The numbers are in the scratch arena.
Range board_range(Board *board, Scaled s, int side, const Term *t);

// Facts (facts.c, creep.c)

// Records a fact or the contradiction, unless the board implies it.
void board_assert(Board *board, const Step *step, Origin origin);

// For an inequality that could be improved for ever. board_wants tells whether it is new, and
// either settles something or is one of the first `patience` improvements; board_offer then records
// it, rounded outward if its number has grown long.
bool board_wants(Board *board, Comparison comparison, uint32_t patience);
void board_offer(Board *board, const Step *step, Origin origin, uint32_t patience);

// Clauses (clauses.c)

static inline Atom *board_atom(Board *board, const Term *formula) {
  return PAGED_AT(board->heap, board->atoms, Atom, formula->id);
}

// 1 if the literal has been made true, -1 if false, else 0.
static inline int board_value(Board *board, Literal literal) {
  int value = literal.term == board->terms.truth ? 1 : board_atom(board, literal.term)->value;
  return literal_is_positive(literal) ? value : -value;
}

// Adds the clause, less its repeated and plainly false literals, with a step of this rule for the
// caller to complete. Null if the clause is plainly true.
Clause *board_clause(Board *board, Rule rule, const Literal *literals, uint32_t count);
Clause *board_learn(Board *board, Step *step); // a clause of different atoms
bool clause_is_satisfied(const Clause *clause);

// Makes the formula an atom, so that the modules try to settle it.
Atom *board_add_atom(Board *board, const Term *formula);

// Opens a case in which the literal, an atom without a value, is true.
void board_decide(Board *board, Literal literal);

#endif
