// Finds the commands in a stream of bytes, by their brackets alone. Each byte is scanned once, and
// the bytes of commands that were handed out are dropped in time.
#ifndef POLYA_SYNTAX_SCRIPT_FRAME_H
#define POLYA_SYNTAX_SCRIPT_FRAME_H

#include "syntax/characters.h"

typedef struct {
  Text buffer;
  Locator locator;       // never past the end of the last frame
  size_t start, scanned; // offsets of the frame under way, and of the first byte not yet scanned
  size_t depth;
  char closer; // what ends the string, quoted symbol or comment that `scanned` is in; else 0
  bool ended;
} Framer;

void framer_init(Framer *framer, Heap *heap);
void framer_feed(Framer *framer, const char *bytes, size_t length);

// The next frame, valid until the next feed. It is a whole command; or what stands between
// commands, up to a line's end at most; or, after the end, whatever is left.
bool framer_next(Framer *framer, Span *frame);

#endif
