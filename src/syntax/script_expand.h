// Definitions, and their expansion at each use.
//
// A definition is kept as the steps that rebuild its body from arguments; whatever does not depend
// on them is shared. Within one command, equal uses and equal rebuilt nodes are made once, so
// definitions that double cost no more than their text. Each expansion binds fresh variables, so
// none is ever captured.
#ifndef POLYA_SYNTAX_SCRIPT_EXPAND_H
#define POLYA_SYNTAX_SCRIPT_EXPAND_H

#include "base/table.h"
#include "syntax/expr.h"

// Operations and arguments that expansion may rebuild in one command.
enum { EXPAND_MAX_SIZE = 3000000 };

typedef struct {
  const Expr *original;
  const uint32_t *slots; // for each argument: which result replaces it, or SLOT_NONE
} ExpandStep;

// Results are numbered: the arguments first, then one for each step.
typedef struct {
  Symbol signature; // has no id
  const Expr *body;
  uint32_t body_slot;
  uint32_t step_count;
  const ExpandStep *steps;
} Definition;

// A zeroed one is ready for a command.
typedef struct {
  Table nodes, uses;
  size_t size;
} Expander;

// The definition lives in the Syntax. `parameters` are the first expressions that were made for it,
// in order, and the only nodes for their variables.
const Definition *definition_new(Syntax *syntax, Arena *scratch, const char *name,
                                 ExprList parameters, Sort sort, const Expr *body);

// As expr_apply. What the expander remembers is in `scratch`, until expander_clear.
const Expr *expander_apply(Expander *expander, Syntax *syntax, Arena *scratch,
                           const Definition *definition, const Expr *const *args, uint32_t count,
                           const char **fault);
void expander_clear(Expander *expander, Heap *heap);

#endif
