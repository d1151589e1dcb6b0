// The lists of facts that a procedure has worked on in vain in this round, by their fingerprints. A
// clash only loses an attempt.
#ifndef POLYA_MODULES_SUPPORT_TRIED_H
#define POLYA_MODULES_SUPPORT_TRIED_H

#include "board/board.h"

typedef VEC(uint64_t) Tried; // on the scope trail

// It does not depend on the facts' order.
uint64_t facts_fingerprint(Board *board, StepList facts);

bool tried_has(Board *board, const Tried *tried, uint64_t fingerprint);
bool tried_add(Board *board, Tried *tried, uint64_t fingerprint); // false if it was there

#endif
