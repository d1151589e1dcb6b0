// A file of axioms (docs/modules.md): claims without free variables, which are further hypotheses
// of a problem. The prover and the checker both read it here, and so number it alike.
#ifndef POLYA_SYNTAX_AXIOMS_H
#define POLYA_SYNTAX_AXIOMS_H

#include "syntax/claim.h"

// Reads the file as if it followed a problem with these symbols, and pushes one formula for each
// claim on `axioms`, which grows in `heap`, as do temporaries. Its binders are numbered after the
// problem's, whose own numbering then goes on as if the file had not been read.
//
// Free variables are refused, unless they are among the symbols: so read a file once with none.
bool axioms_read(Syntax *syntax, Heap *heap, const SymbolList *symbols, Source file,
                 ExprList *axioms, ReadError *error);

#endif
