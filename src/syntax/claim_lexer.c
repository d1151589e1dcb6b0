#include "syntax/claim_lexer.h"

#include "syntax/numeral.h"

typedef struct {
  char text[8];
  TokenKind kind;
} Spelling;

// A spelling comes before those that it starts with.
static const Spelling ASCII_SIGNS[] = {
    {"(", TOKEN_OPEN},     {")", TOKEN_CLOSE}, {",", TOKEN_COMMA},  {"=>", TOKEN_IMPLIES},
    {"<=>", TOKEN_IFF},    {"<->", TOKEN_IFF}, {"<=", TOKEN_LE},    {"<>", TOKEN_NE},
    {"<", TOKEN_LT},       {">=", TOKEN_GE},   {">", TOKEN_GT},     {"+", TOKEN_PLUS},
    {"->", TOKEN_IMPLIES}, {"-", TOKEN_MINUS}, {"**", TOKEN_POWER}, {"*", TOKEN_TIMES},
    {"/\\", TOKEN_AND},    {"/", TOKEN_SLASH}, {"^", TOKEN_POWER},  {"==>", TOKEN_IMPLIES},
    {"==", TOKEN_EQ},      {"=", TOKEN_EQ},    {"!=", TOKEN_NE},    {"!", TOKEN_NOT},
    {"|", TOKEN_BAR},      {".", TOKEN_DOT},   {":", TOKEN_DOT},    {"&&", TOKEN_AND},
    {"&", TOKEN_AND},      {"\\/", TOKEN_OR},  {"~", TOKEN_NOT}};

static const Spelling UNICODE_SIGNS[] = {
    {"≤", TOKEN_LE},        {"⩽", TOKEN_LE},         {"≦", TOKEN_LE},
    {"≥", TOKEN_GE},        {"⩾", TOKEN_GE},         {"≧", TOKEN_GE},
    {"≠", TOKEN_NE},        {"⇒", TOKEN_IMPLIES},    {"→", TOKEN_IMPLIES},
    {"⟹", TOKEN_IMPLIES},   {"⟶", TOKEN_IMPLIES},    {"⇔", TOKEN_IFF},
    {"↔", TOKEN_IFF},       {"⟺", TOKEN_IFF},        {"⟷", TOKEN_IFF},
    {"∀", TOKEN_FORALL},    {"∃", TOKEN_EXISTS},     {"∧", TOKEN_AND},
    {"∨", TOKEN_OR},        {"⊕", TOKEN_XOR},        {"⊻", TOKEN_XOR},
    {"¬", TOKEN_NOT},       {"·", TOKEN_TIMES},      {"⋅", TOKEN_TIMES},
    {"×", TOKEN_TIMES},     {"∗", TOKEN_TIMES},      {"÷", TOKEN_SLASH},
    {"∕", TOKEN_SLASH},     {"−", TOKEN_MINUS},      {"–", TOKEN_MINUS},
    {"‐", TOKEN_MINUS},     {"‑", TOKEN_MINUS},      {"√", TOKEN_SQUARE_ROOT},
    {"∛", TOKEN_CUBE_ROOT}, {"⌊", TOKEN_OPEN_FLOOR}, {"⌋", TOKEN_CLOSE_FLOOR},
    {"⌈", TOKEN_OPEN_CEIL}, {"⌉", TOKEN_CLOSE_CEIL}, {"π", TOKEN_PI},
    {"∣", TOKEN_BAR},       {"‒", TOKEN_MINUS},      {"—", TOKEN_MINUS},
    {"﹣", TOKEN_MINUS},    {"－", TOKEN_MINUS}};

static const Spelling KEYWORDS[] = {
    {"and", TOKEN_AND},       {"or", TOKEN_OR},         {"not", TOKEN_NOT},
    {"xor", TOKEN_XOR},       {"iff", TOKEN_IFF},       {"implies", TOKEN_IMPLIES},
    {"forall", TOKEN_FORALL}, {"exists", TOKEN_EXISTS}, {"if", TOKEN_IF},
    {"then", TOKEN_THEN},     {"else", TOKEN_ELSE},     {"int", TOKEN_INT},
    {"real", TOKEN_REAL},     {"bool", TOKEN_BOOL},     {"div", TOKEN_DIV},
    {"mod", TOKEN_MOD}};

enum { SMALL_PI = 0x3C0, TIMES_SIGN = 0xD7, DIVISION_SIGN = 0xF7, MICRO_SIGN = 0xB5 };

// π is left out, so that `2πr` is a product.
static bool starts_name(uint32_t code) {
  if (code < 0x80)
    return is_ascii_letter(code) || code == '_';
  bool latin = code >= 0xC0 && code <= 0x17F && code != TIMES_SIGN && code != DIVISION_SIGN;
  bool greek = code >= 0x391 && code <= 0x3F5 && code != SMALL_PI;
  return latin || greek || code == MICRO_SIGN;
}

static bool continues_name(uint32_t code) {
  bool subscript = (code >= 0x2080 && code <= 0x2089) || (code >= 0x2090 && code <= 0x209C);
  bool prime = code == '\'' || code == 0x2032;
  return starts_name(code) || is_digit(code) || subscript || prime;
}

char superscript_meaning(uint32_t code) {
  switch (code) {
  case 0xB9: return '1';
  case 0xB2: return '2';
  case 0xB3: return '3';
  case 0x207B: return '-';
  default:
    return (char)(code == 0x2070 || (code >= 0x2074 && code <= 0x2079) ? '0' + code - 0x2070 : 0);
  }
}

static bool is_superscript(uint32_t code) {
  return superscript_meaning(code) != 0;
}

static Span run_of(bool (*belongs)(uint32_t), const char *start, const char *end) {
  const char *at = start;
  while (at < end) {
    Character next = character_at(at, end);
    if (!belongs(next.code))
      break;
    at += next.size;
  }
  return (Span){start, (size_t)(at - start)};
}

static Token word(const char *at, const char *end) {
  Token token = {.kind = TOKEN_NAME, .text = run_of(continues_name, at, end)};
  for (size_t i = 0; token.text.length > 1 && i < COUNT_OF(KEYWORDS); i++)
    if (KEYWORDS[i].text[0] == *at && span_is(token.text, KEYWORDS[i].text))
      token.kind = KEYWORDS[i].kind;
  return token;
}

// Without its closing quote on the same line, the rest of the line is unknown.
static Token quoted_name(const char *start, const char *end) {
  const char *at = start + 1;
  for (bool escaped = false; at < end && !is_line_end((unsigned char)*at); at++) {
    if (*at == '"' && !escaped)
      return (Token){.kind = TOKEN_QUOTED_NAME, .text = {start, (size_t)(at + 1 - start)}};
    escaped = *at == '\\' && !escaped;
  }
  return (Token){.kind = TOKEN_UNKNOWN, .text = {start, (size_t)(at - start)}};
}

static Token sign(const Spelling *signs, size_t count, const char *at, const char *end) {
  for (size_t i = 0; i < count; i++) {
    if (signs[i].text[0] != *at)
      continue;
    size_t length = strlen(signs[i].text);
    if (length <= (size_t)(end - at) && memcmp(at, signs[i].text, length) == 0)
      return (Token){.kind = signs[i].kind, .text = {at, length}};
  }
  return (Token){.kind = TOKEN_UNKNOWN, .text = {at, character_at(at, end).size}};
}

static Token token_at(const char *at, const char *end) {
  if (at == end)
    return (Token){.kind = TOKEN_END, .text = {at, 0}};
  uint32_t code = character_at(at, end).code;
  if (starts_name(code))
    return word(at, end);
  size_t length = is_digit(code) || code == '.' ? numeral_length(at, end) : 0;
  if (length)
    return (Token){.kind = TOKEN_NUMBER, .text = {at, length}};
  if (code == '"')
    return quoted_name(at, end);
  if (code < 0x80)
    return sign(ASCII_SIGNS, COUNT_OF(ASCII_SIGNS), at, end);
  if (is_superscript(code))
    return (Token){.kind = TOKEN_SUPERSCRIPT, .text = run_of(is_superscript, at, end)};
  return sign(UNICODE_SIGNS, COUNT_OF(UNICODE_SIGNS), at, end);
}

Token claim_token(const char *at, const char *end) {
  const char *start = skip_blanks(at, end, '#');
  Token token = token_at(start, end);
  token.spaced = start > at && at + run_of(is_zero_width, at, start).length < start;
  return token;
}

bool token_starts_double_bar(Token token, const char *end) {
  if (token.kind != TOKEN_BAR || !token.spaced)
    return false;
  Token second = claim_token(token_end(token), end);
  if (second.kind != TOKEN_BAR || second.spaced)
    return false;
  Token after = claim_token(token_end(second), end);
  return after.spaced || after.kind == TOKEN_END;
}
