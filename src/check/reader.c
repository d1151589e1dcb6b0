#include "check/reader.h"

#include <string.h>

enum { QUOTED_LENGTH = 40, INDEX_DIGITS = 9 };

static bool is_blank(char c) {
  return c == ' ' || c == '\t' || c == '\r';
}

static void advance(Reader *reader) {
  const char *at = reader->next, *end = reader->end;
  while (at < end && is_blank(*at))
    at++;
  const char *start = at;
  if (at < end && *at == '#') {
    const char *newline = memchr(at, '\n', (size_t)(end - at));
    start = at = newline ? newline : end;
  }
  for (; at < end && !is_blank(*at) && *at != '\n'; at++)
    if (*at < '!' || *at > '~')
      store_reject(reader->store, "a byte is not printable ASCII");
  reader->word = (Word){start, (size_t)(at - start)};
  reader->next = at;
  store_spend(reader->store, 2);
}

void reader_init(Reader *reader, Store *store, Source text) {
  const char *bytes = text.length ? text.bytes : "";
  *reader = (Reader){.store = store, .next = bytes, .end = bytes + text.length};
  store->verdict->line = text.line;
  advance(reader);
}

_Noreturn void reader_expected(Reader *reader, const char *what) {
  Word word = reader->word;
  if (!word.length)
    store_reject(reader->store, "expected %s, found the end of the %s", what,
                 reader->next == reader->end ? "certificate" : "line");
  store_reject(reader->store, "expected %s, found `%.*s`", what,
               word.length < QUOTED_LENGTH ? (int)word.length : QUOTED_LENGTH, word.bytes);
}

void reader_end_line(Reader *reader) {
  if (reader_has_word(reader))
    reader_expected(reader, "the end of the line");
}

bool reader_next_line(Reader *reader) {
  reader_end_line(reader);
  while (!reader_has_word(reader) && reader->next < reader->end) {
    reader->next++;
    reader->store->verdict->line++;
    advance(reader);
  }
  return reader_has_word(reader);
}

// Each `take` reads from the front of a word, and leaves the rest in it.
static bool take(Word *word, const char *prefix) {
  size_t length = 0;
  for (; prefix[length]; length++)
    if (length == word->length || word->bytes[length] != prefix[length])
      return false;
  *word = (Word){word->bytes + length, word->length - length};
  return true;
}

static Word take_digits(Word *word) {
  Word digits = {word->bytes, 0};
  for (; word->length && *word->bytes >= '0' && *word->bytes <= '9'; word->bytes++, word->length--)
    digits.length++;
  return digits;
}

// 0 if there is none.
static uint32_t take_index(Word *word) {
  Word digits = take_digits(word);
  uint32_t index = 0;
  for (size_t i = 0; digits.length <= INDEX_DIGITS && i < digits.length; i++)
    index = 10 * index + (uint32_t)(digits.bytes[i] - '0');
  return index;
}

static Q take_natural(Reader *reader, Word *word) {
  Word digits = take_digits(word);
  if (!digits.length)
    reader_expected(reader, "a number or a term");
  return q_from_digits(&reader->store->scratch, digits.bytes, digits.length);
}

static Q take_number(Reader *reader, Word *word) {
  Arena *scratch = &reader->store->scratch;
  int sign = take(word, "-") ? -1 : 1;
  Q number = q_signed(scratch, sign, take_natural(reader, word));
  if (!take(word, "/"))
    return number;
  Q denominator = take_natural(reader, word);
  if (q_is_zero(denominator))
    reader_expected(reader, "a denominator other than 0");
  return q_div(scratch, number, denominator);
}

// What follows the letter t.
static const Definition *take_term(Reader *reader, Word *word) {
  uint32_t index = take_index(word);
  if (index == 0 || index > reader->terms.count)
    reader_expected(reader, "a term that an earlier line defines");
  reader->last_term = index;
  return &reader->terms.items[index - 1];
}

static Value take_multiple(Reader *reader, Word *word, Q scalar, Sort sort) {
  Value term = take_term(reader, word)->value;
  if (!value_has_sort(term, sort))
    reader_expected(reader, sort == SORT_BOOL ? "a formula" : "a numeric term");
  return normal_scale(reader->store, scalar, term);
}

static Value take_value(Reader *reader, Word *word) {
  if (take(word, "t"))
    return take_term(reader, word)->value;
  if (take(word, "~t"))
    return take_multiple(reader, word, Q_MINUS_ONE, SORT_BOOL);
  if (take(word, "-t"))
    return take_multiple(reader, word, Q_MINUS_ONE, SORT_REAL);
  Q number = take_number(reader, word);
  if (take(word, "*t"))
    return take_multiple(reader, word, number, SORT_REAL);
  return normal_number(reader->store, number);
}

// Goes past the word, of which nothing may be left.
static void finish(Reader *reader, Word rest, const char *what) {
  if (rest.length)
    reader_expected(reader, what);
  advance(reader);
}

bool reader_accept(Reader *reader, const char *word) {
  Word rest = reader->word;
  if (!take(&rest, word) || rest.length)
    return false;
  advance(reader);
  return true;
}

void reader_expect(Reader *reader, const char *word) {
  if (reader_accept(reader, word))
    return;
  Text quoted;
  text_init(&quoted, &reader->store->heap);
  text_format(&quoted, "`%s`", word);
  reader_expected(reader, text_string(&quoted));
}

bool reader_accept_label(Reader *reader, const char *prefix, uint32_t number, const char *suffix) {
  Word rest = reader->word;
  if (!take(&rest, prefix) || take_index(&rest) != number || !take(&rest, suffix) || rest.length)
    return false;
  advance(reader);
  return true;
}

uint32_t reader_index(Reader *reader) {
  Word rest = reader->word;
  uint32_t index = take_index(&rest);
  if (index == 0 || rest.length)
    reader_expected(reader, "a whole number from 1 on");
  advance(reader);
  return index;
}

Q reader_number(Reader *reader) {
  Word rest = reader->word;
  Q number = take_number(reader, &rest);
  finish(reader, rest, "a number");
  return number;
}

static int take_hex_digit(Reader *reader, Word *word) {
  static const char digits[] = "0123456789abcdef";
  const char *found = word->length ? strchr(digits, *word->bytes) : NULL;
  if (!found)
    reader_expected(reader, "two lower-case hexadecimal digits after `\\x`");
  *word = (Word){word->bytes + 1, word->length - 1};
  return (int)(found - digits);
}

const char *reader_string(Reader *reader) {
  Word rest = reader->word;
  char *string = arena_alloc(&reader->store->scratch, rest.length + 1);
  if (!take(&rest, "\""))
    reader_expected(reader, "a string");
  for (char *next = string; !take(&rest, "\""); next++) {
    if (take(&rest, "\\x")) {
      int high = take_hex_digit(reader, &rest);
      *next = (char)(16 * high + take_hex_digit(reader, &rest));
    } else if (rest.length && *rest.bytes != '\\') {
      *next = *rest.bytes++;
      rest.length--;
    }
    if (!*next)
      reader_expected(reader, "a string");
  }
  finish(reader, rest, "a string");
  return string;
}

static void require_closed(Reader *reader, Value value) {
  if (!value_is_closed(value))
    reader_expected(reader, "a term in which no bound variable is free");
}

Value reader_open_value(Reader *reader) {
  Word rest = reader->word;
  Value value = take_value(reader, &rest);
  finish(reader, rest, "a number or a term");
  return value;
}

Value reader_value(Reader *reader) {
  Word rest = reader->word;
  Value value = take_value(reader, &rest);
  require_closed(reader, value);
  finish(reader, rest, "a number or a term");
  return value;
}

Value reader_numeric(Reader *reader) {
  Value value = reader_value(reader);
  if (value_is_formula(value))
    store_reject(reader->store, "a formula stands where a number must");
  return value;
}

// For the value that was just read.
static Written as_written(Reader *reader, Value value) {
  Arena *kept = &reader->store->kept;
  if (value_is_number(value))
    return (Written){0, q_keep(kept, value.scalar), Q_ONE};
  Q unit = reader->terms.items[reader->last_term - 1].value.scalar;
  return (Written){reader->last_term,
                   q_keep(kept, q_div(&reader->store->scratch, value.scalar, unit)), Q_ONE};
}

Value reader_written(Reader *reader, Written *written) {
  Value value = reader_numeric(reader);
  *written = as_written(reader, value);
  return value;
}

const Definition *reader_term(Reader *reader) {
  Word rest = reader->word;
  if (!take(&rest, "t"))
    reader_expected(reader, "a term");
  const Definition *term = take_term(reader, &rest);
  require_closed(reader, term->value);
  finish(reader, rest, "a term");
  return term;
}

static Op read_op(Reader *reader) {
  for (Op op = 0; op < OP_COUNT; op++)
    if (normal_op_word(op) && reader_accept(reader, normal_op_word(op)))
      return op;
  reader_expected(reader, "an operation");
}

static Sort read_sort(Reader *reader) {
  if (reader_accept(reader, "bool"))
    return SORT_BOOL;
  if (reader_accept(reader, "int"))
    return SORT_INT;
  if (reader_accept(reader, "real"))
    return SORT_REAL;
  reader_expected(reader, "a sort");
}

static Value read_argument(Reader *reader, Op op, Written *written) {
  Store *store = reader->store;
  Word rest = reader->word;
  Value value = take_value(reader, &rest);
  *written = as_written(reader, value);
  if (op == OP_PRODUCT && take(&rest, "^")) {
    written->exponent = q_keep(&store->kept, take_natural(reader, &rest));
    value = normal_apply2(store, OP_POWER, value, normal_number(store, written->exponent));
  }
  finish(reader, rest, "a number or a term");
  return store_keep(store, value);
}

void reader_define(Reader *reader) {
  Store *store = reader->store;
  Definition term = {.op = read_op(reader)};
  bool named = term.op == OP_SYMBOL || term.op == OP_BOUND;
  const char *text = term.op == OP_SYMBOL ? reader_string(reader) : "";
  uint32_t binder = term.op == OP_BOUND ? reader_index(reader) : 0;
  Sort sort = named ? read_sort(reader) : SORT_REAL;
  Values args = {0};
  VEC(Written) written = {0};
  for (Written next; reader_has_word(reader); VEC_ADD(&store->scratch, written, next))
    VEC_ADD(&store->scratch, args, read_argument(reader, term.op, &next));
  term.written = arena_copy(&store->kept, written.items, written.count * sizeof(Written));
  term.args.items = arena_copy(&store->kept, args.items, args.count * sizeof(Value));
  term.args.count = args.count;
  term.name = named ? store_name(store, text, binder, sort, args.count) : NULL;
  term.value = store_keep(store, normal_apply(store, term.op, term.name, args.items, args.count));
  VEC_PUSH(&store->heap, reader->terms, term);
}
