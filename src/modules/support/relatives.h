// Which applications of one function to compare. In a small family, every two. In a large one, only
// two that the blackboard has reason to compare, or whose arguments it has.
#ifndef POLYA_MODULES_SUPPORT_RELATIVES_H
#define POLYA_MODULES_SUPPORT_RELATIVES_H

#include "modules/module.h"

typedef struct {
  uint32_t next_name, next_demand, next_fact;
} Relatives;

typedef void RelativesVisit(Context *context, const Term *older, const Term *newer);

// Visits each two applications of the operations in `ops` once in a scope, for each tag.
void relatives_visit(Context *context, Relatives *relatives, uint32_t ops, int tag,
                     RelativesVisit *visit);

#endif
