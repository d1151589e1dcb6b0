// Turns a file's bytes into the UTF-8 that the readers take. UTF-16 and UTF-32 are known by their
// byte-order mark, and UTF-16 also by its first two characters; all else passes unchanged.
//
// The result does not depend on how the bytes are cut into pieces. Damage becomes a lone surrogate
// in the result, which is invalid UTF-8, so a reader reports it at its line and column.
#ifndef POLYA_SYNTAX_ENCODING_H
#define POLYA_SYNTAX_ENCODING_H

#include "base/text.h"
#include "syntax/characters.h"

// The fields are private.
typedef struct {
  uint32_t width; // bytes in a code unit, or 0 while that is not known
  bool big_endian;
  unsigned char held[4]; // the start of the input, or of a code unit
  uint32_t held_count;
  uint32_t high_surrogate; // that waits for its partner, or 0
  Text out;
} Decoder;

void decoder_init(Decoder *decoder, Heap *heap);
void decoder_clear(Decoder *decoder);

// The text that this piece completes. It lasts until the next call, if the piece does.
Span decoder_feed(Decoder *decoder, Span piece, bool last);

// A whole file. The result is the file itself or lives in the heap.
Span decode_file(Heap *heap, Span file);

// Whether the decoder's mark of damage starts here.
bool is_damaged_character(const char *at, const char *end);

#endif
