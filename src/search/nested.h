// A search inside a module's pass, on a blackboard that has nothing but a few facts. It shares its
// terms and steps with the outer board, so its proof is part of the outer one as it stands.
#ifndef POLYA_SEARCH_NESTED_H
#define POLYA_SEARCH_NESTED_H

#include "modules/module.h"

// For the context of a Schedule.
Refuter nested_refute;

#endif
