// The Coq sources in coq/, which the build puts into the program. An export copies just the
// paragraphs that it needs; docs/coq.md says what form that requires of them.
#ifndef POLYA_EXPORT_COQ_LIBRARY_H
#define POLYA_EXPORT_COQ_LIBRARY_H

#include "base/table.h"
#include "syntax/characters.h"

typedef struct {
  Span name, text;
  bool needed;
} Paragraph;

typedef struct {
  VEC(Paragraph) paragraphs; // each needs only earlier ones
  Table by_name;
} CoqLibrary;

void coq_library_read(CoqLibrary *library, Heap *heap);
bool coq_library_defines(const CoqLibrary *library, Span name);

// Marks the paragraph of this name, if there is one.
void coq_library_need(CoqLibrary *library, Span name);

// Appends the marked paragraphs, and those that they mention.
void coq_library_write(CoqLibrary *library, Text *out);

#endif
