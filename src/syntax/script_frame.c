#include "syntax/script_frame.h"

// This much stays of what came before a command, for an error to quote its line.
enum { KEPT_BYTES = 256 };

void framer_init(Framer *framer, Heap *heap) {
  *framer = (Framer){.locator = {.position = {1, 1}}};
  text_init(&framer->buffer, heap);
}

void framer_feed(Framer *framer, const char *bytes, size_t length) {
  Text *buffer = &framer->buffer;
  if (framer->start > KEPT_BYTES + buffer->length / 2) {
    locate(&framer->locator, buffer->bytes, framer->start);
    size_t done = framer->start - KEPT_BYTES;
    memmove(buffer->bytes, buffer->bytes + done, buffer->length - done);
    text_truncate(buffer, buffer->length - done);
    framer->start -= done;
    framer->scanned -= done;
    framer->locator.offset -= done;
  }
  text_append(buffer, bytes, length);
}

// Whether the byte ends the frame. Quotes count only inside a command, so that a stray one does not
// swallow the script.
static bool scan(Framer *framer, char byte) {
  if (is_line_end((unsigned char)byte)) {
    if (framer->closer == '\n')
      framer->closer = 0;
    return framer->depth == 0;
  }
  if (framer->closer) {
    if (byte == framer->closer)
      framer->closer = 0;
  } else if (byte == '(') {
    framer->depth++;
  } else if (byte == ';') {
    framer->closer = '\n';
  } else if (byte == ')' && framer->depth > 0) {
    return --framer->depth == 0;
  } else if ((byte == '"' || byte == '|') && framer->depth > 0) {
    framer->closer = byte;
  }
  return false;
}

bool framer_next(Framer *framer, Span *frame) {
  const char *bytes = framer->buffer.bytes;
  bool whole = false;
  while (!whole && framer->scanned < framer->buffer.length) {
    char byte = bytes[framer->scanned];
    whole = byte == '(' && framer->depth == 0 && !framer->closer && framer->scanned > framer->start;
    if (!whole) {
      whole = scan(framer, byte);
      framer->scanned++;
    }
  }
  if (!whole && !(framer->ended && framer->scanned > framer->start))
    return false;
  *frame = (Span){bytes + framer->start, framer->scanned - framer->start};
  framer->start = framer->scanned;
  return true;
}
