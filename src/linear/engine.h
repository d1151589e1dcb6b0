// The interface of the linear engines: a stack of variables and constraints over the rationals, and
// the questions that the additive and multiplicative modules ask about it (paper, sections 3, 4).
//
// Every answer is exact, the strongest there is, and comes with its Farkas combination: weights on
// constraints, nonnegative but for equations, such that the weighted sum of their left sides is,
// once definitions are expanded, exactly the left side of the answer. The answer is strict exactly
// when a strict constraint has a positive weight. No weight is 0.
//
// An engine copies what it is given. It puts its answers in the `out` arena, and spends from the
// heap's budget; its memory goes when that heap is cleared.
#ifndef POLYA_LINEAR_ENGINE_H
#define POLYA_LINEAR_ENGINE_H

#include "base/counters.h"
#include "base/rational.h"
#include "base/relation.h"

// Variables are small numbers that the engine hands out.
typedef struct {
  uint32_t variable;
  Q coefficient;
} Entry;

// A linear form: one or more entries, on different variables, none with the coefficient 0.
typedef struct {
  const Entry *entries;
  uint32_t count;
} Form;

// multiple * parameter. A parameter is a number that many constants are made of, such as the
// stand-in for the logarithm of a prime. It is known by its value.
typedef struct {
  Q parameter, multiple;
} Share;

typedef struct {
  const Share *items;
  uint32_t count;
} Shares;

Q shares_total(Arena *arena, Shares shares);

typedef struct {
  const void *reason; // as given with the constraint
  Q weight;
} Weighted;

// form + constant >= 0, or > 0, for the form that was asked about.
typedef struct {
  Q constant;
  bool strict;
  const Weighted *parts;
  uint32_t count;
} Consequence;

// a*x + b*y + constant >= 0, or > 0, with constant <= 0. So a*x + b*y >= 0, and it is > 0 if the
// consequence is strict or its constant is negative.
typedef struct {
  Q a, b;
  Consequence consequence;
} HalfPlane;

// standard + infinitesimal * delta, for all small enough delta > 0.
typedef struct {
  Q standard, infinitesimal;
} Value;

typedef struct Engine Engine;

typedef struct {
  // Each of the next three pushes one item on the stack.
  uint32_t (*variable)(Engine *engine);
  uint32_t (*define)(Engine *engine, Form form); // a new variable that equals the form
  // form + constant RELATION 0, for REL_GE, REL_GT or REL_EQ.
  void (*constrain)(Engine *engine, Form form, Q constant, Relation relation, const void *reason);
  // Tells what the constant of the constraint just pushed is made of. It may be null.
  void (*itemize)(Engine *engine, Shares constant);
  // Pops items until `size` are left.
  void (*retract)(Engine *engine, uint32_t size);

  // Whether there is a solution. If not, `conflict` is a false consequence about the empty form.
  bool (*check)(Engine *engine, Arena *out, Consequence *conflict);

  // The rest may be called only after a check that returned true, with no change to the stack
  // since.

  // The variable's value in one solution. The solution may change with each call below. The numbers
  // are valid until then.
  Value (*value)(Engine *engine, uint32_t variable);

  // The best lower bound of the form; false if it has none. If `floor` is not null, the engine may
  // also return false as soon as it sees that the bound would be below that number.
  bool (*minimum)(Engine *engine, Arena *out, Form form, const Q *floor, Consequence *bound);

  // The half-planes through the origin that bound the solutions' shadow on the plane of x and y:
  // none, one or two, and their number. For a shadow within a line, two opposite ones; for the
  // origin alone, any number. With the signs of x and y, they imply every comparison that holds.
  // But if the shadow meets both edges and misses the origin, the comparisons between them are
  // strict, which only `minimum` shows. In each half-plane, a and b are coprime integers.
  uint32_t (*project)(Engine *engine, Arena *out, uint32_t x, uint32_t y, HalfPlane planes[2]);
} EngineMethods;

struct Engine {
  const EngineMethods *methods;
  uint32_t size; // of the stack
};

Engine *engine_new(Heap *heap, EngineKind kind, Counters *counters);

// As `constrain`, with the sum of the shares for the constant. The answers are the same; but an
// engine may find them by way of bounds that hold for all values of the parameters (section 4.2).
void engine_constrain_with_parameters(Engine *engine, Arena *scratch, Form form, Shares constant,
                                      Relation relation, const void *reason);

#endif
