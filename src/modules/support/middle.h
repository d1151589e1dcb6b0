// Where to split an interval. Inequalities are tight at short numbers, so a split goes through the
// shortest that is near enough to the middle; that also keeps the certificate's numbers short.
#ifndef POLYA_MODULES_SUPPORT_MIDDLE_H
#define POLYA_MODULES_SUPPORT_MIDDLE_H

#include "base/rational.h"

// A null end is infinite. The result is strictly between the ends, unless they are equal.
Q interval_middle(Arena *arena, const Q *lower, const Q *upper);

#endif
