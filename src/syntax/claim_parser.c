#include "syntax/claim_parser.h"

static size_t offset_of(const Parser *parser, const char *at) {
  return (size_t)(at - parser->source.bytes);
}

void parser_fail(Parser *parser, const char *at, const char *format, ...) {
  Source source = parser->source;
  Locator locator = {.position = {source.line, 1}};
  size_t offset = offset_of(parser, at);
  va_list arguments;
  va_start(arguments, format);
  read_error_set(parser->error, source.bytes, source.length, offset,
                 locate(&locator, source.bytes, offset), format, arguments);
  va_end(arguments);
  longjmp(parser->escape, 1);
}

void parser_expected(Parser *parser, const char *what) {
  Token found = parser->token;
  if (found.kind == TOKEN_END)
    parser_fail(parser, token_end(parser->previous), "expected %s, but nothing follows", what);
  parser_fail(parser, found.text.bytes, "expected %s, found `%.*s`", what, SHOWN(found.text));
}

static _Noreturn void fail_unknown(Parser *parser) {
  const char *at = parser->token.text.bytes;
  Character found = character_at(at, parser->end);
  if (found.code == '"')
    parser_fail(parser, at, "this quoted name is never closed");
  if (found.code == CHARACTER_INVALID || found.code == 0)
    parser_fail(parser, at, "unexpected byte 0x%02X; the text must be in UTF-8",
                (unsigned char)*at);
  if (found.code < 0x80 && strchr("[]{}", *at))
    parser_fail(parser, at, "unexpected `%c`; only round brackets group", *at);
  parser_fail(parser, at, "unexpected character `%.*s` (U+%04X)", (int)found.size, at, found.code);
}

void parser_advance(Parser *parser) {
  parser->previous = parser->token;
  parser->token = parser_peek(parser);
  locate(&parser->locator, parser->source.bytes, offset_of(parser, parser->token.text.bytes));
  if (parser->token.kind == TOKEN_UNKNOWN)
    fail_unknown(parser);
}

bool parser_accept(Parser *parser, TokenKind kind) {
  if (parser->token.kind != kind)
    return false;
  parser_advance(parser);
  return true;
}

Token parser_peek(const Parser *parser) {
  return claim_token(token_end(parser->token), parser->end);
}

Place parser_place(const Parser *parser) {
  return (Place){parser->token.text.bytes, parser->locator.position};
}

Span parser_since(const Parser *parser, const char *start) {
  return (Span){start, (size_t)(token_end(parser->previous) - start)};
}

Span parser_next_factor(const Parser *parser) {
  Token token = parser->token;
  const char *start = token.text.bytes;
  bool in_bars = false;
  for (int open = 0;;) {
    open += token.kind >= TOKEN_OPEN && token.kind <= TOKEN_OPEN_CEIL;
    open -= token.kind >= TOKEN_CLOSE && token.kind <= TOKEN_CLOSE_CEIL;
    in_bars ^= token.kind == TOKEN_BAR;
    Token next = claim_token(token_end(token), parser->end);
    bool goes_on = open > 0 || in_bars || token.kind >= TOKEN_OPEN || next.kind == TOKEN_POWER ||
                   next.kind == TOKEN_SUPERSCRIPT ||
                   (token.kind == TOKEN_NAME && next.kind == TOKEN_OPEN);
    if (!goes_on || next.kind == TOKEN_END)
      return (Span){start, (size_t)(token_end(token) - start)};
    token = next;
  }
}

void parser_enter(Parser *parser) {
  if (++parser->nesting > CLAIM_MAX_NESTING)
    parser_fail(parser, parser->token.text.bytes, "the claim is nested more than %d deep",
                CLAIM_MAX_NESTING);
}

void parser_leave(Parser *parser) {
  parser->nesting--;
}

void parser_close(Parser *parser, Place opening, TokenKind closing, const char *spelling) {
  if (parser->token.kind == TOKEN_END)
    parser_fail(parser, opening.at, "this bracket is never closed: %s is missing", spelling);
  if (parser->token.kind != closing && parser_at_decimal_comma(parser))
    parser_fail_decimal_comma(parser, parser->token.text.bytes);
  if (!parser_accept(parser, closing))
    parser_expected(parser, spelling);
}

const Expr *parser_make(Parser *parser, Place place, ExprOp op, const Expr *const *args,
                        uint32_t count) {
  const char *fault = NULL;
  const Expr *expr = expr_make(parser->syntax, place.position, op, args, count, &fault);
  if (!expr)
    parser_fail(parser, place.at, "%s", fault);
  return expr;
}

const Expr *parser_join(Parser *parser, Place place, ExprOp op, ExprList parts) {
  return parts.count == 1 ? parts.items[0]
                          : parser_make(parser, place, op, parts.items, parts.count);
}

const Expr *parser_need_number(Parser *parser, Place place, const Expr *expr) {
  if (expr->sort == SORT_BOOL)
    parser_fail(parser, place.at, "expected a number, but `%.*s` is a formula",
                SHOWN(parser_since(parser, place.at)));
  return expr;
}

const Expr *parser_need_formula(Parser *parser, Place place, const Expr *expr) {
  if (expr->sort == SORT_BOOL)
    return expr;
  parser_fail(parser, place.at, "expected a formula, but `%.*s` is a number%s%s",
              SHOWN(parser_since(parser, place.at)),
              expr->op == EXPR_APPLY ? "; a proposition is declared first, as in `bool p`" : "",
              span_is(parser->token.text, "=>") ? "; \"at least\" is written `>=`" : "");
}

bool parser_at_decimal_comma(const Parser *parser) {
  if (parser->token.kind != TOKEN_COMMA || parser->token.spaced ||
      parser->previous.kind != TOKEN_NUMBER)
    return false;
  Token next = parser_peek(parser);
  Span before = parser->previous.text;
  return next.kind == TOKEN_NUMBER && !next.spaced && !memchr(before.bytes, '.', before.length) &&
         !memchr(next.text.bytes, '.', next.text.length);
}

void parser_fail_decimal_comma(Parser *parser, const char *comma) {
  const char *start = comma;
  while (start > parser->source.bytes && is_digit((unsigned char)start[-1]))
    start--;
  Span before = {start, (size_t)(comma - start)}, after = claim_token(comma + 1, parser->end).text;
  parser_fail(parser, comma,
              "this may be a decimal comma: write `%.*s.%.*s` for one number, or `%.*s, %.*s` for "
              "two",
              SHOWN(before), SHOWN(after), SHOWN(before), SHOWN(after));
}
