#include "syntax/characters.h"

Character character_beyond_ascii(const char *at, const char *end) {
  static const uint32_t SMALLEST[] = {0, 0, 0x80, 0x800, 0x10000};
  const Character invalid = {CHARACTER_INVALID, 1};
  unsigned char first = (unsigned char)*at;
  uint32_t size = first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : 2;
  if (first < 0xC0 || first > 0xF4 || (size_t)(end - at) < size)
    return invalid;
  uint32_t code = first & (0x7FU >> size);
  for (uint32_t i = 1; i < size; i++) {
    unsigned char next = (unsigned char)at[i];
    if ((next & 0xC0) != 0x80)
      return invalid;
    code = code << 6 | (next & 0x3FU);
  }
  bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  if (code < SMALLEST[size] || code >= CHARACTER_INVALID || surrogate)
    return invalid;
  return (Character){code, size};
}

const char *skip_blanks(const char *at, const char *end, char comment) {
  while (at < end) {
    Character next = character_at(at, end);
    if (is_blank(next.code)) {
      at += next.size;
    } else if (*at == comment) {
      while (at < end && !is_line_end((unsigned char)*at))
        at++;
    } else {
      break;
    }
  }
  return at;
}

Position locate(Locator *locator, const char *input, size_t offset) {
  while (locator->offset < offset) {
    size_t plain = locator->offset; // a run of printable ASCII needs no decoding
    while (plain < offset && (unsigned char)(input[plain] - ' ') < 0x7F - ' ')
      plain++;
    if (plain > locator->offset) {
      locator->position.column += (uint32_t)(plain - locator->offset);
      locator->offset = plain;
      locator->after_return = false;
      continue;
    }
    Character next = character_at(input + locator->offset, input + offset);
    locator->offset += next.size;
    if (is_line_end(next.code)) {
      locator->position.line += !(next.code == '\n' && locator->after_return);
      locator->position.column = 1;
    } else {
      locator->position.column += !is_zero_width(next.code);
    }
    locator->after_return = next.code == '\r';
  }
  return locator->position;
}
