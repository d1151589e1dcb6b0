// Exact values of expressions and of terms, at a point that a seed picks. Whatever is unspecified
// or irrational is an arbitrary function of its arguments, so no rewriting may rely on it.
#ifndef POLYA_TESTS_TERM_EVALUATE_H
#define POLYA_TESTS_TERM_EVALUATE_H

#include "term/term.h"

typedef struct {
  Arena *arena;
  uint32_t seed;
} Point;

// A formula is 1 if it holds, else -1.
Q evaluate_expr(Point point, const Expr *expr);
Q evaluate_scaled(Point point, Scaled s);

#endif
