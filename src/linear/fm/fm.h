// The Fourier-Motzkin engine (paper, section 3). To answer about one or two forms, it eliminates
// the variables that they do not mention, makes each form an axis, and eliminates the rest.
#ifndef POLYA_LINEAR_FM_FM_H
#define POLYA_LINEAR_FM_FM_H

#include "linear/engine.h"

Engine *fm_new(Heap *heap);

#endif
