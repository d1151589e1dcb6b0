#include "syntax/encoding.h"

enum { FIRST_HIGH = 0xD800, FIRST_LOW = 0xDC00, PAST_LOW = 0xE000, BYTE_ORDER_MARK = 0xFEFF };
enum { DAMAGE = FIRST_LOW };

void decoder_init(Decoder *decoder, Heap *heap) {
  *decoder = (Decoder){0};
  text_init(&decoder->out, heap);
}

void decoder_clear(Decoder *decoder) {
  text_clear(&decoder->out);
}

static uint32_t unit_at(const unsigned char *bytes, uint32_t width, bool big_endian) {
  uint32_t unit = 0;
  for (uint32_t i = 0; i < width; i++)
    unit = unit << 8 | bytes[big_endian ? i : width - 1 - i];
  return unit;
}

// Latin or Greek letters, punctuation and mathematical signs. U+2000 is left out because `"` and
// it, in the other order, are `∀` and a space.
static bool is_usual(uint32_t code) {
  return (code >= '\t' && code <= 0xFF) || (code >= 0x391 && code <= 0x3F5) ||
         (code > 0x2000 && code <= 0x230B);
}

// One of the two must have a zero byte, which no text in UTF-8 starts with.
static bool starts_like_utf16(const unsigned char *bytes, bool big_endian) {
  uint32_t first = unit_at(bytes, 2, big_endian), second = unit_at(bytes + 2, 2, big_endian);
  return is_usual(first) && is_usual(second) && (first <= 0xFF || second <= 0xFF);
}

static uint32_t width_in_order(const Decoder *decoder, bool big_endian) {
  const unsigned char *held = decoder->held;
  if (decoder->held_count == 4 && unit_at(held, 4, big_endian) == BYTE_ORDER_MARK)
    return 4;
  if (decoder->held_count >= 2 && unit_at(held, 2, big_endian) == BYTE_ORDER_MARK)
    return 2;
  return decoder->held_count == 4 && starts_like_utf16(held, big_endian) ? 2 : 1;
}

static bool may_start_wide_text(uint32_t unit) {
  return unit == 0 || unit == BYTE_ORDER_MARK || is_usual(unit);
}

// Two bytes mostly do, so that a client on a pipe gets the answer to even the shortest line.
static bool knows_enough(const Decoder *decoder) {
  return decoder->held_count == 4 ||
         (decoder->held_count == 2 && !may_start_wide_text(unit_at(decoder->held, 2, false)) &&
          !may_start_wide_text(unit_at(decoder->held, 2, true)));
}

static void choose_encoding(Decoder *decoder) {
  uint32_t little = width_in_order(decoder, false), big = width_in_order(decoder, true);
  decoder->big_endian = big > little;
  decoder->width = big > little ? big : little;
}

static void put_character(Text *out, uint32_t code) {
  static const unsigned char LEADS[] = {0, 0, 0xC0, 0xE0, 0xF0};
  char bytes[4];
  size_t size = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  for (size_t i = size - 1; i > 0; i--, code >>= 6)
    bytes[i] = (char)(0x80 | (code & 0x3F));
  bytes[0] = (char)(LEADS[size] | code);
  text_append(out, bytes, size);
}

static void take_unit(Decoder *decoder, uint32_t unit) {
  uint32_t high = decoder->high_surrogate;
  decoder->high_surrogate = 0;
  if (high && unit >= FIRST_LOW && unit < PAST_LOW) {
    put_character(&decoder->out, 0x10000 + ((high - FIRST_HIGH) << 10) + (unit - FIRST_LOW));
    return;
  }
  if (high)
    put_character(&decoder->out, high);
  if (unit >= FIRST_HIGH && unit < FIRST_LOW)
    decoder->high_surrogate = unit;
  else
    put_character(&decoder->out, unit < CHARACTER_INVALID ? unit : DAMAGE);
}

static void take_bytes(Decoder *decoder, Span bytes) {
  if (decoder->width == 1) {
    text_append(&decoder->out, bytes.bytes, bytes.length);
    return;
  }
  for (size_t i = 0; i < bytes.length; i++) {
    decoder->held[decoder->held_count++] = (unsigned char)bytes.bytes[i];
    if (decoder->held_count == decoder->width) {
      take_unit(decoder, unit_at(decoder->held, decoder->width, decoder->big_endian));
      decoder->held_count = 0;
    }
  }
}

// Once the encoding is chosen, the bytes of earlier pieces are decoded, and this piece is not.
static void look_at_start(Decoder *decoder, Span piece, bool last) {
  char earlier[sizeof decoder->held];
  size_t earlier_count = decoder->held_count;
  memcpy(earlier, decoder->held, earlier_count);
  for (size_t i = 0; i < piece.length && !knows_enough(decoder); i++)
    decoder->held[decoder->held_count++] = (unsigned char)piece.bytes[i];
  if (!last && !knows_enough(decoder))
    return;
  choose_encoding(decoder);
  decoder->held_count = 0;
  if (earlier_count > 0)
    take_bytes(decoder, (Span){earlier, earlier_count});
}

Span decoder_feed(Decoder *decoder, Span piece, bool last) {
  text_truncate(&decoder->out, 0);
  if (decoder->width == 0)
    look_at_start(decoder, piece, last);
  if (decoder->width == 0)
    return (Span){"", 0};
  if (decoder->width == 1 && decoder->out.length == 0)
    return piece;
  take_bytes(decoder, piece);
  if (last && (decoder->held_count > 0 || decoder->high_surrogate))
    put_character(&decoder->out, DAMAGE);
  return (Span){text_string(&decoder->out), decoder->out.length};
}

Span decode_file(Heap *heap, Span file) {
  Decoder decoder;
  decoder_init(&decoder, heap);
  return decoder_feed(&decoder, file, true);
}

bool is_damaged_character(const char *at, const char *end) {
  return end - at >= 3 && (unsigned char)at[0] == 0xED && ((unsigned char)at[1] & 0xE0) == 0xA0 &&
         ((unsigned char)at[2] & 0xC0) == 0x80;
}
