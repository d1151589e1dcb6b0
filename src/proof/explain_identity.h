// The ring identity of a RULE_POLYNOMIAL step, for a person.
#ifndef POLYA_PROOF_EXPLAIN_IDENTITY_H
#define POLYA_PROOF_EXPLAIN_IDENTITY_H

#include "proof/notation.h"
#include "proof/step.h"

// Appends "as" and the identity if that is short and says something; else the kind of algebra.
void identity_write(Text *out, TermNotation *notation, Terms *terms, const Step *step);

#endif
