// The terms that something has happened to since a module last looked, so that it need not look at
// all of its terms again: those that were named, got a fact or were asked about, and their parents.
#ifndef POLYA_MODULES_SUPPORT_CHANGES_H
#define POLYA_MODULES_SUPPORT_CHANGES_H

#include "board/board.h"

typedef struct {
  uint32_t next_name, next_fact, next_demand;
  uint64_t call;
  Paged calls; // by term id: the last call that listed it
} Changes;

typedef VEC(const Named *) Changed;

// In the scratch arena, each once. Parents are followed `height` levels up.
Changed changes_take(Board *board, Changes *changes, uint32_t height);

#endif
