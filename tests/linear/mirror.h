// An engine together with a plain record of its stack, against which its answers are verified by
// arithmetic alone. Tests number the variables 0, 1, ... and write forms as dense arrays.
#ifndef POLYA_TESTS_LINEAR_MIRROR_H
#define POLYA_TESTS_LINEAR_MIRROR_H

#include "linear/engine.h"
#include "testing.h"

enum { MAX_VARIABLES = 24, MAX_ITEMS = 96 };

typedef struct {
  Q of[MAX_VARIABLES];
} Dense;

typedef enum { PUSHED_VARIABLE, PUSHED_DEFINITION, PUSHED_CONSTRAINT } PushedKind;

typedef struct {
  PushedKind kind;
  Dense form;
  Q constant;
  Relation relation;
  uint32_t variables_before;
} Pushed;

typedef struct {
  Workspace memory; // the engine's, and the answers'
  Counters counters;
  Engine *engine;
  Pushed stack[MAX_ITEMS];
  uint32_t handles[MAX_VARIABLES]; // the engine's names for the variables
  uint32_t size, variables;
} Mirror;

Mirror *mirror_new(EngineKind kind);
void mirror_free(Mirror *mirror);

// The numbers must outlive the item. The engine is given copies that do not.
void mirror_variable(Mirror *mirror);
void mirror_define(Mirror *mirror, const Dense *form);
void mirror_constrain(Mirror *mirror, const Dense *form, Q constant, Relation relation);
void mirror_constrain_with_parameters(Mirror *mirror, const Dense *form, Q sum, Shares constant,
                                      Relation relation);
void mirror_retract(Mirror *mirror, uint32_t size);

// Each fails the test unless the weights, and the solution that is left, are right. An answer is
// valid until the next call.
bool mirror_check(Mirror *mirror);
bool mirror_minimum(Mirror *mirror, const Dense *form, const Q *floor, Consequence *bound);
uint32_t mirror_project(Mirror *mirror, uint32_t x, uint32_t y, HalfPlane planes[2]);

#endif
