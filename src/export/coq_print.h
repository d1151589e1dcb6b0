// Phrases in Coq's syntax, with the user's names wherever Coq can take them.
#ifndef POLYA_EXPORT_COQ_PRINT_H
#define POLYA_EXPORT_COQ_PRINT_H

#include "export/coq_library.h"
#include "export/phrase.h"

// For one theorem. Its memory is the store's.
typedef struct {
  Store *store;
  Text *out;
  CoqLibrary *library; // is told which of its names are used
  Table by_name, by_text;
  Type scope; // of the numerals and operators here
} CoqPrinter;

// A name stands for its symbol from coq_name_enter until coq_name_leave (coq_names.c).
const char *coq_name_enter(CoqPrinter *printer, const Name *name);
void coq_name_leave(CoqPrinter *printer, const Name *name);
const char *coq_name(const CoqPrinter *printer, const Name *name);

// What may stand without brackets: anything, or an operand of `->`, or only a name.
enum { COQ_ANYTHING = 200, COQ_CONDITION = 98, COQ_ARGUMENT = 9 };

void coq_print(CoqPrinter *printer, const Phrase *phrase, int level);

// Variables or parameters with their types, as they follow `forall`. This enters their names.
void coq_print_binders(CoqPrinter *printer, Phrase *const *variables, uint32_t count);

const char *coq_type(Type type);

#endif
