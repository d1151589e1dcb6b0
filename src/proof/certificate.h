// The writer of certificates (docs/certificates.md). A certificate is its header, then proofs in
// rising order of their goals, then its closing line. Each function appends to `out`.
#ifndef POLYA_PROOF_CERTIFICATE_H
#define POLYA_PROOF_CERTIFICATE_H

#include "proof/step.h"

void certificate_begin(Text *out);

// `goal` is the problem's place in its text, from 1, as check/check.h counts. This works in the
// scratch arena of the proof's terms, and may stop the budget.
void certificate_add_proof(Text *out, Proof proof, uint32_t goal);

void certificate_end(Text *out);

#endif
