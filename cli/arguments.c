// Reading the command line. Options may come anywhere, as `--name value` or `--name=value`.
#include "cli.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_THREADS = 1024 };

static const ProgramOption options[] = {
    {"explain", NULL, "print each proof for a person to read", POLYA_RUN_EXPLAIN},
    {"proof", "FILE", "write the proofs to FILE, for `polya check`", POLYA_RUN_CERTIFICATE},
    {"coq", "FILE", "write the claims and their proofs to FILE, for Coq", POLYA_RUN_CERTIFICATE},
    {"json", NULL, "print one JSON object for each problem", POLYA_RUN_JSON},
    {"stats", NULL, "print counters on standard error", POLYA_RUN_STATS},
    {"trace", NULL, "show the search, step by step, on standard error", POLYA_RUN_TRACE},
    {"jobs", "N", "share the work among N threads, or with 0 one a processor; so does -j N", 0},
    {"axioms", "FILE", "assume the universal claims in FILE in each problem", 0},
    {"term", "TERM", "let the search consider this term too; may be repeated", 0},
    {"claim", "CLAIM", "for `polya check`: the problem itself, in place of its file", 0},
    {"help", NULL, "print this text; so does -h", 0},
    {"version", NULL, "print the version", 0},
};

const ProgramOption *program_option(size_t index) {
  return index < sizeof options / sizeof *options ? &options[index] : NULL;
}

static bool is(const char *string, const char *other) {
  return strcmp(string, other) == 0;
}

static bool spells(const char *text, size_t length, const char *name) {
  return strlen(name) == length && memcmp(text, name, length) == 0;
}

static bool usage_error(const char *message) {
  complain("%s\nTry `polya --help`.", message);
  return false;
}

// A claim may start with one minus sign or two, so for `prove` and `bounds` only `--word` is an
// option.
static bool is_option(const char *word, Action action) {
  if (action != ACTION_PROVE && action != ACTION_BOUNDS)
    return word[0] == '-' && word[1];
  if (strncmp(word, "--", 2) != 0)
    return false;
  size_t length = strspn(word + 2, "abcdefghijklmnopqrstuvwxyz-");
  return length > 1 && (!word[2 + length] || word[2 + length] == '=');
}

static bool find_option(const char *name, size_t length, ProgramOption *found, bool *own) {
  *own = true;
  for (size_t i = 0; program_option(i); i++) {
    *found = options[i];
    if (spells(name, length, found->name))
      return true;
  }
  *own = false;
  for (size_t i = 0; (found->name = polya_option(i, &found->value, NULL)) != NULL; i++)
    if (spells(name, length, found->name))
      return true;
  return false;
}

typedef struct {
  Arguments *arguments;
  polya_solver *solver;
  char **next, **end;
  Action notice; // ACTION_HELP or ACTION_VERSION, if asked for
} Reader;

static void take_own_option(Reader *reader, const ProgramOption *option, const char *value) {
  Arguments *arguments = reader->arguments;
  arguments->flags |= option->flag;
  if (is(option->name, "proof"))
    arguments->proof = value;
  else if (is(option->name, "coq"))
    arguments->coq = value;
  else if (is(option->name, "claim"))
    arguments->claim = value;
  else if (is(option->name, "axioms"))
    arguments->axioms = value;
  else if (is(option->name, "term"))
    arguments->terms[arguments->term_count++] = value;
  else if (is(option->name, "help"))
    reader->notice = ACTION_HELP;
  else if (is(option->name, "version"))
    reader->notice = ACTION_VERSION;
}

static bool read_threads(Arguments *arguments, const char *value) {
  size_t digits = value ? strspn(value, "0123456789") : 0;
  long threads = digits > 0 && !value[digits] ? strtol(value, NULL, 10) : -1;
  if (threads < 0 || threads > MOST_THREADS) {
    complain("-j needs a number of threads up to %d, or 0 for one a processor", MOST_THREADS);
    return false;
  }
  if (threads == 0)
    threads = sysconf(_SC_NPROCESSORS_ONLN);
  arguments->threads = threads < MOST_THREADS ? (int)threads : MOST_THREADS;
  return true;
}

// `-j N` or `-jN`. A claim such as `-j < 1 - j` is neither.
static bool is_short_jobs(const char *word) {
  return strncmp(word, "-j", 2) == 0 && !word[2 + strspn(word + 2, "0123456789")];
}

static bool read_short_jobs(Reader *reader, const char *word) {
  const char *value = word[2] ? word + 2 : reader->next != reader->end ? *reader->next++ : NULL;
  return read_threads(reader->arguments, value);
}

// Of a value that the library has accepted.
static size_t size_in_bytes(const char *value) {
  static const char UNITS[] = "KkMmGgTt";
  char *unit;
  double bytes = strtod(value, &unit);
  for (ptrdiff_t i = 0; i <= (strchr(UNITS, *unit) - UNITS) / 2; i++)
    bytes *= 1024;
  return bytes < (double)(SIZE_MAX / 2) ? (size_t)bytes : SIZE_MAX;
}

static bool set_option(Reader *reader, Setting setting) {
  if (polya_set_option(reader->solver, setting.name, setting.value) != POLYA_OK) {
    complain("%s", polya_error_message(reader->solver));
    return false;
  }
  if (is(setting.name, "memory"))
    reader->arguments->memory = size_in_bytes(setting.value);
  reader->arguments->settings[reader->arguments->setting_count++] = setting;
  return true;
}

static bool read_option(Reader *reader, const char *word) {
  size_t length = strcspn(word, "=");
  ProgramOption option;
  bool own;
  if (word[1] != '-' || !find_option(word + 2, length - 2, &option, &own)) {
    complain("there is no option %.*s\nTry `polya --help`.", (int)length, word);
    return false;
  }
  const char *value = word[length] ? word + length + 1 : NULL;
  if (value && !option.value) {
    complain("--%s takes no value", option.name);
    return false;
  }
  if (!value && option.value && reader->next != reader->end)
    value = *reader->next++;
  if (option.value && (!value || !*value)) {
    complain("--%s needs a value: --%s %s", option.name, option.name, option.value);
    return false;
  }
  if (is(option.name, "axioms") && reader->arguments->axioms)
    return usage_error("--axioms takes one file, and may be given only once");
  if (!own)
    return set_option(reader, (Setting){option.name, value ? value : "true"});
  if (is(option.name, "jobs"))
    return read_threads(reader->arguments, value);
  take_own_option(reader, &option, value);
  return true;
}

static bool validate_check(const Arguments *arguments) {
  if (arguments->flags & ~(unsigned)POLYA_RUN_CERTIFICATE || arguments->proof ||
      arguments->term_count > 0)
    return usage_error(
        "`check` takes none of --explain, --proof, --json, --stats, --trace and --term");
  if (arguments->operand_count != (arguments->claim ? 1 : 2))
    return usage_error("`check` takes a problem (a file, or --claim CLAIM) and a certificate");
  if (!arguments->claim && is(arguments->operands[0], "-") && is(arguments->operands[1], "-"))
    return usage_error("the problem and the certificate cannot both be standard input");
  return true;
}

static bool validate(const Arguments *arguments) {
  if (arguments->action == ACTION_CHECK)
    return validate_check(arguments);
  if (arguments->claim)
    return usage_error("--claim is for `polya check`; to prove one, write: polya prove 'CLAIM'");
  if (arguments->action == ACTION_PROVE && arguments->operand_count != 1)
    return usage_error("`prove` takes one claim, in quotes: polya prove 'x > 1 => x^2 > x'");
  bool bounds = arguments->action == ACTION_BOUNDS;
  if (bounds && (arguments->operand_count < 2 || arguments->operand_count > 3))
    return usage_error(
        "`bounds` takes hypotheses and one or two terms: polya bounds 'x > 1' 'x^2'");
  if (bounds &&
      (arguments->flags & ~(unsigned)(POLYA_RUN_JSON | POLYA_RUN_STATS | POLYA_RUN_TRACE)))
    return usage_error("`bounds` writes no proof; give a bound to `polya prove` for that");
  if (arguments->proof && arguments->operand_count > 1)
    return usage_error("--proof takes one input file, since a certificate is checked against one");
  if (arguments->coq && arguments->operand_count > 1)
    return usage_error("--coq takes one input file");
  if (arguments->coq && arguments->proof && is(arguments->coq, arguments->proof) &&
      !is(arguments->coq, "-"))
    return usage_error("--coq and --proof name the same file");
  return true;
}

bool arguments_read(Arguments *arguments, polya_solver *solver, int count, char **words) {
  *arguments = (Arguments){.operands = calloc(2 * (size_t)count + 1, sizeof(char *)),
                           .settings = calloc((size_t)count + 1, sizeof(Setting)),
                           .memory = SIZE_MAX};
  if (!arguments->operands || !arguments->settings) {
    complain("memory ran out");
    return false;
  }
  arguments->terms = arguments->operands + count;
  Reader reader = {arguments, solver, words + (count > 0), words + count, ACTION_FILES};
  if (resources_memory(arguments->fitting_memory, sizeof arguments->fitting_memory) &&
      !set_option(&reader, (Setting){"memory", arguments->fitting_memory}))
    return false;
  bool options_ended = false;
  while (reader.next != reader.end) {
    const char *word = *reader.next++;
    bool may_be_action =
        !options_ended && arguments->action == ACTION_FILES && arguments->operand_count == 0;
    if (!options_ended && is(word, "--")) {
      options_ended = true;
    } else if (!options_ended && is(word, "-h")) {
      reader.notice = ACTION_HELP;
    } else if (!options_ended && arguments->action != ACTION_BOUNDS && is_short_jobs(word)) {
      if (!read_short_jobs(&reader, word))
        return false;
    } else if (!options_ended && is_option(word, arguments->action)) {
      if (!read_option(&reader, word))
        return false;
    } else if (may_be_action && (is(word, "prove") || is(word, "check"))) {
      arguments->action = is(word, "prove") ? ACTION_PROVE : ACTION_CHECK;
    } else if (may_be_action && is(word, "bounds")) {
      arguments->action = ACTION_BOUNDS;
    } else {
      arguments->operands[arguments->operand_count++] = word;
    }
  }
  if (reader.notice == ACTION_FILES)
    return validate(arguments);
  arguments->action = reader.notice;
  return true;
}

void arguments_clear(Arguments *arguments) {
  free(arguments->operands);
  free(arguments->settings);
}
