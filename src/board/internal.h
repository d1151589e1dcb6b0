// What the blackboard's files share with one another and with nobody else.
#ifndef POLYA_BOARD_INTERNAL_H
#define POLYA_BOARD_INTERNAL_H

#include "board/board.h"

// Whether these facts of the goal's pair and the two terms' signs imply an inequality.
bool cone_implies(Board *board, const Pair *pair, const Fact *const *facts, uint32_t count,
                  Comparison goal);

// The step by which a pair's cone and one term's sign give the other's; null if they do not.
const Step *cone_derive_sign(Board *board, const Pair *pair, const Term *term, int side);

const Fact *pair_find_equation(Board *board, const Pair *pair, Q scalar);

void facts_propagate(Board *board, const Fact *fact);
void atoms_evaluate(Board *board, const Pair *pair);
void clause_examine(Board *board, const Clause *clause);
void watchers_visit(Board *board, Literal made_true);

static inline void board_set_conflict(Board *board, const Step *contradiction) {
  if (!board->conflict)
    TRAIL_SET(&board->branch, board->conflict, contradiction);
}

#endif
