// Writes the proofs of a certificate as one self-contained Coq file (docs/coq.md).
#ifndef POLYA_EXPORT_COQ_H
#define POLYA_EXPORT_COQ_H

#include "check/check.h"

// Checks the request as check_request does, and appends the file if the verdict is VERDICT_VALID.
// Returns true if the check ended at a step that is right, but cannot be exported.
bool coq_export(Arena *arena, CheckRequest request, Text *out, Verdict *verdict);

#endif
