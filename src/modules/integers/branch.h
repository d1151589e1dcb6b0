// Where to split the integers. These only choose a comparison to split on, so they prove nothing
// themselves: both cases are then rounded, and a case that closes at once is a cut.
#ifndef POLYA_MODULES_INTEGERS_BRANCH_H
#define POLYA_MODULES_INTEGERS_BRANCH_H

#include "modules/module.h"

// An integer combination of integer terms that is no integer at the additive module's point, with
// its value there. False if the point is integral.
bool find_fractional(Context *context, Scaled *combination, Q *value);

// Suggests comparing each new quotient with what dividing polynomials says that it should be.
void suggest_quotients(Context *context, const Named *quotient);

#endif
