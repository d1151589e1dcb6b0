// A script's options and information: set-option, get-option and get-info.
#include "api/run.h"

#include <inttypes.h>
#include <string.h>

// Models, proofs and cores can always be had, so their switches are only remembered.
static const char *const switches[] = {":print-success",
                                       ":produce-models",
                                       ":produce-proofs",
                                       ":produce-unsat-cores",
                                       ":produce-unsat-assumptions",
                                       ":produce-assignments",
                                       ":produce-assertions",
                                       ":interactive-mode",
                                       ":global-declarations"};

enum { PRINT_SUCCESS = 1 };

static uint32_t switch_bit(const char *keyword) {
  for (size_t i = 0; i < COUNT_OF(switches); i++)
    if (strcmp(keyword, switches[i]) == 0)
      return 1U << i;
  return 0;
}

static bool is(const char *string, const char *other) {
  return strcmp(string, other) == 0;
}

bool settings_print_success(const Run *run) {
  return (run->script.switches & PRINT_SUCCESS) != 0;
}

// A script may shorten the caller's time limit, but not lengthen it.
static void set_timeout(Run *run, uint64_t milliseconds) {
  double seconds = (double)milliseconds / 1000;
  bool shorter = seconds > 0 && (run->timeout == 0 || seconds < run->timeout);
  run->script.timeout = milliseconds;
  run->solver->options.timeout = shorter ? seconds : run->timeout;
}

void settings_reset(Run *run) {
  run->script.switches = 0;
  set_timeout(run, 0);
}

static bool read_numeral(const char *text, uint64_t *value) {
  enum { MAX_DIGITS = 19 };
  size_t length = strspn(text, "0123456789");
  if (length == 0 || length > MAX_DIGITS || text[length])
    return false;
  for (*value = 0; *text; text++)
    *value = 10 * *value + (uint64_t)(*text - '0');
  return true;
}

// Settings that ask for what is the case anyway.
static bool changes_nothing(const char *keyword, const char *value) {
  if (is(keyword, ":regular-output-channel"))
    return is(value, "\"stdout\"");
  return is(keyword, ":diagnostic-output-channel") || is(keyword, ":random-seed") ||
         is(keyword, ":verbosity");
}

const char *settings_set_option(Run *run, const Command *command) {
  uint32_t bit = switch_bit(command->name);
  if (bit) {
    if (is(command->value, "true"))
      run->script.switches |= bit;
    else if (is(command->value, "false"))
      run->script.switches &= ~bit;
    else
      return "this option takes true or false";
  } else if (is(command->name, ":timeout")) {
    uint64_t milliseconds;
    if (!read_numeral(command->value, &milliseconds))
      return ":timeout takes a whole number of milliseconds";
    set_timeout(run, milliseconds);
  } else if (!changes_nothing(command->name, command->value)) {
    text_put(&run->out, "unsupported\n");
  }
  return NULL;
}

void settings_get_option(Run *run, const Command *command) {
  uint32_t bit = switch_bit(command->name);
  if (bit)
    text_put(&run->out, run->script.switches & bit ? "true\n" : "false\n");
  else if (is(command->name, ":timeout"))
    text_format(&run->out, "%" PRIu64 "\n", run->script.timeout);
  else
    text_put(&run->out, "unsupported\n");
}

static void write_reason(Text *out, const Answer *answer) {
  const char *lines = text_string(&answer->advice), *line;
  size_t length;
  text_format(out, "(:reason-unknown %s%s", *lines ? "(" : "", report_reason_word(answer->reason));
  while (report_next_line(&lines, &line, &length)) {
    text_put(out, " ");
    report_smtlib_string(out, line, length);
  }
  text_put(out, answer->advice.length > 0 ? "))\n" : ")\n");
}

static uint64_t scope_levels(const Script *script) {
  uint64_t levels = 0;
  for (uint32_t i = 0; i < script->pushes.count; i++)
    levels += script->pushes.items[i].levels;
  return levels;
}

const char *settings_get_info(Run *run, const Command *command) {
  Text *out = &run->out;
  if (is(command->name, ":reason-unknown")) {
    if (run->solver->answer.kind != POLYA_UNKNOWN)
      return "there is no reason: this must follow an answer of unknown";
    write_reason(out, &run->solver->answer);
  } else if (is(command->name, ":name")) {
    text_put(out, "(:name \"polya\")\n");
  } else if (is(command->name, ":version")) {
    text_format(out, "(:version \"%s\")\n", polya_version());
  } else if (is(command->name, ":error-behavior")) {
    text_put(out, "(:error-behavior continued-execution)\n");
  } else if (is(command->name, ":assertion-stack-levels")) {
    text_format(out, "(:assertion-stack-levels %" PRIu64 ")\n", scope_levels(&run->script));
  } else {
    text_put(out, "unsupported\n");
  }
  return NULL;
}
