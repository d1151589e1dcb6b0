// A strict recogniser of UTF-8 and of the JSON that the program writes, which has no literals,
// signs or exponents. Each `skip` returns what follows the thing, or null if it is malformed.
#include "harness.h"

#include <string.h>

static const char *skip_character(const char *at) {
  static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
  unsigned lead = (unsigned char)*at++;
  if (lead < 0x80)
    return at;
  if (lead < 0xC0 || lead > 0xF7)
    return NULL;
  unsigned more = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
  uint32_t code = lead & (0x3FU >> more);
  for (unsigned i = 0; i < more; i++, at++) {
    if (((unsigned char)*at & 0xC0) != 0x80)
      return NULL;
    code = code << 6 | ((unsigned char)*at & 0x3F);
  }
  bool is_surrogate = code >= 0xD800 && code < 0xE000;
  return code < least[more] || code > 0x10FFFF || is_surrogate ? NULL : at;
}

bool is_utf8(const char *text) {
  while (text && *text)
    text = skip_character(text);
  return text != NULL;
}

static const char *skip_escape(const char *at) {
  if (*at == 'u')
    return strspn(at + 1, "0123456789abcdefABCDEF") >= 4 ? at + 5 : NULL;
  return *at && strchr("\"\\/bfnrt", *at) ? at + 1 : NULL;
}

static const char *skip_string(const char *at) {
  if (*at++ != '"')
    return NULL;
  while (at && *at != '"') {
    if ((unsigned char)*at < ' ')
      return NULL;
    at = *at == '\\' ? skip_escape(at + 1) : skip_character(at);
  }
  return at ? at + 1 : NULL;
}

static const char *skip_digits(const char *at) {
  size_t count = strspn(at, "0123456789");
  return count > 0 ? at + count : NULL;
}

static const char *skip_number(const char *at) {
  at = *at == '0' ? at + 1 : skip_digits(at);
  return at && *at == '.' ? skip_digits(at + 1) : at;
}

static const char *skip_value(const char *at);

static const char *skip_member(const char *at) {
  at = skip_string(at + strspn(at, " "));
  return at && *at == ':' ? skip_value(at + 1) : NULL;
}

static const char *skip_list(const char *at, const char *(*skip_item)(const char *), char closer) {
  if (at[1] == closer)
    return at + 2;
  do
    at = skip_item(at + 1);
  while (at && *at == ',');
  return at && *at == closer ? at + 1 : NULL;
}

static const char *skip_value(const char *at) {
  at += strspn(at, " ");
  switch (*at) {
  case '{': return skip_list(at, skip_member, '}');
  case '[': return skip_list(at, skip_value, ']');
  case '"': return skip_string(at);
  default: return skip_number(at);
  }
}

size_t json_value_length(const char *text) {
  const char *end = skip_value(text);
  return end ? (size_t)(end - text) : 0;
}
