#include "syntax/format.h"

#include "syntax/characters.h"

// Whether the input stops at `at`, or inside the character that starts there.
static bool runs_out(const char *at, const char *end) {
  return at == end || (end - at < 3 && character_at(at, end).code == CHARACTER_INVALID);
}

// As in `set-logic`; but `(set-x) > 0` is a claim.
static bool is_hyphenated_command(Span word) {
  static const char *const STARTS[] = {"set-", "get-", "declare-", "define-", "check-", "reset-"};
  for (size_t i = 0; i < COUNT_OF(STARTS); i++) {
    size_t length = strlen(STARTS[i]);
    if (word.length >= length + 3 && memcmp(word.bytes, STARTS[i], length) == 0)
      return true;
  }
  return false;
}

static bool is_one_word_command(Span word) {
  static const char *const WORDS[] = {"assert", "push", "pop", "echo", "exit", "reset"};
  for (size_t i = 0; i < COUNT_OF(WORDS); i++)
    if (span_is(word, WORDS[i]))
      return true;
  return false;
}

static const char *past_blanks(const char *at, const char *end) {
  while (at < end && is_blank(character_at(at, end).code))
    at += character_at(at, end).size;
  return at;
}

// A `;` starts a script's comment, and is no part of a claim.
static Format detect(const char *at, const char *end, bool complete) {
  enum { LONGEST_WORD = 32 };
  Format undecided = complete ? FORMAT_CLAIMS : FORMAT_NEED_MORE;
  at = past_blanks(at, end);
  if (runs_out(at, end))
    return undecided;
  if (*at != '(')
    return *at == ';' ? FORMAT_SCRIPT : FORMAT_CLAIMS;

  Span word = {at = past_blanks(at + 1, end), 0};
  if (at < end && *at == ';')
    return FORMAT_SCRIPT;
  while (at < end && at - word.bytes < LONGEST_WORD &&
         (is_ascii_letter((unsigned char)*at) || *at == '-'))
    at++;
  word.length = (size_t)(at - word.bytes);
  if (is_hyphenated_command(word))
    return FORMAT_SCRIPT;
  if (runs_out(at, end))
    return undecided;
  if (!is_one_word_command(word) || is_digit((unsigned char)*at) || *at == '_')
    return FORMAT_CLAIMS;

  // A variable may have such a name, and then an operator follows it.
  at = past_blanks(at, end);
  if (runs_out(at, end))
    return undecided;
  unsigned char next = (unsigned char)*at;
  return next >= 0x80 || strchr("+-*/^<>=!,", next) ? FORMAT_CLAIMS : FORMAT_SCRIPT;
}

Format format_detect(const char *bytes, size_t length, bool complete) {
  if (length == 0)
    return complete ? FORMAT_CLAIMS : FORMAT_NEED_MORE;
  return detect(bytes, bytes + length, complete);
}
