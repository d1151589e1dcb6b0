// Sparse rows that remember how they were made, so that Farkas weights can be read off afterwards.
// A row is given, or is a weighted sum of one or two earlier rows.
#ifndef POLYA_LINEAR_SYSTEM_ROW_H
#define POLYA_LINEAR_SYSTEM_ROW_H

#include "base/vector.h"
#include "linear/engine.h"

typedef struct Row Row;

typedef struct {
  Row *row;
  Q weight;
} Summand;

typedef VEC(Summand) Summands;

// form + constant RELATION 0
struct Row {
  Form form; // ordered by variable; it may be empty
  Q constant;
  Shares shares;      // the part of the constant that is due to parameters, ordered by them
  Relation relation;  // REL_GE, REL_GT or REL_EQ
  bool is_constraint; // if not, and if it has no parents, it only gives a name to a form
  const void *reason;
  Summand parents[2];
  uint32_t waiting; // while rows_explain runs: the children that have yet to hand down weight
  Q total;
};

// The second row may be null. An inequality's weight must be positive.
Row *row_combine(Arena *arena, Summand first, Summand second);

// The sum, with coprime integer coefficients.
Row *row_combine_reduced(Arena *arena, Summand first, Summand second);

// row + c * equation, without the variable; the row itself if that does not occur in it.
Row *row_substitute(Arena *arena, Row *row, Row *equation, uint32_t variable);

// The weights that a sum of rows puts on the constraints that they came from.
Consequence rows_explain(Arena *scratch, Arena *out, Summands sum);

// For a row without variables.
static inline bool row_is_false(const Row *row) {
  return (relation_of_sign(q_sign(row->constant)) & row->relation) == 0;
}

// A false row, turned round if it is an equation with a positive constant.
static inline Summand row_as_conflict(Row *row) {
  return (Summand){row, q_sign(row->constant) > 0 ? Q_MINUS_ONE : Q_ONE};
}

// a_weight * a + b_weight * b, ordered, with no parameter twice and no multiple 0. The numbers are
// kept in the arena.
Shares shares_combine(Arena *arena, Shares a, Q a_weight, Shares b, Q b_weight);

// For an ordered form.
Q form_coefficient(Form form, uint32_t variable);

// The largest number of which the coefficients and `also` are all integer multiples.
Q form_content(Arena *arena, Form form, Q also);

#endif
