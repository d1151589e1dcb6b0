// Arguments by cases inside one module, off the blackboard: assume a comparison, reach a
// contradiction, and go on with its negation.
#ifndef POLYA_PROOF_CASES_H
#define POLYA_PROOF_CASES_H

#include "proof/step.h"

// Nothing that rests on an assumption may be put on the blackboard before it is refuted.
const Step *cases_assume(Steps *steps, Comparison comparison);

// The negation of the assumption, resting on what else the contradiction does. If that did not use
// the assumption, the contradiction itself. Later assumptions must have been refuted first.
const Step *cases_refute(Steps *steps, const Step *assumption, const Step *contradiction);

#endif
