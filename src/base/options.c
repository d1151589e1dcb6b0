#include "base/options.h"

#include <stdio.h>
#include <string.h>

#define NAME_OF(id, name) name,
static const char *const engine_names[] = {ENGINES(NAME_OF)};
static const char *const module_names[] = {MODULES(NAME_OF)};

// For each kind of option: the word in the help, what follows the help, and what an error says.
#define LISTED(id, name) " " name
#define WORD_SECONDS "SECONDS"
#define WORD_ENGINE "NAME"
#define WORD_MODULES "LIST"
#define WORD_COUNT "N"
#define WORD_SIZE "SIZE"
#define WORD_SWITCH NULL
#define CHOICES_SECONDS ""
#define CHOICES_ENGINE ", one of:" ENGINES(LISTED)
#define CHOICES_MODULES ", with commas between them:" MODULES(LISTED)
#define CHOICES_COUNT ""
#define CHOICES_SIZE ""
#define CHOICES_SWITCH ""
#define EXPECTED_SECONDS "a number of seconds, such as 10 or 0.5"
#define EXPECTED_ENGINE "one of:" ENGINES(LISTED)
#define EXPECTED_MODULES "`all`, or some of these with commas between them:" MODULES(LISTED)
#define EXPECTED_COUNT "a whole number, or `unlimited`"
#define EXPECTED_SIZE "a size of at least 1M with its unit (K, M, G or T), such as 500M or 1.5G"
#define EXPECTED_SWITCH "`true` or `false`"

#define INFO(field, name, kind, initial, help) {name, WORD_##kind, help CHOICES_##kind},
static const OptionInfo infos[] = {OPTIONS(INFO)};

const OptionInfo *option_info(size_t index) {
  return index < sizeof infos / sizeof *infos ? &infos[index] : NULL;
}

static bool is_digit(char character) {
  return character >= '0' && character <= '9';
}

// The index of the name, or `count` if it is none of them.
static int find_name(const char *const *names, int count, const char *text, size_t length) {
  int index = 0;
  while (index < count &&
         (strlen(names[index]) != length || memcmp(names[index], text, length) != 0))
    index++;
  return index;
}

static bool read_COUNT(const char *text, uint32_t *count) {
  if (strcmp(text, "unlimited") == 0) {
    *count = OPTION_UNLIMITED;
    return true;
  }
  uint64_t value = 0;
  const char *next = text;
  for (; is_digit(*next) && value < OPTION_UNLIMITED; next++)
    value = 10 * value + (uint64_t)(*next - '0');
  if (next == text || *next || value >= OPTION_UNLIMITED)
    return false;
  *count = (uint32_t)value;
  return true;
}

// Not strtod, which would follow the host program's locale.
static bool read_SECONDS(const char *text, double *seconds) {
  enum { MAX_DIGITS = 100, MAX_EXPONENT = 100 };
  double value = 0, unit = 1;
  int digits = 0;
  for (; is_digit(*text); text++, digits++)
    value = 10 * value + (*text - '0');
  if (*text == '.')
    for (text++; is_digit(*text); text++, digits++) {
      unit /= 10;
      value += unit * (*text - '0');
    }
  if (*text == 'e' || *text == 'E') {
    double factor = text[1] == '-' ? 0.1 : 10;
    uint32_t exponent;
    text += text[1] == '-' || text[1] == '+' ? 2 : 1;
    if (!read_COUNT(text, &exponent) || exponent > MAX_EXPONENT)
      return false;
    for (; exponent > 0; exponent--)
      value *= factor;
  } else if (*text) {
    return false;
  }
  if (digits == 0 || digits > MAX_DIGITS)
    return false;
  *seconds = value;
  return true;
}

// A number without a unit is refused: solvers disagree on whether it counts bytes or megabytes.
static bool read_SIZE(const char *text, size_t *size) {
  static const char UNITS[] = "KkMmGgTt";
  char digits[32] = "";
  size_t length = strspn(text, "0123456789.");
  const char *unit = text[length] ? strchr(UNITS, text[length]) : NULL;
  if (!unit || length >= sizeof digits)
    return false;
  const char *rest = text + length + 1;
  double bytes;
  if ((*rest && strcmp(rest, "B") != 0 && strcmp(rest, "b") != 0 && strcmp(rest, "iB") != 0) ||
      !read_SECONDS(memcpy(digits, text, length), &bytes))
    return false;
  for (ptrdiff_t i = 0; i <= (unit - UNITS) / 2; i++)
    bytes *= 1024;
  if (bytes < 1024 * 1024)
    return false;
  *size = bytes < (double)(SIZE_MAX / 4) ? (size_t)bytes : SIZE_MAX / 4;
  return true;
}

static bool read_ENGINE(const char *text, EngineKind *engine) {
  int index = find_name(engine_names, ENGINE_COUNT, text, strlen(text));
  if (index == ENGINE_COUNT)
    return false;
  *engine = (EngineKind)index;
  return true;
}

static bool read_MODULES(const char *text, uint32_t *modules) {
  if (strcmp(text, "all") == 0) {
    *modules = (1U << MODULE_COUNT) - 1;
    return true;
  }
  uint32_t chosen = 0;
  do {
    text += strspn(text, " ");
    size_t length = strcspn(text, ",");
    int index = find_name(module_names, MODULE_COUNT, text, length);
    if (index == MODULE_COUNT)
      return false;
    chosen |= 1U << index;
    text += length;
  } while (*text++);
  *modules = chosen;
  return true;
}

static bool read_SWITCH(const char *text, bool *on) {
  if (strcmp(text, "true") != 0 && strcmp(text, "false") != 0)
    return false;
  *on = text[0] == 't';
  return true;
}

static bool refuse(const char *name, const char *expected, char *message, size_t size) {
  snprintf(message, size, "the option `%s` takes %s", name, expected);
  return false;
}

bool options_set(Options *options, const char *name, const char *value, char *message,
                 size_t size) {
#define SET(field, spelling, kind, initial, help)                                                  \
  if (strcmp(name, spelling) == 0)                                                                 \
    return read_##kind(value, &options->field) || refuse(name, EXPECTED_##kind, message, size);
  OPTIONS(SET)
#undef SET
  snprintf(message, size, "there is no option `%.100s`", name);
  return false;
}
