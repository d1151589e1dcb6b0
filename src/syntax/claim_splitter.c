// Cuts a file into claims, a line at a time. Every byte is looked at a bounded number of times.
#include "syntax/claim.h"
#include "syntax/claim_lexer.h"

void claim_splitter_init(ClaimSplitter *splitter, Heap *heap) {
  *splitter = (ClaimSplitter){.line = 1};
  text_init(&splitter->buffer, heap);
}

void claim_splitter_clear(ClaimSplitter *splitter) {
  text_clear(&splitter->buffer);
  claim_splitter_init(splitter, splitter->buffer.heap);
}

void claim_splitter_feed(ClaimSplitter *splitter, const char *bytes, size_t length) {
  Text *buffer = &splitter->buffer;
  size_t done = splitter->in_claim ? splitter->start : splitter->scanned;
  if (done > buffer->length / 2) {
    memmove(buffer->bytes, buffer->bytes + done, buffer->length - done);
    text_truncate(buffer, buffer->length - done);
    splitter->start = 0;
    splitter->scanned -= done;
    splitter->searched -= done;
  }
  text_append(buffer, bytes, length);
}

void claim_splitter_end(ClaimSplitter *splitter) {
  splitter->ended = true;
}

// Moves `searched` to the end of the next line. False if the line is not all there.
static bool find_line(ClaimSplitter *splitter) {
  const char *bytes = splitter->buffer.bytes;
  size_t length = splitter->buffer.length;
  if (splitter->after_return && splitter->scanned < length) {
    splitter->after_return = false;
    if (bytes[splitter->scanned] == '\n')
      splitter->searched = ++splitter->scanned;
  }
  while (splitter->searched < length && !is_line_end((unsigned char)bytes[splitter->searched]))
    splitter->searched++;
  return splitter->searched < length || (splitter->ended && splitter->scanned < length);
}

static void pass_line(ClaimSplitter *splitter) {
  if (splitter->searched < splitter->buffer.length)
    splitter->after_return = splitter->buffer.bytes[splitter->searched++] == '\r';
  splitter->scanned = splitter->searched;
  splitter->line++;
}

static bool is_closing(TokenKind kind) {
  return kind >= TOKEN_CLOSE && kind <= TOKEN_CLOSE_CEIL;
}

// Two operands with only a line's end between them are never one claim. Cutting there keeps a
// bracket that was left open from swallowing the rest of the file.
static bool starts_another_claim(const ClaimSplitter *splitter, Token first) {
  bool follows_operand = first.kind >= TOKEN_PLUS || first.kind == TOKEN_BAR ||
                         first.kind == TOKEN_DOT || is_closing(first.kind);
  return splitter->after_operand && !splitter->in_binders && !follows_operand;
}

static void scan_line(ClaimSplitter *splitter, Token token, const char *end) {
  for (; token.kind != TOKEN_END; token = claim_token(token_end(token), end)) {
    TokenKind kind = token.kind;
    if (kind >= TOKEN_OPEN && kind <= TOKEN_OPEN_CEIL)
      splitter->open_brackets++;
    else if (is_closing(kind) && splitter->open_brackets > 0)
      splitter->open_brackets--;
    splitter->after_operand = kind < TOKEN_OPEN && !(kind == TOKEN_DOT && splitter->in_binders);
    if (kind == TOKEN_FORALL || kind == TOKEN_EXISTS || kind == TOKEN_DOT)
      splitter->in_binders = kind != TOKEN_DOT;
    if (token_starts_double_bar(token, end)) {
      token = claim_token(token_end(token), end);
      splitter->after_operand = false;
    }
  }
}

static bool take_claim(ClaimSplitter *splitter, Source *claim) {
  *claim = (Source){splitter->buffer.bytes + splitter->start, splitter->scanned - splitter->start,
                    splitter->start_line};
  splitter->in_claim = splitter->after_operand = splitter->in_binders = false;
  splitter->open_brackets = 0;
  return true;
}

bool claim_splitter_next(ClaimSplitter *splitter, Source *claim) {
  while (find_line(splitter)) {
    const char *end = splitter->buffer.bytes + splitter->searched;
    Token first = claim_token(splitter->buffer.bytes + splitter->scanned, end);
    if (first.kind != TOKEN_END && starts_another_claim(splitter, first))
      return take_claim(splitter, claim);
    if (first.kind != TOKEN_END && !splitter->in_claim) {
      splitter->in_claim = true;
      splitter->start = splitter->scanned;
      splitter->start_line = splitter->line;
    }
    scan_line(splitter, first, end);
    pass_line(splitter);
    if (splitter->after_operand && splitter->open_brackets == 0)
      return take_claim(splitter, claim);
  }
  return splitter->ended && splitter->in_claim && take_claim(splitter, claim);
}

uint32_t claim_splitter_line(const ClaimSplitter *splitter) {
  return splitter->in_claim ? splitter->start_line : splitter->line;
}
