// Values for an axiom's variables (paper, section 5). Some of a clause's triggers are solved
// against named applications, up to scalars and by linear and multiplicative algebra; a variable
// that is left takes the bounds in the clause's guards. Any values give a true instance, so nothing
// here needs to be right, only useful.
#ifndef POLYA_MODULES_AXIOMS_MATCH_H
#define POLYA_MODULES_AXIOMS_MATCH_H

#include "modules/axioms/axiom.h"

// `values` has a closed term of the right sort for each variable. `generation` is the highest of
// the applications that were matched.
typedef void MatchFound(void *owner, const Axiom *axiom, const AxiomClause *clause,
                        const Scaled *values, uint32_t generation);

// With `guesses`, variables also take values between and beyond their guards' bounds.
void match_clause(Context *context, const Axiom *axiom, const AxiomClause *clause, bool guesses,
                  MatchFound *found, void *owner);

#endif
