// The tokens of one command, and errors about them.
#include "syntax/script_parser.h"

void script_fail(ScriptReader *reader, Item item, const char *format, ...) {
  const Text *buffer = &reader->framer.buffer;
  va_list arguments;
  va_start(arguments, format);
  read_error_set(&reader->error, buffer->bytes, buffer->length,
                 (size_t)(item.text.bytes - buffer->bytes), item.position, format, arguments);
  va_end(arguments);
  longjmp(reader->escape, 1);
}

void script_expected(ScriptReader *reader, const char *what) {
  script_fail(reader, reader->item, "expected %s, found `%.*s`", what, SHOWN_ITEM(reader->item));
}

void script_refuse(ScriptReader *reader, const char *fault) {
  script_fail(reader, reader->head, "`%.*s`: %s", SHOWN_ITEM(reader->head), fault);
}

void script_beyond_arithmetic(ScriptReader *reader) {
  if (reader->narrow)
    script_fail(reader, reader->previous, "this goes beyond arithmetic");
  reader->widened = true;
}

static bool ends_word(uint32_t code) {
  return is_blank(code) || code == '(' || code == ')' || code == ';' || code == '"' || code == '|';
}

// In a string, `""` stands for a quote.
static const char *after_quoted(const char *at, const char *end) {
  char quote = *at;
  do {
    const char *closing = memchr(at + 1, quote, (size_t)(end - at - 1));
    at = closing ? closing + 1 : end;
  } while (quote == '"' && at < end && *at == '"');
  return at;
}

static Item item_at(const char *start, const char *end) {
  if (start == end)
    return (Item){.kind = ITEM_END, .text = {start, 0}};
  if (*start == '(' || *start == ')')
    return (Item){.kind = *start == '(' ? ITEM_OPEN : ITEM_CLOSE, .text = {start, 1}};
  if (*start == '"' || *start == '|')
    return (Item){.kind = *start == '"' ? ITEM_STRING : ITEM_QUOTED,
                  .text = {start, (size_t)(after_quoted(start, end) - start)}};
  const char *at = start;
  for (Character next; at < end && !ends_word((next = character_at(at, end)).code);)
    at += next.size;
  return (Item){.kind = *start == ':' ? ITEM_KEYWORD : ITEM_WORD,
                .text = {start, (size_t)(at - start)}};
}

void script_advance(ScriptReader *reader) {
  reader->previous = reader->item;
  const char *at = reader->item.text.bytes + reader->item.text.length;
  const char *input = reader->framer.buffer.bytes;
  at = skip_blanks(at, reader->end, ';');
  reader->item = item_at(at, reader->end);
  reader->item.position = locate(&reader->framer.locator, input, (size_t)(at - input));
  if (memchr(at, 0, reader->item.text.length))
    script_fail(reader, reader->item, "unexpected byte 0x00; the text must be in UTF-8");
}

bool script_accept(ScriptReader *reader, ItemKind kind) {
  if (reader->item.kind != kind)
    return false;
  script_advance(reader);
  return true;
}

Item script_expect(ScriptReader *reader, ItemKind kind, const char *what) {
  if (!script_accept(reader, kind))
    script_expected(reader, what);
  return reader->previous;
}

Item script_expect_name(ScriptReader *reader) {
  if (script_accept(reader, ITEM_QUOTED))
    return reader->previous;
  if (reader->item.kind == ITEM_WORD && is_digit((unsigned char)reader->item.text.bytes[0]))
    script_expected(reader, "a name");
  return script_expect(reader, ITEM_WORD, "a name");
}

Span script_skip_value(ScriptReader *reader) {
  const char *start = reader->item.text.bytes;
  size_t depth = 0;
  do {
    if (reader->item.kind == ITEM_END || (reader->item.kind == ITEM_CLOSE && depth == 0))
      script_expected(reader, "a value");
    depth += reader->item.kind == ITEM_OPEN;
    depth -= reader->item.kind == ITEM_CLOSE;
    script_advance(reader);
  } while (depth > 0);
  Span last = reader->previous.text;
  return (Span){start, (size_t)(last.bytes + last.length - start)};
}

Span item_name(Item item) {
  return item.kind == ITEM_QUOTED ? (Span){item.text.bytes + 1, item.text.length - 2} : item.text;
}

const char *script_keep_name(ScriptReader *reader, Item item) {
  Span name = item_name(item);
  return arena_string(&reader->syntax->arena, name.bytes, name.length);
}

uint32_t script_index(ScriptReader *reader, Item item) {
  enum { MAX_DIGITS = 9 };
  uint32_t value = 0;
  for (size_t i = 0; i < item.text.length; i++) {
    if (i >= MAX_DIGITS || !is_digit((unsigned char)item.text.bytes[i]))
      script_fail(reader, item, "expected a numeral of at most nine digits, found `%.*s`",
                  SHOWN_ITEM(item));
    value = 10 * value + (uint32_t)(item.text.bytes[i] - '0');
  }
  return value;
}

const char *script_one_line(ScriptReader *reader, Span text) {
  char *line = arena_alloc(&reader->scratch, text.length + 1), *out = line;
  const char *at = text.bytes, *end = at + text.length;
  for (const char *next; (next = skip_blanks(at, end, ';')) < end;) {
    if (next > at && out > line)
      *out++ = ' ';
    Span item = item_at(next, end).text;
    memcpy(out, item.bytes, item.length);
    out += item.length;
    at = next + item.length;
  }
  return line;
}
