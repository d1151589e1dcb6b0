// A claim means what it looks like, so a zero-width character does not part a name, a numeral or a
// sign. It takes no column either, so positions are the same without it. Quoted names keep theirs.
#include "syntax/claim_parser.h"

static bool has_zero_width(Span text) {
  const char *end = text.bytes + text.length;
  for (const char *at = text.bytes; at < end; at++)
    if ((unsigned char)*at >= 0xE0 && is_zero_width(character_at(at, end).code))
      return true;
  return false;
}

// `cat` leaves this behind when a file without a final newline meets one with a byte-order mark.
static void refuse_joined_files(Parser *parser, Token before, Token after) {
  static const char MARK[] = "\xEF\xBB\xBF";
  bool may_be_two_claims = before.kind != TOKEN_END && before.kind < TOKEN_DOT &&
                           after.kind != TOKEN_END && after.kind <= TOKEN_MINUS &&
                           (after.kind < TOKEN_CLOSE || after.kind > TOKEN_DOT);
  if (may_be_two_claims &&
      span_is((Span){token_end(before), (size_t)(after.text.bytes - token_end(before))}, MARK))
    parser_fail(parser, after.text.bytes,
                "a byte-order mark stands inside this line; if two files were joined here, put a "
                "line break between them");
}

static char *copy_visible(char *out, const char *at, const char *end) {
  while (at < end) {
    Character next = character_at(at, end);
    if (!is_zero_width(next.code)) {
      memcpy(out, at, next.size);
      out += next.size;
    }
    at += next.size;
  }
  return out;
}

void parser_drop_zero_width(Parser *parser) {
  if (!has_zero_width((Span){parser->source.bytes, parser->source.length}))
    return;
  char *visible = arena_alloc(&parser->scratch, parser->source.length), *out = visible;
  Token before = parser->token;
  do {
    Token token = claim_token(token_end(before), parser->end);
    refuse_joined_files(parser, before, token);
    out = copy_visible(out, token_end(before), token.text.bytes);
    memcpy(out, token.text.bytes, token.text.length);
    out += token.text.length;
    before = token;
  } while (before.kind != TOKEN_END);
  parser->source.bytes = parser->token.text.bytes = visible;
  parser->source.length = (size_t)(out - visible);
  parser->end = out;
}
