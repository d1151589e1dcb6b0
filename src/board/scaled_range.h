// Ranges of coefficients between any two scaled terms. Numbers are made in the given arena, or else
// in the board's scratch arena.
#ifndef POLYA_BOARD_SCALED_RANGE_H
#define POLYA_BOARD_SCALED_RANGE_H

#include "board/board.h"

// Names both terms, and has the arithmetic modules bound and compare them.
void scaled_range_demand(Board *board, Scaled s, Scaled t);

// As board_range, for named terms.
Range scaled_range(Board *board, Scaled s, int side, Scaled t);

// A coefficient of a range that is not empty, and not at an end unless it is the only one.
Q range_inner_point(Arena *arena, Range range);

// The interval of s, from the ranges of s <= c*1 and of s >= c*1.
static inline Range range_interval(Range at_most, Range at_least) {
  return (Range){.low = at_least.empty ? (RangeEnd){0} : at_least.high,
                 .high = at_most.empty ? (RangeEnd){0} : at_most.low,
                 .strict_inside = true};
}

#endif
