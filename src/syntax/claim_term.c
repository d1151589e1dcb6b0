// Terms, loosest first: sums, products (with or without `*`), signs, powers, brackets. Most of this
// file is about products without `*`, which are refused wherever people read them in two ways.
#include "syntax/builtins.h"
#include "syntax/claim_parser.h"
#include "syntax/numeral.h"

#define TWO_READINGS "; write the one that you mean"

static const Expr *parse_signed(Parser *parser);

static bool starts_factor(TokenKind kind) {
  return kind == TOKEN_NAME || kind == TOKEN_QUOTED_NAME || kind == TOKEN_PI ||
         (kind >= TOKEN_OPEN && kind <= TOKEN_CUBE_ROOT);
}

static bool bar_before_comparison(Token token, const char *end) {
  while (token.kind != TOKEN_BAR && token.kind != TOKEN_END && token.kind < TOKEN_LT)
    token = claim_token(token_end(token), end);
  return token.kind == TOKEN_BAR;
}

// Inside bars, a bar after an operand closes them, unless it is set as in `|2|x| - 1|`.
static bool at_opening_bar(const Parser *parser) {
  if (!parser->context.in_bars)
    return !token_starts_double_bar(parser->token, parser->end);
  Token next = parser_peek(parser);
  return (parser->previous.kind == TOKEN_NUMBER || parser->token.spaced) && !next.spaced &&
         starts_factor(next.kind) && bar_before_comparison(next, parser->end);
}

// Whether the current token, which follows an operand, starts another factor.
static bool at_juxtaposed(const Parser *parser) {
  TokenKind kind = parser->token.kind;
  return kind == TOKEN_BAR ? at_opening_bar(parser) : starts_factor(kind);
}

static Span exponent_part(Span numeral) {
  size_t i = 0;
  while (i < numeral.length && numeral.bytes[i] != 'e' && numeral.bytes[i] != 'E')
    i++;
  return (Span){numeral.bytes + i, numeral.length - i};
}

// The variable that a reader may see in a numeral: `e` in `2e-3`, and `e1` in `2e1`.
static Span name_in_numeral(Span numeral) {
  Span part = exponent_part(numeral);
  return is_digit((unsigned char)part.bytes[1]) ? part : (Span){part.bytes, 1};
}

static _Noreturn void fail_exponent_numeral(Parser *parser, Span numeral, Span factor) {
  Span part = exponent_part(numeral), digits = {numeral.bytes, numeral.length - part.length};
  Span power = {part.bytes + 1, part.length - 1};
  parser_fail(parser, numeral.bytes,
              "this can be read as `%.*s*10^%.*s%s%.*s` or as `%.*s*%.*s%.*s`" TWO_READINGS,
              SHOWN(digits), SHOWN(power), factor.length ? "*" : "", SHOWN(factor), SHOWN(digits),
              SHOWN(part), SHOWN(factor));
}

void check_exponent_numerals(Parser *parser) {
  for (uint32_t i = 0; i < parser->exponent_numerals.count; i++) {
    Span numeral = parser->exponent_numerals.items[i].text, name = name_in_numeral(numeral);
    if (scope_find(parser->scope, name.bytes, name.length))
      fail_exponent_numeral(parser, numeral, (Span){"", 0});
  }
}

// Nobody writes `1e` for the variable `e`, so `1e-3` is always a numeral.
static void note_exponent_numeral(Parser *parser, Token numeral) {
  Span part = exponent_part(numeral.text);
  if (part.length == 0 ||
      span_is((Span){numeral.text.bytes, numeral.text.length - part.length}, "1"))
    return;
  if (!parser->token.spaced && starts_factor(parser->token.kind))
    fail_exponent_numeral(parser, numeral.text, parser_next_factor(parser));
  if (bindings_find(&parser->bound, name_in_numeral(numeral.text), 0))
    fail_exponent_numeral(parser, numeral.text, (Span){"", 0});
  VEC_ADD(&parser->scratch, parser->exponent_numerals, numeral);
}

static const Expr *read_numeral(Parser *parser, Place place, Span digits) {
  const char *fault = NULL;
  const Expr *number = numeral_read(parser->syntax, &parser->scratch, place.position, digits,
                                    &parser->numeral_bits, &fault);
  if (!number)
    parser_fail(parser, place.at, "%s", fault);
  return number;
}

static const Expr *parse_numeral(Parser *parser) {
  const Expr *number = read_numeral(parser, parser_place(parser), parser->token.text);
  parser_advance(parser);
  const char *next = parser->token.text.bytes;
  if (parser->token.kind == TOKEN_NAME && !parser->token.spaced && *next == '_')
    parser_fail(parser, next, "a numeral has no separators between its digits");
  note_exponent_numeral(parser, parser->previous);
  return number;
}

static const Expr *parse_superscript(Parser *parser) {
  Place place = parser_place(parser);
  const char *end = token_end(parser->token);
  char *plain = arena_alloc(&parser->scratch, parser->token.text.length);
  size_t length = 0;
  for (const char *at = place.at; at < end; at += character_at(at, end).size)
    plain[length++] = superscript_meaning(character_at(at, end).code);
  bool negative = plain[0] == '-';
  Span digits = {plain + negative, length - negative};
  if (digits.length == 0 || memchr(digits.bytes, '-', digits.length))
    parser_fail(parser, place.at, "an exponent in superscript must be an integer");
  const Expr *number = read_numeral(parser, place, digits);
  parser_advance(parser);
  return negative ? parser_make(parser, place, EXPR_NEG, &number, 1) : number;
}

// |x|, ⌊x⌋ and ⌈x⌉.
static const Expr *parse_enclosed(Parser *parser, ExprOp op, TokenKind closing,
                                  const char *spelling) {
  Place place = parser_place(parser);
  Context outer = parser->context;
  parser->context = (Context){.in_bars = op == EXPR_ABS};
  parser_advance(parser);
  Place start = parser_place(parser);
  const Expr *inside = parser_need_number(parser, start, parse_sum(parser));
  parser->context = outer;
  parser_close(parser, place, closing, spelling);
  return parser_make(parser, place, op, &inside, 1);
}

static const Expr *parse_primary(Parser *parser) {
  Place place = parser_place(parser);
  TokenKind kind = parser->token.kind;
  switch (kind) {
  case TOKEN_NUMBER: return parse_numeral(parser);
  case TOKEN_NAME:
  case TOKEN_QUOTED_NAME:
  case TOKEN_DIV:
  case TOKEN_MOD: return parse_name(parser);
  case TOKEN_PI: parser_advance(parser); return parser_make(parser, place, EXPR_PI, NULL, 0);
  case TOKEN_BAR: return parse_enclosed(parser, EXPR_ABS, TOKEN_BAR, "`|`");
  case TOKEN_OPEN_FLOOR: return parse_enclosed(parser, EXPR_FLOOR, TOKEN_CLOSE_FLOOR, "`⌋`");
  case TOKEN_OPEN_CEIL: return parse_enclosed(parser, EXPR_CEIL, TOKEN_CLOSE_CEIL, "`⌉`");
  case TOKEN_IF: return parse_conditional(parser);
  case TOKEN_SQUARE_ROOT:
  case TOKEN_CUBE_ROOT:
    parser_advance(parser);
    return apply_builtin_named(parser, place, kind == TOKEN_SQUARE_ROOT ? "sqrt" : "cbrt",
                               parse_bare_argument(parser));
  case TOKEN_OPEN: {
    parser_advance(parser);
    const Expr *inside = parse_formula(parser, (Context){.commas = true});
    parser_close(parser, place, TOKEN_CLOSE, "`)`");
    return inside;
  }
  default: parser_expected(parser, "a term");
  }
}

static bool at_function(const Parser *parser) {
  TokenKind kind = parser->token.kind;
  return kind == TOKEN_SQUARE_ROOT || kind == TOKEN_CUBE_ROOT ||
         names_builtin_function(parser, parser->token);
}

const Expr *parse_bare_argument(Parser *parser) {
  Token function = parser->previous;
  Place place = parser_place(parser);
  TokenKind first = parser->token.kind;
  if (!starts_factor(first) && first != TOKEN_NUMBER && first != TOKEN_BAR)
    parser_fail(parser, function.text.bytes, "`%.*s` is a built-in function: write `%.*s(...)`",
                SHOWN(function.text), SHOWN(function.text));
  parser_enter(parser);
  const Expr *argument = parser_need_number(parser, place, parse_primary(parser));
  parser_leave(parser);

  // `sin 2x`, `√x²` and `sin x/2` are unclear; `sin x cos x`, `√x/2` and `log x / y` are not.
  TokenKind next = parser->token.kind;
  bool unclear = next == TOKEN_POWER || next == TOKEN_SUPERSCRIPT ||
                 (at_juxtaposed(parser) && !at_function(parser) && first != TOKEN_OPEN) ||
                 (next == TOKEN_SLASH && function.kind == TOKEN_NAME && !parser->token.spaced);
  if (unclear) {
    Span inside = parser_since(parser, place.at), rest = parser_next_factor(parser);
    const char *times = at_juxtaposed(parser) ? "*" : "";
    parser_fail(parser, rest.bytes,
                "this can be read as `(%.*s(%.*s))%s%.*s` or as `%.*s(%.*s%s%.*s)`" TWO_READINGS,
                SHOWN(function.text), SHOWN(inside), times, SHOWN(rest), SHOWN(function.text),
                SHOWN(inside), times, SHOWN(rest));
  }
  return argument;
}

// `left` is a dividend or a base with its operator, `middle` what follows that, and the current
// token starts one more factor: `1/2x`, `2^3x`.
static _Noreturn void fail_reach(Parser *parser, const char *left, const char *middle) {
  Span whole = parser_since(parser, left), before = {left, (size_t)(middle - left)};
  Span operand = parser_since(parser, middle), factor = parser_next_factor(parser);
  parser_fail(parser, factor.bytes,
              "this can be read as `(%.*s)*%.*s` or as `%.*s(%.*s*%.*s)`" TWO_READINGS,
              SHOWN(whole), SHOWN(factor), SHOWN(before), SHOWN(operand), SHOWN(factor));
}

static bool is_named_e(const Expr *expr) {
  return expr->op == EXPR_APPLY && expr->count == 0 && strcmp(expr->symbol->name, "e") == 0;
}

static const Expr *parse_power(Parser *parser) {
  Place place = parser_place(parser);
  const Expr *parts[2] = {parse_primary(parser)};
  if (parser->token.kind != TOKEN_POWER && parser->token.kind != TOKEN_SUPERSCRIPT)
    return parts[0];
  parser_need_number(parser, place, parts[0]);
  if (parser_accept(parser, TOKEN_POWER)) {
    Place start = parser_place(parser);
    parts[1] = parser_need_number(parser, start, parse_signed(parser));
    if (at_juxtaposed(parser) && !parser->token.spaced && parser->previous.kind != TOKEN_CLOSE)
      fail_reach(parser, place.at, start.at);
    parser->raises_e |= is_named_e(parts[0]) && parts[1]->op != EXPR_NUMBER;
  } else {
    parts[1] = parse_superscript(parser);
  }
  return parser_make(parser, place, EXPR_POW, parts, 2);
}

static const Expr *parse_signed(Parser *parser) {
  parser_enter(parser);
  Place place = parser_place(parser);
  bool negative = parser->token.kind == TOKEN_MINUS;
  const Expr *result;
  if (negative || parser->token.kind == TOKEN_PLUS) {
    parser_advance(parser);
    Place start = parser_place(parser);
    result = parser_need_number(parser, start, parse_signed(parser));
    if (negative)
      result = parser_make(parser, place, EXPR_NEG, &result, 1);
  } else {
    result = parse_power(parser);
  }
  parser_leave(parser);
  return result;
}

static _Noreturn void fail_bars(Parser *parser) {
  parser_fail(
      parser, parser->token.text.bytes,
      "bars can pair up as in `|a|*b*|c|` or as in `|a*|b|*c|`; write each `*`, or use abs");
}

// The current token starts a factor with no `*` before it. `last` is the factor before, and `alone`
// says that it has no coefficient or other factor written against it.
static void check_juxtaposed(Parser *parser, const Expr *last, bool alone) {
  TokenKind before = parser->previous.kind, kind = parser->token.kind;
  if (kind == TOKEN_BAR && (parser->bar_before_factor || parser_peek(parser).spaced))
    fail_bars(parser);
  if (before == TOKEN_BAR && kind != TOKEN_BAR) {
    if (parser->context.in_bars)
      fail_bars(parser);
    parser->bar_before_factor = true;
  }
  const Expr *bare = last->op == EXPR_NEG ? last->args[0] : last;
  bool after_variable = bare->op == EXPR_APPLY && bare->count == 0 && before != TOKEN_CLOSE;
  if (alone && after_variable && (kind == TOKEN_NAME || kind == TOKEN_QUOTED_NAME) &&
      !builtin_find(parser->token.text, IN_CLAIMS)) {
    Span name = parser->previous.text, factor = parser_next_factor(parser);
    parser_fail(parser, factor.bytes,
                "this can be read as `%.*s*%.*s` or as `%.*s(%.*s)`" TWO_READINGS, SHOWN(name),
                SHOWN(factor), SHOWN(name), SHOWN(factor));
  }
}

// Reads the operator and the divisor.
static const Expr *parse_quotient(Parser *parser, Place place, const Expr *dividend, bool negated) {
  Token sign = parser->token;
  if (negated && sign.kind != TOKEN_SLASH)
    parser_fail(parser, place.at,
                "`-a %.*s b` can be read as `(-a) %.*s b` or as `-(a %.*s b)`; add the brackets",
                SHOWN(sign.text), SHOWN(sign.text), SHOWN(sign.text));
  parser_advance(parser);
  Place start = parser_place(parser);
  const Expr *parts[] = {dividend, parser_need_number(parser, start, parse_signed(parser))};
  if (at_juxtaposed(parser))
    fail_reach(parser, place.at, start.at);
  ExprOp op = sign.kind == TOKEN_SLASH ? EXPR_DIV
              : sign.kind == TOKEN_DIV ? EXPR_INT_DIV
                                       : EXPR_MOD;
  return parser_make(parser, place, op, parts, 2);
}

static bool at_division(const Parser *parser) {
  return parser->token.kind >= TOKEN_SLASH && parser->token.kind <= TOKEN_MOD;
}

static bool product_goes_on(const Parser *parser) {
  return parser->token.kind == TOKEN_TIMES || at_division(parser) || at_juxtaposed(parser);
}

static const Expr *parse_product(Parser *parser) {
  Place place = parser_place(parser);
  bool negated = parser->token.kind == TOKEN_MINUS;
  const Expr *first = parse_signed(parser);
  if (!product_goes_on(parser))
    return first;
  ExprList factors = {0};
  VEC_ADD(&parser->scratch, factors, parser_need_number(parser, place, first));
  for (bool juxtaposed = false; product_goes_on(parser);) {
    const Expr *factor;
    if (at_division(parser)) {
      factor =
          parse_quotient(parser, place, parser_join(parser, place, EXPR_MUL, factors), negated);
      factors.count = 0;
    } else {
      bool alone = !juxtaposed;
      juxtaposed = !parser_accept(parser, TOKEN_TIMES);
      if (juxtaposed)
        check_juxtaposed(parser, VEC_LAST(factors), alone);
      Place start = parser_place(parser);
      factor = parser_need_number(parser, start, parse_signed(parser));
    }
    VEC_ADD(&parser->scratch, factors, factor);
  }
  return parser_join(parser, place, EXPR_MUL, factors);
}

static bool sum_goes_on(const Parser *parser) {
  return parser->token.kind == TOKEN_PLUS || parser->token.kind == TOKEN_MINUS;
}

// A long sum must not be deep, so after its first `+` it adds the negations of what it subtracts.
const Expr *parse_sum(Parser *parser) {
  Place place = parser_place(parser);
  const Expr *first = parse_product(parser);
  if (!sum_goes_on(parser))
    return first;
  ExprList terms = {0};
  VEC_ADD(&parser->scratch, terms, parser_need_number(parser, place, first));
  ExprOp op = parser->token.kind == TOKEN_MINUS ? EXPR_SUB : EXPR_ADD;
  while (sum_goes_on(parser)) {
    bool subtracted = parser->token.kind == TOKEN_MINUS;
    if (op == EXPR_SUB && !subtracted) {
      const Expr *difference = parser_join(parser, place, op, terms);
      terms.items[0] = difference;
      terms.count = 1;
      op = EXPR_ADD;
    }
    parser_advance(parser);
    Place start = parser_place(parser);
    const Expr *term = parser_need_number(parser, start, parse_product(parser));
    if (op == EXPR_ADD && subtracted)
      term = parser_make(parser, start, EXPR_NEG, &term, 1);
    VEC_ADD(&parser->scratch, terms, term);
  }
  return parser_join(parser, place, op, terms);
}
