#include "syntax/claim_parser.h"

enum { RIGHT_QUOTE = 0x2019 };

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

// As in `1 000`, `1'000` and `1.000.000`.
static void refuse_digit_groups(Parser *parser, Token next, const char *at) {
  if (parser->previous.kind == TOKEN_NUMBER && next.kind == TOKEN_NUMBER)
    parser_fail(parser, at,
                "a numeral has no separators between its digits, and two numerals need an "
                "operator between them");
}

void parser_expected(Parser *parser, const char *what) {
  Token found = parser->token;
  refuse_digit_groups(parser, found, found.text.bytes);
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
    parser_fail(parser, at,
                "unexpected byte 0x%02X; the text must be in UTF-8, or all of it in UTF-16 with a "
                "byte-order mark",
                (unsigned char)*at);
  if (found.code == '\'' || found.code == RIGHT_QUOTE)
    refuse_digit_groups(parser, parser_peek(parser), at);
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

static size_t leading_digits(Span numeral) {
  size_t count = 0;
  while (count < numeral.length && is_digit((unsigned char)numeral.bytes[count]))
    count++;
  return count;
}

// Whether the numerals are as in `1,000.5` or `1.000,5`.
static bool mixes_separators(Span before, Span after) {
  size_t whole = leading_digits(before);
  if (whole == before.length)
    return whole <= 3 && leading_digits(after) == 3;
  return whole >= 1 && whole <= 3 && before.bytes[0] != '0' && before.length == whole + 4 &&
         leading_digits(after) == after.length;
}

// The numeral after the current token, if that is a comma that touches a numeral on each side.
static bool at_tight_comma(const Parser *parser, Span *after) {
  if (parser->token.kind != TOKEN_COMMA || parser->token.spaced ||
      parser->previous.kind != TOKEN_NUMBER)
    return false;
  Token next = parser_peek(parser);
  *after = next.text;
  return next.kind == TOKEN_NUMBER && !next.spaced;
}

bool parser_at_decimal_comma(const Parser *parser) {
  Span before = parser->previous.text, after;
  return at_tight_comma(parser, &after) && !memchr(before.bytes, '.', before.length) &&
         !memchr(after.bytes, '.', after.length);
}

void parser_refuse_comma_in_numeral(Parser *parser, bool numbers_may_follow) {
  Span after;
  if (!at_tight_comma(parser, &after))
    return;
  // No numeral of its own starts as `05` and `000` do.
  if (after.bytes[0] == '0' && leading_digits(after) > 1)
    parser_fail_decimal_comma(parser, parser->token.text.bytes);
  TokenKind next = claim_token(after.bytes + after.length, parser->end).kind;
  bool stands_alone =
      next == TOKEN_END || next == TOKEN_IMPLIES || next == TOKEN_COMMA || next == TOKEN_CLOSE;
  if (!numbers_may_follow && stands_alone && mixes_separators(parser->previous.text, after))
    parser_fail_decimal_comma(parser, parser->token.text.bytes);
}

void parser_fail_decimal_comma(Parser *parser, const char *comma) {
  const char *start = comma;
  while (start > parser->source.bytes && is_digit((unsigned char)start[-1]))
    start--;
  Span before = {start, (size_t)(comma - start)}, after = claim_token(comma + 1, parser->end).text;
  if (start > parser->source.bytes && start[-1] == '.')
    parser_fail(parser, comma,
                "this may be a decimal comma after a separator of thousands: a numeral has only a "
                "decimal point, as in `1000.5`");
  if (leading_digits(after) == 3 && before.length <= 3 && !span_is(before, "0"))
    parser_fail(
        parser, comma,
        "this may be a separator of thousands or a decimal comma: a numeral has only a "
        "decimal point, as in `%.*s%.*s` or `%.*s.%.3s`; for two numbers, put a space after "
        "the comma",
        SHOWN(before), SHOWN(after), SHOWN(before), after.bytes);
  parser_fail(parser, comma,
              "this may be a decimal comma: write `%.*s.%.*s` for one number, or `%.*s, %.*s` for "
              "two",
              SHOWN(before), SHOWN(after), SHOWN(before), SHOWN(after));
}
