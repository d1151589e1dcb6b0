// Arguments by cases inside one module, off the blackboard: assume a comparison, reach a
// contradiction, and go on with its negation.
#ifndef POLYA_PROOF_CASES_H
#define POLYA_PROOF_CASES_H

#include "proof/step.h"

// Nothing that rests on an assumption may be put on the blackboard before it is refuted.
const Step *cases_assume(Steps *steps, Comparison comparison);

const Step *cases_assume_literal(Steps *steps, Literal literal); // no comparison

// The negation of the assumption, resting on what else the contradiction does. If that did not use
// the assumption, the contradiction itself. Later assumptions must have been refuted first.
const Step *cases_refute(Steps *steps, const Step *assumption, const Step *contradiction);

// The clause of the negations of those assumptions that the contradiction rests on. It rests on no
// other, and they are in the order in which they were made.
const Step *cases_discharge(Steps *steps, StepList assumptions, const Step *contradiction);

#endif
